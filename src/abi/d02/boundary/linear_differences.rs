//! Finite differences, for a linear system with linear conditions.

use super::mesh::{Mesh, zero_guess};
use super::monitor::Monitor;
use super::{BAD_INPUT, check_length, finite_copy, positive, update};
use crate::abi::prelude::*;
use crate::linalg::least_squares::subtract;
use crate::linalg::rank::first_dependent_row;
use crate::linalg::staircase::Ends;
use crate::memory::try_copy;
use crate::ode::boundary::finite_difference::{Event, Problem, Solver};

const MISSING_CONDITIONS: Int = 2;
const NOT_SOLVED: Int = 3;
const DEPENDENT_CONDITIONS: Int = 5;

callback!(
    /// Stores in values the matrix F(x), or the vector g(x), of the system y' = F y + g.
    #[c_name = "quadode_linear_term"]
    fn LinearTerm(x: *const f64, values: *mut f64);
);

routine!(
    /// Linear two-point boundary value problem with general conditions, by finite differences.
    ///
    /// Method: As D02GAF.
    ///
    /// Differences: The points that are added to the first mesh differ. NaN from FCNF or FCNG is
    /// IFAIL = 3. Of IW, only IW(1) is used.
    #[names("D02GBF", "nagf_ode_bvp_fd_lin_gen")]
    fn d02gbf(
        a: In<f64>,
        b: In<f64>,
        n: In<Int>,
        tol: In<f64>,
        fcnf: LinearTerm,
        fcng: LinearTerm,
        c: Array<f64>,
        d: Array<f64>,
        gam: Array<f64>,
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
            m * (3.0 * k * k + 5.0 * k + 2.0) + k * (3.0 * k + 5.0),
            BAD_INPUT,
        )?;
        check_length("LIW", liw, m * (2.0 * k + 1.0) + k, BAD_INPUT)?;
        let guess = zero_guess(mesh.spanning(a, b)?, n)?;
        // SAFETY: C and D are N by N, GAM has N elements, and each is copied at once.
        let mut conditions = unsafe {
            Conditions {
                c: finite_copy("C", c.slice_mut(n * n), Some(n))?,
                d: finite_copy("D", d.slice_mut(n * n), Some(n))?,
                gam: finite_copy("GAM", gam.slice_mut(n), None)?,
            }
        };
        if let Some((indicator, failure)) = conditions.fault()? {
            // SAFETY: LIW has been checked.
            (unsafe { iw.cells(1) })[0].set(indicator);
            return Err(failure);
        }
        conditions.sort();
        for (array, values) in [
            (c, &conditions.c),
            (d, &conditions.d),
            (gam, &conditions.gam),
        ] {
            // SAFETY: the values came from these arrays.
            unsafe { update(array, values) };
        }

        let monitor = Monitor::start("D02GBF", ifail);
        let mut problem = Linear {
            fcnf,
            fcng,
            conditions,
            monitor,
        };
        let mut solver = Solver::new(&mut problem, guess, tol, mesh.most_points)?;
        // SAFETY: LW has been checked, and no other argument is touched while this is in use.
        solver.lend(unsafe { w.slice_mut(lw.get() as usize) });
        let outcome = solver.solve();
        let mut profile = solver.into_solution().profile;
        problem.conditions.impose_values(&mut profile.y);
        // SAFETY: Y has N rows.
        unsafe { mesh.store(&profile, n) };
        outcome.map_err(|error| mesh.explain(error, tol, |_| NOT_SOLVED))
    }
);

/// `C y(a) + D y(b) = GAM`.
struct Conditions {
    c: Vec<f64>,
    d: Vec<f64>,
    gam: Vec<f64>,
}

