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

/* A function of one variable. */
typedef double quadode_integrand(const double *x);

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
