//! Grundmann and Möller's rules (SIAM J. Numer. Anal. 15, 1978), as an extrapolation.
//!
//! In `n` dimensions, level `k` is the set of points whose barycentric coordinates are odd
//! multiples of `1/m`, with `m = n + 1 + 2k`. The rule of degree `2k + 1` is the polynomial in
//! `1/m²` through the integrand's means over levels 0 to `k`, taken at zero, times the volume.
//!
//! The coefficients of that polynomial in Newton's form are the differences of successive rules.
//! So the earlier results are all the state that the next one needs.

use super::{Error, zeros};
use crate::linalg::{FactorError, dense};
use crate::quad::scaled::{OutOfRange, Scaled};
use smallvec::SmallVec;

const DIMENSIONS_ON_STACK: usize = 10;
const COORDINATES_ON_STACK: usize = DIMENSIONS_ON_STACK * (DIMENSIONS_ON_STACK + 1);

type Coordinates = SmallVec<[f64; COORDINATES_ON_STACK]>;

/// A triangle, a tetrahedron, or their like in any number of dimensions.
#[derive(Clone, Debug)]
pub struct Simplex {
    dimensions: usize,
    /// The first vertex, then the edge from it to each of the others.
    frame: Coordinates,
    volume: f64,
}

impl Simplex {
    /// The simplex with these `n + 1` vertices of `n` coordinates each, in any order.
    pub fn new(vertices: &[impl AsRef<[f64]>]) -> Result<Self, Error> {
        let n = vertices.len().saturating_sub(1);
        if n == 0 || vertices.iter().any(|vertex| vertex.as_ref().len() != n) {
            let constraint = "there must be n + 1 vertices of n coordinates, with n at least 1";
            return Err(Error::InvalidArgument(constraint));
        }
        Self::from_fn(n, |vertex, axis| vertices[vertex].as_ref()[axis])
    }

    /// As [`Self::new`], given `coordinate(vertex, axis)`.
    pub(crate) fn from_fn(
        n: usize,
        coordinate: impl Fn(usize, usize) -> f64,
    ) -> Result<Self, Error> {
        let mut frame: Coordinates = zeros(n.saturating_mul(n + 1))?;
        for (vertex, row) in frame.chunks_exact_mut(n).enumerate() {
            for (axis, element) in row.iter_mut().enumerate() {
                let x = coordinate(vertex, axis);
                if !x.is_finite() {
                    return Err(Error::InvalidArgument("the vertices must be finite"));
                }
                *element = if vertex == 0 {
                    x
                } else {
                    x - coordinate(0, axis)
                };
            }
        }
        Ok(Self {
            dimensions: n,
            volume: volume(n, &frame[n..])?,
            frame,
        })
    }

    /// The volume, which is never negative.
    pub fn volume(&self) -> f64 {
        self.volume
    }

    /// The approximation to the integral of `f` that follows the `earlier` ones, which this method
    /// gave. After `k` of them it is exact to degree `2k + 1`, and samples `f` at `C(n + k, n)`
    /// points inside the simplex. `f` may overwrite its argument.
    pub fn next_approximation(
        &self,
        f: impl FnMut(&mut [f64]) -> f64,
        earlier: &[f64],
    ) -> Result<f64, Error> {
        if self.volume == 0.0 {
            return Ok(0.0);
        }
        let level = earlier.len();
        let mut residual = self.volume * self.mean(f, level)?;
        let (mut previous, mut basis, m) = (0.0, 1.0, self.denominator(level));
        for (k, &approximation) in earlier.iter().enumerate() {
            residual -= (approximation - previous) * basis;
            basis *= (m - self.denominator(k)) * (m + self.denominator(k)) / (m * m);
            previous = approximation;
        }
        let next = previous + residual / basis;
        if next.is_finite() {
            Ok(next)
        } else {
            Err(Error::Overflow)
        }
    }

    fn denominator(&self, level: usize) -> f64 {
        (self.dimensions + 1 + 2 * level) as f64
    }

