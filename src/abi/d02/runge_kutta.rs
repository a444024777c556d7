//! The simple Runge-Kutta drivers.

use super::driver::{BAD_INPUT, ErrorTest, Generation, Problem, cache_aligned, with_workspace};
use super::procedures::{Derivatives, Event, Goal, Output, Watch};
use crate::UNIT_ROUNDOFF;
use crate::abi::dummy;
use crate::abi::prelude::*;
use crate::ode::runge_kutta::{ByComponent, ByLargest, ErrorNorm, Pair, RungeKutta};
use crate::ode::stepper::Tolerance;

/// D02BJF's TOL lies strictly between these.
const LEAST_TOL: f64 = 10.0 * UNIT_ROUNDOFF;
const GREATEST_TOL: f64 = 0.01;

/// `work` has one vector more than the stepper needs.
fn integrate(
    problem: &Problem,
    (pair, norm): (Pair, &mut dyn ErrorNorm),
    fcn: Derivatives,
    watch: Watch,
    work: &mut [f64],
) -> Status {
    let (y, work) = work.split_at_mut(problem.n);
    problem.read_y(y)?;
    // SAFETY: the stepper's vectors are as long as `y`.
    let mut f = unsafe { fcn.rhs() };
    let mut stepper = RungeKutta::new(pair, &mut f, norm, (problem.start, y), work);
    problem.solve(&mut stepper, watch, y)
}

/// Merson's method with its interpolant needs more than the seven vectors of W.
fn merson(problem: Problem, test: ErrorTest, fcn: Derivatives, watch: Watch) -> Status {
    let tol = problem.tol;
    let (relative, absolute) = match test {
        ErrorTest::Mixed => (tol, tol),
        ErrorTest::Absolute => (0.0, tol),
        ErrorTest::Relative => (tol, (tol * UNIT_ROUNDOFF).max(f64::MIN_POSITIVE)),
    };
    let mut norm = ByLargest(Tolerance { relative, absolute });
    with_workspace(problem.n, RungeKutta::vectors(Pair::Merson) + 1, |work| {
        integrate(&problem, (Pair::Merson, &mut norm), fcn, watch, work)
    })
}

routine!(
    /// Non-stiff initial value problem by a Runge-Kutta method, with optional output points and an
    /// optional root to stop at.
    ///
    /// Method: Bogacki and Shampine's 5(4) pair, with its interpolant of order 5.
    ///
    /// Differences: NaN or infinity in Y, or from FCN or G, is IFAIL = 3 at the initial point and 2
    /// later.
    #[names("D02BJF", "nagf_ode_ivp_rk_zero_simple")]
    fn d02bjf(
        x: InOut<f64>,
        xend: In<f64>,
        n: In<Int>,
        y: Array<f64>,
        fcn: Derivatives,
        tol: In<f64>,
        relabs: Letter,
        output: Output,
        g: Event,
        w: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        const PAIR: Pair = Pair::BogackiShampine5;
        let tol = tol.get();
        let problem = Problem::new(Generation::Combined, x, xend, n, y, tol)?;
        require!(
            LEAST_TOL < tol && tol < GREATEST_TOL,
            BAD_INPUT,
            "TOL = {tol:?}, but must lie strictly between {LEAST_TOL:.2e} and {GREATEST_TOL}"
        );
        let (relative, absolute) = match ErrorTest::from_relabs(relabs, ErrorTest::Relative)? {
            ErrorTest::Mixed => (tol, tol),
            ErrorTest::Absolute => (LEAST_TOL, tol),
            ErrorTest::Relative => (tol, tol * Tolerance::TINY),
        };
        let mut norm = ByComponent(Tolerance { relative, absolute });
        let watch = Watch {
            output: Some(output),
            goal: Goal::Zero(g),
        };
        // SAFETY: W is workspace of 20 N elements.
        let work = cache_aligned(unsafe { w.slice_mut(problem.length(20, 0)?) });
        integrate(&problem, (PAIR, &mut norm), fcn, watch, work)
    }
);

