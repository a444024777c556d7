//! Sag and Szekeres's rule (Math. Comp. 18, 1964).
//!
//! The region is mapped to the unit ball so that the Jacobian, with all its derivatives, vanishes
//! at the surface. The trapezoidal rule then converges fast, even with singularities on the
//! boundary. Its points are (h/4) m and -(h/4) m, for vectors m whose components are all 1 modulo 4.
//! A component is ±(2t + 1), with square 1 + 8 T(t) for the triangular number T(t), so the points
//! lie on layers |m|² = n + 8i, where i is the sum of the triangular numbers.

use super::{CubatureError, ensure, nest};

/// The most dimensions that the rule may have.
pub const MAX_DIMENSIONS: usize = 30;
const MAX_LAYERS: usize = 400;
/// The number of triangular numbers below [`MAX_LAYERS`].
const RANKS: usize = 28;
/// Beyond this argument, tanh cannot be told from 1. It is about ln(2)/2 for each bit.
const SATURATION: f64 = 0.3465 * (f64::MANTISSA_DIGITS - 1) as f64;

const fn triangular(rank: usize) -> usize {
    rank * (rank + 1) / 2
}

/// The component of m with this rank: 1, -3, 5, -7, ...
fn component(rank: usize) -> f64 {
    (2 * rank + 1) as f64 * if rank.is_multiple_of(2) { 1.0 } else { -1.0 }
}

/// The result of a rule that has no error estimate.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct RuleSum {
    /// The approximation to the integral.
    pub value: f64,
    /// The number of calls of the integrand.
    pub evaluations: usize,
}

/// A mesh in the unit ball, and the steepness of the map from it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mesh {
    dimensions: usize,
    layers: usize,
    cutoff: f64,
    steepness: f64,
}

/// One layer of the mesh, at which the map takes tanh of `slope * r`.
struct Layer {
    index: usize,
    radius: f64,
    slope: f64,
}

impl Mesh {
    /// The mesh with the fewest layers that hold `points` points, or with 400 layers. The last is
    /// at radius `cutoff`, typically 0.8. `steepness`, typically 1.5, draws the integrand inwards.
    pub fn new(
        dimensions: usize,
        points: usize,
        cutoff: f64,
        steepness: f64,
    ) -> Result<Self, CubatureError> {
        Self::at_most(usize::MAX, dimensions, points, cutoff, steepness)
    }

    /// As [`Self::new`], but without a last layer that takes the count past `most`.
    pub(crate) fn at_most(
        most: usize,
        dimensions: usize,
        points: usize,
        cutoff: f64,
        steepness: f64,
    ) -> Result<Self, CubatureError> {
        ensure(
            (1..=MAX_DIMENSIONS).contains(&dimensions),
            "there must be from 1 to 30 dimensions",
        )?;
        ensure(
            cutoff > 0.0 && cutoff < 1.0,
            "the cut-off must lie between 0 and 1",
        )?;
        ensure(
            steepness > 0.0 && steepness.is_finite(),
            "the steepness must be positive and finite",
        )?;
        Ok(Self {
            dimensions,
            layers: count_layers(dimensions, points, most),
            cutoff,
            steepness,
        })
    }

    /// Integrates `f` over the ball of this radius about the origin.
    ///
    /// ```
    /// use quadode::quad::cubature::sag_szekeres::Mesh;
    ///
    /// let area = Mesh::new(2, 1000, 0.9, 1.5)?.over_ball(|_| 1.0, 2.0)?;
    /// assert!((area.value - 4.0 * std::f64::consts::PI).abs() < 1e-4);
    /// # Ok::<(), quadode::quad::cubature::CubatureError>(())
    /// ```
    pub fn over_ball(
        &self,
        mut f: impl FnMut(&[f64]) -> f64,
        radius: f64,
    ) -> Result<RuleSum, CubatureError> {
        self.sum_ball(|x| f(x), radius)
    }

