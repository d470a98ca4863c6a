//! What to cut, from what, under which rules: the library's job with labels, a unit and decimal sizes.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::plan::{bounded, label};
use super::{Decimal, Unit};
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

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Zone {
    pub x: Decimal,
    pub y: Decimal,
    pub length: Decimal,
    pub width: Decimal,
    pub sheet: u32,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Job {
    pub unit: Option<Unit>,
    #[serde(default, deserialize_with = "label")]
    pub material: Arc<str>,
    pub width: Decimal,
    pub kerf: Decimal,
    pub margin: Decimal,
    pub sheet_length: Option<Decimal>,
    pub guillotine: bool,
    #[serde(deserialize_with = "bounded::<_, _, { crate::MAX_ZONES }>")]
    pub keep_out: Vec<Zone>,
    #[serde(deserialize_with = "bounded::<_, _, { crate::MAX_PARTS }>")]
    pub parts: Vec<Part>,
}

impl Job {
    /// Every size that bears on the layout.
    pub fn sizes(&self) -> impl Iterator<Item = Decimal> {
        let zones = self.keep_out.iter().flat_map(|zone| [zone.x, zone.y, zone.length, zone.width]);
        let parts = self.parts.iter().filter(|part| part.quantity > 0).flat_map(|part| [part.length, part.width]);
        [self.width, self.kerf, self.margin].into_iter().chain(self.sheet_length).chain(zones).chain(parts)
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

    /// "720 × 560", where the unit is said once for all parts.
    pub fn sides(&self, part: &Part) -> String {
        format!("{} × {}", self.number(part.length), self.number(part.width))
    }
}
