//! Two-point boundary value problems.

mod collocation;
mod differences;
mod general_differences;
mod linear_differences;
mod matching;
mod mesh;
mod monitor;
mod parameters;
mod shooting;

use crate::abi::prelude::*;
use crate::memory::try_copy;

/// IFAIL for an invalid argument, in all these routines.
const BAD_INPUT: Int = 1;

fn positive(name: &str, value: f64) -> Result<f64, Failure> {
    require!(
        value > 0.0 && value.is_finite(),
        BAD_INPUT,
        "{name} = {value:?}, but must be positive and finite"
    );
    Ok(value)
}

/// The ends of a range, which must be finite and rising.
fn rising(names: [&str; 2], a: f64, b: f64) -> Result<(f64, f64), Failure> {
    let [left, right] = names;
    require!(
        a < b && is_moderate(a) && is_moderate(b),
        BAD_INPUT,
        "{left} = {a:?} and {right} = {b:?}, but they must be finite, with {left} < {right}"
    );
    Ok((a, b))
}

fn is_moderate(value: f64) -> bool {
    crate::ode::boundary::all_moderate(&[value])
}

/// A copy of the array `name`, whose elements must be finite. If it is a matrix, it has `rows` rows.
fn finite_copy(name: &str, values: &[f64], rows: Option<usize>) -> Result<Vec<f64>, Failure> {
    let Some(k) = values.iter().position(|&value| !is_moderate(value)) else {
        return Ok(try_copy(values)?);
    };
    let place = match rows {
        Some(rows) => format!("{},{}", k % rows + 1, k / rows + 1),
        None => format!("{}", k + 1),
    };
    Err(failure!(
        BAD_INPUT,
        "{name}({place}) = {:?}, but must be finite",
        values[k]
    ))
}

/// Checks the length of a workspace. Reals hold the documented formulae without overflow.
fn check_length(name: &str, length: In<Int>, least: f64, code: Int) -> Status {
    let length = length.get();
    require!(
        length as f64 >= least,
        code,
        "{name} = {length}, but must be at least {least}"
    );
    Ok(())
}

/// Stores `values` at the start of `array`, leaving alone those that are there already.
///
/// # Safety
/// The array has at least as many elements, and they are defined.
unsafe fn update(array: Array<f64>, values: &[f64]) {
    // SAFETY: as required above.
    for (cell, &value) in unsafe { array.cells(values.len()) }.iter().zip(values) {
        if !cell.get().same(value) {
            cell.set(value);
        }
    }
}

/// The arrays U and V of D02GAF and D02HAF: the solution at both ends, half of it known.
struct EndValues {
    /// At A, then at B.
    values: Vec<f64>,
    known: Vec<usize>,
    estimated: Vec<usize>,
}

impl EndValues {
    fn new(u: &[f64], v: &[f64]) -> Result<Self, Failure> {
        let n = u.len() / 2;
        let (values, v) = (finite_copy("U", u, Some(n))?, finite_copy("V", v, Some(n))?);
        let (known, estimated): (Vec<_>, _) = (0..2 * n).partition(|&k| v[k] == 0.0);
        let (count, at_a) = (known.len(), known.partition_point(|&k| k < n));
        require!(
            count == n,
            BAD_INPUT,
            "V marks {count} values as known, but must mark N = {n}"
        );
        require!(
            at_a != 0 && at_a != n,
            BAD_INPUT,
            "V marks {at_a} values as known at A and {} at B, but each end must have one",
            n - at_a
        );
        Ok(Self {
            values,
            known,
            estimated,
        })
    }
}
