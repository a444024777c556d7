//! The simple Adams drivers.

use super::driver::{
    ALIGNMENT_SLACK, BAD_INPUT, ErrorTest, Generation, Problem, cache_aligned, with_workspace,
};
use super::procedures::{Derivatives, Event, Goal, Output, Watch};
use crate::abi::dummy;
use crate::abi::prelude::*;
use crate::ode::adams::Adams;
use crate::ode::stepper::Tolerance;

/// Works in `offered` if that is long enough. The withdrawn drivers offer nothing, since their
/// oldest callers pass a shorter W than later ones.
fn adams(
    problem: Problem,
    test: ErrorTest,
    fcn: Derivatives,
    watch: Watch,
    offered: &mut [f64],
) -> Status {
    let (relative, absolute) = match test {
        ErrorTest::Mixed => (problem.tol, problem.tol),
        ErrorTest::Absolute => (0.0, problem.tol),
        ErrorTest::Relative => (problem.tol, 0.0),
    };
    let needed = Adams::workspace(problem.n);
    let integrate = |work: &mut [f64]| {
        let (work, rest) = cache_aligned(work).split_at_mut(needed);
        let y = &mut rest[..problem.n];
        problem.read_y(y)?;
        // SAFETY: the stepper passes vectors as long as `y`.
        let mut f = unsafe { fcn.rhs() };
        let tolerance = Tolerance { relative, absolute };
        let mut stepper = Adams::new(&mut f, tolerance, (problem.start, y), work);
        problem.solve(&mut stepper, watch, y)
    };
    let len = needed.saturating_add(problem.n + ALIGNMENT_SLACK);
    if offered.len() >= len {
        integrate(offered)
    } else {
        with_workspace(len, 1, integrate)
    }
}

routine!(
    /// Non-stiff initial value problem by the Adams method, with optional output points and an
    /// optional root to stop at.
    ///
    /// Method: Predictor and corrector in divided differences, with variable step, and orders 1 to
    /// 12.
    ///
    /// Differences: NaN or infinity in Y, or from FCN or G, is IFAIL = 3 at the initial point and 2
    /// later.
    #[names("D02CJF", "nagf_ode_ivp_adams_zero_simple")]
    fn d02cjf(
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
        let problem = Problem::new(Generation::Combined, x, xend, n, y, tol.get())?;
        let test = ErrorTest::from_relabs(relabs, ErrorTest::Mixed)?;
        let watch = Watch {
            output: Some(output),
            goal: Goal::Zero(g),
        };
        // SAFETY: W is workspace of this length.
        let work = unsafe { w.slice_mut(problem.length(21, 28)?) };
        adams(problem, test, fcn, watch, work)
    }
);

routine!(
    /// The G to pass to D02CJF when no root is wanted.
    #[names("D02CJW")]
    fn d02cjw(x: In<f64>, y: InArray<f64>) -> f64 {
        dummy::announce("D02CJW");
        1.0
    }
);

routine!(
    /// The OUTPUT to pass to D02CJF when no output is wanted.
    #[names("D02CJX")]
    fn d02cjx(xsol: InOut<f64>, y: InArray<f64>) {
        dummy::announce("D02CJX");
    }
);

routine!(
    /// Non-stiff initial value problem over a range (withdrawn at Mark 18).
    ///
    /// Method: That of D02CJF, with a mixed error test.
    ///
    /// Differences: W is not used.
    #[names("D02CAF")]
    fn d02caf(
        x: InOut<f64>,
        xend: In<f64>,
        n: In<Int>,
        y: Array<f64>,
        tol: In<f64>,
        fcn: Derivatives,
        w: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        let problem = Problem::new(Generation::SingleTask, x, xend, n, y, tol.get())?;
        adams(problem, ErrorTest::Mixed, fcn, Watch::NOTHING, &mut [])
    }
);

routine!(
    /// Non-stiff initial value problem, with output points (withdrawn at Mark 18).
    ///
    /// Method: That of D02CJF.
    ///
    /// Differences: An XSOL that OUTPUT leaves unchanged before XEND is IFAIL = 5. W is not used.
    #[names("D02CBF")]
    fn d02cbf(
        x: InOut<f64>,
        xend: In<f64>,
        n: In<Int>,
        y: Array<f64>,
        tol: In<f64>,
        irelab: In<Int>,
        fcn: Derivatives,
        output: Output,
        w: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        let problem = Problem::new(Generation::SingleTask, x, xend, n, y, tol.get())?;
        let test = ErrorTest::from_irelab(irelab)?;
        adams(problem, test, fcn, Watch::printing(output), &mut [])
    }
);

routine!(
    /// Non-stiff initial value problem, until a component reaches a given value (withdrawn at
    /// Mark 18).
    ///
    /// Method: That of D02CJF, with a mixed error test.
    ///
    /// Differences: W is not used.
    #[names("D02CGF")]
    fn d02cgf(
        x: InOut<f64>,
        xend: In<f64>,
        n: In<Int>,
        y: Array<f64>,
        tol: In<f64>,
        hmax: In<f64>,
        m: In<Int>,
        val: In<f64>,
        fcn: Derivatives,
        w: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        let problem = Problem::new(Generation::SingleTask, x, xend, n, y, tol.get())?;
        let watch = Watch::until(Goal::value(m, val, problem.n, BAD_INPUT)?);
        adams(
            problem.with_hmax(hmax)?,
            ErrorTest::Mixed,
            fcn,
            watch,
            &mut [],
        )
    }
);

routine!(
    /// Non-stiff initial value problem, until a function of the solution is zero (withdrawn at
    /// Mark 18).
    ///
    /// Method: That of D02CJF.
    ///
    /// Differences: W is not used.
    #[names("D02CHF")]
    fn d02chf(
        x: InOut<f64>,
        xend: In<f64>,
        n: In<Int>,
        y: Array<f64>,
        tol: In<f64>,
        irelab: In<Int>,
        hmax: In<f64>,
        fcn: Derivatives,
        g: Event,
        w: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        let problem = Problem::new(Generation::SingleTask, x, xend, n, y, tol.get())?;
        let (test, watch) = (ErrorTest::from_irelab(irelab)?, Watch::until(Goal::Zero(g)));
        adams(problem.with_hmax(hmax)?, test, fcn, watch, &mut [])
    }
);
