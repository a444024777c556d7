//! Chebyshev moments of `cos(px)` and `sin(px)`.

use super::chebyshev::{DEGREE, Moments, plain_moment};

/// Beyond this order, `J_n(p)` is below 1e-20 for every `p` up to `DEGREE`.
const BESSEL_ORDERS: usize = 64;

/// The integrals over [-1, 1] of `T_k(x) cos(px)` for even `k` and of `T_k(x) sin(px)` for odd `k`,
/// the others being zero. `p` is at least 1.
pub(super) fn trig_moments(p: f64) -> Moments {
    if p > DEGREE as f64 {
        by_recurrence(p)
    } else {
        by_bessel_series(p)
    }
}

/// Integrates `2 T_k = T'_{k+1}/(k+1) - T'_{k-1}/(k-1)` by parts. Forwards, that is stable while
/// `k` is below `p`.
fn by_recurrence(p: f64) -> Moments {
    let (sin, cos) = p.sin_cos();
    let mut moments = [2.0 * sin / p; DEGREE + 1];
    // The moments of T'_k / k, for the last even and the last odd k.
    let mut slopes = [0.0, -moments[0]];
    for k in 1..=DEGREE {
        slopes[k % 2] += 2.0 * moments[k - 1];
        let derivative = k as f64 * slopes[k % 2];
        moments[k] = if k % 2 == 1 {
            derivative - 2.0 * cos
        } else {
            2.0 * sin - derivative
        } / p;
    }
    moments
}

/// Expands the weight itself in Chebyshev polynomials (Jacobi and Anger), and uses
/// `2 T_k T_n = T_{k+n} + T_{|k-n|}`.
fn by_bessel_series(p: f64) -> Moments {
    const PLAIN: [f64; BESSEL_ORDERS + DEGREE] = {
        let mut moments = [0.0; BESSEL_ORDERS + DEGREE];
        let mut k = 0;
        while k < moments.len() {
            moments[k] = plain_moment(k);
            k += 1;
        }
        moments
    };
    let mut coefficients = bessel(p);
    coefficients[0] /= 2.0;
    for (n, coefficient) in coefficients.iter_mut().enumerate() {
        *coefficient *= if n % 4 < 2 { 1.0 } else { -1.0 };
    }
    std::array::from_fn(|k| {
        let orders = (k % 2..BESSEL_ORDERS).step_by(2).rev();
        orders
            .map(|n| coefficients[n] * (PLAIN[k + n] + PLAIN[k.abs_diff(n)]))
            .sum()
    })
}

/// `J_n(p)` by Miller's backward recurrence, scaled by `J_0 + 2 (J_2 + J_4 + ...) = 1`.
fn bessel(p: f64) -> [f64; BESSEL_ORDERS] {
    let mut j = [0.0; BESSEL_ORDERS];
    j[BESSEL_ORDERS - 2] = 1.0;
    for n in (1..BESSEL_ORDERS - 1).rev() {
        j[n - 1] = (2 * n) as f64 / p * j[n] - j[n + 1];
    }
    let norm = j[0] + 2.0 * j[2..].iter().step_by(2).sum::<f64>();
    j.map(|value| value / norm)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::quad::adaptive::KronrodRule;

    #[test]
    fn moments_agree_with_direct_integration() {
        for p in [1.0, 2.0, 7.3, 23.99, 24.01, 55.0] {
            for (k, moment) in (0..).zip(trig_moments(p)) {
                let wave = if k % 2 == 0 { f64::cos } else { f64::sin };
                let mut f = |t: f64| (f64::from(k) * t).cos() * wave(p * t.cos()) * t.sin();
                let quarter = std::f64::consts::FRAC_PI_4;
                let mut part = |a| {
                    KronrodRule::Points61
                        .apply(&mut f, a, a + quarter)
                        .unwrap()
                        .value
                };
                let direct = 2.0 * (part(0.0) + part(quarter));
                assert!(
                    (moment - direct).abs() < 4e-15,
                    "p = {p}, k = {k}: {:e}",
                    moment - direct
                );
            }
        }
    }
}
