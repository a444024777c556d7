! Systems that are at rest at the start, and so give no hint of a first step.
module resting_systems
  use checks
  implicit none
  real(dp), parameter :: mains = 100*acos(-1.0_dp)
  character(12) :: system
contains
  subroutine fcn(t, y, f)
    real(dp) :: t, y(1), f(1)
    select case (system)
    case ('periodic') ! zero at every round share of the range
      f = sin(mains*t)**2
    case ('switched on') ! no step across the jump can meet a relative test
      f = merge(1, 0, t > 0.75_dp) - y
    case ('steady') ! but for rounding
      f = 0.3_dp - 3*y
    case ('pole')
      f = 1/(t - 0.7_dp)**2
    end select
  end subroutine
end module

program test_at_rest
  use resting_systems
  implicit none
  real(dp) :: t, y(1), tol
  integer :: ifail, digits

  do digits = 4, 8, 2
    call check_solved('periodic', 0.0_dp, 0.5_dp)
    call check_solved('switched on', 0.0_dp, 1 - exp(-0.25_dp))
    call check_solved('steady', 0.1_dp, 0.1_dp)
    call solve('pole', 0.0_dp)
    call check_equal('a pole is not a jump', ifail, 2)
    call check('T is before the pole', t < 0.7_dp)
  end do
  call finish()

contains

  subroutine solve(name, start)
    character(*), intent(in) :: name
    real(dp), intent(in) :: start
    external :: d02ejx, d02ejy
    real(dp), external :: d02ejw
    real(dp) :: w(63)
    system = name
    t = 0
    y = start
    tol = 10.0_dp**(-digits)
    ifail = 1
    call d02ejf(t, 1.0_dp, 1, y, fcn, d02ejy, tol, 'Default', d02ejx, d02ejw, w, 63, ifail)
  end subroutine

  subroutine check_solved(name, start, answer)
    character(*), intent(in) :: name
    real(dp), intent(in) :: start, answer
    call solve(name, start)
    call check_equal(name//': IFAIL', ifail, 0)
    call check(name//': TOL keeps its sign', tol > 0)
    call check_close(name, y(1), answer, 50*abs(tol))
  end subroutine

end program
