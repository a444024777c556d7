include 'adaptive.inc'

program test_d01bdf
  use checks
  use adaptive
  implicit none

  calls = 0
  call d01bdf(manual, 0.0_dp, 1.0_dp, 0.0_dp, 1e-4_dp, result, abserr)
  call check_close('published RESULT', result, -0.03183_dp, 0.5e-5_dp)
  call check_close('published ABSERR', abserr, 0.13e-10_dp, 0.5e-12_dp)
  call check_equal('published evaluations', calls, 43)

  calls = 0
  call d01bdf(decay, 1.0_dp, 0.0_dp, -1e-10_dp, 0.0_dp, result, abserr)
  call check_close('reversed, negative tolerance', result, exp(-1.0_dp) - 1, abserr)
  call check_equal('the first pair is enough', calls, 21)

  calls = 0
  call d01bdf(inverse_root, 0.0_dp, 1.0_dp, 0.0_dp, 1e-6_dp, result, abserr)
  call check('a singularity shows in ABSERR', abserr > 1e-6_dp*result .and. abs(result - 2) < abserr)
  call check_equal('all the rules', calls, 87)

  call stop_trapping()
  call d01bdf(nan_on_left, -1.5_dp, 1.5_dp, 0.0_dp, 1e-6_dp, result, abserr)
  call check('NaN shows in both outputs', result /= result .and. abserr > huge(abserr))
  call finish()

contains

  real(dp) function manual(x)
    real(dp), intent(in) :: x
    manual = counted(x**2*sin(10*pi*x))
  end function

end program
