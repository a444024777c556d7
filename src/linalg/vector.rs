//! Vector operations that the factorisations inline. Each sums in a fixed order.

use crate::cpu::Isa;
use crate::lanes::Lanes;
use std::array;

/// `y -= factor * x`.
#[inline(always)]
pub(super) fn subtract_multiple(isa: Isa, y: &mut [f64], factor: f64, x: &[f64]) {
    for (y, &x) in y.iter_mut().zip(x) {
        *y = isa.mul_add(-factor, x, *y);
    }
}

/// Subtracts from `y` each of the `factors` times one of the `vectors`, which start `stride` apart.
/// Taking four at a time saves reading and writing `y`.
#[inline(always)]
pub(super) fn subtract_combination(
    isa: Isa,
    y: &mut [f64],
    vectors: &[f64],
    stride: usize,
    factors: &[f64],
) {
    let len = y.len();
    let (fours, rest) = factors.as_chunks::<4>();
    for (k, &factors) in fours.iter().enumerate() {
        let x: [&[f64]; 4] = array::from_fn(|c| &vectors[(4 * k + c) * stride..][..len]);
        for (i, y) in y.iter_mut().enumerate() {
            for c in 0..4 {
                *y = isa.mul_add(-factors[c], x[c][i], *y);
            }
        }
    }
    for (k, &factor) in (4 * fours.len()..).zip(rest) {
        subtract_multiple(isa, y, factor, &vectors[k * stride..][..len]);
    }
}

/// The scalar product of two slices of one length. It is summed from the far end, because in a back
/// substitution the first elements of `x` have only just been stored.
#[inline(always)]
pub(super) fn dot(isa: Isa, row: &[f64], x: &[f64]) -> f64 {
    let (row_head, row_body) = row.as_rchunks::<{ Lanes::COUNT }>();
    let (x_head, x_body) = x.as_rchunks::<{ Lanes::COUNT }>();
    let mut sums = Lanes::ZERO;
    for (&row, &x) in row_body.iter().zip(x_body).rev() {
        sums = Lanes(row).mul_add(isa, Lanes(x), sums);
    }
    let mut sum = sums.sum();
    for (&row, &x) in row_head.iter().zip(x_head).rev() {
        sum = isa.mul_add(row, x, sum);
    }
    sum
}
