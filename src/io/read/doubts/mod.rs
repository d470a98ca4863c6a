//! Columns that are not read, but might matter. Each is refused with the setting that settles it.

mod numbers;
mod questions;
mod substance;

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::columns::Columns;
use super::names::{self, Meaning, Rank};
use super::record::Record;
use super::settings::{Content, Role, Settings};
use super::size::Size;
use super::table::{Cell, Origin};
use crate::io::error::{Error, Result};
use crate::io::prelude::*;

/// How many cells of a table are looked at.
const SAMPLE: usize = 200_000;

/// `records` are the rows that are used.
pub fn check(records: &[Record<'_>], settings: &Settings, content: Content) -> Result<()> {
    let mut faults = Vec::new();
    for records in records.chunk_by(|one, other| std::ptr::eq(one.columns, other.columns)) {
        if records[0].row.table.origin == Origin::Program {
            continue;
        }
        let table = Survey::new(records, settings, content);
        let pair = table.second_pair();
        let single = table.cells.keys().filter_map(|&column| Some((column, table.doubt(column)?)));
        faults.extend(pair.into_iter().chain(single).map(|(column, message)| table.columns.doubt(column, &message)));
    }
    Error::unless_empty(faults)
}

struct Survey<'a> {
    columns: &'a Columns,
    settings: &'a Settings,
    content: Content,
    rows: usize,
    /// The filled cells of each column that does not bear on the cuts so far.
    cells: BTreeMap<usize, Vec<(Record<'a>, Cell<'a>)>>,
    guesses: HashMap<usize, Vec<names::Guess>>,
}

impl<'a> Survey<'a> {
    fn new(records: &[Record<'a>], settings: &'a Settings, content: Content) -> Self {
        let columns = records[0].columns;
        let guessed = |role, rank| matches!(role, Role::Label | Role::Type) && rank != Rank::Given;
        let settled: BTreeSet<_> = columns.read.iter().filter(|c| !guessed(c.role, c.rank)).map(|c| c.index).collect();
        let (mut cells, mut rows, mut seen) = (BTreeMap::<_, Vec<_>>::new(), 0, 0);
        for &record in records {
            for (column, cell) in record.row.cells().filter(|(column, _)| !settled.contains(column)) {
                cells.entry(column).or_default().push((record, cell));
                seen += 1;
            }
            rows += 1;
            if seen > SAMPLE {
                break;
            }
        }
        // X alone may be "times", but beside Y it is a place.
        let is_axis = |name: &str| name.eq_ignore_ascii_case("x") || name.eq_ignore_ascii_case("y");
        let placed = columns.header.names.values().filter(|name| is_axis(name)).count() > 1;
        let guess =
            |name| if placed && is_axis(name) { vec![(Meaning::Aside, Rank::Hint)] } else { names::guesses(name) };
        let guesses = cells.keys().map(|&column| (column, guess(columns.header.name(column)))).collect();
        Self { columns, settings, content, rows, cells, guesses }
    }

    fn suggests(&self, column: usize, meaning: Meaning) -> Option<Rank> {
        self.guesses[&column].iter().find(|guess| guess.0 == meaning).map(|guess| guess.1)
    }

    fn is_unknown(&self, column: usize) -> bool {
        // "Available" says nothing unless it holds counts.
        self.guesses[&column].iter().all(|&guess| guess == (Meaning::Is(Role::Quantity), Rank::OfStock))
    }

    /// Whether the role has no column, and the user has not said that it has none.
    fn lacks(&self, role: Role) -> bool {
        self.columns.get(role).is_none() && !self.settings.settles(role)
    }

    fn map(&self, role: Role, column: usize) -> String {
        self.columns.list.map(role, Some(column))
    }

    /// All of the column's cells as sizes, if they are.
    fn sizes(&self, column: usize) -> Option<Vec<Size>> {
        self.cells[&column].iter().map(|(_, cell)| cell.size().ok()).collect()
    }

    /// Each check gives a cause and what to pass.
    fn doubt(&self, column: usize) -> Option<String> {
        let checks =
            [Self::turning, Self::inclusion, Self::stock, Self::quantity, Self::sheet, Self::remark, Self::sheets];
        let (cause, remedy) = checks.iter().find_map(|check| check(self, column))?;
        Some(format!("column {} {cause}; pass {remedy}", self.columns.header.shown(column)))
    }
}
