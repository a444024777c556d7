//! Product rules, and the rules for a simplex.

use super::multivariate::Multivariate;
use crate::abi::prelude::*;
use crate::quad::fixed::{self, Error, Rule, Simplex, zeros};
use std::cell::Cell;

const BAD_ARGUMENT: Int = 1;
/// D01PAF's exit for a number that cannot be represented.
const OUT_OF_RANGE: Int = 2;

/// D01FBF's limit.
const MOST_DIMENSIONS: usize = 20;
const NODES_ON_STACK: usize = 256;
const ORDERS_ON_STACK: usize = 32;
/// A call that needs more points than this could not end in years.
const MOST_POINTS: f64 = 1e17;

routine!(
    /// Integral in 1 to 20 dimensions, by the product of a given rule for each variable.
    ///
    /// Method: nested sums, with the last variable innermost.
    ///
    /// Differences: IFAIL = 1 also for NPTVEC(j) < 1, for more than 1e17 points, and for NaN or
    /// infinity in WEIGHT or ABSCIS or from FUN.
    #[names("D01FBF", "nagf_quad_md_gauss")]
    fn d01fbf(
        ndim: In<Int>,
        nptvec: InArray<Int>,
        lwa: In<Int>,
        weight: InArray<f64>,
        abscis: InArray<f64>,
        fun: Multivariate,
        ifail: Ifail,
    ) -> (f64, Status) {
        let attempt = || {
            let n = ndim.between("NDIM", 1, MOST_DIMENSIONS, BAD_ARGUMENT)?;
            // SAFETY: NPTVEC has NDIM elements, and is last used before FUN is called.
            let sizes = unsafe { nptvec.slice(n) };
            let total = total_size(sizes, lwa)?;
            // FUN may reach the caller's arrays, so the kernel gets copies.
            let (mut weights, mut nodes) = (
                zeros::<f64, NODES_ON_STACK>(total)?,
                zeros::<f64, NODES_ON_STACK>(total)?,
            );
            // SAFETY: both have LWA elements, which is at least `total`.
            let (given_weights, given_nodes) =
                unsafe { (weight.slice(total), abscis.slice(total)) };
            copy_finite("WEIGHT", given_weights.iter().copied(), &mut weights)?;
            copy_finite("ABSCIS", given_nodes.iter().copied(), &mut nodes)?;

            let (mut rules, mut start) = ([Rule::default(); MOST_DIMENSIONS], 0);
            for (rule, &size) in rules.iter_mut().zip(sizes) {
                let end = start + size as usize;
                *rule = Rule {
                    nodes: &nodes[start..end],
                    weights: &weights[start..end],
                };
                start = end;
            }
            Ok(match fixed::product(|x| fun.at(x), &rules[..n]) {
                Ok(value) => (value, Ok(())),
                Err(error) => (f64::NAN, Err(failure!(BAD_ARGUMENT, "{error}"))),
            })
        };
        attempt().unwrap_or_else(|failure| (0.0, Err(failure)))
    }
);

routine!(
    /// A sequence of approximations, of rising degree, to an integral over a simplex.
    ///
    /// Method: Grundmann and Moller's rules, by extrapolation.
    ///
    /// Differences: a simplex of zero volume gives zero, with IFAIL = 0. NaN or infinity is
    /// IFAIL = 1 in an argument, and 2 from FUNCTN. More than 1e17 points is IFAIL = 1.
    #[names("D01PAF", "nagf_quad_md_simplex")]
    fn d01paf(
        ndim: In<Int>,
        vertex: Array<f64>,
        iv1: In<Int>,
        iv2: In<Int>,
        functn: Multivariate,
        minord: InOut<Int>,
        maxord: In<Int>,
        finvls: Array<f64>,
        esterr: Out<f64>,
        ifail: Ifail,
    ) -> Status {
        let mut estimate = f64::INFINITY;
        let mut attempt = || {
            let n = ndim.at_least("NDIM", 2, BAD_ARGUMENT)?;
            let rows = iv1.at_least("IV1", n + 1, BAD_ARGUMENT)?;
            iv2.at_least("IV2", 2 * (n + 1), BAD_ARGUMENT)?;
            let (known, wanted) = orders(n, minord.get(), maxord)?;
            // SAFETY: VERTEX has at least 2 NDIM + 2 columns of IV1, and FINVLS has MAXORD elements.
            let (vertex, finvls) = unsafe {
                (
                    vertex.cells(rows * (2 * n + 1) + n + 1),
                    finvls.cells(wanted),
                )
            };
            finvls[known..]
                .iter()
                .for_each(|result| result.set(f64::NAN));

            let mut results = zeros::<f64, ORDERS_ON_STACK>(wanted)?;
            copy_finite(
                "FINVLS",
                finvls.iter().map(Cell::get),
                &mut results[..known],
            )?;
            let simplex = simplex(n, vertex, rows)?;
            for order in known..wanted {
                let next = simplex.next_approximation(|x| functn.at(x), &results[..order]);
                results[order] =
                    next.map_err(|error| explain(error, &format!("at order {}", order + 1)))?;
                finvls[order].set(results[order]);
                minord.set(int(order + 1));
            }
            let before = wanted.checked_sub(2).map_or(0.0, |order| results[order]);
            estimate = (results[wanted - 1] - before).abs();
            Ok(())
        };
        let status = attempt();
        esterr.set(estimate);
        status
    }
);

