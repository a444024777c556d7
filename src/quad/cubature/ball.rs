//! Automatic integration over a ball in 2 to 4 dimensions, with singularities allowed on the
//! surface or at the centre (after Sag and Szekeres 1964, and Roose and de Doncker 1981).
//!
//! A radial map spreads the ball over all of space, where the product trapezoidal rule is applied.
//! The mesh is extended, a band at a time, until what lies beyond it is negligible, and halved
//! until the error is small enough. No point is evaluated twice.

use super::radial::{Band, Image, RadialMap};
use super::{CubatureError, Estimate, Goal, Sum, ensure, ratio};
use crate::UNIT_ROUNDOFF;
use std::f64::consts::{PI, TAU};

const MAX_DIMENSIONS: usize = 4;
/// More bands than any map needs to reach the smallest `f64`.
const MAX_BANDS: usize = 64;
/// The least relative depth at which a point, once rounded, is sure to be inside the ball.
const LEAST_ROUNDED_DEPTH: f64 = 4.0 * f64::EPSILON;
/// The least depth that is passed as such, and the least nth power of a radius. Reciprocals of
/// these leave room for an integrand's own factors.
const TINY: f64 = 1e-290;
/// The share of the tolerance that the part beyond the mesh may take.
const TAIL_SHARE: f64 = 0.5;
/// The tail starts this share of the spacing inside the edge of the mesh.
const EDGE_OVERLAP: f64 = 0.125;
/// The rounding error, relative to the integral of |f|.
const ROUNDOFF: f64 = 8.0 * UNIT_ROUNDOFF;
/// Even a bounded integrand can have this many rounding errors' worth beyond the last point.
const BOUNDED_TAIL: f64 = 64.0;
/// Convergence is never assumed slower than by this factor for each halving.
const SLOWEST_RATE: f64 = 0.75;
/// The margin on the estimates that aim at the error itself, and so are as often below as above it.
const SAFETY: f64 = 2.0;

/// How the integrand is given its point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coordinates {
    /// x₁, ..., xₙ.
    Cartesian,
    /// ρ, θ₁, ..., θₙ₋₁, where xₙ = ρ cos θ₁, xₙ₋₁ = ρ sin θ₁ cos θ₂, and so on. The last angle runs
    /// to 2π and the others to π. The integrand leaves out the Jacobian.
    Polar,
    /// As `Polar`, with the depth below the surface in place of ρ. Points can then come close
    /// enough to the surface for severe singularities.
    Depth,
}

/// Where the integrand may be singular.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Singularity {
    /// On the surface, if anywhere.
    Surface,
    /// At the centre, and perhaps on the surface too.
    Centre,
}

/// A ball about the origin, and how to sample it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ball {
    /// From 2 to 4.
    pub dimensions: usize,
    /// The radius.
    pub radius: f64,
    /// How the integrand is given its point.
    pub coordinates: Coordinates,
    /// Where the integrand may be singular.
    pub singularity: Singularity,
    /// Whether to use a gentler map, which pays at relative tolerances below about 1e-6.
    pub high_accuracy: bool,
}

impl Ball {
    /// Integrates `f`. The goal's least evaluations are not used.
    ///
    /// ```
    /// use quadode::quad::cubature::Goal;
    /// use quadode::quad::cubature::ball::{Ball, Coordinates, Singularity};
    ///
    /// let disc = Ball {
    ///     dimensions: 2,
    ///     radius: 1.0,
    ///     coordinates: Coordinates::Depth,
    ///     singularity: Singularity::Surface,
    ///     high_accuracy: true,
    /// };
    /// let integral = disc.integrate(|x| (x[0] * (2.0 - x[0])).powf(-0.9), &Goal::relative(1e-10))?;
    /// assert!((integral.value - 10.0 * std::f64::consts::PI).abs() < 1e-8);
    /// # Ok::<(), quadode::quad::cubature::CubatureError>(())
    /// ```
    pub fn integrate(
        &self,
        mut f: impl FnMut(&[f64]) -> f64,
        goal: &Goal,
    ) -> Result<Estimate, CubatureError> {
        self.run(&mut |x| f(x), goal)
    }

    /// [`Self::integrate`], for a function that may overwrite its argument.
    pub(crate) fn run(
        &self,
        f: &mut dyn FnMut(&mut [f64]) -> f64,
        goal: &Goal,
    ) -> Result<Estimate, CubatureError> {
        ensure(
            (2..=MAX_DIMENSIONS).contains(&self.dimensions),
            "there must be from 2 to 4 dimensions",
        )?;
        ensure(
            self.radius >= 0.0 && self.radius.is_finite(),
            "the radius must be finite and not negative",
        )?;
        // The volume of a smaller ball is far below the smallest `f64`.
        if self.radius < TINY {
            return Ok(Estimate::default());
        }
        Mesh::new(*self, f).converge(goal)
    }

