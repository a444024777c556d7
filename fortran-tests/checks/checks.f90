! Assertions for the test programs. Each program ends with `call finish()`, which prints the line
! that the runner looks for, or fails if a check did or if there was none.
module checks
  use, intrinsic :: iso_c_binding, only: c_int
  use, intrinsic :: iso_fortran_env, only: int64
  implicit none
  private
  public :: dp, pi, nan, infinity, check, check_equal, check_close, check_relative, check_same
  public :: capture_messages, check_message, stop_trapping, finish

  integer, parameter :: dp = kind(1d0)
  real(dp), parameter :: pi = 3.141592653589793238_dp
  integer, parameter :: message_unit = 97

  integer :: passed = 0, failed = 0

contains

  real(dp) function nan()
    nan = transfer(int(z'7FF8000000000000', int64), 1.0_dp)
  end function

  real(dp) function infinity()
    infinity = transfer(int(z'7FF0000000000000', int64), 1.0_dp)
  end function

  subroutine check(what, holds)
    character(*), intent(in) :: what
    logical, intent(in) :: holds
    if (holds) then
      passed = passed + 1
    else
      failed = failed + 1
      print '(2a)', 'FAILED: ', what
    end if
    call poison_stack()
  end subroutine

  ! Fills the stack with signalling NaNs, so that the next call traps if it computes with a stale word.
  recursive subroutine poison_stack()
    integer(int64), volatile :: words(4000)
    words = int(z'7FF4000000000000', int64)
  end subroutine

  subroutine check_equal(what, got, want)
    character(*), intent(in) :: what
    integer, intent(in) :: got, want
    call check(what, got == want)
    if (got /= want) print '(2(a,i0))', '  got ', got, ', wanted ', want
  end subroutine

  ! |got - want| <= tolerance
  subroutine check_close(what, got, want, tolerance)
    character(*), intent(in) :: what
    real(dp), intent(in) :: got, want, tolerance
    logical :: holds
    holds = got == got ! unlike <=, this does not trap on NaN
    if (holds) holds = abs(got - want) <= tolerance
    call check(what, holds)
    if (.not. holds) print '(3(a,es24.16e3))', '  got ', got, ', wanted ', want, ' +- ', tolerance
  end subroutine

  ! |got - want| <= tolerance * |want|
  subroutine check_relative(what, got, want, tolerance)
    character(*), intent(in) :: what
    real(dp), intent(in) :: got, want, tolerance
    call check_close(what, got, want, tolerance*abs(want))
  end subroutine

  ! The arrays hold the same bits.
  subroutine check_same(what, got, want)
    character(*), intent(in) :: what
    real(dp), intent(in) :: got(:), want(size(got))
    call check(what, all(transfer(got, [0_int64]) == transfer(want, [0_int64])))
  end subroutine

  ! Sends the library's error and advisory messages to a fresh scratch file.
  subroutine capture_messages()
    close (message_unit)
    open (message_unit, status='scratch')
    call x04aaf(1, message_unit)
    call x04abf(1, message_unit)
  end subroutine

  ! What was printed since capture_messages, or the last of these checks, contains `text`, however
  ! it was folded. An empty `text` checks that nothing was printed.
  subroutine check_message(what, text)
    character(*), intent(in) :: what, text
    character(:), allocatable :: printed
    character(200) :: record
    integer :: status
    logical :: holds
    printed = ''
    rewind (message_unit)
    do
      read (message_unit, '(a)', iostat=status) record
      if (status /= 0) exit
      if (record(1:4) == ' ** ') record = record(5:)
      printed = printed//trim(record)//' '
    end do
    holds = merge(len(printed) == 0, index(printed, text) > 0, len(text) == 0)
    call check(what, holds)
    if (.not. holds) print '(4a)', '  printed: ', printed, new_line('a')//'  wanted: ', text
    call capture_messages()
  end subroutine

  ! Turns the floating-point traps off, for the part of a program that feeds in NaN or overflow.
  subroutine stop_trapping()
    interface
      integer(c_int) function fedisableexcept(exceptions) bind(c)
        import :: c_int
        integer(c_int), value :: exceptions
      end function
    end interface
    if (fedisableexcept(-1_c_int) < 0) error stop 'the traps cannot be turned off'
  end subroutine

  subroutine finish()
    if (failed > 0 .or. passed == 0) error stop 'some checks failed, or none was made'
    print '(i0,a)', passed, ' checks passed'
  end subroutine

end module
