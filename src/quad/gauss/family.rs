//! The six families, each as a change of variable in the rule of a beta distribution.

use super::output::{Output, decay};
use super::zeros::{Beta, Zero};
use super::{Error, Weights, ensure};
use crate::quad::scaled::Scaled;

/// Laguerre's weight function is the limit of a beta distribution as `b` grows, with `x = bt`. At
/// this `b`, 2²⁰⁰, the difference is far below rounding and the scaling is exact.
const LAGUERRE_LIMIT: f64 = (1u128 << 100) as f64 * (1u128 << 100) as f64;

/// A weight function and its range. Exponents must exceed -1.
///
/// Nodes ascend, except on a range that runs from `a` down to -∞, where they descend.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)] // Each variant's formula defines its fields.
pub enum Family {
    /// 1 on `[a, b]`.
    Legendre { a: f64, b: f64 },
    /// `(b - x)^c (x - a)^d` on `[a, b]`.
    Jacobi { a: f64, b: f64, c: f64, d: f64 },
    /// `|x - (a + b)/2|^c` on `[a, b]`.
    Exponential { a: f64, b: f64, c: f64 },
    /// `|x - a|^c exp(-bx)`, from `a` to the infinity with the sign of `b`.
    Laguerre { a: f64, b: f64, c: f64 },
    /// `|x - a|^c exp(-b (x - a)²)` on the whole line.
    Hermite { a: f64, b: f64, c: f64 },
    /// `|x - a|^c / |x + b|^d` with `d > c + 1`, from `a` to the infinity with the sign of `a + b`.
    /// The rule is exact for polynomials in `1 / (x + b)`.
    Rational { a: f64, b: f64, c: f64, d: f64 },
}

impl Family {
    /// Fills `nodes` and `weights` with the rule of that many points, in O(n²) time and O(n) memory.
    /// After an error they are zero, unless it says that the rule is complete.
    ///
    /// # Panics
    /// If the two slices differ in length.
    pub fn rule(self, kind: Weights, nodes: &mut [f64], weights: &mut [f64]) -> Result<(), Error> {
        let mut output = Output::new(nodes, weights);
        let outcome = self.check().and_then(|()| self.fill(kind, &mut output));
        output.finish(outcome)
    }

    /// Checks the parameters' constraints.
    pub(crate) fn check(self) -> Result<(), Error> {
        let [a, b, c, d] = match self {
            Self::Legendre { a, b } => [a, b, 0.0, 0.0],
            Self::Exponential { a, b, c }
            | Self::Laguerre { a, b, c }
            | Self::Hermite { a, b, c } => [a, b, c, 0.0],
            Self::Jacobi { a, b, c, d } | Self::Rational { a, b, c, d } => [a, b, c, d],
        };
        let is_finite = [a, b, c, d].iter().all(|value| value.is_finite());
        ensure(is_finite, "the parameters must be finite")?;
        ensure(c > -1.0, "C must exceed -1")?;
        ensure(d > -1.0, "D must exceed -1")?;
        match self {
            Self::Laguerre { .. } => ensure(b != 0.0, "B must not be zero"),
            Self::Hermite { .. } => ensure(b > 0.0, "B must be positive"),
            Self::Rational { .. } => {
                ensure(a != -b, "A + B must not be zero")?;
                ensure((a + b).is_finite(), "A + B must not overflow")?;
                ensure(d > c + 1.0, "D must exceed C + 1")
            }
            _ => ensure(a < b, "A must be less than B"),
        }
    }

    fn fill(self, kind: Weights, output: &mut Output) -> Result<(), Error> {
        match self {
            Self::Legendre { a, b } => symmetric(a, b, 0.0, 0.0, Weights::Normal, output),
            Self::Exponential { a, b, c } => symmetric(a, b, c, 0.0, kind, output),
            Self::Jacobi { a, b, c, d } if c == d => symmetric(a, b, 0.0, c, kind, output),
            Self::Jacobi { a, b, c, d } => jacobi(a, b, c, d, kind, output),
            Self::Laguerre { a, b, c } => laguerre(a, b, c, kind, output),
            Self::Hermite { a, b, c } => hermite(a, b, c, kind, output),
            Self::Rational { a, b, c, d } => rational(a, b, c, d, kind, output),
        }
    }
}

