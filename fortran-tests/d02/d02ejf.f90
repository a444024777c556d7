! D02EJF, and the withdrawn drivers D02EAF, D02EBF, D02EGF and D02EHF.
module problems
  use checks
  implicit none
  real(dp), parameter :: root = 4.377112_dp
  real(dp), parameter :: first(0:5) = [1.0_dp, 0.941609_dp, 0.905519_dp, 0.879270_dp, 0.858549_dp, 0.841370_dp]
  real(dp) :: x, y(3), tol, w(95), worst, strides(2), farthest
  integer :: ifail, evaluations, jacobians, points
contains
  subroutine begin(tolerance)
    real(dp), intent(in) :: tolerance
    x = 0
    y = [1, 0, 0]
    tol = tolerance
    ifail = -1
    evaluations = 0
    jacobians = 0
    points = 0
    worst = 0
    farthest = 0
    strides = 2
  end subroutine

  subroutine failed(code, text)
    integer, intent(in) :: code
    character(*), intent(in) :: text
    call check_equal(text, ifail, code)
    call check_message(text, text)
    call begin(1e-6_dp)
  end subroutine

  ! Robertson's kinetics. It spoils its inputs, as some callbacks do.
  subroutine kinetics(t, u, f)
    real(dp) :: t, u(3), f(3)
    f(1) = 1e4_dp*u(2)*u(3) - 0.04_dp*u(1)
    f(3) = 3e7_dp*u(2)**2
    f(2) = -f(1) - f(3)
    evaluations = evaluations + 1
    farthest = max(farthest, t)
    u = 7
  end subroutine

  subroutine pederv(t, u, pw)
    real(dp) :: t, u(3), pw(3, 3)
    pw(1, :) = [-0.04_dp, 1e4_dp*u(3), 1e4_dp*u(2)]
    pw(3, :) = [0.0_dp, 6e7_dp*u(2), 0.0_dp]
    pw(2, :) = -pw(1, :) - pw(3, :)
    jacobians = jacobians + 1
  end subroutine

  subroutine output(xsol, u)
    real(dp) :: xsol, u(3)
    worst = max(worst, abs(u(1) - first(nint(xsol/2))))
    points = points + 1
    xsol = xsol + strides(min(points, 2))
  end subroutine

  real(dp) function g(t, u)
    real(dp) :: t, u(3)
    g = u(1) - 0.9_dp
  end function

  subroutine decay(t, u, f)
    real(dp) :: t, u(1), f(1)
    f = -u
  end subroutine

  subroutine pole(t, u, f)
    real(dp) :: t, u(1), f(1)
    f = u**2
  end subroutine

  subroutine nan_after_one(t, u, f)
    real(dp) :: t, u(1), f(1)
    f = merge(nan(), -u(1), t > 1)
  end subroutine
end module

program test_d02ejf
  use problems
  implicit none
  external :: d02ejx, d02ejy, d02eaz
  real(dp), external :: d02ejw
  integer :: k

  call capture_messages()
  do k = 3, 6
    call manual(10.0_dp**(-k))
  end do
  call error_tests()
  call withdrawn()
  call failures()
  call finish()

