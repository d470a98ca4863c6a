//! What the checker knows of a placement's geometry.

use crate::model::Placement;
use crate::workspace::plain_struct;

plain_struct! {
    /// A placement's outline on its sheet.
    pub(crate) struct Outline {
        x0: u32,
        y0: u32,
        x1: u32,
        y1: u32,
    }
}

impl Outline {
    pub(super) fn length(&self) -> u32 {
        self.x1 - self.x0
    }

    /// The placement is inside its stock.
    pub(crate) fn of(&Placement { x, y, length, width, .. }: &Placement) -> Self {
        Self { x0: x, y0: y, x1: x + length, y1: y + width }
    }
}
