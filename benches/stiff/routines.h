/* Our routines, called as a program would call them, with every option at its default. */

#ifndef ROUTINES_H
#define ROUTINES_H

#include "run.h"

#include <quadode.h>

#define INT(value) (&(int){value})
#define REAL(value) (&(double){value})

enum { NOISY = -1, MAXORD = 5, NY2DIM = MAXORD + 3, INFORM_LEN = 23 };
/* Room for the sparse factors, for each equation. Pages that are not used cost nothing. */
enum { SPARSE_REALS = 200, SPARSE_INTEGERS = 60 };

CALLBACK static void driver_f(const double *t UNUSED, const double *y, double *f) { evaluate(y, f); }

CALLBACK static void driver_jacobian(const double *t UNUSED, const double *y, double *matrix) {
    memset(matrix, 0, current->n * current->n * sizeof *matrix);
    current->jacobian(current->n, y, matrix);
}

static struct outcome d02ejf(void *context, double tolerance) {
    double *y = begin(context);
    int n = current->n, length = (12 + n) * n + 50, ifail = NOISY;
    double w[length];
    REQUIRE(current->atol_ratio == 0 || current->atol_ratio == 1);
    d02ejf_(REAL(0), &current->end, &n, y, driver_f, driver_jacobian, &tolerance,
            current->atol_ratio == 0 ? "R" : "M", d02ejx_, d02ejw_, w, &length, &ifail);
    return finish(context, y, ifail == 0);
}

CALLBACK static void fcn(const int *n UNUSED, const double *t UNUSED, const double *y, double *f,
                         int *ires UNUSED) {
    evaluate(y, f);
}

CALLBACK static void resid(const int *n, const double *t UNUSED, const double *y, const double *slope,
                           double *r, int *ires) {
    if (*ires != -1)
        residual(y, slope, r);
    else
        for (int i = 0; i < *n; i++) r[i] = i < *n - current->algebraic ? -slope[i] : 0;
}

CALLBACK static void full_jac(const int *order, const double *t UNUSED, const double *y, const double *h,
                              const double *d, double *p) {
    int n = *order;
    double scale = -*h * *d;
    current->jacobian(n, y, p);
    for (int k = 0; k < n * n; k++) p[k] *= scale;
    for (int i = 0; i < n - current->algebraic; i++) p[i * n + i] += 1;
}

CALLBACK static void implicit_jac(const int *n, const double *t, const double *y, const double *slope UNUSED,
                                  const double *h, const double *d, double *p) {
    full_jac(n, t, y, h, d, p);
}

CALLBACK static void column_jac(const int *n, const double *t UNUSED, const double *y, const double *h,
                                const double *d, const int *j, double *column) {
    int rows[MOST_IN_COLUMN];
    double values[MOST_IN_COLUMN];
    int count = current->column(*n, y, *j - 1, rows, values);
    for (int k = 0; k < count; k++) column[rows[k]] = (rows[k] == *j - 1) - *h * *d * values[k];
}

/* The arguments that the integrators of D02M-N share. */
struct arguments {
    int n, nwkjac, njcpvt, ifail, inform[INFORM_LEN], *jacpvt;
    double t, tout, rtol, atol, *y, *ydot, *rwork, *ysave, *wkjac;
};

/* Allocates them, with WKJAC and JACPVT of so many elements for each equation, and sets up the method. */
static struct arguments set_up(const struct run *run, double tolerance, int reals, int integers) {
    int n = run->problem->n;
    struct arguments a = {
        .n = n, .nwkjac = reals * n, .njcpvt = integers * n, .ifail = NOISY,
        .tout = run->problem->end, .rtol = tolerance, .atol = absolute_tolerance(run->problem, tolerance),
        .y = begin(run), .ydot = allocate(n, sizeof(double)), .rwork = allocate(50 + 4 * n, sizeof(double)),
        .ysave = allocate(NY2DIM * n, sizeof(double)), .wkjac = allocate(reals * n, sizeof(double)),
        .jacpvt = allocate(integers * n, sizeof(int)),
    };
    double constants[6] = {0};
    if (run->dassl)
        d02mvf_(&n, INT(NY2DIM), INT(MAXORD), constants, REAL(0), REAL(0), REAL(0), REAL(0), INT(0), INT(0),
                "Average", a.rwork, INT(0));
    else
        d02nvf_(&n, INT(NY2DIM), INT(MAXORD), "Newton", INT(0), constants, REAL(0), REAL(0), REAL(0), REAL(0),
                INT(0), INT(0), "Average", a.rwork, INT(0));
    return a;
}