impl Conditions {
    /// The value for IW(1), and the failure, if these do not pose a boundary value problem.
    fn fault(&self) -> Result<Option<(Int, Failure)>, Failure> {
        let n = self.gam.len();
        let is_used = |values: &[f64]| values.iter().any(|&value| value != 0.0);
        if let Some((name, _)) = [("C", &self.c), ("D", &self.d)]
            .iter()
            .find(|(_, m)| !is_used(m))
        {
            let failure = failure!(
                MISSING_CONDITIONS,
                "{name} is zero, but both ends must have a condition"
            );
            return Ok(Some((0, failure)));
        }
        if let Some(row) = (1..=n).find(|row| self.ends(row - 1).is_none()) {
            return Ok(Some((
                int(row),
                failure!(MISSING_CONDITIONS, "row {row} is zero in both C and D"),
            )));
        }
        let mut both = try_copy(&self.c)?;
        both.extend(&self.d);
        let used = both
            .chunks_exact(n)
            .filter(|column| is_used(column))
            .count();
        if used < n {
            let failure = failure!(
                MISSING_CONDITIONS,
                "only {used} columns of C and D are not zero, but N = {n}"
            );
            return Ok(Some((-int(used), failure)));
        }
        Ok(first_dependent_row(&mut both, n).map(|dependent| {
            let row = int(dependent.index + 1);
            let (indicator, doubt) = if dependent.is_exact {
                (row, "")
            } else {
                (-row, ", to rounding error")
            };
            let text = "is a combination of the rows before it";
            (
                indicator,
                failure!(DEPENDENT_CONDITIONS, "row {row} of C and D {text}{doubt}"),
            )
        }))
    }

    fn ends(&self, row: usize) -> Option<Ends> {
        Ends::of_row(&self.c, &self.d, self.gam.len(), row)
    }

    /// Puts the rows in the order left, mixed, right.
    fn sort(&mut self) {
        let mut order: Vec<usize> = (0..self.gam.len()).collect();
        order.sort_by_key(|&row| self.ends(row));
        for array in [&mut self.c, &mut self.d, &mut self.gam] {
            for column in array.chunks_exact_mut(order.len()) {
                let sorted: Vec<f64> = order.iter().map(|&row| column[row]).collect();
                column.copy_from_slice(&sorted);
            }
        }
    }

    /// Clears the rounding errors from the end values that a condition gives outright, since they
    /// would print as -0.0000.
    fn impose_values(&self, y: &mut [f64]) {
        let (n, far_end) = (self.gam.len(), y.len() - 2 * self.gam.len());
        for (row, gam) in self.gam.iter().enumerate() {
            let factors = self.c[row..]
                .iter()
                .step_by(n)
                .chain(self.d[row..].iter().step_by(n));
            let mut used = factors.enumerate().filter(|(_, factor)| **factor != 0.0);
            if let (Some((k, factor)), None) = (used.next(), used.next()) {
                y[if k < n { k } else { far_end + k }] = gam / factor + 0.0;
            }
        }
    }
}

struct Linear {
    fcnf: LinearTerm,
    fcng: LinearTerm,
    conditions: Conditions,
    monitor: Monitor,
}

impl Problem for Linear {
    fn is_linear(&self) -> bool {
        true
    }

    /// This is only wanted at y = 0.
    fn derivative(&mut self, mut x: f64, _: &[f64], f: &mut [f64]) {
        // SAFETY: `x` is a local, and `f` has N elements.
        unsafe { self.fcng.call(&raw mut x, f.as_mut_ptr()) }
    }

    fn jacobian(&mut self, mut x: f64, _: &[f64], df: &mut [f64]) -> bool {
        // SAFETY: `x` is a local, and `df` is N by N.
        unsafe { self.fcnf.call(&raw mut x, df.as_mut_ptr()) };
        true
    }

    fn conditions(&mut self, ya: &[f64], yb: &[f64], g: &mut [f64]) {
        let Conditions { c, d, gam } = &self.conditions;
        g.iter_mut().zip(gam).for_each(|(g, gam)| *g = -gam);
        let columns = c.chunks_exact(gam.len()).chain(d.chunks_exact(gam.len()));
        for (column, y) in columns.zip(ya.iter().chain(yb)) {
            subtract(g, -y, column);
        }
    }

    fn condition_jacobians(
        &mut self,
        _: (&[f64], &[f64]),
        by_left: &mut [f64],
        by_right: &mut [f64],
    ) -> bool {
        by_left.copy_from_slice(&self.conditions.c);
        by_right.copy_from_slice(&self.conditions.d);
        true
    }

    fn observe(&mut self, event: Event<'_>) {
        self.monitor.differences(event);
    }
}
