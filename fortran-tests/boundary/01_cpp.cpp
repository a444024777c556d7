// The header gives C linkage in C++, and its callback types take a lambda.

#include "quadrature.h"

int main() {
    quadode_int ifail = 0;
    CHECK_CLOSE(integrate([](const double *x) { return 3 * *x * *x; }, 0, 2, &ifail), 8, 1e-14);
    return finish();
}
