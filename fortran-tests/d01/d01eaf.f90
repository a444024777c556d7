include 'cubature_problems.inc'

module vector_integrands
  use cubature_problems
  implicit none
contains
  subroutine published(n, z, m, f)
    integer, intent(in) :: n, m
    real(dp), intent(in) :: z(n)
    real(dp), intent(out) :: f(m)
    integer :: j
    associate (s => dot_product(z, [(j, j=1, n)]))
      f = log(s)*sin(s + [(j, j=1, m)])
    end associate
  end subroutine

  subroutine pair(n, z, m, f)
    integer, intent(in) :: n, m
    real(dp), intent(in) :: z(n)
    real(dp), intent(out) :: f(m)
    f(1) = exponential(n, z)
    f(2) = f(1)*cos(3*z(n))
  end subroutine
end module

program test_d01eaf
  use vector_integrands
  implicit none
  integer, parameter :: roomy = 20000, sizes(5) = [1, 2, 10, 11, 23]
  real(dp) :: work(roomy), copy(roomy), values(10), errors(10), whole(2), b(3)
  integer :: ifail, used, i, n

  ! The manual's problem, in a workspace that holds one region.
  call capture_messages()
  ifail = -1
  call example(0, 57, 57, [422, 3998, 3898, 214, -3666], [86, 38, 127, 99, 20])
  call check_failure(ifail, 1, 'MAXCLS too small to obtain required accuracy')
  call example(-1, 912, 798, [384, 4012, 3952, 258, -3673], [6, 6, 6, 6, 6])
  call check_failure(ifail, 1, 'MAXCLS = 912')
  call example(-1, 911, 0, [384, 4012, 3952, 258, -3673], [6, 6, 6, 6, 6])
  call check_failure(ifail, 3, 'MAXCLS = 911, but the next step needs 912 calls')
  call example(-1, 14592, 912, [384, 4012, 3952, 258, -3672], [4, 3, 3, 3, 3])
  call check_equal('final call', ifail, 0)

  ! Continuing from a copy of WRKSTR makes the same steps as one long call, with both rules.
  do i = 1, size(sizes)
    n = sizes(i)
    ifail = 1
    call run(n, ones, 0, 7*points(n), 0.0_dp, roomy)
    whole = values(:2)
    call check_equal('points in the rule', used, 7*points(n))
    call check('estimates hold', all(abs(values(:2) - exact(n)) <= errors(:2)))
    call check('accuracy', all(abs(values(:2) - exact(n)) <= 0.05_dp*e1**n))
    ifail = 1
    call run(n, ones, 0, 3*points(n), 0.0_dp, roomy)
    copy = work
    work = 0
    used = -1
    ifail = 1
    call d01eaf(n, zeros, ones, used, 4*points(n), 2, pair, 0.0_dp, 0.0_dp, roomy, copy, values, errors, ifail)
    call check_equal('new calls only', used, 4*points(n))
    call check_same('continuation', values(:2), whole)
  end do

  ! Workspaces for one region, a few and all, with nothing written beyond them.
  ifail = 0
  do n = 49, 4049, 200
    work(n + 1) = 7
    call run(3, ones, 0, huge(n), 1e-7_dp, n)
    call check('short workspace', all(abs(values(:2) - exact(3)) <= 1e-7_dp*e1**3) .and. work(n + 1) == 7)
  end do
  call run(3, ones, -1, 100, 1e-6_dp, 4049)
  call check_equal('a tolerance that is met already', used, 0)
  used = 0
  call d01eaf(3, zeros, ones, used, 10000, 2, pair, 1e-4_dp, 0.0_dp, roomy, work, values, errors, ifail)
  call check('ABSREQ', maxval(errors(:2)) <= 1e-4_dp .and. maxval(errors(:2)) > 1e-5_dp)

  ! A random first subdivision.
  call g05cbf(1)
  call run(3, ones, 1000, 1000, 1e-3_dp, roomy)
  whole = values(:2)
  call check('random pieces', used == 990 .and. all(abs(values(:2) - exact(3)) <= errors(:2)))
  call run(3, ones, 1000, 1000, 1e-3_dp, roomy)
  call check('other pieces', values(2) /= whole(2))
  call g05cbf(1)
  call run(3, ones, 1000, 1000, 1e-3_dp, roomy)
  call check_same('the same pieces', values(:2), whole)
  call run(3, ones, 1000, 10000, 1e-3_dp, 100)
  call check('more pieces than fit', used >= 1000 .and. all(abs(values(:2) - exact(3)) <= errors(:2)))

  b = [-1, 1, 1]
  call run(3, b, 0, 10000, 1e-6_dp, roomy)
  call check_relative('reversed limits', values(1), (exp(-1.0_dp) - 1)*e1**2, 1e-6_dp)
  b(1) = 0
  call run(3, b, 0, 10000, 0.0_dp, roomy)
  call check_same('zero width', [values(:2), errors(:2)], zeros)

  ifail = -1
  call run(0, ones, 0, 100, 1e-3_dp, roomy)
  call check_failure(ifail, 4, 'NDIM = 0,')
  call run(2, ones, 101, 100, 1e-3_dp, roomy)
  call check_failure(ifail, 4, 'MAXCLS = 100, but must be at least MINCLS = 101')
  call run(11, ones, 0, 1584, 1e-3_dp, roomy)
  call check_failure(ifail, 4, 'MAXCLS = 1584, but must be at least 1585')
  call run(huge(n), ones, 0, 100, 1e-3_dp, roomy)
  call check_failure(ifail, 4, 'MAXCLS = 100,')
  call run(2, ones, 0, 100, -1.0_dp, roomy)
  call check_failure(ifail, 4, 'RELREQ = -1.0,')
  call run(2, ones, 0, 100, 1e-3_dp, 40)
  call check_failure(ifail, 4, 'LENWRK = 40, but must be at least 41')
  call d01eaf(2, zeros, ones, used, 100, 0, pair, 0.0_dp, 0.0_dp, roomy, work, values, errors, ifail)
  call check_failure(ifail, 4, 'NFUN = 0,')
  call d01eaf(2, zeros, ones, used, 100, 2, pair, -1.0_dp, 0.0_dp, roomy, work, values, errors, ifail)
  call check_failure(ifail, 4, 'ABSREQ = -1.0,')
  call run(2, ones, -1, 100, 1e-3_dp, roomy)
  call check_failure(ifail, 4, 'WRKSTR holds no run with NDIM = 2')

  call poison(30)
  call run(2, ones, 0, huge(n), 0.0_dp, roomy)
  call check_failure(ifail, 2, 'not finite near [0.')
  call check('NaN ends the run', used == 34 .and. values(1) /= values(1))
  call run(2, ones, -1, 100, 1e-3_dp, roomy)
  call check_failure(ifail, 4, 'WRKSTR holds no run')
  call finish()

