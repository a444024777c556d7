! Rules 9 and 18: tight tolerances and extreme scales work, and raise no floating-point exception.
! link: -l:libquadode.a
! link: -lquadode
program scales
  use checks
  implicit none
  real(dp), parameter :: sizes(5) = [1e-140_dp, 1e-40_dp, 1.0_dp, 1e40_dp, 1e140_dp]
  real(dp) :: length, height, result, abserr, w(800)
  integer :: iw(400), ifail, i, j

  ifail = 0
  do i = 1, size(sizes)
    do j = 1, size(sizes)
      length = sizes(i)
      height = sizes(j)
      call d01ajf(root, 0.0_dp, length, 0.0_dp, 1e-14_dp, result, abserr, w, 800, iw, 400, ifail)
      call check_relative('D01AJF', result, 2*height*length/3, 1e-14_dp)
      call d01akf(root, 0.0_dp, length, 0.0_dp, 1e-14_dp, result, abserr, w, 800, iw, 400, ifail)
      call check_relative('D01AKF', result, 2*height*length/3, 1e-14_dp)
      call d01aqf(root, 0.0_dp, length, length/4, 0.0_dp, 1e-12_dp, result, abserr, w, 800, iw, 400, ifail)
      call check_relative('D01AQF', result, height*(2 - log(3.0_dp)/2), 1e-12_dp)
    end do
  end do

  height = 0
  call d01ajf(root, 0.0_dp, length, 0.0_dp, 0.0_dp, result, abserr, w, 800, iw, 400, ifail)
  call check_same('zero everywhere', [result, abserr], [0.0_dp, 0.0_dp])
  call d01anf(root, 0.0_dp, 1.0_dp, 50.0_dp, 1, 0.0_dp, 0.0_dp, result, abserr, w, 800, iw, 400, ifail)
  call check_same('zero everywhere, with a weight', [result, abserr], [0.0_dp, 0.0_dp])
  call finish()

contains

  real(dp) function root(x)
    real(dp), intent(in) :: x
    root = height*sqrt(x/length)
  end function

end program
