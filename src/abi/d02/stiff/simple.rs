//! The simple drivers for stiff systems.

use super::BAD_INPUT;
use crate::abi::d02::driver::{ErrorTest, Generation, Problem, with_workspace};
use crate::abi::d02::procedures::{Derivatives, Event, Goal, Output, Watch};
use crate::abi::dummy;
use crate::abi::prelude::*;
use crate::ode::stepper::Tolerance;
use crate::ode::stiff::stepper::{Bdf, Jacobian};
use crate::ode::sweep::largest_magnitude;

callback!(
    /// Stores in pw the Jacobian df/dy at (x, y), by columns.
    #[c_name = "quadode_jacobian"]
    fn PlainJacobian(x: *const f64, y: *const f64, pw: *mut f64);
);

/// The equations, and how to integrate them.
struct System {
    fcn: Derivatives,
    pederv: Option<PlainJacobian>,
    test: ErrorTest,
}

impl System {
    fn numerical(fcn: Derivatives) -> Self {
        Self {
            fcn,
            pederv: None,
            test: ErrorTest::Mixed,
        }
    }

    fn with_options(
        fcn: Derivatives,
        irelab: In<Int>,
        mped: In<Int>,
        pederv: PlainJacobian,
    ) -> Result<Self, Failure> {
        let test = ErrorTest::from_irelab(irelab)?;
        let pederv = (mped.between("MPED", 0, 1, BAD_INPUT)? == 1).then_some(pederv);
        Ok(Self { fcn, pederv, test })
    }

    fn integrate(self, problem: Problem, tol: InOut<f64>, watch: Watch) -> Status {
        let (n, problem) = (problem.n, problem.negating(tol));
        with_workspace(n, Bdf::vectors(n).saturating_add(1), |work| {
            let (y, work) = work.split_at_mut(n);
            problem.read_y(y)?;
            let (relative, absolute) = match self.test {
                ErrorTest::Mixed => (problem.tol, problem.tol),
                ErrorTest::Absolute => (0.0, problem.tol),
                ErrorTest::Relative => {
                    (problem.tol, Tolerance::rounding_floor(largest_magnitude(y)))
                }
            };
            // SAFETY: the stepper's vectors are as long as `y`.
            let mut f = unsafe { self.fcn.rhs() };
            let mut pederv = self
                .pederv
                .filter(|pederv| pederv.0.is_some())
                .map(|pederv| {
                    move |mut x: f64, y: &mut [f64], pw: &mut [f64]| {
                        // SAFETY: `x` is a local, and the stepper passes N and N² elements.
                        let call =
                            || unsafe { pederv.call(&raw mut x, y.as_mut_ptr(), pw.as_mut_ptr()) };
                        dummy::detect(call).1.is_none()
                    }
                });
            let jacobian = pederv.as_mut().map(|pederv| pederv as &mut Jacobian);
            let tolerance = Tolerance { relative, absolute };
            let mut stepper = Bdf::new(&mut f, jacobian, tolerance, (problem.start, y), work);
            problem.solve(&mut stepper, watch, y)?;
            if stepper.range_is_too_short() {
                tol.set(-problem.tol);
            }
            Ok(())
        })
    }
}

/// The length of W in the documents of Mark 13 and later.
fn workspace_length(n: usize) -> usize {
    n.saturating_add(12).saturating_mul(n).saturating_add(50)
}

routine!(
    /// Stiff initial value problem, with optional output points and an optional root to stop at.
    ///
    /// Method: Backward differentiation formulas of orders 1 to 5, with a C1 interpolant.
    ///
    /// Differences: NaN or infinity in Y, or from FCN, PEDERV or G, is IFAIL = 3 at the initial point and 2
    /// later. W is not used.
    #[names("D02EJF", "nagf_ode_ivp_bdf_zero_simple")]
    fn d02ejf(
        x: InOut<f64>,
        xend: In<f64>,
        n: In<Int>,
        y: Array<f64>,
        fcn: Derivatives,
        pederv: PlainJacobian,
        tol: InOut<f64>,
        relabs: Letter,
        output: Output,
        g: Event,
        w: Array<f64>,
        iw: In<Int>,
        ifail: Ifail,
    ) -> Status {
        let problem = Problem::new(Generation::Combined, x, xend, n, y, tol.get())?;
        let test = ErrorTest::from_relabs(relabs, ErrorTest::Relative)?;
        iw.at_least("IW", workspace_length(problem.n), BAD_INPUT)?;
        let watch = Watch {
            output: Some(output),
            goal: Goal::Zero(g),
        };
        System {
            fcn,
            pederv: Some(pederv),
            test,
        }
        .integrate(problem, tol, watch)
    }
);

