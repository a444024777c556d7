! IRES and IMON, and the routines that a monitor calls: D02XJF, D02XKF, D02MZF and D02ZAF.
include 'stiff_runs.inc'

module monitors
  use checks
  use stiff_runs
  implicit none
  type(run) :: r
  character(12) :: plan
  ! The calls with each value of IMON.
  integer :: calls(-2:1)
  ! What the plans 'reply' and 'on failure' return.
  integer :: reply, reply_inln
  real(dp) :: worst, turning_point, last_slope
contains

  subroutine watch(what, tout)
    character(*), intent(in) :: what
    real(dp), intent(in) :: tout
    plan = what
    calls = 0
    worst = 0
    turning_point = 0
    call advance(r, tout, 1, monitr)
  end subroutine

  recursive subroutine monitr(n, most, t, hlast, h, y, ydot, ysave, residual, acor, imon, inln, hmin, hmax, order)
    integer :: n, most, imon, inln, order, ifail
    real(dp) :: t, hlast, h, y(n), ydot(n), ysave(most, *), residual(n), acor(most, 2), hmin, hmax
    real(dp) :: scaled(n), norm
    real(dp), external :: d02zaf
    type(run) :: inner
    calls(imon) = calls(imon) + 1
    select case (plan)
    case ('look')
      if (imon /= 1) return
      call interpolate(n, most, t, hlast, h, y, ysave, acor(:, 2), order)
      residual = nan()
    case ('norm')
      inner = started(run(decay, norm=merge('A', 'M', r%norm == 'M')))
      call advance(inner, 0.01_dp)
      problem = r%problem
      form = r%form
      scaled = abs(acor(:n, 2)/acor(:n, 1))
      ifail = 0
      norm = d02zaf(n, acor(1, 2), acor(1, 1), ifail)
      call check_relative('D02ZAF', norm, merge(maxval(scaled), norm2(scaled)/sqrt(real(n, dp)), r%norm == 'M'), 1e-14_dp)
      worst = max(worst, norm)
    case ('residual')
      if (imon == 0) worst = max(worst, norm2(residual - (matmul(mass(n, t), ydot) - g(n, t, y))))
      if (imon == 1) inln = 3
      imon = 1 - imon
    case ('double')
      if (t < 1 .or. turning_point > 0) return
      turning_point = t
      y = 2*y
      imon = 2
    case ('restart')
      imon = 2
    case ('limit')
      if (calls(1) > 1) worst = max(worst, hlast)
      hmax = 0.01_dp
      imon = 3
    case ('dictate')
      if (calls(1) > 1) worst = max(worst, abs(hlast - 1e-4_dp))
      h = 1e-4_dp
      imon = 4
    case ('unannounced')
      h = 5
      y = 5
    case ('bisect')
      ! Closes in on the time beyond which FCN interrupts, and there triples the rates.
      if (imon /= -2) return
      h = h/2
      imon = 4
      if (h > 1e-10_dp) return
      turning_point = t
      troubles = 0
      speed = 3
      imon = 2
    case ('reply')
      imon = reply
      inln = reply_inln
      if (h <= 0) call check('a step is always proposed', .false.)
    case ('on failure')
      if (imon == -1) imon = reply
    case ('bad step')
      h = 0
      imon = 4
    case ('bad limits')
      hmin = 2
      hmax = 1
      imon = 3
    case ('bad values')
      y(2) = infinity()
      imon = 2
    end select
  end subroutine

  subroutine interpolate(n, most, t, hlast, h, y, ysave, error, order)
    integer :: n, most, order, ifail, k
    real(dp) :: t, hlast, h, y(n), ysave(*), error(n), sol(n), twin(n), x, ends(2, 2)
    real(dp), parameter :: nudge = 1e-6_dp
    ifail = 0
    do k = 2, 0, -1
      x = t - k*hlast/2
      call d02xjf(x, sol, n, ysave, most, r%ny2dim, n, t, order, hlast, h, ifail)
      call d02mzf(x, twin, n, most, n, ysave, r%ny2dim, r%rwork, ifail)
      call check_same('D02MZF and D02XJF', twin, sol)
      worst = max(worst, maxval(abs(sol - solution(problem, x))))
    end do
    call check_same('D02XJF at the end of the step', sol, y)
    if (r%method /= 'N' .or. t < 0.1_dp) return
    do k = 0, 3
      x = t - hlast*merge(1 - nudge*(1 - k), nudge*(3 - k), k < 2)
      call d02xkf(x, ends(mod(k, 2) + 1, k/2 + 1), 1, ysave, most, r%ny2dim, error, n, t, order, hlast, h, ifail)
    end do
    if (t - hlast >= 0.1_dp) call check_close(label//'D02XKF has a continuous slope', &
      (ends(1, 1) - ends(2, 1))/(nudge*hlast), last_slope, 2e-7_dp)
    last_slope = (ends(2, 2) - ends(1, 2))/(nudge*hlast)
  end subroutine

end module