impl Beta {
    /// Visits each zero with its weight in the caller's variable.
    #[inline(always)]
    fn for_each_node(
        self,
        degree: usize,
        scaling: Scaling,
        mut visit: impl FnMut(&Zero, Scaled),
    ) -> Result<(), Error> {
        let factor = self.mass() * scaling.factor();
        self.for_each_zero(degree, &mut |zero| {
            let weight = match scaling.kind {
                Weights::Normal => zero.weight * factor,
                Weights::Adjusted => zero.weight * factor / self.at(zero),
            };
            visit(zero, weight);
        })
    }
}

/// How the caller's weight function differs from the standard one.
#[derive(Clone, Copy)]
struct Scaling {
    kind: Weights,
    /// The factor on the variable.
    length: Scaled,
    /// The factor on the weight function.
    height: Scaled,
}

impl Scaling {
    fn factor(self) -> Scaled {
        match self.kind {
            Weights::Normal => self.length * self.height,
            Weights::Adjusted => self.length,
        }
    }
}

/// Half of `b - a`, which cannot overflow.
fn half_width(a: f64, b: f64) -> Result<f64, Error> {
    let half = 0.5 * b - 0.5 * a;
    ensure(half > 0.0, "B - A must not underflow").map(|()| half)
}

fn jacobi(a: f64, b: f64, c: f64, d: f64, kind: Weights, out: &mut Output) -> Result<(), Error> {
    let (standard, half) = (Beta::new(d + 1.0, c + 1.0)?, half_width(a, b)?);
    let width_to = |exponent| Scaled::power(half, exponent) * Scaled::power(2.0, exponent);
    let scaling = Scaling {
        kind,
        length: Scaled::from(half) * 2.0,
        height: width_to(c) * width_to(d),
    };
    standard.for_each_node(out.len(), scaling, |zero, weight| {
        let node = match zero.distances {
            [t, rest] if t <= rest => a + half * (2.0 * t),
            [_, rest] => b - half * (2.0 * rest),
        };
        out.set(zero.index, node, weight);
    })
}

fn laguerre(a: f64, b: f64, c: f64, kind: Weights, out: &mut Output) -> Result<(), Error> {
    let standard = Beta::new(c + 1.0, LAGUERRE_LIMIT)?;
    // The exponent is rounded as it is in the mass, so that the powers of the limit cancel.
    let limit_to_c = Scaled::power(LAGUERRE_LIMIT, c + 1.0) / LAGUERRE_LIMIT;
    let scaling = Scaling {
        kind,
        length: Scaled::from(LAGUERRE_LIMIT) / b.abs(),
        height: limit_to_c * Scaled::power(b.abs(), -c) * decay(a, b),
    };
    standard.for_each_node(out.len(), scaling, |zero, weight| {
        let node = a + zero.distances[0] * LAGUERRE_LIMIT / b;
        out.set(zero.index, node, weight);
    })
}

/// `t = (x - a) / (x + b)`.
fn rational(a: f64, b: f64, c: f64, d: f64, kind: Weights, out: &mut Output) -> Result<(), Error> {
    // d - c - 1, in the order whose first step is exact when the terms cancel.
    let excess = match c {
        ..-0.5 => d - (c + 1.0),
        ..1.0 => (d - 1.0) - c,
        _ => (d - c) - 1.0,
    };
    let (standard, scale) = (Beta::new(c + 1.0, excess)?, a + b);
    let scaling = Scaling {
        kind,
        length: scale.abs().into(),
        height: Scaled::power(scale.abs(), c - d),
    };
    standard.for_each_node(out.len(), scaling, |zero, weight| {
        let [t, rest] = zero.distances;
        let weight = match kind {
            Weights::Normal => weight,
            Weights::Adjusted => weight / rest / rest,
        };
        out.set(zero.index, a + scale * (t / rest), weight);
    })
}

