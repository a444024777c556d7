//! Genz's six families of test integrands on the unit cube, with their closed forms.

// Each test crate uses its own part of this file.
#![allow(dead_code)]

use std::f64::consts::{PI, TAU};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Oscillatory,
    ProductPeak,
    CornerPeak,
    Gaussian,
    Continuous,
    Discontinuous,
}

impl Family {
    pub const ALL: [Self; 6] = [
        Self::Oscillatory,
        Self::ProductPeak,
        Self::CornerPeak,
        Self::Gaussian,
        Self::Continuous,
        Self::Discontinuous,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Oscillatory => "oscillatory",
            Self::ProductPeak => "product peak",
            Self::CornerPeak => "corner peak",
            Self::Gaussian => "Gaussian",
            Self::Continuous => "continuous",
            Self::Discontinuous => "discontinuous",
        }
    }

    /// Whether the integrands are analytic on the cube.
    pub fn is_smooth(self) -> bool {
        !matches!(self, Self::Continuous | Self::Discontinuous)
    }

    /// The sum of the scales, which sets how hard the integral is.
    fn difficulty(self) -> f64 {
        match self {
            Self::Oscillatory => 9.0,
            Self::ProductPeak => 7.25,
            Self::CornerPeak => 1.85,
            Self::Gaussian => 7.03,
            Self::Continuous => 20.4,
            Self::Discontinuous => 4.3,
        }
    }
}

/// The SplitMix64 generator.
pub struct Random(pub u64);

impl Random {
    /// A number strictly between 0 and 1.
    pub fn uniform(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut z = self.0;
        z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        (((z ^ (z >> 31)) >> 12) as f64 + 0.5) / (1u64 << 52) as f64
    }
}

/// One member of a family.
#[derive(Clone, Debug)]
pub struct Genz {
    pub family: Family,
    /// How fast the integrand varies along each axis.
    pub scales: Vec<f64>,
    /// Where its peak, kink or jump lies.
    pub offsets: Vec<f64>,
}

impl Genz {
    pub fn new(family: Family, dimensions: usize, seed: u64) -> Self {
        let mut random = Random(seed << 16 | (dimensions as u64) << 8 | family as u64);
        let mut draw = |low: f64, high: f64| -> Vec<f64> {
            (0..dimensions)
                .map(|_| low + (high - low) * random.uniform())
                .collect()
        };
        // Scales near zero would make the closed form of the corner peak cancel.
        let (scales, offsets) = (draw(0.2, 1.0), draw(0.05, 0.95));
        let factor = family.difficulty() / scales.iter().sum::<f64>();
        Self {
            family,
            scales: scales.iter().map(|a| a * factor).collect(),
            offsets,
        }
    }

    pub fn at(&self, x: &[f64]) -> f64 {
        let linear = || x.iter().zip(&self.scales).map(|(x, a)| a * x).sum::<f64>();
        let axes = || x.iter().zip(self.axes());
        let distances = || axes().map(|(x, (a, u))| a * (x - u));
        match self.family {
            Family::Oscillatory => (TAU * self.offsets[0] + linear()).cos(),
            Family::ProductPeak => axes()
                .map(|(x, (a, u))| a * a / (1.0 + a * a * (x - u) * (x - u)))
                .product(),
            Family::CornerPeak => (1.0 + linear()).powi(-1 - x.len() as i32),
            Family::Gaussian => (-distances().map(|d| d * d).sum::<f64>()).exp(),
            Family::Continuous => (-distances().map(f64::abs).sum::<f64>()).exp(),
            Family::Discontinuous if distances().take(2).any(|d| d > 0.0) => 0.0,
            Family::Discontinuous => linear().exp(),
        }
    }

    /// The integral over the unit cube.
    pub fn exact(&self) -> f64 {
        let product = |factor: fn(f64, f64) -> f64| -> f64 {
            self.axes().map(|(a, u)| factor(a, u)).product()
        };
        match self.family {
            Family::Oscillatory => {
                let phase = TAU * self.offsets[0] + self.scales.iter().sum::<f64>() / 2.0;
                phase.cos() * product(|a, _| 2.0 * (a / 2.0).sin() / a)
            }
            Family::ProductPeak => product(|a, u| a * ((a * (1.0 - u)).atan() + (a * u).atan())),
            Family::CornerPeak => self.corner_peak(),
            Family::Gaussian => product(|a, u| {
                PI.sqrt() / (2.0 * a) * (libm::erf(a * (1.0 - u)) + libm::erf(a * u))
            }),
            Family::Continuous => {
                product(|a, u| -((-a * u).exp_m1() + (-a * (1.0 - u)).exp_m1()) / a)
            }
            Family::Discontinuous => self
                .axes()
                .enumerate()
                .map(|(i, (a, u))| (if i < 2 { a * u } else { a }).exp_m1() / a)
                .product(),
        }
    }

    fn axes(&self) -> impl Iterator<Item = (f64, f64)> {
        let pairs = self.scales.iter().zip(&self.offsets);
        pairs.map(|(&a, &u)| (a, u))
    }

    /// An alternating sum over the corners, good to about ten digits in ten dimensions.
    fn corner_peak(&self) -> f64 {
        fn difference(base: f64, scales: &[f64]) -> f64 {
            match scales {
                [] => 1.0 / base,
                [a, rest @ ..] => {
                    let change = difference(base, rest) - difference(base + a, rest);
                    change / (a * scales.len() as f64)
                }
            }
        }
        difference(1.0, &self.scales)
    }
}
