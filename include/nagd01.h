/* Adaptive quadrature, as in NAG's C Library. Each function has an older form without `comm`.
 *
 * The arrays in `qp` are allocated by the call, and the caller releases them with NAG_FREE. After an
 * error in the arguments, or NE_ALLOC_FAIL, they are null. */

#ifndef NAGD01_H
#define NAGD01_H

#include "nag.h"

#ifdef __cplusplus
extern "C" {
#endif

#define QUADODE_RESULTS                                                                            \
    double epsabs, double epsrel, Integer max_num_subint, double *result, double *abserr,          \
        Nag_QuadProgress *qp

/* A finite interval, allowing for singularities. */
void d01sjc(double (*f)(double x, Nag_User *comm), double a, double b,
    QUADODE_RESULTS, Nag_User *comm, NagError *fail);
void d01ajc(double (*f)(double x), double a, double b,
    QUADODE_RESULTS, NagError *fail);

/* A finite interval, for an oscillating integrand. */
void d01skc(double (*f)(double x, Nag_User *comm), double a, double b,
    QUADODE_RESULTS, Nag_User *comm, NagError *fail);
void d01akc(double (*f)(double x), double a, double b,
    QUADODE_RESULTS, NagError *fail);

/* A finite interval, with break-points. */
void d01slc(double (*f)(double x, Nag_User *comm), double a, double b, Integer nbrkpts,
    const double brkpts[],
    QUADODE_RESULTS, Nag_User *comm, NagError *fail);
void d01alc(double (*f)(double x), double a, double b, Integer nbrkpts,
    const double brkpts[],
    QUADODE_RESULTS, NagError *fail);

/* An infinite interval. */
void d01smc(double (*f)(double x, Nag_User *comm), Nag_BoundInterval boundinf, double bound,
    QUADODE_RESULTS, Nag_User *comm, NagError *fail);
void d01amc(double (*f)(double x), Nag_BoundInterval boundinf, double bound,
    QUADODE_RESULTS, NagError *fail);

/* A finite interval, with a cosine or sine weight. */
void d01snc(double (*f)(double x, Nag_User *comm), double a, double b, double omega,
    Nag_TrigTransform wt_func,
    QUADODE_RESULTS, Nag_User *comm, NagError *fail);
void d01anc(double (*f)(double x), double a, double b, double omega,
    Nag_TrigTransform wt_func,
    QUADODE_RESULTS, NagError *fail);

/* A finite interval, with algebraic and logarithmic end-point weights. */
void d01spc(double (*f)(double x, Nag_User *comm), double a, double b, double alfa, double beta,
    Nag_QuadWeight wt_func,
    QUADODE_RESULTS, Nag_User *comm, NagError *fail);
void d01apc(double (*f)(double x), double a, double b, double alfa, double beta,
    Nag_QuadWeight wt_func,
    QUADODE_RESULTS, NagError *fail);

/* A Cauchy principal value. */
void d01sqc(double (*f)(double x, Nag_User *comm), double a, double b, double c,
    QUADODE_RESULTS, Nag_User *comm, NagError *fail);
void d01aqc(double (*f)(double x), double a, double b, double c,
    QUADODE_RESULTS, NagError *fail);

/* A half-line, with a cosine or sine weight. */
void d01ssc(double (*g)(double x, Nag_User *comm), double a, double omega,
    Nag_TrigTransform wt_func, Integer maxintervals, Integer maxsubint_per_int, double epsabs,
    double *result, double *abserr, Nag_QuadSubProgress *qpsub, Nag_User *comm, NagError *fail);
void d01asc(double (*g)(double x), double a, double omega,
    Nag_TrigTransform wt_func, Integer maxintervals, Integer maxsubint_per_int, double epsabs,
    double *result, double *abserr, Nag_QuadSubProgress *qpsub, NagError *fail);

#undef QUADODE_RESULTS

#ifdef __cplusplus
}
#endif

#endif