/// `|x - centre|^c ((b - x)(x - a))^e` on `[a, b]`.
fn symmetric(a: f64, b: f64, c: f64, e: f64, kind: Weights, out: &mut Output) -> Result<(), Error> {
    let (centre, half) = (0.5 * a + 0.5 * b, half_width(a, b)?);
    let even = Even {
        standard: Beta::new(0.5 * (c + 1.0), e + 1.0)?,
        centre,
        unit: half,
        c,
    };
    let scaling = Scaling {
        kind,
        length: half.into(),
        height: Scaled::power(half, c) * Scaled::power(half, 2.0 * e),
    };
    even.fill(scaling, out, |root, rest| {
        if root < 0.5 {
            return [centre - half * root, centre + half * root];
        }
        let margin = half * (rest / (1.0 + root));
        [a + margin, b - margin]
    })
}

fn hermite(a: f64, b: f64, c: f64, kind: Weights, out: &mut Output) -> Result<(), Error> {
    let (root_limit, shape) = (LAGUERRE_LIMIT.sqrt(), 0.5 * (c + 1.0));
    let even = Even {
        standard: Beta::new(shape, LAGUERRE_LIMIT)?,
        centre: a,
        unit: b.sqrt().recip(),
        c,
    };
    let length = root_limit / b.sqrt();
    let limit_to_half_c = Scaled::power(LAGUERRE_LIMIT, shape) / root_limit;
    let scaling = Scaling {
        kind,
        length: length.into(),
        height: limit_to_half_c * Scaled::power(b, -0.5 * c),
    };
    even.fill(scaling, out, |root, _| {
        [a - length * root, a + length * root]
    })
}

/// A weight function that is even about `centre`, where it behaves as `|x - centre|^c`. Its rule
/// comes from one of half the size, in the square of the distance.
struct Even {
    standard: Beta,
    centre: f64,
    /// The distance over which the weight function varies.
    unit: f64,
    c: f64,
}

impl Even {
    /// `pair` gives the two nodes from `√t` and `1 - t`.
    #[inline(always)]
    fn fill(
        &self,
        scaling: Scaling,
        out: &mut Output,
        pair: impl Fn(f64, f64) -> [f64; 2],
    ) -> Result<(), Error> {
        let (pairs, is_odd) = (out.len() / 2, out.len() % 2 == 1);
        let Beta { a, b } = self.standard;
        let mass = self.standard.mass() * scaling.factor() * 0.5;
        // A central node multiplies the weight function of the others by t.
        let (shape, mass) = match is_odd {
            true => (Beta { a: a + 1.0, b }, mass * (a / (a + b))),
            false => (Beta { a, b }, mass),
        };
        shape.for_each_zero(pairs, &mut |zero| {
            let [t, rest] = zero.distances;
            let (root, mut weight) = (t.sqrt(), zero.weight * mass);
            if is_odd {
                weight = weight / t;
            }
            if scaling.kind == Weights::Adjusted {
                weight = weight / self.standard.at(zero) / root;
            }
            let [left, right] = pair(root, rest);
            out.set(pairs - 1 - zero.index, left, weight);
            out.set(out.len() - pairs + zero.index, right, weight);
        })?;
        if is_odd {
            self.fill_centre(scaling, out)?;
        }
        Ok(())
    }

    fn fill_centre(&self, scaling: Scaling, out: &mut Output) -> Result<(), Error> {
        let (Beta { a, b }, middle) = (self.standard, out.len() / 2);
        let mut weight = self.standard.mass() * scaling.length * scaling.height;
        for k in (0..middle).map(|k| k as f64) {
            weight = weight * ((k + 1.0) / (k + 1.0 + a) * ((k + b) / (k + a + b)));
        }
        match scaling.kind {
            Weights::Normal => out.set(middle, self.centre, weight),
            Weights::Adjusted if self.c == 0.0 => {
                out.set(middle, self.centre, weight / scaling.height);
            }
            Weights::Adjusted => {
                let nudge = f64::EPSILON * self.unit.max(self.centre.abs());
                let node = self.centre + nudge.max(f64::MIN_POSITIVE);
                let height = Scaled::power(node - self.centre, self.c);
                out.set(middle, node, weight / height);
                return Err(Error::CentralNodeMoved);
            }
        }
        Ok(())
    }
}
