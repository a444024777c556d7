//! The adaptive method: where the rules fail, the subinterval with the largest error is divided.

use super::extremes::Extremes;
use super::ladder::{Ladder, points};
use super::panel::{
    DIVERGENT_EXPONENT, End, Estimate, FIRST_LEVEL, Goal, Map, ROUNDOFF, Sampler, Span,
};
use super::{NOTHING, void};
use crate::maybe::MaybeReal;
use crate::quad::adaptive::{Cause, Error, Integral};
use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::hint::black_box;

const MOST_LEVELS: usize = 100;
/// A subinterval shorter than this part of its position has too few numbers in it to divide.
const LEAST_RELATIVE_WIDTH: f64 = 512.0 * f64::EPSILON;
const LEAST_WIDTH: f64 = 1e-280;
/// The part that is cut off next to a sharp end.
const END_FRACTION: f64 = 0.125;
/// Each cut is moved at random by up to this part of its distance from the end.
const JITTER: f64 = 0.05;
/// Beyond this power, the outermost nodes would underflow.
const MOST_POWER: i32 = 40;
const MOST_POWER_GROWTH: f64 = 5.0;
/// How near the 31-point rule comes to an end, as a part of the range.
const OUTERMOST_NODE: f64 = 4.5e-4;
/// The widest gap between the nodes of the 15-point rule, likewise.
const WIDEST_GAP: f64 = 0.112;
/// The share of the tolerance that is given to even the least of subintervals.
const LEAST_SHARE: f64 = 0.02;
/// Room for this many subintervals is taken at once.
const FIRST_CAPACITY: usize = 32;
/// The running totals are formed afresh once cancellation has shrunk the error this much.
const RESUM_FACTOR: f64 = 1e-3;

/// Integrates `f` from `a` to `b` to the `relative` accuracy, in at most `most_evaluations`.
///
/// It subdivides, and changes the variable next to a singularity at `a` or `b`.
#[inline(always)]
pub fn adaptive(
    f: impl FnMut(f64) -> f64,
    a: f64,
    b: f64,
    relative: f64,
    most_evaluations: usize,
) -> Result<Integral, Error> {
    if !(a.is_finite() && b.is_finite() && relative > 0.0 && most_evaluations > 0) {
        let constraint = "the limits must be finite, and the accuracy and the work positive";
        return Err(void(Cause::InvalidArgument(constraint), 0));
    }
    if a == b {
        return Ok(NOTHING);
    }
    let mut run = Run {
        ladder: &mut Ladder::new(),
        sampler: Sampler {
            f,
            evaluations: 0,
            limit: most_evaluations,
            extremes: Extremes::default(),
        },
        relative: relative.min(1.0),
        chance: 0.0,
        best: (f64::NAN, f64::INFINITY),
    };
    let outcome = run.integrate([a.min(b), a.max(b)].map(|x| End {
        x,
        value: MaybeReal::NONE,
    }));
    let best = Integral {
        value: if a < b { run.best.0 } else { -run.best.0 },
        error: run.best.1,
        evaluations: run.sampler.evaluations,
    };
    outcome.map(|()| best).map_err(|cause| match cause {
        // The barrier keeps the test from being made on another cause's stale bits, which can trap.
        Cause::NotFinite { value, .. } if black_box(value).is_nan() => {
            void(cause, best.evaluations)
        }
        _ => Error { cause, best },
    })
}

#[derive(Clone, Copy)]
struct Panel {
    span: Span,
    estimate: Estimate,
    extremes: Extremes,
    depth: usize,
}

impl Panel {
    /// Adds to the error what a peak could hold that `parent` found here and these rules missed.
    fn answer_to(&mut self, parent: &Self) {
        let (earlier, range) = (parent.extremes, self.span.regular_part());
        let half_height = self.extremes.inherit(earlier, range);
        let lost = 4.0 * WIDEST_GAP * self.span.half_width() * half_height;
        if lost > ROUNDOFF * self.estimate.magnitude {
            self.estimate.error += lost;
            self.estimate.is_settled = false;
        }
    }

    /// The error that division could remove.
    fn priority(&self) -> f64 {
        if self.estimate.is_settled {
            0.0
        } else {
            self.estimate.error
        }
    }

