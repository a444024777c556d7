//! Vector operations that the factorisations inline. Each sums in a fixed order.

use crate::cpu::Isa;
use crate::lanes::Lanes;

/// `y -= factor * x`.
#[inline(always)]
pub(super) fn subtract_multiple(isa: Isa, y: &mut [f64], factor: f64, x: &[f64]) {
    subtract_multiples(isa, y, [factor], x, 0);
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
    let (fours, rest) = factors.as_chunks::<4>();
    for (k, &factors) in fours.iter().enumerate() {
        subtract_multiples(isa, y, factors, &vectors[4 * k * stride..], stride);
    }
    for (k, &factor) in (4 * fours.len()..).zip(rest) {
        subtract_multiple(isa, y, factor, &vectors[k * stride..]);
    }
}

/// [`subtract_combination`] for a few vectors. The lanes are explicit because most vectors here are
/// short, and the compiler's own loop would leave up to 15 elements to scalar code.
#[inline(always)]
pub(super) fn subtract_multiples<const COUNT: usize>(
    isa: Isa,
    y: &mut [f64],
    factors: [f64; COUNT],
    vectors: &[f64],
    stride: usize,
) {
    let len = y.len();
    let (body, tail) = y.as_chunks_mut::<{ Lanes::COUNT }>();
    let mut x = [(&[][..], &[][..]); COUNT];
    for (c, x) in x.iter_mut().enumerate() {
        *x = vectors[c * stride..][..len].as_chunks::<{ Lanes::COUNT }>();
    }
    for (i, y) in body.iter_mut().enumerate() {
        let mut sum = Lanes(*y);
        for c in 0..COUNT {
            sum = Lanes(x[c].0[i]).mul_add(isa, Lanes::splat(-factors[c]), sum);
        }
        *y = sum.0;
    }
    for (i, y) in tail.iter_mut().enumerate() {
        for c in 0..COUNT {
            *y = isa.mul_add(x[c].1[i], -factors[c], *y);
        }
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
