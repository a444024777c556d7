include 'airy_well.inc'

program test_d02kdf
  use checks
  use airy_well
  implicit none
  real(dp) :: hmax(2, 6), elam, delam, tol = 1e-4_dp
  integer :: m = 4, k = 11, maxit, most_iterations = 0, maxfun = 0, ifail

  ! The manual's problem. Its sensitivities are those published for D02KEF, which are the true ones.
  call capture_messages()
  xpoint(:4) = [0.0_dp, 0.1_dp, 30.0_dp, 30.0_dp]
  hmax(1, 1) = 0
  call solve(sound, 0, '')
  call check_close('eigenvalue', elam, exact, delam)
  call check('DELAM', delam <= tol*elam)
  call check_close('left sensitivity', hmax(1, 3), -0.015_dp, 0.5e-3_dp)
  call check_close('right sensitivity', hmax(1, 4), 0.0_dp, 0.5e-3_dp)
  call check('no more than the published work', calls <= 5950 .and. iterations <= 12)

  hmax(1, 1) = 0.05_dp
  call solve(sound, 0, '')
  call check('HMAX limits the step', last(5) >= 598 .and. last(7) > 500)
  call check_same('HMAX is kept', hmax(1, :1), [0.05_dp])
  hmax(1, 1) = 0

  most_iterations = 3
  call solve(sound, 4, 'after 3 iterations')
  call check_close('the bracket so far', elam, exact, delam)
  most_iterations = 0
  maxfun = 50
  call solve(sound, 6, 'the evaluations allowed were used up')
  call check('MAXFUN', calls == 50 .and. last_flag == -6 .and. delam == 1)
  maxfun = 700
  call solve(sound, 0, '')
  maxfun = 0
  call solve(negative_p, 3, 'p = -1.0, but must not vanish or change sign')
  call check('the place', last_flag == -3 .and. last(9) == 1 .and. last(10) > 5 .and. last(15) <= 5)
  call check('the state', all(last(:2) == 0) .and. last(11) > 0 .and. last(14) > 0)
  call solve(no_lambda, 5, 'did not enclose')
  call check_equal('ten trials', iterations, 10)
  call solve(wall, 8, 'the step has become too short')
  call solve(turning_condition, 10, 'jumps across zero')
  tol = 1e-17_dp
  call solve(sound, 9, 'rounding errors')
  call check('as good as can be', abs(elam - exact) < 1e-6_dp .and. delam < 1e-11_dp)
  tol = 1e-4_dp

  ! Break-points, and an infinite end.
  m = 6
  xpoint = [0.0_dp, 0.1_dp, 2.0_dp, 20.0_dp, 30.0_dp, infinity()]
  hmax(1, :3) = 0
  call solve(sound, 0, '')
  call check_close('with break-points', elam, exact, delam)
  call check_close('left sensitivity', hmax(1, 5), -0.015_dp, 0.5e-3_dp)
  call check('JINT names the sub-interval', in_interval)
  call solve(wall, 7, 'the first step is too short')
  call check('the sub-interval', last(9) == 2 .and. last(10) == 2)
  call solve(zero_on_right, 2, 'at x = 30.0,')
  call check('the right end', last(9) == m - 2 .and. last(10) == 30 .and. all(last(11:) == 0))

  m = 3
  call refused(1, 'M = 3, but must be at least 4')
  m = 6
  k = -1
  call refused(2, 'K = -1')
  k = 11
  tol = -1
  call refused(3, 'TOL = -1.0')
  tol = 1e-4_dp
  xpoint(4) = 2
  call refused(4, 'XPOINT(3) = 2.0 and XPOINT(4) = 2.0')
  call check('the position', hmax(2, 2) == 4)
  xpoint(4) = 20

  call stop_trapping()
  call solve(nan_on_left, 2, 'the boundary values are NaN and 2.0')
  call check('the left end', last(9) == 0 .and. last(10) == 0.1_dp)
  call solve(nan_later, 8, 'its derivative is NaN')
  call check_equal('no call after the NaN', calls, 701)
  hmax(1, 2) = nan()
  call refused(5, 'HMAX(1,2) = NaN')
  xpoint(5) = infinity()
  call refused(4, 'XPOINT(5) = inf')
  call finish()

contains

  subroutine solve(with, code, message)
    integer, intent(in) :: with, code
    character(*), intent(in) :: message
    flaw = with
    elam = 14
    delam = 1
    maxit = most_iterations
    call reset(maxit)
    ifail = -1
    call d02kdf(xpoint, m, coeffn, bdyval, k, tol, elam, delam, hmax, maxit, maxfun, monit, ifail)
    call check_equal('IFAIL: '//message, ifail, code)
    call check_message('message', message)
    call check_equal('MAXIT on exit', maxit, most_iterations - iterations)
  end subroutine

  subroutine refused(reason, message)
    integer, intent(in) :: reason
    character(*), intent(in) :: message
    call solve(sound, 1, message)
    call check_same('HMAX(2,1), and nothing else', [hmax(2, 1), elam, delam], [reason, 14, 1]*1.0_dp)
  end subroutine

end program
