/* A short way for the C programs to call D01AJF. */

#include "checks.h"
#include <quadode.h>

enum { SUBINTERVALS = 100 };

static inline double square(const double *x) { return *x * *x; }

static inline double integrate(quadode_integrand *f, double a, double b, quadode_int *ifail) {
    static const double epsabs = 0, epsrel = 1e-10;
    static const quadode_int lw = 4 * SUBINTERVALS, liw = SUBINTERVALS;
    double result, abserr, w[4 * SUBINTERVALS];
    quadode_int iw[SUBINTERVALS];
    d01ajf_(f, &a, &b, &epsabs, &epsrel, &result, &abserr, w, &lw, iw, &liw, ifail);
    return result;
}
