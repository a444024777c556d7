/* One integration, by either library. */

#ifndef RUN_H
#define RUN_H

#include "problems.h"
#include "work_precision.h"

struct run {
    const struct problem *problem;
    int dassl;          /* D02MVF in place of D02NVF */
    int by_differences; /* the sparse Jacobian from JCEVAL = 'S', not 'F' */
    double *solution;   /* if not null, receives the solution, and no error is computed */
    long factor_entries, integers; /* set by the sparse solvers */
};

/* The callbacks find the problem here, as a Fortran program's would in COMMON. */
static const struct problem *current;
static long evaluations;

/* Makes the run current, and returns its initial values on the heap. */
static inline double *begin(const struct run *run) {
    current = run->problem, evaluations = 0;
    double *y = allocate(current->n, sizeof *y);
    current->start(current->n, y);
    return y;
}

static inline struct outcome finish(const struct run *run, double *y, int succeeded) {
    double error = !succeeded ? NAN : run->solution ? 0 : error_of(current, y);
    if (run->solution) memcpy(run->solution, y, current->n * sizeof *y);
    free(y);
    return (struct outcome){error, evaluations};
}

static inline void evaluate(const double *y, double *f) {
    evaluations++;
    current->f(current->n, y, f);
}

/* f - A y', where A is the identity with zeros for the algebraic equations. */
static inline void residual(const double *y, const double *slope, double *r) {
    evaluate(y, r);
    for (int i = 0; i < current->n - current->algebraic; i++) r[i] -= slope[i];
}

#endif
