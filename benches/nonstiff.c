/* D02BJF, D02CJF and D02PCF beside GSL's Runge-Kutta pairs and CVODE's Adams method. */

#include "work_precision.h"
#include <cvode/cvode.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <nvector/nvector_serial.h>
#include <quadode.h>
#include <string.h>
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>

enum { MASSES = 500, MOST = 2 * MASSES, RESTARTS = 1000000 };

static long evaluations;

static inline void arenstorf(const double *restrict y, double *restrict f) {
    const double moon = 0.012277471, earth = 1 - moon;
    double a = y[0] + moon, b = y[0] - earth;
    double r = a * a + y[1] * y[1], s = b * b + y[1] * y[1];
    r = earth / (r * sqrt(r));
    s = moon / (s * sqrt(s));
    f[0] = y[2];
    f[1] = y[3];
    f[2] = y[0] + 2 * y[3] - r * a - s * b;
    f[3] = y[1] - 2 * y[2] - (r + s) * y[1];
}

static inline void lorenz(const double *restrict y, double *restrict f) {
    f[0] = 10 * (y[1] - y[0]);
    f[1] = y[0] * (28 - y[2]) - y[1];
    f[2] = y[0] * y[1] - 8.0 / 3 * y[2];
}

/* Unit masses and springs between two walls: displacements, then velocities. */
static inline void chain(const double *restrict y, double *restrict f) {
    memcpy(f, y + MASSES, MASSES * sizeof *f);
    f[MASSES] = y[1] - 2 * y[0];
    for (int i = 1; i < MASSES - 1; i++) f[MASSES + i] = y[i - 1] - 2 * y[i] + y[i + 1];
    f[MOST - 1] = y[MASSES - 2] - 2 * y[MASSES - 1];
}

static inline void kepler(const double *restrict y, double *restrict f) {
    double r = y[0] * y[0] + y[1] * y[1], pull = -1 / (r * sqrt(r));
    f[0] = y[2];
    f[1] = y[3];
    f[2] = pull * y[0];
    f[3] = pull * y[1];
}

/* The same right-hand side, in the form that each library calls. */
#define CALLBACKS(name)                                                                            \
    CALLBACK static void name##_ours(const double *, const double *y, double *f) {                 \
        evaluations++, name(y, f);                                                                 \
    }                                                                                              \
    CALLBACK static int name##_gsl(double, const double *y, double *f, void *) {                   \
        return evaluations++, name(y, f), 0;                                                       \
    }                                                                                              \
    CALLBACK static int name##_cvode(double, N_Vector y, N_Vector f, void *) {                     \
        return evaluations++, name(NV_DATA_S(y), NV_DATA_S(f)), 0;                                 \
    }
CALLBACKS(arenstorf)
CALLBACKS(lorenz)
CALLBACKS(chain)
CALLBACKS(kepler)
#define SYSTEM(name, size) .n = size, .ours = name##_ours, .gsl = name##_gsl, .cvode = name##_cvode

struct problem {
    const char *name;
    int n;
    void (*ours)(const double *, const double *, double *);
    int (*gsl)(double, const double *, double *, void *);
    CVRhsFn cvode;
    double end;
    long legs; /* the range is cut into so many separate integrations */
    double start[MOST], exact[MOST];
};

static double y[MOST], work[32 * MOST];
static SUNContext sundials;

static void begin(const struct problem *p) {
    evaluations = 0;
    memcpy(y, p->start, (size_t)p->n * sizeof *y);
}

static double leg_end(const struct problem *p, long leg) {
    return p->end * (double)leg / (double)p->legs;
}

static struct outcome finish(const struct problem *p) {
    double error = 0;
    for (int i = 0; i < p->n; i++) {
        double difference = fabs(y[i] - p->exact[i]);
        if (!(difference <= error)) error = difference;
    }
    return (struct outcome){error, evaluations};
}

static struct outcome simple_driver(__typeof__(d02bjf_) driver, const struct problem *p, double tol) {
    begin(p);
    double x = 0;
    for (long leg = 1; leg <= p->legs; leg++) {
        double end = leg_end(p, leg);
        int ifail = 0;
        driver(&x, &end, &p->n, y, p->ours, &tol, "M", d02bjx_, d02bjw_, work, &ifail);
    }
    return finish(p);
}

static struct outcome d02bjf(void *p, double tol) { return simple_driver(d02bjf_, p, tol); }
static struct outcome d02cjf(void *p, double tol) { return simple_driver(d02cjf_, p, tol); }

