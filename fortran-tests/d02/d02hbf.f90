include 'boundary_value.inc'

program test_d02hbf
  use checks
  use boundary_value
  implicit none
  integer, parameter :: m1 = 6
  real(dp) :: p(3), pe(3), e(3), soln(3, m1), pairs(2, m1), w(3, 34), x(m1), length

  call prepare()
  p(:2) = [0.2_dp, 0.0_dp]
  call d02hbf(p, 2, [1e-5_dp, 1e-3_dp], [1e-4_dp, 1e-4_dp], 2, pairs, m1, singular_equations, singular_ends, &
              singular_range, w, 31, ifail)
  call succeeds('the manual, first case')
  call check_all('published P', p(:2), [4.629e-2_dp, 3.494e-3_dp], 1e-5_dp)
  call check_all('published SOLN', pairs(1, :), [0.1025_dp, 0.1217_dp, 0.1338_dp, 0.1449_dp, 0.1557_dp, 0.1667_dp], 1e-4_dp)

  ! The published parameters carry the integration's error: 32.39, 5962 and -0.5353.
  p = [32.0_dp, 6000.0_dp, 0.54_dp]
  pe = [1e-5_dp, 1e-4_dp, 1e-4_dp]
  e = 1e-2_dp
  call d02hbf(p, 3, pe, e, 3, soln, m1, projectile, projectile_ends, projectile_range, w, 34, ifail)
  call succeeds('the manual, second case')
  call check('true P', all(abs(p - [32.3722_dp, 5963.28_dp, -0.535234_dp]) <= pe*(1 + abs(p))))
  call check_all('published heights', soln(1, :), [0.0_dp, 529.6_dp, 807.2_dp, 820.4_dp, 556.1_dp, 0.0_dp], 1.0_dp)

  pe = 1e-9_dp
  e = 1e-9_dp
  length = 1
  x = spaced(0.0_dp, length, m1)
  lambda = 1
  call eigenvalue(2, 3, m1, 34)
  call succeeds('a driving equation')
  call check_all('a driving equation', p(:2), [pi**2, -1.0_dp], 1e-8_dp)
  call check_all('the eigenfunction', soln(2, :), sin(pi*x)/pi, 1e-9_dp)
  call check_all('the driven component', soln(1, :), sin(40*x), 2e-9_dp)
  ! The parameters say nothing of the error in the driving equation.
  pe = 1e-2_dp
  e = [1e-5_dp, 1e-2_dp, 1e-2_dp]
  ifail = 111
  call eigenvalue(2, 3, m1, 34)
  call ends_with(0, 'D02HBF monitoring information')
  call check_all('E bounds the error of SOLN', soln(1, :), sin(40*x), 2e-5_dp)
  lambda = 0
  call eigenvalue(2, 3, m1, 34)
  call ends_with(6, 'the residuals do not depend on P(2)')

  lambda = 1
  call eigenvalue(4, 3, m1, 34)
  call refused(1, 'N1 = 4, but must be from 1 to 3')
  call eigenvalue(1, 1, m1, 34)
  call refused(1, 'N = 1')
  call eigenvalue(2, 3, 0, 34)
  call refused(1, 'M1 = 0')
  call eigenvalue(2, 3, m1, 33)
  call refused(1, 'IW = 33, but must be at least 34')
  e(3) = 0
  call eigenvalue(2, 3, m1, 34)
  call refused(1, 'E(3) = 0.0')
  e = 1e-6_dp
  pe(2) = -1
  call eigenvalue(2, 3, m1, 34)
  call refused(1, 'PE(2) = -1.0')

  ! No real P(1) has a square of -1.
  pe = 1e-6_dp
  p(1) = 0.7_dp
  call d02hbf(p, 1, pe, e, 2, pairs, m1, squared, from_zero, range, w, 31, ifail)
  call ends_with(8, 'no solution')

  call stop_trapping()
  first_nan = 30
  call eigenvalue(2, 3, m1, 34)
  call ends_with(2, 'NaN or infinite')
  call check('W tells where', w(1, 2) > 0 .and. w(1, 2) < 1 .and. abs(w(1, 1) - sin(40*w(1, 2))) < 1e-4_dp)
  lambda = nan()
  call eigenvalue(2, 3, m1, 34)
  call refused(3, 'NaN or infinite')
  length = nan()
  call eigenvalue(2, 3, m1, 34)
  call refused(3, 'RANGE set A = 0.0 and B = NaN')
  call finish()

contains

  subroutine eigenvalue(n1, n, m1, iw)
    integer, intent(in) :: n1, n, m1, iw
    p = [8.0_dp, -0.5_dp, 0.0_dp]
    call d02hbf(p, n1, pe, e, n, soln, m1, driven, driven_ends, range, w, iw, ifail)
  end subroutine

  subroutine driven(x, y, f, p)
    real(dp), intent(in) :: x, y(3), p(2)
    real(dp), intent(out) :: f(3)
    f = [40*cos(40*x), y(3), spoilt(-p(1)*y(2))]
  end subroutine

  subroutine driven_ends(g1, g2, p)
    real(dp), intent(in) :: p(2)
    real(dp), intent(out) :: g1(3), g2(3)
    g1 = [0, 0, 1]
    g2(2:) = [0.0_dp, lambda*p(2)]
  end subroutine

  subroutine range(a, b, p)
    real(dp), intent(in) :: p(*)
    real(dp), intent(out) :: a, b
    a = 0
    b = length
  end subroutine

  subroutine squared(x, y, f, p)
    real(dp), intent(in) :: x, y(2), p(1)
    real(dp), intent(out) :: f(2)
    f = [0.0_dp, p**2]
  end subroutine

  subroutine from_zero(g1, g2, p)
    real(dp), intent(in) :: p(1)
    real(dp), intent(out) :: g1(2), g2(2)
    g1 = 0
    g2 = -1
  end subroutine

  subroutine singular_equations(x, y, f, p)
    real(dp), intent(in) :: x, y(2), p(2)
    real(dp), intent(out) :: f(2)
    f = singular(x, y)
  end subroutine

  subroutine singular_ends(g1, g2, p)
    real(dp), intent(in) :: p(2)
    real(dp), intent(out) :: g1(2), g2(2)
    g1 = singular_start(p(1))
    g2 = [1/6.0_dp, p(2)]
  end subroutine

  subroutine singular_range(a, b, p)
    real(dp), intent(in) :: p(2)
    real(dp), intent(out) :: a, b
    a = 0.1_dp
    b = 16
  end subroutine

  subroutine projectile(x, y, f, p)
    real(dp), intent(in) :: x, y(3), p(3)
    real(dp), intent(out) :: f(3)
    f = flight(y, p(1), 2e-5_dp)
  end subroutine

  subroutine projectile_ends(g1, g2, p)
    real(dp), intent(in) :: p(3)
    real(dp), intent(out) :: g1(3), g2(3)
    g1 = [0.0_dp, 500.0_dp, 0.5_dp]
    g2 = [0.0_dp, 450.0_dp, p(3)]
  end subroutine

  subroutine projectile_range(a, b, p)
    real(dp), intent(in) :: p(3)
    real(dp), intent(out) :: a, b
    a = 0
    b = p(2)
  end subroutine

end program
