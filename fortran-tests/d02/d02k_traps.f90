! Varied problems raise no floating-point exception, though each check poisons the stack.
module wells
  use checks
  implicit none
  real(dp) :: u(10)
  logical :: finite = .true.
contains
  subroutine coeffn(p, q, dqdl, x, elam, jint)
    real(dp) :: p, q, dqdl, x, elam
    integer :: jint
    p = exp(2*u(1)*sin(x + 6*u(2)))
    dqdl = exp(u(3)*cos(2*x))
    q = elam*dqdl - 300**u(4)*cos(8*u(5)*x)
  end subroutine

  subroutine bdyval(xl, xr, elam, yl, yr)
    real(dp) :: xl, xr, elam, yl(3), yr(3)
    yl(:2) = [anint(u(6)), 1.0_dp]
    yr(:2) = [0.0_dp, 1.0_dp]
  end subroutine

  subroutine report(x, v, jint)
    real(dp) :: x, v(3)
    integer :: jint
    finite = finite .and. all(abs(v) < huge(x))
  end subroutine
end module

program test_d02k_traps
  use wells
  implicit none
  external :: d02kay
  real(dp), parameter :: primes(10) = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29]
  real(dp) :: hmax(2, 5), elam, delam
  integer :: n, match, maxit, ifail

  do n = 1, 100
    u = modulo(n*sqrt(primes), 1.0_dp)
    hmax = 0
    elam = 200*u(7) - 100
    delam = 0
    match = mod(n, 5)
    maxit = 0
    ifail = -1
    call d02kef([0.0_dp, 0.0_dp, 3*u(8), 3.0_dp, 3.0_dp], 5, match, coeffn, bdyval, int(20*u(9)**3), &
                1e-10_dp**u(10), elam, delam, hmax, maxit, 0, d02kay, report, ifail)
    call check('a finite eigenfunction', ifail == 0 .and. finite)
  end do
  call finish()
end program
