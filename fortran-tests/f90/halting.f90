! What is printed, and when the program stops, by level. Memory is capped to provoke code 320.
! status: 1
! under: prlimit --data=30000000
program halting
  use nag_quad_1d
  implicit none
  integer, parameter :: wp = kind(1d0)
  type(nag_error) :: error
  real(wp) :: result

  call nag_set_error(error, halt_level=3)
  call nag_quad_1d_gen(wave, 0.0_wp, 1.0_wp, result, max_num_subint=1, error=error)
  print *, 'a failure prints and returns', error%code
  call nag_set_error(error, halt_level=4, print_level=4)
  call nag_quad_1d_gen(wave, 0.0_wp, 1.0_wp, result, rule=1, max_num_subint=huge(1), error=error)
  print *, 'out of memory', error%code
  call nag_quad_1d_gen(wave, 0.0_wp, 1.0_wp, result, rule=0)
  print *, 'not reached'

contains

  function wave(x)
    real(wp), intent(in) :: x(:)
    real(wp) :: wave(size(x))
    wave = sin(3e7_wp*x)
  end function

end program
