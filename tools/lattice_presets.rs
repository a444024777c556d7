//! Searches for the preset lattice rules, and rewrites the table of them. `make lattice-presets`
//! runs it.

use quadode::quad::cubature::korobov::{self, SearchError};
use quadode::quad::cubature::lattice::{MAX_DIMENSIONS, PRESET_POINTS};
use std::error::Error;
use std::fmt::Write;

const TABLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/quad/cubature/presets.rs");
const PREAMBLE: &str = "\
//! Written by `make lattice-presets`. Do not edit.

/// For each preset number of points, the multiplier in 1, 2, ... dimensions.
#[rustfmt::skip]
";

/// A rule is degenerate if it misses a wave in two neighbouring variables with frequencies this low.
const LOW_FREQUENCY: u64 = 8;
const FALLBACK_WEIGHT: f64 = 0.25;

/// Korobov's multiplier, unless its rule is degenerate.
fn multiplier(dimensions: usize, points: u64) -> Result<u64, SearchError> {
    let plain = korobov::search(dimensions, points)?;
    let mut aliases = (1..=LOW_FREQUENCY).map(|frequency| frequency * plain % points);
    if dimensions > 1 && aliases.any(|alias| alias.min(points - alias) <= LOW_FREQUENCY) {
        return korobov::search_weighted(dimensions, points, FALLBACK_WEIGHT);
    }
    Ok(plain)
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
