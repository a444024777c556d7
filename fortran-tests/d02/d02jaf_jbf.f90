include 'boundary_value.inc'

program test_d02jaf_jbf
  use checks
  use boundary_value
  implicit none
  real(dp) :: c(30), pair(31, 2), w(9000), values(3), factors(0:3), at_start
  integer :: iw(64), places(3), i

  noisy = -1
  call prepare()

  ! The manual's y'' + y = 1, with y(-1) = y(1) = 0.
  factors = [1, 1, 0, 1]
  places(:2) = [-1, 1]
  values = 0
  call single(2, constant, -1.0_dp, 1.0_dp, 4, 10)
  call published(c(:4), [-0.6108_dp, 0.0_dp, 0.3054_dp, 0.0_dp])
  call single(2, constant, -1.0_dp, 1.0_dp, 4, 15)
  call published(c(:4), [-0.6174_dp, 0.0_dp, 0.3087_dp, 0.0_dp])
  call single(2, constant, -1.0_dp, 1.0_dp, 8, 15)
  call published([c(1:7:2), at(c(:8), -1.0_dp, 1.0_dp, 0.25_dp)], [-0.8325_dp, 0.4253_dp, -0.0092_dp, 0.0001_dp, -0.7933_dp])
  pair = 7
  call system(-1.0_dp, 1.0_dp, 4, 10)
  call published([pair(:4, :)], [-0.7798_dp, 0.0_dp, 0.3899_dp, 0.0_dp, 0.0_dp, 1.5751_dp, 0.0_dp, -0.0629_dp])
  call check('the rows of C beyond K1 are left alone', all(pair(5:, :) == 7))
  call system(-1.0_dp, 1.0_dp, 6, 15)
  call published([pair(1:5:2, 1), pair(2:6:2, 2)], [-0.8326_dp, 0.4253_dp, -0.0090_dp, 1.6290_dp, -0.0724_dp, 0.0009_dp])

  places(:2) = [2, -1]
  values(:2) = [cos(5.0_dp), 1 + sin(2.0_dp)]
  call system(2.0_dp, 5.0_dp, 20, 19)
  call succeeds('a system on another range')
  call check_close('a system on another range', at(pair(:20, 2), 2.0_dp, 5.0_dp, 3.0_dp), cos(3.0_dp), 1e-13_dp)

  ! x y''' + y'' = 1 / x^2 is solved by log x.
  places = [3, -1, -2]
  values = [-1/9.0_dp, log(2.0_dp), 0.5_dp]
  call single(3, euler, 2.0_dp, 3.0_dp, 24, 30)
  call succeeds('third order')
  call check_close('third order', at(c(:24), 2.0_dp, 3.0_dp, 2.4_dp), log(2.4_dp), 1e-13_dp)
  call e02ahf(24, 2.0_dp, 3.0_dp, c, 1, 24, at_start, c, 1, 24, ifail)
  call check_close('its slope', at(c(:24), 2.0_dp, 3.0_dp, 2.4_dp), 1/2.4_dp, 1e-13_dp)

  ! y'' = 2 with one collocation point.
  factors = [2, 0, 0, 1]
  places(:2) = [-1, 1]
  values(:2) = 1
  call single(2, constant, -1.0_dp, 1.0_dp, 3, 1)
  call succeeds('KP = 1')
  call check_all('KP = 1', c(:3), [1.0_dp, 0.0_dp, 0.5_dp], 1e-15_dp)

  factors = [0, 1, 0, 1]
  values(:2) = [0, 1]
  call single(2, constant, 0.0_dp, 2*pi, 16, 20)
  call ends_with(3, 'no unique solution')
  call system(0.0_dp, 2*pi, 16, 20)
  call ends_with(3, 'no unique solution')
  factors = [1, 0, 0, 1]
  places(:2) = [-2, 2]
  call single(2, constant, 0.0_dp, 1.0_dp, 8, 10)
  call ends_with(3, 'do not have full rank')
  places(:2) = 1
  call single(2, constant, 0.0_dp, 1.0_dp, 8, 10)
  call refused(3, 'BC set J = 1 again for I = 2')
  places(2) = -3
  call system(0.0_dp, 1.0_dp, 8, 10)
  call refused(3, 'BC set J = -3 for I = 2')

  places(:2) = [-1, 1]
  call single(0, constant, 0.0_dp, 1.0_dp, 8, 10)
  call refused(1, 'N = 0')
  call single(2, constant, 1.0_dp, 1.0_dp, 8, 10)
  call refused(1, 'X0 = 1.0 and X1 = 1.0')
  call single(2, constant, 0.0_dp, 1.0_dp, 2, 10)
  call refused(1, 'K1 = 2, but must be at least 3')
  call single(2, constant, 0.0_dp, 1.0_dp, 8, 5)
  call refused(1, 'KP = 5, but must be at least 6')
  call d02jaf(2, constant, bc, 0.0_dp, 1.0_dp, 8, 10, c, w, 271, iw, ifail)
  call refused(2, 'LW = 271, but must be at least 272')
  call system(0.0_dp, 1.0_dp, 1, 10)
  call refused(1, 'K1 = 1')
  call system(0.0_dp, 1.0_dp, 8, 6)
  call refused(1, 'KP = 6')
  call system(0.0_dp, 1.0_dp, 32, 40)
  call refused(1, 'IC = 31, but must be at least 32')
  call d02jbf(2, element, bc, 0.0_dp, 1.0_dp, 8, 10, pair, 31, w, 859, iw, 20, ifail)
  call refused(2, 'LW = 859, but must be at least 860')
  call d02jbf(2, element, bc, 0.0_dp, 1.0_dp, 8, 10, pair, 31, w, 860, iw, 19, ifail)
  call refused(2, 'LIW = 19, but must be at least 20')

  call stop_trapping()
  do i = 1, 40, 13
    first_nan = i
    call single(2, constant, 0.0_dp, 1.0_dp, 8, 10)
    call ends_with(4, 'NaN or infinite at x = ')
    first_nan = i
    call system(0.0_dp, 1.0_dp, 8, 10)
    call ends_with(4, 'NaN or infinite at x = ')
  end do
  values(2) = nan()
  call single(2, constant, 0.0_dp, 1.0_dp, 8, 10)
  call refused(4, 'BC set RHS = NaN for I = 2')
  call finish()

contains

  subroutine single(n, cf, x0, x1, k1, kp)
    integer, intent(in) :: n, k1, kp
    procedure(constant) :: cf
    real(dp), intent(in) :: x0, x1
    call d02jaf(n, cf, bc, x0, x1, k1, kp, c, w, size(w), iw, ifail)
  end subroutine

  subroutine system(x0, x1, k1, kp)
    integer, intent(in) :: k1, kp
    real(dp), intent(in) :: x0, x1
    call d02jbf(2, element, bc, x0, x1, k1, kp, pair, 31, w, size(w), iw, size(iw), ifail)
  end subroutine

  subroutine published(got, want)
    real(dp), intent(in) :: got(:), want(:)
    call succeeds('the manual')
    call check_all('published', got, want, 0.5e-4_dp)
  end subroutine

  real(dp) function at(series, x0, x1, x)
    real(dp), intent(in) :: series(:), x0, x1, x
    integer :: hard
    hard = 0
    call e02akf(size(series), x0, x1, series, 1, size(series), x, at, hard)
  end function

  subroutine bc(i, j, rhs)
    integer, intent(in) :: i
    integer, intent(out) :: j
    real(dp), intent(out) :: rhs
    j = places(i)
    rhs = values(i)
  end subroutine

  real(dp) function constant(j, x)
    integer, intent(in) :: j
    real(dp), intent(in) :: x
    constant = spoilt(factors(j))
  end function

  real(dp) function euler(j, x)
    integer, intent(in) :: j
    real(dp), intent(in) :: x
    real(dp) :: terms(0:4)
    terms = [1/x**2, 0.0_dp, 0.0_dp, 1.0_dp, x]
    euler = terms(j)
  end function

  ! y'' + y = factors(0), as a system.
  real(dp) function element(i, j, x)
    integer, intent(in) :: i, j
    real(dp), intent(in) :: x
    element = spoilt(merge((i - 1)*factors(0), real(j - i, dp), j == 0))
  end function

end program