    /// The mean of `f` over the points of a level.
    fn mean(&self, f: impl FnMut(&mut [f64]) -> f64, level: usize) -> Result<f64, Error> {
        let (n, unit) = (self.dimensions, self.denominator(level).recip());
        let (origin, edges) = self.frame.split_at(n);
        let mut path: Coordinates = zeros(n * (level.clamp(1, n) + 1))?;
        for (axis, x) in path[..n].iter_mut().enumerate() {
            let offsets = edges.chunks_exact(n).map(|edge| unit * edge[axis]);
            *x = origin[axis] + offsets.sum::<f64>();
        }
        let mut walk = Walk {
            f,
            stride: 2.0 * unit,
            sum: 0.0,
            lost: 0.0,
            count: 0,
        };
        let (first, onward) = path.split_at_mut(n);
        walk.add(&mut onward[..n], |point| point.copy_from_slice(first))?;
        walk.visit(first, onward, edges, level)?;
        Ok((walk.sum + walk.lost) / walk.count as f64)
    }
}

/// A tour of one level's points, which are whole strides along the edges from the first of them.
struct Walk<F> {
    f: F,
    stride: f64,
    sum: f64,
    /// What rounding took from `sum`. The extrapolation would magnify it.
    lost: f64,
    count: u64,
}

impl<F: FnMut(&mut [f64]) -> f64> Walk<F> {
    /// Adds the other points that are at most `strides` along `edges` from `start`. `path` has room
    /// for one point for each edge that is followed.
    fn visit(
        &mut self,
        start: &[f64],
        path: &mut [f64],
        mut edges: &[f64],
        strides: usize,
    ) -> Result<(), Error> {
        let (next, onward) = path.split_at_mut(start.len());
        while let Some((edge, later)) = edges.split_at_checked(start.len()) {
            for taken in 1..strides + 1 {
                let length = taken as f64 * self.stride;
                let place = |point: &mut [f64]| {
                    for ((x, from), along) in point.iter_mut().zip(start).zip(edge) {
                        *x = from + length * along;
                    }
                };
                self.add(next, place)?;
                if taken < strides && !later.is_empty() {
                    place(next);
                    self.visit(next, onward, later, strides - taken)?;
                }
            }
            edges = later;
        }
        Ok(())
    }

    /// Adds the value at the point that `place` writes.
    #[inline(always)]
    fn add(&mut self, point: &mut [f64], place: impl Fn(&mut [f64])) -> Result<(), Error> {
        place(point);
        let value = (self.f)(point);
        let sum = self.sum + value;
        if !sum.is_finite() {
            place(point);
            return Err(Error::of_sum(point, value));
        }
        // Knuth's two-sum.
        let added = sum - self.sum;
        self.lost += (self.sum - (sum - added)) + (value - added);
        self.sum = sum;
        self.count += 1;
        Ok(())
    }
}

/// The determinant of the `n` edges over `n!`. Each axis is first scaled by a power of two, so that
/// only the result itself can leave the range of `f64`.
fn volume(n: usize, edges: &[f64]) -> Result<f64, Error> {
    if !edges.iter().all(|x| x.is_finite()) {
        return Err(Error::VolumeTooLarge);
    }
    let (mut matrix, mut volume): (Coordinates, _) = (zeros(n * n)?, Scaled::ONE);
    for (axis, column) in matrix.chunks_exact_mut(n).enumerate() {
        let components = || edges[axis..].iter().step_by(n);
        let (_, exponent) = libm::frexp(components().fold(0.0, |most, x| x.abs().max(most)));
        for (element, &x) in column.iter_mut().zip(components()) {
            *element = libm::scalbn(x, -exponent);
        }
        volume = volume * Scaled::new(1.0, f64::from(exponent));
    }
    match dense::factor(n, &mut matrix, &mut zeros::<usize, DIMENSIONS_ON_STACK>(n)?) {
        Ok(()) => {}
        Err(FactorError::Singular { .. }) => return Ok(0.0),
        Err(FactorError::NotFinite { .. }) => return Err(Error::VolumeTooLarge),
    }
    let reciprocal_pivots = matrix.iter().step_by(n + 1).zip(1..);
    let divisor = reciprocal_pivots.fold(Scaled::ONE, |product, (reciprocal, k)| {
        product * reciprocal.abs() * f64::from(k)
    });
    (volume / divisor).value().map_err(|side| match side {
        OutOfRange::TooLarge => Error::VolumeTooLarge,
        OutOfRange::TooSmall => Error::VolumeTooSmall,
    })
}
