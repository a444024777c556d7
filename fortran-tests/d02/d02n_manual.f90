! The manual's problem for each integrator of sub-chapter D02M-N, with its options. The results must
! be near the published ones, and cost at most a quarter more evaluations.
include 'stiff_runs.inc'

module monitors
  use checks
  implicit none
  real(dp), parameter :: tabulated(5) = [0.94161_dp, 0.90551_dp, 0.87926_dp, 0.85854_dp, 0.84136_dp]
  integer :: point, ifail
contains
  subroutine tabulate(n, most, t, hlast, h, y, ydot, ysave, scratch, acor, imon, inln, hmin, hmax, order)
    integer :: n, most, imon, inln, order
    real(dp) :: t, hlast, h, y(n), ydot(n), ysave(most, *), scratch(n), acor(most, 2), hmin, hmax
    do while (imon == 1 .and. point <= 5 .and. 2*point <= t)
      ifail = 0
      call d02xkf(2.0_dp*point, scratch, n, ysave, most, 6, acor(1, 2), n, t, order, hlast, h, ifail)
      call check_close('D02XKF', scratch(1), tabulated(point), 2e-4_dp)
      point = point + 1
    end do
  end subroutine

  subroutine stop_below(n, most, t, hlast, h, y, ydot, ysave, scratch, acor, imon, inln, hmin, hmax, order)
    integer :: n, most, imon, inln, order
    real(dp) :: t, hlast, h, y(n), ydot(n), ysave(most, *), scratch(n), acor(most, 2), hmin, hmax
    if (y(1) <= 0.9_dp) imon = -2
  end subroutine
end module

program test_manual
  use checks
  use monitors
  use stiff_runs
  implicit none
  type(run) :: r
  real(dp) :: sol(3)
  integer :: k

  call capture_messages()
  do k = 1, 2
    r = kinetics(explicit, 'NS'//'NA'(k:k))
    call advance(r, 10.0_dp, 4)
    call published('D02NBF', 0.84136_dp, merge(132, 81, k == 1))
    call check_same('D02NBF: TCUR', [tcur], [10.0_dp])

    r = kinetics(explicit, 'NU'//'NS'(k:k))
    point = 1
    call advance(r, 10.0_dp, 1, tabulate)
    call published('D02NDF', 0.84136_dp, merge(134, 128, k == 1))
    call check_equal('D02NDF: points', point, 6)

    r = kinetics(algebraic, 'PU'//'AF'(k:k))
    r%itol = 3
    r%rtol(2) = 1e-3_dp
    call advance(r, 10.0_dp, 1, stop_below)
    call check_failed(r, 12, 'IMON = -2')
    call diagnose(r)
    call check('D02NJF: the step that passes the root', r%t - hu < 4.377_dp .and. r%t > 4.377_dp)
    call check('D02NJF: ALGEQU', all(algequ(:3) .eqv. [.true., .false., .false.]))
  end do

  r = kinetics(explicit, 'WTA')
  r%itol = 2
  r%atol(2) = 1e-8_dp
  call advance(r, 5.0_dp)
  call check_close('D02NCF at 5', r%y(1), 0.89152_dp, 1e-4_dp)
  ifail = 0
  call d02nzf(3, 0.0_dp, 0.7_dp, -1.0_dp, -1.0_dp, -1, 0, r%rwork, ifail)
  call advance(r, 10.0_dp)
  call published('D02NCF', 0.84137_dp, 346)

  r = kinetics(identity, 'FSN')
  do while (r%t < 0.1_dp .and. r%ifail == 0)
    call advance(r, 0.1_dp, 2)
  end do
  call diagnose(r)
  call d02xjf(0.1_dp, sol, 3, r%ysave, 3, 6, 3, tcur, nqu, hu, hnext, ifail)
  call check_close('D02NGF', norm2(sol - [0.99608_dp, 0.00004_dp, 0.00389_dp]), 0.0_dp, 1e-5_dp)

  r = kinetics(coupled, 'NTN')
  r%itrace = 0
  call advance(r, 10.0_dp, 6)
  call check_message('D02NHF', 'equation 1 is implicit')
  call check_close('D02NHF: YDOT', norm2(r%ydot(:3) - [-0.04_dp, 0.04_dp, 0.0_dp]), 0.0_dp, 5e-5_dp)
  call advance(r, 10.0_dp)
  call published('D02NHF', 0.84135_dp, 118)

  r = kinetics(explicit, 'NSN')
  r%reverse = .true.
  point = 1
  call advance(r, 10.0_dp, 1, tabulate)
  call published('D02NMF', 0.84136_dp, 128)
  call check_equal('D02NMF: points', point, 6)

  r = kinetics(coupled, 'PUA')
  r%reverse = .true.
  call advance(r, 10.0_dp, 3)
  call advance(r, 10.0_dp)
  call published('D02NNF', 0.84137_dp, 163)

  call swing()
  call finish()

contains

  type(run) function kinetics(form, choices)
    integer, intent(in) :: form
    character(3), intent(in) :: choices
    kinetics = started(run(robertson, form, choices(1:1), choices(2:2), choices(3:3), rtol=1e-4_dp, &
      atol=1e-7_dp, tcrit=10, hmin=1e-10_dp, hmax=10, maxstp=200, nwkjac=100, njcpvt=150))
  end function

  subroutine published(routine, first, cost)
    character(*), intent(in) :: routine
    real(dp), intent(in) :: first
    integer, intent(in) :: cost
    call check_equal(routine//': IFAIL', r%ifail, 0)
    call check_close(routine//': Y(1)', r%y(1), first, 2e-4_dp)
    call check_close(routine//': Y(2)', r%y(2), 0.00002_dp, 5e-6_dp)
    call check_close(routine//': the sum', sum(r%y(:3)), 1.0_dp, 1e-7_dp)
    call diagnose(r)
    call check(routine//': NRE', nre <= 1.25*cost + 2)
  end subroutine

  ! D02MVF's pendulum, and then the same system of index 2 by every method at other tolerances.
  subroutine swing()
    real(dp), parameter :: at_pi(6) = [-0.987171_dp, -0.159669_dp, -0.090229_dp, 0.557851_dp, 0.479008_dp, 0.0_dp]
    real(dp) :: tol
    integer :: m
    r = started(run(pendulum, algebraic, 'M', 'S', 'A', rtol=1e-3_dp, atol=1e-6_dp, tcrit=pi, hmin=1e-10_dp, &
      maxstp=5000, lderiv=.true.))
    r%ydot(:6) = [0, 0, 0, -1, 0, 0]
    call advance(r, pi, 4)
    call check_equal('D02MVF: IFAIL', r%ifail, 0)
    call check_close('D02MVF: Y', maxval(abs(r%y(:6) - at_pi)), 0.0_dp, 5e-3_dp)
    do m = 1, 4
      do k = 3, 9, 2
        tol = 10.0_dp**(-k)
        r = started(run(pendulum, algebraic, 'MNPW'(m:m), 'STUS'(m:m), 'N', rtol=tol, atol=tol, maxstp=5000))
        call advance(r, pi)
        call check_equal(label//'index 2: IFAIL', r%ifail, 0)
        call check_close(label//'index 2: Y', maxval(abs(r%y(:6) - at_pi)), 0.0_dp, 100*tol + 5e-6_dp)
      end do
    end do
  end subroutine

end program
