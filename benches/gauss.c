/* D01BCF beside gsl_integration_fixed, and D01BAF beside GSL's stored rules and a bare loop. */

#include "quadode.h"
#include "timing.h"
#include <gsl/gsl_integration.h>

enum { MOST_POINTS = 2000 };

struct rule {
    const char *name;
    int itype;
    const gsl_integration_fixed_type *type;
    double c, d;
    int n;
};

static const double A = 0, B = 1;
static double weights[MOST_POINTS], nodes[MOST_POINTS];

static void our_rule(void *context) {
    struct rule *rule = context;
    int ifail = 1;
    d01bcf_(&rule->itype, &A, &B, &rule->c, &rule->d, &rule->n, weights, nodes, &ifail);
    REQUIRE(ifail == 0 || ifail == 5);
}

static gsl_integration_fixed_workspace *gsl_workspace(const struct rule *rule) {
    return gsl_integration_fixed_alloc(rule->type, rule->n, A, B, rule->c, rule->d);
}

static void gsl_rule(void *context) { gsl_integration_fixed_free(gsl_workspace(context)); }

static void check_rule(struct rule *rule) {
    gsl_integration_fixed_workspace *peer = gsl_workspace(rule);
    our_rule(rule);
    for (int i = 0; i < rule->n; i++) {
        REQUIRE(fabs(nodes[i] - peer->x[i]) < 1e-10 * (1 + fabs(nodes[i])));
        REQUIRE(fabs(weights[i] - peer->weights[i]) < 1e-10);
    }
    gsl_integration_fixed_free(peer);
}

static void compare_rules(void) {
    struct rule rules[] = {
        {"Legendre", 0, gsl_integration_fixed_legendre, 0, 0, 0},
        {"Jacobi, C = 0.5, D = -0.3", 1, gsl_integration_fixed_jacobi, 0.5, -0.3, 0},
        {"Jacobi, C = 2, D = 7.5", 1, gsl_integration_fixed_jacobi, 2, 7.5, 0},
        {"Laguerre", 3, gsl_integration_fixed_laguerre, 0, 0, 0},
        {"Hermite", 4, gsl_integration_fixed_hermite, 0, 0, 0},
    };
    const int sizes[] = {10, 100, MOST_POINTS};
    puts("| rule | N | D01BCF | GSL | speed-up |\n|---|---|---|---|---|");
    for (struct rule *rule = rules; rule < rules + COUNT(rules); rule++)
        for (int size = 0; size < COUNT(sizes); size++) {
            rule->n = sizes[size];
            check_rule(rule);
            struct contender c[] = {{our_rule, rule, 0, 0}, {gsl_rule, rule, 0, 0}};
            race(c, COUNT(c));
            printf("| %s | %d | %s | %s | %.1f |\n", rule->name, rule->n,
                   duration(c[0].seconds).text, duration(c[1].seconds).text,
                   c[1].seconds / c[0].seconds);
        }
}

struct sum {
    int n;
    gsl_integration_glfixed_table *table;
    double value;
};

CALLBACK static double integrand(const double *x) { return 4 / (1 + *x * *x); }

CALLBACK static double gsl_integrand(double x, void *unused) {
    (void)unused;
    return 4 / (1 + x * x);
}

static void our_sum(void *context) {
    struct sum *sum = context;
    int ifail = 0;
    sum->value = d01baf_(d01baz_, &A, &B, &sum->n, integrand, &ifail);
}

static void gsl_sum(void *context) {
    struct sum *sum = context;
    sum->value = gsl_integration_glfixed(&(gsl_function){gsl_integrand, NULL}, A, B, sum->table);
}

static void bare_sum(void *context) {
    struct sum *sum = context;
    double value = 0;
    for (int i = 0; i < sum->n; i++) value += weights[i] * integrand(&nodes[i]);
    sum->value = value;
}

static void compare_sums(void) {
    puts("\n| N | D01BAF | GSL, table made beforehand | bare loop |\n|---|---|---|---|");
    for (int n = 4; n <= 64; n *= 4) {
        gsl_integration_glfixed_table *table = gsl_integration_glfixed_table_alloc(n);
        struct sum ours = {n, table, 0}, peer = ours, bare = ours;
        our_rule(&(struct rule){.n = n});
        struct contender c[] = {
            {our_sum, &ours, 0, 0}, {gsl_sum, &peer, 0, 0}, {bare_sum, &bare, 0, 0}};
        race(c, COUNT(c));
        REQUIRE(fabs(ours.value - peer.value) < 1e-13 && fabs(ours.value - bare.value) < 1e-13);
        printf("| %d | %s | %s | %s |\n", n, duration(c[0].seconds).text,
               duration(c[1].seconds).text, duration(c[2].seconds).text);
        gsl_integration_glfixed_table_free(table);
    }
}

int main(void) {
    compare_rules();
    compare_sums();
    return 0;
}
