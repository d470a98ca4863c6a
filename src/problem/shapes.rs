//! Parts and places, in the problem's coordinates.

use crate::workspace::plain_struct;

plain_struct! {
    /// All copies of one size under one rotation rule.
    pub(crate) struct Kind {
        length: u32,
        width: u32,
        count: u32,
        /// Bit 0: it can lie as given. Bit 1: it can lie turned, and that makes a difference.
        orientations: u32,
    }
}

impl Kind {
    pub(crate) fn area(&self) -> u64 {
        u64::from(self.length) * u64::from(self.width)
    }

    pub(crate) fn admits(&self, turned: bool) -> bool {
        self.orientations >> u32::from(turned) & 1 == 1
    }
}

plain_struct! {
    /// A kind in one orientation.
    pub(crate) struct Shape {
        code: u32,
    }
}

impl Shape {
    pub(crate) fn new(kind: usize, turned: bool) -> Self {
        Self { code: (kind as u32) << 1 | u32::from(turned) }
    }

    pub(crate) fn kind(self) -> usize {
        (self.code >> 1) as usize
    }

    pub(crate) fn turned(self) -> bool {
        self.code & 1 == 1
    }
}

plain_struct! {
    /// One copy on the strip, or on a sheet.
    pub(crate) struct Placed {
        x: u32,
        y: u32,
        shape: Shape,
    }
}

plain_struct! {
    pub(crate) struct Rect {
        x0: u32,
        y0: u32,
        x1: u32,
        y1: u32,
    }
}

impl Rect {
    pub(crate) fn area(&self) -> u64 {
        u64::from(self.x1.saturating_sub(self.x0)) * u64::from(self.y1.saturating_sub(self.y0))
    }

    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        #[cfg(test)]
        crate::support::count_operation();
        self.x1 > other.x0 && self.x0 < other.x1 && self.y1 > other.y0 && self.y0 < other.y1
    }
}
