//! A fill-reducing order for each diagonal block: approximate minimum degree on the pattern of
//! A + Aᵀ (Amestoy, Davis and Duff, 1996).

use super::lists::{Lists, inverse, try_collect};
use crate::memory::OutOfMemory;
use std::hint::black_box;

/// Smaller blocks are full, or have the same fill in any order.
const LEAST_ORDERED: usize = 3;

/// Bounds on the words that the `amd` crate allocates, for each entry and each column.
const WORDS_PER_ENTRY: usize = 5;
const WORDS_PER_COLUMN: usize = 24;

/// Reorders the columns within each of the `blocks`. Column j is paired with row `row_of[j]`.
pub fn reduce_fill(rows: &Lists, row_of: &[usize], blocks: &mut Lists) -> Result<(), OutOfMemory> {
    let place = inverse(blocks.items.iter().copied())?;
    for block in 0..blocks.count() {
        let range = blocks.range(block);
        if range.len() < LEAST_ORDERED {
            continue;
        }
        let columns = try_collect(blocks.list(block).iter().copied())?;
        let mut graph = Lists::new()?;
        for &column in &columns {
            let places = rows.list(row_of[column]).iter().map(|&j| place[j]);
            graph.push(places.filter_map(|p| p.checked_sub(range.start)))?;
        }
        for (slot, k) in blocks.items[range].iter_mut().zip(minimum_degree(&graph)?) {
            *slot = columns[k];
        }
    }
    Ok(())
}

fn minimum_degree(graph: &Lists) -> Result<Vec<usize>, OutOfMemory> {
    // The crate aborts when an allocation fails, so see first that its memory can be had.
    let mut trial = Vec::<usize>::new();
    trial.try_reserve_exact(
        WORDS_PER_ENTRY * graph.items.len() + WORDS_PER_COLUMN * graph.count(),
    )?;
    drop(black_box(trial));
    let (order, ..) = amd::order(
        graph.count(),
        &graph.starts,
        &graph.items,
        &amd::Control::default(),
    )
    .expect("the indices lie within the block");
    Ok(order)
}
