include 'adaptive.inc'

program test_d01amf
  use checks
  use adaptive
  implicit none

  call prepare()
  call integrate(manual, 0.0_dp, 1, 1e-4_dp, lw, liw)
  call check_partition(0.0_dp, 1.0_dp)
  call published(3.14159_dp, 1e-5_dp, 0.27e-4_dp, 285, 10)

  call integrate(decay, -2.0_dp, -1, 1e-10_dp, lw, liw)
  call succeeds('up to a bound', exp(-2.0_dp))
  call integrate(shifted_bell, nan(), 2, 1e-10_dp, lw, liw)
  call check_equal('two calls for each node', calls, 30*(2*iw(1) - 1))
  call succeeds('the whole line, whatever BOUND is', sqrt(pi))

  call integrate(manual, 0.0_dp, 1, 1e-4_dp, lw, 3)
  call fails(1, 'allow 3 subintervals')
  call integrate(inverse_square, 1.0_dp, 1, 0.0_dp, lw, liw)
  call fails(2, 'round-off')
  call integrate(barely_integrable, 0.0_dp, 1, 1e-14_dp, lw, liw)
  call fails(3, 'behaves too badly near x = ')
  call integrate(slow_tail, 1.0_dp, 1, 1e-13_dp, lw, liw)
  call fails(4, 'extrapolation')
  call integrate(inverse_root, 1.0_dp, 1, 1e-6_dp, lw, liw)
  call fails(5, 'divergent')
  call integrate(one, 0.0_dp, 0, 1e-6_dp, lw, liw)
  call refused(6, 'INF = 0, but must be -1, 1 or 2')
  call integrate(one, 0.0_dp, 1, 1e-6_dp, 3, liw)
  call refused(6, 'LW = 3')
  call integrate(one, 0.0_dp, 1, 1e-6_dp, lw, 0)
  call refused(6, 'LIW = 0')

  call stop_trapping()
  call integrate(one, nan(), -1, 1e-6_dp, lw, liw)
  call refused(6, 'BOUND = NaN')
  call integrate(nan_on_left, -1.5_dp, 1, 1e-6_dp, lw, liw)
  call stops_at_nan(3)
  call finish()

contains

  subroutine integrate(f, bound, inf, epsrel, lw, liw)
    procedure(one) :: f
    real(dp), intent(in) :: bound, epsrel
    integer, intent(in) :: inf, lw, liw
    call d01amf(f, bound, inf, 0.0_dp, epsrel, result, abserr, w, lw, iw, liw, ifail)
  end subroutine

  real(dp) function manual(x)
    real(dp), intent(in) :: x
    manual = inverse_root(x)/(x + 1)
  end function

  real(dp) function shifted_bell(x)
    real(dp), intent(in) :: x
    shifted_bell = decay((x - 1)**2)
  end function

end program
