! The IFAIL values of the D02M-N integrators that no IRES or IMON asks for.
include 'stiff_runs.inc'

program test_failures
  use checks
  use stiff_runs
  implicit none
  type(run) :: base, r, twin
  integer :: m, f, k

  call capture_messages()
  call bad_dialogues()
  call too_little_room()
  do k = 0, 23
    if (k == 12) call stop_trapping()
    m = mod(k, 3) + 1
    base = run(chain, mod(k/3, 2), 'NWM'(m:m), 'STU'(m:m), reverse=mod(k/6, 2) == 1)
    if (k < 12) call limits()
    if (k < 12) call bad_continuations()
    if (k >= 12) call bad_arguments()
    if (k >= 12) call missing_setups()
  end do
  do k = 0, 17
    m = mod(k, 3) + 1
    f = mod(k/3, 3) + 1
    base = run(chain, merge(explicit, algebraic, k < 9), 'NWM'(m:m), 'STU'(f:f), reverse=mod(k, 2) == 0)
    call hopeless_problems()
    call not_a_number()
  end do
  call finish()

contains

  ! The call fails with IFAIL = 1 before any evaluation, and leaves T and Y alone.
  subroutine refused(text, tout, itask)
    character(*), intent(in) :: text
    real(dp), intent(in), optional :: tout
    integer, intent(in), optional :: itask
    type(run) :: before
    real(dp) :: goal
    goal = 2
    if (present(tout)) goal = tout
    before = r
    evaluations = 0
    call advance(r, goal, itask)
    call check_failed(r, 1, text)
    call check_same(label//text//': T and Y', [r%t, r%y], [before%t, before%y])
    call check_equal(label//text//': evaluations', evaluations, 0)
    r = twin
  end subroutine

  subroutine bad_arguments()
    twin = started(base)
    r = twin
    r%n = 0
    call refused('NEQ = 0')
    r%n = 9
    call refused('NEQMAX = 8')
    r%itol = 0
    call refused('ITOL = 0')
    r%itol = 5
    call refused('ITOL = 5')
    r%rtol(1) = -1
    call refused('RTOL(1) = -1.0')
    r%itol = 2
    r%atol(8) = infinity()
    call refused('ATOL(8) = inf')
    r%ny2dim = 5
    call refused('NY2DIM = 5')
    r%nwkjac = 0
    call refused('NWKJAC = 0')
    r%njcpvt = 0
    if (r%algebra /= 'S') call refused('NJCPVT = 0')
    r%y(3) = infinity()
    call refused('Y(3) = inf')
    r%t = infinity()
    call refused('T = inf')
    r%lderiv(1) = .true.
    if (r%form /= explicit) call refused('YDOT(1) = NaN')
    r = twin
    call refused('TOUT = T = 0.0', 0.0_dp)
    call refused('TOUT = NaN', nan())
    call refused('ITASK = 0', itask=0)
    call refused(merge('ITASK = 6', 'ITASK = 7', r%form == explicit), itask=6 + r%form)
    call refused('TCRIT = 0.0', itask=4)
    if (r%reverse) return
    r%jceval = 'A'
    call choose_algebra(r)
    r%jceval = 'N'
    call advance(r, 1.0_dp)
    call check_failed(r, 1, 'JAC is the dummy')
  end subroutine

  subroutine bad_continuations()
    twin = started(base)
    call advance(twin, 1.0_dp)
    r = twin
    call refused('TOUT = 0.1', 0.1_dp)
    call refused('TOUT = 0.1', 0.1_dp, 3)
    call refused('TCRIT = 0.0', itask=5)
    r%inform = 0
    call refused('INFORM')
    r%rwork(2) = 1e6_dp
    call refused('overwritten')
    if (r%algebra /= 'U') return
    r%jacpvt(:r%njcpvt) = 0
    call advance(r, 2.0_dp)
    call check_solved('a probed pattern is found again', r, 1e-4_dp)
    r%jceval = 'S'
    call choose_algebra(r)
    call advance(r, 3.0_dp)
    r%jacpvt(:r%njcpvt) = 0
    call advance(r, 4.0_dp)
    call check_failed(r, 10, 'JACPVT')
  end subroutine

  subroutine missing_setups()
    twin = started(base)
    r = twin
    r%rwork(:50) = nan()
    call choose_algebra(r)
    call refused('not set up by D02NVF')
    r%rwork(:50) = 0
    call choose_method(r)
    call advance(r, 1.0_dp)
    call check_failed(r, merge(1, 15, r%reverse), 'D02N'//r%algebra//'F')
    if (r%reverse) return
    r = twin
    r%algebra = 'TUS'(m:m)
    call advance(r, 1.0_dp)
    call check_failed(r, 15, 'not set up by D02N'//r%algebra//'F')
  end subroutine

  subroutine limits()
    twin = started(base)
    call advance(twin, 1.0_dp)
    r = base
    r%maxstp = 5
    r = started(r)
    call advance(r, 1.0_dp)
    call check_failed(r, 2, 'MAXSTP = 5')
    call check_position('MAXSTP', r, 1e-4_dp)
    do while (r%ifail == 2)
      call advance(r, 1.0_dp)
    end do
    call capture_messages()
    call check_twins('MAXSTP counts for each call', r, twin)

    r = twin
    call too_accurate(3)
    r = started(base)
    call too_accurate(14)

    r = started(base)
    r%atol = 0
    r%y(5) = 0
    call advance(r, 1.0_dp)
    call check_failed(r, 6, 'Y(5)')

    r = started(base)
    call advance(r, 1e-12_dp)
    call check_failed(r, 13, 'so short')
    call check_position('a short range', r, 1e-14_dp)
    call advance(r, 1.0_dp)
    call check_solved('after a short range', r, 1e-4_dp)
  end subroutine

  subroutine too_accurate(ifail)
    integer, intent(in) :: ifail
    r%rtol = 1e-20_dp
    r%atol = 1e-20_dp
    call advance(r, r%t + 0.5_dp)
    call check_failed(r, ifail, 'precision')
    call diagnose(r)
    r%rtol = tolsf*r%rtol
    r%atol = tolsf*r%atol
    call advance(r, r%t + 0.01_dp)
    call check_solved('scaled by TOLSF', r, 1e-4_dp)
  end subroutine

  subroutine bad_dialogues()
    external :: d02nby
    do f = explicit, identity
      twin = started(run(chain, f, reverse=.true.))
      r = twin
      r%irevcm = 12
      call refused('IREVCM = 12')
      r%irevcm = 1
      call refused('no request is outstanding')
      r%tout = 1
      r%ifail = 1
      call converse(r, 1, d02nby)
      call check('IFAIL is kept until the last exit', r%irevcm > 0 .and. r%ifail == 1)
      r%irevcm = 9
      call refused('IREVCM = 9')
      r%tout = 1
      do k = 1, 40
        call converse(r, 1, d02nby)
      end do
      r%irevcm = 0
      call advance(r, 1.0_dp)
      call check_solved('after an abandoned dialogue', r, 1e-4_dp)
    end do
  end subroutine

  ! The lengths that D02NXF reports are enough for the integrator and for D02NUF, and one less is not.
  subroutine too_little_room()
    integer :: needs(2), less, tries
    do k = 0, 7
      m = mod(k, 4) + 1
      base = run(chain, merge(explicit, algebraic, k < 4), 'N', 'U', 'NASF'(m:m))
      r = started(base)
      r%nwkjac = 3
      if (m <= 2) r%njcpvt = 3
      do tries = 1, 3
        call advance(r, 1.0_dp)
        call diagnose(r)
        if (r%ifail == 0) exit
        call check_failed(r, 10, 'are needed')
        call check(label//'the lengths', lrwreq > lrwusd .or. liwreq > liwusd)
        r%nwkjac = max(lrwreq, r%nwkjac)
        r%njcpvt = max(liwreq, r%njcpvt)
      end do
      call check_solved('with the room asked for', r, 1e-4_dp)
      needs = [lrwreq, liwreq]
      do less = 0, 2
        r = started(base)
        r%nwkjac = needs(1) - merge(1, 0, less == 1)
        r%njcpvt = needs(2) - merge(1, 0, less == 2)
        if (m > 2 .and. less > 0) then
          call choose_algebra(r, -1)
          if (r%ifail == 1) cycle
        end if
        if (less == 0) call choose_algebra(r)
        call advance(r, 1.0_dp)
        if (less == 0) call check_solved('with the least room', r, 1e-4_dp)
        if (less > 0) call check_failed(r, 10, 'are needed')
      end do
    end do
  end subroutine

  subroutine attempt(which, tout, ifail, text)
    integer, intent(in) :: which, ifail
    real(dp), intent(in) :: tout
    character(*), intent(in) :: text
    r%problem = which
    r = started(r)
    call advance(r, tout)
    call check_failed(r, ifail, text)
    call check(label//text//': promptly', evaluations < 20000)
    call check(label//text//': finite', all(abs(r%y(:r%n)) <= huge(1.0_dp)))
  end subroutine

  subroutine hopeless_problems()
    r = base
    call attempt(pole, 2.0_dp, 3, 'T + H = T')
    call check_close(label//'the pole', r%t, 1.0_dp, 1e-4_dp)
    r = base
    r%t = 1
    r%hmax = 1e-20_dp
    r%itrace = 0
    call attempt(decay, 2.0_dp, 3, 'Warning: T + H = T')
    r = base
    r%hmin = 0.5_dp
    call attempt(decay, 2.0_dp, 4, 'error test')
    r = base
    r%jceval = 'A'
    r%hmin = 0.01_dp
    r%form = explicit
    jacobian_factor = 0
    call attempt(chain, 2.0_dp, 5, 'converge')
    ! With a step of 1/4 the matrix is zero for the methods with d = 1.
    jacobian_factor = -4
    r = base
    r%jceval = 'A'
    r%hmin = 0.25_dp
    if (r%method /= 'W') call attempt(decay, 2.0_dp, 9, 'singular')
    jacobian_factor = 1
    if (base%form == explicit) return
    r = base
    call attempt(impossible, 1.0_dp, 8, 'consistent')
    call check_same('T and Y are kept', [r%t, r%y(1)], [0.0_dp, 1.0_dp])
    r = base
    r%jceval = 'A'
    call attempt(undecided, 1.0_dp, 9, 'singular')
  end subroutine

  subroutine not_a_number()
    integer :: first, failures
    trouble = 0
    do first = -1, 1, 2
      r = base
      troubles = huge(1)
      trouble_time = first
      call attempt(chain, 2.0_dp, 7, 'NaN')
      call check_position('NaN', r, 1e-4_dp)
      call check_close(label//'NaN: T', r%t, max(trouble_time, 0.0_dp), 1e-9_dp)
    end do
    troubles = 0
    r = base
    r%jceval = 'A'
    jacobian_factor = nan()
    call attempt(chain, 2.0_dp, 7, 'NaN')
    jacobian_factor = 1
    ! One NaN, in each of the first requests, is either overcome or reported.
    failures = 0
    do first = 1, 60
      r = base
      r%reverse = .true.
      r = started(r)
      call spoil_request(first)
      if (r%ifail == 7) failures = failures + 1
      if (r%ifail /= 7) call check_solved('one NaN', r, 1e-4_dp)
    end do
    call check(label//'only at the initial point is one NaN fatal', failures <= 2)
    call capture_messages()
  end subroutine

  subroutine spoil_request(number)
    integer, intent(in) :: number
    external :: d02nby
    r%tout = 0.1_dp
    r%ifail = -1
    trouble_time = -1
    do
      troubles = merge(1, 0, evaluations == number - 1)
      call converse(r, 1, d02nby)
      if (r%irevcm == 0) exit
    end do
    troubles = 0
  end subroutine

end program