static struct outcome d02pcf(void *context, double tol) {
    const struct problem *p = context;
    static double thresholds[MOST], slope[MOST], largest[MOST];
    const int high_order = 3, assess = 0, length = COUNT(work);
    const double start = 0, automatic = 0;
    begin(p);
    for (int i = 0; i < p->n; i++) thresholds[i] = 1;
    int ifail = 0;
    d02pvf_(&p->n, &start, y, &p->end, &tol, thresholds, &high_order, "U", &assess, &automatic, work,
            &length, &ifail);
    for (double x = start; x != p->end;) {
        ifail = 1;
        d02pcf_(p->ours, &p->end, &x, y, slope, largest, work, &ifail);
        REQUIRE(ifail == 0 || ifail == 3); /* 3 only says that much work has been done */
    }
    return finish(p);
}

static struct outcome gsl(const gsl_odeiv2_step_type *pair, const struct problem *p, double tol) {
    begin(p);
    gsl_odeiv2_system system = {p->gsl, NULL, (size_t)p->n, NULL};
    gsl_odeiv2_driver *driver = gsl_odeiv2_driver_alloc_y_new(&system, pair, 1e-2, tol, tol);
    double x = 0;
    for (long leg = 1; leg <= p->legs; leg++) {
        gsl_odeiv2_driver_reset(driver);
        REQUIRE(gsl_odeiv2_driver_apply(driver, &x, leg_end(p, leg), y) == GSL_SUCCESS);
    }
    gsl_odeiv2_driver_free(driver);
    return finish(p);
}

static struct outcome rkck(void *p, double tol) { return gsl(gsl_odeiv2_step_rkck, p, tol); }
static struct outcome rk8pd(void *p, double tol) { return gsl(gsl_odeiv2_step_rk8pd, p, tol); }

static struct outcome cvode(void *context, double tol) {
    const struct problem *p = context;
    begin(p);
    N_Vector state = N_VMake_Serial(p->n, y, sundials);
    void *solver = CVodeCreate(CV_ADAMS, sundials);
    SUNNonlinearSolver iteration = SUNNonlinSol_FixedPoint(state, 0, sundials);
    double x = 0;
    REQUIRE(!CVodeInit(solver, p->cvode, x, state) && !CVodeSStolerances(solver, tol, tol));
    REQUIRE(!CVodeSetNonlinearSolver(solver, iteration) && !CVodeSetMaxNumSteps(solver, -1));
    for (long leg = 1; leg <= p->legs; leg++) {
        if (leg > 1) REQUIRE(!CVodeReInit(solver, x, state));
        REQUIRE(CVode(solver, leg_end(p, leg), state, &x, CV_NORMAL) == CV_SUCCESS);
    }
    CVodeFree(&solver);
    SUNNonlinSolFree(iteration);
    N_VDestroy(state);
    return finish(p);
}

/* The Lorenz system by its Taylor series, in extended precision. */
static void solve_lorenz(struct problem *p) {
    enum { STEPS = 2000, DEGREE = 24 };
    long double c[DEGREE + 1][3] = {{p->start[0], p->start[1], p->start[2]}};
    long double h = (long double)p->end / STEPS;
    for (int step = 0; step < STEPS; step++) {
        for (int k = 0; k < DEGREE; k++) {
            long double xz = 0, xy = 0;
            for (int j = 0; j <= k; j++) xz += c[j][0] * c[k - j][2], xy += c[j][0] * c[k - j][1];
            c[k + 1][0] = h / (k + 1) * 10 * (c[k][1] - c[k][0]);
            c[k + 1][1] = h / (k + 1) * (28 * c[k][0] - xz - c[k][1]);
            c[k + 1][2] = h / (k + 1) * (xy - 8.0 / 3 * c[k][2]);
        }
        for (int k = DEGREE; k > 0; k--)
            for (int i = 0; i < 3; i++) c[k - 1][i] += c[k][i];
    }
    for (int i = 0; i < 3; i++) p->exact[i] = (double)c[0][i];
}

