//! Chebyshev series, in which D02JAF and D02JBF return their solutions.

use crate::abi::prelude::*;
use crate::memory::OutOfMemory;
use crate::ode::boundary::chebyshev::{differentiate, normalised, sum};
use crate::ode::stepper::all_finite;
use smallvec::SmallVec;

const BAD_INPUT: Int = 1;
const OUTSIDE_RANGE: Int = 2;
/// The terms that E02AHF handles without the heap.
const ON_STACK: usize = 64;

routine!(
    /// Value of a Chebyshev series.
    ///
    /// Method: Clenshaw's recurrence, in Reinsch's form near the ends.
    ///
    /// Differences: Coefficients that give NaN or overflow are IFAIL = 1.
    #[names("E02AKF")]
    fn e02akf(
        np1: In<Int>,
        xmin: In<f64>,
        xmax: In<f64>,
        a: InArray<f64>,
        ia1: In<Int>,
        la: In<Int>,
        x: In<f64>,
        result: Out<f64>,
        ifail: Ifail,
    ) -> Status {
        let terms = np1.at_least("NP1", 1, BAD_INPUT)?;
        let (stride, len) = spacing(terms, ("IA1", ia1), ("LA", la))?;
        let ((xmin, xmax), x) = (range(xmin, xmax)?, x.get());
        require!(
            (xmin..=xmax).contains(&x),
            OUTSIDE_RANGE,
            "X = {x:?}, but must be from XMIN = {xmin:?} to XMAX = {xmax:?}"
        );
        // SAFETY: LA is at least `len`, and the slice is finished with before the store.
        let coefficients = unsafe { a.slice(len) }.iter().step_by(stride).copied();
        let value = sum(coefficients, normalised((xmin, xmax), x));
        result.set(value);
        check_results(&[value])
    }
);

routine!(
    /// Derivative of a Chebyshev series, as another.
    ///
    /// Differences: As E02AKF.
    #[names("E02AHF")]
    fn e02ahf(
        np1: In<Int>,
        xmin: In<f64>,
        xmax: In<f64>,
        a: InArray<f64>,
        ia1: In<Int>,
        la: In<Int>,
        patm1: Out<f64>,
        adif: Array<f64>,
        iadif1: In<Int>,
        ladif: In<Int>,
        ifail: Ifail,
    ) -> Status {
        let terms = np1.at_least("NP1", 1, BAD_INPUT)?;
        let (stride, len) = spacing(terms, ("IA1", ia1), ("LA", la))?;
        let (out_stride, out_len) = spacing(terms, ("IADIF1", iadif1), ("LADIF", ladif))?;
        let range = range(xmin, xmax)?;
        // ADIF may be A, with another stride.
        let mut series = SmallVec::<[f64; ON_STACK]>::new();
        series.try_reserve_exact(terms).map_err(|_| OutOfMemory)?;
        // SAFETY: LA is at least `len`, and the slice is only copied.
        series.extend(unsafe { a.slice(len) }.iter().step_by(stride).copied());
        let at_xmin = sum(series.iter().copied(), -1.0);
        patm1.set(at_xmin);
        differentiate(&mut series, range);
        // SAFETY: LADIF is at least `out_len`.
        for (cell, d) in unsafe { adif.cells(out_len) }
            .iter()
            .step_by(out_stride)
            .zip(&series)
        {
            cell.set(*d);
        }
        check_results(&[at_xmin]).and(check_results(&series))
    }
);

/// The stride between coefficients, and the length that they span.
fn spacing(
    terms: usize,
    stride: (&str, In<Int>),
    length: (&str, In<Int>),
) -> Result<(usize, usize), Failure> {
    let stride = stride.1.at_least(stride.0, 1, BAD_INPUT)?;
    let span = (terms - 1).saturating_mul(stride).saturating_add(1);
    length.1.at_least(length.0, span, BAD_INPUT)?;
    Ok((stride, span))
}

fn range(xmin: In<f64>, xmax: In<f64>) -> Result<(f64, f64), Failure> {
    let (xmin, xmax) = (
        xmin.finite("XMIN", BAD_INPUT)?,
        xmax.finite("XMAX", BAD_INPUT)?,
    );
    require!(
        xmin < xmax,
        BAD_INPUT,
        "XMIN = {xmin:?}, but must be less than XMAX = {xmax:?}"
    );
    Ok((xmin, xmax))
}

fn check_results(values: &[f64]) -> Status {
    require!(
        all_finite(values),
        BAD_INPUT,
        "the coefficients in A give NaN or an infinite result"
    );
    Ok(())
}
