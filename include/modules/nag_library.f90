! Explicit interfaces for every routine. Written by `make generate`.
!
! Procedure arguments are EXTERNAL, so they may be written with or without INTENT. Outputs have no
! INTENT either, since programs pass constants where they expect no change.

module quadode_interfaces
  implicit none
  integer, parameter :: nag_wp = kind(1d0)

  interface
    subroutine a00aaf()
      import
    end subroutine

    subroutine d01ajf(f, a, b, epsabs, epsrel, result, abserr, w, lw, iw, liw, ifail)
      import
      integer :: iw(*), ifail
      integer, intent(in) :: lw, liw
      real(nag_wp) :: result, abserr, w(*)
      real(nag_wp), external :: f
      real(nag_wp), intent(in) :: a, b, epsabs, epsrel
    end subroutine

    subroutine d01akf(f, a, b, epsabs, epsrel, result, abserr, w, lw, iw, liw, ifail)
      import
      integer :: iw(*), ifail
      integer, intent(in) :: lw, liw
      real(nag_wp) :: result, abserr, w(*)
      real(nag_wp), external :: f
      real(nag_wp), intent(in) :: a, b, epsabs, epsrel
    end subroutine

    subroutine d01alf(f, a, b, npts, points, epsabs, epsrel, result, abserr, w, lw, iw, liw, ifail)
      import
      integer :: iw(*), ifail
      integer, intent(in) :: npts, lw, liw
      real(nag_wp) :: result, abserr, w(*)
      real(nag_wp), external :: f
      real(nag_wp), intent(in) :: a, b, points(*), epsabs, epsrel
    end subroutine

    subroutine d01amf(f, bound, inf, epsabs, epsrel, result, abserr, w, lw, iw, liw, ifail)
      import
      integer :: iw(*), ifail
      integer, intent(in) :: inf, lw, liw
      real(nag_wp) :: result, abserr, w(*)
      real(nag_wp), external :: f
      real(nag_wp), intent(in) :: bound, epsabs, epsrel
    end subroutine

    subroutine d01anf(g, a, b, omega, key, epsabs, epsrel, result, abserr, w, lw, iw, liw, ifail)
      import
      integer :: iw(*), ifail
      integer, intent(in) :: key, lw, liw
      real(nag_wp) :: result, abserr, w(*)
      real(nag_wp), external :: g
      real(nag_wp), intent(in) :: a, b, omega, epsabs, epsrel
    end subroutine

    subroutine d01apf(g, a, b, alfa, beta, key, epsabs, epsrel, result, abserr, w, lw, iw, liw, &
        ifail)
      import
      integer :: iw(*), ifail
      integer, intent(in) :: key, lw, liw
      real(nag_wp) :: result, abserr, w(*)
      real(nag_wp), external :: g
      real(nag_wp), intent(in) :: a, b, alfa, beta, epsabs, epsrel
    end subroutine

    subroutine d01aqf(g, a, b, c, epsabs, epsrel, result, abserr, w, lw, iw, liw, ifail)
      import
      integer :: iw(*), ifail
      integer, intent(in) :: lw, liw
      real(nag_wp) :: result, abserr, w(*)
      real(nag_wp), external :: g
      real(nag_wp), intent(in) :: a, b, c, epsabs, epsrel
    end subroutine

    subroutine d01asf(g, a, omega, key, epsabs, result, abserr, limlst, lst, erlst, rslst, ierlst, &
        w, lw, iw, liw, ifail)
      import
      integer :: lst, ierlst(*), iw(*), ifail
      integer, intent(in) :: key, limlst, lw, liw
      real(nag_wp) :: result, abserr, erlst(*), rslst(*), w(*)
      real(nag_wp), external :: g
      real(nag_wp), intent(in) :: a, omega, epsabs
    end subroutine

    subroutine d01atf(f, a, b, epsabs, epsrel, result, abserr, w, lw, iw, liw, ifail)
      import
      external :: f
      integer :: iw(*), ifail
      integer, intent(in) :: lw, liw
      real(nag_wp) :: result, abserr, w(*)
      real(nag_wp), intent(in) :: a, b, epsabs, epsrel
    end subroutine

    subroutine d01auf(f, a, b, key, epsabs, epsrel, result, abserr, w, lw, iw, liw, ifail)
      import
      external :: f
      integer :: iw(*), ifail
      integer, intent(in) :: key, lw, liw
      real(nag_wp) :: result, abserr, w(*)
      real(nag_wp), intent(in) :: a, b, epsabs, epsrel
    end subroutine

    subroutine d01bdf(f, a, b, epsabs, epsrel, result, abserr)
      import
      real(nag_wp) :: result, abserr
      real(nag_wp), external :: f
      real(nag_wp), intent(in) :: a, b, epsabs, epsrel
    end subroutine

    subroutine d01gaf(x, y, n, ans, er, ifail)
      import
      integer :: ifail
      integer, intent(in) :: n
      real(nag_wp) :: ans, er
      real(nag_wp), intent(in) :: x(*), y(*)
    end subroutine

    subroutine d02baf(x, xend, n, y, tol, fcn, w, ifail)
      import
      external :: fcn
      integer :: ifail
      integer, intent(in) :: n
      real(nag_wp) :: x, y(*), tol, w(*)
      real(nag_wp), intent(in) :: xend
    end subroutine

    subroutine d02bbf(x, xend, n, y, tol, irelab, fcn, output, w, ifail)
      import
      external :: fcn, output
      integer :: ifail
      integer, intent(in) :: n, irelab
      real(nag_wp) :: x, y(*), tol, w(*)
      real(nag_wp), intent(in) :: xend
    end subroutine

    subroutine d02bgf(x, xend, n, y, tol, hmax, m, val, fcn, w, ifail)
      import
      external :: fcn
      integer :: ifail
      integer, intent(in) :: n, m
      real(nag_wp) :: x, y(*), tol, w(*)
      real(nag_wp), intent(in) :: xend, hmax, val
    end subroutine

    subroutine d02bhf(x, xend, n, y, tol, irelab, hmax, fcn, g, w, ifail)
      import
      external :: fcn
      integer :: ifail
      integer, intent(in) :: n, irelab
      real(nag_wp) :: x, y(*), tol, w(*)
      real(nag_wp), external :: g
      real(nag_wp), intent(in) :: xend, hmax
    end subroutine

    subroutine d02bjf(x, xend, n, y, fcn, tol, relabs, output, g, w, ifail)
      import
      character(*), intent(in) :: relabs
      external :: fcn, output
      integer :: ifail
      integer, intent(in) :: n
      real(nag_wp) :: x, y(*), w(*)
      real(nag_wp), external :: g
      real(nag_wp), intent(in) :: xend, tol
    end subroutine

    function d02bjw(x, y)
      import
      real(nag_wp) :: d02bjw
      real(nag_wp), intent(in) :: x, y(*)
    end function

    subroutine d02bjx(xsol, y)
      import
      real(nag_wp) :: xsol
      real(nag_wp), intent(in) :: y(*)
    end subroutine

    subroutine d02caf(x, xend, n, y, tol, fcn, w, ifail)
      import
      external :: fcn
      integer :: ifail
      integer, intent(in) :: n
      real(nag_wp) :: x, y(*), w(*)
      real(nag_wp), intent(in) :: xend, tol
    end subroutine

    subroutine d02cbf(x, xend, n, y, tol, irelab, fcn, output, w, ifail)
      import
      external :: fcn, output
      integer :: ifail
      integer, intent(in) :: n, irelab
      real(nag_wp) :: x, y(*), w(*)
      real(nag_wp), intent(in) :: xend, tol
    end subroutine

    subroutine d02cgf(x, xend, n, y, tol, hmax, m, val, fcn, w, ifail)
      import
      external :: fcn
      integer :: ifail
      integer, intent(in) :: n, m
      real(nag_wp) :: x, y(*), w(*)
      real(nag_wp), intent(in) :: xend, tol, hmax, val
    end subroutine

    subroutine d02chf(x, xend, n, y, tol, irelab, hmax, fcn, g, w, ifail)
      import
      external :: fcn
      integer :: ifail
      integer, intent(in) :: n, irelab
      real(nag_wp) :: x, y(*), w(*)
      real(nag_wp), external :: g
      real(nag_wp), intent(in) :: xend, tol, hmax
    end subroutine

    subroutine d02cjf(x, xend, n, y, fcn, tol, relabs, output, g, w, ifail)
      import
      character(*), intent(in) :: relabs
      external :: fcn, output
      integer :: ifail
      integer, intent(in) :: n
      real(nag_wp) :: x, y(*), w(*)
      real(nag_wp), external :: g
      real(nag_wp), intent(in) :: xend, tol
    end subroutine

    function d02cjw(x, y)
      import
      real(nag_wp) :: d02cjw
      real(nag_wp), intent(in) :: x, y(*)
    end function

    subroutine d02cjx(xsol, y)
      import
      real(nag_wp) :: xsol
      real(nag_wp), intent(in) :: y(*)
    end subroutine

    subroutine d02laf(fcn, neq, t, tend, y, yp, ydp, rwork, lrwork, ifail)
      import
      external :: fcn
      integer :: ifail
      integer, intent(in) :: neq, lrwork
      real(nag_wp) :: t, y(*), yp(*), ydp(*), rwork(*)
      real(nag_wp), intent(in) :: tend
    end subroutine

    subroutine d02lxf(neq, h, tol, thres, thresp, maxstp, start, onestp, high, rwork, lrwork, ifail)
      import
      integer :: ifail
      integer, intent(in) :: neq, maxstp, lrwork
      logical :: start
      logical, intent(in) :: onestp, high
      real(nag_wp) :: rwork(*)
      real(nag_wp), intent(in) :: h, tol, thres(*), thresp(*)
    end subroutine

    subroutine d02lyf(neq, hnext, hused, hstart, nsucc, nfail, natt, thres, thresp, rwork, lrwork, &
        ifail)
      import
      integer :: nsucc, nfail, natt, ifail
      integer, intent(in) :: neq, lrwork
      real(nag_wp) :: hnext, hused, hstart, thres(*), thresp(*), rwork(*)
    end subroutine

    subroutine d02lzf(neq, t, y, yp, nwant, twant, ywant, ypwant, rwork, lrwork, ifail)
      import
      integer :: ifail
      integer, intent(in) :: neq, nwant, lrwork
      real(nag_wp) :: ywant(*), ypwant(*), rwork(*)
      real(nag_wp), intent(in) :: t, y(*), yp(*), twant
    end subroutine

    subroutine d02pcf(f, twant, tgot, ygot, ypgot, ymax, work, ifail)
      import
      external :: f
      integer :: ifail
      real(nag_wp) :: tgot, ygot(*), ypgot(*), ymax(*), work(*)
      real(nag_wp), intent(in) :: twant
    end subroutine

    subroutine d02pdf(f, tnow, ynow, ypnow, work, ifail)
      import
      external :: f
      integer :: ifail
      real(nag_wp) :: tnow, ynow(*), ypnow(*), work(*)
    end subroutine

    subroutine d02pvf(neq, tstart, ystart, tend, tol, thres, method, task, errass, hstart, work, &
        lenwrk, ifail)
      import
      character(*), intent(in) :: task
      integer :: ifail
      integer, intent(in) :: neq, method, lenwrk
      logical, intent(in) :: errass
      real(nag_wp) :: work(*)
      real(nag_wp), intent(in) :: tstart, ystart(*), tend, tol, thres(*), hstart
    end subroutine

    subroutine d02pwf(tendnu, ifail)
      import
      integer :: ifail
      real(nag_wp), intent(in) :: tendnu
    end subroutine

    subroutine d02pxf(twant, reqest, nwant, ywant, ypwant, f, work, wrkint, lenint, ifail)
      import
      character(*), intent(in) :: reqest
      external :: f
      integer :: ifail
      integer, intent(in) :: nwant, lenint
      real(nag_wp) :: ywant(*), ypwant(*), work(*), wrkint(*)
      real(nag_wp), intent(in) :: twant
    end subroutine

    subroutine d02pyf(totfcn, stpcst, waste, stpsok, hnext, ifail)
      import
      integer :: totfcn, stpcst, stpsok, ifail
      real(nag_wp) :: waste, hnext
    end subroutine

    subroutine d02pzf(rmserr, errmax, terrmx, work, ifail)
      import
      integer :: ifail
      real(nag_wp) :: rmserr(*), errmax, terrmx, work(*)
    end subroutine

    function p01abf(ifail, ierror, srname, nrec, rec)
      import
      integer :: p01abf
      character(*), intent(in) :: srname, rec(*)
      integer, intent(in) :: ifail, ierror, nrec
    end function

    function x01aaf(x)
      import
      real(nag_wp) :: x01aaf
      real(nag_wp), intent(in) :: x
    end function

    function x01abf(x)
      import
      real(nag_wp) :: x01abf
      real(nag_wp), intent(in) :: x
    end function

    function x02aaf(x)
      import
      real(nag_wp) :: x02aaf
      real(nag_wp), intent(in) :: x
    end function

    function x02abf(x)
      import
      real(nag_wp) :: x02abf
      real(nag_wp), intent(in) :: x
    end function

    function x02acf(x)
      import
      real(nag_wp) :: x02acf
      real(nag_wp), intent(in) :: x
    end function

    function x02ahf(x)
      import
      real(nag_wp) :: x02ahf
      real(nag_wp), intent(in) :: x
    end function

    function x02ajf()
      import
      real(nag_wp) :: x02ajf
    end function

    function x02akf()
      import
      real(nag_wp) :: x02akf
    end function

    function x02alf()
      import
      real(nag_wp) :: x02alf
    end function

    function x02amf()
      import
      real(nag_wp) :: x02amf
    end function

    function x02anf()
      import
      real(nag_wp) :: x02anf
    end function

    function x02bbf(x)
      import
      integer :: x02bbf
      real(nag_wp), intent(in) :: x
    end function

    function x02bef(x)
      import
      integer :: x02bef
      real(nag_wp), intent(in) :: x
    end function

    function x02bhf()
      import
      integer :: x02bhf
    end function

    function x02bjf()
      import
      integer :: x02bjf
    end function

    function x02bkf()
      import
      integer :: x02bkf
    end function

    function x02blf()
      import
      integer :: x02blf
    end function

    function x02djf()
      import
      logical :: x02djf
    end function

    subroutine x04aaf(iflag, nerr)
      import
      integer :: nerr
      integer, intent(in) :: iflag
    end subroutine

    subroutine x04abf(iflag, nadv)
      import
      integer :: nadv
      integer, intent(in) :: iflag
    end subroutine

    subroutine x04baf(nout, rec)
      import
      character(*), intent(in) :: rec
      integer, intent(in) :: nout
    end subroutine
  end interface
