#include "harness.h"

enum { N = 2 };

static void f(UNUSED double *t, double *y, double *slope) { slope[0] = value(y[1]), slope[1] = value(-y[0]); }
static void force(UNUSED integer *n, double *t, double *y, double *second) { f(t, y, second); }

static void nystrom(bool high) {
    integer length = 16 + (high ? 20 : 11) * N;
    double *state = work(length), *t = real_io(0.5), *y = REALS_IO(1, 0), *slope = REALS_IO(0, 1);
    output_count = 0;
    CALL(d02lxf_(whole(N), real(0), real(1e-6), REALS(1e-6, 1e-6), REALS(0, 1e-6), whole(1000), flag_io(1), fixed(0),
                 fixed(high), state, size(length), ifail()));
    CALL(d02laf_(PROC(force), whole(N), result(t, 1), real(3), result(y, N), result(slope, N), out(N), state,
                 size(length), ifail()));
    CALL(d02lyf_(whole(N), out(1), out(1), out(1), int_work(1), int_work(1), int_work(1), out(N), out(N), state,
                 size(length), ifail()));
    if (!high) CALL(d02lzf_(whole(N), real(*t), y, slope, whole(N), real(*t - 1e-6), out(N), out(N), state, size(length), ifail()));
}

static void nystrom_low(void) { nystrom(false); }
static void nystrom_high(void) { nystrom(true); }

static double *set_up(int method, char task, bool assess, integer length) {
    double *state = work(length);
    CALL(d02pvf_(whole(N), real(0.5), REALS(1, 0), real(3), real(1e-4), REALS(1e-6, 1e-6), whole(method), letter(task),
                 fixed(assess), real(0), state, size(length), ifail()));
    return state;
}

static void to_a_point(void) {
    static const integer words[3][2] = {{10, 15}, {20, 32}, {16, 21}};
    for (int method = 1; method <= 3; method++)
        for (int assess = 0; assess <= 1; assess++) {
            double *state = set_up(method, 'U', assess, words[method - 1][assess] * N);
            CALL(d02pcf_(PROC(f), real(2), out(1), out(N), out(N), out(N), state, ifail()));
            if (assess) CALL(d02pzf_(out(N), out(1), out(1), state, ifail()));
        }
}

static void step_by_step(void) {
    for (int method = 1; method <= 2; method++) {
        integer length = method == 1 ? 1 : 6 * N;
        double *state = set_up(method, 'C', false, (method == 1 ? 10 : 14) * N), *t = out(1);
        CALL(d02pdf_(PROC(f), t, out(N), out(N), state, ifail()));
        CALL(d02pxf_(real(*t), letter('B'), whole(N), out(N), out(N), PROC(f), state, work(length), size(length), ifail()));
        CALL(d02pwf_(real(4), ifail()));
        CALL(d02pdf_(PROC(f), out(1), out(N), out(N), state, ifail()));
        CALL(d02pyf_(int_work(1), int_work(1), out(1), int_work(1), out(1), ifail()));
    }
}

MAIN(CASE(nystrom_low), CASE(nystrom_high), CASE(to_a_point), CASE(step_by_step))
