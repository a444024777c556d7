#include "harness.h"

/* Every problem is y'' = -y with y = 0 on the left and 1 on the right. */
enum { N = 2, MESH = 32, OUTPUTS = 3, TERMS = 6 };

static void f(UNUSED double *x, double *y, double *slope) { slope[0] = value(y[1]), slope[1] = value(-y[0]); }
static void f_reordered(double *slope, double *y, double *x) { f(x, y, slope); }
static void f_continued(double *x, UNUSED double *eps, double *y, double *slope) { f(x, y, slope); }
static void matrix(UNUSED double *x, double *a) { a[0] = a[3] = value(0), a[1] = value(-1), a[2] = value(1); }
static void forcing(UNUSED double *x, double *g) { g[0] = g[1] = value(0); }
static void range(double *a, double *b) { *a = value(0), *b = value(1); }
static void range_and_match(double *a, double *b, double *r) { range(a, b), *r = value(0.5); }
static void print_nothing(void) {}

static void ends(double *left, double *right, double *p) {
    left[0] = value(0), left[1] = value(p[0]), right[0] = value(1), right[1] = value(p[1]);
}

static void residuals(double *eps, double *left, double *right, double *r) {
    r[0] = value(left[0]), r[1] = value(right[0] - *eps);
}

static double scalar_coefficient(integer *j) { return value(*j == 1 || *j == 3); }
static double system_coefficient(integer *i, integer *j) { return value(*j == 0 ? 0 : *j - *i); }
static void condition(integer *i, integer *j, double *rhs) { *j = *i == 1 ? -1 : 1, *rhs = value(*i - 1); }

#define ENDS REALS_IO(0, 1, 1, 1), REALS(0, 1, 0, 1)
#define WORKSPACE(lw, liw) work(lw), size(lw), int_work(liw), size(liw), ifail()

static void shooting(void) {
    CALL(d02agf_(real_io(0.1), REALS(1e-5, 1e-5), REALS(1e-4, 1e-4), result(REALS_IO(1, 1), N), out(OUTPUTS * N), size(N),
                 whole(N), size(OUTPUTS), PROC(f_reordered), PROC(ends), PROC(range_and_match), PROC(print_nothing),
                 work(N * N), work(1), work(9 * N), work(N), work(N), ifail()));
    CALL(d02hbf_(result(REALS_IO(1, 1), N), whole(N), REALS(1e-4, 1e-4), REALS(1e-5, 1e-5), whole(N), out(N * OUTPUTS),
                 size(OUTPUTS), PROC(f), PROC(ends), PROC(range), work(N * 31), size(31), ifail()));
}

static void simple_shooting(void) {
    CALL(d02haf_(ENDS, whole(N), real(0), real(1), real(1e-4), PROC(f), out(N * OUTPUTS), size(OUTPUTS), work(N * 34),
                 size(34), ifail()));
}

static void differences(void) {
    CALL(d02gaf_(ENDS, whole(N), real(0), real(1), real(1e-4), PROC(f), whole(MESH), work(MESH), result(work(N * MESH), 4 * N),
                 whole_io(0), WORKSPACE(26 * MESH + 24, 5 * MESH + 14)));
    CALL(d02gbf_(real(0), real(1), whole(N), real(1e-4), PROC(matrix), PROC(forcing), REALS_IO(1, 0, 0, 0),
                 REALS_IO(0, 1, 0, 0), REALS_IO(0, 1), whole(MESH), work(MESH), result(work(N * MESH), 4 * N), whole_io(0),
                 WORKSPACE(24 * MESH + 22, 5 * MESH + 2)));
}

static void continuation(void) {
    double *x = work(MESH);
    x[0] = *real(0), x[8] = *real(1);
    CALL(d02raf_(whole(N), whole(MESH), whole_io(9), whole(1), whole(0), real(1e-4), whole(0), x,
                 result(work(N * MESH), 4 * N), size(N), out(N), PROC(f_continued), PROC(residuals), fixed(0), PROC(d02gaz_),
                 PROC(d02gay_), real_io(0.5), PROC(d02gaz_), PROC(d02gax_), WORKSPACE(26 * MESH + 22, 5 * MESH + 14)));
}

static void collocation(void) {
    enum { SCALAR = 2 * (TERMS + N) * (TERMS + 1) + 7 * TERMS, SYSTEM = 2 * N * (TERMS + 1) * (N * TERMS + 1) + 7 * N * TERMS };
    CALL(d02jaf_(whole(N), PROC(scalar_coefficient), PROC(condition), real(0), real(1), whole(TERMS), whole(TERMS),
                 out(TERMS), work(SCALAR), size(SCALAR), int_work(TERMS), ifail()));
    CALL(d02jbf_(whole(N), PROC(system_coefficient), PROC(condition), real(0), real(1), whole(TERMS), whole(TERMS),
                 out(N * TERMS), size(TERMS), WORKSPACE(SYSTEM, N * (TERMS + 2))));
}

MAIN(CASE(shooting), CASE(simple_shooting), CASE(differences), CASE(continuation), CASE(collocation))
