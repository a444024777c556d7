//! Fourier integrals over a half-line: an alternating series of integrals over cycles, accelerated
//! by the epsilon algorithm.

use super::epsilon::{EpsilonTable, Limit};
use super::extrapolation::{DECISIVE_GAIN, is_less_accurate};
use super::integrand::Counted;
use super::oscillatory::Oscillatory;
use super::outcome::Attempt;
use super::{Cause, Error, Integral, Integrand, Integrator, Range, Tolerance, Wave};
use std::f64::consts::PI;

/// Each cycle gets this fraction of the previous one's tolerance, so that they add up to the whole.
const TOLERANCE_RATIO: f64 = 0.9;
/// The rest of the series is taken to be at most this many times its last term.
const TAIL_FACTOR: f64 = 50.0;
/// The cycles' errors are taken to disturb the limit by this many times the largest of them.
const DISTURBANCE_FACTOR: f64 = 10.0;
/// The plain sum is not accepted on fewer cycles.
const LEAST_SUMMED: usize = 6;
/// Extrapolation has stalled after this many cycles without gain.
const MOST_IDLE_CYCLES: u32 = 15;

/// The integral over one cycle of a Fourier integral.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cycle {
    /// The integral.
    pub value: f64,
    /// An estimate of its absolute error.
    pub error: f64,
    /// How many subintervals it took.
    pub subintervals: usize,
    /// Why it missed its share of the tolerance, if it did.
    pub cause: Option<Cause>,
}

impl Integrator {
    /// The integral of `g` times `wave` from `a` to infinity, where `g` tends to zero (QAWF).
    ///
    /// Only the absolute tolerance is used. At most `max_cycles` cycles are integrated, which must
    /// be 3 or more, and each is shown to `observe`. At zero frequency the range is one cycle.
    pub fn fourier(
        &mut self,
        g: impl Integrand,
        a: f64,
        wave: Wave,
        max_cycles: usize,
        mut observe: impl FnMut(Cycle),
    ) -> Result<Integral, Error> {
        let (tolerance, mut g) = (self.tolerance, Counted::new(g));
        self.tolerance = Tolerance::absolute(tolerance.absolute.abs());
        self.partition.clear();
        let attempt = self.over_half_line(&mut g, a, wave, max_cycles, &mut observe);
        self.tolerance = tolerance;
        attempt.conclude(g.evaluations)
    }

    fn over_half_line(
        &mut self,
        g: &mut dyn Integrand,
        a: f64,
        wave: Wave,
        max_cycles: usize,
        observe: &mut dyn FnMut(Cycle),
    ) -> Attempt {
        let omega = wave.frequency().abs();
        if !(a.is_finite() && omega.is_finite() && self.tolerance.is_finite()) {
            return Cause::InvalidArgument("the limit, frequency and tolerance must be finite")
                .into();
        }
        if max_cycles < 3 {
            return Cause::InvalidArgument("at least 3 cycles must be allowed").into();
        }
        if omega != 0.0 {
            // An odd number of half periods, so that the terms alternate.
            let length = (2.0 * omega.floor() + 1.0) * PI / omega;
            return self.sum_cycles(
                &mut Oscillatory::new(g, wave),
                a,
                length,
                max_cycles,
                observe,
            );
        }
        let attempt = match wave {
            Wave::Cosine(_) => self.mapped(g, Range::Above(a)),
            Wave::Sine(_) => Attempt::ZERO,
        };
        observe(self.cycle(attempt));
        attempt
    }

    fn cycle(
        &self,
        Attempt {
            value,
            error,
            cause,
        }: Attempt,
    ) -> Cycle {
        Cycle {
            value,
            error,
            subintervals: self.partition.len(),
            cause,
        }
    }

    fn sum_cycles(
        &mut self,
        rule: &mut Oscillatory,
        mut start: f64,
        length: f64,
        max_cycles: usize,
        observe: &mut dyn FnMut(Cycle),
    ) -> Attempt {
        let mut series = Series::new(self.tolerance.absolute, max_cycles);
        loop {
            let end = start + length;
            if end == start || !end.is_finite() {
                return Cause::InvalidArgument(
                    "the frequency gives cycles that cannot be represented",
                )
                .into();
            }
            self.partition.clear();
            self.tolerance = Tolerance::absolute(series.next_tolerance());
            let term = self.oscillatory_by(rule, start, end);
            observe(self.cycle(term));
            if let Some(
                cause @ (Cause::NotFinite { .. }
                | Cause::Overflow { .. }
                | Cause::InvalidArgument(_)
                | Cause::OutOfMemory),
            ) = term.cause
            {
                return cause.into();
            }
            if let Some(attempt) = series.add(term) {
                let is_finite = attempt.value.is_finite();
                return if is_finite {
                    attempt
                } else {
                    Cause::Overflow { x: end }.into()
                };
            }
            start = end;
        }
    }
}