static struct outcome conclude(const struct run *run, struct arguments *a) {
    free(a->ydot), free(a->rwork), free(a->ysave), free(a->wkjac), free(a->jacpvt);
    return finish(run, a->y, a->ifail == 0);
}

#define LEADING(a) &a.n, &a.n, &a.t, &a.tout, a.y, a.ydot, a.rwork, &a.rtol, &a.atol, INT(1), a.inform
#define TRAILING(a) INT(1), INT(0), &a.ifail

static struct outcome d02nbf(void *context, double tolerance) {
    const struct run *run = context;
    struct arguments a = set_up(run, tolerance, run->problem->n + 1, 1);
    d02nsf_(&a.n, &a.n, "Analytical", &a.nwkjac, a.rwork, INT(0));
    d02nbf_(LEADING(a), fcn, a.ysave, INT(NY2DIM), full_jac, a.wkjac, &a.nwkjac, d02nby_, TRAILING(a));
    return conclude(run, &a);
}

static struct outcome d02ngf(void *context, double tolerance) {
    const struct run *run = context;
    struct arguments a = set_up(run, tolerance, run->problem->n + 1, 1);
    int lderiv[2] = {1, 1};
    evaluate(a.y, a.ydot);
    d02nsf_(&a.n, &a.n, current->jacobian ? "Analytical" : "Numerical", &a.nwkjac, a.rwork, INT(0));
    d02ngf_(LEADING(a), resid, a.ysave, INT(NY2DIM), implicit_jac, a.wkjac, &a.nwkjac, d02nby_, lderiv, TRAILING(a));
    return conclude(run, &a);
}

static struct outcome d02ncf(void *context, double tolerance) {
    const struct run *run = context;
    int half = run->problem->half_band;
    struct arguments a = set_up(run, tolerance, 3 * half + 1, 1);
    d02ntf_(&a.n, &a.n, "Numerical", &half, &half, &a.nwkjac, &a.njcpvt, a.rwork, INT(0));
    d02ncf_(LEADING(a), fcn, a.ysave, INT(NY2DIM), d02ncz_, a.wkjac, &a.nwkjac, a.jacpvt, &a.njcpvt, d02nby_, TRAILING(a));
    return conclude(run, &a);
}

static void set_up_pattern(struct arguments *a, const char *jceval) {
    int *ia = allocate(a->n + 1, sizeof *ia), *ja = allocate(MOST_IN_COLUMN * a->n, sizeof *ja), count = 0;
    double values[MOST_IN_COLUMN];
    for (int j = 0; j < a->n; j++) {
        ia[j] = count + 1;
        count += current->column(a->n, a->y, j, ja + count, values);
    }
    ia[a->n] = count + 1;
    for (int k = 0; k < count; k++) ja[k]++;
    d02nuf_(&a->n, &a->n, jceval, &a->nwkjac, ia, INT(a->n + 1), ja, &count, a->jacpvt, &a->njcpvt, REAL(0),
            REAL(0.1), REAL(1e-4), INT(1), INT(0), a->rwork, INT(0));
    free(ia), free(ja);
}

static struct outcome d02ndf(void *context, double tolerance) {
    struct run *run = context;
    struct arguments a = set_up(run, tolerance, SPARSE_REALS, SPARSE_INTEGERS);
    set_up_pattern(&a, run->by_differences ? "Structural" : "Full");
    d02ndf_(LEADING(a), fcn, a.ysave, INT(NY2DIM), column_jac, a.wkjac, &a.nwkjac, a.jacpvt, &a.njcpvt, d02nby_, TRAILING(a));
    int integers, reals;
    d02nxf_(INT(1), &integers, INT(0), &reals, INT(0), INT(0), INT(0), INT(0), INT(0), INT(0), INT(1), INT(0), a.inform);
    run->factor_entries = reals - a.n, run->integers = integers;
    return conclude(run, &a);
}

#endif
