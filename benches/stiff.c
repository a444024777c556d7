/* The stiff solvers beside CVODE and IDA, at equal achieved error. See docs/performance/stiff.md. */

#include "stiff/routines.h"
#include "stiff/sundials.h"

#include <limits.h>
#include <malloc.h>
#include <sys/resource.h>

enum { SMALL_SIDE = 23, SIDE = 71, LARGE_SIDE = 224, MOST_SOLVERS = 3 };
enum { BANDED_ORDER = 10000, SMALLEST_BAND = BANDED_ORDER / 10, LARGEST_BAND = 10 * BANDED_ORDER };

static const double LARGEST_ERROR = 1e-2, SMALLEST_ERROR = 1e-8;
static const double SCALING_TOLERANCE = 1e-5;

struct solver {
    const char *name;
    struct outcome (*solve)(void *run, double tolerance);
    struct run run;
};

struct tolerances {
    double loosest, tightest;
    int per_decade;
    double reference; /* at which the peer gives the reference solution */
};

static const struct tolerances SMALL = {1e-3, 1e-11, 3, 1e-14}, MEDIUM = {1e-3, 1e-9, 2, 1e-12},
                               LARGE = {1e-3, 1e-7, 1, 1e-9};

/* Prints a row for each of the solvers but the last, which is the peer. Returns the first's speed-up. */
static double compare(struct problem problem, struct tolerances range, struct solver *solvers, int count) {
    struct solver *peer = solvers + count - 1;
    problem.reference = allocate(problem.n, sizeof(double));
    struct run reference = {.problem = &problem, .solution = problem.reference};
    REQUIRE(peer->solve(&reference, range.reference).error == 0);

    struct curve curves[MOST_SOLVERS];
    for (int i = 0; i < count; i++) {
        solvers[i].run.problem = &problem;
        curves[i] = (struct curve){.name = solvers[i].name, .solve = solvers[i].solve, .context = &solvers[i].run,
                                   .loosest = range.loosest, .tightest = range.tightest, .per_decade = range.per_decade};
    }
    sweep(curves, count);
    plot("stiff", problem.name, curves, count);

    double speedups[MOST_SOLVERS];
    for (int i = 0; i < count - 1; i++) {
        struct comparison c = at_equal_error(curves + i, curves + count - 1, LARGEST_ERROR, SMALLEST_ERROR);
        double middle = sqrt(c.largest * c.smallest);
        printf("| %s | %d | %s | %s | %.0e to %.0e | %s | %s | %.2f | **%.1f** |\n", problem.name, problem.n,
               solvers[i].name, peer->name, c.largest, c.smallest, duration(cost_at(curves + i, middle, SECONDS)).text,
               duration(cost_at(curves + count - 1, middle, SECONDS)).text, c.evaluation_ratio, c.speedup);
        speedups[i] = c.speedup;
    }
    free(problem.reference);
    return speedups[0];
}

static double small_systems(void) {
    const struct problem problems[] = {
        {"Robertson", 3, .end = 1e11, .floor = 1e-8, .start = robertson_start, .f = robertson, .jacobian = robertson_jacobian},
        {"HIRES", 8, .end = 321.8122, .atol_ratio = 1, .floor = 1e-2, .start = hires_start, .f = hires, .jacobian = hires_jacobian},
        {"van der Pol", 2, .end = 3000, .atol_ratio = 1, .floor = 1, .start = van_der_pol_start, .f = van_der_pol, .jacobian = van_der_pol_jacobian},
    };
    struct solver solvers[] = {{"D02EJF", .solve = d02ejf}, {"CVODE", .solve = cvode}};
    double speedups[COUNT(problems)];
    for (int i = 0; i < COUNT(problems); i++) speedups[i] = compare(problems[i], SMALL, solvers, COUNT(solvers));
    return geometric_mean(speedups, COUNT(problems));
}

