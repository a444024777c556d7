//! Block lower triangular form, from the strongly connected components of a graph (Tarjan, 1972).

use super::lists::{Lists, NONE};
use crate::memory::{OutOfMemory, try_vec};

/// The columns of each diagonal block, ascending. Column j depends on the columns of row
/// `row_of[j]`, and each block comes after those that it depends on.
pub fn diagonal_blocks(rows: &Lists, row_of: &[usize]) -> Result<Lists, OutOfMemory> {
    let n = row_of.len();
    let mut blocks = Lists::new()?;
    // For a column that is seen but in no block yet, the lowest place in `open` that it reaches.
    let mut lowest = try_vec(NONE, n)?;
    let (mut open, mut path) = (Vec::new(), Vec::new());
    open.try_reserve_exact(n)?;
    path.try_reserve_exact(n)?;
    for root in 0..n {
        let mut unseen = (lowest[root] == NONE).then_some(root);
        loop {
            if let Some(column) = unseen.take() {
                lowest[column] = open.len();
                path.push((column, open.len(), rows.list(row_of[column])));
                open.push(column);
            }
            let Some((column, place, edges)) = path.last_mut() else {
                break;
            };
            match edges.split_first() {
                Some((&next, _)) if lowest[next] == NONE => unseen = Some(next),
                Some((&next, rest)) => {
                    lowest[*column] = lowest[*column].min(lowest[next]);
                    *edges = rest;
                }
                None => {
                    if lowest[*column] == *place {
                        let block = &mut open[*place..];
                        block.sort_unstable();
                        block.iter().for_each(|&member| lowest[member] = n);
                        blocks.push(open.drain(*place..))?;
                    }
                    path.pop();
                }
            }
        }
    }
    Ok(blocks)
}
