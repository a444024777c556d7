//! Encloses the zero of the miss-distance, and chooses the next trial value.
//!
//! Only a shot whose sign is certain, in spite of its integration errors, becomes an end of the
//! bracket. So the bracket holds the true eigenvalue, and not just a computed one. A shot at the
//! eigenvalue itself would prove nothing, so each is aimed a `margin` to one side of it.

use super::shot::Shot;

/// How far a step is stretched while there is no bracket, in order to get one.
pub(super) const OVERSHOOT: f64 = 1.25;
/// The steps of about one margin that may follow each other before the slope is distrusted.
const MOST_CREEPING: usize = 3;
/// The least fraction of the bracket that a step without derivatives removes.
const LEAST_CUT: f64 = 0.25;
/// The fraction that is left by a cut beside one end.
const CLOSE_CUT: f64 = 1.0 / 32.0;

/// a/b, kept finite. A test of b would not do: the compiler may divide first, and so trap.
pub(super) fn quotient(a: f64, b: f64) -> f64 {
    a / b.abs().max(a.abs().max(1.0) * (4.0 / f64::MAX)).copysign(b)
}

/// The next trial value.
pub(super) struct Aim {
    pub lambda: f64,
    /// Whether Newton's method has failed, which suggests a poor matching point.
    pub stalled: bool,
}

/// A length to improve on, infinite at first. An `Option` would not do: the compiler may compute
/// with the stale bits of a `None`, and so raise a floating-point exception.
#[derive(Clone, Copy)]
struct Record(f64);

impl Default for Record {
    fn default() -> Self {
        Self(f64::INFINITY)
    }
}

impl Record {
    fn is_halved_by(self, length: f64) -> bool {
        length < 0.5 * self.0
    }
}

/// The shots that still matter.
#[derive(Default)]
pub(super) struct Bracket {
    /// The nearest certain shots with a negative and with a positive miss-distance.
    ends: [Option<Shot>; 2],
    /// A shot between them that was too near the zero for its sign to be certain.
    doubtful: Option<Shot>,
    pub latest: Option<Shot>,
    /// The true slope, as secants show it, less the computed one; and that computed one.
    calibration: (f64, f64),
    /// Whether the miss-distance rises with λ, once two shots have shown it beyond doubt.
    rises: Option<bool>,
    /// The last two of Newton's steps.
    steps: [Record; 2],
    creeping: usize,
    /// The width of the bracket when Newton's method last failed.
    stalled_width: Record,
    /// The slope between the last two shots, if they were whole turns apart.
    coarse_slope: f64,
}

impl Bracket {
    pub fn add(&mut self, shot: Shot) {
        if let Some(previous) = self.latest.replace(shot) {
            self.learn_slope(&previous, &shot);
        }
        if !shot.is_certain() {
            self.doubtful = Some(shot);
            return;
        }
        let onward = self.towards_zero(&shot);
        let closed = self.limits().is_some();
        let end = &mut self.ends[usize::from(shot.miss > 0.0)];
        if closed || end.is_none_or(|end| (shot.lambda - end.lambda) * onward > 0.0) {
            *end = Some(shot);
        }
        if let [Some(negative), Some(positive)] = self.ends {
            self.rises = Some(positive.lambda > negative.lambda);
        }
        let onward = self.towards_zero(&shot);
        let still_ahead = |old: &Shot| !old.blurred && (old.lambda - shot.lambda) * onward > 0.0;
        self.doubtful = self.doubtful.filter(still_ahead);
    }

    /// ∂q/∂λ may be rough, and the boundary conditions may depend on λ: secants correct for both.
    fn learn_slope(&mut self, a: &Shot, b: &Shot) {
        let rise = b.miss - a.miss;
        if a.blurred || b.blurred || rise.abs() <= 4.0 * (a.error + b.error) {
            return;
        }
        let (run, mean) = (b.lambda - a.lambda, 0.5 * (a.slope + b.slope));
        let secant = quotient(rise, run);
        // A change of scale or matching point can move the miss-distance against its trend, but
        // never across a whole number.
        let (lower, upper) = if rise > 0.0 { (a, b) } else { (b, a) };
        let crosses = (lower.miss + lower.error).ceil() < upper.miss - upper.error;
        if self.limits().is_none() && (crosses || mean == 0.0) {
            self.rises = Some(secant > 0.0);
        }
        self.coarse_slope = if rise.abs() > 1.0 { secant } else { 0.0 };
        let distance = a.miss.abs() + b.miss.abs();
        let straight = (a.slope - b.slope).abs() <= 0.25 * mean.abs();
        if mean == 0.0 || (a.matching_point == b.matching_point && straight && distance < 0.5) {
            let explained = mean != 0.0 && (secant - mean).abs() <= distance * mean.abs();
            self.calibration = (if explained { 0.0 } else { secant - mean }, mean);
        }
    }

    /// The best estimate of the slope at `shot`.
    pub fn slope(&self, shot: &Shot) -> f64 {
        let (excess, computed) = self.calibration;
        match (shot.slope - computed).abs() <= 0.5 * computed.abs() {
            true => shot.slope + excess,
            false => shot.slope,
        }
    }

    /// How fast the miss-distance changes: at the best shot, or across the bracket if that is more.
    pub fn steepness(&self) -> f64 {
        let local = self.best().map_or(0.0, |best| self.slope(&best).abs());
        let across = |[a, b]: [Shot; 2]| quotient(b.miss - a.miss, b.lambda - a.lambda).abs();
        local.max(self.ends().map_or(0.0, across))
    }

    /// The sign of the true slope, given a computed one.
    fn trend(&self, slope: f64) -> f64 {
        match self.rises.unwrap_or(slope.is_sign_positive()) {
            true => 1.0,
            false => -1.0,
        }
    }

