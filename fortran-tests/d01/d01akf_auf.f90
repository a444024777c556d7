include 'adaptive.inc'

program test_d01akf_auf
  use checks
  use adaptive
  implicit none
  integer, parameter :: points(6) = [15, 21, 31, 41, 51, 61]
  procedure(one), pointer :: scalar
  integer :: key

  ! KEY = 0 stands for D01AKF.
  call prepare()
  do key = 0, 6
    call integrate(manual, 0.0_dp, 2*pi, 1e-3_dp, lw, liw)
    call check_partition(0.0_dp, 2*pi)
    if (key == 0 .or. key == 6) then
      call published(-0.20967_dp, 1e-5_dp, 0.45e-13_dp, 427, 4)
    else
      call succeeds('a lower rule', -60*pi/899)
    end if
    call integrate(decay, 1.0_dp, -2.0_dp, -1e-9_dp, lw, liw)
    call succeeds('reversed', exp(-1.0_dp) + exp(-2.0_dp) - 2)
    call integrate(manual, 0.0_dp, 2*pi, 1e-9_dp, 8, liw)
    call fails(1, 'allow 2 subintervals')
    call integrate(noisy, 0.0_dp, 1.0_dp, 1e-12_dp, lw, liw)
    call fails(2, 'round-off')
    call integrate(pole, 0.0_dp, 1.0_dp, 1e-6_dp, lw, liw)
    call fails(3, 'near x = 0.70710678118')
    call integrate(one, 0.0_dp, 1.0_dp, 1e-6_dp, 3, liw)
    call refused(merge(4, 5, key == 0), 'LW = 3')
    call integrate(one, 0.0_dp, 1.0_dp, 1e-6_dp, lw, -1)
    call refused(merge(4, 5, key == 0), 'LIW = -1')
  end do
  call integrate(one, 0.0_dp, 1.0_dp, 1e-6_dp, lw, liw)
  call refused(4, 'KEY = 7, but must be from 1 to 6')
  call many_subintervals()

  call stop_trapping()
  do key = 0, 6
    call integrate(inverse_square, 0.0_dp, 1.0_dp, 1e-6_dp, lw, liw)
    call fails(1, 'allow 200 subintervals')
    call integrate(nan_on_left, -1.5_dp, 1.5_dp, 1e-6_dp, lw, liw)
    call stops_at_nan(3)
    call integrate(one, nan(), 1.0_dp, 1e-6_dp, lw, liw)
    call refused(4, 'A = NaN')
  end do
  call finish()

contains

  subroutine integrate(f, a, b, epsrel, lw, liw)
    procedure(one) :: f
    real(dp), intent(in) :: a, b, epsrel
    integer, intent(in) :: lw, liw
    scalar => f
    if (key == 0) then
      call d01akf(f, a, b, 0.0_dp, epsrel, result, abserr, w, lw, iw, liw, ifail)
    else
      call d01auf(at_all_points, a, b, key, 0.0_dp, epsrel, result, abserr, w, lw, iw, liw, ifail)
    end if
  end subroutine

  subroutine at_all_points(x, fv, n)
    integer :: n, i
    real(dp) :: x(n), fv(n)
    if (n /= points(key)) error stop 'N does not match KEY'
    fv = [(scalar(x(i)), i=1, n)]
  end subroutine

  subroutine many_subintervals()
    real(dp), save :: long_w(20000)
    integer, save :: long_iw(5000)
    call d01akf(manual, 0.0_dp, 1000*pi, 1e-4_dp, 0.0_dp, result, abserr, long_w, 20000, long_iw, 5000, ifail)
    call check('thousands of subintervals', long_iw(1) > 1000)
    call succeeds('a long range', -30000*pi/899)
  end subroutine

  real(dp) function manual(x)
    real(dp), intent(in) :: x
    manual = counted(x*sin(30*x)*cos(x))
  end function

end program
