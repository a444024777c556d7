include 'adaptive.inc'

program test_d01ajf_atf
  use checks
  use adaptive
  implicit none
  procedure(one), pointer :: scalar
  logical :: vector

  vector = .false.
  call valid_input()
  vector = .true.
  call valid_input()
  call stop_trapping()
  call invalid_input()
  vector = .false.
  call invalid_input()
  call finish()

contains

  subroutine valid_input()
    call prepare()
    call integrate(manual, 0.0_dp, 2*pi, 0.0_dp, 1e-4_dp, lw, liw)
    call check_partition(0.0_dp, 2*pi)
    call published(-2.54326_dp, 1e-5_dp, 0.13e-4_dp, 777, 19)

    call integrate(inverse_root, 4.0_dp, 0.0_dp, -1e-9_dp, 0.0_dp, lw, liw)
    call check_partition(4.0_dp, 0.0_dp)
    call succeeds('reversed, with a negative tolerance', -4.0_dp)
    call integrate(inverse_square, 0.0_dp, 0.0_dp, 0.0_dp, 0.0_dp, 4, 1)
    call succeeds('empty range', 0.0_dp)
    call integrate(decay, 0.0_dp, 1.0_dp, 0.0_dp, -1e-10_dp, 4, 1)
    call check_partition(0.0_dp, 1.0_dp)
    call succeeds('least workspace', 1 - exp(-1.0_dp))

    call integrate(manual, 0.0_dp, 2*pi, 0.0_dp, 1e-4_dp, 23, liw)
    call check_partition(0.0_dp, 2*pi)
    call fails(1, 'LW and LIW allow 5 subintervals')
    call integrate(manual, 0.0_dp, 2*pi, 0.0_dp, 1e-4_dp, lw, 1)
    call fails(1, 'LW and LIW allow 1 subintervals')
    call integrate(decay, 0.0_dp, 1.0_dp, 0.0_dp, 0.0_dp, lw, liw)
    call check_close('zero tolerances', result, 1 - exp(-1.0_dp), 1e-15_dp)
    call fails(2, 'round-off')
    call integrate(noisy, 0.0_dp, 1.0_dp, 0.0_dp, 1e-12_dp, lw, liw)
    call fails(2, 'round-off')
    call integrate(pole, 0.0_dp, 1.0_dp, 0.0_dp, 1e-6_dp, lw, liw)
    call fails(3, 'near x = 0.70710678118')
    call integrate(barely_integrable, 0.0_dp, 1.0_dp, 0.0_dp, 1e-13_dp, lw, liw)
    call fails(4, 'extrapolation')
    call integrate(inverse_square, 0.0_dp, 1.0_dp, 0.0_dp, 1e-6_dp, lw, liw)
    call fails(5, 'divergent')
  end subroutine

  subroutine invalid_input()
    call integrate(one, 0.0_dp, 1.0_dp, 0.0_dp, 1e-6_dp, 3, liw)
    call refused(6, 'LW = 3, but must be at least 4')
    call integrate(one, 0.0_dp, 1.0_dp, 0.0_dp, 1e-6_dp, lw, 0)
    call refused(6, 'LIW = 0, but must be at least 1')
    call integrate(one, 0.0_dp, infinity(), 0.0_dp, 1e-6_dp, lw, liw)
    call refused(6, 'B = inf')
    call integrate(one, 0.0_dp, 1.0_dp, nan(), 1e-6_dp, lw, liw)
    call refused(6, 'EPSABS = NaN')
    call integrate(nan_on_left, -1.5_dp, 1.5_dp, 0.0_dp, 1e-6_dp, lw, liw)
    call stops_at_nan(3)
    call integrate(unguarded, -1.0_dp, 3.0_dp, 0.0_dp, 1e-6_dp, lw, liw)
    call check_close('a node on a singularity leaves the estimate so far', result, 2 + 2*sqrt(3.0_dp), abserr)
    call fails(3, 'the integrand is inf at x = 0.0')
  end subroutine

  subroutine integrate(f, a, b, epsabs, epsrel, lw, liw)
    procedure(one) :: f
    real(dp), intent(in) :: a, b, epsabs, epsrel
    integer, intent(in) :: lw, liw
    scalar => f
    if (vector) then
      call d01atf(at_all_points, a, b, epsabs, epsrel, result, abserr, w, lw, iw, liw, ifail)
    else
      call d01ajf(f, a, b, epsabs, epsrel, result, abserr, w, lw, iw, liw, ifail)
    end if
  end subroutine

  subroutine at_all_points(x, fv, n)
    integer :: n, i
    real(dp) :: x(n), fv(n)
    if (n /= 21) error stop 'N is not 21'
    fv = [(scalar(x(i)), i=1, n)]
  end subroutine

  real(dp) function manual(x)
    real(dp), intent(in) :: x
    manual = counted(x*sin(30*x)/sqrt(1 - (x/(2*pi))**2))
  end function

  real(dp) function unguarded(x)
    real(dp), intent(in) :: x
    unguarded = 1/sqrt(abs(x))
  end function

end program
