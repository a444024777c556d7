/* D02GAF beside SciPy's solve_bvp, on y'' = f(x, y, y') with y given at both ends.
 *
 * Usage: boundary_value PYTHON SCRIPT. The script runs the peer on the same problems. */

#include "work_precision.h"
#include <quadode.h>

enum { FIRST_POINTS = 11, MOST_MESH = 100000 };
static const double ERRORS[] = {1e-5, 1e-8};
static const double THETA = 3; /* Bratu's solution is known in terms of this */
static const double CORNER = 0.745;

struct pair {
    double y, slope;
};

static double bratu(double x, struct pair u, double factor) { return (void)x, -factor * exp(u.y); }
static struct pair bratu_exact(double x, double factor) {
    double s = (x - 0.5) * THETA / 2;
    return (struct pair){log(THETA * THETA / (2 * factor)) - 2 * log(cosh(s)), -THETA * tanh(s)};
}

static double shock(double x, struct pair u, double e) {
    return -(x * u.slope + e * M_PI * M_PI * cos(M_PI * x) + M_PI * x * sin(M_PI * x)) / e;
}
static struct pair shock_exact(double x, double e) {
    double s = x / sqrt(2 * e);
    return (struct pair){cos(M_PI * x) + erf(s),
                         sqrt(2 / (M_PI * e)) * exp(-s * s) - M_PI * sin(M_PI * x)};
}

static double two_layers(double x, struct pair u, double e) {
    return (u.y - (1 + e * M_PI * M_PI) * cos(M_PI * x)) / e;
}
static struct pair two_layers_exact(double x, double e) {
    double left = exp(-(1 + x) / sqrt(e)), right = exp((x - 1) / sqrt(e));
    return (struct pair){cos(M_PI * x) + left + right, (right - left) / sqrt(e) - M_PI * sin(M_PI * x)};
}

static double convection(double x, struct pair u, double e) { return (void)x, -u.slope / e; }
static struct pair convection_exact(double x, double e) {
    return (struct pair){exp(-x / e), -exp(-x / e) / e};
}

static double corner(double x, struct pair u, double e) {
    return (void)x, (1 - u.slope * u.slope) / e;
}
static struct pair corner_exact(double x, double e) {
    return (struct pair){1 + e * log(cosh((x - CORNER) / e)), tanh((x - CORNER) / e)};
}

static double reaction(double x, struct pair u, double e) {
    return (u.y + u.y * u.y - exp(-2 * x / sqrt(e))) / e;
}
static struct pair reaction_exact(double x, double e) { return convection_exact(x, sqrt(e)); }

/* Each range ends at 1. */
static const struct problem {
    const char *name;
    double (*second_derivative)(double x, struct pair u, double parameter);
    struct pair (*exact)(double x, double parameter);
    double start, parameter;
} PROBLEMS[] = {
    {"Bratu", bratu, bratu_exact, 0, 2.6846},
    {"Cash 6", shock, shock_exact, -1, 1e-3},
    {"Cash 14", two_layers, two_layers_exact, -1, 1e-4},
    {"Cash 18", convection, convection_exact, 0, 1e-3},
    {"Cash 20", corner, corner_exact, 0, 0.1},
    {"Cash 21", reaction, reaction_exact, 0, 1e-3},
};

struct run {
    const struct problem *problem;
    int first_points, points;
    double tolerance;
    long evaluations;
};

static struct run *current;
static double mesh[MOST_MESH], work[26 * MOST_MESH + 24];
static struct pair solution[MOST_MESH];
static int integer_work[5 * MOST_MESH + 14];

CALLBACK static void equations(const double *x, const double *y, double *f) {
    const struct problem *problem = current->problem;
    current->evaluations++;
    f[0] = y[1];
    f[1] = problem->second_derivative(*x, (struct pair){y[0], y[1]}, problem->parameter);
}

static double end_value(const struct problem *problem, double x) {
    return problem->exact(x, problem->parameter).y;
}

static void solve(void *context) {
    struct run *run = current = context;
    double a = run->problem->start, b = 1, at_a = end_value(run->problem, a);
    double at_b = end_value(run->problem, b), slope = (at_b - at_a) / (b - a);
    double ends[] = {at_a, slope, at_b, slope}, is_estimate[] = {0, 1, 0, 1};
    int n = 2, mnp = MOST_MESH, lw = COUNT(work), liw = COUNT(integer_work), ifail = 10;
    run->points = run->first_points;
    run->evaluations = 0;
    for (int i = 0; i < run->points; i++) mesh[i] = a + (b - a) * i / (run->points - 1);
    d02gaf_(ends, is_estimate, &n, &a, &b, &run->tolerance, equations, &mnp, mesh, &solution->y,
            &run->points, work, &lw, integer_work, &liw, &ifail);
}

