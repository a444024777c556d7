//! Eigenvalues of -y'' + V y = λ y with y = 0 at both ends, by a method that shares nothing with
//! the one under test: Taylor series of high degree, and bisection on the number of zeros.

const DEGREE: usize = 22;
/// Enough for the phase to move by little more than one radian in each, up to index 100.
const STEPS: usize = 256;

/// A potential, as its Taylor coefficient of a given degree about a given x.
pub type Series = fn(f64, i32) -> f64;

pub fn factorial(n: i32) -> f64 {
    (1..=n).map(f64::from).product()
}

/// The coefficient of degree n of cos(ωx).
pub fn cosine(omega: f64, x: f64, n: i32) -> f64 {
    let (sin, cos) = (omega * x).sin_cos();
    [cos, -sin, -cos, sin][n as usize % 4] * omega.powi(n) / factorial(n)
}

pub struct Reference {
    step: f64,
    series: Vec<[f64; DEGREE]>,
}

impl Reference {
    pub fn new(potential: Series, [a, b]: [f64; 2]) -> Self {
        let step = (b - a) / STEPS as f64;
        let about = |i| std::array::from_fn(|n| potential(a + i as f64 * step, n as i32));
        let series = (0..STEPS).map(about).collect();
        Self { step, series }
    }

    fn zeros(&self, lambda: f64) -> usize {
        let (mut y, mut slope, mut zeros) = (0.0, 1.0, 0);
        for v in &self.series {
            let mut c = [0.0; DEGREE];
            (c[0], c[1]) = (y, slope);
            for n in 0..DEGREE - 2 {
                let product: f64 = v.iter().zip(c[..=n].iter().rev()).map(|(v, c)| v * c).sum();
                c[n + 2] = (product - lambda * c[n]) / ((n + 1) * (n + 2)) as f64;
            }
            let horner = |(y, slope), c| (y * self.step + c, slope * self.step + y);
            (y, slope) = c.iter().rfold((0.0, 0.0), horner);
            zeros += usize::from((y < 0.0) != (c[0] < 0.0));
        }
        zeros
    }

    pub fn eigenvalue(&self, index: usize) -> f64 {
        let (mut low, mut high) = (-100.0f64, 12_000.0);
        while high - low > 1e-14 * low.abs().max(1.0) {
            let middle = 0.5 * (low + high);
            *if self.zeros(middle) > index {
                &mut high
            } else {
                &mut low
            } = middle;
        }
        0.5 * (low + high)
    }
}
