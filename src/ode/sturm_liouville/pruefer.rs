//! The scaled Prüfer variables β, φ and ρ, defined by
//!
//! y = e^(ρ/2) sin(φ/2) / √β,  p y' = e^(ρ/2) cos(φ/2) √β.
//!
//! β is held constant over a step, and changed exactly between steps, so no derivative of p or q
//! is needed. With β = √(pq) the angle turns evenly.

use super::Coefficients;
use crate::UNIT_ROUNDOFF;
use std::f64::consts::{PI, TAU};

/// Where the quantities that can grow exponentially are stopped, far short of overflow.
const CEILING: f64 = 1e100;

/// A point of an eigenfunction. These variables vary smoothly, and do not underflow, where y
/// oscillates or dies away: interpolate them rather than y.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    /// The abscissa.
    pub x: f64,
    /// β, which is positive.
    pub scale: f64,
    /// φ, which moves by 2π from one zero of y to the next.
    pub angle: f64,
    /// ρ.
    pub log_amplitude: f64,
}

impl Point {
    /// y.
    pub fn value(&self) -> f64 {
        (0.5 * self.log_amplitude).exp() * (0.5 * self.angle).sin() / self.scale.sqrt()
    }

    /// p y'.
    pub fn flux(&self) -> f64 {
        (0.5 * self.log_amplitude).exp() * (0.5 * self.angle).cos() * self.scale.sqrt()
    }
}

/// The state of an integration.
#[derive(Clone, Copy, Debug)]
pub(super) struct Phase {
    pub scale: f64,
    /// φ is 2π `turns` + `angle`, with the angle in [-π, π], so that high indices lose no digits.
    pub turns: f64,
    pub angle: f64,
    pub log_amplitude: f64,
    /// ∂φ/∂λ, which is 2e^(-ρ) ∫ y² ∂q/∂λ dx.
    pub rate: f64,
    /// The sum of the local errors in φ so far, each carried here by the linearised equation.
    pub error: f64,
}

impl Phase {
    /// The solution ±(`y`, `flux`), with φ in [0, 2π) for a forward start and (0, 2π] for a
    /// backward one, so that a zero at the end is not counted.
    pub fn start([y, flux]: [f64; 2], scale: f64, backward: bool) -> Self {
        let size = y.abs().max(flux.abs());
        let (sine, cosine) = (y / size * scale.sqrt(), flux / size / scale.sqrt());
        let falling = y != 0.0 && flux != 0.0 && (y < 0.0) != (flux < 0.0);
        let angle = 2.0 * sine.abs().atan2(cosine.abs());
        Self {
            scale,
            turns: f64::from(falling || (backward && y == 0.0)),
            angle: if falling { -angle } else { angle },
            log_amplitude: 2.0 * (size.ln() + sine.hypot(cosine).ln()),
            rate: 0.0,
            error: 0.0,
        }
    }

    /// The same solution under another scale.
    pub fn rescale(&mut self, scale: f64) {
        if scale == self.scale {
            return;
        }
        let ratio = scale / self.scale;
        let (sine, cosine) = (0.5 * self.angle).sin_cos();
        let growth = ratio * sine * sine + cosine * cosine / ratio;
        self.scale = scale;
        self.angle = 2.0 * (ratio * sine / cosine).atan();
        self.log_amplitude += growth.ln();
        self.rate /= growth;
        self.error /= growth;
    }

    /// The variables of [`Equations::derivatives`] at the start of a step.
    pub fn variables(&self) -> [f64; 3] {
        [self.angle, 0.0, self.rate]
    }

    /// Takes on the variables at the end of a step, which made a `local_error` in φ.
    pub fn advance(&mut self, [angle, growth, rate]: [f64; 3], local_error: f64) {
        let rounding = UNIT_ROUNDOFF * (self.angle.abs() + (angle - self.angle).abs());
        let decay = (-growth).exp();
        self.error = (self.error * decay + local_error + rounding).min(CEILING);
        self.rate = rate.clamp(-CEILING, CEILING);
        self.log_amplitude += growth;
        self.angle = angle;
        while self.angle.abs() > PI {
            self.turns += self.angle.signum();
            self.angle -= TAU.copysign(self.angle);
        }
    }

    pub fn at(&self, x: f64) -> Point {
        Point {
            x,
            scale: self.scale,
            angle: TAU * self.turns + self.angle,
            log_amplitude: self.log_amplitude,
        }
    }
}

/// The equations for a constant β.
#[derive(Clone, Copy)]
pub(super) struct Equations {
    /// β/p.
    pub kinetic: f64,
    /// q/β.
    pub potential: f64,
    /// (∂q/∂λ)/β.
    weight: f64,
}

impl Equations {
    pub fn new(Coefficients { p, q, dq }: Coefficients, scale: f64) -> Self {
        Self {
            kinetic: scale / p,
            potential: q / scale,
            weight: dq / scale,
        }
    }

    /// The speed of φ where the solution oscillates, and of ρ where it grows.
    pub fn speed(self) -> f64 {
        self.kinetic + self.potential.abs()
    }

    /// The derivatives of φ, ρ and ∂φ/∂λ.
    pub fn derivatives(self, variables: &[f64]) -> [f64; 3] {
        let (sine, cosine) = variables[0].sin_cos();
        let imbalance = self.kinetic - self.potential;
        let growth = imbalance * sine;
        [
            self.kinetic + self.potential + imbalance * cosine,
            growth,
            self.weight * (1.0 - cosine) - growth * variables[2],
        ]
    }
}

/// The integrals of 1/p, q and ∂q/∂λ over a stretch on which they are taken to be constant.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Slab {
    pub compliance: f64,
    pub potential: f64,
    pub weight: f64,
}

impl Slab {
    /// The two halves of a step, from the `samples` at its stages and their quadrature `weights`.
    /// Each differs from the mean by a third of the change over the step, which gives a method of
    /// order 4 (Blanes and Moan, Appl. Numer. Math. 56, 2006).
    pub fn halves(samples: &[Equations], weights: &[f64], scale: f64, length: f64) -> [Self; 2] {
        let halves = |part: fn(&Equations) -> f64, unit: f64| {
            let mean: f64 = samples
                .iter()
                .zip(weights)
                .map(|(at, w)| w * part(at))
                .sum();
            let tilt = (part(&samples[weights.len() - 1]) - part(&samples[0])) / 3.0;
            [mean - tilt, mean + tilt].map(|value| 0.5 * length * value * unit)
        };
        let compliance = halves(|at| at.kinetic, scale.recip());
        let potential = halves(|at| at.potential, scale);
        let weight = halves(|at| at.weight, scale);
        [0, 1].map(|half| Self {
            compliance: compliance[half].max(f64::MIN_POSITIVE),
            potential: potential[half],
            weight: weight[half],
        })
    }
}

/// β = p k, for the local wave number k = √|q/p|. Near a turning point k is kept above the
/// reciprocal of Airy's length, which comes from the `gradient` of q/p, and of the `range`.
pub(super) fn natural_scale(at: Coefficients, gradient: f64, range: f64) -> f64 {
    let wave_number = (at.q / at.p).abs().sqrt().max(range.recip());
    let near_turning_point = gradient.abs() / wave_number > wave_number * wave_number;
    if near_turning_point {
        at.p * gradient.abs().cbrt()
    } else {
        at.p * wave_number
    }
}