routine!(
    /// The G to pass to D02BJF when no root is wanted.
    #[names("D02BJW")]
    fn d02bjw(x: In<f64>, y: InArray<f64>) -> f64 {
        dummy::announce("D02BJW");
        1.0
    }
);

routine!(
    /// The OUTPUT to pass to D02BJF when no output is wanted.
    #[names("D02BJX")]
    fn d02bjx(xsol: InOut<f64>, y: InArray<f64>) {
        dummy::announce("D02BJX");
    }
);

routine!(
    /// Non-stiff initial value problem, until a component reaches a given value.
    ///
    /// Method: Merson's, with a quartic interpolant and a mixed error test.
    ///
    /// Differences: Y is returned at the root itself. W is not used.
    #[names("D02BGF", "nagf_ode_ivp_rkm_val_simple")]
    fn d02bgf(
        x: InOut<f64>,
        xend: In<f64>,
        n: In<Int>,
        y: Array<f64>,
        tol: InOut<f64>,
        hmax: In<f64>,
        m: In<Int>,
        val: In<f64>,
        fcn: Derivatives,
        w: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        let problem = Problem::new(Generation::SingleTask, x, xend, n, y, tol.get())?;
        let watch = Watch::until(Goal::value(m, val, problem.n, BAD_INPUT)?);
        merson(
            problem.with_hmax(hmax)?.negating(tol),
            ErrorTest::Mixed,
            fcn,
            watch,
        )
    }
);

routine!(
    /// Non-stiff initial value problem, until a function of the solution is zero.
    ///
    /// Method: Merson's, with a quartic interpolant.
    ///
    /// Differences: W is not used.
    #[names("D02BHF", "nagf_ode_ivp_rkm_zero_simple")]
    fn d02bhf(
        x: InOut<f64>,
        xend: In<f64>,
        n: In<Int>,
        y: Array<f64>,
        tol: InOut<f64>,
        irelab: In<Int>,
        hmax: In<f64>,
        fcn: Derivatives,
        g: Event,
        w: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        let problem = Problem::new(Generation::SingleTask, x, xend, n, y, tol.get())?;
        let (test, watch) = (ErrorTest::from_irelab(irelab)?, Watch::until(Goal::Zero(g)));
        merson(problem.with_hmax(hmax)?.negating(tol), test, fcn, watch)
    }
);

routine!(
    /// Non-stiff initial value problem over a range (withdrawn at Mark 18).
    ///
    /// Method: Merson's, with a mixed error test.
    ///
    /// Differences: W is not used.
    #[names("D02BAF")]
    fn d02baf(
        x: InOut<f64>,
        xend: In<f64>,
        n: In<Int>,
        y: Array<f64>,
        tol: InOut<f64>,
        fcn: Derivatives,
        w: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        let problem = Problem::new(Generation::SingleTask, x, xend, n, y, tol.get())?;
        merson(problem.negating(tol), ErrorTest::Mixed, fcn, Watch::NOTHING)
    }
);

routine!(
    /// Non-stiff initial value problem, with output points (withdrawn at Mark 18).
    ///
    /// Method: Merson's, with a quartic interpolant.
    ///
    /// Differences: An XSOL that OUTPUT leaves unchanged before XEND is IFAIL = 5. W is not used.
    #[names("D02BBF")]
    fn d02bbf(
        x: InOut<f64>,
        xend: In<f64>,
        n: In<Int>,
        y: Array<f64>,
        tol: InOut<f64>,
        irelab: In<Int>,
        fcn: Derivatives,
        output: Output,
        w: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        let problem = Problem::new(Generation::SingleTask, x, xend, n, y, tol.get())?;
        let test = ErrorTest::from_irelab(irelab)?;
        merson(problem.negating(tol), test, fcn, Watch::printing(output))
    }
);
