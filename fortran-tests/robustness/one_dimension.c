#include "harness.h"

enum { PARTS = 30, LW = 4 * PARTS };

static double f(double *x) { return value(exp(-fabs(*x - 0.3))); }
static double smooth(double *x) { return value(1 / (2 + *x * *x)); }

static void batch(double *x, double *values, integer *n) {
    for (int i = 0; i < *n; i++) values[i] = f(&x[i]);
}

#define RANGE real(0.1), real(1)
#define RESULTS real(1e-9), real(1e-5), out(1), out(1)
#define WORKSPACE(lw, liw) work(lw), size(lw), int_work(liw), size(liw), ifail()

static void adaptive(void) {
    CALL(d01ajf_(PROC(f), RANGE, RESULTS, WORKSPACE(LW, PARTS)));
    CALL(d01akf_(PROC(f), RANGE, RESULTS, WORKSPACE(LW, PARTS)));
    CALL(d01alf_(PROC(f), RANGE, whole(1), REALS(0.3), RESULTS, WORKSPACE(14, 7)));
    CALL(d01amf_(PROC(f), real(0.1), whole(1), RESULTS, WORKSPACE(LW, PARTS)));
    CALL(d01atf_(PROC(batch), RANGE, RESULTS, WORKSPACE(LW, PARTS)));
    CALL(d01auf_(PROC(batch), RANGE, whole(3), RESULTS, WORKSPACE(LW, PARTS)));
    CALL(d01ajf_(PROC(smooth), RANGE, RESULTS, WORKSPACE(4, 1)));
    CALL(d01bdf_(PROC(smooth), RANGE, RESULTS));
}

static void weighted(void) {
    CALL(d01anf_(PROC(f), RANGE, real(30), whole(2), RESULTS, WORKSPACE(LW, 2 * PARTS)));
    CALL(d01apf_(PROC(f), RANGE, real(-0.5), real(0.5), whole(4), RESULTS, WORKSPACE(LW, PARTS)));
    CALL(d01aqf_(PROC(f), RANGE, real(0.7), RESULTS, WORKSPACE(LW, PARTS)));
    CALL(d01asf_(PROC(smooth), real(0.1), real(2), whole(1), real(1e-4), out(1), out(1), size(12),
                 int_work(1), work(12), work(12), int_work(12), WORKSPACE(LW, 2 * PARTS)));
}

static void patterson(void) {
    double *alpha = work(390);
    FUNCTION(d01ahf_(RANGE, real(1e-6), int_work(1), out(1), PROC(f), whole(5000), ifail()));
    CALL(d01arf_(RANGE, PROC(smooth), real(1e-8), real(1e-8), whole(9), whole(1), out(1), out(1),
                 int_work(1), alpha, ifail()));
    CALL(d01arf_(real(0.2), real(0.7), PROC(smooth), real(0), real(0), whole(9), whole(2), work(1),
                 out(1), int_work(1), alpha, ifail()));
}

static void stored_rules(void) {
    void *rules[] = {d01baw_, d01bax_, d01bay_, d01baz_};
    for (size_t i = 0; i < COUNT(rules); i++) {
        FUNCTION(d01baf_(rules[i], RANGE, whole(8), PROC(smooth), ifail()));
        CALL(d01bbf_(rules[i], RANGE, whole(i % 2), size(6), out(6), out(6), ifail()));
    }
}

static void computed_rules(void) {
    for (int type = -5; type <= 5; type++)
        CALL(d01bcf_(whole(type), RANGE, real(0.5), real(2.5), size(6), out(6), out(6), ifail()));
}

static void data_and_series(void) {
    CALL(d01gaf_(REALS(0, 1, 2, 4, 5), REALS(1, 3, 2, 5, 4), size(5), out(1), out(1), ifail()));
    CALL(e02akf_(whole(3), RANGE, REALS(2, 1, 0.5), whole(1), size(3), real(0.4), out(1), ifail()));
    CALL(e02ahf_(whole(3), RANGE, REALS(2, 1, 0.5), whole(1), size(3), out(1), out(3), whole(1), size(3), ifail()));
}

MAIN(CASE(adaptive), CASE(weighted), CASE(patterson), CASE(stored_rules), CASE(computed_rules), CASE(data_and_series))
