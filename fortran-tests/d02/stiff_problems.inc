! Problems A y' = g for the tests of sub-chapter D02M-N, with every procedure that an integrator
! can take. Each is made from the full matrices A and dg/dy.
module stiff_problems
  use checks
  implicit none
  ! robertson  the manual's kinetics
  ! chain      8 nonlinear equations with rates up to 1e4, solved by y(i) = 2 + cos(t + i)
  ! decay      y = (exp(-t), exp(-2t))
  ! pole       y = 1/(1 - t)
  ! pendulum   of index 2, released from the horizontal
  ! impossible 0 = 1 + y**2
  ! undecided  two equations in y(1) + y(2) alone
  integer, parameter :: robertson = 1, chain = 2, decay = 3, pole = 4, pendulum = 5, &
    impossible = 6, undecided = 7
  integer, parameter :: orders(7) = [3, 8, 2, 1, 6, 1, 2]
  integer, parameter :: lower(7) = [1, 2, 0, 0, 5, 0, 1], upper(7) = [2, 1, 0, 0, 5, 0, 1]
  ! The first two problems come in four forms: for the explicit integrators, and for the implicit
  ! ones with A = I, with A regular, and with A singular.
  integer, parameter :: explicit = 0, identity = 1, coupled = 2, algebraic = 3
  real(dp), parameter :: robertson_at_10(3) = [0.8413699238_dp, 1.623390938e-5_dp, 0.1586138422_dp]

  integer :: problem, form
  integer :: evaluations = 0, jacobians = 0
  real(dp) :: farthest = 0
  ! The next `troubles` evaluations beyond `trouble_time`, or with y(1) above `ceiling`, set IRES to
  ! `trouble`, or give NaN if that is 0.
  integer :: trouble = 0, troubles = 0
  real(dp) :: trouble_time = 0, ceiling = huge(1.0_dp)
  ! A factor on the Jacobian, and one on g.
  real(dp) :: jacobian_factor = 1, speed = 1
  ! The procedures overwrite their inputs.
  logical :: spoils = .false.

