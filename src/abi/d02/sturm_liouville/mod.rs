//! Sturm-Liouville eigenvalue problems.

// Fortran callers may name the argument MATCH, which in lower case is a keyword of Rust.
#![allow(non_snake_case)]

mod outcome;
mod procedures;

use crate::abi::prelude::*;
use crate::memory::try_vec;
use crate::ode::sturm_liouville::{Limits, Problem, Request, Search, nearest_to_centre};
use outcome::{BAD_PARAMETER, Interface};
use procedures::{BoundaryRoutine, CoefficientRoutine, Monitor, Report};
use std::cell::Cell;

/// The iterations that D02KAF allows.
const REGULAR_ITERATIONS: usize = 15;
/// D02KAF's exit for a range that D02KDF would refuse.
const BAD_RANGE: Int = 12;

/// The reason for IFAIL = 1, which goes to HMAX(2,1).
#[derive(Clone, Copy)]
enum Reason {
    TooFewPoints = 1,
    NegativeIndex,
    Tolerance,
    Disorder,
    NotFinite,
}

routine!(
    /// One eigenvalue of a regular Sturm-Liouville problem on a finite range.
    ///
    /// Method: shooting on the scaled Pruefer equations, until the eigenvalue is bracketed in
    /// spite of the integration errors.
    ///
    /// Differences: DELAM is a bound, and is usually far above the true error. The matching point
    /// moves to suit the eigenfunction. XL >= XR is IFAIL = 12, and NaN from COEFFN is 7.
    #[names("D02KAF", "nagf_ode_sl2_reg_finite")]
    fn d02kaf(
        xl: In<f64>,
        xr: In<f64>,
        coeffn: CoefficientRoutine,
        bcond: Array<f64>,
        k: In<Int>,
        tol: In<f64>,
        elam: InOut<f64>,
        delam: InOut<f64>,
        monit: Monitor,
        ifail: Ifail,
    ) -> Status {
        let request = request(k, tol, [elam, delam]).map_err(|(_, failure)| failure)?;
        let points @ [xl, xr] = [xl.get(), xr.get()];
        require!(
            (xr - xl).is_finite() && xl < xr,
            BAD_RANGE,
            "XL = {xl:?} and XR = {xr:?}, but they must be finite, with XL below XR"
        );
        // SAFETY: BCOND is 3 by 2.
        let bcond = unsafe { bcond.cells(6) };
        let conditions = [0, 3].map(|first| [bcond[first].get(), bcond[first + 1].get()]);
        let mut coefficients = |x, lambda, piece| coeffn.at(x, lambda, piece);
        let mut boundary = |_| conditions;
        let problem = Problem::new(&points, &mut coefficients, &mut boundary);
        let limits = Limits {
            iterations: Some(REGULAR_ITERATIONS),
            evaluations: None,
        };
        let interface = Interface::Regular;
        let mut search = Search::new(problem, request, limits).map_err(|e| interface.failure(e))?;
        let allowed = int(REGULAR_ITERATIONS);
        let result = search.eigenvalue(&mut |step| interface.monitor(monit, allowed, step));
        let [left, right] = search.sensitivities();
        bcond[2].set(left);
        bcond[5].set(right);
        interface.finish(&search, result, [elam, delam])
    }
);

routine!(
    /// One eigenvalue of a regular or singular Sturm-Liouville problem, with break-points.
    ///
    /// Method: as D02KAF.
    ///
    /// Differences: as D02KAF, but NaN from COEFFN is IFAIL = 8. NaN in ELAM, DELAM or HMAX is
    /// IFAIL = 1, with HMAX(2,1) = 5.
    #[names("D02KDF", "nagf_ode_sl2_breaks_vals")]
    fn d02kdf(
        xpoint: InArray<f64>,
        m: In<Int>,
        coeffn: CoefficientRoutine,
        bdyval: BoundaryRoutine,
        k: In<Int>,
        tol: In<f64>,
        elam: InOut<f64>,
        delam: InOut<f64>,
        hmax: Array<f64>,
        maxit: InOut<Int>,
        maxfun: In<Int>,
        monit: Monitor,
        ifail: Ifail,
    ) -> Status {
        let estimate = [elam, delam];
        let call = General {
            xpoint,
            m,
            coeffn,
            bdyval,
            k,
            tol,
            estimate,
            hmax,
            maxit,
            maxfun,
            monit,
        };
        call.solve(None)
    }
);

