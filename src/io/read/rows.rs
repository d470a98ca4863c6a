//! Sorts the rows into parts, stock and those that are left out, and accounts for each.

use std::collections::HashMap;

use super::answers::Answer;
use super::names::{Meaning, Rank};
use super::record::Record;
use super::report::Report;
use super::sections::{self, Called, Section, is_sheet_size, is_standard_sheet};
use super::settings::{Content, Role};
use super::size::Size;
use super::table::{Cell, Origin, Value};
use super::vocabulary::fold;
use super::vocabulary::values::{AROUND_TOTAL, PANELS, TOTALS};
use crate::io::error::{Fault, FaultKind};
use crate::io::model::Decimal;
use crate::io::prelude::*;

/// What a row is. Totals and comments are none of these.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Holds(Content),
    /// It is left out, or it has a fault.
    Skipped,
}

/// Every row of a file that is read as a list of `wanted`.
pub fn sort<'a>(sections: &'a [Section<'a>], wanted: Content, report: &mut Report) -> Vec<(Record<'a>, Kind)> {
    let mut rows = Vec::new();
    let mut material = "";
    for section in sections {
        let mut sorter = Sorter::new(section, wanted);
        material = section.material.unwrap_or(material);
        for row in section.table.rows(section.columns.body.clone()) {
            let record = Record { columns: &section.columns, row, heading: material };
            let guessing = section.table.origin != Origin::Program;
            let (opening, label) = (row.opening(), record.cell(Role::Label).text);
            if guessing && (is_total(opening) || (label != opening && is_total(label))) {
                report.skip(record, "as a total");
                continue;
            }
            let sized = Role::SIDES.iter().all(|&role| !record.cell(role).is_blank());
            let named = if guessing && !sized { sections::material_of(row) } else { None };
            material = named.unwrap_or(material);
            if let Some(heading) = row.heading().filter(|_| guessing) {
                if !record.cell(Role::Material).is_blank() && row.cell(0).is_blank() {
                    material = heading;
                }
                sorter.heading = sections::called(heading).or(sorter.heading.filter(|_| named.is_some()));
            }
            if guessing && row.is_comment() {
                report.skip(record, "as a comment");
                continue;
            }
            let verdict = match guessing {
                true if named.is_some() && !row.cell(0).is_size() && !row.heading().is_some_and(holds_a_row) => {
                    Ok(Verdict::Skip("with no size"))
                }
                true => sorter.judge(record),
                false => judge_marks(record, wanted),
            };
            let kind = match report.take(verdict) {
                Some(Verdict::Holds(content)) => {
                    if content != wanted {
                        report.skip(record, if content == Content::Stock { "as stock" } else { "as parts" });
                    }
                    Kind::Holds(content)
                }
                Some(Verdict::Skip(reason)) => {
                    report.skip(record, reason);
                    Kind::Skipped
                }
                None => Kind::Skipped,
            };
            rows.push((record, kind));
        }
    }
    rows
}

enum Verdict {
    Holds(Content),
    Skip(&'static str),
}

/// What is known about one table's rows.
struct Sorter<'a> {
    section: &'a Section<'a>,
    wanted: Content,
    /// What the last heading calls its rows.
    heading: Option<Called>,
    types: HashMap<&'a str, Option<Called>>,
    /// Some row's type says that it is a part, so that "sheet" is no kind of part.
    typed_parts: bool,
    /// Some row is smaller than a sheet.
    small_rows: bool,
    /// The last line, if it has no label and its sides are the sums of those above.
    sum: Option<u32>,
    /// How many fields a line may have, and how many all lines have.
    fields: [u32; 2],
}

impl<'a> Sorter<'a> {
    fn new(section: &'a Section<'a>, wanted: Content) -> Self {
        let columns = &section.columns;
        let records = section.table.rows(columns.body.clone()).map(|row| Record { columns, row, heading: "" });
        let sized = records.filter(|record| !record.cell(Role::Width).is_blank() && !record.row.is_comment());
        let least = sized.clone().map(|record| record.row.fields).min().unwrap_or_default();
        let mut types = HashMap::new();
        for record in sized.clone() {
            for text in columns.all(Role::Type).map(|column| record.row.cell(column.index).text) {
                let weakly = || sections::called_without_material(text).map(|_| Called::Sheets);
                types.entry(text).or_insert_with(|| sections::called(text).or_else(weakly));
            }
        }
        Self {
            section,
            wanted,
            heading: None,
            typed_parts: types.iter().any(|(text, &called)| called == Some(Called::Parts) && !PANELS.has(&fold(text)))
                && types.iter().all(|(text, called)| text.is_empty() || called.is_some()),
            types,
            small_rows: sized.clone().any(|record| !is_sheet_size(Role::SIDES.map(|role| record.cell(role)))),
            sum: sum_line(sized.clone()),
            fields: [columns.header.fields.unwrap_or(least), least],
        }
    }

