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

/* Prints the library's name and version on the advisory unit. */
void a00aaf_(void);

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
