! E02AKF and E02AHF, on T3(t) + 2 T1(t) + 3 = 4 t^3 - t + 3, where t = (x - 3) / 2.
program chebyshev
  use checks
  implicit none
  real(dp), parameter :: series(4) = [6, 2, 0, 1], derivative(4) = [5, 0, 3, 0]
  real(dp) :: a(10), result, t
  integer :: ifail, i

  call capture_messages()
  a = 7
  a(1:10:3) = series
  do i = -10, 10
    t = i/10.0_dp
    ifail = 0
    call e02akf(4, 1.0_dp, 5.0_dp, a, 3, 10, 3 + 2*t, result, ifail)
    call check_close('the value', result, 4*t**3 - t + 3, 4e-15_dp)
  end do
  call e02akf(1, 1.0_dp, 5.0_dp, a, 1, 1, 2.0_dp, result, ifail)
  call check_same('a constant', [result], [3.0_dp])

  call e02ahf(4, 1.0_dp, 5.0_dp, a, 3, 10, result, a, 2, 7, ifail)
  call check_close('the value at XMIN', result, 0.0_dp, 0.0_dp)
  call check_same('the derivative, in place with another stride', a(1:7:2), derivative)
  call check_same('the elements between', a(2:8:6), [7.0_dp, 7.0_dp])

  ifail = -1
  call e02akf(0, 1.0_dp, 5.0_dp, a, 1, 10, 2.0_dp, result, ifail)
  call fails(1, 'NP1 = 0')
  call e02akf(4, 1.0_dp, 5.0_dp, a, 0, 10, 2.0_dp, result, ifail)
  call fails(1, 'IA1 = 0')
  call e02akf(4, 1.0_dp, 5.0_dp, a, 3, 9, 2.0_dp, result, ifail)
  call fails(1, 'LA = 9, but must be at least 10')
  call e02akf(4, 5.0_dp, 5.0_dp, a, 1, 10, 5.0_dp, result, ifail)
  call fails(1, 'XMIN = 5.0')
  call e02akf(4, 1.0_dp, 5.0_dp, a, 1, 10, 5.5_dp, result, ifail)
  call fails(2, 'X = 5.5')
  call e02ahf(4, 1.0_dp, 5.0_dp, series, 1, 4, result, a, 0, 10, ifail)
  call fails(1, 'IADIF1 = 0')
  call e02ahf(4, 1.0_dp, 5.0_dp, series, 1, 4, result, a, 2, 6, ifail)
  call fails(1, 'LADIF = 6, but must be at least 7')

  call stop_trapping()
  call e02akf(4, 1.0_dp, 5.0_dp, a, 1, 10, nan(), result, ifail)
  call fails(2, 'X = NaN')
  a(2) = nan()
  call e02akf(4, 1.0_dp, 5.0_dp, a, 1, 10, 2.0_dp, result, ifail)
  call fails(1, 'NaN')
  call finish()

contains

  subroutine fails(code, message)
    integer, intent(in) :: code
    character(*), intent(in) :: message
    call check_equal(message, ifail, code)
    call check_message('message', message)
    ifail = -1
  end subroutine

end program
