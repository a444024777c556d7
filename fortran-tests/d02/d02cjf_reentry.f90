! flags: -fopenmp -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc

! The drivers in threads and inside each other's callbacks, and without the heap.
module reentry
  use, intrinsic :: iso_c_binding
  use checks
  implicit none
  external :: d02bjx, d02cjx
  real(dp), external :: d02bjw, d02cjw
  integer, parameter :: n = 17
  integer :: shared_ifail
  integer, volatile :: allocations = 0
  !$omp threadprivate(allocations)

  interface
    type(c_ptr) function real_realloc(old, bytes) bind(c, name='__real_realloc')
      import
      type(c_ptr), value :: old
      integer(c_size_t), value :: bytes
    end function
    type(c_ptr) function real_calloc(items, bytes) bind(c, name='__real_calloc')
      import
      integer(c_size_t), value :: items, bytes
    end function
  end interface

contains

  type(c_ptr) function counted_realloc(old, bytes) bind(c, name='__wrap_realloc')
    type(c_ptr), value :: old
    integer(c_size_t), value :: bytes
    allocations = allocations + 1
    counted_realloc = real_realloc(old, bytes)
  end function

  type(c_ptr) function counted_malloc(bytes) bind(c, name='__wrap_malloc')
    integer(c_size_t), value :: bytes
    counted_malloc = counted_realloc(c_null_ptr, bytes)
  end function

  type(c_ptr) function counted_calloc(items, bytes) bind(c, name='__wrap_calloc')
    integer(c_size_t), value :: items, bytes
    allocations = allocations + 1
    counted_calloc = real_calloc(items, bytes)
  end function

  subroutine ring(x, y, f)
    real(dp) :: x, y(n), f(n)
    integer :: i
    do i = 1, n
      f(i) = y(mod(i, n) + 1) - y(i)**3 + cos(i*x)
    end do
  end subroutine

  real(dp) function late(x, y)
    real(dp) :: x, y(n)
    late = x - 2 - sin(y(1))/2
  end function

  ! Odd tasks seek a root and even ones pass a dummy. The workspace has every alignment.
  subroutine solve(task, offset, results)
    integer, intent(in) :: task, offset
    real(dp), intent(out) :: results(0:n)
    real(dp) :: w(28 + 21*n + 3)
    integer :: ifail
    results = task/100.0_dp - 1
    ifail = 0
    if (mod(task, 2) == 1) then
      call d02cjf(results(0), 3.0_dp, n, results(1), ring, 1e-9_dp, 'M', d02cjx, late, w(1 + offset), ifail)
    else
      call d02cjf(results(0), 3.0_dp, n, results(1), ring, 1e-9_dp, 'M', d02cjx, d02cjw, w(1 + offset), ifail)
    end if
  end subroutine

  subroutine growth(x, y, f)
    real(dp) :: x, y(1), f(1)
    f = y
  end subroutine

  ! exp(x) - 3, by an integration that is given dummies.
  real(dp) function nested(x, y)
    real(dp) :: x, y(1), t, z(1), w(49)
    t = -1
    z = exp(t)
    shared_ifail = 1
    call d02cjf(t, x, 1, z, growth, 1e-12_dp, 'R', d02cjx, d02cjw, w, shared_ifail)
    nested = z(1) - 3
  end function

end module

program test_reentry
  use reentry
  implicit none
  integer, parameter :: tasks = 128
  real(dp) :: alone(0:n, tasks), together(0:n, tasks), x, y(n), w(28 + 21*n), tol
  integer :: task, ifail, before

  do task = 1, tasks
    call solve(task, 0, alone(:, task))
  end do
  !$omp parallel do num_threads(8) schedule(static, 1)
  do task = 1, tasks
    call solve(task, mod(task, 4), together(:, task))
  end do
  call check_same('8 threads', [together], [alone])
  call check('roots and dummies', all(alone(0, 1::2) < 3) .and. all(alone(0, 2::2) == 3))

  x = 0
  y = 1
  shared_ifail = 0
  call d02cjf(x, 5.0_dp, 1, y, growth, 1e-10_dp, 'M', d02cjx, nested, w, shared_ifail)
  call check_close('nested in its own G', x, log(3.0_dp), 1e-10_dp)
  call check_equal('the shared IFAIL', shared_ifail, 0)

  before = allocations
  ifail = 0
  tol = 1e-8_dp
  x = 0
  y = 1
  call d02bjf(x, 0.4_dp, n, y, ring, tol, 'M', d02bjx, d02bjw, w, ifail)
  call d02cjf(x, 0.8_dp, n, y, ring, tol, 'M', d02cjx, d02cjw, w, ifail)
  call d02baf(x, 1.2_dp, n, y, tol, ring, w, ifail)
  call d02caf(x, 1.4_dp, n, y, tol, ring, w, ifail)
  call d02bhf(x, 3.0_dp, n, y, tol, 0, 0.0_dp, ring, late, w, ifail)
  call d02cjf(x, 4.0_dp, 1, y, growth, tol, 'M', d02cjx, d02cjw, w, ifail)
  call check_equal('allocations', allocations - before, 0)
  before = allocations
  ifail = 1
  call d02caf(x, 1.4_dp, 0, y, tol, ring, w, ifail)
  call check('the counter sees the library make a message', allocations > before)
  call finish()
end program