end module

module nag_library
  use quadode_interfaces, only: nag_wp
  use quadode_interfaces, only: a00aaf
  use quadode_interfaces, only: d01ajf, nagf_quad_1d_fin_bad => d01ajf, &
      nagf_quad_dim1_fin_bad => d01ajf
  use quadode_interfaces, only: d01akf, nagf_quad_1d_fin_osc => d01akf, &
      nagf_quad_dim1_fin_osc => d01akf
  use quadode_interfaces, only: d01alf, nagf_quad_1d_fin_sing => d01alf, &
      nagf_quad_dim1_fin_sing => d01alf
  use quadode_interfaces, only: d01amf, nagf_quad_1d_inf => d01amf, nagf_quad_dim1_inf => d01amf
  use quadode_interfaces, only: d01anf, nagf_quad_1d_fin_wtrig => d01anf, &
      nagf_quad_dim1_fin_wtrig => d01anf
  use quadode_interfaces, only: d01apf, nagf_quad_1d_fin_wsing => d01apf, &
      nagf_quad_dim1_fin_wsing => d01apf
  use quadode_interfaces, only: d01aqf, nagf_quad_1d_fin_wcauchy => d01aqf, &
      nagf_quad_dim1_fin_wcauchy => d01aqf
  use quadode_interfaces, only: d01asf, nagf_quad_1d_inf_wtrig => d01asf, &
      nagf_quad_dim1_inf_wtrig => d01asf
  use quadode_interfaces, only: d01atf, nagf_quad_1d_fin_bad_vec => d01atf, &
      nagf_quad_dim1_fin_bad_vec => d01atf
  use quadode_interfaces, only: d01auf, nagf_quad_1d_fin_osc_vec => d01auf, &
      nagf_quad_dim1_fin_osc_vec => d01auf
  use quadode_interfaces, only: d01bdf, nagf_quad_1d_fin_smooth => d01bdf, &
      nagf_quad_dim1_fin_smooth => d01bdf
  use quadode_interfaces, only: d01gaf, nagf_quad_1d_data => d01gaf, nagf_quad_dim1_data => d01gaf
  use quadode_interfaces, only: d02baf
  use quadode_interfaces, only: d02bbf
  use quadode_interfaces, only: d02bgf, nagf_ode_ivp_rkm_val_simple => d02bgf
  use quadode_interfaces, only: d02bhf, nagf_ode_ivp_rkm_zero_simple => d02bhf
  use quadode_interfaces, only: d02bjf, nagf_ode_ivp_rk_zero_simple => d02bjf
  use quadode_interfaces, only: d02bjw
  use quadode_interfaces, only: d02bjx
  use quadode_interfaces, only: d02caf
  use quadode_interfaces, only: d02cbf
  use quadode_interfaces, only: d02cgf
  use quadode_interfaces, only: d02chf
  use quadode_interfaces, only: d02cjf, nagf_ode_ivp_adams_zero_simple => d02cjf
  use quadode_interfaces, only: d02cjw
  use quadode_interfaces, only: d02cjx
  use quadode_interfaces, only: d02laf, nagf_ode_ivp_2nd_rkn => d02laf
  use quadode_interfaces, only: d02lxf, nagf_ode_ivp_2nd_rkn_setup => d02lxf
  use quadode_interfaces, only: d02lyf, nagf_ode_ivp_2nd_rkn_diag => d02lyf
  use quadode_interfaces, only: d02lzf, nagf_ode_ivp_2nd_rkn_interp => d02lzf
  use quadode_interfaces, only: d02pcf
  use quadode_interfaces, only: d02pdf
  use quadode_interfaces, only: d02pvf
  use quadode_interfaces, only: d02pwf
  use quadode_interfaces, only: d02pxf
  use quadode_interfaces, only: d02pyf
  use quadode_interfaces, only: d02pzf
  use quadode_interfaces, only: p01abf
  use quadode_interfaces, only: x01aaf
  use quadode_interfaces, only: x01abf
  use quadode_interfaces, only: x02aaf
  use quadode_interfaces, only: x02abf
  use quadode_interfaces, only: x02acf
  use quadode_interfaces, only: x02ahf
  use quadode_interfaces, only: x02ajf, nagf_machine_precision => x02ajf
  use quadode_interfaces, only: x02akf
  use quadode_interfaces, only: x02alf
  use quadode_interfaces, only: x02amf
  use quadode_interfaces, only: x02anf
  use quadode_interfaces, only: x02bbf
  use quadode_interfaces, only: x02bef
  use quadode_interfaces, only: x02bhf
  use quadode_interfaces, only: x02bjf
  use quadode_interfaces, only: x02bkf
  use quadode_interfaces, only: x02blf
  use quadode_interfaces, only: x02djf
  use quadode_interfaces, only: x04aaf, nagf_file_set_unit_error => x04aaf
  use quadode_interfaces, only: x04abf, nagf_file_set_unit_advisory => x04abf
  use quadode_interfaces, only: x04baf, nagf_file_line_write => x04baf
  implicit none
end module

module nag_f77_a_chapter
  use quadode_interfaces, only: a00aaf
  implicit none
end module

module nag_f77_d_chapter
  use quadode_interfaces, only: d01ajf, d01akf, d01alf, d01amf, d01anf, d01apf, d01aqf, d01asf, &
      d01atf, d01auf, d01bdf, d01gaf, d02baf, d02bbf, d02bgf, d02bhf, d02bjf, d02bjw, d02bjx, &
      d02caf, d02cbf, d02cgf, d02chf, d02cjf, d02cjw, d02cjx, d02laf, d02lxf, d02lyf, d02lzf, &
      d02pcf, d02pdf, d02pvf, d02pwf, d02pxf, d02pyf, d02pzf
  implicit none
end module

module nag_f77_p_chapter
  use quadode_interfaces, only: p01abf
  implicit none
end module

module nag_f77_x_chapter
  use quadode_interfaces, only: x01aaf, x01abf, x02aaf, x02abf, x02acf, x02ahf, x02ajf, x02akf, &
      x02alf, x02amf, x02anf, x02bbf, x02bef, x02bhf, x02bjf, x02bkf, x02blf, x02djf, x04aaf, &
      x04abf, x04baf
  implicit none
end module
