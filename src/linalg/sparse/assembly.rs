//! Moves the entries of the matrix to their places among the factors.

use super::Pattern;
use super::lists::inverse;
use super::structure::Structure;
use crate::linalg::Index;
use crate::memory::{OutOfMemory, try_vec};

/// Sets the panels and couplings in `reals` to the `matrix`, with zeros where there will be fill.
/// `owner` gives the supernode of each step.
pub fn assemble<I: Index>(
    pattern: &Pattern<I>,
    structure: &Structure<I>,
    owner: &[usize],
    matrix: &[f64],
    reals: &mut [f64],
) -> Result<(), OutOfMemory> {
    let row_step = inverse(structure.pivot_rows.iter().map(|row| row.get()))?;
    let mut place = try_vec(0, structure.order())?;
    // The columns come in order, so the search of each supernode's columns never goes back.
    let mut searched = try_vec(0, structure.supernode_count())?;
    let mut next_coupling = structure.panel_values();
    reals[..next_coupling].fill(0.0);
    for block in structure.blocks() {
        let block_end = structure.supernode(block.supernodes.end - 1).steps().end;
        for s in block.supernodes {
            let node = structure.supernode(s);
            node.number_rows(&mut place);
            for (c, k) in node.steps().enumerate() {
                for (row, position) in pattern.column(structure.pivot_columns[k].get()) {
                    let i = row_step[row];
                    let target = if i >= block_end {
                        next_coupling += 1;
                        next_coupling - 1
                    } else if i >= node.first {
                        node.start + c * node.height() + place[i]
                    } else {
                        let (above, column) =
                            (structure.supernode(owner[i]), &mut searched[owner[i]]);
                        while above.columns[*column].get() < k {
                            *column += 1;
                        }
                        above.upper().start + (i - above.first) * above.columns.len() + *column
                    };
                    reals[target] = matrix[position];
                }
            }
        }
    }
    Ok(())
}
