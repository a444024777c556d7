! Mathematical constants, in the kind of their argument, whose value is not used.
module nag_math_constants
  implicit none
  private
  public :: nag_pi, nag_euler_constant

  integer, parameter :: wp = kind(1d0)
  real(wp), parameter :: pi = 3.14159265358979323846_wp, euler = 0.57721566490153286061_wp

  interface nag_pi
    module procedure pi_double, pi_single
  end interface

  interface nag_euler_constant
    module procedure euler_double, euler_single
  end interface

contains

  pure real(wp) function pi_double(x)
    real(wp), intent(in) :: x
    pi_double = real(pi, kind(x))
  end function

  pure real(selected_real_kind(6)) function pi_single(x)
    real(selected_real_kind(6)), intent(in) :: x
    pi_single = real(pi, kind(x))
  end function

  pure real(wp) function euler_double(x)
    real(wp), intent(in) :: x
    euler_double = real(euler, kind(x))
  end function

  pure real(selected_real_kind(6)) function euler_single(x)
    real(selected_real_kind(6)), intent(in) :: x
    euler_single = real(euler, kind(x))
  end function

end module
