! env: QUADODE_LOG=failures,summary
! The integrands of D01EAF and D01GDF are subroutines, whose values must reach the log too.
program log_cubature
  implicit none
  double precision, parameter :: a(2) = 0, b(2) = 1
  double precision :: work(1000), values(2), errors(2), vk(2), height
  integer :: i, used, ifail

  do i = 1, 0, -1
    height = i
    used = 0
    ifail = 1
    call d01eaf(2, a, b, used, 1000, 2, pair, 0d0, 1d-6, 1000, work, values, errors, ifail)
    print '(2f8.4,2i3)', values, used, ifail
    ifail = 1
    call d01gdf(2, batch, square, 1, vk, 1, 0, values(1), errors(1), ifail)
    print '(f8.4,i3)', values(1), ifail
  end do

contains

  ! One function that vanishes is no cause for doubt.
  subroutine pair(n, x, m, f)
    integer :: n, m
    double precision :: x(n), f(m)
    f = [0d0, -height*x(1)]
  end subroutine

  subroutine batch(n, x, f, m)
    integer :: n, m
    double precision :: x(m, n), f(m)
    f = height*x(:, 1)
  end subroutine

  subroutine square(n, x, j, c, d, m)
    integer :: n, j, m
    double precision :: x(m, n), c(m), d(m)
    c = a(j) + 0*size(x)
    d = b(j)
  end subroutine

end program
