! What the tests of the QUADPACK-based routines share: their outputs, and some integrands.
module adaptive
  use checks
  implicit none
  integer, parameter :: lw = 800, liw = 400
  real(dp) :: result, abserr, w(lw)
  integer :: iw(liw), ifail, calls

contains

  ! Prepares for a call that may fail.
  subroutine prepare()
    call capture_messages()
    ifail = -1
    calls = 0
  end subroutine

  ! The last call succeeded, and its estimate holds.
  subroutine succeeds(what, exact)
    character(*), intent(in) :: what
    real(dp), intent(in) :: exact
    call check_equal(what//': IFAIL', ifail, 0)
    call check_close(what, result, exact, abserr + 4*epsilon(exact)*abs(exact))
    call check_message(what//': silent', '')
    call prepare()
  end subroutine

  ! The last call gave the manual's figures, each to its last printed place.
  subroutine published(value, place, estimate, evaluations, subintervals)
    real(dp), intent(in) :: value, place, estimate
    integer, intent(in) :: evaluations, subintervals
    call check_close('published RESULT', result, value, place/2)
    call check_close('published ABSERR', abserr, estimate, 10.0_dp**(floor(log10(estimate)) - 1)/2)
    call check_equal('published evaluations', calls, evaluations)
    call check_equal('published subintervals', iw(1), subintervals)
    call check_equal('published IFAIL', ifail, 0)
    call prepare()
  end subroutine

  subroutine fails(code, message)
    integer, intent(in) :: code
    character(*), intent(in) :: message
    call check_equal(message, ifail, code)
    call check_message('message', message)
    call prepare()
  end subroutine

  ! The last call was refused, without a call of the integrand.
  subroutine refused(code, message)
    integer, intent(in) :: code
    character(*), intent(in) :: message
    call check(message//': outputs', calls == 0 .and. result == 0 .and. abserr == 0)
    call fails(code, message)
  end subroutine

  ! The last call met NaN in its first rule, and stopped there.
  subroutine stops_at_nan(code)
    integer, intent(in) :: code
    call check('NaN ends the call at once', calls <= 61)
    call check('NaN leaves no plausible result', result /= result .and. abserr > huge(abserr))
    call fails(code, 'the integrand is NaN at x = -1.')
  end subroutine

  ! W holds subintervals that tile a..b, and whose values add up to RESULT within their errors.
  subroutine check_partition(a, b)
    real(dp), intent(in) :: a, b
    integer :: n, i
    n = iw(1)
    call check('W: one first subinterval', count(w(1:n) == a) == 1)
    call check('W: no gaps', all([(count([w(1:n), b] == w(n + i)) == 1, i=1, n)]))
    call check('W: errors', all(w(2*n + 1:3*n) >= 0))
    call check_close('W: values', sum(w(3*n + 1:4*n)), result, sum(w(2*n + 1:3*n)))
  end subroutine

  real(dp) function counted(value)
    real(dp), intent(in) :: value
    calls = calls + 1
    counted = value
  end function

  real(dp) function one(x)
    real(dp), intent(in) :: x
    one = counted(1 + 0*x)
  end function

  real(dp) function decay(x)
    real(dp), intent(in) :: x
    decay = counted(exp(-abs(x)))
  end function

  real(dp) function inverse_root(x)
    real(dp), intent(in) :: x
    inverse_root = counted(0.0_dp)
    if (x /= 0) inverse_root = 1/sqrt(abs(x))
  end function

  real(dp) function inverse_square(x)
    real(dp), intent(in) :: x
    inverse_square = counted(0.0_dp)
    if (x /= 0) inverse_square = 1/x**2
  end function

  ! Not integrable, at a point that bisection closes in on until it runs out of digits.
  real(dp) function pole(x)
    real(dp), intent(in) :: x
    pole = counted(1/max(abs(x - 1/sqrt(2.0_dp)), 1e-20_dp))
  end function

  ! Smooth, but for noise in the seventh digit.
  real(dp) function noisy(x)
    real(dp), intent(in) :: x
    noisy = counted(exp(x)*(1 + 1e-7_dp*sin(1e12_dp*x)))
  end function

  ! So singular at 0 that rounding errors spoil extrapolation before it converges.
  real(dp) function barely_integrable(x)
    real(dp), intent(in) :: x
    barely_integrable = counted(0.0_dp)
    if (x /= 0) barely_integrable = abs(x)**(-0.95_dp)*log(abs(x))**2*exp(-abs(x))
  end function

  real(dp) function slow_tail(x)
    real(dp), intent(in) :: x
    slow_tail = barely_integrable(1/x)/x**2
  end function

  real(dp) function nan_on_left(x)
    real(dp), intent(in) :: x
    nan_on_left = counted(merge(nan(), 0.0_dp, x < -1))
  end function

end module
