//! The integral of unequally spaced data, by Gill and Miller's method (Comput. J. 15, 1972).
//!
//! Each interval is integrated with the cubic through the four nearest points. The next term of
//! Newton's interpolation formula, integrated likewise, is both a correction and an error estimate.

use std::fmt;

/// The points that define a cubic.
const STENCIL: usize = 4;

/// The integral of a table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TableIntegral {
    /// The integral from the first abscissa to the last, `correction` included.
    pub value: f64,
    /// The signed fourth-difference correction, whose size estimates the error.
    pub correction: f64,
}

/// Why a table cannot be integrated. Indices count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableError {
    /// There are fewer than four points.
    TooFewPoints,
    /// This abscissa turns back from the one before it.
    NotMonotonic(usize),
    /// This abscissa equals the one before it.
    Repeated(usize),
    /// This point's abscissa or ordinate is NaN or infinite.
    NotFinite(usize),
    /// The integral, or a divided difference, is too large for an `f64`.
    Overflow,
}

impl fmt::Display for TableError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooFewPoints => write!(f, "at least {STENCIL} points are needed"),
            Self::NotMonotonic(i) => write!(f, "the abscissae change direction at index {i}"),
            Self::Repeated(i) => write!(f, "the abscissa at index {i} repeats the one before"),
            Self::NotFinite(i) => write!(f, "the point at index {i} is not finite"),
            Self::Overflow => write!(f, "the integral overflows"),
        }
    }
}

impl std::error::Error for TableError {}

/// Integrates the function whose values at the strictly monotonic abscissae `x` are `y`.
///
/// ```
/// let x = [0.0, 0.5, 1.25, 1.5, 2.0];
/// let integral = quadode::quad::tabulated::integrate(&x, &x.map(|x| x * x * x))?;
/// assert!((integral.value - 4.0).abs() < 1e-14);
/// # Ok::<(), quadode::quad::tabulated::TableError>(())
/// ```
///
/// # Panics
/// If `x` and `y` differ in length.
pub fn integrate(x: &[f64], y: &[f64]) -> Result<TableIntegral, TableError> {
    assert_eq!(x.len(), y.len(), "each abscissa needs one ordinate");
    validate(x, y)?;
    let (mut cubics, mut correction) = (0.0, 0.0);
    for interval in 0..x.len() - 1 {
        let (cubic, quartic_term) = integrate_interval(x, y, interval);
        cubics += cubic;
        correction += quartic_term;
    }
    let value = cubics + correction;
    if !value.is_finite() {
        return Err(TableError::Overflow);
    }
    Ok(TableIntegral { value, correction })
}

fn validate(x: &[f64], y: &[f64]) -> Result<(), TableError> {
    if x.len() < STENCIL {
        return Err(TableError::TooFewPoints);
    }
    if let Some(i) = (0..x.len()).find(|&i| !(x[i].is_finite() && y[i].is_finite())) {
        return Err(TableError::NotFinite(i));
    }
    let ascending = x[0] < x[1];
    for i in 1..x.len() {
        if x[i - 1] == x[i] {
            return Err(TableError::Repeated(i));
        }
        if (x[i - 1] < x[i]) != ascending {
            return Err(TableError::NotMonotonic(i));
        }
    }
    Ok(())
}

/// The cubic's integral over `x[i]..x[i + 1]`, and its correction.
///
/// Lengths are in units of the interval, so that the scale of `x` cannot make the divided
/// differences overflow or underflow.
fn integrate_interval(x: &[f64], y: &[f64], i: usize) -> (f64, f64) {
    let first = i.saturating_sub(1).min(x.len() - STENCIL);
    let width = x[i + 1] - x[i];
    let point = |j: usize| ((x[j] - x[i]) / width, y[j]);
    // The interval's ends come first, at t = 0 and 1; then the stencil's other two, at p and q.
    let (third, fourth) = match i - first {
        0 => (i + 2, i + 3),
        1 => (i - 1, i + 2),
        _ => (i - 1, i - 2),
    };
    let mut newton = [i, i + 1, third, fourth].map(point);
    for k in 1..STENCIL {
        newton[k].1 = divided_difference(&newton[..k], newton[k]);
    }
    let [_, _, (p, second_difference), (q, third_difference)] = newton;

    // The mean of the fourth differences on both sides is centred on the interval.
    let neighbours = [
        first.checked_sub(1),
        Some(first + STENCIL).filter(|&j| j < x.len()),
    ];
    let count = neighbours.iter().flatten().count().max(1) as f64;
    let differences = neighbours.iter().flatten();
    let fourth_difference =
        differences.fold(0.0, |sum, &j| sum + divided_difference(&newton, point(j))) / count;

    // Over 0..1, t(t - 1) times 1, (t - p) and (t - p)(t - q) integrate to these.
    let moments = [
        -1.0 / 6.0,
        (2.0 * p - 1.0) / 12.0,
        (p + q) / 12.0 - p * q / 6.0 - 1.0 / 20.0,
    ];
    let trapezoid = 0.5 * y[i] + 0.5 * y[i + 1];
    let cubic = trapezoid + second_difference * moments[0] + third_difference * moments[1];
    (width * cubic, width * (fourth_difference * moments[2]))
}

/// The Newton coefficient that the point `(t, y)` adds to a list of nodes and their coefficients.
fn divided_difference(newton: &[(f64, f64)], (t, y): (f64, f64)) -> f64 {
    newton.iter().fold(y, |difference, (node, coefficient)| {
        (difference - coefficient) / (t - node)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_relative_eq;

    const X: [f64; 7] = [0.0, 0.1, 0.35, 0.4, 0.8, 1.3, 2.0];

    #[test]
    fn quartics_are_exact_and_cubics_need_no_correction() {
        for degree in 0..=4 {
            let integral = integrate(&X, &X.map(|x| x.powi(degree))).unwrap();
            let exact = 2f64.powi(degree + 1) / f64::from(degree + 1);
            assert_relative_eq!(integral.value, exact, max_relative = 1e-13);
            assert_eq!(integral.correction.abs() < 1e-13, degree < 4);
        }
    }

    #[test]
    fn direction_and_scale_only_multiply_the_result() {
        let y = X.map(f64::exp);
        let unit = integrate(&X, &y).unwrap().value;
        for scale in [-1.0, 1e-120, 1e120] {
            let scaled = integrate(&X.map(|x| scale * x), &y).unwrap().value;
            assert_relative_eq!(scaled / scale, unit, max_relative = 1e-13);
        }
    }
}
