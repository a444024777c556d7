//! Standard stiff problems. Unless a closed form is given, the end values are those of Mazzia and
//! Magherini's Test Set for IVP Solvers, or for E5 of Hairer and Wanner's test problems.

use quadode::ode::stiff::{Options, Solver};
use std::f64::consts::PI;

type Rates = fn(f64, &[f64], &mut [f64]);
type Mass = fn(f64, &[f64], &[f64], &mut [f64]);

pub struct Problem {
    pub name: &'static str,
    pub rates: Rates,
    pub mass: Option<Mass>,
    pub start: Vec<f64>,
    pub end: f64,
    pub reference: Vec<f64>,
    /// The size below which a component's error is absolute: ATOL is RTOL times this.
    pub floor: f64,
    /// The tightest RTOL that is tested, as a number of digits.
    pub most_digits: i32,
}

impl Problem {
    pub fn options(&self, rtol: f64) -> Options {
        let mut options = Options::new(rtol, rtol * self.floor);
        options.max_steps = Some(100_000);
        options
    }

    pub fn solver(&self, options: Options) -> Solver<'static> {
        match self.mass {
            Some(mass) => Solver::implicit(mass, self.rates, 0.0, &self.start, options),
            None => Solver::explicit(self.rates, 0.0, &self.start, options),
        }
        .unwrap()
    }

    /// The largest error at the end, on the scale that the tolerances have.
    pub fn error(&self, y: &[f64]) -> f64 {
        assert!(y.iter().all(|y| y.is_finite()));
        let errors = y
            .iter()
            .zip(&self.reference)
            .map(|(y, r)| (y - r).abs() / (r.abs() + self.floor));
        errors.fold(0.0, f64::max)
    }
}

fn robertson_rates(_: f64, y: &[f64], g: &mut [f64]) {
    g[0] = -0.04 * y[0] + 1e4 * y[1] * y[2];
    g[2] = 3e7 * y[1] * y[1];
    g[1] = -g[0] - g[2];
}

pub fn robertson() -> Problem {
    Problem {
        name: "Robertson",
        rates: robertson_rates,
        mass: None,
        start: vec![1.0, 0.0, 0.0],
        end: 1e11,
        reference: vec![
            2.083340149701255e-8,
            8.333360770334713e-14,
            0.999999979166505,
        ],
        floor: 1e-8,
        most_digits: 10,
    }
}

/// With conservation in place of the third equation, which fixes y₃ only to rounding error.
pub fn robertson_dae() -> Problem {
    Problem {
        name: "Robertson DAE",
        rates: |t, y, g| {
            robertson_rates(t, y, g);
            g[2] = y[0] + y[1] + y[2] - 1.0;
        },
        mass: Some(all_but_last),
        floor: 1e-5,
        ..robertson()
    }
}

fn all_but_last(_: f64, _: &[f64], v: &[f64], out: &mut [f64]) {
    out.copy_from_slice(v);
    out[v.len() - 1] = 0.0;
}

pub fn hires() -> Problem {
    Problem {
        name: "HIRES",
        rates: |_, y, g| {
            let binding = 280.0 * y[5] * y[7];
            g[0] = -1.71 * y[0] + 0.43 * y[1] + 8.32 * y[2] + 0.0007;
            g[1] = 1.71 * y[0] - 8.75 * y[1];
            g[2] = -10.03 * y[2] + 0.43 * y[3] + 0.035 * y[4];
            g[3] = 8.32 * y[1] + 1.71 * y[2] - 1.12 * y[3];
            g[4] = -1.745 * y[4] + 0.43 * y[5] + 0.43 * y[6];
            g[5] = -binding + 0.69 * y[3] + 1.71 * y[4] - 0.43 * y[5] + 0.69 * y[6];
            g[6] = binding - 1.81 * y[6];
            g[7] = -g[6];
        },
        mass: None,
        start: vec![1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0057],
        end: 321.8122,
        reference: vec![
            7.371312573325668e-4,
            1.442485726316185e-4,
            5.888729740967575e-5,
            1.175651343283149e-3,
            2.386356198831331e-3,
            6.238968252742796e-3,
            2.849998395185769e-3,
            2.850001604814231e-3,
        ],
        floor: 1e-4,
        most_digits: 10,
    }
}