static void differential_algebraic_systems(void) {
    const struct problem problems[] = {
        {"Robertson as a DAE", 3, .algebraic = 1, .end = 1e5, .atol_ratio = 1e-2, .floor = 1e-2, .start = robertson_start, .f = robertson_dae, .jacobian = robertson_dae_jacobian},
        {"Akzo Nobel", 6, .algebraic = 1, .end = 180, .atol_ratio = 1e-2, .floor = 1e-2, .start = akzo_start, .f = akzo},
    };
    struct solver solvers[] = {{"D02NGF", .solve = d02ngf}, {"D02NGF with D02MVF", d02ngf, {.dassl = 1}}, {"IDA", .solve = ida}};
    for (int i = 0; i < COUNT(problems); i++) compare(problems[i], MEDIUM, solvers, COUNT(solvers));
}

static struct problem brusselator(const char *name, int n) {
    return (struct problem){name, n, .end = 10, .atol_ratio = 1, .floor = 1, .start = line_start, .f = line};
}

static struct problem banded_problem(int n) {
    struct problem problem = brusselator("1-D Brusselator, banded", n);
    problem.half_band = 2;
    return problem;
}

static struct problem sparse_problem(int side) {
    struct problem problem = brusselator("2-D Brusselator", 2 * side * side);
    problem.end = 2, problem.start = square_start, problem.f = square, problem.column = square_column;
    return problem;
}

static double dense_systems(void) {
    struct solver solvers[] = {{"D02NBF", .solve = d02nbf}, {"CVODE", .solve = cvode}};
    struct problem full = brusselator("1-D Brusselator with feedback", 200);
    full.f = feedback, full.jacobian = feedback_jacobian;
    struct problem mostly_zero = brusselator("1-D Brusselator, stored full", 200);
    mostly_zero.jacobian = line_jacobian;
    double speedup = compare(full, MEDIUM, solvers, COUNT(solvers));
    compare(mostly_zero, MEDIUM, solvers, COUNT(solvers));
    return speedup;
}

/* One solver on one problem at a fixed tolerance, for race(). */
static void solve_once(void *context) {
    struct solver *solver = context;
    REQUIRE(solver->solve(&solver->run, SCALING_TOLERANCE).error == 0);
}

/* As many runs as make up the largest banded system, so that no size is likelier to find the machine quiet. */
static void solve_repeatedly(void *context) {
    const struct solver *solver = context;
    for (int n = 0; n < LARGEST_BAND; n += solver->run.problem->n) solve_once(context);
}

static struct solver sized(struct solver solver, const struct problem *problem) {
    solver.run.problem = problem, solver.run.solution = allocate(problem->n, sizeof(double));
    return solver;
}

/* Every tenth point of the fine grid is close to one of the coarse. */
static void check_refinement(const struct run *coarse, const struct run *fine) {
    for (int i = 0; i < coarse->problem->n; i += 2) REQUIRE(fabs(coarse->solution[i] - fine->solution[10 * i + 10]) < 1e-2);
}

/* What ten times the equations multiply the time by: up to BANDED_ORDER, and on from it. */
struct growth {
    double lower, upper;
};

/* Prints a row for our solver and one for the peer. Returns our growth. */
static struct growth banded_scaling(const struct solver pair[2]) {
    const struct problem problems[] = {banded_problem(SMALLEST_BAND), banded_problem(BANDED_ORDER), banded_problem(LARGEST_BAND)};
    enum { SIZES = COUNT(problems) };
    struct solver solvers[2 * SIZES];
    struct contender contenders[2 * SIZES];
    for (int i = 0; i < COUNT(solvers); i++) {
        solvers[i] = sized(pair[i / SIZES], problems + i % SIZES);
        contenders[i] = (struct contender){solve_repeatedly, .context = solvers + i};
    }
    race(contenders, COUNT(contenders));

