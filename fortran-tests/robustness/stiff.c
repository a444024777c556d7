#include "harness.h"

enum { N = 2, ORDER = 5, SPARSE_REALS = 60, SPARSE_INTEGERS = 120 };
enum method { BDF, BLEND, DASSL };
enum storage { FULL, BANDED, SPARSE };

/* y' = Ay, and the same as a residual. */
static const double A[N][N] = {{-1, 1}, {1, -100}};

static void f(UNUSED integer *n, UNUSED double *t, double *y, double *slope) {
    for (int i = 0; i < N; i++) slope[i] = value(A[i][0] * y[0] + A[i][1] * y[1]);
}

static void residual(integer *n, double *t, double *y, double *slope, double *r, integer *ires) {
    f(n, t, y, r);
    for (int i = 0; i < N; i++) r[i] = (*ires == -1 ? 0 : r[i]) - slope[i];
}

static void jacobian(UNUSED integer *n, UNUSED double *t, UNUSED double *y, double *h, double *d, double *p) {
    for (int k = 0; k < N * N; k++) p[k] = value((k % N == k / N) - *h * *d * A[k % N][k / N]);
}

static void monitor(integer *n, UNUSED integer *max, UNUSED double *t, UNUSED double *last, UNUSED double *next,
                    UNUSED double *y, UNUSED double *slope, UNUSED double *history, UNUSED double *r, double *acor) {
    integer soft = 1;
    if (isnan(d02zaf_(n, acor + N, acor, &soft)) && soft == 0) reject("d02zaf", "succeeds with NaN");
}

struct arrays {
    double *rwork, *history, *matrix, *t, *y, *slope;
    integer *inform, *pivots, columns, matrix_length, pivot_length;
};

#define LIMITS real(0), real(0), real(0), real(0), size(500), whole(5), letter('A'), a.rwork, ifail()

static struct arrays set_up(enum method method, enum storage storage, char jacobian_kind) {
    struct arrays a = {.columns = ORDER + (method == BDF ? 1 : 3),
                       .matrix_length = (integer[]){N * (N + 1), 4 * N, SPARSE_REALS}[storage],
                       .pivot_length = (integer[]){1, N, SPARSE_INTEGERS}[storage]};
    a.rwork = work(50 + 4 * N), a.history = work(N * a.columns), a.matrix = work(a.matrix_length);
    a.inform = int_work(23), a.pivots = int_work(a.pivot_length);
    if (method == BDF)
        CALL(d02nvf_(size(N), size(a.columns), whole(ORDER), letter('N'), fixed(0), REALS_IO(0, 0, 0, 0, 0, 0), LIMITS));
    if (method == BLEND) CALL(d02nwf_(size(N), size(a.columns), whole(ORDER), REALS_IO(0, 0, 0, 0, 0, 0), LIMITS));
    if (method == DASSL) CALL(d02mvf_(size(N), size(a.columns), whole(ORDER), REALS_IO(0, 0, 0), LIMITS));
    if (storage == FULL) CALL(d02nsf_(whole(N), size(N), letter(jacobian_kind), size(a.matrix_length), a.rwork, ifail()));
    if (storage == BANDED)
        CALL(d02ntf_(whole(N), size(N), letter('N'), whole(1), whole(1), size(a.matrix_length), size(N), a.rwork, ifail()));
    if (storage == SPARSE)
        CALL(d02nuf_(whole(N), size(N), letter(jacobian_kind), size(SPARSE_REALS), WHOLES(1, 3, 5), size(3),
                     WHOLES(1, 2, 1, 2), size(4), a.pivots, size(SPARSE_INTEGERS), real(0), real(0.1), real(1e-4),
                     fixed(1), whole(0), a.rwork, ifail()));
    a.t = real_io(0.5), a.y = result(REALS_IO(1, 2), N), a.slope = out(N);
    return a;
}

#define PROBLEM(tout) whole(N), size(N), a.t, tout, a.y, a.slope, a.rwork, REALS(1e-3), REALS(1e-5), whole(1), a.inform
#define HISTORY a.history, size(a.columns)
#define MATRIX a.matrix, size(a.matrix_length)
#define PIVOTS a.pivots, size(a.pivot_length)
#define TASK whole(1), whole(0), ifail()

static void interpolate(struct arrays a, enum method method) {
    double *last = out(1), *next = out(1), *t = out(1);
    integer *order = int_work(1);
    if (!CALL(d02nyf_(whole(N), size(N), last, next, t, out(1), a.rwork, int_work(1), int_work(1), int_work(1), order,
                      int_work(1), int_work(1), int_work(1), int_work(N), a.inform, ifail())))
        return;
    CALL(d02mzf_(real(*t), out(N), whole(N), size(N), whole(N), HISTORY, a.rwork, ifail()));
    if (method != BDF) return;
    CALL(d02xjf_(real(*t), out(N), whole(N), a.history, size(N), size(a.columns), whole(N), real(*t), whole(*order),
                 real(*last), real(*next), ifail()));
    CALL(d02xkf_(real(*t), out(N), whole(N), a.history, size(N), size(a.columns), a.rwork + 50 + N, whole(N), real(*t),
                 whole(*order), real(*last), real(*next), ifail()));
}

