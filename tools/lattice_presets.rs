//! Searches for the preset lattice rules, and rewrites the table of them. `make lattice-presets`
//! runs it.

use quadode::quad::cubature::korobov;
use quadode::quad::cubature::lattice::{MAX_DIMENSIONS, PRESET_POINTS};
use std::error::Error;
use std::fmt::Write;

const TABLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/quad/cubature/presets.rs");
const PREAMBLE: &str = "\
//! Written by `make lattice-presets`. Do not edit.

/// For each preset number of points, the multiplier in 1, 2, ... dimensions.
#[rustfmt::skip]
";

const LOW_FREQUENCY: u64 = 10;
/// The weights to search with, in turn. The first gives Korobov's own criterion.
const WEIGHTS: [f64; 3] = [1.0, 0.25, 0.0625];

/// Whether the rule takes for a constant some wave in two variables whose frequencies have a product
/// of at most [`LOW_FREQUENCY`]. Only the distance between the variables matters.
fn is_degenerate(dimensions: usize, multiplier: u64, points: u64) -> bool {
    let mut ratios = korobov::coefficients(multiplier, points)
        .take(dimensions)
        .skip(1);
    ratios.any(|ratio| {
        (1..=LOW_FREQUENCY).any(|frequency| {
            let alias = frequency * ratio % points;
            frequency * alias.min(points - alias) <= LOW_FREQUENCY
        })
    })
}

/// The first multiplier whose rule is not degenerate.
fn multiplier(dimensions: usize, points: u64) -> Result<u64, Box<dyn Error>> {
    for weight in WEIGHTS {
        let found = korobov::search_weighted(dimensions, points, weight)?;
        if !is_degenerate(dimensions, found, points) {
            return Ok(found);
        }
        println!(
            "{points} points, {dimensions} dimensions, weight {weight}: {found} is degenerate"
        );
    }
    Err("every search gave a degenerate rule".into())
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut text = String::from(PREAMBLE);
    let rows = PRESET_POINTS.len();
    writeln!(
        text,
        "pub(super) const MULTIPLIERS: [[u32; {MAX_DIMENSIONS}]; {rows}] = ["
    )?;
    for points in PRESET_POINTS {
        let search = |n| multiplier(n, points as u64).map(|a| format!("{a:5}"));
        let row: Vec<_> = (1..=MAX_DIMENSIONS).map(search).collect::<Result<_, _>>()?;
        let lines: Vec<_> = row.chunks(10).map(|line| line.join(", ")).collect();
        writeln!(
            text,
            "    // {points} points\n    [{}],",
            lines.join(",\n     ")
        )?;
    }
    Ok(std::fs::write(TABLE, text + "];\n")?)
}