    fn judge(&self, record: Record<'a>) -> Result<Verdict, Fault> {
        let Some(content) = self.content(record) else { return Ok(Verdict::Skip("as not a panel")) };
        let (row, sides) = (record.row, Role::SIDES.map(|role| record.cell(role)));
        if sides.iter().all(|side| side.is_blank() || side.size().is_ok_and(is_zero)) {
            if row.heading().is_some_and(holds_a_row) {
                let what = "has all its numbers in one cell; separate them as in the header";
                return Err(row.fault(FaultKind::Value, what));
            }
            if let Some(fault) = other_size(record).filter(|_| content == self.wanted) {
                return judge_marks(record, content).and_then(|verdict| match verdict {
                    Verdict::Holds(_) => Err(fault),
                    skip => Ok(skip),
                });
            }
            return Ok(Verdict::Skip("with no size"));
        }
        if self.sum == Some(row.line) {
            return Ok(Verdict::Skip("as a total"));
        }
        // A heading stands in the first column, even if that holds a side.

        let first = row.cell(0);
        if row.heading() == Some(first.text) && first.value == Value::Text && !first.text.contains(char::is_numeric) {
            return Ok(Verdict::Skip("with no size"));
        }
        if content != self.wanted {
            let left_out = matches!(judge_marks(record, content), Ok(Verdict::Skip(_)));
            return Ok(if left_out { Verdict::Skip("as disabled") } else { Verdict::Holds(content) });
        }
        self.check_fields(record)?;
        if sides.iter().all(|side| side.inherited) {
            let (label, quantity) = (record.cell(Role::Label), record.cell(Role::Quantity));
            if (label.inherited || label.is_blank()) && (quantity.inherited || quantity.is_blank()) {
                return Ok(Verdict::Skip("as merged with the row above"));
            }
            if quantity.inherited {
                let what = "is merged over rows that share their sizes, so it may count each or all; unmerge it";
                return Err(record.fault(Role::Quantity, what));
            }
        }
        judge_marks(record, content)
    }

    /// `None` for hardware and the like.
    fn content(&self, record: Record<'a>) -> Option<Content> {
        let columns = record.columns;
        let mut said = self.heading.filter(|&called| called != Called::NotPanels);
        let mut of_material = false;
        for column in columns.all(Role::Type) {
            let text = record.row.cell(column.index).text;
            let called = self.types.get(text).copied().unwrap_or_else(|| sections::called(text));
            let kind_of_material =
                columns.candidates.all(Meaning::Is(Role::Type)).any(|found| found == (column.index, Rank::Second));
            match called {
                Some(Called::NotPanels) => return None,
                _ if kind_of_material => of_material = true,
                Some(Called::Parts) if !self.typed_parts => {}
                Some(Called::Sheets) if self.typed_parts => said = Some(Called::Stock),
                _ => said = called.or(said),
            }
        }
        let sides = Role::SIDES.map(|role| record.cell(role));
        let is_sheet = || self.small_rows && is_sheet_size(sides);
        let labelled =
            || is_standard_sheet(sides) && sections::called_without_material(record.cell(Role::Label).text).is_some();
        match said {
            Some(Called::Stock) => Some(Content::Stock),
            Some(Called::Parts) => Some(Content::Parts),
            Some(Called::Sheets) if is_sheet() => Some(Content::Stock),
            None if !of_material && is_sheet() && labelled() => self.section.content.map(|_| Content::Stock),
            _ => self.section.content,
        }
    }

    /// A separator inside a cell, such as an unquoted decimal comma, moves every later cell into the wrong column.
    fn check_fields(&self, record: Record<'_>) -> Result<(), Fault> {
        let (row, [expected, least]) = (record.row, self.fields);
        let Origin::Text { separator } = row.table.origin else { return Ok(()) };
        // Between spaces an empty cell cannot be seen, so the cells after it move left.
        let short = separator == b' ' && record.columns.read.iter().any(|column| column.index >= row.fields as usize);
        // A separator that closes every line does no harm.
        if short
            || row.cells().any(|(column, _)| column >= expected as usize)
            || (separator == b',' && row.fields > expected.max(least))
        {
            let what = format!(
                "has {} fields where {expected} are expected, so its cells may be in the wrong columns; put a cell \
                 that holds the separator, such as a number with a decimal comma, in double quotes",
                row.fields
            );
            return Err(row.fault(FaultKind::Value, &what));
        }
        Ok(())
    }
}

