! D02LAF with D02LXF, D02LYF and D02LZF.
module nystrom_problems
  use checks
  implicit none
  integer :: evaluations = 0
  real(dp) :: farthest = 0
contains
  subroutine kepler(n, t, y, f)
    integer :: n
    real(dp) :: t, y(n), f(n)
    f = -y/norm2(y)**3
    evaluations = evaluations + 1
    farthest = max(farthest, t)
  end subroutine

  subroutine careless_kepler(n, t, y, f)
    integer :: n
    real(dp) :: t, y(n), f(n)
    call kepler(n, t, y, f)
    y = 7
    t = 7
    n = 7
  end subroutine

  ! y1 = 1/(1 - t) and y2 = 0
  subroutine pole(n, t, y, f)
    integer :: n
    real(dp) :: t, y(n), f(n)
    f = 2*y**3
  end subroutine

  subroutine nan_after_one(n, t, y, f)
    integer :: n
    real(dp) :: t, y(n), f(n)
    f = -y
    if (t > 1) f(2) = nan()
  end subroutine
end module

program test_d02laf
  use nystrom_problems
  implicit none
  integer, parameter :: low_length = 16 + 11*2, high_length = 16 + 20*2
  real(dp), parameter :: y0(2) = [0.5_dp, 0.0_dp], yp0(2) = [0.0_dp, sqrt(3.0_dp)], defaults(2) = 0
  real(dp) :: t, y(2), yp(2), ydp(2), rwork(high_length + 1), ywant(2), ypwant(2)
  real(dp) :: hnext, hused, hstart, thres(2), thresp(2)
  integer :: ifail, length, nsucc, nfail, natt
  logical :: start

  call published_table()
  call modes_agree(.false.)
  call modes_agree(.true.)
  call options()
  call capture_messages()
  call setup_failures()
  call call_order()
  call warnings()
  call stop_trapping()
  call hopeless_problems()
  call finish()

