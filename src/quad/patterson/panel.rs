//! One subinterval of the adaptive method: its change of variable, and the rules applied to it for
//! as long as they make progress.

use super::extremes::Extremes;
use super::finite;
use super::ladder::{Ladder, Means, degree, points};
use crate::UNIT_ROUNDOFF;
use crate::maybe::MaybeReal;
use crate::quad::adaptive::Cause;
use crate::quad::adaptive::epsilon::EpsilonTable;

/// The rule of 15 points, the first that is trusted on a part of the range.
pub(super) const FIRST_LEVEL: usize = 3;
/// The rule of 255 points.
const LAST_LEVEL: usize = 7;
/// Differences below this part of the integral of |f| are rounding error.
pub(super) const ROUNDOFF: f64 = 50.0 * UNIT_ROUNDOFF;
/// Below this part they may be the integrand's own rounding error, whose rate means nothing.
const NOISE: f64 = 1e4 * UNIT_ROUNDOFF;
/// A difference this much smaller than the last is fast convergence.
const FAST_RATE: f64 = 0.01;
/// A rate up to this is worth pursuing while it improves.
const FAIR_RATE: f64 = 0.2;
/// The error is taken as the last difference times this multiple of the rate...
const INFLATION_PER_RATE: f64 = 30.0;
/// ...but no more than this, which covers singularities up to about `|x - c|^-0.9`.
const MOST_INFLATION: f64 = 20.0;
/// Successive rates within this fraction of each other mark a geometric sequence.
const STEADY_RATE: f64 = 0.1;
/// An integrand that grows as this power towards an end may have no integral.
pub(super) const DIVERGENT_EXPONENT: f64 = -0.98;

/// The integrand, with its allowance of evaluations.
pub(super) struct Sampler<F> {
    pub f: F,
    pub evaluations: usize,
    pub limit: usize,
    /// Of the samples since the examination of a subinterval began.
    pub extremes: Extremes,
}

impl<F: FnMut(f64) -> f64> Sampler<F> {
    #[inline(always)]
    pub fn at(&mut self, x: f64) -> Result<f64, Cause> {
        self.evaluations += 1;
        let value = (self.f)(x);
        if !self.extremes.cover(value) {
            self.extremes.add(x, finite(x, value)?);
        }
        Ok(value)
    }

    pub fn can_afford(&self, count: usize) -> bool {
        count <= self.limit - self.evaluations
    }
}

/// An end of a subinterval.
#[derive(Clone, Copy)]
pub(super) struct End {
    pub x: f64,
    /// The integrand there. It is never evaluated at the ends of the whole range.
    pub value: MaybeReal,
}

/// A change of variable from `u` in [0, 1] to the fraction of the way along a subinterval.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Map {
    Linear,
    /// `u^power`, measured from `side`, which weakens a singularity there.
    Power {
        side: usize,
        power: i32,
    },
    /// `u + bend u (1 - u)`, which only moves the nodes.
    Bent,
}

#[derive(Clone, Copy)]
pub(super) struct Span {
    /// In ascending order.
    pub ends: [End; 2],
    pub map: Map,
    /// For [`Map::Bent`]. It is kept out of the enum for the reason that [`MaybeReal`] gives.
    pub bend: f64,
}

/// What is asked of the rules.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub absolute: f64,
    pub relative: f64,
    /// On the whole range, agreement is accepted one rule sooner and given up one rule later.
    pub is_whole: bool,
}

/// What they found.
#[derive(Clone, Copy, Default)]
pub(super) struct Estimate {
    pub value: f64,
    pub error: f64,
    /// The integral of |f|.
    pub magnitude: f64,
    /// Whether the rules converged as they do for a smooth function.
    pub is_smooth: bool,
    /// Whether only rounding error is left.
    pub is_settled: bool,
    /// The exponent at each end that is sharp.
    pub sharp_ends: [MaybeReal; 2],
}

impl Span {
    pub fn half_width(&self) -> f64 {
        0.5 * self.ends[1].x - 0.5 * self.ends[0].x
    }

    /// The point that is `fraction` of the way from `side`, up to a half.
    pub fn point(&self, side: usize, fraction: f64) -> f64 {
        self.ends[side].x + [2.0, -2.0][side] * fraction * self.half_width()
    }

