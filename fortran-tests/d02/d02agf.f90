include 'boundary_value.inc'

program test_d02agf
  use checks
  use boundary_value
  implicit none
  integer, parameter :: m1 = 6
  real(dp) :: h, param(3), error(3), parerr(3), c(m1, 3), x(m1), range(3), unused(27)
  real(dp) :: first_err(3), last_res
  integer :: reports, i

  noisy = -1
  call prepare()
  param(:2) = [0.2_dp, 0.0_dp]
  parerr(:2) = [1e-5_dp, 1e-3_dp]
  error = 1e-4_dp
  range = [0.1_dp, 16.0_dp, 16.0_dp]
  call solve(singular_equations, singular_ends, fixed_range, 2, 2)
  call succeeds('the manual, first case')
  ! The published PARAM(1), 0.0464269, carries the integration's error.
  call check_all('true PARAM', param(:2), [0.0462887_dp, 0.0034941_dp], 1e-5_dp)
  call check_all('published C', c(:, 1), [0.1025_dp, 0.1217_dp, 0.1338_dp, 0.1449_dp, 0.1557_dp, 0.1667_dp], 1e-4_dp)
  call check('ERR is the solution from X1 less that from X0', all(first_err(:2) < 0))
  call check('PRSOL sees the iteration converge', reports > 2 .and. last_res < 1e-8_dp)
  call check('H is the last step', h > 0 .and. h /= 0.1_dp)

  param = [32.0_dp, 6000.0_dp, 0.54_dp]
  parerr = [1e-5_dp, 1e-4_dp, 1e-4_dp]
  error = 1e-2_dp
  call solve(projectile, projectile_ends, projectile_range, 3, 3)
  call succeeds('the manual, second case')
  call check('true PARAM', all(abs(param - [32.3722_dp, 5963.28_dp, -0.535234_dp]) <= parerr*(1 + abs(param))))
  call check_all('published heights', c(:, 1), [0.0_dp, 529.8_dp, 807.6_dp, 820.8_dp, 556.3_dp, 0.0_dp], 0.5_dp)

  parerr = 1e-9_dp
  error = 1e-9_dp
  lambda = 1
  x = spaced(0.0_dp, 1.0_dp, m1)
  do i = 0, 4
    call eigenvalue(0.25_dp*i)
    call succeeds('any matching point')
    call check_all('the eigenvalue', param(:2), [pi**2, -1.0_dp], 1e-8_dp)
    call check_all('the eigenfunction', c(:, 1), sin(pi*x)/pi, 1e-9_dp)
    call check_all('the driving equation', c(:, 3), exp(x), 4e-9_dp)
  end do

  call solve(driven, driven_ends, fixed_range, 2, 3)
  call refused(1, 'N1 = 3, but must be from 1 to 2')
  call eigenvalue(1.5_dp)
  call refused(3, 'contain the matching point, 1.5')
  lambda = 0
  call eigenvalue(1.0_dp)
  call ends_with(5, 'the residuals do not depend on PARAM(2)')

  parerr = 1e-6_dp
  error = 1e-6_dp
  range = [0.0_dp, 1.0_dp, 0.5_dp]
  param = 0
  lambda = 3.6_dp
  call solve(bratu_equations, slopes, fixed_range, 2, 2)
  call ends_with(6, 'there is no solution')
  ! Newton's method only creeps towards a root of high multiplicity.
  param = 1e20_dp
  call solve(fifth_power, zeros, fixed_range, 1, 1)
  call ends_with(7, 'has not converged in 60 steps')

  call stop_trapping()
  do i = -1, 1, 2
    lambda = i
    call solve(half_defined, zeros, fixed_range, 1, 1)
    call ends_with(4, 'NaN or infinite')
    call check('the sign of H tells the leg', h*i < 0)
  end do
  param = 1
  call solve(knife_edge, zeros, fixed_range, 1, 1)
  call ends_with(2, 'with PARAM(1) perturbed for the Jacobian')
  lambda = nan()
  call eigenvalue(0.5_dp)
  call refused(4, 'NaN or infinite')
  call eigenvalue(nan())
  call refused(3, 'the matching point, NaN')
  call finish()

