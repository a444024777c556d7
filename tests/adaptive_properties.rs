//! Linearity, additivity and reversal of the adaptive methods, on seeded random integrands. Each
//! identity must hold to within the error estimates of the integrals in it.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use quadode::quad::adaptive::*;

const TOLERANCE: Tolerance = Tolerance {
    absolute: 1e-9,
    relative: 1e-9,
};

/// The estimates leave out the rounding of x itself, which a high frequency magnifies.
const ROUNDED_ABSCISSAE: f64 = 1e-14;

/// A damped wave, with a peak of moderate width.
#[derive(Clone, Copy, Debug)]
struct Shape {
    frequency: f64,
    centre: f64,
    width: f64,
}

impl Shape {
    fn at(self, x: f64) -> f64 {
        let peak = 1.0 / (1.0 + ((x - self.centre) / self.width).powi(2));
        peak + (self.frequency * x).cos() * (-x * x).exp()
    }
}

fn shapes() -> impl Strategy<Value = Shape> {
    (0.0..20.0, -2.0..2.0, 0.1..1.0).prop_map(|(frequency, centre, width)| Shape {
        frequency,
        centre,
        width,
    })
}

/// The methods that take limits in either order.
#[derive(Clone, Copy, Debug)]
enum Method {
    Finite,
    Regular(KronrodRule),
    Piecewise,
    Oscillatory(Wave),
    PrincipalValue { pole: f64 },
}

impl Method {
    fn integrate(self, f: impl Fn(f64) -> f64, a: f64, b: f64) -> Integral {
        let mut integrator = Integrator::new(TOLERANCE);
        let outcome = match self {
            Self::Finite => integrator.finite(f, a, b),
            Self::Regular(rule) => integrator.regular(f, a, b, rule),
            Self::Piecewise => {
                integrator.piecewise(f, a, b, &[(a + 2.0 * b) / 3.0], KronrodRule::Points21)
            }
            Self::Oscillatory(wave) => integrator.oscillatory(f, a, b, wave),
            Self::PrincipalValue { pole } => integrator.principal_value(f, a, b, pole),
        };
        outcome.expect("the integrand is smooth")
    }
}

fn methods() -> impl Strategy<Value = Method> {
    prop_oneof![
        Just(Method::Finite),
        Just(Method::Regular(KronrodRule::Points15)),
        Just(Method::Regular(KronrodRule::Points61)),
        Just(Method::Piecewise),
        (-300.0..300.0).prop_map(|w| Method::Oscillatory(Wave::Cosine(w))),
        (-300.0..300.0).prop_map(|w| Method::Oscillatory(Wave::Sine(w))),
        (-3.0..3.0).prop_map(|pole| Method::PrincipalValue { pole }),
    ]
}

/// Whether the weighted sum of these integrals is zero, within their estimates.
fn cancel(terms: &[(f64, Integral)]) -> bool {
    let sum: f64 = terms.iter().map(|(c, term)| c * term.value).sum();
    let slack: f64 = terms.iter().map(|(c, term)| c.abs() * term.error).sum();
    sum.abs() <= slack + ROUNDED_ABSCISSAE
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn linearity(method in methods(), f in shapes(), g in shapes(), c in -5.0..5.0,
                 a in -3.0..3.0, b in -3.0..3.0) {
        let terms = [
            (1.0, method.integrate(|x| f.at(x), a, b)),
            (c, method.integrate(|x| g.at(x), a, b)),
            (-1.0, method.integrate(|x| f.at(x) + c * g.at(x), a, b)),
        ];
        prop_assert!(cancel(&terms), "{terms:?}");
    }

    #[test]
    fn additivity(method in methods(), f in shapes(),
                  a in -3.0..3.0, b in -3.0..3.0, c in -3.0..3.0) {
        let loop_of_ranges = [(a, b), (b, c), (c, a)];
        let terms = loop_of_ranges.map(|(from, to)| (1.0, method.integrate(|x| f.at(x), from, to)));
        prop_assert!(cancel(&terms), "{terms:?}");
    }

    #[test]
    fn reversal(method in methods(), f in shapes(), a in -3.0..3.0, b in -3.0..3.0) {
        let terms = [(a, b), (b, a)].map(|(from, to)| (1.0, method.integrate(|x| f.at(x), from, to)));
        prop_assert!(cancel(&terms), "{terms:?}");
    }

    #[test]
    fn half_lines_add_up_to_the_whole(f in shapes(), bound in -3.0..3.0) {
        let over = |range| Integrator::new(TOLERANCE).infinite(|x| f.at(x), range).unwrap();
        let terms = [
            (1.0, over(Range::Below(bound))),
            (1.0, over(Range::Above(bound))),
            (-1.0, over(Range::Whole)),
        ];
        prop_assert!(cancel(&terms), "{terms:?}");
    }

    #[test]
    fn fourier_tails_differ_by_the_finite_part(f in shapes(), w in 0.5..20.0,
                                               a in -3.0..3.0, b in -3.0..3.0) {
        let wave = Wave::Sine(w);
        let mut integrator = Integrator::new(Tolerance::absolute(1e-9));
        let mut tail = |from| integrator.fourier(|x| f.at(x), from, wave, 200, drop).unwrap();
        let between = Method::Oscillatory(wave).integrate(|x| f.at(x), a, b);
        let terms = [(1.0, between), (1.0, tail(b)), (-1.0, tail(a))];
        prop_assert!(cancel(&terms), "{terms:?}");
    }

    /// A factor x may be part of the weight or of the integrand, and the range may be mirrored.
    #[test]
    fn end_weights_can_be_rearranged(f in shapes(), p in -0.9..2.0, q in -0.9..2.0,
                                     logarithmic: bool, b in 0.1..3.0) {
        let mut integrator = Integrator::new(TOLERANCE);
        let end = |x, exponent, logarithmic| EndPoint { x, exponent, logarithmic };
        let (origin, raised) = (end(0.0, p, logarithmic), end(0.0, p + 1.0, logarithmic));
        let plain = integrator.end_singular(|x| x * f.at(x), origin, end(b, q, false)).unwrap();
        let mirrored = integrator.end_singular(|x: f64| f.at(-x), end(-b, q, false), raised).unwrap();
        prop_assert!(cancel(&[(1.0, plain), (-1.0, mirrored)]), "{plain:?} {mirrored:?}");
    }
}
