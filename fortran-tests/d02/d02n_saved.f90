! Arrays that a program saved in the middle of a D02M-N integration, and the tags that mark their layout.
include 'stiff_runs.inc'

program test_saved
  use checks
  use stiff_runs
  implicit none
  include 'stiff_version_1.inc'
  type(run) :: r

  call capture_messages()
  call continue_from(bdf_full, run(robertson, explicit, 'N', 'S', 'N'))
  call continue_from(blend_sparse, run(robertson, coupled, 'W', 'U', 'A', nwkjac=20, njcpvt=70))
  call continue_from(dassl_band, run(robertson, algebraic, 'M', 'T', 'N', reverse=.true.))

  r = started(run(robertson))
  call advance(r, 1.0_dp)
  call check_same('the tags', [r%rwork([1, 21]), real(r%inform(1), dp)], [7302140001.0_dp, 7302141001.0_dp, 730214201.0_dp])
  r%rwork(1) = r%rwork(1) + 1
  call advance(r, 10.0_dp)
  call check_failed(r, 1, 'RWORK has version 2')
  r%rwork(1) = r%rwork(1) - 1
  call advance(r, 10.0_dp)
  call check_solved('the refusal changed nothing', r, 1e-4_dp)
  call finish()

contains

  subroutine continue_from(text, options)
    character(*), intent(in) :: text
    type(run), intent(in) :: options
    integer :: steps, order
    real(dp) :: reached
    r = started(options)
    read (text, *) steps, order, reached, r%irevcm, r%ires, r%t, r%y(:3), r%ydot(:3), r%rwork(:62), &
      r%ysave(:3*r%ny2dim), r%wkjac(:r%nwkjac), r%inform, r%jacpvt(:r%njcpvt)
    call diagnose(r)
    call check(label//'D02NYF', nst == steps .and. nqu == order .and. tcur == reached)
    call advance(r, tcur + hnext/2)
    call diagnose(r)
    call check_equal(label//'the step proposed succeeds', nst, steps + 1)
    call advance(r, 10.0_dp)
    call check_solved('a saved run', r, 1e-4_dp)
  end subroutine

end program
