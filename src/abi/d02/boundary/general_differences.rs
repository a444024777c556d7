//! Finite differences, with nonlinear conditions and continuation.

use super::mesh::{Mesh, zero_guess};
use super::monitor::Monitor;
use super::{BAD_INPUT, check_length, positive};
use crate::abi::dummy;
use crate::abi::prelude::*;
use crate::memory::try_vec;
use crate::ode::boundary::finite_difference::{Error, Event, Problem, Solver};

const TOO_FEW_POINTS: Int = 2;
const NO_CONVERGENCE: Int = 3;
const ROUND_OFF: Int = 4;
const SINGULAR_CONDITIONS: Int = 5;
const NO_PARAMETER: Int = 6;
const CONTINUATION_STALLED: Int = 7;

callback!(
    /// Stores in f the derivatives at (x, y), or their own derivatives by y or by eps.
    #[c_name = "quadode_family_equations"]
    fn FamilyEquations(x: *const f64, eps: *const f64, y: *const f64, f: *mut f64, n: *const Int);
);

callback!(
    /// Stores in bc the residuals of the boundary conditions, or their derivatives by eps.
    #[c_name = "quadode_family_conditions"]
    fn FamilyConditions(
        eps: *const f64,
        ya: *const f64,
        yb: *const f64,
        bc: *mut f64,
        n: *const Int,
    );
);

callback!(
    /// Stores in aj and bj the derivatives of the boundary conditions by ya and by yb.
    #[c_name = "quadode_condition_jacobians"]
    fn ConditionJacobians(
        eps: *const f64,
        ya: *const f64,
        yb: *const f64,
        aj: *mut f64,
        bj: *mut f64,
        n: *const Int,
    );
);

routine!(
    /// General nonlinear two-point boundary value problem, by finite differences, with continuation.
    ///
    /// Method: As D02GAF. Continuation predicts along the tangent, and adapts the mesh as it goes.
    ///
    /// Differences: The conditions may come in any order. A dummy in place of any Jacobian has it
    /// formed by differences. NaN from a procedure is IFAIL = 3. IWORK is not used.
    #[names("D02RAF", "nagf_ode_bvp_fd_nonlin_gen")]
    fn d02raf(
        n: In<Int>,
        mnp: In<Int>,
        np: InOut<Int>,
        numbeg: In<Int>,
        nummix: In<Int>,
        tol: In<f64>,
        init: In<Int>,
        x: Array<f64>,
        y: Array<f64>,
        iy: In<Int>,
        abt: Array<f64>,
        fcn: FamilyEquations,
        g: FamilyConditions,
        ijac: In<Int>,
        jacobf: FamilyEquations,
        jacobg: ConditionJacobians,
        deleps: InOut<f64>,
        jaceps: FamilyEquations,
        jacgep: FamilyConditions,
        work: Array<f64>,
        lwork: In<Int>,
        iwork: Array<Int>,
        liwork: In<Int>,
        ifail: DecimalIfail,
    ) -> Status {
        let n = n.at_least("N", 1, BAD_INPUT)?;
        let mut mesh = Mesh::new(mnp, x, y, np)?;
        let points = mesh.points("")?;
        let numbeg = numbeg.between("NUMBEG", 0, n - 1, BAD_INPUT)?;
        nummix.between("NUMMIX", 0, n - numbeg, BAD_INPUT)?;
        let tol = positive("TOL", tol.get())?;
        let stride = iy.at_least("IY", n, BAD_INPUT)?;
        let mut step = first_increment(deleps.get())?;
        let has_jacobians = ijac.get() != 0;
        let room = room(n, points, has_jacobians, lwork, liwork)?;
        let guess = match init.get() {
            0 => zero_guess(mesh.between_ends(points)?, n)?,
            // SAFETY: Y has IY rows.
            _ => unsafe { mesh.guess(mesh.given(points)?, n, stride) }?,
        };

        let monitor = Monitor::start("D02RAF", ifail);
        if room < mesh.most_points {
            monitor.say(
                format_args!("Warning: the workspace lowers MNP to {room}"),
                &[],
            );
            mesh.most_points = room;
        }
        let mut problem = Family {
            fcn,
            g,
            jacobf: has_jacobians.then_some(jacobf),
            jacobg: has_jacobians.then_some(jacobg),
            jaceps: has_jacobians.then_some(jaceps),
            jacgep: has_jacobians.then_some(jacgep),
            copies: Copies {
                eps: 1.0,
                ends: try_vec(0.0, 2 * n)?,
            },
            monitor,
        };
        let mut solver = Solver::new(&mut problem, guess, tol, mesh.most_points)?;
        // SAFETY: LWORK has been checked, and no other argument is touched while this is in use.
        solver.lend(unsafe { work.slice_mut(lwork.get() as usize) });
        let outcome = step
            .as_mut()
            .map_or(Ok(()), |step| solver.follow(step))
            .and_then(|()| solver.solve());
        let solution = solver.into_solution();
        // SAFETY: Y has IY rows, and ABT has N elements.
        unsafe {
            mesh.store(&solution.profile, stride);
            for (cell, error) in abt.cells(n).iter().zip(solution.errors) {
                cell.set(error.min(f64::MAX));
            }
        }
        deleps.set(step.unwrap_or(0.0));
        outcome.map_err(|error| mesh.explain(error, tol, code))
    }
);

