//! Finds two parts on a sheet that are closer than the kerf, by a sweep along x.

use super::outline::Outline;
use crate::model::Error;
use crate::support::{MinTree, count_up, sort_by_key};
use crate::workspace::{Carver, words_for};

struct Sweep<'a> {
    /// Positions in the sheet's list, by rising far edge in y.
    by_top: &'a mut [u32],
    /// Those edges.
    tops: &'a mut [u32],
    /// The inverse of `by_top`.
    rank: &'a mut [u32],
    /// In the order of `by_top`: the complement of where each part met so far ends in x, kerf included.
    ends: MinTree<'a>,
}

fn carve<'a>(carver: &mut Carver<'a>, count: usize) -> Sweep<'a> {
    Sweep {
        by_top: carver.take(count),
        tops: carver.take(count),
        rank: carver.take(count),
        ends: MinTree::carve(carver, count),
    }
}

pub(super) fn words(copies: usize) -> usize {
    words_for(|carver| carve(carver, copies))
}

/// `sheet` lists the outlines of one sheet by rising `x0`.
pub(super) fn check(outlines: &[Outline], sheet: &[u32], kerf: u32, scratch: &mut [u64]) -> Result<(), Error> {
    let Sweep { by_top, tops, rank, mut ends } = carve(&mut Carver::new(scratch), sheet.len());
    let at = |position: usize| &outlines[sheet[position] as usize];
    count_up(by_top);
    sort_by_key(by_top, |position| at(position).y1);
    for (place, &position) in (0..).zip(&*by_top) {
        (rank[position as usize], tops[place as usize]) = (place, at(position as usize).y1);
    }
    ends.assign(core::iter::empty());
    for (position, &index) in sheet.iter().enumerate() {
        let new = at(position);
        // The parts under the sweep line are disjoint in y, so only the first that ends above `y0` can be in the way.
        let start = tops.partition_point(|&top| top + kerf <= new.y0);
        if let Some(found) = ends.first(start, !(new.x0 + 1)) {
            let old = sheet[by_top[found] as usize];
            if outlines[old as usize].y0 < new.y1 + kerf {
                return Err(Error::Overlap { placement: old.min(index), other: old.max(index) });
            }
        }
        ends.set(rank[position] as usize, !(new.x1 + kerf));
    }
    Ok(())
}
