! Rule 15: the message, the trailer, exit status 1, and the program's own files flushed. The run
! prints the file afterwards.
! status: 1
! under: sh -c $0;status=$?;cat<results;exit${IFS}$status
! link: -l:libquadode.a
! link: -static -lquadode
program hard_failure
  implicit none
  double precision :: result, abserr, w(3)
  integer :: iw(1), ifail
  intrinsic dsin

  open (10, file='results')
  write (10, *) 'a day of results'
  print *, 'before'
  ifail = 0
  call d01ajf(dsin, 0d0, 1d0, 0d0, 1d-6, result, abserr, w, 3, iw, 1, ifail)
  print *, 'not reached'
end program