    /// The map for a first mesh of spacing 1. The constants come from a search for few evaluations
    /// over the singular integrands in `tests/cubature/ball_problems.rs`.
    fn map(&self) -> RadialMap {
        let (slope, growth, pull) = match (self.singularity, self.high_accuracy) {
            (Singularity::Surface, false) => (0.67, 0.36, 0.0),
            (Singularity::Surface, true) => (0.45, 0.26, 0.0),
            (Singularity::Centre, false) => (0.7, 0.17, 7.0),
            (Singularity::Centre, true) => (1.0, 0.16, 14.0),
        };
        // Points are cheaper in fewer dimensions.
        let fineness = [1.6, 1.25, 1.0][self.dimensions - 2];
        RadialMap {
            slope,
            growth,
            pull,
        }
        .refined(fineness)
    }

    fn least_depth(&self) -> f64 {
        match self.coordinates {
            Coordinates::Depth => TINY.max(2.0 * f64::MIN_POSITIVE / self.radius),
            _ => LEAST_ROUNDED_DEPTH,
        }
    }

    /// The area of the unit sphere.
    fn surface(&self) -> f64 {
        [TAU, 2.0 * TAU, TAU * PI][self.dimensions - 2]
    }

    /// Scales an integral over the unit ball.
    fn scale(&self, integral: f64) -> f64 {
        (0..self.dimensions).fold(integral, |integral, _| integral * self.radius)
    }
}

/// A point of the mesh with no negative component, in units of the spacing.
type Index = [u32; MAX_DIMENSIONS];

/// The trapezoidal sums so far. They are for the unit ball, and leave out the volume of a cell.
struct Mesh<'a> {
    ball: Ball,
    map: RadialMap,
    f: &'a mut dyn FnMut(&mut [f64]) -> f64,
    /// The spacing is 1 / `density`.
    density: u32,
    /// Band k holds the radii from k to k + 1, and there are `reach` of them.
    bands: [Band; MAX_BANDS],
    reach: usize,
    /// The sums over the points with each pattern of odd components. The first is the last mesh.
    by_parity: [Sum; 1 << MAX_DIMENSIONS],
    /// The sum over the mesh before the last.
    coarsest: Sum,
    magnitude: f64,
    /// The least radius that is used, the least that was, and what lies within it at most.
    least_radius: f64,
    innermost: (f64, f64),
    has_hole: bool,
    evaluations: usize,
}

impl<'a> Mesh<'a> {
    fn new(ball: Ball, f: &'a mut dyn FnMut(&mut [f64]) -> f64) -> Self {
        let least_radius = TINY.powf(1.0 / ball.dimensions as f64);
        Self {
            ball,
            map: ball.map(),
            f,
            density: 1,
            bands: [Band::default(); MAX_BANDS],
            reach: 0,
            by_parity: Default::default(),
            coarsest: Sum::default(),
            magnitude: 0.0,
            least_radius: least_radius / ball.radius.clamp(least_radius.sqrt(), 1.0),
            innermost: (1.0, 0.0),
            has_hole: false,
            evaluations: 0,
        }
    }

    fn converge(&mut self, goal: &Goal) -> Result<Estimate, CubatureError> {
        loop {
            while self.should_extend(goal) {
                self.reach += 1;
                self.sample(self.reach - 1, true)?;
            }
            let scale = |error: f64| self.ball.scale(error);
            let (discretisation, tail) = (scale(self.discretisation_error()), scale(self.tail()));
            let (roundoff, hole) = (self.roundoff(), scale(self.hole()));
            let estimate = Estimate {
                value: self.value(),
                error: discretisation.max(roundoff) + tail + hole,
                evaluations: self.evaluations,
            };
            if !(estimate.value.is_finite() && estimate.error.is_finite()) {
                return Err(CubatureError::NotFinite(vec![0.0; self.ball.dimensions]));
            }
            let tolerance = goal.tolerance(estimate.value);
            if estimate.error <= tolerance {
                return Ok(estimate);
            }
            let unreachable = tail + hole;
            if discretisation <= roundoff.max(unreachable) && roundoff + unreachable > tolerance {
                return Err(match unreachable > BOUNDED_TAIL * roundoff {
                    true => CubatureError::Singular(estimate),
                    false => CubatureError::Roundoff(estimate),
                });
            }
            if self.evaluations > goal.max_evaluations >> self.ball.dimensions {
                return Err(CubatureError::EvaluationLimit(estimate));
            }
            self.halve()?;
        }
    }