    /// Integrates `f`, where `limits(x)` is the range of the variable that follows those in `x`.
    pub fn over_limits(
        &self,
        mut f: impl FnMut(&[f64]) -> f64,
        mut limits: impl FnMut(&[f64]) -> (f64, f64),
    ) -> Result<RuleSum, CubatureError> {
        self.sum_nested(|x| f(x), |x, axis| limits(&x[..axis]))
    }

    /// The map takes radius r to `radius * tanh(u r / (1 - r²))`.
    pub(crate) fn sum_ball(
        &self,
        mut f: impl FnMut(&mut [f64]) -> f64,
        radius: f64,
    ) -> Result<RuleSum, CubatureError> {
        ensure(
            radius >= 0.0 && radius.is_finite(),
            "the radius must be finite and not negative",
        )?;
        let mut total = RuleSum::default();
        if radius == 0.0 {
            return Ok(total);
        }
        let step = self.step();
        for layer in self.layers(|r| 1.0 - r * r)? {
            let (r, argument) = (layer.radius, layer.slope * layer.radius);
            let across = radius * argument.tanh() / r * step;
            let along = radius * layer.slope * (1.0 + r * r) / (1.0 - r * r) * step;
            let weight =
                0.5 * across.powi(self.dimensions as i32 - 1) * along / argument.cosh().powi(2);
            let coordinates: [f64; RANKS] =
                std::array::from_fn(|rank| 0.25 * across * component(rank));
            self.sum_layer(layer.index, &mut total, |ranks, sign, point| {
                for (x, &rank) in point.iter_mut().zip(ranks) {
                    *x = sign * coordinates[rank];
                }
                Some(weight * f(point))
            })?;
        }
        Ok(total)
    }

    /// The map takes each z to `tanh(u z / (1 - r))`, and that from [-1, 1] to its range.
    pub(crate) fn sum_nested(
        &self,
        mut f: impl FnMut(&mut [f64]) -> f64,
        mut limits: impl FnMut(&mut [f64], usize) -> (f64, f64),
    ) -> Result<RuleSum, CubatureError> {
        let (step, mut total) = (self.step(), RuleSum::default());
        for layer in self.layers(|r| 1.0 - r)? {
            // For each rank, the fractions of the range at m and -m, and a factor of the weight.
            let mut table = [([0.0; 2], 0.0); RANKS];
            for rank in (0..RANKS).take_while(|&rank| triangular(rank) <= layer.index) {
                let growth = (0.5 * layer.slope * step * component(rank)).exp();
                let [above, below] = [growth, 1.0].map(|part| part / (1.0 + growth));
                table[rank] = ([above, below], 2.0 * above * below * layer.slope * step);
            }
            let common = 0.5 / (1.0 - layer.radius);
            self.sum_layer(layer.index, &mut total, |ranks, sign, point| {
                let weight = ranks
                    .iter()
                    .fold(common, |weight, &rank| weight * table[rank].1);
                let fractions = ranks
                    .iter()
                    .map(|&rank| table[rank].0[usize::from(sign < 0.0)]);
                let weight = nest(&mut limits, fractions, point, weight);
                (weight != 0.0).then(|| weight * f(point))
            })?;
        }
        Ok(total)
    }

    /// The spacing h.
    fn step(&self) -> f64 {
        4.0 * self.cutoff / self.norm(self.layers - 1)
    }

    fn norm(&self, layer: usize) -> f64 {
        ((self.dimensions + 8 * layer) as f64).sqrt()
    }

    /// The layers that can be told from the boundary, under a map whose slope is `u / gap(r)`.
    fn layers(&self, gap: fn(f64) -> f64) -> Result<impl Iterator<Item = Layer>, CubatureError> {
        let layer = move |index| {
            let radius = self.cutoff * (self.norm(index) / self.norm(self.layers - 1));
            let is_usable = radius > 0.0 && self.steepness * radius <= SATURATION * gap(radius);
            is_usable.then(|| Layer {
                index,
                radius,
                slope: self.steepness / gap(radius),
            })
        };
        ensure(
            layer(0).is_some(),
            "no point of the mesh can be told from the boundary",
        )?;
        Ok((0..self.layers).map_while(layer))
    }

