//! One step of an explicit pair, and its interpolant.
//!
//! The stages lie end to end in one slice, n numbers each. Each pair's step is compiled with its
//! coefficients as constants and its zeros left out.

use super::tableau::{self, Tableau};
use crate::cpu::{Isa, vectorized};
use crate::ode::stepper::Rhs;
use crate::ode::sweep::{Packet, sweep};

/// An explicit Runge-Kutta formula with an error estimate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pair {
    BogackiShampine3,
    Merson,
    BogackiShampine5,
    PrinceDormand8,
}

/// In the order of [`Pair`], whose discriminant is the `PAIR` of the functions below.
const TABLEAUX: [&Tableau; 4] = [
    &tableau::BOGACKI_SHAMPINE_3,
    &tableau::MERSON,
    &tableau::BOGACKI_SHAMPINE_5,
    &tableau::PRINCE_DORMAND_8,
];

const MOST_STAGES: usize = 13;

/// Repeats a block with a constant set to each stage number.
macro_rules! for_each_stage {
    ($index:ident, $body:block) => {
        for_each_stage!($index, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12)
    };
    ($index:ident, $body:block, $($value:literal)+) => {{
        $({
            const $index: usize = $value;
            $body
        })+
    }};
}

// Combinations of the stages are numbered: first the tableau's rows, then these.
const SOLUTION: usize = MOST_STAGES;
const ERROR: usize = MOST_STAGES + 1;
const SECOND_ERROR: usize = MOST_STAGES + 2;

const fn coefficient(pair: usize, row: usize, stage: usize) -> f64 {
    let tableau = TABLEAUX[pair];
    let row = match row {
        SOLUTION => tableau.weights,
        ERROR => tableau.error,
        SECOND_ERROR => tableau.second_error,
        _ if row < tableau.rows.len() => tableau.rows[row],
        _ => &[],
    };
    if stage < row.len() { row[stage] } else { 0.0 }
}

type Stages<'a> = [&'a mut [f64]; MOST_STAGES];

/// Combination `ROW` of the stages, at component `i`.
#[inline(always)]
fn combine<P: Packet, const PAIR: usize, const ROW: usize>(isa: Isa, k: &Stages, i: usize) -> P {
    let mut sum = P::read(k[0], i) * P::all(const { coefficient(PAIR, ROW, 0) });
    for_each_stage!(J, {
        if const { J != 0 && coefficient(PAIR, ROW, J) != 0.0 } {
            let weight = P::all(const { coefficient(PAIR, ROW, J) });
            sum = P::read(k[J], i).times_plus(isa, weight, sum);
        }
    });
    sum
}

#[inline(always)]
fn attempt<const PAIR: usize>(
    isa: Isa,
    f: &mut Rhs<'_>,
    (t, t_new): (f64, f64),
    y: &[f64],
    mut stages: &mut [f64],
    [y_new, scratch]: [&mut [f64]; 2],
) {
    let (tableau, n, h) = (TABLEAUX[PAIR], y.len(), t_new - t);
    let (y_new, scratch) = (&mut y_new[..n], &mut scratch[..n]);
    let mut k = Stages::default();
    for_each_stage!(J, {
        if const { J < TABLEAUX[PAIR].stages } {
            (k[J], stages) = stages.split_at_mut(n);
        }
    });
    let _ = stages;
    for_each_stage!(J, {
        if const { J != 0 && J < TABLEAUX[PAIR].stages } {
            sweep!(n, |P, i| {
                let slope = combine::<P, PAIR, J>(isa, &k, i);
                let point = slope.times_plus(isa, P::all(h), P::read(y, i));
                point.write(scratch, i);
                if tableau.ends_with_slope && J + 1 == tableau.stages {
                    point.write(y_new, i);
                }
            });
            // t + h could round to a point beyond the end of the range.
            let node = tableau.nodes[J];
            f(
                if node == 1.0 { t_new } else { t + node * h },
                scratch,
                k[J],
            );
        }
    });
    sweep!(n, |P, i| {
        if const { !TABLEAUX[PAIR].ends_with_slope } {
            let slope = combine::<P, PAIR, SOLUTION>(isa, &k, i);
            slope
                .times_plus(isa, P::all(h), P::read(y, i))
                .write(y_new, i);
        }
        let mut error = combine::<P, PAIR, ERROR>(isa, &k, i).magnitude();
        if const { !TABLEAUX[PAIR].second_error.is_empty() } {
            error = error.at_least(combine::<P, PAIR, SECOND_ERROR>(isa, &k, i).magnitude());
        }
        // Zero times these is NaN unless they are finite.
        let mut poison = P::read(y_new, i) * P::all(0.0);
        if tableau.error[tableau.stages - 1] == 0.0 {
            poison = P::read(k[tableau.stages - 1], i).times_plus(isa, P::all(0.0), poison);
        }
        error
            .times_plus(isa, P::all(h.abs()), poison)
            .write(scratch, i);
    });
}

