//! Computes the factors for known pivots, a supernode at a time.
//!
//! Each supernode first takes the updates of those before it, then is eliminated as a dense matrix.
//! A finished supernode waits in the queue of the next one that it changes (Ng and Peyton, 1993),
//! once for its columns and once for its rows.

use super::assembly::assemble;
use super::lists::NONE;
use super::structure::{Structure, Supernode, WIDEST_SUPERNODE};
use super::update::{Panel, Product, Target};
use super::{Error, Pattern};
use crate::cpu::{Isa, vectorized};
use crate::linalg::pivot::{Magnitude, reciprocal};
use crate::linalg::vector::{dot, subtract_combination};
use crate::linalg::{FactorError, Index};
use crate::memory::{OutOfMemory, try_vec};

/// Factorises `matrix` into `reals`, and returns the growth of its elements. A pivot less than
/// `threshold` times the largest element of its row counts as singular.
pub fn factor<I: Index>(
    pattern: &Pattern<I>,
    structure: &Structure<I>,
    matrix: &[f64],
    reals: &mut [f64],
    threshold: f64,
) -> Result<f64, Error> {
    if reals.len() < structure.storage().reals {
        return Err(Error::TooSmall(structure.storage()));
    }
    let mut schedule = Schedule::new(structure)?;
    let mut place = try_vec(0, structure.order())?;
    assemble(pattern, structure, &schedule.owner, matrix, reals)?;
    vectorized(
        #[inline(always)]
        |isa| {
            let original = Magnitude::largest(matrix);
            let mut largest = original;
            for s in 0..structure.supernode_count() {
                let node = structure.supernode(s);
                schedule.update(isa, s, &node, &mut place, reals);
                let panels = &mut reals[node.start..node.upper().end];
                let names = &structure.pivot_columns[node.steps()];
                largest = largest.max(eliminate(isa, &node, panels, threshold, names)?);
                schedule.enqueue(Side::Columns, s, node.columns);
                schedule.enqueue(Side::Rows, s, node.rows);
            }
            Ok(largest.over(original))
        },
    )
}

/// Which of a finished supernode's two lists of indices reaches a later one.
#[derive(Clone, Copy)]
enum Side {
    /// Its columns do, so it changes the later one's lower panel.
    Columns,
    /// Its rows do, so it changes the later one's upper panel.
    Rows,
}

/// A supernode's part in the queues of one side.
#[derive(Clone, Copy)]
struct Link {
    /// The first of those that wait for this one.
    waiting: usize,
    /// The one behind this one in the queue that it is in.
    next: usize,
    /// How many of its indices belong to finished supernodes.
    used: usize,
}

struct Schedule<'a, I> {
    structure: &'a Structure<'a, I>,
    /// The supernode of each step.
    owner: Vec<usize>,
    links: Vec<[Link; 2]>,
}

impl<'a, I: Index> Schedule<'a, I> {
    fn new(structure: &'a Structure<'a, I>) -> Result<Self, OutOfMemory> {
        let mut owner = try_vec(0, structure.order())?;
        for s in 0..structure.supernode_count() {
            owner[structure.supernode(s).steps()].fill(s);
        }
        let idle = Link {
            waiting: NONE,
            next: NONE,
            used: 0,
        };
        let links = try_vec([idle; 2], structure.supernode_count())?;
        Ok(Self {
            structure,
            owner,
            links,
        })
    }

    /// Queues supernode `s` for the owner of the first of its unused `indices`.
    #[inline(always)]
    fn enqueue(&mut self, side: Side, s: usize, indices: &[I]) {
        if let Some(index) = indices.first() {
            let waiting = &mut self.links[self.owner[index.get()]][side as usize].waiting;
            self.links[s][side as usize].next = std::mem::replace(waiting, s);
        }
    }

