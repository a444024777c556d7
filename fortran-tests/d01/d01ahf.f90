module d01ahf_problems
  use checks
  implicit none
  integer :: problem, calls
contains
  recursive real(dp) function f(x) result(y)
    real(dp) :: x, relerr
    real(dp), external :: d01ahf
    integer :: npts, ifail
    calls = calls + 1
    select case (problem)
    case (1); y = 4/(1 + x**2)
    case (2); y = log(x)/sqrt(x)
    case (3); y = 1/sqrt((1 - x)*(1 + x))
    case (4); y = 1/((x - 0.3_dp)**2 + 1e-8_dp)
    case (5); y = 0
    case (6); y = 1/x**2
    case (7); y = merge(nan(), 0.0_dp, x < -1)
    case (8); y = exp(-x**2)
    case (9); y = 1/x
    case (10); y = cos(x)
    case default
      problem = 2
      ifail = 0
      y = d01ahf(0.0_dp, x, 1e-11_dp, npts, relerr, f, 0, ifail)
      problem = 11
    end select
    x = -99
  end function
end module

program test_d01ahf
  use d01ahf_problems
  implicit none
  real(dp), external :: d01ahf
  real(dp), parameter :: zero = 0, one = 1
  real(dp) :: value, relerr, first
  integer :: npts, ifail

  call succeeds(1, zero, one, 1e-5_dp, pi)
  call check_close('published estimate', relerr, 0.58e-8_dp, 0.005e-8_dp)
  call check_equal('published count', npts, 15)
  call succeeds(1, one, zero, 1e-14_dp, -pi)
  call succeeds(1, one, one, 1e-5_dp, zero)
  call succeeds(2, zero, one, 1e-12_dp, -4*one)
  call succeeds(2, zero, 1e40_dp, 1e-10_dp, 2e20_dp*(log(1e40_dp) - 2))
  call succeeds(3, -one, one, 1e-11_dp, pi)
  call succeeds(4, zero, one, 1e-9_dp, 1e4_dp*(atan(7e3_dp) + atan(3e3_dp)))
  first = value
  call succeeds(4, zero, one, 1e-9_dp, first)
  call check_same('a run repeats', [value], [first])
  call succeeds(5, zero, one, 1e-9_dp, zero)
  call succeeds(8, -1e3_dp, 38*one, 1e-9_dp, sqrt(pi))
  call succeeds(8, -1e4_dp, 1e4_dp, 1e-9_dp, sqrt(pi))
  call succeeds(11, zero, one, 1e-8_dp, -32*one/9)

  call capture_messages()
  call fails(4, zero, one, 1e-9_dp, 100, 1, 'NLIMIT = 100: the tolerance was not met')
  call check('the limit is kept', npts <= 100 .and. relerr > 1e-9_dp)
  call fails(1, zero, one, 1e-9_dp, 1, 1, 'NLIMIT = 1:')
  call fails(10, zero, pi, 1e-9_dp, -5, 1, 'round-off')
  call check_close('an integral that vanishes', value, zero, 1e-15_dp)
  call fails(6, zero, one, 1e-3_dp, 0, 2, 'behaves too badly near x =')
  call fails(9, zero, one, 1e-2_dp, 0, 2, 'behaves too badly near x =')
  call fails(1, zero, one, zero, 0, 3, 'EPSR = 0.0, but must be positive')
  call stop_trapping()
  call fails(1, zero, infinity(), 1e-3_dp, 0, 3, 'B = inf, but must be finite')
  call fails(7, -1.5_dp, 1.5_dp, 1e-3_dp, 0, 2, 'the integrand is NaN at x = -1.16')
  call check_equal('NaN ends the call at once', npts, 2)
  call finish()

contains

  subroutine integrate(which, a, b, epsr, nlimit)
    integer, intent(in) :: which, nlimit
    real(dp), intent(in) :: a, b, epsr
    problem = which
    calls = 0
    ifail = -1
    value = d01ahf(a, b, epsr, npts, relerr, f, nlimit, ifail)
    if (which < 11) call check_equal('NPTS', npts, calls)
  end subroutine

  subroutine succeeds(which, a, b, epsr, exact)
    integer, intent(in) :: which
    real(dp), intent(in) :: a, b, epsr, exact
    call integrate(which, a, b, epsr, 0)
    call check_equal('IFAIL', ifail, 0)
    call check_relative('integral', value, exact, epsr)
    call check('RELERR', relerr <= epsr)
  end subroutine

  subroutine fails(which, a, b, epsr, nlimit, code, message)
    integer, intent(in) :: which, nlimit, code
    real(dp), intent(in) :: a, b, epsr
    character(*), intent(in) :: message
    call integrate(which, a, b, epsr, nlimit)
    call check_equal(message, ifail, code)
    call check_message('message', message)
  end subroutine

end program
