// Rule 16: in a C program messages keep their place too, with or without a Fortran runtime.
// link: -l:libquadode.a
// link: -lquadode -Wl,--no-as-needed -lgfortran
// status: 1

#include "quadrature.h"

int main(void) {
    quadode_int ifail = -13;
    puts("before");
    integrate(square, 0, NAN, &ifail);
    puts("between");
    ifail = 0;
    integrate(square, INFINITY, 1, &ifail);
    puts("not reached");
}
