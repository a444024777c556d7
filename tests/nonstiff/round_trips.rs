//! Random systems, integrated forward and then back, return to where they started. A method could do
//! that by standing still, so the far end is checked too, against an unrelated method.

use crate::solvers::Solver;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use quadode::ode::nystrom::{self, Options, Pair};

/// The error allowed after both legs, in units of the tolerance.
const AMPLIFICATION: f64 = 500.0;

/// Pendulums in a ring, joined by springs and driven periodically, and a range for them.
#[derive(Clone, Debug)]
struct Ring {
    /// For each: its angle, velocity, squared frequency, and the stiffness of the next spring.
    pendulums: Vec<[f64; 4]>,
    drive: f64,
    /// The unit of time.
    unit: f64,
    range: (f64, f64),
}

impl Ring {
    fn start(&self) -> Vec<f64> {
        let column = |j: usize| self.pendulums.iter().map(move |pendulum| pendulum[j]);
        column(0).chain(column(1)).collect()
    }

    /// In the ring's own unit of time.
    fn accelerate(&self, time: f64, angles: &[f64], f: &mut [f64]) {
        let n = angles.len();
        f.fill(self.drive * time.cos());
        for (i, &[_, _, gravity, spring]) in self.pendulums.iter().enumerate() {
            let pull = spring * (angles[(i + 1) % n] - angles[i]);
            f[i] += pull - gravity * angles[i].sin();
            f[(i + 1) % n] -= pull;
        }
    }

    fn first_order(&self, solver: Solver, (from, to): (f64, f64), y: &mut [f64], tol: f64) {
        let n = self.pendulums.len();
        let f = |t: f64, y: &[f64], slope: &mut [f64]| {
            slope[..n].copy_from_slice(&y[n..]);
            self.accelerate(t / self.unit, &y[..n], &mut slope[n..]);
            slope.iter_mut().for_each(|slope| *slope /= self.unit);
        };
        solver.run(f, (from * self.unit, to * self.unit), y, tol);
    }

    fn second_order(&self, pair: Pair, (from, to): (f64, f64), y: &mut [f64], tol: f64) {
        let (angles, velocities) = y.split_at_mut(self.pendulums.len());
        let mut options = Options::new(pair, tol);
        options.threshold = 1.0;
        let f = |t: f64, y: &[f64], f: &mut [f64]| self.accelerate(t, y, f);
        nystrom::integrate(f, from, to, angles, velocities, &options).unwrap();
    }

    /// The larger of the errors at the far end and back at the start.
    fn round_trip(&self, far: &[f64], integrate: impl Fn((f64, f64), &mut [f64])) -> f64 {
        let mut y = self.start();
        integrate(self.range, &mut y);
        let out = crate::detest::error(&y, far);
        integrate((self.range.1, self.range.0), &mut y);
        out.max(crate::detest::error(&y, &self.start()))
    }
}

prop_compose! {
    fn rings()(
        pendulums in vec([-1.0..1.0, -0.5..0.5, 0.5..2.0, 0.0..1.0], 1..10),
        drive in -0.3..0.3,
        unit in -20..20,
        start in -100.0..100.0,
        span in prop_oneof![0.001..4.0, -4.0..-0.001],
    ) -> Ring {
        Ring { pendulums, drive, unit: 10_f64.powi(unit), range: (start, start + span) }
    }
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn first_order_integrators_come_back(ring in rings(), digits in 3.0..10.0_f64) {
        let (tol, mut far) = (10_f64.powf(-digits), ring.start());
        ring.second_order(Pair::Order12, ring.range, &mut far, 1e-13);
        for solver in Solver::all() {
            let error = ring.round_trip(&far, |range, y| ring.first_order(solver, range, y, tol));
            prop_assert!(error < AMPLIFICATION * tol, "{solver:?}: {}", error / tol);
        }
    }

    #[test]
    fn nystrom_pairs_come_back(ring in rings(), digits in 3.0..11.0_f64) {
        let (tol, mut far) = (10_f64.powf(-digits), ring.start());
        ring.first_order(Solver::Suite(crate::solvers::PAIRS[2]), ring.range, &mut far, 1e-13);
        for pair in [Pair::Order6, Pair::Order12] {
            let error = ring.round_trip(&far, |range, y| ring.second_order(pair, range, y, tol));
            prop_assert!(error < AMPLIFICATION * tol, "{pair:?}: {}", error / tol);
        }
    }
}
