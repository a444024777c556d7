//! Groups of columns that share no row, so that one difference quotient gives a whole group of a
//! Jacobian (Curtis, Powell and Reid, 1974).

use super::lists::{Lists, NONE, try_collect};
use crate::memory::{OutOfMemory, try_vec};

/// Puts each column in turn into the first group that can take it, and returns the groups.
pub fn group_columns(columns: &Lists) -> Result<Lists, OutOfMemory> {
    let n = columns.count();
    let rows = columns.transpose(n, |_, _| {})?;
    let mut membership = Lists {
        starts: try_collect(0..=n)?,
        items: try_collect(0..n)?,
    };
    // A full row keeps all columns apart, which the search would take n² steps to find.
    if (0..n).any(|i| rows.list(i).len() == n) {
        return Ok(membership);
    }
    let mut closed_to = try_vec(NONE, n)?;
    let mut count = 0;
    for j in 0..n {
        for &i in columns.list(j) {
            for &earlier in rows.list(i).iter().take_while(|&&column| column < j) {
                closed_to[membership.items[earlier]] = j;
            }
        }
        let group = (0..count).find(|&g| closed_to[g] != j).unwrap_or(count);
        membership.items[j] = group;
        count = count.max(group + 1);
    }
    membership.transpose(count, |_, _| {})
}
