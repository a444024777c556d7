! Implicit systems that are hard to start, or easy to get wrong, by every method.
module systems
  use checks
  implicit none
  character(12) :: system
contains
  subroutine resid(n, t, y, ydot, r, ires)
    integer :: n, ires
    real(dp) :: t, y(n), ydot(n), r(n), g(2), a(2)
    a = [1, 0]
    select case (system)
    case ('flat') ! Newton's method diverges from the estimate unless it is damped
      g = [-y(2), atan(y(2) - y(1))]
    case ('steep') ! and here it creeps
      g = [-y(1), exp(min(y(2), 300.0_dp)) - 1 - y(1)]
    case ('switched')
      g = [y(2) - y(1), y(2) - merge(1, 0, t > 1)]
    case ('no mass')
      a = 0
      g = [y(1)**3 + y(1) - t**3 - t, y(2) - cos(t)]
    case ('index 2')
      g = [y(2), y(1) - sin(t)]
    case ('driven')
      a = 1
      g = [cos(t) - 1e6_dp*(y(1) - sin(t)), 0.0_dp]
    case ('growing mass')
      a = [t, 1 + t]
      g = [2*t - y(1), -y(2)]
    case ('scaled mass')
      a = [1e-12_dp, 1e6_dp]
      g = [y(2) - y(1), -1e6_dp*y(2)]
    end select
    r = merge(g, 0.0_dp, ires == 1) - a*ydot
  end subroutine
end module

program test_hard
  use systems
  implicit none
  real(dp), parameter :: e = exp(-2.0_dp)

  call solve('flat', 0.0_dp, [1, 30], [e, e])
  call solve('flat', 1e9_dp, [1, 0], [e, e])
  call solve('steep', 0.0_dp, [1, 20], [e, log(1 + e)])
  call solve('switched', 0.0_dp, [0, 0], [1 - exp(-1.0_dp), 1.0_dp])
  call solve('no mass', 0.0_dp, [0, 0], [2.0_dp, cos(2.0_dp)])
  call solve('index 2', 0.0_dp, [0, 0], [sin(2.0_dp), cos(2.0_dp)])
  call solve('driven', 0.0_dp, [0, 0], [sin(2.0_dp), 0.0_dp])
  call solve('growing mass', 0.0_dp, [0, 1], [2.0_dp, 1/3.0_dp])
  call solve('scaled mass', 0.0_dp, [0, 1], [e, e])
  call finish()

contains

  subroutine solve(name, start, estimate, answer)
    character(*), intent(in) :: name
    real(dp), intent(in) :: start, answer(2)
    integer, intent(in) :: estimate(2)
    external :: d02nby, d02ngz
    real(dp) :: t, tout, y(2), ydot(2), rwork(58), ysave(2, 14), wkjac(6), const(6), tol(1)
    integer :: inform(23), ifail, k
    logical :: lderiv(2)
    character :: method
    system = name
    do k = 0, 7
      method = 'NPWM'(k/2 + 1:k/2 + 1)
      tol = merge(1e-4_dp, 1e-8_dp, mod(k, 2) == 0)
      t = start
      tout = start + 2
      y = estimate
      const = 0
      lderiv = .false.
      ifail = 0
      select case (method)
      case ('W')
        call d02nwf(2, 14, 11, const, 0.0_dp, 0.0_dp, 0.0_dp, 0.0_dp, 1000, 0, 'A', rwork, ifail)
      case ('M')
        call d02mvf(2, 14, 5, const, 0.0_dp, 0.0_dp, 0.0_dp, 0.0_dp, 1000, 0, 'A', rwork, ifail)
      case default
        call d02nvf(2, 14, 5, 'N', method == 'P', const, 0.0_dp, 0.0_dp, 0.0_dp, 0.0_dp, 1000, 0, 'A', rwork, ifail)
      end select
      call d02nsf(2, 2, 'N', 6, rwork, ifail)
      ifail = -1
      call d02ngf(2, 2, t, tout, y, ydot, rwork, tol, tol/100, 1, inform, resid, ysave, 14, d02ngz, wkjac, 6, &
        d02nby, lderiv, 1, -1, ifail)
      call check_equal(name//', '//method//': IFAIL', ifail, 0)
      ! A variable of index 2 has the others' error divided by the step.
      call check_close(name//', '//method, maxval(abs(y - answer)), 0.0_dp, merge(1000, 20, name == 'index 2')*tol(1))
    end do
  end subroutine

end program
