! flags: -fopenmp
! The hidden state of the D02P suite, under nesting, interleaving and threads.
module nested
  use checks
  implicit none
  real(dp), parameter :: tol = 1e-9_dp, thres(1) = 1e-10_dp
  integer :: ifail ! shared by the outer and inner calls
  real(dp) :: shared_work(20)
  logical :: shares_work = .false.
contains
  subroutine decay(t, y, yp)
    real(dp) :: t, y(1), yp(1)
    yp = -y
  end subroutine

  ! exp(-1 - t), by D02PCF.
  recursive real(dp) function inner_solution(t, method, work, ifail)
    real(dp), intent(in) :: t
    integer, intent(in) :: method
    real(dp) :: work(20), tgot, y(1), yp(1), ymax(1)
    integer :: ifail
    ifail = 0
    call d02pvf(1, 0.0_dp, [1.0_dp], 1 + t, tol, thres, method, 'U', .false., 0.0_dp, work, 20, ifail)
    call d02pcf(decay, 1 + t, tgot, y, yp, ymax, work, ifail)
    inner_solution = y(1)
  end function

  ! From y(0) = 0, y = exp(-1) - exp(-1 - t).
  subroutine outer(t, y, yp)
    real(dp) :: t, y(1), yp(1), own_work(20)
    if (shares_work) then
      yp = inner_solution(t, 3, shared_work, ifail)
    else
      yp = inner_solution(t, 3, own_work, ifail)
    end if
  end subroutine

  subroutine outer_until_nan(t, y, yp)
    real(dp) :: t, y(1), yp(1)
    call outer(t, y, yp)
    if (t > 0.5_dp) yp = nan()
  end subroutine

  subroutine outer_second_order(n, t, y, f)
    integer :: n
    real(dp) :: t, y(n), f(n)
    call outer(t, y, f)
  end subroutine
end module

program test_d02pcf_nested
  use nested
  implicit none
  real(dp), parameter :: exact = exp(-1.0_dp) - exp(-3.0_dp)
  real(dp) :: t, y(1), yp(1), ymax(1)

  call inside_itself()
  shares_work = .true.
  call inside_itself()
  shares_work = .false.
  call inside_others()
  call interleaved()
  call threads()
  call stop_trapping()
  call begin('U', shared_work)
  ifail = 1
  call d02pcf(outer_until_nan, 2.0_dp, t, y, yp, ymax, shared_work, ifail)
  call check_equal('the outer failure is soft, though the inner calls leave IFAIL = 0', ifail, 5)
  call finish()

contains

  subroutine begin(task, work)
    character, intent(in) :: task
    real(dp) :: work(20)
    ifail = 0
    t = 0
    call d02pvf(1, t, [0.0_dp], 2.0_dp, tol, thres, 2, task, .false., 0.0_dp, work, 20, ifail)
  end subroutine

  subroutine inside_itself()
    real(dp) :: waste, hnext
    integer :: totfcn, stpcst, stpsok
    call begin('U', shared_work)
    call d02pcf(outer, 1.0_dp, t, y, yp, ymax, shared_work, ifail)
    call d02pcf(outer, 2.0_dp, t, y, yp, ymax, shared_work, ifail)
    call check_close('D02PCF inside itself', y(1), exact, 1e-8_dp)
    call d02pyf(totfcn, stpcst, waste, stpsok, hnext, ifail)
    call check_equal('D02PYF reports on the outer run', stpcst, 7)

    call begin('C', shared_work)
    call d02pdf(outer, t, y, yp, shared_work, ifail)
    call d02pwf(1.0_dp, ifail)
    do while (t < 1)
      call d02pdf(outer, t, y, yp, shared_work, ifail)
    end do
    call check_close('D02PWF moves the outer end', y(1), exp(-1.0_dp) - exp(-2.0_dp), 1e-8_dp)
  end subroutine

  subroutine inside_others()
    external :: d02bjx, d02bjw
    real(dp) :: w(40), ydp(1)
    logical :: start
    t = 0
    y = 0
    call d02bjf(t, 2.0_dp, 1, y, outer, tol, 'M', d02bjx, d02bjw, w, ifail)
    call check_close('inside D02BJF', y(1), exact, 1e-8_dp)
    t = 0
    y = 0
    yp = 0
    start = .true.
    call d02lxf(1, 0.0_dp, tol, thres, thres, 0, start, .false., .true., w, 40, ifail)
    call d02laf(outer_second_order, 1, t, 2.0_dp, y, yp, ydp, w, 40, ifail)
    call check_close('inside D02LAF', yp(1), exact, 1e-8_dp)
  end subroutine

  ! A run outlives any number of finished ones, and follows its WORK to another place.
  subroutine interleaved()
    real(dp) :: work(20, 50), ignored
    integer :: other
    call begin('U', work(:, 1))
    call d02pcf(outer, 1.0_dp, t, y, yp, ymax, work(:, 1), ifail)
    do other = 2, 49
      ignored = inner_solution(1.0_dp, 2, work(:, other), ifail)
    end do
    work(:, 50) = transfer(work(:, 1), work(:, 50))
    call d02pcf(outer, 2.0_dp, t, y, yp, ymax, work(:, 50), ifail)
    call check_close('interleaved', y(1), exact, 1e-8_dp)
    ifail = 1
    call d02pcf(decay, 2.0_dp, t, y, yp, ymax, work(:, 2), ifail)
    call check_equal('a forgotten run', ifail, 1)
  end subroutine

  subroutine threads()
    real(dp) :: alone(400), together(400), work(20)
    integer :: i, status
    do i = 1, size(alone)
      alone(i) = inner_solution(0.01_dp*i, 2 + mod(i, 2), work, status)
    end do
    !$omp parallel do num_threads(8) private(work, status) schedule(static, 1)
    do i = 1, size(alone)
      together(i) = inner_solution(0.01_dp*i, 2 + mod(i, 2), work, status)
    end do
    call check_same('8 threads', together, alone)
  end subroutine

end program
