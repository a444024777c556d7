/* Times several contenders side by side.
 *
 * They take turns in short batches, and each keeps its fastest, so that a noisy machine disturbs
 * them all alike and their ratios stay steady. */

#ifndef TIMING_H
#define TIMING_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* Keeps a callback out of line, as it would be for a library in another file. */
#define CALLBACK __attribute__((noipa))

#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* Stops the benchmark unless `condition` holds: the time of a wrong answer means nothing. */
#define REQUIRE(condition)                                                                         \
    ((condition) ? (void)0                                                                         \
                 : (fprintf(stderr, "%s:%d: not true: %s\n", __FILE__, __LINE__, #condition),      \
                    exit(EXIT_FAILURE)))

struct contender {
    void (*run)(void *context);
    void *context;
    double seconds; /* set by race(): the time of one run */
    long batch;
};

static const double BATCH_SECONDS = 2e-3;
/* For each contender. A benchmark with few races can afford to outlast a busy neighbour. */
#ifndef RACE_SECONDS
#define RACE_SECONDS 0.25
#endif
enum { LEAST_ROUNDS = 3 };

/* The thread's CPU time, which leaves out what other processes take. */
static inline double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static inline double time_batch(const struct contender *contender) {
    double start = now();
    for (long i = 0; i < contender->batch; i++) contender->run(contender->context);
    return now() - start;
}

static inline void race(struct contender *contenders, int count) {
    for (struct contender *c = contenders; c < contenders + count; c++) {
        for (c->batch = 1; time_batch(c) < BATCH_SECONDS;) c->batch *= 2;
        c->seconds = INFINITY;
    }
    double end = now() + count * RACE_SECONDS;
    for (int round = 0; round < LEAST_ROUNDS || now() < end; round++)
        for (struct contender *c = contenders; c < contenders + count; c++)
            c->seconds = fmin(c->seconds, time_batch(c) / (double)c->batch);
}

static inline double geometric_mean(const double *values, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) sum += log(values[i]);
    return exp(sum / count);
}

/* A time with its unit, as `duration(seconds).text`. */
struct duration {
    char text[16];
};

static inline struct duration duration(double seconds) {
    static const char *const units[] = {"s", "ms", "µs", "ns"};
    struct duration result;
    int unit = 0;
    for (; seconds < 0.9995 && unit < COUNT(units) - 1; unit++) seconds *= 1e3;
    snprintf(result.text, sizeof result.text, "%.3g %s", seconds, units[unit]);
    return result;
}

#endif
