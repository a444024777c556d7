//! Lattice rules with random shifts (Korobov 1959; Cranley and Patterson 1976).
//!
//! A rule averages the integrand over the points {shift + k z / p}, k = 1..p, of the unit cube. It
//! converges fast for periodic integrands, which the substitution y²(3 - 2y) makes of others. Each
//! shift gives an unbiased estimate, so their scatter gives a standard error.

use super::presets::MULTIPLIERS;
use super::progression::{BATCH, Progression};
use super::{CubatureError, Estimate, Sum, ensure, korobov, nest};
use crate::cpu::vectorized;
use crate::lanes::Lanes;

/// The most dimensions that a rule may have.
pub const MAX_DIMENSIONS: usize = 20;
/// The numbers of points in the stored rules.
pub const PRESET_POINTS: [usize; 6] = [2129, 5003, 10007, 20011, 40009, 80021];

/// A lattice rule.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lattice {
    points: usize,
    dimensions: usize,
    coefficients: [f64; MAX_DIMENSIONS],
    periodises: bool,
}

impl Lattice {
    /// The rule with these coefficients, which should be whole numbers prime to `points`.
    pub fn new(points: usize, coefficients: &[f64]) -> Result<Self, CubatureError> {
        let dimensions = coefficients.len();
        ensure(points > 0, "a rule must have points")?;
        ensure(
            (1..=MAX_DIMENSIONS).contains(&dimensions),
            "there must be from 1 to 20 dimensions",
        )?;
        ensure(
            coefficients.iter().all(|z| z.is_finite()),
            "the coefficients must be finite",
        )?;
        Ok(Self {
            points,
            dimensions,
            coefficients: std::array::from_fn(|j| coefficients.get(j).map_or(0.0, |&z| z)),
            periodises: true,
        })
    }

    /// The rule that [`korobov::search`] finds for one of the [`PRESET_POINTS`], or
    /// [`korobov::search_weighted`] where that one misses a long wave in two variables.
    pub fn preset(points: usize, dimensions: usize) -> Result<Self, CubatureError> {
        let row = PRESET_POINTS.iter().position(|&preset| preset == points);
        let multiplier = row.and_then(|row| MULTIPLIERS[row].get(dimensions.wrapping_sub(1)));
        let &multiplier = multiplier.ok_or(CubatureError::InvalidArgument(
            "no rule of that size is stored",
        ))?;
        let mut coefficients = [0.0; MAX_DIMENSIONS];
        let powers = korobov::coefficients(multiplier.into(), points as u64);
        for (coefficient, power) in coefficients.iter_mut().zip(powers) {
            *coefficient = power as f64;
        }
        Self::new(points, &coefficients[..dimensions])
    }

    /// The same rule without the periodising substitution, for integrands that need none.
    pub fn without_periodising(self) -> Self {
        Self {
            periodises: false,
            ..self
        }
    }

    /// The coefficients, one for each dimension.
    pub fn coefficients(&self) -> &[f64] {
        &self.coefficients[..self.dimensions]
    }

    /// Integrates `f`, averaging over `shifts` shifts drawn from `uniform`, which gives numbers
    /// between 0 and 1. `limits(x)` is the range of the variable that follows those in `x`. The
    /// error estimate is the standard error, or zero for one shift.
    ///
    /// ```
    /// use quadode::quad::cubature::lattice::Lattice;
    ///
    /// let mut state = 0.5f64;
    /// let uniform = || { state = (997.0 * state + 0.1234).fract(); state };
    /// // The triangle 0 < y < x < 1.
    /// let limits = |x: &[f64]| (0.0, x.first().copied().unwrap_or(1.0));
    /// let integral = Lattice::preset(2129, 2)?.integrate(|x| x[0] * x[1], limits, 4, uniform)?;
    /// assert!((integral.value - 0.125).abs() < 1e-5);
    /// # Ok::<(), quadode::quad::cubature::CubatureError>(())
    /// ```
    pub fn integrate(
        &self,
        mut f: impl FnMut(&[f64]) -> f64,
        mut limits: impl FnMut(&[f64]) -> (f64, f64),
        shifts: usize,
        mut uniform: impl FnMut() -> f64,
    ) -> Result<Estimate, CubatureError> {
        self.by_points(|x| f(x), |x, axis| limits(&x[..axis]), shifts, &mut uniform)
    }

    /// [`Self::integrate`], for procedures that may overwrite their arguments.
    pub(crate) fn by_points(
        &self,
        mut f: impl FnMut(&mut [f64]) -> f64,
        mut limits: impl FnMut(&mut [f64], usize) -> (f64, f64),
        shifts: usize,
        uniform: &mut dyn FnMut() -> f64,
    ) -> Result<Estimate, CubatureError> {
        let dimensions = self.dimensions;
        // Owning the procedures saves following pointers to them after every call.
        self.average(shifts, uniform, &mut move |batch| {
            let point = &mut [0.0; MAX_DIMENSIONS][..dimensions];
            for i in 0..batch.len.min(BATCH) {
                let fractions = batch.fractions.iter().map(|axis| axis[i]);
                let weight = nest(&mut limits, fractions, point, batch.weights[i]);
                batch.weights[i] = weigh(weight, f(point));
                if !batch.weights[i].is_finite() {
                    return Err(point.to_vec());
                }
            }
            Ok(())
        })
    }

