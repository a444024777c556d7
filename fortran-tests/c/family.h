/* The tests of the C Library's functions, which are compiled both as C and as C++. */

#include "checks.h"
#include <nag.h>
#include <nag_stdlib.h>
#include <nagd01.h>
#include <nagx01.h>
#include <string.h>

static double result, abserr;
static Nag_QuadProgress qp;
static Nag_QuadSubProgress sub;
static Nag_User comm;
static NagError fail;

typedef double function(double);

/* The forms with `comm` get their integrand through it. */
static function *current;
static double through_comm(double x, Nag_User *user) { return (**(function **)user->p)(x); }
#define F(f) (current = (f), through_comm)
#define OUT &result, &abserr, &qp, &comm, &fail
#define OLD_OUT &result, &abserr, &qp, &fail
#define SUB_OUT &result, &abserr, &sub, &comm, &fail

static double one(double x) { return 1 + 0 * x; }
static double decay(double x) { return exp(-fabs(x)); }
static double safe_log(double x) { return x > 0 ? log(x) : 0; }
static double inverse_root(double x) { return x != 0 ? 1 / sqrt(fabs(x)) : 0; }
static double inverse_square(double x) { return x != 0 ? 1 / (x * x) : 0; }
static double tail(double x) { return inverse_root(x) / (x + 1); }
static double cosine(double x) { return cos(10 * X01AAC * x); }
static double peak(double x) { return 1 / (x * x + 1e-4); }
static double pole(double x) { return 1 / MAX(fabs(x - sqrt(0.5)), 1e-20); }
static double noisy(double x) { return exp(-x) * (1 + 1e-7 * sin(1e12 * x)); }
static double stalls(double x) { return x > 0 ? pow(x, -0.95) * log(x) * log(x) * exp(-x) : 0; }
static double undefined(double x) { return x < -1 ? NAN : 0; }
static double erratic(double x) {
    return (1 + 1e-4 * sin(pow(floor((x - 1) / (3 * X01AAC)), 3))) * pow(sin((x - 1) / 3), 2) / x;
}

