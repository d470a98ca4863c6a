//! Turns rows into parts.

use super::answers::Answer;
use super::doubts;
use super::materials::{self, Material};
use super::notation::Notation;
use super::record::Record;
use super::report::Report;
use super::rows::{self, Kind};
use super::settings::{Content, Role, Settings};
use super::size::Mark;
use super::stock::StockList;
use super::table::Origin;
use crate::MAX_PARTS;
use crate::io::error::{Fault, FaultKind, Result};
use crate::io::message::{Message, set, setting};
use crate::io::model::{Decimal, Part, Unit};
use crate::io::prelude::*;

#[derive(Debug, Default)]
pub struct CutList {
    /// One for each row but totals and comments. A row that is left out has no copies.
    pub parts: Vec<Part>,
    /// Where each part stands in the file, and whether that is a "line" or a "row".
    pub lines: Vec<u32>,
    pub row_word: &'static str,
    /// At least one. Each part with copies is in exactly one.
    pub materials: Vec<Material>,
    pub unit: Option<Unit>,
    pub mark: Option<Mark>,
    /// Whether any size is written as a fraction.
    pub fractions: bool,
    /// The stock's width, which only a benchmark instance states.
    pub width: Option<Decimal>,
    /// The stock that the file lists beside its parts.
    pub stock: Option<StockList>,
}

/// How a copy lies on the stock.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lie {
    Free,
    AsListed,
    /// Its grain runs along its width, and the stock's along x.
    Turned,
}

