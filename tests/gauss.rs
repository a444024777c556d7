//! Gauss rules against extended precision. `-- --nocapture` prints the table in the manual.

#[path = "../tools/quadrature_tables/recurrence.rs"]
mod recurrence;

use libm::tgamma;
use quadode::quad::gauss::{Error, Family, Formula, Stored, Weights};
use recurrence::{Real, Recurrence, real};

type Rule = (Vec<f64>, Vec<f64>);

fn attempt(family: Family, kind: Weights, n: usize) -> (Rule, Result<(), Error>) {
    let (mut nodes, mut weights) = (vec![f64::NAN; n], vec![f64::NAN; n]);
    let outcome = family.rule(kind, &mut nodes, &mut weights);
    ((nodes, weights), outcome)
}

fn rule(family: Family, kind: Weights, n: usize) -> Rule {
    let (rule, outcome) = attempt(family, kind, n);
    let is_complete = matches!(outcome, Ok(()) | Err(Error::WeightsUnderflow(_)));
    assert!(is_complete, "{family:?}, n = {n}: {outcome:?}");
    rule
}

/// The standard member of a family, by D01BCF's number for it, and the integral of its weight.
fn standard(number: usize, c: f64, d: f64) -> (Family, f64) {
    let (a, b) = (0.0, 1.0);
    let beta = |p: f64, q: f64| tgamma(p) / tgamma(p + q) * tgamma(q);
    match number {
        0 => (Family::Legendre { a, b }, 1.0),
        1 => (Family::Jacobi { a, b, c, d }, beta(c + 1.0, d + 1.0)),
        2 => (Family::Exponential { a: -b, b, c }, 2.0 / (c + 1.0)),
        3 => (Family::Laguerre { a, b, c }, tgamma(c + 1.0)),
        4 => (Family::Hermite { a, b, c }, tgamma((c + 1.0) / 2.0)),
        _ => (Family::Rational { a, b, c, d }, beta(c + 1.0, d - c - 1.0)),
    }
}

fn recurrence(family: Family, n: usize) -> Recurrence {
    match family {
        Family::Legendre { .. } => Recurrence::jacobi(&real(0.0), &real(0.0), n),
        Family::Jacobi { c, d, .. } => Recurrence::jacobi(&real(d), &real(c), n),
        Family::Rational { c, d, .. } => Recurrence::jacobi(&real(c), &(real(d) - real(c) - 2), n),
        Family::Laguerre { c, .. } => Recurrence::laguerre(c, n),
        Family::Hermite { c, .. } => Recurrence::hermite(c, n),
        Family::Exponential { c, .. } => Recurrence::new(n, |k, index| {
            let (top, bottom): (Real, Real) = (&k + real(c) * (index % 2), k * 2 + real(c));
            (real(0.0), &top * &top / (&bottom * &bottom - 1))
        }),
    }
}

fn weight_function(family: Family, x: &Real) -> Real {
    let log = |y: Real, power: f64| (&y * &y).ln() * real(power / 2.0);
    let exponent = match family {
        Family::Legendre { .. } => real(0.0),
        Family::Jacobi { c, d, .. } => log(1 - x, c) + log(x.clone(), d),
        Family::Exponential { c, .. } => log(x.clone(), c),
        Family::Laguerre { c, .. } => log(x.clone(), c) - x,
        Family::Hermite { c, .. } => log(x.clone(), c) - x * x,
        Family::Rational { c, d, .. } => log(x.clone(), c) - log(x + 1, d),
    };
    exponent.exp()
}

