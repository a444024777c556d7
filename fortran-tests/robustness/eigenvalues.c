#include "harness.h"

static void coefficients(double *p, double *q, double *dqdl, double *x, double *lambda) {
    *p = value(1), *q = value(*lambda - cos(*x)), *dqdl = value(1);
}

static void ends(UNUSED double *a, UNUSED double *b, UNUSED double *lambda, double *left, double *right) {
    left[0] = right[0] = value(0), left[1] = right[1] = value(1);
}

static void report(double *x, double *v) {
    if (isnan(*x + v[0] + v[1] + v[2])) reject("d02kef", "reports NaN");
}

#define SEARCH size(2), real(1e-4), real_io(8), real_io(1)
#define POINTS REALS(0, 0, 1, 3, 3), size(5)
#define LIMITS REALS_IO(0, NAN, 0, NAN, NAN, NAN, NAN, NAN, NAN, NAN), whole_io(0), whole(0), PROC(d02kay_)

static void regular(void) {
    CALL(d02kaf_(real(0), real(3), PROC(coefficients), REALS_IO(0, 1, NAN, 0, 1, NAN), SEARCH, PROC(d02kay_), ifail()));
}

static void eigenvalue(void) { CALL(d02kdf_(POINTS, PROC(coefficients), PROC(ends), SEARCH, LIMITS, ifail())); }

static void eigenfunction(void) {
    CALL(d02kef_(POINTS, whole_io(0), PROC(coefficients), PROC(ends), SEARCH, LIMITS, PROC(report), ifail()));
}

MAIN(CASE(regular), CASE(eigenvalue), CASE(eigenfunction))
