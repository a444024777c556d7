program test_d01bcf
  use checks
  implicit none
  real(dp), parameter :: published_x(7) = &
    [0.19304_dp, 1.0267_dp, 2.5679_dp, 4.9004_dp, 8.1822_dp, 12.734_dp, 19.396_dp]
  real(dp), parameter :: published_w(7) = &
    [0.49648_dp, 1.1776_dp, 1.9182_dp, 2.7718_dp, 3.8412_dp, 5.3807_dp, 8.4054_dp]
  real(dp), parameter :: c = 0.5_dp, d = 3.25_dp, one = 1, zero = 0
  real(dp), parameter :: exponents(7) = [-1 + 1e-15_dp, -0.8_dp, -0.5_dp, zero, 0.6_dp, 7*one, 84*one]
  real(dp), allocatable :: w(:), x(:), normal(:)
  real(dp) :: unset
  integer :: ifail, n, i, j

  call rule(-3, zero, one, zero, zero, 7)
  call check('published abscissae', all(abs(x/published_x - 1) < 5e-5_dp))
  call check('published weights', all(abs(w/published_w - 1) < 5e-5_dp))

  ! Each family's highest exact moment, and its weight function as the ratio of the two weights.
  unset = nan()
  do n = 1, 6
    call rule(0, one, 4*one, unset, unset, n)
    call moment('Legendre', x - 1, 3.0_dp**(2*n)/(2*n))
    call rule(1, one, 4*one, c, d, n)
    call moment('Jacobi', x - 1, 3**(c + d + 2*n)*beta(c + 1, d + 2*n))
    call rule(-1, one, 4*one, c, d, n)
    call adjusted((4 - x)**c*(x - 1)**d)
    call rule(1, one, 4*one, d, d, n)
    call moment('symmetric Jacobi', x - 1, 3**(2*d + 2*n)*beta(d + 1, d + 2*n))
    call rule(-1, one, 4*one, d, d, n)
    call adjusted(((4 - x)*(x - 1))**d)
    call rule(3, one, 2*one, c, unset, n)
    call moment('Laguerre', x - 1, exp(-2*one)*gamma(c + 2*n)/2**(c + 2*n))
    call rule(3, one, -2*one, c, unset, n)
    call moment('from minus infinity', 1 - x, exp(2*one)*gamma(c + 2*n)/2**(c + 2*n))
    call rule(-3, one, -2*one, c, unset, n)
    call adjusted((1 - x)**c*exp(2*x))
    call rule(5, one, 2*one, c, d, n)
    call moment('rational', 1/(x + 2), 3**(c - d - 2*n + 2)*beta(c + 1, d - c + 2*n - 2))
    call rule(5, -one, -2*one, c, d, n)
    call moment('from minus infinity', 1/(2 - x), 3**(c - d - 2*n + 2)*beta(c + 1, d - c + 2*n - 2))
    call rule(-5, -one, -2*one, c, d, n)
    call adjusted((-1 - x)**c/(2 - x)**d)

    call rule(2, one, 5*one, c, unset, n)
    call check_relative('exponential', sum(w*(x - 3)**(2*n - 2)), 2**(c + 2*n)/(c + 2*n - 1), 1e-13_dp)
    normal = w
    call even_adjusted(-2, one, 5*one, n)
    call adjusted(abs(x - 3)**c)
    call rule(4, one, 3*one, c, unset, n)
    call check_relative('Hermite', sum(w*(x - 1)**(2*n - 2)), &
                        gamma((c - 1)/2 + n)/3**((c - 1)/2 + n), 1e-13_dp)
    normal = w
    call even_adjusted(-4, one, 3*one, n)
    call adjusted(abs(x - 1)**c*exp(-3*(x - 1)**2))
  end do

  ! Hard parameters raise no floating-point exception.
  do i = 1, size(exponents)
    do j = 1, size(exponents)
      do n = 2, 302, 60
        call rule(1, -one, one, exponents(i), exponents(j), n)
        call check_relative('mass', sum(w), 2**(exponents(i) + exponents(j) + 1) &
                            *beta(exponents(i) + 1, exponents(j) + 1), 2e-13_dp)
      end do
    end do
  end do
  call rule(-4, zero, one, zero, zero, 3001)
  call check_relative('large Hermite rule', sum(w*exp(-x**2/50)), sqrt(50*pi), 1e-13_dp)
  call rule(-3, zero, one, zero, zero, 1000)
  call check_relative('large Laguerre rule', sum(w*exp(-x/50)), 50*one, 1e-13_dp)
  call rule(5, zero, one, one, 1e40_dp, 30)
  call check_relative('huge D', sum(w), 1e-80_dp, 1e-13_dp)

  call capture_messages()
  call fails(5, zero, one, 1e30_dp, 2e30_dp, 4, 1, 'the abscissae cannot be told apart')
  call fails(0, zero, one, c, d, 0, 2, 'N = 0, but must be at least 1')
  call fails(6, zero, one, c, d, 3, 2, 'ITYPE = 6, but must be from -5 to 5')
  call fails(-huge(1), zero, one, c, d, 3, 2, 'but must be from -5 to 5')
  call fails(0, one, one, c, d, 3, 3, 'A = 1.0, B = 1.0, but A must be less than B')
  call fails(1, zero, one, -one, d, 3, 3, 'C = -1.0, D = 3.25, but C must exceed -1')
  call fails(1, zero, one, c, -one, 3, 3, 'D must exceed -1')
  call fails(1, zero, one, 85*one, 85*one, 3, 3, 'C + D + 2 = 172.0, but must be at most 171')
  call fails(2, one, zero, c, d, 3, 3, 'A must be less than B')
  call fails(3, zero, zero, c, d, 3, 3, 'B must not be zero')
  call fails(3, zero, one, 171*one, d, 3, 3, 'C + 1 = 172.0')
  call fails(4, zero, -one, c, d, 3, 3, 'B must be positive')
  call fails(4, zero, one, 343*one, d, 3, 3, '(C + 1)/2 = 172.0')
  call fails(5, one, -one, c, d, 3, 3, 'A + B must not be zero')
  call fails(5, zero, one, c, 1.5_dp, 3, 3, 'D must exceed C + 1')
  call fails(3, zero, 1e-3_dp, 150*one, d, 3, 4, 'overflow in 3 of the weights')
  call check('the largest number', all(w == huge(one)))
  call fails(3, zero, one, zero, d, 300, 5, 'N = 300: underflow in')
  call check_relative('the other weights', sum(w), one, 1e-14_dp)
  call fails(-2, zero, one, -c, d, 3, 6, 'the central adjusted weight is indeterminate')
  call stop_trapping()
  call fails(4, nan(), one, c, d, 3, 3, 'A = NaN')
  call fails(3, zero, 1e-320_dp, c, d, 3, 3, 'the abscissae must not overflow')
  call finish()

