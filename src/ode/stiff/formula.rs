//! The coefficients of the formulas, in Nordsieck form.
//!
//! The history is a polynomial in x = (t - tₙ)/h. A step adds to the predicted polynomial a
//! multiple of a fixed one, l(x). That multiple, the correction, estimates h^(q+1) y^(q+1) at
//! order q. See Skeel, "Equivalent forms of multistep formulas", Math. Comp. 33 (1979).

use super::options::Method;

pub(super) const HIGHEST_ORDER: usize = Method::Blend.highest_order();
/// The earlier mesh points that the fixed-leading-coefficient formulas depend on.
pub(crate) const SPANS: usize = Method::FixedLeadingCoefficient.highest_order();

/// The most terms that a polynomial has.
pub(super) const TERMS: usize = HIGHEST_ORDER + 1;

/// Coefficients, from the constant term up.
pub(super) type Polynomial = [f64; TERMS];

const ONE: Polynomial = {
    let mut p = [0.0; HIGHEST_ORDER + 1];
    p[0] = 1.0;
    p
};

/// p(x) (a + b x), where p has the given degree.
#[inline(always)]
const fn times_linear(mut p: Polynomial, degree: usize, a: f64, b: f64) -> Polynomial {
    let mut k = degree + 1;
    while k > 0 {
        p[k] = a * p[k] + b * p[k - 1];
        k -= 1;
    }
    p[0] *= a;
    p
}

/// For each order q, l(x) = (1 + x)(1 + x/2)...(1 + x/q), which leaves the last q values alone.
pub(super) static BDF: [Polynomial; HIGHEST_ORDER + 1] = {
    let mut table = [ONE; HIGHEST_ORDER + 1];
    let mut q = 1;
    while q <= HIGHEST_ORDER {
        table[q] = times_linear(table[q - 1], q - 1, 1.0, 1.0 / q as f64);
        q += 1;
    }
    table
};

/// A table of `1 / $value` from k = 1, since a step of a small system would wait for a division.
macro_rules! reciprocals {
    ($len:expr, |$k:ident| $value:expr) => {{
        let mut table = [1.0; $len];
        let mut $k = 1;
        while $k < $len {
            table[$k] /= $value;
            $k += 1;
        }
        table
    }};
}

pub(super) static RECIPROCALS: [f64; TERMS + 1] = reciprocals!(TERMS + 1, |k| k as f64);
/// For each order q, 1/(1 + 1/2 + ... + 1/q).
static BDF_D: [f64; TERMS] = reciprocals!(TERMS, |q| BDF[q][1]);
static FACTORIALS: [f64; TERMS] = reciprocals!(TERMS, |q| BDF[q][q]);

#[inline(always)]
pub(super) fn factorial(q: usize) -> f64 {
    FACTORIALS[q]
}

/// The k-step blend: the Adams-Moulton formula of order k + 1, less γ h J times the backward
/// differentiation formula of order k. From Skeel and Kong, ACM Trans. Math. Software 3 (1977).
pub(super) struct Blend {
    /// The l(x) of the Adams-Moulton formula.
    pub adams: Polynomial,
    pub gamma: f64,
    /// The iteration matrix, a quadratic in h J, is replaced by (I - c h J)².
    pub c: f64,
    /// The sum of the constants of the two terms of the local error.
    error_constant: f64,
}

/// γ and c for 1 to 11 steps. γ makes the formula A-stable up to three steps, and then maximises
/// the angle of stability (Hairer and Wanner, Solving ODEs II, table V.3.4). c minimises the
/// iteration's worst contraction factor in the left half-plane, which is then below 0.12.
const BLEND_PARAMETERS: [(f64, f64); HIGHEST_ORDER] = [
    (0.085_786_437_626_904_95, 0.292_893_218_813_452_5),
    (0.125, 0.337_497_315_868_909),
    (0.1219, 0.333_554_421_924_169_7),
    (0.128_499_7, 0.342_732_883_518_432_4),
    (0.108_726_4, 0.316_905_814_724_082_1),
    (0.096_259_6, 0.299_297_090_041_370_6),
    (0.087_548_64, 0.286_239_210_308_846_7),
    (0.081_056_24, 0.276_032_737_666_776_7),
    (0.075_998_75, 0.267_762_978_169_880_2),
    (0.071_929_37, 0.260_883_471_774_151_2),
    (0.068_572_26, 0.255_042_627_695_688_9),
];

/// The integral of p from -1 to 0.
const fn integral_over_last_step(p: &Polynomial) -> f64 {
    let (mut sum, mut k) = (0.0, HIGHEST_ORDER + 1);
    while k > 0 {
        sum = p[k - 1] / k as f64 - sum;
        k -= 1;
    }
    sum
}

