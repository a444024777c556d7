module d01paf_problems
  use checks
  implicit none
  integer :: problem, calls
contains
  real(dp) function f(ndim, x)
    integer :: ndim
    real(dp) :: x(ndim)
    calls = calls + 1
    select case (problem)
    case (1); f = exp(sum(x))*cos(sum(x))
    case (2); f = 1
    case (3); f = 0
    case (4); f = merge(nan(), 1.0_dp, calls == 7)
    case default; f = huge(f)
    end select
    x = -99
    ndim = -99
  end function
end module

program test_d01paf
  use d01paf_problems
  implicit none
  real(dp), parameter :: zero = 0, one = 1
  real(dp), parameter :: values(5) = [0.25816_dp, 0.25011_dp, 0.25_dp, 0.25_dp, 0.25_dp]
  real(dp), parameter :: estimates(5) = [0.258_dp, 0.806e-2_dp, 0.107e-3_dp, 0.410e-6_dp, 0.173e-8_dp]
  integer, parameter :: new_points(5) = [1, 4, 10, 20, 35]
  real(dp) :: vertex(6, 8), given(6, 8), finvls(5), stepwise(5), esterr
  integer :: minord, ifail, j

  call capture_messages()
  call start(one)
  given = vertex
  do j = 1, 5
    call run(1, 3, 6, 8, j, 0, '')
    call check_close('published value', finvls(j), values(j), 0.5e-5_dp)
    call check_relative('published estimate', esterr, estimates(j), 0.005_dp)
    call check_equal('only new points are used', calls, new_points(j))
    call check_equal('MINORD', minord, j)
  end do
  call check_relative('the volume', vertex(4, 8), one/6, 1e-15_dp)
  given(4, 8) = vertex(4, 8)
  call check_same('the rest of VERTEX', [vertex], [given])
  stepwise = finvls
  call start(one)
  call run(1, 3, 6, 8, 5, 0, '')
  call check_same('one call gives the same as five', finvls, stepwise)

  call start(one)
  vertex(1:2, 1:3) = vertex(2:1:-1, 1:3)
  call run(1, 3, 6, 8, 5, 0, '')
  call check_relative('the other orientation', finvls(5), stepwise(5), 1e-13_dp)
  call start(1e100_dp)
  call run(2, 3, 6, 8, 5, 0, '')
  call check_relative('a large simplex', finvls(5), 1e300_dp/6, 1e-14_dp)
  call start(one)
  call run(3, 3, 6, 8, 5, 0, '')
  call check('zero integrand', all(finvls == 0) .and. esterr == 0)
  call start(one)
  vertex(4, 1:3) = [0.5_dp, 0.5_dp, zero]
  call run(2, 3, 6, 8, 5, 0, '')
  call check('a flat simplex', all(finvls == 0) .and. esterr == 0 .and. vertex(4, 8) == 0)

  call start(1e110_dp)
  call run(2, 3, 6, 8, 5, 2, 'coordinates up to 1e110, the volume of the simplex overflows')
  call start(1e-110_dp)
  call run(2, 3, 6, 8, 5, 2, 'the volume of the simplex underflows')
  call start(one)
  call run(2, 1, 6, 8, 5, 1, 'NDIM = 1, but must be at least 2')
  call run(2, 3, 3, 8, 5, 1, 'IV1 = 3, but must be at least 4')
  call run(2, 3, 6, 7, 5, 1, 'IV2 = 7, but must be at least 8')
  call run(2, 2147483647, 6, 8, 5, 1, 'IV1 = 6, but must be at least 2147483648')
  call run(2, 3, 6, 8, 0, 1, 'MAXORD = 0, but must be at least 1')
  call run(2, 3, 6, 8, 2147483647, 1, 'asks for more than 1e17 points')
  minord = -1
  call run(2, 3, 6, 8, 5, 1, 'MINORD = -1, but must be at least 0')

  call stop_trapping()
  call start(one)
  call run(4, 3, 6, 8, 5, 2, 'at order 3, the integrand is NaN at x = [0.375, 0.125, 0.125]')
  call check('NaN ends the call at once', calls == 7 .and. minord == 2)
  call run(2, 3, 6, 8, 5, 0, '')
  call check_relative('and the sequence can go on', finvls(5), one/6, 1e-14_dp)
  minord = 2
  finvls(2) = nan()
  call run(2, 3, 6, 8, 5, 1, 'FINVLS(2) = NaN, but must be finite')
  call start(one)
  call run(5, 3, 6, 8, 5, 2, 'at order 2, the weighted sum overflows')
  call start(one)
  vertex(2, 3) = infinity()
  call run(2, 3, 6, 8, 5, 1, 'VERTEX(2, 3) = inf, but must be finite')
  call finish()

contains

  subroutine start(edge)
    real(dp), intent(in) :: edge
    integer :: k
    vertex = nan()
    finvls = nan()
    vertex(1:4, 1:3) = 0
    do k = 1, 3
      vertex(k + 1, k) = edge
    end do
    minord = 0
  end subroutine

  subroutine run(which, ndim, iv1, iv2, maxord, code, message)
    integer, intent(in) :: which, ndim, iv1, iv2, maxord, code
    character(*), intent(in) :: message
    problem = which
    calls = 0
    ifail = -1
    call d01paf(ndim, vertex, iv1, iv2, f, minord, maxord, finvls, esterr, ifail)
    call check_equal(message, ifail, code)
    call check_message('message', message)
  end subroutine

end program
