include 'nonstiff_problems.inc'

! The withdrawn drivers that integrate over a whole range.
program test_range_drivers
  use checks
  use nonstiff_problems
  implicit none
  external :: d02baf, d02bbf, d02caf, d02cbf
  integer, parameter :: many = 203
  real(dp) :: x, y(2), tol, w(1)
  integer :: ifail

  call capture_messages()
  w = 7
  call exercise(d02baf, d02bbf, .true.)
  call exercise(d02caf, d02cbf, .false.)
  call check('W is not used', w(1) == 7)
  call finish()

contains

  subroutine start()
    x = 0
    y = [0, 1]
    tol = 1e-9_dp
    ifail = -1
    call start_recording(0.5_dp)
  end subroutine

  subroutine expect(what, code, message)
    character(*), intent(in) :: what, message
    integer, intent(in) :: code
    call check_equal(what, ifail, code)
    call check_message(what, message)
    call start()
  end subroutine

  subroutine exercise(plain, printing, negates)
    external :: plain, printing
    logical, intent(in) :: negates
    real(dp) :: without_output(2), large(many)
    integer :: irelab, i

    call start()
    call plain(x, 4.0_dp, 2, y, 1e-9_dp, circle, w, ifail)
    call check_on_circle('to XEND, with a constant for TOL', 4.0_dp, y, 1e-7_dp)
    without_output = y
    call expect('to XEND', 0, '')
    do irelab = 0, 2
      call printing(x, 4.0_dp, 2, y, tol, irelab, circle, careless_record, w, ifail)
      call check('output', outputs == 9 .and. all(abs(ys(:9) - sin(xs(:9))) < 1e-7_dp) .and. tol > 0)
      if (irelab == 0) call check_same('output leaves the steps alone', y, without_output)
      call expect('output', 0, '')
    end do

    large = 1
    call plain(x, -1.0_dp, many, large, tol, rates, w, ifail)
    call check('a large system, backwards', all(abs(large - exp([(i, i=1, many)]/100.0_dp)) < 1e-6_dp))
    call expect('a large system', 0, '')

    call plain(x, 1e-8_dp, 2, y, tol, circle, w, ifail)
    call check('TOL after a short range', tol == merge(-1e-9_dp, 1e-9_dp, negates))
    call expect('a short range', 0, '')
    call plain(x, 0.0_dp, 2, y, tol, circle, w, ifail)
    call check('an empty range', x == 0 .and. all(y == [0, 1]) .and. tol > 0)
    call expect('an empty range', 0, '')
    stride = 0
    call printing(x, 0.0_dp, 2, y, tol, 0, circle, record, w, ifail)
    call check_equal('one output in an empty range', outputs, 1)
    call expect('an empty range', 0, '')

    call plain(x, 4.0_dp, -1, y, tol, circle, w, ifail)
    call expect('N', 1, 'N = -1')
    call printing(x, 4.0_dp, 2, y, tol, -1, circle, record, w, ifail)
    call expect('IRELAB', 1, 'IRELAB = -1')
    y = 1
    call plain(x, 4.0_dp, 1, y, tol, pole, w, ifail)
    call expect('pole', 2, 'no progress')
    y = 1
    stride = 9
    call printing(x, 4.0_dp, 1, y, tol, 1, pole, record, w, ifail)
    call expect('pole, with an absolute test', 2, 'below the rounding error')
    tol = 1e-30_dp
    call plain(x, 4.0_dp, 2, y, tol, circle, w, ifail)
    call expect('tiny TOL', 3, 'TOL = 1e-30')
    call printing(x, 0.0_dp, 2, y, tol, 0, circle, record, w, ifail)
    call expect('XSOL leaves an empty range', 4, 'X = XEND = 0.0, but OUTPUT returned XSOL = 0.5')
    call printing(x, -4.0_dp, 2, y, tol, 0, circle, record, w, ifail)
    call expect('XSOL goes the wrong way', 5, 'XSOL = 0.5')
  end subroutine

  subroutine rates(x, y, f)
    real(dp) :: x, y(many), f(many)
    integer :: i
    f = -[(i, i=1, many)]*y/100
  end subroutine

end program
