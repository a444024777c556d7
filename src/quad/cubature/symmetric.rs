//! Fully symmetric rules of degree 7 for a box, each with a rule of degree 5 on some of its points.
//!
//! The points form five orbits: the centre, an inner and an outer one on the axes, (a, a, 0, ...),
//! and a last that only the rule of degree 7 uses. In Genz and Malik's rule (J. Comput. Appl. Math.
//! 6, 1980) the last is the 2ⁿ corners. In many dimensions (a, a, a, 0, ...) is cheaper.

use super::words::carve;

const ORBITS: usize = 5;
/// Each function has a sum for each orbit, and two more for the pairs of points on one axis.
const SUMS: usize = ORBITS + 2;
/// Squares of the generators, on [-1, 1]ⁿ.
const INNER_SQUARED: f64 = 9.0 / 70.0;
const OUTER_SQUARED: f64 = 9.0 / 10.0;
/// √(9/19).
const CORNER: f64 = 0.688_247_201_611_685_3;
static CORNER_ENDS: [f64; 2] = [-CORNER, CORNER];
/// A fourth difference below this fraction of the values in it is only rounding error.
const NOISE: f64 = 4.0 * f64::EPSILON;

/// Up to this many dimensions the corners cost at most 6% more points than the triples.
const FEW_DIMENSIONS: usize = 10;
/// More points than could ever be evaluated.
const MAX_POINTS: f64 = 1e18;

/// As a number of dimensions known at compile time: none is.
pub(super) const ANY: usize = 0;

/// One or more functions that are evaluated together.
pub(crate) trait Integrands {
    /// Whether there is always exactly one.
    const IS_SINGLE: bool;

    fn count(&self) -> usize;
    /// Adds each function's value at `point`, which may be overwritten, to its sum.
    fn add(&mut self, point: &mut [f64], sums: &mut [f64]);
}

/// One function.
pub(crate) struct Single<F>(pub F);

impl<F: FnMut(&mut [f64]) -> f64> Integrands for Single<F> {
    const IS_SINGLE: bool = true;

    #[inline(always)]
    fn count(&self) -> usize {
        1
    }

    #[inline(always)]
    fn add(&mut self, point: &mut [f64], sums: &mut [f64]) {
        sums[0] += (self.0)(point);
    }
}

/// A procedure that fills `values`.
pub(crate) struct Several<'a, F> {
    pub evaluate: F,
    pub values: &'a mut [f64],
}

impl<F: FnMut(&mut [f64], &mut [f64])> Integrands for Several<'_, F> {
    const IS_SINGLE: bool = false;

    fn count(&self) -> usize {
        self.values.len()
    }

    #[inline]
    fn add(&mut self, point: &mut [f64], sums: &mut [f64]) {
        (self.evaluate)(point, self.values);
        for (sum, value) in sums.iter_mut().zip(&*self.values) {
            *sum += value;
        }
    }
}

/// The orbit that raises the degree from 5 to 7.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LastOrbit {
    Corners,
    /// Only for more than [`FEW_DIMENSIONS`].
    Triples,
}

impl LastOrbit {
    /// The corners, until they are far more than the triples.
    pub fn suiting(dimensions: usize) -> Self {
        if dimensions <= FEW_DIMENSIONS {
            Self::Corners
        } else {
            Self::Triples
        }
    }
}

/// A pair of rules. The weights are for a box of volume 1.
#[derive(Clone, Copy)]
pub(crate) struct Rule {
    dimensions: usize,
    last: LastOrbit,
    /// The number of points, saturating at [`MAX_POINTS`].
    pub points: usize,
    inner: f64,
    outer: f64,
    /// (`inner` / `outer`)², which cancels the second derivative in a fourth difference.
    ratio: f64,
    /// The generator of the pairs, and of the triples.
    diagonal: f64,
    seventh: [f64; ORBITS],
    fifth: [f64; ORBITS],
}

impl Rule {
    pub fn new(dimensions: usize, last: LastOrbit) -> Self {
        let n = dimensions as f64;
        let last_size = match last {
            LastOrbit::Corners => (1u64 << dimensions) as f64,
            LastOrbit::Triples => 4.0 * n * (n - 1.0) * (n - 2.0) / 3.0,
        };
        let sizes = [2.0 * n, 2.0 * n, 2.0 * n * (n - 1.0), last_size];
        let (outer_squared, diagonal_squared, seventh, fifth) = match last {
            LastOrbit::Corners => corner_weights(n, last_size),
            LastOrbit::Triples => triple_weights(n),
        };
        let with_centre = |[a, b, c, d]: [f64; 4]| {
            let others = a * sizes[0] + b * sizes[1] + c * sizes[2] + d * sizes[3];
            [1.0 - others, a, b, c, d]
        };
        Self {
            dimensions,
            last,
            points: (1.0 + sizes.iter().sum::<f64>()).min(MAX_POINTS) as usize,
            inner: INNER_SQUARED.sqrt(),
            outer: outer_squared.sqrt(),
            ratio: INNER_SQUARED / outer_squared,
            diagonal: diagonal_squared.sqrt(),
            seventh: with_centre(seventh),
            fifth: with_centre(fifth),
        }
    }
}

