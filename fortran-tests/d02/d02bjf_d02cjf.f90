include 'nonstiff_problems.inc'

program test_d02bjf_d02cjf
  use checks
  use nonstiff_problems
  implicit none
  external :: d02bjf, d02cjf, d02bjx, d02cjx
  real(dp), external :: d02bjw, d02cjw
  procedure(), pointer :: driver, no_output
  procedure(real(dp)), pointer :: no_root
  real(dp) :: x, y(3), tol
  character(7) :: relabs
  integer :: ifail, n, pass
  logical :: adams

  call capture_messages()
  do pass = 1, 4
    adams = mod(pass, 2) == 0
    if (adams) then
      driver => d02cjf
      no_output => d02cjx
      no_root => d02cjw
    else
      driver => d02bjf
      no_output => d02bjx
      no_root => d02bjw
    end if
    print '(a)', merge('D02CJF', 'D02BJF', adams)
    if (pass <= 2) then
      call published_example()
      call error_tests()
      call output_points()
      call roots()
      call refused_arguments()
      call limits_of_precision()
    else
      call stop_trapping()
      call not_finite()
    end if
  end do
  call finish()

contains

  subroutine start(x0)
    real(dp), intent(in) :: x0
    x = x0
    y = [sin(x0), cos(x0), 0.0_dp]
    n = 2
    tol = 1e-9_dp
    relabs = 'M'
    evaluations = 0
  end subroutine

  ! Calls the driver with the least workspace, and checks IFAIL and the message.
  subroutine run(what, xend, fcn, output, g, code, message)
    character(*), intent(in) :: what, message
    real(dp), intent(in) :: xend
    external :: fcn, output
    real(dp), external :: g
    integer, intent(in) :: code
    real(dp) :: w(merge(28 + 21*max(n, 0), 20*max(n, 0), adams) + 4)
    w(size(w) - 3:) = 7
    ifail = -1
    call driver(x, xend, n, y, fcn, tol, relabs, output, g, w, ifail)
    call check_equal(what, ifail, code)
    call check_message(what, message)
    call check(what//': beyond W', all(w(size(w) - 3:) == 7))
  end subroutine

  subroutine published_example()
    real(dp), parameter :: heights(6) = [0.5_dp, 1.5493_dp, 1.7423_dp, 1.0055_dp, -0.7459_dp, -3.6282_dp]
    integer :: digits, task
    do digits = 4, 5
      do task = 1, 4
        call start(0.0_dp)
        call start_recording(2.0_dp)
        y = launch
        n = 3
        tol = 10.0_dp**(-digits)
        relabs = 'Default'
        level = 0
        if (task == 1) call run('both', 10.0_dp, projectile, record, height, 0, '')
        if (task == 2) call run('root', 10.0_dp, projectile, no_output, height, 0, '')
        if (task == 3) call run('output', 10.0_dp, projectile, record, no_root, 0, '')
        if (task == 4) call run('neither', 10.0_dp, projectile, no_output, no_root, 0, '')
        if (task <= 2) then
          call check_close('published root', x, 7.288_dp, 0.5e-3_dp)
          call check('solution there', all(abs(y - on_landing) < tol))
        else
          call check('published end', x == 10 .and. all(abs(y - [-3.6282_dp, 0.6333_dp, -1.0515_dp]) < 5e-5_dp + 3*tol))
        end if
        call check_equal('points', outputs, merge(3 + task, 0, mod(task, 2) == 1))
        call check('published heights', all(abs(ys(:outputs) - heights(:outputs)) < 5e-5_dp + 3*tol))
      end do
    end do
  end subroutine

  subroutine error_tests()
    real(dp) :: small(4), large(4)
    integer :: i
    do i = 1, 4
      small(i) = decay_error('mARd'(i:i), 1e-12_dp)
      large(i) = decay_error('MarD'(i:i), 1e6_dp)
    end do
    call check('only R controls a small solution', small(3) < 1e-5_dp .and. all(small(:2) > 1e-4_dp))
    call check('A is strictest on a large one', large(2) < 1e-3_dp*large(1) .and. large(1) < 1e-5_dp)
    call check('the default', small(4) == small(merge(1, 3, adams)))
  end subroutine

  real(dp) function decay_error(letter, size)
    character, intent(in) :: letter
    real(dp), intent(in) :: size
    call start(0.0_dp)
    n = 1
    y = size
    tol = 1e-6_dp
    relabs = letter
    call run('RELABS = '//letter, 5.0_dp, decay, no_output, no_root, 0, '')
    decay_error = abs(y(1)/(size*exp(-x)) - 1)
  end function

  subroutine output_points()
    real(dp) :: plain(3)
    call start(1.0_dp)
    call run('backwards', -4.0_dp, circle, no_output, no_root, 0, '')
    call check_on_circle('backwards', -4.0_dp, y, 1e-8_dp)
    plain = y

    call start(1.0_dp)
    call start_recording(-0.125_dp)
    call run('callbacks that spoil Y', -4.0_dp, careless_circle, careless_record, no_root, 0, '')
    call check_same('the steps are unchanged', y, plain)
    call check('X and XEND are output', outputs == 41 .and. xs(1) == 1 .and. xs(41) == -4)
    call check('the values output', all(abs(ys(:41) - sin(xs(:41))) < 1e-8_dp))

    call start(1.0_dp)
    call start_recording(-3.0_dp)
    call run('XSOL past XEND', -4.0_dp, circle, record, no_root, 0, '')
    call check('no call beyond XEND', outputs == 2 .and. x == -4)
    call check_same('it goes on to XEND', y, plain)

    call strays(2, 1.0_dp, 0, '') ! unchanged at XEND
    call strays(0, 0.0_dp, 4, 'XSOL = 0.0, but must move it on from 0.0')
    call strays(0, -1.0_dp, 4, 'XSOL = -1.0')
    call strays(1, 0.5_dp, 5, 'XSOL = 0.5')
    call strays(1, 0.25_dp, 5, 'XSOL = 0.25, but must move it on from 0.5')
  end subroutine

  subroutine strays(good_calls, xsol, code, message)
    integer, intent(in) :: good_calls, code
    real(dp), intent(in) :: xsol
    character(*), intent(in) :: message
    call start(0.0_dp)
    call start_recording(0.5_dp)
    last_good = good_calls
    stray = xsol
    call run('stray XSOL', 1.0_dp, circle, careless_record, no_root, code, message)
    call check('X is the last output point', x == 0.5_dp*good_calls)
    call check_on_circle('Y is at X', x, y, 1e-8_dp)
  end subroutine

  subroutine roots()
    call start(0.0_dp)
    level = 0
    call run('root at the start', 5.0_dp, circle, no_output, careless_height, 0, '')
    call check('nothing moves', x == 0 .and. all(y == [0, 1, 0]) .and. evaluations == 0)

    level = 1e-12_dp
    call run('root in the first step', 5.0_dp, circle, no_output, careless_height, 0, '')
    call check_relative('root in the first step', x, level, 1e-8_dp)

    call start(0.0_dp)
    call start_recording(2.5_dp)
    level = 5
    call run('root at XEND', 5.0_dp, circle, record, distance, 0, '')
    call check('root at XEND', x == 5 .and. outputs == 3)

    call start(0.0_dp)
    call start_recording(-0.015625_dp)
    level = -0.5_dp
    call run('root backwards, far from XEND', -1e300_dp, circle, record, height, 0, '')
    call check_close('root backwards', x, -pi/6, 1e-8_dp)
    call check('Y has reached the level', y(1) <= level .and. y(1) > level - 1e-15_dp)
    call check_equal('only points before the root', outputs, 34)

    call start(0.0_dp)
    level = 2
    call run('no root', 5.0_dp, circle, no_output, height, 6, 'G did not change sign between X = 0.0 and XEND = 5.0')
    call check_on_circle('no root', 5.0_dp, y, 1e-8_dp)
    call check('no root', x == 5)
  end subroutine

  subroutine refused(code, message)
    integer, intent(in) :: code
    character(*), intent(in) :: message
    real(dp) :: before(4)
    before = [x, y]
    call run(message, 300.0_dp, spoilt, no_output, no_root, code, message)
    call check_same(message//': X and Y are kept', [x, y], before)
    call check(message//': promptly', evaluations < 10)
    call start(200.0_dp)
  end subroutine

  subroutine refused_arguments()
    level = 1000
    call start(300.0_dp)
    call refused(1, 'X = XEND = 300.0')
    n = 0
    call refused(1, 'N = 0, but must be at least 1')
    tol = 0
    call refused(1, 'TOL = 0.0')
    relabs = 'x'
    call refused(1, "RELABS = 'X'")
    tol = 1e-30_dp
    call refused(merge(3, 1, adams), 'TOL = 1e-30')
    tol = 0.01_dp
    if (.not. adams) call refused(1, 'TOL = 0.01')
  end subroutine

  subroutine limits_of_precision()
    integer :: i
    do i = 1, 3
      call start(0.0_dp)
      tol = 1e-14_dp
      relabs = 'MAR'(i:i)
      call run('TOL = 1e-14', 10.0_dp, circle, no_output, no_root, 0, '')
      call check_on_circle('TOL = 1e-14', 10.0_dp, y, 1e-13_dp)
      if (adams) call check('TOL = 1e-14 is cheap', evaluations < 700)

      call start(0.0_dp)
      n = 1
      y = 1
      relabs = 'MAR'(i:i)
      call run('pole', 2.0_dp, pole, no_output, no_root, 2, 'no progress can be made beyond X = ')
      call check('stops at the pole', abs(x - 1) < 1e-6_dp .and. y(1) > 1e6_dp .and. y(1) < 1e17_dp)
      call check('stops promptly', evaluations < 50000)
    end do
  end subroutine

  subroutine not_finite()
    level = 1000
    call start(200.0_dp)
    y(:2) = [20.0_dp, nan()]
    call refused(3, 'Y(2) = NaN')
    x = infinity()
    call refused(1, 'X = inf')
    tol = nan()
    call refused(1, 'TOL = NaN')
    level = 200
    call refused(3, 'X = 200.0 with TOL = 1e-9: the derivative or the solution is NaN')

    level = 201
    call run('NaN later', 300.0_dp, spoilt, no_output, no_root, 2, 'is NaN or infinite')
    call check('stops just before', x < level .and. x > level - 1e-10_dp .and. evaluations < 3000)
    call check_on_circle('the last good Y', x, y, 1e-8_dp)

    call start(200.0_dp)
    call run('NaN from G', 300.0_dp, circle, no_output, spoilt_event, 2, 'root is sought is NaN')
    call check('stops before', x < level .and. x > level - 0.5_dp)
    call check_on_circle('the last good Y', x, y, 1e-8_dp)
    call strays(1, nan(), 5, 'XSOL = NaN')
  end subroutine

end program
