! One-dimensional quadrature over a finite interval, as in NAG's Fortran 90 Library.
!
! The work and the checks of the arguments are done in the library, by src/abi/fl90.rs, which
! mirrors the types `request` and `reply`.
module nag_quad_1d
  use, intrinsic :: iso_c_binding
  use nag_error_handling, only: nag_error, nag_set_error, quadode_raise
  implicit none
  private
  public :: nag_quad_1d_gen, nag_quad_1d_wt_trig, nag_quad_1d_wt_end_sing, nag_quad_1d_wt_hilb
  public :: nag_quad_1d_data, nag_error, nag_set_error

  integer, parameter :: wp = c_double, message_length = 240
  integer(c_int), parameter :: no_weight = 0, trigonometric = 1, end_singular = 2, hilbert = 3
  real(wp), parameter :: no_points(0) = 0

  type, bind(c) :: request
    real(c_double) :: a, b
    real(c_double) :: abs_acc = sqrt(epsilon(1.0_wp)), rel_acc = 1e-4_wp
    real(c_double) :: parameters(2) = 0
    integer(c_int64_t) :: rule = 2, max_num_subint = 500, break_point_count = -1
    integer(c_int) :: weight = no_weight
    character(kind=c_char) :: letter = ' '
  end type

  type, bind(c) :: reply
    real(c_double) :: result, error
    integer(c_int64_t) :: subintervals, evaluations
    integer(c_int) :: code
    character(kind=c_char) :: message(message_length)
  end type

  abstract interface
    function integrand(x)
      import :: wp
      real(wp), intent(in) :: x(:)
      real(wp) :: integrand(size(x))
    end function
  end interface

  ! What the library's calls back into this module work on.
  type context
    procedure(integrand), pointer, nopass :: f => null()
    real(wp), pointer :: subint_info(:, :) => null()
  end type

  interface
    subroutine quadode_fl90_adaptive(problem, break_points, evaluate, keep, state, answer) bind(c)
      import
      type(request), intent(in) :: problem
      real(c_double), intent(in) :: break_points(*)
      type(c_funptr), value :: evaluate, keep
      type(c_ptr), value :: state
      type(reply), intent(out) :: answer
    end subroutine

    subroutine quadode_fl90_data(x, x_count, y, y_count, answer) bind(c)
      import
      real(c_double), intent(in) :: x(*), y(*)
      integer(c_int64_t), value :: x_count, y_count
      type(reply), intent(out) :: answer
    end subroutine
  end interface

