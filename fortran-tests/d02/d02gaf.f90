include 'boundary_value.inc'

program test_d02gaf
  use checks
  use boundary_value
  implicit none
  integer, parameter :: room = 400
  real(dp) :: u(2, 2), v(2, 2), x(room), y(2, room), w(45*room + 48), given(5)
  integer :: iw(7*room + 23), np, i

  call prepare()
  call manual()

  v = reshape([0, 1, 0, 1], [2, 2])
  call branch('the lower branch, from the default mesh', 2.0_dp, 1e-9_dp, 0)
  call branch('close to the fold', 4.7_dp, 1e-6_dp, 0)
  given = [0.0_dp, 0.123_dp, 0.5_dp, 0.5000001_dp, 1.0_dp]
  x(:5) = given
  call branch('an uneven mesh', 3.0_dp, 1e-8_dp, 5)
  call check('the given points are kept', all([(any(x(:np) == given(i)), i=1, 5)]))
  call branch('the last mesh again', 3.1_dp, 1e-8_dp, np)
  x = spaced(0.0_dp, 1.0_dp, room)
  w = huge(w)
  call branch('a full mesh, whose check nearly fills W', 3.0_dp, 1e-10_dp, room)
  call check('W holds the matrix', any(w /= huge(w)))
  call check('nothing is written past LW', all(w(26*room + 25:) == huge(w)))

  ifail = 111
  call solve(bratu, 1.0_dp, 1e-4_dp, room, 0)
  call ends_with(0, 'D02GAF monitoring information')
  ifail = 101
  call solve(bratu, 1.0_dp, 1e-4_dp, room, 0)
  call ends_with(0, 'correction 1: estimated error')
  ifail = 1
  call solve(bratu, 1.0_dp, 0.0_dp, room, 0)
  call ends_with(1, '')

  u(2, :) = 1
  call solve(oscillator, 2*pi, 1e-6_dp, room, 0)
  call succeeds('many solutions')
  call check_all('one of them', y(1, :np), y(2, 1)*sin(x(:np)), 1e-6_dp)
  u(1, 2) = 1
  call solve(oscillator, 2*pi, 1e-6_dp, room, 0)
  call ends_with(4, 'the estimated error is')

  u = 0
  lambda = 3.6_dp
  call solve(bratu, 1.0_dp, 1e-4_dp, room, 0)
  call ends_with(2, 'there is no solution')
  lambda = bratu_lambda(2.0_dp)
  call solve(bratu, 1.0_dp, 1e-18_dp, room, 0)
  call ends_with(3, 'TOL = 1e-18 cannot be met')
  call check_all('the result at rounding level', y(1, :np), bratu_solution(2.0_dp, x(:np)), 1e-13_dp)
  u(1, 2) = 1
  call solve(oscillator, 100.0_dp, 1e-6_dp, 32, 0)
  call ends_with(4, 'MNP = 32 is too few mesh points for TOL = 1e-6')
  call check_equal('all the points were used', np, 32)
  call bad_arguments()

  call stop_trapping()
  u = 0
  do i = 1, 200, 13
    first_nan = i
    call solve(bratu, 1.0_dp, 1e-8_dp, room, 0)
    call check('a prompt end', calls < i + 2000)
    call ends_with(2, 'the derivative is NaN or infinite at x = ')
  end do
  u(2, 2) = nan()
  call solve(bratu, 1.0_dp, 1e-4_dp, room, 0)
  call refused(1, 'U(2,2) = NaN')
  call finish()

