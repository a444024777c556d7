//! The 25 non-stiff DETEST problems of Hull, Enright, Fellen and Sedgwick (SIAM J. Numer. Anal. 9,
//! 1972), each from t = 0 to 20, with reference solutions that owe nothing to the library.

pub const END: f64 = 20.0;

type Derivatives = fn(f64, &[f64], &mut [f64]);

pub struct Problem {
    pub name: &'static str,
    pub start: Vec<f64>,
    pub f: Derivatives,
}

pub fn problems() -> Vec<Problem> {
    let problem = |name, start: &[f64], f: Derivatives| Problem {
        name,
        start: start.to_vec(),
        f,
    };
    let pulse = |n: usize| (0..n).map(|i| f64::from(i == 0)).collect::<Vec<_>>();
    let orbit = |name, e: f64| {
        problem(
            name,
            &[1.0 - e, 0.0, 0.0, ((1.0 + e) / (1.0 - e)).sqrt()],
            kepler,
        )
    };
    vec![
        problem("A1", &[1.0], |_, y, f| f[0] = -y[0]),
        problem("A2", &[1.0], |_, y, f| f[0] = -y[0].powi(3) / 2.0),
        problem("A3", &[1.0], |t, y, f| f[0] = y[0] * t.cos()),
        problem("A4", &[1.0], |_, y, f| {
            f[0] = y[0] / 4.0 * (1.0 - y[0] / 20.0)
        }),
        problem("A5", &[4.0], |t, y, f| f[0] = (y[0] - t) / (y[0] + t)),
        problem("B1", &[1.0, 3.0], |_, y, f| {
            f.copy_from_slice(&[2.0 * (y[0] - y[0] * y[1]), y[0] * y[1] - y[1]]);
        }),
        problem("B2", &[2.0, 0.0, 1.0], |_, y, f| {
            f.copy_from_slice(&[y[1] - y[0], y[0] - 2.0 * y[1] + y[2], y[1] - y[2]]);
        }),
        problem("B3", &[1.0, 0.0, 0.0], |_, y, f| {
            f.copy_from_slice(&[-y[0], y[0] - y[1] * y[1], y[1] * y[1]]);
        }),
        problem("B4", &[3.0, 0.0, 0.0], |_, y, f| {
            let r = y[0].hypot(y[1]);
            f.copy_from_slice(&[-y[1] - y[0] * y[2] / r, y[0] - y[1] * y[2] / r, y[0] / r]);
        }),
        problem("B5", &[0.0, 1.0, 1.0], |_, y, f| {
            f.copy_from_slice(&[y[1] * y[2], -y[0] * y[2], -0.51 * y[0] * y[1]]);
        }),
        problem("C1", &pulse(10), |_, y, f| decay_chain(|_| 1.0, y, f)),
        problem("C2", &pulse(10), |_, y, f| {
            decay_chain(|i| (i + 1) as f64, y, f)
        }),
        problem("C3", &pulse(10), diffusion),
        problem("C4", &pulse(51), diffusion),
        problem("C5", PLANETS.as_flattened(), outer_planets),
        orbit("D1", 0.1),
        orbit("D2", 0.3),
        orbit("D3", 0.5),
        orbit("D4", 0.7),
        orbit("D5", 0.9),
        problem(
            "E1",
            &[0.671396707141803, 0.09540051444747446],
            |t, y, f| {
                let s = t + 1.0;
                f.copy_from_slice(&[y[1], -y[1] / s - (1.0 - 0.25 / (s * s)) * y[0]]);
            },
        ),
        problem("E2", &[2.0, 0.0], |_, y, f| {
            f.copy_from_slice(&[y[1], (1.0 - y[0] * y[0]) * y[1] - y[0]]);
        }),
        problem("E3", &[0.0, 0.0], |t, y, f| {
            f.copy_from_slice(&[y[1], y[0].powi(3) / 6.0 - y[0] + 2.0 * (2.78535 * t).sin()]);
        }),
        problem("E4", &[30.0, 0.0], |_, y, f| {
            f.copy_from_slice(&[y[1], 0.032 - 0.4 * y[1] * y[1]]);
        }),
        problem("E5", &[0.0, 0.0], |t, y, f| {
            f.copy_from_slice(&[y[1], y[1].hypot(1.0) / (25.0 - t)]);
        }),
    ]
}

/// Each species decays into the next, and the last is stable.
fn decay_chain(rate: fn(usize) -> f64, y: &[f64], f: &mut [f64]) {
    f[0] = 0.0;
    for i in 0..y.len() - 1 {
        f[i + 1] = rate(i) * y[i];
        f[i] -= f[i + 1];
    }
}

