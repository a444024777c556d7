include 'cubature_problems.inc'

module ball_integrands
  use cubature_problems
  implicit none
  real(dp), parameter :: radius = 2, direction(4) = [0.9_dp, -0.5_dp, 0.2_dp, 0.4_dp]
  real(dp) :: power
  integer :: icoord
contains
  ! A power of 1 - rho**2, from rho or from the depth.
  real(dp) function at_surface(n, x)
    integer, intent(in) :: n
    real(dp), intent(in) :: x(n)
    at_surface = merge(x(1)*(2 - x(1)), (1 - x(1))*(1 + x(1)), icoord == 2)**power
  end function

  real(dp) function at_centre(n, x)
    integer, intent(in) :: n
    real(dp), intent(in) :: x(n)
    at_centre = sum(x**2)**(power/2)
  end function

  real(dp) function step(n, x)
    integer, intent(in) :: n
    real(dp), intent(in) :: x(n)
    step = merge(1, 0, x(1) > 0.3_dp)
  end function

  ! A function with no symmetry, in any of the coordinates.
  real(dp) function lopsided(n, x)
    integer, intent(in) :: n
    real(dp), intent(in) :: x(n)
    real(dp) :: y(n)
    integer :: j
    y = x
    if (icoord > 0) then
      y(1) = merge(x(1), radius - x(1), icoord == 1)
      do j = 2, n
        y(n + 2 - j) = y(1)*cos(x(j))
        y(1) = y(1)*sin(x(j))
      end do
    end if
    calls = calls + 1
    lopsided = (1 + dot_product(direction(:n), y))**2
  end function

  ! Its integral is pi**2, if the angle runs from 0 to 2 pi.
  real(dp) function angle(n, x)
    integer, intent(in) :: n
    real(dp), intent(in) :: x(n)
    angle = x(n)
  end function
end module

program test_d01jaf
  use ball_integrands
  implicit none
  real(dp), parameter :: volumes(2:4) = [pi, 4*pi/3, pi**2/2]
  real(dp) :: value, error, first, exact
  integer :: ifail, used, n, method

  ifail = 0
  icoord = 1
  power = -0.5_dp
  call run(at_surface, 2, 1.0_dp, 0.5e-4_dp, 0)
  call check('published in 2 dimensions', abs(value - 2*pi) <= error .and. used == 193)
  call run(at_surface, 4, 1.0_dp, 0.5e-4_dp, 0)
  call check('published in 4 dimensions', abs(value - 4*pi**2/3) <= error .and. used == 2873)

  do n = 2, 4
    exact = volumes(n)*radius**n*(1 + sum(direction(:n)**2)*radius**2/(n + 2))
    do method = 0, 6
      do icoord = 0, 2
        if ((icoord == 2) .neqv. (method == 3 .or. method == 4)) cycle
        call run(lopsided, n, radius, 1e-3_dp, method)
        call check_relative('each method', value, exact, 1e-3_dp)
        call check_equal('count of calls', used, calls)
      end do
    end do
  end do
  icoord = 1
  call run(angle, 2, 1.0_dp, 0.05_dp, 1)
  call check_relative('range of the last angle', value, pi**2, 0.05_dp)

  icoord = 0
  call run(exponential, 3, radius, 1e-6_dp, 2)
  first = value
  call run(careless, 3, radius, -1e-6_dp, 0)
  call check_same('METHOD = 0, a negative EPSR, and an integrand that overwrites X', [value], [first])
  call d01jaf(exponential, 3, radius, -0.1_dp, 0.0_dp, 1, 0, value, error, used, ifail)
  call check('EPSA', abs(value - first) <= 0.1_dp .and. error > 1e-6_dp)
  call run(lopsided, 2, radius, 1e-13_dp, 0)
  call check_relative('a tight tolerance', value, 4*pi*(1 + sum(direction(:2)**2)), 1e-13_dp)
  power = -2.5_dp
  call run(at_centre, 3, 1e40_dp, 1e-6_dp, 6)
  call check_relative('singular at the centre of a huge sphere', value, 8e20_dp*pi, 1e-6_dp)
  call run(at_centre, 3, 0.0_dp, 1e-6_dp, 6)
  call check_same('radius zero', [value, error], zeros)
  call run(nothing, 4, radius, 1e-6_dp, 0)
  call check_same('zero integrand', [value, error], zeros)
  icoord = 2
  power = -0.9_dp
  call run(at_surface, 2, 1.0_dp, 1e-11_dp, 4)
  call check_relative('severe at the surface', value, 10*pi, 1e-11_dp)

  call capture_messages()
  ifail = -1
  power = -1
  call run(at_surface, 2, 1.0_dp, 1e-2_dp, 3)
  call check_failure(ifail, 3, 'a singularity too severe')
  icoord = 1
  power = -0.9_dp
  call run(at_surface, 2, 1.0_dp, 1e-6_dp, 0)
  call check_failure(ifail, 3, 'try METHOD = 3 or 4')
  call check('its estimate', abs(value - 10*pi) < error .and. error < 0.25_dp*value)
  icoord = 0
  power = -2
  call run(at_centre, 2, 1.0_dp, 1e-2_dp, 5)
  call check_failure(ifail, 3, 'a singularity too severe')
  call run(step, 2, 1.0_dp, 1e-10_dp, 0)
  call check_failure(ifail, 1, 'the limit on evaluations')
  call check('within the limit', used <= 8000000)
  call run(lopsided, 2, radius, 0.0_dp, 0)
  call check_failure(ifail, 2, 'rounding error')

  call refuses(1, 1.0_dp, 0, 0, 'NDIM = 1,')
  call refuses(5, 1.0_dp, 0, 0, 'NDIM = 5, but must be from 2 to 4')
  call refuses(2, -1.0_dp, 0, 0, 'RADIUS = -1.0,')
  call refuses(2, 1.0_dp, 7, 0, 'METHOD = 7,')
  call refuses(2, 1.0_dp, 0, 3, 'ICOORD = 3,')
  call refuses(2, 1.0_dp, 0, 2, 'METHOD = 0 and ICOORD = 2,')
  call refuses(2, 1.0_dp, 4, 1, 'METHOD = 4 and ICOORD = 1,')
  call poison(20)
  call run(exponential, 2, 1.0_dp, 1e-6_dp, 0)
  call check_failure(ifail, 3, 'not finite near [')
  call check('NaN ends the run', used == 20 .and. value /= value)
  call run(exponential, 2, 1.0_dp, nan(), 0)
  call check_failure(ifail, 4, 'EPSR = NaN')
  call finish()

contains

  subroutine run(f, ndim, size, epsr, choice)
    integer, intent(in) :: ndim, choice
    real(dp), intent(in) :: size, epsr
    real(dp), external :: f
    calls = 0
    call d01jaf(f, ndim, size, 0.0_dp, epsr, choice, icoord, value, error, used, ifail)
  end subroutine

  subroutine refuses(ndim, size, choice, coordinates, message)
    integer, intent(in) :: ndim, choice, coordinates
    real(dp), intent(in) :: size
    character(*), intent(in) :: message
    call d01jaf(wave, ndim, size, 0.0_dp, 0.1_dp, choice, coordinates, value, error, used, ifail)
    call check_failure(ifail, 4, message)
    call check_same('outputs after a refusal', [value, error, real(used, dp)], zeros)
  end subroutine

end program