    /// Applies successive rules until one meets the goal, or they stop making progress.
    pub fn examine(
        &self,
        sampler: &mut Sampler<impl FnMut(f64) -> f64>,
        ladder: &mut Ladder,
        goal: Goal,
    ) -> Result<Estimate, Cause> {
        let (mut history, mut slip) = (History::default(), 0.0);
        ladder.clear();
        sampler.extremes = Extremes::default();
        let first_level = FIRST_LEVEL - usize::from(goal.is_whole);
        let scale = |mean: f64| 2.0 * (self.half_width() * mean);
        // The rules up to the first that is trusted are sampled in one go.
        let affordable = (1..=first_level).rfind(|&level| sampler.can_afford(points(level)));
        let opening = affordable.unwrap_or(0);
        let mut level = opening;
        loop {
            self.climb(ladder, level, sampler, &mut slip)?;
            // Fixed levels let the sums of the short rules be unrolled.
            if level == opening {
                for lower in 0..FIRST_LEVEL {
                    if lower < opening {
                        history.record(lower, ladder.means(lower), scale);
                    }
                }
            }
            let means = match level {
                FIRST_LEVEL => ladder.means(FIRST_LEVEL),
                _ => ladder.means(level),
            };
            history.record(level, means, scale);
            let mut estimate = history.estimate(level, scale(means.magnitude));
            if !(estimate.magnitude + estimate.error).is_finite() {
                return Err(Cause::Overflow {
                    x: self.point(0, 0.5),
                });
            }
            if level < first_level {
                estimate.error = estimate
                    .error
                    .max(estimate.magnitude)
                    .max(f64::MIN_POSITIVE);
                estimate.is_settled = false;
                return Ok(estimate);
            }
            let mut unseen = scale(self.hidden(ladder)) + slip;
            let difference = history.differences[level];
            let is_significant = difference > NOISE * estimate.magnitude;
            if is_significant {
                unseen += self.shift_error(ladder, sampler, difference, estimate.error)?;
            }
            if unseen > ROUNDOFF * estimate.magnitude {
                estimate.error += unseen;
                estimate.is_settled = false;
            }
            let target = goal.absolute.max(goal.relative * estimate.value.abs());
            // Samples that are all zero may have missed a peak, and a difference that grows may be
            // the foot of one, so the whole range gets more rules.
            let is_growing = is_significant && difference > history.differences[level - 1];
            let is_suspect = goal.is_whole && (estimate.magnitude == 0.0 || is_growing);
            if estimate.error <= target && !is_suspect || estimate.is_settled && !goal.is_whole {
                return Ok(estimate);
            }
            let is_promising =
                || estimate.is_settled || history.is_promising(level) || ladder.oscillates();
            let is_early = goal.is_whole && level < first_level + 2;
            let is_last = level == LAST_LEVEL || !sampler.can_afford(points(level) + 1);
            if is_last || !(is_early || is_promising()) {
                if level > 2 && !estimate.is_settled {
                    let is_sharp = ladder.sharp_ends(means.magnitude);
                    if is_sharp.contains(&true) {
                        estimate.allow_for_ends(is_sharp, ladder, &history, unseen);
                    }
                }
                return Ok(estimate);
            }
            level += 1;
        }
    }

    /// Samples the transformed integrand up to `level`. `slip` bounds what the rounding of `x`
    /// does to the integral next to a singular end, where it is large relative to the distance.
    #[inline(always)]
    fn climb(
        &self,
        ladder: &mut Ladder,
        level: usize,
        sampler: &mut Sampler<impl FnMut(f64) -> f64>,
        slip: &mut f64,
    ) -> Result<(), Cause> {
        let (centre, half) = (
            0.5 * self.ends[0].x + 0.5 * self.ends[1].x,
            self.half_width(),
        );
        match self.map {
            Map::Linear => ladder.climb(level, |node| sampler.at(centre + half * node)),
            Map::Bent => ladder.climb(level, |node| {
                let x = centre + half * (node + 0.5 * self.bend * (1.0 - node * node));
                Ok(sampler.at(x)? * (1.0 - self.bend * node))
            }),
            Map::Power { side, power } => ladder.climb(
                level,
                #[inline(always)]
                |node| {
                    let u = 0.5 + [0.5, -0.5][side] * node;
                    let (actual, value) = self.sample_near_end(sampler, side, power, u)?;
                    *slip = slip.max(8.0 * (actual - u).abs() * half * value.abs());
                    Ok(value)
                },
            ),
        }
    }

