! An integration by sub-chapter D02M-N as one value, so that it can be copied and compared.
include 'stiff_problems.inc'

module stiff_runs
  use checks
  use stiff_problems
  implicit none
  ! METHOD is N or F for D02NVF, P for it with Petzold's test, W for D02NWF or M for D02MVF.
  ! ALGEBRA is S, T or U, for D02NSF, D02NTF or D02NUF.
  type :: run
    integer :: problem, form = explicit
    character :: method = 'N', algebra = 'S', jceval = 'N', norm = 'A'
    logical :: reverse = .false., algebra_first = .false., lblock = .true., lderiv(2) = .false.
    integer :: spare = 0, itol = 1, itrace = -1, maxord = 0, maxstp = 0, mxhnil = 0
    integer :: nwkjac = 200, njcpvt = 400
    real(dp) :: rtol(8) = 1e-6_dp, atol(8) = 1e-10_dp, const(6) = 0
    real(dp) :: t = 0, tout = 0, tcrit = 0, hmin = 0, hmax = 0, h0 = 0
    integer :: n = 0, neqmax = 0, ny2dim = 0, ifail = 0, inform(23) = -1
    integer :: irevcm = 0, imon = -7, inln = -7, ires = -7, rejections = 0
    real(dp), allocatable :: y(:), ydot(:), rwork(:), ysave(:), wkjac(:)
    integer, allocatable :: jacpvt(:)
  end type

  ! What `diagnose` finds.
  real(dp) :: hu, hnext, tcur, tolsf
  integer :: nst, nre, nje, nqu, nq, niter, imxer
  logical :: algequ(8)
  integer :: liwreq, liwusd, lrwreq, lrwusd, nlu, nnz, ngp, isplit, igrow, nblock

  ! Names the case, in the report of a check that fails.
  character(20) :: label = ''
  real(dp), parameter :: fence = 12345

