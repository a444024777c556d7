//! Gauss rules in extended precision, from the three-term recurrence of the monic orthogonal
//! polynomials. The accuracy tests use this as their reference too.

pub type Real = dashu_float::FBig<dashu_float::round::mode::HalfEven>;

pub const BITS: usize = 192;
/// Three steps take a double's digits beyond `BITS`, and the weight is formed during the last.
const NEWTON_STEPS: usize = 3;

pub fn real(value: f64) -> Real {
    let exact = Real::try_from(value).expect("a finite number");
    exact.with_precision(BITS).value()
}

/// `p[k+1] = (x - shift[k]) p[k] - coupling[k] p[k-1]`, as `(shift, coupling)`.
pub struct Recurrence(Vec<(Real, Real)>);

impl Recurrence {
    pub fn new(degree: usize, terms: impl Fn(Real, usize) -> (Real, Real)) -> Self {
        Self((0..degree).map(|k| terms(real(k as f64), k)).collect())
    }

    /// For `t^alpha (1 - t)^beta` on [0, 1].
    pub fn jacobi(alpha: &Real, beta: &Real, degree: usize) -> Self {
        let sum = alpha + beta;
        let up = |k: &Real| match k == &Real::ZERO {
            true => (alpha + 1) / (&sum + 2),
            false => (k + alpha + 1) * (k + &sum + 1) / ((k * 2 + &sum + 1) * (k * 2 + &sum + 2)),
        };
        Self::new(degree, |k, index| {
            if index == 0 {
                return (up(&k), real(0.0));
            }
            let down: Real = &k * (&k + beta) / ((&k * 2 + &sum) * (&k * 2 + &sum + 1));
            (up(&k) + &down, up(&(k - 1)) * down)
        })
    }

    /// For `x^c exp(-x)` on [0, ∞).
    pub fn laguerre(c: f64, degree: usize) -> Self {
        Self::new(degree, |k, _| (&k * 2 + real(c) + 1, &k * (&k + real(c))))
    }

    /// For `|x|^c exp(-x²)`.
    pub fn hermite(c: f64, degree: usize) -> Self {
        Self::new(degree, |k, index| {
            (real(0.0), (k + real(c) * (index % 2)) / 2)
        })
    }

    /// The node near `guess`, and its weight for a weight function of unit mass.
    pub fn point(&self, guess: Real) -> (Real, Real) {
        let (mut x, mut product) = (guess, real(1.0));
        for _ in 0..NEWTON_STEPS {
            let [mut before, mut value, mut slope_before, mut slope] =
                [0.0, 1.0, 0.0, 0.0].map(real);
            for (shift, coupling) in &self.0 {
                let factor = &x - shift;
                let next_slope = &factor * &slope + &value - coupling * slope_before;
                let next = factor * &value - coupling * before;
                (before, value, slope_before, slope) = (value, next, slope, next_slope);
            }
            x -= value / &slope;
            product = before * slope;
        }
        let couplings = self.0[1..].iter().map(|(_, coupling)| coupling);
        (x, couplings.fold(real(1.0), |norm, c| norm * c) / product)
    }
}
