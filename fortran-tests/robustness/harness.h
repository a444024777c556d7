/* Runs a table of valid calls, and then every way of spoiling them.
 *
 * A case builds its arguments with the functions below. Each argument ends at a guard page; inputs
 * are read-only; outputs and workspace start as NaN. The case is run
 *
 *   1. as it stands, when every call must succeed with floating-point traps on;
 *   2. with each scalar in turn replaced by each hostile value;
 *   3. with its callbacks returning NaN on their k-th call, or from then on;
 *   4. on 8 threads at once, which must all give the bits of the first run.
 *
 * Each run is a process of its own, with capped memory. None may crash, hang, return -99, or report
 * success with NaN in an output. */

#define _GNU_SOURCE
#include "checks.h"
#include <fenv.h>
#include <limits.h>
#include <pthread.h>
#include <quadode.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define UNUSED __attribute__((unused))

typedef quadode_int integer;

enum { THREADS = 8, CPU_SECONDS = 3, MEMORY_CAP = 1 << 29, MOST_OUTPUTS = 64 };

static const double HOSTILE_REALS[] = {NAN, INFINITY, -INFINITY, 0, -1, 1e300, -1e300, 1e-300};
static const integer HOSTILE_INTEGERS[] = {0, -1, INT_MIN, INT_MAX};

/* How a run is spoilt. */
static struct {
    int scalar, choice; /* the number of the scalar to replace, from 1, and by which value */
    long first_nan, last_nan;
} plan;

/* What a run has seen. The process that runs it shares this with the harness. */
struct progress {
    int scalars;
    long callbacks;
    uint64_t hash;
    bool choices_ran_out;
    char note[200];
};

static _Thread_local struct progress *progress;
static _Thread_local integer *status;
static _Thread_local struct { double *values; size_t count; } outputs[MOST_OUTPUTS];
static _Thread_local size_t output_count;

static inline void *guarded(const void *contents, size_t bytes, int protection) {
    size_t page = (size_t)getpagesize(), length = (bytes + page - 1) / page * page;
    char *start = (char *)mmap(NULL, length + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) + page;
    mprotect(start, length, PROT_READ | PROT_WRITE);
    char *data = start + length - bytes;
    /* All ones is NaN in a real, and -1 in an integer. */
    contents ? memcpy(data, contents, bytes) : memset(data, 0xff, bytes);
    if (!(protection & PROT_WRITE)) mprotect(start, length, protection);
    return data;
}

static inline double *work(size_t count) { return guarded(NULL, count * sizeof(double), PROT_WRITE); }
static inline integer *int_work(size_t count) { return guarded(NULL, count * sizeof(integer), PROT_WRITE); }

/* Marks reals that the next call must leave free of NaN if it succeeds. */
static inline double *result(double *values, size_t count) {
    outputs[output_count].values = values;
    outputs[output_count++].count = count;
    return values;
}

static inline double *out(size_t count) { return result(work(count), count); }

/* Whether this scalar is the one to spoil, by one of its `choices` values. */
static inline bool is_spoilt(size_t choices) {
    if (++progress->scalars != plan.scalar) return false;
    progress->choices_ran_out = (size_t)plan.choice >= choices;
    if (progress->choices_ran_out) _exit(0);
    return true;
}

static inline double *real_scalar(double value, int protection) {
    if (is_spoilt(COUNT(HOSTILE_REALS))) {
        snprintf(progress->note, sizeof progress->note, "%g for %g", HOSTILE_REALS[plan.choice], value);
        value = HOSTILE_REALS[plan.choice];
    }
    return guarded(&value, sizeof value, protection);
}

static inline integer *integer_scalar(integer value, size_t choices, int protection) {
    if (is_spoilt(choices)) {
        snprintf(progress->note, sizeof progress->note, "%d for %d", (int)HOSTILE_INTEGERS[plan.choice], (int)value);
        value = HOSTILE_INTEGERS[plan.choice];
    }
    return guarded(&value, sizeof value, protection);
}

/* Input scalars, and input/output ones. A `size` is never made huge: that would misstate the length
 * of an array, or ask in earnest for hours of work. */
static inline double *real(double value) { return real_scalar(value, PROT_READ); }
static inline double *real_io(double value) { return result(real_scalar(value, PROT_WRITE), 1); }
static inline integer *whole(integer value) { return integer_scalar(value, 4, PROT_READ); }
static inline integer *whole_io(integer value) { return integer_scalar(value, 4, PROT_WRITE); }
static inline integer *size(integer value) { return integer_scalar(value, 3, PROT_READ); }
static inline integer *size_io(integer value) { return integer_scalar(value, 3, PROT_WRITE); }
static inline integer *fixed(integer value) { return guarded(&value, sizeof value, PROT_READ); }
static inline integer *flag_io(integer value) { return guarded(&value, sizeof value, PROT_WRITE); }

static inline char *letter(char value) {
    if (is_spoilt(1)) snprintf(progress->note, sizeof progress->note, "? for %c", value), value = '?';
    return guarded(&value, 1, PROT_READ);
}

/* An input array counts as one scalar, its first element. */
static inline double *real_array(double *values, size_t count, int protection) {
    values[0] = *real(values[0]);
    return guarded(values, count * sizeof(double), protection);
}

