include 'adaptive.inc'

program test_d01alf
  use checks
  use adaptive
  implicit none
  real(dp), parameter :: none(0) = 0, seventh = 1/7.0_dp

  call prepare()
  call integrate(manual, 0.0_dp, 1.0_dp, [seventh], 1e-3_dp, lw, liw)
  call check_partition(0.0_dp, 1.0_dp)
  call check_equal('published evaluations', calls, 462)
  call check_equal('published subintervals', iw(1), 12)
  ! The published estimate, 0.61E-13, is rounding noise.
  call check('estimate', abserr > 1e-14_dp .and. abserr < 2e-13_dp)
  call succeeds('published RESULT', 2*(sqrt(seventh) + sqrt(1 - seventh)))

  call integrate(stairs, 4.0_dp, 0.0_dp, [1.0_dp, 3.0_dp, 4.0_dp, 2.0_dp, 1.0_dp], 1e-12_dp, lw, liw)
  call check_partition(4.0_dp, 0.0_dp)
  call check_equal('one rule for each distinct piece', calls, 4*21)
  call succeeds('reversed, unordered and repeated', -6.0_dp)
  call integrate(decay, 0.0_dp, 1.0_dp, none, 1e-9_dp, 8, 4)
  call succeeds('no break-point, least workspace', 1 - exp(-1.0_dp))

  call integrate(manual, 0.0_dp, 1.0_dp, [seventh], 1e-9_dp, 2 + 4 + 4*3, liw)
  call fails(1, 'allow 3 subintervals')
  call integrate(manual, 0.0_dp, 1.0_dp, [seventh], 1e-9_dp, lw, 1 + 2 + 2*2)
  call fails(1, 'allow 2 subintervals')
  call integrate(noisy, 0.0_dp, 1.0_dp, [0.3_dp], 1e-12_dp, lw, liw)
  call fails(2, 'round-off')
  call integrate(pole, 0.0_dp, 1.0_dp, none, 1e-6_dp, lw, liw)
  call fails(3, 'near x = 0.70710678118')
  call integrate(barely_integrable, -1.0_dp, 1.0_dp, [0.0_dp], 1e-13_dp, lw, liw)
  call fails(4, 'extrapolation')
  call integrate(inverse_square, -1.0_dp, 1.0_dp, [0.0_dp], 1e-6_dp, lw, liw)
  call fails(5, 'divergent')

  call integrate(one, 0.0_dp, 1.0_dp, [0.5_dp, 1.5_dp], 1e-6_dp, lw, liw)
  call refused(6, 'POINTS(2) = 1.5, but must lie between A = 0.0 and B = 1.0')
  call integrate(one, 0.0_dp, 1.0_dp, [0.5_dp], 1e-6_dp, 10, 5)
  call refused(6, 'NPTS = 1, but LW and LIW allow only 1')
  call d01alf(one, 0.0_dp, 1.0_dp, -1, none, 0.0_dp, 1e-6_dp, result, abserr, w, lw, iw, liw, ifail)
  call refused(6, 'NPTS = -1')
  call integrate(one, 0.0_dp, 1.0_dp, [0.5_dp], 1e-6_dp, 9, liw)
  call refused(7, 'LW = 9, but must be at least 10')
  call integrate(one, 0.0_dp, 1.0_dp, [0.5_dp], 1e-6_dp, lw, 4)
  call refused(7, 'LIW = 4, but must be at least 5')

  call stop_trapping()
  call integrate(one, 0.0_dp, 1.0_dp, [nan()], 1e-6_dp, lw, liw)
  call refused(6, 'POINTS(1) = NaN')
  call integrate(nan_on_left, -1.5_dp, 1.5_dp, [0.0_dp], 1e-6_dp, lw, liw)
  call stops_at_nan(3)
  call finish()

contains

  subroutine integrate(f, a, b, points, epsrel, lw, liw)
    procedure(one) :: f
    real(dp), intent(in) :: a, b, points(:), epsrel
    integer, intent(in) :: lw, liw
    call d01alf(f, a, b, size(points), points, 0.0_dp, epsrel, result, abserr, w, lw, iw, liw, ifail)
  end subroutine

  real(dp) function manual(x)
    real(dp), intent(in) :: x
    manual = inverse_root(x - seventh)
  end function

  real(dp) function stairs(x)
    real(dp), intent(in) :: x
    stairs = counted(aint(x))
  end function

end program
