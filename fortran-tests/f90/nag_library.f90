! The explicit interfaces take callbacks with and without INTENT, dummies, keywords and constants.
module callbacks
  use nag_library, only: nag_wp
  implicit none
contains
  pure function with_intent(x)
    real(nag_wp), intent(in) :: x
    real(nag_wp) :: with_intent
    with_intent = 3*x**2
  end function

  subroutine decay_with_intent(x, y, f)
    real(nag_wp), intent(in) :: x, y(*)
    real(nag_wp), intent(out) :: f(*)
    f(1) = -y(1) + 0*x
  end subroutine

  subroutine decay_without(x, y, f)
    real(nag_wp) :: x, y(1), f(1)
    f = -y + 0*x
  end subroutine
end module

program test_nag_library
  use checks
  use callbacks
  use nag_library
  implicit none
  real(nag_wp), external :: without_intent
  real(nag_wp) :: result, abserr, w(20, 20), x, y(1)
  integer :: iw(100), ifail

  ifail = 0
  call d01ajf(with_intent, 0d0, 2d0, 0d0, 1d-9, result, abserr, w, size(w), iw, size(iw), ifail)
  call check_close('with INTENT', result, 8d0, 1d-13)
  call nagf_quad_dim1_fin_osc(without_intent, b=2d0, a=0d0, epsabs=0d0, epsrel=1d-9, result=result, &
                              abserr=abserr, w=w, lw=size(w), iw=iw, liw=size(iw), ifail=ifail)
  call check_close('without, by keyword and long name', result, 4d0, 1d-13)

  x = 0
  y = 1
  call nagf_ode_ivp_rk_zero_simple(x, 1d0, 1, y, decay_with_intent, 1d-9, 'Default', d02bjx, d02bjw, w, ifail)
  call d02cjf(x, 2d0, 1, y, decay_without, 1d-9, 'M', d02cjx, d02cjw, w, ifail)
  call check_close('subroutines and dummies', y(1), exp(-2d0), 1d-7)
  call x04abf(1, 6)
  call check('functions', x02ajf() == nagf_machine_precision() .and. x02djf() .and. x01aaf(0d0) == pi)
  call check('an unused argument may be left out', x01aaf() == pi .and. x02bbf() == huge(1))
  call by_chapter()
  call finish()
end program

subroutine by_chapter()
  use checks
  use nag_f77_d_chapter
  implicit none
  real(dp), external :: without_intent
  real(dp) :: result, abserr
  call d01bdf(without_intent, 0d0, 3d0, 0d0, 1d-9, result, abserr=abserr)
  call check_close('nag_f77_d_chapter', result, 9d0, 1d-13)
end subroutine

double precision function without_intent(x)
  double precision x
  without_intent = 2*x
end function
