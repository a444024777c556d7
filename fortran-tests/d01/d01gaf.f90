program test_d01gaf
  use checks
  implicit none
  real(dp) :: x(21), y(21), ans, er, forward
  integer :: ifail

  ! The manual's problem: 4/(1 + x**2) to four decimals, one of which it misprints.
  x = [0, 4, 8, 12, 22, 26, 30, 38, 39, 42, 45, 46, 60, 68, 72, 73, 83, 85, 88, 90, 100]/100.0_dp
  y = anint(4e4_dp/(1 + x**2))/1e4_dp
  y(8) = 3.4943_dp
  ifail = 0
  call d01gaf(x, y, 21, ans, er, ifail)
  call check_close('published integral', ans, 3.1414_dp, 0.5e-4_dp)
  call check_close('published estimate', er, -0.0001_dp, 0.5e-4_dp)

  forward = ans
  call d01gaf(x(21:1:-1), y(21:1:-1), 21, ans, er, ifail)
  call check_close('descending points', ans, -forward, 1e-14_dp)

  call d01gaf(x, x**3, 4, ans, er, ifail)
  call check_relative('four points', ans, x(4)**4/4, 1e-14_dp)
  call check_close('no fourth difference', er, 0.0_dp, 0.0_dp)

  call capture_messages()
  call fails(3, 1, 'N = 3, but must be at least 4')
  x(5) = 0.1_dp
  call fails(21, 2, 'X(4) = 0.12 and X(5) = 0.1,')
  x(5) = x(4)
  call fails(21, 3, 'X(4) = 0.12 and X(5) = 0.12,')
  call stop_trapping()
  y(2) = nan()
  call fails(4, 2, 'Y(2) = NaN')
  call finish()

contains

  subroutine fails(n, code, message)
    integer, intent(in) :: n, code
    character(*), intent(in) :: message
    ans = 1
    er = 1
    ifail = -1
    call d01gaf(x, y, n, ans, er, ifail)
    call check_equal(message, ifail, code)
    call check_message('message', message)
    call check_same('outputs after a failure', [ans, er], [0.0_dp, 0.0_dp])
  end subroutine

end program