/// The squares of the outer and diagonal generators, then both rules' weights off the centre.
type Weights = (f64, f64, [f64; 4], [f64; 4]);

fn corner_weights(n: f64, corners: f64) -> Weights {
    let seventh = [2940.0, 1820.0 - 400.0 * n, 200.0, 6859.0 / corners].map(|w| w / 19683.0);
    let fifth = [735.0, 265.0 - 100.0 * n, 50.0, 0.0].map(|w| w / 1458.0);
    (OUTER_SQUARED, OUTER_SQUARED, seventh, fifth)
}

/// Solves the moment equations. Those for x²y²z², x²y² and x⁴y² fix the weights of the triples and
/// pairs, and a² = 3/5. The orbits on the axes then supply what is missing from x², x⁴ and x⁶.
fn triple_weights(n: f64) -> Weights {
    const A2: f64 = 0.6;
    let triple = 1.0 / (27.0 * 8.0 * A2 * A2 * A2);
    let lone_pair = 1.0 / (9.0 * 4.0 * A2 * A2);
    let pair = lone_pair - 2.0 * (n - 2.0) * triple;
    let missing = |pair: f64, triple: f64| {
        let off_axis = 4.0 * (n - 1.0) * (pair + (n - 2.0) * triple);
        [1, 2, 3].map(|k| 1.0 / f64::from(2 * k + 1) - off_axis * A2.powi(k))
    };
    let [m2, m4, m6] = missing(pair, triple);
    let (inner, outer) = (
        INNER_SQUARED,
        (m6 - INNER_SQUARED * m4) / (m4 - INNER_SQUARED * m2),
    );
    let weights = |pair: f64, triple: f64| {
        let [m2, m4, _] = missing(pair, triple);
        let on_axis = |own: f64, other: f64| (m4 - other * m2) / (2.0 * own * (own - other));
        [on_axis(inner, outer), on_axis(outer, inner), pair, triple]
    };
    (outer, A2, weights(pair, triple), weights(lone_pair, 0.0))
}

/// Applies a rule to one cell after another.
pub(super) struct Sampler<'a, F> {
    pub rule: Rule,
    pub integrands: F,
    /// The cell.
    pub centre: &'a mut [f64],
    pub half_widths: &'a mut [f64],
    /// For each axis, the sum of the absolute fourth differences so far.
    pub differences: &'a mut [f64],
    point: &'a mut [f64],
    corner: &'a mut [f64],
    sums: &'a mut [f64],
}

impl<'a, F: Integrands> Sampler<'a, F> {
    /// The lengths of the parts of the scratch space.
    pub fn layout(n: usize, functions: usize) -> [usize; 6] {
        [n, n, n, n, n, SUMS.saturating_mul(functions)]
    }

    pub fn new(rule: Rule, integrands: F, scratch: &'a mut [f64]) -> Self {
        let layout = Self::layout(rule.dimensions, integrands.count());
        let [centre, half_widths, differences, point, corner, sums] = carve(scratch, layout);
        Self {
            rule,
            integrands,
            centre,
            half_widths,
            differences,
            point,
            corner,
            sums,
        }
    }

    /// Adds the cell's integrals to `values`, and their error estimates to `errors`. `N` is [`ANY`],
    /// or for a single function may be the number of dimensions: a point then costs a few moves.
    #[inline(always)]
    pub fn apply<const N: usize>(&mut self, values: &mut [f64], errors: &mut [f64]) {
        let (rule, integrands) = (&self.rule, &mut self.integrands);
        if N == ANY {
            self.sums.fill(0.0);
            let mut cell = Cell {
                centre: self.centre,
                half_widths: self.half_widths,
                corner: self.corner,
                probe: Probe(integrands, self.point),
            };
            cell.sum_orbits(rule, self.sums, self.differences);
            cell.weigh(rule, self.sums, values, errors);
        } else {
            // Local copies need no pointers to be reloaded after each call.
            let centre: [f64; N] = std::array::from_fn(|axis| self.centre[axis]);
            let mut cell = Cell {
                centre: &centre,
                half_widths: &self.half_widths[..N],
                corner: &mut [0.0; N],
                probe: Probe(integrands, &mut [0.0; N]),
            };
            let mut sums = [0.0; SUMS];
            cell.sum_orbits(rule, &mut sums, &mut self.differences[..N]);
            cell.weigh(rule, &sums, values, errors);
        }
    }
}