pub fn oregonator() -> Problem {
    Problem {
        name: "Oregonator",
        rates: |_, y, g| {
            g[0] = 77.27 * (y[1] + y[0] * (1.0 - 8.375e-6 * y[0] - y[1]));
            g[1] = (y[2] - (1.0 + y[0]) * y[1]) / 77.27;
            g[2] = 0.161 * (y[0] - y[2]);
        },
        mass: None,
        start: vec![1.0, 2.0, 3.0],
        end: 360.0,
        reference: vec![1.000814870318523, 1228.178521549917, 132.0554942846706],
        floor: 1e-2,
        most_digits: 10,
    }
}

pub fn van_der_pol() -> Problem {
    Problem {
        name: "van der Pol",
        rates: |_, y, g| {
            g[0] = y[1];
            g[1] = 1000.0 * (1.0 - y[0] * y[0]) * y[1] - y[0];
        },
        mass: None,
        start: vec![2.0, 0.0],
        end: 2000.0,
        reference: vec![1.706167732170469, -8.928097010248125e-4],
        floor: 1e-3,
        most_digits: 10,
    }
}

pub fn e5() -> Problem {
    Problem {
        name: "E5",
        rates: |_, y, g| {
            let (a, b, c, d) = (
                7.89e-10 * y[0],
                1.1e7 * y[0] * y[2],
                1.13e9 * y[1] * y[2],
                1.13e3 * y[3],
            );
            g[0] = -a - b;
            g[1] = a - c;
            g[3] = b - d;
            g[2] = g[1] - g[3];
        },
        mass: None,
        start: vec![1.76e-3, 0.0, 0.0, 0.0],
        end: 1000.0,
        reference: vec![
            1.618076999907294e-3,
            1.382237030498374e-10,
            8.251573500683834e-12,
            1.299721295491535e-10,
        ],
        floor: 1e-20,
        most_digits: 10,
    }
}

/// Enright's B5, whose eigenvalues -10 ± 100i lie outside the stability region of BDF at orders 4 and 5.
pub fn b5() -> Problem {
    const DECAY: [f64; 4] = [4.0, 1.0, 0.5, 0.1];
    let slow = DECAY.map(|rate| (-20.0 * rate).exp());
    Problem {
        name: "B5",
        rates: |_, y, g| {
            g[0] = -10.0 * y[0] + 100.0 * y[1];
            g[1] = -100.0 * y[0] - 10.0 * y[1];
            for (i, rate) in (2..).zip(DECAY) {
                g[i] = -rate * y[i];
            }
        },
        mass: None,
        start: vec![1.0; 6],
        end: 20.0,
        // The oscillation has decayed by exp(-200).
        reference: [&[0.0, 0.0], &slow[..]].concat(),
        floor: 1.0,
        most_digits: 10,
    }
}

