! Rule 14: IFAIL is read once, on entry, and any value is accepted.
module sharing
  use checks
  implicit none
  integer :: ifail
contains
  ! Leaves 0, the value for a hard failure, in the variable that the outer call was given.
  real(dp) function resets_ifail(x)
    real(dp), intent(in) :: x
    real(dp) :: er
    call d01gaf([0.0_dp, 1.0_dp, 2.0_dp, 3.0_dp], [1/x**2, 0.0_dp, 0.0_dp, 0.0_dp], 4, resets_ifail, er, ifail)
  end function
end module

program ifail_values
  use sharing
  implicit none
  integer, parameter :: stray(7) = [2, 5, -7, 111, 32767, huge(1), -huge(1)]
  real(dp), parameter :: x(4) = [0, 1, 2, 3]
  real(dp) :: result, abserr, w(400)
  integer :: iw(100), i

  call capture_messages()
  do i = 1, size(stray)
    ifail = stray(i)
    call d01gaf(x, x, 4, result, abserr, ifail)
    call check_equal('success', ifail, 0)
    ifail = stray(i)
    call d01gaf(x, x, 3, result, abserr, ifail)
    call check_equal('soft failure', ifail, 1)
  end do

  call capture_messages()
  ifail = 1
  call d01ajf(resets_ifail, 0.0_dp, 1.0_dp, 0.0_dp, 1e-6_dp, result, abserr, w, 400, iw, 100, ifail)
  call check_equal('still soft', ifail, 5)
  call check_message('still silent', '')
  call finish()
end program