/* Checks the code and the start of the message, and frees whatever the call allocated. */
#define ENDS(name, has_arrays)                                                                     \
    do {                                                                                           \
        CHECK(fail.code == name);                                                                  \
        CHECK(name == NE_NOERROR || strncmp(fail.message, #name ":", sizeof #name) == 0);          \
        CHECK((qp.sub_int_error || sub.interval_flag) == (has_arrays));                            \
        release();                                                                                 \
    } while (0)
#define GIVES(value, tolerance)                                                                    \
    do {                                                                                           \
        CHECK_CLOSE(result, value, tolerance);                                                     \
        ENDS(NE_NOERROR, 1);                                                                       \
    } while (0)

static void release(void) {
    NAG_FREE(qp.sub_int_beg_pts);
    NAG_FREE(qp.sub_int_end_pts);
    NAG_FREE(qp.sub_int_result);
    NAG_FREE(qp.sub_int_error);
    NAG_FREE(sub.interval_error);
    NAG_FREE(sub.interval_result);
    NAG_FREE(sub.interval_flag);
}

static void published_examples(void) {
    d01smc(F(tail), Nag_UpperSemiInfinite, 0, 0, 1e-4, 200, OUT);
    CHECK(qp.fun_count == 285 && qp.num_subint == 10);
    CHECK_CLOSE(abserr, 2.65e-5, 0.5e-7);
    GIVES(3.14159, 0.5e-5);
    nag_1d_quad_wt_trig_1(F(safe_log), 0, 1, 10 * X01AAC, Nag_Sine, 0, 1e-4, 200, OUT);
    CHECK(qp.fun_count == 275 && qp.num_subint == 8);
    GIVES(-0.12814, 0.5e-5);
    nag_1d_quad_wt_alglog_1(F(cosine), 0, 1, 0, 0, Nag_Alg_loga, 0, 1e-4, 200, OUT);
    CHECK(qp.fun_count == 110 && qp.num_subint == 4);
    GIVES(-0.04899, 0.5e-5);
    nag_1d_quad_wt_cauchy_1(F(peak), -1, 1, 0.5, 0, 1e-4, 200, OUT);
    CHECK(qp.fun_count == 255 && qp.num_subint == 8);
    GIVES(-628.46, 0.005);
    nag_1d_quad_inf_wt_trig_1(F(inverse_root), 0, X01AAC / 2, Nag_Cosine, 50, 200, 1e-3, SUB_OUT);
    CHECK(sub.fun_count == 380 && sub.intervals == 6 && sub.subints_per_interval == 8);
    CHECK(sub.interval_result[1] < 0 && sub.interval_error[5] < 1e-4 && sub.interval_flag[5] == NE_NOERROR);
    GIVES(1, 0.5e-5);
}

static void every_form(void) {
    double points[] = {0}, sum = 0, length = 0;
    nag_1d_quad_gen_1(F(inverse_root), 0, 4, 0, 1e-9, 200, OUT);
    GIVES(4, 1e-9);
    nag_1d_quad_gen(inverse_root, 4, 0, 0, 1e-9, 200, OLD_OUT);
    GIVES(-4, 1e-9);
    nag_1d_quad_osc_1(F(cosine), 0, 20.05, 0, 1e-9, 200, OUT);
    for (Integer i = 0; i < qp.num_subint; i++) {
        sum += qp.sub_int_result[i];
        length += qp.sub_int_end_pts[i] - qp.sub_int_beg_pts[i];
        CHECK(qp.sub_int_error[i] >= 0 && qp.sub_int_error[i] <= abserr);
    }
    CHECK(qp.num_subint > 1 && sum == result && fabs(length - 20.05) < 1e-12);
    GIVES(0.1 / X01AAC, 1e-10);
    nag_1d_quad_osc(one, 0, 2, 0, 1e-9, 1, OLD_OUT);
    GIVES(2, 1e-14);
    nag_1d_quad_brkpts_1(F(inverse_root), -1, 4, 1, points, 0, 1e-9, 200, OUT);
    GIVES(6, 1e-8);
    nag_1d_quad_brkpts(one, -1, 4, 0, NULL, 0, 1e-9, 200, OLD_OUT);
    GIVES(5, 1e-14);
    nag_1d_quad_inf_1(F(decay), Nag_LowerSemiInfinite, -1, 0, 1e-9, 200, OUT);
    GIVES(exp(-1), 1e-9);
    nag_1d_quad_inf(decay, Nag_Infinite, NAN, 0, 1e-9, 200, OLD_OUT);
    GIVES(2, 1e-9);
    nag_1d_quad_wt_trig(one, 0, 1, 50, Nag_Cosine, 0, 1e-9, 200, OLD_OUT);
    GIVES(sin(50) / 50, 1e-14);
    nag_1d_quad_wt_alglog(one, 0, 1, -0.5, 0, Nag_Alg, 0, 1e-9, 200, OLD_OUT);
    GIVES(2, 1e-9);
    nag_1d_quad_wt_alglog(one, 0, 1, 0, 1, Nag_Alg_logb, 0, 1e-9, 200, OLD_OUT);
    GIVES(-0.25, 1e-9);
    nag_1d_quad_wt_alglog(one, 0, 1, 0, 0, Nag_Alg_loga_logb, 0, 1e-9, 200, OLD_OUT);
    GIVES(2 - X01AAC * X01AAC / 6, 1e-9);
    nag_1d_quad_wt_cauchy(one, 0, 3, 1, 0, 1e-9, 200, OLD_OUT);
    GIVES(log(2), 1e-14);
    nag_1d_quad_inf_wt_trig(decay, 0, 2, Nag_Sine, 50, 200, 1e-9, &result, &abserr, &sub, &fail);
    GIVES(0.4, 1e-9);
}

static void bad_arguments(void) {
    double points[] = {0.5, 2};
    d01sjc(F(one), 0, 1, 0, 1e-6, 0, OUT);
    CHECK(strstr(fail.message, "max_num_subint = 0"));
    ENDS(NE_INT_ARG_LT, 0);
    d01skc(F(one), 0, 1, 0, 1e-6, 1L << 60, OUT);
    ENDS(NE_ALLOC_FAIL, 0);
    d01skc(F(one), 0, INFINITY, 0, 1e-6, 200, OUT);
    ENDS(NE_BAD_PARAM, 0);
    d01ajc(NULL, 0, 1, 0, 1e-6, 200, OLD_OUT);
    ENDS(NE_BAD_PARAM, 0);
    d01slc(F(one), 0, 1, -1, points, 0, 1e-6, 200, OUT);
    ENDS(NE_INT_ARG_LT, 0);
    d01slc(F(one), 0, 1, 1, points, 0, 1e-6, 1, OUT);
    ENDS(NE_2_INT_ARG_LE, 0);
    d01slc(F(one), 0, 1, 2, points, 0, 1e-6, 200, OUT);
    ENDS(NE_QUAD_BRKPTS_INVAL, 0);
    d01smc(F(one), (Nag_BoundInterval)0, 0, 0, 1e-6, 200, OUT);
    ENDS(NE_BAD_PARAM, 0);
    d01snc(F(one), 0, 1, 1, (Nag_TrigTransform)0, 0, 1e-6, 200, OUT);
    ENDS(NE_BAD_PARAM, 0);
    d01spc(F(one), 0, 1, 0, 0, (Nag_QuadWeight)0, 0, 1e-6, 200, OUT);
    ENDS(NE_BAD_PARAM, 0);
    d01spc(F(one), 0, 1, 0, -1, Nag_Alg, 0, 1e-6, 200, OUT);
    ENDS(NE_REAL_ARG_LE, 0);
    d01spc(F(one), 1, 1, 0, 0, Nag_Alg, 0, 1e-6, 200, OUT);
    ENDS(NE_2_REAL_ARG_LE, 0);
    d01spc(F(one), 0, 1, 0, 0, Nag_Alg, 0, 1e-6, 1, OUT);
    ENDS(NE_INT_ARG_LT, 0);
    d01sqc(F(one), 0, 1, 1, 0, 1e-6, 200, OUT);
    ENDS(NE_2_REAL_ARG_EQ, 0);
    d01ssc(F(one), 0, 1, Nag_Sine, 2, 200, 1e-6, SUB_OUT);
    ENDS(NE_INT_ARG_LT, 0);
}

static void failures(void) {
    d01smc(F(tail), Nag_UpperSemiInfinite, 0, 0, 1e-4, 3, OUT);
    ENDS(NE_QUAD_MAX_SUBDIV, 1);
    d01sjc(F(decay), 0, 1, 0, 0, 200, OUT);
    ENDS(NE_QUAD_ROUNDOFF_TOL, 1);
    d01sjc(F(pole), 0, 1, 0, 1e-6, 200, OUT);
    ENDS(NE_QUAD_BAD_SUBDIV, 1);
    d01smc(F(undefined), Nag_Infinite, 0, 0, 1e-6, 200, OUT);
    ENDS(NE_QUAD_BAD_SUBDIV_INTS, 1);
    d01sjc(F(stalls), 0, 1, 0, 1e-13, 200, OUT);
    ENDS(NE_QUAD_ROUNDOFF_EXTRAPL, 1);
    d01smc(F(inverse_root), Nag_UpperSemiInfinite, 1, 0, 1e-6, 200, OUT);
    ENDS(NE_QUAD_NO_CONV, 1);
    d01ssc(F(inverse_square), 1, 0, Nag_Cosine, 3, 200, 0, SUB_OUT);
    ENDS(NE_QUAD_ROUNDOFF_ABS_TOL, 1);
    d01ssc(F(inverse_root), 0, 1, Nag_Cosine, 4, 200, 1e-9, SUB_OUT);
    ENDS(NE_QUAD_MAX_INT, 1);
    d01ssc(F(erratic), 1, 1, Nag_Cosine, 200, 200, 1e-9, SUB_OUT);
    ENDS(NE_QUAD_EXTRAPL_INT, 1);
}

static void cycle_fails(function *g, double a, Integer subintervals, double epsabs, Integer flag) {
    d01ssc(F(g), a, 1, Nag_Cosine, 50, subintervals, epsabs, SUB_OUT);
    CHECK(sub.interval_flag[0] == flag);
    ENDS(NE_QUAD_BAD_SPEC_INT, 1);
}

static int handled;

static void handler(char *message, int code, char *name) {
    handled += message == fail.message && code == NE_INT_ARG_LT && strcmp(name, "d01ajc") == 0;
}

int main(void) {
    double *block = NAG_ALLOC(2, double);
    block[1] = 7;
    block = NAG_REALLOC(block, 1000, double);
    CHECK(block[1] == 7);
    NAG_FREE(block);
    CHECK(block == NULL && ROUND(-2.5) == -3 && SIGN(2, -1) == -2);

    comm.p = (Pointer)&current;
    published_examples();
    INIT_FAIL(fail);
    every_form();
    bad_arguments();
    failures();
    cycle_fails(inverse_root, 0, 3, 1e-6, NE_QUAD_MAX_SUBDIV_SPEC_INT);
    cycle_fails(noisy, 0, 200, 1e-12, NE_QUAD_ROUNDOFF_TOL_SPEC_INT);
    cycle_fails(undefined, -2, 200, 1e-6, NE_QUAD_BAD_SUBDIV_SPEC_INT);
    cycle_fails(stalls, 0, 200, 1e-9, NE_QUAD_NO_CONV_SPEC_INT);
    cycle_fails(inverse_square, 0, 200, 1e-6, NE_QUAD_DIVERGENCE_SPEC_INT);
    fail.handler = handler;
    d01ajc(one, 0, 1, 0, 1e-6, 0, OLD_OUT);
    CHECK(handled == 1);
    return finish();
}