/* The chain starts at rest, displaced in a few of its normal modes, from slow to fast. */
static void solve_chain(struct problem *p) {
    for (int mode = 1; mode <= MASSES; mode += 83) {
        double wave = M_PI * mode / (MASSES + 1), frequency = 2 * sin(wave / 2);
        for (int i = 0; i < MASSES; i++) {
            double shape = sin(wave * (i + 1)) / 4;
            p->start[i] += shape;
            p->exact[i] += shape * cos(frequency * p->end);
            p->exact[MASSES + i] -= shape * frequency * sin(frequency * p->end);
        }
    }
}

static void compare_at_equal_error(void) {
#define ORBIT {0.994, 0, 0, -2.00158510637908252240537862224}
    static struct problem problems[] = {
        {"Arenstorf orbit", SYSTEM(arenstorf, 4), 17.0652165601579625588917206249, 1, ORBIT, ORBIT},
        {"Lorenz system", SYSTEM(lorenz, 3), 5, 1, {-8, 8, 27}, {0}},
        {"Chain of 1000", SYSTEM(chain, MOST), 20, 1, {0}, {0}},
    };
    solve_lorenz(&problems[1]);
    solve_chain(&problems[2]);
    enum { PAIRS = 3, PROBLEMS = COUNT(problems) };
    double speedups[PAIRS][PROBLEMS];
    struct curve curves[2 * PAIRS] = {
        {.name = "D02BJF", .solve = d02bjf}, {.name = "GSL rkck", .solve = rkck},
        {.name = "D02CJF", .solve = d02cjf}, {.name = "CVODE Adams", .solve = cvode},
        {.name = "D02PCF 8(7)", .solve = d02pcf}, {.name = "GSL rk8pd", .solve = rk8pd},
    };
    puts("| problem | routine | peer | errors compared | times as fast | peer's evaluations / ours |");
    puts("|---|---|---|---|--:|--:|");
    for (int i = 0; i < PROBLEMS; i++) {
        for (struct curve *c = curves; c < curves + COUNT(curves); c++)
            c->context = &problems[i], c->loosest = 1e-4, c->tightest = 1e-13, c->per_decade = 2;
        sweep(curves, COUNT(curves));
        plot("nonstiff", problems[i].name, curves, COUNT(curves));
        for (int j = 0; j < PAIRS; j++) {
            const struct curve *ours = &curves[2 * j], *peer = ours + 1;
            struct comparison c = at_equal_error(ours, peer, 1e-3, 1e-9);
            printf("| %s | %s | %s | %.0e to %.0e | %.2f | %.2f |\n", problems[i].name, ours->name,
                   peer->name, c.largest, c.smallest, c.speedup, c.evaluation_ratio);
            speedups[j][i] = c.speedup;
        }
    }
    for (int j = 0; j < PAIRS; j++)
        printf("| **geometric mean** | %s | %s | | **%.2f** | |\n", curves[2 * j].name,
               curves[2 * j + 1].name, geometric_mean(speedups[j], PROBLEMS));
}

/* Each round is one revolution of an orbit of eccentricity 0.5. */
static void time_restarts(void) {
    enum { LEGS = 1000 };
#define PERICENTRE {0.5, 0, 0, 1.7320508075688772}
    static struct problem orbit = {"", SYSTEM(kepler, 4), 2 * M_PI, LEGS, PERICENTRE, PERICENTRE};
    struct {
        const char *name;
        struct outcome (*solve)(void *, double);
        struct outcome outcome;
        double seconds;
    } rows[] = {
        {.name = "D02BJF", .solve = d02bjf}, {.name = "GSL rkck", .solve = rkck},
        {.name = "D02CJF", .solve = d02cjf}, {.name = "CVODE Adams", .solve = cvode},
    };
    for (int round = 0; round < RESTARTS / LEGS; round++)
        for (int i = 0; i < COUNT(rows); i++) {
            double start = now();
            rows[i].outcome = rows[i].solve(&orbit, 1e-8);
            rows[i].seconds += now() - start;
            REQUIRE(rows[i].outcome.error < 1e-2);
        }
    puts("\n| a million restarts | time | evaluations a call | error after a revolution |");
    puts("|---|--:|--:|--:|");
    for (int i = 0; i < COUNT(rows); i++)
        printf("| %s | %s | %.1f | %.0e |\n", rows[i].name, duration(rows[i].seconds).text,
               (double)rows[i].outcome.evaluations / LEGS, rows[i].outcome.error);
}

int main(void) {
    REQUIRE(!SUNContext_Create(SUN_COMM_NULL, &sundials));
    compare_at_equal_error();
    time_restarts();
    SUNContext_Free(&sundials);
}