contains

  subroutine manual()
    real(dp) :: u(3, 2), v(3, 2), y(3, 40)
    u = reshape([0, 0, 0, 10, 1, 0], [3, 2])
    v = reshape([0, 0, 1, 1, 0, 1], [3, 2])
    np = 26
    x(:np) = spaced(0.0_dp, 10.0_dp, np)
    lambda = 0
    call d02gaf(u, v, 3, 0.0_dp, 10.0_dp, 1e-3_dp, falkner_skan, 40, x, y, np, w, 1928, iw, 303, ifail)
    call succeeds('Blasius')
    call check_equal('published NP', np, 26)
    call check_all('published', [y(:, 1), y(:, 6), y(1, 26)], &
                   [0.0_dp, 0.0_dp, 0.4695_dp, 0.8864_dp, 0.8163_dp, 0.2558_dp, 8.7828_dp], 1e-4_dp)
    lambda = 0.2_dp
    call d02gaf(u, v, 3, 0.0_dp, 10.0_dp, 1e-3_dp, falkner_skan, 40, x, y, np, w, 1928, iw, 303, ifail)
    call succeeds('Falkner-Skan')
    call check_equal('published NP', np, 26)
    call check_all('published', [y(:, 1), y(:, 6), y(1, 26)], &
                   [0.0_dp, 0.0_dp, 0.6865_dp, 1.0670_dp, 0.8939_dp, 0.1821_dp, 9.0155_dp], 1e-4_dp)
  end subroutine

  subroutine falkner_skan(x, y, f)
    real(dp), intent(in) :: x, y(3)
    real(dp), intent(out) :: f(3)
    f = [y(2), y(3), -y(1)*y(3) - lambda*(1 - y(2)**2)]
  end subroutine

  subroutine solve(fcn, b, tol, mnp, points)
    procedure(bratu) :: fcn
    real(dp), intent(in) :: b, tol
    integer, value :: mnp, points
    np = points
    call d02gaf(u, v, 2, 0.0_dp, b, tol, fcn, mnp, x, y, np, w, 26*mnp + 24, iw, 5*mnp + 14, ifail)
  end subroutine

  subroutine branch(what, theta, tol, points)
    character(*), intent(in) :: what
    real(dp), intent(in) :: theta, tol
    integer, value :: points
    u = 0
    lambda = bratu_lambda(theta)
    call solve(bratu, 1.0_dp, tol, room, points)
    call succeeds(what)
    call check_all(what, y(1, :np), bratu_solution(theta, x(:np)), tol)
    call check_all(what, y(2, :np), bratu_slope(theta, x(:np)), tol)
  end subroutine

  subroutine bad_arguments()
    call solve(bratu, 1.0_dp, -1.0_dp, room, 0)
    call refused(1, 'TOL = -1.0')
    call solve(bratu, 0.0_dp, 1e-4_dp, room, 0)
    call refused(1, 'A = 0.0 and B = 0.0')
    call solve(bratu, 1.0_dp, 1e-4_dp, 31, 0)
    call refused(1, 'MNP = 31, but must be at least 32')
    call solve(bratu, 1.0_dp, 1e-4_dp, 32, 3)
    call refused(1, 'NP = 3, but must be 0 or from 4 to MNP = 32')
    call solve(bratu, 1.0_dp, 1e-4_dp, 32, 33)
    call refused(1, 'NP = 33')
    x(:4) = [0.0_dp, 0.5_dp, 0.5_dp, 1.0_dp]
    call solve(bratu, 1.0_dp, 1e-4_dp, 32, 4)
    call refused(1, 'X(2) = 0.5 and X(3) = 0.5')
    x(3) = 0.7_dp
    call solve(bratu, 2.0_dp, 1e-4_dp, 32, 4)
    call refused(1, 'X(4) = 1.0, but must be B = 2.0')
    call d02gaf(u, v, 1, 0.0_dp, 1.0_dp, 1e-4_dp, bratu, 32, x, y, np, w, 856, iw, 174, ifail)
    call refused(1, 'N = 1')
    call d02gaf(u, v, 2, 0.0_dp, 1.0_dp, 1e-4_dp, bratu, 32, x, y, np, w, 855, iw, 174, ifail)
    call refused(1, 'LW = 855, but must be at least 856')
    call d02gaf(u, v, 2, 0.0_dp, 1.0_dp, 1e-4_dp, bratu, 32, x, y, np, w, 856, iw, 173, ifail)
    call refused(1, 'LIW = 173, but must be at least 174')
    v(2, 1) = 0
    call solve(bratu, 1.0_dp, 1e-4_dp, room, 0)
    call refused(1, 'V marks 3 values as known')
    v(1, 2) = 1
    call solve(bratu, 1.0_dp, 1e-4_dp, room, 0)
    call refused(1, 'each end must have one')
    v = reshape([0, 1, 0, 1], [2, 2])
  end subroutine

end program