contains

  ! The integral of f, which may be singular, at brk_pts or elsewhere.
  recursive subroutine nag_quad_1d_gen(f, a, b, result, rule, brk_pts, abs_acc, rel_acc, abs_err, &
      max_num_subint, num_subint_used, num_fun_eval, subint_info, error)
    procedure(integrand) :: f
    real(wp), intent(in) :: a, b
    integer, intent(in), optional :: rule
    real(wp), intent(in), optional :: brk_pts(:)
    real(wp), intent(out) :: result
    real(wp), intent(in), optional :: abs_acc, rel_acc
    real(wp), intent(out), optional :: abs_err
    integer, intent(in), optional :: max_num_subint
    integer, intent(out), optional :: num_subint_used, num_fun_eval
    real(wp), pointer, optional :: subint_info(:, :)
    type(nag_error), intent(inout), optional :: error
    type(request) :: problem
    real(wp), allocatable :: points(:)

    problem = request(a, b)
    if (present(rule)) problem%rule = rule
    if (present(brk_pts)) then
      allocate (points, source=brk_pts)
      problem%break_point_count = size(points)
      problem%max_num_subint = max(problem%max_num_subint, 2*(problem%break_point_count + 1))
    else
      allocate (points(0))
    end if
    call integrate('nag_quad_1d_gen', f, problem, &
      points, result, abs_acc, rel_acc, abs_err, &
      max_num_subint, num_subint_used, num_fun_eval, subint_info, error)
  end subroutine

  ! The integral of g times cos(omega x) or sin(omega x).
  recursive subroutine nag_quad_1d_wt_trig(g, a, b, omega, trig_wt, result, abs_acc, rel_acc, abs_err, &
      max_num_subint, num_subint_used, num_fun_eval, subint_info, error)
    procedure(integrand) :: g
    real(wp), intent(in) :: a, b
    real(wp), intent(in) :: omega
    character(1), intent(in) :: trig_wt
    real(wp), intent(out) :: result
    real(wp), intent(in), optional :: abs_acc, rel_acc
    real(wp), intent(out), optional :: abs_err
    integer, intent(in), optional :: max_num_subint
    integer, intent(out), optional :: num_subint_used, num_fun_eval
    real(wp), pointer, optional :: subint_info(:, :)
    type(nag_error), intent(inout), optional :: error

    call integrate('nag_quad_1d_wt_trig', g, &
      request(a, b, parameters=[omega, 0.0_wp], weight=trigonometric, letter=trig_wt), &
      no_points, result, abs_acc, rel_acc, abs_err, &
      max_num_subint, num_subint_used, num_fun_eval, subint_info, error)
  end subroutine

  ! The integral of g times (x - a)**alpha (b - x)**beta, and the logarithms that log_wt names.
  recursive subroutine nag_quad_1d_wt_end_sing(g, a, b, alpha, beta, log_wt, result, abs_acc, rel_acc, abs_err, &
      max_num_subint, num_subint_used, num_fun_eval, subint_info, error)
    procedure(integrand) :: g
    real(wp), intent(in) :: a, b
    real(wp), intent(in) :: alpha, beta
    character(1), intent(in) :: log_wt
    real(wp), intent(out) :: result
    real(wp), intent(in), optional :: abs_acc, rel_acc
    real(wp), intent(out), optional :: abs_err
    integer, intent(in), optional :: max_num_subint
    integer, intent(out), optional :: num_subint_used, num_fun_eval
    real(wp), pointer, optional :: subint_info(:, :)
    type(nag_error), intent(inout), optional :: error

    call integrate('nag_quad_1d_wt_end_sing', g, &
      request(a, b, parameters=[alpha, beta], weight=end_singular, letter=log_wt), &
      no_points, result, abs_acc, rel_acc, abs_err, &
      max_num_subint, num_subint_used, num_fun_eval, subint_info, error)
  end subroutine

  ! The principal value of the integral of g(x)/(x - c).
  recursive subroutine nag_quad_1d_wt_hilb(g, a, b, c, result, abs_acc, rel_acc, abs_err, &
      max_num_subint, num_subint_used, num_fun_eval, subint_info, error)
    procedure(integrand) :: g
    real(wp), intent(in) :: a, b
    real(wp), intent(in) :: c
    real(wp), intent(out) :: result
    real(wp), intent(in), optional :: abs_acc, rel_acc
    real(wp), intent(out), optional :: abs_err
    integer, intent(in), optional :: max_num_subint
    integer, intent(out), optional :: num_subint_used, num_fun_eval
    real(wp), pointer, optional :: subint_info(:, :)
    type(nag_error), intent(inout), optional :: error

    call integrate('nag_quad_1d_wt_hilb', g, request(a, b, parameters=[c, 0.0_wp], weight=hilbert), &
      no_points, result, abs_acc, rel_acc, abs_err, &
      max_num_subint, num_subint_used, num_fun_eval, subint_info, error)
  end subroutine

  ! The integral of the function whose values at x are y.
  subroutine nag_quad_1d_data(x, y, result, err_estimate, error)
    real(wp), intent(in) :: x(:), y(:)
    real(wp), intent(out) :: result
    real(wp), intent(out), optional :: err_estimate
    type(nag_error), intent(inout), optional :: error
    type(reply) :: answer

    call quadode_fl90_data(x, size(x, kind=c_int64_t), y, size(y, kind=c_int64_t), answer)
    result = answer%result
    if (present(err_estimate)) err_estimate = answer%error
    call conclude('nag_quad_1d_data', answer, error)
  end subroutine

  recursive subroutine integrate(name, f, defaults, points, result, abs_acc, rel_acc, abs_err, &
      max_num_subint, num_subint_used, num_fun_eval, subint_info, error)
    character(*), intent(in) :: name
    procedure(integrand) :: f
    type(request), intent(in) :: defaults
    real(wp), intent(in) :: points(*)
    real(wp), intent(out) :: result
    real(wp), intent(in), optional :: abs_acc, rel_acc
    real(wp), intent(out), optional :: abs_err
    integer, intent(in), optional :: max_num_subint
    integer, intent(out), optional :: num_subint_used, num_fun_eval
    real(wp), pointer, optional :: subint_info(:, :)
    type(nag_error), intent(inout), optional :: error
    type(request) :: problem
    type(reply) :: answer
    type(context), target :: state
    type(c_funptr) :: keeper

    problem = defaults
    if (present(abs_acc)) problem%abs_acc = abs_acc
    if (present(rel_acc)) problem%rel_acc = rel_acc
    if (present(max_num_subint)) problem%max_num_subint = max_num_subint
    state%f => f
    keeper = c_null_funptr
    if (present(subint_info)) keeper = c_funloc(quadode_fl90_keep)
    call quadode_fl90_adaptive(problem, points, c_funloc(quadode_fl90_evaluate), keeper, c_loc(state), answer)

    result = answer%result
    if (present(abs_err)) abs_err = answer%error
    if (present(num_subint_used)) num_subint_used = int(answer%subintervals)
    if (present(num_fun_eval)) num_fun_eval = int(answer%evaluations)
    if (present(subint_info)) subint_info => state%subint_info
    call conclude(name, answer, error)
  end subroutine

  subroutine conclude(name, answer, error)
    character(*), intent(in) :: name
    type(reply), intent(in) :: answer
    type(nag_error), intent(inout), optional :: error
    character(message_length) :: message
    message = transfer(answer%message, message)
    call quadode_raise(name, int(answer%code), message, error)
  end subroutine

  recursive subroutine quadode_fl90_evaluate(address, n, x, values) bind(c)
    type(c_ptr), value :: address
    integer(c_int64_t), value :: n
    real(c_double), intent(in) :: x(n)
    real(c_double), intent(out) :: values(n)
    type(context), pointer :: state
    call c_f_pointer(address, state)
    values = state%f(x)
  end subroutine

  logical(c_bool) function quadode_fl90_keep(address, n, rows) bind(c)
    type(c_ptr), value :: address
    integer(c_int64_t), value :: n
    real(c_double), intent(in) :: rows(3, n)
    type(context), pointer :: state
    integer :: status
    call c_f_pointer(address, state)
    allocate (state%subint_info(n, 3), stat=status)
    quadode_fl90_keep = status == 0
    if (status == 0) state%subint_info = transpose(rows)
  end function

end module
