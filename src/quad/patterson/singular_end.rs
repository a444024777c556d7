//! Sampling next to a singular end, under [`Map::Power`].

use super::ladder::Ladder;
use super::panel::{Map, Sampler, Span};
use crate::quad::adaptive::Cause;

/// The integrand's noise is measured at a node and at points this much further from the end. The
/// steps are uneven, since the rounding errors of evenly spaced points can cancel exactly.
const PROBE_STEPS: [f64; 5] = [0.0, 1.4137e-3, 3.1729e-3, 5.4361e-3, 7.3883e-3];
/// Noise that measures even this part of a difference is taken to be its cause.
const NOISE_SHARE: f64 = 1e-4;
/// The margin on an estimate that aims at the error itself.
const SAFETY: f64 = 2.0;
/// This much of the new variable holds the outermost node of the first rule that is trusted.
const SINGULAR_PART: f64 = 0.01;

impl Span {
    /// The place to which `u` is rounded, and the transformed integrand there.
    #[inline(always)]
    pub fn sample_near_end(
        &self,
        sampler: &mut Sampler<impl FnMut(f64) -> f64>,
        side: usize,
        power: i32,
        u: f64,
    ) -> Result<(f64, f64), Cause> {
        let end = self.ends[side].x;
        let x = match self.point(side, u.powi(power)) {
            x if x != end => x,
            _ => [end.next_up(), end.next_down()][side],
        };
        // The Jacobian is taken where the integrand is, since only their product is smooth.
        let fraction = (0.5 * ((x - end).abs() / self.half_width())).max(f64::MIN_POSITIVE);
        let actual = root(fraction, power);
        let value = sampler.at(x)? * (f64::from(power) * fraction / actual);
        Ok((actual, value))
    }

    /// The error if the last `difference` comes from a singularity that is just outside the range.
    ///
    /// A shift of the singularity changes the samples by a relative amount that grows as
    /// `u^-power`, and the integral by the part in which that has reached one. An integrand that
    /// loses its digits at the end looks the same, but going closer would end in a division by
    /// zero. So a few more points, beside the outermost, measure the noise, unless this error
    /// is within the `known_error` anyway.
    pub fn shift_error(
        &self,
        ladder: &Ladder,
        sampler: &mut Sampler<impl FnMut(f64) -> f64>,
        difference: f64,
        known_error: f64,
    ) -> Result<f64, Cause> {
        let Map::Power { side, power } = self.map else {
            return Ok(0.0);
        };
        let (gap, [outermost]) = (ladder.distance(0), ladder.outermost(side));
        let beyond_node = |value: f64| 2.0 * gap * self.half_width() * value.abs();
        let unexplored = beyond_node(outermost);
        let change = difference / unexplored.max(difference).max(f64::MIN_POSITIVE);
        let error = SAFETY * unexplored * root(change, power);
        if error > known_error && sampler.can_afford(PROBE_STEPS.len() - 1) {
            let mut values = [outermost; PROBE_STEPS.len()];
            for (value, step) in values.iter_mut().zip(PROBE_STEPS).skip(1) {
                (_, *value) = self.sample_near_end(sampler, side, power, gap * (1.0 + step))?;
            }
            if beyond_node(noise(values)) > NOISE_SHARE * difference {
                return Ok(0.0);
            }
        }
        Ok(error)
    }

    /// The subinterval, less any part next to a singular end, where values beyond all the samples
    /// are to be expected.
    pub fn regular_part(&self) -> [f64; 2] {
        let mut range = self.ends.map(|end| end.x);
        if let Map::Power { side, power } = self.map {
            range[side] = self.point(side, SINGULAR_PART.powi(power));
        }
        range
    }
}

/// The compiler may divide before it tests the kind of [`Map`], when `power` is any stale word. So
/// the divisor is kept from zero.
#[inline(always)]
fn root(x: f64, power: i32) -> f64 {
    x.powf(f64::from(power.max(1)).recip())
}

/// The divided difference of the values at [`PROBE_STEPS`], with weights whose sizes add up to one.
fn noise(values: [f64; PROBE_STEPS.len()]) -> f64 {
    let weights = PROBE_STEPS.map(|step| {
        let others = PROBE_STEPS.iter().filter(|&&other| other != step);
        others.map(|other| step - other).product::<f64>().recip()
    });
    let norm: f64 = weights.iter().map(|weight| weight.abs()).sum();
    let terms = weights.iter().zip(values);
    terms.map(|(weight, value)| weight / norm * value).sum()
}