    fn hidden(&self, ladder: &Ladder) -> f64 {
        let jacobian = match self.map {
            Map::Power { power, .. } => f64::from(power),
            _ => 1.0,
        };
        let mut hidden = 0.0;
        for (side, end) in self.ends.iter().enumerate() {
            if let Some(value) = end.value.get() {
                hidden += ladder.hidden_at_end(side, jacobian * value);
            }
        }
        hidden
    }
}

impl Estimate {
    /// Notes how the integrand behaves at the ends that slow the convergence, and extrapolates.
    fn allow_for_ends(
        &mut self,
        is_sharp: [bool; 2],
        ladder: &Ladder,
        history: &History,
        unseen: f64,
    ) {
        self.sharp_ends = [0, 1].map(|side| is_sharp[side].then(|| ladder.exponent(side)).into());
        let mut exponents = self.sharp_ends.into_iter().filter_map(MaybeReal::get);
        if exponents.any(|exponent| exponent < DIVERGENT_EXPONENT) {
            self.error = self.error.max(MOST_INFLATION * self.magnitude);
        } else if let Some((value, error)) = history.accelerate(ladder.level())
            && error + unseen < self.error
        {
            (self.value, self.error) = (value, error + unseen);
        }
    }
}

/// The results of the rules so far.
#[derive(Default)]
struct History {
    values: [f64; LAST_LEVEL + 1],
    /// The larger of each rule's change and its odd counterpart. Both are seldom small by accident.
    differences: [f64; LAST_LEVEL + 1],
}

impl History {
    /// `scale` turns a mean into an integral.
    #[inline(always)]
    fn record(&mut self, level: usize, means: Means, scale: impl Fn(f64) -> f64) {
        self.values[level] = scale(means.value);
        if level > 0 {
            // This brings the Legendre polynomial's mean square to one.
            let odd = scale(means.odd_residue) * ((2 * degree(level - 1) + 1) as f64).sqrt();
            self.differences[level] = self.change(level).abs().max(odd);
        }
    }

    fn change(&self, level: usize) -> f64 {
        self.values[level] - self.values[level.saturating_sub(1)]
    }

    /// The last difference over the one before, up to 1.
    fn rate(&self, level: usize) -> f64 {
        let last = self.differences[level];
        let before = self.differences[level.saturating_sub(1)];
        last / before.max(last).max(0f64.next_up())
    }

    fn is_promising(&self, level: usize) -> bool {
        let rate = self.rate(level);
        rate < FAST_RATE || rate < FAIR_RATE.min(0.5 * self.rate(level - 1))
    }

    fn estimate(&self, level: usize, magnitude: f64) -> Estimate {
        let difference = self.differences[level];
        let mut estimate = Estimate {
            value: self.values[level],
            error: self.change(level).abs(),
            magnitude,
            is_smooth: true,
            is_settled: difference <= ROUNDOFF * magnitude,
            sharp_ends: [MaybeReal::NONE; 2],
        };
        if !estimate.is_settled {
            let rate = self.rate(level);
            let most = if difference <= NOISE * magnitude {
                1.0
            } else {
                MOST_INFLATION
            };
            let inflated = difference * (INFLATION_PER_RATE * rate).min(most);
            estimate.error = estimate.error.max(inflated);
            estimate.is_smooth = rate < FAST_RATE;
        }
        estimate
    }

    /// Wynn's limit of the results and its error, if they converge geometrically.
    fn accelerate(&self, level: usize) -> Option<(f64, f64)> {
        let [first, second, third] = [2, 1, 0].map(|age| self.change(level - age));
        if !(third.abs() < second.abs() && second.abs() < first.abs()) {
            return None;
        }
        let (rate, earlier_rate) = (third / second, second / first);
        if (rate - earlier_rate).abs() > STEADY_RATE * rate {
            return None;
        }
        let mut table = EpsilonTable::new();
        let values = self.values[level - 3..=level].iter();
        let mut limits = values.filter_map(|&value| table.push(value));
        let (earlier, limit) = (limits.next()?.value, limits.next()?.value);
        // Two limits can agree by accident, so the correction itself is only partly believed.
        let correction = (limit - self.values[level]).abs();
        Some((
            limit,
            MOST_INFLATION * (limit - earlier).abs() + STEADY_RATE * correction,
        ))
    }
}
