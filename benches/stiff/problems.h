/* The stiff problems, in a form that neither library owns. All are autonomous and start at t = 0. */

#ifndef PROBLEMS_H
#define PROBLEMS_H

#include "timing.h"

#include <string.h>

enum { MOST_IN_COLUMN = 6 };

struct problem {
    const char *name;
    int n;
    int algebraic; /* this many last equations are 0 = f, and the rest y' = f */
    double end;
    double atol_ratio; /* ATOL over RTOL; 0 for a relative test, with ATOL the unit round-off */
    double floor;      /* errors are relative to |y| + floor */
    void (*start)(int n, double *y);
    void (*f)(int n, const double *y, double *f);
    /* At most one of these gives the Jacobian: into a zeroed matrix, or as the entries of column j. */
    void (*jacobian)(int n, const double *y, double *matrix);
    int (*column)(int n, const double *y, int j, int *rows, double *values);
    int half_band; /* 0 unless it is banded */
    double *reference;
};

static inline void *allocate(size_t count, size_t size) {
    void *memory = malloc(count * size);
    REQUIRE(memory);
    return memory;
}

static inline double absolute_tolerance(const struct problem *p, double tolerance) {
    return p->atol_ratio > 0 ? p->atol_ratio * tolerance : 0x1p-53;
}

static inline double error_of(const struct problem *p, const double *y) {
    double error = 0;
    for (int i = 0; i < p->n; i++) {
        double part = fabs(y[i] - p->reference[i]) / (fabs(p->reference[i]) + p->floor);
        if (part > error || isnan(part)) error = part;
    }
    return error;
}

#define J(i, j) matrix[(j) * n + (i)]
#define UNUSED __attribute__((unused))

/* Robertson's kinetics; as a DAE, conservation of mass replaces the third equation. */

static void robertson_start(int n UNUSED, double *y) { y[0] = 1, y[1] = y[2] = 0; }

static void robertson(int n UNUSED, const double *y, double *f) {
    f[0] = -0.04 * y[0] + 1e4 * y[1] * y[2];
    f[2] = 3e7 * y[1] * y[1];
    f[1] = -f[0] - f[2];
}

static void robertson_jacobian(int n, const double *y, double *matrix) {
    J(0, 0) = -0.04, J(0, 1) = 1e4 * y[2], J(0, 2) = 1e4 * y[1];
    J(2, 1) = 6e7 * y[1];
    for (int j = 0; j < 3; j++) J(1, j) = -J(0, j) - J(2, j);
}

static void robertson_dae(int n, const double *y, double *f) {
    robertson(n, y, f);
    f[2] = 1 - y[0] - y[1] - y[2];
}

static void robertson_dae_jacobian(int n, const double *y, double *matrix) {
    robertson_jacobian(n, y, matrix);
    J(2, 0) = J(2, 1) = J(2, 2) = -1;
}

/* Schäfer's model of a plant's response to high irradiance. */

static void hires_start(int n, double *y) {
    memset(y, 0, n * sizeof *y);
    y[0] = 1, y[7] = 0.0057;
}

static void hires(int n UNUSED, const double *y, double *f) {
    double binding = 280 * y[5] * y[7];
    f[0] = -1.71 * y[0] + 0.43 * y[1] + 8.32 * y[2] + 0.0007;
    f[1] = 1.71 * y[0] - 8.75 * y[1];
    f[2] = -10.03 * y[2] + 0.43 * y[3] + 0.035 * y[4];
    f[3] = 8.32 * y[1] + 1.71 * y[2] - 1.12 * y[3];
    f[4] = -1.745 * y[4] + 0.43 * y[5] + 0.43 * y[6];
    f[5] = -binding + 0.69 * y[3] + 1.71 * y[4] - 0.43 * y[5] + 0.69 * y[6];
    f[6] = binding - 1.81 * y[6];
    f[7] = -f[6];
}

static void hires_jacobian(int n, const double *y, double *matrix) {
    J(0, 0) = -1.71, J(0, 1) = 0.43, J(0, 2) = 8.32;
    J(1, 0) = 1.71, J(1, 1) = -8.75;
    J(2, 2) = -10.03, J(2, 3) = 0.43, J(2, 4) = 0.035;
    J(3, 1) = 8.32, J(3, 2) = 1.71, J(3, 3) = -1.12;
    J(4, 4) = -1.745, J(4, 5) = 0.43, J(4, 6) = 0.43;
    J(5, 3) = 0.69, J(5, 4) = 1.71, J(5, 5) = -280 * y[7] - 0.43, J(5, 6) = 0.69;
    J(5, 7) = -280 * y[5];
    J(6, 5) = 280 * y[7], J(6, 6) = -1.81, J(6, 7) = 280 * y[5];
    for (int j = 5; j < 8; j++) J(7, j) = -J(6, j);
}

/* Van der Pol's oscillator. */

static const double MU = 1000;

static void van_der_pol_start(int n UNUSED, double *y) { y[0] = 2, y[1] = 0; }

static void van_der_pol(int n UNUSED, const double *y, double *f) {
    f[0] = y[1];
    f[1] = MU * (1 - y[0] * y[0]) * y[1] - y[0];
}

static void van_der_pol_jacobian(int n, const double *y, double *matrix) {
    J(0, 1) = 1;
    J(1, 0) = -2 * MU * y[0] * y[1] - 1, J(1, 1) = MU * (1 - y[0] * y[0]);
}

/* The Akzo Nobel reactor: five rate equations and an equilibrium. */

static const double AKZO_EQUILIBRIUM = 115.83;

