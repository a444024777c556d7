include 'boundary_value.inc'

program test_d02gbf
  use checks
  use boundary_value
  implicit none
  integer, parameter :: room = 1000
  real(dp) :: c(2, 2), d(2, 2), gam(2), x(room), y(2, room), w(24*room + 22), thirds(2)
  integer :: iw(5*room + 2), np, i

  call prepare()
  np = 0
  call layer('the manual, first case', 0.1_dp, 1e-3_dp, 70)
  call check('about as many points as published', np <= 1.25*15)
  call layer('the manual, second case', 0.01_dp, 1e-3_dp, 70)
  call check('no more points than published', np <= 49)
  thirds = [(y(1, minloc(abs(x(:np) - i/3.0_dp), 1)), i=1, 2)]
  call check_all('published', thirds, [1.0_dp, 1.0_dp], 1e-3_dp)
  np = 0
  call layer('a thin layer', 1e-5_dp, 1e-5_dp, room)

  ! y(1) = cosh 1 and y(0) + y'(1) = 1 + sinh 1, in the wrong order.
  call conditions([0, 0, 1, 0], [1, 0, 0, 1], [cosh(1.0_dp), 1 + sinh(1.0_dp)])
  lambda = 1
  call solve(growth, nothing, 1.0_dp, 1e-10_dp, room)
  call succeeds('a mixed condition')
  call check_all('a mixed condition', y(1, :np), cosh(x(:np)), 1e-10_dp)
  call check_same('the rows are sorted', [c, d, gam], [real(dp) :: 1, 0, 0, 0, 0, 1, 1, 0, 1 + sinh(1.0_dp), cosh(1.0_dp)])

  call conditions([1, 0, 0, 1], [-1, 0, 0, -1], [0.0_dp, 0.0_dp])
  lambda = 1e6_dp
  ifail = 111
  call solve(growth, wave, 2*pi, 1e-8_dp, room)
  call ends_with(0, 'D02GBF monitoring information')
  call check_all('periodic, with a mode that grows by exp(6283)', y(2, :np), -sin(x(:np)), 1e-8_dp)

  call conditions([1, 0, 0, 0], [0, 0, 1, 0], [0.0_dp, 1.0_dp])
  lambda = 1e-5_dp
  call solve(convection, nothing, 1.0_dp, 1e-8_dp, 32)
  call ends_with(3, 'MNP = 32 is too few mesh points')
  call check_equal('NP = MNP tells why', np, 32)
  lambda = 1
  call solve(convection, nothing, 1.0_dp, 1e-18_dp, room)
  call ends_with(3, 'rounding errors')
  lambda = -1
  call solve(growth, nothing, 2*pi, 1e-4_dp, room)
  call ends_with(3, 'the estimated error is')
  ! Only slopes are given, so any constant can be added.
  call conditions([0, 1, 0, 0], [0, 0, 0, 1], [0.0_dp, 1.0_dp])
  lambda = 0
  ifail = 101
  call solve(growth, nothing, 1.0_dp, 1e-4_dp, room)
  call ends_with(3, 'Warning: Jacobian matrix is singular')

  call ill_posed([1, 0, 0, 1], [0, 0, 0, 0], 2, 0, 'D is zero')
  call ill_posed([1, 0, 0, 0], [1, 0, 0, 0], 2, 2, 'row 2 is zero in both C and D')
  call ill_posed([1, 2, 2, 4], [3, 0, 6, 0], 5, 2, 'row 2 of C and D is a combination')
  call conditions([1, 0, 1, 0], [1, 0, 1, 0], [0.0_dp, 1.0_dp])
  c(2, 2) = 1e-17_dp
  call solve(growth, nothing, 1.0_dp, 1e-4_dp, room)
  call refused(5, 'to rounding error')
  call check_equal('IW(1)', iw(1), -2)
  call too_few_columns()

  call conditions([1, 0, 0, 0], [0, 0, 1, 0], [0.0_dp, 1.0_dp])
  call solve(growth, nothing, -1.0_dp, 1e-4_dp, room)
  call refused(1, 'B = -1.0')
  call solve(growth, nothing, 1.0_dp, 0.0_dp, room)
  call refused(1, 'TOL = 0.0')
  call solve(growth, nothing, 1.0_dp, 1e-4_dp, 31)
  call refused(1, 'MNP = 31')
  call d02gbf(0.0_dp, 1.0_dp, 2, 1e-4_dp, growth, nothing, c, d, gam, 32, x, y, np, w, 789, iw, 162, ifail)
  call refused(1, 'LW = 789, but must be at least 790')
  call d02gbf(0.0_dp, 1.0_dp, 2, 1e-4_dp, growth, nothing, c, d, gam, 32, x, y, np, w, 790, iw, 161, ifail)
  call refused(1, 'LIW = 161, but must be at least 162')

  call stop_trapping()
  lambda = 1
  do i = 1, 40, 3
    first_nan = i
    call solve(growth, nothing, 1.0_dp, 1e-8_dp, room)
    call check('a prompt end', calls <= i + 1)
    call ends_with(3, 'NaN or infinite at x = ')
  end do
  gam(2) = nan()
  call solve(growth, nothing, 1.0_dp, 1e-4_dp, room)
  call refused(1, 'GAM(2) = NaN')
  call finish()