routine!(
    /// The G to pass to D02EJF when no root is wanted.
    #[names("D02EJW")]
    fn d02ejw(x: In<f64>, y: InArray<f64>) -> f64 {
        dummy::announce("D02EJW");
        1.0
    }
);

routine!(
    /// The OUTPUT to pass to D02EJF when no output is wanted.
    #[names("D02EJX")]
    fn d02ejx(xsol: InOut<f64>, y: InArray<f64>) {
        dummy::announce("D02EJX");
    }
);

routine!(
    /// The PEDERV to pass to a D02E driver when the Jacobian is to be formed numerically.
    #[names("D02EJY")]
    fn d02ejy(x: In<f64>, y: InArray<f64>, pw: Array<f64>) {
        dummy::announce("D02EJY");
    }
);

routine!(
    /// An older name for D02EJY.
    #[names("D02EAZ")]
    fn d02eaz(x: In<f64>, y: InArray<f64>, pw: Array<f64>) {
        dummy::announce("D02EAZ");
    }
);

/// The arguments of a withdrawn driver. Before Mark 13, IW was the second dimension of W(N, 18 + N).
fn withdrawn(
    (x, xend, n, y): (InOut<f64>, In<f64>, In<Int>, Array<f64>),
    tol: InOut<f64>,
    iw: In<Int>,
) -> Result<Problem, Failure> {
    let problem = Problem::new(Generation::SingleTask, x, xend, n, y, tol.get())?;
    iw.at_least("IW", problem.n.saturating_add(18), BAD_INPUT)?;
    Ok(problem)
}

routine!(
    /// Stiff initial value problem over a range (withdrawn at Mark 18).
    ///
    /// Method: D02EJF's, with a mixed error test and a numerical Jacobian.
    ///
    /// Differences: W is not used.
    #[names("D02EAF")]
    fn d02eaf(
        x: InOut<f64>,
        xend: In<f64>,
        n: In<Int>,
        y: Array<f64>,
        tol: InOut<f64>,
        fcn: Derivatives,
        w: Array<f64>,
        iw: In<Int>,
        ifail: Ifail,
    ) -> Status {
        let problem = withdrawn((x, xend, n, y), tol, iw)?;
        System::numerical(fcn).integrate(problem, tol, Watch::NOTHING)
    }
);

routine!(
    /// Stiff initial value problem, with output points (withdrawn at Mark 18).
    ///
    /// Method: D02EJF's.
    ///
    /// Differences: W is not used.
    #[names("D02EBF")]
    fn d02ebf(
        x: InOut<f64>,
        xend: In<f64>,
        n: In<Int>,
        y: Array<f64>,
        tol: InOut<f64>,
        irelab: In<Int>,
        fcn: Derivatives,
        mped: In<Int>,
        pederv: PlainJacobian,
        output: Output,
        w: Array<f64>,
        iw: In<Int>,
        ifail: Ifail,
    ) -> Status {
        let problem = withdrawn((x, xend, n, y), tol, iw)?;
        System::with_options(fcn, irelab, mped, pederv)?.integrate(
            problem,
            tol,
            Watch::printing(output),
        )
    }
);

routine!(
    /// Stiff initial value problem, until a component reaches a given value (withdrawn at Mark 18).
    ///
    /// Method: D02EJF's, with a mixed error test and a numerical Jacobian.
    ///
    /// Differences: W is not used.
    #[names("D02EGF")]
    fn d02egf(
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
        iw: In<Int>,
        ifail: Ifail,
    ) -> Status {
        let problem = withdrawn((x, xend, n, y), tol, iw)?.with_hmax(hmax)?;
        let watch = Watch::until(Goal::value(m, val, problem.n, BAD_INPUT)?);
        System::numerical(fcn).integrate(problem, tol, watch)
    }
);

routine!(
    /// Stiff initial value problem, until a function of the solution is zero (withdrawn at Mark 18).
    ///
    /// Method: D02EJF's.
    ///
    /// Differences: W is not used.
    #[names("D02EHF")]
    fn d02ehf(
        x: InOut<f64>,
        xend: In<f64>,
        n: In<Int>,
        y: Array<f64>,
        tol: InOut<f64>,
        irelab: In<Int>,
        hmax: In<f64>,
        fcn: Derivatives,
        mped: In<Int>,
        pederv: PlainJacobian,
        g: Event,
        w: Array<f64>,
        iw: In<Int>,
        ifail: Ifail,
    ) -> Status {
        let problem = withdrawn((x, xend, n, y), tol, iw)?.with_hmax(hmax)?;
        System::with_options(fcn, irelab, mped, pederv)?.integrate(
            problem,
            tol,
            Watch::until(Goal::Zero(g)),
        )
    }
);
