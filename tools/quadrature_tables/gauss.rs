//! The stored Legendre, rational, Laguerre and Hermite rules. The library supplies only the
//! starting points of Newton's method.

use crate::recurrence::{BITS, Real, Recurrence, real};
use quadode::quad::gauss::{Family, Weights};

const SIZES: [usize; 16] = [1, 2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 20, 24, 32, 48, 64];

type Point = (Real, Real);

pub fn tables() -> String {
    let (a, b, c) = (0.0, 1.0, 0.0);
    let legendre = rules(Family::Legendre { a, b }, |n| {
        Recurrence::jacobi(&real(c), &real(c), n)
    });
    let laguerre = rules(Family::Laguerre { a, b, c }, |n| Recurrence::laguerre(c, n));
    let hermite = rules(Family::Hermite { a, b, c }, |n| Recurrence::hermite(c, n));
    let root_pi = (Real::pi(BITS).ln() / real(2.0)).exp();
    [
        format!(
            "/// The rules in each table, one after another.\n\
             pub const SIZES: [usize; {}] = {SIZES:?};\n",
            SIZES.len()
        ),
        table(
            "LEGENDRE",
            "Nodes and weights on [-1, 1]",
            &legendre,
            |t, w| vec![t * 2 - 1, w * 2],
        ),
        table(
            "RATIONAL",
            "Nodes and weights on [0, ∞), for powers of 1 / (x + 1)",
            &legendre,
            |t, w| {
                let rest = real(1.0) - t;
                vec![t / &rest, w / &rest / &rest]
            },
        ),
        table(
            "LAGUERRE",
            "Nodes and adjusted weights for exp(-x)",
            &laguerre,
            |x, w| vec![x.clone(), w * x.exp()],
        ),
        table(
            "LAGUERRE_NORMAL",
            "Their normal weights",
            &laguerre,
            |_, w| vec![w.clone()],
        ),
        table(
            "HERMITE",
            "Nodes and adjusted weights for exp(-x²)",
            &hermite,
            |x, w| vec![x.clone(), w * &root_pi * (x * x).exp()],
        ),
        table(
            "HERMITE_NORMAL",
            "Their normal weights",
            &hermite,
            |_, w| vec![w * &root_pi],
        ),
    ]
    .concat()
}

fn rules(family: Family, recurrence: impl Fn(usize) -> Recurrence) -> Vec<Point> {
    let rule = |n: usize| {
        let (mut nodes, mut weights) = (vec![0.0; n], vec![0.0; n]);
        let outcome = family.rule(Weights::Normal, &mut nodes, &mut weights);
        outcome.expect("a classical rule");
        let recurrence = recurrence(n);
        nodes.into_iter().map(move |x| recurrence.point(real(x)))
    };
    SIZES.into_iter().flat_map(rule).collect()
}

fn table(
    name: &str,
    doc: &str,
    points: &[Point],
    entry: impl Fn(&Real, &Real) -> Vec<Real>,
) -> String {
    let width = entry(&points[0].0, &points[0].1).len();
    let literal = |(node, weight): &Point| {
        let numbers: Vec<f64> = entry(node, weight)
            .iter()
            .map(|x| x.to_f64().value())
            .collect();
        match numbers[..] {
            [number] => format!("{number:?},"),
            _ => format!("{numbers:?},"),
        }
    };
    let literals: Vec<String> = points.iter().map(literal).collect();
    let lines = literals
        .chunks(4 / width)
        .map(|line| format!("    {}\n", line.join(" ")));
    format!(
        "\n/// {doc}.\n#[rustfmt::skip]\n#[allow(clippy::approx_constant)]\n\
         pub static {name}: [{}; {}] = [\n{}];\n",
        if width == 1 { "f64" } else { "[f64; 2]" },
        points.len(),
        lines.collect::<String>()
    )
}
