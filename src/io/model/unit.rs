//! Units of length.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Decimal;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Unit {
    Mm,
    Cm,
    M,
    In,
    /// Read in sizes, but never the unit of a result.
    #[serde(skip)]
    Ft,
}

impl Unit {
    /// The unit that a lower-case word or mark names.
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "mm" | "мм" | "millimeter" | "millimeters" | "millimetre" | "millimetres" => Self::Mm,
            "cm" | "см" | "centimeter" | "centimeters" | "centimetre" | "centimetres" => Self::Cm,
            "m" | "м" | "meter" | "meters" | "metre" | "metres" => Self::M,
            "in" | "inch" | "inches" | "zoll" | "po" | "\"" | "''" => Self::In,
            "ft" | "foot" | "feet" | "'" => Self::Ft,
            _ => return None,
        })
    }

    /// The unit of results for sizes written in this one.
    pub fn for_results(self) -> Self {
        if self == Self::Ft { Self::In } else { self }
    }

    /// `size` in the unit `to`, rounded down, and whether that is exact.
    pub fn convert(self, size: Decimal, to: Self) -> (Decimal, bool) {
        if self == to { (size, true) } else { size.scale(self.micrometres(), to.micrometres()) }
    }

    fn micrometres(self) -> u32 {
        match self {
            Self::Mm => 1_000,
            Self::Cm => 10_000,
            Self::M => 1_000_000,
            Self::In => 25_400,
            Self::Ft => 304_800,
        }
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["mm", "cm", "m", "in", "ft"][*self as usize])
    }
}
