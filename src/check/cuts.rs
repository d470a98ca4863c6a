//! Works out the edge-to-edge cuts that free the parts of a sheet, or finds that there are none.

use super::outline::Outline;
use crate::model::{Cut, Direction, Error, Job, Pattern};
use crate::support::{sort_by_key, sort_work};
use crate::workspace::{Carver, plain_struct, words_for};

/// What it takes to cut a sheet.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sawing {
    /// The stages after which no piece holds two parts.
    pub(crate) stages: u32,
    pub(crate) cuts: u32,
    /// The work that it took to find out.
    pub(crate) work: u64,
}

plain_struct! {
    /// A piece of stock that waits to be cut. In the other direction it is already trimmed to its parts.
    struct Piece {
        /// Where its parts end in the sheet's list. They begin where those of the piece before it end.
        last: u32,
        /// Its edges on the axis that the next cuts divide.
        low: u32,
        high: u32,
        /// How often it has been turned.
        turns: u32,
    }
}

pub(super) fn words(copies: usize) -> usize {
    words_for(|carver| carver.take::<Piece>(copies))
}

/// Hands `each` the cuts for the outlines listed in `members`, which it reorders.
pub(super) fn separate(
    job: &Job<'_>,
    pattern: Pattern,
    outlines: &[Outline],
    members: &mut [u32],
    scratch: &mut [u64],
    each: &mut dyn FnMut(Cut),
) -> Result<Sawing, Error> {
    let pending = Carver::new(scratch).take::<Piece>(members.len());
    let mut saw = Saw { job, pattern, outlines, members, pending, work: 0 };
    // Where there is a choice, cuts across come first, so that the offcut or the rest of the roll comes away whole.
    let first = match job.first_cut {
        Some(direction) => direction,
        None if job.stages.is_some() && saw.run(Direction::Across, &mut |_| ()).is_err() => Direction::Along,
        None => Direction::Across,
    };
    saw.run(first, each)
}

struct Saw<'a> {
    job: &'a Job<'a>,
    pattern: Pattern,
    outlines: &'a [Outline],
    members: &'a mut [u32],
    pending: &'a mut [Piece],
    work: u64,
}

impl Saw<'_> {
    fn run(&mut self, first_cut: Direction, each: &mut dyn FnMut(Cut)) -> Result<Sawing, Error> {
        let Self { job, outlines, members, pending, .. } = self;
        let (sheet, stock) = (self.pattern.first_sheet, job.row(self.pattern.stock as usize));
        let whole = Outline { x0: 0, y0: 0, x1: stock.length().unwrap_or(u32::MAX), y1: stock.width };
        let ((low, high), mut first_span) = spans(&whole, first_cut);
        pending[0] = Piece { last: members.len() as u32, low, high, turns: 0 };
        let (mut sawing, mut first_turn) = (Sawing::default(), None);
        let (mut waiting, mut done, mut is_first_stage_idle) = (1, 0, false);

        // A rip cannot run the length of an endless roll.
        if first_span.1 == u32::MAX && needs_rip(outlines, members, stock.width, job.kerf) {
            first_span.1 = members.iter().map(|&at| outlines[at as usize].x1).max().unwrap_or(0);
            let position = first_span.1.into();
            each(Cut { sheet, stage: 0, direction: Direction::Across, position, start: 0, end: stock.width });
            sawing.cuts += 1;
        }

        while waiting > 0 {
            waiting -= 1;
            let piece = pending[waiting];
            let direction = if piece.turns.is_multiple_of(2) { first_cut } else { turned(first_cut) };
            let parts = &mut members[done..piece.last as usize];
            if parts.len() > 1 && job.stages.is_some_and(|limit| piece.turns >= limit) {
                return Err(Error::TooManyStages { placement: parts[0] });
            }
            let span = |index: usize| spans(&outlines[index], direction).0;
            sort_by_key(parts, |index| span(index).0);
            self.work += sort_work(parts.len()) / 2 + parts.len() as u64 / 8;
            let (start, end) = match piece.turns {
                0 => first_span,
                _ => parts.iter().map(|&index| spans(&outlines[index as usize], direction).1).fold(NOTHING, hull),
            };
            let mut cut = |position: i64| {
                let stage = 1 + piece.turns - *first_turn.get_or_insert(piece.turns);
                each(Cut { sheet, stage, direction, position, start, end });
                sawing.cuts += 1;
            };
            let (siblings, mut edge, mut first) = (waiting, piece.low, 0);
            while first < parts.len() {
                let (mut group, mut last) = (span(parts[first] as usize), first + 1);
                while last < parts.len() && span(parts[last] as usize).0 < group.1.saturating_add(job.kerf) {
                    group = hull(group, span(parts[last] as usize));
                    last += 1;
                }
                if last - first == parts.len() && parts.len() > 1 {
                    if piece.turns > 0 {
                        return Err(Error::NotGuillotine { placement: parts[0] });
                    }
                    is_first_stage_idle = true;
                }
                if group.0 > edge {
                    cut(i64::from(group.0) - i64::from(job.kerf));
                }
                if group.1 < piece.high {
                    cut(i64::from(group.1));
                }
                if piece.turns == 0 || parts.len() > 1 {
                    pending[waiting] =
                        Piece { last: (done + last) as u32, low: start, high: end, turns: piece.turns + 1 };
                    waiting += 1;
                }
                (edge, first) = (group.1.saturating_add(job.kerf), last);
            }
            if parts.len() > 1 {
                sawing.stages = sawing.stages.max(piece.turns + 1);
            }
            if waiting == siblings {
                done = piece.last as usize;
            }
            pending[siblings..waiting].reverse();
        }
        // A sheet that may begin either way need not count a first stage that only takes off waste.
        sawing.stages -= u32::from(is_first_stage_idle && job.first_cut.is_none());
        Ok(Sawing { work: self.work, ..sawing })
    }
}

/// Whether any cut along runs through the whole of a roll of this width.
fn needs_rip(outlines: &[Outline], members: &mut [u32], width: u32, kerf: u32) -> bool {
    sort_by_key(members, |index| outlines[index].y0);
    let mut reach = 0;
    for outline in members.iter().map(|&index| &outlines[index as usize]) {
        if outline.y0 > 0 && (reach == 0 || outline.y0 >= reach + kerf) {
            return true;
        }
        reach = reach.max(outline.y1);
    }
    reach < width
}

fn turned(direction: Direction) -> Direction {
    if direction == Direction::Across { Direction::Along } else { Direction::Across }
}

/// The outline's span on the axis that such cuts divide, and its span on the axis that they follow.
fn spans(outline: &Outline, direction: Direction) -> ((u32, u32), (u32, u32)) {
    let (x, y) = ((outline.x0, outline.x1), (outline.y0, outline.y1));
    if direction == Direction::Across { (x, y) } else { (y, x) }
}

/// The hull of no spans.
const NOTHING: (u32, u32) = (u32::MAX, 0);

fn hull(a: (u32, u32), b: (u32, u32)) -> (u32, u32) {
    (a.0.min(b.0), a.1.max(b.1))
}