const fn blend_of(k: usize) -> Blend {
    // l' leaves the last k - 1 derivatives alone; the choice of l(0) gains an order.
    let mut adams = ONE;
    adams[0] = integral_over_last_step(&BDF[k]);
    let mut j = 1;
    while j <= k {
        adams[j] = BDF[k - 1][j - 1] / j as f64;
        j += 1;
    }
    let adams_constant = integral_over_last_step(&BDF[k - 1]) - adams[0];
    let (gamma, c) = BLEND_PARAMETERS[k - 1];
    Blend {
        adams,
        gamma,
        c,
        error_constant: adams_constant + gamma / (k + 1) as f64,
    }
}

pub(super) fn blend(order: usize) -> &'static Blend {
    static TABLE: [Blend; HIGHEST_ORDER] = {
        let mut table = [const { blend_of(1) }; HIGHEST_ORDER];
        let mut k = 2;
        while k <= HIGHEST_ORDER {
            table[k - 1] = blend_of(k);
            k += 1;
        }
        table
    };
    &TABLE[order - 1]
}

/// The fixed-leading-coefficient formula for a step `h` after those that `spans` records: its l(x)
/// and its error constant. See Brenan, Campbell and Petzold, Numerical Solution of Initial-Value
/// Problems in Differential-Algebraic Equations, section 5.2.
pub(super) fn on_mesh(order: usize, h: f64, spans: &[f64; SPANS]) -> (Polynomial, f64) {
    let mut l = BDF[1];
    for (degree, span) in (1..order).zip(spans) {
        l = times_linear(l, degree, 1.0, h / (h + span));
    }
    let oldest = h / (h + spans[order - 1]);
    (l, oldest.max((oldest + l[1] - BDF[order][1]).abs()))
}

impl Method {
    /// The d in y' = (y - z)/(h d), so that the iteration matrix is A - h d J.
    #[inline(always)]
    pub(super) fn d(self, order: usize) -> f64 {
        match self {
            Self::Blend => blend(order).c,
            _ => BDF_D[order],
        }
    }

    /// The local error as a multiple of the correction, when the step is constant.
    #[inline(always)]
    pub(super) fn error_constant(self, order: usize) -> f64 {
        match self {
            Self::Blend => blend(order).error_constant,
            _ => RECIPROCALS[order + 1],
        }
    }

    /// The polynomial, with leading term x^degree, whose multiples can be added to the history or
    /// taken from it without changing what the formula of the degree below depends on.
    pub(super) fn top_term(self, degree: usize, h: f64, spans: &[f64; SPANS]) -> Polynomial {
        let root = |i: usize| match self {
            // The value and the slope at tₙ stay, which the C¹ interpolant relies on.
            Self::Bdf => i.saturating_sub(1) as f64,
            Self::FixedLeadingCoefficient if i > 0 => spans[i - 1] / h,
            _ => 0.0,
        };
        (0..degree).fold(ONE, |p, i| times_linear(p, i, root(i), 1.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_relative_eq;

    #[test]
    fn the_adams_part_has_the_known_leading_coefficients() {
        for (k, beta) in [
            (1, 0.5),
            (2, 5.0 / 12.0),
            (4, 251.0 / 720.0),
            (11, 4_777_223.0 / 17_418_240.0),
        ] {
            assert_relative_eq!(blend(k).adams[0], beta, max_relative = 1e-14);
            assert_relative_eq!(blend(k).adams[k] * factorial(k), 1.0, max_relative = 1e-14);
        }
    }

    #[test]
    fn the_squared_matrix_is_close_to_the_true_one_on_the_imaginary_axis() {
        for (k, bdf) in BDF.iter().enumerate().skip(1) {
            let Blend {
                adams, gamma, c, ..
            } = blend(k);
            for z in (0..200).map(|i| 0.01 * 1.06_f64.powi(i)) {
                let gap =
                    ((gamma - c * c) * z * z).hypot((adams[0] + gamma * bdf[1] - 2.0 * c) * z);
                assert!(gap < 0.12 * (1.0 + c * c * z * z), "{k} steps at {z}i");
            }
        }
    }

    #[test]
    fn an_even_mesh_gives_the_constant_coefficients() {
        for (order, bdf) in BDF.iter().enumerate().take(SPANS + 1).skip(1) {
            let (l, constant) = on_mesh(order, 0.5, &[0.5, 1.0, 1.5, 2.0, 2.5]);
            assert_relative_eq!(l[..], bdf[..], max_relative = 1e-14);
            assert_relative_eq!(
                constant,
                Method::Bdf.error_constant(order),
                max_relative = 1e-14
            );
        }
    }
}
