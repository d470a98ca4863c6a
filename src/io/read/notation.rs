//! Settles, from the whole list, which unit and which decimal mark its sizes are written in.

use super::Settings;
use super::columns::{self, Columns};
use super::names::Role;
use super::size::{Mark, Size, Spelling};
use super::table::{Row, Table};
use crate::io::model::text::{list, quote};
use crate::io::model::{Decimal, Result, Unit};
use crate::io::prelude::*;

const SIDES: [Role; 2] = [Role::Length, Role::Width];

pub struct Notation<'a> {
    columns: &'a Columns<'a>,
    /// The unit of the result.
    pub unit: Option<Unit>,
    /// The unit of bare numbers, where the user gave one.
    given_unit: Option<Unit>,
    /// The decimal mark that the user gave or that the list shows.
    pub mark: Option<Mark>,
    /// Whether `1.250` can be taken for a decimal even so.
    point_likely: bool,
    /// Whether any size is written as a fraction.
    pub fractions: bool,
    /// The first ambiguous cell with its reading, and the sizes that were rounded.
    settled: Option<String>,
    rounded: Vec<String>,
}

impl<'a> Notation<'a> {
    /// `rows` are those to be cut. Cells that are no numbers are passed over here, and refused when they are read.
    pub fn survey(table: &Table, columns: &'a Columns<'a>, rows: &[Row<'_>], settings: &Settings) -> Result<Self> {
        let (mut marks, mut units, mut fractions) = (Vec::new(), Vec::new(), false);
        let (mut hundreds, mut small_doubt) = (false, false);
        for row in table.rows(columns.first) {
            for role in [Role::Length, Role::Width, Role::Thickness, Role::Quantity] {
                match columns.cell(row, role).size() {
                    Ok(Size { spelling: Spelling::Shows(mark), .. }) if !marks.contains(&mark) => marks.push(mark),
                    _ => {}
                }
            }
        }
        for (&row, role) in rows.iter().flat_map(|row| SIDES.map(|role| (row, role))) {
            let Ok(size) = columns.cell(row, role).size() else { continue };
            let unit = stated_unit(columns, row, role, &size)?.map(Unit::for_results);
            if let Some(unit) = unit.filter(|unit| !units.contains(unit)) {
                units.push(unit);
            }
            fractions |= size.spelling == Spelling::Fraction;
            match size.spelling {
                Spelling::Ambiguous(_) => small_doubt |= size.value < Decimal::ONE * 10,
                _ => hundreds |= size.value >= Decimal::ONE * 100,
            }
        }
        // Every unit converts to millimetres exactly.
        let unit = settings.unit.or(if units.len() > 1 { Some(Unit::Mm) } else { units.first().copied() });
        let mark = settings.decimal.or(marks.first().copied().filter(|_| marks.len() == 1));
        // Commas between the fields go with decimal points, unless 1.250 stands among sizes in the hundreds.
        let point_likely = marks.is_empty() && table.separator == Some(b',') && !(hundreds && small_doubt);
        Ok(Self {
            columns,
            unit,
            given_unit: settings.unit,
            mark,
            point_likely,
            fractions,
            settled: None,
            rounded: Vec::new(),
        })
    }

    /// The number in a cell, with its decimal mark settled.
    pub fn value(&mut self, row: Row<'_>, role: Role, size: &Size) -> Result<Decimal> {
        let Spelling::Ambiguous(sign) = size.spelling else { return Ok(size.value) };
        // No part is a kilometre or a thousand inches long.
        let decimal = match size.unit.or(self.given_unit).or(self.unit).filter(|_| role != Role::Quantity) {
            Some(Unit::M) => true,
            Some(Unit::In | Unit::Ft) => sign == Mark::Point,
            _ => sign == Mark::Point && self.point_likely,
        };
        let value = size.settle(self.mark.or(decimal.then_some(sign)));
        let value = value.ok_or_else(|| self.columns.fault(row, role, &size.doubt()))?;
        let text = self.columns.cell(row, role).text;
        self.settled.get_or_insert_with(|| format!("{} on {} is read as {value}", quote(text), row.place()));
        Ok(value)
    }

    /// A length or a width in the unit of the result.
    pub fn side(&mut self, row: Row<'_>, role: Role) -> Result<Decimal> {
        let columns = self.columns;
        let (cell, fault) = (columns.cell(row, role), |fault: &str| columns.fault(row, role, fault));
        if cell.is_blank() {
            return Err(fault("is missing; fill it in, or empty both sizes to skip the row"));
        }
        let size = cell.size().map_err(fault)?;
        let mut value = self.value(row, role, &size)?;
        let unit = stated_unit(columns, row, role, &size)?.or(self.given_unit);
        // More than seven places come from a division, such as a third, and have no exact form.
        if !value.is_multiple_of(Decimal::step(7)) {
            value = value.round(Decimal::step(if unit == Some(Unit::M) { 6 } else { 3 }));
            self.rounded.push(format!("{} to {value} on {}", quote(cell.text), row.place()));
        }
        match (unit, self.unit) {
            (Some(from), Some(to)) => match from.convert(value, to) {
                (value, true) => Ok(value),
                _ => Err(fault(&format!("has no exact decimal value in the unit '{to}'; pass --unit mm"))),
            },
            (None, Some(unit)) => Err(fault(&format!(
                "has no unit, while other sizes have one; give it one, or pass --unit (e.g. {unit})"
            ))),
            (_, None) => Ok(value),
        }
    }

    pub fn report(&self, notes: &mut Vec<String>) {
        if let Some(settled) = &self.settled {
            notes.push(format!("{settled}, and others like it likewise; --decimal changes that."));
        }
        if !self.rounded.is_empty() {
            notes.push(format!("Rounded, having no end of decimals: {}.", list(&self.rounded, 5)));
        }
    }
}

/// The unit that the cell, its row or its column states.
fn stated_unit(columns: &Columns<'_>, row: Row<'_>, role: Role, size: &Size) -> Result<Option<Unit>> {
    let of_row = match columns.cell(row, Role::Unit) {
        cell if cell.is_blank() => None,
        cell => Some(columns::unit(cell).ok_or_else(|| columns.fault(row, Role::Unit, "is not mm, cm, m, in or ft"))?),
    };
    Ok(size.unit.or(of_row).or(columns.units[usize::from(role == Role::Width)]))
}
