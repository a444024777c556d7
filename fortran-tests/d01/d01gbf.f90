include 'cubature_problems.inc'

module rough_integrands
  use cubature_problems
  implicit none
  real(dp) :: centre = 0.3_dp
  integer :: hits = 0
contains
  ! A ridge across the second axis, with integral 1.
  real(dp) function ridge(n, x)
    integer, intent(in) :: n
    real(dp), intent(in) :: x(n)
    ridge = 30/sqrt(pi)*exp(-(30*(x(2) - centre))**2)
  end function

  real(dp) function corner(n, x)
    integer, intent(in) :: n
    real(dp), intent(in) :: x(n)
    corner = merge(1, 0, sum(x) < 0.5_dp)
    hits = hits + nint(corner)
  end function
end module

program test_d01gbf
  use rough_integrands
  implicit none
  real(dp) :: work(2001), b(3), acc, value, before, fresh
  integer :: ifail, used, i, held

  ifail = 0
  call run(4, ones, 1000, 20000, rational, 0.01_dp, 500)
  call check_relative('published problem', value, rational_integral, 0.02_dp)
  call check('its estimate and cost', acc <= 0.01_dp .and. used >= 1000 .and. used < 4000)
  call check('intervals on each axis', all(work(:4) >= 2 .and. work(:4) == aint(work(:4))) .and. work(500) /= 0)

  held = 0
  do i = 1, 400
    call run(4, ones, 0, 20000, rational, 0.02_dp, 500)
    if (abs(value - rational_integral) <= acc*value) held = held + 1
  end do
  call check('90% confidence', held > 342 .and. held < 385)

  call g05cbf(5)
  call run(2, ones, 0, 20000, exponential, 1e-3_dp, 500)
  call check_equal('count of calls', used, calls)
  before = value
  call g05cbf(5)
  call run(2, ones, 0, 20000, careless, 1e-3_dp, 500)
  call check_same('the same seed, and an integrand that overwrites X', [value], [before])

  call run(1, ones, 0, huge(i), exponential, 1e-5_dp, 2000)
  call check_relative('one dimension', value, e1, 3e-5_dp)
  call run(30, ones, 0, 100000, exponential, 0.05_dp, 2000)
  call check_relative('thirty dimensions', value, e1**30, 0.15_dp)

  ! Continuation with the same integrand, then with a similar one.
  call soft(3, 0, 20000, ridge, 2000)
  call check('the rough axis gets the intervals', work(2) > 10*max(work(1), work(3)))
  before = acc
  call soft(3, -1, 60000, ridge, 2000)
  call check('continuation', acc < 0.7_dp*before .and. used <= 60000 .and. abs(value - 1) < 3*acc)
  before = acc
  call soft(3, -1, 16, ridge, 2000)
  call check('a short continuation loses nothing', acc < 1.1_dp*before .and. abs(value - 1) < 3*acc)
  call soft(3, 0, 2000, ridge, 2000)
  fresh = acc
  call soft(3, 0, 20000, ridge, 2000)
  centre = 0.31_dp
  work(2000) = 0
  call soft(3, -1, 2000, ridge, 2000)
  call check('an inherited subdivision', acc < 0.5_dp*fresh .and. abs(value - 1) < 3*acc .and. work(2000) /= 0)
  work(2000) = 0
  call soft(3, -1, 20000, exponential, 2000)
  call check_relative('the old integrand is forgotten', value, e1**3, 3*acc)

  ! The least workspace: crude sampling, whose variance is known.
  work(11) = 7
  call soft(1, 0, 40000, exponential, 10)
  call check('one pass', used == 40000 .and. work(1) == 1 .and. work(11) == 7)
  call check_relative('crude estimate', acc, 1.645_dp*sqrt((exp(2.0_dp) - 1)/2 - e1**2)/e1/200, 0.03_dp)
  before = acc
  call soft(1, -1, 40000, exponential, 10)
  call check_relative('crude continuation', acc, before/sqrt(2.0_dp), 0.03_dp)

  call soft(3, 0, 5000, corner, 500)
  call check('zeros are free', used > 5000 .and. hits <= 5000 .and. abs(48*value - 1) < 3*acc)
  ifail = 0
  call run(3, ones, 0, huge(i), nothing, 1e-3_dp, 500)
  call check_same('zero integrand', [value, acc], zeros)
  call check('the search for it ends', used < 5000000)
  b = [-1, 1, 1]
  call run(3, b, 0, 20000, exponential, 1e-2_dp, 500)
  call check_relative('reversed limits', value, (exp(-1.0_dp) - 1)*e1**2, 0.03_dp)
  b(1) = 0
  call run(3, b, 0, 20000, exponential, 0.0_dp, 500)
  call check_same('zero width', [value, acc], zeros)

  call capture_messages()
  ifail = -1
  call run(0, ones, 0, 100, exponential, 0.1_dp, 500)
  call check_failure(ifail, 1, 'NDIM = 0,')
  call run(2, ones, 100, 100, exponential, 0.1_dp, 500)
  call check_failure(ifail, 1, 'MAXCLS = 100, but must exceed MINCLS = 100')
  call run(2, ones, 0, 11, exponential, 0.1_dp, 500)
  call check_failure(ifail, 1, 'MAXCLS = 11, but must be at least 12')
  call run(2, ones, 0, 100, exponential, -0.1_dp, 500)
  call check_failure(ifail, 1, 'EPS = -0.1,')
  call run(2, ones, 0, 100, exponential, 0.1_dp, 19)
  call check_failure(ifail, 1, 'LENWRK = 19, but must be at least 20')
  work = 1
  call run(2, ones, -1, 100, exponential, 0.1_dp, 500)
  call check_failure(ifail, 1, 'WRKSTR holds no run')
  call run(2, ones, 0, 12, exponential, 1e-3_dp, 500)
  call check_failure(ifail, 2, 'MAXCLS = 12 is too small')
  call check('best estimate', used <= 12 .and. acc > 1e-3_dp .and. abs(value/e1**2 - 1) < 0.5_dp)
  call poison(300)
  call run(2, ones, 0, huge(i), exponential, 0.0_dp, 500)
  call check_failure(ifail, 2, 'not finite near [0.')
  call check('NaN ends the run', used == 300 .and. value /= value)
  call finish()

contains

  subroutine run(ndim, upper, least, most, f, eps, lenwrk)
    integer, intent(in) :: ndim, least, most, lenwrk
    real(dp), intent(in) :: upper(*), eps
    real(dp), external :: f
    used = least
    calls = 0
    call d01gbf(ndim, zeros, upper, used, most, f, eps, acc, lenwrk, work, value, ifail)
  end subroutine

  ! Uses all the evaluations allowed.
  subroutine soft(ndim, least, most, f, lenwrk)
    integer, intent(in) :: ndim, least, most, lenwrk
    real(dp), external :: f
    ifail = 1
    call run(ndim, ones, least, most, f, 0.0_dp, lenwrk)
    call check_equal('EPS = 0', ifail, 2)
  end subroutine

end program
