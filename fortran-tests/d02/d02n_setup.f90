! Bad input to the set-up routines of sub-chapter D02M-N, and to D02NYF and D02NZF.
program test_setup
  use checks
  implicit none
  real(dp) :: rwork(62), const(6), steps(3), sens
  integer :: neq, neqmax, ny2dim, maxord, ml, mu, nwkjac, njcpvt, nia, nja, ia(4), ja(5), jacpvt(60), ifail
  character(10) :: method, norm, jceval
  character :: routine
  integer :: k

  call capture_messages()
  call stop_trapping()
  do k = 1, 3
    routine = 'VWM'(k:k)
    call methods()
    routine = 'STU'(k:k)
    call algebras()
  end do
  call patterns()
  call others()
  call finish()

contains

  ! The least that each routine accepts.
  subroutine defaults()
    neq = 3
    neqmax = 3
    maxord = merge(11, 5, routine == 'W')
    ny2dim = maxord + merge(1, 3, routine == 'V')
    const = 0
    steps = 0
    method = 'default'
    norm = 'default'
    jceval = 'default'
    ml = 1
    mu = 2
    ia = [1, 3, 4, 6]
    ja = [1, 3, 2, 3, 1]
    nia = 4
    nja = 5
    sens = 0
    nwkjac = merge(12, merge(15, 11, routine == 'T'), routine == 'S')
    njcpvt = merge(3, 57, routine == 'T')
  end subroutine

  ! The routine fails with this text, or succeeds in silence if there is none.
  subroutine expect(text)
    character(*), intent(in) :: text
    call set_up()
    call check_equal(routine//' '//text, ifail, min(len(text), 1))
    call check_message(routine//' '//text, text)
    call defaults()
  end subroutine

  subroutine set_up()
    ifail = -1
    select case (routine)
    case ('V')
      call d02nvf(neqmax, ny2dim, maxord, method, .false., const, 0.0_dp, steps(1), steps(2), steps(3), 0, 0, &
        norm, rwork, ifail)
    case ('W')
      call d02nwf(neqmax, ny2dim, maxord, const, 0.0_dp, steps(1), steps(2), steps(3), 0, 0, norm, rwork, ifail)
    case ('M')
      call d02mvf(neqmax, ny2dim, maxord, const, 0.0_dp, steps(1), steps(2), steps(3), 0, 0, norm, rwork, ifail)
    case ('S')
      call d02nsf(neq, neqmax, jceval, nwkjac, rwork, ifail)
    case ('T')
      call d02ntf(neq, neqmax, jceval, ml, mu, nwkjac, njcpvt, rwork, ifail)
    case ('U')
      call d02nuf(neq, neqmax, jceval, nwkjac, ia, nia, ja, nja, jacpvt, njcpvt, sens, 2.0_dp, -1.0_dp, .true., &
        100, rwork, ifail)
    case ('Z')
      call d02nzf(neqmax, 0.0_dp, steps(3), steps(1), steps(2), 0, 0, rwork, ifail)
    end select
  end subroutine

  subroutine methods()
    call defaults()
    call expect('')
    neqmax = 0
    call expect('NEQMAX = 0')
    ny2dim = ny2dim - 1
    call expect('NY2DIM')
    maxord = maxord + 1
    call expect('MAXORD')
    maxord = -1
    call expect('MAXORD = -1')
    maxord = 0
    if (routine /= 'M') call expect('MAXORD = 0')
    if (routine == 'M') call expect('')
    norm = 'X'
    call expect("NORM = 'X'")
    const(1) = -1
    call expect('CONST(1) = -1.0')
    const(2) = 1.5_dp
    call expect('must increase')
    const(4) = 1
    if (routine /= 'M') call expect('CONST(4) = 1.0')
    if (routine == 'M') call expect('')
    steps = [2, 1, 0]
    call expect('HMIN = 2.0')
    steps(3) = nan()
    call expect('H0 = NaN')
    method = 'X'
    if (routine == 'V') call expect("METHOD = 'X'")
  end subroutine

  subroutine algebras()
    call defaults()
    call expect('')
    neq = 0
    call expect('NEQ = 0')
    neqmax = 2
    call expect('NEQMAX = 2')
    jceval = 'X'
    call expect("JCEVAL = 'X'")
    nwkjac = nwkjac - 1
    call expect('NWKJAC')
    if (routine == 'S') return
    njcpvt = njcpvt - 1
    call expect('NJCPVT')
    if (routine == 'U') return
    ml = 3
    call expect('ML = 3')
    mu = -1
    call expect('MU = -1')
  end subroutine

  subroutine patterns()
    ia(1) = 0
    call expect('IA(1) = 0')
    ia(3) = 2
    call expect('IA(3) = 2')
    ia(2) = huge(1)
    call expect('must not decrease')
    ia(4) = -5
    call expect('IA(4) = -5')
    ja(2) = 4
    call expect('JA(2) = 4')
    ja(5) = 0
    call expect('JA(5) = 0')
    nia = 3
    call expect('NIA = 3')
    nja = 4
    call expect('NJA = 4')
    sens = nan()
    call expect('SENS = NaN')
    ja = [3, 3, 1, 2, 1] ! a repeat, and no diagonal
    call expect('')
    jceval = 'numerical'
    nia = 1
    nja = 1
    call set_up()
    call check_equal('short arrays draw only advice', ifail, 0)
    call check_message('advice', 'NJCPVT = 57, but at least 60 is suggested')
  end subroutine

  subroutine others()
    routine = 'V'
    call defaults()
    call expect('')
    call enquire(3, 3, '')
    call enquire(0, 3, 'NEQ = 0')
    call enquire(3, 2, 'NEQMAX = 2')
    routine = 'Z'
    call expect('')
    neqmax = 0
    call expect('NEQMAX = 0')
    steps = [2, 1, 0]
    call expect('HMIN = 2.0')
    steps(3) = infinity()
    call expect('H = inf')
    routine = 'V'
    norm = 'X'
    call expect('NORM')
    routine = 'Z'
    call expect('not set up')
    call enquire(3, 3, 'not set up')
  end subroutine

  subroutine enquire(n, most, text)
    integer, intent(in) :: n, most
    character(*), intent(in) :: text
    real(dp) :: x(4)
    integer :: i(7), inform(23)
    logical :: algequ(3)
    ifail = -1
    call d02nyf(n, most, x(1), x(2), x(3), x(4), rwork, i(1), i(2), i(3), i(4), i(5), i(6), i(7), algequ, inform, ifail)
    call check_equal('D02NYF '//text, ifail, min(len(text), 1))
    call check_message('D02NYF '//text, text)
    if (ifail == 0) call check('nothing has been counted', all(i(:6) == 0) .and. .not. any(algequ))
  end subroutine

end program
