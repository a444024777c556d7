//! Polynomials in the monomial basis, in enough precision to make its conditioning irrelevant.

use dashu_float::FBig;
use dashu_float::round::mode::HalfEven;
use std::f64::consts::FRAC_PI_2;

/// Two thirds of this already give the same tables.
const BITS: usize = 3072;
/// Fine enough to separate the zeros that the 511-point rule adds.
const SEARCH_POINTS_PER_DEGREE: usize = 16;
const BISECTIONS: usize = 20;
const NEWTON_STEPS: usize = 5;

pub type Real = FBig<HalfEven>;

pub fn real(value: f64) -> Real {
    Real::try_from(value)
        .expect("a finite number")
        .with_precision(BITS)
        .value()
}

/// An even or odd polynomial. The coefficient of `x^k` is at index `k`.
#[derive(Clone)]
pub struct Polynomial(Vec<Real>);

impl Polynomial {
    pub fn one() -> Self {
        Self(vec![real(1.0)])
    }

    /// The Chebyshev polynomial of the second kind, whose zeros are `cos(kπ / (degree + 1))`.
    pub fn chebyshev_u(degree: usize) -> Self {
        let two_x = Self(vec![real(0.0), real(2.0)]);
        let (mut previous, mut current) = (Self(Vec::new()), Self::one());
        for _ in 0..degree {
            let mut next = current.times(&two_x);
            next.0
                .iter_mut()
                .zip(&previous.0)
                .for_each(|(c, p)| *c -= p);
            (previous, current) = (current, next);
        }
        current
    }

    pub fn degree(&self) -> usize {
        self.0.len() - 1
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = vec![real(0.0); self.degree() + other.degree() + 1];
        for (i, a) in self.0.iter().enumerate() {
            for (j, b) in other.0.iter().enumerate() {
                product[i + j] += a * b;
            }
        }
        Self(product)
    }

    fn at(&self, x: &Real) -> Real {
        self.0.iter().rev().fold(real(0.0), |sum, c| sum * x + c)
    }

    /// The quotient by `x - zero`, whose value at `zero` is the derivative there.
    fn deflated(&self, zero: &Real) -> Self {
        let mut quotient = self.0[1..].to_vec();
        for k in (1..quotient.len()).rev() {
            let carry = &quotient[k] * zero;
            quotient[k - 1] += carry;
        }
        Self(quotient)
    }

    /// The integral of `x^power` times the polynomial over [-1, 1].
    fn moment(&self, power: usize) -> Real {
        let even_terms = (power..).zip(&self.0).filter(|(k, _)| k % 2 == 0);
        even_terms.fold(real(0.0), |sum, (k, c)| sum + c * 2 / (k + 1))
    }

    /// The monic polynomial of this degree that is orthogonal to all lower ones, with `self` as the
    /// weight. Its zeros are the best nodes to add to those of `self` (Patterson, Math. Comp. 22,
    /// 1968); with weight 1 it is Legendre's.
    pub fn optimal_extension(&self, degree: usize) -> Self {
        let moments: Vec<Real> = (0..2 * degree).map(|power| self.moment(power)).collect();
        // By symmetry, only every other coefficient and every other condition is not trivial.
        let powers: Vec<usize> = (degree % 2..=degree).step_by(2).collect();
        let conditions = ((self.degree() + degree) % 2..degree).step_by(2);
        let rows = conditions.map(|k| powers.iter().map(|j| moments[j + k].clone()).collect());
        let mut coefficients = vec![real(0.0); degree + 1];
        for (&power, value) in powers.iter().zip(null_vector(rows.collect())) {
            coefficients[power] = value;
        }
        Self(coefficients)
    }

    /// The zeros in [0, 1), ascending. They must all be simple and inside (-1, 1).
    pub fn non_negative_zeros(&self) -> Vec<Real> {
        let count = SEARCH_POINTS_PER_DEGREE * self.degree();
        let grid = (1..=count).map(|i| real((FRAC_PI_2 * i as f64 / count as f64).sin()));
        let signs: Vec<_> = grid.map(|x| (self.at(&x).sign(), x)).collect();
        let brackets = signs.windows(2).filter(|pair| pair[0].0 != pair[1].0);
        let origin = (self.degree() % 2 == 1).then(|| real(0.0));
        let positive = brackets.map(|pair| self.zero_between(pair[0].1.clone(), pair[1].1.clone()));
        let zeros: Vec<Real> = origin.into_iter().chain(positive).collect();
        assert_eq!(zeros.len(), self.degree().div_ceil(2), "a zero was missed");
        zeros
    }

    fn zero_between(&self, mut left: Real, mut right: Real) -> Real {
        let left_sign = self.at(&left).sign();
        for _ in 0..BISECTIONS {
            let middle = (&left + &right) / 2;
            if self.at(&middle).sign() == left_sign {
                left = middle;
            } else {
                right = middle;
            }
        }
        (0..NEWTON_STEPS).fold(left, |x, _| &x - self.at(&x) / self.deflated(&x).at(&x))
    }

    /// The weight at `node` of the interpolatory rule on this polynomial's zeros.
    pub fn weight(&self, node: &Real) -> Real {
        let lagrange = self.deflated(node);
        lagrange.moment(0) / lagrange.at(node)
    }
}

/// The vector that ends in 1 and is orthogonal to `rows`, which number one less than their length.
fn null_vector(mut rows: Vec<Vec<Real>>) -> Vec<Real> {
    let magnitude = |x: &Real| x.clone() * x.sign();
    for k in 0..rows.len() {
        let best = (k..rows.len()).max_by_key(|&i| magnitude(&rows[i][k]));
        rows.swap(k, best.unwrap_or(k));
        let (upper, lower) = rows.split_at_mut(k + 1);
        for row in lower {
            let factor = &row[k] / &upper[k][k];
            row.iter_mut()
                .zip(&upper[k])
                .skip(k)
                .for_each(|(a, b)| *a -= &factor * b);
        }
    }
    let mut solution = vec![real(1.0); rows.len() + 1];
    for (k, row) in rows.iter().enumerate().rev() {
        let known = row.iter().zip(&solution).skip(k + 1);
        solution[k] = -known.fold(real(0.0), |sum, (a, x)| sum + a * x) / &row[k];
    }
    solution
}