routine!(
    /// One eigenvalue of a regular or singular Sturm-Liouville problem, with its normalised
    /// eigenfunction.
    ///
    /// Method: as D02KAF, with one more shot for the eigenfunction.
    ///
    /// Differences: as D02KDF. MATCH sets the order of the calls of REPORT, but a poor choice does
    /// not spoil the eigenfunction, which has no jump there.
    #[names("D02KEF", "nagf_ode_sl2_breaks_funs")]
    fn d02kef(
        xpoint: InArray<f64>,
        m: In<Int>,
        Match: InOut<Int>,
        coeffn: CoefficientRoutine,
        bdyval: BoundaryRoutine,
        k: In<Int>,
        tol: In<f64>,
        elam: InOut<f64>,
        delam: InOut<f64>,
        hmax: Array<f64>,
        maxit: InOut<Int>,
        maxfun: In<Int>,
        monit: Monitor,
        report: Report,
        ifail: Ifail,
    ) -> Status {
        let estimate = [elam, delam];
        let call = General {
            xpoint,
            m,
            coeffn,
            bdyval,
            k,
            tol,
            estimate,
            hmax,
            maxit,
            maxfun,
            monit,
        };
        call.solve(Some((Match, report)))
    }
);

routine!(
    /// A MONIT for D02KAF, D02KDF and D02KEF that does nothing.
    #[names("D02KAY")]
    fn d02kay(maxit: In<Int>, iflag: In<Int>, elam: In<f64>, finfo: InArray<f64>) {}
);

fn request(
    k: In<Int>,
    tol: In<f64>,
    [elam, delam]: [InOut<f64>; 2],
) -> Result<Request, (Reason, Failure)> {
    let index = k.at_least("K", 0, BAD_PARAMETER);
    let index = index.map_err(|failure| (Reason::NegativeIndex, failure))?;
    let (tolerance, guess, step) = (tol.get(), elam.get(), delam.get());
    if !(tolerance.is_finite() && tolerance > 0.0) {
        let failure = failure!(
            BAD_PARAMETER,
            "TOL = {tolerance:?}, but must be positive and finite"
        );
        return Err((Reason::Tolerance, failure));
    }
    if !(guess + step).is_finite() {
        let failure = failure!(
            BAD_PARAMETER,
            "ELAM = {guess:?} and DELAM = {step:?}, but both must be finite"
        );
        return Err((Reason::NotFinite, failure));
    }
    Ok(Request {
        index,
        tolerance,
        guess,
        step,
    })
}

/// The arguments that D02KDF and D02KEF share.
struct General {
    xpoint: InArray<f64>,
    m: In<Int>,
    coeffn: CoefficientRoutine,
    bdyval: BoundaryRoutine,
    k: In<Int>,
    tol: In<f64>,
    /// ELAM and DELAM.
    estimate: [InOut<f64>; 2],
    hmax: Array<f64>,
    maxit: InOut<Int>,
    maxfun: In<Int>,
    monit: Monitor,
}