contains

  ! The figures are in units of 0.0001.
  subroutine example(least, most, count, integrals, estimates)
    integer, intent(in) :: least, most, count, integrals(5), estimates(5)
    used = least
    call d01eaf(4, zeros, ones, used, most, 10, published, 0.0_dp, 1e-3_dp, 146, work, values, errors, ifail)
    call check_equal('published count', used, count)
    call check('published integrals', all(nint(1e4_dp*values(:5)) == integrals))
    call check('published estimates', all(nint(1e4_dp*errors(:5)) == estimates))
  end subroutine

  subroutine run(ndim, upper, least, most, relreq, lenwrk)
    integer, intent(in) :: ndim, least, most, lenwrk
    real(dp), intent(in) :: upper(*), relreq
    used = least
    call d01eaf(ndim, zeros, upper, used, most, 2, pair, 0.0_dp, relreq, lenwrk, work, values, errors, ifail)
  end subroutine

  integer function points(ndim)
    integer, intent(in) :: ndim
    points = merge(2**ndim + 2*ndim*(ndim + 1) + 1, 1 + ndim*(4*ndim**2 - 6*ndim + 14)/3, ndim < 11)
  end function

  function exact(ndim)
    integer, intent(in) :: ndim
    real(dp) :: exact(2)
    exact = e1**(ndim - 1)*[e1, real((exp((1.0_dp, 3.0_dp)) - 1)/(1.0_dp, 3.0_dp))]
  end function

end program