    fn is_divisible(&self) -> bool {
        let position = self.span.ends[0].x.abs().max(self.span.ends[1].x.abs());
        self.depth < MOST_LEVELS
            && self.span.half_width() > LEAST_WIDTH.max(LEAST_RELATIVE_WIDTH * position)
    }

    /// Where to cut: the end to measure from, and the fraction.
    fn cut(&self) -> (usize, f64) {
        match (self.estimate.sharp_ends.map(MaybeReal::get), self.span.map) {
            ([Some(_), None], _) => (0, END_FRACTION),
            ([None, Some(_)], _) => (1, END_FRACTION),
            (_, Map::Power { side, .. }) => (side, 2.0 * END_FRACTION),
            _ => (0, 0.5),
        }
    }

    /// The change of variable for the part that keeps the end `side`.
    fn map_for(&self, side: usize) -> Map {
        let power = match self.span.map {
            Map::Power { side: own, power } if own == side => power,
            _ => 1,
        };
        // The integrand is known to be finite at a cut, so only the range's own ends are singular.
        let is_open = self.span.ends[side].value.get().is_none();
        let growth = match self.estimate.sharp_ends[side].get() {
            // This power would make a pure singularity constant.
            Some(exponent) if is_open && exponent >= DIVERGENT_EXPONENT => (1.0 + exponent)
                .recip()
                .clamp(2.0, MOST_POWER_GROWTH)
                .round()
                as i32,
            _ => 1,
        };
        // Away from zero, a second change would crowd the nodes closer than numbers are spaced.
        let (grown, end) = ((power * growth).min(MOST_POWER), self.span.ends[side].x);
        let nearest = || self.span.half_width() * END_FRACTION * OUTERMOST_NODE.powi(grown);
        let is_crowded = power > 1 && nearest() < LEAST_RELATIVE_WIDTH * end.abs();
        match if is_crowded { power } else { grown } {
            1 => Map::Linear,
            power => Map::Power { side, power },
        }
    }
}

/// A panel's place in the queue. Panels are too large to move about in a heap.
struct Ticket {
    priority: f64,
    index: usize,
}

impl Ord for Ticket {
    fn cmp(&self, other: &Self) -> Ordering {
        self.priority.total_cmp(&other.priority)
    }
}

impl PartialOrd for Ticket {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Ticket {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Ticket {}

#[derive(Clone, Copy, Default)]
struct Totals {
    value: f64,
    error: f64,
    magnitude: f64,
}

impl Totals {
    fn plus(self, sign: f64, panel: &Panel) -> Self {
        Self {
            value: self.value + sign * panel.estimate.value,
            error: self.error + sign * panel.estimate.error,
            magnitude: self.magnitude + sign * panel.estimate.magnitude,
        }
    }
}

struct Run<'a, F> {
    ladder: &'a mut Ladder,
    sampler: Sampler<F>,
    relative: f64,
    chance: f64,
    /// The value and error to report.
    best: (f64, f64),
}

impl<F: FnMut(f64) -> f64> Run<'_, F> {
    #[inline(always)]
    fn integrate(&mut self, ends: [End; 2]) -> Result<(), Cause> {
        let span = Span {
            ends,
            map: Map::Linear,
            bend: 0.0,
        };
        let goal = Goal {
            absolute: 0.0,
            relative: self.relative,
            is_whole: true,
        };
        let mut estimate = span.examine(&mut self.sampler, self.ladder, goal)?;
        let extremes = self.sampler.extremes;
        self.best = (estimate.value, estimate.error);
        let target = self.relative * estimate.value.abs();
        if estimate.error <= target && !estimate.is_smooth && self.sampler.can_afford(1) {
            // Rules that agree slowly may agree by accident, so the nodes are moved as a check.
            let (map, bend) = (Map::Bent, 0.3 + 0.1 * self.random());
            let check = Span { ends, map, bend }.examine(&mut self.sampler, self.ladder, goal)?;
            estimate.error = estimate
                .error
                .max(2.0 * (check.value - estimate.value).abs());
            self.best.1 = estimate.error;
        }
        if estimate.error <= target {
            return Ok(());
        }
        self.subdivide(Panel {
            span,
            estimate,
            extremes,
            depth: 0,
        })
    }

