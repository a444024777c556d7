include 'cubature_problems.inc'

module batch_procedures
  use cubature_problems
  implicit none
  procedure(wave), pointer :: integrand
contains
  subroutine vecfun(n, x, values, m)
    integer, intent(in) :: n, m
    real(dp), intent(in) :: x(m, n)
    real(dp), intent(out) :: values(m)
    integer :: i
    do i = 1, m
      values(i) = integrand(n, x(i, :))
    end do
  end subroutine

  subroutine vecreg(n, x, j, c, d, m)
    integer, intent(in) :: n, j, m
    real(dp), intent(in) :: x(m, n)
    real(dp), intent(out) :: c(m), d(m)
    integer :: i
    do i = 1, m
      call region(n, x(i, :), j, c(i), d(i))
    end do
  end subroutine
end module

! Every check is made of D01GCF and then of D01GDF.
program test_d01gcf
  use batch_procedures
  implicit none
  integer, parameter :: presets(6) = [2129, 5003, 10007, 20011, 40009, 80021]
  real(dp) :: vk(20), res, err, results(2, 2)
  integer :: ifail, i, pass

  ifail = 0
  pass = 1
  call run(4, wave, 2, 4, 0)
  call check_close('published integral', res, 0.4399901_dp, 0.5e-7_dp)
  call check_close('published standard error', err, 1.755e-6_dp, 0.5e-9_dp)
  call check_same('preset coefficients', vk(:4), real([1, 792, 1889, 191], dp))

  call capture_messages()
  do pass = 1, 2
    ifail = 0
    bad_call = 0
    outline = 'simplex'
    call g05cbf(3)
    call run(3, exponential, 1, 3, 0)
    call check_relative('nested limits', res, e1**3/6, 1e-3_dp)
    results(:, pass) = [res, err]

    outline = 'cube'
    do i = 1, 6
      call run(2, exponential, i, 1, 0)
      call check_equal('points in a preset rule', calls, presets(i))
      call check_relative('each preset', res, e1**2, 1e-5_dp)
      call check_same('one shift has no error estimate', [err], zeros)
    end do
    call run(1, exponential, 1, 2, 0)
    call check_relative('one dimension', res, e1, 1e-6_dp)
    call run(20, exponential, 2, 4, 1)
    call check_relative('twenty dimensions, not periodised', res, e1**20, 0.05_dp)

    vk(:2) = [1, 610 - 987]
    call run(2, exponential, 987, 3, 0)
    call check_relative('own coefficients', res, e1**2, 1e-4_dp)
    call check('they are kept', calls == 3*987 .and. all(vk(:2) == [1, 610 - 987]))
    call run(2, exponential, 7, 1, 0)
    call check_equal('the smallest rule', calls, 7)

    call run(3, nothing, 1, 2, 0)
    call check_same('zero integrand', [res, err], zeros)
    outline = 'reversed'
    call run(2, exponential, 1, 2, 0)
    call check_relative('reversed limits', res, -e1**2, 1e-5_dp)
    outline = 'flat'
    call run(2, exponential, 1, 2, 0)
    call check_same('zero width', [res, err], zeros)
  end do
  call check_same('the two routines agree', results(:, 1), results(:, 2))

  outline = 'cube'
  do pass = 1, 2
    ifail = -1
    call run(0, wave, 1, 1, 0)
    call check_failure(ifail, 1, 'NDIM = 0,')
    call run(21, wave, 1, 1, 0)
    call check_failure(ifail, 1, 'NDIM = 21, but must be from 1 to 20')
    call run(2, wave, 0, 1, 0)
    call check_failure(ifail, 2, 'NPTS = 0,')
    call run(2, wave, 1, 0, 0)
    call check_failure(ifail, 3, 'NRAND = 0,')
    call poison(100)
    vk(:2) = [1, 1327217885]
    call run(2, exponential, huge(i), huge(i), 0)
    call check_failure(ifail, 2, 'not finite near [0.')
    call check('NaN ends the run', calls <= 128 .and. res /= res)
    vk(2) = nan()
    call run(2, wave, 7, 1, 0)
    call check_failure(ifail, 2, 'VK(2) = NaN')
  end do
  call finish()

contains

  subroutine run(ndim, f, npts, nrand, itrans)
    integer, intent(in) :: ndim, npts, nrand, itrans
    procedure(wave) :: f
    calls = 0
    integrand => f
    if (pass == 1) call d01gcf(ndim, f, region, npts, vk, nrand, itrans, res, err, ifail)
    if (pass == 2) call d01gdf(ndim, vecfun, vecreg, npts, vk, nrand, itrans, res, err, ifail)
  end subroutine

end program
