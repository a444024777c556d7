! What a call of a D02M-N integrator can be asked for: ITASK, ITOL, ITRACE, LDERIV, the options of the
! set-up routines and of D02NZF, and changes between calls.
include 'stiff_runs.inc'

program test_tasks
  use checks
  use stiff_runs
  implicit none
  type(run) :: base, r, twin
  integer :: m, f, k, ifail

  call capture_messages()
  do m = 1, 3
    do f = explicit, algebraic
      base = run(chain, f, 'NWM'(m:m), 'STU'(mod(m + f, 3) + 1:mod(m + f, 3) + 1), reverse=mod(f + m, 2) == 0)
      call output_points()
      call single_steps()
      call barriers()
      call step_limits()
      if (f /= explicit) call initial_values()
    end do
    base = run(decay, merge(identity, explicit, m == 2), 'NWM'(m:m))
    call backwards()
    call tolerances()
    call changes_between_calls()
    call constants()
  end do
  call functional_iteration()
  call traces()
  call finish()

contains

  ! ITASK = 1 and 3
  subroutine output_points()
    r = started(base)
    call advance(r, 0.01_dp)
    twin = r
    do k = 1, 200
      call advance(r, k/100.0_dp)
    end do
    call check_solved('ITASK = 1', r, 1e-4_dp)
    call advance(twin, 2.0_dp)
    call check_twins('output points leave the steps alone', r, twin)
    call check('T is TOUT, and the step has passed it', r%t == 2 .and. tcur > 2)
    call check_close('YDOT belongs to TCUR', r%ydot(1), -sin(tcur + 1), 1e-3_dp)
    call advance(r, tcur - hu)
    call check_solved('back to the start of the step', r, 1e-4_dp)
    call advance(r, 2.0_dp, 3)
    call check_same('ITASK = 3 with the step in hand', [r%t], [tcur])
    call advance(r, 3.0_dp, 3)
    call check_solved('ITASK = 3', r, 1e-4_dp)
    call diagnose(r)
    call check('the first mesh point beyond TOUT', r%t == tcur .and. tcur >= 3 .and. tcur - hu < 3)
  end subroutine

  ! ITASK = 2 and 5
  subroutine single_steps()
    r = base
    r%tcrit = 0.3_dp
    r = started(r)
    do k = 1, 500
      call advance(r, 0.1_dp, 5)
      if (r%t >= 0.3_dp) exit
    end do
    call check_solved('ITASK = 5', r, 1e-4_dp)
    call diagnose(r)
    call check('a step a call, up to TCRIT', nst == k .and. r%t == 0.3_dp .and. farthest == 0.3_dp)
    call advance(r, 0.1_dp, 2)
    call diagnose(r)
    call check('ITASK = 2 heeds neither TOUT nor TCRIT', nst == k + 1 .and. r%t > 0.3_dp .and. r%t == tcur)
  end subroutine

  ! ITASK = 4
  subroutine barriers()
    r = base
    r%tcrit = 1
    r = started(r)
    call advance(r, 0.5_dp, 4)
    call check_solved('short of TCRIT', r, 1e-4_dp)
    do k = 10, 20
      call reset(k/10.0_dp, 0.0_dp, -1.0_dp, -1.0_dp, -1)
      call advance(r, k/10.0_dp, 4)
      call check_same(label//'TCRIT is met and not passed', [r%t, farthest], [k, k]/10.0_dp)
    end do
    call check_solved('ITASK = 4', r, 1e-4_dp)
  end subroutine

  subroutine reset(tcrit, h, hmin, hmax, maxstp)
    real(dp), intent(in) :: tcrit, h, hmin, hmax
    integer, intent(in) :: maxstp
    ifail = 0
    call d02nzf(r%neqmax, tcrit, h, hmin, hmax, maxstp, 0, r%rwork, ifail)
  end subroutine

  real(dp) function next_step()
    call advance(r, 9.0_dp, 2)
    call diagnose(r)
    next_step = hu
  end function

  subroutine step_limits()
    r = base
    r%h0 = 1e-6_dp
    r%hmax = 0.01_dp
    r%maxord = 2
    r = started(r)
    call check_relative(label//'H0', next_step(), 1e-6_dp, 1e-9_dp)
    call advance(r, 1.0_dp)
    call diagnose(r)
    call check(label//'HMAX and MAXORD', nst > 100 .and. hu <= 0.01_dp .and. nqu == 2 .and. nq <= 2)
    call reset(0.0_dp, 1e-4_dp, -1.0_dp, -1.0_dp, -1)
    call check_relative(label//'a new H', next_step(), 1e-4_dp, 1e-9_dp)
    call reset(0.0_dp, 0.0_dp, 5e-4_dp, -1.0_dp, -1)
    call check_relative(label//'a new HMIN', next_step(), 5e-4_dp, 1e-9_dp)
    call check_same('negative values keep the limits', r%rwork(17:18), [5e-4_dp, 0.01_dp])
    call reset(0.0_dp, 0.0_dp, 0.0_dp, 2e-4_dp, 7)
    call check_relative(label//'a new HMAX', next_step(), 2e-4_dp, 1e-9_dp)
    call advance(r, 2.0_dp)
    call check_failed(r, 2, 'MAXSTP = 7')
    call reset(0.0_dp, 0.0_dp, 0.0_dp, 0.0_dp, 0)
    call advance(r, 2.0_dp)
    call check_solved('zeros remove the limits', r, 1e-3_dp)
    do k = -1, 1, 2
      call reset(0.0_dp, 10.0_dp**(300*k), -1.0_dp, 0.5_dp, -1)
      call advance(r, r%t + 1)
      call check_solved('an absurd H', r, 1e-3_dp)
    end do
  end subroutine

  ! ITASK = 6, from each kind of estimate.
  subroutine initial_values()
    integer :: i
    do k = 0, 3
      r = base
      r%lderiv = [btest(k, 0), btest(k, 1)]
      r = started(r)
      if (r%lderiv(1)) r%ydot(:8) = 1
      if (f == algebraic) r%y(4) = 3
      call advance(r, 1.0_dp, 6)
      call check_solved('ITASK = 6', r, 1e-5_dp)
      call check_close(label//'YDOT', maxval(abs(r%ydot(:8) + [(sin(r%t + i), i = 1, 8)])), 0.0_dp, 1e-3_dp)
      call check(label//'T, TOUT and LDERIV', r%tout == r%t .and. r%t < 1e-5_dp .and. r%lderiv(1))
      call advance(r, 1.0_dp)
      call check_solved('after ITASK = 6', r, 1e-4_dp)
    end do
  end subroutine

  subroutine backwards()
    r = base
    r%t = 2
    r%tcrit = -1
    r%h0 = 1e-4_dp
    r = started(r)
    call advance(r, 1.0_dp)
    call check_solved('backwards', r, 1e-4_dp)
    call reset(-1.0_dp, 0.01_dp, -1.0_dp, -1.0_dp, -1)
    call advance(r, -1.0_dp, 4)
    call check_solved('backwards to TCRIT', r, 2e-4_dp)
    call diagnose(r)
    call check('the steps are negative', hu < 0 .and. hnext < 0 .and. tcur == -1)
  end subroutine

  ! The weights show which elements of RTOL and ATOL were used.
  subroutine tolerances()
    do k = 1, 4
      r = base
      r%itol = k
      r%rtol(:2) = [1e-4_dp, 1e-8_dp]
      r%atol(:2) = [1e-5_dp, 1e-9_dp]
      r = started(r)
      r%y(:2) = -1
      call advance(r, 1.0_dp, 2)
      call check_same('ITOL', r%rwork(51:52), [r%rtol(1) + r%atol(1), r%rtol((k + 1)/2) + r%atol(2 - mod(k, 2))])
      call advance(r, 1.0_dp)
      call diagnose(r)
      call check_equal('IMXER', imxer, maxloc(abs(r%rwork(53:54))/r%rwork(51:52), 1))
    end do
  end subroutine

  subroutine changes_between_calls()
    external :: d02nby, d02nbz, growth
    integer :: before
    r = base
    r%form = explicit
    r%tcrit = 1
    r = started(r)
    call advance(r, 1.0_dp, 4)
    twin = r
    r%ifail = 0
    call d02nbf(2, 2, r%t, 2.0_dp, r%y, r%ydot, r%rwork, r%rtol, r%atol, 1, r%inform, growth, r%ysave, &
      r%ny2dim, d02nbz, r%wkjac, 6, d02nby, 1, -1, r%ifail)
    call check_close(label//'another FCN', norm2(r%y(:2) - [1.0_dp, exp(-1.0_dp)]), 0.0_dp, 1e-4_dp)

    r = twin
    call advance(twin, 20.0_dp)
    call diagnose(twin)
    before = nst
    r%atol = 1e-3_dp
    call advance(r, 20.0_dp)
    call diagnose(r)
    call check(label//'another ATOL', r%ifail == 0 .and. 1.5*nst < before .and. r%rwork(51) >= 1e-3_dp)

    r = started(base)
    call advance(r, 1.0_dp)
    r%algebra = 'T'
    r%jceval = 'A'
    r%njcpvt = 2
    call allocate_matrix(r)
    call choose_algebra(r)
    call advance(r, 2.0_dp)
    call check_solved('another linear algebra', r, 1e-4_dp)
    r%n = 1
    call advance(r, 3.0_dp)
    call check_solved('fewer equations', r, 1e-4_dp)

    r = started(base)
    twin = r
    call advance(r, 3.0_dp)
    r%t = 0
    r%y = twin%y
    call choose_method(r)
    call advance(r, 1.0_dp)
    call advance(twin, 1.0_dp)
    call check_twins('a new set-up starts a new problem', r, twin)
  end subroutine

  subroutine constants()
    real(dp), parameter :: defaults(6) = [2.0_dp, 10.0_dp, 1000.0_dp, 1.2_dp, 1.3_dp, 1.4_dp]
    real(dp) :: steps(40)
    r = started(base)
    call check_same('CONST', r%const, merge(defaults, 0.0_dp, [1, 2, 3, 4, 5, 6] <= merge(3, 6, m == 3)))
    r = base
    r%const(:3) = [1.2_dp, 1.5_dp, 3.0_dp]
    r%h0 = 1e-12_dp
    r = started(r)
    do k = 1, 40
      steps(k) = next_step()
    end do
    steps(2:) = steps(2:)/steps(:39)
    call check_relative(label//'CONST(3)', maxval(steps(2:)), 3.0_dp, 1e-9_dp)
    call check_relative(label//'CONST(2)', maxval(steps(10:)), 1.5_dp, 1e-9_dp)
  end subroutine

  subroutine functional_iteration()
    r = started(run(decay, explicit, 'F'))
    call advance(r, 1.0_dp)
    call check_solved('functional iteration', r, 1e-4_dp)
    call diagnose(r)
    call check('needs no Jacobian', nje == 0 .and. niter == 0)
    r = started(run(robertson, explicit, 'F', itrace=1))
    call advance(r, 10.0_dp)
    call check_message('gives way on a stiff problem', 'Switch to Newton')
  end subroutine

  subroutine traces()
    character(*), parameter :: signs(0:3) = ['Warning  ', 'accepted ', 'Iteration', 'Element  ']
    character(200) :: line
    logical :: seen(0:3, 2)
    integer :: unit, status, i
    do k = -2, 4
      do unit = 1, 2
        open (20 + unit, status='scratch')
      end do
      call x04aaf(1, 21)
      call x04abf(1, 22)
      r = started(run(robertson, coupled, itrace=k))
      call advance(r, 1.0_dp, 2)
      if (k == -2) twin = r
      call check_twins('the trace changes nothing', r, twin)
      seen = .false.
      do unit = 1, 2
        rewind (20 + unit)
        do
          read (20 + unit, '(a)', iostat=status) line
          if (status /= 0) exit
          seen(:, unit) = seen(:, unit) .or. [(index(line, trim(signs(i))) > 0, i = 0, 3)]
        end do
        close (20 + unit)
      end do
      call check('ITRACE: the error unit', all(seen(:, 1) .eqv. [k >= 0, .false., .false., .false.]))
      call check('ITRACE: the advisory unit', all(seen(:, 2) .eqv. [.false., k >= 1, k >= 2, k >= 3]))
    end do
  end subroutine

end program

subroutine growth(n, t, y, slope, ires)
  integer :: n, ires
  double precision :: t, y(n), slope(n)
  slope = y
end subroutine
