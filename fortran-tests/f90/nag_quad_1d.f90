module integrands
  use checks
  use nag_quad_1d
  implicit none
  integer :: shape_of_f, calls, widest
  integer, parameter :: manual = 1, logarithm = 2, cosine = 3, peak = 4, one = 5, root = 6, &
                        pole = 7, stalls = 8, divergent = 9, noisy = 10
contains
  function f(x)
    real(dp), intent(in) :: x(:)
    real(dp) :: f(size(x))
    calls = calls + 1
    widest = max(widest, size(x))
    select case (shape_of_f)
    case (manual); f = x*sin(30*x)/sqrt(1 - (x/(2*pi))**2)
    case (logarithm); f = log(merge(x, 1.0_dp, x > 0))
    case (cosine); f = cos(10*pi*x)
    case (peak); f = 1/(x**2 + 1e-4_dp)
    case (one); f = 1
    case (root); f = 1/sqrt(abs(x))
    case (pole); f = 1/max(abs(x - sqrt(0.5_dp)), 1e-20_dp)
    case (stalls); f = x**(-0.95_dp)*log(x)**2*exp(-x)
    case (divergent); f = 1/x**2
    case (noisy); f = exp(x)*(1 + 1e-7_dp*sin(1e12_dp*x))
    end select
  end function

  function inner_integral(x)
    real(dp), intent(in) :: x(:)
    real(dp) :: inner_integral(size(x))
    integer :: i
    do i = 1, size(x)
      call nag_quad_1d_gen(f, 0.0_dp, x(i), inner_integral(i))
    end do
  end function
end module

program test_nag_quad_1d
  use integrands
  use nag_math_constants
  use nag_examples_io
  implicit none
  real(dp), parameter :: zero = 0, unit = 1
  type(nag_error) :: error
  real(dp) :: result, estimate
  integer :: used, evaluations

  call check('constants', nag_pi(zero) == pi .and. nag_pi(0.0) == real(pi) .and. nag_std_out == 6 .and. nag_std_in == 5)
  call check_close('Euler', nag_euler_constant(zero), real(nag_euler_constant(0.0), dp), 1e-7_dp)
  call nag_set_error(error, halt_level=4, print_level=4)
  call published_examples()
  call options()
  call failures()
  call fatal_errors()
  call tabulated()
  call finish()