fn sum_line<'a>(sized: impl Iterator<Item = Record<'a>> + Clone) -> Option<u32> {
    let last = sized.clone().last().filter(|last| last.cell(Role::Label).is_blank())?;
    let above = sized.filter(|record| record.row.line < last.row.line);
    let is_sum = |role| {
        let sum = above.clone().flat_map(|record| record.cell(role).size()).map(|size| size.value).sum();
        last.cell(role).size().is_ok_and(|size| size.value == sum)
    };
    let labelled = above.clone().filter(|record| !record.cell(Role::Label).is_blank()).nth(1).is_some();
    (labelled && Role::SIDES.into_iter().all(is_sum)).then_some(last.row.line)
}

/// A row without raw sizes may have finished ones. It is then a part, unless its kind of material speaks against that.
fn other_size(record: Record<'_>) -> Option<Fault> {
    let candidates = &record.columns.candidates;
    let filled = |meaning, test: fn(Cell<'_>, Rank) -> bool| {
        candidates.all(meaning).find(|&(column, rank)| test(record.row.cell(column), rank)).map(|found| found.0)
    };
    let is_side = |cell: Cell<'_>, rank| rank <= Rank::Second && cell.size().is_ok_and(|size| !is_zero(size));
    let [length, width] = candidates.sides().map(|side| filled(side, is_side));
    let typed = filled(Meaning::Is(Role::Type), |cell, rank| rank == Rank::Second && !cell.is_blank());
    let other = record.columns.header.shown(length.filter(|_| width.is_some() && typed.is_none())?);
    Some(record.fault(Role::Length, &format!("is missing, while {other} has a size; fill it in, or empty that too")))
}

/// Whether the row's own cells leave it out.
fn judge_marks(record: Record<'_>, content: Content) -> Result<Verdict, Fault> {
    for column in record.columns.read.iter().filter(|column| matches!(column.role, Role::Enabled | Role::Disabled)) {
        let Some(answers) = &column.answers else { continue };
        let (role, cell) = (column.role, record.row.cell(column.index));
        check_usable(record, column.index, role)?;
        let fault = |what: &str| {
            let ignore = record.columns.list.map(role, None);
            record.fault_at(column.index, role, &format!("{what}; write yes or no, or pass {ignore} to use all rows"))
        };
        let first = answers.of(cell.text).next().filter(|&first| answers.of(cell.text).all(|other| other == first));
        match (role, first) {
            (Role::Enabled, Some(Answer::No)) | (Role::Disabled, Some(Answer::Yes)) => {
                return Ok(Verdict::Skip("as disabled"));
            }
            (Role::Enabled, Some(Answer::Default)) if cell.is_blank() && answers.any(Answer::Yes) => {
                return Err(fault("cell is empty, while other rows say yes"));
            }
            (_, Some(Answer::Yes | Answer::No | Answer::Default)) => {}
            _ => return Err(fault("is not a yes or a no")),
        }
    }
    if content == Content::Parts && record.cell(Role::Quantity).count().is_some_and(is_zero) {
        return Ok(Verdict::Skip("with a quantity of 0"));
    }
    Ok(Verdict::Holds(content))
}

/// Refuses a date, an error or an uncalculated formula in any of the columns that are read.
pub fn check_cells(record: Record<'_>, content: Content, report: &mut Report) -> bool {
    let unread = [Role::Ignore, if content == Content::Parts { Role::Cost } else { Role::Rotate }];
    let read = record.columns.read.iter().filter(|column| !unread.contains(&column.role));
    read.filter(|column| report.take(check_usable(record, column.index, column.role)).is_none()).count() == 0
}

fn check_usable(record: Record<'_>, column: usize, role: Role) -> Result<(), Fault> {
    let Cell { text, value, .. } = record.row.cell(column);
    // What a spreadsheet writes to a text file for an error, in any language: #REF!, #NAME?, #N/A.
    let capitals = text.len() > 2 && text.starts_with('#') && !text.contains(|c: char| c.is_lowercase() || c == ' ');
    let error = capitals && (text.ends_with(['!', '?']) || ["#N/A", "#NV", "#N/D", "#Н/Д"].contains(&text));
    if value == Value::Unusable || (error && role != Role::Label) {
        let what = "is no value to cut by; format the cell as text or a number, and enter it again";
        return Err(record.fault_at(column, role, what));
    }
    Ok(())
}

fn is_zero(size: Size) -> bool {
    size.value == Decimal::ZERO
}

fn is_total(text: &str) -> bool {
    (3..40).contains(&text.len()) && !text.contains(char::is_numeric) && TOTALS.has(&AROUND_TOTAL.remove(&fold(text)).0)
}

/// Whether one cell holds what looks like a whole row, with another separator than the header's.
fn holds_a_row(text: &str) -> bool {
    ['\t', ';', '|', ',', ' '].into_iter().any(|sign| {
        let cells = || text.split(sign);
        cells().count() >= 3 && cells().filter(|cell| Size::parse(cell).is_ok()).nth(1).is_some()
    })
}
