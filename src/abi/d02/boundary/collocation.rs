//! Chebyshev collocation for linear problems.

use super::{BAD_INPUT, check_length, is_moderate, rising};
use crate::abi::prelude::*;
use crate::memory::OutOfMemory;
use crate::ode::boundary::collocation::{self, Condition, Error, Layout, seems_converged};

const SHORT_WORKSPACE: Int = 2;
const RANK_DEFICIENT: Int = 3;
const NOT_REFINED: Int = 4;

callback!(
    /// The factor of derivative j - 1 in the equation at x, or for j = 0 its right-hand side.
    #[c_name = "quadode_equation_coefficient"]
    fn EquationCoefficient(j: *const Int, x: *const f64) -> f64;
);

callback!(
    /// Element (i, j) of A(x) in y' = A y + r, or for j = 0 element i of r(x).
    #[c_name = "quadode_system_coefficient"]
    fn SystemCoefficient(i: *const Int, j: *const Int, x: *const f64) -> f64;
);

callback!(
    /// Defines condition i: quantity |j| equals rhs, at the left end if j < 0 and else at the right.
    #[c_name = "quadode_end_condition"]
    fn EndCondition(i: *const Int, j: *mut Int, rhs: *mut f64);
);

routine!(
    /// Linear boundary value problem for one equation of any order, as a Chebyshev series.
    ///
    /// Method: Least-squares collocation at Chebyshev extrema, with the conditions met exactly, by
    /// Householder reflections and iterative refinement.
    ///
    /// Differences: A series that is an artefact of resonance, or an invalid J from BC, is
    /// IFAIL = 3. NaN from CF or BC is IFAIL = 4. W and IW are not used.
    #[names("D02JAF", "nagf_ode_bvp_coll_nth")]
    fn d02jaf(
        n: In<Int>,
        cf: EquationCoefficient,
        bc: EndCondition,
        x0: In<f64>,
        x1: In<f64>,
        k1: In<Int>,
        kp: In<Int>,
        c: Array<f64>,
        w: Array<f64>,
        lw: In<Int>,
        iw: Array<Int>,
        ifail: Ifail,
    ) -> Status {
        let order = n.at_least("N", 1, BAD_INPUT)?;
        let range = rising(["X0", "X1"], x0.get(), x1.get())?;
        let terms = k1.at_least("K1", order + 1, BAD_INPUT)?;
        let points = kp.at_least("KP", terms - order, BAD_INPUT)?;
        let (rows, columns) = (points as f64 + order as f64, terms as f64);
        check_length("LW", lw, least_workspace(rows, columns), SHORT_WORKSPACE)?;
        let layout = Layout {
            range,
            unknowns: 1,
            order,
            terms,
            points,
        };
        let conditions = bc.read(order, range, terms, |k| (0, k));
        let mut equation = |_, x, factors: &mut [f64]| {
            let at = |j| {
                let (mut j, mut x) = (int(j), x);
                // SAFETY: the pointers are to locals.
                unsafe { cf.call(&raw mut j, &raw mut x) }
            };
            factors
                .iter_mut()
                .zip(1..)
                .for_each(|(factor, j)| *factor = at(j));
            at(0)
        };
        // SAFETY: C has K1 elements.
        unsafe { solve(layout, conditions, &mut equation, c, terms) }
    }
);