contains

  ! C and D by rows.
  subroutine conditions(left, right, values)
    integer, intent(in) :: left(4), right(4)
    real(dp), intent(in) :: values(2)
    c = transpose(reshape(left, [2, 2]))
    d = transpose(reshape(right, [2, 2]))
    gam = values
  end subroutine

  subroutine solve(fcnf, fcng, b, tol, mnp)
    external fcnf, fcng
    real(dp), intent(in) :: b, tol
    integer, intent(in) :: mnp
    np = 0
    call d02gbf(0.0_dp, b, 2, tol, fcnf, fcng, c, d, gam, mnp, x, y, np, w, 24*mnp + 22, iw, 5*mnp + 2, ifail)
  end subroutine

  ! width y'' + y' = 0, y(0) = 0, y(1) = 1, from the last mesh.
  subroutine layer(what, width, tol, mnp)
    character(*), intent(in) :: what
    real(dp), intent(in) :: width, tol
    integer, intent(in) :: mnp
    call conditions([1, 0, 0, 0], [0, 0, 1, 0], [0.0_dp, 1.0_dp])
    lambda = width
    call d02gbf(0.0_dp, 1.0_dp, 2, tol, convection, nothing, c, d, gam, mnp, x, y, np, w, 24*mnp + 22, &
                iw, 5*mnp + 2, ifail)
    call succeeds(what)
    call check_all(what, y(1, :np), (1 - exp(-x(:np)/width))/(1 - exp(-1/width)), tol)
    call check_all(what, y(2, :np), exp(-x(:np)/width)/(1 - exp(-1/width))/width, tol)
  end subroutine

  subroutine ill_posed(left, right, code, indicator, message)
    integer, intent(in) :: left(4), right(4), code, indicator
    character(*), intent(in) :: message
    call conditions(left, right, [0.0_dp, 1.0_dp])
    call solve(growth, nothing, 1.0_dp, 1e-4_dp, room)
    call refused(code, message)
    call check_equal(message//': IW(1)', iw(1), indicator)
  end subroutine

  subroutine too_few_columns()
    real(dp) :: c(3, 3), d(3, 3), gam(3)
    c = 0
    d = 0
    c(:, 1) = [1, 2, 3]
    d(:, 2) = [1, 1, 2]
    gam = 0
    call d02gbf(0.0_dp, 1.0_dp, 3, 1e-4_dp, growth, nothing, c, d, gam, 32, x, y, np, w, size(w), iw, size(iw), ifail)
    call refused(2, 'only 2 columns')
    call check_equal('IW(1)', iw(1), -2)
  end subroutine

  subroutine convection(x, f)
    real(dp), intent(in) :: x
    real(dp), intent(out) :: f(4)
    f = [0.0_dp, 0.0_dp, 1.0_dp, spoilt(-1/lambda)]
  end subroutine

  subroutine growth(x, f)
    real(dp), intent(in) :: x
    real(dp), intent(out) :: f(4)
    f = [0.0_dp, spoilt(lambda), 1.0_dp, 0.0_dp]
  end subroutine

  subroutine nothing(x, g)
    real(dp), intent(in) :: x
    real(dp), intent(out) :: g(2)
    g = spoilt(0.0_dp)
  end subroutine

  subroutine wave(x, g)
    real(dp), intent(in) :: x
    real(dp), intent(out) :: g(2)
    g = [0.0_dp, -(1 + lambda)*cos(x)]
  end subroutine

end program
