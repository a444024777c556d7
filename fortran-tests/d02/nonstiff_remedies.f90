! What the manual advises for a short pulse, a pair of close roots and a double root.
module remedies
  use checks
  implicit none
  real(dp), parameter :: onset = 61.3_dp, width = 0.01_dp
  real(dp) :: level

contains

  ! A steady drift, and a pulse that adds 1.
  subroutine pulse(x, y, f)
    real(dp) :: x, y(1), f(1)
    f = 1
    if (x > onset .and. x < onset + width) f = 1 + 2*sin(pi*(x - onset)/width)**2/width
  end subroutine

  ! (sin x, cos x)
  subroutine circle(x, y, f)
    real(dp) :: x, y(2), f(2)
    f = [y(2), -y(1)]
  end subroutine

  real(dp) function height(x, y)
    real(dp) :: x, y(*)
    height = y(1) - level
  end function

  real(dp) function slope_of_height(x, y)
    real(dp) :: x, y(2)
    slope_of_height = y(2)
  end function

end module

program test_remedies
  use remedies
  implicit none
  external :: d02bjf, d02cjf, d02bhf, d02chf, d02bjx
  real(dp), external :: d02bjw
  real(dp) :: x, y(2), tol, w(70)
  integer :: ifail

  call without_hmax(d02bjf)
  call without_hmax(d02cjf)
  call with_hmax(d02bhf)
  call with_hmax(d02chf)
  call moving_end()
  call finish()

contains

  subroutine start()
    x = 0
    y = [0, 1]
    tol = 1e-9_dp
    ifail = 0
  end subroutine

  subroutine without_hmax(driver)
    external :: driver
    call start()
    call driver(x, onset, 1, y, pulse, tol, 'A', d02bjx, d02bjw, w, ifail)
    call driver(x, onset + width, 1, y, pulse, tol, 'A', d02bjx, d02bjw, w, ifail)
    call driver(x, 100.0_dp, 1, y, pulse, tol, 'A', d02bjx, d02bjw, w, ifail)
    call check_close('a range split at a pulse', y(1), 101.0_dp, 1e-7_dp)

    call start()
    level = 1
    call driver(x, 3.0_dp, 2, y, circle, tol, 'M', d02bjx, slope_of_height, w, ifail)
    call check_close('a double root, from the slope of G', x, pi/2, 1e-8_dp)
    call check_close('G there', height(x, y), 0.0_dp, 1e-8_dp)
  end subroutine

  subroutine with_hmax(driver)
    external :: driver
    call start()
    level = 101
    call driver(x, 200.0_dp, 1, y, tol, 1, width/2, pulse, height, w, ifail)
    call check_close('a pulse under HMAX', x, 100.0_dp, 1e-6_dp)

    call start()
    level = cos(0.002_dp)
    call driver(x, 3.0_dp, 2, y, tol, 0, 0.003_dp, circle, height, w, ifail)
    call check_close('the first of two close roots', x, pi/2 - 0.002_dp, 1e-5_dp)
  end subroutine

  subroutine moving_end()
    real(dp), parameter :: ends(3) = [onset, onset + width, 100.0_dp]
    real(dp) :: yp(1)
    integer :: leg
    call start()
    call d02pvf(1, x, y, ends(1), tol, [1.0_dp], 2, 'C', .false., 0.0_dp, w, size(w), ifail)
    do leg = 1, 3
      if (leg > 1) call d02pwf(ends(leg), ifail)
      do while (x < ends(leg))
        call d02pdf(pulse, x, y, yp, w, ifail)
      end do
    end do
    call check_close('TEND moved over a pulse', y(1), 101.0_dp, 1e-5_dp)
  end subroutine

end program