impl General {
    /// Finds the eigenvalue, and also the eigenfunction if there are a MATCH and a REPORT.
    fn solve(&self, eigenfunction: Option<(InOut<Int>, Report)>) -> Status {
        let m = self.m.at_least("M", 4, BAD_PARAMETER);
        let m = m.map_err(|failure| self.refuse(Reason::TooFewPoints, failure))?;
        let request = request(self.k, self.tol, self.estimate);
        let request = request.map_err(|(reason, failure)| self.refuse(reason, failure))?;
        let points = self.points(m)?;
        let longest_steps = self.longest_steps(m)?;
        let mut coefficients = |x, lambda, piece| self.coeffn.at(x, lambda, piece);
        let mut boundary = |lambda| self.bdyval.at([points[0], points[m - 3]], lambda);
        let problem = Problem::new(&points, &mut coefficients, &mut boundary)
            .with_longest_steps(&longest_steps);
        let (interface, allowed) = (Interface::General, self.maxit.get());
        let limit = |most: Int| usize::try_from(most).ok().filter(|&most| most > 0);
        let limits = Limits {
            iterations: limit(allowed),
            evaluations: limit(self.maxfun.get()),
        };
        let mut search = Search::new(problem, request, limits).map_err(|e| interface.failure(e))?;
        let mut monitor = |step: &_| interface.monitor(self.monit, allowed, step);
        let result = match eigenfunction {
            None => search.eigenvalue(&mut monitor),
            Some((matching, report)) => {
                let matching = settle_matching_point(matching, &points);
                search.match_first_at(points[matching]);
                let mut report = |mesh: Vec<_>| report.legs(&mesh, &points, matching);
                let found = search.eigenvalue(&mut monitor);
                found.and_then(|_| search.eigenfunction(&mut report, &mut monitor))
            }
        };
        self.maxit
            .set(allowed.saturating_sub(int(search.iterations())));
        let [left, right] = result.map_or(search.sensitivities(), |found| found.sensitivities);
        let hmax = self.hmax();
        hmax[2 * (m - 2)].set(left);
        hmax[2 * (m - 1)].set(right);
        if result.is_err() {
            hmax.iter()
                .skip(1)
                .step_by(2)
                .for_each(|diagnostic| diagnostic.set(0.0));
        }
        interface.finish(&search, result, self.estimate)
    }

    fn hmax(&self) -> &[Cell<f64>] {
        let columns = usize::try_from(self.m.get()).unwrap_or(0);
        // SAFETY: HMAX is 2 by M.
        unsafe { self.hmax.cells(2 * columns) }
    }

    fn refuse(&self, reason: Reason, failure: Failure) -> Failure {
        if let Some(cell) = self.hmax().get(1) {
            cell.set(f64::from(reason as u8));
        }
        failure
    }

    /// A copy of XPOINT(2) to XPOINT(M-1). The outer two points may be infinite.
    fn points(&self, m: usize) -> Result<Vec<f64>, Failure> {
        let mut points = try_vec(0.0, m - 2)?;
        // SAFETY: XPOINT has M elements, and the slice is not used after the store to HMAX.
        let x = unsafe { self.xpoint.slice(m) };
        let in_order = |i: usize| match i == 1 || i == m - 1 {
            true => x[i - 1] <= x[i],
            false => x[i - 1] < x[i] && (x[i] - x[1]).is_finite(),
        };
        if let Some(i) = (1..m).find(|&i| !in_order(i)) {
            let (before, after, position) = (x[i - 1], x[i], i + 1);
            self.hmax()[3].set(position as f64);
            let failure = failure!(
                BAD_PARAMETER,
                "XPOINT({i}) = {before:?} and XPOINT({position}) = {after:?}, but the points must \
                 be finite and ascend"
            );
            return Err(self.refuse(Reason::Disorder, failure));
        }
        points.copy_from_slice(&x[1..m - 1]);
        Ok(points)
    }

    /// A copy of HMAX(1,1) to HMAX(1,M-3).
    fn longest_steps(&self, m: usize) -> Result<Vec<f64>, Failure> {
        let mut steps = try_vec(0.0, m - 3)?;
        for (step, cell) in steps.iter_mut().zip(self.hmax().iter().step_by(2)) {
            *step = cell.get();
        }
        match steps.iter().position(|step| step.is_nan()) {
            None => Ok(steps),
            Some(j) => {
                let failure = failure!(BAD_PARAMETER, "HMAX(1,{}) = NaN", j + 1);
                Err(self.refuse(Reason::NotFinite, failure))
            }
        }
    }
}

/// The index in `points`, which start at XPOINT(2), that MATCH names or else is set to.
fn settle_matching_point(matching: InOut<Int>, points: &[f64]) -> usize {
    let named = usize::try_from(matching.get().saturating_sub(2)).ok();
    let index = named
        .filter(|&index| index < points.len())
        .unwrap_or_else(|| nearest_to_centre(points));
    matching.set(int(index + 2));
    index
}