/// The sum of the cycles so far, and the decision when to stop.
struct Series {
    tolerance: f64,
    max_terms: usize,
    terms: usize,
    sum: f64,
    error_sum: f64,
    tail: f64,
    largest_error: f64,
    /// The first cycle's tolerance; raised when a cycle shows that it is out of reach.
    term_tolerance: f64,
    /// The current cycle's fraction of that.
    decay: f64,
    table: EpsilonTable,
    best: Limit,
    idle_cycles: u32,
    cause: Option<Cause>,
}

impl Series {
    fn new(tolerance: f64, max_terms: usize) -> Self {
        Self {
            tolerance,
            max_terms,
            terms: 0,
            sum: 0.0,
            error_sum: 0.0,
            tail: 0.0,
            largest_error: 0.0,
            term_tolerance: (1.0 - TOLERANCE_RATIO) * tolerance,
            decay: 1.0,
            table: EpsilonTable::new(),
            best: Limit {
                value: 0.0,
                error: f64::INFINITY,
            },
            idle_cycles: 0,
            cause: None,
        }
    }

    fn next_tolerance(&self) -> f64 {
        self.term_tolerance * self.decay
    }

    /// Adds a term, and gives the result if that is the last.
    fn add(&mut self, term: Attempt) -> Option<Attempt> {
        self.terms += 1;
        self.decay *= TOLERANCE_RATIO;
        self.sum += term.value;
        self.error_sum += term.error;
        self.tail = TAIL_FACTOR * term.value.abs();
        let plain_error = self.error_sum + self.tail;
        let has_enough = self.terms >= LEAST_SUMMED;
        if (has_enough && plain_error <= self.tolerance) || !self.sum.is_finite() {
            return Some(self.plain());
        }
        self.largest_error = self.largest_error.max(term.error);
        if term.cause.is_some() {
            self.cause = Some(Cause::CycleFailed);
            self.term_tolerance = (1.0 - TOLERANCE_RATIO) * self.tolerance.max(self.largest_error);
        }
        if has_enough && self.cause.is_some() && plain_error <= self.disturbance() {
            return Some(self.plain());
        }
        let is_final = self.extrapolate();
        is_final.then(|| self.better_result())
    }

    fn disturbance(&self) -> f64 {
        DISTURBANCE_FACTOR * self.largest_error
    }

    /// Updates the limit, and says whether to stop.
    fn extrapolate(&mut self) -> bool {
        let mut obstacle = (self.terms == self.max_terms).then_some(Cause::CycleLimit);
        let mut has_converged = false;
        if let Some(limit) = self.table.push(self.sum) {
            self.idle_cycles += 1;
            if self.idle_cycles >= MOST_IDLE_CYCLES
                && self.best.error <= DECISIVE_GAIN * (self.error_sum + self.tail)
            {
                obstacle = Some(Cause::ExtrapolationStalled);
            }
            if limit.error <= self.best.error {
                (self.best, self.idle_cycles) = (limit, 0);
                // More cycles cannot reduce the disturbance, so do not wait for that.
                let room = self.tolerance - self.disturbance();
                has_converged = limit.error <= if room > 0.0 { room } else { self.tolerance };
            }
        }
        self.cause = obstacle.or(self.cause);
        has_converged || obstacle.is_some()
    }

    fn plain(&self) -> Attempt {
        Attempt {
            value: self.sum,
            error: self.error_sum + self.tail,
            cause: self.cause,
        }
    }

    fn better_result(&self) -> Attempt {
        let limit = Limit {
            error: self.best.error + self.disturbance(),
            ..self.best
        };
        let plain = self.plain();
        let tail = match self.cause {
            Some(_)
                if limit.error.is_infinite()
                    || is_less_accurate(limit, plain.value, plain.error) =>
            {
                return plain;
            }
            None | Some(Cause::CycleFailed) => 0.0,
            Some(_) => self.tail,
        };
        Attempt {
            value: limit.value,
            error: limit.error + tail,
            cause: self.cause,
        }
    }
}
