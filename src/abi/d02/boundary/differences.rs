//! Finite differences, with given values at the ends.

use super::mesh::{Mesh, zero_guess};
use super::monitor::Monitor;
use super::{BAD_INPUT, EndValues, check_length, positive};
use crate::abi::d02::procedures::Derivatives;
use crate::abi::prelude::*;
use crate::memory::try_vec;
use crate::ode::boundary::finite_difference::{Error, Event, Problem, Profile, Solver};

const NO_CONVERGENCE: Int = 2;
const ROUND_OFF: Int = 3;
const TOO_FEW_POINTS: Int = 4;

routine!(
    /// Two-point boundary value problem with given end values, by finite differences.
    ///
    /// Method: Pereyra's deferred corrections to the trapezoidal rule, with damped Newton iteration
    /// and mesh refinement. The result is checked on a finer mesh.
    ///
    /// Differences: The points that are added to the first mesh differ. If Newton's method fails, it
    /// is tried on finer meshes. NaN from FCN is IFAIL = 2. IW is not used.
    #[names("D02GAF", "nagf_ode_bvp_fd_nonlin_fixedbc")]
    fn d02gaf(
        u: InArray<f64>,
        v: InArray<f64>,
        n: In<Int>,
        a: In<f64>,
        b: In<f64>,
        tol: In<f64>,
        fcn: Derivatives,
        mnp: In<Int>,
        x: Array<f64>,
        y: Array<f64>,
        np: InOut<Int>,
        w: Array<f64>,
        lw: In<Int>,
        iw: Array<Int>,
        liw: In<Int>,
        ifail: DecimalIfail,
    ) -> Status {
        let n = n.at_least("N", 2, BAD_INPUT)?;
        let tol = positive("TOL", tol.get())?;
        let mesh = Mesh::new(mnp, x, y, np)?;
        let (m, k) = (mesh.most_points as f64, n as f64);
        check_length(
            "LW",
            lw,
            m * (3.0 * k * k + 6.0 * k + 2.0) + 4.0 * k * (k + 1.0),
            BAD_INPUT,
        )?;
        check_length(
            "LIW",
            liw,
            m * (2.0 * k + 1.0) + k * k + 4.0 * k + 2.0,
            BAD_INPUT,
        )?;
        let mut guess = zero_guess(mesh.spanning(a, b)?, n)?;
        // SAFETY: U and V are N by 2, and are copied at once.
        let ends = unsafe { EndValues::new(u.slice(2 * n), v.slice(2 * n)) }?;
        join(&ends.values, &mut guess);

        let (copy, monitor) = (try_vec(0.0, n)?, Monitor::start("D02GAF", ifail));
        let mut problem = GivenEnds {
            fcn,
            ends,
            copy,
            monitor,
        };
        let mut solver = Solver::new(&mut problem, guess, tol, mesh.most_points)?;
        // SAFETY: LW has been checked, and no other argument is touched while this is in use.
        solver.lend(unsafe { w.slice_mut(lw.get() as usize) });
        let outcome = solver.solve();
        let mut profile = solver.into_solution().profile;
        // The linear solver leaves rounding errors, which would print as -0.0000.
        let far_end = profile.y.len() - 2 * n;
        for &k in &problem.ends.known {
            profile.y[if k < n { k } else { far_end + k }] = problem.ends.values[k];
        }
        // SAFETY: Y has N rows.
        unsafe { mesh.store(&profile, n) };
        outcome.map_err(|error| mesh.explain(error, tol, code))
    }
);

fn code(error: Error) -> Int {
    match error {
        Error::RoundOff(_) => ROUND_OFF,
        Error::TooFewPoints(_) => TOO_FEW_POINTS,
        _ => NO_CONVERGENCE,
    }
}

/// Makes each component of `guess` the straight line between its values at the `ends`.
fn join(ends: &[f64], Profile { x, y }: &mut Profile) {
    let (at_a, at_b) = ends.split_at(ends.len() / 2);
    for (point, y) in x.iter().zip(y.chunks_exact_mut(at_a.len())) {
        let t = (point - x[0]) / (x[x.len() - 1] - x[0]);
        for (y, (a, b)) in y.iter_mut().zip(at_a.iter().zip(at_b)) {
            *y = (1.0 - t) * a + t * b;
        }
    }
}

struct GivenEnds {
    fcn: Derivatives,
    ends: EndValues,
    /// The Y that FCN gets.
    copy: Vec<f64>,
    monitor: Monitor,
}

impl Problem for GivenEnds {
    fn derivative(&mut self, x: f64, y: &[f64], f: &mut [f64]) {
        self.copy.copy_from_slice(y);
        // SAFETY: the solver's vectors have N elements.
        (unsafe { self.fcn.rhs() })(x, &mut self.copy, f);
    }

    fn conditions(&mut self, ya: &[f64], yb: &[f64], g: &mut [f64]) {
        for (g, &k) in g.iter_mut().zip(&self.ends.known) {
            *g = ya.get(k).unwrap_or_else(|| &yb[k - ya.len()]) - self.ends.values[k];
        }
    }

    fn condition_jacobians(
        &mut self,
        _: (&[f64], &[f64]),
        by_left: &mut [f64],
        by_right: &mut [f64],
    ) -> bool {
        let n = self.copy.len();
        for (row, &k) in self.ends.known.iter().enumerate() {
            let matrix = if k < n { &mut *by_left } else { &mut *by_right };
            matrix[row + k % n * n] = 1.0;
        }
        true
    }

    fn observe(&mut self, event: Event<'_>) {
        self.monitor.differences(event);
    }
}
