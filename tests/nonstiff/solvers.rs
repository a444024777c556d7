//! Every first-order integrator behind one call, and the check of pinned costs.

use crate::METHODS;
use quadode::ode::nonstiff::{self, Tolerance};
use quadode::ode::rk_suite::{self, Interruption, Options};

pub const PAIRS: [rk_suite::Method; 3] = [
    rk_suite::Method::Order3,
    rk_suite::Method::Order5,
    rk_suite::Method::Order8,
];

#[derive(Clone, Copy, Debug)]
pub enum Solver {
    Simple(nonstiff::Method),
    Suite(rk_suite::Method),
}

impl Solver {
    pub fn all() -> impl Iterator<Item = Self> {
        let simple = METHODS.map(Self::Simple);
        simple.into_iter().chain(PAIRS.map(Self::Suite))
    }

    /// Advances `y` under a mixed error test, through any warnings, and returns the evaluations.
    pub fn run(
        self,
        f: impl Fn(f64, &[f64], &mut [f64]),
        (start, end): (f64, f64),
        y: &mut [f64],
        tol: f64,
    ) -> u64 {
        let mut evaluations = 0;
        let mut counted = |t: f64, y: &[f64], slope: &mut [f64]| {
            evaluations += 1;
            f(t, y, slope);
        };
        match self {
            Self::Simple(method) => {
                let integration = nonstiff::Integration::new(method, Tolerance::mixed(tol));
                integration.run(counted, start, end, y).unwrap();
            }
            Self::Suite(method) => {
                let (ones, options) = (vec![1.0; y.len()], Options::new(method, tol));
                let mut run = rk_suite::Integration::new(start, y, end, &ones, &options).unwrap();
                while let Err(warning) = run.solve_at(&mut counted, end, y) {
                    assert!(matches!(
                        warning,
                        Interruption::MuchWork | Interruption::Stiff { .. }
                    ));
                }
            }
        }
        evaluations
    }
}

/// Fails if a count has moved by more than rounding, which differs between CPUs, can explain.
pub fn check_pinned(counts: &[u64], pinned: &[u64]) {
    const SLACK: f64 = 0.02;
    let is_near = |(&count, &pin): (&u64, &u64)| count.abs_diff(pin) as f64 <= SLACK * pin as f64;
    assert!(
        counts.len() == pinned.len() && counts.iter().zip(pinned).all(is_near),
        "{counts:?}"
    );
}
