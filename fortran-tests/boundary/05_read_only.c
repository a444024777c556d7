// Rule 5: inputs, and input/output arguments that do not change, may be in read-only memory.

#include "quadrature.h"

static const quadode_int ZERO = 0, ONE = 1, UNIT = 6;

int main(void) {
    static const double x[] = {0, 1, 2, 3}, y[] = {0, 1, 4, 9};
    static const quadode_int four = 4, three = 3;
    double ans, er;
    CHECK_CLOSE(integrate(square, 0, 3, (quadode_int *)&ZERO), 9, 1e-14);
    d01gaf_(x, y, &four, &ans, &er, (quadode_int *)&ZERO);
    CHECK_CLOSE(ans, 9, 1e-14);
    // This fails with the value that IFAIL already has.
    d01gaf_(x, y, &three, &ans, &er, (quadode_int *)&ONE);
    CHECK(ans == 0);
    x04abf_(&ONE, (quadode_int *)&UNIT);
    return finish();
}