/// A chemical DAE of index 1. Its square root is NaN if a trial value strays below zero.
pub fn akzo_nobel() -> Problem {
    const KS: f64 = 115.83;
    Problem {
        name: "Akzo Nobel",
        rates: |_, y, g| {
            let r1 = 18.7 * y[0].powi(4) * y[1].sqrt();
            let r2 = 0.58 * y[2] * y[3];
            let r3 = 0.58 / 34.4 * y[0] * y[4];
            let r4 = 0.09 * y[0] * y[3] * y[3];
            let r5 = 0.42 * y[5] * y[5] * y[1].sqrt();
            g[0] = -2.0 * r1 + r2 - r3 - r4;
            g[1] = -0.5 * r1 - r4 - 0.5 * r5 + 3.3 * (0.9 / 737.0 - y[1]);
            g[2] = r1 - r2 + r3;
            g[3] = -r2 + r3 - 2.0 * r4;
            g[4] = r2 - r3 + r5;
            g[5] = KS * y[0] * y[3] - y[5];
        },
        mass: Some(all_but_last),
        // The algebraic variable is left for the solver to find.
        start: vec![0.444, 0.00123, 0.0, 0.007, 0.0, 0.0],
        end: 180.0,
        reference: vec![
            0.1150794920661702,
            1.203831471567715e-3,
            0.1611562887407974,
            3.656156421249283e-4,
            1.708010885264404e-2,
            4.873531310307455e-3,
        ],
        floor: 1e-3,
        most_digits: 10,
    }
}

/// A two-stage transistor amplifier, of index 1. Its matrix is singular, with no row of zeros.
pub fn amplifier() -> Problem {
    Problem {
        name: "amplifier",
        rates: |t, y, g| {
            let (supply, r, alpha) = (6.0, 9000.0, 0.99);
            let current = |voltage: f64| 1e-6 * (voltage / 0.026).exp_m1();
            let (first, second) = (current(y[1] - y[2]), current(y[4] - y[5]));
            g[0] = (0.1 * (200.0 * PI * t).sin() - y[0]) / 1000.0;
            g[1] = (supply - 2.0 * y[1]) / r - (1.0 - alpha) * first;
            g[2] = first - y[2] / r;
            g[3] = (supply - y[3]) / r - alpha * first;
            g[4] = (supply - 2.0 * y[4]) / r - (1.0 - alpha) * second;
            g[5] = second - y[5] / r;
            g[6] = (supply - y[6]) / r - alpha * second;
            g[7] = -y[7] / r;
        },
        mass: Some(|_, _, v, out| {
            for (i, capacitance) in [(0, 1e-6), (3, 3e-6), (6, 5e-6)] {
                out[i] = capacitance * (v[i] - v[i + 1]);
                out[i + 1] = -out[i];
            }
            out[2] = 2e-6 * v[2];
            out[5] = 4e-6 * v[5];
        }),
        start: vec![0.0, 3.0, 3.0, 6.0, 3.0, 3.0, 6.0, 0.0],
        end: 0.2,
        reference: vec![
            -5.562145012262709e-3,
            3.006522471903042,
            2.849958788608128,
            2.926422536206241,
            2.704617865010554,
            2.761837778393145,
            4.770927631616772,
            1.236995868091548,
        ],
        floor: 1.0,
        // Its gain lifts the rounding errors to the level of tighter tolerances.
        most_digits: 8,
    }
}

/// A pendulum released from the horizontal, with two multipliers of index 2. Its rows are in an order
/// that puts neither constraint opposite a multiplier.
pub fn pendulum() -> Problem {
    Problem {
        name: "pendulum",
        rates: |_, y, g| {
            g[0] = y[0] * y[2] + y[1] * y[3];
            g[1] = y[0] * y[0] + y[1] * y[1] - 1.0;
            g[2] = y[2] - y[5] * y[0];
            g[3] = y[3] - y[5] * y[1];
            g[4] = -y[4] * y[0];
            g[5] = -y[4] * y[1] - 1.0;
        },
        mass: Some(|_, _, v, out| {
            out[..2].fill(0.0);
            out[2..].copy_from_slice(&v[..4]);
        }),
        start: vec![1.0, 0.0, 0.0, 0.0, 0.0, 0.0],
        // Three quarters of the period 4 K(1/2), when it passes the bottom for the second time.
        end: 3.0 * 1.854_074_677_301_372,
        reference: vec![0.0, -1.0, 2.0_f64.sqrt(), 0.0, 3.0, 0.0],
        floor: 1.0,
        most_digits: 10,
    }
}
