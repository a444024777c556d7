include 'adaptive.inc'

program test_d01asf
  use checks
  use adaptive
  implicit none
  integer, parameter :: most = 200
  real(dp) :: erlst(most), rslst(most)
  integer :: ierlst(most), lst

  call prepare()
  call integrate(inverse_root, 0.0_dp, pi/2, 1, 1e-3_dp, 50, lw, liw)
  call check_equal('published LST', lst, 6)
  call check('cycles', all(rslst(1:5)*rslst(2:6) < 0) .and. all(erlst(1:6) < 1e-4_dp) .and. all(ierlst(1:6) == 0))
  call published(1.0_dp, 1e-5_dp, 0.59e-3_dp, 380, 8)

  call integrate(decay, 1.0_dp, -3.0_dp, 2, -1e-10_dp, 50, lw, liw)
  call succeeds('sine, negative OMEGA and EPSABS', -exp(-1.0_dp)*(sin(3.0_dp) + 3*cos(3.0_dp))/10)
  call integrate(decay, 1.0_dp, 0.0_dp, 1, 1e-10_dp, 3, lw, liw)
  call check('OMEGA = 0 is one interval', lst == 1 .and. rslst(1) == result .and. ierlst(1) == 0)
  call succeeds('OMEGA = 0 integrates from A', exp(-1.0_dp))
  call integrate(one, 1.0_dp, 0.0_dp, 2, 1e-10_dp, 3, 4, 2)
  call succeeds('sine of zero', 0.0_dp)

  call integrate(decay, 0.0_dp, 0.0_dp, 1, 1e-12_dp, 3, lw, 4)
  call fails(1, 'allow 2 subintervals')
  call integrate(inverse_square, 1.0_dp, 0.0_dp, 1, 0.0_dp, 3, lw, liw)
  call fails(2, 'round-off')
  call integrate(barely_integrable, 0.0_dp, 0.0_dp, 1, 1e-10_dp, 3, lw, liw)
  call fails(3, 'behaves too badly')
  call integrate(slow_tail, 1.0_dp, 0.0_dp, 1, 1e-10_dp, 3, lw, liw)
  call fails(4, 'extrapolation')
  call integrate(inverse_root, 1.0_dp, 0.0_dp, 1, 1e-6_dp, 3, lw, liw)
  call fails(5, 'divergent')
  call integrate(one, 0.0_dp, 1.0_dp, 0, 1e-6_dp, 3, lw, liw)
  call refused(6, 'KEY = 0')
  call integrate(one, 0.0_dp, 1.0_dp, 1, 1e-6_dp, 2, lw, liw)
  call refused(6, 'LIMLST = 2, but must be at least 3')
  call integrate(inverse_root, 0.0_dp, 1.0_dp, 1, 1e-6_dp, 50, 12, liw)
  call check_equal('IERLST of too few subintervals', ierlst(1), 1)
  call fails(7, 'in cycle 1, the tolerance was not met')
  call integrate(inverse_square, 0.0_dp, 1.0_dp, 1, 1e-6_dp, 50, lw, liw)
  call check_equal('IERLST of a divergent cycle', ierlst(1), 5)
  call fails(7, 'in cycle 1, the integral is probably divergent')
  call integrate(inverse_root, 0.0_dp, 1.0_dp, 1, 1e-9_dp, 4, lw, liw)
  call check_equal('all cycles used', lst, 4)
  call fails(8, 'LIMLST = 4')
  call integrate(erratic, 1.0_dp, 1.0_dp, 1, 1e-9_dp, most, lw, liw)
  call fails(9, 'extrapolation')
  call integrate(one, 0.0_dp, 1.0_dp, 1, 1e-6_dp, 3, 3, liw)
  call refused(10, 'LW = 3')
  call integrate(one, 0.0_dp, 1.0_dp, 1, 1e-6_dp, 3, lw, 1)
  call refused(10, 'LIW = 1')
  call integrate(one, 1e30_dp, 1.0_dp, 1, 1e-6_dp, 3, lw, liw)
  call fails(6, 'A = 1e30 and OMEGA = 1.0')

  call stop_trapping()
  call integrate(nan_on_left, -1.5_dp, 0.0_dp, 1, 1e-6_dp, 50, lw, liw)
  call stops_at_nan(3)
  call integrate(nan_on_left, -1.5_dp, 1.0_dp, 1, 1e-6_dp, 50, lw, liw)
  call check('NaN marks its cycle', lst == 1 .and. ierlst(1) == 3)
  call stops_at_nan(7)
  call finish()

contains

  subroutine integrate(g, a, omega, key, epsabs, limlst, lw, liw)
    procedure(one) :: g
    real(dp), intent(in) :: a, omega, epsabs
    integer, intent(in) :: key, limlst, lw, liw
    call d01asf(g, a, omega, key, epsabs, result, abserr, limlst, lst, erlst, rslst, ierlst, w, lw, iw, liw, ifail)
  end subroutine

  ! Smooth in each cycle, with a scale that follows no law from one to the next.
  real(dp) function erratic(x)
    real(dp), intent(in) :: x
    erratic = (1 + 1e-4_dp*sin(aint((x - 1)/(3*pi))**3))*sin((x - 1)/3)**2/x
  end function

end program