contains

  real(dp) function beta(p, q)
    real(dp), intent(in) :: p, q
    beta = gamma(p)/gamma(p + q)*gamma(q)
  end function

  subroutine attempt(itype, a, b, c, d, n)
    integer, intent(in) :: itype, n
    real(dp), intent(in) :: a, b, c, d
    w = spread(7*one, 1, n)
    x = w
    call d01bcf(itype, a, b, c, d, n, w, x, ifail)
  end subroutine

  subroutine rule(itype, a, b, c, d, n)
    integer, intent(in) :: itype, n
    real(dp), intent(in) :: a, b, c, d
    ifail = 0
    call attempt(itype, a, b, c, d, n)
  end subroutine

  subroutine even_adjusted(itype, a, b, n)
    integer, intent(in) :: itype, n
    real(dp), intent(in) :: a, b
    ifail = 1
    call attempt(itype, a, b, c, unset, n)
    call check_equal('a central node', ifail, 6*mod(n, 2))
  end subroutine

  subroutine moment(family, variable, exact)
    character(*), intent(in) :: family
    real(dp), intent(in) :: variable(:), exact
    call check_relative(family, sum(w*variable**(2*n - 1)), exact, 1e-13_dp)
    normal = w
  end subroutine

  subroutine adjusted(weight_function)
    real(dp), intent(in) :: weight_function(:)
    call check('adjusted weights', all(abs(w*weight_function/normal - 1) < 1e-13_dp))
  end subroutine

  subroutine fails(itype, a, b, c, d, n, code, message)
    integer, intent(in) :: itype, n, code
    real(dp), intent(in) :: a, b, c, d
    character(*), intent(in) :: message
    ifail = -1
    call attempt(itype, a, b, c, d, n)
    call check_equal(message, ifail, code)
    call check_message('message', message)
    if (code <= 3) call check('no rule', all(w == 0 .and. x == 0))
  end subroutine

end program
