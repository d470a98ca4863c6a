//! Works out the edge-to-edge cuts that free the parts of a sheet, or finds that there are none.

use super::outline::Outline;
use crate::features::HAS_RACK;
use crate::model::{Cut, Direction, Error, Job, Pattern};
use crate::support::{Meter, shift, sort_by_number};
use crate::tuning::charge;
use crate::workspace::{Carver, plain_struct, words_for};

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

/// How far the cutting of a sheet has come. The pieces that wait are in the scratch memory.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sawing {
    /// The stages after which no piece holds two parts.
    pub(crate) stages: u32,
    pub(crate) cuts: u32,
    /// Whether stage 1 cuts along.
    pub(super) rips_first: bool,
    /// Whether stage 1 only takes off waste.
    is_first_stage_idle: bool,
    /// The turns before the first cut, and how far that one runs.
    first_turn: u32,
    first_end: u32,
    /// The pieces that wait, and the parts that are free. Both are 0 only before the start.
    waiting: u32,
    done: u32,
}

impl Sawing {
    pub(super) fn new(rips_first: bool) -> Self {
        Self { rips_first, ..Self::default() }
    }

    /// Hands `each` the cuts for the outlines listed in `members`, which it reorders, while the meter allows. Says
    /// whether every part is free.
    pub(super) fn run(
        &mut self,
        job: &Job<'_>,
        (pattern, outlines, members): (Pattern, &[Outline], &mut [u32]),
        scratch: &mut [u64],
        meter: &mut Meter,
        each: &mut dyn FnMut(Cut),
    ) -> Result<bool, Error> {
        let pending = Carver::new(scratch).take::<Piece>(members.len());
        let (sheet, stock) = (pattern.first_sheet, job.row(pattern.stock as usize));
        let first_cut = if HAS_RACK && self.rips_first { Direction::Along } else { Direction::Across };
        if self.waiting == 0 && self.done == 0 {
            let whole = Outline { x0: 0, y0: 0, x1: stock.length().unwrap_or(u32::MAX), y1: stock.width };
            let ((low, high), (_, first_end)) = spans(&whole, first_cut);
            pending[0] = Piece { last: members.len() as u32, low, high, turns: 0 };
            // Stage 1 runs as the job asks, even if it has nothing to cut. Else it is the first that has.
            let first_turn = if HAS_RACK && job.first_cut.is_some() { 0 } else { u32::MAX };
            (self.waiting, self.first_end, self.first_turn) = (1, first_end, first_turn);
            // A rip cannot run the length of an endless roll.
            if HAS_RACK && first_end == u32::MAX && needs_rip(outlines, members, stock.width, job.kerf) {
                self.first_end = members.iter().map(|&at| outlines[at as usize].x1).max().unwrap_or(0);
                let position = self.first_end.into();
                each(Cut { sheet, stage: 0, direction: Direction::Across, position, start: 0, end: stock.width });
                self.cuts += 1;
            }
        }

        while self.waiting > 0 {
            if !meter.has_work() {
                return Ok(false);
            }
            self.waiting -= 1;
            let piece = pending[self.waiting as usize];
            let direction = if piece.turns.is_multiple_of(2) { first_cut } else { turned(first_cut) };
            let parts = &mut members[self.done as usize..piece.last as usize];
            if parts.len() > 1 {
                if HAS_RACK && job.stages.is_some_and(|limit| piece.turns >= limit) {
                    return Err(Error::TooManyStages { placement: parts[0] });
                }
                self.stages = self.stages.max(piece.turns + 1);
            }
            let span = |index: usize| spans(&outlines[index], direction).0;
            sort_by_number(parts, |index| span(index).0.into());
            meter.charge(charge::piece(parts.len()));
            let (start, end) = match piece.turns {
                0 => (0, self.first_end),
                _ => parts.iter().map(|&index| spans(&outlines[index as usize], direction).1).fold(NOTHING, hull),
            };
            let mut cut = |position: i64| {
                self.first_turn = self.first_turn.min(piece.turns);
                each(Cut { sheet, stage: 1 + piece.turns - self.first_turn, direction, position, start, end });
                self.cuts += 1;
            };
            let (siblings, mut edge, mut first) = (self.waiting, piece.low, 0);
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
                    self.is_first_stage_idle = true;
                }
                if group.0 > edge {
                    cut(i64::from(group.0) - i64::from(job.kerf));
                }
                if group.1 < piece.high {
                    cut(i64::from(group.1));
                }
                if piece.turns == 0 || parts.len() > 1 {
                    let last = self.done + last as u32;
                    pending[self.waiting as usize] = Piece { last, low: start, high: end, turns: piece.turns + 1 };
                    self.waiting += 1;
                }
                (edge, first) = (group.1.saturating_add(job.kerf), last);
            }
            if self.waiting == siblings {
                self.done = piece.last;
            }
            for pair in 0..(self.waiting - siblings) / 2 {
                shift::swap(pending, (siblings + pair) as usize, (self.waiting - 1 - pair) as usize);
            }
        }
        // A sheet that may begin either way need not count a first stage that only takes off waste.
        self.stages -= u32::from(self.is_first_stage_idle && job.first_cut.is_none());
        Ok(true)
    }
}

/// Whether any cut along runs through the whole of a roll of this width.
fn needs_rip(outlines: &[Outline], members: &mut [u32], width: u32, kerf: u32) -> bool {
    sort_by_number(members, |index| outlines[index].y0.into());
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
