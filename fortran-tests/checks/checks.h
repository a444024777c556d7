/* Assertions for the C test programs. `main` ends with `return finish();`. */

#ifndef CHECKS_H
#define CHECKS_H

#include <math.h>
#include <stdio.h>

static int checks_passed, checks_failed;

#define CHECK(condition)                                                                           \
    ((condition) ? (void)checks_passed++                                                           \
                 : (void)(checks_failed++, printf("FAILED: line %d: %s\n", __LINE__, #condition)))

#define CHECK_CLOSE(got, want, tolerance) CHECK(fabs((got) - (want)) <= (tolerance))

static inline int finish(void) {
    if (checks_failed > 0 || checks_passed == 0) return 2;
    printf("%d checks passed\n", checks_passed);
    return 0;
}

#endif
