! Every method with every linear algebra, JCEVAL and form of the equations, by forward and reverse
! communication. The whole state must be in the arrays.
include 'stiff_runs.inc'

program test_combinations
  use checks
  use stiff_runs
  implicit none
  character(*), parameter :: methods = 'NFPWM'
  character(2), parameter :: algebras(11) = ['SN', 'SA', 'SD', 'TN', 'TA', 'TD', 'UN', 'UA', 'US', 'UF', 'UD']
  external :: d02nby
  type(run) :: options
  integer :: m, a, f

  call capture_messages()
  do m = 1, len(methods)
    do a = 1, size(algebras)
      do f = explicit, algebraic
        options = run(chain, f, methods(m:m), algebras(a)(1:1), algebras(a)(2:2), spare=mod(a + f, 3))
        call solve_both_ways(options, 2.0_dp)
        options%problem = robertson
        call solve_both_ways(options, 10.0_dp)
        if (options%jceval /= 'D') call interleave(options)
      end do
    end do
  end do
  call check_message('nothing is printed', '')
  call careless_procedures()
  call sparse_figures()
  call finish()

contains

  subroutine solve_both_ways(options, tout)
    type(run), intent(in) :: options
    real(dp), intent(in) :: tout
    type(run) :: r, twin
    r = started(options)
    call advance(r, tout)
    call check_solved('forward', r, 1e-4_dp)
    call diagnose(r)
    call check_equal(label//'NRE', nre, evaluations)
    call check(label//'JAC is used on request', jacobians > 0 .eqv. scan(r%jceval, 'AF') > 0)
    call check(label//'the steps are those of a stiff method', nst < 600 .and. nje > 0)
    call check_equal(label//'ALGEQU', count(algequ(:r%n)), merge(1, 0, r%form == algebraic))
    call check(label//'LDERIV(2)', r%lderiv(2) .eqv. (r%form == coupled .or. &
      (r%form == algebraic .and. r%problem == chain)))
    twin = options
    twin%reverse = .true.
    twin%algebra_first = .true.
    twin = started(twin)
    call advance(twin, tout)
    call check_twins('reverse, set up in the other order', twin, r)
  end subroutine

  ! Two problems take turns, and each goes on from a fresh copy of its arrays: one after every step,
  ! the other after every request.
  subroutine interleave(options)
    type(run), intent(in) :: options
    type(run) :: whole(2)
    type(run), allocatable :: stepped, talking, copy
    whole = options
    whole(2)%problem = chain
    whole(2)%reverse = .true.
    stepped = started(whole(1))
    talking = started(whole(2))
    talking%tout = 0.5_dp
    talking%ifail = -1
    whole = [stepped, talking]
    call advance(whole(1), 1.0_dp, 3)
    call advance(whole(2), 0.5_dp)
    do while (stepped%ifail == 0 .and. stepped%t < 1 .or. talking%ifail == -1)
      if (stepped%t < 1) then
        call advance(stepped, 1.0_dp, 2)
        copy = stepped
        call move_alloc(copy, stepped)
      end if
      if (talking%ifail == -1) then
        call converse(talking, 1, d02nby)
        copy = talking
        call move_alloc(copy, talking)
      end if
    end do
    call check_twins('copied after each step', stepped, whole(1))
    call check_twins('copied after each request', talking, whole(2))
  end subroutine

  subroutine careless_procedures()
    type(run) :: r, twin
    do f = explicit, algebraic
      do a = 1, 2
        r = started(run(chain, f, 'P', 'S', 'NA'(a:a)))
        twin = r
        call advance(r, 1.0_dp)
        spoils = .true.
        call advance(twin, 1.0_dp)
        spoils = .false.
        call check_twins('procedures that overwrite their inputs', twin, r)
      end do
    end do
  end subroutine

  subroutine sparse_figures()
    type(run) :: r
    do a = 1, 4
      r = started(run(chain, explicit, 'N', 'U', 'NSAF'(a:a)))
      call advance(r, 1.0_dp)
      call diagnose(r)
      call check_equal('NNZ', nnz, 28)
      call check_equal('NGP', ngp, merge(4, 0, a <= 2))
      call check_equal('NLU', nlu, nje)
      call check('the lengths supplied', liwusd == r%njcpvt .and. lrwusd == r%nwkjac)
      call check('the other figures', nblock == 1 .and. isplit == 73 .and. igrow >= 1)
    end do
    do a = 1, 2
      r = started(run(decay, explicit, 'N', 'U', 'N', lblock=a == 2))
      call advance(r, 1.0_dp)
      call check_solved('LBLOCK', r, 1e-4_dp)
      call diagnose(r)
      call check_equal('NBLOCK', nblock, a)
    end do
  end subroutine

end program