    /// The direction, ±1, in which the zero lies from `shot`.
    fn towards_zero(&self, shot: &Shot) -> f64 {
        -shot.miss.signum() * self.trend(shot.slope)
    }

    pub fn ends(&self) -> Option<[Shot; 2]> {
        Some([self.ends[0]?, self.ends[1]?])
    }

    /// The lower and the upper end.
    pub fn limits(&self) -> Option<(f64, f64)> {
        let [a, b] = self.ends()?.map(|end| end.lambda);
        Some((a.min(b), a.max(b)))
    }

    /// The shot that missed by least.
    pub fn best(&self) -> Option<Shot> {
        let shots = self.ends.iter().chain([&self.doubtful]).flatten();
        shots
            .min_by(|a, b| a.miss.abs().total_cmp(&b.miss.abs()))
            .copied()
    }

    /// Newton's step from `shot` to where the miss-distance is `level`, if it is below `longest`.
    fn newton_step(&self, shot: &Shot, level: f64, longest: f64) -> Option<f64> {
        let (gap, slope) = (shot.miss - level, self.slope(shot));
        let step = -quotient(gap, slope.abs()) * self.trend(slope);
        (slope != 0.0 && step.abs() < longest).then_some(step)
    }

    /// Newton's step from `shot` and where it leads, if that is inside the bracket.
    fn newton(&self, shot: &Shot, level: f64) -> Option<(f64, f64)> {
        let (low, high) = self.limits()?;
        let step = self.newton_step(shot, level, high - low)?;
        let target = shot.lambda + step;
        (low..=high).contains(&target).then_some((step, target))
    }

    /// The estimate of the eigenvalue, and its distance from the farther end.
    pub fn estimate(&self) -> Option<(f64, f64)> {
        let (low, high) = self.limits()?;
        let newton = self.newton(&self.best()?, 0.0);
        let value = newton.map_or(low + 0.5 * (high - low), |(_, target)| target);
        Some((value, (value - low).max(high - value)))
    }

    /// The next trial value while there is no bracket, at most `reach` from the best.
    pub fn extrapolate(&self, best: &Shot, reach: f64, margin: f64) -> f64 {
        let certain = self.ends.iter().flatten().next().unwrap_or(best);
        let step = self.newton_step(best, 0.0, reach / OVERSHOOT);
        let length = step.map_or(reach, |step| OVERSHOOT * step.abs());
        // On a stair of the miss-distance the tangent is flat, and says nothing.
        let by_secant = quotient(best.miss.abs() + 1.0, 0.5 * self.coarse_slope).abs();
        let length = length.min(by_secant);
        best.lambda + (length + margin) * self.towards_zero(certain)
    }

    /// The next trial value inside the bracket with these `ends`.
    pub fn interpolate(&mut self, ends: [Shot; 2], margin: f64) -> Aim {
        let [a, b] = ends.map(|end| end.lambda);
        let proposal = self
            .towards_cluster(&ends)
            .or_else(|| self.newton(&self.best()?, 0.0));
        if let Some((step, target)) = proposal {
            let creeps = step.abs() <= 2.0 * margin;
            self.creeping = if creeps { self.creeping + 1 } else { 0 };
            let shrinks = self.steps[0].is_halved_by(step.abs());
            let farther = if (a - target).abs() > (b - target).abs() {
                a
            } else {
                b
            };
            let has_room = (farther - target).abs() > margin;
            if has_room && (creeps || shrinks) && self.creeping <= MOST_CREEPING {
                self.steps = [self.steps[1], Record(step.abs())];
                return Aim {
                    lambda: target + margin.copysign(farther - target),
                    stalled: false,
                };
            }
        }
        (self.steps, self.creeping) = Default::default();
        let width = (b - a).abs();
        let has_halved = self.stalled_width.is_halved_by(width);
        self.stalled_width = Record(width);
        Aim {
            lambda: a + if has_halved { self.cut(&ends) } else { 0.5 } * (b - a),
            stalled: true,
        }
    }

    /// Seen from outside, a cluster of eigenvalues is one smooth crossing of a whole number, with a
    /// jump hidden in it. If both ends point to the same crossing, this is the shorter step to it.
    fn towards_cluster(&self, ends: &[Shot; 2]) -> Option<(f64, f64)> {
        let width = (ends[1].lambda - ends[0].lambda).abs();
        let [a, b] = ends.map(|end| {
            let step = self.newton_step(&end, end.miss.round(), 2.0 * width)?;
            Some((step, end.lambda + step))
        });
        let (a, b) = (a?, b?);
        let nearer = &ends[usize::from(b.0.abs() < a.0.abs())];
        let agree = (a.1 - b.1).abs() < LEAST_CUT * width;
        self.newton(nearer, nearer.miss.round()).filter(|_| agree)
    }

    /// Where to cut the bracket, as a fraction from the first end: beside an end if the tangent at
    /// the other points to it, and else near the zero of the secant.
    fn cut(&self, [a, b]: &[Shot; 2]) -> f64 {
        let width = (b.lambda - a.lambda).abs();
        let spans = |end| {
            let step = self.newton_step(end, 0.0, (1.0 + LEAST_CUT) * width);
            step.is_some_and(|step| step.abs() > (1.0 - LEAST_CUT) * width)
        };
        match (spans(a), spans(b)) {
            (true, false) => 1.0 - CLOSE_CUT,
            (false, true) => CLOSE_CUT,
            _ => (a.miss / (a.miss - b.miss)).clamp(LEAST_CUT, 1.0 - LEAST_CUT),
        }
    }
}
