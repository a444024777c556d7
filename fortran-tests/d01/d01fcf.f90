include 'cubature_problems.inc'

program test_d01fcf
  use cubature_problems
  implicit none
  real(dp) :: work(500), b(15), acc, value, first
  integer :: ifail, used, n

  ifail = 0
  used = 0
  call d01fcf(4, zeros, ones, used, 4000, rational, 1e-4_dp, acc, 500, work, value, ifail)
  call check_close('published integral', value, 0.5753623_dp, 0.5e-7_dp)
  call check_close('published estimate', acc, 0.989e-4_dp, 0.5e-7_dp)
  call check_equal('evaluations', used, 2223)

  ! The least workspace gets the same algorithm as the suggested one.
  used = 0
  call d01fcf(4, zeros, ones, used, 1000000, rational, 1e-7_dp, acc, 12, work, value, ifail)
  call check_relative('small workspace', value, rational_integral, 1e-7_dp)
  call check('many regions', used > 50000)

  do n = 2, 15
    call run(n, ones, 0, huge(n), exponential, 10.0_dp**(n/2 - 8))
    call check_relative('each dimension', value, e1**n, 10.0_dp**(n/2 - 8))
    call check_equal('count of calls', used, calls)
  end do

  call run(3, ones, 5000, 6000, exponential, 1e-2_dp)
  call check('MINPTS is kept', used >= 5000 .and. used < 5066)
  first = value
  call run(3, ones, 5000, 6000, careless, 1e-2_dp)
  call check_same('an integrand that overwrites X', [value], [first])
  call run(3, ones, 100, 100, exponential, 1e-2_dp)
  call check_equal('MINPTS = MAXPTS', used, 99)

  b = 1
  b(2) = -1
  call run(2, b, 0, 10000, exponential, 1e-9_dp)
  call check_relative('reversed limits', value, e1*(exp(-1.0_dp) - 1), 1e-9_dp)
  b(2) = 0
  call run(2, b, huge(n), huge(n), exponential, 1e-9_dp)
  call check_same('zero width', [value, acc, real(used, dp)], zeros)
  call run(5, ones, 0, huge(n), nothing, 1e-9_dp)
  call check_same('zero integrand', [value, acc], zeros)
  call check_equal('one rule', used, 93)

  call capture_messages()
  ifail = -1
  call run(1, ones, 0, 1000, exponential, 1e-3_dp)
  call check_failure(ifail, 1, 'NDIM = 1, but must be from 2 to 15')
  call run(16, ones, 0, 1000, exponential, 1e-3_dp)
  call check_failure(ifail, 1, 'NDIM = 16,')
  call run(4, ones, 0, 56, exponential, 1e-3_dp)
  call check_failure(ifail, 1, 'MAXPTS = 56, but must be at least 57')
  call run(4, ones, 101, 100, exponential, 1e-3_dp)
  call check_failure(ifail, 1, 'MAXPTS = 100, but must be at least MINPTS = 101')
  call run(4, ones, 0, 100, exponential, 0.0_dp)
  call check_failure(ifail, 1, 'EPS = 0.0,')
  call d01fcf(4, zeros, ones, used, 100, rational, 1e-4_dp, acc, 11, work, value, ifail)
  call check_failure(ifail, 1, 'LENWRK = 11, but must be at least 12')
  call run(4, ones, 0, 1000, rational, 1e-9_dp)
  call check_failure(ifail, 2, 'MAXPTS = 1000 is too small')
  call check('best estimate', used == 969 .and. abs(value/rational_integral - 1) < acc)

  call poison(100)
  call run(2, ones, 0, huge(n), exponential, 1e-14_dp)
  call check_failure(ifail, 2, 'not finite near [')
  call check('NaN ends the run', used == 102 .and. value /= value)
  ! The points come to round onto the face, in the upper half of a region and then in the lower.
  call run(2, ones, 0, 100000, singular_face, 1e-11_dp)
  call check_failure(ifail, 2, 'a singularity too severe')
  call check('the estimate is kept', abs(value/2 - 1) < acc .and. acc < 1e-6_dp)
  used = 0
  call d01fcf(2, ones, zeros, used, 100000, singular_face, 1e-11_dp, acc, 8, work, value, ifail)
  call check_failure(ifail, 2, 'a singularity too severe')
  call check('and with limits reversed', abs(value/2 - 1) < acc .and. acc < 1e-6_dp)
  b(2) = infinity()
  call run(2, b, 0, 1000, exponential, 1e-3_dp)
  call check_failure(ifail, 1, 'B(2) = inf')
  call finish()

contains

  subroutine run(ndim, upper, least, most, f, eps)
    integer, intent(in) :: ndim, least, most
    real(dp), intent(in) :: upper(*), eps
    real(dp), external :: f
    used = least
    calls = 0
    call d01fcf(ndim, zeros, upper, used, most, f, eps, acc, 500, work, value, ifail)
  end subroutine

end program
