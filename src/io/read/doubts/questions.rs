//! Columns that may say how a part lies, or whether it is wanted.

use super::Survey;
use crate::io::model::text::head;
use crate::io::model::text::quote;
use crate::io::prelude::*;
use crate::io::read::answers::{Answer, Answers};
use crate::io::read::names::{self, Meaning, Rank};
use crate::io::read::record::Record;
use crate::io::read::sections::is_standard_sheet;
use crate::io::read::settings::{Content, Role};
use crate::io::read::table::Cell;
use crate::io::read::vocabulary::headers::{GRAIN_STEMS, ROTATE_STEMS};
use crate::io::read::vocabulary::values::CLOSED;
use crate::io::read::vocabulary::{LONGEST, fold};

impl Survey<'_> {
    fn answers(&self, column: usize, role: Role) -> Answers {
        let cells = self.cells[&column].iter().map(|(_, cell)| cell.text);
        Answers::read(role, self.columns.header.name(column), cells, self.columns.sides(), None)
    }

    pub(super) fn turning(&self, column: usize) -> Option<(String, String)> {
        let named = |role| self.suggests(column, Meaning::Is(role)).is_some() && !self.settings.settles(role);
        let answers = self.answers(column, Role::Grain);
        let mut directions = [Answer::Along, Answer::Across, Answer::Axis].into_iter().flat_map(|a| answers.texts(a));
        // A letter or a number alone could be anything.
        let worded = directions.clone().any(|text| text.len() > 3)
            || (answers.any(Answer::Along) && answers.any(Answer::Across));
        let lettered = directions.clone().count() > 1 && directions.all(|text| !text.contains(char::is_numeric));
        let directed = self.is_unknown(column) && self.lacks(Role::Grain) && !answers.any(Answer::Unknown);
        let remedy = format!(
            "{} if it gives the grain or a yes forbids a turn, or {} if a yes allows one",
            self.map(Role::Grain, column),
            self.map(Role::Rotate, column)
        );
        let suspect = named(Role::Rotate) || named(Role::Grain) || (directed && (worded || lettered));
        (suspect && self.content == Content::Parts).then(|| ("may say how parts must lie".into(), remedy))
    }

    /// Whether an unknown column holds only yes and no, and whether it holds both. Digits do not count as both.
    fn yes_or_no(&self, column: usize) -> Option<bool> {
        let answers = self.answers(column, Role::Enabled);
        let known = !answers.any(Answer::Unknown) && (answers.any(Answer::Yes) || answers.any(Answer::No));
        let gaps = self.cells[&column].len() < self.rows;
        let worded = self.cells[&column].iter().any(|(_, cell)| !cell.is_size());
        known.then_some(worded && (gaps || (answers.any(Answer::Yes) && answers.any(Answer::No))))
    }

    pub(super) fn inclusion(&self, column: usize) -> Option<(String, String)> {
        let named = [Role::Enabled, Role::Disabled].map(|role| self.suggests(column, Meaning::Is(role)).is_some());
        let named =
            named.contains(&true) && !self.settings.settles(Role::Enabled) && !self.settings.settles(Role::Disabled);
        if !named && !self.is_unknown(column) {
            return None;
        }
        let mixed = self.yes_or_no(column)?;
        // Three or four such columns side by side mark the edges to be banded.
        let like = |other: &usize| match self.cells.get(other) {
            Some(_) => self.is_unknown(*other) && self.yes_or_no(*other).is_some(),
            None => self.columns.header.names.get(other).is_some_and(|name| names::guesses(name).is_empty()),
        };
        let run = (column + 1..).take(2).take_while(like).count() + (0..column).rev().take(2).take_while(like).count();
        let differs = mixed || self.cells[&column].iter().any(|(_, cell)| cell.text != self.cells[&column][0].1.text);
        let includes = if named { differs } else { mixed && self.lacks(Role::Enabled) && self.lacks(Role::Disabled) };
        let may_turn = self.settings.rotate && self.content == Content::Parts;
        let turns = !named && may_turn && self.lacks(Role::Rotate) && self.lacks(Role::Grain);
        let roles = [Role::Rotate, Role::Grain, Role::Enabled, Role::Disabled];
        let roles = &roles[if named || self.content == Content::Stock { 2 } else { 0 }..];
        let choices: Vec<_> = roles.iter().map(|&role| self.map(role, column)).collect();
        let remedy = format!("{}, or {} if it is none of these", choices.join(" or "), self.map(Role::Ignore, column));
        ((includes || turns) && run < 2).then(|| ("says yes or no, but to what is not known".into(), remedy))
    }

    /// A mark on just the rows that have the size of a whole sheet may make them stock.
    pub(super) fn sheets(&self, column: usize) -> Option<(String, String)> {
        let marks = self.is_unknown(column) || self.suggests(column, Meaning::Is(Role::Type)) == Some(Rank::Plain);
        let cells = self.cells[&column].iter().filter(|_| marks && self.content == Content::Parts);
        let (sheets, others): (Vec<&(Record<'_>, Cell<'_>)>, Vec<_>) =
            cells.partition(|(record, _)| is_standard_sheet(Role::SIDES.map(|role| record.cell(role))));
        let (first, mark) = sheets.first()?;
        let alike = |rows: &[&(Record<'_>, Cell<'_>)]| rows.iter().all(|row| row.1.text == rows[0].1.text);
        let apart = sheets.len() < self.rows
            && alike(&sheets)
            && alike(&others)
            && others.iter().all(|row| row.1.text != mark.text);
        let cause = format!("may mark whole sheets as stock, with {} on {}", quote(mark.text), first.row.place());
        let remedy =
            format!("{} if it does not, or else write Stock in a column 'Type'", self.map(Role::Ignore, column));
        (apart && mark.text.len() < 8).then_some((cause, remedy))
    }

    /// Remarks on single rows cannot be read, and must not be passed over.
    pub(super) fn remark(&self, column: usize) -> Option<(String, String)> {
        if self.content == Content::Stock
            || self.columns.is_read(column)
            || self.suggests(column, Meaning::Edge).is_some()
        {
            return None;
        }
        let turns = self.settings.rotate && self.lacks(Role::Rotate) && self.lacks(Role::Grain);
        let states = self.is_unknown(column) || self.suggests(column, Meaning::Is(Role::Enabled)).is_some();
        let cells = &self.cells[&column];
        let varies = cells.len() < self.rows || cells.iter().any(|(_, cell)| cell.text != cells[0].1.text);
        cells.iter().find_map(|(record, cell)| {
            let words = fold(head(cell.text, LONGEST));
            let (what, add) = match () {
                () if turns && (ROTATE_STEMS.inside(&words) || GRAIN_STEMS.inside(&words)) => {
                    ("how a part lies", "Grain")
                }
                () if states && varies && CLOSED.has(&words) => ("that a part is not wanted", "Include"),
                () => return None,
            };
            let cause = format!("may say {what}, with {} on {}", quote(cell.text), record.row.place());
            Some((cause, format!("{} if it does not, or else add a column '{add}'", self.map(Role::Ignore, column))))
        })
    }
}
