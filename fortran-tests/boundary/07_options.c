/* Rule 7: an option is its first letter, in either case and with no hidden length, and a LOGICAL is
 * its low byte. */
#include "checks.h"
#include <quadode.h>

static void growth(const double *x, const double *y, double *slope) { (void)x, *slope = *y; }

/* A small solution, so that absolute and relative control differ. */
static double solve(const char *control, quadode_int *ifail) {
    double x = 0, y = 1e-6, w[20];
    *ifail = 1;
    d02bjf_(&x, &(double){9}, &(quadode_int){1}, &y, growth, &(double){1e-5}, control, d02bjx_,
            d02bjw_, w, ifail);
    return y;
}

/* D02PZF works only if D02PVF's ERRASS was true. */
static int is_true(quadode_logical assess) {
    double work[32], t, y, slope, largest, error;
    quadode_int ifail = 0;
    d02pvf_(&(quadode_int){1}, &(double){0}, &(double){1}, &(double){1}, &(double){1e-4},
            &(double){1e-6}, &(quadode_int){2}, "u", &assess, &(double){0}, work,
            &(quadode_int){32}, &ifail);
    d02pcf_(growth, &(double){1}, &t, &y, &slope, &largest, work, &ifail);
    ifail = 1;
    d02pzf_(&error, &largest, &t, work, &ifail);
    return ifail == 0;
}

int main(void) {
    quadode_int ifail;
    double relative = solve("R", &ifail);
    CHECK(ifail == 0);
    CHECK(solve("r", &ifail) == relative);
    CHECK(solve("Really anything", &ifail) == relative);
    CHECK(solve("absolute", &ifail) != relative && ifail == 0);
    solve("X", &ifail);
    CHECK(ifail == 1);

    CHECK(is_true(1) && is_true(-1));
    CHECK(!is_true(0) && !is_true(0x7700));
    return finish();
}
