//! The job as decoders and searches see it.
//!
//! Kerf and margin vanish in one change of coordinates: every part grows by the kerf, and the stock loses its margins
//! and gains one kerf. Sheets are laid end to end as one strip whose joints no part may cross. Equal parts become one
//! kind with a count.

use core::cmp::Reverse;

use crate::model::{Job, MAX_LENGTH, Part, Placement, Zone};
use crate::support::{count_up, sort_by_key};
use crate::workspace::{Carver, plain_struct};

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
    /// One copy on the strip.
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
        self.x1 > other.x0 && self.x0 < other.x1 && self.y1 > other.y0 && self.y0 < other.y1
    }
}

pub(crate) struct Problem<'a> {
    pub(crate) job: Job<'a>,
    pub(crate) width: u32,
    pub(crate) sheet_length: Option<u32>,
    /// By falling area, not counting the kerf.
    pub(crate) kinds: &'a [Kind],
    /// The kind of each of the job's parts that has copies.
    pub(crate) kind_of_part: &'a [u32],
    /// A zone thinner than the kerf has its near edge beyond its far edge; [`Rect::overlaps`] is still right for it.
    pub(crate) zones: &'a [Rect],
    pub(crate) copies: usize,
}

/// The memory of a [`Problem`].
pub(crate) struct ProblemBuffers<'a> {
    kinds: &'a mut [Kind],
    kind_of_part: &'a mut [u32],
    zones: &'a mut [Rect],
}

impl<'a> ProblemBuffers<'a> {
    pub(crate) fn carve(carver: &mut Carver<'a>, job: &Job<'_>) -> Self {
        let parts = job.parts.len();
        Self { kinds: carver.take(parts), kind_of_part: carver.take(parts), zones: carver.take(job.keep_out.len()) }
    }
}

impl<'a> Problem<'a> {
    /// `job` is valid, and `scratch` holds a `u32` for each of its parts.
    pub(crate) fn new(job: &Job<'a>, buffers: ProblemBuffers<'a>, scratch: &mut [u64]) -> Self {
        let ProblemBuffers { kinds, kind_of_part, zones } = buffers;
        let order = Carver::new(scratch).take::<u32>(job.parts.len());
        count_up(order);
        sort_by_key(order, |part| {
            let Part { length, width, rotate, .. } = job.parts[part];
            Reverse((u64::from(length) * u64::from(width), u64::from(length) << 1 | u64::from(rotate)))
        });
        let (mut count, mut copies) = (0, 0);
        for part in order.iter().map(|&part| part as usize).filter(|&part| job.parts[part].quantity > 0) {
            let kind = kind(job, part);
            if count == 0 || (Kind { count: 0, ..kinds[count - 1] }) != kind {
                kinds[count] = kind;
                count += 1;
            }
            kinds[count - 1].count += job.parts[part].quantity;
            kind_of_part[part] = count as u32 - 1;
            copies += job.parts[part].quantity as usize;
        }
        let inner = |size: u32| size - 2 * job.margin + job.kerf;
        let (width, sheet_length) = (inner(job.width), job.sheet_length.map(inner));
        let mut kept = 0;
        for rect in job.keep_out.iter().filter_map(|zone| zone_rect(job, zone, width, sheet_length)) {
            zones[kept] = rect;
            kept += 1;
        }
        Self { job: *job, width, sheet_length, kinds: &kinds[..count], kind_of_part, zones: &zones[..kept], copies }
    }

    /// The extents along x and y.
    pub(crate) fn extents(&self, shape: Shape) -> (u32, u32) {
        let kind = &self.kinds[shape.kind()];
        if shape.turned() { (kind.width, kind.length) } else { (kind.length, kind.width) }
    }

    /// The one or two shapes that a kind can take.
    pub(crate) fn shapes(&self, kind: usize) -> impl Iterator<Item = Shape> + use<> {
        let orientations = self.kinds[kind].orientations;
        (orientations & 1 ^ 1..=orientations >> 1).map(move |turned| Shape::new(kind, turned == 1))
    }

    pub(crate) fn rect(&self, placed: &Placed) -> Rect {
        let (length, width) = self.extents(placed.shape);
        Rect { x0: placed.x, y0: placed.y, x1: placed.x + length, y1: placed.y + width }
    }

    /// Where the sheet that `x` lies on ends; `u32::MAX` on an endless strip.
    pub(crate) fn sheet_end(&self, x: u32) -> u32 {
        self.sheet_length.map_or(u32::MAX, |sheet| x - x % sheet + sheet)
    }

    /// Where the last of these parts ends.
    pub(crate) fn length_of(&self, layout: &[Placed]) -> u32 {
        layout.iter().map(|placed| self.rect(placed).x1).max().unwrap_or(0)
    }

    /// A copy of `part` in the caller's coordinates.
    pub(crate) fn placement(&self, part: usize, placed: &Placed) -> Placement {
        let (sheet, x) = self.sheet_length.map_or((0, placed.x), |length| (placed.x / length, placed.x % length));
        let (rotated, margin) = (placed.shape.turned(), self.job.margin);
        let (length, width) = self.job.parts[part].extents(rotated);
        Placement { part: part as u32, sheet, x: x + margin, y: placed.y + margin, length, width, rotated, stock: 0 }
    }

    /// A length above zero in the caller's coordinates.
    pub(crate) fn outer_length(&self, length: u32) -> u64 {
        let whole = self.sheet_length.map_or(0, |sheet| (length - 1) / sheet);
        let rest = length - whole * self.sheet_length.unwrap_or(0);
        u64::from(whole) * u64::from(self.job.sheet_length.unwrap_or(0))
            + u64::from(rest.saturating_sub(self.job.kerf) + 2 * self.job.margin)
    }
}

/// The part's kind, with no copies yet.
fn kind(job: &Job<'_>, part: usize) -> Kind {
    let part = &job.parts[part];
    let turns = job.admits(part, true) && part.length != part.width;
    Kind {
        length: part.length.saturating_add(job.kerf),
        width: part.width.saturating_add(job.kerf),
        count: 0,
        orientations: u32::from(job.admits(part, false)) | u32::from(turns) << 1,
    }
}

/// What grown parts must not overlap for the real ones to stay clear of `zone`, if any part could touch it.
fn zone_rect(job: &Job<'_>, zone: &Zone, width: u32, sheet_length: Option<u32>) -> Option<Rect> {
    let span = |start: u32, size: u32, limit: u32| {
        let near = (u64::from(start) + u64::from(job.kerf)).saturating_sub(job.margin.into());
        let far = (u64::from(start) + u64::from(size)).saturating_sub(job.margin.into());
        (far > 0 && near < limit.into()).then_some((near, far.min(limit.into())))
    };
    let (y0, y1) = span(zone.y, zone.width, width)?;
    let (x0, x1) = span(zone.x, zone.length, sheet_length.unwrap_or(MAX_LENGTH))?;
    let offset = u64::from(zone.sheet) * u64::from(sheet_length.unwrap_or(0));
    let along = |x: u64| (offset + x).min(MAX_LENGTH.into()) as u32;
    Some(Rect { x0: along(x0), y0: y0 as u32, x1: along(x1), y1: y1 as u32 })
}
