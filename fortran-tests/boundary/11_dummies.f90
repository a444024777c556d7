! Rule 11: a dummy is recognised however the program is linked, and a procedure of the program's own
! with the same body is not mistaken for it.
! flags: -fno-pie -no-pie
! link: -l:libquadode.a
! link: -lquadode
module lookalikes
  use checks
  implicit none
contains
  subroutine growth(x, y, slope)
    real(dp) :: x, y(1), slope(1)
    slope = y
  end subroutine

  real(dp) function never_zero(x, y)
    real(dp) :: x, y(1)
    never_zero = 1
  end function

  subroutine stay(x, y)
    real(dp) :: x, y(1)
  end subroutine

  integer function outcome(driver, output, g) result(ifail)
    external :: driver, output
    real(dp), external :: g
    real(dp) :: x, y(1), w(49)
    x = 0
    y = 1
    ifail = 1
    call driver(x, 1.0_dp, 1, y, growth, 1e-8_dp, 'M', output, g, w, ifail)
    if (ifail == 0) call check_close('solution', y(1), exp(1.0_dp), 1e-6_dp)
  end function
end module

program dummies
  use lookalikes
  implicit none
  external :: d02bjf, d02bjx, d02cjf, d02cjx
  real(dp), external :: d02bjw, d02cjw

  call check_equal('D02BJF', outcome(d02bjf, d02bjx, d02bjw), 0)
  call check_equal('D02CJF', outcome(d02cjf, d02cjx, d02cjw), 0)
  call check_equal('a real G without a root', outcome(d02bjf, d02bjx, never_zero), 6)
  call check_equal('a real OUTPUT that leaves XSOL', outcome(d02cjf, stay, d02cjw), 4)
  call finish()
end program
