//! The parts, the stock and the rules of a job, and their validation.

use super::Error;

/// The most parts in a job, copies included.
pub const MAX_PARTS: u32 = 1_000_000;
/// The largest side of a part or of the stock, and the largest kerf or margin.
pub const MAX_SIZE: u32 = 500_000_000;
/// The longest layout, over all its sheets, not counting margins.
pub const MAX_LENGTH: u32 = 2_000_000_000;
/// The most keep-out zones in a job.
pub const MAX_ZONES: u32 = 1_000;

/// One line of a cut list: a rectangle and how many of it to cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
// The C ABI reads its caller's array in place.
#[repr(C)]
pub struct Part {
    /// The extent along the strip (x), unless the part is rotated.
    pub length: u32,
    /// The extent across the strip (y), unless the part is rotated.
    pub width: u32,
    /// The number of copies. A part with none is passed over.
    pub quantity: u32,
    /// Whether a copy may be turned by 90°.
    pub rotate: bool,
}

impl Part {
    /// One copy that may not be rotated.
    pub const fn new(length: u32, width: u32) -> Self {
        Self { length, width, quantity: 1, rotate: false }
    }

    /// The same part with this many copies.
    #[must_use]
    pub const fn with_quantity(self, quantity: u32) -> Self {
        Self { quantity, ..self }
    }

    /// The same part with rotation allowed or locked.
    #[must_use]
    pub const fn with_rotate(self, rotate: bool) -> Self {
        Self { rotate, ..self }
    }

    /// The extents along x and y.
    pub(crate) const fn extents(&self, rotated: bool) -> (u32, u32) {
        if rotated { (self.width, self.length) } else { (self.length, self.width) }
    }
}

/// A keep-out zone: a flaw, a clamp or an area already cut. Parts may touch it, and it may run past the stock's edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
// The C ABI reads its caller's array in place.
#[repr(C)]
pub struct Zone {
    /// The distance from the start of its sheet.
    pub x: u32,
    /// The distance from the strip's edge.
    pub y: u32,
    /// The extent along the strip.
    pub length: u32,
    /// The extent across the strip.
    pub width: u32,
    /// The sheet that it lies on, from 0.
    pub sheet: u32,
}

impl Zone {
    /// A zone on the strip, or on the first sheet.
    pub const fn new(x: u32, y: u32, length: u32, width: u32) -> Self {
        Self { x, y, length, width, sheet: 0 }
    }

    /// The same zone on another sheet.
    #[must_use]
    pub const fn with_sheet(self, sheet: u32) -> Self {
        Self { sheet, ..self }
    }
}

/// What to cut, from what, under which rules. All sizes are whole numbers of one unit that the caller picks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Job<'a> {
    /// The cut list.
    pub parts: &'a [Part],
    /// The stock's extent along y.
    pub width: u32,
    /// The least distance between two parts, along x or along y. None is charged at an edge.
    pub kerf: u32,
    /// Kept clear on all four edges of the strip or of each sheet.
    pub margin: u32,
    /// The stock comes in pieces of this length; `None` is an endless strip.
    pub sheet_length: Option<u32>,
    /// Areas that no part may overlap.
    pub keep_out: &'a [Zone],
    /// Whether edge-to-edge cuts must be able to free every part.
    pub guillotine: bool,
}

impl<'a> Job<'a> {
    /// These parts on an endless strip of this width, with no other rule.
    pub const fn new(width: u32, parts: &'a [Part]) -> Self {
        Self { parts, width, kerf: 0, margin: 0, sheet_length: None, keep_out: &[], guillotine: false }
    }

    /// Checks that the job is well formed and possible, and returns its number of placements: one for each copy.
    ///
    /// # Errors
    /// The first fault found, with the part or zone at fault.
    pub fn validate(&self) -> Result<usize, Error> {
        self.validate_stock()?;
        self.validate_zones()?;
        if self.parts.len() > MAX_PARTS as usize {
            return Err(Error::TooManyParts);
        }
        let mut copies = 0u32;
        for (index, part) in (0..).zip(self.parts).filter(|(_, part)| part.quantity > 0) {
            self.validate_part(index, part)?;
            copies = copies.saturating_add(part.quantity);
        }
        match copies {
            0 => Err(Error::NoParts),
            1..=MAX_PARTS => Ok(copies as usize),
            _ => Err(Error::TooManyParts),
        }
    }

    fn validate_stock(&self) -> Result<(), Error> {
        let length = self.sheet_length.unwrap_or(self.width);
        if self.width.min(length) == 0 {
            Err(Error::ZeroStock)
        } else if self.width.max(length).max(self.kerf).max(self.margin) > MAX_SIZE {
            Err(Error::StockTooLarge)
        } else if self.width.min(length) <= 2 * self.margin {
            Err(Error::MarginTooLarge)
        } else {
            Ok(())
        }
    }

    fn validate_zones(&self) -> Result<(), Error> {
        if self.keep_out.len() > MAX_ZONES as usize {
            return Err(Error::TooManyZones);
        }
        for (index, zone) in (0..).zip(self.keep_out) {
            if zone.length == 0 || zone.width == 0 {
                return Err(Error::EmptyZone { zone: index });
            }
            if zone.sheet > 0 && self.sheet_length.is_none() {
                return Err(Error::ZoneWithoutSheet { zone: index });
            }
        }
        Ok(())
    }

    fn validate_part(&self, index: u32, part: &Part) -> Result<(), Error> {
        if part.length == 0 || part.width == 0 {
            Err(Error::ZeroSize { part: index })
        } else if part.length.max(part.width) > MAX_SIZE {
            Err(Error::PartTooLarge { part: index })
        } else if self.admits(part, false) || self.admits(part, true) {
            Ok(())
        } else if self.usable_width() < if part.rotate { part.width.min(part.length) } else { part.width } {
            Err(Error::PartTooWide { part: index })
        } else {
            Err(Error::PartTooLong { part: index })
        }
    }

    /// Whether the part is allowed, and fits clean stock, in this orientation.
    pub(crate) fn admits(&self, part: &Part, rotated: bool) -> bool {
        let (length, width) = part.extents(rotated);
        (part.rotate || !rotated)
            && width <= self.usable_width()
            && self.sheet_length.is_none_or(|sheet| length <= sheet - 2 * self.margin)
    }

    pub(crate) fn usable_width(&self) -> u32 {
        self.width - 2 * self.margin
    }
}