contains

  subroutine solve(aux, bcaux, raaux, n, n1)
    external aux, bcaux, raaux
    integer, intent(in) :: n, n1
    h = 0.1_dp
    reports = 0
    call d02agf(h, error, parerr, param, c, n, n1, m1, aux, bcaux, raaux, prsol, unused, unused, unused, unused, &
                unused, ifail)
  end subroutine

  subroutine eigenvalue(r)
    real(dp), intent(in) :: r
    range = [0.0_dp, 1.0_dp, r]
    param(:2) = [8.0_dp, -0.8_dp]
    call solve(driven, driven_ends, fixed_range, 3, 2)
  end subroutine

  subroutine prsol(param, res, n1, err)
    integer, intent(in) :: n1
    real(dp), intent(in) :: param(n1), res, err(n1)
    reports = reports + 1
    if (reports == 1) first_err(:n1) = err
    last_res = res
    call check_relative('RES', res, sum(err**2), 1e-14_dp)
  end subroutine

  subroutine fixed_range(x0, x1, r, p)
    real(dp), intent(in) :: p(*)
    real(dp), intent(out) :: x0, x1, r
    x0 = range(1)
    x1 = range(2)
    r = range(3)
  end subroutine

  subroutine driven(f, y, x, p)
    real(dp), intent(in) :: y(3), x, p(2)
    real(dp), intent(out) :: f(3)
    f = [y(2)*y(3)/exp(x), spoilt(-p(1)*y(1)), y(3)]
  end subroutine

  subroutine driven_ends(g0, g1, p)
    real(dp), intent(in) :: p(2)
    real(dp), intent(out) :: g0(3), g1(3)
    g0 = [0, 1, 1]
    g1 = [0.0_dp, lambda*p(2), exp(1.0_dp)]
  end subroutine

  subroutine bratu_equations(f, y, x, p)
    real(dp), intent(in) :: y(2), x, p(2)
    real(dp), intent(out) :: f(2)
    call bratu(x, y, f)
  end subroutine

  subroutine slopes(g0, g1, p)
    real(dp), intent(in) :: p(2)
    real(dp), intent(out) :: g0(2), g1(2)
    g0 = [0.0_dp, p(1)]
    g1 = [0.0_dp, p(2)]
  end subroutine

  subroutine zeros(g0, g1, p)
    real(dp), intent(in) :: p
    real(dp), intent(out) :: g0, g1
    g0 = 0
    g1 = 0
  end subroutine

  subroutine fifth_power(f, y, x, p)
    real(dp), intent(in) :: y, x, p
    real(dp), intent(out) :: f
    f = (p/1e10_dp)**5
  end subroutine

  ! NaN in part of the left leg if lambda = -1, and of the right one if lambda = 1.
  subroutine half_defined(f, y, x, p)
    real(dp), intent(in) :: y, x, p
    real(dp), intent(out) :: f
    f = merge(nan(), 1.0_dp, abs(x - 0.5_dp - 0.25_dp*lambda) < 0.1_dp)
  end subroutine

  subroutine knife_edge(f, y, x, p)
    real(dp), intent(in) :: y, x, p
    real(dp), intent(out) :: f
    f = merge(1.0_dp, nan(), p == 1)
  end subroutine

  subroutine singular_equations(f, y, x, p)
    real(dp), intent(in) :: y(2), x, p(2)
    real(dp), intent(out) :: f(2)
    f = singular(x, y)
  end subroutine

  subroutine singular_ends(g0, g1, p)
    real(dp), intent(in) :: p(2)
    real(dp), intent(out) :: g0(2), g1(2)
    g0 = singular_start(p(1))
    g1 = [1/6.0_dp, p(2)]
  end subroutine

  subroutine projectile(f, y, x, p)
    real(dp), intent(in) :: y(3), x, p(3)
    real(dp), intent(out) :: f(3)
    f = flight(y, p(1), 2e-5_dp)
  end subroutine

  subroutine projectile_ends(g0, g1, p)
    real(dp), intent(in) :: p(3)
    real(dp), intent(out) :: g0(3), g1(3)
    g0 = [0.0_dp, 500.0_dp, 0.5_dp]
    g1 = [0.0_dp, 450.0_dp, p(3)]
  end subroutine

  subroutine projectile_range(x0, x1, r, p)
    real(dp), intent(in) :: p(3)
    real(dp), intent(out) :: x0, x1, r
    x0 = 0
    x1 = p(2)
    r = x1
  end subroutine

end program
