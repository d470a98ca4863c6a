//! Turns rows into stock.

use std::collections::HashMap;

use super::answers::Answer;
use super::doubts;
use super::materials::{self, Material};
use super::notation::{self, Notation};
use super::record::Record;
use super::report::Report;
use super::rows;
use super::settings::{Content, Role, Settings};
use super::table::Cell;
use super::vocabulary::values::UNLIMITED;
use super::vocabulary::{fold, headers};
use crate::io::error::{Fault, FaultKind, Input, Result};
use crate::io::message::Message;
use crate::io::model::text::{list, quote};
use crate::io::model::{Decimal, Unit};
use crate::io::prelude::*;
use crate::{MAX_COST, MAX_STOCK};

/// The highest quantity of a row.
const MAX_SHEETS: u32 = 1_000_000_000;
/// In metres. Bare numbers that make stock wider than this are in another unit than the job.
const WIDEST: u32 = 8;

#[derive(Clone, Debug, Default)]
pub struct StockList {
    pub rows: Vec<StockRow>,
    /// Whether a row's place is a "line" or a "row".
    pub row_word: &'static str,
    /// The unit of the sizes, and of the length that a roll's cost is for.
    pub unit: Option<Unit>,
}

#[derive(Clone, Debug, Default)]
pub struct StockRow {
    pub label: String,
    /// `None` for a roll.
    pub length: Option<Decimal>,
    pub width: Decimal,
    /// `None` for any number.
    pub quantity: Option<u32>,
    /// Of a sheet, or of one unit of a roll's length; `None` for the area.
    pub cost: Option<Decimal>,
    /// As the list writes them.
    pub material: String,
    pub thickness: String,
    pub line: u32,
}

impl Material {
    /// Whether its parts can be cut from this stock.
    pub fn suits(&self, row: &StockRow) -> bool {
        self.matches(&row.material, &row.thickness)
    }
}

impl StockList {
    /// The indices of the rows that a material is cut from: at least one, all of one kind.
    pub fn rows_for(&self, material: &Material) -> Result<Vec<usize>> {
        let mut known = HashMap::new();
        let suits = |&index: &usize| {
            let row = &self.rows[index];
            *known.entry((&row.material, &row.thickness)).or_insert_with(|| material.suits(row))
        };
        let indices: Vec<_> = (0..self.rows.len()).filter(suits).collect();
        let rows = || indices.iter().map(|&index| &self.rows[index]);
        let name = |material: &str, thickness: &str| quote(format!("{material} {thickness}").trim());
        let wanted = match (&*material.material, &*material.thickness) {
            ("", "") => "the parts that name no material".into(),
            (material, thickness) => name(material, thickness),
        };
        let Some(first) = rows().next() else {
            let mut names: Vec<_> = self.rows.iter().map(|row| name(&row.material, &row.thickness)).collect();
            names.sort();
            names.dedup();
            let message = format!("there is no stock for {wanted}, only for {}", list(names, 20));
            return Err(FaultKind::Value.error(message).within(Input::Stock));
        };
        let fault = |row: &StockRow, other: &StockRow, what: &str| {
            let message =
                format!("{0} {1} and {0} {2} both suit {wanted}, but {what}", self.row_word, other.line, row.line);
            Err(Fault { line: Some(row.line), input: Some(Input::Stock), ..FaultKind::Value.fault(message) }.into())
        };
        if let Some(row) = rows().find(|row| row.length.is_some() != first.length.is_some()) {
            return fault(row, first, "one is a sheet and one, having no length, a roll; list only one kind");
        }
        // What the cut list leaves blank must not bring two materials or thicknesses into one plan.
        let mut named = rows().filter(|row| material.material.is_empty() && !row.material.is_empty());
        let mut thick = rows().filter(|row| material.thickness.is_empty() && !row.thickness.is_empty());
        let differing = named.next().and_then(|one| {
            Some((named.find(|row| materials::key(&row.material) != materials::key(&one.material))?, one))
        });
        let differing = differing.or_else(|| {
            let one = thick.next()?;
            Some((thick.find(|row| !materials::same_thickness(&row.thickness, &one.thickness))?, one))
        });
        if let Some((row, one)) = differing {
            let names = [one, row].map(|row| name(&row.material, &row.thickness)).join(" and ");
            return fault(row, one, &format!("they are {names}; give the material and the thickness in the cut list"));
        }
        Ok(indices)
    }
}

