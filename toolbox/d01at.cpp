// [result, abserr, w, iw, ifail] = d01at(f, a, b, epsabs, epsrel, 'lw', lw, 'liw', liw)

#include "gateway.hpp"

static void integrand(const double *x, double *fv, const quadode_int *n) {
    Callback::call({real_column(x, *n), mxCreateDoubleScalar(*n)}, fv, *n);
}

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
    Gateway call(nlhs, plhs, nrhs, prhs, 5, {"lw", "liw"});
    Callback f(call.function(0));
    double a = call.real(1), b = call.real(2), epsabs = call.real(3), epsrel = call.real(4), result, abserr;
    quadode_int lw = call.integer_option("lw", 800), liw = call.integer_option("liw", lw / 4);
    std::vector<double> w(std::max<quadode_int>(lw, 0));
    std::vector<quadode_int> iw(std::max<quadode_int>(liw, 0));
    d01atf_(integrand, &a, &b, &epsabs, &epsrel, &result, &abserr, w.data(), &lw, iw.data(), &liw, &call.ifail);
    call.finish(f,
                {real_column(&result, 1), real_column(&abserr, 1), real_column(w.data(), w.size()),
                 integer_column(iw.data(), iw.size())},
                5);
}
