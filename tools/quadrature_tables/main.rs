//! Computes the nodes and weights in `src/quad/tables/`, correctly rounded. Run `make tables`.

mod gauss;
mod polynomial;
mod recurrence;

use polynomial::{Polynomial, Real};
use std::{fs, io};

/// The Gauss rules that get a Kronrod extension, and how many rules each family has in all.
const KRONROD_FAMILIES: [(usize, usize); 6] = [(7, 2), (10, 4), (15, 2), (20, 2), (25, 2), (30, 2)];
const PATTERSON_RULES: usize = 9;
const CHEBYSHEV_DEGREE: usize = 24;

fn main() -> io::Result<()> {
    let kronrod = KRONROD_FAMILIES.map(|(n, rules)| family(&format!("GAUSS_{n}"), n, rules));
    let patterson = family("PATTERSON", 1, PATTERSON_RULES);
    let import = "use super::NestedRules;\n";
    write(
        "kronrod",
        "Gauss rules with their Kronrod extensions",
        &(import.to_owned() + &kronrod.concat()),
    )?;
    write(
        "patterson",
        "Patterson's extensions of the midpoint rule",
        &(import.to_owned() + &patterson),
    )?;
    write("gauss", "The classical Gauss rules", &gauss::tables())?;
    write("chebyshev", "The Clenshaw-Curtis points", &cosines())
}

fn write(module: &str, title: &str, body: &str) -> io::Result<()> {
    let path = format!("{}/src/quad/tables/{module}.rs", env!("CARGO_MANIFEST_DIR"));
    fs::write(
        path,
        format!("//! {title}. Written by `make tables`.\n\n{body}"),
    )
}

/// The Gauss rule of `points` points and its successive extensions, as Rust source.
fn family(name: &str, points: usize, rules: usize) -> String {
    let mut node_polynomial = Polynomial::one();
    let mut nodes = Vec::new();
    let (mut sizes, mut weights) = (Vec::new(), String::new());
    for rule in 0..rules {
        let added = if rule == 0 {
            points
        } else {
            node_polynomial.degree() + 1
        };
        let extension = node_polynomial.optimal_extension(added);
        nodes.extend(extension.non_negative_zeros());
        node_polynomial = node_polynomial.times(&extension);
        let rule: Vec<Real> = nodes
            .iter()
            .map(|node| node_polynomial.weight(node))
            .collect();
        weights += &format!("        &{},\n", array(&rule, 2));
        sizes.push(node_polynomial.degree().to_string());
    }
    format!(
        "\n/// The rules of {} points.\n#[rustfmt::skip]\n\
         pub const {name}: NestedRules = NestedRules {{\n    \
         nodes: &{},\n    weights: &[\n{weights}    ],\n}};\n",
        sizes.join(", "),
        array(&nodes, 1),
    )
}

fn cosines() -> String {
    let mut values = Polynomial::chebyshev_u(CHEBYSHEV_DEGREE - 1).non_negative_zeros();
    values.push(polynomial::real(1.0));
    values.reverse();
    format!(
        "/// `cos(kπ / {CHEBYSHEV_DEGREE})` over the first quadrant.\n#[rustfmt::skip]\n\
         #[allow(clippy::approx_constant)]\npub const COSINES: [f64; {}] = {};\n",
        values.len(),
        array(&values, 0),
    )
}

fn array(values: &[Real], depth: usize) -> String {
    let indent = "    ".repeat(depth);
    let rows = values.chunks(4).map(|row| {
        let numbers: Vec<_> = row
            .iter()
            .map(|x| format!("{:?},", x.to_f64().value()))
            .collect();
        format!("{indent}    {}\n", numbers.join(" "))
    });
    format!("[\n{}{indent}]", rows.collect::<String>())
}
