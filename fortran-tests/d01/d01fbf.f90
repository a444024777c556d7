module d01fbf_problems
  use checks
  implicit none
  integer :: problem, calls
  real(dp) :: weight(600), abscis(600)
contains
  recursive real(dp) function f(ndim, x) result(y)
    integer :: ndim, ifail
    real(dp) :: x(ndim)
    real(dp), external :: d01fbf
    calls = calls + 1
    select case (problem)
    case (1); y = (x(1)*x(2)*x(3))**6/(x(4) + 2)**8*exp(-2*x(2) - x(3)**2/2)
    case (2); y = product(x)
    case (3); y = 0
    case (4); y = merge(nan(), 1.0_dp, calls == 3)
    case (5); y = huge(y)
    case (6)
      y = product(x)
      weight = 0
      abscis = 0
    case default
      problem = 2
      ifail = 0
      y = x(1)*d01fbf(2, [2, 2], 4, weight, abscis, f, ifail)
      problem = 7
    end select
    x = -99
    ndim = -99
  end function
end module

program test_d01fbf
  use d01fbf_problems
  implicit none
  real(dp), external :: d01fbf
  external :: d01baw, d01bax, d01bay, d01baz
  real(dp), parameter :: zero = 0, one = 1, two = 2
  real(dp) :: value
  integer :: ifail, j

  call capture_messages()
  ifail = 0
  call d01bbf(d01baz, one, two, 1, 4, weight(1), abscis(1), ifail)
  call d01bbf(d01bax, zero, two, 1, 4, weight(5), abscis(5), ifail)
  call d01bbf(d01baw, zero, one/2, 1, 4, weight(9), abscis(9), ifail)
  call d01bbf(d01bay, one, two, 1, 4, weight(13), abscis(13), ifail)
  call run(1, [4, 4, 4, 4], 16, 0, '')
  call check_close('published integral', value, 0.25065_dp, 0.5e-5_dp)
  call check_equal('points', calls, 256)

  call d01bcf(0, zero, two, zero, zero, 600, weight, abscis, ifail)
  call run(2, [600], 600, 0, '')
  call check_relative('one long rule', value, two, 1e-14_dp)
  call legendre(zero, two, 1, 20)
  call run(2, [(1, j = 1, 20)], 600, 0, '')
  call check_relative('twenty dimensions', value, two**20, 1e-15_dp)
  call legendre(two, zero, 2, 3)
  call run(7, [2], 2, 0, '')
  call check_relative('nested', value, -8*one, 1e-15_dp)
  call run(6, [2, 2, 2], 6, 0, '')
  call check_relative('reversed ranges, and FUN clears the rules', value, -8*one, 1e-15_dp)
  call legendre(one, one, 3, 2)
  call run(2, [3, 3], 6, 0, '')
  call check_close('empty ranges', value, zero, zero)
  call legendre(zero, two, 2, 2)
  call run(3, [2, 2], 4, 0, '')
  call check_close('zero integrand', value, zero, zero)

  call run(2, [integer ::], 4, 1, 'NDIM = 0, but must be from 1 to 20')
  call run(2, [(1, j = 1, 21)], 21, 1, 'NDIM = 21')
  call run(2, [2, 2], 3, 1, 'LWA = 3, but must be at least 4')
  call run(2, [2, 0], 4, 1, 'NPTVEC(2) = 0, but must be at least 1')
  call run(2, [2147483647, 2147483647, 6], 4, 1, 'LWA = 4, but must be at least 4294967300')
  call run(2, [(30, j = 1, 20)], 600, 1, 'asks for more than 1e17 points')
  call check('a refused call gives zero', value == 0 .and. calls == 0)
  call stop_trapping()
  call run(4, [2, 2], 4, 1, 'the integrand is NaN at x = [1.577')
  call check_equal('NaN ends the call at once', calls, 3)
  call run(5, [2, 2], 4, 1, 'the weighted sum overflows')
  abscis(3) = infinity()
  call run(2, [2, 2], 4, 1, 'ABSCIS(3) = inf, but must be finite')
  weight(4) = nan()
  call run(2, [2, 2], 4, 1, 'WEIGHT(4) = NaN, but must be finite')
  call finish()

contains

  subroutine legendre(a, b, points, copies)
    real(dp), intent(in) :: a, b
    integer, intent(in) :: points, copies
    integer :: k
    do k = 1, points*copies, points
      ifail = 0
      call d01bbf(d01baz, a, b, 0, points, weight(k), abscis(k), ifail)
    end do
  end subroutine

  subroutine run(which, nptvec, lwa, code, message)
    integer, intent(in) :: which, nptvec(:), lwa, code
    character(*), intent(in) :: message
    problem = which
    calls = 0
    ifail = -1
    value = d01fbf(size(nptvec), nptvec, lwa, weight, abscis, f, ifail)
    call check_equal(message, ifail, code)
    call check_message('message', message)
  end subroutine

end program
