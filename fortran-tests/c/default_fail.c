// With `print` set the message goes to standard error; with no NagError the program also ends.
// status: 1

#include <math.h>
#include <nagd01.h>

int main(void) {
    double result, abserr;
    NagError fail;
    SET_FAIL(fail);
    d01ajc(sin, 0, 1, 0, 1e-6, 1, &result, &abserr, NULL, NAGERR_DEFAULT);
    Vprintf("%.6f\n", result);
    d01ajc(sin, 0, 1, 0, 1e-6, 0, &result, &abserr, NULL, &fail);
    d01aqc(sin, 0, 1, 1, 0, 1e-6, 9, &result, &abserr, NULL, NAGERR_DEFAULT);
    Vprintf("not reached\n");
}
