//! Turns the rows of a table into parts, and accounts for every row that it leaves out.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use crate::MAX_PARTS;

use super::columns::Columns;
use super::names::{self, Role, Words, fold};
use super::notation::Notation;
use super::size::Size;
use super::table::{Cell, Row, Table};
use super::{CutList, Settings, delimited, materials};
use crate::io::model::text::{self, MAX_LABEL, quote};
use crate::io::model::{Decimal, Part, Result};
use crate::io::prelude::*;

static YES: LazyLock<Words> = LazyLock::new(|| Words::new(names::YES));
static NO: LazyLock<Words> = LazyLock::new(|| Words::new(names::NO));
static ALONG: LazyLock<Words> = LazyLock::new(|| Words::new(names::ALONG));
static NOT_PANELS: LazyLock<Words> = LazyLock::new(|| Words::new(names::NOT_PANELS));
static TOTALS: LazyLock<Words> = LazyLock::new(|| Words::new(names::TOTALS));

pub fn read(table: &Table, settings: &Settings, notes: &mut Vec<String>) -> Result<CutList> {
    let columns = &Columns::find(table, settings)?;
    notes.push(columns.describe());
    check_fields(table, columns)?;
    let mut list = CutList { row_word: table.row_word(), ..CutList::default() };
    let (mut skipped, mut live, mut indices) = (Skipped::default(), Vec::new(), Vec::new());
    let ticked = table.rows(columns.first).any(|row| answer(columns, row, Role::Enabled) == Ok(Some(true)));
    for row in table.rows(columns.first) {
        if row.cells().next().is_some_and(|(_, cell)| is_total(cell)) || is_total(columns.cell(row, Role::Label)) {
            skipped.add("as a total", columns, row);
            continue;
        }
        match reason_to_skip(columns, row, ticked, settings)? {
            Some(reason) => skipped.add(reason, columns, row),
            None => {
                live.push(row);
                indices.push(list.parts.len());
            }
        }
        let label = columns.cell(row, Role::Label).text;
        if label.chars().nth(MAX_LABEL).is_some() {
            let fault = format!("is past the limit of {MAX_LABEL} characters; shorten it, or pass --column label=");
            return Err(columns.fault(row, Role::Label, &fault));
        }
        list.parts.push(Part { label: label.into(), ..Part::default() });
        list.lines.push(row.line);
    }
    if live.is_empty() {
        skipped.report(notes);
        return Err("there are no parts to cut below the header".into());
    }

    let (material, wanted) = materials::choose(columns, &live, settings.material.as_deref())?;
    let mut chosen = Vec::new();
    for ((&row, index), wanted) in live.iter().zip(indices).zip(wanted) {
        if wanted { chosen.push((row, index)) } else { skipped.add("of another material", columns, row) }
    }
    live = chosen.iter().map(|&(row, _)| row).collect();
    let mut notation = Notation::survey(table, columns, &live, settings)?;
    for (row, index) in chosen {
        let part = &mut list.parts[index];
        (part.length, part.width) = (notation.side(row, Role::Length)?, notation.side(row, Role::Width)?);
        part.quantity = quantity(columns, &mut notation, row)?;
        part.rotate = rotate(columns, row, settings)?;
        check_thickness(columns, row)?;
    }
    notation.report(notes);
    skipped.report(notes);
    Ok(CutList { material, unit: notation.unit, mark: notation.mark, fractions: notation.fractions, ..list })
}

/// A separator inside a cell, such as an unquoted decimal comma, moves every later cell into the wrong column.
fn check_fields(table: &Table, columns: &Columns<'_>) -> Result<()> {
    let mut rows = table.rows(columns.first).filter(|&row| !columns.cell(row, Role::Length).is_blank());
    let Some(least) = rows.clone().map(|row| row.fields).min().filter(|_| table.separator.is_some()) else {
        return Ok(());
    };
    let expected = columns.fields.unwrap_or(least);
    // A separator that closes every line does no harm.
    let spills = |row: &Row<'_>| {
        row.cells().any(|(column, _)| column >= expected as usize)
            || (table.separator == Some(b',') && row.fields > expected.max(least))
    };
    rows.find(spills).map_or(Ok(()), |row| {
        Err(format!(
            "{} has {} fields where {expected} are expected, so its cells may be in the wrong columns; put a cell \
             that holds the separator, such as a number with a decimal comma, in double quotes",
            row.place(),
            row.fields
        ))
    })
}

fn is_total(cell: Cell<'_>) -> bool {
    (3..40).contains(&cell.text.len())
        && !cell.text.contains(|c: char| c.is_ascii_digit())
        && TOTALS.has(&fold(cell.text))
}

