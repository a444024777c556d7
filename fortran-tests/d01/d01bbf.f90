program test_d01bbf
  use checks
  implicit none
  external :: d01baw, d01bax, d01bay, d01baz
  real(dp), parameter :: published_x(6) = &
    [0.222847_dp, 1.18893_dp, 2.99274_dp, 5.77514_dp, 9.83747_dp, 15.9829_dp]
  real(dp), parameter :: published_w(6) = &
    [0.573536_dp, 1.36925_dp, 2.26068_dp, 3.35052_dp, 4.88683_dp, 7.84902_dp]
  real(dp) :: w(65), x(65)
  integer :: ifail

  call rule(d01bax, 0.0_dp, 1.0_dp, 1, 6)
  call check('published abscissae', all(abs(x(:6)/published_x - 1) < 3e-6_dp))
  call check('published weights', all(abs(w(:6)/published_w - 1) < 3e-6_dp))

  call rule(d01baz, 3.0_dp, 1.0_dp, -77, 2)
  call check_relative('Legendre, reversed, ignores ITYPE', sum(w(:2)*x(:2)**3), -20.0_dp, 1e-15_dp)
  call rule(d01bay, 1.0_dp, 2.0_dp, 0, 3)
  call check_relative('rational', sum(w(:3)/(x(:3) + 2)**7), 1/(6*3.0_dp**6), 1e-14_dp)
  call rule(d01bax, 1.0_dp, 2.0_dp, 0, 4)
  call check_relative('Laguerre, normal', sum(w(:4)*x(:4)), 0.75_dp*exp(-2.0_dp), 1e-14_dp)
  call rule(d01bax, 1.0_dp, -2.0_dp, 0, 4)
  call check_relative('from minus infinity', sum(w(:4)*x(:4)), exp(2.0_dp)/4, 1e-14_dp)
  call rule(d01baw, 1.0_dp, 4.0_dp, 0, 5)
  call check_relative('Hermite, normal', sum(w(:5)*x(:5)**2), 9*sqrt(pi)/16, 1e-14_dp)
  call rule(d01baw, 1.0_dp, 4.0_dp, 1, 64)
  call check_relative('adjusted', sum(w(:64)*exp(-4*(x(:64) - 1)**2)), sqrt(pi)/2, 1e-14_dp)

  call capture_messages()
  call fails(d01baz, 0.0_dp, 1.0_dp, 0, 19, 1, 'so the 16-point rule is used')
  call check_relative('the smaller rule', sum(w(:16)), 1.0_dp, 1e-15_dp)
  call check('the rest is zero', all(w(17:19) == 0 .and. x(17:19) == 0))
  call fails(d01baz, 0.0_dp, 1.0_dp, 0, 0, 1, 'N = 0, but must be at least 1')
  call fails(d01bay, 1.0_dp, -1.0_dp, 0, 4, 2, 'A + B must not be zero')
  call fails(d01bax, 1.0_dp, 0.0_dp, 0, 4, 2, 'B must not be zero')
  call fails(d01baw, 1.0_dp, 0.0_dp, 0, 4, 2, 'B must be positive')
  call check('no rule', all(w(:4) == 0 .and. x(:4) == 0))
  call fails(d01bax, 0.0_dp, 1.0_dp, 2, 4, 2, 'ITYPE = 2, but must be from 0 to 1')
  call fails(d01bax, 600.0_dp, 1.0_dp, 0, 64, 3, 'A = 600.0, B = 1.0 and N = 64 cause underflow')
  call check('only small weights are lost', w(1) > 0 .and. w(64) == 0 .and. x(64) > 800)
  call fails(d01bax, -800.0_dp, 1.0_dp, 0, 2, 3, 'overflow in 2 of the weights')
  call finish()

contains

  subroutine rule(formula, a, b, itype, n)
    external :: formula
    real(dp), intent(in) :: a, b
    integer, intent(in) :: itype, n
    ifail = 0
    call d01bbf(formula, a, b, itype, n, w, x, ifail)
  end subroutine

  subroutine fails(formula, a, b, itype, n, code, message)
    external :: formula
    real(dp), intent(in) :: a, b
    integer, intent(in) :: itype, n, code
    character(*), intent(in) :: message
    w = 7
    x = 7
    ifail = -1
    call d01bbf(formula, a, b, itype, n, w, x, ifail)
    call check_equal(message, ifail, code)
    call check_message('message', message)
    call check('nothing beyond N', w(n + 1) == 7 .and. x(n + 1) == 7)
  end subroutine

end program