/// `unit` is the job's. Bare numbers are in it, and other sizes are converted to it.
pub fn read(
    records: &[Record<'_>],
    settings: &Settings,
    unit: Option<Unit>,
    mut report: Report,
    notes: &mut Vec<Message>,
) -> Result<StockList> {
    if let Some(record) = records.get(MAX_STOCK as usize) {
        let what = format!("is past the limit of {MAX_STOCK} rows of stock; leave out what this job cannot use");
        return Err(record.row.fault(FaultKind::Limit, &what).into());
    }
    let usable = |record: &Record<'_>| rows::check_cells(*record, Content::Stock, &mut report);
    let records: Vec<_> = records.iter().copied().filter(usable).collect();
    let Some(first) = records.first() else {
        report.close(notes)?;
        return Err(FaultKind::Value.error("there is no stock below the header"));
    };
    doubts::check(&records, settings, Content::Stock)?;

    let mut notation = Notation::survey(records.iter().copied(), &records, settings.decimal, None);
    let borrowed = notation.unit.is_none() && !notation.fractions;
    if notation.unit.is_none() || notation.unit == unit {
        notation.unit = notation.unit.or(notation.fractions.then_some(Unit::In)).or(unit);
        notation.given_unit = notation.unit;
    }
    let mut list = StockList { rows: Vec::new(), row_word: first.row.table.row_word(), unit: unit.or(notation.unit) };
    let mut reader = Reader { notation, unit: list.unit, borrowed, report };
    for (&record, [material, thickness]) in
        records.iter().zip(materials::of_rows(&records, settings, &mut reader.report))
    {
        list.rows.extend(reader.row(record).map(|row| StockRow { material, thickness, ..row }));
    }
    reader.notation.report(notes);
    reader.report.close(notes)?;
    Ok(list)
}

struct Reader {
    notation: Notation,
    /// The unit of the result.
    unit: Option<Unit>,
    /// The list states no unit, and is read in the job's.
    borrowed: bool,
    report: Report,
}

impl Reader {
    /// `None` if the row has faults.
    fn row(&mut self, record: Record<'_>) -> Option<StockRow> {
        let length = (!is_unlimited(record.cell(Role::Length))).then(|| self.side(record, Role::Length)).transpose();
        let width = self.side(record, Role::Width);
        let limited = !is_unlimited(record.cell(Role::Quantity));
        let quantity = limited.then(|| self.notation.quantity(record, MAX_SHEETS)).transpose();
        let (length, width, quantity) = (self.report.take(length), self.report.take(width), self.report.take(quantity));
        let cost = self.cost(record, length.flatten(), width.unwrap_or_default());
        let (cost, grain) = (self.report.take(cost), self.report.take(check_grain(record)));
        grain?;
        Some(StockRow {
            label: self.report.label(record),
            length: length?,
            width: width?,
            quantity: quantity?,
            cost: cost?,
            line: record.row.line,
            ..StockRow::default()
        })
    }

    fn side(&mut self, record: Record<'_>, role: Role) -> std::result::Result<Decimal, Fault> {
        let size = self.notation.side(record, role)?;
        let Some((from, to)) = self.notation.unit.zip(self.unit) else { return Ok(size) };
        if self.borrowed && role == Role::Width && from.convert(size, Unit::M).0 > Decimal::ONE * WIDEST {
            let what = format!("would be over {WIDEST} m in the job's unit, {to}; state the unit, as in 'Width (mm)'");
            return Err(record.fault(role, &what));
        }
        match from.convert(size, to) {
            (size, true) => Ok(size),
            (size, false) => {
                if role == Role::Width {
                    self.report.note(record, ["Rounded down the sizes of", "of stock, to the job's unit"]);
                }
                Ok(size.floor(Decimal::step(3)))
            }
        }
    }

    fn cost(
        &mut self,
        record: Record<'_>,
        length: Option<Decimal>,
        width: Decimal,
    ) -> std::result::Result<Option<Decimal>, Fault> {
        let (cell, fault) = (record.cell(Role::Cost), |what: &str| record.fault(Role::Cost, what));
        let Some(column) = record.columns.get(Role::Cost).filter(|_| !cell.is_blank()) else { return Ok(None) };
        if ["free", "gratis", "gratuit", "kostenlos"].contains(&&*cell.text.to_lowercase()) {
            return Ok(Some(Decimal::ZERO));
        }
        let amount = notation::amount(cell.text);
        // Beside the number there is room for a currency, but not for "45k" or "12 each if over ten".
        let around = cell.text.split('/').next().unwrap_or_default().replacen(amount, " ", 1);
        let is_code = !around.contains(char::is_lowercase) && around.matches(char::is_uppercase).count() != 1;
        let plain = headers::WITH_COST.remove(&fold(&around)).0.is_empty() || is_code;
        let number = Cell { text: amount, ..cell }.size().ok().filter(|size| size.unit.is_none() && plain);
        let number = number.ok_or_else(|| fault("is not a cost; write a number of 0 or more, such as 45.50"))?;
        let price = self.notation.value(record, Role::Cost, &number)?;
        let basis = [cell.text, record.columns.header.name(column)].into_iter().find_map(Basis::of);
        let needs_unit = || fault("is a price by size, so the sizes need a unit; state it, as in 'Width (mm)'");
        // The price times a size in the unit `per`.
        let times = |price: Decimal, size: Decimal, per: Unit| {
            let micros = self.unit.ok_or_else(needs_unit)?.convert(size, per).0.steps(Decimal::step(6));
            Ok::<_, Fault>((price * micros).scale(1, 1_000_000).0)
        };
        let cost = match (basis, length) {
            (Some(Basis::Other), _) => return Err(fault("is a price by weight or volume; give it by the sheet")),
            (None, Some(_)) => price,
            (None, None) => match self.notation.unit {
                Some(per) if Some(per) != self.unit => times(price, Decimal::ONE, per)?.round(Decimal::step(6)),
                _ => price,
            },
            (Some(Basis::Length(per)), Some(length)) => times(price, length, per)?.round(Decimal::step(2)),
            (Some(Basis::Length(per)), None) => times(price, Decimal::ONE, per)?.round(Decimal::step(6)),
            (Some(Basis::Area(per)), Some(length)) => {
                times(times(price, width, per)?, length, per)?.round(Decimal::step(2))
            }
            (Some(Basis::Area(per)), None) => {
                times(times(price, width, per)?, Decimal::ONE, per)?.round(Decimal::step(6))
            }
        };
        if cost > Decimal::ONE * MAX_COST {
            return Err(Fault {
                kind: FaultKind::Limit,
                ..fault(&format!("is past the limit of {MAX_COST} for a cost"))
            });
        }
        Ok(Some(cost))
    }
}

/// What a price is for, if not for a sheet.
#[derive(Clone, Copy)]
enum Basis {
    Length(Unit),
    Area(Unit),
    Other,
}

impl Basis {
    /// From `Price per m²` or `12 €/m`.
    fn of(text: &str) -> Option<Self> {
        let folded = fold(text);
        let has = |words: &[&str]| folded.split(' ').any(|word| words.contains(&word));
        let unit = folded.split(' ').filter(|&word| word != "in").find_map(Unit::named);
        Some(match unit {
            _ if has(&["kg", "кг", "lb", "t", "ton", "tonne", "m3", "м3", "bf", "yd", "yard"]) => Self::Other,
            _ if has(&["m2", "м2", "qm", "sqm", "mq"]) => Self::Area(Unit::M),
            _ if has(&["ft2", "sqft", "sf"]) => Self::Area(Unit::Ft),
            _ if has(&["lfm", "lm", "ml", "mb"]) => Self::Length(Unit::M),
            Some(unit) if has(&["sq", "square", "кв"]) => Self::Area(unit),
            _ => Self::Length(unit?),
        })
    }
}

fn is_unlimited(cell: Cell<'_>) -> bool {
    cell.is_blank() || ["∞", "*"].contains(&cell.text) || (cell.text.len() < 20 && UNLIMITED.has(&fold(cell.text)))
}

/// Sheets are never turned, and parts are laid for grain along the length.
fn check_grain(record: Record<'_>) -> std::result::Result<(), Fault> {
    for column in record.columns.all(Role::Grain) {
        let mut answers = column.answers.iter().flat_map(|all| all.of(record.row.cell(column.index).text));
        if answers.any(|answer| matches!(answer, Answer::Across | Answer::Short | Answer::Axis | Answer::Unknown)) {
            let what =
                "is not plainly along the length; list the sheet with its length along the grain, and write 'length'";
            return Err(record.fault_at(column.index, Role::Grain, what));
        }
    }
    Ok(())
}
