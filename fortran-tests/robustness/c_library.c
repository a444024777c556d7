#include "harness.h"
#include <nag.h>
#include <nag_stdlib.h>
#include <nagd01.h>

static double plain(double x) { return value(1 / (2 + x * x)); }
static double f(double x, UNUSED Nag_User *comm) { return plain(x); }

static _Thread_local NagError fail;

/* Gives the harness the error code, in the place of IFAIL. */
static void conclude(void) { *ifail() = fail.code == NE_INTERNAL_ERROR ? -99 : fail.code; }

#define RANGE *real(0.1), *real(1)
#define RESULTS *real(1e-9), *real(1e-5), *whole(30), out(1), out(1), guarded(NULL, sizeof(Nag_QuadProgress), PROT_WRITE)
#define CYCLES *whole(20), *whole(30), *real(1e-4), out(1), out(1), guarded(NULL, sizeof(Nag_QuadSubProgress), PROT_WRITE)

/* A function, and its older form without `comm`. */
#define BOTH(new, old, ...)                                                                        \
    (new(f, __VA_ARGS__, NULL, &fail), conclude(), judge(#new), old(plain, __VA_ARGS__, &fail), conclude(), judge(#old))

static void adaptive(void) {
    BOTH(d01sjc, d01ajc, RANGE, RESULTS);
    BOTH(d01skc, d01akc, RANGE, RESULTS);
    BOTH(d01slc, d01alc, RANGE, *size(1), REALS(0.3), RESULTS);
    BOTH(d01smc, d01amc, *whole(Nag_UpperSemiInfinite), *real(0.1), RESULTS);
}

static void weighted(void) {
    BOTH(d01snc, d01anc, RANGE, *real(30), *whole(Nag_Sine), RESULTS);
    BOTH(d01spc, d01apc, RANGE, *real(-0.5), *real(0.5), *whole(Nag_Alg_loga), RESULTS);
    BOTH(d01sqc, d01aqc, RANGE, *real(0.7), RESULTS);
    BOTH(d01ssc, d01asc, *real(0.1), *real(2), *whole(Nag_Cosine), CYCLES);
}

MAIN(CASE(adaptive), CASE(weighted))