contains

  subroutine solved(what, at, value, tolerance)
    character(*), intent(in) :: what
    real(dp), intent(in) :: at, value, tolerance
    call check(what//': IFAIL and TOL', ifail == 0 .and. tol > 0)
    call check_close(what//': X', x, at, merge(70*tolerance, 0.0_dp, at == root))
    call check_close(what//': Y', y(1), value, merge(1e-10_dp, tolerance, at == root))
    call check_close(what//': OUTPUT', worst, 0.0_dp, tolerance)
  end subroutine

  subroutine manual(tolerance)
    real(dp), intent(in) :: tolerance
    real(dp) :: bound, numerical
    bound = tolerance + 1e-6_dp
    call begin(tolerance)
    call d02ejf(x, 10.0_dp, 3, y, kinetics, d02ejy, tol, 'Default', output, g, w, 95, ifail)
    call solved('output and a root', root, 0.9_dp, bound)
    call check_equal('points before the root', points, 3)
    numerical = evaluations
    call begin(tolerance)
    call d02ejf(x, 10.0_dp, 3, y, kinetics, pederv, tol, 'Default', d02ejx, g, w, 95, ifail)
    call solved('PEDERV', root, 0.9_dp, bound)
    call check('PEDERV saves evaluations', jacobians > 0 .and. evaluations < numerical)
    call begin(tolerance)
    call d02ejf(x, 10.0_dp, 3, y, kinetics, d02ejy, tol, 'Default', output, d02ejw, w, 95, ifail)
    call solved('output', 10.0_dp, first(5), bound)
    call check('XEND is an output point, and is not passed', points == 6 .and. farthest == 10)
  end subroutine

  ! Only a relative test follows a solution that decays, and only an absolute one is strict with a large one.
  subroutine error_tests()
    real(dp) :: small(4), large(4), twin
    do k = 1, 4
      call begin(1e-6_dp)
      call d02ejf(x, 20.0_dp, 1, y, decay, d02ejy, tol, 'marD'(k:k), d02ejx, d02ejw, w, 63, ifail)
      small(k) = abs(y(1)/exp(-20.0_dp) - 1)
      twin = y(1)
      call begin(1e-6_dp)
      call d02ebf(x, 20.0_dp, 1, y, tol, min(k - 1, 2), decay, 0, d02eaz, d02ejx, w, 63, ifail)
      call check_same('IRELAB is RELABS', y(:1), [twin])
      call begin(1e-6_dp)
      call d02ejf(x, -10.0_dp, 1, y, decay, d02ejy, tol, 'marD'(k:k), d02ejx, d02ejw, w, 63, ifail)
      large(k) = abs(y(1)/exp(10.0_dp) - 1)
    end do
    call check('RELABS, decaying', all(small(3:) < 1e-3_dp) .and. all(small(:2) > 10*small(3)))
    call check('RELABS, backwards and growing', all(large < 1e-3_dp) .and. large(2) < large(1)/2)
    call begin(1e-3_dp)
    call d02ejf(x, 1e-12_dp, 1, y, decay, d02ejy, tol, 'M', d02ejx, d02ejw, w, 63, ifail)
    call check('a range too short for TOL', ifail == 0 .and. tol == -1e-3_dp)
  end subroutine

  subroutine withdrawn()
    call begin(1e-7_dp)
    call d02eaf(x, 10.0_dp, 3, y, tol, kinetics, w, 21, ifail)
    call solved('D02EAF', 10.0_dp, first(5), 1e-5_dp)
    call begin(1e-7_dp)
    call d02egf(x, 10.0_dp, 3, y, tol, 0.0_dp, 1, 0.9_dp, kinetics, w, 95, ifail)
    call solved('D02EGF', root, 0.9_dp, 1e-5_dp)
    do k = 0, 1
      call begin(1e-7_dp)
      call d02ebf(x, 10.0_dp, 3, y, tol, 0, kinetics, k, pederv, output, w, 95, ifail)
      call solved('D02EBF', 10.0_dp, first(5), 1e-5_dp)
      call check('D02EBF: MPED and OUTPUT', min(jacobians, 1) == k .and. points == 6)
      call begin(1e-7_dp)
      call d02ehf(x, 10.0_dp, 3, y, tol, 2, 0.0_dp, kinetics, k, pederv, g, w, 95, ifail)
      call solved('D02EHF', root, 0.9_dp, 1e-5_dp)
      call check_equal('D02EHF: MPED', min(jacobians, 1), k)
    end do
    call begin(1e-4_dp)
    call d02ehf(x, 10.0_dp, 3, y, tol, 0, 0.01_dp, kinetics, 0, d02ejy, g, w, 95, ifail)
    call check('HMAX governs the steps', ifail == 0 .and. evaluations > 437 .and. tol < 0)
    call begin(1e-6_dp)
    call d02eaf(x, 0.0_dp, 3, y, tol, kinetics, w, 95, ifail)
    call check('an empty range', ifail == 0 .and. all(y == [1, 0, 0]))
    call begin(1e-6_dp)
    call d02eaf(x, 1.0_dp, 3, y, tol, kinetics, w, 20, ifail)
    call failed(1, 'IW = 20')
    call d02ebf(x, 1.0_dp, 3, y, tol, 3, kinetics, 0, d02ejy, output, w, 95, ifail)
    call failed(1, 'IRELAB = 3')
    call d02ebf(x, 1.0_dp, 3, y, tol, 0, kinetics, 2, d02ejy, output, w, 95, ifail)
    call failed(1, 'MPED = 2')
    call d02ebf(x, 0.0_dp, 3, y, tol, 0, kinetics, 0, d02ejy, output, w, 95, ifail)
    call failed(4, 'X = XEND')
    strides = [2, -1]
    call d02ebf(x, 9.0_dp, 3, y, tol, 0, kinetics, 0, d02ejy, output, w, 95, ifail)
    call failed(5, 'XSOL = 1.0')
    call d02egf(x, 1.0_dp, 3, y, tol, 0.0_dp, 4, 0.9_dp, kinetics, w, 95, ifail)
    call failed(1, 'M = 4')
    call d02egf(x, 1.0_dp, 3, y, tol, 0.0_dp, 1, 0.9_dp, kinetics, w, 95, ifail)
    call failed(4, 'did not change sign')
    call d02ehf(x, 1.0_dp, 3, y, tol, 0, 0.0_dp, kinetics, 0, d02ejy, g, w, 95, ifail)
    call failed(4, 'did not change sign')
    call d02eaf(x, 2.0_dp, 1, y, tol, pole, w, 63, ifail)
    call failed(2, 'no progress')
  end subroutine

  subroutine solve(fcn, xend, n, relabs, iw)
    external :: fcn
    real(dp), intent(in) :: xend
    integer, intent(in) :: n, iw
    character, intent(in) :: relabs
    call d02ejf(x, xend, n, y, fcn, d02ejy, tol, relabs, output, d02ejw, w, iw, ifail)
  end subroutine

  subroutine failures()
    call begin(0.0_dp)
    call solve(kinetics, 1.0_dp, 3, 'D', 95)
    call failed(1, 'TOL = 0.0')
    call solve(kinetics, 0.0_dp, 3, 'D', 95)
    call failed(1, 'X = XEND')
    call solve(kinetics, 1.0_dp, 0, 'D', 95)
    call failed(1, 'N = 0')
    call solve(kinetics, 1.0_dp, 3, 'X', 95)
    call failed(1, "RELABS = 'X'")
    call solve(kinetics, 1.0_dp, 3, 'D', 94)
    call failed(1, 'IW = 94')
    call solve(pole, 2.0_dp, 1, 'D', 95)
    call check_close('X at the pole', x, 1.0_dp, 1e-4_dp)
    call failed(2, 'no progress')
    tol = 1e-30_dp
    call solve(kinetics, 1.0_dp, 3, 'A', 95)
    call check_same('X and Y are kept', [x, y], [0.0_dp, 1.0_dp, 0.0_dp, 0.0_dp])
    call failed(3, 'no step can be taken')
    do k = -1, 0
      strides(1) = k
      call solve(kinetics, 9.0_dp, 3, 'D', 95)
      call failed(4, 'XSOL')
      strides(2) = k
      call solve(kinetics, 9.0_dp, 3, 'D', 95)
      call failed(5, 'XSOL')
    end do
    call d02ejf(x, 2.0_dp, 3, y, kinetics, d02ejy, tol, 'D', d02ejx, g, w, 95, ifail)
    call check_close('Y at XEND, with no root', y(1), first(1), 1e-5_dp)
    call failed(6, 'did not change sign')
    call stop_trapping()
    call solve(nan_after_one, 1.5_dp, 1, 'D', 95)
    call check_close('the last good point', y(1), exp(-1.0_dp), 1e-4_dp)
    call failed(2, 'NaN')
    x = 2
    call solve(nan_after_one, 3.0_dp, 1, 'D', 95)
    call failed(3, 'NaN')
  end subroutine

end program