/// Checks NPTVEC and LWA, and returns the number of nodes in all the rules.
fn total_size(sizes: &[Int], lwa: In<Int>) -> Result<usize, Failure> {
    let (mut total, mut points) = (0_usize, 1.0_f64);
    for (j, &size) in (1..).zip(sizes) {
        require!(
            size >= 1,
            BAD_ARGUMENT,
            "NPTVEC({j}) = {size}, but must be at least 1"
        );
        total = total.saturating_add(size as usize);
        points = points.min(2.0 * MOST_POINTS) * size as f64;
    }
    lwa.at_least("LWA", total, BAD_ARGUMENT)?;
    require!(
        points <= MOST_POINTS,
        BAD_ARGUMENT,
        "NPTVEC = {sizes:?} asks for more than {MOST_POINTS:e} points"
    );
    Ok(total)
}

/// Fills `copy` from the array called `name`, whose elements must be finite.
fn copy_finite(name: &str, array: impl Iterator<Item = f64>, copy: &mut [f64]) -> Status {
    for ((i, element), value) in (1_usize..).zip(copy).zip(array) {
        require!(
            value.is_finite(),
            BAD_ARGUMENT,
            "{name}({i}) = {value:?}, but must be finite"
        );
        *element = value;
    }
    Ok(())
}

/// Checks MINORD and MAXORD, and returns them.
fn orders(n: usize, minord: Int, maxord: In<Int>) -> Result<(usize, usize), Failure> {
    require!(
        minord >= 0,
        BAD_ARGUMENT,
        "MINORD = {minord}, but must be at least 0"
    );
    let known = minord as usize;
    let wanted = maxord.at_least("MAXORD", known + 1, BAD_ARGUMENT)?;
    // The binomial coefficient C(n + wanted, n + 1), by the shorter of its two products.
    let (short, long) = ((wanted - 1).min(n + 1), (wanted - 1).max(n + 1));
    let mut points = 1.0;
    for k in (1..=short).map(|k| k as f64) {
        points *= (long as f64 + k) / k;
        require!(
            points <= MOST_POINTS,
            BAD_ARGUMENT,
            "MAXORD = {wanted} with NDIM = {n} asks for more than {MOST_POINTS:e} points"
        );
    }
    Ok((known, wanted))
}

/// Reads the vertices from the rows of VERTEX, and stores the volume in its last element.
fn simplex(n: usize, vertex: &[Cell<f64>], rows: usize) -> Result<Simplex, Failure> {
    let coordinate = |i: usize, j: usize| vertex[j * rows + i].get();
    let simplex = Simplex::from_fn(n, coordinate);
    vertex[vertex.len() - 1].set(simplex.as_ref().map_or(f64::NAN, Simplex::volume));
    simplex.map_err(|error| {
        let elements =
            || (0..n).flat_map(|j| (0..=n).map(move |i| (i + 1, j + 1, coordinate(i, j))));
        if let Some((i, j, x)) = elements().find(|(_, _, x)| !x.is_finite()) {
            return failure!(BAD_ARGUMENT, "VERTEX({i}, {j}) = {x:?}, but must be finite");
        }
        let largest = elements().fold(0.0, |most, (_, _, x)| x.abs().max(most));
        explain(
            error,
            &format!("with NDIM = {n} and coordinates up to {largest:?}"),
        )
    })
}

#[cold]
fn explain(error: Error, context: &str) -> Failure {
    let code = if error == Error::OutOfMemory {
        NO_MEMORY
    } else {
        OUT_OF_RANGE
    };
    failure!(code, "{context}, {error}")
}
