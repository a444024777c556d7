program test_constants
  use checks
  implicit none
  real(dp), external :: x01aaf, x01abf, x02aaf, x02abf, x02acf, x02ahf, x02ajf, x02akf, x02alf, x02amf, x02anf
  integer, external :: x02bbf, x02bef, x02bhf, x02bjf, x02bkf, x02blf
  logical, external :: x02djf
  real(dp) :: x ! left undefined, as callers leave it
  real(dp), parameter :: model(3) = [epsilon(x)/2, tiny(x), huge(x)]

  call check_same('pi', [x01aaf(x)], [4*atan(1.0_dp)])
  call check_close('Euler', x01abf(x), -(log_gamma(1 + 1e-5_dp) - log_gamma(1 - 1e-5_dp))/2e-5_dp, 1e-9_dp)
  call check_same('the model', [x02ajf(), x02akf(), x02alf()], model)
  call check_same('its older names', [x02aaf(x), x02abf(x), x02acf(x)], model)
  call check_same('safe ranges', [x02amf(), x02anf()], spread(nearest(tiny(x), 1.0_dp), 1, 2))
  call check_same('largest angle', [x02ahf(x)], [2.0_dp**150])
  call check('integers', all([x02bbf(x), x02bef(x), x02bhf(), x02bjf(), x02bkf(), x02blf()] == &
                             [huge(1), precision(x), radix(x), digits(x), minexponent(x), maxexponent(x)]))
  call check('rounding', x02djf())
  call finish()
end program