static void explicit_full(void) {
    struct arrays a = set_up(BDF, FULL, 'A');
    CALL(d02nbf_(PROBLEM(real(2)), PROC(f), HISTORY, PROC(jacobian), MATRIX, PROC(monitor), TASK));
    interpolate(a, BDF);
    CALL(d02nzf_(size(N), real(0), real(0.01), real(-1), real(-1), size(500), whole(0), a.rwork, ifail()));
    result(a.y, N);
    CALL(d02nbf_(PROBLEM(real(3)), PROC(f), HISTORY, PROC(jacobian), MATRIX, PROC(d02nby_), TASK));
}

static void explicit_differenced(void) {
    struct arrays a = set_up(DASSL, FULL, 'N');
    CALL(d02nbf_(PROBLEM(real(2)), PROC(f), HISTORY, PROC(d02nbz_), MATRIX, PROC(d02nby_), TASK));
}

static void explicit_banded(void) {
    struct arrays a = set_up(BLEND, BANDED, 'N');
    CALL(d02ncf_(PROBLEM(real(2)), PROC(f), HISTORY, PROC(d02ncz_), MATRIX, PIVOTS, PROC(d02nby_), TASK));
    interpolate(a, BLEND);
}

static void explicit_sparse(void) {
    struct arrays a = set_up(BDF, SPARSE, 'N');
    CALL(d02ndf_(PROBLEM(real(2)), PROC(f), HISTORY, PROC(d02ndz_), MATRIX, PIVOTS, PROC(d02nby_), TASK));
    CALL(d02nxf_(whole(0), int_work(1), int_work(1), int_work(1), int_work(1), int_work(1), int_work(1), int_work(1),
                 int_work(1), int_work(1), fixed(1), int_work(1), a.inform));
}

static void implicit_full(void) {
    struct arrays a = set_up(DASSL, FULL, 'N');
    CALL(d02ngf_(PROBLEM(real_io(2)), PROC(residual), HISTORY, PROC(d02ngz_), MATRIX, PROC(d02nby_), WHOLES_IO(0, 1), TASK));
    interpolate(a, DASSL);
}

static void implicit_banded(void) {
    struct arrays a = set_up(BDF, BANDED, 'N');
    CALL(d02nhf_(PROBLEM(real_io(2)), PROC(residual), HISTORY, PROC(d02nhz_), MATRIX, PIVOTS, PROC(d02nby_),
                 WHOLES_IO(0, 0), TASK));
}

static void implicit_sparse(void) {
    struct arrays a = set_up(BLEND, SPARSE, 'S');
    CALL(d02njf_(PROBLEM(real_io(2)), PROC(residual), HISTORY, PROC(d02njz_), MATRIX, PIVOTS, PROC(d02nby_),
                 WHOLES_IO(0, 1), TASK));
}

static void reverse(bool is_implicit) {
    struct arrays a = set_up(BDF, FULL, 'N');
    double *end = real_io(2), *rtol = REALS(1e-3), *atol = REALS(1e-5);
    double *first = a.rwork + 50 + N, *second = first + N;
    integer *n = whole(N), *max = size(N), *itol = whole(1), *columns = size(a.columns), *length = size(a.matrix_length);
    integer *imon = int_work(1), *inln = int_work(1), *ires = int_work(1), *request = whole_io(0), *task = whole(1);
    integer *derivatives = WHOLES_IO(0, 1), *one = fixed(1), *zero = fixed(0), *flag = ifail(), j, place;
    do {
        if (is_implicit)
            d02nnf_(n, max, a.t, end, a.y, a.slope, a.rwork, rtol, atol, itol, a.inform, a.history, columns, a.matrix,
                    length, a.pivots, one, imon, inln, ires, request, derivatives, task, zero, flag);
        else
            d02nmf_(n, max, a.t, end, a.y, a.slope, a.rwork, rtol, atol, itol, a.inform, a.history, columns, a.matrix,
                    length, a.pivots, one, imon, inln, ires, request, task, zero, flag);
        if (*request == 0 || *request == 9 || *request == 10) continue;
        double *answer = *request == 5 ? a.slope : *request == 4 || *request == 7 ? first : second;
        double *slope = *request == 2 ? first : *request == 5 ? second : a.slope;
        is_implicit ? residual(n, a.t, a.y, slope, answer, ires) : f(n, a.t, a.y, answer);
    } while (*request != 0);
    judge(is_implicit ? "d02nnf" : "d02nmf");
    d02nrf_(&j, &place, a.inform);
}

static void reverse_explicit(void) { reverse(false); }
static void reverse_implicit(void) { reverse(true); }

MAIN(CASE(explicit_full), CASE(explicit_differenced), CASE(explicit_banded), CASE(explicit_sparse), CASE(implicit_full),
     CASE(implicit_banded), CASE(implicit_sparse), CASE(reverse_explicit), CASE(reverse_implicit))
