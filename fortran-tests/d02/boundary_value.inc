! What the tests of the boundary value routines share: the checks of IFAIL, and some problems.
module boundary_value
  use checks
  implicit none
  integer :: ifail, calls
  ! The value of IFAIL that asks for messages and a soft failure.
  integer :: noisy = 11
  ! `spoilt` returns NaN from this call on.
  integer :: first_nan = huge(0)
  ! The parameter of whichever problem is being solved.
  real(dp) :: lambda

contains

  ! Prepares for a call that may fail.
  subroutine prepare()
    call capture_messages()
    ifail = noisy
    calls = 0
  end subroutine

  subroutine succeeds(what)
    character(*), intent(in) :: what
    call check_equal(what//': IFAIL', ifail, 0)
    call check_message(what//': silent', '')
    call prepare()
  end subroutine

  subroutine ends_with(code, message)
    integer, intent(in) :: code
    character(*), intent(in) :: message
    call check_equal(message, ifail, code)
    call check_message('message', message)
    first_nan = huge(0)
    call prepare()
  end subroutine

  ! The last call was refused, without a call of the equations.
  subroutine refused(code, message)
    integer, intent(in) :: code
    character(*), intent(in) :: message
    call check_equal(message//': calls', calls, 0)
    call ends_with(code, message)
  end subroutine

  subroutine check_all(what, got, want, tolerance)
    character(*), intent(in) :: what
    real(dp), intent(in) :: got(:), want(size(got)), tolerance
    integer :: i
    do i = 1, size(got)
      call check_close(what, got(i), want(i), tolerance)
    end do
  end subroutine

  ! Counts a call.
  real(dp) function spoilt(value)
    real(dp), intent(in) :: value
    calls = calls + 1
    spoilt = value
    if (calls >= first_nan) spoilt = nan()
  end function

  function spaced(a, b, points)
    real(dp), intent(in) :: a, b
    integer, intent(in) :: points
    real(dp) :: spaced(points)
    integer :: i
    spaced = [(a + (b - a)*i/(points - 1), i=0, points - 1)]
  end function

  ! u'' + lambda exp(u) = 0. The cap keeps a wild iterate from overflowing here.
  subroutine bratu(x, y, f)
    real(dp), intent(in) :: x, y(2)
    real(dp), intent(out) :: f(2)
    f = [y(2), spoilt(-lambda*exp(min(y(1), 300.0_dp)))]
  end subroutine

  ! The lambda for which `bratu_solution` solves it, with u(0) = u(1) = 0. The fold is at theta = 4.8.
  real(dp) function bratu_lambda(theta)
    real(dp), intent(in) :: theta
    bratu_lambda = (theta/cosh(theta/4))**2/2
  end function

  elemental real(dp) function bratu_solution(theta, x)
    real(dp), intent(in) :: theta, x
    bratu_solution = 2*log(cosh(theta/4)/cosh((x - 0.5_dp)*theta/2))
  end function

  elemental real(dp) function bratu_slope(theta, x)
    real(dp), intent(in) :: theta, x
    bratu_slope = -theta*tanh((x - 0.5_dp)*theta/2)
  end function

  subroutine oscillator(x, y, f)
    real(dp), intent(in) :: x, y(2)
    real(dp), intent(out) :: f(2)
    f = [y(2), spoilt(-y(1))]
  end subroutine

  ! The manual's singular problem, 2 x y'' + y' = y^3.
  function singular(x, y)
    real(dp), intent(in) :: x, y(2)
    real(dp) :: singular(2)
    singular = [y(2), spoilt((y(1)**3 - y(2))/(2*x))]
  end function

  ! Its series solution at x = 0.1.
  function singular_start(p)
    real(dp), intent(in) :: p
    real(dp) :: singular_start(2)
    singular_start = [0.101_dp + 0.1_dp*p*sqrt(0.1_dp), 0.01_dp + 0.05_dp*p/sqrt(0.1_dp)]
  end function

  ! The manual's projectile: the slopes of its height, speed and angle.
  function flight(y, gravity, drag)
    real(dp), intent(in) :: y(3), gravity, drag
    real(dp) :: flight(3)
    flight = [tan(y(3)), -(gravity*tan(y(3))/y(2) + drag*y(2)/cos(y(3))), spoilt(-gravity/y(2)**2)]
  end function

end module
