! A program for NAG's Fortran 90 Library. The weight takes care of the singularity.
module smooth_factor
  implicit none
  integer, parameter :: wp = kind(1d0)

contains

  function one(x)
    real(wp), intent(in) :: x(:)
    real(wp) :: one(size(x))
    one = 1
  end function

end module

program fl90
  use nag_quad_1d, only: nag_quad_1d_wt_end_sing
  use smooth_factor, only: one, wp
  implicit none
  real(wp) :: result

  call nag_quad_1d_wt_end_sing(one, 0.0_wp, 1.0_wp, -0.5_wp, 0.0_wp, 'L', result, rel_acc=1e-10_wp)
  print '(a,f16.12)', 'Integral of log(x)/sqrt(x) over (0,1):', result
end program