#define LIST(type, ...) (type[]){__VA_ARGS__}, COUNT(((type[]){__VA_ARGS__}))
#define REALS(...) real_array(LIST(double, __VA_ARGS__), PROT_READ)
#define REALS_IO(...) real_array(LIST(double, __VA_ARGS__), PROT_WRITE)
#define WHOLES(...) ((integer *)guarded(LIST(integer, __VA_ARGS__) * sizeof(integer), PROT_READ))
#define WHOLES_IO(...) ((integer *)guarded(LIST(integer, __VA_ARGS__) * sizeof(integer), PROT_WRITE))
/* The callbacks here leave out `const`, and arguments at the end that they do not use. */
#define PROC(procedure) ((void *)(procedure))

static inline integer *ifail(void) { return status = flag_io(1); }

/* Every value that a callback returns goes through this. */
static inline double value(double number) {
    long call = ++progress->callbacks;
    return call >= plan.first_nan && call <= plan.last_nan ? NAN : number;
}

static inline void reject(const char *call, const char *reason) {
    size_t used = strlen(progress->note);
    snprintf(progress->note + used, sizeof progress->note - used, ": %.6s %s", call, reason);
    _exit(1);
}

/* Judges the call that has just ended, and says whether it succeeded. */
static inline bool judge(const char *call) {
    bool succeeded = !status || *status == 0;
    if (status && *status == -99) reject(call, "returns -99");
    if (!succeeded && plan.scalar == 0 && plan.first_nan == 0) reject(call, quadode_last_message());
    for (size_t i = 0; succeeded && i < output_count; i++)
        for (size_t j = 0; j < outputs[i].count; j++) {
            uint64_t bits;
            memcpy(&bits, &outputs[i].values[j], sizeof bits);
            progress->hash = (progress->hash ^ bits) * 0x100000001b3;
            if (status && isnan(outputs[i].values[j])) reject(call, "succeeds with NaN");
        }
    status = NULL;
    output_count = 0;
    return succeeded;
}

/* An optimiser may compute with a stale word of the stack and discard the result. That sets off a
 * program's traps only if the word happens to be a signalling NaN, so here every word is one. */
static __attribute__((noinline, unused)) void poison_stack(void) {
    volatile uint64_t words[1 << 13];
    for (size_t i = 0; i < COUNT(words); i++) words[i] = 0x7ff4000000000000;
}

#define CALL(call) (poison_stack(), call, judge(#call))
#define FUNCTION(call) (poison_stack(), *out(1) = call, judge(#call))

struct test_case {
    const char *name;
    void (*run)(void);
    bool is_random; /* it draws on the process's random stream, so threads may differ */
};

#define CASE(function) {#function, function, false}
#define RANDOM_CASE(function) {#function, function, true}

static inline void *thread_main(void *test) {
    progress = calloc(1, sizeof *progress);
    ((const struct test_case *)test)->run();
    return progress;
}

static inline void run_on_threads(const struct test_case *test) {
    pthread_t threads[THREADS];
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    test->run();
    for (int i = 0; i < THREADS; i++) pthread_create(&threads[i], NULL, thread_main, (void *)test);
    for (int i = 0; i < THREADS; i++) {
        struct progress *theirs;
        pthread_join(threads[i], (void **)&theirs);
        if (theirs->hash != progress->hash && !test->is_random) reject("thread", "gives other bits");
    }
}

/* Runs the case under the current plan, in a new process. */
static inline void attempt(const struct test_case *test, bool threaded) {
    int ending;
    memset(progress, 0, sizeof *progress);
    fflush(stdout);
    if (fork() == 0) {
        setrlimit(RLIMIT_CPU, &(struct rlimit){CPU_SECONDS, CPU_SECONDS + 1});
        setrlimit(RLIMIT_DATA, &(struct rlimit){MEMORY_CAP, MEMORY_CAP});
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        threaded ? run_on_threads(test) : test->run();
        _exit(0);
    }
    wait(&ending);
    checks_passed += ending == 0 && !progress->choices_ran_out;
    if (ending == 0) return;
    checks_failed++;
    printf("FAILED: %s, scalar %d, NaN in calls %ld..%ld: %s %s\n", test->name, plan.scalar, plan.first_nan,
           plan.last_nan, progress->note, WIFSIGNALED(ending) ? strsignal(WTERMSIG(ending)) : "");
}

static inline void torment(const struct test_case *test) {
    int failures = checks_failed;
    memset(&plan, 0, sizeof plan);
    attempt(test, true);
    if (checks_failed > failures) return;
    struct progress valid = *progress;
    for (plan.scalar = 1; plan.scalar <= valid.scalars; plan.scalar++)
        for (plan.choice = 0; attempt(test, false), !progress->choices_ran_out; plan.choice++)
            if (plan.choice + 1 == COUNT(HOSTILE_REALS)) break;
    plan.scalar = 0;
    /* Each of the first calls, then ever sparser, then the last. */
    for (long k = 1; k <= valid.callbacks; k = k < valid.callbacks ? fmin(k + 1 + k / 2, valid.callbacks) : k + 1) {
        plan.first_nan = plan.last_nan = k;
        attempt(test, false);
        plan.last_nan = LONG_MAX;
        attempt(test, false);
    }
}

static inline int torment_all(const struct test_case *tests, size_t count) {
    progress = mmap(NULL, sizeof *progress, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    x04abf_(fixed(1), fixed(-1));
    x04aaf_(fixed(1), fixed(-1));
    for (size_t i = 0; i < count; i++) torment(&tests[i]);
    return finish();
}

#define MAIN(...)                                                                                  \
    int main(void) { return torment_all(LIST(struct test_case, __VA_ARGS__)); }
