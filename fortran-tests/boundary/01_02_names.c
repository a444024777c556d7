// Rules 1, 2 and 4: both spellings, from either library, under each of its names, with no Fortran
// runtime.
// link: -l:libquadode.a
// link: -lquadode
// link: -lnag
// link: -lnag_nag
// link: -Wl,-Bstatic -lnag -Wl,-Bdynamic
// link: -static -lnag_nag

#include "quadrature.h"

__typeof__(x02ajf_) X02AJF_;
__typeof__(d01bdf_) D01BDF_;

int main(void) {
    const double zero = 0, three = 3, tolerance = 1e-10;
    double result, abserr;
    quadode_int ifail = 0;
    CHECK(X02AJF_() == 0x1p-53 && x02ajf_() == 0x1p-53);
    CHECK_CLOSE(integrate(square, 0, 3, &ifail), 9, 1e-14);
    D01BDF_(square, &zero, &three, &zero, &tolerance, &result, &abserr);
    CHECK_CLOSE(result, 9, 1e-14);
    return finish();
}
