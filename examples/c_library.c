/* A program for NAG's C Library. */

#include <math.h>
#include <nag.h>
#include <nag_stdlib.h>
#include <nagd01.h>

static double f(double x, Nag_User *comm) { return log(x) * pow(x, *(double *)comm->p); }

int main(void) {
    double power = -0.5, result, abserr;
    Nag_User comm;
    Nag_QuadProgress qp;
    NagError fail;

    SET_FAIL(fail);
    comm.p = &power;
    nag_1d_quad_gen_1(f, 0, 1, 0, 1e-10, 200, &result, &abserr, &qp, &comm, &fail);
    printf("Integral of log(x)/sqrt(x) over (0,1): %.12f\n", result);
    NAG_FREE(qp.sub_int_beg_pts);
    NAG_FREE(qp.sub_int_end_pts);
    NAG_FREE(qp.sub_int_result);
    NAG_FREE(qp.sub_int_error);
    return fail.code == NE_NOERROR ? EXIT_SUCCESS : EXIT_FAILURE;
}
