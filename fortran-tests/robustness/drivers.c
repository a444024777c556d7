#include "harness.h"

enum { N = 2, STIFF_WORK = (12 + N) * N + 50 };

/* Neither stiff nor oscillating, so that even a range of 1e300 takes few steps. */
static void f(double *x, UNUSED double *y, double *slope) {
    slope[0] = value(1 / (1 + fabs(*x)));
    slope[1] = value(-1 / (2 + fabs(*x)));
}

static void jacobian(UNUSED double *x, UNUSED double *y, double *matrix) {
    for (int i = 0; i < N * N; i++) matrix[i] = value(0);
}

static void output(double *x) { *x = value(1 + 2 * fabs(*x)); }
static double g(UNUSED double *x, double *y) { return value(y[0] - 2); }

#define PROBLEM real_io(0.5), real(9), size(N), result(REALS_IO(1, 2), N)

static void runge_kutta(void) {
    CALL(d02bjf_(PROBLEM, PROC(f), real(1e-5), letter('M'), PROC(output), PROC(g), work(20 * N), ifail()));
    CALL(d02bjf_(PROBLEM, PROC(f), real(1e-5), letter('R'), PROC(d02bjx_), PROC(d02bjw_), work(20 * N), ifail()));
}

static void merson(void) {
    CALL(d02bgf_(PROBLEM, real_io(1e-5), real(0), whole(1), real(2), PROC(f), work(10 * N), ifail()));
    CALL(d02bhf_(PROBLEM, real_io(1e-5), whole(0), real(0), PROC(f), PROC(g), work(7 * N), ifail()));
    CALL(d02baf_(PROBLEM, real_io(1e-5), PROC(f), work(7 * N), ifail()));
    CALL(d02bbf_(PROBLEM, real_io(1e-5), whole(1), PROC(f), PROC(output), work(7 * N), ifail()));
}

static void adams(void) {
    CALL(d02cjf_(PROBLEM, PROC(f), real(1e-5), letter('M'), PROC(output), PROC(g), work(28 + 21 * N), ifail()));
    CALL(d02cjf_(PROBLEM, PROC(f), real(1e-5), letter('R'), PROC(d02cjx_), PROC(d02cjw_), work(28 + 21 * N), ifail()));
}

static void withdrawn_adams(void) {
    CALL(d02caf_(PROBLEM, real(1e-5), PROC(f), work(18 * N), ifail()));
    CALL(d02cbf_(PROBLEM, real(1e-5), whole(1), PROC(f), PROC(output), work(18 * N), ifail()));
    CALL(d02cgf_(PROBLEM, real(1e-5), real(0), whole(1), real(2), PROC(f), work(18 * N), ifail()));
    CALL(d02chf_(PROBLEM, real(1e-5), whole(2), real(0), PROC(f), PROC(g), work(18 * N), ifail()));
}

#define WORKSPACE work(STIFF_WORK), size(STIFF_WORK), ifail()

static void bdf(void) {
    CALL(d02ejf_(PROBLEM, PROC(f), PROC(jacobian), real_io(1e-5), letter('M'), PROC(output), PROC(g), WORKSPACE));
    CALL(d02ejf_(PROBLEM, PROC(f), PROC(d02ejy_), real_io(1e-5), letter('R'), PROC(d02ejx_), PROC(d02ejw_), WORKSPACE));
}

static void withdrawn_bdf(void) {
    CALL(d02eaf_(PROBLEM, real_io(1e-5), PROC(f), WORKSPACE));
    CALL(d02ebf_(PROBLEM, real_io(1e-5), whole(1), PROC(f), whole(1), PROC(jacobian), PROC(output), WORKSPACE));
    CALL(d02egf_(PROBLEM, real_io(1e-5), real(0), whole(1), real(2), PROC(f), WORKSPACE));
    CALL(d02ehf_(PROBLEM, real_io(1e-5), whole(0), real(0), PROC(f), whole(0), PROC(d02eaz_), PROC(g), WORKSPACE));
}

MAIN(CASE(runge_kutta), CASE(merson), CASE(adams), CASE(withdrawn_adams), CASE(bdf), CASE(withdrawn_bdf))
