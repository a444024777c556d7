//! Indefinite integrals, from the Legendre series that a rule's samples give.

use super::ladder::{Ladder, next_legendre, points};
use super::successive::climb;
use super::{RULES, finite};
use crate::UNIT_ROUNDOFF;
use crate::quad::adaptive::{Cause, Error, Integral, Tolerance};
use smallvec::SmallVec;

const MOST_TERMS: usize = terms(RULES - 1);
/// The last odd term overstates the series' error, so it may exceed the tolerance by this much.
const ODD_ALLOWANCE: f64 = 10.0;

/// A rule can form the coefficients up to half its degree.
const fn terms(level: usize) -> usize {
    (3 * points(level) - 1) / 4 + 1
}

/// A function on a range, as a series of Legendre polynomials. At first there is none.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Expansion {
    pub(crate) range: [f64; 2],
    /// Those of `(b - a)/2` times the function, with the range mapped to [-1, 1].
    pub(crate) coefficients: SmallVec<[f64; MOST_TERMS]>,
    pub(crate) has_converged: bool,
}

impl Expansion {
    pub(crate) const MOST_TERMS: usize = MOST_TERMS;

    /// Integrates as [`successive`](super::successive) does, and expands `f` from the same values,
    /// also after [`Cause::Limit`]. It takes further rules while the part of `f` that is odd about
    /// the centre, which adds nothing to the whole integral, is unresolved.
    pub fn fit(
        &mut self,
        mut f: impl FnMut(f64) -> f64,
        a: f64,
        b: f64,
        tolerance: Tolerance,
        rules: usize,
    ) -> Result<Integral, Error> {
        let (mut ladder, half) = (Ladder::new(), 0.5 * b - 0.5 * a);
        let is_resolved = |ladder: &Ladder| {
            let means = ladder.means(ladder.level());
            let (residue, relative) = (means.odd_residue / ODD_ALLOWANCE, tolerance.relative.abs());
            residue <= relative.max(UNIT_ROUNDOFF) * means.magnitude
                || 2.0 * half.abs() * residue <= tolerance.absolute.abs()
        };
        let outcome = climb(
            &mut ladder,
            |x| finite(x, f(x)),
            [a, b],
            tolerance,
            rules,
            is_resolved,
        );
        self.range = [a, b];
        self.coefficients.clear();
        self.has_converged = a != b && outcome.is_ok() && is_resolved(&ladder);
        if a != b
            && outcome
                .err()
                .is_none_or(|error| error.cause == Cause::Limit)
        {
            self.project(&ladder, half);
        }
        outcome
    }

    /// Whether the last fit met its tolerance, in the odd part of the function too.
    pub fn has_converged(&self) -> bool {
        self.has_converged
    }

    fn project(&mut self, ladder: &Ladder, half: f64) {
        self.coefficients.resize(terms(ladder.level()), 0.0);
        let coefficients = self.coefficients.as_mut_slice();
        for (x, weight, [left, right]) in ladder.pairs() {
            let parts = [right + left, right - left].map(|part| half * weight * part);
            let (mut previous, mut current) = (0.0, 1.0);
            for (k, coefficient) in coefficients.iter_mut().enumerate() {
                *coefficient += (k as f64 + 0.5) * parts[k % 2] * current;
                (previous, current) = (current, next_legendre(k, x, previous, current));
            }
        }
    }

    /// The integral from `c` to `d`, if there is an expansion and both lie in its range.
    pub fn integral(&self, c: f64, d: f64) -> Option<f64> {
        let [a, b] = self.range;
        let is_within = |x| (a.min(b)..=a.max(b)).contains(&x);
        let is_known = !self.coefficients.is_empty() && is_within(c) && is_within(d);
        is_known.then(|| self.primitive(d) - self.primitive(c))
    }

    /// `P[k]` integrates to `(P[k+1] - P[k-1]) / (2k + 1)`.
    fn primitive(&self, t: f64) -> f64 {
        let [a, b] = self.range.map(|end| 0.5 * end);
        let x = ((0.5 * t - a) - (b - 0.5 * t)) / (b - a);
        let (mut previous, mut current, mut sum) = (0.0, 1.0, 0.0);
        for (k, coefficient) in self.coefficients.iter().enumerate() {
            let next = next_legendre(k, x, previous, current);
            sum += coefficient / (2 * k + 1) as f64 * (next - previous);
            (previous, current) = (current, next);
        }
        sum
    }
}
