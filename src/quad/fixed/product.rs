//! The product of one rule for each variable.

use super::{Error, zeros};

const DIMENSIONS_ON_STACK: usize = 20;

/// A rule in one dimension, such as those of [`gauss`](crate::quad::gauss).
#[derive(Clone, Copy, Debug, Default)]
pub struct Rule<'a> {
    /// Where the integrand is sampled.
    pub nodes: &'a [f64],
    /// One for each node.
    pub weights: &'a [f64],
}

/// Applies `rules[j]` to variable `j` of `f`, which may overwrite its argument. The last variable
/// changes fastest.
///
/// The sums are nested, so rounding grows with the total of the rules' sizes, not their product.
pub fn product(mut f: impl FnMut(&mut [f64]) -> f64, rules: &[Rule]) -> Result<f64, Error> {
    let is_whole = |rule: &Rule| !rule.nodes.is_empty() && rule.nodes.len() == rule.weights.len();
    if rules.is_empty() || !rules.iter().all(is_whole) {
        let constraint = "there must be rules, each with nodes and a weight for every node";
        return Err(Error::InvalidArgument(constraint));
    }
    let mut room = zeros::<f64, { 2 * DIMENSIONS_ON_STACK }>(2 * rules.len())?;
    let (point, scratch) = room.split_at_mut(rules.len());
    nested_sum(&mut f, rules, point, scratch)
}

/// The sum over the last variables, one for each of `rules`, with the others as in `point`.
fn nested_sum(
    f: &mut impl FnMut(&mut [f64]) -> f64,
    rules: &[Rule],
    point: &mut [f64],
    scratch: &mut [f64],
) -> Result<f64, Error> {
    let (rule, inner, axis) = (rules[0], &rules[1..], point.len() - rules.len());
    let mut sum = 0.0;
    for (&node, weight) in rule.nodes.iter().zip(rule.weights) {
        let value = if inner.is_empty() {
            // Copying a point that has just been stored to would stall the processor.
            scratch[..axis].copy_from_slice(&point[..axis]);
            scratch[axis] = node;
            f(scratch)
        } else {
            point[axis] = node;
            nested_sum(f, inner, point, scratch)?
        };
        sum += weight * value;
        if !sum.is_finite() {
            point[axis] = node;
            return Err(Error::of_sum(point, value));
        }
    }
    Ok(sum)
}
