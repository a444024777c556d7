! The error argument of the Fortran 90 procedures.
module nag_error_handling
  implicit none
  private
  public :: nag_error, nag_set_error, quadode_raise

  integer, parameter :: record_length = 80, records = 6, text_length = record_length - 4

  ! The defaults are what a procedure does when it is given no error argument.
  type nag_error
    integer :: level = 0 ! 0 success, 1 warning, 2 failure, 3 fatal
    integer :: code = 0
    integer :: halt_level = 2
    integer :: print_level = 1
    integer :: unit = 6
    character(record_length) :: msg(records) = ''
  end type

contains

  subroutine nag_set_error(error, halt_level, print_level, unit)
    type(nag_error), intent(out) :: error
    integer, intent(in), optional :: halt_level, print_level, unit
    if (present(halt_level)) error%halt_level = halt_level
    if (present(print_level)) error%print_level = print_level
    if (present(unit)) error%unit = unit
  end subroutine

  ! Records how `procedure` ended, then prints and halts as the levels ask.
  subroutine quadode_raise(procedure, code, message, error)
    character(*), intent(in) :: procedure, message
    integer, intent(in) :: code
    type(nag_error), intent(inout), optional :: error
    type(nag_error) :: outcome
    integer :: i
    interface
      subroutine c_exit(status) bind(c, name='exit')
        use, intrinsic :: iso_c_binding, only: c_int
        integer(c_int), value :: status
      end subroutine
    end interface

    if (present(error)) outcome = error
    outcome%code = code
    outcome%level = code/100
    outcome%msg = ''
    if (code /= 0) call compose(procedure, message, outcome)
    if (present(error)) error = outcome
    if (code == 0) return
    if (outcome%level >= outcome%print_level) then
      ! X04BAF copes with a unit that is in use.
      do i = 1, count(outcome%msg /= '')
        call x04baf(outcome%unit, outcome%msg(i))
      end do
    end if
    if (outcome%level >= outcome%halt_level) call c_exit(1_4)
  end subroutine

  ! Fills msg with a heading, then `message` folded at blanks.
  subroutine compose(procedure, message, error)
    character(*), intent(in) :: procedure, message
    type(nag_error), intent(inout) :: error
    character(len(message) + record_length) :: rest
    integer :: i, last

    write (error%msg(1), '(5a,i0)') ' ** ', trim(merge('Fatal error', 'Failure    ', error%level == 3)), &
      ' in ', procedure, ': code ', error%code
    rest = message
    do i = 2, records
      if (rest == '') exit
      last = index(rest(:text_length + 1), ' ', back=.true.)
      error%msg(i) = ' ** '//rest(:last - 1)
      rest = rest(last + 1:)
    end do
  end subroutine

end module
