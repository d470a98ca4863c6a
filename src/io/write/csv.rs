//! One table: a row for each placement and then, for a guillotine job, a row for each cut.

use std::fmt::Display;
use std::io::{self, Write};

use crate::io::model::{Cut, Placement, Plan};
use crate::io::prelude::*;

const PLACEMENT: [&str; 10] = ["type", "sheet", "part", "label", "x", "y", "length", "width", "rotated", "unit"];
const CUT: [&str; 6] = ["cut", "stage", "direction", "position", "start", "end"];

pub fn write(plan: &Plan, out: &mut dyn Write) -> io::Result<()> {
    // Without a byte-order mark Excel garbles accents; with one, simple readers stumble.
    if plan.placements.iter().any(|placement| !placement.label.is_ascii()) {
        out.write_all("\u{feff}".as_bytes())?;
    }
    let columns = PLACEMENT.len() + if plan.job.guillotine { CUT.len() } else { 0 };
    let unit = plan.job.unit.map(|unit| unit.to_string()).unwrap_or_default();
    let mut table = csv::Writer::from_writer(out);
    table.write_record(PLACEMENT.iter().chain(&CUT).take(columns))?;
    let mut row = |cells: [&dyn Display; 16]| table.write_record(cells[..columns].iter().map(ToString::to_string));
    let (sheets, none) = (plan.by_sheet(), &"");
    for placement in sheets.iter().flat_map(|sheet| &sheet.placements) {
        let Placement { part, label, sheet, x, y, length, width, rotated } = placement;
        row([
            &"part",
            sheet,
            part,
            &as_text(label),
            x,
            y,
            length,
            width,
            rotated,
            &unit,
            none,
            none,
            none,
            none,
            none,
            none,
        ])?;
    }
    for (number, cut) in sheets.iter().flat_map(|sheet| (1..).zip(sheet.cuts)) {
        let Cut { sheet, stage, direction, position, start, end } = cut;
        row([
            &"cut", sheet, none, none, none, none, none, none, none, &unit, &number, stage, direction, position, start,
            end,
        ])?;
    }
    table.flush()
}

/// Puts an apostrophe where a spreadsheet could see a formula start: at the front, or after a semicolon, at which
/// many locales split the line.
fn as_text(label: &str) -> String {
    let guard = |piece: &str| {
        let formula = piece.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
        format!("{}{piece}", if formula { "'" } else { "" })
    };
    label.split_inclusive(';').map(guard).collect()
}
