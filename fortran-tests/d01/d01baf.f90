program test_d01baf
  use checks
  implicit none
  real(dp), external :: d01baf, arctangent_slope, slow_decay, fast_decay, bell, mirrored_decay
  real(dp), external :: inverse_square, vandal, inner_integral, half_defined
  external :: d01baw, d01bax, d01bay, d01baz, impostor
  real(dp) :: value
  integer :: ifail

  call published(d01baz, 0.0_dp, 1.0_dp, arctangent_slope, [3.14161_dp, 3.14159_dp, 3.14159_dp])
  call published(d01bay, 2.0_dp, 0.0_dp, slow_decay, [0.37910_dp, 0.37876_dp, 0.37869_dp])
  call published(d01bax, 2.0_dp, 1.0_dp, fast_decay, [0.04887_dp, 0.04890_dp, 0.04890_dp])
  call published(d01baw, -1.0_dp, 3.0_dp, bell, [1.42803_dp, 1.42817_dp, 1.42817_dp])

  ifail = 0
  value = d01baf(d01baz, 1.0_dp, 0.0_dp, 64, arctangent_slope, ifail)
  call check_relative('reversed range', value, -pi, 1e-15_dp)
  value = d01baf(d01baz, 1.0_dp, 1.0_dp, 1, arctangent_slope, ifail)
  call check_close('empty range', value, 0.0_dp, 0.0_dp)
  value = d01baf(d01bax, 1.0_dp, -2.0_dp, 2, mirrored_decay, ifail)
  call check_relative('Laguerre from minus infinity', value, exp(2.0_dp)/4, 1e-14_dp)
  value = d01baf(d01bay, -4.0_dp, 0.0_dp, 1, inverse_square, ifail)
  call check_relative('rational from minus infinity', value, 0.25_dp, 1e-15_dp)
  value = d01baf(d01baz, 0.0_dp, 2.0_dp, 3, vandal, ifail)
  call check_relative('FUN overwrites X', value, 2.0_dp, 1e-15_dp)
  value = d01baf(d01baz, 1.0_dp, 2.0_dp, 16, inner_integral, ifail)
  call check_relative('nested in another formula', value, log(2.0_dp), 1e-14_dp)

  call capture_messages()
  ifail = 0
  value = d01baf(d01baz, 0.0_dp, 1.0_dp, 6, arctangent_slope, ifail)
  call fails(d01baz, 0.0_dp, 1.0_dp, 7, value, 1, 'so the 6-point rule is used')
  value = d01baf(d01baz, 0.0_dp, 1.0_dp, 64, arctangent_slope, ifail)
  call fails(d01baz, 0.0_dp, 1.0_dp, huge(1), value, 1, 'so the 64-point rule is used')
  call fails(d01baz, 0.0_dp, 1.0_dp, 0, 0.0_dp, 1, 'N = 0, but must be at least 1')
  call fails(d01bay, 1.0_dp, -1.0_dp, 4, 0.0_dp, 2, 'B = -1.0, but A + B must not be zero')
  call fails(d01bax, 1.0_dp, 0.0_dp, 4, 0.0_dp, 2, 'B = 0.0, but B must not be zero')
  call fails(d01baw, 1.0_dp, -1.0_dp, 4, 0.0_dp, 2, 'B = -1.0, but B must be positive')
  call fails(impostor, 0.0_dp, 1.0_dp, 4, 0.0_dp, 2, 'must be D01BAW, D01BAX, D01BAY or D01BAZ')
  call stop_trapping()
  call fails(d01baz, 0.0_dp, infinity(), 4, 0.0_dp, 2, 'B = inf, but both must be finite')
  ifail = -1
  value = d01baf(d01baz, -1.5_dp, 1.5_dp, 4, half_defined, ifail)
  call check_equal('NaN integrand', ifail, 2)
  call check_message('its place', 'the integrand is NaN at x = -1.29')
  call finish()

contains

  subroutine published(formula, a, b, f, answers)
    external :: formula
    real(dp), intent(in) :: a, b, answers(3)
    real(dp), external :: f
    integer :: i
    do i = 1, 3
      ifail = 0
      call check_close('published', d01baf(formula, a, b, 2**(i + 1), f, ifail), answers(i), 0.5e-5_dp)
    end do
  end subroutine

  subroutine fails(formula, a, b, n, answer, code, message)
    external :: formula
    real(dp), intent(in) :: a, b, answer
    integer, intent(in) :: n, code
    character(*), intent(in) :: message
    ifail = -1
    call check_close(message, d01baf(formula, a, b, n, arctangent_slope, ifail), answer, 0.0_dp)
    call check_equal(message, ifail, code)
    call check_message('message', message)
    ifail = 0
  end subroutine

end program

subroutine impostor()
end subroutine

double precision function arctangent_slope(x)
  double precision :: x
  arctangent_slope = 4/(1 + x**2)
end function

double precision function slow_decay(x)
  double precision :: x
  slow_decay = 1/(x**2*log(x))
end function

double precision function fast_decay(x)
  double precision :: x
  fast_decay = exp(-x)/x
end function

double precision function bell(x)
  double precision :: x
  bell = exp(-(3*x + 1)*(x + 1))
end function

double precision function mirrored_decay(x)
  double precision :: x
  mirrored_decay = x*exp(2*x)
end function

double precision function inverse_square(x)
  double precision :: x
  inverse_square = 1/x**2
end function

double precision function vandal(x)
  double precision :: x
  vandal = x
  x = -99
end function

double precision function inner_integral(x)
  double precision :: x
  double precision, external :: d01baf, inverse_square
  external :: d01bay
  integer :: ifail
  ifail = 0
  inner_integral = d01baf(d01bay, x, 0d0, 2, inverse_square, ifail)
end function

double precision function half_defined(x)
  use checks
  double precision :: x
  half_defined = merge(nan(), 0d0, x < -1)
end function
