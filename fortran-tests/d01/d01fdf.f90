include 'cubature_problems.inc'

module sphere_problem
  use cubature_problems
  implicit none
  real(dp), parameter :: radius = 1.5_dp
contains
  real(dp) function singular(n, x)
    integer, intent(in) :: n
    real(dp), intent(in) :: x(n)
    singular = abs(radius**2 - sum(x**2))**(-0.5_dp)
  end function

  subroutine chords(n, x, j, c, d)
    integer, intent(in) :: n, j
    real(dp), intent(in) :: x(n)
    real(dp), intent(out) :: c, d
    d = sqrt(abs(radius**2 - sum(x(:j - 1)**2)))
    c = -d
  end subroutine
end module

program test_d01fdf
  use sphere_problem
  implicit none
  integer, parameter :: most(5) = [56, 1252, 23690, 394528, 5956906]
  real(dp) :: value, first
  integer :: ifail, used, n
  external :: d01fdv

  ifail = 0
  call d01fdf(3, singular, radius, d01fdv, 8000, 0.9_dp, 1.5_dp, value, used, ifail)
  call check_close('published for the sphere', value, 22.16789_dp, 0.5e-5_dp)
  call check_equal('its count', used, 8026)
  call d01fdf(3, singular, -1.0_dp, chords, 8000, 0.8_dp, 1.5_dp, value, used, ifail)
  call check_close('published for the product region', value, 22.13682_dp, 0.5e-5_dp)
  call check_equal('its count', used, 8026)

  do n = 1, 5
    call run(n, nothing, 1.0_dp, huge(n), 0.8_dp, 1.5_dp)
    call check_equal('published counts of 400 layers', used, most(n))
    call check_same('zero integrand', [value], zeros)
  end do
  call run(30, exponential, -1.0_dp, 100, 0.8_dp, 1.5_dp)
  call check('three layers in thirty dimensions', used == 932 .and. calls == used)

  call run(2, singular, radius, 2000, 0.99_dp, 1.5_dp)
  call check('points at the surface are left out', used < 1200 .and. abs(value/(2*pi*radius) - 1) < 1e-3_dp)
  call run(2, exponential, 0.0_dp, 2000, 0.8_dp, 1.5_dp)
  call check_same('radius zero', [value], zeros)

  outline = 'simplex'
  call run(3, exponential, -1.0_dp, 20000, 0.8_dp, 1.5_dp)
  call check_relative('nested limits', value, e1**3/6, 1e-3_dp)
  first = value
  call run(3, careless, -1.0_dp, 20000, 0.8_dp, 1.5_dp)
  call check_same('an integrand that overwrites X', [value], [first])
  outline = 'reversed'
  call run(2, exponential, -1.0_dp, 2000, 0.8_dp, 1.5_dp)
  call check_relative('reversed limits', value, -e1**2, 1e-3_dp)
  outline = 'flat'
  call run(2, exponential, -1.0_dp, 2000, 0.8_dp, 1.5_dp)
  call check_same('zero width', [value], zeros)

  call capture_messages()
  ifail = -1
  call run(0, wave, 1.0_dp, 100, 0.8_dp, 1.5_dp)
  call check_failure(ifail, 1, 'NDIM = 0,')
  call run(31, wave, 1.0_dp, 100, 0.8_dp, 1.5_dp)
  call check_failure(ifail, 1, 'NDIM = 31, but must be from 1 to 30')
  call run(2, wave, 1.0_dp, 99, 0.8_dp, 1.5_dp)
  call check_failure(ifail, 2, 'LIMIT = 99,')
  call run(2, wave, 1.0_dp, 100, 0.0_dp, 1.5_dp)
  call check_failure(ifail, 3, 'R0 = 0.0,')
  call run(2, wave, 1.0_dp, 100, 1.0_dp, 1.5_dp)
  call check_failure(ifail, 3, 'R0 = 1.0,')
  call run(2, wave, 1.0_dp, 100, 0.8_dp, 0.0_dp)
  call check_failure(ifail, 4, 'U = 0.0,')
  call run(2, wave, 1.0_dp, 100, 0.8_dp, huge(value))
  call check_failure(ifail, 4, 'no point of the mesh')
  call poison(50)
  call run(30, exponential, 1.0_dp, huge(n), 0.8_dp, 1.5_dp)
  call check_failure(ifail, 3, 'not finite near [')
  call check('NaN ends the run', used == 50 .and. value /= value)
  call run(2, wave, nan(), 100, 0.8_dp, 1.5_dp)
  call check_failure(ifail, 1, 'SIGMA = NaN')
  call finish()

contains

  subroutine run(ndim, f, sigma, limit, r0, u)
    integer, intent(in) :: ndim, limit
    real(dp), intent(in) :: sigma, r0, u
    real(dp), external :: f
    calls = 0
    call d01fdf(ndim, f, sigma, region, limit, r0, u, value, used, ifail)
  end subroutine

end program
