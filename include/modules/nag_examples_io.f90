! The unit numbers that NAG's Fortran 90 examples use.
module nag_examples_io
  implicit none
  integer, parameter :: nag_std_in = 5, nag_std_out = 6
end module
