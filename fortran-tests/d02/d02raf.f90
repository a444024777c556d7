include 'boundary_value.inc'

! Bratu's problem with EPS times lambda, and its Jacobians.
module bratu_family
  use boundary_value
  implicit none
  ! Calls of JACOBF, JACOBG, JACEPS and JACGEP, and which of them returns NaN.
  integer :: uses(4), broken = 0
  ! The factor by which JACOBF is wrong.
  real(dp) :: slip = 1

contains

  real(dp) function used(which, value)
    integer, intent(in) :: which
    real(dp), intent(in) :: value
    uses(which) = uses(which) + 1
    used = value
    if (which == broken) used = nan()
  end function

  subroutine fcn(x, eps, y, f, n)
    integer, intent(in) :: n
    real(dp), intent(in) :: x, eps, y(n)
    real(dp), intent(out) :: f(n)
    call bratu(x, y, f)
    f(2) = eps*f(2)
  end subroutine

  subroutine g(eps, ya, yb, bc, n)
    integer, intent(in) :: n
    real(dp), intent(in) :: eps, ya(n), yb(n)
    real(dp), intent(out) :: bc(n)
    bc = [ya(1), yb(1)]
    if (broken == 5) bc(2) = nan()
  end subroutine

  subroutine jacobf(x, eps, y, f, n)
    integer, intent(in) :: n
    real(dp), intent(in) :: x, eps, y(n)
    real(dp), intent(out) :: f(n*n)
    f = [0.0_dp, used(1, -slip*eps*lambda*exp(min(y(1), 300.0_dp))), 1.0_dp, 0.0_dp]
  end subroutine

  subroutine jacobg(eps, ya, yb, aj, bj, n)
    integer, intent(in) :: n
    real(dp), intent(in) :: eps, ya(n), yb(n)
    real(dp), intent(out) :: aj(n*n), bj(n*n)
    aj = [1, 0, 0, 0]
    bj = [0.0_dp, used(2, 1.0_dp), 0.0_dp, 0.0_dp]
  end subroutine

  subroutine jaceps(x, eps, y, f, n)
    integer, intent(in) :: n
    real(dp), intent(in) :: x, eps, y(n)
    real(dp), intent(out) :: f(n)
    f = [0.0_dp, used(3, -lambda*exp(y(1)))]
  end subroutine

  subroutine jacgep(eps, ya, yb, bcep, n)
    integer, intent(in) :: n
    real(dp), intent(in) :: eps, ya(n), yb(n)
    real(dp), intent(out) :: bcep(n)
    bcep = used(4, 0.0_dp)
  end subroutine

end module

program test_d02raf
  use checks
  use bratu_family
  implicit none
  integer, parameter :: room = 600
  real(dp) :: x(room), y(3, room), abt(3), deleps, tol, work(26*room + 22)
  integer :: iwork(5*room + 14), np, i
  external d02gax, d02gay, d02gaz

  call prepare()
  tol = 1e-8_dp
  lambda = bratu_lambda(4.0_dp)
  y(3, :) = 7
  call with_jacobians(0, 0, 0.0_dp)
  call solved('differences', 4.0_dp)
  call check('IJAC = 0 calls no Jacobian', all(uses == 0))
  call check('the rows of Y beyond N are left alone', all(y(3, :) == 7))
  call with_jacobians(0, 1, 1.0_dp)
  call solved('Jacobians', 4.0_dp)
  call check('no continuation', all(uses(:2) > 0) .and. all(uses(3:) == 0) .and. deleps == 0)
  call with_jacobians(0, 1, 0.1_dp)
  call solved('continuation', 4.0_dp)
  call check('continuation', all(uses > 0) .and. deleps > 0.1_dp .and. deleps < 1)
  ifail = 111
  call with_dummies(fcn, g, 0.1_dp, room)
  call ends_with(0, 'Continuation has reached EPS = 1.0')

  lambda = bratu_lambda(10.0_dp)
  x(:9) = spaced(0.0_dp, 1.0_dp, 9)
  y(1, :9) = 4*sin(pi*x(:9))
  y(2, :9) = 4*pi*cos(pi*x(:9))
  call with_jacobians(1, 1, 0.0_dp)
  call solved('the upper branch', 10.0_dp)

  lambda = bratu_lambda(3.0_dp)
  do i = -6, 6
    slip = 0.5_dp*i
    call with_jacobians(0, 1, 0.0_dp)
    if (ifail == 0) call solved('a wrong Jacobian does not mislead', 3.0_dp)
    call prepare()
  end do
  slip = 1

  call with_dummies(troesch, unit_rise, 0.05_dp, room)
  call succeeds('Troesch')
  call check_close('Troesch', y(2, 1), 3.583377846e-4_dp, tol)

  ! y' = y, y(0) y(1) = 4 e: one equation, with a nonlinear condition on both ends.
  np = 4
  x(:4) = spaced(0.0_dp, 1.0_dp, 4)
  y(1, :4) = 1
  call d02raf(1, room, np, 0, 1, tol, 1, x, y, 3, abt, growth, product_of_ends, 0, d02gaz, d02gay, 0.0_dp, &
              d02gaz, d02gax, work, size(work), iwork, size(iwork), ifail)
  call succeeds('a mixed condition')
  call check_all('a mixed condition', y(1, :np), 2*exp(x(:np)), tol)

  call with_dummies(troesch, unit_rise, 0.05_dp, 32)
  call ends_with(2, 'MNP = 32 is too few mesh points')
  ifail = 101
  call sized(2, 9, 1, 0, 3, 26*20 + 22, size(iwork))
  call check('a short workspace bounds the mesh', np <= 20)
  call check_message('warning', 'Warning: the workspace lowers MNP to 20')
  call prepare()
  lambda = 3.6_dp
  call with_jacobians(0, 1, 0.0_dp)
  call ends_with(3, 'there is no solution')
  lambda = 5
  call with_jacobians(0, 1, 0.1_dp)
  call ends_with(7, 'continuation cannot get past 0.')
  lambda = 1
  call with_dummies(fcn, twice_the_same, 0.0_dp, room)
  call ends_with(5, 'the Jacobian of the boundary conditions is singular')
  call with_dummies(growth, g, 0.1_dp, room)
  call ends_with(6, 'nothing depends on the continuation parameter')
  tol = 1e-18_dp
  call with_jacobians(0, 1, 0.0_dp)
  call ends_with(4, 'rounding errors')

  tol = 1e-6_dp
  call with_jacobians(0, 1, 1e-9_dp)
  call refused(1, 'DELEPS = 1e-9')
  call sized(0, 9, 0, 0, 3, size(work), size(iwork))
  call refused(1, 'N = 0')
  call sized(2, 3, 1, 0, 3, size(work), size(iwork))
  call refused(1, 'NP = 3')
  call sized(2, 9, 2, 0, 3, size(work), size(iwork))
  call refused(1, 'NUMBEG = 2')
  call sized(2, 9, 1, 2, 3, size(work), size(iwork))
  call refused(1, 'NUMMIX = 2')
  call sized(2, 9, 1, 0, 1, size(work), size(iwork))
  call refused(1, 'IY = 1')
  call sized(2, 9, 1, 0, 3, 10, size(iwork))
  call refused(1, 'LWORK = 10')
  call sized(2, 9, 1, 0, 3, size(work), 10)
  call refused(1, 'LIWORK = 10')

  call stop_trapping()
  do broken = 1, 5
    call with_jacobians(0, 1, 0.1_dp)
    call ends_with(3, 'is NaN or infinite')
  end do
  broken = 0
  do i = 1, 150, 11
    first_nan = i
    call with_jacobians(0, 1, 0.1_dp)
    call check('a prompt end', calls < i + 2000)
    call ends_with(3, 'the derivative is NaN or infinite at x = ')
  end do
  call finish()

