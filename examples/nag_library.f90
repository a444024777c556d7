! A program for a later Mark, with explicit interfaces and a long name.
module integrand
  use nag_library, only: nag_wp
  implicit none

contains

  real(nag_wp) function f(x)
    real(nag_wp), intent(in) :: x
    f = log(x)/sqrt(x)
  end function

end module

program with_interfaces
  use nag_library, only: nag_wp, nagf_quad_1d_fin_bad
  use integrand, only: f
  implicit none
  real(nag_wp) :: result, abserr, w(800)
  integer :: iw(200), ifail

  ifail = 0
  call nagf_quad_1d_fin_bad(f, 0.0_nag_wp, 1.0_nag_wp, 0.0_nag_wp, 1e-10_nag_wp, result, abserr, &
                            w, size(w), iw, size(iw), ifail)
  print '(a,f16.12)', 'Integral of log(x)/sqrt(x) over (0,1):', result
end program
