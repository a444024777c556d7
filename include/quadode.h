/* The Fortran-style symbols of quadode, for C and C++. Written by `make generate`.
 *
 * Every argument is passed by address, and matrices are stored by columns. A character option is
 * read by its first letter, and needs no hidden length. */

#ifndef QUADODE_H
#define QUADODE_H

#include <stddef.h>
#include <stdint.h>

#ifdef QUADODE_ILP64
typedef int64_t quadode_int;
#else
typedef int32_t quadode_int;
#endif
typedef quadode_int quadode_logical;

#ifdef __cplusplus
extern "C" {
#endif

/* The message of the latest IFAIL failure on this thread, even a silent one; at first empty. */
const char *quadode_last_message(void);

/* Stores in f the derivatives of the first-order system at (x, y). */
typedef void quadode_derivatives(const double *x, const double *y, double *f);

/* The function of the solution whose first zero ends the integration. */
typedef double quadode_event(const double *x, const double *y);

/* A function of one variable. */
typedef double quadode_integrand(const double *x);

/* Receives the solution at xsol, and sets xsol to the next point wanted. */
typedef void quadode_output(double *xsol, const double *y);

/* The second derivatives F of a system at (T, Y). */
typedef void quadode_second_derivatives(const quadode_int *neq, const double *t, const double *y,
    double *f);

/* Sets `fv[j]` to a function's value at `x[j]`, for each of `n` points. */
typedef void quadode_vector_integrand(const double *x, double *fv, const quadode_int *n);

/* Prints the library's name and version on the advisory unit. */
void a00aaf_(void);

/* Integral over a finite interval, of a function that may have singularities. */
void d01ajf_(quadode_integrand *f, const double *a, const double *b, const double *epsabs,
    const double *epsrel, double *result, double *abserr, double *w, const quadode_int *lw,
    quadode_int *iw, const quadode_int *liw, quadode_int *ifail);

/* Integral over a finite interval, of an oscillating function without singularities. */
void d01akf_(quadode_integrand *f, const double *a, const double *b, const double *epsabs,
    const double *epsrel, double *result, double *abserr, double *w, const quadode_int *lw,
    quadode_int *iw, const quadode_int *liw, quadode_int *ifail);

/* Integral over a finite interval, of a function that is singular or jumps at known points. */
void d01alf_(quadode_integrand *f, const double *a, const double *b, const quadode_int *npts,
    const double *points, const double *epsabs, const double *epsrel, double *result,
    double *abserr, double *w, const quadode_int *lw, quadode_int *iw, const quadode_int *liw,
    quadode_int *ifail);

/* Integral over a half-line or the whole line. */
void d01amf_(quadode_integrand *f, const double *bound, const quadode_int *inf,
    const double *epsabs, const double *epsrel, double *result, double *abserr, double *w,
    const quadode_int *lw, quadode_int *iw, const quadode_int *liw, quadode_int *ifail);

/* Integral over a finite interval, with the weight cos(omega x) or sin(omega x). */
void d01anf_(quadode_integrand *g, const double *a, const double *b, const double *omega,
    const quadode_int *key, const double *epsabs, const double *epsrel, double *result,
    double *abserr, double *w, const quadode_int *lw, quadode_int *iw, const quadode_int *liw,
    quadode_int *ifail);

/* Integral over a finite interval, with algebraic and logarithmic end-point weights. */
void d01apf_(quadode_integrand *g, const double *a, const double *b, const double *alfa,
    const double *beta, const quadode_int *key, const double *epsabs, const double *epsrel,
    double *result, double *abserr, double *w, const quadode_int *lw, quadode_int *iw,
    const quadode_int *liw, quadode_int *ifail);

/* Cauchy principal value over a finite interval, with the weight 1/(x - c). */
void d01aqf_(quadode_integrand *g, const double *a, const double *b, const double *c,
    const double *epsabs, const double *epsrel, double *result, double *abserr, double *w,
    const quadode_int *lw, quadode_int *iw, const quadode_int *liw, quadode_int *ifail);

/* Integral over a half-line, with the weight cos(omega x) or sin(omega x). */
void d01asf_(quadode_integrand *g, const double *a, const double *omega, const quadode_int *key,
    const double *epsabs, double *result, double *abserr, const quadode_int *limlst,
    quadode_int *lst, double *erlst, double *rslst, quadode_int *ierlst, double *w,
    const quadode_int *lw, quadode_int *iw, const quadode_int *liw, quadode_int *ifail);

/* D01AJF for an integrand that takes an array of points. */
void d01atf_(quadode_vector_integrand *f, const double *a, const double *b, const double *epsabs,
    const double *epsrel, double *result, double *abserr, double *w, const quadode_int *lw,
    quadode_int *iw, const quadode_int *liw, quadode_int *ifail);

/* D01AKF for an integrand that takes an array of points, with a choice of rule. */
void d01auf_(quadode_vector_integrand *f, const double *a, const double *b, const quadode_int *key,
    const double *epsabs, const double *epsrel, double *result, double *abserr, double *w,
    const quadode_int *lw, quadode_int *iw, const quadode_int *liw, quadode_int *ifail);

/* Integral over a finite interval, of a smooth function, with no subdivision. */
void d01bdf_(quadode_integrand *f, const double *a, const double *b, const double *epsabs,
    const double *epsrel, double *result, double *abserr);

/* Integral of a function given at four or more unequally spaced points. */
void d01gaf_(const double *x, const double *y, const quadode_int *n, double *ans, double *er,
    quadode_int *ifail);

/* Non-stiff initial value problem over a range (withdrawn at Mark 18). */
void d02baf_(double *x, const double *xend, const quadode_int *n, double *y, double *tol,
    quadode_derivatives *fcn, double *w, quadode_int *ifail);

/* Non-stiff initial value problem, with output points (withdrawn at Mark 18). */
void d02bbf_(double *x, const double *xend, const quadode_int *n, double *y, double *tol,
    const quadode_int *irelab, quadode_derivatives *fcn, quadode_output *output, double *w,
    quadode_int *ifail);

/* Non-stiff initial value problem, until a component reaches a given value. */
void d02bgf_(double *x, const double *xend, const quadode_int *n, double *y, double *tol,
    const double *hmax, const quadode_int *m, const double *val, quadode_derivatives *fcn,
    double *w, quadode_int *ifail);

/* Non-stiff initial value problem, until a function of the solution is zero. */
void d02bhf_(double *x, const double *xend, const quadode_int *n, double *y, double *tol,
    const quadode_int *irelab, const double *hmax, quadode_derivatives *fcn, quadode_event *g,
    double *w, quadode_int *ifail);

/* Non-stiff initial value problem by a Runge-Kutta method, with optional output points and an
 * optional root to stop at. */
void d02bjf_(double *x, const double *xend, const quadode_int *n, double *y,
    quadode_derivatives *fcn, const double *tol, const char *relabs, quadode_output *output,
    quadode_event *g, double *w, quadode_int *ifail);

/* The G to pass to D02BJF when no root is wanted. */
double d02bjw_(const double *x, const double *y);

/* The OUTPUT to pass to D02BJF when no output is wanted. */
void d02bjx_(double *xsol, const double *y);

/* Non-stiff initial value problem over a range (withdrawn at Mark 18). */
void d02caf_(double *x, const double *xend, const quadode_int *n, double *y, const double *tol,
    quadode_derivatives *fcn, double *w, quadode_int *ifail);

/* Non-stiff initial value problem, with output points (withdrawn at Mark 18). */
void d02cbf_(double *x, const double *xend, const quadode_int *n, double *y, const double *tol,
    const quadode_int *irelab, quadode_derivatives *fcn, quadode_output *output, double *w,
    quadode_int *ifail);

/* Non-stiff initial value problem, until a component reaches a given value (withdrawn at Mark 18).
 * */
void d02cgf_(double *x, const double *xend, const quadode_int *n, double *y, const double *tol,
    const double *hmax, const quadode_int *m, const double *val, quadode_derivatives *fcn,
    double *w, quadode_int *ifail);

/* Non-stiff initial value problem, until a function of the solution is zero (withdrawn at Mark 18).
 * */
void d02chf_(double *x, const double *xend, const quadode_int *n, double *y, const double *tol,
    const quadode_int *irelab, const double *hmax, quadode_derivatives *fcn, quadode_event *g,
    double *w, quadode_int *ifail);

/* Non-stiff initial value problem by the Adams method, with optional output points and an optional
 * root to stop at. */
void d02cjf_(double *x, const double *xend, const quadode_int *n, double *y,
    quadode_derivatives *fcn, const double *tol, const char *relabs, quadode_output *output,
    quadode_event *g, double *w, quadode_int *ifail);

/* The G to pass to D02CJF when no root is wanted. */
double d02cjw_(const double *x, const double *y);

/* The OUTPUT to pass to D02CJF when no output is wanted. */
void d02cjx_(double *xsol, const double *y);

/* Non-stiff second-order system y'' = f(t, y), over an interval or one step at a time. */
void d02laf_(quadode_second_derivatives *fcn, const quadode_int *neq, double *t, const double *tend,
    double *y, double *yp, double *ydp, double *rwork, const quadode_int *lrwork,
    quadode_int *ifail);

/* Set-up for D02LAF, before a new problem or a continuation. */
void d02lxf_(const quadode_int *neq, const double *h, const double *tol, const double *thres,
    const double *thresp, const quadode_int *maxstp, quadode_logical *start,
    const quadode_logical *onestp, const quadode_logical *high, double *rwork,
    const quadode_int *lrwork, quadode_int *ifail);

/* Step sizes, counts and thresholds of D02LAF. */
void d02lyf_(const quadode_int *neq, double *hnext, double *hused, double *hstart,
    quadode_int *nsucc, quadode_int *nfail, quadode_int *natt, double *thres, double *thresp,
    double *rwork, const quadode_int *lrwork, quadode_int *ifail);

/* Interpolation in the last step of D02LAF's pair of low order. */
void d02lzf_(const quadode_int *neq, const double *t, const double *y, const double *yp,
    const quadode_int *nwant, const double *twant, double *ywant, double *ypwant, double *rwork,
    const quadode_int *lrwork, quadode_int *ifail);

/* Non-stiff initial value problem, from one output point to the next. */
void d02pcf_(quadode_derivatives *f, const double *twant, double *tgot, double *ygot, double *ypgot,
    double *ymax, double *work, quadode_int *ifail);

/* Non-stiff initial value problem, one step at a time. */
void d02pdf_(quadode_derivatives *f, double *tnow, double *ynow, double *ypnow, double *work,
    quadode_int *ifail);

/* Set-up for the Runge-Kutta integrators D02PCF and D02PDF. */
void d02pvf_(const quadode_int *neq, const double *tstart, const double *ystart, const double *tend,
    const double *tol, const double *thres, const quadode_int *method, const char *task,
    const quadode_logical *errass, const double *hstart, double *work, const quadode_int *lenwrk,
    quadode_int *ifail);

/* Moves the end of the range of D02PDF. */
void d02pwf_(const double *tendnu, quadode_int *ifail);

/* Interpolation in the last step of D02PDF, with METHOD = 1 or 2. */
void d02pxf_(const double *twant, const char *reqest, const quadode_int *nwant, double *ywant,
    double *ypwant, quadode_derivatives *f, double *work, double *wrkint, const quadode_int *lenint,
    quadode_int *ifail);

/* The cost so far of D02PCF or D02PDF. */
void d02pyf_(quadode_int *totfcn, quadode_int *stpcst, double *waste, quadode_int *stpsok,
    double *hnext, quadode_int *ifail);

/* The global error so far of D02PCF or D02PDF. */
void d02pzf_(double *rmserr, double *errmax, double *terrmx, double *work, quadode_int *ifail);

/* Reports a failure in the caller's own routine as IFAIL asks, and returns IERROR. */
quadode_int p01abf_(const quadode_int *ifail, const quadode_int *ierror, const char *srname,
    const quadode_int *nrec, const char *rec, size_t srname_length, size_t rec_length);

/* Pi. */
double x01aaf_(const double *x);

/* Euler's constant. */
double x01abf_(const double *x);

/* The older form of X02AJF. */
double x02aaf_(const double *x);

/* The older form of X02AKF. */
double x02abf_(const double *x);

/* The older form of X02ALF. */
double x02acf_(const double *x);

/* The largest argument for which sine and cosine are meaningful. */
double x02ahf_(const double *x);

/* The machine precision, 2^-53. */
double x02ajf_(void);

/* The smallest positive normal number. */
double x02akf_(void);

/* The largest number. */
double x02alf_(void);

/* The safe range: the smallest z for which 1/z can be used freely. */
double x02amf_(void);

/* The safe range of complex arithmetic. */
double x02anf_(void);

/* The largest integer. */
quadode_int x02bbf_(const double *x);

/* The number of decimal digits that a real holds. */
quadode_int x02bef_(const double *x);

/* The base of the arithmetic. */
quadode_int x02bhf_(void);

/* The number of binary digits in a real. */
quadode_int x02bjf_(void);

/* The least exponent. */
quadode_int x02bkf_(void);

/* The greatest exponent. */
quadode_int x02blf_(void);

/* Whether the arithmetic rounds. */
quadode_logical x02djf_(void);

/* Reads (IFLAG = 0) or sets (IFLAG = 1) the unit for error messages. A negative unit silences them.
 * */
void x04aaf_(const quadode_int *iflag, quadode_int *nerr);

/* Reads (IFLAG = 0) or sets (IFLAG = 1) the unit for warnings and monitoring. */
void x04abf_(const quadode_int *iflag, quadode_int *nadv);

/* Writes one record, without its trailing blanks, to a unit. */
void x04baf_(const quadode_int *nout, const char *rec, size_t rec_length);

#ifdef __cplusplus
}
#endif

#endif
