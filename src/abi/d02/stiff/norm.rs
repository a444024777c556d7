//! D02ZAF, and the one piece of state that its interface hides: which norm was chosen.

use super::BAD_INPUT;
use crate::abi::prelude::*;
use crate::ode::stiff::Norm;
use std::cell::Cell;

const OVERFLOW: Int = 1;

/// How many nested or interleaved integrations keep their own norms.
const REMEMBERED: usize = 8;

thread_local! {
    /// The norms of the integrations monitored last, the latest first, with their weights' addresses.
    static NORMS: Cell<[(usize, Norm); REMEMBERED]> =
        const { Cell::new([(0, Norm::RootMeanSquare); REMEMBERED]) };
}

/// Tells D02ZAF, which sees no workspace, the norm of the integration with these weights.
pub(super) fn remember_norm(weights: *const f64, norm: Norm) {
    let mut norms = NORMS.get();
    let old = norms.iter().position(|entry| entry.0 == weights.addr());
    norms[..=old.unwrap_or(REMEMBERED - 1)].rotate_right(1);
    norms[0] = (weights.addr(), norm);
    NORMS.set(norms);
}

fn weighted_norm(neq: In<Int>, v: InArray<f64>, w: InArray<f64>) -> Result<f64, Failure> {
    let n = neq.at_least("NEQ", 1, BAD_INPUT)?;
    // SAFETY: both have NEQ elements, and nothing is stored.
    let (v, w) = unsafe { (v.slice(n), w.slice(n)) };
    let mut largest: f64 = 0.0;
    for (i, (&v, &w)) in v.iter().zip(w).enumerate() {
        let is_safe = v.is_finite() && w != 0.0 && v.abs() / (f64::MAX / 2.0) <= w.abs();
        require!(
            is_safe,
            OVERFLOW,
            "V({0}) = {v:?} and W({0}) = {w:?}, so the norm overflows",
            i + 1
        );
        largest = largest.max((v / w).abs());
    }
    let norms = NORMS.get();
    let (_, norm) = *norms
        .iter()
        .find(|entry| entry.0 == w.as_ptr().addr())
        .unwrap_or(&norms[0]);
    if norm == Norm::Maximum || largest == 0.0 {
        return Ok(largest);
    }
    let sum: f64 = v
        .iter()
        .zip(w)
        .map(|(v, w)| (v / w / largest).powi(2))
        .sum();
    Ok(largest * (sum / n as f64).sqrt())
}

routine!(
    /// The weighted norm of a vector, for a monitor of a D02M-N integrator.
    ///
    /// Method: The norm chosen in the set-up of the integration that W belongs to, or else of the one that
    /// this thread monitored last.
    #[names("D02ZAF", "nagf_ode_ivp_stiff_errest")]
    fn d02zaf(neq: In<Int>, v: InArray<f64>, w: InArray<f64>, ifail: Ifail) -> (f64, Status) {
        let norm = weighted_norm(neq, v, w);
        (*norm.as_ref().unwrap_or(&f64::MAX), norm.map(drop))
    }
);
