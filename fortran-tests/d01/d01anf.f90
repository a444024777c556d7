include 'adaptive.inc'

program test_d01anf
  use checks
  use adaptive
  implicit none
  real(dp), parameter :: frequencies(5) = [0.0_dp, 1.0_dp, -9.0_dp, 70.0_dp, 1e6_dp]
  complex(dp) :: rate, exact
  integer :: i

  call prepare()
  call integrate(manual, 0.0_dp, 1.0_dp, 10*pi, 2, 1e-4_dp, lw, liw)
  call check_partition(0.0_dp, 1.0_dp)
  call published(-0.12814_dp, 1e-5_dp, 0.36e-5_dp, 275, 8)

  do i = 1, size(frequencies)
    rate = cmplx(-1, frequencies(i), dp)
    exact = (exp(2*rate) - exp(rate))/rate
    call integrate(decay, 1.0_dp, 2.0_dp, frequencies(i), 1, 1e-9_dp, 4, 2)
    call check_partition(1.0_dp, 2.0_dp)
    call succeeds('cosine, least workspace', real(exact))
    call integrate(decay, 2.0_dp, 1.0_dp, frequencies(i), 2, 1e-9_dp, lw, liw)
    call succeeds('sine, reversed', -aimag(exact))
  end do

  call integrate(manual, 0.0_dp, 1.0_dp, 10*pi, 2, 1e-4_dp, lw, 7)
  call fails(1, 'allow 3 subintervals')
  call integrate(noisy, 0.0_dp, 1.0_dp, 1.0_dp, 1, 1e-12_dp, lw, liw)
  call fails(2, 'round-off')
  call integrate(pole, 0.0_dp, 1.0_dp, 1.0_dp, 1, 1e-6_dp, lw, liw)
  call fails(3, 'near x = 0.70710678118')
  call integrate(barely_integrable, 0.0_dp, 1.0_dp, 1.0_dp, 1, 1e-13_dp, lw, liw)
  call fails(4, 'extrapolation')
  call integrate(inverse_square, 0.0_dp, 1.0_dp, 20.0_dp, 1, 1e-6_dp, lw, liw)
  call fails(5, 'divergent')
  call integrate(one, 0.0_dp, 1.0_dp, 1.0_dp, 3, 1e-6_dp, lw, liw)
  call refused(6, 'KEY = 3')
  call integrate(one, 0.0_dp, 1.0_dp, 1.0_dp, 1, 1e-6_dp, 3, liw)
  call refused(7, 'LW = 3')
  call integrate(one, 0.0_dp, 1.0_dp, 1.0_dp, 1, 1e-6_dp, lw, 1)
  call refused(7, 'LIW = 1, but must be at least 2')

  call stop_trapping()
  call integrate(one, 0.0_dp, 1.0_dp, nan(), 1, 1e-6_dp, lw, liw)
  call refused(6, 'OMEGA = NaN')
  do i = 2, 3
    call integrate(nan_on_left, -1.5_dp, 1.5_dp, frequencies(i), 1, 1e-6_dp, lw, liw)
    call stops_at_nan(3)
  end do
  call finish()

contains

  subroutine integrate(g, a, b, omega, key, epsrel, lw, liw)
    procedure(one) :: g
    real(dp), intent(in) :: a, b, omega, epsrel
    integer, intent(in) :: key, lw, liw
    call d01anf(g, a, b, omega, key, 0.0_dp, epsrel, result, abserr, w, lw, iw, liw, ifail)
  end subroutine

  real(dp) function manual(x)
    real(dp), intent(in) :: x
    manual = counted(0.0_dp)
    if (x > 0) manual = log(x)
  end function

end program
