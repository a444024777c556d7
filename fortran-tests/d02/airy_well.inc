! The manual's singular problem, y'' + (lambda - x - 2/x**2) y = 0, with ways to spoil it.
module airy_well
  use checks
  implicit none
  integer, parameter :: sound = 0, zero_on_right = 1, nan_on_left = 2, negative_p = 3, &
                        nan_later = 4, no_lambda = 5, wall = 6, turning_condition = 7
  real(dp), parameter :: exact = 14.946538_dp
  integer :: flaw = sound, calls, iterations, last_maxit, last_flag, reports, reports_at_monit
  real(dp) :: xpoint(6), last(15)
  logical :: in_interval = .true.
contains
  subroutine coeffn(p, q, dqdl, x, elam, jint)
    real(dp) :: p, q, dqdl, x, elam
    integer :: jint
    calls = calls + 1
    in_interval = in_interval .and. xpoint(jint + 1) <= x .and. x <= xpoint(jint + 2)
    p = merge(-1, 1, flaw == negative_p .and. x > 5 .and. x < 8)
    q = merge(14.0_dp, elam, flaw == no_lambda) - x - 2/x**2
    dqdl = merge(0, 1, flaw == no_lambda)
    if (flaw == nan_later .and. calls > 700) dqdl = nan()
    if (flaw == wall .and. (jint == 2 .or. x > 20)) q = -1e40_dp
  end subroutine

  subroutine bdyval(xl, xr, elam, yl, yr)
    real(dp) :: xl, xr, elam, yl(3), yr(3)
    yl(:2) = [xl, 2.0_dp]
    yr(:2) = [1.0_dp, -sqrt(abs(xr - elam))]
    if (flaw == zero_on_right) yr(:2) = 0
    if (flaw == nan_on_left) yl(1) = nan()
    if (flaw == turning_condition) yl(:2) = [14.5_dp - elam, 100.0_dp]
  end subroutine

  subroutine monit(maxit, iflag, elam, finfo)
    integer :: maxit, iflag
    real(dp) :: elam, finfo(15)
    iterations = iterations + 1
    call check_equal('MAXIT counts down', maxit, last_maxit - 1)
    last_maxit = maxit
    last_flag = iflag
    last = finfo
    reports_at_monit = reports
  end subroutine

  subroutine reset(maxit)
    integer, intent(in) :: maxit
    calls = 0
    iterations = 0
    reports = 0
    last_maxit = maxit
  end subroutine
end module