/* The largest error of y and y' in `solution`. */
static double true_error(const struct problem *problem, int points) {
    double error = 0;
    for (int i = 0; i < points; i++) {
        struct pair exact = problem->exact(mesh[i], problem->parameter);
        error = fmax(error, fmax(fabs(solution[i].y - exact.y), fabs(solution[i].slope - exact.slope)));
    }
    return error;
}

/* A solver's costs against its error. The second curve has mesh sizes in place of evaluations. */
struct costs {
    struct curve work, meshes;
};

static void add_point(struct costs *costs, struct point point, int points) {
    REQUIRE(costs->work.count < MOST_POINTS);
    costs->work.points[costs->work.count++] = point;
    point.evaluations = points;
    costs->meshes.points[costs->meshes.count++] = point;
}

static struct costs run_ours(const struct problem *problem) {
    struct costs costs = {.work.name = "D02GAF"};
    for (int digits = 1; digits <= 9; digits++) {
        struct run run = {problem, FIRST_POINTS, .tolerance = pow(10, -digits)};
        struct contender contender = {.run = solve, .context = &run};
        race(&contender, 1);
        double error = true_error(problem, run.points);
        REQUIRE(error <= run.tolerance);
        add_point(&costs, (struct point){run.tolerance, error, contender.seconds, run.evaluations},
                  run.points);
    }
    return costs;
}

static struct costs run_peer(const struct problem *problem, char **argv) {
    char command[4096];
    REQUIRE(snprintf(command, sizeof command, "'%s' '%s' '%s' %.17g %d %g 1 %.17g %.17g", argv[1],
                     argv[2], problem->name, problem->parameter, FIRST_POINTS, problem->start,
                     end_value(problem, problem->start), end_value(problem, 1)) < COUNT(command));
    FILE *peer = popen(command, "r");
    REQUIRE(peer != NULL);
    struct costs costs = {.work.name = "solve_bvp"};
    struct point p;
    for (int points; fscanf(peer, "%lf %lf %ld %d", &p.tolerance, &p.seconds, &p.evaluations, &points) == 4;) {
        REQUIRE(points <= MOST_MESH);
        for (int i = 0; i < points; i++)
            REQUIRE(fscanf(peer, "%lf %lf %lf", &mesh[i], &solution[i].y, &solution[i].slope) == 3);
        p.error = true_error(problem, points);
        add_point(&costs, p, points);
    }
    REQUIRE(pclose(peer) == 0);
    return costs;
}

static void compare(const struct problem *problem, char **argv) {
    struct costs ours = run_ours(problem), peer = run_peer(problem, argv);
    for (const double *error = ERRORS; error < ERRORS + COUNT(ERRORS); error++) {
        double seconds = cost_at(&ours.work, *error, SECONDS);
        double peer_seconds = cost_at(&peer.work, *error, SECONDS);
        REQUIRE(seconds > 0 && peer_seconds > 0);
        printf("| %s | %g | %.0e | %s | %s | %.0f |", problem->name, problem->parameter, *error,
               duration(seconds).text, duration(peer_seconds).text, peer_seconds / seconds);
        printf(" %.0f | %.0f | %.0f | %.0f |\n", cost_at(&ours.work, *error, EVALUATIONS),
               cost_at(&peer.work, *error, EVALUATIONS), cost_at(&ours.meshes, *error, EVALUATIONS),
               cost_at(&peer.meshes, *error, EVALUATIONS));
    }
    plot("boundary_value", problem->name, (struct curve[]){ours.work, peer.work}, 2);
}

/* The tolerance is met on each first mesh, so that only its size differs. */
static void scale(const struct problem *problem) {
    enum { SIZES = 4 };
    struct run runs[SIZES];
    struct contender contenders[SIZES];
    for (int i = 0, points = 100; i < SIZES; i++, points *= 10) {
        runs[i] = (struct run){problem, points, .tolerance = 1e-3};
        contenders[i] = (struct contender){.run = solve, .context = &runs[i]};
    }
    race(contenders, SIZES);
    puts("\n| mesh points | time | evaluations a point | time over that of the row before |");
    puts("|--:|--:|--:|--:|");
    for (int i = 0; i < SIZES; i++) {
        REQUIRE(runs[i].points == runs[i].first_points);
        printf("| %d | %s | %.1f |", runs[i].points, duration(contenders[i].seconds).text,
               (double)runs[i].evaluations / runs[i].points);
        if (i > 0) printf(" %.1f", contenders[i].seconds / contenders[i - 1].seconds);
        puts(" |");
    }
}

int main(int argc, char **argv) {
    REQUIRE(argc == 3);
    puts("| problem | λ or ε | error | D02GAF | solve_bvp | ratio | evaluations, D02GAF | solve_bvp |"
         " points, D02GAF | solve_bvp |");
    puts("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
    for (int i = 0; i < COUNT(PROBLEMS); i++) compare(&PROBLEMS[i], argv);
    scale(&PROBLEMS[0]);
}
