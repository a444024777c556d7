//! Test problems, and their solutions.

use libm::erf;
use std::f64::consts::PI;

/// A linear problem from Cash's test set, `y'' = f(x, y, y')` with y given at both ends.
#[derive(Clone, Copy)]
pub struct Cash {
    pub number: u32,
    pub epsilon: f64,
}

impl Cash {
    pub const NUMBERS: [u32; 16] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 17, 18];

    pub fn range(self) -> (f64, f64) {
        match self.number {
            1 | 2 | 8 | 18 => (0.0, 1.0),
            17 => (-0.1, 0.1),
            _ => (-1.0, 1.0),
        }
    }

    pub fn second_derivative(self, x: f64, y: f64, slope: f64) -> f64 {
        let e = self.epsilon;
        let (sin, cos) = (PI * x).sin_cos();
        let wave = (1.0 + e * PI * PI) * cos;
        match self.number {
            1 => y / e,
            2 => slope / e,
            3 => (y - wave - (2.0 + cos) * (slope + PI * sin)) / e,
            4 => ((1.0 + e) * y - slope) / e,
            5 => (x * slope + y - wave + PI * x * sin) / e,
            6 => -(x * slope + e * PI * PI * cos + PI * x * sin) / e,
            7 => (y - x * slope - wave - PI * x * sin) / e,
            8 | 18 => -slope / e,
            9 => -(4.0 * x * slope + 2.0 * y) / (e + x * x),
            10 => -x * slope / e,
            11..=14 => (y - wave) / e,
            17 => -3.0 * e * y / (e + x * x).powi(2),
            _ => unreachable!(),
        }
    }

    /// y and y'.
    pub fn exact(self, x: f64) -> [f64; 2] {
        let (e, root) = (self.epsilon, self.epsilon.sqrt());
        let layer = |rate: f64, at: f64| [1.0, rate].map(|c| c * (rate * (x - at)).exp());
        let wave = [(PI * x).cos(), -PI * (PI * x).sin()];
        let one = [1.0, 0.0];
        let sum = |a: [f64; 2], factor: f64, b: [f64; 2]| [0, 1].map(|j| a[j] + factor * b[j]);
        let step = |x: f64| erf(x / (2.0 * e).sqrt());
        let bell = |x: f64| (2.0 / (PI * e)).sqrt() * (-x * x / (2.0 * e)).exp();
        let corner = |x: f64| x * step(x) + e * bell(x);
        match self.number {
            1 => layer(-1.0 / root, 0.0),
            2 => sum(one, -1.0, layer(1.0 / e, 1.0)),
            3 | 5 | 11 => wave,
            4 => sum(layer(1.0, 1.0), 1.0, layer(-(1.0 + e) / e, -1.0)),
            6 => sum(wave, 1.0 / step(1.0), [step(x), bell(x)]),
            7 => sum(
                sum(wave, 1.0, [x, 1.0]),
                1.0 / corner(1.0),
                [corner(x), step(x)],
            ),
            8 => sum([2.0, 0.0], -1.0, layer(-1.0 / e, 0.0)),
            9 => [1.0 / (e + x * x), -2.0 * x / (e + x * x).powi(2)],
            10 => sum(one, 1.0 / step(1.0), [step(x), bell(x)]),
            12 => sum(wave, 1.0, layer(1.0 / root, 1.0)),
            13 => sum(wave, 1.0, layer(-1.0 / root, -1.0)),
            14 => sum(
                sum(wave, 1.0, layer(1.0 / root, 1.0)),
                1.0,
                layer(-1.0 / root, -1.0),
            ),
            17 => [x / (e + x * x).sqrt(), e / (e + x * x).powf(1.5)],
            18 => layer(-1.0 / e, 0.0),
            _ => unreachable!(),
        }
    }
}

/// A solution of Bratu's problem, `u'' + lambda exp(u) = 0` with `u(0) = u(1) = 0`.
#[derive(Clone, Copy)]
pub struct Bratu {
    theta: f64,
}

impl Bratu {
    /// There are two solutions below this lambda, and none above.
    pub const FOLD: f64 = 3.513_830_719_125_161;
    const THETA_AT_FOLD: f64 = 4.798_714_561_030_935;

    /// Solves `theta = sqrt(2 lambda) cosh(theta / 4)` by bisection.
    pub fn new(lambda: f64, is_upper: bool) -> Self {
        let (mut theta, mut outside) = (Self::THETA_AT_FOLD, if is_upper { 60.0 } else { 0.0 });
        for _ in 0..70 {
            let middle: f64 = 0.5 * (theta + outside);
            let is_inside = middle > (2.0 * lambda).sqrt() * (middle / 4.0).cosh();
            *(if is_inside { &mut theta } else { &mut outside }) = middle;
        }
        Self { theta }
    }

    pub fn exact(self, x: f64) -> [f64; 2] {
        let s = (x - 0.5) * self.theta / 2.0;
        [
            -2.0 * (s.cosh() / (self.theta / 4.0).cosh()).ln(),
            -self.theta * s.tanh(),
        ]
    }
}

/// Troesch's problem, `u'' = mu sinh(mu u)` with `u(0) = 0` and `u(1) = 1`: u'(0) and u'(1).
///
/// The first integral is `u'^2 = s^2 + 4 sinh^2(mu u / 2)`, with `s = u'(0)`. Putting
/// `2 sinh(mu u / 2) = s sinh(t)` makes the length of the range a smooth integral over t.
pub fn troesch_slopes(mu: f64) -> [f64; 2] {
    const PANELS: u32 = 20_000;
    let top = 2.0 * (mu / 2.0).sinh();
    let length = |s: f64| {
        let h = (top / s).asinh() / f64::from(PANELS);
        let term = |k: u32| {
            let weight = if k.is_multiple_of(PANELS) {
                1.0
            } else {
                f64::from(2 + 2 * (k % 2))
            };
            weight / (0.5 * s * (h * f64::from(k)).sinh()).hypot(1.0)
        };
        (0..=PANELS).map(term).sum::<f64>() * h / (3.0 * mu)
    };
    // The length falls by about 1 / mu for each factor of e in s.
    let s = (0..40).fold((-mu).exp(), |s, _| {
        s * (mu.max(1.5) * (length(s) - 1.0)).exp()
    });
    [s, s.hypot(top)]
}

/// Beta and f''(0) in Falkner and Skan's `f''' + f f'' + beta (1 - f'^2) = 0`, as long tabulated.
pub const FALKNER_SKAN: [(f64, f64); 5] = [
    (-0.1, 0.319_269_760),
    (0.0, 0.469_599_988),
    (0.5, 0.927_680_040),
    (1.0, 1.232_587_657),
    (2.0, 1.687_218_169),
];

pub fn falkner_skan(beta: f64, y: &[f64], f: &mut [f64]) {
    f.copy_from_slice(&[y[1], y[2], -y[0] * y[2] - beta * (1.0 - y[1] * y[1])]);
}
