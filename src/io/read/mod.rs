//! Bytes in: cut lists. It uses `model` alone and touches no file, so that it can be fuzzed.
//!
//! A list goes from bytes to a `table` (by `workbook`, or by `encoding` and `delimited`), gets its `columns`, and
//! becomes parts in `rows`. What is ambiguous is settled from the rest of the list and noted, or refused.

mod columns;
mod delimited;
mod encoding;
mod instance;
mod materials;
mod names;
mod notation;
mod rows;
mod size;
mod table;
#[cfg(feature = "workbooks")]
mod workbook;

pub use columns::Mapping;
pub use size::{Mark, Size, Spelling};

use crate::io::model::{Decimal, Part, Result, Unit};
use crate::io::prelude::*;

/// The largest cut list, in bytes.
pub const MAX_BYTES: u64 = 64 << 20;

/// What the user says about the list.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// Let parts turn by 90°, except where a rotation or grain column forbids it
    pub rotate: bool,
    /// Pack only the rows of this material
    pub material: Option<String>,
    /// The unit of bare numbers and of the result [default: the one that the list states]
    pub unit: Option<Unit>,
    /// Read a role from the column of this name or number (from 1), or with ROLE= from none
    ///
    /// Roles: label, length, width, quantity, unit, rotate, grain, material, thickness, enabled, disabled, type.
    pub columns: Vec<Mapping>,
    /// The decimal mark, where a number such as 1,250 leaves it open
    pub decimal: Option<Mark>,
    /// The code page of a text file, such as windows-1251 [default: detected]
    pub encoding: Option<&'static encoding_rs::Encoding>,
    /// The worksheet of an xlsx file [default: the one with a cut list]
    pub worksheet: Option<String>,
}

pub fn encoding_named(name: &str) -> Result<&'static encoding_rs::Encoding> {
    encoding_rs::Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or_else(|| "use a name such as utf-8, utf-16le, windows-1252, cp1251 or shift_jis".into())
}

#[derive(Debug, Default)]
pub struct CutList {
    pub parts: Vec<Part>,
    /// Where each part stands in the file, and whether that is a "line" or a "row".
    pub lines: Vec<u32>,
    pub row_word: &'static str,
    pub material: String,
    pub unit: Option<Unit>,
    pub mark: Option<Mark>,
    /// Whether any size is written as a fraction.
    pub fractions: bool,
    /// The stock's width, which only a benchmark instance states.
    pub width: Option<Decimal>,
}

/// Reads a cut list of any kind. `notes` learns what was read from where, settled or skipped.
pub fn read(bytes: &[u8], settings: &Settings, notes: &mut Vec<String>) -> Result<CutList> {
    if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err("this is an old xls workbook or has a password; save the list as plain xlsx or CSV".into());
    }
    let table = if bytes.starts_with(b"PK\x03\x04") {
        #[cfg(not(feature = "workbooks"))]
        return Err("this build reads no workbooks; save the list as CSV".into());
        #[cfg(feature = "workbooks")]
        workbook::read(bytes, settings, notes)?
    } else if settings.worksheet.is_some() {
        return Err("this is not an xlsx workbook; drop --worksheet".into());
    } else {
        let text = encoding::decode(bytes, settings.encoding, notes)?;
        if instance::is_instance(&text) {
            return instance::read(&text, settings);
        }
        delimited::read(&text, settings)?
    };
    rows::read(&table, settings, notes)
}