fn diffusion(_: f64, y: &[f64], f: &mut [f64]) {
    let at = |i: usize| y.get(i).unwrap_or(&0.0);
    for (i, f) in f.iter_mut().enumerate() {
        *f = at(i.wrapping_sub(1)) - 2.0 * y[i] + at(i + 1);
    }
}

fn kepler(_: f64, y: &[f64], f: &mut [f64]) {
    let cube = y[0].hypot(y[1]).powi(3);
    f.copy_from_slice(&[y[2], y[3], -y[0] / cube, -y[1] / cube]);
}

/// The heliocentric positions of the five outer planets, then their velocities.
const PLANETS: [[f64; 3]; 10] = [
    [3.42947415189, 3.35386959711, 1.35494901715],
    [6.64145542550, 5.97156957878, 2.18231499728],
    [11.2630437207, 14.6952576794, 6.27960525067],
    [-30.1552268759, 1.65699966404, 1.43785752721],
    [-21.1238353380, 28.4465098142, 15.3882659679],
    [-0.557160570446, 0.505696783289, 0.230578543901],
    [-0.415570776342, 0.365682722812, 0.169143213293],
    [-0.325325669158, 0.189706021964, 0.0877265322780],
    [-0.0240476254170, -0.287659532608, -0.117219543175],
    [-0.176860753121, -0.216393453025, -0.0148647893090],
];

fn outer_planets(_: f64, y: &[f64], f: &mut [f64]) {
    const GRAVITY: f64 = 2.95912208286;
    const SUN: f64 = 1.00000597682;
    const MASSES: [f64; 5] = [
        9.54786104043e-4,
        2.85583733151e-4,
        4.37273164546e-5,
        5.17759138449e-5,
        2.77777777778e-6,
    ];
    let pull = |[a, b, c]: [f64; 3]| {
        let square = a * a + b * b + c * c;
        let strength = GRAVITY / (square * square.sqrt());
        [a * strength, b * strength, c * strength]
    };
    let q = y[..15].as_chunks::<3>().0;
    let on_sun = [0, 1, 2, 3, 4].map(|j| pull(q[j]));
    f[..15].copy_from_slice(&y[15..]);
    for (j, acceleration) in f[15..].as_chunks_mut::<3>().0.iter_mut().enumerate() {
        *acceleration = on_sun[j].map(|pull| -(SUN + MASSES[j]) * pull);
        for k in (0..5).filter(|&k| k != j) {
            let direct = pull([q[k][0] - q[j][0], q[k][1] - q[j][1], q[k][2] - q[j][2]]);
            for i in 0..3 {
                acceleration[i] += MASSES[k] * (direct[i] - on_sun[k][i]);
            }
        }
    }
}

impl Problem {
    /// The solution at `END`, by Gragg's extrapolation of order 8 on a fixed mesh, with compensated
    /// sums.
    pub fn reference(&self) -> Vec<f64> {
        let steps = if self.name.starts_with('D') {
            16384
        } else {
            2048
        };
        let h = END / f64::from(steps);
        let (mut y, mut carry) = (self.start.clone(), vec![0.0; self.start.len()]);
        for step in 0..steps {
            // The weights that extrapolate 2, 4, 6 and 8 substeps to infinitely many.
            let weights = [-1.0 / 360.0, 16.0 / 45.0, -729.0 / 280.0, 1024.0 / 315.0];
            for (substeps, weight) in [2, 4, 6, 8].into_iter().zip(weights) {
                let change = self.midpoint_rule(f64::from(step) * h, &y, h, substeps);
                carry
                    .iter_mut()
                    .zip(change)
                    .for_each(|(sum, change)| *sum += weight * change);
            }
            for (y, carry) in y.iter_mut().zip(&mut carry) {
                let new = *y + *carry;
                (*y, *carry) = (new, *carry - (new - *y));
            }
        }
        y
    }

    /// The change in `y` over a step of `h`.
    fn midpoint_rule(&self, t: f64, y: &[f64], h: f64, substeps: u32) -> Vec<f64> {
        let h = h / f64::from(substeps);
        let [mut before, mut now, mut point, mut slope] = [(); 4].map(|()| vec![0.0; y.len()]);
        for substep in 0..substeps {
            (0..y.len()).for_each(|i| point[i] = y[i] + now[i]);
            (self.f)(t + f64::from(substep) * h, &point, &mut slope);
            let span = if substep == 0 { h } else { 2.0 * h };
            (0..y.len()).for_each(|i| before[i] += span * slope[i]);
            std::mem::swap(&mut before, &mut now);
        }
        now
    }
}

/// The largest error in `y`: relative for components above 1, and absolute for the rest.
pub fn error(y: &[f64], reference: &[f64]) -> f64 {
    let errors = y
        .iter()
        .zip(reference)
        .map(|(y, r)| (y - r).abs() / r.abs().max(1.0));
    errors.max_by(f64::total_cmp).unwrap()
}
