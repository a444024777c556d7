include 'airy_well.inc'

module table
  use airy_well
  implicit none
  real(dp) :: xs(300), ys(300), fluxes(300)
  integer :: intervals(300)
contains
  subroutine report(x, v, jint)
    real(dp) :: x, v(3)
    integer :: jint
    reports = reports + 1
    if (reports > size(xs)) error stop 'the table is full'
    xs(reports) = x
    ys(reports) = exp(v(3)/2)*sin(v(2)/2)/sqrt(v(1))
    fluxes(reports) = exp(v(3)/2)*cos(v(2)/2)*sqrt(v(1))
    intervals(reports) = jint
  end subroutine
end module

program test_d02kef
  use checks
  use table
  implicit none
  real(dp) :: hmax(2, 5), elam, delam
  integer :: match, maxit, ifail, left, given

  ! The manual's problem, for which 83 points are published.
  xpoint(:5) = [0.0_dp, 0.1_dp, 4**(1/3.0_dp), 30.0_dp, 30.0_dp]
  hmax(1, :2) = 0
  call capture_messages()
  match = 0
  call solve(1e-4_dp)
  call check_equal('the default MATCH', match, 3)
  call check_close('eigenvalue', elam, exact, delam)
  call check_close('left sensitivity', hmax(1, 4), -0.015_dp, 0.5e-3_dp)
  call check_close('right sensitivity', hmax(1, 5), 0.0_dp, 0.5e-3_dp)
  call check_relative('the number of points', real(reports, dp), 83.0_dp, 0.3_dp)
  call check('no more than the published work', calls <= 2866)
  call check_close('y at the matching point', ys(reports), -0.26619_dp, 1e-4_dp)
  call check_close('p y'' at the matching point', fluxes(reports), -0.15766_dp, 1e-3_dp)

  ! Every matching point gives the same function, and even a tight tolerance fits the table.
  do given = 2, 4
    match = given
    call solve(1e-9_dp)
    call check_equal('MATCH is kept', match, given)
  end do

  flaw = negative_p
  call reset(0)
  maxit = 0
  ifail = -1
  call d02kef(xpoint, 5, match, coeffn, bdyval, 11, 1e-4_dp, elam, delam, hmax, maxit, 0, monit, &
              report, ifail)
  call check('no report after a failure', ifail == 3 .and. reports == 0)
  call check_message('message', 'D02KEF')
  match = 0
  ifail = 1
  call d02kef(xpoint, 5, match, coeffn, bdyval, -1, 1e-4_dp, elam, delam, hmax, maxit, 0, monit, &
              report, ifail)
  call check('a parameter error leaves MATCH', ifail == 1 .and. match == 0 .and. hmax(2, 1) == 2)
  call finish()

contains

  subroutine solve(tol)
    real(dp), intent(in) :: tol
    real(dp), allocatable :: y(:)
    elam = 14
    delam = 1
    maxit = 0
    call reset(maxit)
    ifail = 0
    call d02kef(xpoint, 5, match, coeffn, bdyval, 11, tol, elam, delam, hmax, maxit, 0, monit, &
                report, ifail)
    call check_equal('MONIT comes last', reports_at_monit, reports)
    call check_equal('MAXIT on exit', maxit, -iterations)
    left = findloc(intervals(:reports), 3, 1) - 1
    call check_same('the ends of the legs', xs([1, left, left + 1, reports]), xpoint([2, match, 4, match]))
    call check('the left leg ascends', all(xs(2:left) > xs(:left - 1)))
    call check('the right leg descends', all(xs(left + 2:reports) < xs(left + 1:reports - 1)))
    call check('JINT on the left', intervals(1) == 0 .and. &
               all(intervals(2:left) == merge(1, 2, xs(2:left) <= xpoint(3))))
    call check('JINT on the right', &
               all(intervals(left + 2:reports) == merge(1, 2, xs(left + 2:reports) < xpoint(3))))
    call check_close('y at the left end', ys(1), 0.01239_dp, 1e-5_dp)
    call check_close('p y'' at the left end', fluxes(1), 0.24774_dp, 1e-4_dp)
    call check_close('y at the right end', ys(left + 1), 0.0_dp, 1e-15_dp)
    y = [ys(:left), ys(reports:left + 1:-1)]
    call check_equal('zeros', count(y(2:)*y(:reports - 1) < 0), 11)
  end subroutine

end program