    /// The same sums, for procedures that take m points at once, stored axis by axis:
    /// `f(x, values)` and `limits(x, axis, lower, upper)`.
    pub(crate) fn by_batches(
        &self,
        mut f: impl FnMut(&mut [f64], &mut [f64]),
        mut limits: impl FnMut(&mut [f64], usize, &mut [f64], &mut [f64]),
        shifts: usize,
        uniform: &mut dyn FnMut() -> f64,
    ) -> Result<Estimate, CubatureError> {
        let mut points = Aligned([0.0; BATCH * MAX_DIMENSIONS]);
        let [lower, upper, values] = &mut Aligned([[0.0; BATCH]; 3]).0;
        self.average(shifts, uniform, &mut |batch| {
            let m = batch.len;
            let points = &mut points.0[..m * self.dimensions];
            let (lower, upper, values) = (&mut lower[..m], &mut upper[..m], &mut values[..m]);
            let weights = &mut batch.weights[..m];
            for axis in 0..self.dimensions {
                limits(points, axis, lower, upper);
                let (x, fractions) = (&mut points[axis * m..][..m], &batch.fractions[axis][..m]);
                vectorized(
                    #[inline(always)]
                    |_| stretch(fractions, lower, upper, x, weights),
                );
            }
            f(points, values);
            let mut all_finite = true;
            for (weight, &value) in weights.iter_mut().zip(&*values) {
                *weight = weigh(*weight, value);
                all_finite &= weight.abs() < f64::INFINITY;
            }
            if all_finite {
                return Ok(());
            }
            let culprit = weights.iter().take_while(|term| term.is_finite()).count();
            Err(points[culprit..].iter().step_by(m).copied().collect())
        })
    }

    /// The mean over the shifts. `weigh` multiplies a batch's weights by the integrand, or returns
    /// a point at which the product is not finite.
    fn average(
        &self,
        shifts: usize,
        uniform: &mut dyn FnMut() -> f64,
        weigh: &mut dyn FnMut(&mut Batch) -> Result<(), Vec<f64>>,
    ) -> Result<Estimate, CubatureError> {
        ensure(shifts > 0, "there must be at least one shift")?;
        let points = self.points as f64;
        let mut axes = [Axis::EMPTY; MAX_DIMENSIONS];
        let axes = &mut axes[..self.dimensions];
        for (axis, &step) in axes.iter_mut().zip(&self.coefficients) {
            axis.residues = Progression::new(step, points);
        }
        let mut batch = Batch {
            fractions: [[0.0; BATCH]; MAX_DIMENSIONS],
            weights: [0.0; BATCH],
            len: 0,
        };
        // Welford's recurrence, on the root of the sum of squares so that no scale overflows.
        let (mut mean, mut scatter) = (0.0, 0f64);
        for count in (1..=shifts).map(|count| count as f64) {
            for axis in axes.iter_mut() {
                let shift = uniform() * points;
                (axis.residues.start, axis.remainder) = (shift.floor(), shift.fract());
            }
            let mut sum = Sum::default();
            for done in (0..self.points).step_by(BATCH) {
                batch.fill(axes, 1.0 / points, self.periodises);
                batch.len = BATCH.min(self.points - done);
                weigh(&mut batch).map_err(CubatureError::NotFinite)?;
                sum.add(batch.total());
            }
            let deviation = sum.total - mean;
            mean += deviation / count;
            scatter = scatter.hypot(deviation * (1.0 - 1.0 / count).sqrt());
            ensure(scatter.is_finite(), "the integral overflows")?;
        }
        let count = shifts as f64;
        Ok(Estimate {
            value: mean,
            error: scatter / (count * (count - 1.0)).max(1.0).sqrt(),
            evaluations: self.points.saturating_mul(shifts),
        })
    }
}

/// A point with no weight lies in a range of zero width, where the integrand may be singular.
#[inline(always)]
fn weigh(weight: f64, value: f64) -> f64 {
    weight * if weight == 0.0 { 0.0 } else { value }
}

#[inline(always)]
fn stretch(fractions: &[f64], lower: &[f64], upper: &[f64], x: &mut [f64], weights: &mut [f64]) {
    let ranges = fractions.iter().zip(lower.iter().zip(upper));
    for ((x, weight), (fraction, (lower, upper))) in x.iter_mut().zip(weights).zip(ranges) {
        *x = lower + (upper - lower) * fraction;
        *weight *= upper - lower;
    }
}

#[repr(align(64))]
struct Aligned<T>(T);

/// One coordinate of the shifted lattice, in units of 1/p: a whole number and a constant remainder.
struct Axis {
    residues: Progression,
    remainder: f64,
}

impl Axis {
    const EMPTY: Self = Self {
        residues: Progression::EMPTY,
        remainder: 0.0,
    };
}

/// Consecutive points of the unit cube.
#[repr(C, align(64))]
struct Batch {
    fractions: [[f64; BATCH]; MAX_DIMENSIONS],
    weights: [f64; BATCH],
    len: usize,
}

impl Batch {
    fn fill(&mut self, axes: &mut [Axis], spacing: f64, periodises: bool) {
        vectorized(
            #[inline(always)]
            |_| self.fill_axes(axes, spacing, periodises),
        );
    }

    #[inline(always)]
    fn fill_axes(&mut self, axes: &mut [Axis], spacing: f64, periodises: bool) {
        self.weights.fill(spacing);
        for (axis, fractions) in axes.iter_mut().zip(&mut self.fractions) {
            let remainder = axis.remainder;
            let slots = fractions.iter_mut().zip(&mut self.weights);
            for ((fraction, weight), residue) in slots.zip(axis.residues.advance()) {
                let y = (residue + remainder) * spacing;
                if periodises {
                    *fraction = y * y * (3.0 - 2.0 * y);
                    *weight *= 6.0 * y * (1.0 - y);
                } else {
                    *fraction = y;
                }
            }
        }
    }

    fn total(&mut self) -> f64 {
        self.weights[self.len..].fill(0.0);
        let groups = self.weights.chunks_exact(Lanes::COUNT).map(Lanes::load);
        groups.fold(Lanes::ZERO, |sum, group| sum + group).sum()
    }
}