    /// Adds up `term(ranks, sign, scratch)` over a layer. It is `None` if nothing was evaluated.
    fn sum_layer(
        &self,
        layer: usize,
        total: &mut RuleSum,
        mut term: impl FnMut(&[usize], f64, &mut [f64]) -> Option<f64>,
    ) -> Result<(), CubatureError> {
        let (mut ranks, mut point) = ([0; MAX_DIMENSIONS], [0.0; MAX_DIMENSIONS]);
        let (point, mut sum) = (&mut point[..self.dimensions], 0.0);
        compositions(&mut ranks[..self.dimensions], 0, layer, &mut |ranks| {
            for sign in [1.0, -1.0] {
                if let Some(term) = term(ranks, sign, point) {
                    sum += term;
                    total.evaluations += 1;
                }
                if !(total.value + sum).is_finite() {
                    return Err(point.to_vec());
                }
            }
            Ok(())
        })
        .map_err(CubatureError::NotFinite)?;
        total.value += sum;
        Ok(())
    }
}

/// Visits every choice of `ranks[axis..]`, zero on entry and exit, whose triangular numbers add up
/// to `rest`.
fn compositions<E>(
    ranks: &mut [usize],
    axis: usize,
    rest: usize,
    visit: &mut impl FnMut(&[usize]) -> Result<(), E>,
) -> Result<(), E> {
    /// For each number, the rank of the largest triangular number within it.
    const LARGEST_RANK: [u8; MAX_LAYERS] = {
        let (mut table, mut i) = ([0; MAX_LAYERS], 0);
        while i < MAX_LAYERS {
            table[i] = (((8 * i + 1).isqrt() - 1) / 2) as u8;
            i += 1;
        }
        table
    };
    if rest == 0 {
        return visit(ranks);
    }
    let largest = usize::from(LARGEST_RANK[rest]);
    let is_last = axis + 1 == ranks.len();
    for rank in if is_last { largest } else { 0 }..largest + 1 {
        ranks[axis] = rank;
        let rest = rest - triangular(rank);
        let is_dead_end = match ranks.len() - axis {
            1 => rest > 0,
            2 => triangular(LARGEST_RANK[rest].into()) < rest,
            _ => false,
        };
        if !is_dead_end {
            compositions(ranks, axis + 1, rest, visit)?;
        }
    }
    ranks[axis] = 0;
    Ok(())
}

/// The fewest layers with at least `wanted` points, but not more than `most`.
fn count_layers(dimensions: usize, wanted: usize, most: usize) -> usize {
    // The sizes are the coefficients of P = (Σ x^T(t))ⁿ, and follow from comparing P' with P.
    let mut sizes = [0i128; MAX_LAYERS];
    sizes[0] = 2;
    let mut total = sizes[0];
    for layer in 1..MAX_LAYERS {
        if total >= wanted as i128 {
            return layer;
        }
        let steps = (1..RANKS).map(triangular).take_while(|&step| step <= layer);
        let term = |step| (((dimensions + 1) * step) as i128 - layer as i128) * sizes[layer - step];
        sizes[layer] = steps.map(term).sum::<i128>() / layer as i128;
        total += sizes[layer];
        if total > most as i128 {
            return layer;
        }
    }
    MAX_LAYERS
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_count_of_points_stays_within_a_32_bit_integer() {
        let most = i32::MAX as usize;
        for n in 8..=MAX_DIMENSIONS {
            assert_eq!(
                count_layers(n, most, most) + 1,
                count_layers(n, most, usize::MAX)
            );
        }
    }
}
