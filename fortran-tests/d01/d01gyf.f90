include 'cubature_problems.inc'

! D01GYF and D01GZF.
program test_d01gyf
  use cubature_problems
  implicit none
  real(dp) :: vk(40), res, err
  integer :: ifail

  ifail = 0
  call d01gyf(4, 631, vk, ifail)
  call check_same('published for a prime', vk(:4), real([1, 198, 82, 461], dp))
  call d01gzf(4, 89, 11, vk, ifail)
  call check_same('published for a product', vk(:4), real([1, 102, 614, 951], dp))
  call d01gyf(40, 5, vk, ifail)
  call check_same('more dimensions than points', vk(37:), real([1, 2, 4, 3], dp))
  call d01gyf(1, 2147483647, vk, ifail)
  call check_same('one dimension', vk(:1), ones)
  call d01gzf(2, 5, 2, vk, ifail)
  call check_same('the smallest product', vk(:2), real([1, 7], dp))
  call d01gzf(4, 1367, 37, vk, ifail)
  call d01gcf(4, exponential, region, 1367*37, vk, 2, 0, res, err, ifail)
  call check_relative('a rule in use', res, e1**4, 1e-5_dp)

  call capture_messages()
  ifail = -1
  call d01gyf(0, 631, vk, ifail)
  call check_failure(ifail, 1, 'NDIM = 0,')
  call d01gyf(4, 3, vk, ifail)
  call check_failure(ifail, 2, 'NPTS = 3, but must be at least 5')
  call d01gyf(4, 561, vk, ifail)
  call check_failure(ifail, 3, 'NPTS = 561, but must be a prime')
  call d01gyf(4, 2147483647, vk, ifail)
  call check_failure(ifail, 4, 'NPTS = 2147483647, but the search is exact only')
  call d01gzf(0, 89, 11, vk, ifail)
  call check_failure(ifail, 1, 'NDIM = 0,')
  call d01gzf(4, 3, 2, vk, ifail)
  call check_failure(ifail, 2, 'NP1 = 3,')
  call d01gzf(4, 89, 1, vk, ifail)
  call check_failure(ifail, 2, 'NP2 = 1,')
  call d01gzf(4, 11, 11, vk, ifail)
  call check_failure(ifail, 2, 'NP1 = 11, but must exceed NP2 = 11')
  call d01gzf(4, huge(ifail), 3, vk, ifail)
  call check_failure(ifail, 3, 'their product must be at most')
  call d01gzf(4, 91, 11, vk, ifail)
  call check_failure(ifail, 4, 'NP1 = 91, but must be a prime')
  call d01gzf(4, 89, 9, vk, ifail)
  call check_failure(ifail, 5, 'NP2 = 9, but must be a prime')
  call d01gzf(4, 1000003, 997, vk, ifail)
  call check_failure(ifail, 6, 'NP1 * NP2 = 997002991,')
  call finish()
end program
