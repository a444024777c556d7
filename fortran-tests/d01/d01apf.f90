include 'adaptive.inc'

program test_d01apf
  use checks
  use adaptive
  implicit none

  call prepare()
  call integrate(cosine, 0.0_dp, 1.0_dp, 0.0_dp, 0.0_dp, 2, 1e-4_dp, lw, liw)
  call check_partition(0.0_dp, 1.0_dp)
  call published(-0.04899_dp, 1e-5_dp, 0.11e-6_dp, 110, 4)
  call integrate(sine, 0.0_dp, 1.0_dp, -0.5_dp, -0.5_dp, 1, 1e-4_dp, 8, 2)
  call published(0.53502_dp, 1e-5_dp, 0.19e-11_dp, 50, 2)

  ! Beta integrals over 1..4, and their derivatives with respect to the exponents.
  call integrate(one, 1.0_dp, 4.0_dp, -0.5_dp, 1.0_dp, 1, 1e-10_dp, lw, liw)
  call succeeds('KEY = 1', 4*sqrt(3.0_dp))
  call integrate(one, 1.0_dp, 4.0_dp, -0.5_dp, 0.0_dp, 2, 1e-10_dp, lw, liw)
  call succeeds('KEY = 2', 2*sqrt(3.0_dp)*(log(3.0_dp) - 2))
  call integrate(one, 1.0_dp, 4.0_dp, 0.0_dp, 1.0_dp, 3, 1e-10_dp, lw, liw)
  call succeeds('KEY = 3', 4.5_dp*(log(3.0_dp) - 0.5_dp))
  call integrate(one, 1.0_dp, 4.0_dp, 0.0_dp, 0.0_dp, 4, 1e-10_dp, lw, liw)
  call succeeds('KEY = 4', 3*(log(3.0_dp)**2 - 2*log(3.0_dp) + 2 - pi**2/6))

  call integrate(cosine, 0.0_dp, 1.0_dp, 0.0_dp, 0.0_dp, 2, 1e-9_dp, 8, liw)
  call fails(1, 'allow 2 subintervals')
  call integrate(noisy, 0.0_dp, 1.0_dp, 0.5_dp, 0.5_dp, 1, 1e-12_dp, lw, liw)
  call fails(2, 'round-off')
  call integrate(pole, 0.0_dp, 1.0_dp, 0.5_dp, 0.5_dp, 1, 1e-6_dp, lw, liw)
  call fails(3, 'near x = 0.70710678118')
  call integrate(one, 1.0_dp, 1.0_dp, 0.0_dp, 0.0_dp, 1, 1e-6_dp, lw, liw)
  call refused(4, 'B = 1.0, but must exceed A = 1.0')
  call integrate(one, 0.0_dp, 1.0_dp, -1.0_dp, 0.0_dp, 1, 1e-6_dp, lw, liw)
  call refused(4, 'ALFA = -1.0')
  call integrate(one, 0.0_dp, 1.0_dp, 0.0_dp, -2.0_dp, 1, 1e-6_dp, lw, liw)
  call refused(4, 'BETA = -2.0')
  call integrate(one, 0.0_dp, 1.0_dp, 0.0_dp, 0.0_dp, 5, 1e-6_dp, lw, liw)
  call refused(4, 'KEY = 5')
  call integrate(one, 0.0_dp, 1.0_dp, 0.0_dp, 0.0_dp, 1, 1e-6_dp, 7, liw)
  call refused(5, 'LW = 7, but must be at least 8')
  call integrate(one, 0.0_dp, 1.0_dp, 0.0_dp, 0.0_dp, 1, 1e-6_dp, lw, 1)
  call refused(5, 'LIW = 1, but must be at least 2')

  call stop_trapping()
  call integrate(nan_on_left, -1.5_dp, 1.5_dp, -0.5_dp, 0.0_dp, 1, 1e-6_dp, lw, liw)
  call stops_at_nan(3)
  call finish()

contains

  subroutine integrate(g, a, b, alfa, beta, key, epsrel, lw, liw)
    procedure(one) :: g
    real(dp), intent(in) :: a, b, alfa, beta, epsrel
    integer, intent(in) :: key, lw, liw
    call d01apf(g, a, b, alfa, beta, key, 0.0_dp, epsrel, result, abserr, w, lw, iw, liw, ifail)
  end subroutine

  real(dp) function cosine(x)
    real(dp), intent(in) :: x
    cosine = counted(cos(10*pi*x))
  end function

  real(dp) function sine(x)
    real(dp), intent(in) :: x
    sine = counted(sin(10*x))
  end function

end program