routine!(
    /// Stands for JACGEP in a call of D02RAF.
    #[names("D02GAX")]
    fn d02gax(eps: In<f64>, ya: InArray<f64>, yb: InArray<f64>, bcep: Array<f64>, n: In<Int>) {
        dummy::announce("D02GAX");
    }
);

routine!(
    /// Stands for JACOBG in a call of D02RAF.
    #[names("D02GAY")]
    fn d02gay(
        eps: In<f64>,
        ya: InArray<f64>,
        yb: InArray<f64>,
        aj: Array<f64>,
        bj: Array<f64>,
        n: In<Int>,
    ) {
        dummy::announce("D02GAY");
    }
);

routine!(
    /// Stands for JACOBF or JACEPS in a call of D02RAF.
    #[names("D02GAZ")]
    fn d02gaz(x: In<f64>, eps: In<f64>, y: InArray<f64>, f: Array<f64>, n: In<Int>) {
        dummy::announce("D02GAZ");
    }
);

fn code(error: Error) -> Int {
    match error {
        Error::TooFewPoints(_) => TOO_FEW_POINTS,
        Error::RoundOff(_) => ROUND_OFF,
        Error::DependentConditions => SINGULAR_CONDITIONS,
        Error::NoParameter => NO_PARAMETER,
        Error::ContinuationStalled(_) => CONTINUATION_STALLED,
        _ => NO_CONVERGENCE,
    }
}

/// DELEPS, if it asks for continuation.
fn first_increment(deleps: f64) -> Result<Option<f64>, Failure> {
    let least = crate::UNIT_ROUNDOFF.sqrt();
    require!(
        deleps <= 0.0 || deleps >= least,
        BAD_INPUT,
        "DELEPS = {deleps:?}, but must be at least {least:.2e} for continuation"
    );
    Ok((deleps > 0.0 && deleps < 1.0).then_some(deleps))
}

/// The mesh points that the workspace allows, which must be at least the first NP `points`.
fn room(
    n: usize,
    points: usize,
    has_jacobians: bool,
    lwork: In<Int>,
    liwork: In<Int>,
) -> Result<usize, Failure> {
    let n = n as f64;
    let fixed_integers = if has_jacobians {
        n
    } else {
        n * n + 4.0 * n + 2.0
    };
    let mut room = usize::MAX;
    for (name, length, each, fixed) in [
        (
            "LWORK",
            lwork,
            3.0 * n * n + 6.0 * n + 2.0,
            n * (4.0 * n + 3.0),
        ),
        ("LIWORK", liwork, 2.0 * n + 1.0, fixed_integers),
    ] {
        check_length(name, length, points as f64 * each + fixed, BAD_INPUT)?;
        room = room.min(((length.get() as f64 - fixed) / each) as usize);
    }
    Ok(room)
}

/// The inputs of the procedures, which get copies.
struct Copies {
    eps: f64,
    /// YA then YB; the first half also serves for Y.
    ends: Vec<f64>,
}

