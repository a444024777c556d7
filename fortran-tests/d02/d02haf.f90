include 'boundary_value.inc'

program test_d02haf
  use checks
  use boundary_value
  implicit none
  integer, parameter :: m1 = 41
  real(dp) :: u(2, 2), v(2, 2), soln(2, m1), w(2, 34), x(m1)
  integer :: i

  call prepare()
  call manual()

  v = reshape([0, 1, 0, 1], [2, 2])
  do i = 2, 12, 2
    call branch('the lower branch', 2.0_dp, 0.0_dp, 0.0_dp, 10.0_dp**(-i))
    call branch('the upper branch, backwards', 10.0_dp, -9.0_dp, 1.0_dp, 10.0_dp**(-i))
  end do
  soln = 7
  ifail = 111
  call d02haf(u, v, 2, 0.0_dp, 1.0_dp, 1e-4_dp, bratu, soln, 1, w, 34, ifail)
  call ends_with(0, 'Basic norm')
  call check('M1 = 1 leaves SOLN alone', all(soln == 7))

  u = reshape([0, 1, 0, 2], [2, 2])
  call solve(oscillator, 0.0_dp, 2*pi, 1e-6_dp)
  call succeeds('many solutions')
  call check_all('one of them', soln(1, :), u(2, 1)*sin(x), 2e-6_dp)
  u(1, 2) = 1
  call solve(oscillator, 0.0_dp, 2*pi, 1e-6_dp)
  call ends_with(8, 'no solution')
  u = 0
  lambda = 3.6_dp
  call solve(bratu, 0.0_dp, 1.0_dp, 1e-6_dp)
  call ends_with(8, 'no solution')

  u = reshape([1, 0, 0, 0], [2, 2])
  call solve(explosion, 0.0_dp, 2.0_dp, 1e-6_dp)
  call ends_with(2, 'the integration stopped at x = ')
  call check_close('W(1,2) is the place', w(1, 2), 1.0_dp, 1e-3_dp)
  call check('W(1,1) is the solution there', w(1, 1) > 1e6_dp)
  u(2, 1) = 1
  call solve(oscillator, 0.0_dp, 1.0_dp, 1e-18_dp)
  call ends_with(3, 'the tolerance is below the rounding error')
  call solve(forgetful, 0.0_dp, 1.0_dp, 1e-6_dp)
  call ends_with(6, 'the residuals do not depend on U(2,1)')

  call solve(bratu, 0.0_dp, 1.0_dp, 0.0_dp)
  call refused(1, 'TOL = 0.0')
  call d02haf(u, v, 1, 0.0_dp, 1.0_dp, 1e-4_dp, bratu, soln, m1, w, 34, ifail)
  call refused(1, 'N = 1')
  call d02haf(u, v, 2, 0.0_dp, 1.0_dp, 1e-4_dp, bratu, soln, 0, w, 34, ifail)
  call refused(1, 'M1 = 0')
  call d02haf(u, v, 2, 0.0_dp, 1.0_dp, 1e-4_dp, bratu, soln, m1, w, 33, ifail)
  call refused(1, 'IW = 33, but must be at least 34')
  call d02haf(u, 0*v, 2, 0.0_dp, 1.0_dp, 1e-4_dp, bratu, soln, m1, w, 34, ifail)
  call refused(1, 'V marks 4 values as known')

  call stop_trapping()
  lambda = 1
  do i = 1, 400, 19
    u = 0
    first_nan = i
    call solve(bratu, 0.0_dp, 1.0_dp, 1e-6_dp)
    call check('a prompt end, with IFAIL from 2 to 5', calls < i + 20000 .and. ifail >= 2 .and. ifail <= 5)
    call ends_with(ifail, 'NaN or infinite')
  end do
  do i = 0, 1
    u = reshape([0, 1, 0, 0], [2, 2])
    lambda = 0.5_dp*i
    call solve(knife_edge, 0.0_dp, 1.0_dp, 1e-6_dp)
    call ends_with(5 - i, 'with U(2,1) perturbed for the Jacobian')
  end do
  call finish()

contains

  subroutine manual()
    real(dp) :: u(3, 2), v(3, 2), soln(3, 6), w(3, 37)
    u = reshape([0.0_dp, 0.5_dp, 1.15_dp, 0.0_dp, 0.46_dp, -1.2_dp], [3, 2])
    v = reshape([0, 0, 1, 0, 1, 1], [3, 2])
    call d02haf(u, v, 3, 0.0_dp, 5.0_dp, 5e-4_dp, projectile, soln, 6, w, 37, ifail)
    call succeeds('the manual')
    call check_all('published U', [u], [0.0_dp, 0.5_dp, 1.1681_dp, 0.0_dp, 0.4597_dp, -1.2014_dp], 1e-4_dp)
    call check_all('published SOLN', soln(:, 3), [2.9280_dp, 0.2070_dp, 0.4929_dp], 5e-4_dp)
  end subroutine

  subroutine solve(fcn, a, b, tol)
    procedure(bratu) :: fcn
    real(dp), intent(in) :: a, b, tol
    x = spaced(a, b, m1)
    call d02haf(u, v, 2, a, b, tol, fcn, soln, m1, w, 34, ifail)
  end subroutine

  subroutine branch(what, theta, slope, a, tol)
    character(*), intent(in) :: what
    real(dp), intent(in) :: theta, slope, a, tol
    real(dp) :: exact(2, m1)
    u = reshape([0.0_dp, slope, 0.0_dp, -slope], [2, 2])
    lambda = bratu_lambda(theta)
    call solve(bratu, a, 1 - a, tol)
    call succeeds(what)
    exact(1, :) = bratu_solution(theta, x)
    exact(2, :) = bratu_slope(theta, x)
    call check(what//': U', all(abs(u - exact(:, [1, m1])) <= tol*(1 + abs(u))))
    call check(what//': SOLN', all(abs(soln - exact) <= tol*(1 + abs(exact))))
  end subroutine

  subroutine projectile(x, y, f)
    real(dp), intent(in) :: x, y(3)
    real(dp), intent(out) :: f(3)
    f = flight(y, 0.032_dp, 0.02_dp)
  end subroutine

  ! From y(0) = 1, the first component is 1 / (1 - x).
  subroutine explosion(x, y, f)
    real(dp), intent(in) :: x, y(2)
    real(dp), intent(out) :: f(2)
    f = y**2
  end subroutine

  ! The second component forgets its start.
  subroutine forgetful(x, y, f)
    real(dp), intent(in) :: x, y(2)
    real(dp), intent(out) :: f(2)
    f = [1.0_dp, 200*(1 - y(2))]
  end subroutine

  ! From x = lambda on, this is defined only for a slope of exactly 1.
  subroutine knife_edge(x, y, f)
    real(dp), intent(in) :: x, y(2)
    real(dp), intent(out) :: f(2)
    f = [y(2), merge(nan(), 0.0_dp, x >= lambda .and. y(2) /= 1)]
  end subroutine

end program