contains

  ! Gives the run the shortest arrays allowed, full of NaN and with a fence after each, and sets it up.
  function started(options) result(r)
    type(run), intent(in) :: options
    type(run) :: r
    r = options
    write (label, '(2(i0,1x),3a,l2)') r%problem, r%form, r%method, r%algebra, r%jceval, r%reverse
    r%n = orders(r%problem)
    r%neqmax = r%n + r%spare
    if (r%maxord == 0) r%maxord = merge(11, 5, r%method == 'W')
    r%ny2dim = r%maxord + merge(3, 1, scan(r%method, 'WM') > 0)
    if (r%algebra == 'S') r%nwkjac = r%neqmax*(r%neqmax + 1)
    if (r%algebra == 'S') r%njcpvt = 1
    if (r%algebra == 'T') r%nwkjac = r%neqmax*(2*lower(r%problem) + upper(r%problem) + 1)
    if (r%algebra == 'T') r%njcpvt = r%neqmax
    r%y = undefined(r%neqmax)
    r%y(:r%n) = solution(r%problem, r%t)
    r%ydot = undefined(r%neqmax)
    r%rwork = undefined(50 + 4*r%neqmax)
    r%ysave = undefined(r%neqmax*r%ny2dim)
    call allocate_matrix(r)
    if (r%algebra_first) call choose_algebra(r)
    call choose_method(r)
    if (.not. r%algebra_first) call choose_algebra(r)
    evaluations = 0
    jacobians = 0
    farthest = r%t
  end function

  function undefined(n)
    integer, intent(in) :: n
    real(dp) :: undefined(n + 1)
    undefined = nan()
    undefined(n + 1) = fence
  end function

  subroutine allocate_matrix(r)
    type(run) :: r
    r%wkjac = undefined(r%nwkjac)
    r%jacpvt = [spread(-1, 1, r%njcpvt), int(fence)]
  end subroutine

  subroutine choose_method(r)
    type(run) :: r
    r%ifail = 0
    select case (r%method)
    case ('W')
      call d02nwf(r%neqmax, r%ny2dim, r%maxord, r%const, r%tcrit, r%hmin, r%hmax, r%h0, r%maxstp, &
        r%mxhnil, r%norm, r%rwork, r%ifail)
    case ('M')
      call d02mvf(r%neqmax, r%ny2dim, r%maxord, r%const, r%tcrit, r%hmin, r%hmax, r%h0, r%maxstp, &
        r%mxhnil, r%norm, r%rwork, r%ifail)
    case default
      call d02nvf(r%neqmax, r%ny2dim, r%maxord, merge('N', r%method, r%method == 'P'), r%method == 'P', &
        r%const, r%tcrit, r%hmin, r%hmax, r%h0, r%maxstp, r%mxhnil, r%norm, r%rwork, r%ifail)
    end select
  end subroutine

  ! A sparse pattern is given as the band.
  subroutine choose_algebra(r, ifail)
    type(run) :: r
    integer, intent(in), optional :: ifail
    integer :: ia(9), ja(64), i, j, ml, mu
    ml = lower(r%problem)
    mu = upper(r%problem)
    r%ifail = 0
    if (present(ifail)) r%ifail = ifail
    select case (r%algebra)
    case ('S')
      call d02nsf(r%n, r%neqmax, r%jceval, r%nwkjac, r%rwork, r%ifail)
    case ('T')
      call d02ntf(r%n, r%neqmax, r%jceval, ml, mu, r%nwkjac, r%njcpvt, r%rwork, r%ifail)
    case ('U')
      ia(1) = 1
      do j = 1, r%n
        ia(j + 1) = ia(j)
        do i = max(j - mu, 1), min(j + ml, r%n)
          ja(ia(j + 1)) = i
          ia(j + 1) = ia(j + 1) + 1
        end do
      end do
      if (scan(r%jceval, 'NA') > 0) ia = -1
      call d02nuf(r%n, r%neqmax, r%jceval, r%nwkjac, ia, 9, ja, 64, r%jacpvt, r%njcpvt, 0.0_dp, 0.1_dp, &
        0.0_dp, r%lblock, 0, r%rwork, r%ifail)
    end select
  end subroutine

  ! One call of the integrator that suits the run, or one dialogue with it. ITASK is 1 by default.
  recursive subroutine advance(r, tout, itask, monitr)
    type(run) :: r
    real(dp), intent(in) :: tout
    integer, intent(in), optional :: itask
    external :: monitr, d02nby, d02nbz, d02ncz, d02ndz, d02ngz, d02nhz, d02njz
    optional :: monitr
    procedure(), pointer :: watch
    integer :: task
    task = 1
    if (present(itask)) task = itask
    watch => d02nby
    if (present(monitr)) watch => monitr
    r%tout = tout
    r%ifail = -1
    if (r%reverse) then
      do
        call converse(r, task, watch)
        if (r%irevcm == 0) exit
      end do
    else if (scan(r%jceval, 'AF') > 0) then
      call forward(r, task, watch, full_jac, band_jac, column_jac, implicit_full_jac, implicit_band_jac, &
        implicit_column_jac)
    else
      call forward(r, task, watch, d02nbz, d02ncz, d02ndz, d02ngz, d02nhz, d02njz)
    end if
    if (any([r%y(r%neqmax + 1), r%ydot(r%neqmax + 1), r%rwork(size(r%rwork)), r%ysave(size(r%ysave)), &
      r%wkjac(size(r%wkjac)), real(r%jacpvt(size(r%jacpvt)), dp)] /= fence)) call check(label//'fences', .false.)
  end subroutine

  recursive subroutine forward(r, itask, monitr, jacb, jacc, jacd, jacg, jach, jacj)
    type(run) :: r
    integer, intent(in) :: itask
    external :: monitr, jacb, jacc, jacd, jacg, jach, jacj
    problem = r%problem
    form = r%form
    select case (r%algebra//merge('e', 'i', r%form == explicit))
    case ('Se')
      call d02nbf(r%n, r%neqmax, r%t, r%tout, r%y, r%ydot, r%rwork, r%rtol, r%atol, r%itol, r%inform, fcn, &
        r%ysave, r%ny2dim, jacb, r%wkjac, r%nwkjac, monitr, itask, r%itrace, r%ifail)
    case ('Te')
      call d02ncf(r%n, r%neqmax, r%t, r%tout, r%y, r%ydot, r%rwork, r%rtol, r%atol, r%itol, r%inform, fcn, &
        r%ysave, r%ny2dim, jacc, r%wkjac, r%nwkjac, r%jacpvt, r%njcpvt, monitr, itask, r%itrace, r%ifail)
    case ('Ue')
      call d02ndf(r%n, r%neqmax, r%t, r%tout, r%y, r%ydot, r%rwork, r%rtol, r%atol, r%itol, r%inform, fcn, &
        r%ysave, r%ny2dim, jacd, r%wkjac, r%nwkjac, r%jacpvt, r%njcpvt, monitr, itask, r%itrace, r%ifail)
    case ('Si')
      call d02ngf(r%n, r%neqmax, r%t, r%tout, r%y, r%ydot, r%rwork, r%rtol, r%atol, r%itol, r%inform, resid, &
        r%ysave, r%ny2dim, jacg, r%wkjac, r%nwkjac, monitr, r%lderiv, itask, r%itrace, r%ifail)
    case ('Ti')
      call d02nhf(r%n, r%neqmax, r%t, r%tout, r%y, r%ydot, r%rwork, r%rtol, r%atol, r%itol, r%inform, resid, &
        r%ysave, r%ny2dim, jach, r%wkjac, r%nwkjac, r%jacpvt, r%njcpvt, monitr, r%lderiv, itask, r%itrace, &
        r%ifail)
    case ('Ui')
      call d02njf(r%n, r%neqmax, r%t, r%tout, r%y, r%ydot, r%rwork, r%rtol, r%atol, r%itol, r%inform, resid, &
        r%ysave, r%ny2dim, jacj, r%wkjac, r%nwkjac, r%jacpvt, r%njcpvt, monitr, r%lderiv, itask, r%itrace, &
        r%ifail)
    end select
  end subroutine

  ! One entry of D02NMF or D02NNF, and the reply to it.
  recursive subroutine converse(r, itask, monitr)
    type(run) :: r
    integer, intent(in) :: itask
    external :: monitr
    integer :: second, third, place, j, iplace
    problem = r%problem
    form = r%form
    if (r%form == explicit) then
      call d02nmf(r%n, r%neqmax, r%t, r%tout, r%y, r%ydot, r%rwork, r%rtol, r%atol, r%itol, r%inform, &
        r%ysave, r%ny2dim, r%wkjac, r%nwkjac, r%jacpvt, r%njcpvt, r%imon, r%inln, r%ires, r%irevcm, itask, &
        r%itrace, r%ifail)
    else
      call d02nnf(r%n, r%neqmax, r%t, r%tout, r%y, r%ydot, r%rwork, r%rtol, r%atol, r%itol, r%inform, &
        r%ysave, r%ny2dim, r%wkjac, r%nwkjac, r%jacpvt, r%njcpvt, r%imon, r%inln, r%ires, r%irevcm, &
        r%lderiv, itask, r%itrace, r%ifail)
    end if
    second = 51 + r%neqmax
    third = second + r%neqmax
    associate (w => r%rwork, t => r%rwork(19), h => r%rwork(16), d => r%rwork(20))
      select case (r%irevcm)
      case (0)
      case (1, 4)
        place = merge(third, second, r%irevcm == 1)
        if (r%form == explicit) call fcn(r%n, t, r%y, w(place:), r%ires)
        if (r%form /= explicit) call resid(r%n, t, r%y, r%ydot, w(place:), r%ires)
      case (2)
        if (r%form == explicit .or. r%ires /= -1) error stop 'IREVCM = 2 is only for the product with A'
        call resid(r%n, t, r%y, w(second:), w(third:), r%ires)
      case (8)
        if (r%algebra == 'S') call full_jac(r%n, t, r%y, h, d, r%wkjac)
        if (r%algebra == 'T') call band_jac(r%n, t, r%y, h, d, lower(problem), upper(problem), r%wkjac)
        if (r%algebra == 'U') then
          call d02nrf(j, iplace, r%inform)
          call column_jac(r%n, t, r%y, h, d, j, w(merge(third, second, iplace == 1):))
        end if
      case (9)
        call monitr(r%n, r%neqmax, t, w(15), h, r%y, r%ydot, r%ysave, w(third), w(51), r%imon, r%inln, &
          w(17), w(18), int(w(10)))
      case (10)
        r%rejections = r%rejections + 1
      case default
        error stop 'IREVCM has a value that is not documented'
      end select
    end associate
  end subroutine

  subroutine diagnose(r)
    type(run) :: r
    integer :: ifail
    ifail = 0
    call d02nyf(r%n, r%neqmax, hu, hnext, tcur, tolsf, r%rwork, nst, nre, nje, nqu, nq, niter, imxer, &
      algequ, r%inform, ifail)
    if (r%algebra == 'U') call d02nxf(merge(1, 0, r%ifail == 10), liwreq, liwusd, lrwreq, lrwusd, nlu, nnz, &
      ngp, isplit, igrow, r%lblock, nblock, r%inform)
  end subroutine

  ! The run has succeeded, and Y is this close to the solution at T.
  subroutine check_solved(what, r, tolerance)
    character(*), intent(in) :: what
    type(run), intent(in) :: r
    real(dp), intent(in) :: tolerance
    call check_equal(label//what//': IFAIL', r%ifail, 0)
    call check_position(what, r, tolerance)
  end subroutine

  subroutine check_position(what, r, tolerance)
    character(*), intent(in) :: what
    type(run), intent(in) :: r
    real(dp), intent(in) :: tolerance
    real(dp) :: truth(orders(r%problem))
    truth = solution(r%problem, r%t)
    if (r%problem == robertson) truth = robertson_at_10
    call check_close(label//what//': Y', norm2(r%y(:r%n)/truth(:r%n) - 1), 0.0_dp, tolerance)
  end subroutine

  subroutine check_failed(r, ifail, text)
    type(run), intent(in) :: r
    integer, intent(in) :: ifail
    character(*), intent(in) :: text
    call check_equal(label//text, r%ifail, ifail)
    call check_message(label//text, text)
  end subroutine

  ! The runs have the same results and counts, to the last bit.
  subroutine check_twins(what, a, b)
    character(*), intent(in) :: what
    type(run) :: a, b
    call check_same(label//what, summary(a), summary(b))
  end subroutine

  function summary(r)
    type(run) :: r
    real(dp) :: summary(2*r%n + 11)
    call diagnose(r)
    summary = [r%t, r%y(:r%n), r%ydot(:r%n), hu, hnext, tcur, real([r%ifail, nst, nre, nje, nqu, nq, niter], dp)]
  end function

end module
