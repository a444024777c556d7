module regular_problems
  use checks
  implicit none
  integer, parameter :: mathieu = 1, p_changes_sign = 2, no_lambda = 3, not_a_number = 4, &
                        cliff = 5, p_is_zero = 6, oscillator = 7, step_in_lambda = 8, pole = 9
  integer :: problem, calls, counted, iterations, flags(15)
  real(dp) :: trials(15), misses(15), last(15)
contains
  subroutine coeffn(p, q, dqdl, x, elam, jint)
    real(dp) :: p, q, dqdl, x, elam
    integer :: jint
    calls = calls + jint
    p = 1
    q = elam - 10*cos(2*x)
    dqdl = 1
    select case (problem)
    case (p_changes_sign)
      p = (x - 1)*(x - 2)
    case (no_lambda)
      q = 1
      dqdl = 0
    case (not_a_number)
      if (x > 1 .and. x < 2) q = nan()
    case (cliff)
      if (x > 1) q = -1e40_dp
    case (p_is_zero)
      p = x
    case (oscillator)
      q = elam - x**2
    case (step_in_lambda)
      q = merge(20, 10, elam > 16)
    case (pole)
      q = merge(10, 20, elam > 16)
    end select
  end subroutine

  subroutine monit(nit, iflag, elam, finfo)
    integer :: nit, iflag
    real(dp) :: elam, finfo(15)
    iterations = iterations + 1
    call check_equal('NIT counts down from 14', nit, 15 - iterations)
    flags(iterations) = iflag
    trials(iterations) = elam
    misses(iterations) = finfo(1)
    counted = counted + nint(finfo(4))
    last = finfo
  end subroutine
end module

program test_d02kaf
  use regular_problems
  implicit none
  external :: d02kay
  real(dp), parameter :: exact = 17.096581684366_dp
  real(dp) :: bcond(3, 2), elam, delam, monitored, xl = 0, xr = pi
  integer :: ifail, digits

  ! The manual's problem, with its published figures.
  bcond(1, :) = 1
  bcond(2, :) = 0
  call capture_messages()
  do digits = 12, 5, -1
    call solve(mathieu, 4, 10.0_dp**(-digits), 0, '')
    call check_close('DELAM is honest', elam, exact, delam)
    call check_relative('DELAM is near the tolerance', delam, 0.6_dp*elam/10.0_dp**digits, 0.66_dp)
  end do
  call check_close('published eigenvalue', elam, 17.097_dp, 0.5e-3_dp)
  call check_close('left sensitivity', bcond(3, 1), -0.90657_dp, 1e-3_dp)
  call check_close('right sensitivity', bcond(3, 2), 0.90657_dp, 1e-3_dp)
  call check_same('the first two trials', trials(:2), [15.0_dp, 19.0_dp])
  call check('the phases', all(flags(:2) == 1) .and. all(flags(3:iterations) == 2))
  call check_close('published miss-distance', misses(1), -0.32_dp, 0.1_dp)
  call check('FINFO(2)', last(2) < 0 .and. last(2) > -delam)
  call check('FINFO(8:15)', all(last(8:) == 0))
  call check('no more than the published work', calls <= 1570 .and. iterations <= 7)

  monitored = elam
  elam = 15
  delam = 4
  call d02kaf(xl, xr, coeffn, bcond, 4, 10.0_dp**(-5), elam, delam, d02kay, ifail)
  call check_same('D02KAY', [elam], [monitored])

  call solve(mathieu, 4, 1e-6_dp, 0, '', step=0.0_dp)
  call check_same('the default step', trials(:2), [15.0_dp, 18.75_dp])
  call solve(mathieu, 4, 1e-6_dp, 0, '', step=-3.0_dp)
  call check_close('a step the wrong way', elam, exact, delam)

  call solve(mathieu, -1, 1e-5_dp, 1, 'K = -1, but must be at least 0')
  call solve(mathieu, 4, 0.0_dp, 1, 'TOL = 0.0, but must be positive')
  call solve(p_is_zero, 4, 1e-5_dp, 2, 'p is zero where a boundary condition holds')
  call solve(p_changes_sign, 4, 1e-5_dp, 3, 'must not vanish or change sign')
  call check('the place', flags(iterations) == -3 .and. last(9) == 1 .and. last(10) >= 1)
  call solve(step_in_lambda, 4, 1e-9_dp, 4, 'after 15 iterations')
  call check_close('the bracket so far', elam, 16.0_dp, delam)
  call solve(no_lambda, 4, 1e-5_dp, 5, 'did not enclose the eigenvalue')
  call check_same('the range searched', [elam, delam], &
                  [minval(trials(:10)), maxval(trials(:10)) - minval(trials(:10))])
  call solve(cliff, 4, 1e-5_dp, 7, 'the step has become too short')
  call check_close('the last mesh point', last(15), 1.0_dp, 1e-9_dp)
  call solve(mathieu, 4, 1e-20_dp, 8, 'rounding errors')
  call check_close('as good as can be', elam, exact, 1e-11_dp)
  call solve(pole, 4, 1e-2_dp, 9, 'jumps across zero')
  xl = 2
  call solve(cliff, 4, 1e-5_dp, 6, 'the first step is too short')
  xl = 4
  call solve(mathieu, 4, 1e-5_dp, 12, 'XL = 4.0 and XR = 3.14')

  ! Shots from end to end would need bisection, and far more than 15 iterations.
  xl = -10
  xr = 10
  call solve(oscillator, 3, 1e-10_dp, 0, '')
  call check_close('a deep well', elam, 7.0_dp, delam)

  call stop_trapping()
  call solve(not_a_number, 4, 1e-5_dp, 7, 'q = NaN')
  call check_equal('IFLAG', flags(iterations), -7)
  call solve(mathieu, 4, nan(), 1, 'TOL = NaN')
  call solve(mathieu, 4, 1e-5_dp, 1, 'DELAM = inf', step=infinity())
  bcond(1, 2) = 0
  call solve(mathieu, 4, 1e-5_dp, 2, 'the boundary values are 0.0 and 0.0')
  call check('the right end', flags(1) == -2 .and. last(9) == 2 .and. last(10) == xr)
  call finish()

contains

  subroutine solve(which, k, tol, code, message, step)
    integer, intent(in) :: which, k, code
    real(dp), intent(in) :: tol
    character(*), intent(in) :: message
    real(dp), intent(in), optional :: step
    problem = which
    calls = 0
    counted = 0
    iterations = 0
    elam = 15
    delam = 4
    if (present(step)) delam = step
    ifail = -1
    call d02kaf(xl, xr, coeffn, bcond, k, tol, elam, delam, monit, ifail)
    call check_equal('IFAIL: '//message, ifail, code)
    call check_message('message', message)
    call check_equal('FINFO(4) counts every call', counted, calls)
  end subroutine

end program
