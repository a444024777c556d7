//! The Jacobian of the mismatch, by differences, and the corrections that it gives.

use super::Error;
use super::shot::{Gun, Limits, Retraced, Shot, Trace};
use crate::linalg::svd::Svd;
use crate::memory::{try_copy, try_vec};
use crate::ode::boundary::largest;

/// The largest and least perturbation, relative to a parameter. The steps of the integration are
/// held fixed, so it need not exceed their errors, but only rounding errors.
const LARGEST_PERTURBATION: f64 = 1e-6;
const LEAST_PERTURBATION: f64 = 1e-8;
/// A change of fewer rounding errors than this says nothing of a derivative.
const NOISE: f64 = 256.0 * f64::EPSILON;
/// Singular values below this fraction of the largest are within the error of the differences.
const NEGLIGIBLE: f64 = 1e-9;
/// The times that the steps are shortened for the sake of the perturbations, and by how much.
const MOST_SHORTENINGS: usize = 8;
const SHORTENING: f64 = 0.25;

/// The decomposition of the Jacobian, with its rows and then its columns scaled to a largest
/// element of 1.
pub(super) struct Jacobian {
    svd: Svd,
    row_scales: Vec<f64>,
    column_scales: Vec<f64>,
    /// The number of singular values in use.
    pub rank: usize,
}

impl Jacobian {
    /// The Jacobian at `parameters`, with which `shot` was fired. If that needs shorter steps
    /// and the solution is small, the error test may have let them be too long for the solution too:
    /// then the shot is replaced, and the gun keeps the limit.
    pub fn new(gun: &mut Gun<'_>, parameters: &[f64], shot: &mut Shot) -> Result<Self, Error> {
        let m = parameters.len();
        let mut matrix = try_vec(0.0, m.saturating_mul(m))?;
        let (mut shorter, mut longest) = (None, f64::INFINITY);
        for shortenings in 0.. {
            let shot = shorter.as_ref().unwrap_or(shot);
            let is_checked = shortenings < MOST_SHORTENINGS;
            let Some(step) = difference(gun, parameters, shot, is_checked, &mut matrix)? else {
                break;
            };
            longest = SHORTENING * step;
            let limits = Limits {
                longest,
                ..Limits::NONE
            };
            shorter = Some(gun.fire(parameters, limits, &mut [])?);
        }
        if let Some(shorter) = shorter.filter(Shot::is_small) {
            (*shot, gun.longest) = (shorter, longest.min(gun.longest));
        }
        let mut row_scales = try_vec(0.0, m)?;
        for (i, scale) in row_scales.iter_mut().enumerate() {
            let row = matrix[i..].iter().step_by(m);
            let size = row.fold(0.0, |most, v| v.abs().max(most));
            *scale = if size == 0.0 {
                1.0
            } else {
                1.0 / size.max(1e-100)
            };
        }
        let mut column_scales = try_vec(0.0, m)?;
        for (j, column) in matrix.chunks_exact_mut(m).enumerate() {
            column
                .iter_mut()
                .zip(&row_scales)
                .for_each(|(v, scale)| *v *= scale);
            let scale = 1.0 / largest(column).max(1e-30);
            column.iter_mut().for_each(|v| *v *= scale);
            column_scales[j] = scale * (1.0 + parameters[j].abs());
        }
        let svd = Svd::new(m, matrix)?;
        Ok(Self {
            rank: svd.rank(NEGLIGIBLE),
            svd,
            row_scales,
            column_scales,
        })
    }

    /// The change in the parameters that would remove `mismatch`, as far as the rank allows.
    pub fn correction(&self, mismatch: &[f64]) -> Vec<f64> {
        let moderate = |v: f64| v.clamp(-1e100, 1e100);
        let scaled = mismatch
            .iter()
            .zip(&self.row_scales)
            .map(|(r, scale)| moderate(-r * scale));
        let mut correction = self.svd.solve(self.rank, &scaled.collect::<Vec<_>>());
        for (change, scale) in correction.iter_mut().zip(&self.column_scales) {
            *change = moderate(*change * scale);
        }
        correction
    }
}

/// Fills `matrix` with the derivatives by each parameter p, in units of 1 + |p|, or returns the
/// length of a step that is too long for that.
fn difference(
    gun: &mut Gun<'_>,
    parameters: &[f64],
    shot: &Shot,
    is_checked: bool,
    matrix: &mut [f64],
) -> Result<Option<f64>, Error> {
    let Retraced::Arrived(base) = gun.retrace(shot, parameters, None)? else {
        unreachable!("steps are only judged against a base");
    };
    let mut moved = try_copy(parameters)?;
    for (j, column) in matrix.chunks_exact_mut(parameters.len()).enumerate() {
        let (value, tolerance) = (parameters[j], gun.settings.parameter_tolerances[j]);
        let unit = 1.0 + value.abs();
        let small =
            (tolerance.min(LARGEST_PERTURBATION) * unit).max(LEAST_PERTURBATION * value.abs());
        let large = tolerance.max(LARGEST_PERTURBATION) * unit;
        let mut failure = None;
        // The other side may be safe from a singularity, and a larger change may be felt.
        let mut perturbations = [small.max(1e-100), -small.max(1e-100), large].into_iter();
        loop {
            let Some(perturbation) = perturbations.next() else {
                return Err(failure.unwrap_or(Error::IdleParameter(j)));
            };
            moved[j] = value + perturbation;
            match gun.retrace(shot, &moved, is_checked.then_some(&base)) {
                Ok(Retraced::TooLong(step)) => return Ok(Some(step)),
                Ok(Retraced::Arrived(trace)) => {
                    if quotients(gun, &base, &trace, unit / (moved[j] - value), column) {
                        break;
                    }
                }
                Err(Error::Integration(mut stop)) => {
                    stop.perturbed = Some(j);
                    failure.get_or_insert(Error::Integration(stop));
                }
                Err(error) => _ = failure.get_or_insert(error),
            }
        }
        moved[j] = value;
    }
    Ok(None)
}

/// Sets `column` to `factor` times the change in the mismatch, and says whether there is any. The two
/// legs are differenced apart, so that a huge value in one does not hide a change in the other.
fn quotients(gun: &Gun<'_>, base: &Trace, moved: &Trace, factor: f64, column: &mut [f64]) -> bool {
    for (element, i) in column.iter_mut().zip(gun.matched()) {
        let [forward, backward] = [0, 1].map(|leg| {
            let (before, after) = (base.arrivals[leg][i], moved.arrivals[leg][i]);
            if (after - before).abs() > NOISE * before.abs() {
                after - before
            } else {
                0.0
            }
        });
        *element = (backward - forward) * factor;
    }
    column.iter().any(|&element| element != 0.0)
}
