! D02PCF with D02PVF, D02PYF and D02PZF.
include 'rk_suite.inc'

program test_d02pcf
  use checks
  use rk_suite
  implicit none
  real(dp) :: rmserr(2), errmax, terrmx
  integer :: method

  call capture_messages()
  call diagnose()
  call failed(1, 'no successful call of D02PVF')
  call solve(circle, 1.0_dp)
  call failed(1, 'WORK has not been set up')
  do method = 1, 3
    call tabulate()
    call assess()
    call warnings()
  end do
  call many_outputs()
  call least_workspaces()
  call bad_setups()
  call call_order()
  call stop_trapping()
  do method = 1, 3
    call hopeless_problems()
  end do
  call refused(2, nan(), 1e-4_dp, small, 1, 'U', 'TEND = NaN')
  call refused(2, 1.0_dp, 1e-4_dp, [1.0_dp, nan()], 1, 'U', 'THRES(2) = NaN')
  ifail = -1
  call d02pvf(2, 0.0_dp, [1.0_dp, nan()], 1.0_dp, 1e-4_dp, small, 1, 'U', .false., 0.0_dp, work, 64, ifail)
  call failed(1, 'YSTART(2) = NaN')
  call finish()

contains

  subroutine tabulate()
    integer, parameter :: costs(3) = [3, 7, 13]
    real(dp) :: at_end(2)
    integer :: point
    call begin(2*pi, 1e-6_dp, method, 'usual task', .false.)
    do point = 1, 8
      call solve(circle, point*pi/4)
      call check_equal('IFAIL', ifail, 0)
      call check_same('TGOT', [t], [point*pi/4])
      call check_close('YGOT', circle_error(t, y), 0.0_dp, 1e-5_dp)
      call check_close('YPGOT', circle_error(t + pi/2, yp), 0.0_dp, 2e-5_dp)
    end do
    call check_close('YMAX', norm2(ymax - 1), 0.0_dp, 1e-5_dp)
    call check_same('TEND is not passed', [farthest], [2*pi])
    call diagnose()
    call check_equal('TOTFCN', totfcn, evaluations)
    call check_equal('STPCST', stpcst, costs(method))
    call check('WASTE and HNEXT', waste >= 0 .and. waste < 0.3_dp .and. hnext > 0)
    call check_close('STPSOK', stpsok/(1 - waste)*stpcst, real(totfcn, dp), 26.0_dp)

    at_end = y
    call begin(2*pi, 1e-6_dp, method, 'U', .false.)
    call solve(circle, 2*pi)
    if (method < 3) call check_same('output does not change the steps', y, at_end)

    ! Backward, from a given step, with one array as YSTART and YGOT and one scalar as TWANT and TGOT.
    y = y0
    call d02pvf(2, 0.0_dp, y, -3.0_dp, 1e-7_dp, small, method, 'U', .false., 0.5_dp, work, 64, ifail)
    t = -2
    call d02pcf(circle, t, t, y, yp, ymax, work, ifail)
    call check_close('backward', circle_error(-2.0_dp, y), 0.0_dp, 1e-6_dp)
    call diagnose()
    call check('a negative HNEXT', hnext < 0)
  end subroutine

  subroutine assess()
    real(dp) :: plain(2)
    call begin(10.0_dp, 1e-4_dp, method, 'U', .false.)
    call solve(circle, 10.0_dp)
    plain = y
    call assessment()
    call failed(1, 'ERRASS = .FALSE.')
    call begin(10.0_dp, 1e-4_dp, method, 'U', .true.)
    call assessment()
    call failed(1, 'D02PCF has not been called')
    call solve(circle, 10.0_dp)
    call check_same('assessment does not change the solution', y, plain)
    call assessment()
    call check('assessment', ifail == 0 .and. errmax >= maxval(rmserr) .and. minval(rmserr) > 0)
    call check('ERRMAX covers the last error', errmax > circle_error(t, y)/2 .and. terrmx > 0)
    call diagnose()
    call check_equal('TOTFCN with ERRASS', totfcn, evaluations)

    call begin(1e6_dp, 1e-2_dp, method, 'U', .true.)
    do
      ifail = 1
      call d02pcf(circle, 1e6_dp, t, y, yp, ymax, work, ifail)
      if (ifail /= 3) exit
    end do
    call check_equal('the solutions part', ifail, 6)
    call assessment()
    call check('the assessment up to there', ifail == 0 .and. errmax <= 0.1_dp .and. terrmx <= t)
    call check_close('the solution there', circle_error(t, y), 0.0_dp, 0.15_dp)
    call solve(circle, 1e6_dp)
    call failed(1, 'can no longer be assessed')
  end subroutine

  subroutine assessment()
    ifail = -1
    call d02pzf(rmserr, errmax, terrmx, work, ifail)
  end subroutine

  subroutine warnings()
    call begin(1000.0_dp, 1e-7_dp, method, 'U', .false.)
    call solve(circle, 1000.0_dp)
    call failed(3, 'another 5000 evaluations')
    call check('about 5000', evaluations > 4900 .and. evaluations < 5100)
    call check_close('the point reached', circle_error(t, y), 0.0_dp, 1e-4_dp)
    do while (ifail == 3)
      call solve(circle, 1000.0_dp)
    end do
    call check_close('continued after IFAIL = 3', circle_error(1000.0_dp, y), 0.0_dp, 1e-3_dp)
    call capture_messages()

    call begin(20.0_dp, 1e-3_dp, method, 'U', .false.)
    call solve(stiff_circle, 20.0_dp)
    call failed(4, 'an eigenvalue near (-1.00e3, 0.00e0)')
    do while (ifail == 3 .or. ifail == 4)
      call solve(stiff_circle, 20.0_dp)
    end do
    call check_close('continued after IFAIL = 4', circle_error(20.0_dp, y), 0.0_dp, 1e-2_dp)
    call capture_messages()
  end subroutine

  subroutine many_outputs()
    integer :: point
    do method = 2, 3
      call begin(10.0_dp, 1e-6_dp, method, 'U', .false.)
      do point = 1, 1000
        call solve(circle, 0.01_dp*point)
        if (ifail /= 0) exit
      end do
      if (method == 2) call check_equal('interpolation is not inefficient', ifail, 0)
    end do
    call failed(2, 'cut short')
    call solve(circle, 0.01_dp*point)
    call check_close('continued after IFAIL = 2', circle_error(0.01_dp*point, y), 0.0_dp, 1e-12_dp)
  end subroutine

  subroutine least_workspaces()
    integer, parameter :: least(3, 2, 2) = reshape([10, 20, 16, 15, 32, 21, 10, 14, 16, 15, 26, 21], [3, 2, 2])
    integer :: errass, task, short
    do task = 1, 2
      do errass = 1, 2
        do method = 1, 3
          do short = 0, 1
            ifail = 1
            call d02pvf(2, 0.0_dp, y0, 1.0_dp, 1e-4_dp, small, method, 'Uc'(task:task), errass == 2, &
                        0.0_dp, work, 2*least(method, errass, task) - short, ifail)
            call check_equal('LENWRK', ifail, short)
          end do
        end do
      end do
    end do
  end subroutine

  subroutine refused(neq, tend, tol, thres, pair, task, message)
    integer, intent(in) :: neq, pair
    real(dp), intent(in) :: tend, tol, thres(2)
    character(*), intent(in) :: task, message
    call begin(1.0_dp, 1e-4_dp, 1, 'U', .false.)
    ifail = -1
    call d02pvf(neq, 0.0_dp, y0, tend, tol, thres, pair, task, .false., 0.0_dp, work, 64, ifail)
    call failed(1, message)
    call solve(circle, 1.0_dp)
    call failed(1, 'successful call of D02PVF')
  end subroutine

  subroutine bad_setups()
    call refused(0, 1.0_dp, 1e-4_dp, small, 1, 'U', 'NEQ = 0,')
    call refused(2, 0.0_dp, 1e-4_dp, small, 1, 'U', 'TSTART = TEND = 0.0')
    call refused(2, 1.0_dp, 0.02_dp, small, 1, 'U', 'TOL = 0.02,')
    call refused(2, 1.0_dp, 1e-15_dp, small, 1, 'U', 'TOL = 1e-15,')
    call refused(2, 1.0_dp, 1e-4_dp, [sqrt(tiny(t)), 0.0_dp], 1, 'U', 'THRES(2) = 0.0,')
    call refused(2, 1.0_dp, 1e-4_dp, small, 4, 'U', 'METHOD = 4,')
    call refused(2, 1.0_dp, 1e-4_dp, small, 1, 'x', 'TASK starts with ''X''')
    call refused(7, 1.0_dp, 1e-4_dp, small, 1, 'U', 'LENWRK = 64, but must be at least 70')
  end subroutine

  subroutine call_order()
    call begin(2.0_dp, 1e-4_dp, 2, 'C', .false.)
    call solve(circle, 1.0_dp)
    call failed(1, 'TASK = ''C''')
    call begin(2.0_dp, 1e-4_dp, 2, 'U', .false.)
    call diagnose()
    call failed(1, 'D02PCF has not been called')
    call solve(circle, 2.5_dp)
    call failed(1, 'TWANT = 2.5,')
    call solve(circle, 1.0_dp)
    call solve(circle, 1.0_dp)
    call failed(1, 'beyond the last point, 1.0,')
    call check_close('the outputs are kept', circle_error(1.0_dp, y), 0.0_dp, 1e-4_dp)
    work = 0
    call solve(circle, 2.0_dp)
    call failed(1, 'overwritten')
  end subroutine

  subroutine hopeless_problems()
    call begin(2.0_dp, 1e-4_dp, method, 'U', .false.)
    call solve(pole, 2.0_dp)
    call failed(5, 'too short')
    call check('stops at the pole', abs(t - 1) < 1e-3_dp .and. y(2) > 1e9_dp .and. y(2) < 1e20_dp)
    call solve(pole, 2.0_dp)
    call failed(1, 'D02PVF must be called again')

    call begin(2.0_dp, 1e-5_dp, method, 'U', .false.)
    call solve(nan_after_one, 2.0_dp)
    call failed(5, 'NaN or infinite')
    call check_close('the last good T', t, 1.0_dp, 1e-12_dp)
    call check_close('the last good Y', circle_error(t, y), 0.0_dp, 1e-4_dp)

    call d02pvf(2, 3.0_dp, y0, 4.0_dp, 1e-4_dp, small, method, 'U', .true., 0.0_dp, work, 64, ifail)
    call solve(nan_after_one, 4.0_dp)
    call failed(5, 'at T = 3.0')
    call check_same('a NaN first derivative', [t, y], [3.0_dp, y0])
    call assessment()
    call failed(1, 'no step has succeeded')
  end subroutine

end program
