//! A stock list as C describes it.

use core::mem::offset_of;

use super::memory::Growable;
use super::twin::{Twin, same_layout};
use crate::Stock;

/// The most rows in a stock list.
pub const STRIPFIT_MAX_STOCK: u32 = 10_000;
/// The highest cost of a row of stock.
pub const STRIPFIT_MAX_COST: u64 = 1_000_000_000_000_000_000;
/// As the `quantity` of a row of stock: as many as it takes.
pub const STRIPFIT_UNLIMITED: u32 = 0xFFFF_FFFF;

const _: () = assert!(STRIPFIT_MAX_STOCK == crate::MAX_STOCK && STRIPFIT_MAX_COST == crate::MAX_COST);
const _: () = assert!(STRIPFIT_UNLIMITED == Stock::roll(1).quantity);

/// One row of a stock list: sheets of one size, an offcut, or a roll. Sheets are never turned.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct stripfit_stock {
    /// The extent along x; 0 for a roll, which is paid by the length used.
    pub length: u32,
    /// The extent along y.
    pub width: u32,
    /// The number of sheets, or `STRIPFIT_UNLIMITED`. A row with none, a roll too, is passed over.
    pub quantity: u32,
    /// A flag: `cost` is given. Without it `cost` is 0, and the stock costs its area.
    pub priced: u32,
    /// The cost of a sheet, or of a unit of a roll's length.
    pub cost: u64,
}

// SAFETY: pairs of `u32`s and a `u64`.
unsafe impl Growable for stripfit_stock {
    const LEAST: usize = size_of::<Self>();
    const DEFAULT: Self = Self { length: 0, width: 0, quantity: 0, priced: 0, cost: 0 };
}

// SAFETY: the layouts are compared, and the fields are the same integers on both sides.
unsafe impl Twin for stripfit_stock {
    type Model = Stock;
    const IN_PLACE: bool = same_layout!(Self, Stock: length, width, quantity, priced, cost);
    #[cfg(feature = "alloc")]
    fn convert(self) -> Stock {
        let Self { length, width, quantity, priced, cost } = self;
        Stock { length, width, quantity, priced, cost }
    }
}

impl stripfit_stock {
    /// A cost without its flag would be ignored in silence.
    pub(super) fn is_priced_rightly(&self) -> bool {
        self.priced == 1 || self.priced == 0 && self.cost == 0
    }
}
