module d01arf_problems
  use checks
  implicit none
  integer :: problem
contains
  real(dp) function f(x)
    real(dp), intent(in) :: x
    select case (problem)
    case (1); f = 4/(1 + x**2)
    case (2); f = x**0.125_dp
    case (3); f = sin(x)
    case (4); f = 1/x**2
    case (5); f = merge(nan(), 0.0_dp, x < -1)
    case (6); f = x**3/sqrt(x**6 + 1e-30_dp)
    case default; error stop 'FUN must not be called'
    end select
  end function
end module

program test_d01arf
  use d01arf_problems
  implicit none
  real(dp), parameter :: zero = 0, one = 1
  real(dp) :: alpha(390), acc, ans
  integer :: n, ifail

  call capture_messages()
  alpha = nan()
  call run(1, zero, one, zero, 1e-5_dp, 0, 0, 0, '')
  call check_close('published integral', ans, 3.14159_dp, 0.5e-5_dp)
  call check_close('published estimate', acc, 0.18e-7_dp, 0.005e-7_dp)
  call check_equal('published count', n, 15)
  call part(zero, one, 3, 'ALPHA holds no expansion')
  call run(2, one, 2*one, zero, 1e-5_dp, 0, 1, 0, '')
  call check_close('published integral', ans, 1.04979_dp, 0.5e-5_dp)
  call check_close('published estimate', acc, 0.59e-6_dp, 0.005e-6_dp)
  call check_equal('published count', n, 7)
  call check_same('the layout', alpha(385:), [one, 2*one, one, zero, 1011806001*one, 6*one])
  call check_relative('the first coefficient', alpha(1), ans/2, 1e-15_dp)
  call part(1.2_dp, 1.8_dp, 0, '')
  call check_close('published indefinite integral', ans, 0.63073_dp, 0.5e-5_dp)
  call part(0.5_dp, 1.8_dp, 4, 'A = 0.5 and B = 1.8, but the expansion runs from 1.0 to 2.0')

  call run(1, one, zero, zero, zero, 10, 1, 0, '')
  call check_relative('default accuracy, reversed', ans, -pi, 1e-15_dp)
  call part(0.25_dp, one, 0, '')
  call check_relative('part of a reversed range', ans, pi - 4*atan(0.25_dp), 1e-13_dp)
  call run(1, zero, one, -1e-3_dp, zero, 9, 0, 0, '')
  call check_equal('negative RELACC', n, 7)
  call run(3, -9*one, 9*one, 1e-10_dp, zero, 9, 1, 0, '')
  call part(2*one, zero, 0, '')
  call check_close('an odd function', ans, cos(2*one) - 1, 1e-9_dp)
  call run(1, one, one, zero, zero, 9, 1, 0, '')
  call check_close('empty range', ans, zero, zero)
  call part(one, one, 3, 'range of non-zero length')

  call run(1, zero, one, 1e-9_dp, zero, 3, 1, 1, 'with N = 7, the tolerance was not met')
  call part(zero, 0.5_dp, 1, 'the expansion from 0.0 to 1.0 did not converge')
  call check_close('its result', ans, 4*atan(0.5_dp), 1e-3_dp)
  call run(6, -one, one, zero, 1e-9_dp, 9, 1, 0, '')
  call part(zero, 0.5_dp, 1, 'did not converge')
  call run(1, zero, one, 1e-9_dp, zero, 1, 0, 1, 'with N = 1,')
  call run(4, zero, one, 1e-3_dp, zero, 0, 1, 1, 'with N = 511,')
  call check_close('the longest expansion', alpha(390), 384*one, zero)
  call run(0, zero, one, zero, zero, 9, 3, 2, 'IPARM = 3, but must be from 0 to 2')
  call stop_trapping()
  call part(nan(), one, 4, 'A = NaN')
  call run(0, zero, one, nan(), zero, 9, 0, 2, 'RELACC = NaN, but must be finite')
  call run(5, -1.5_dp, 1.5_dp, 1e-3_dp, zero, 9, 1, 1, 'with N = 2, the integrand is NaN at x = -1.16')
  call part(zero, one, 3, 'ALPHA holds no expansion')
  call finish()

contains

  subroutine run(which, a, b, relacc, absacc, maxrul, iparm, code, message)
    integer, intent(in) :: which, maxrul, iparm, code
    real(dp), intent(in) :: a, b, relacc, absacc
    character(*), intent(in) :: message
    problem = which
    ifail = -1
    call d01arf(a, b, f, relacc, absacc, maxrul, iparm, acc, ans, n, alpha, ifail)
    call check_equal(message, ifail, code)
    call check_message('message', message)
  end subroutine

  subroutine part(a, b, code, message)
    real(dp), intent(in) :: a, b
    integer, intent(in) :: code
    character(*), intent(in) :: message
    n = -7
    call run(0, a, b, nan(), nan(), 0, 2, code, message)
    call check_equal('N is not used', n, -7)
  end subroutine

end program
