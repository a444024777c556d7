/* The multi-dimensional routines: D01FCF beside hcubature, the lattice rules beside their bare
 * callbacks, D01GYF beside the plain search, and growth with the number of points.
 *
 * The plain search takes minutes, so it is timed on a sample of the multipliers. FULL=1 in the
 * environment runs all of it. */

#define RACE_SECONDS 1.0
#include "timing.h"

#include <cubature.h>
#include <malloc.h>
#include <quadode.h>
#include <stdbool.h>
#include <string.h>

enum { MAX_DIMENSIONS = 20, WORKSPACE = 500, BATCH = 64 };
static const double ZEROS[MAX_DIMENSIONS];
static const double ONES[] = {1, 1, 1, 1, 1, 1};

/* Genz's families. Each has an integrand in both libraries' forms, over one inlined body. */

static double scale[MAX_DIMENSIONS], offset[MAX_DIMENSIONS];
static long calls;

static inline double linear(int n, const double *x) {
    double sum = 0;
    for (int i = 0; i < n; i++) sum += scale[i] * x[i];
    return sum;
}

static inline double oscillatory(int n, const double *x) {
    return cos(2 * M_PI * offset[0] + linear(n, x));
}

static inline double product_peak(int n, const double *x) {
    double product = 1;
    for (int i = 0; i < n; i++) {
        double distance = scale[i] * (x[i] - offset[i]);
        product *= 1 + distance * distance;
    }
    return 1 / product;
}

static inline double corner_peak(int n, const double *x) {
    double base = 1 + linear(n, x), power = base;
    for (int i = 0; i < n; i++) power *= base;
    return 1 / power;
}

static inline double gaussian(int n, const double *x) {
    double sum = 0;
    for (int i = 0; i < n; i++) sum += pow(scale[i] * (x[i] - offset[i]), 2);
    return exp(-sum);
}

static inline double continuous(int n, const double *x) {
    double sum = 0;
    for (int i = 0; i < n; i++) sum += scale[i] * fabs(x[i] - offset[i]);
    return exp(-sum);
}

static inline double discontinuous(int n, const double *x) {
    return x[0] > offset[0] || x[1] > offset[1] ? 0 : exp(linear(n, x));
}

#define BOTH_FORMS(f)                                                                              \
    static CALLBACK double f##_ours(const int *n, const double *x) { return f(*n, x); }            \
    static CALLBACK int f##_peer(unsigned n, const double *x, void *data, unsigned m, double *y) { \
        (void)data, (void)m;                                                                       \
        *y = f((int)n, x);                                                                         \
        return 0;                                                                                  \
    }

BOTH_FORMS(oscillatory)
BOTH_FORMS(product_peak)
BOTH_FORMS(corner_peak)
BOTH_FORMS(gaussian)
BOTH_FORMS(continuous)
BOTH_FORMS(discontinuous)

static const struct family {
    const char *name;
    double (*ours)(const int *, const double *);
    integrand peer;
    double difficulty, tolerance[2]; /* in 3 and 6 dimensions */
} FAMILIES[] = {
    {"oscillatory", oscillatory_ours, oscillatory_peer, 9, {1e-7, 1e-5}},
    {"product peak", product_peak_ours, product_peak_peer, 7.25, {1e-7, 1e-5}},
    {"corner peak", corner_peak_ours, corner_peak_peer, 1.85, {1e-7, 1e-5}},
    {"Gaussian", gaussian_ours, gaussian_peer, 7.03, {1e-7, 1e-5}},
    {"continuous", continuous_ours, continuous_peer, 20.4, {1e-4, 1e-2}},
    {"discontinuous", discontinuous_ours, discontinuous_peer, 4.3, {1e-4, 1e-2}},
};

static void choose_member(const struct family *family, int n) {
    double sum = 0;
    g05cbf_(&n);
    for (int i = 0; i < n; i++) {
        sum += scale[i] = 0.2 + 0.8 * g05caf_(ZEROS);
        offset[i] = 0.05 + 0.9 * g05caf_(ZEROS);
    }
    for (int i = 0; i < n; i++) scale[i] *= family->difficulty / sum;
}

