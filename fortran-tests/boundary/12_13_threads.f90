! Rules 12 and 13: a routine runs inside its own callback, on many threads at once, and the output
! units belong to the process.
! flags: -fopenmp
module nested
  use checks
  implicit none
  real(dp) :: outer_point, power
  !$omp threadprivate(outer_point, power)
contains
  recursive real(dp) function integral(f, b) result(result)
    real(dp), external :: f
    real(dp), intent(in) :: b
    real(dp) :: abserr, w(400)
    integer :: iw(100), ifail
    ifail = 0
    call d01ajf(f, 0.0_dp, b, 0.0_dp, 1e-10_dp, result, abserr, w, 400, iw, 100, ifail)
  end function

  real(dp) function inner(y)
    real(dp), intent(in) :: y
    inner = outer_point**power*sqrt(y)
  end function

  real(dp) function outer(x)
    real(dp), intent(in) :: x
    outer_point = x
    outer = integral(inner, x)
  end function

  real(dp) function double_integral(k)
    integer, intent(in) :: k
    power = k/10.0_dp
    double_integral = integral(outer, 1.0_dp)
  end function
end module

program threads
  use nested
  implicit none
  real(dp) :: alone(32), together(32)
  integer :: units(32), k

  alone = [(double_integral(k), k=1, 32)]
  call check_relative('nested', alone(7), 2/(3*3.2_dp), 1e-10_dp)
  call x04aaf(1, 42)
  !$omp parallel do num_threads(8)
  do k = 1, 32
    together(k) = double_integral(k)
    call x04aaf(0, units(k))
  end do
  call check_same('threads', together, alone)
  call check('one error unit', all(units == 42))
  call finish()
end program
