#include "harness.h"

static void expect(bool holds, const char *routine) {
    if (!holds) reject(routine, "is out of range");
}

static void constants(void) {
    double (*with_argument[])(const double *) = {x01aaf_, x01abf_, x02aaf_, x02abf_, x02acf_, x02ahf_};
    double (*reals[])(void) = {x02ajf_, x02akf_, x02alf_, x02amf_, x02anf_};
    integer (*integers[])(void) = {x02bhf_, x02bjf_, x02bkf_, x02blf_, x02djf_};
    for (size_t i = 0; i < COUNT(with_argument); i++) expect(with_argument[i](real(0)) > 0, "X02");
    for (size_t i = 0; i < COUNT(reals); i++) expect(reals[i]() > 0, "X02");
    for (size_t i = 0; i < COUNT(integers); i++) expect(integers[i]() != 0, "X02");
    expect(x02bbf_(real(0)) > x02bef_(real(0)), "X02");
}

/* Nothing is printed: negative units are silent, and IFAIL = 1 asks for no message. */
static void messages(void) {
    char *text = guarded("MINE  ", 6, PROT_READ);
    x04aaf_(fixed(0), whole_io(-1));
    x04abf_(fixed(0), whole_io(-1));
    x04baf_(fixed(-1), text, 6);
    a00aaf_();
    p01abf_(fixed(1), whole(3), text, size(1), text, 6, 6);
}

MAIN(CASE(constants), CASE(messages))
