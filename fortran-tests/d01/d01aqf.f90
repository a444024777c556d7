include 'adaptive.inc'

program test_d01aqf
  use checks
  use adaptive
  implicit none
  real(dp) :: forward

  call prepare()
  call integrate(manual, -1.0_dp, 1.0_dp, 0.5_dp, 1e-4_dp, lw, liw)
  forward = result
  call check_partition(-1.0_dp, 1.0_dp)
  call published(-628.46_dp, 1e-2_dp, 0.13e-1_dp, 255, 8)
  call integrate(manual, 1.0_dp, -1.0_dp, 0.5_dp, 1e-4_dp, lw, liw)
  call check_relative('reversed', result, -forward, 1e-14_dp)

  call integrate(one, 0.0_dp, 1.0_dp, 3.0_dp, 1e-10_dp, 4, 1)
  call succeeds('pole outside, least workspace', log(2/3.0_dp))
  call integrate(one, 0.0_dp, 1.0_dp, 1e-30_dp, 1e-10_dp, lw, liw)
  call succeeds('pole next to an end', log(1e30_dp))

  call integrate(manual, -1.0_dp, 1.0_dp, 0.5_dp, 1e-4_dp, 12, liw)
  call fails(1, 'allow 3 subintervals')
  call integrate(noisy, 0.0_dp, 1.0_dp, 2.0_dp, 1e-12_dp, lw, liw)
  call fails(2, 'round-off')
  call integrate(pole, 0.0_dp, 1.0_dp, 0.25_dp, 1e-6_dp, lw, liw)
  call fails(3, 'near x = 0.70710678118')
  call integrate(one, 0.0_dp, 1.0_dp, 0.0_dp, 1e-6_dp, lw, liw)
  call refused(4, 'C = 0.0, but must differ')
  call integrate(one, 0.0_dp, 1.0_dp, 1.0_dp, 1e-6_dp, lw, liw)
  call refused(4, 'C = 1.0, but must differ')
  call integrate(one, 0.0_dp, 1.0_dp, 0.5_dp, 1e-6_dp, 3, liw)
  call refused(5, 'LW = 3')
  call integrate(one, 0.0_dp, 1.0_dp, 0.5_dp, 1e-6_dp, lw, 0)
  call refused(5, 'LIW = 0')

  call stop_trapping()
  call integrate(nan_on_left, -1.5_dp, 1.5_dp, 0.5_dp, 1e-6_dp, lw, liw)
  call stops_at_nan(3)
  call finish()

contains

  subroutine integrate(g, a, b, c, epsrel, lw, liw)
    procedure(one) :: g
    real(dp), intent(in) :: a, b, c, epsrel
    integer, intent(in) :: lw, liw
    call d01aqf(g, a, b, c, 0.0_dp, epsrel, result, abserr, w, lw, iw, liw, ifail)
  end subroutine

  real(dp) function manual(x)
    real(dp), intent(in) :: x
    manual = counted(1/(x**2 + 0.01_dp**2))
  end function

end program
