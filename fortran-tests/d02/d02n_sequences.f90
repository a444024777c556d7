! Seeded random mixtures of everything that a program may do during a D02M-N integration. However a
! call ends, Y must be the solution at T, and the run must be able to go on.
include 'stiff_runs.inc'

module whims
  use, intrinsic :: iso_fortran_env, only: int64
  use stiff_runs
  implicit none
  integer(int64) :: seed = 1
contains
  ! From 0 to n - 1, by Park and Miller's generator.
  integer function pick(n)
    integer, intent(in) :: n
    seed = mod(48271*seed, 2147483647_int64)
    pick = int(mod(seed/64, int(n, int64)))
  end function

  subroutine monitr(n, most, t, hlast, h, y, ydot, ysave, residual, acor, imon, inln, hmin, hmax, order)
    integer :: n, most, imon, inln, order
    real(dp) :: t, hlast, h, y(n), ydot(n), ysave(most, *), residual(n), acor(most, 2), hmin, hmax
    residual = nan()
    if (imon == 0 .or. imon == -2) imon = 3
    select case (pick(60))
    case (0)
      imon = -2
    case (1:4)
      imon = 0
      inln = 3
    case (5)
      imon = 2
    case (6:7)
      h = h*10.0_dp**(pick(5) - 2)
      imon = 4
    case (8)
      hmax = 0.02_dp*pick(3)
      imon = 3
    case (9:11)
      call trouble_from(t + pick(2)*h/2)
    end select
  end subroutine

  subroutine trouble_from(t)
    real(dp), intent(in) :: t
    trouble = 2 + pick(3)
    troubles = 1 + pick(merge(12, 2, trouble == 3))
    trouble_time = t
  end subroutine
end module

program test_sequences
  use checks
  use whims
  implicit none
  type(run) :: r
  real(dp) :: tout, tcrit, h
  integer :: case, turn, m, a, j, itask, ifail, ends(0:15)

  call capture_messages()
  ends = 0
  do case = 1, 120
    m = 1 + pick(5)
    a = 1 + pick(3)
    j = 1 + pick(merge(4, 2, a == 3))
    r = run(chain, pick(4), 'NFPWM'(m:m), 'STU'(a:a), 'NASF'(j:j))
    r%reverse = pick(2) == 0
    r%maxord = 3*pick(2)
    r = started(r)
    troubles = 0
    do turn = 1, 30
      call diagnose(r)
      tout = r%t + 10.0_dp**(-pick(4))/2
      tcrit = max(tout, tcur) + pick(2)*0.01_dp
      h = merge(1e-3_dp, 0.0_dp, pick(8) == 0)
      ifail = 0
      call d02nzf(r%neqmax, tcrit, h, -1.0_dp, -1.0_dp, 3*pick(2)*pick(9), 0, r%rwork, ifail)
      if (pick(6) == 0) call trouble_from(-1.0_dp)
      itask = 1 + pick(5)
      farthest = 0
      call advance(r, tout, itask, monitr)
      call check(label//'IFAIL', any(r%ifail == [0, 2, 7, 11, 12]))
      call check_position('after any exit', r, 1e-4_dp)
      if (itask >= 4) call check(label//'TCRIT', farthest <= tcrit)
      if (r%ifail == 0 .and. mod(itask, 3) == 1) call check_same(label//'TOUT', [r%t], [tout])
      ends(r%ifail) = ends(r%ifail) + 1
    end do
    troubles = 0
    call d02nzf(r%neqmax, 0.0_dp, 0.0_dp, 0.0_dp, 0.0_dp, 1000, 0, r%rwork, ifail)
    call advance(r, r%t + 1)
    call check_solved('in the end', r, 1e-4_dp)
  end do
  call check('every kind of exit occurred', all(ends([0, 2, 7, 11, 12]) > 0))
  call finish()
end program
