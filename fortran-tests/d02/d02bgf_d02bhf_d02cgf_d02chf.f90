include 'nonstiff_problems.inc'

! The drivers that stop at a root. Each check is made of the G and the H form, Merson and Adams.
program test_root_drivers
  use checks
  use nonstiff_problems
  implicit none
  character(6), parameter :: names(4) = ['D02BGF', 'D02BHF', 'D02CGF', 'D02CHF']
  real(dp) :: x, y(3), tol, hmax, errors(0:2)
  integer :: ifail, n, m, irelab, routine, i
  logical :: merson, has_g

  call capture_messages()
  do routine = 1, 4
    call introduce()
    do i = 4, 5
      call start(0.0_dp)
      y = launch
      n = 3
      tol = 10.0_dp**(-i)
      call run('projectile', 10.0_dp, projectile, 0, '')
      call check_close('published root', x, 7.2883_dp, 5e-5_dp + 3*tol)
      call check('solution there', all(abs(y - on_landing) < tol))
      call check('TOL stays positive', tol == 10.0_dp**(-i))
    end do

    ! The two roots are 0.03 apart, and the steps are longer.
    call start(cos(0.015_dp))
    tol = 1e-5_dp
    hmax = -0.01_dp
    call run('HMAX', 3.0_dp, circle, 0, '')
    call check_close('the first of two close roots', x, pi/2 - 0.015_dp, 1e-3_dp)
    call check('TOL is negated when HMAX rules', tol == merge(-1e-5_dp, 1e-5_dp, merson))

    call start(1e-12_dp)
    call run('root in the first step', 3.0_dp, circle, 0, '')
    call check_relative('root in the first step', x, level, 1e-8_dp)
    call check('TOL is negated for a short range', tol < 0 .eqv. merson)

    call start(-0.5_dp)
    call run('backwards', -3.0_dp, circle, 0, '')
    call check_close('backwards', x, -pi/6, 1e-7_dp)

    call start(2.0_dp)
    call run('empty range', 0.0_dp, circle, 4, 'did not change sign')
    call run('no root', 3.0_dp, circle, 4, trim(merge('G         ', 'Y(1) - 2.0', has_g))//' did not change sign')
    call check('no root', x == 3)
    call check_on_circle('no root', x, y, 1e-7_dp)

    call start(0.0_dp)
    call run('root at the start', 3.0_dp, circle, 0, '')
    call check('root at the start', x == 0 .and. tol > 0)

    if (has_g) then
      do i = 0, 2
        call start(1e-9_dp)
        n = 1
        y = 1e-6_dp
        irelab = i
        call run('IRELAB', 20.0_dp, decay, 0, '')
        errors(i) = abs(x - log(1e3_dp))
      end do
      call check('only IRELAB = 2 is relative', errors(2) < 1e-6_dp .and. all(errors(:1) > 1e-5_dp))
      irelab = 3
      call run('IRELAB', 3.0_dp, circle, 1, 'IRELAB = 3, but must be from 0 to 2')
    else
      m = 2
      call run('M = 2', 3.0_dp, circle, 0, '')
      call check_close('M = 2', x, pi/2, 1e-7_dp)
      m = 3
      call run('M', 3.0_dp, circle, 1, 'M = 3, but must be from 1 to 2')
    end if

    call start(-1.0_dp)
    n = 0
    call run('N', 3.0_dp, circle, 1, 'N = 0')
    n = 1
    y = 1
    tol = -1
    call run('TOL', 3.0_dp, pole, 1, 'TOL = -1.0')
    tol = 1e-30_dp
    call run('tiny TOL', 3.0_dp, pole, 3, 'below the rounding error')
    tol = 1e-7_dp
    call run('pole', 3.0_dp, pole, 2, 'no progress')
    call check_close('stops at the pole', x, 1.0_dp, 1e-5_dp)
  end do

  call stop_trapping()
  do routine = 1, 4
    call introduce()
    call start(2.0_dp)
    call run('NaN from FCN', 3.0_dp, spoilt, 2, 'NaN')
    call check_on_circle('the last good point', x, y, 1e-7_dp)
    hmax = nan()
    call run('HMAX', 3.0_dp, circle, 1, 'HMAX = NaN')
    call start(nan())
    call run('level', 3.0_dp, circle, merge(3, 1, has_g), 'NaN')
  end do
  call finish()

contains

  subroutine introduce()
    print '(a)', names(routine)
    merson = routine <= 2
    has_g = mod(routine, 2) == 0
  end subroutine

  subroutine start(value)
    real(dp), intent(in) :: value
    level = value
    x = 0
    y = [0, 1, 0]
    n = 2
    m = 1
    irelab = 0
    tol = 1e-9_dp
    hmax = 0
  end subroutine

  subroutine run(what, xend, fcn, code, message)
    character(*), intent(in) :: what, message
    real(dp), intent(in) :: xend
    external :: fcn
    integer, intent(in) :: code
    real(dp) :: w(30)
    w = 7
    ifail = -1
    if (routine == 1) call d02bgf(x, xend, n, y, tol, hmax, m, level, fcn, w, ifail)
    if (routine == 2) call d02bhf(x, xend, n, y, tol, irelab, hmax, fcn, height, w, ifail)
    if (routine == 3) call d02cgf(x, xend, n, y, tol, hmax, m, level, fcn, w, ifail)
    if (routine == 4) call d02chf(x, xend, n, y, tol, irelab, hmax, fcn, height, w, ifail)
    call check_equal(what, ifail, code)
    call check_message(what, message)
    call check(what//': W is not used', all(w == 7))
  end subroutine

end program