impl Pair {
    pub const fn tableau(self) -> &'static Tableau {
        TABLEAUX[self as usize]
    }

    /// The number of stages, with those of the interpolant.
    pub const fn dense_stages(self) -> usize {
        self.tableau().rows.len()
    }

    /// Tries the step from (`t`, `y`) to `t_new`. The first of the `stages` holds f(t, y), and is
    /// kept; the others are filled in.
    ///
    /// It stores the new solution, and the magnitude of each component's error estimate, which is
    /// NaN or infinite if the solution is.
    pub fn attempt(
        self,
        f: &mut Rhs<'_>,
        (t, t_new): (f64, f64),
        y: &[f64],
        stages: &mut [f64],
        [y_new, error]: [&mut [f64]; 2],
    ) {
        macro_rules! compiled_for {
            ($($pair:ident),+) => {
                match self {$(
                    Self::$pair => vectorized(
                        #[inline(always)]
                        |isa| {
                            const PAIR: usize = Pair::$pair as usize;
                            attempt::<PAIR>(isa, f, (t, t_new), y, stages, [y_new, error])
                        },
                    ),
                )+}
            };
        }
        compiled_for!(BogackiShampine3, Merson, BogackiShampine5, PrinceDormand8)
    }

    /// Evaluates the further stages that the interpolant needs, after the step of `h` from
    /// (`t`, `y`).
    pub fn extend(
        self,
        f: &mut Rhs<'_>,
        (t, h): (f64, f64),
        y: &[f64],
        stages: &mut [f64],
        scratch: &mut [f64],
    ) {
        let (tableau, n) = (self.tableau(), y.len());
        for stage in tableau.stages..self.dense_stages() {
            let node = tableau.nodes[stage];
            mix(stages, n, node, tableau.rows[stage], scratch);
            advance(y, h, scratch);
            f(t + node * h, scratch, &mut stages[stage * n..][..n]);
        }
    }

    /// The leading components of the solution at the fraction `theta` of an extended step of `h`
    /// from `y`. Prince and Dormand's pair has no interpolant.
    pub fn interpolate(self, theta: f64, h: f64, y: &[f64], stages: &[f64], value: &mut [f64]) {
        let dense = self.tableau().dense;
        let mut weights = [0.0; MOST_STAGES];
        for (weight, polynomial) in weights.iter_mut().zip(dense) {
            *weight = polynomial.iter().rfold(0.0, |sum, c| (sum + c) * theta);
        }
        mix(stages, y.len(), theta, &weights[..dense.len()], value);
        advance(y, h, value);
    }

    /// The leading components of that interpolant's derivative, for a system of `n` equations.
    pub fn interpolate_slope(self, theta: f64, n: usize, stages: &[f64], slope: &mut [f64]) {
        let dense = self.tableau().dense;
        let mut weights = [0.0; MOST_STAGES];
        for (weight, polynomial) in weights.iter_mut().zip(dense) {
            let terms = polynomial.iter().enumerate();
            *weight = terms.rfold(0.0, |sum, (j, c)| sum * theta + (j + 1) as f64 * c);
        }
        mix(stages, n, 1.0, &weights[..dense.len()], slope);
    }
}

/// Σ weightsⱼ kⱼ, for weights that add up to `total`. Summing differences from the first stage
/// keeps the rounding errors of an interpolant's large coefficients out of the result.
fn mix(stages: &[f64], n: usize, total: f64, weights: &[f64], sum: &mut [f64]) {
    let first = &stages[..sum.len()];
    for (sum, first) in sum.iter_mut().zip(first) {
        *sum = total * first;
    }
    for (stage, weight) in stages.chunks_exact(n).zip(weights).skip(1) {
        for ((sum, k), first) in sum.iter_mut().zip(stage).zip(first) {
            *sum += weight * (k - first);
        }
    }
}

/// Replaces `slope` by y + h slope.
fn advance(y: &[f64], h: f64, slope: &mut [f64]) {
    for (slope, y) in slope.iter_mut().zip(y) {
        *slope = y + h * *slope;
    }
}