static void akzo_start(int n UNUSED, double *y) {
    y[0] = 0.444, y[1] = 0.00123, y[2] = 0, y[3] = 0.007, y[4] = 0;
    y[5] = AKZO_EQUILIBRIUM * y[0] * y[3];
}

static void akzo(int n UNUSED, const double *y, double *f) {
    double root = sqrt(fabs(y[1])), inflow = 3.3 * (0.9 / 737 - y[1]);
    double r1 = 18.7 * y[0] * y[0] * y[0] * y[0] * root, r2 = 0.58 * y[2] * y[3];
    double r3 = 0.58 / 34.4 * y[0] * y[4], r4 = 0.09 * y[0] * y[3] * y[3];
    double r5 = 0.42 * y[5] * y[5] * root;
    f[0] = -2 * r1 + r2 - r3 - r4;
    f[1] = -0.5 * r1 - r4 - 0.5 * r5 + inflow;
    f[2] = r1 - r2 + r3;
    f[3] = -r2 + r3 - 2 * r4;
    f[4] = r2 - r3 + r5;
    f[5] = AKZO_EQUILIBRIUM * y[0] * y[3] - y[5];
}

/* Brusselators with diffusion. The two species u and v of each point are adjacent in y. */

static const double DIFFUSION = 0.02;
static const double BOUNDARY[2] = {1, 3}; /* also the reaction's unstable steady state */

static inline void react(const double *y, double *f) {
    double conversion = y[0] * y[0] * y[1] - 3 * y[0];
    f[0] = 1 - y[0] + conversion, f[1] = -conversion;
}

/* The derivatives of both rates with respect to species s. */
static inline void react_column(const double *y, int s, double *column) {
    double conversion = s == 0 ? 2 * y[0] * y[1] - 3 : y[0] * y[0];
    column[0] = conversion - (s == 0), column[1] = -conversion;
}

/* On the unit interval, with fixed values at the ends. */

static inline double line_coupling(int n) { return DIFFUSION * (n / 2 + 1.0) * (n / 2 + 1.0); }

static void line_start(int n, double *y) {
    for (int i = 0; i < n; i += 2) y[i] = 1 + sin(2 * M_PI * (i + 2) / (n + 2)), y[i + 1] = 3;
}

static void line(int n, const double *y, double *f) {
    double coupling = line_coupling(n);
    for (int i = 0; i < n; i += 2) {
        const double *left = i > 0 ? y + i - 2 : BOUNDARY, *right = i + 2 < n ? y + i + 2 : BOUNDARY;
        double rates[2];
        react(y + i, rates);
        for (int s = 0; s < 2; s++) f[i + s] = rates[s] + coupling * (left[s] - 2 * y[i + s] + right[s]);
    }
}

static void line_jacobian(int n, const double *y, double *matrix) {
    double coupling = line_coupling(n);
    for (int j = 0; j < n; j++) {
        react_column(y + j - j % 2, j % 2, &J(j - j % 2, j));
        J(j, j) -= 2 * coupling;
        if (j >= 2) J(j - 2, j) = coupling;
        if (j + 2 < n) J(j + 2, j) = coupling;
    }
}

/* The same with global feedback from the mean of all concentrations: no element of the Jacobian is 0. */

static const double FEEDBACK = 0.1;

static void feedback(int n, const double *y, double *f) {
    double sum = 0;
    for (int i = 0; i < n; i++) sum += y[i];
    line(n, y, f);
    for (int i = 0; i < n; i++) f[i] += FEEDBACK * (2 - sum / n);
}

static void feedback_jacobian(int n, const double *y, double *matrix) {
    line_jacobian(n, y, matrix);
    for (int k = 0; k < n * n; k++) matrix[k] -= FEEDBACK / n;
}

/* On the unit square, with no flux through its sides. */

static inline int side_of(int n) { return (int)sqrt(n / 2 + 0.5); }

static void square_start(int n, double *y) {
    int side = side_of(n);
    for (int k = 0; k < n / 2; k++)
        y[2 * k] = 0.5 + (k / side + 0.5) / side, y[2 * k + 1] = 1 + 5 * (k % side + 0.5) / side;
}

static void square(int n, const double *y, double *f) {
    int side = side_of(n);
    double coupling = DIFFUSION * side * side;
    for (int row = 0; row < side; row++)
        for (int column = 0; column < side; column++, y += 2, f += 2) {
            const double *west = column > 0 ? y - 2 : y, *east = column + 1 < side ? y + 2 : y;
            const double *south = row > 0 ? y - 2 * side : y, *north = row + 1 < side ? y + 2 * side : y;
            double rates[2];
            react(y, rates);
            for (int s = 0; s < 2; s++)
                f[s] = rates[s] + coupling * (west[s] + east[s] + south[s] + north[s] - 4 * y[s]);
        }
}

static int square_column(int n, const double *y, int j, int *rows, double *values) {
    int side = side_of(n), row = j / 2 / side, column = j / 2 % side, s = j % 2, count = 0;
    double coupling = DIFFUSION * side * side;
    if (row > 0) rows[count] = j - 2 * side, values[count++] = coupling;
    if (column > 0) rows[count] = j - 2, values[count++] = coupling;
    int own = count;
    rows[count++] = j - s, rows[count++] = j - s + 1;
    if (column + 1 < side) rows[count] = j + 2, values[count++] = coupling;
    if (row + 1 < side) rows[count] = j + 2 * side, values[count++] = coupling;
    react_column(y + j - s, s, values + own);
    values[own + s] -= (count - 2) * coupling;
    return count;
}

#undef J

#endif