    fn cell(&self) -> f64 {
        f64::from(self.density).powi(-(self.ball.dimensions as i32))
    }

    fn total(&self) -> f64 {
        self.by_parity.iter().map(|sum| sum.total).sum()
    }

    fn value(&self) -> f64 {
        self.ball.scale(self.total() * self.cell())
    }

    fn roundoff(&self) -> f64 {
        self.ball.scale(ROUNDOFF * self.magnitude * self.cell())
    }

    fn edge_depth(&self) -> f64 {
        self.map.at(self.reach as f64).depth
    }

    fn should_extend(&self, goal: &Goal) -> bool {
        /// The mesh goes this close to the surface whatever the integrand seems to do.
        const SHALLOW: f64 = 1e-6;
        let depth = self.edge_depth();
        if depth <= self.ball.least_depth() || self.reach == MAX_BANDS {
            return false;
        }
        let negligible =
            || (TAIL_SHARE * goal.tolerance(self.value())).max(0.125 * self.roundoff());
        depth > SHALLOW || self.magnitude == 0.0 || self.ball.scale(self.tail()) > negligible()
    }

    /// An estimate of the integral of |f| beyond the mesh.
    fn tail(&self) -> f64 {
        let mut bands = self.bands[..self.reach]
            .iter()
            .rev()
            .filter(|band| !band.is_empty());
        // The first points that are left out stand for a little of the last band too.
        let edge = self.reach as f64 - EDGE_OVERLAP / f64::from(self.density);
        let depth = self.map.at(edge).depth.max(self.ball.least_depth());
        match (bands.next(), bands.next()) {
            (Some(outer), Some(inner)) => SAFETY * self.ball.surface() * outer.tail(inner, depth),
            _ => 0.0,
        }
    }

    /// The same for the points that were too near the centre to be used.
    fn hole(&self) -> f64 {
        if self.has_hole { self.innermost.1 } else { 0.0 }
    }

    /// The larger of two estimates, since either may be small by chance.
    fn discretisation_error(&self) -> f64 {
        let n = self.ball.dimensions;
        let classes = f64::from(1 << n);
        // The error is the sum of the Fourier transform over the 2n nearest whole frequencies. Sums
        // with alternating signs along some of the axes give it at frequency 1/2 along those.
        let alternating = |axes: usize| {
            let sign = |class: usize| 1.0 - 2.0 * f64::from((class & axes).count_ones() % 2);
            let terms = self.by_parity.iter().enumerate();
            terms
                .map(|(class, sum)| sign(class) * sum.total)
                .sum::<f64>()
                .abs()
        };

        // Together they are the change from the last mesh, but without its chance cancellations.
        let last: f64 = (1..1 << n).map(alternating).sum();
        let previous = classes * (self.by_parity[0].total - classes * self.coarsest.total).abs();
        let rate = ratio(last, previous, SLOWEST_RATE);
        let extrapolated = last * rate / (1.0 - rate);

        // The power law through frequencies 1/2, on the axes, and √n/2, on the diagonals, is
        // followed to frequency 1.
        let axial = (0..n).map(|axis| alternating(1 << axis)).sum::<f64>() / (2 * n) as f64;
        let diagonal = alternating((1 << n) - 1) / classes;
        let exponent = 2.0 / (n as f64).log2() - 1.0;
        let spectral = (2 * n) as f64 * diagonal * ratio(diagonal, axial, 1.0).powf(exponent);
        extrapolated.max(SAFETY * spectral) * self.cell()
    }

    fn halve(&mut self) -> Result<(), CubatureError> {
        self.density *= 2;
        self.coarsest = self.by_parity[0];
        let total = self.total();
        self.by_parity = Default::default();
        self.by_parity[0].add(total);
        (0..self.reach).try_for_each(|band| self.sample(band, false))
    }

    /// Evaluates the points of a band: all if it `is_new`, or else those not on the last mesh.
    fn sample(&mut self, band: usize, is_new: bool) -> Result<(), CubatureError> {
        let square = |k: usize| (k as u64 * u64::from(self.density)).pow(2);
        let squares = (square(band), square(band + 1));
        let last_axis = self.ball.dimensions - 1;
        shell(&mut Index::default(), last_axis, squares, &mut |index| {
            let is_old = !is_new && index.iter().all(|m| m % 2 == 0);
            if is_old {
                Ok(())
            } else {
                self.sample_reflections(band, index)
            }
        })
    }

