program test_g05caf
  use checks
  implicit none
  real(dp), external :: g05caf
  real(dp) :: first

  call follows('default state', [0.186298077327_dp, 0.128806107248_dp, 0.394813248944_dp])
  call g05cbf(0)
  call follows('seed 0', [0.795124024918_dp, 0.225717235779_dp, 0.371280270236_dp])
  ! The states of seeds 0 and -1 are negatives of each other.
  call g05cbf(-1)
  call follows('seed -1', [1 - 0.795124024918_dp])
  call g05ccf()
  first = g05caf(0.0_dp)
  call g05ccf()
  call check('states that do not repeat', g05caf(0.0_dp) /= first)
  call finish()

contains

  subroutine follows(what, values)
    character(*), intent(in) :: what
    real(dp), intent(in) :: values(:)
    integer :: i
    do i = 1, size(values)
      call check_close(what, g05caf(0.0_dp), values(i), 1e-12_dp)
    end do
  end subroutine

end program
