! A program that never looks at IFAIL. It prints the same whatever is logged.
program careless
  implicit none
  double precision :: result, abserr, w(800), x, y(1)
  integer :: iw(200), ifail, i
  external d02bjx
  double precision, external :: d02bjw

  do i = 1, 1000
    ifail = 1
    call d01ajf(power, 0d0, 1d0, 0d0, 1d-6, result, abserr, w, 800, iw, 200, ifail)
  end do
  print '(f8.4,i3)', result, ifail
  ifail = 1
  call d01amf(bell, 38d0, -1, 1.5d-8, 1.5d-8, result, abserr, w, 800, iw, 200, ifail)
  print '(l2,i3)', result < 1d-30, ifail
  ifail = 1
  call d01amf(bell, 0d0, 2, 1.5d-8, 1.5d-8, result, abserr, w, 800, iw, 200, ifail)
  print '(f8.4,i3)', result, ifail
  call d01bdf(power, 0d0, 1d0, 0d0, 1d-6, result, abserr)

  x = 0
  y = 0
  ifail = 1
  call d02bjf(x, 1d0, 1, y, nested, 1d-6, 'M', d02bjx, d02bjw, w, ifail)
  print '(f8.4,i3)', y, ifail

contains

  double precision function power(t)
    double precision, intent(in) :: t
    power = t**merge(-2d0, 0.5d0, i > 10)
  end function

  double precision function bell(t)
    double precision, intent(in) :: t
    bell = exp(-t**2)
  end function

  subroutine nested(t, u, slope)
    double precision :: t, u(1), slope(1), work(40)
    integer :: iwork(10), flag
    flag = 1
    call d01akf(bell, 0d0, t + 0*u(1), 0d0, 1d-9, slope, abserr, work, 40, iwork, 10, flag)
  end subroutine

end program
