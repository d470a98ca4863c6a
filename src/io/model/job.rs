//! What to cut, from what, under which rules: the library's job with labels, a unit and decimal sizes.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::fields::{bounded, label};
use super::{Area, Decimal, Direction, Unit};
use crate::io::prelude::*;

/// One row of the cut list. A row that was skipped keeps its place, with no copies.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Part {
    #[serde(default, deserialize_with = "label")]
    pub label: Arc<str>,
    pub length: Decimal,
    pub width: Decimal,
    pub quantity: u32,
    pub rotate: bool,
}

/// One row of the stock list.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Stock {
    #[serde(default, deserialize_with = "label")]
    pub label: Arc<str>,
    /// `None` for a roll.
    pub length: Option<Decimal>,
    pub width: Decimal,
    /// `None` for any number.
    pub quantity: Option<u32>,
    /// Of a sheet, or of one unit of a roll's length; `None` for the area.
    pub cost: Option<Decimal>,
    #[serde(default, deserialize_with = "label")]
    pub material: Arc<str>,
    #[serde(default, deserialize_with = "label")]
    pub thickness: Arc<str>,
    /// The job may not use it. It keeps its place, so that a row has one index in the results of all materials.
    #[serde(default, skip_serializing_if = "is_default")]
    pub other_material: bool,
}

impl Stock {
    pub fn is_available(&self) -> bool {
        !self.other_material && self.quantity != Some(0)
    }
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Zone {
    pub x: Decimal,
    pub y: Decimal,
    pub length: Decimal,
    pub width: Decimal,
    /// With a stock list, the row.
    pub sheet: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Trim {
    pub start: Decimal,
    pub end: Decimal,
    pub low: Decimal,
    pub high: Decimal,
}

impl Trim {
    pub fn sizes(self) -> [Decimal; 4] {
        [self.start, self.end, self.low, self.high]
    }
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Sides {
    pub length: Decimal,
    pub width: Decimal,
}

/// The parts of one material, their stock and the rules.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Job {
    pub unit: Option<Unit>,
    #[serde(default, deserialize_with = "label")]
    pub material: Arc<str>,
    /// As the list writes it, where `material` differs from that by the thickness.
    #[serde(skip)]
    pub plain_material: Option<Arc<str>>,
    #[serde(default, deserialize_with = "label", skip_serializing_if = "is_default")]
    pub thickness: Arc<str>,
    /// `None` leaves it to `stock`.
    pub width: Option<Decimal>,
    pub kerf: Decimal,
    pub margin: Decimal,
    pub sheet_length: Option<Decimal>,
    pub guillotine: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub trim: Trim,
    #[serde(default, skip_serializing_if = "is_default")]
    pub stages: Option<u32>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub first_cut: Option<Direction>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub partial: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub min_offcut: Option<Sides>,
    #[serde(deserialize_with = "bounded::<_, _, { crate::MAX_ZONES }>")]
    pub keep_out: Vec<Zone>,
    /// Beside a `width` it has one row, which says the same and may add a label.
    #[serde(default, deserialize_with = "bounded::<_, _, { crate::MAX_STOCK }>")]
    pub stock: Vec<Stock>,
    #[serde(deserialize_with = "bounded::<_, _, { crate::MAX_PARTS }>")]
    pub parts: Vec<Part>,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl Job {
    /// Whether the stock is more than a width and a sheet length can say.
    pub fn has_list(&self) -> bool {
        self.width.is_none()
    }

    /// 2 if a reader of format 1 would overlook one of its rules.
    pub fn format(&self) -> u32 {
        let staged = self.stages.is_some() || self.first_cut.is_some();
        if self.has_list() || staged || self.partial || self.trim != Trim::default() { 2 } else { 1 }
    }

    pub fn available(&self) -> impl Iterator<Item = &Stock> {
        self.stock.iter().filter(|row| row.is_available())
    }

    pub fn has_sheets(&self) -> bool {
        self.available().next().or(self.stock.first()).is_some_and(|row| row.length.is_some())
    }

    /// The margin and the trim at each edge.
    pub fn edges(&self) -> Trim {
        let [start, end, low, high] = self.trim.sizes().map(|trim| trim + self.margin);
        Trim { start, end, low, high }
    }

    /// The keep-out zones on a sheet from this row of stock.
    pub fn zones(&self, sheet: u32, stock: u32) -> impl Iterator<Item = Area> {
        let index = if self.has_list() { stock } else { sheet };
        let zones = self.keep_out.iter().filter(move |zone| zone.sheet == index);
        zones.map(|&Zone { x, y, length, width, .. }| Area { x, y, length, width })
    }

    /// Every size that bears on the layout.
    pub fn sizes(&self) -> impl Iterator<Item = Decimal> {
        let stock = self.available().flat_map(|row| row.length.into_iter().chain([row.width]));
        let zones = self.keep_out.iter().flat_map(|zone| [zone.x, zone.y, zone.length, zone.width]);
        let parts = self.parts.iter().filter(|part| part.quantity > 0).flat_map(|part| [part.length, part.width]);
        [self.kerf, self.margin].into_iter().chain(self.trim.sizes()).chain(stock).chain(zones).chain(parts)
    }

    /// The material with its thickness, unless its name has that already.
    pub fn material_name(&self) -> String {
        let Self { material, thickness, .. } = self;
        let is_whole = |(at, _)| {
            let (before, after) = (material[..at].chars().next_back(), material[at + thickness.len()..].chars().next());
            before.into_iter().chain(after).all(|c| !c.is_ascii_digit())
        };
        if material.match_indices(&**thickness).any(is_whole) {
            material.to_string()
        } else {
            format!("{material} {thickness}").trim().into()
        }
    }

    /// "2800 × 2070 mm (Full sheet)", or "roll 1600 mm wide".
    pub fn stock_name(&self, row: u32) -> String {
        let Stock { label, length, width, .. } = &self.stock[row as usize];
        let size =
            length.map_or_else(|| format!("roll {} wide", self.size(*width)), |length| self.area(length, *width));
        if label.is_empty() { size } else { format!("{size} ({label})") }
    }

    /// A size as a tape measure shows it: inches come with fractions, down to 64ths.
    pub fn number(&self, size: Decimal) -> String {
        let sixty_fourth = Decimal::ONE.scale(1, 64).0;
        let (whole, fraction) = (size.floor(Decimal::ONE), size - size.floor(Decimal::ONE));
        let fits = size > Decimal::ZERO && fraction > Decimal::ZERO && fraction.is_multiple_of(sixty_fourth);
        if self.unit != Some(Unit::In) || !fits {
            return size.to_string();
        }
        let step = fraction.gcd(Decimal::ONE);
        let fraction = format!("{}/{}", fraction.steps(step), Decimal::ONE.steps(step));
        if whole == Decimal::ZERO { fraction } else { format!("{whole} {fraction}") }
    }

    /// "720 mm".
    pub fn size(&self, size: Decimal) -> String {
        self.unit.map_or_else(|| self.number(size), |unit| format!("{} {unit}", self.number(size)))
    }

    /// "720 × 560 mm".
    pub fn area(&self, length: Decimal, width: Decimal) -> String {
        format!("{} × {}", self.number(length), self.size(width))
    }

    /// "720 × 560", where the unit is said once for all.
    pub fn sides(&self, length: Decimal, width: Decimal) -> String {
        format!("{} × {}", self.number(length), self.number(width))
    }
}