/// The largest relative errors of the nodes, the normal weights and the adjusted ones. Of a large
/// rule, the ends and a sample between them are examined.
fn errors(family: Family, mass: f64, n: usize) -> [f64; 3] {
    let (nodes, normal) = rule(family, Weights::Normal, n);
    let (_, adjusted) = rule(family, Weights::Adjusted, n);
    let recurrence = recurrence(family, n);
    let mut worst = [0.0; 3];
    for i in (0..n).filter(|&i| n <= 100 || i < 2 || i + 2 >= n || i % (n / 7) == 0) {
        let (x, weight) = match (family, real(nodes[i])) {
            (Family::Rational { .. }, x) => {
                let (t, weight) = recurrence.point(&x / (&x + 1));
                (&t / (1 - &t), weight)
            }
            (_, x) => recurrence.point(x),
        };
        let weight = weight * real(mass);
        let exact = [
            x.clone(),
            weight.clone(),
            weight / weight_function(family, &x),
        ];
        for ((got, exact), worst) in [nodes[i], normal[i], adjusted[i]]
            .iter()
            .zip(exact)
            .zip(&mut worst)
        {
            if *got != 0.0 || exact.to_f64().value().abs() >= f64::MIN_POSITIVE {
                let error = (real(*got) / exact - real(1.0)).to_f64().value();
                *worst = error.abs().max(*worst);
            }
        }
    }
    worst
}

#[test]
fn nodes_and_weights_are_accurate_however_small() {
    const NAMES: [&str; 6] = [
        "Legendre",
        "Jacobi",
        "exponential",
        "Laguerre",
        "Hermite",
        "rational",
    ];
    let nearly = -1.0 + 2f64.powi(-40);
    #[rustfmt::skip]
    let cases = [
        (0, 0.0, 0.0, 100), (1, 0.5, -0.25, 100), (1, nearly, -0.999, 100), (1, 150.0, 3.5, 100),
        (1, 80.0, 80.0, 99), (2, 1.5, 0.0, 100), (3, 0.0, 0.0, 100), (3, -0.9, 0.0, 100),
        (3, 120.0, 0.0, 100), (4, 0.0, 0.0, 100), (4, 2.5, 0.0, 100), (5, 0.5, 4.0, 100),
        (0, 0.0, 0.0, 2000), (1, 0.3, -0.7, 2000), (3, 0.0, 0.0, 2000), (4, 0.0, 0.0, 2000),
    ];
    println!("| family | C | D | N | abscissae | normal weights | adjusted weights |");
    println!("|---|---|---|---|---|---|---|");
    for (number, c, d, n) in cases {
        let (family, mass) = standard(number, c, d);
        let [nodes, normal, adjusted] = errors(family, mass, n);
        let name = NAMES[number];
        println!("| {name} | {c} | {d} | {n} | {nodes:.0e} | {normal:.0e} | {adjusted:.0e} |");
        let bound = if n <= 100 { 1e-13 } else { 1e-12 };
        assert!(nodes < bound / 20.0 && normal < bound && adjusted < bound);
    }
}

#[test]
fn every_zero_is_found_whatever_the_exponents() {
    #[rustfmt::skip]
    let exponents = [
        -1.0 + f64::EPSILON, -0.999, -0.9, -0.76, -0.6, -0.5, -0.2, 0.0, 0.005, 0.49, 0.51, 1.0,
        2.5, 9.0, 40.0, 168.0, 1e4, 1e9,
    ];
    for n in (1..=12).chain([25, 48, 49, 131, 400]) {
        for (c, d) in exponents.iter().flat_map(|&c| exponents.map(|d| (c, d))) {
            let family = Family::Jacobi {
                a: 0.0,
                b: 1.0,
                c,
                d,
            };
            let ((nodes, weights), outcome) = attempt(family, Weights::Normal, n);
            assert!(
                nodes.is_sorted() && nodes[n - 1] <= 1.0 && nodes[0] > 0.0,
                "{family:?}, {n}"
            );
            if let Err(error) = outcome {
                assert!(matches!(error, Error::WeightsUnderflow(_)) && c + d > 100.0);
                continue;
            }
            let moment: f64 = nodes.iter().zip(&weights).map(|(x, w)| x * w).sum();
            let mean = moment / weights.iter().sum::<f64>();
            let error = mean * ((c + 1.0) + (d + 1.0)) / (d + 1.0) - 1.0;
            assert!(error.abs() < 1e-13, "{family:?}, {n}: {error:e}");
        }
        for (c, number) in exponents.iter().flat_map(|&c| [(c, 2), (c, 3), (c, 4)]) {
            let (family, mass) = standard(number, c, 0.0);
            if mass.is_finite() {
                let total: f64 = rule(family, Weights::Normal, n).1.iter().sum();
                assert!((total / mass - 1.0).abs() < 2e-13, "{family:?}, {n}");
            }
        }
    }
}

