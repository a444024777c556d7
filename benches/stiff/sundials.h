/* The peers: CVODE's BDF and IDA, with their default settings but no limit on steps. */

#ifndef STIFF_SUNDIALS_H
#define STIFF_SUNDIALS_H

#include "run.h"

#include <cvode/cvode.h>
#include <ida/ida.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_band.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunlinsol/sunlinsol_klu.h>

enum { KLU_AMD = 0, NO_STEP_LIMIT = -1 };

static SUNContext sundials;

CALLBACK static int cvode_f(double t UNUSED, N_Vector y, N_Vector f, void *data UNUSED) {
    evaluate(NV_DATA_S(y), NV_DATA_S(f));
    return 0;
}

CALLBACK static int cvode_jacobian(double t UNUSED, N_Vector y, N_Vector f UNUSED, SUNMatrix matrix,
                                   void *data UNUSED, N_Vector a UNUSED, N_Vector b UNUSED,
                                   N_Vector c UNUSED) {
    int n = current->n;
    if (current->jacobian) {
        current->jacobian(n, NV_DATA_S(y), SM_DATA_D(matrix));
        return 0;
    }
    int *starts = SM_INDEXPTRS_S(matrix), *rows = SM_INDEXVALS_S(matrix), count = starts[0] = 0;
    for (int j = 0; j < n; j++)
        starts[j + 1] = count += current->column(n, NV_DATA_S(y), j, rows + count, SM_DATA_S(matrix) + count);
    return 0;
}

static SUNLinearSolver linear_solver(N_Vector y, SUNMatrix *matrix) {
    int n = current->n;
    if (current->half_band) {
        *matrix = SUNBandMatrix(n, current->half_band, current->half_band, sundials);
        return SUNLinSol_Band(y, *matrix, sundials);
    }
    if (!current->column) {
        *matrix = SUNDenseMatrix(n, n, sundials);
        return SUNLinSol_Dense(y, *matrix, sundials);
    }
    *matrix = SUNSparseMatrix(n, n, MOST_IN_COLUMN * n, CSC_MAT, sundials);
    SUNLinearSolver solver = SUNLinSol_KLU(y, *matrix, sundials);
    /* SUNDIALS's default, COLAMD, gives more fill on a grid. */
    REQUIRE(SUNLinSol_KLUSetOrdering(solver, KLU_AMD) == 0);
    return solver;
}

static struct outcome cvode(void *context, double tolerance) {
    struct run *run = context;
    double *values = begin(run), t;
    N_Vector y = N_VMake_Serial(current->n, values, sundials);
    SUNMatrix matrix;
    SUNLinearSolver solver = linear_solver(y, &matrix);
    void *memory = CVodeCreate(CV_BDF, sundials);
    REQUIRE(CVodeInit(memory, cvode_f, 0, y) == 0);
    REQUIRE(CVodeSStolerances(memory, tolerance, absolute_tolerance(current, tolerance)) == 0);
    REQUIRE(CVodeSetMaxNumSteps(memory, NO_STEP_LIMIT) == 0);
    REQUIRE(CVodeSetLinearSolver(memory, solver, matrix) == 0);
    if (current->jacobian || current->column) REQUIRE(CVodeSetJacFn(memory, cvode_jacobian) == 0);
    int status = CVode(memory, current->end, y, &t, CV_NORMAL);
    if (current->column && status == CV_SUCCESS) {
        const klu_numeric *factors = SUNLinSol_KLUGetNumeric(solver);
        run->factor_entries = factors->lnz + factors->unz - current->n + factors->nzoff;
    }
    CVodeFree(&memory), SUNLinSolFree(solver), SUNMatDestroy(matrix), N_VDestroy(y);
    return finish(run, values, status == CV_SUCCESS);
}

CALLBACK static int ida_residual(double t UNUSED, N_Vector y, N_Vector slope, N_Vector r, void *data UNUSED) {
    residual(NV_DATA_S(y), NV_DATA_S(slope), NV_DATA_S(r));
    return 0;
}

CALLBACK static int ida_jacobian(double t UNUSED, double alpha, N_Vector y, N_Vector slope UNUSED,
                                 N_Vector r UNUSED, SUNMatrix matrix, void *data UNUSED,
                                 N_Vector a UNUSED, N_Vector b UNUSED, N_Vector c UNUSED) {
    current->jacobian(current->n, NV_DATA_S(y), SM_DATA_D(matrix));
    for (int i = 0; i < current->n - current->algebraic; i++) SM_ELEMENT_D(matrix, i, i) -= alpha;
    return 0;
}

static struct outcome ida(void *context, double tolerance) {
    double *values = begin(context), t;
    N_Vector y = N_VMake_Serial(current->n, values, sundials), slope = N_VClone(y);
    evaluate(values, NV_DATA_S(slope));
    SUNMatrix matrix;
    SUNLinearSolver solver = linear_solver(y, &matrix);
    void *memory = IDACreate(sundials);
    REQUIRE(IDAInit(memory, ida_residual, 0, y, slope) == 0);
    REQUIRE(IDASStolerances(memory, tolerance, absolute_tolerance(current, tolerance)) == 0);
    REQUIRE(IDASetMaxNumSteps(memory, NO_STEP_LIMIT) == 0);
    REQUIRE(IDASetLinearSolver(memory, solver, matrix) == 0);
    if (current->jacobian) REQUIRE(IDASetJacFn(memory, ida_jacobian) == 0);
    int status = IDASolve(memory, current->end, &t, y, slope, IDA_NORMAL);
    IDAFree(&memory), SUNLinSolFree(solver), SUNMatDestroy(matrix), N_VDestroy(y), N_VDestroy(slope);
    return finish(context, values, status == IDA_SUCCESS);
}

#endif
