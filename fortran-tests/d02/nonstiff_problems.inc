! Problems and callbacks for the tests of the simple non-stiff drivers.
module nonstiff_problems
  use checks
  implicit none

  ! The manual's projectile, and where it lands.
  real(dp), parameter :: launch(3) = [0.5_dp, 0.5_dp, pi/5]
  real(dp), parameter :: landing = 7.288293_dp, on_landing(3) = [0.0_dp, 0.474857_dp, -0.760108_dp]

  ! `record` notes each point, and asks for the one `stride` further on, until call `last_good`,
  ! after which it asks for `stray`.
  real(dp) :: stride, stray, xs(200), ys(200)
  integer :: outputs, last_good, evaluations = 0
  ! The parameter of the event functions, and where `spoilt` and `spoilt_event` turn to NaN.
  real(dp) :: level

contains

  subroutine projectile(x, y, f)
    real(dp) :: x, y(3), f(3)
    f = [tan(y(3)), -0.032_dp*tan(y(3))/y(2) - 0.02_dp*y(2)/cos(y(3)), -0.032_dp/y(2)**2]
  end subroutine

  ! (sin x, cos x)
  subroutine circle(x, y, f)
    real(dp) :: x, y(2), f(2)
    evaluations = evaluations + 1
    f = [y(2), -y(1)]
  end subroutine

  subroutine careless_circle(x, y, f)
    real(dp) :: x, y(2), f(2)
    call circle(x, y, f)
    x = -7
    y = 99
  end subroutine

  subroutine spoilt(x, y, f)
    real(dp) :: x, y(2), f(2)
    call circle(x, y, f)
    if (x >= level) f(2) = nan()
  end subroutine

  subroutine decay(x, y, f)
    real(dp) :: x, y(1), f(1)
    f = -y
  end subroutine

  ! 1/(1 - x)
  subroutine pole(x, y, f)
    real(dp) :: x, y(1), f(1)
    evaluations = evaluations + 1
    f = y**2
  end subroutine

  subroutine start_recording(step)
    real(dp), intent(in) :: step
    stride = step
    outputs = 0
    last_good = size(xs) - 1
    stray = huge(stray)
  end subroutine

  subroutine record(xsol, y)
    real(dp) :: xsol, y(*)
    outputs = outputs + 1
    xs(outputs) = xsol
    ys(outputs) = y(1)
    xsol = merge(xsol + stride, stray, outputs <= last_good)
  end subroutine

  subroutine careless_record(xsol, y)
    real(dp) :: xsol, y(2)
    call record(xsol, y)
    y = 99
  end subroutine

  real(dp) function height(x, y)
    real(dp) :: x, y(*)
    height = y(1) - level
  end function

  real(dp) function careless_height(x, y)
    real(dp) :: x, y(2)
    careless_height = height(x, y)
    x = -7
    y = 99
  end function

  real(dp) function distance(x, y)
    real(dp) :: x, y(*)
    distance = x - level
  end function

  real(dp) function spoilt_event(x, y)
    real(dp) :: x, y(*)
    spoilt_event = merge(nan(), 1.0_dp, x >= level)
  end function

  subroutine check_on_circle(what, x, y, tolerance)
    character(*), intent(in) :: what
    real(dp), intent(in) :: x, y(:), tolerance
    call check_close(what, hypot(y(1) - sin(x), y(2) - cos(x)), 0.0_dp, tolerance)
  end subroutine

end module
