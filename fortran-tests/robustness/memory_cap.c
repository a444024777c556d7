/* Problems too large for the memory that is left. A routine that needs the heap for them gives -999
 * at once, and one that does not goes on as usual. The caller's arrays lie outside the cap. */

#include "harness.h"

enum { CAP = 1 << 24, LONG = 1 << 21, WIDE = 2000, OUT_OF_MEMORY = -999 };

/* Zeros, which take no memory until they are touched. */
static void *vast(void) {
    return mmap(NULL, (size_t)1 << 34, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
}

static double *ones(size_t count) {
    double *values = vast();
    while (count > 0) values[--count] = 1;
    return values;
}

static void ignore(void) {}
static double one(void) { return 1; }
static void range(double *a, double *b) { *a = 0, *b = 1; }
static void range_and_match(double *a, double *b, double *r) { range(a, b), *r = 1; }
static void alternate(integer *i, integer *j, double *rhs) { *j = -*i, *rhs = 0; }

#define WORKSPACE vast(), fixed(INT_MAX)
#define LONG_PROBLEM real_io(0), real(1), fixed(LONG), ones(LONG), PROC(ignore)

static void gauss_rule(void) {
    d01bcf_(fixed(0), real(0), real(1), real(0), real(0), fixed(8 * LONG), vast(), vast(), ifail());
}

static void lattice_search(void) { d01gyf_(fixed(5), fixed(10000019), vast(), ifail()); }

static void adams(void) {
    d02cjf_(LONG_PROBLEM, real(1e-3), "M", PROC(d02cjx_), PROC(d02cjw_), vast(), ifail());
}

static void bdf(void) {
    d02ejf_(real_io(0), real(1), fixed(WIDE), ones(WIDE), PROC(ignore), PROC(d02ejy_), real_io(1e-3), "M", PROC(d02ejx_),
            PROC(d02ejw_), WORKSPACE, ifail());
}

static void shooting(void) {
    d02hbf_(ones(WIDE), fixed(WIDE), ones(WIDE), ones(WIDE), fixed(WIDE), vast(), fixed(1), PROC(ignore), PROC(ignore),
            PROC(range), vast(), fixed(5 * WIDE), ifail());
}

static void matching(void) {
    d02agf_(real_io(0.1), ones(WIDE), ones(WIDE), ones(WIDE), vast(), fixed(WIDE), fixed(WIDE), fixed(1), PROC(ignore),
            PROC(ignore), PROC(range_and_match), PROC(ignore), vast(), vast(), vast(), vast(), vast(), ifail());
}

static void differences(void) {
    double *mesh = vast();
    mesh[LONG - 1] = 1;
    d02raf_(fixed(2), fixed(LONG), flag_io(LONG), fixed(1), fixed(0), real(1e-4), fixed(0), mesh, vast(), fixed(2), vast(),
            PROC(ignore), PROC(ignore), fixed(0), PROC(d02gaz_), PROC(d02gay_), real_io(1), PROC(d02gaz_), PROC(d02gax_),
            WORKSPACE, WORKSPACE, ifail());
}

static void collocation(void) {
    d02jbf_(fixed(2), PROC(one), PROC(alternate), real(0), real(1), fixed(WIDE), fixed(WIDE), vast(), fixed(WIDE), WORKSPACE,
            WORKSPACE, ifail());
}

static void expect(const char *name, void (*call)(void), integer wanted) {
    int ending;
    fflush(stdout);
    if (fork() == 0) {
        setrlimit(RLIMIT_CPU, &(struct rlimit){CPU_SECONDS, CPU_SECONDS + 1});
        setrlimit(RLIMIT_DATA, &(struct rlimit){CAP, CAP});
        call();
        if (*status != wanted) printf("IFAIL = %d: %s\n", (int)*status, quadode_last_message());
        exit(*status != wanted);
    }
    wait(&ending);
    if (ending != 0) printf("in %s, with status %d:\n", name, ending);
    CHECK(ending == 0);
}

#define EXPECT(call, wanted) expect(#call, call, wanted)

int main(void) {
    progress = calloc(1, sizeof *progress);
    EXPECT(gauss_rule, OUT_OF_MEMORY);
    EXPECT(lattice_search, OUT_OF_MEMORY);
    EXPECT(adams, 0);
    EXPECT(bdf, OUT_OF_MEMORY);
    EXPECT(shooting, OUT_OF_MEMORY);
    EXPECT(matching, OUT_OF_MEMORY);
    EXPECT(differences, OUT_OF_MEMORY);
    EXPECT(collocation, OUT_OF_MEMORY);
    return finish();
}
