//! The oracle's saw. Axis 0 is x, which cuts across divide.

use stripfit::{Cut, Direction, Job, Placement};

use super::oracle::{by_sheet, row};

type Span = (i64, i64);

fn spans(part: &Placement) -> [Span; 2] {
    [(part.x, part.length), (part.y, part.width)].map(|(start, size)| (start.into(), i64::from(start + size)))
}

fn axis_of(direction: Direction) -> usize {
    usize::from(direction == Direction::Along)
}

pub fn is_asked_for(job: &Job<'_>) -> bool {
    job.guillotine || job.stages.is_some() || job.first_cut.is_some()
}

/// Whether so many stages, the first of which makes every cut that it can on this axis, leave no two parts together.
fn are_parted(parts: &mut [[Span; 2]], kerf: i64, axis: usize, stages: u32) -> bool {
    if parts.len() < 2 || stages == 0 {
        return parts.len() < 2;
    }
    parts.sort_by_key(|part| part[axis]);
    let (mut first, mut reach) = (0, 0);
    for next in 1..=parts.len() {
        reach = reach.max(parts[next - 1][axis].1);
        if parts.get(next).is_none_or(|part| part[axis].0 >= reach + kerf) {
            if !are_parted(&mut parts[first..next], kerf, 1 - axis, stages - 1) {
                return false;
            }
            first = next;
        }
    }
    true
}

/// Whether the job's saw, if it has one, frees the parts of one sheet.
pub fn can_cut(job: &Job<'_>, parts: &[Placement]) -> bool {
    // Every stage but the first frees a part, or none ever will.
    let stages = job.stages.unwrap_or(parts.len() as u32);
    let mut axes = (0..2).filter(|&axis| job.first_cut.is_none_or(|direction| axis_of(direction) == axis));
    let mut parts: Vec<_> = parts.iter().map(spans).collect();
    !is_asked_for(job) || axes.any(|axis| are_parted(&mut parts, job.kerf.into(), axis, stages))
}

struct Piece {
    spans: [Span; 2],
    /// Of the cut that freed it.
    stage: u32,
    parts: Vec<[Span; 2]>,
}

/// Saws the stock as the list says.
pub fn replay(job: &Job<'_>, placements: &[Placement], mut cuts: &[Cut]) {
    for (sheet, parts) in by_sheet(placements).into_iter().filter(|_| is_asked_for(job)) {
        let own = cuts.split_off(..cuts.iter().take_while(|cut| cut.sheet == sheet).count()).unwrap();
        replay_sheet(job, &parts, own);
    }
    assert!(cuts.is_empty(), "{cuts:?} in {job:?}");
}

/// Each cut runs through one piece from edge to edge and through no part, and in the end each part is a piece.
fn replay_sheet(job: &Job<'_>, parts: &[Placement], cuts: &[Cut]) {
    let stock = row(job, parts[0].stock).unwrap();
    let whole = [(0, stock.length().map_or(i64::MAX, i64::from)), (0, stock.width().into())];
    let mut pieces = vec![Piece { spans: whole, stage: 0, parts: parts.iter().map(spans).collect() }];
    let mut first_axis = job.first_cut.map(axis_of);
    for (index, cut) in cuts.iter().enumerate() {
        let (axis, blade) = (axis_of(cut.direction), (cut.position, cut.position + i64::from(job.kerf)));
        let ensure = |holds: bool, rule: &str| assert!(holds, "{rule}: {cut:?}\n{job:?}\n{parts:?}\n{cuts:?}");
        let meets = |Piece { spans, .. }: &Piece| {
            spans[1 - axis] == (cut.start.into(), cut.end.into()) && spans[axis].0 < blade.1 && blade.0 < spans[axis].1
        };
        ensure(pieces.iter().filter(|piece| meets(piece)).count() == 1, "it runs through one piece");
        let piece = pieces.swap_remove(pieces.iter().position(meets).unwrap());

        if cut.stage == 0 {
            ensure(index == 0 && axis == 0 && stock.length().is_none(), "stage 0 parts a roll");
        } else {
            let turns = cut.stage as usize - 1;
            ensure((*first_axis.get_or_insert(axis) + turns) % 2 == axis, "stages run by turns, the first as asked");
            let is_first_stage_idle = piece.stage == 0 && cut.stage == 2 && job.first_cut.is_some();
            ensure((piece.stage..=piece.stage + 1).contains(&cut.stage) || is_first_stage_idle, "stages count up");
        }
        let is_trim = piece.parts.len() == 1;
        ensure(job.stages.is_none_or(|limit| cut.stage <= limit + u32::from(is_trim)), "later stages only trim");

        let (before, after): (Vec<[Span; 2]>, Vec<_>) = piece.parts.iter().partition(|part| part[axis].1 <= blade.0);
        ensure(after.iter().all(|part| part[axis].0 >= blade.1), "it spares the parts");
        ensure(cut.stage > 0 || after.is_empty(), "stage 0 leaves no part on the roll");
        for (span, parts) in [((piece.spans[axis].0, blade.0), before), ((blade.1, piece.spans[axis].1), after)] {
            let mut spans = piece.spans;
            spans[axis] = span;
            pieces.extend((!parts.is_empty()).then_some(Piece { spans, stage: cut.stage, parts }));
        }
    }
    assert!(pieces.iter().all(|piece| piece.parts == [piece.spans]), "{job:?}\n{parts:?}\n{cuts:?}");
}
