// What every MEX function needs in order to look like one of NAG's toolbox for MATLAB.
//
// The interpreter's errors and interrupts are C++ exceptions, which must not unwind through the
// library. Callback::call catches them, and Gateway::finish throws them again.

#ifndef GATEWAY_HPP
#define GATEWAY_HPP

#include <algorithm>
#include <cmath>
#include <exception>
#include <initializer_list>
#include <limits>
#include <mex.h>
#include <quadode.h>
#include <string>
#include <strings.h>
#include <vector>

inline mxArray *real_column(const double *values, size_t count) {
    mxArray *column = mxCreateDoubleMatrix(count, 1, mxREAL);
    std::copy_n(values, count, mxGetPr(column));
    return column;
}

inline mxArray *integer_column(const quadode_int *values, size_t count) {
    mxArray *column = mxCreateNumericMatrix(count, 1, mxINT64_CLASS, mxREAL);
    std::copy_n(values, count, static_cast<int64_t *>(mxGetData(column)));
    return column;
}

// A function of the user's. Fortran callbacks carry no context, so the innermost is kept in a static.
class Callback {
  public:
    explicit Callback(const mxArray *function) : function(function), outer(innermost) { innermost = this; }
    Callback(const Callback &) = delete;
    ~Callback() { innermost = outer; }

    // Calls the innermost function with `arguments`, which it frees, for `count` reals. After an
    // error these are NaN, which makes the library return at once.
    static void call(std::initializer_list<mxArray *> arguments, double *values, size_t count) noexcept {
        Callback &self = *innermost;
        try {
            if (!self.error) self.evaluate(arguments, values, count);
        } catch (...) {
            self.error = std::current_exception();
        }
        if (self.error) std::fill_n(values, count, std::numeric_limits<double>::quiet_NaN());
        for (mxArray *argument : arguments) mxDestroyArray(argument);
    }

    void rethrow() const {
        if (error) std::rethrow_exception(error);
    }

  private:
    void evaluate(std::initializer_list<mxArray *> arguments, double *values, size_t count) {
        std::vector<mxArray *> inputs{const_cast<mxArray *>(function)};
        inputs.insert(inputs.end(), arguments);
        mxArray *output = nullptr;
        mexCallMATLAB(1, &output, static_cast<int>(inputs.size()), inputs.data(), "feval");
        if (!output || !mxIsDouble(output) || mxIsComplex(output) || mxIsSparse(output) ||
            mxGetNumberOfElements(output) != count)
            mexErrMsgIdAndTxt("NAG:error", "the function must return %zu real doubles", count);
        std::copy_n(mxGetPr(output), count, values);
        mxDestroyArray(output);
    }

    static inline Callback *innermost = nullptr;
    const mxArray *function;
    Callback *outer;
    std::exception_ptr error;
};

// One call: `required` arguments by position, then pairs of an option's name and value.
class Gateway {
  public:
    Gateway(int nlhs, mxArray **plhs, int nrhs, const mxArray **prhs, int required,
            std::initializer_list<const char *> options)
        : nlhs(nlhs), plhs(plhs), nrhs(nrhs), prhs(prhs), required(required) {
        if (nrhs < required || (nrhs - required) % 2 != 0)
            mexErrMsgIdAndTxt("NAG:error", "%d arguments are needed, then pairs of name and value", required);
        for (int i = required; i < nrhs; i += 2)
            if (std::none_of(options.begin(), options.end(), [&](auto name) { return is_named(i, name); }))
                mexErrMsgIdAndTxt("NAG:error", "argument %d is not the name of an option", i + 1);
    }

    const mxArray *function(int i) const {
        if (!mxIsClass(prhs[i], "function_handle") && !mxIsChar(prhs[i]))
            mexErrMsgIdAndTxt("NAG:error", "argument %d must be a function handle or name", i + 1);
        return prhs[i];
    }

    double real(int i) const {
        if (!mxIsNumeric(prhs[i]) || mxIsComplex(prhs[i]) || mxGetNumberOfElements(prhs[i]) != 1)
            mexErrMsgIdAndTxt("NAG:error", "argument %d must be a real scalar", i + 1);
        return mxGetScalar(prhs[i]);
    }

    quadode_int integer_option(const char *name, quadode_int value) const {
        for (int i = required; i < nrhs; i += 2) {
            if (!is_named(i, name)) continue;
            double given = real(i + 1);
            if (given != std::trunc(given) || std::fabs(given) > std::numeric_limits<int32_t>::max())
                mexErrMsgIdAndTxt("NAG:error", "%s = %g, but must be a 32-bit integer", name, given);
            value = static_cast<quadode_int>(given);
        }
        return value;
    }

    // Returns `outputs` and then ifail, of which the values up to `last_warning` are only warnings.
    void finish(const Callback &callback, std::vector<mxArray *> outputs, quadode_int last_warning) {
        callback.rethrow();
        if (ifail < 0 || ifail > last_warning)
            mexErrMsgIdAndTxt("NAG:error", "ifail = %d: %s", int(ifail), quadode_last_message());
        if (ifail > 0) mexWarnMsgIdAndTxt("NAG:warning", "ifail = %d: %s", int(ifail), quadode_last_message());
        outputs.push_back(integer_column(&ifail, 1));
        if (size_t(nlhs) > outputs.size()) mexErrMsgIdAndTxt("NAG:error", "there are only %zu outputs", outputs.size());
        std::copy_n(outputs.begin(), std::max(nlhs, 1), plhs);
    }

    quadode_int ifail = 1;

  private:
    bool is_named(int i, const char *name) const {
        char text[16];
        return mxIsChar(prhs[i]) && mxGetString(prhs[i], text, sizeof text) == 0 && strcasecmp(text, name) == 0;
    }

    int nlhs;
    mxArray **plhs;
    int nrhs;
    const mxArray **prhs;
    int required;
};

#endif
