! Rules 6 and 10: arguments that overlap, and callbacks that write to all that they can reach.
module shared
  use checks
  implicit none
  real(dp) :: a, b, tolerance, result, abserr, w(400)
  integer :: lw, iw(100), ifail
contains
  real(dp) function vandal(x)
    real(dp) :: x
    vandal = sqrt(x)
    x = -1
    b = 99
    tolerance = 1
    lw = -5
    w = 7
    iw = huge(1)
  end function

  subroutine vector_vandal(x, fv, n)
    integer :: n, i
    real(dp) :: x(n), fv(n)
    fv = [(vandal(x(i)), i=1, n)]
    n = 10000
  end subroutine
end module

program aliasing
  use shared
  implicit none

  call reset()
  call d01ajf(vandal, a, b, 0.0_dp, tolerance, result, abserr, w, lw, iw, 100, ifail)
  call check_close('scalar callback', result, 2/3.0_dp, 1e-12_dp)
  call check_close('W is still filled', sum(w(iw(1) + 1:2*iw(1)) - w(1:iw(1))), 1.0_dp, 0.0_dp)
  call reset()
  call d01atf(vector_vandal, a, b, 0.0_dp, tolerance, result, abserr, w, lw, iw, 100, ifail)
  call check_close('vector callback', result, 2/3.0_dp, 1e-12_dp)
  call reset()
  call d01aqf(vandal, a, b, -1.0_dp, 0.0_dp, tolerance, result, abserr, w, lw, iw, 100, ifail)
  call check_close('weighted callback', result, 2 - pi/2, 1e-12_dp)
  call reset()
  call d01ajf(vandal, a, b, a, tolerance, a, tolerance, w, lw, iw, 100, ifail)
  call check_close('RESULT is A, and ABSERR is EPSREL', a, 2/3.0_dp, tolerance)
  call finish()

contains

  subroutine reset()
    a = 0
    b = 1
    tolerance = 1e-12_dp
    lw = size(w)
    ifail = 0
  end subroutine

end program
