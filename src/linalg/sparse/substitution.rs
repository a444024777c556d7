//! Solves with the factors: each diagonal block in turn, then the entries below it.

use super::structure::{Structure, Supernode};
use crate::cpu::{Isa, vectorized};
use crate::linalg::Index;
use crate::linalg::vector::{dot, subtract_combination};

pub fn solve<I: Index>(structure: &Structure<I>, reals: &mut [f64], b: &mut [f64]) {
    let n = structure.order();
    let (panels, rest) = reals.split_at_mut(structure.panel_values());
    let (couplings, rest) = rest.split_at_mut(structure.couplings.len());
    let (x, b) = (&mut rest[..n], &mut b[..n]);
    for (x, row) in x.iter_mut().zip(structure.pivot_rows) {
        *x = b[row.get()];
    }
    // From here to the end, `b` is scratch.
    vectorized(
        #[inline(always)]
        |isa| {
            for block in structure.blocks() {
                for s in block.supernodes.clone() {
                    let node = structure.supernode(s);
                    forward(isa, &node, &panels[node.lower()], x, b);
                }
                for s in block.supernodes.rev() {
                    backward(isa, &structure.supernode(s), panels, x, b);
                }
                for c in block.couplings {
                    let [i, j] = structure.couplings[c];
                    x[i.get()] = isa.mul_add(-couplings[c], x[j.get()], x[i.get()]);
                }
            }
        },
    );
    for (&x, column) in x.iter().zip(structure.pivot_columns) {
        b[column.get()] = x;
    }
}

#[inline(always)]
fn forward<I: Index>(
    isa: Isa,
    node: &Supernode<I>,
    lower: &[f64],
    x: &mut [f64],
    scratch: &mut [f64],
) {
    let (width, height) = (node.width, node.height());
    match width {
        1 => return forward_narrow::<1, I>(isa, node, lower, x),
        2 => return forward_narrow::<2, I>(isa, node, lower, x),
        3 => return forward_narrow::<3, I>(isa, node, lower, x),
        4 => return forward_narrow::<4, I>(isa, node, lower, x),
        _ => {}
    }
    let known = &mut x[node.steps()];
    solve_lower_square(isa, lower, height, known);
    let changes = &mut scratch[..node.rows.len()];
    changes.fill(0.0);
    subtract_combination(isa, changes, &lower[width..], height, known);
    for (row, change) in node.rows.iter().zip(changes) {
        x[row.get()] += *change;
    }
}

/// Most supernodes are narrow and short, and are quickest without a pass through scratch.
#[inline(always)]
fn forward_narrow<const WIDTH: usize, I: Index>(
    isa: Isa,
    node: &Supernode<I>,
    lower: &[f64],
    x: &mut [f64],
) {
    let (height, count) = (WIDTH + node.rows.len(), node.rows.len());
    let mut known = [0.0; WIDTH];
    known.copy_from_slice(&x[node.first..][..WIDTH]);
    solve_lower_square(isa, lower, height, &mut known);
    x[node.first..][..WIDTH].copy_from_slice(&known);
    let columns: [&[f64]; WIDTH] = std::array::from_fn(|k| &lower[k * height + WIDTH..][..count]);
    for (r, row) in node.rows.iter().enumerate() {
        let x = &mut x[row.get()];
        for k in 0..WIDTH {
            *x = isa.mul_add(-columns[k][r], known[k], *x);
        }
    }
}

#[inline(always)]
fn solve_lower_square(isa: Isa, lower: &[f64], height: usize, x: &mut [f64]) {
    for i in 0..x.len() {
        let mut sum = x[i];
        for k in 0..i {
            sum = isa.mul_add(-lower[k * height + i], x[k], sum);
        }
        x[i] = sum * lower[i * height + i];
    }
}

#[inline(always)]
fn backward<I: Index>(
    isa: Isa,
    node: &Supernode<I>,
    panels: &[f64],
    x: &mut [f64],
    scratch: &mut [f64],
) {
    let (lower, upper) = (&panels[node.lower()], &panels[node.upper()]);
    match node.width {
        1 => return backward_narrow::<1, I>(isa, node, lower, upper, x),
        2 => return backward_narrow::<2, I>(isa, node, lower, upper, x),
        3 => return backward_narrow::<3, I>(isa, node, lower, upper, x),
        4 => return backward_narrow::<4, I>(isa, node, lower, upper, x),
        _ => {}
    }
    let count = node.columns.len();
    let known = &mut scratch[..count];
    for (known, column) in known.iter_mut().zip(node.columns) {
        *known = x[column.get()];
    }
    let x = &mut x[node.steps()];
    for (k, x) in x.iter_mut().enumerate().rev() {
        *x -= dot(isa, &upper[k * count..][..count], known);
    }
    solve_upper_square(isa, lower, node.height(), x);
}

#[inline(always)]
fn backward_narrow<const WIDTH: usize, I: Index>(
    isa: Isa,
    node: &Supernode<I>,
    lower: &[f64],
    upper: &[f64],
    x: &mut [f64],
) {
    let count = node.columns.len();
    let rows: [&[f64]; WIDTH] = std::array::from_fn(|k| &upper[k * count..][..count]);
    let mut sums = [0.0; WIDTH];
    sums.copy_from_slice(&x[node.first..][..WIDTH]);
    // The nearest columns were solved for last, so they are used last.
    for (c, column) in node.columns.iter().enumerate().rev() {
        let known = x[column.get()];
        for k in 0..WIDTH {
            sums[k] = isa.mul_add(-rows[k][c], known, sums[k]);
        }
    }
    solve_upper_square(isa, lower, node.height(), &mut sums);
    x[node.first..][..WIDTH].copy_from_slice(&sums);
}

#[inline(always)]
fn solve_upper_square(isa: Isa, lower: &[f64], height: usize, x: &mut [f64]) {
    for i in (0..x.len()).rev() {
        let mut sum = x[i];
        for k in (i + 1..x.len()).rev() {
            sum = isa.mul_add(-lower[k * height + i], x[k], sum);
        }
        x[i] = sum;
    }
}
