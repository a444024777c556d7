module d01daf_problems
  use checks
  implicit none
  integer :: problem
contains
  real(dp) function lower(y)
    real(dp), intent(in) :: y
    lower = merge(y, 0.0_dp, problem == 3)
  end function

  real(dp) function upper(y)
    real(dp), intent(in) :: y
    select case (problem)
    case (1); upper = sqrt(1 - y**2)
    case (2); upper = pi/2
    case (3, 4); upper = 0
    case (9); upper = infinity()
    case default; upper = 1
    end select
  end function

  real(dp) function f(x, y)
    real(dp) :: x, y
    select case (problem)
    case (1); f = x + y
    case (2); f = y**2*(cos(x) + sin(x))
    case (3); f = x**9*y**11
    case (5); f = 0
    case (6); f = 1/sqrt(y)
    case (7); f = 1/sqrt(x)
    case (8); f = 1/sqrt(x*y)
    case default; f = nan()
    end select
    x = -99
    y = -99
  end function
end module

program test_d01daf
  use d01daf_problems
  implicit none
  real(dp), parameter :: zero = 0, one = 1
  real(dp) :: ans
  integer :: npts, ifail

  call capture_messages()
  call run(1, zero, one, 1e-6_dp, 0, '')
  call check_close('published integral', ans, 2*one/3, 1e-6_dp)
  call check_equal('published count', npts, 189)
  call run(2, zero, one, 1e-6_dp, 0, '')
  call check_close('in polar form', ans, 2*one/3, 1e-6_dp)
  call check_equal('published count', npts, 89)
  call run(3, one, zero, -1e-14_dp, 0, '')
  call check_close('a polynomial, both ranges reversed', ans, one/220, 1e-14_dp)
  call run(4, zero, one, 1e-6_dp, 0, '')
  call check('empty inner ranges', ans == 0 .and. npts == 0)
  call run(1, one, one, 1e-6_dp, 0, '')
  call check('empty outer range', ans == 0 .and. npts == 0)
  call run(5, zero, one, zero, 0, '')
  call check('zero integrand', ans == 0 .and. npts == 9)

  call run(6, zero, one, 1e-6_dp, 1, 'with ABSACC = 1e-6, the outer integral did not converge')
  call check_close('its result', ans, 2*one, 1e-2_dp)
  call run(7, zero, one, 1e-6_dp, 30, 'the outer integral converged, and 3 of the inner ones failed')
  call run(8, zero, one, 1e-6_dp, 2551, '255 of the inner ones')
  call stop_trapping()
  call run(9, zero, one, 1e-6_dp, 11, 'PHI1 = 0.0 and PHI2 = inf at y = 0.5')
  call run(10, zero, one, 1e-6_dp, 11, 'at y = 0.5, the integrand is NaN at x = 0.5')
  call check_equal('NaN ends the call at once', npts, 1)
  call run(1, nan(), one, 1e-6_dp, 1, 'YA = NaN, but must be finite')
  call finish()

contains

  subroutine run(which, ya, yb, absacc, code, message)
    integer, intent(in) :: which, code
    real(dp), intent(in) :: ya, yb, absacc
    character(*), intent(in) :: message
    problem = which
    ifail = -1
    call d01daf(ya, yb, lower, upper, f, absacc, ans, npts, ifail)
    call check_equal(message, ifail, code)
    call check_message('message', message)
  end subroutine

end program
