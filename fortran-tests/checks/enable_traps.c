/* Linked into a program whose compiler has no option like gfortran's -ffpe-trap. */

#define _GNU_SOURCE
#include <fenv.h>

__attribute__((constructor)) static void enable_traps(void) {
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
}
