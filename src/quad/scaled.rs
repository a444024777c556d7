//! Positive numbers with an exponent of their own, for products whose factors leave the range of
//! `f64` although the result may not. No operation here raises the overflow exception.

use std::f64::consts::{LOG2_E, TAU};
use std::ops::{Div, Mul};

/// Fractions stay between this and its reciprocal, so that two can be multiplied.
const LARGEST_FRACTION: f64 = 1e150;
/// A binary exponent up to this cannot take a fraction out of the normal range.
const SAFE_EXPONENT: f64 = 500.0;
/// The largest binary exponent that `powf` or `exp` is asked to produce.
const LARGEST_EXPONENT: f64 = 1000.0;
/// The largest whole number at which the gamma function does not overflow.
pub(crate) const GAMMA_LIMIT: f64 = 171.0;

/// `fraction * 2^exponent`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scaled {
    fraction: f64,
    exponent: f64,
}

/// Which way a number misses the normal range of `f64`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OutOfRange {
    TooLarge,
    TooSmall,
}

impl Scaled {
    pub const ONE: Self = Self {
        fraction: 1.0,
        exponent: 0.0,
    };

    /// `fraction * 2^exponent`, for a whole `exponent`.
    #[inline(always)]
    pub fn new(fraction: f64, exponent: f64) -> Self {
        if (LARGEST_FRACTION.recip()..LARGEST_FRACTION).contains(&fraction) {
            return Self { fraction, exponent };
        }
        let (fraction, shift) = libm::frexp(fraction);
        let exponent = exponent + f64::from(shift);
        Self { fraction, exponent }
    }

    /// `base` to the power `exponent`.
    pub fn power(base: f64, exponent: f64) -> Self {
        if exponent == 0.0 {
            return Self::ONE;
        }
        Self::by_squaring(exponent, base.log2(), |part| base.powf(part))
    }

    /// e to the power `x`.
    pub fn exp(x: f64) -> Self {
        Self::by_squaring(x, LOG2_E, f64::exp)
    }

    /// Halves `exponent` until `raise` can take it, and squares the result as often.
    fn by_squaring(mut exponent: f64, log2_base: f64, raise: impl Fn(f64) -> f64) -> Self {
        const FAR_OUT_OF_RANGE: f64 = 1e290;
        exponent = exponent.clamp(-FAR_OUT_OF_RANGE, FAR_OUT_OF_RANGE);
        let mut squarings = 0;
        while (exponent * log2_base).abs() > LARGEST_EXPONENT && exponent != 0.0 {
            exponent *= 0.5;
            squarings += 1;
        }
        (0..squarings).fold(raise(exponent).into(), |root: Self, _| root * root)
    }

    /// The gamma function.
    pub fn gamma(x: f64) -> Self {
        if x <= GAMMA_LIMIT {
            return libm::tgamma(x).into();
        }
        Self::power(x, x) * Self::exp(-x) * ((TAU / x).sqrt() * stirling_ratio(x))
    }

    /// The beta function.
    pub fn beta(a: f64, b: f64) -> Self {
        let (small, large, sum) = (a.min(b), a.max(b), a + b);
        if sum <= GAMMA_LIMIT {
            return Self::gamma(small) * (libm::tgamma(large) / libm::tgamma(sum));
        }
        // Stirling's formula for the other two, arranged so that their large parts cancel exactly.
        let remainder = Self::exp(small - (large - 0.5) * (small / large).ln_1p());
        Self::gamma(small)
            * Self::power(sum, -small)
            * remainder
            * (stirling_ratio(large) / stirling_ratio(sum))
    }

    /// The number itself, unless it would overflow or lose digits to underflow.
    #[inline(always)]
    pub fn value(self) -> Result<f64, OutOfRange> {
        if self.exponent.abs() <= SAFE_EXPONENT {
            let biased = (self.exponent as i32 + f64::MAX_EXP - 1) as u64;
            return Ok(self.fraction * f64::from_bits(biased << (f64::MANTISSA_DIGITS - 1)));
        }
        let (fraction, shift) = libm::frexp(self.fraction);
        let exponent = self.exponent + f64::from(shift);
        if exponent > f64::from(f64::MAX_EXP) {
            Err(OutOfRange::TooLarge)
        } else if exponent < f64::from(f64::MIN_EXP) {
            Err(OutOfRange::TooSmall)
        } else {
            Ok(libm::scalbn(fraction, exponent as i32))
        }
    }
}

/// Γ(x) over Stirling's approximation to it, for x above 80.
fn stirling_ratio(x: f64) -> f64 {
    let r = x.recip();
    (r * (1.0 / 12.0 - r * r * (1.0 / 360.0 - r * r / 1260.0))).exp()
}

impl From<f64> for Scaled {
    #[inline(always)]
    fn from(value: f64) -> Self {
        Self::new(value, 0.0)
    }
}

impl<T: Into<Self>> Mul<T> for Scaled {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: T) -> Self {
        let Self { fraction, exponent } = other.into();
        Self::new(self.fraction * fraction, self.exponent + exponent)
    }
}

impl<T: Into<Self>> Div<T> for Scaled {
    type Output = Self;

    #[inline(always)]
    fn div(self, other: T) -> Self {
        let Self { fraction, exponent } = other.into();
        Self::new(self.fraction / fraction, self.exponent - exponent)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_near(got: Scaled, want: f64) {
        approx::assert_relative_eq!(got.value().unwrap() / want, 1.0, max_relative = 2e-13);
    }

    #[test]
    fn factors_may_leave_the_range() {
        assert_near(
            Scaled::power(10.0, 5000.0) / Scaled::power(100.0, 2499.0),
            100.0,
        );
        assert_near(Scaled::exp(-9000.0) * Scaled::exp(9001.0), 1f64.exp());
        assert_eq!(Scaled::exp(710.0).value(), Err(OutOfRange::TooLarge));
        assert_eq!(Scaled::exp(-709.0).value(), Err(OutOfRange::TooSmall));
        assert_eq!(Scaled::exp(f64::MAX).value(), Err(OutOfRange::TooLarge));
    }

    #[test]
    fn gamma_and_beta_keep_their_recurrences_beyond_overflow() {
        assert_near(Scaled::gamma(171.5) / Scaled::gamma(170.5), 170.5);
        assert_near(
            Scaled::beta(86.5, 85.0) / Scaled::beta(85.5, 85.0),
            85.5 / 170.5,
        );
        assert_near(Scaled::beta(2.0, 1e100), 1e-200);
    }
}
