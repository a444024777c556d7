//! Unweighted integrals over a finite range.

use super::driver::LocalRule;
use super::extrapolation::{FIRST_NOISE, Opening};
use super::kronrod::{ERROR_FLOOR, PAIR_21};
use super::outcome::{Attempt, ensure};
use super::partition::{Estimate, ON_STACK, try_push};
use super::{Cause, Error, Integral, Integrand, Integrator, KronrodRule};
use smallvec::SmallVec;

/// A Gauss-Kronrod pair on every subinterval.
pub(super) struct Plain<'a> {
    pub f: &'a mut dyn Integrand,
    pub rule: KronrodRule,
}

impl LocalRule for Plain<'_> {
    #[inline(always)]
    fn apply(&mut self, a: f64, b: f64, _depth: u32) -> Result<Estimate, Cause> {
        self.rule.apply(self.f, a, b)
    }
}

/// The 21-point pair, compiled together with its integrand.
struct Inlined21<'a, F>(&'a mut F);

impl<F: Integrand> LocalRule for Inlined21<'_, F> {
    #[inline(always)]
    fn apply(&mut self, a: f64, b: f64, _depth: u32) -> Result<Estimate, Cause> {
        PAIR_21.apply(self.0, a, b)
    }

    fn apply_to_halves(
        &mut self,
        a: f64,
        middle: f64,
        b: f64,
        _depth: u32,
    ) -> Result<[Estimate; 2], Cause> {
        PAIR_21.apply_to_halves(self.0, [a, middle, b])
    }
}

impl Integrator {
    /// The integral of `f` from `a` to `b`, which may have algebraic or logarithmic singularities.
    /// This is the method to try first: the 21-point rule, with extrapolation (QAGS).
    #[inline(always)]
    pub fn finite(&mut self, f: impl Integrand, a: f64, b: f64) -> Result<Integral, Error> {
        self.run(f, |this, f| this.extrapolated(Inlined21(f), a, b))
    }

    /// The integral of `f` from `a` to `b`, by `rule` and without extrapolation (QAG). The rules
    /// of high order suit integrands that oscillate and have no singularity.
    pub fn regular(
        &mut self,
        f: impl Integrand,
        a: f64,
        b: f64,
        rule: KronrodRule,
    ) -> Result<Integral, Error> {
        self.run(f, |this, f| {
            let mut rule = Plain { f, rule };
            this.add_piece(&mut rule, a, b)
                .map_or_else(Attempt::from, |first| {
                    this.early_end(first, this.trusts(first), ERROR_FLOOR)
                        .unwrap_or_else(|| this.bisect_to_tolerance(&mut rule))
                })
        })
    }

    /// The integral of `f` from `a` to `b`, by `rule` with extrapolation, where `f` is singular or
    /// jumps at `break_points` (QAGP). They must lie in the range, in any order; repeats are ignored.
    pub fn piecewise(
        &mut self,
        f: impl Integrand,
        a: f64,
        b: f64,
        break_points: &[f64],
        rule: KronrodRule,
    ) -> Result<Integral, Error> {
        self.run(f, |this, f| {
            let mut rule = Plain { f, rule };
            this.add_pieces(&mut rule, a, b, break_points)
                .map_or_else(Attempt::from, |first| {
                    this.early_end(first, this.meets_tolerance(first), FIRST_NOISE)
                        .unwrap_or_else(|| {
                            this.extrapolate_to_tolerance(&mut rule, first, Opening::Pieces)
                        })
                })
        })
    }

    #[inline(always)]
    pub(super) fn extrapolated(&mut self, mut rule: impl LocalRule, a: f64, b: f64) -> Attempt {
        let opening = Opening::Whole { regular_depth: 0 };
        self.add_piece(&mut rule, a, b)
            .map_or_else(Attempt::from, |first| {
                self.early_end(first, self.trusts(first), FIRST_NOISE)
                    .unwrap_or_else(|| self.extrapolate_to_tolerance(&mut rule, first, opening))
            })
    }

    /// A crude estimate is not accepted unconfirmed: the rule may have seen only the foot of a peak.
    #[inline(always)]
    fn trusts(&self, first: Estimate) -> bool {
        (self.meets_tolerance(first) && !first.is_crude) || first.error == 0.0
    }

    /// Starts the partition with the pieces between the break-points, and returns their total.
    fn add_pieces(
        &mut self,
        rule: &mut Plain,
        a: f64,
        b: f64,
        points: &[f64],
    ) -> Result<Estimate, Cause> {
        let ends = piece_ends(a, b, points)?;
        ensure(
            ends.len() <= self.max_subintervals.max(1),
            "there are more pieces than subintervals",
        )?;
        let mut crude = SmallVec::<[usize; ON_STACK]>::new();
        let (mut total, mut start) = (Estimate::ZERO, a);
        for (index, &end) in ends.iter().enumerate() {
            let piece = self.add_piece(rule, start, end)?;
            if piece.is_crude && piece.error != 0.0 {
                try_push(&mut crude, index)?;
            }
            total.value += piece.value;
            total.error += piece.error;
            total.magnitude += piece.magnitude;
            if !(total.magnitude + total.error).is_finite() {
                return Err(Cause::Overflow { x: end });
            }
            start = end;
        }
        // A crude piece is charged with the whole error, so that it is bisected first.
        if !self.meets_tolerance(total) {
            for index in crude {
                self.partition.subintervals_mut()[index].error = total.error;
            }
        }
        Ok(total)
    }
}

/// The far end of each piece, in order from `a` to `b`.
fn piece_ends(a: f64, b: f64, points: &[f64]) -> Result<SmallVec<[f64; ON_STACK]>, Cause> {
    let mut ends = SmallVec::new();
    for &point in points {
        ensure(
            (a.min(b)..=a.max(b)).contains(&point),
            "the break-points must lie in the range",
        )?;
        if point != a && point != b {
            try_push(&mut ends, point)?;
        }
    }
    ends.sort_unstable_by(|x, y| {
        if a < b {
            x.total_cmp(y)
        } else {
            y.total_cmp(x)
        }
    });
    ends.dedup();
    try_push(&mut ends, b)?;
    Ok(ends)
}