struct adaptive {
    const struct family *family;
    int n, most, used, ifail;
    double tolerance, value;
};

static void run_d01fcf(void *context) {
    struct adaptive *p = context;
    double work[WORKSPACE], accuracy;
    p->used = 0, p->ifail = 1;
    d01fcf_(&p->n, ZEROS, ONES, &p->used, &p->most, p->family->ours, &p->tolerance, &accuracy,
            &(int){WORKSPACE}, work, &p->value, &p->ifail);
}

static void run_hcubature(void *context) {
    struct adaptive *p = context;
    double error;
    p->ifail = hcubature(1, p->family->peer, NULL, (unsigned)p->n, ZEROS, ONES, (size_t)p->most, 0,
                         p->tolerance, ERROR_INDIVIDUAL, &p->value, &error);
}

static int counted(unsigned n, const double *x, void *family, unsigned m, double *y) {
    calls++;
    return ((const struct family *)family)->peer(n, x, NULL, m, y);
}

static long calls_of_hcubature(const struct adaptive *p) {
    double value, error;
    calls = 0;
    hcubature(1, counted, (void *)p->family, (unsigned)p->n, ZEROS, ONES, (size_t)p->most, 0,
              p->tolerance, ERROR_INDIVIDUAL, &value, &error);
    return calls;
}

static void compare_adaptive(void) {
    double ratios[2 * COUNT(FAMILIES)];
    puts("| family | dimensions | tolerance | D01FCF calls | hcubature calls | D01FCF | hcubature "
         "| ratio |\n|---|--:|--:|--:|--:|--:|--:|--:|");
    for (int i = 0; i < COUNT(ratios); i++) {
        const struct family *family = &FAMILIES[i / 2];
        struct adaptive ours = {family, i % 2 ? 6 : 3, 50000000, 0, 0, family->tolerance[i % 2], 0};
        struct adaptive peer = ours;
        struct contender both[] = {{run_d01fcf, &ours, 0, 0}, {run_hcubature, &peer, 0, 0}};
        choose_member(family, ours.n);
        race(both, 2);
        REQUIRE(ours.ifail == 0 && peer.ifail == 0);
        REQUIRE(fabs(ours.value / peer.value - 1) < 2 * ours.tolerance);
        ratios[i] = both[1].seconds / both[0].seconds;
        printf("| %s | %d | %.0e | %d | %ld | %s | %s | %.2f |\n", family->name, ours.n,
               ours.tolerance, ours.used, calls_of_hcubature(&peer), duration(both[0].seconds).text,
               duration(both[1].seconds).text, ratios[i]);
    }
    printf("| geometric mean | | | | | | | **%.2f** |\n\n", geometric_mean(ratios, COUNT(ratios)));
}

/* Lattice rules, on the cheapest of integrands: the sum of the coordinates. */

static CALLBACK double total(const int *n, const double *x) {
    double sum = 0;
    for (int i = 0; i < *n; i++) sum += x[i];
    return sum;
}

static CALLBACK void cube(const int *n, const double *x, const int *j, double *c, double *d) {
    (void)n, (void)x, (void)j;
    *c = 0, *d = 1;
}

static CALLBACK void totals(const int *n, const double *x, double *values, const int *m) {
    memset(values, 0, (size_t)*m * sizeof *values);
    for (int j = 0; j < *n; j++)
        for (int i = 0; i < *m; i++) values[i] += x[j * *m + i];
}

static CALLBACK void cubes(const int *n, const double *x, const int *j, double *c, double *d,
                           const int *m) {
    (void)n, (void)x, (void)j;
    for (int i = 0; i < *m; i++) c[i] = 0, d[i] = 1;
}

struct lattice {
    int n, shifts;
    double value;
};

enum { PRESET = 3, PRESET_POINTS = 10007 };

static void run_d01gcf(void *context) {
    struct lattice *p = context;
    double vk[MAX_DIMENSIONS], error;
    d01gcf_(&p->n, total, cube, &(int){PRESET}, vk, &p->shifts, &(int){0}, &p->value, &error,
            &(int){0});
}

