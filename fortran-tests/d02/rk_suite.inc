! Problems and shorthands for the tests of the D02P suite.
module rk_suite
  use checks
  implicit none
  real(dp), parameter :: y0(2) = [0, 1], small(2) = 1e-8_dp
  real(dp) :: t, y(2), yp(2), ymax(2), work(64), waste, hnext, farthest
  integer :: ifail, evaluations, totfcn, stpcst, stpsok
contains
  ! y = (sin t, cos t). It spoils its inputs, as some callbacks do.
  subroutine circle(t, y, yp)
    real(dp) :: t, y(2), yp(2)
    yp = [y(2), -y(1)]
    evaluations = evaluations + 1
    farthest = max(farthest, t)
    t = 7
    y = 7
  end subroutine

  ! The same solution, with eigenvalues of -1000.
  subroutine stiff_circle(t, y, yp)
    real(dp) :: t, y(2), yp(2)
    yp = [cos(t), -sin(t)] - 1000*(y - [sin(t), cos(t)])
  end subroutine

  ! y2 = 1/(1 - t)
  subroutine pole(t, y, yp)
    real(dp) :: t, y(2), yp(2)
    yp = y**2
  end subroutine

  subroutine nan_after_one(t, y, yp)
    real(dp) :: t, y(2), yp(2)
    yp = [y(2), -y(1)]
    if (t > 1) yp(2) = nan()
  end subroutine

  real(dp) function circle_error(time, position)
    real(dp), intent(in) :: time, position(2)
    circle_error = norm2(position - [sin(time), cos(time)])
  end function

  subroutine begin(tend, tol, method, task, errass)
    real(dp), intent(in) :: tend, tol
    integer, intent(in) :: method
    character(*), intent(in) :: task
    logical, intent(in) :: errass
    t = 0
    evaluations = 0
    farthest = 0
    ifail = 0
    call d02pvf(2, 0.0_dp, y0, tend, tol, small, method, task, errass, 0.0_dp, work, size(work), ifail)
  end subroutine

  subroutine solve(f, twant)
    external :: f
    real(dp), intent(in) :: twant
    ifail = -1
    call d02pcf(f, twant, t, y, yp, ymax, work, ifail)
  end subroutine

  subroutine step(f)
    external :: f
    ifail = -1
    call d02pdf(f, t, y, yp, work, ifail)
  end subroutine

  subroutine diagnose()
    ifail = -1
    call d02pyf(totfcn, stpcst, waste, stpsok, hnext, ifail)
  end subroutine

  subroutine failed(code, message)
    integer, intent(in) :: code
    character(*), intent(in) :: message
    call check_equal(message, ifail, code)
    call check_message('message', message)
  end subroutine
end module