contains

  ! The orbit of eccentricity 0.5, in the least workspace.
  subroutine begin(tol, one_step, high, maxstp)
    real(dp), intent(in) :: tol
    logical, intent(in) :: one_step, high
    integer, intent(in) :: maxstp
    t = 0
    y = y0
    yp = yp0
    evaluations = 0
    farthest = 0
    length = merge(high_length, low_length, high)
    rwork(length + 1) = 42
    start = .true.
    ifail = 0
    call d02lxf(2, 0.0_dp, tol, defaults, defaults, maxstp, start, one_step, high, rwork, length, ifail)
  end subroutine

  subroutine advance(fcn, tend)
    external :: fcn
    real(dp), intent(in) :: tend
    ifail = -1
    call d02laf(fcn, 2, t, tend, y, yp, ydp, rwork, length, ifail)
  end subroutine

  subroutine diagnose()
    ifail = -1
    call d02lyf(2, hnext, hused, hstart, nsucc, nfail, natt, thres, thresp, rwork, length, ifail)
  end subroutine

  subroutine interpolate(nwant, twant)
    integer, intent(in) :: nwant
    real(dp), intent(in) :: twant
    ifail = -1
    call d02lzf(2, t, y, yp, nwant, twant, ywant, ypwant, rwork, length, ifail)
  end subroutine

  subroutine failed(code, message)
    integer, intent(in) :: code
    character(*), intent(in) :: message
    call check_equal(message, ifail, code)
    call check_message('message', message)
  end subroutine

  ! The error in a position and velocity, from Kepler's equation.
  real(dp) function orbit_error(time, position, velocity)
    real(dp), intent(in) :: time, position(2), velocity(2)
    real(dp) :: u
    integer :: i
    u = time
    do i = 1, 60
      u = time + sin(u)/2
    end do
    orbit_error = max(norm2(position - [cos(u) - 0.5_dp, sqrt(0.75_dp)*sin(u)]), &
                      norm2(velocity - [-sin(u), sqrt(0.75_dp)*cos(u)]/(1 - cos(u)/2)))
  end function

  subroutine published_table()
    real(dp), parameter :: table(2, 10) = 1e-5_dp*reshape([ &
      -120573, 61357, -133476, -47685, 35748, -44558, -103762, 73022, -142617, -32658, &
      5516, -72031, -82880, 81787, -148103, -16789, -26718, -84223, -57804, 86338], [2, 10])
    integer :: row
    call begin(1e-5_dp, .true., .false., 0)
    call check('START is cleared', .not. start)
    do row = 1, 10
      do while (t < 2*row .and. ifail == 0)
        call advance(kepler, 20.0_dp)
      end do
      call interpolate(2, 2.0_dp*row)
      call check_equal('interpolation', ifail, 0)
      call check_close('published y', maxval(abs(ywant - table(:, row))), 0.0_dp, 0.5e-5_dp)
      call check_close('interpolated y and y''', orbit_error(2.0_dp*row, ywant, ypwant), 0.0_dp, 1e-5_dp)
    end do
    call check_same('the end of a step is returned exactly', [t, ywant, ypwant], [20.0_dp, y, yp])
    call diagnose()
    call check('no more steps than the published 169 + 15', nsucc + nfail <= 184)
    call check_equal('evaluations', evaluations, 1 + 5*(nsucc + nfail + natt))
    call check_same('default thresholds', [thres, thresp], spread(25*epsilon(t), 1, 4))
  end subroutine

  ! Interval mode, one-step mode with a careless FCN, and a run in pieces from copies of RWORK.
  subroutine modes_agree(high)
    logical, intent(in) :: high
    real(dp) :: whole(7), copy(high_length + 1), f(2)
    call begin(1e-9_dp, .false., high, 5000)
    call advance(kepler, 20.0_dp)
    call check_equal('interval mode', ifail, 0)
    call check_close('its error', orbit_error(20.0_dp, y, yp), 0.0_dp, 1e-8_dp)
    call check_same('TEND is reached but not passed', [t, farthest], [20.0_dp, 20.0_dp])
    call kepler(2, t, y, f)
    call check_same('YDP', ydp, f)
    call check_same('beyond RWORK', rwork(length + 1:length + 1), [42.0_dp])
    whole = [t, y, yp, ydp]

    call begin(1e-9_dp, .true., high, 0)
    do while (t < 20 .and. ifail == 0)
      call advance(careless_kepler, 20.0_dp)
    end do
    call check_same('one-step mode', [t, y, yp, ydp], whole)

    call begin(1e-9_dp, .false., high, 7)
    copy = transfer(rwork, copy)
    rwork = 0
    ifail = 2
    do while (ifail == 2)
      ifail = 1
      call d02laf(kepler, 2, t, 20.0_dp, y, yp, ydp, copy, length, ifail)
    end do
    call check_same('continued after IFAIL = 2', [t, y, yp, ydp], whole)

    call begin(5*epsilon(t), .false., high, 100000)
    call advance(kepler, -3.0_dp)
    call check_close('backward at the least TOL', orbit_error(-3.0_dp, y, yp), 0.0_dp, 1e-12_dp)
    call diagnose()
    call check('negative steps', max(hnext, hused, hstart) < 0)
  end subroutine

  subroutine options()
    call begin(1e-8_dp, .true., .true., 0)
    start = .true.
    call d02lxf(2, -0.01_dp, 1e-8_dp, [1.0_dp, 2.0_dp], [3.0_dp, 4.0_dp], 0, start, .true., .false., &
                rwork, length, ifail)
    call advance(kepler, 20.0_dp)
    call diagnose()
    call check_same('H and the thresholds', [t, hstart, hused, thres, thresp], &
                    [0.01_dp, 0.01_dp, 0.01_dp, 1.0_dp, 2.0_dp, 3.0_dp, 4.0_dp])
    ywant = 9
    call interpolate(1, 0.0_dp)
    call check_equal('the start of the step is inside it', ifail, 0)
    call check_close('NWANT = 1', norm2(ywant - [0.5_dp, 9.0_dp]), 0.0_dp, 1e-14_dp)

    call d02lxf(2, 0.002_dp, 1e-8_dp, defaults, defaults, 0, start, .true., .false., rwork, length, ifail)
    call advance(kepler, 20.0_dp)
    call check_close('H on a continuation', t, 0.012_dp, 1e-17_dp)
    call d02lxf(2, 0.0_dp, 1e-12_dp, defaults, defaults, 0, start, .false., .true., rwork, length, ifail)
    call advance(kepler, 5.0_dp)
    call advance(kepler, 20.0_dp)
    call check_close('another pair, mode and TEND', orbit_error(20.0_dp, y, yp), 0.0_dp, 1e-10_dp)
    call diagnose()
    call check_same('HSTART survives', [hstart], [0.01_dp])

    call begin(1e-8_dp, .true., .false., 0)
    start = .true.
    call d02lxf(2, 5.0_dp, 1e-8_dp, defaults, defaults, 0, start, .true., .false., rwork, length, ifail)
    call advance(kepler, 20.0_dp)
    call diagnose()
    call check('an H that is too long', natt > 1 .and. nfail == 0 .and. nsucc == 1)
  end subroutine

  subroutine refused(neq, tol, of_y, of_yp, high, lrwork, code, message)
    integer, intent(in) :: neq, lrwork, code
    real(dp), intent(in) :: tol, of_y(2), of_yp(2)
    logical, intent(in) :: high
    character(*), intent(in) :: message
    call begin(1e-6_dp, .false., .false., 0)
    ifail = -1
    call d02lxf(neq, 0.0_dp, tol, of_y, of_yp, 0, start, .false., high, rwork, lrwork, ifail)
    call failed(code, message)
    call advance(kepler, 1.0_dp)
    call failed(1, 'call of D02LXF')
  end subroutine

  subroutine setup_failures()
    real(dp), parameter :: bad(2) = [1, 0]
    call refused(0, 1e-6_dp, defaults, defaults, .false., 38, 1, 'NEQ = 0,')
    call refused(2, 1e-6_dp, bad, defaults, .false., 38, 1, 'THRES(2) = 0.0,')
    call refused(2, 1e-6_dp, defaults, bad, .false., 38, 1, 'THRESP(2) = 0.0,')
    call refused(2, 1e-6_dp, defaults, defaults, .false., 37, 2, 'LRWORK = 37, but must be at least 38')
    call refused(2, 1e-6_dp, defaults, defaults, .true., 55, 2, 'LRWORK = 55, but must be at least 56')
    call refused(2, 1e-6_dp, defaults, defaults, .false., 3, 2, 'LRWORK = 3,')
    call refused(2, 1e-15_dp, defaults, defaults, .false., 38, 3, 'TOL = 1e-15,')
    call refused(2, 1.5_dp, defaults, defaults, .false., 38, 3, 'TOL = 1.5,')
  end subroutine

  subroutine call_order()
    call begin(1e-6_dp, .false., .false., 0)
    call diagnose()
    call failed(1, 'D02LAF has not been called')
    call interpolate(2, 0.0_dp)
    call failed(1, 'D02LAF has not been called')
    call advance(kepler, 0.0_dp)
    call failed(1, 'T = TEND = 0.0')
    call advance(kepler, 1.0_dp)
    call check_equal('a corrected call', ifail, 0)
    call advance(kepler, 0.5_dp)
    call failed(1, 'reverses the direction')
    call advance(kepler, 0.5_dp)
    call failed(4, 'second failure in a row at T = 1.0')
    ifail = -1
    call d02laf(kepler, 1, t, 2.0_dp, y, yp, ydp, rwork, length, ifail)
    call failed(1, 'NEQ = 1, but D02LXF was given 2')
    call interpolate(3, t)
    call failed(1, 'NWANT = 3,')
    length = length + 1
    call diagnose()
    call failed(1, 'LRWORK = 39, but D02LXF was given 38')
    rwork(1) = 0
    call advance(kepler, 2.0_dp)
    call failed(1, 'overwritten')
    call begin(1e-6_dp, .true., .true., 0)
    call advance(kepler, 1.0_dp)
    call interpolate(2, t)
    call failed(3, 'high order')
  end subroutine

  subroutine warnings()
    integer :: point
    call begin(1e-10_dp, .false., .false., 0)
    call advance(kepler, 200.0_dp)
    call failed(2, 'MAXSTP = 1000 steps')
    call advance(kepler, t + 1)
    call interpolate(2, t + 1e-3_dp)
    call failed(2, 'extrapolated')
    call check_close('extrapolation', orbit_error(t + 1e-3_dp, ywant, ypwant), 0.0_dp, 1e-8_dp)

    call begin(1e-6_dp, .false., .true., 0)
    do point = 1, 200
      call advance(kepler, 0.01_dp*point)
      if (ifail /= 0) exit
    end do
    call failed(5, 'of the last 100 steps')
    call check_same('the point is still reached', [t], [0.01_dp*point])
    call advance(kepler, 2.0_dp)
    call check_close('continued after IFAIL = 5', orbit_error(2.0_dp, y, yp), 0.0_dp, 1e-6_dp)
  end subroutine

  subroutine hopeless_problems()
    logical :: high
    integer :: pair
    do pair = 1, 2
      high = pair == 2
      call begin(1e-6_dp, .false., high, 10000)
      y = [1, 0]
      yp = [1, 0]
      call advance(pole, 2.0_dp)
      call failed(3, 'too small')
      call check('stops at the pole', abs(t - 1) < 1e-5_dp .and. y(1) > 1e9_dp .and. y(1) < 1e20_dp)
      call advance(pole, 2.0_dp)
      call failed(4, 'second failure')

      call begin(1e-6_dp, .false., high, 0)
      call advance(nan_after_one, 2.0_dp)
      call failed(3, 'NaN or infinite')
      call check_close('the last good T', t, 1.0_dp, 1e-12_dp)
      call check_close('the last good Y', y(1), cos(1.0_dp)/2, 1e-6_dp)
    end do
    call begin(1e-6_dp, .false., .false., 0)
    call advance(nan_after_one, 2.0_dp)
    call interpolate(2, t)
    call failed(1, 'last attempt at a step failed')
    call begin(1e-6_dp, .false., .false., 0)
    t = 1.5_dp
    call advance(nan_after_one, 2.0_dp)
    call failed(3, 'T = 1.5')
    call begin(1e-6_dp, .false., .false., 0)
    yp(2) = nan()
    call advance(kepler, 2.0_dp)
    call failed(1, 'YP(2) = NaN')
    call begin(1e-6_dp, .false., .false., 0)
    call advance(kepler, infinity())
    call failed(1, 'TEND = inf')
    call refused(2, nan(), defaults, defaults, .false., 38, 3, 'TOL = NaN')
  end subroutine

end program