impl Copies {
    /// `out` is as long as the procedure needs.
    fn call_at(&mut self, procedure: FamilyEquations, mut x: f64, y: &[f64], out: &mut [f64]) {
        self.ends[..y.len()].copy_from_slice(y);
        let (mut eps, mut n) = (self.eps, int(y.len()));
        // SAFETY: the scalars are locals, and the arrays are ours and long enough.
        unsafe {
            procedure.call(
                &raw mut x,
                &raw mut eps,
                self.ends.as_mut_ptr(),
                out.as_mut_ptr(),
                &raw mut n,
            )
        }
    }

    /// EPS, YA, YB and N.
    fn of_ends(&mut self, (ya, yb): (&[f64], &[f64])) -> (f64, *mut f64, *mut f64, Int) {
        let (a, b) = self.ends.split_at_mut(ya.len());
        a.copy_from_slice(ya);
        b.copy_from_slice(yb);
        (self.eps, a.as_mut_ptr(), b.as_mut_ptr(), int(ya.len()))
    }

    fn call_at_ends(
        &mut self,
        procedure: FamilyConditions,
        ends: (&[f64], &[f64]),
        out: &mut [f64],
    ) {
        let (mut eps, ya, yb, mut n) = self.of_ends(ends);
        // SAFETY: the scalars are locals, and the arrays are ours, with N elements.
        unsafe { procedure.call(&raw mut eps, ya, yb, out.as_mut_ptr(), &raw mut n) }
    }
}

/// Calls an optional procedure, and says whether it was a real one. A dummy is forgotten.
fn try_call<P: Copy>(slot: &mut Option<P>, call: impl FnOnce(P)) -> bool {
    *slot = slot.filter(|&procedure| dummy::detect(|| call(procedure)).1.is_none());
    slot.is_some()
}

struct Family {
    fcn: FamilyEquations,
    g: FamilyConditions,
    jacobf: Option<FamilyEquations>,
    jacobg: Option<ConditionJacobians>,
    jaceps: Option<FamilyEquations>,
    jacgep: Option<FamilyConditions>,
    copies: Copies,
    monitor: Monitor,
}

impl Problem for Family {
    fn derivative(&mut self, x: f64, y: &[f64], f: &mut [f64]) {
        self.copies.call_at(self.fcn, x, y, f);
    }

    fn conditions(&mut self, ya: &[f64], yb: &[f64], g: &mut [f64]) {
        self.copies.call_at_ends(self.g, (ya, yb), g);
    }

    fn jacobian(&mut self, x: f64, y: &[f64], df: &mut [f64]) -> bool {
        try_call(&mut self.jacobf, |jacobf| {
            self.copies.call_at(jacobf, x, y, df)
        })
    }

    fn condition_jacobians(
        &mut self,
        ends: (&[f64], &[f64]),
        aj: &mut [f64],
        bj: &mut [f64],
    ) -> bool {
        try_call(&mut self.jacobg, |jacobg| {
            let (mut eps, ya, yb, mut n) = self.copies.of_ends(ends);
            // SAFETY: the scalars are locals, the vectors are ours, and the matrices are N by N.
            unsafe {
                jacobg.call(
                    &raw mut eps,
                    ya,
                    yb,
                    aj.as_mut_ptr(),
                    bj.as_mut_ptr(),
                    &raw mut n,
                )
            }
        })
    }

    fn set_parameter(&mut self, eps: f64) {
        self.copies.eps = eps;
    }

    fn derivative_by_parameter(&mut self, x: f64, y: &[f64], df: &mut [f64]) -> bool {
        try_call(&mut self.jaceps, |jaceps| {
            self.copies.call_at(jaceps, x, y, df)
        })
    }

    fn conditions_by_parameter(&mut self, ends: (&[f64], &[f64]), dg: &mut [f64]) -> bool {
        try_call(&mut self.jacgep, |jacgep| {
            self.copies.call_at_ends(jacgep, ends, dg)
        })
    }

    fn observe(&mut self, event: Event<'_>) {
        self.monitor.differences(event);
    }
}
