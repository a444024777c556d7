//! Loops over the components of a system, written once for single numbers and for four at a time.

use crate::cpu::Isa;
use crate::lanes::Lanes;
use std::array;
use std::ops::{Add, Div, Mul, Sub};

/// Systems smaller than this go one component at a time: a wide load of numbers that the
/// right-hand side has only just stored singly stalls until they reach the cache.
pub(crate) const LEAST_WIDE: usize = 8;

/// One component, or several neighbours.
pub(crate) trait Packet:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    fn all(value: f64) -> Self;
    fn read(values: &[f64], at: usize) -> Self;
    fn write(self, values: &mut [f64], at: usize);
    fn magnitude(self) -> Self;
    /// The larger of the two, or `self` if either is NaN.
    fn at_least(self, other: Self) -> Self;
    /// The smaller of the two, or `self` if either is NaN.
    fn at_most(self, other: Self) -> Self;
    /// `self * factor + term`.
    fn times_plus(self, isa: Isa, factor: Self, term: Self) -> Self;
    fn total(self) -> f64;
    fn largest(self) -> f64;
}

impl Packet for f64 {
    #[inline(always)]
    fn all(value: f64) -> Self {
        value
    }
    #[inline(always)]
    fn read(values: &[f64], at: usize) -> Self {
        values[at]
    }
    #[inline(always)]
    fn write(self, values: &mut [f64], at: usize) {
        values[at] = self;
    }
    #[inline(always)]
    fn magnitude(self) -> Self {
        self.abs()
    }
    #[inline(always)]
    fn at_least(self, other: Self) -> Self {
        if other > self { other } else { self }
    }
    #[inline(always)]
    fn at_most(self, other: Self) -> Self {
        if other < self { other } else { self }
    }
    #[inline(always)]
    fn times_plus(self, isa: Isa, factor: Self, term: Self) -> Self {
        isa.mul_add(self, factor, term)
    }
    #[inline(always)]
    fn total(self) -> f64 {
        self
    }
    #[inline(always)]
    fn largest(self) -> f64 {
        self
    }
}

impl Packet for Lanes {
    #[inline(always)]
    fn all(value: f64) -> Self {
        Self::splat(value)
    }
    #[inline(always)]
    fn read(values: &[f64], at: usize) -> Self {
        Self::load(&values[at..at + Self::COUNT])
    }
    #[inline(always)]
    fn write(self, values: &mut [f64], at: usize) {
        self.store(&mut values[at..at + Self::COUNT]);
    }
    #[inline(always)]
    fn magnitude(self) -> Self {
        self.abs()
    }
    #[inline(always)]
    fn at_least(self, other: Self) -> Self {
        Self(array::from_fn(|i| self.0[i].at_least(other.0[i])))
    }
    #[inline(always)]
    fn at_most(self, other: Self) -> Self {
        Self(array::from_fn(|i| self.0[i].at_most(other.0[i])))
    }
    #[inline(always)]
    fn times_plus(self, isa: Isa, factor: Self, term: Self) -> Self {
        self.mul_add(isa, factor, term)
    }
    #[inline(always)]
    fn total(self) -> f64 {
        self.sum()
    }
    #[inline(always)]
    fn largest(self) -> f64 {
        let [a, b, c, d] = self.0;
        a.at_least(c).at_least(b.at_least(d))
    }
}

/// `sweep!(n, |P, i| { ... })` runs the block over components `0..n`, with `P` a [`Packet`] type
/// and `i` the packet's first component.
///
/// `sweep!(n, [sum: total, top: largest], |P, i| { ... })` also gives the block accumulators of type
/// `P` that start at zero, and returns an array of their totals or largest values.
macro_rules! sweep {
    ($n:expr, |$packet:ident, $i:ident| $body:block) => {{
        let _: [f64; 0] = sweep!($n, [], |$packet, $i| $body);
    }};
    ($n:expr, [$($name:ident: $reduce:ident),*], |$packet:ident, $i:ident| $body:block) => {{
        use $crate::lanes::Lanes;
        let n: usize = $n;
        let mut $i = 0;
        let [$(mut $name),*]: [f64; <[&str]>::len(&[$(stringify!($name)),*])] = if n >= $crate::ode::sweep::LEAST_WIDE {
            type $packet = Lanes;
            $(let mut $name = Lanes::ZERO;)*
            while $i + Lanes::COUNT <= n {
                $body
                $i += Lanes::COUNT;
            }
            [$($name.$reduce()),*]
        } else {
            [$({ let $name = 0.0; $name }),*]
        };
        // The body also serves for lanes, which have no `+=`.
        #[allow(clippy::assign_op_pattern)]
        while $i < n {
            type $packet = f64;
            $body
            $i += 1;
            // Keeps the compiler from widening this loop too.
            std::hint::black_box(());
        }
        [$($name),*]
    }};
}

pub(crate) use sweep;

/// The largest magnitude in `values`, ignoring NaN.
#[inline(always)]
pub(crate) fn largest_magnitude(values: &[f64]) -> f64 {
    let [top] = sweep!(values.len(), [top: largest], |P, i| {
        top = top.at_least(P::read(values, i).magnitude());
    });
    top
}

/// `target.copy_from_slice(source)`, without the cost of a call for a small system.
#[inline(always)]
pub(crate) fn copy(source: &[f64], target: &mut [f64]) {
    let source = &source[..target.len()];
    sweep!(target.len(), |P, i| { P::read(source, i).write(target, i) });
}
