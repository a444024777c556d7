! Where rows of A share a column, variables of index 2 leave the error test and those of index 1 stay.
module shared_columns
  use checks
  implicit none
  character(16) :: system
contains
  subroutine resid(t, y, ydot, r, ires)
    integer :: ires
    real(dp) :: t, y(3), ydot(3), r(3), g(3), a(3)
    select case (system)
    case ('index 1') ! y(3) is fixed by the difference of two rows, and is not in the zero row
      a = [1, 1, 0]*(ydot(1) + ydot(2))
      g = [2*cos(t), 2*cos(t) + y(3) - cos(40*t), y(1) - y(2)]
    case ('no zero row')
      a = [ydot(1), ydot(1), ydot(2)]
      g = [y(3), y(3) + y(1) - sin(t), y(3)]
    case ('full mass')
      a = [2*ydot(1) + ydot(2), ydot(1) + 3*ydot(2), 0.0_dp]
      g = [3*y(3), 4*y(3), y(1) - sin(t)]
    end select
    r = merge(g, 0.0_dp, ires == 1) - a
  end subroutine
end module

program test_index
  use shared_columns
  implicit none
  integer :: k

  do k = 0, 3
    call solve('index 1', cos(80.0_dp), is_tested=.true.)
    call solve('no zero row', cos(2.0_dp), is_tested=.false.)
    call solve('full mass', cos(2.0_dp), is_tested=.false.)
  end do
  call finish()

contains

  ! By reverse communication, so that the test of the index passes through RWORK. With consistent
  ! values given, it is made in the first step and not in the search for them.
  subroutine solve(name, answer, is_tested)
    character(*), intent(in) :: name
    real(dp), intent(in) :: answer
    logical, intent(in) :: is_tested
    real(dp) :: t, tout, y(3), ydot(3), rwork(62), ysave(3, 6), wkjac(12), const(6), tol(1)
    integer :: inform(23), jacpvt(1), imon, inln, ires, irevcm, ifail
    logical :: lderiv(2)
    system = name
    tol = merge(1e-4_dp, 1e-8_dp, k < 2)
    lderiv = mod(k, 2) == 1
    t = 0
    tout = 2
    y = [0, 0, merge(1, 5, lderiv(1))]
    ydot = [1, 1, 0]
    const = 0
    ifail = 0
    call d02nvf(3, 6, 5, 'N', .false., const, 0.0_dp, 0.0_dp, 0.0_dp, 0.0_dp, 5000, 0, 'A', rwork, ifail)
    call d02nsf(3, 3, 'N', 12, rwork, ifail)
    irevcm = 0
    ifail = -1
    do
      call d02nnf(3, 3, t, tout, y, ydot, rwork, tol, tol/100, 1, inform, ysave, 6, wkjac, 12, jacpvt, 1, &
        imon, inln, ires, irevcm, lderiv, 1, -1, ifail)
      if (irevcm == 0) exit
      if (irevcm == 1) call resid(rwork(19), y, ydot, rwork(57:59), ires)
      if (irevcm == 2) call resid(rwork(19), y, rwork(54:56), rwork(57:59), ires)
      if (irevcm == 4) call resid(rwork(19), y, ydot, rwork(54:56), ires)
    end do
    call check_equal(name//': IFAIL', ifail, 0)
    call check(name//': the weight', rwork(53) < 1 .eqv. is_tested)
    call check_close(name//': Y(1)', y(1), sin(2.0_dp), 20*tol(1))
    call check_close(name//': Y(3)', y(3), answer, merge(20, 1000, is_tested)*tol(1))
  end subroutine

end program
