/* Calling a Fortran-style routine from C. */

#include <math.h>
#include <quadode.h>
#include <stdio.h>

static double f(const double *x) { return log(*x) / sqrt(*x); }

int main(void) {
    const double a = 0, b = 1, epsabs = 0, epsrel = 1e-10;
    const quadode_int lw = 800, liw = 200;
    double result, abserr, w[800];
    quadode_int iw[200], ifail = 0;

    d01ajf_(f, &a, &b, &epsabs, &epsrel, &result, &abserr, w, &lw, iw, &liw, &ifail);
    printf("Integral of log(x)/sqrt(x) over (0,1): %.12f\n", result);
    return 0;
}
