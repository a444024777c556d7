! env: QUADODE_LOG=failures
! Collocation has no tolerance, so too short a series is a success. The solution here is sin(20 x),
! which 30 terms resolve and 8 do not.
program log_collocation
  implicit none
  integer, parameter :: terms(2) = [30, 8], points = 40
  double precision :: c(30, 2), w(11000)
  integer :: iw(64), k, ifail

  do k = 1, 2
    ifail = 1
    call d02jaf(2, equation, ends, 0d0, 1d0, terms(k), points, c, w, size(w), iw, ifail)
    print '(i3)', ifail
    ifail = 1
    call d02jbf(2, system, ends, 0d0, 1d0, terms(k), points, c, 30, w, size(w), iw, size(iw), ifail)
    print '(i3)', ifail
  end do

contains

  double precision function equation(j, x)
    integer :: j
    double precision :: x
    equation = merge(1d0, 0d0, j == 3)
    if (j == 0) equation = -400*sin(20*x)
  end function

  double precision function system(i, j, x)
    integer :: i, j
    double precision :: x
    system = merge(1d0, 0d0, i == 1 .and. j == 2)
    if (i == 2 .and. j == 0) system = -400*sin(20*x)
  end function

  subroutine ends(i, j, rhs)
    integer :: i, j
    double precision :: rhs
    j = merge(-1, 1, i == 1)
    rhs = merge(0d0, sin(20d0), i == 1)
  end subroutine

end program
