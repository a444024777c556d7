//! Integrals over a finite range with the weight `cos(ωx)` or `sin(ωx)` (Piessens and Branders,
//! J. Comp. Appl. Math. 1, 1975).

use super::chebyshev::{DEGREE, Interpolant, Moments};
use super::driver::LocalRule;
use super::extrapolation::{FIRST_NOISE, Opening};
use super::integrand::weighted;
use super::outcome::{Attempt, ensure};
use super::partition::{Estimate, centre_and_radius};
use super::trig_moments::trig_moments;
use super::{Cause, Error, Integral, Integrand, Integrator, KronrodRule};

/// Up to this change of phase over half a subinterval, the Gauss-Kronrod rule is used.
const GENTLE_PHASE: f64 = 2.0;
const CACHED_DEPTHS: usize = 16;

/// An oscillating weight, with its angular frequency ω.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Wave {
    /// `cos(ωx)`.
    Cosine(f64),
    /// `sin(ωx)`.
    Sine(f64),
}

impl Wave {
    pub(super) fn frequency(self) -> f64 {
        let (Self::Cosine(omega) | Self::Sine(omega)) = self;
        omega
    }

    fn at(self, x: f64) -> f64 {
        match self {
            Self::Cosine(omega) => (omega * x).cos(),
            Self::Sine(omega) => (omega * x).sin(),
        }
    }

    /// The factors of `cos(ωu)` and `sin(ωu)` in the weight at `x + u`.
    fn expanded_about(self, x: f64) -> (f64, f64) {
        let (sin, cos) = (self.frequency() * x).sin_cos();
        match self {
            Self::Cosine(_) => (cos, -sin),
            Self::Sine(_) => (sin, cos),
        }
    }
}

/// The local rule. It can serve any number of ranges, provided that they have the same length.
pub(super) struct Oscillatory<'a> {
    g: &'a mut dyn Integrand,
    wave: Wave,
    /// Moments, with the depth that they belong to.
    cache: [Option<(u32, Moments)>; CACHED_DEPTHS],
}

impl<'a> Oscillatory<'a> {
    pub fn new(g: &'a mut dyn Integrand, wave: Wave) -> Self {
        Self {
            g,
            wave,
            cache: [None; CACHED_DEPTHS],
        }
    }

    fn moments(&mut self, phase: f64, depth: u32) -> &Moments {
        let slot = &mut self.cache[depth as usize % CACHED_DEPTHS];
        slot.take_if(|(cached, _)| *cached != depth);
        &slot.get_or_insert_with(|| (depth, trig_moments(phase))).1
    }
}

impl LocalRule for Oscillatory<'_> {
    fn apply(&mut self, a: f64, b: f64, depth: u32) -> Result<Estimate, Cause> {
        let (centre, radius) = centre_and_radius(a, b);
        let wave = self.wave;
        let phase = wave.frequency() * radius;
        if phase.abs() <= GENTLE_PHASE {
            return KronrodRule::Points15.apply(&mut weighted(self.g, |x| wave.at(x)), a, b);
        }
        let interpolant = Interpolant::new(self.g, a, b)?;
        let moments = self.moments(phase.abs(), depth);
        let even = interpolant.integrate(moments, (0..=DEGREE).step_by(2));
        let odd = interpolant.integrate(moments, (1..=DEGREE).step_by(2));
        let (of_cosine, of_sine) = wave.expanded_about(centre);
        let (of_even, of_odd) = (radius * of_cosine, radius * of_sine * phase.signum());
        Estimate {
            value: of_even * even.value + of_odd * odd.value,
            error: of_even.abs() * even.error + of_odd.abs() * odd.error,
            magnitude: interpolant.size() * radius.abs(),
            is_crude: false,
        }
        .finite_near(centre)
    }
}

impl Integrator {
    /// The integral of `g` times `wave` from `a` to `b`, at a cost that does not grow with the
    /// frequency (QAWO). `g` may be evaluated at the limits themselves.
    pub fn oscillatory(
        &mut self,
        g: impl Integrand,
        a: f64,
        b: f64,
        wave: Wave,
    ) -> Result<Integral, Error> {
        self.run(g, |this, g| {
            this.oscillatory_by(&mut Oscillatory::new(g, wave), a, b)
        })
    }

    pub(super) fn oscillatory_by(&mut self, rule: &mut Oscillatory, a: f64, b: f64) -> Attempt {
        let omega = rule.wave.frequency();
        let has_phases = (omega * a).is_finite() && (omega * b).is_finite();
        let first = ensure(has_phases, "the frequency times each limit must be finite")
            .and_then(|()| self.add_piece(rule, a, b));
        first.map_or_else(Attempt::from, |first| {
            self.early_end(first, self.meets_tolerance(first), FIRST_NOISE)
                .unwrap_or_else(|| {
                    let phase = (omega * centre_and_radius(a, b).1).abs();
                    let phases = std::iter::successors(Some(phase), |phase| Some(phase / 2.0));
                    let regular_depth =
                        phases.take_while(|&phase| phase > GENTLE_PHASE).count() as u32;
                    self.extrapolate_to_tolerance(rule, first, Opening::Whole { regular_depth })
                })
        })
    }
}
