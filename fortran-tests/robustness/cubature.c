#include "harness.h"

static double f(UNUSED integer *n, double *x) { return value(1 / (1 + x[0] * x[0] + x[1] * x[1])); }
static double of_pair(double *x, double *y) { return f(NULL, (double[]){*x, *y}); }
static double lower(void) { return value(0); }
static double upper(double *y) { return value(1 / (1 + *y * *y)); }

static void pair(integer *n, double *x, UNUSED integer *count, double *values) {
    values[0] = f(n, x);
    values[1] = value(cos(x[1]));
}

static void region(UNUSED integer *n, UNUSED double *x, UNUSED integer *j, double *c, double *d) {
    *c = value(0), *d = value(1);
}

static void batch(UNUSED integer *n, double *x, double *values, integer *m) {
    for (int i = 0; i < *m; i++) values[i] = of_pair(&x[i], &x[*m + i]);
}

static void regions(integer *n, double *x, integer *j, double *c, double *d, integer *m) {
    for (int i = 0; i < *m; i++) region(n, x, j, &c[i], &d[i]);
}

#define BOX size(2), REALS(0.1, 0), REALS(1, 2)

static void products(void) {
    CALL(d01daf_(real(0.1), real(1), PROC(lower), PROC(upper), PROC(of_pair), real(1e-5), out(1), int_work(1), ifail()));
    FUNCTION(d01fbf_(whole(2), WHOLES(2, 1), size(3), REALS(0.5, 0.5, 1), REALS(0.2, 0.8, 0.5), PROC(f), ifail()));
}

static void simplex(void) {
    double *vertex = work(3 * 6), *values = work(4);
    integer *order = whole_io(0);
    memcpy(vertex, REALS(0, 1, 0, 0, 0, 1), 6 * sizeof(double));
    CALL(d01paf_(whole(2), vertex, size(3), size(6), PROC(f), order, size(2), result(values, 2), out(1), ifail()));
    CALL(d01paf_(whole(2), vertex, size(3), size(6), PROC(f), order, size(4), result(values, 4), out(1), ifail()));
}

static void adaptive(void) {
    enum { LEAST = 8 * 2 + 11 * 2 + 3 };
    double *state = work(LEAST), *values = work(2), *errors = work(2);
    CALL(d01fcf_(BOX, size_io(0), whole(5000), PROC(f), real(1e-4), out(1), size(8), work(8), out(1), ifail()));
    CALL(d01eaf_(BOX, size_io(0), whole(5000), whole(2), PROC(pair), real(1e-9), real(1e-2), size(LEAST), state,
                 result(values, 2), result(errors, 2), ifail()));
    CALL(d01eaf_(BOX, size_io(-1), whole(5000), whole(2), PROC(pair), real(1e-9), real(1e-4), size(LEAST), state,
                 result(values, 2), result(errors, 2), ifail()));
}

static void spheres(void) {
    CALL(d01fdf_(size(2), PROC(f), real(1.5), PROC(d01fdv_), whole(200), real(0.8), real(1.5), out(1), int_work(1), ifail()));
    CALL(d01fdf_(size(2), PROC(f), real(-1), PROC(region), size(200), real(0.8), real(1.5), out(1), int_work(1), ifail()));
    CALL(d01jaf_(PROC(f), whole(2), real(1), real(1e-3), real(1e-3), whole(0), whole(0), out(1), out(1), int_work(1), ifail()));
}

static void monte_carlo(void) {
    for (int length = 20; length <= 200; length += 180)
        CALL(d01gbf_(BOX, size_io(0), size(2000), PROC(f), real(0.1), out(1), size(length), work(length), out(1), ifail()));
}

static void lattices(void) {
    CALL(d01gcf_(whole(2), PROC(f), PROC(region), size(1), out(2), size(2), whole(0), out(1), out(1), ifail()));
    CALL(d01gcf_(whole(2), PROC(f), PROC(region), size(89), REALS_IO(1, 55), size(2), whole(1), out(1), out(1), ifail()));
    CALL(d01gdf_(whole(2), PROC(batch), PROC(regions), size(89), REALS_IO(1, 55), size(2), whole(0), out(1), out(1), ifail()));
}

static void lattice_searches(void) {
    CALL(d01gyf_(size(3), whole(101), out(3), ifail()));
    CALL(d01gzf_(size(3), whole(13), whole(5), out(3), ifail()));
}

static void random_numbers(void) {
    CALL(g05cbf_(whole(7)));
    if (!(g05caf_(work(1)) > 0)) reject("g05caf", "is not positive");
    CALL(g05ccf_());
}

MAIN(CASE(products), CASE(simplex), CASE(adaptive), CASE(spheres), RANDOM_CASE(monte_carlo), RANDOM_CASE(lattices),
     CASE(lattice_searches), RANDOM_CASE(random_numbers))