/// A cell, with scratch space for visiting its points.
struct Cell<'a, F> {
    centre: &'a [f64],
    half_widths: &'a [f64],
    corner: &'a mut [f64],
    probe: Probe<'a, F>,
}

impl<F: Integrands> Cell<'_, F> {
    #[inline(always)]
    fn weigh(&self, rule: &Rule, sums: &[f64], values: &mut [f64], errors: &mut [f64]) {
        let volume: f64 = self.half_widths.iter().map(|half| 2.0 * half).product();
        let functions = self.probe.0.count();
        for k in 0..functions {
            let (mut seventh, mut fifth) = (0.0, 0.0);
            for orbit in 0..ORBITS {
                let sum = sums[orbit * functions + k];
                seventh += rule.seventh[orbit] * sum;
                fifth += rule.fifth[orbit] * sum;
            }
            values[k] += volume * seventh;
            errors[k] += (volume * (seventh - fifth)).abs();
        }
    }

    #[inline(always)]
    fn sum_orbits(&mut self, rule: &Rule, sums: &mut [f64], differences: &mut [f64]) {
        let (centre, functions) = (self.centre, self.probe.0.count());
        let [middle, inner, outer, pairs, last, near, far] = carve(sums, [functions; SUMS]);
        self.probe.add(centre, [], middle);
        for (axis, roughness) in differences.iter_mut().enumerate() {
            self.probe
                .add_two(centre, self.ends(axis, rule.inner), near);
            self.probe.add_two(centre, self.ends(axis, rule.outer), far);
            for k in 0..functions {
                let (near, far) = (std::mem::take(&mut near[k]), std::mem::take(&mut far[k]));
                let twice = 2.0 * middle[k];
                let difference = (near - twice - rule.ratio * (far - twice)).abs();
                if difference > NOISE * (near.abs() + twice.abs()) {
                    *roughness += difference;
                }
                inner[k] += near;
                outer[k] += far;
            }
        }
        for j in 1..centre.len() {
            let second = self.ends(j, rule.diagonal);
            for i in 0..j {
                let first = self.ends(i, rule.diagonal);
                self.probe.add_four(centre, first, second, pairs);
            }
        }
        match rule.last {
            LastOrbit::Triples if centre.len() > FEW_DIMENSIONS => {
                self.add_triples(rule.diagonal, last)
            }
            _ => self.add_corners(last),
        }
    }

    /// The places that lie `generator` half-widths either way along `axis`.
    #[inline(always)]
    fn ends(&self, axis: usize, generator: f64) -> [Move; 2] {
        let (centre, step) = (self.centre[axis], generator * self.half_widths[axis]);
        [(axis, centre - step), (axis, centre + step)]
    }

    #[inline(always)]
    fn add_corners(&mut self, sums: &mut [f64]) {
        let (n, first) = (self.centre.len(), self.ends(0, CORNER));
        if n == 1 {
            return self.probe.add_two(self.centre, first, sums);
        }
        let second = self.ends(1, CORNER);
        for signs in 0..1usize << (n - 2) {
            for axis in 2..n {
                let generator = CORNER_ENDS[signs >> (axis - 2) & 1];
                self.corner[axis] = self.centre[axis] + generator * self.half_widths[axis];
            }
            self.probe.add_four(self.corner, first, second, sums);
        }
    }

    #[inline(always)]
    fn add_triples(&mut self, generator: f64, sums: &mut [f64]) {
        for k in 2..self.centre.len() {
            self.corner.copy_from_slice(self.centre);
            for (_, place) in self.ends(k, generator) {
                self.corner[k] = place;
                for (i, j) in (1..k).flat_map(|j| (0..j).map(move |i| (i, j))) {
                    let (first, second) = (self.ends(i, generator), self.ends(j, generator));
                    self.probe.add_four(self.corner, first, second, sums);
                }
            }
        }
    }
}

/// An axis, and a place along it.
type Move = (usize, f64);

/// The integrands and their argument, which is written afresh in case they overwrote the last.
struct Probe<'a, F>(&'a mut F, &'a mut [f64]);

