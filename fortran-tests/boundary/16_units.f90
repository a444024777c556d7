! Rules 4 and 16: messages keep their place in the program's output, on any unit, and a failure
! inside a WRITE list does not hang. Standard output is a file here, so it is buffered.
! link: -l:libquadode.a
! link: -lquadode
! link: -static -lquadode
! status: 1
program units
  implicit none
  character(80) :: record
  integer :: i

  print *, 'before'
  i = failure(-1)
  print *, 'after'

  open (20, file='log')
  call x04aaf(1, 20)
  write (20, *) 'first in the file'
  print *, 'another unit is in use', failure(-13)
  write (20, *) 'last in the file'
  rewind (20)
  do i = 1, 3
    read (20, '(a)') record
    print '(a)', record
  end do

  close (20)
  open (20, file='log', action='read')
  i = failure(-13)

  call x04aaf(1, 6)
  print *, 'the same unit is in use', failure(-13)
  print *, 'a hard failure in a list', failure(0)

contains

  integer function failure(mode) result(ifail)
    integer, intent(in) :: mode
    double precision :: x(1), ans, er
    ifail = mode
    call d01gaf(x, x, 1, ans, er, ifail)
  end function

end program
