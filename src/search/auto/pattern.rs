//! For many copies of few kinds: a like share of every kind is packed once, and that pattern is repeated.

use super::Bench;

/// Leaves one in `repeats` of each kind's copies in the cleared draft. Returns the length at which they are as dense as
/// the whole job is at `target`, in whole sheets; 0 if they make up less than one.
pub(super) fn choose(bench: &mut Bench<'_, '_>, repeats: u32, target: u32) -> u32 {
    let (mut share, mut whole) = (0, 0);
    for (left, kind) in bench.draft.tally.left.iter_mut().zip(bench.problem.kinds) {
        *left = kind.count / repeats;
        share += u64::from(*left) * kind.area();
        whole += u64::from(kind.count) * kind.area();
    }
    let length = ((share as f32 / whole as f32 * target as f32) as u32).min(target / repeats);
    length - length % bench.problem.sheet_length.unwrap_or(1)
}

/// Repeats the pattern in the draft, and leaves the odd copies still to be placed behind it.
pub(super) fn repeat(bench: &mut Bench<'_, '_>, repeats: u32) {
    let Bench { problem, draft, meter, .. } = bench;
    let mut size = 0;
    for (left, kind) in draft.tally.left.iter_mut().zip(problem.kinds) {
        *left = kind.count - kind.count / repeats;
        size += (kind.count / repeats) as usize;
    }
    let pitch = problem.length_of(&draft.tally.placed[..size]).next_multiple_of(problem.sheet_length.unwrap_or(1));
    for index in 0..size * (repeats as usize - 1) {
        let placed = draft.tally.placed[index];
        draft.tally.push(placed.shape, placed.x + pitch, placed.y);
    }
    draft.go_on_from(problem, pitch * repeats);
    meter.charge(problem.copies as u64 / 8);
}