impl<F: Integrands> Probe<'_, F> {
    #[inline(always)]
    fn add<const K: usize>(&mut self, base: &[f64], moves: [Move; K], sums: &mut [f64]) {
        let Self(integrands, point) = self;
        point.copy_from_slice(base);
        for (axis, place) in moves {
            point[axis] = place;
        }
        integrands.add(point, sums);
    }

    #[inline(always)]
    fn add_two(&mut self, base: &[f64], [low, high]: [Move; 2], sums: &mut [f64]) {
        self.add(base, [low], sums);
        self.add(base, [high], sums);
    }

    #[inline(always)]
    fn add_four(&mut self, base: &[f64], a: [Move; 2], b: [Move; 2], sums: &mut [f64]) {
        self.add(base, [a[0], b[0]], sums);
        self.add(base, [a[1], b[0]], sums);
        self.add(base, [a[0], b[1]], sums);
        self.add(base, [a[1], b[1]], sums);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The rule's error, and its estimate, for a monomial in the last few variables on [0, 1]ⁿ.
    fn errors(rule: Rule, powers: &[i32]) -> (f64, f64) {
        let mut calls = 0;
        let monomial = Single(|x: &mut [f64]| {
            calls += 1;
            let factors = x.iter().rev().zip(powers);
            factors.map(|(x, &power)| x.powi(power)).product()
        });
        let mut zeros = [0.0; 256];
        let mut sampler = Sampler::new(rule, monomial, &mut zeros);
        sampler.centre.fill(0.5);
        sampler.half_widths.fill(0.5);
        let (mut value, mut estimate) = ([0.0], [0.0]);
        sampler.apply::<ANY>(&mut value, &mut estimate);
        assert_eq!(calls, rule.points);
        let exact: f64 = powers.iter().map(|&p| 1.0 / f64::from(p + 1)).product();
        ((value[0] - exact).abs(), estimate[0])
    }

    #[test]
    fn a_fixed_number_of_dimensions_changes_nothing() {
        let f = |x: &mut [f64]| (x[0] + 2.0 * x[1] * x[2] - x[3] * x[4].powi(3)).cos();
        let mut zeros = [0.0; 64];
        let mut sampler = Sampler::new(Rule::new(5, LastOrbit::Corners), Single(f), &mut zeros);
        sampler.centre.copy_from_slice(&[0.1, 0.2, 0.3, 0.4, 0.5]);
        sampler
            .half_widths
            .copy_from_slice(&[0.9, -0.8, 0.7, 0.6, 0.5]);
        let (mut values, mut errors) = ([0.0; 2], [0.0; 2]);
        sampler.apply::<ANY>(&mut values[..1], &mut errors[..1]);
        sampler.apply::<5>(&mut values[1..], &mut errors[1..]);
        assert_eq!((values[0], errors[0]), (values[1], errors[1]));
    }

    /// Every way to write `degree` as at most `parts` powers, none above `largest`.
    fn partitions(degree: i32, parts: usize, largest: i32) -> Vec<Vec<i32>> {
        if degree == 0 || parts == 0 {
            return vec![Vec::new(); usize::from(degree == 0)];
        }
        let starting = |first: i32| {
            let rests = partitions(degree - first, parts - 1, first).into_iter();
            rests.map(move |rest| [vec![first], rest].concat())
        };
        (1..=largest.min(degree)).flat_map(starting).collect()
    }

    #[test]
    fn the_rules_have_degrees_seven_and_five() {
        let corners = [1, 2, 3, 4, 5, 8, 9, 13].map(|n| Rule::new(n, LastOrbit::Corners));
        let triples = [11, 12, 17, 20].map(|n| Rule::new(n, LastOrbit::Triples));
        for rule in corners.into_iter().chain(triples) {
            let n = rule.dimensions;
            for degree in 0..=7 {
                for powers in partitions(degree, n, degree) {
                    let (error, estimate) = errors(rule, &powers);
                    assert!(error < 1e-11, "{n} {powers:?} {error}");
                    assert!(degree > 5 || estimate < 1e-11, "{n} {powers:?} {estimate}");
                }
            }
            assert!(errors(rule, &[6]).1 > 1e-6 && errors(rule, &[8]).0 > 1e-7);
        }
    }

    #[test]
    fn the_rules_have_their_numbers_of_points() {
        for n in 7..20 {
            let points = |last| Rule::new(n, last).points;
            assert_eq!(points(LastOrbit::Corners), (1 << n) + 2 * n * n + 2 * n + 1);
            assert_eq!(
                points(LastOrbit::Triples),
                1 + n * (4 * n * n - 6 * n + 14) / 3
            );
            let least = points(LastOrbit::Corners).min(points(LastOrbit::Triples));
            assert!(100 * points(LastOrbit::suiting(n)) <= 106 * least);
        }
    }
}
