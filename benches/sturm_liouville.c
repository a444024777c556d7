/* D02KDF beside pyslise and SciPy's solve_bvp, on -y'' + V y = lambda y with y = 0 at both ends.
 *
 * Usage: sturm_liouville PYTHON SCRIPT. The script runs the peers on the same problems. */

#include "timing.h"
#include <quadode.h>

static const double TARGET_ERROR = 1e-8; /* as a fraction of max(1, |lambda|) */
static const double GUESS_OFFSET = 0.3;  /* every search starts this far below its eigenvalue */

static double mathieu(double x) { return 2 * cos(2 * x); }
static double paine(double x) { return 1 / ((x + 0.1) * (x + 0.1)); }
static double oscillator(double x) { return x * x; }
static double coffey_evans(double x) { return 400 * sin(2 * x) * sin(2 * x) - 40 * cos(2 * x); }

static const struct problem {
    const char *name;
    double (*potential)(double);
    double left, right;
    int index;
} PROBLEMS[] = {
    {"Mathieu", mathieu, 0, M_PI, 0},
    {"Mathieu", mathieu, 0, M_PI, 10},
    {"Mathieu", mathieu, 0, M_PI, 100},
    {"Paine", paine, 0, M_PI, 0},
    {"Paine", paine, 0, M_PI, 10},
    {"Paine", paine, 0, M_PI, 100},
    {"Oscillator", oscillator, -10, 10, 0},
    {"Oscillator", oscillator, -10, 10, 10},
    {"Coffey-Evans", coffey_evans, -M_PI_2, M_PI_2, 3},
    {"Coffey-Evans", coffey_evans, -M_PI_2, M_PI_2, 50},
};

struct run {
    const struct problem *problem;
    double tolerance, guess, eigenvalue;
    long evaluations, steps;
};

static struct run *current;

CALLBACK static void coefficients(double *p, double *q, double *dqdl, const double *x,
                                  const double *elam, const int *jint) {
    (void)jint;
    current->evaluations++;
    *p = *dqdl = 1;
    *q = *elam - current->problem->potential(*x);
}

CALLBACK static void boundary(const double *xl, const double *xr, const double *elam, double *yl,
                              double *yr) {
    (void)xl, (void)xr, (void)elam;
    yl[0] = yr[0] = 0;
    yl[1] = yr[1] = 1;
}

CALLBACK static void monitor(const int *maxit, const int *iflag, const double *elam,
                             const double *finfo) {
    (void)maxit, (void)iflag, (void)elam;
    current->steps = (long)finfo[4];
}

static void solve(void *context) {
    struct run *run = current = context;
    const struct problem *problem = run->problem;
    double points[] = {problem->left, problem->left, problem->right, problem->right};
    double hmax[8] = {0}, delam = 1;
    int m = 4, maxit = 0, maxfun = 0, ifail = 0;
    run->evaluations = 0;
    run->eigenvalue = run->guess;
    d02kdf_(points, &m, coefficients, boundary, &problem->index, &run->tolerance, &run->eigenvalue,
            &delam, hmax, &maxit, &maxfun, monitor, &ifail);
}

/* The run with the loosest power of ten as its tolerance that meets the target. */
static struct run calibrate(const struct problem *problem, double exact) {
    struct run run = {.problem = problem, .tolerance = 0.1, .guess = exact - GUESS_OFFSET};
    do {
        run.tolerance /= 10;
        solve(&run);
    } while (fabs(run.eigenvalue - exact) > TARGET_ERROR * fmax(1, fabs(exact)));
    return run;
}

/* Reads one peer's figures, and prints its cells. A time of zero means that it failed. */
static double print_peer(FILE *peers, double ours) {
    double seconds;
    long evaluations, mesh;
    REQUIRE(fscanf(peers, "%lf %ld %ld", &seconds, &evaluations, &mesh) == 3);
    if (seconds == 0) printf(" fails | | |");
    else if (mesh == 0) printf(" %.2f | %ld |", seconds / ours, evaluations);
    else printf(" %.0f | %ld | %ld |", seconds / ours, evaluations, mesh);
    return seconds;
}

int main(int argc, char **argv) {
    REQUIRE(argc == 3);
    struct run runs[COUNT(PROBLEMS)];
    struct contender contenders[COUNT(PROBLEMS)];
    char command[4096];
    int length = snprintf(command, sizeof command / 2, "'%s' '%s' %g", argv[1], argv[2], TARGET_ERROR);
    REQUIRE(length < COUNT(command) / 2);
    for (int i = 0; i < COUNT(PROBLEMS); i++) {
        const struct problem *problem = &PROBLEMS[i];
        struct run reference = {.problem = problem, .tolerance = 1e-11};
        solve(&reference);
        runs[i] = calibrate(problem, reference.eigenvalue);
        contenders[i] = (struct contender){.run = solve, .context = &runs[i]};
        length += sprintf(command + length, " %s,%d,%.17g,%.17g,%.17g,%.17g", problem->name,
                          problem->index, problem->left, problem->right, runs[i].guess,
                          reference.eigenvalue);
    }
    race(contenders, COUNT(contenders));

    FILE *peers = popen(command, "r");
    REQUIRE(peers != NULL);
    puts("| problem | index | D02KDF time | evaluations | steps | pyslise / D02KDF | evaluations |"
         " solve_bvp / D02KDF | evaluations | nodes |");
    puts("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
    for (int i = 0; i < COUNT(PROBLEMS); i++) {
        double ours = contenders[i].seconds;
        printf("| %s | %d | %s | %ld | %ld |", PROBLEMS[i].name, PROBLEMS[i].index,
               duration(ours).text, runs[i].evaluations, runs[i].steps);
        /* That pyslise reaches our reference value is the check of that value. */
        REQUIRE(print_peer(peers, ours) > 0);
        print_peer(peers, ours);
        puts("");
    }
    REQUIRE(pclose(peers) == 0);
}
