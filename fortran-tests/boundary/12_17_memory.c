// Rules 12 and 17: a short call does not allocate, and a failed allocation is IFAIL = -999.
// flags: -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc

#include "quadrature.h"
#include <stdint.h>

static size_t allocations, largest_allowed = SIZE_MAX;

static int allowed(size_t size) { return allocations++, size <= largest_allowed; }

void *__real_malloc(size_t), *__real_calloc(size_t, size_t), *__real_realloc(void *, size_t);
void *__wrap_malloc(size_t size) { return allowed(size) ? __real_malloc(size) : NULL; }
void *__wrap_calloc(size_t n, size_t size) { return allowed(n * size) ? __real_calloc(n, size) : NULL; }
void *__wrap_realloc(void *old, size_t size) { return allowed(size) ? __real_realloc(old, size) : NULL; }

static double singular(const double *x) { return log(*x) / sqrt(*x); }
static double wave(const double *x) { return sin(1e5 * *x); }

int main(void) {
    static double w[40000];
    static quadode_int iw[10000];
    const quadode_int lw = 40000, liw = 10000;
    const double zero = 0, one = 1, tolerance = 1e-9;
    double result, abserr;
    quadode_int ifail = 0;

    /* The first call copies any of our variables that are set in the environment. */
    integrate(singular, 0, 1, &ifail);
    allocations = 0;
    CHECK_CLOSE(integrate(singular, 0, 1, &ifail), -4, 1e-9);
    CHECK(allocations == 0);

    largest_allowed = 20000;
    ifail = 1;
    d01akf_(wave, &zero, &one, &tolerance, &zero, &result, &abserr, w, &lw, iw, &liw, &ifail);
    CHECK(ifail == -999 && allocations > 0 && isfinite(result) && abserr > tolerance);
    return finish();
}
