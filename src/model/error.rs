//! Everything that can be wrong with a job, a call or a layout.

use core::fmt;

use super::{MAX_COST, MAX_LENGTH, MAX_PARTS, MAX_SIZE, MAX_STOCK, MAX_ZONES};

/// Why a job was refused or a layout is invalid. Parts, rows of stock, zones and placements are named by their index, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The job has no part with a quantity above zero.
    NoParts,
    /// The job has more than [`MAX_PARTS`] parts, copies included.
    TooManyParts,
    /// A part's length or width is zero.
    ZeroSize {
        /// The part at fault.
        part: u32,
    },
    /// A part's length or width is above [`MAX_SIZE`].
    PartTooLarge {
        /// The part at fault.
        part: u32,
    },
    /// A part is wider than the stock inside its margins, in every allowed orientation.
    PartTooWide {
        /// The part at fault.
        part: u32,
    },
    /// A part is longer than the sheet inside its margins, in every allowed orientation that is narrow enough.
    PartTooLong {
        /// The part at fault.
        part: u32,
    },
    /// The stock's width or sheet length is zero.
    ZeroStock,
    /// The stock's width, the sheet length, the kerf, the margin or a trim is above [`MAX_SIZE`].
    StockTooLarge,
    /// The margins leave no room on the stock.
    MarginTooLarge,
    /// The job has more than [`MAX_ZONES`] keep-out zones.
    TooManyZones,
    /// A keep-out zone's length or width is zero.
    EmptyZone {
        /// The zone at fault.
        zone: u32,
    },
    /// A keep-out zone lies on a later sheet, but the job has no sheet length; or on a row that the stock list lacks.
    ZoneWithoutSheet {
        /// The zone at fault.
        zone: u32,
    },
    /// The layout would be longer than [`MAX_LENGTH`], or its cost would not fit in 64 bits.
    LayoutTooLong,
    /// The workspace is too small.
    WorkspaceTooSmall {
        /// The least size that will do, in bytes.
        needed: usize,
    },
    /// The workspace could not be allocated, or a thread could not be started.
    OutOfMemory,
    /// An option is out of its range.
    InvalidOption {
        /// The option's name and the values that it takes.
        option: &'static str,
    },
    /// The chosen algorithm cannot honour a rule of the job.
    Unsupported {
        /// The rule's name.
        rule: &'static str,
    },
    /// A chromosome is not a permutation of the numbers from 1 to its due length.
    NotAPermutation {
        /// The first place with a gene that is repeated, out of range, missing or too many.
        gene: u32,
    },
    /// A placement names a part that the job does not have.
    UnknownPart {
        /// The placement at fault.
        placement: u32,
    },
    /// A placement's extents are not those of its part.
    WrongSize {
        /// The placement at fault.
        placement: u32,
    },
    /// A placement is rotated, but its part may not be.
    RotationForbidden {
        /// The placement at fault.
        placement: u32,
    },
    /// A placement lies outside the stock or in its margin.
    OutsideStock {
        /// The placement at fault.
        placement: u32,
    },
    /// A placement overlaps a keep-out zone.
    InZone {
        /// The placement at fault.
        placement: u32,
        /// The zone that it overlaps.
        zone: u32,
    },
    /// Two placements overlap or stand closer than the kerf.
    Overlap {
        /// The earlier of the two.
        placement: u32,
        /// The later of the two.
        other: u32,
    },
    /// A part is placed more or fewer times than its quantity.
    WrongQuantity {
        /// The part at fault.
        part: u32,
    },
    /// Edge-to-edge cuts cannot free a placement.
    NotGuillotine {
        /// One of the placements that stay joined.
        placement: u32,
    },
    /// A fault in stripfit itself. No layout is handed out.
    Internal,
    /// The stock list has more than [`MAX_STOCK`] rows.
    TooManyStockRows,
    /// A row of stock has no width, or a side above [`MAX_SIZE`].
    InvalidStockSize {
        /// The row at fault.
        row: u32,
    },
    /// A row of stock costs more than [`MAX_COST`].
    CostTooLarge {
        /// The row at fault.
        row: u32,
    },
    /// The stock list has both sheets and rolls.
    MixedStock {
        /// The first row that is unlike row 0.
        row: u32,
    },
    /// A part fits no row of the stock list inside its margins, in any allowed orientation.
    PartFitsNoStock {
        /// The first such part; [`Job::misfits`](crate::Job::misfits) has them all.
        part: u32,
    },
    /// The stock has run out before all parts were placed. With [`Job::partial`](crate::Job::partial) the layout is
    /// handed out all the same, and names them.
    DoesNotFit {
        /// The copies that the best layout leaves out.
        unplaced: u32,
        /// Whether no complete layout exists. If not, more work may find one.
        proven: bool,
    },
    /// A placement names no row of the stock list, or another than the rest of its sheet; or it follows an empty sheet.
    WrongStock {
        /// The placement at fault.
        placement: u32,
    },
    /// A layout takes more sheets of a row than there are.
    StockExceeded {
        /// The row at fault.
        row: u32,
    },
    /// A placement still shares its piece with another after the last stage that is allowed.
    TooManyStages {
        /// One of the placements that stay joined.
        placement: u32,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NoParts => f.write_str("the job has no parts"),
            Self::TooManyParts => write!(f, "the job has more than {MAX_PARTS} parts, copies included"),
            Self::ZeroSize { part } => write!(f, "part {part} has a length or width of zero"),
            Self::PartTooLarge { part } => write!(f, "part {part} has a side above {MAX_SIZE}"),
            Self::PartTooWide { part } => write!(f, "part {part} is wider than the stock inside its margins"),
            Self::PartTooLong { part } => write!(f, "part {part} is longer than the sheet inside its margins"),
            Self::ZeroStock => f.write_str("the stock's width or sheet length is zero"),
            Self::StockTooLarge => write!(f, "the width, sheet length, kerf, margin or trim is above {MAX_SIZE}"),
            Self::MarginTooLarge => f.write_str("the margins leave no room on the stock"),
            Self::TooManyZones => write!(f, "the job has more than {MAX_ZONES} keep-out zones"),
            Self::EmptyZone { zone } => write!(f, "keep-out zone {zone} has a length or width of zero"),
            Self::ZoneWithoutSheet { zone } => write!(f, "keep-out zone {zone} names a sheet that is not there"),
            Self::LayoutTooLong => write!(f, "the layout would be longer than {MAX_LENGTH}; use a coarser unit"),
            Self::WorkspaceTooSmall { needed } => write!(f, "the workspace is too small: {needed} bytes are needed"),
            Self::OutOfMemory => f.write_str("there is not enough memory for the workspace or the threads"),
            Self::InvalidOption { option } => write!(f, "option out of range: {option}"),
            Self::Unsupported { rule } => write!(f, "the chosen algorithm does not support {rule}"),
            Self::NotAPermutation { gene } => write!(f, "the chromosome is not a permutation: see gene {gene}"),
            Self::UnknownPart { placement } => write!(f, "placement {placement} names a part that is not in the job"),
            Self::WrongSize { placement } => write!(f, "placement {placement} does not have its part's size"),
            Self::RotationForbidden { placement } => write!(f, "placement {placement} rotates a locked part"),
            Self::OutsideStock { placement } => write!(f, "placement {placement} is off the stock or in its margin"),
            Self::InZone { placement, zone } => write!(f, "placement {placement} overlaps keep-out zone {zone}"),
            Self::Overlap { placement, other } => {
                write!(f, "placements {placement} and {other} overlap or stand closer than the kerf")
            }
            Self::WrongQuantity { part } => write!(f, "part {part} is not placed as many times as its quantity"),
            Self::NotGuillotine { placement } => write!(f, "edge-to-edge cuts cannot free placement {placement}"),
            Self::TooManyStockRows => write!(f, "the stock list has more than {MAX_STOCK} rows"),
            Self::InvalidStockSize { row } => write!(f, "stock row {row} has no width, or a side above {MAX_SIZE}"),
            Self::CostTooLarge { row } => write!(f, "stock row {row} costs more than {MAX_COST}"),
            Self::MixedStock { row } => write!(f, "stock row {row} mixes rolls and sheets"),
            Self::PartFitsNoStock { part } => write!(f, "part {part} fits no row of the stock inside its margins"),
            Self::DoesNotFit { unplaced, proven } => {
                let verdict = if proven { "this is proven" } else { "a longer search may find room" };
                write!(f, "the job does not fit the stock ({verdict}); copies left out: {unplaced}")
            }
            Self::WrongStock { placement } => write!(f, "placement {placement} has the wrong stock row or sheet"),
            Self::StockExceeded { row } => write!(f, "more sheets of stock row {row} are used than there are"),
            Self::TooManyStages { placement } => write!(f, "placement {placement} takes too many stages of cuts"),
            Self::Internal => f.write_str("internal error in stripfit; please report it with the job"),
        }
    }
}

impl core::error::Error for Error {}