    printf("\n| banded solver | time at %d equations | at %d | at %d | second over first | third over second |\n"
           "|---|--:|--:|--:|--:|--:|\n", SMALLEST_BAND, BANDED_ORDER, LARGEST_BAND);
    struct growth growths[2];
    for (int s = 0; s < 2; s++) {
        double seconds[SIZES];
        printf("| %s |", pair[s].name);
        for (int k = 0, i = s * SIZES; k < SIZES; k++, i++) {
            if (k > 0) check_refinement(&solvers[i - 1].run, &solvers[i].run);
            seconds[k] = contenders[i].seconds * problems[k].n / LARGEST_BAND;
            printf(" %s |", duration(seconds[k]).text);
        }
        growths[s] = (struct growth){seconds[1] / seconds[0], seconds[2] / seconds[1]};
        printf(" %.1f | %.1f |\n", growths[s].lower, growths[s].upper);
    }
    for (int i = 0; i < COUNT(solvers); i++) free(solvers[i].run.solution);
    return growths[0];
}

static void sparse_scaling(void) {
    printf("\n| D02NDF: equations | time | entries in the factors | integers | a full matrix would have | peak memory of the process |\n"
           "|--:|--:|--:|--:|--:|--:|\n");
    const int sides[] = {SMALL_SIDE, SIDE, LARGE_SIDE};
    for (int i = 0; i < COUNT(sides); i++) {
        struct problem problem = sparse_problem(sides[i]);
        struct solver solver = sized((struct solver){.solve = d02ndf, .run.by_differences = 1}, &problem);
        double start = now();
        solve_once(&solver);
        double seconds = now() - start;
        struct rusage usage;
        REQUIRE(getrusage(RUSAGE_SELF, &usage) == 0);
        printf("| %d | %s | %ld | %ld | %.1e | %ld MB |\n", problem.n, duration(seconds).text, solver.run.factor_entries,
               solver.run.integers, (double)problem.n * problem.n, usage.ru_maxrss / 1024);
        free(solver.run.solution);
    }
}

/* Otherwise only the largest arrays would go back to the kernel, and be paged in again on each run. */
static void keep_freed_memory(void) { REQUIRE(mallopt(M_MMAP_MAX, 0) && mallopt(M_TRIM_THRESHOLD, INT_MAX)); }

int main(void) {
    keep_freed_memory();
    REQUIRE(SUNContext_Create(SUN_COMM_NULL, &sundials) == 0);
    printf("| problem | equations | routine | peer | errors | our time | peer's time | peer's evaluations over ours | speed-up |\n"
           "|---|--:|---|---|---|--:|--:|--:|--:|\n");
    double small = small_systems();
    differential_algebraic_systems();
    double dense = dense_systems();
    struct solver band_solvers[] = {{"D02NCF", .solve = d02ncf}, {"CVODE", .solve = cvode}};
    double banded = compare(banded_problem(BANDED_ORDER), LARGE, band_solvers, COUNT(band_solvers));
    struct solver sparse_solvers[] = {{"D02NDF", .solve = d02ndf}, {"D02NDF by differences", d02ndf, {.by_differences = 1}}, {"CVODE with KLU", .solve = cvode}};
    double sparse = compare(sparse_problem(SIDE), LARGE, sparse_solvers, COUNT(sparse_solvers));
    double fill = (double)sparse_solvers[0].run.factor_entries / (double)sparse_solvers[2].run.factor_entries;
    sparse_scaling();
    struct growth growth = banded_scaling(band_solvers);

    printf("\n| ratio | measured | target |\n|---|--:|---|\n");
    printf("| speed-up of D02EJF, geometric mean of the first three problems | %.1f | at least 4 |\n", small);
    printf("| speed-up of D02NBF, with a full Jacobian | %.1f | at least 3 |\n", dense);
    printf("| speed-up of D02NCF | %.1f | at least 2.5 |\n", banded);
    printf("| speed-up of D02NDF | %.1f | at least 1 |\n", sparse);
    printf("| entries in D02NDF's factors over KLU's | %.2f | at most 1.3 |\n", fill);
    printf("| time of D02NCF at %d equations over that at %d | %.1f | at most 12 |\n", BANDED_ORDER, SMALLEST_BAND, growth.lower);
    printf("| time of D02NCF at %d equations over that at %d | %.1f | at most 12 |\n", LARGEST_BAND, BANDED_ORDER, growth.upper);
    SUNContext_Free(&sundials);
}
