! Rule 3: a program's own definitions win, and the rest of the library still links and works.
! link: -l:libquadode.a
! link: -lquadode
program own_definitions
  use checks
  implicit none
  real(dp), external :: x01aaf, x01abf, x02ajf, d01ahf, cube
  real(dp) :: result, abserr, w(40)
  integer :: iw(10), ifail

  call check_same('our own', [x01aaf(0.0_dp), x02ajf(), d01ahf()], [3.0_dp, 0.5_dp, -1.0_dp])
  call check_close('their neighbour', x01abf(0.0_dp), 0.5772_dp, 1e-4_dp)
  ifail = 0
  call d01ajf(cube, 0.0_dp, 2.0_dp, 0.0_dp, 1e-12_dp, result, abserr, w, 40, iw, 10, ifail)
  call check_close('the library keeps its own machine precision', result, 4.0_dp, 1e-14_dp)
  call finish()
end program

double precision function x01aaf(x)
  double precision :: x
  x01aaf = 3 + x
end function

double precision function x02ajf()
  x02ajf = 0.5d0
end function

double precision function d01ahf()
  d01ahf = -1
end function

double precision function cube(x)
  double precision :: x
  cube = x**3
end function
