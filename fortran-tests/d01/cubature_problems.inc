! Integrands and regions for the multi-dimensional routines' test programs.
module cubature_problems
  use checks
  implicit none
  real(dp), parameter :: zeros(30) = 0, ones(30) = 1
  ! The integrals of `rational` over the 4-cube, and of exp(x) over (0, 1).
  real(dp), parameter :: rational_integral = 2*log(4/3.0_dp), e1 = exp(1.0_dp) - 1
  integer :: calls = 0, bad_call = 0
  character(8) :: outline = 'cube'

contains

  real(dp) function rational(n, x)
    integer, intent(in) :: n
    real(dp), intent(in) :: x(n)
    rational = exp(2*x(1)*x(3))*x(1)*(2*x(3)/(1 + x(2) + x(4)))**2
  end function

  ! Counts its calls, and is NaN on call number `bad_call`.
  real(dp) function exponential(n, x)
    integer, intent(in) :: n
    real(dp), intent(in) :: x(n)
    calls = calls + 1
    exponential = exp(sum(x))
    if (calls == bad_call) exponential = nan()
  end function

  ! The same values, from a function that overwrites its arguments.
  real(dp) function careless(n, x)
    integer, intent(inout) :: n
    real(dp), intent(inout) :: x(n)
    careless = exp(sum(x))
    x = -77
    n = 0
  end function

  real(dp) function nothing(n, x)
    integer, intent(in) :: n
    real(dp), intent(in) :: x(n)
    nothing = 0*x(1)
  end function

  ! Infinite on the face at which x(1) = 1.
  real(dp) function singular_face(n, x)
    integer, intent(in) :: n
    real(dp), intent(in) :: x(n)
    singular_face = 1/sqrt(abs(1 - x(1)))
  end function

  real(dp) function wave(n, x)
    integer, intent(in) :: n
    real(dp), intent(in) :: x(n)
    wave = cos(2*sum(x) - n + 0.5_dp)
  end function

  ! The limits of axis j, according to `outline`: the unit cube; the simplex in which x
  ! descends; the cube with its first axis reversed; or with its last axis of zero width.
  subroutine region(n, x, j, c, d)
    integer, intent(in) :: n, j
    real(dp), intent(in) :: x(n)
    real(dp), intent(out) :: c, d
    c = merge(1, 0, outline == 'reversed' .and. j == 1)
    d = 1 - c
    if (outline == 'simplex' .and. j > 1) d = x(j - 1)
    if (outline == 'flat' .and. j == n) d = c
  end subroutine

  ! After a call with IFAIL = -1.
  subroutine check_failure(ifail, code, message)
    integer, intent(inout) :: ifail
    integer, intent(in) :: code
    character(*), intent(in) :: message
    call check_equal(message, ifail, code)
    call check_message('message', message)
    ifail = -1
  end subroutine

  ! Makes `exponential` return NaN on its k-th call from now.
  subroutine poison(k)
    integer, intent(in) :: k
    call stop_trapping()
    calls = 0
    bad_call = k
  end subroutine

end module
