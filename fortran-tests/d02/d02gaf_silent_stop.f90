! In the form `cba`, IFAIL = 0 asks for a hard failure without a message.
! status: 1
program silent_stop
  implicit none
  double precision :: u(2, 2), v(2, 2), x(32), y(2, 32), w(856)
  integer :: iw(174), np, ifail
  external d02gaz

  np = 0
  ifail = 11
  call d02gaf(u, v, 2, 0d0, 1d0, 0d0, d02gaz, 32, x, y, np, w, 856, iw, 174, ifail)
  print *, 'returned'
  ifail = 0
  call d02gaf(u, v, 2, 0d0, 1d0, 0d0, d02gaz, 32, x, y, np, w, 856, iw, 174, ifail)
  print *, 'not reached'
end program
