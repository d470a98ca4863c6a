//! Makes a saved result's cuts one by one, as an operator would. Any order that works passes, not only our own.

use std::collections::BTreeMap;

use crate::io::model::{Cut, Decimal, Direction, Plan, Result};
use crate::io::prelude::*;

type Span = (Decimal, Decimal);

/// A loose piece of stock, and the stage and direction of the cut that freed it.
#[derive(Clone, Copy)]
struct Piece {
    x: Span,
    y: Span,
    freed: Option<(u32, Direction)>,
}

impl Piece {
    /// Its span that a cut in this direction follows, and the span that the cut divides.
    fn spans(&self, direction: Direction) -> (Span, Span) {
        if direction == Direction::Across { (self.y, self.x) } else { (self.x, self.y) }
    }

    fn key(&self, direction: Direction) -> (Direction, Span, Decimal) {
        let (followed, divided) = self.spans(direction);
        (direction, followed, divided.0)
    }
}

/// Each piece stands here twice, as a cut in either direction looks for it.
#[derive(Default)]
struct Pieces(BTreeMap<(Direction, Span, Decimal), Piece>);

impl Pieces {
    const DIRECTIONS: [Direction; 2] = [Direction::Across, Direction::Along];

    fn add(&mut self, piece: Piece) {
        if piece.x.0 < piece.x.1 && piece.y.0 < piece.y.1 {
            self.0.extend(Self::DIRECTIONS.map(|direction| (piece.key(direction), piece)));
        }
    }

    fn cut(&mut self, cut: &Cut, kerf: Decimal) -> std::result::Result<(), &'static str> {
        let (direction, followed, beyond) = (cut.direction, (cut.start, cut.end), cut.position + kerf);
        let nearest = self.0.range(..(direction, followed, beyond)).next_back();
        let hit = nearest.filter(|(key, piece)| {
            (key.0, key.1) == (direction, followed) && cut.position < piece.spans(direction).1.1
        });
        let piece = *hit.ok_or("does not run from edge to edge of a piece that the cuts before it have freed")?.1;
        if cut.stage != piece.freed.map_or(1, |(stage, last)| stage + u32::from(last != direction)) {
            return Err("has the wrong stage");
        }
        for direction in Self::DIRECTIONS {
            self.0.remove(&piece.key(direction));
        }
        let (low, high) = piece.spans(direction).1;
        for span in [(low, cut.position), (beyond, high)] {
            let (x, y) = if direction == Direction::Across { (span, followed) } else { (followed, span) };
            self.add(Piece { x, y, freed: Some((cut.stage, direction)) });
        }
        Ok(())
    }
}

/// The placements are already known to be valid.
pub fn replay(plan: &Plan) -> Result<()> {
    let job = &plan.job;
    if !plan.cuts.is_sorted_by_key(|cut| cut.sheet) {
        return Err("the cuts are not listed sheet by sheet".into());
    }
    let mut made = 0;
    for sheet in plan.by_sheet() {
        // An endless strip goes on past the layout.
        let length = job.sheet_length.unwrap_or(plan.length * 2 + job.kerf);
        let mut pieces = Pieces::default();
        pieces.add(Piece { x: (Decimal::ZERO, length), y: (Decimal::ZERO, job.width), freed: None });
        for (number, cut) in (1..).zip(sheet.cuts) {
            pieces
                .cut(cut, job.kerf)
                .map_err(|fault| format!("cut {number} of sheet index {} {fault}", sheet.index))?;
        }
        for placed in &sheet.placements {
            let part =
                Piece { x: (placed.x, placed.x + placed.length), y: (placed.y, placed.y + placed.width), freed: None };
            if pieces.0.get(&part.key(Direction::Across)).is_none_or(|piece| piece.x != part.x) {
                let (x, y) = (placed.x, placed.y);
                return Err(format!(
                    "the cuts do not free the part at x {x}, y {y} of sheet index {} whole",
                    sheet.index
                ));
            }
        }
        made += sheet.cuts.len();
    }
    if made < plan.cuts.len() { Err("there are cuts on a sheet that holds no part".into()) } else { Ok(()) }
}