#[test]
fn large_rules_have_the_right_mass() {
    for (number, c, d) in [(0, 0.0, 0.0), (1, 30.0, -0.9), (3, 2.0, 0.0), (4, 0.0, 0.0)] {
        let (family, mass) = standard(number, c, d);
        let total: f64 = rule(family, Weights::Normal, 6001).1.iter().sum();
        assert!((total / mass - 1.0).abs() < 1e-12, "{family:?}");
    }
}

#[test]
fn stored_rules_agree_with_computed_ones() {
    let (c, d) = (0.0, 2.0);
    for (a, b) in [(0.5, 2.0), (-3.0, -0.25)] {
        for (formula, family) in [
            (Formula::Legendre, Family::Legendre { a, b }),
            (Formula::Rational, Family::Rational { a, b, c, d }),
            (Formula::Laguerre, Family::Laguerre { a, b, c }),
            (Formula::Hermite, Family::Hermite { a, b, c }),
        ] {
            for (&n, kind) in Stored::SIZES
                .iter()
                .flat_map(|n| [(n, Weights::Normal), (n, Weights::Adjusted)])
            {
                let Ok(stored) = Stored::new(formula, a, b, n) else {
                    assert!(formula == Formula::Hermite && b < 0.0);
                    continue;
                };
                let (mut nodes, mut weights) = (vec![0.0; n], vec![0.0; n]);
                stored.write(kind, &mut nodes, &mut weights).unwrap();
                let kind = if formula == Formula::Rational {
                    Weights::Adjusted
                } else {
                    kind
                };
                let computed = rule(family, kind, n);
                for i in 0..n {
                    assert!((nodes[i] - computed.0[i]).abs() < 3e-15 * nodes[i].abs().max(1.0));
                    assert!(
                        (weights[i] / computed.1[i] - 1.0).abs() < 1e-13,
                        "{family:?}, {n}"
                    );
                }
            }
        }
    }
}

#[test]
fn stored_rules_have_their_degree_of_exactness() {
    for &n in Stored::SIZES {
        for degree in 0..=2 * n as i32 {
            let p = f64::from(degree);
            let even = f64::from(degree % 2 == 0);
            let error = |formula, f: &dyn Fn(f64) -> f64, exact: f64, size: f64| {
                let rule = Stored::new(formula, 0.0, 1.0, n).unwrap();
                (rule.integrate(f).unwrap() - exact).abs() / size
            };
            let (power, factorial, moment) =
                ((p + 1.0).recip(), tgamma(p + 1.0), tgamma((p + 1.0) / 2.0));
            let errors = [
                error(Formula::Legendre, &|x| x.powi(degree), power, power),
                error(
                    Formula::Rational,
                    &|x| (x + 1.0).powi(-2 - degree),
                    power,
                    power,
                ),
                error(
                    Formula::Laguerre,
                    &|x| x.powi(degree) * (-x).exp(),
                    factorial,
                    factorial,
                ),
                error(
                    Formula::Hermite,
                    &|x| x.powi(degree) * (-x * x).exp(),
                    even * moment,
                    moment,
                ),
            ];
            if degree < 2 * n as i32 {
                assert!(
                    errors.iter().all(|&e| e < 1e-14),
                    "{n}, {degree}: {errors:?}"
                );
            } else if n <= 10 {
                assert!(errors.iter().all(|&e| e > 1e-11), "{n}: {errors:?}");
            }
        }
    }
}