static void run_d01gdf(void *context) {
    struct lattice *p = context;
    double vk[MAX_DIMENSIONS], error;
    d01gdf_(&p->n, totals, cubes, &(int){PRESET}, vk, &p->shifts, &(int){0}, &p->value, &error,
            &(int){0});
}

static void run_bare_points(void *context) {
    struct lattice *p = context;
    double c, d;
    for (int k = 0; k < p->shifts * PRESET_POINTS; k++) {
        for (int j = 1; j <= p->n; j++) cube(&p->n, ZEROS, &(int){j}, &c, &d);
        total(&p->n, ZEROS);
    }
}

static void run_bare_batches(void *context) {
    struct lattice *p = context;
    static double x[BATCH * MAX_DIMENSIONS], c[BATCH], d[BATCH], values[BATCH];
    for (int left = p->shifts * PRESET_POINTS; left > 0; left -= BATCH) {
        int m = left < BATCH ? left : BATCH;
        for (int j = 1; j <= p->n; j++) cubes(&p->n, x, &(int){j}, c, d, &m);
        totals(&p->n, x, values, &m);
    }
}

static void compare_lattices(void) {
    static const int dimensions[] = {2, 4, 10, 20};
    puts("| dimensions | D01GCF, a point | its callbacks alone | D01GDF, a point | its callbacks "
         "alone |\n|--:|--:|--:|--:|--:|");
    for (int i = 0; i < COUNT(dimensions); i++) {
        struct lattice points = {dimensions[i], 4, 0}, batches = points;
        struct contender all[] = {{run_d01gcf, &points, 0, 0},
                                  {run_bare_points, &points, 0, 0},
                                  {run_d01gdf, &batches, 0, 0},
                                  {run_bare_batches, &batches, 0, 0}};
        race(all, COUNT(all));
        double exact = points.n / 2.0, tolerance = points.n > 10 ? 0.3 : 0.01;
        REQUIRE(fabs(points.value / exact - 1) < tolerance);
        REQUIRE(fabs(batches.value / exact - 1) < tolerance);
        printf("| %d |", points.n);
        for (int k = 0; k < COUNT(all); k++)
            printf(" %s |", duration(all[k].seconds / (points.shifts * PRESET_POINTS)).text);
        puts("");
    }
    puts("");
}

/* Korobov's search. */

/* The criterion less its constant term, by the plain loop. It steps the residues, not dividing. */
static double criterion(int n, int p, int a) {
    int step[MAX_DIMENSIONS] = {1}, residue[MAX_DIMENSIONS] = {0};
    for (int i = 1; i < n; i++) step[i] = (int)((long)step[i - 1] * a % p);
    double sum = 0, spacing = 2.0 / p;
    for (int k = 1; k < p; k++) {
        double product = 1;
        for (int i = 0; i < n; i++) {
            residue[i] += step[i];
            residue[i] -= residue[i] >= p ? p : 0;
            double centred = 1 - spacing * residue[i];
            product *= centred * centred;
        }
        sum += product;
    }
    return sum;
}

/* The best of every `stride`-th multiplier, and `rival`. */
static int plain_search(int n, int p, int stride, int rival) {
    int best = rival;
    double least = criterion(n, p, rival);
    for (int a = 1; a <= p / 2; a += stride) {
        double value = criterion(n, p, a);
        if (value < least * (a < best ? 1 + 1e-12 : 1 - 1e-12)) least = value, best = a;
    }
    return best;
}

static void compare_search(int n, int p, int stride) {
    double vk[MAX_DIMENSIONS], start = now();
    d01gyf_(&n, &p, vk, &(int){0});
    double ours = now() - start;
    REQUIRE(plain_search(n, p, stride, (int)vk[1]) == (int)vk[1]);
    double plain = (now() - start - ours) * (p / 2) / ((p / 2 - 1) / stride + 2);
    printf("| %d | %d | %.0f | %s | %s | %s | **%.1f** |\n", p, n, vk[1], duration(ours).text,
           duration(plain).text, stride > 1 ? "a sample" : "all", plain / ours);
}