program test_monitor
  use monitors
  implicit none
  type(run) :: base, twin
  integer :: m, f, k

  call capture_messages()
  do m = 1, 3
    do f = explicit, algebraic
      base = run(chain, f, 'NWM'(m:m), 'STU'(mod(m + f, 3) + 1:mod(m + f, 3) + 1), spare=1, reverse=mod(f + m, 2) == 0)
      call looking()
      call signals()
    end do
    do k = 0, 3
      base = run(decay, k/2, 'NWM'(m:m), reverse=mod(k, 2) == 1)
      call steering()
      call bad_replies()
    end do
  end do
  call edge_of_the_domain()
  call bad_enquiries()
  call finish()

contains

  subroutine looking()
    twin = started(base)
    call advance(twin, 2.0_dp)
    r = started(base)
    call watch('look', 2.0_dp)
    call check_twins('a monitor that only looks', r, twin)
    call check_equal('is called after every step', calls(1), nst)
    call check_close(label//'the interpolant', worst, 0.0_dp, 1e-4_dp)
    r = started(base)
    call watch('unannounced', 2.0_dp)
    call check_twins('changes without IMON are ignored', r, twin)
    r = started(base)
    call watch('residual', 2.0_dp)
    call check('IMON = 0', calls(0) == calls(1) .and. worst < 1e-12_dp)
    call check_same('IMON = 0 changes nothing', r%y, twin%y)
    r = started(base)
    call watch('restart', 0.02_dp)
    call check_solved('a restart at every step', r, 1e-4_dp)
    call check(label//'lets the step grow', calls(1) < 100)
    r = base
    r%norm = merge('M', 'A', f < coupled)
    r = started(r)
    call watch('norm', 0.1_dp)
    call check_solved('around another integration', r, 1e-4_dp)
    call check(label//'the errors pass their test', worst > 0.01_dp .and. worst <= 1 + 1e-12_dp)
  end subroutine

  subroutine provoke(ires, times, beyond)
    integer, intent(in) :: ires, times
    real(dp), intent(in) :: beyond
    r = started(base)
    trouble = ires
    troubles = times
    trouble_time = beyond
  end subroutine

  ! The run has stopped short at a good point, and can go on from there.
  subroutine recovers(ifail, text)
    integer, intent(in) :: ifail
    character(*), intent(in) :: text
    call check_failed(r, ifail, text)
    call check_position(text, r, 1e-4_dp)
    call check(label//text//': T', r%t <= max(trouble_time, 0.0_dp))
    troubles = 0
    call advance(r, 2.0_dp)
    call check_solved('after '//text, r, 1e-4_dp)
  end subroutine

  subroutine signals()
    do k = -1, 1, 2
      call provoke(2, 1, real(k, dp))
      call advance(r, 2.0_dp)
      call recovers(11, 'set IRES = 2')
      call provoke(3, huge(1), real(k, dp))
      call advance(r, 2.0_dp)
      call check(label//'IRES = 3 ends promptly', evaluations < 3000)
      call recovers(7, 'kept setting IRES')
      call provoke(4, 1, real(k, dp))
      call advance(r, 2.0_dp)
      call recovers(12, 'IMON = -2')
      call provoke(4, 1, real(k, dp))
      reply = 1
      call watch('reply', 2.0_dp)
      call check_solved('IRES = 4, overruled', r, 1e-4_dp)
      call check_equal('IMON = -2 on entry', calls(-2), 1)
      call provoke(4, huge(1), real(k, dp))
      call watch('reply', 2.0_dp)
      call recovers(7, 'kept setting IRES')
    end do
    call provoke(3, 3, 1.0_dp)
    call advance(r, 2.0_dp)
    call check_solved('IRES = 3 for a while', r, 1e-4_dp)
    if (r%reverse) call check('IREVCM = 10', r%rejections >= 3)
  end subroutine

  subroutine steering()
    integer :: i
    r = started(base)
    call watch('double', 2.0_dp)
    call check_close(label//'IMON = 2', norm2(r%y(:2)/solution(decay, 2.0_dp) - 2), 0.0_dp, 2e-4_dp)
    r = started(base)
    call watch('double', 1.0_dp)
    call check_solved('an output point before the restart', r, 1e-4_dp)
    call advance(r, 2.0_dp)
    call check_close(label//'and one after', norm2(r%y(:2)/solution(decay, 2.0_dp) - 2), 0.0_dp, 2e-4_dp)
    r = started(base)
    call watch('limit', 2.0_dp)
    call check_solved('IMON = 3', r, 1e-4_dp)
    call check_same('HMAX from the monitor', [worst], [0.01_dp])
    r = started(base)
    call watch('dictate', 0.01_dp)
    call check_solved('IMON = 4', r, 1e-5_dp)
    call check_close('HNEXT from the monitor', worst, 0.0_dp, 1e-15_dp)
    call provoke(4, huge(1), 1.0_dp)
    call watch('bisect', 2.0_dp)
    speed = 1
    call check_close(label//'a discontinuity', turning_point, 1.0_dp, 1e-9_dp)
    call check_close(label//'and beyond it', norm2(r%y(:2)/solution(decay, 4.0_dp) - 1), 0.0_dp, 3e-4_dp)

    do i = -2, 1
      if (i == 0) cycle
      r = base
      r%hmin = 0.5_dp
      r = started(r)
      reply = i
      call watch('on failure', 2.0_dp)
      call check_failed(r, merge(12, 4, i == -2), trim(merge('IMON = -2 ', 'HMIN = 0.5', i == -2)))
      call check_equal('three restarts, if IMON stays -1', calls(-1), merge(4, 1, i == -1))
    end do
  end subroutine

  subroutine bad_replies()
    reply = 5
    call refused('reply', 'IMON = 5')
    reply = -3
    call refused('reply', 'IMON = -3')
    reply = 0
    reply_inln = 2
    call refused('reply', 'INLN = 2')
    call refused('bad step', 'HNEXT = 0.0')
    call refused('bad limits', 'HMIN = 2.0')
    call refused('bad values', 'Y(2) = inf')
  end subroutine

  subroutine refused(what, text)
    character(*), intent(in) :: what, text
    r = started(base)
    trouble_time = 1
    call watch(what, 2.0_dp)
    call recovers(1, text)
  end subroutine

  ! Mass fractions start at 1, and FCN may refuse more.
  subroutine edge_of_the_domain()
    base = run(robertson, explicit, 'N', 'U', 'A')
    call provoke(3, huge(1), huge(1.0_dp))
    ceiling = 1
    call advance(r, 10.0_dp)
    call check_solved('probing at the edge', r, 1e-4_dp)
    troubles = 0
  end subroutine

  subroutine bad_enquiries()
    character(*), parameter :: faults(8) = [character(11) :: 'M = 0', 'M = 3', 'NEQ = 0', 'NEQMAX = 1', &
      'NY2DIM = 1', 'NQU = 0', 'HU = 0.0', 'and H = 0.0']
    real(dp), external :: d02zaf
    real(dp) :: sol(2), steps(2), norm
    integer :: sizes(5)
    r = started(run(decay))
    r%ifail = -1
    call d02mzf(0.0_dp, sol, 2, 2, 2, r%ysave, 6, r%rwork, r%ifail)
    call check_failed(r, 2, 'holds no step')
    call advance(r, 1.0_dp)
    call diagnose(r)
    do k = 1, 8
      sizes = merge([0, 0, 1, 1, 0], [2, 2, 2, 6, nqu], [1, 3, 4, 5, 6] == k)
      if (k == 2) sizes(1) = 3
      steps = merge(0.0_dp, [hu, hnext], [7, 8] == k)
      associate (m => sizes(1), neq => sizes(2), neqmax => sizes(3), ny2dim => sizes(4), order => sizes(5))
        r%ifail = -1
        call d02xjf(1.0_dp, sol, m, r%ysave, neqmax, ny2dim, neq, tcur, order, steps(1), steps(2), r%ifail)
        call check_failed(r, merge(1, 2, k < 7), trim(faults(k)))
        r%ifail = -1
        call d02xkf(1.0_dp, sol, m, r%ysave, neqmax, ny2dim, r%rwork(53), neq, tcur, order, steps(1), steps(2), r%ifail)
        call check_failed(r, merge(1, 2, k < 7), trim(faults(k)))
        if (k > 5) cycle
        r%ifail = -1
        call d02mzf(1.0_dp, sol, m, neqmax, neq, r%ysave, ny2dim, r%rwork, r%ifail)
        call check_failed(r, 1, trim(faults(k)))
      end associate
    end do
    do k = 1, 3
      r%ifail = -1
      r%t = tcur + hu*merge(-1.1_dp, 0.1_dp, k == 1)
      if (k == 1) call d02mzf(r%t, r%y, 2, 2, 2, r%ysave, 6, r%rwork, r%ifail)
      if (k == 2) call d02xjf(r%t, r%y, 2, r%ysave, 2, 6, 2, tcur, nqu, hu, hnext, r%ifail)
      if (k == 3) call d02xkf(r%t, r%y, 2, r%ysave, 2, 6, r%rwork(53), 2, tcur, nqu, hu, hnext, r%ifail)
      call check_failed(r, 3, 'extrapolated')
      call check_position('extrapolated', r, 1e-4_dp)
    end do
    r%rwork(:50) = 0
    r%ifail = -1
    call d02mzf(1.0_dp, sol, 2, 2, 2, r%ysave, 6, r%rwork, r%ifail)
    call check_failed(r, 2, 'overwritten')
    r%ifail = -1
    norm = d02zaf(2, [1.0_dp, 1e300_dp], [1.0_dp, 1e-300_dp], r%ifail)
    call check_failed(r, 1, 'V(2) = 1e300')
    call check('the norm is large', norm == huge(norm))
    r%ifail = 0
    call check_relative('squares that overflow', d02zaf(2, [1e200_dp, 1e200_dp], [1.0_dp, 1.0_dp], r%ifail), 1e200_dp, 1e-15_dp)
  end subroutine

end program
