/* The time for each point of D01FBF and D01PAF, beside the same number of calls in a bare loop. */

#include "quadode.h"
#include "timing.h"

enum { MOST_DIMENSIONS = 10, MOST_SIZE = 128, ROWS = MOST_DIMENSIONS + 1, COLUMNS = 2 * ROWS };

struct problem {
    int ndim;
    int size; /* the points in each dimension, or MAXORD */
    long points;
    double value;
};

static double weights[MOST_DIMENSIONS * MOST_SIZE], nodes[MOST_DIMENSIONS * MOST_SIZE];
static double vertex[COLUMNS][ROWS];
static long calls;

CALLBACK static double coordinate_sum(const int *ndim, const double *x) {
    double sum = 0;
    for (int j = 0; j < *ndim; j++) sum += x[j];
    return calls++, sum;
}

static void product(void *context) {
    struct problem *p = context;
    int sizes[MOST_DIMENSIONS], lwa = COUNT(weights), ifail = 0;
    for (int j = 0; j < p->ndim; j++) sizes[j] = p->size;
    p->value = d01fbf_(&p->ndim, sizes, &lwa, weights, nodes, coordinate_sum, &ifail);
}

static void simplex(void *context) {
    struct problem *p = context;
    int rows = ROWS, columns = COLUMNS, minord = 0, ifail = 0;
    double results[MOST_SIZE], error;
    d01paf_(&p->ndim, vertex[0], &rows, &columns, coordinate_sum, &minord, &p->size, results,
            &error, &ifail);
    p->value = results[p->size - 1];
}

static void bare_loop(void *context) {
    struct problem *p = context;
    for (long i = 0; i < p->points; i++) coordinate_sum(&p->ndim, nodes);
}

static void compare(const char *name, void (*run)(void *), struct problem p, double exact) {
    calls = 0;
    run(&p);
    p.points = calls;
    REQUIRE(fabs(p.value / exact - 1) < 1e-8);
    struct contender c[] = {{run, &p, 0, 0}, {bare_loop, &p, 0, 0}};
    race(c, COUNT(c));
    printf("| %s | %d | %ld | %s | %s |\n", name, p.ndim, p.points,
           duration(c[0].seconds / p.points).text, duration(c[1].seconds / p.points).text);
}

static void compare_product(int ndim, int size) {
    const double zero = 0, one = 1;
    int legendre = 0, ifail = 0;
    for (int start = 0; start < ndim * size; start += size)
        d01bcf_(&legendre, &zero, &one, &zero, &zero, &size, weights + start, nodes + start, &ifail);
    compare("D01FBF", product, (struct problem){ndim, size, 0, 0}, ndim / 2.0);
}

static void compare_simplex(int ndim, int maxord) {
    for (int j = 0; j < ndim; j++)
        for (int i = 0; i <= ndim; i++) vertex[j][i] = i == j;
    compare("D01PAF", simplex, (struct problem){ndim, maxord, 0, 0}, ndim / tgamma(ndim + 2));
}

int main(void) {
    puts("| routine | NDIM | points | time for each | bare loop |\n|---|---|---|---|---|");
    compare_product(2, 4);
    compare_product(3, 48);
    compare_product(3, 104);
    compare_product(10, 3);
    compare_simplex(3, 5);
    compare_simplex(10, 6);
    compare_simplex(10, 9);
    return 0;
}