    /// Applies to supernode `s` all the updates that wait for it.
    #[inline(always)]
    fn update(
        &mut self,
        isa: Isa,
        s: usize,
        node: &Supernode<I>,
        place: &mut [usize],
        reals: &mut [f64],
    ) {
        let (finished, panels) = reals.split_at_mut(node.start);
        // Columns come first: the square on the diagonal is part of the lower panel, so the rows
        // within it must still be unused then, and the columns within it used up afterwards.
        for side in [Side::Columns, Side::Rows] {
            let mut source = self.links[s][side as usize].waiting;
            if source == NONE {
                continue;
            }
            let (start, stride) = match side {
                Side::Columns => {
                    node.number_rows(place);
                    (0, node.height())
                }
                Side::Rows => {
                    node.number_columns(place);
                    (node.lower().len(), node.columns.len())
                }
            };
            let mut target = Target {
                values: &mut panels[start..],
                first: node.first,
                stride,
                place,
            };
            while source != NONE {
                let next = self.links[source][side as usize].next;
                self.advance(side, source, node.steps().end, finished)
                    .subtract_from(isa, &mut target);
                source = next;
            }
        }
    }

    /// Uses up the indices of `source` below `end`, and returns the update that they stand for.
    #[inline(always)]
    fn advance<'v>(
        &mut self,
        side: Side,
        source: usize,
        end: usize,
        finished: &'v [f64],
    ) -> Product<'v, I>
    where
        'a: 'v,
    {
        let node = self.structure.supernode(source);
        let [columns, rows] = self.links[source].map(|link| link.used);
        let lower = Panel {
            values: &finished[node.start + node.width + rows..],
            stride: node.height(),
            indices: &node.rows[rows..],
        };
        let upper = Panel {
            values: &finished[node.upper().start + columns..],
            stride: node.columns.len(),
            indices: &node.columns[columns..],
        };
        let (along, across) = match side {
            Side::Columns => (lower, upper),
            Side::Rows => (upper, lower),
        };
        let count = across
            .indices
            .iter()
            .take_while(|index| index.get() < end)
            .count();
        let (indices, later) = across.indices.split_at(count);
        self.links[source][side as usize].used += count;
        self.enqueue(side, source, later);
        Product {
            steps: node.width,
            along,
            across: Panel { indices, ..across },
        }
    }
}

/// Crout's method on the two `panels` of a supernode, whose pivots are in the columns `names`.
/// Returns the largest element of any pivot's row or column.
#[inline(always)]
fn eliminate<I: Index>(
    isa: Isa,
    node: &Supernode<I>,
    panels: &mut [f64],
    threshold: f64,
    names: &[I],
) -> Result<Magnitude, FactorError> {
    let (width, height, length) = (node.width, node.height(), node.columns.len());
    let (lower, upper) = panels.split_at_mut(width * height);
    let mut largest = Magnitude::ZERO;
    for (k, name) in names.iter().enumerate() {
        let (earlier_rows, row) = upper[..(k + 1) * length].split_at_mut(k * length);
        if k > 0 {
            reduce(isa, k, height, lower, earlier_rows, row);
        }
        let mut size = Magnitude::largest(row);
        for c in k..width {
            size = size.max(Magnitude::of(lower[c * height + k]));
        }
        let (pivot, column) = (lower[k * height + k], name.get());
        let below = &lower[k * height..][k..height];
        largest = largest.max(size).max(Magnitude::largest(below));
        if !largest.is_finite() {
            return Err(FactorError::NotFinite { column });
        }
        if Magnitude::of(pivot) < Magnitude::of(threshold * size.get()) {
            return Err(FactorError::Singular { column });
        }
        let scale = reciprocal(pivot, column)?;
        lower[k * height + k] = scale;
        for c in k + 1..width {
            lower[c * height + k] *= scale;
        }
        row.iter_mut().for_each(|element| *element *= scale);
    }
    Ok(largest)
}

/// Applies a supernode's first `k` steps to its next column and `row`.
#[inline(always)]
fn reduce(
    isa: Isa,
    k: usize,
    height: usize,
    lower: &mut [f64],
    earlier_rows: &[f64],
    row: &mut [f64],
) {
    let (earlier_columns, rest) = lower.split_at_mut(k * height);
    let (column, later_columns) = rest.split_at_mut(height);
    let (above, below) = column.split_at_mut(k);
    subtract_combination(isa, below, &earlier_columns[k..], height, above);

    let left = &mut [0.0; WIDEST_SUPERNODE][..k];
    for (j, element) in left.iter_mut().enumerate() {
        *element = earlier_columns[j * height + k];
    }
    subtract_combination(isa, row, earlier_rows, row.len(), left);
    for later in later_columns.chunks_exact_mut(height) {
        later[k] -= dot(isa, left, &later[..k]);
    }
}
