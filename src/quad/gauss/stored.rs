//! The rules that are kept in tables, correctly rounded.

use super::output::{Output, decay};
use super::{Error, Family, Weights, ensure};
use crate::quad::scaled::Scaled;
use crate::quad::tables::gauss::{self, SIZES};

const LARGEST: usize = SIZES[SIZES.len() - 1];
/// The number of terms that are formed before any is added.
const BLOCK: usize = 4;

/// For each number of points, the start and size of the largest stored rule that has no more.
const PLACES: [(usize, usize); LARGEST + 1] = {
    let mut places = [(0, 0); LARGEST + 1];
    let (mut points, mut next) = (1, 0);
    while points <= LARGEST {
        let (start, size) = places[points - 1];
        places[points] = (start, size);
        if points == SIZES[next] {
            places[points] = (start + size, points);
            next += 1;
        }
        points += 1;
    }
    places
};

/// A kind of stored rule, with the meaning of its parameters `a` and `b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Formula {
    /// For polynomials, from `a` to `b`, which may come in either order.
    Legendre,
    /// For powers of `1 / (x + b)` from the second up, between `a` and the infinity with the sign
    /// of `a + b`.
    Rational,
    /// For polynomials times `exp(-bx)`, between `a` and the infinity with the sign of `b`.
    Laguerre,
    /// For polynomials times `exp(-b (x - a)²)`, on the whole line.
    Hermite,
}

/// A stored rule, moved to its range.
#[derive(Clone, Copy, Debug)]
pub struct Stored {
    formula: Formula,
    b: f64,
    /// Where the rule starts in its table.
    start: usize,
    /// The nodes and adjusted weights of the standard rule.
    points: &'static [[f64; 2]],
    origin: f64,
    stretch: f64,
}

impl Stored {
    /// The numbers of points for which there are rules.
    pub const SIZES: &[usize] = &SIZES;

    /// The largest rule of at most `points` points.
    #[inline(always)]
    pub fn new(formula: Formula, a: f64, b: f64, points: usize) -> Result<Self, Error> {
        ensure(a.is_finite() && b.is_finite(), "both must be finite")?;
        let (table, origin, stretch) = match formula {
            Formula::Legendre => (&gauss::LEGENDRE, 0.5 * a + 0.5 * b, 0.5 * b - 0.5 * a),
            Formula::Rational => {
                let (c, d) = (0.0, 2.0);
                Family::Rational { a, b, c, d }.check()?;
                (&gauss::RATIONAL, a, a + b)
            }
            Formula::Laguerre => {
                Family::Laguerre { a, b, c: 0.0 }.check()?;
                (&gauss::LAGUERRE, a, b.recip())
            }
            Formula::Hermite => {
                Family::Hermite { a, b, c: 0.0 }.check()?;
                (&gauss::HERMITE, a, b.sqrt().recip())
            }
        };
        ensure(stretch.is_finite(), "the abscissae must not overflow")?;
        let (start, size) = PLACES[points.min(LARGEST)];
        Ok(Self {
            formula,
            b,
            start,
            points: &table[start..start + size],
            origin,
            stretch,
        })
    }

    /// The number of points.
    #[inline(always)]
    pub fn size(&self) -> usize {
        self.points.len()
    }

    /// Applies the rule to `f`, which is the whole integrand.
    #[inline(always)]
    pub fn integrate(&self, mut f: impl FnMut(f64) -> f64) -> Result<f64, Error> {
        let (blocks, rest) = self.points.as_chunks::<BLOCK>();
        let mut sum = 0.0;
        for block in blocks {
            sum = self.add_terms(sum, block, &mut f)?;
        }
        for &point in rest {
            sum = self.add_terms(sum, &[point], &mut f)?;
        }
        Ok(sum)
    }

    /// Adds the terms of some `points` to `sum`. No register keeps a real across a call of `f`, so
    /// a sum that was updated after every call would wait on memory each time.
    #[inline(always)]
    fn add_terms<const N: usize>(
        &self,
        sum: f64,
        points: &[[f64; 2]; N],
        f: &mut impl FnMut(f64) -> f64,
    ) -> Result<f64, Error> {
        let abscissa = |i: usize| self.origin + self.stretch * points[i][0];
        let mut values = [0.0; N];
        for (i, value) in values.iter_mut().enumerate() {
            *value = f(abscissa(i));
            if !value.is_finite() {
                return Err(Error::NotFinite {
                    x: abscissa(i),
                    value: *value,
                });
            }
        }
        let terms = points.iter().zip(values);
        let sum = terms.fold(sum, |sum, ([_, weight], value)| {
            sum + self.length() * weight * value
        });
        if sum.is_finite() {
            Ok(sum)
        } else {
            Err(Error::NotFinite {
                x: abscissa(N - 1),
                value: values[N - 1],
            })
        }
    }

    /// Writes out the rule, starting from the end nearest `a`, or from the left for Hermite's. Only
    /// the Laguerre and Hermite rules have normal weights that differ from the adjusted ones.
    ///
    /// # Panics
    /// Unless both slices have [`Self::size`] elements.
    pub fn write(
        &self,
        kind: Weights,
        nodes: &mut [f64],
        weights: &mut [f64],
    ) -> Result<(), Error> {
        assert_eq!(nodes.len(), self.size(), "each point needs a place");
        let normal = match (kind, self.formula) {
            (Weights::Normal, Formula::Laguerre) => {
                Some((&gauss::LAGUERRE_NORMAL, decay(self.origin, self.b)))
            }
            (Weights::Normal, Formula::Hermite) => Some((&gauss::HERMITE_NORMAL, Scaled::ONE)),
            _ => None,
        };
        let mut output = Output::new(nodes, weights);
        for (i, &[node, adjusted]) in self.points.iter().enumerate() {
            let weight = normal.map_or(adjusted.into(), |(table, factor)| {
                factor * table[self.start + i]
            });
            let node = self.origin + self.stretch * node;
            output.set(i, node, weight * self.stretch.abs());
        }
        let outcome = output.finish(Ok(()));
        if self.length() < 0.0 {
            weights.iter_mut().for_each(|weight| *weight = -*weight);
        }
        outcome
    }

    /// The factor on the weights. Only a finite range has a direction.
    #[inline(always)]
    fn length(&self) -> f64 {
        match self.formula {
            Formula::Legendre => self.stretch,
            _ => self.stretch.abs(),
        }
    }
}