    /// Evaluates a point with every choice of signs.
    fn sample_reflections(&mut self, band: usize, index: &Index) -> Result<(), CubatureError> {
        let n = self.ball.dimensions;
        let norm = index
            .iter()
            .map(|&m| f64::from(m).powi(2))
            .sum::<f64>()
            .sqrt();
        let r = norm / f64::from(self.density);
        let image = self.map.at(r);
        let is_central =
            self.ball.singularity == Singularity::Centre && image.radius < self.least_radius;
        self.has_hole |= is_central && r > 0.0;
        if is_central || image.depth < self.ball.least_depth() {
            return Ok(());
        }
        let stretch = if r > 0.0 {
            image.radius / r.max(TINY)
        } else {
            image.slope
        };
        let weight = image.slope * stretch.powi(n as i32 - 1);
        let first = self.coordinates(index, norm, image);
        let mask = |test: fn(u32) -> bool| (0..n).map(|j| usize::from(test(index[j])) << j).sum();
        let (zeros, parity): (usize, usize) = (mask(|m| m == 0), mask(|m| m % 2 == 1));
        let (mut sum, mut magnitude, mut count) = (0.0, 0.0, 0);
        for signs in (0..1 << n).filter(|signs| signs & zeros == 0) {
            let mut point = self.reflect(first, signs);
            let term = weight * (self.f)(&mut point[..n]);
            (sum, magnitude, count) = (sum + term, magnitude + term.abs(), count + 1);
            if !(self.magnitude + magnitude).is_finite() {
                return Err(CubatureError::NotFinite(
                    self.reflect(first, signs)[..n].to_vec(),
                ));
            }
        }
        self.evaluations += count;
        self.by_parity[parity].add(sum);
        if index.iter().all(|m| m % 4 == 0) {
            self.coarsest.add(sum);
        }
        self.magnitude += magnitude;
        let total_weight = weight * count as f64;
        self.bands[band].add(total_weight, magnitude, image.depth);
        if r > 0.0 && image.radius < self.innermost.0 {
            // This bounds the integral of ρ^-p within the point, unless p is within 1/|ln ρ| of n.
            let moment = magnitude * (image.radius.powi(n as i32) / total_weight);
            self.innermost = (
                image.radius,
                -self.ball.surface() * moment * image.radius.ln(),
            );
        }
        Ok(())
    }

    fn coordinates(&self, index: &Index, norm: f64, image: Image) -> [f64; MAX_DIMENSIONS] {
        let (n, m) = (self.ball.dimensions, index.map(f64::from));
        let mut point = [0.0; MAX_DIMENSIONS];
        point[0] = match self.ball.coordinates {
            Coordinates::Cartesian => {
                return m.map(|m| self.ball.radius * (image.radius * (m / norm.max(1.0))));
            }
            Coordinates::Polar => self.ball.radius * image.radius,
            Coordinates::Depth => self.ball.radius * image.depth,
        };
        let mut squares = m[0] * m[0];
        for j in 1..n {
            point[n - j] = squares.sqrt().atan2(m[j]);
            squares += m[j] * m[j];
        }
        point
    }

    /// The point with the Cartesian components in the bit set `signs` negated.
    fn reflect(&self, mut point: [f64; MAX_DIMENSIONS], signs: usize) -> [f64; MAX_DIMENSIONS] {
        let n = self.ball.dimensions;
        for j in (0..n).rev().filter(|j| signs >> j & 1 == 1) {
            match self.ball.coordinates {
                Coordinates::Cartesian => point[j] = -point[j],
                _ if j == 0 => point[n - 1] = TAU - point[n - 1],
                _ => point[n - j] = PI - point[n - j],
            }
        }
        point
    }
}

/// Visits every choice of `index[..=axis]` whose sum of squares is at least `least` and less than
/// `bound`.
fn shell<E>(
    index: &mut Index,
    axis: usize,
    (least, bound): (u64, u64),
    visit: &mut impl FnMut(&Index) -> Result<(), E>,
) -> Result<(), E> {
    let root_above = |square: u64| square.checked_sub(1).map_or(0, |below| below.isqrt() + 1);
    for m in if axis == 0 { root_above(least) } else { 0 }..root_above(bound) {
        index[axis] = m as u32;
        match axis {
            0 => visit(index)?,
            _ => shell(
                index,
                axis - 1,
                (least.saturating_sub(m * m), bound - m * m),
                visit,
            )?,
        }
    }
    Ok(())
}
