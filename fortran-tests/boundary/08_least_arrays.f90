! Rule 8: nothing is touched beyond the documented lengths, and a soft failure fills every output.
program least_arrays
  use checks
  implicit none
  real(dp), parameter :: mark = -123.25_dp
  real(dp) :: result, abserr, w(0:50)
  integer :: iw(0:20), ifail, n

  do n = 1, 8
    w = mark
    iw = -1
    ifail = 1
    call d01ajf(peak, 0.0_dp, 1.0_dp, 0.0_dp, 1e-12_dp, result, abserr, w(1), 4*n, iw(1), n, ifail)
    call check_equal('the workspace runs out', ifail, 1)
    call check('outside W', w(0) == mark .and. all(w(4*n + 1:) == mark))
    call check('outside IW', iw(0) == -1 .and. all(iw(n + 1:) == -1))
    call check('outputs', iw(1) == n .and. all(w(1:4*n) /= mark) .and. result > 0 .and. abserr > 0)
  end do
  call finish()

contains

  real(dp) function peak(x)
    real(dp), intent(in) :: x
    peak = 1/(1e-8_dp + (x - 0.3_dp)**2)
  end function

end program
