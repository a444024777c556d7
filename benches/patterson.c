/* D01AHF beside gsl_integration_qags, and D01DAF beside one gsl_integration_qng inside another. */

#include "quadode.h"
#include "timing.h"
#include <gsl/gsl_integration.h>

enum { MOST_SUBINTERVALS = 1000 };

static const double A = 0, B = 1, TOLERANCE = 1e-9;
static gsl_integration_workspace *workspace;
static long calls;

/* Defines the same integrand for each library. */
#define INTEGRAND(name, formula)                                                                   \
    CALLBACK static double name##_gsl(double x, void *unused) {                                    \
        (void)unused;                                                                              \
        return calls++, formula;                                                                   \
    }                                                                                              \
    CALLBACK static double name(const double *at) {                                                \
        double x = *at;                                                                            \
        return calls++, formula;                                                                   \
    }

INTEGRAND(smooth, 4 / (1 + x * x))
INTEGRAND(singular, log(x) / sqrt(x))
INTEGRAND(peak, 1 / ((x - 0.3) * (x - 0.3) + 1e-6))
INTEGRAND(wave, 1 + cos(200 * x))

struct problem {
    const char *name;
    quadode_integrand *f;
    double (*gsl_f)(double, void *);
    double value;
};

static void our_single(void *context) {
    struct problem *problem = context;
    int npts, nlimit = 0, ifail = 0;
    double relerr;
    problem->value = d01ahf_(&A, &B, &TOLERANCE, &npts, &relerr, problem->f, &nlimit, &ifail);
}

static void gsl_single(void *context) {
    struct problem *problem = context;
    double error;
    gsl_integration_qags(&(gsl_function){problem->gsl_f, NULL}, A, B, 0, TOLERANCE,
                         MOST_SUBINTERVALS, workspace, &problem->value, &error);
}

CALLBACK static double lower(const double *y) { return (void)y, 0; }
CALLBACK static double upper(const double *y) { return *y; }
CALLBACK static double surface(const double *x, const double *y) { return calls++, exp(*x * *y); }
CALLBACK static double gsl_surface(double x, void *y) { return calls++, exp(x * *(double *)y); }

static void our_double(void *context) {
    struct problem *problem = context;
    int npts, ifail = 0;
    d01daf_(&A, &B, lower, upper, surface, &TOLERANCE, &problem->value, &npts, &ifail);
}

static double nested_rules(gsl_function f, double b) {
    double value, error;
    size_t count;
    gsl_integration_qng(&f, A, b, TOLERANCE, 0, &value, &error, &count);
    return value;
}

static double gsl_section(double y, void *unused) {
    (void)unused;
    return nested_rules((gsl_function){gsl_surface, &y}, y);
}

static void gsl_double(void *context) {
    ((struct problem *)context)->value = nested_rules((gsl_function){gsl_section, NULL}, B);
}

static long count_calls(const struct contender *contender) {
    calls = 0;
    contender->run(contender->context);
    return calls;
}

static void compare(struct problem ours, void (*our_run)(void *), void (*gsl_run)(void *)) {
    struct problem peer = ours;
    struct contender c[] = {{our_run, &ours, 0, 0}, {gsl_run, &peer, 0, 0}};
    race(c, COUNT(c));
    REQUIRE(fabs(ours.value / peer.value - 1) < 2 * TOLERANCE);
    printf("| %s | %ld | %s | %ld | %s | %.2f |\n", ours.name, count_calls(&c[0]),
           duration(c[0].seconds).text, count_calls(&c[1]), duration(c[1].seconds).text,
           c[1].seconds / c[0].seconds);
}

int main(void) {
    const struct problem problems[] = {
        {"D01AHF, 4/(1 + x²)", smooth, smooth_gsl, 0},
        {"D01AHF, log(x)/√x", singular, singular_gsl, 0},
        {"D01AHF, a peak of width 0.001", peak, peak_gsl, 0},
        {"D01AHF, 1 + cos(200x)", wave, wave_gsl, 0},
    };
    workspace = gsl_integration_workspace_alloc(MOST_SUBINTERVALS);
    puts("| problem | calls | time | GSL's calls | GSL's time | speed-up |");
    puts("|---|---|---|---|---|---|");
    for (int i = 0; i < COUNT(problems); i++) compare(problems[i], our_single, gsl_single);
    compare((struct problem){.name = "D01DAF, exp(xy) on a triangle"}, our_double, gsl_double);
    gsl_integration_workspace_free(workspace);
    return 0;
}