    #[inline(never)]
    fn subdivide(&mut self, whole: Panel) -> Result<(), Cause> {
        let mut totals = Totals::default().plus(1.0, &whole);
        let (mut panels, mut queue) = (Vec::new(), BinaryHeap::new());
        panels
            .try_reserve(FIRST_CAPACITY)
            .and(queue.try_reserve(FIRST_CAPACITY))
            .map_err(|_| Cause::OutOfMemory)?;
        panels.push(whole);
        let (mut worst, mut peak_error) = (0, totals.error);
        loop {
            let parent = panels[worst];
            panels
                .try_reserve(1)
                .and(queue.try_reserve(2))
                .map_err(|_| Cause::OutOfMemory)?;
            panels.push(parent);
            let (right, others) = panels.split_last_mut().expect("a panel was just stored");
            self.divide(&parent, [&mut others[worst], right], totals)?;
            totals = totals.plus(-1.0, &parent);
            for index in [worst, panels.len() - 1] {
                totals = totals.plus(1.0, &panels[index]);
                let priority = panels[index].priority();
                queue.push(Ticket { priority, index });
            }
            peak_error = peak_error.max(totals.error);
            let is_met = |totals: Totals| totals.error <= self.relative * totals.value.abs();
            if is_met(totals) || totals.error < RESUM_FACTOR * peak_error {
                totals = queue.iter().fold(Totals::default(), |sum, ticket| {
                    sum.plus(1.0, &panels[ticket.index])
                });
                peak_error = totals.error;
            }
            if !(totals.magnitude + totals.error).is_finite() {
                return Err(Cause::Overflow {
                    x: parent.span.point(0, 0.5),
                });
            }
            // An earlier result stands only while it is both better and consistent with this one.
            let (value, error) = self.best;
            if is_met(totals) || totals.error <= error || (totals.value - value).abs() > error {
                self.best = (totals.value, totals.error);
            }
            if is_met(totals) {
                return Ok(());
            }
            worst = queue.pop().expect("two parts were just stored").index;
        }
    }

    /// Turns two copies of `panel` into its left and right parts.
    fn divide(
        &mut self,
        panel: &Panel,
        parts: [&mut Panel; 2],
        totals: Totals,
    ) -> Result<(), Cause> {
        let least_work = points(FIRST_LEVEL);
        if panel.priority() == 0.0 {
            return Err(Cause::Roundoff);
        } else if !self.sampler.can_afford(1 + 2 * least_work) {
            return Err(Cause::Limit);
        } else if !panel.is_divisible() {
            return Err(Cause::BadBehaviour {
                x: panel.span.point(0, 0.5),
            });
        }
        // A cut at random falls on no singularity, and is in step with no period.
        let (side, fraction) = panel.cut();
        let x = panel
            .span
            .point(side, fraction * (1.0 + JITTER * self.random()));
        let cut = End {
            x,
            value: Some(self.sampler.at(x)?).into(),
        };

        let share = panel.estimate.magnitude
            / totals
                .magnitude
                .max(panel.estimate.magnitude)
                .max(f64::MIN_POSITIVE);
        let goal = Goal {
            absolute: 0.25 * share.max(LEAST_SHARE) * self.relative * totals.value.abs(),
            relative: 0.0,
            is_whole: false,
        };
        for (side, part) in parts.into_iter().enumerate() {
            part.span.ends[1 - side] = cut;
            part.span.map = panel.map_for(side);
            part.depth += 1;
            let reserve = if side == 0 { least_work } else { 0 };
            self.sampler.limit -= reserve;
            let estimate = part.span.examine(&mut self.sampler, self.ladder, goal);
            self.sampler.limit += reserve;
            (part.estimate, part.extremes) = (estimate?, self.sampler.extremes);
            part.answer_to(panel);
        }
        Ok(())
    }

    /// A number between -1 and 1, from a Weyl sequence that starts afresh in each integration.
    fn random(&mut self) -> f64 {
        const GOLDEN_SECTION: f64 = 0.618_033_988_749_894_9;
        self.chance += GOLDEN_SECTION;
        self.chance -= f64::from(self.chance >= 1.0);
        2.0 * self.chance - 1.0
    }
}