pub fn read(
    rows: &[(Record<'_>, Kind)],
    settings: &Settings,
    mut report: Report,
    notes: &mut Vec<Message>,
) -> Result<CutList> {
    let mut list = CutList::default();
    let (mut used, mut indices) = (Vec::new(), Vec::new());
    for (index, &(record, kind)) in (0..).zip(rows) {
        if kind == Kind::Holds(Content::Parts) && rows::check_cells(record, Content::Parts, &mut report) {
            used.push(record);
            indices.push(index);
        }
        list.parts.push(Part { label: report.label(record).into(), ..Part::default() });
        list.lines.push(record.row.line);
        list.row_word = record.row.table.row_word();
    }
    if used.is_empty() {
        report.close(notes)?;
        return Err(FaultKind::Value.error("there are no parts to cut below the header"));
    }
    doubts::check(&used, settings, Content::Parts)?;

    list.materials = materials::group(materials::of_rows(&used, settings, &mut report), &indices)?;
    if let Some(wanted) = &settings.material {
        let chosen = match materials::choose(std::mem::take(&mut list.materials), wanted) {
            Ok(chosen) => chosen,
            // The rows of that material may be the faulty ones.
            Err(error) => return report.close(notes).and(Err(error)),
        };
        materials::check_unnamed(&used, &chosen, &indices, &mut report);
        let others = used.iter().zip(&indices).filter(|(_, index)| chosen.parts.binary_search(index).is_err());
        others.for_each(|(&record, _)| report.skip(record, "of another material"));
        used = chosen.parts.iter().map(|&index| rows[index as usize].0).collect();
        list.materials = vec![chosen];
    }

    let mut notation = Notation::survey(rows.iter().map(|row| row.0), &used, settings.decimal, settings.unit);
    for material in &mut list.materials {
        for index in material.parts.clone() {
            let record = rows[index as usize].0;
            let label = list.parts[index as usize].label.clone();
            let mut parts = parts_in(record, settings, &mut notation, &mut report).into_iter().flatten();
            if let Some(part) = parts.next() {
                list.parts[index as usize] = Part { label: label.clone(), ..part };
            }
            // Copies that lie another way than the row's first come after all rows, which so keep their indices.
            for part in parts {
                material.parts.push(list.parts.len() as u32);
                list.parts.push(Part { label: label.clone(), ..part });
                list.lines.push(record.row.line);
            }
        }
    }
    notation.report(notes);
    report.close(notes)?;
    Ok(CutList { unit: notation.unit, mark: notation.mark, fractions: notation.fractions, ..list })
}

/// The row's copies, as one part for each way that they lie. `None` if the row has faults.
fn parts_in(
    record: Record<'_>,
    settings: &Settings,
    notation: &mut Notation,
    report: &mut Report,
) -> Option<Vec<Part>> {
    let [length, width] = Role::SIDES.map(|role| report.take(notation.side(record, role)));
    // A program's row may leave the quantity out, where a person may have forgotten it.
    let omitted = record.row.table.origin == Origin::Program && record.cell(Role::Quantity).text.is_empty();
    let counted = record.columns.get(Role::Quantity).is_some() && !omitted;
    let quantity = if counted { report.take(notation.quantity(record, MAX_PARTS)) } else { Some(1) };
    let lies = report.take(lies(record, settings, quantity, width < length));
    let (length, width, quantity, lies) = (length?, width?, quantity?, lies?);
    if lies.contains(&Lie::Turned) {
        report.note(record, ["Turned and locked", "with the grain along the width"]);
    }
    let part = |lie: Lie| {
        let times = lies.iter().filter(|&&other| other == lie).count() as u32;
        let quantity = if lies.len() == 1 { times * quantity } else { times };
        let (length, width) = if lie == Lie::Turned { (width, length) } else { (length, width) };
        (quantity > 0).then(|| Part { length, width, quantity, rotate: lie == Lie::Free, ..Part::default() })
    };
    Some([Lie::AsListed, Lie::Turned, Lie::Free].into_iter().filter_map(part).collect())
}

/// One way for all copies, or one for each. Grain or a no forbids a turn whatever else is said; then a yes counts,
/// and then the setting.
fn lies(
    record: Record<'_>,
    settings: &Settings,
    quantity: Option<u32>,
    narrow: bool,
) -> std::result::Result<Vec<Lie>, Fault> {
    let mut said: Vec<(Role, Vec<Answer>)> = Vec::new();
    for column in record.columns.read.iter().filter(|column| matches!(column.role, Role::Rotate | Role::Grain)) {
        let Some(all) = &column.answers else { continue };
        let fault = |what: &str| record.fault_at(column.index, column.role, what);
        let mut answers: Vec<_> = all.of(record.row.cell(column.index).text).collect();
        if answers.contains(&Answer::Axis) {
            let choices: Vec<_> = all.texts(Answer::Axis).map(|text| set("grain", text)).collect();
            let what = format!(
                "does not say along which side the grain runs; name the value that means along the length, as in {}",
                choices.join(" or ")
            );
            return Err(Fault { kind: FaultKind::Ambiguous, ..fault(&what) });
        }
        if answers.contains(&Answer::Unknown) {
            return Err(fault(&format!(
                "is not plainly a yes, a no or a direction; write yes, no, length or width, or name the value that \
                 means along the length with {}",
                setting("grain")
            )));
        }
        if answers.iter().all(|&answer| answer == answers[0]) {
            answers.truncate(1);
        } else if quantity.is_some_and(|quantity| quantity as usize != answers.len()) {
            return Err(fault("has different values, but not one for each copy; give each way a row of its own"));
        }
        said.push((column.role, answers));
    }
    let lie = |copy: usize| {
        let (mut allowed, mut locked) = (settings.rotate, false);
        for (role, answers) in &said {
            match (role, answers[copy.min(answers.len() - 1)]) {
                (_, Answer::Across) => return Lie::Turned,
                (_, Answer::Short) if narrow => return Lie::Turned,
                (_, Answer::Along | Answer::Short) | (Role::Grain, Answer::Yes) | (Role::Rotate, Answer::No) => {
                    locked = true
                }
                (Role::Rotate, Answer::Yes | Answer::Free) => allowed = true,
                _ => {}
            }
        }
        if allowed && !locked { Lie::Free } else { Lie::AsListed }
    };
    Ok((0..said.iter().map(|(_, answers)| answers.len()).max().unwrap_or(1)).map(lie).collect())
}
