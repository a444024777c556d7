/* Compares ODE solvers at equal achieved error.
 *
 * A tolerance means something different to each solver, so each is swept over a range of them, and
 * its cost is read off the resulting curve of cost against error. */

#ifndef WORK_PRECISION_H
#define WORK_PRECISION_H

#include "timing.h"

enum { MOST_POINTS = 40 };

struct outcome {
    double error;     /* against a reference solution; NaN if the solver gave up */
    long evaluations; /* of the right-hand side */
};

struct point {
    double tolerance, error, seconds;
    long evaluations;
};

struct curve {
    const char *name;
    struct outcome (*solve)(void *context, double tolerance); /* one whole integration */
    void *context;
    double loosest, tightest; /* the tolerances to sweep */
    int per_decade;           /* 0 means 1 */
    int count;                /* set by sweep(), as are the points */
    struct point points[MOST_POINTS];
};

static const double SWEEP_SECONDS = 0.5; /* for each curve, unless the least rounds take longer */
static const double LONG_RUN_SECONDS = 0.2; /* a run this long averages out the noise by itself */

/* Times a batch of runs, keeps the fastest time so far, and returns the batch's. */
static inline double time_point(const struct curve *curve, struct point *point) {
    long batch = (long)ceil(BATCH_SECONDS / point->seconds);
    double start = now();
    for (long i = 0; i < batch; i++) curve->solve(curve->context, point->tolerance);
    double seconds = now() - start;
    point->seconds = fmin(point->seconds, seconds / (double)batch);
    return seconds;
}

/* Runs each tolerance once. One at which the solver gives up leaves no point. */
static inline void find_points(struct curve *curve) {
    int per_decade = curve->per_decade ? curve->per_decade : 1;
    long last = lround(per_decade * log10(curve->loosest / curve->tightest));
    REQUIRE(last < MOST_POINTS);
    curve->count = 0;
    for (long i = 0; i <= last; i++) {
        double tolerance = curve->loosest * pow(10, -(double)i / per_decade), start = now();
        struct outcome outcome = curve->solve(curve->context, tolerance);
        double seconds = fmax(now() - start, 1e-7);
        if (isfinite(outcome.error) && outcome.error > 0)
            curve->points[curve->count++] =
                (struct point){tolerance, outcome.error, seconds, outcome.evaluations};
        else
            fprintf(stderr, "%s: no point at tolerance %g\n", curve->name, tolerance);
    }
    REQUIRE(curve->count >= 2);
}

/* Measures the curves of one problem. They take turns, as in race(). */
static inline void sweep(struct curve *curves, int count) {
    for (struct curve *c = curves; c < curves + count; c++) find_points(c);
    double spent = 0;
    for (int round = 1; round < LEAST_ROUNDS || spent < count * SWEEP_SECONDS; round++) {
        double before = spent;
        for (int i = 0; i < MOST_POINTS; i++)
            for (struct curve *c = curves; c < curves + count; c++)
                if (i < c->count && (round == 1 || c->points[i].seconds < LONG_RUN_SECONDS))
                    spent += time_point(c, &c->points[i]);
        if (spent == before) break;
    }
}

enum cost { SECONDS, EVALUATIONS };

static inline double cost_of(const struct point *point, enum cost cost) {
    return cost == SECONDS ? point->seconds : (double)point->evaluations;
}

/* The cost of reaching `error`, interpolated in logarithms; NaN if the curve does not pass it. A
 * curve that zigzags passes more than once, and gets the geometric mean, so that luck does not count. */
static inline double cost_at(const struct curve *curve, double error, enum cost cost) {
    double sum = 0;
    int crossings = 0;
    for (const struct point *p = curve->points; p + 1 < curve->points + curve->count; p++) {
        double fraction = log(error / p[0].error) / log(p[1].error / p[0].error);
        if (!(fraction >= 0 && fraction <= 1)) continue;
        sum += (1 - fraction) * log(cost_of(p, cost)) + fraction * log(cost_of(p + 1, cost));
        crossings++;
    }
    return crossings ? exp(sum / crossings) : NAN;
}

struct comparison {
    double speedup;           /* the peer's time over ours */
    double evaluation_ratio;  /* the peer's evaluations over ours */
    double largest, smallest; /* the errors between which both curves ran */
};

/* Geometric means over the errors from `largest` down to `smallest` that both curves reach. */
static inline struct comparison at_equal_error(const struct curve *ours, const struct curve *peer,
                                               double largest, double smallest) {
    enum { PER_DECADE = 4 };
    struct comparison result = {0};
    int levels = 0;
    for (long i = 0; i <= lround(PER_DECADE * log10(largest / smallest)); i++) {
        double error = largest * pow(10, -(double)i / PER_DECADE);
        double speedup = cost_at(peer, error, SECONDS) / cost_at(ours, error, SECONDS);
        if (isnan(speedup)) continue;
        result.speedup += log(speedup);
        result.evaluation_ratio +=
            log(cost_at(peer, error, EVALUATIONS) / cost_at(ours, error, EVALUATIONS));
        if (levels++ == 0) result.largest = error;
        result.smallest = error;
    }
    REQUIRE(levels >= PER_DECADE); /* a wrong solver shares no range of errors with a right one */
    result.speedup = exp(result.speedup / levels);
    result.evaluation_ratio = exp(result.evaluation_ratio / levels);
    return result;
}

/* Adds a panel to docs/performance/FIGURE.svg, by appending to the file that the environment variable
 * PLOT_DATA names. scripts/plot_work_precision.py draws it. */
static inline void plot(const char *figure, const char *panel, const struct curve *curves, int count) {
    const char *path = getenv("PLOT_DATA");
    if (!path) return;
    FILE *file = fopen(path, "a");
    REQUIRE(file);
    for (const struct curve *c = curves; c < curves + count; c++)
        for (const struct point *p = c->points; p < c->points + c->count; p++)
            fprintf(file, "%s\t%s\t%s\t%.3g\t%.4g\t%.4g\t%ld\n", figure, panel, c->name, p->tolerance,
                    p->error, p->seconds, p->evaluations);
    REQUIRE(fclose(file) == 0);
}

#endif