contains

  function solution(which, t) result(y)
    integer, intent(in) :: which
    real(dp), intent(in) :: t
    real(dp) :: y(orders(which))
    integer :: i
    select case (which)
    case (chain)
      y = [(2 + cos(t + i), i = 1, 8)]
    case (decay)
      y = exp(-[t, 2*t])
    case (pole)
      y = 1/(1 - t)
    case default ! only the initial values
      y = 0
      y(1) = 1
    end select
  end function

  function mass(n, t) result(a)
    integer, intent(in) :: n
    real(dp), intent(in) :: t
    real(dp) :: a(n, n)
    integer :: i
    a = 0
    do i = 1, n
      a(i, i) = 1
    end do
    select case (problem)
    case (robertson)
      if (form == coupled) a(1, :) = 1
      if (form == algebraic) a(1, :) = 0
    case (chain)
      if (form < coupled) return
      do i = 2, n
        a(i, i - 1) = 0.3_dp + t/10
        a(i - 1, i) = -0.2_dp
      end do
      if (form == algebraic) a(4, :) = 0
      if (form == algebraic) a(:, 4) = 0
    case (pendulum)
      a(5:, :) = 0
    case (impossible)
      a = 0
    case (undecided)
      a = reshape([1, 0, 1, 0], [2, 2])
    end select
  end function

  function chain_rates() result(k)
    real(dp) :: k(8, 8)
    integer :: i
    k = 0
    do i = 1, 8
      k(i, max(i - 2, 1):min(i + 1, 8)) = -0.25_dp
      k(i, i) = 10**(i/2.0_dp)
    end do
  end function

  function g(n, t, y)
    integer, intent(in) :: n
    real(dp), intent(in) :: t, y(n)
    real(dp) :: g(n), s(n), all_rates(2)
    integer :: i
    select case (problem)
    case (robertson)
      g(1) = 1e4_dp*y(2)*y(3) - 0.04_dp*y(1)
      g(3) = 3e7_dp*y(2)**2
      g(2) = -g(1) - g(3)
      if (form == coupled) g(1) = 0
      if (form == algebraic) g(1) = sum(y) - 1
    case (chain)
      s = solution(chain, t)
      g = matmul(mass(n, t), [(-sin(t + i), i = 1, n)]) - matmul(chain_rates(), y - s) - (y**2 - s**2)
    case (decay)
      all_rates = [1, 2]
      g = -speed*all_rates(:n)*y
    case (pole)
      g = y**2
    case (pendulum)
      g = [y(3:4) - y(6)*y(1:2), -y(5)*y(1:2) - [0, 1], sum(y(1:2)*y(3:4)), sum(y(1:2)**2) - 1]
    case (impossible)
      g = 1 + y**2
    case (undecided)
      g = [-sum(y), sum(y) - exp(-t)]
    end select
  end function

  ! A - hd dg/dy
  function iteration_matrix(n, t, y, hd) result(p)
    integer, intent(in) :: n
    real(dp), intent(in) :: t, y(n), hd
    real(dp) :: p(n, n)
    integer :: i
    jacobians = jacobians + 1
    p = 0
    select case (problem)
    case (robertson)
      p(1, :) = [-0.04_dp, 1e4_dp*y(3), 1e4_dp*y(2)]
      p(3, 2) = 6e7_dp*y(2)
      p(2, :) = -p(1, :) - p(3, :)
      if (form >= coupled) p(1, :) = merge(0, 1, form == coupled)
    case (chain)
      p = -chain_rates()
      do i = 1, n
        p(i, i) = p(i, i) - 2*y(i)
      end do
    case (decay)
      do i = 1, n
        p(i, i) = -i*speed
      end do
    case (pole, impossible)
      p = 2*y(1)
    case (pendulum)
      do i = 1, 2
        p(i, [i, i + 2, 6]) = [-y(6), 1.0_dp, -y(i)]
        p(i + 2, [i, 5]) = [-y(5), -y(i)]
      end do
      p(5, :4) = y([3, 4, 1, 2])
      p(6, :2) = 2*y(:2)
    case (undecided)
      p = reshape([-1, 1, -1, 1], [2, 2])
    end select
    p = mass(n, t) - hd*jacobian_factor*p
  end function

  subroutine fcn(n, t, y, f, ires)
    integer :: n, ires
    real(dp) :: t, y(n), f(n)
    f = 0
    if (ires == 1) f = g(n, t, y)
    evaluations = evaluations + 1
    farthest = max(farthest, t)
    if (troubles > 0) then
      if (t > trouble_time .or. y(1) > ceiling) then
        troubles = troubles - 1
        if (trouble == 0) f(n) = nan()
        if (trouble /= 0) ires = trouble
      end if
    end if
    if (spoils) y = 7
    if (spoils) t = 7
  end subroutine

  subroutine resid(n, t, y, ydot, r, ires)
    integer :: n, ires
    real(dp) :: t, y(n), ydot(n), r(n), a(n, n)
    a = mass(n, t)
    call fcn(n, t, y, r, ires)
    r = r - matmul(a, ydot)
    if (spoils) ydot = 7
  end subroutine

  ! These add to P, since it is promised to be zero.
  subroutine full_jac(n, t, y, h, d, p)
    integer :: n
    real(dp) :: t, y(n), h, d, p(n, n)
    p = p + iteration_matrix(n, t, y, h*d)
    if (spoils) y = 7
    if (spoils) h = 7
  end subroutine

  subroutine band_jac(n, t, y, h, d, ml, mu, p)
    integer :: n, ml, mu, i, j, k
    real(dp) :: t, y(n), h, d, p(ml + mu + 1, n), full(n, n)
    full = iteration_matrix(n, t, y, h*d)
    do i = 1, n
      do j = max(i - ml, 1), min(i + mu, n)
        k = j - max(i - ml, 1) + 1
        p(k, i) = p(k, i) + full(i, j)
      end do
    end do
  end subroutine

  subroutine column_jac(n, t, y, h, d, j, p)
    integer :: n, j
    real(dp) :: t, y(n), h, d, p(n), full(n, n)
    full = iteration_matrix(n, t, y, h*d)
    p = p + full(:, j)
  end subroutine

  subroutine implicit_full_jac(n, t, y, ydot, h, d, p)
    integer :: n
    real(dp) :: t, y(n), ydot(n), h, d, p(*)
    call full_jac(n, t, y, h, d, p)
  end subroutine

  subroutine implicit_band_jac(n, t, y, ydot, h, d, ml, mu, p)
    integer :: n, ml, mu
    real(dp) :: t, y(n), ydot(n), h, d, p(*)
    call band_jac(n, t, y, h, d, ml, mu, p)
  end subroutine

  subroutine implicit_column_jac(n, t, y, ydot, h, d, j, p)
    integer :: n, j
    real(dp) :: t, y(n), ydot(n), h, d, p(n)
    call column_jac(n, t, y, h, d, j, p)
  end subroutine

end module