routine!(
    /// Linear boundary value problem for a first-order system, as Chebyshev series.
    ///
    /// Method: As D02JAF.
    ///
    /// Differences: As D02JAF.
    #[names("D02JBF", "nagf_ode_bvp_coll_sys")]
    fn d02jbf(
        n: In<Int>,
        cf: SystemCoefficient,
        bc: EndCondition,
        x0: In<f64>,
        x1: In<f64>,
        k1: In<Int>,
        kp: In<Int>,
        c: Array<f64>,
        ic: In<Int>,
        w: Array<f64>,
        lw: In<Int>,
        iw: Array<Int>,
        liw: In<Int>,
        ifail: Ifail,
    ) -> Status {
        let unknowns = n.at_least("N", 1, BAD_INPUT)?;
        let range = rising(["X0", "X1"], x0.get(), x1.get())?;
        let terms = k1.at_least("K1", 2, BAD_INPUT)?;
        let points = kp.at_least("KP", terms - 1, BAD_INPUT)?;
        let stride = ic.at_least("IC", terms, BAD_INPUT)?;
        let n = unknowns as f64;
        let (rows, columns) = (n * (points as f64 + 1.0), n * terms as f64);
        check_length("LW", lw, least_workspace(rows, columns), SHORT_WORKSPACE)?;
        check_length("LIW", liw, columns + 2.0 * n, SHORT_WORKSPACE)?;
        let layout = Layout {
            range,
            unknowns,
            order: 1,
            terms,
            points,
        };
        let conditions = bc.read(unknowns, range, unknowns, |k| (k, 0));
        let mut equation = |i, x, factors: &mut [f64]| {
            let at = |j| {
                let (mut i, mut j, mut x) = (int(i + 1), int(j), x);
                // SAFETY: the pointers are to locals.
                unsafe { cf.call(&raw mut i, &raw mut j, &raw mut x) }
            };
            factors
                .iter_mut()
                .zip(1..=unknowns)
                .for_each(|(factor, j)| *factor = -at(j));
            factors[unknowns + i] = 1.0;
            at(0)
        };
        // SAFETY: C is IC by N.
        unsafe { solve(layout, conditions, &mut equation, c, stride) }
    }
);

fn least_workspace(rows: f64, columns: f64) -> f64 {
    2.0 * rows * (columns + 1.0) + 7.0 * columns
}

impl EndCondition {
    /// The `count` conditions. |J| may be up to `most`, and `meaning` turns |J| - 1 into an unknown
    /// and a derivative.
    fn read(
        self,
        count: usize,
        (x0, x1): (f64, f64),
        most: usize,
        meaning: fn(usize) -> (usize, usize),
    ) -> Result<Vec<Condition>, Failure> {
        let (mut conditions, mut seen) = (Vec::new(), Vec::new());
        for i in 1..=count {
            let (mut index, mut j, mut value) = (int(i), 0, 0.0);
            // SAFETY: the pointers are to locals.
            unsafe { self.call(&raw mut index, &raw mut j, &raw mut value) };
            let k = j.unsigned_abs() as usize;
            require!(
                (1..=most).contains(&k),
                RANK_DEFICIENT,
                "BC set J = {j} for I = {i}, but its size must be from 1 to {most}"
            );
            require!(
                !seen.contains(&j),
                RANK_DEFICIENT,
                "BC set J = {j} again for I = {i}, but the conditions must differ"
            );
            require!(
                is_moderate(value),
                NOT_REFINED,
                "BC set RHS = {value:?} for I = {i}, but it must be finite"
            );
            let (x, (unknown, derivative)) = (if j < 0 { x0 } else { x1 }, meaning(k - 1));
            seen.push(j);
            conditions.push(Condition {
                x,
                unknown,
                derivative,
                value,
            });
        }
        Ok(conditions)
    }
}

/// Stores each series in a column of `c`, or zeros after a failure.
///
/// # Safety
/// `c` has `stride` rows, which is at least the number of terms, and a column for each unknown.
unsafe fn solve(
    layout: Layout,
    conditions: Result<Vec<Condition>, Failure>,
    equation: &mut dyn FnMut(usize, f64, &mut [f64]) -> f64,
    c: Array<f64>,
    stride: usize,
) -> Status {
    let solution = conditions.and_then(|conditions| {
        collocation::solve(layout, &conditions, equation).map_err(|error| match error {
            Error::OutOfMemory => OutOfMemory.into(),
            Error::NotFinite(_) | Error::IllConditioned => failure!(NOT_REFINED, "{error}"),
            _ => failure!(
                RANK_DEFICIENT,
                "with K1 = {} and KP = {}, {error}",
                layout.terms,
                layout.points
            ),
        })
    });
    // SAFETY: as required above.
    let columns = unsafe { c.cells((layout.unknowns - 1) * stride + layout.terms) }.chunks(stride);
    for (k, column) in columns.enumerate() {
        for (i, cell) in column[..layout.terms].iter().enumerate() {
            cell.set(
                solution
                    .as_ref()
                    .map_or(0.0, |series| series[k].coefficients[i]),
            );
        }
    }
    if !seems_converged(solution?.iter().map(|series| &series.coefficients[..])) {
        crate::abi::log::doubt(
            "the last coefficients are not small, so the series may be a poor solution. Raise K1",
        );
    }
    Ok(())
}