/// `ticked` says that some row is marked as enabled.
fn reason_to_skip(
    columns: &Columns<'_>,
    row: Row<'_>,
    ticked: bool,
    settings: &Settings,
) -> Result<Option<&'static str>> {
    let sides = [Role::Length, Role::Width].map(|role| columns.cell(row, role));
    let is_zero = |size: std::result::Result<Size, _>| size.is_ok_and(|size| size.value == Decimal::ZERO);
    if NOT_PANELS.has(&fold(columns.cell(row, Role::Type).text)) {
        return Ok(Some("as not a panel"));
    }
    if sides.iter().all(|side| side.is_blank() || is_zero(side.size())) {
        let joined =
            |(_, cell): (_, Cell<'_>)| delimited::SEPARATORS.iter().any(|&sign| delimited::is_row(cell.text, sign, 3));
        if row.cells().count() == 1 && row.cells().any(joined) {
            return Err(format!("{} has all its numbers in one cell; separate them as in the header", row.place()));
        }
        return Ok(Some("with no size"));
    }
    if sides.iter().all(|side| side.size().is_err()) && Columns::is_header(row, settings) {
        return Err(format!(
            "{} is a second header; keep one table of parts in the file, with a material column if it needs one",
            row.place()
        ));
    }
    let enabled = answer(columns, row, Role::Enabled)?;
    if enabled.is_none() && ticked {
        let fault = "cell is empty, while other rows say yes; write yes or no, or pass --column enabled= to cut all";
        return Err(columns.fault(row, Role::Enabled, fault));
    }
    if enabled == Some(false) || answer(columns, row, Role::Disabled)? == Some(true) {
        return Ok(Some("as disabled"));
    }
    Ok(is_zero(count(columns.cell(row, Role::Quantity))).then_some("with a quantity of 0"))
}

/// A yes or a no; `None` for an empty cell.
fn answer(columns: &Columns<'_>, row: Row<'_>, role: Role) -> Result<Option<bool>> {
    let cell = columns.cell(row, role);
    if cell.is_blank() {
        return Ok(None);
    }
    let word = cell.size().map_or_else(|_| fold(cell.text), |size| size.value.to_string());
    if YES.has(&word) || ["+", "✓", "✔", "☑"].contains(&cell.text) || (role == Role::Grain && ALONG.has(&word)) {
        Ok(Some(true))
    } else if NO.has(&word) || cell.text == "☐" {
        Ok(Some(false))
    } else {
        let grain = if role == Role::Grain { " (grain runs along the length: swap the sizes if need be)" } else { "" };
        Err(columns.fault(row, role, &format!("is not a yes or a no{grain}; correct it, or pass --column {role}=")))
    }
}

/// Grain forbids a turn whatever else is said; then the part's own cell counts, and then the flag.
fn rotate(columns: &Columns<'_>, row: Row<'_>, settings: &Settings) -> Result<bool> {
    let allowed = answer(columns, row, Role::Rotate)?.unwrap_or(settings.rotate);
    Ok(answer(columns, row, Role::Grain)? != Some(true) && allowed)
}

/// The number in `4`, `4x`, `x4` or `4 pcs`.
pub fn count(cell: Cell<'_>) -> std::result::Result<Size, &'static str> {
    let lower = cell.text.to_lowercase();
    let text = lower.trim_end_matches('.');
    let words = ["pcs", "pc", "pieces", "ea", "off", "stk", "stück", "szt", "ks", "шт", "x", "×"];
    let text = words.iter().find_map(|word| text.strip_suffix(word)).unwrap_or(text).trim_start_matches(['x', '×']);
    Cell { text, ..cell }.size().ok().filter(|size| size.unit.is_none()).ok_or("is not a count")
}

fn quantity(columns: &Columns<'_>, notation: &mut Notation<'_>, row: Row<'_>) -> Result<u32> {
    if columns.get(Role::Quantity).is_none() {
        return Ok(1);
    }
    let cell = columns.cell(row, Role::Quantity);
    let fault = || {
        let fault = if cell.is_blank() { "is missing" } else { "is not a quantity" };
        columns.fault(row, Role::Quantity, &format!("{fault}; write a whole number from 0 to the limit of {MAX_PARTS}"))
    };
    let value = notation.value(row, Role::Quantity, &count(cell).map_err(|_| fault())?)?;
    value.whole().filter(|&copies| copies <= MAX_PARTS.into()).map(|copies| copies as u32).ok_or_else(fault)
}

/// Of a length, a width and a height, the height is the thickness only if it is the least.
fn check_thickness(columns: &Columns<'_>, row: Row<'_>) -> Result<()> {
    let size = |role| columns.cell(row, role).size().ok();
    if columns.thickness_assumed
        && let Some(thickness) = size(Role::Thickness)
        && [Role::Length, Role::Width].into_iter().filter_map(size).any(|side| side.value < thickness.value)
    {
        let fault = "is taken for the thickness, but is more than a side; say which columns are the sides with \
                     --column length=NAME --column width=NAME, or confirm it with --column thickness=NAME";
        return Err(columns.fault(row, Role::Thickness, fault));
    }
    Ok(())
}

/// The rows left out, by reason: how many, and the first few.
#[derive(Default)]
struct Skipped(BTreeMap<&'static str, (usize, Vec<String>)>);

impl Skipped {
    const NAMED: usize = 8;

    fn add(&mut self, reason: &'static str, columns: &Columns<'_>, row: Row<'_>) {
        let (count, named) = self.0.entry(reason).or_default();
        *count += 1;
        if named.len() < Self::NAMED {
            let label = Some(columns.cell(row, Role::Label)).filter(|label| !label.is_blank());
            let label = label.or(row.cells().next().map(|(_, cell)| cell)).unwrap_or_default();
            named.push(format!("{} ({})", quote(label.text), row.place()));
        }
    }

    fn report(&self, notes: &mut Vec<String>) {
        for (reason, (count, named)) in &self.0 {
            let more = if *count > named.len() { ", …" } else { "." };
            notes.push(format!("Skipped {} {reason}: {}{more}", text::count(*count, "row"), named.join(", ")));
        }
    }
}
