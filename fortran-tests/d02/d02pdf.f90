! D02PDF with D02PWF and D02PXF, and the figures of D02PZF.
include 'rk_suite.inc'

program test_d02pdf
  use checks
  use rk_suite
  implicit none
  real(dp) :: ywant(2), ypwant(2), wrkint(12)
  integer :: method

  call capture_messages()
  do method = 1, 3
    call same_as_d02pcf()
    call moving_end()
    call true_errors()
    if (method < 3) call interpolation()
  end do
  call failures()
  call finish()

contains

  subroutine interpolate(twant, reqest, nwant, lenint)
    real(dp), intent(in) :: twant
    character(*), intent(in) :: reqest
    integer, intent(in) :: nwant, lenint
    ywant = 9
    ypwant = 9
    ifail = -1
    call d02pxf(twant, reqest, nwant, ywant, ypwant, circle, work, wrkint, lenint, ifail)
  end subroutine

  subroutine move_end(tend)
    real(dp), intent(in) :: tend
    ifail = -1
    call d02pwf(tend, ifail)
  end subroutine

  subroutine same_as_d02pcf()
    real(dp) :: whole(5)
    integer :: steps
    call begin(5.0_dp, 1e-6_dp, method, 'U', .false.)
    call solve(circle, 5.0_dp)
    whole = [t, y, yp]
    call begin(5.0_dp, 1e-6_dp, method, 'Complex task', .false.)
    steps = 0
    do while (t < 5 .and. ifail == 0)
      call step(circle)
      steps = steps + 1
    end do
    call check_same('the same as D02PCF', [t, y, yp], whole)
    call diagnose()
    call check_equal('one step a call', stpsok, steps)
    call step(circle)
    call failed(1, 'TEND = 5.0 has been reached')

    call d02pvf(2, 0.0_dp, y0, -1.0_dp, 1e-3_dp, small, method, 'C', .false., 0.01_dp, work, 64, ifail)
    call step(circle)
    call check_same('HSTART takes the direction of the range', [t], [-0.01_dp])
  end subroutine

  subroutine moving_end()
    integer :: point
    call begin(100.0_dp, 1e-6_dp, method, 'C', .false.)
    call step(circle)
    do point = 1, 4
      call move_end(real(point, dp))
      do while (t < point .and. ifail == 0)
        call step(circle)
      end do
      call check_same('TENDNU is reached but not passed', [t, farthest], [1.0_dp, 1.0_dp]*point)
      call check_close('the solution there', circle_error(t, y), 0.0_dp, 1e-5_dp)
    end do
  end subroutine

  ! D02PZF against the same measures of the true error.
  subroutine true_errors()
    real(dp) :: before(2), error(2), squares(2), largest, at, rmserr(2), errmax, terrmx
    call begin(20.0_dp, 1e-5_dp, method, 'C', .true.)
    y = y0
    squares = 0
    largest = 0
    do while (t < 20 .and. ifail == 0)
      before = y
      call step(circle)
      error = abs(y - [sin(t), cos(t)])/((abs(before) + abs(y))/2)
      squares = squares + error**2
      if (maxval(error) > largest) at = t
      largest = max(largest, maxval(error))
    end do
    call diagnose()
    call d02pzf(rmserr, errmax, terrmx, work, ifail)
    call check_relative('RMSERR(1)', rmserr(1), sqrt(squares(1)/stpsok), 0.1_dp)
    call check_relative('RMSERR(2)', rmserr(2), sqrt(squares(2)/stpsok), 0.1_dp)
    call check_relative('ERRMAX', errmax, largest, 0.1_dp)
    call check_same('TERRMX', [terrmx], [at])
  end subroutine

  subroutine interpolation()
    real(dp) :: before, middle, both(4)
    integer :: spent
    call begin(3.0_dp, 1e-7_dp, method, 'C', .false.)
    do while (t < 2 .and. ifail == 0)
      before = t
      call step(circle)
    end do
    middle = 0.3_dp*before + 0.7_dp*t
    spent = evaluations
    call interpolate(middle, 'Both', 2, merge(1, 12, method == 1))
    call check_close('YWANT', circle_error(middle, ywant), 0.0_dp, 1e-6_dp)
    call check_close('YPWANT', circle_error(middle + pi/2, ypwant), 0.0_dp, 1e-6_dp)
    both = [ywant, ypwant]
    call interpolate(middle, 's', 1, 7)
    call check_same('the solution alone', [ywant, ypwant], [both(1), 9.0_dp, 9.0_dp, 9.0_dp])
    call interpolate(middle, 'derivative', 2, 12)
    call check_same('the derivative alone', [ywant, ypwant], [9.0_dp, 9.0_dp, both(3:4)])
    call interpolate(t, 'B', 2, 12)
    call check_same('the end of the step', [ywant, ypwant], [y, yp])
    call check_equal('further stages are evaluated once', evaluations - spent, 3*(method - 1))
  end subroutine

  subroutine failures()
    integer :: point
    call begin(3.0_dp, 1e-4_dp, 2, 'U', .false.)
    call step(circle)
    call failed(1, 'TASK = ''U''')
    call move_end(4.0_dp)
    call failed(1, 'TASK = ''U''')
    call begin(3.0_dp, 1e-4_dp, 2, 'C', .false.)
    call move_end(4.0_dp)
    call failed(1, 'D02PDF has not been called')
    call interpolate(0.0_dp, 'S', 2, 12)
    call failed(1, 'D02PDF has not been called')
    call step(circle)
    call move_end(0.0_dp)
    call failed(1, 'TENDNU = 0.0,')
    call interpolate(t, 'X', 2, 12)
    call failed(1, 'REQEST starts with ''X''')
    call interpolate(t, 'S', 3, 12)
    call failed(1, 'NWANT = 3,')
    call interpolate(t, 'S', 2, 11)
    call failed(1, 'LENINT = 11, but must be at least 12')
    call interpolate(50.0_dp, 'S', 2, 12)
    call failed(1, 'TWANT = 50.0 is far outside')

    call begin(0.01_dp, 1e-4_dp, 3, 'C', .false.)
    call step(circle)
    call interpolate(t, 'S', 2, 12)
    call failed(1, 'METHOD = 3')
    do point = 1, 200
      call move_end(t + 0.01_dp)
      call step(circle)
      if (ifail /= 0) exit
    end do
    call failed(2, 'cut short')
    call step(circle)
    call check_equal('continued after IFAIL = 2', ifail, 0)

    call until_failure(circle, 1e4_dp, 1e-8_dp, .false., 3, '5000 evaluations')
    call until_failure(stiff_circle, 1e2_dp, 1e-3_dp, .false., 4, 'stiff')
    call until_failure(pole, 2.0_dp, 1e-4_dp, .false., 5, 'too short')
    call until_failure(pole, 2.0_dp, 1e-4_dp, .true., 6, 'no longer be assessed')
  end subroutine

  subroutine until_failure(f, tend, tol, errass, code, message)
    external :: f
    real(dp), intent(in) :: tend, tol
    logical, intent(in) :: errass
    integer, intent(in) :: code
    character(*), intent(in) :: message
    call begin(tend, tol, 2, 'C', errass)
    do while (ifail == 0)
      call step(f)
    end do
    call failed(code, message)
  end subroutine

end program