contains

  subroutine start(increment)
    real(dp), intent(in) :: increment
    np = 9
    x([1, np]) = [0, 1]
    deleps = increment
    uses = 0
  end subroutine

  subroutine with_jacobians(init, ijac, increment)
    integer, intent(in) :: init, ijac
    real(dp), intent(in) :: increment
    call start(increment)
    call d02raf(2, room, np, 1, 0, tol, init, x, y, 3, abt, fcn, g, ijac, jacobf, jacobg, deleps, jaceps, jacgep, &
                work, size(work), iwork, size(iwork), ifail)
  end subroutine

  ! IJAC = 1, so that the dummies are called.
  subroutine with_dummies(equations, conditions, increment, mnp)
    external equations, conditions
    real(dp), intent(in) :: increment
    integer, intent(in) :: mnp
    call start(increment)
    call d02raf(2, mnp, np, 1, 0, tol, 0, x, y, 3, abt, equations, conditions, 1, d02gaz, d02gay, deleps, d02gaz, &
                d02gax, work, size(work), iwork, size(iwork), ifail)
  end subroutine

  subroutine sized(n, points, numbeg, nummix, iy, lwork, liwork)
    integer, intent(in) :: n, points, numbeg, nummix, iy, lwork, liwork
    call start(0.0_dp)
    np = points
    call d02raf(n, room, np, numbeg, nummix, tol, 0, x, y, iy, abt, fcn, g, 0, d02gaz, d02gay, deleps, d02gaz, &
                d02gax, work, lwork, iwork, liwork, ifail)
  end subroutine

  subroutine solved(what, theta)
    character(*), intent(in) :: what
    real(dp), intent(in) :: theta
    call succeeds(what)
    call check(what//': ABT meets TOL', all(abt(:2) <= tol))
    call check_all(what, y(1, :np), bratu_solution(theta, x(:np)), abt(1))
    call check_all(what, y(2, :np), bratu_slope(theta, x(:np)), abt(2))
  end subroutine

  subroutine troesch(x, eps, y, f, n)
    integer, intent(in) :: n
    real(dp), intent(in) :: x, eps, y(n)
    real(dp), intent(out) :: f(n)
    f = [y(2), 10*eps*sinh(max(-300.0_dp, min(10*eps*y(1), 300.0_dp)))]
  end subroutine

  subroutine growth(x, eps, y, f, n)
    integer, intent(in) :: n
    real(dp), intent(in) :: x, eps, y(n)
    real(dp), intent(out) :: f(n)
    f = y(n:1:-1)
  end subroutine

  subroutine unit_rise(eps, ya, yb, bc, n)
    integer, intent(in) :: n
    real(dp), intent(in) :: eps, ya(n), yb(n)
    real(dp), intent(out) :: bc(n)
    bc = [ya(1), yb(1) - 1]
  end subroutine

  subroutine product_of_ends(eps, ya, yb, bc, n)
    integer, intent(in) :: n
    real(dp), intent(in) :: eps, ya(n), yb(n)
    real(dp), intent(out) :: bc(n)
    bc = ya*yb - 4*exp(1.0_dp)
  end subroutine

  subroutine twice_the_same(eps, ya, yb, bc, n)
    integer, intent(in) :: n
    real(dp), intent(in) :: eps, ya(n), yb(n)
    real(dp), intent(out) :: bc(n)
    bc = ya(1)
  end subroutine

end program