contains

  subroutine choose(shape)
    integer, intent(in) :: shape
    shape_of_f = shape
    calls = 0
    widest = 0
  end subroutine

  subroutine ends(code, text)
    integer, intent(in) :: code
    character(*), intent(in) :: text
    call check_equal(text, error%code, code)
    call check(text//': level and message', error%level == code/100 .and. any(index(error%msg, text) > 0))
  end subroutine

  subroutine published_examples()
    call choose(manual)
    call nag_quad_1d_gen(f, zero, 2*pi, result, num_fun_eval=evaluations, num_subint_used=used)
    call check_close('example 1', result, -2.54326_dp, 0.5e-5_dp)
    call check('one call a rule', evaluations == 21*calls .and. calls == 2*used - 1)
    call choose(logarithm)
    call nag_quad_1d_wt_trig(f, zero, unit, 10*pi, 'S', result, num_fun_eval=evaluations, abs_err=estimate)
    call check_close('example 2', result, -0.12814_dp, 0.5e-5_dp)
    call check('its cost', evaluations == 275 .and. widest == 25 .and. estimate < 1e-5_dp)
    call choose(cosine)
    call nag_quad_1d_wt_end_sing(f, zero, unit, zero, zero, 'l', result, num_subint_used=used)
    call check_close('example 3', result, -0.04899_dp, 0.5e-5_dp)
    call check_equal('its cost', used, 4)
    call choose(peak)
    call nag_quad_1d_wt_hilb(f, -unit, unit, 0.5_dp, result, error=error)
    call check_close('example 4', result, -628.462_dp, 0.5e-3_dp)
    call check('success', error%code == 0 .and. error%level == 0)
  end subroutine

  subroutine options()
    integer, parameter :: points(6) = [15, 21, 31, 41, 51, 61]
    real(dp), parameter :: weighted(4) = [unit, -unit, -unit, 2 - pi**2/6]
    real(dp), pointer :: info(:, :)
    integer :: i
    do i = 1, 6
      call choose(root)
      call nag_quad_1d_gen(f, 4*unit, -unit, result, rule=i, brk_pts=[zero, unit], abs_acc=zero, rel_acc=1e-9_dp, &
                           subint_info=info, num_subint_used=used, abs_err=estimate)
      call check_close('rule and break-points', result, -6.0_dp, estimate)
      call check('the rule', widest == points(i) .and. estimate < 6e-9_dp)
      call check('subint_info runs from a to b', all(shape(info) == [used, 3]) .and. info(1, 1) == 4 &
                 .and. all(info(2:, 1) < info(:used - 1, 1)))
      call check('then values and errors', abs(info(1, 2) + 4 - 2*sqrt(info(2, 1))) <= info(1, 3) .and. all(info(:, 3) >= 0))
      deallocate (info)
    end do
    call choose(one)
    do i = 1, 4
      call nag_quad_1d_wt_end_sing(f, zero, unit, zero, zero, 'NLuB'(i:i), result, rel_acc=1e-10_dp, abs_acc=zero)
      call check_close('log_wt', result, weighted(i), 1e-10_dp)
    end do
    call nag_quad_1d_wt_trig(f, zero, unit, 50*unit, 'c', result, subint_info=info)
    call check_close('cosine', info(1, 2), sin(50*unit)/50, 1e-15_dp)
    deallocate (info)
    call nag_quad_1d_gen(inner_integral, zero, 2*unit, result)
    call check_close('nested', result, 2*unit, 1e-14_dp)
  end subroutine

  subroutine failures()
    call choose(peak)
    call nag_quad_1d_wt_hilb(f, -unit, unit, 0.5_dp, result, max_num_subint=2, error=error)
    call ends(201, 'max_num_subint = 2')
    call choose(noisy)
    call nag_quad_1d_wt_end_sing(f, zero, unit, unit, unit, 'n', result, abs_acc=1e-14_dp, rel_acc=zero, error=error)
    call ends(202, 'round-off')
    call choose(pole)
    call nag_quad_1d_wt_hilb(f, zero, unit, 0.25_dp, result, error=error)
    call ends(203, 'near x = 0.7071')
    call choose(stalls)
    call nag_quad_1d_gen(f, zero, unit, result, abs_acc=zero, rel_acc=1e-13_dp, error=error)
    call ends(204, 'extrapolation')
    call choose(divergent)
    call nag_quad_1d_gen(f, zero, unit, result, error=error)
    call ends(205, 'divergent')
  end subroutine

  subroutine fatal_errors()
    real(dp) :: none(0)
    call choose(one)
    call nag_quad_1d_gen(f, zero, unit, result, abs_acc=-unit, error=error)
    call ends(301, 'abs_acc = -1.0')
    call nag_quad_1d_gen(f, zero, unit, result, abs_acc=zero, rel_acc=zero, error=error)
    call ends(301, 'rel_acc = 0.0')
    call nag_quad_1d_gen(f, zero, unit, result, rule=7, error=error)
    call ends(301, 'rule = 7')
    call nag_quad_1d_gen(f, zero, unit, result, brk_pts=[2*unit], error=error)
    call ends(301, 'brk_pts(1) = 2.0')
    call nag_quad_1d_gen(f, zero, unit, result, brk_pts=none, error=error)
    call ends(302, 'brk_pts')
    call nag_quad_1d_wt_trig(f, zero, unit, unit, 'x', result, error=error)
    call ends(301, "trig_wt = 'x'")
    call nag_quad_1d_wt_trig(f, zero, unit, unit, 'c', result, max_num_subint=1, error=error)
    call ends(301, 'max_num_subint = 1')
    call nag_quad_1d_wt_end_sing(f, zero, unit, -unit, zero, 'n', result, error=error)
    call ends(301, 'alpha = -1.0')
    call nag_quad_1d_wt_end_sing(f, unit, zero, zero, zero, 'n', result, error=error)
    call ends(301, 'a = 1.0, b = 0.0')
    call nag_quad_1d_wt_end_sing(f, zero, unit, zero, zero, '?', result, error=error)
    call ends(301, "log_wt = '?'")
    call nag_quad_1d_wt_hilb(f, zero, unit, unit, result, error=error)
    call ends(301, 'c = 1.0')
    call check('the integrand was never called', calls == 0 .and. result == 0)
  end subroutine

  subroutine tabulated()
    real(dp), parameter :: x(9) = [0, 1, 2, 3, 5, 8, 13, 21, 34]
    call nag_quad_1d_data(x(::2), x(::2)**4, result, err_estimate=estimate)
    call check_relative('data with a stride', result, 34.0_dp**5/5, 1e-13_dp)
    call check('its correction', estimate /= 0)
    call nag_quad_1d_data([x, x], [x, x], result, err_estimate=estimate, error=error)
    call ends(301, 'x(10) = 0.0')
    call check('outputs after an error', result == 0 .and. estimate == 0)
    call nag_quad_1d_data(x(:3), x(:3), result, error=error)
    call ends(302, 'x has 3 elements')
    call nag_quad_1d_data(x, x(:8), result, error=error)
    call ends(303, 'y has 8')
  end subroutine

end program