/* Growth with the number of points. */

static size_t peak_bytes;
static bool watching;

static size_t heap_bytes(void) {
    struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

static CALLBACK double watched(const int *n, const double *x) {
    if (watching && calls++ % 1024 == 0 && heap_bytes() > peak_bytes) peak_bytes = heap_bytes();
    return continuous(*n, x);
}

static CALLBACK void watched_vector(const int *n, const double *x, const int *m, double *values) {
    (void)m;
    values[0] = values[1] = watched(n, x);
}

enum routine { FCF, EAF, GBF, GCF, FDF };
enum { GROWTH_WORKSPACE = 1000000 };

struct growth {
    enum routine routine;
    int points, used;
};

static void run_growth(void *context) {
    static double work[GROWTH_WORKSPACE];
    struct growth *p = context;
    const int n = 5, length = GROWTH_WORKSPACE;
    const double tiny = 1e-300;
    double value[2], error[2];
    int ifail = 1;
    p->used = 0;
    if (p->routine == FCF)
        d01fcf_(&n, ZEROS, ONES, &p->used, &p->points, watched, &tiny, error, &length, work, value,
                &ifail);
    if (p->routine == EAF)
        d01eaf_(&n, ZEROS, ONES, &p->used, &p->points, &(int){2}, watched_vector, &tiny, &tiny,
                &length, work, value, error, &ifail);
    if (p->routine == GBF)
        d01gbf_(&n, ZEROS, ONES, &p->used, &p->points, watched, &tiny, error, &length, work, value,
                &ifail);
    if (p->routine == GCF) {
        int shifts = p->points / PRESET_POINTS;
        d01gcf_(&n, watched, cube, &(int){PRESET}, work, &shifts, &(int){0}, value, error, &ifail);
        p->used = shifts * PRESET_POINTS;
    }
    if (p->routine == FDF)
        d01fdf_(&n, watched, &(double){-1}, cube, &p->points, &(double){0.8}, &(double){1.5}, value,
                &p->used, &ifail);
    double exact = 1;
    for (int i = 0; i < n; i++)
        exact *= (2 - exp(-scale[i] * offset[i]) - exp(scale[i] * (offset[i] - 1))) / scale[i];
    REQUIRE(fabs(value[0] / exact - 1) < 0.02);
}

static size_t heap_used(struct growth *problem) {
    size_t before = peak_bytes = heap_bytes();
    watching = true;
    run_growth(problem);
    watching = false;
    return peak_bytes - before;
}

static void show_growth(void) {
    static const char *const names[] = {"D01FCF", "D01EAF", "D01GBF", "D01GCF", "D01FDF"};
    puts("\n| routine | points | time | heap | points | time | heap | time for ten times the "
         "points |\n|---|--:|--:|--:|--:|--:|--:|--:|");
    choose_member(&FAMILIES[4], 5);
    for (enum routine routine = FCF; routine <= FDF; routine++) {
        struct growth sizes[] = {{routine, 300000, 0}, {routine, 3000000, 0}};
        struct contender both[] = {{run_growth, &sizes[0], 0, 0}, {run_growth, &sizes[1], 0, 0}};
        race(both, 2);
        printf("| %s |", names[routine]);
        for (int k = 0; k < 2; k++)
            printf(" %d | %s | %zu kB |", sizes[k].used, duration(both[k].seconds).text,
                   heap_used(&sizes[k]) / 1000);
        printf(" %.1f |\n", both[1].seconds / both[0].seconds * 10 * sizes[0].used / sizes[1].used);
    }
}

int main(void) {
    compare_adaptive();
    compare_lattices();
    puts("| points | dimensions | multiplier | D01GYF | plain search | multipliers tried | ratio |\n"
         "|--:|--:|--:|--:|--:|---|--:|");
    compare_search(10, 10007, 1);
    compare_search(20, 80021, getenv("FULL") ? 1 : 50);
    show_growth();
    return 0;
}
