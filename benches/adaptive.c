/* D01AJF and D01AKF beside GSL's QAGS and QAG, and beside the same callbacks in a bare loop. */

#define RACE_SECONDS 2.0
#include "timing.h"
#include <gsl/gsl_integration.h>
#include <quadode.h>

enum { MOST_SUBINTERVALS = 200000, MOST_POINTS = 61 * 2 * MOST_SUBINTERVALS };

static double frequency;

/* One formula, behind each library's kind of callback. */
#define INTEGRAND(name, formula)                                                                   \
    CALLBACK static double name##_gsl(double x, void *unused) { return (void)unused, (formula); }  \
    CALLBACK static double name(const double *point) {                                             \
        double x = *point;                                                                         \
        return (formula);                                                                          \
    }

INTEGRAND(cheap, 1 / (1 + x * x))
INTEGRAND(singular, sqrt(x) * log(x))
INTEGRAND(manual, x * sin(30 * x) / sqrt(1 - x * x / (4 * M_PI * M_PI)))
INTEGRAND(wave, sin(frequency * x))

struct problem {
    const char *name;
    quadode_integrand *f;
    double (*f_gsl)(double, void *);
    double b, tolerance;
    double frequency; /* not zero for D01AKF */
};

static double w[4 * MOST_SUBINTERVALS], our_result, their_result;
static quadode_int iw[MOST_SUBINTERVALS];
static gsl_integration_workspace *workspace;

static void run_quadode(void *context) {
    const struct problem *p = context;
    const double zero = 0;
    const quadode_int lw = COUNT(w), liw = COUNT(iw);
    quadode_int ifail = 0;
    double error;
    (p->frequency ? d01akf_ : d01ajf_)(p->f, &zero, &p->b, &zero, &p->tolerance, &our_result,
                                       &error, w, &lw, iw, &liw, &ifail);
}

/* GSL's workspace is allocated once, outside the timing. */
static void run_gsl(void *context) {
    const struct problem *p = context;
    gsl_function f = {p->f_gsl, NULL};
    double error;
    if (p->frequency)
        gsl_integration_qag(&f, 0, p->b, 0, p->tolerance, MOST_SUBINTERVALS, GSL_INTEG_GAUSS61,
                            workspace, &their_result, &error);
    else
        gsl_integration_qags(&f, 0, p->b, 0, p->tolerance, MOST_SUBINTERVALS, workspace,
                             &their_result, &error);
}

static double points[MOST_POINTS];
static int point_count;
static quadode_integrand *recorded;

static double record(const double *x) { return recorded(&(double){points[point_count++] = *x}); }

static void run_floor(void *context) {
    quadode_integrand *f = ((const struct problem *)context)->f;
    for (int i = 0, count = point_count; i < count; i++) f(&points[i]);
}

/* Prints a row, and returns the speed-up. */
static double compare(struct problem problem) {
    frequency = problem.frequency;
    struct problem recording = problem;
    recorded = problem.f, recording.f = record, point_count = 0;
    run_quadode(&recording);

    struct contender c[] = {{.run = run_quadode, .context = &problem},
                            {.run = run_gsl, .context = &problem},
                            {.run = run_floor, .context = &problem}};
    race(c, COUNT(c));
    REQUIRE(fabs(our_result - their_result) <= problem.tolerance * fabs(their_result));
    printf("| %s | %s | %d / %zu | %s | %s | %s | %.2f | %.2f |\n", frequency ? "D01AKF" : "D01AJF",
           problem.name, (int)iw[0], workspace->size, duration(c[0].seconds).text,
           duration(c[1].seconds).text, duration(c[2].seconds).text, c[1].seconds / c[0].seconds,
           c[0].seconds / c[2].seconds);
    return c[1].seconds / c[0].seconds;
}

int main(void) {
    workspace = gsl_integration_workspace_alloc(MOST_SUBINTERVALS);
    puts("| routine | integrand | subintervals, ours / GSL | quadode | GSL | floor "
         "| speed-up over GSL | time over floor |\n|---|---|---|---|---|---|---|---|");
    double general[] = {
        compare((struct problem){"1/(1 + x²) on [0, 1]", cheap, cheap_gsl, 1, 1e-10, 0}),
        compare((struct problem){"√x ln x on [0, 1]", singular, singular_gsl, 1, 1e-10, 0}),
        compare((struct problem){"the manual's example", manual, manual_gsl, 2 * M_PI, 1e-4, 0}),
    };
    compare((struct problem){"sin(10⁵ x) on [0, 1]", wave, wave_gsl, 1, 1e-5, 1e5});
    compare((struct problem){"sin(4·10⁵ x) on [0, 1]", wave, wave_gsl, 1, 1e-5, 4e5});
    printf("\nGeometric mean of D01AJF's speed-ups: %.2f.\n", geometric_mean(general, COUNT(general)));
    gsl_integration_workspace_free(workspace);
}
