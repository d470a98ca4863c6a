//! A finished layout with its job: what the JSON holds, field for field, and what every other output is made from.
//!
//! Readers pass over fields that they do not know, so a field can be added, with a default, within a format.

use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize, de};

use super::{Decimal, Job, text};
use crate::io::prelude::*;

/// Raised only when a field changes its meaning or goes.
pub const FORMAT: u32 = 1;

#[derive(Debug, Serialize, Deserialize)]
pub struct Plan {
    pub format: u32,
    pub width: Decimal,
    pub length: Decimal,
    pub lower_bound: Decimal,
    pub optimal: bool,
    pub utilization: f64,
    pub sheets: u32,
    pub offcut_length: Decimal,
    pub cut_length: Decimal,
    pub seed: u64,
    pub work: u64,
    pub threads: u32,
    pub job: Job,
    #[serde(deserialize_with = "bounded::<_, _, { crate::MAX_PARTS }>")]
    pub placements: Vec<Placement>,
    /// No part needs more than one cut along each of its edges.
    #[serde(deserialize_with = "bounded::<_, _, { 4 * crate::MAX_PARTS }>")]
    pub cuts: Vec<Cut>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Placement {
    pub part: u32,
    #[serde(default, deserialize_with = "label")]
    pub label: Arc<str>,
    pub sheet: u32,
    pub x: Decimal,
    pub y: Decimal,
    pub length: Decimal,
    pub width: Decimal,
    pub rotated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Direction {
    Across,
    Along,
}

impl fmt::Display for Direction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Across { "across" } else { "along" })
    }
}

/// As [`crate::Cut`].
#[derive(Debug, Serialize, Deserialize)]
pub struct Cut {
    pub sheet: u32,
    pub stage: u32,
    pub direction: Direction,
    pub position: Decimal,
    pub start: Decimal,
    pub end: Decimal,
}

impl Cut {
    /// The two ends, as (x, y), of the line that the middle of the blade follows.
    pub fn centre_line(&self, kerf: Decimal) -> [(Decimal, Decimal); 2] {
        let middle = self.position + kerf.scale(1, 2).0;
        [self.start, self.end]
            .map(|end| if self.direction == Direction::Across { (middle, end) } else { (end, middle) })
    }

    pub fn total_length(cuts: &[Self]) -> Decimal {
        cuts.iter().map(|cut| cut.end - cut.start).sum()
    }
}

/// What lies on one sheet, or on the whole of an endless strip.
pub struct Sheet<'a> {
    pub index: u32,
    /// The sheet length, or the used length of an endless strip.
    pub length: Decimal,
    pub placements: Vec<&'a Placement>,
    pub cuts: &'a [Cut],
}

impl Plan {
    /// The sheets that hold a part, in order. The cuts are listed sheet by sheet.
    pub fn by_sheet(&self) -> Vec<Sheet<'_>> {
        let mut placements: Vec<_> = self.placements.iter().collect();
        placements.sort_by_key(|placement| placement.sheet);
        let sheets = placements.chunk_by(|a, b| a.sheet == b.sheet).map(|placements| {
            let index = placements[0].sheet;
            let cuts = &self.cuts[self.cuts.partition_point(|cut| cut.sheet < index)..];
            let cuts = &cuts[..cuts.partition_point(|cut| cut.sheet == index)];
            Sheet { index, length: self.job.sheet_length.unwrap_or(self.length), placements: placements.to_vec(), cuts }
        });
        sheets.collect()
    }

    /// People count sheets from 1 and the files from 0, so the name gives both.
    pub fn sheet_name(&self, index: u32) -> String {
        format!("Sheet {} of {} (index {index})", u64::from(index) + 1, self.sheets)
    }
}

/// A saved result may have been edited, so its text is cleaned as a cut list's is.
pub(super) fn label<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Arc<str>, D::Error> {
    let label = String::deserialize(deserializer)?;
    match label.chars().nth(text::MAX_LABEL) {
        Some(_) => Err(de::Error::custom(format!("a name is longer than {} characters", text::MAX_LABEL))),
        None => Ok(text::clean(&label).into()),
    }
}

/// Reads an array, and stops at `MOST` entries before they can fill the memory.
pub(super) fn bounded<'de, D: Deserializer<'de>, T: Deserialize<'de>, const MOST: u32>(
    deserializer: D,
) -> Result<Vec<T>, D::Error> {
    struct Entries<T>(usize, PhantomData<T>);

    impl<'de, T: Deserialize<'de>> de::Visitor<'de> for Entries<T> {
        type Value = Vec<T>;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("an array")
        }

        fn visit_seq<A: de::SeqAccess<'de>>(self, mut array: A) -> Result<Vec<T>, A::Error> {
            let mut entries = Vec::new();
            while let Some(entry) = array.next_element()? {
                if entries.len() == self.0 {
                    return Err(de::Error::custom(format!("an array is past its limit of {} entries", self.0)));
                }
                entries.push(entry);
            }
            Ok(entries)
        }
    }

    deserializer.deserialize_seq(Entries(MOST as usize, PhantomData))
}
