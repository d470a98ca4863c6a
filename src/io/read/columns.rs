//! Finds the header row, and which column holds what.

use std::collections::BTreeMap;

use super::Settings;
use super::names::{self, Meaning, Role, SERIAL};
use super::table::{Cell, Row, Table};
use crate::io::model::text::{clean, list, quote};
use crate::io::model::{Result, Unit};
use crate::io::prelude::*;

/// One `--column ROLE=NAME`: a name, a number from 1, or nothing to read no column for the role.
#[derive(Clone, Debug)]
pub struct Mapping {
    role: Role,
    column: String,
}

impl std::str::FromStr for Mapping {
    type Err = String;

    fn from_str(text: &str) -> Result<Self> {
        let roles = || format!("write ROLE=NAME, with one of the roles {}", list(Role::ALL, 20));
        let (role, column) = text.split_once('=').ok_or_else(roles)?;
        Ok(Self { role: Role::named(role.trim()).ok_or_else(roles)?, column: clean(column) })
    }
}

impl Mapping {
    fn number(&self) -> Option<usize> {
        self.column.parse::<usize>().ok()?.checked_sub(1)
    }

    fn find(&self, header: &Header<'_>) -> Option<usize> {
        let named = |same: &dyn Fn(&str) -> bool| header.iter().find(|(_, name)| same(name)).map(|(&column, _)| column);
        let wanted = names::fold(&self.column);
        self.number()
            .or_else(|| named(&|name| name == self.column))
            .or_else(|| named(&|name| !wanted.is_empty() && names::fold(name) == wanted))
    }
}

/// Names by column.
type Header<'a> = BTreeMap<usize, &'a str>;

pub struct Columns<'a> {
    header: Header<'a>,
    /// The number of fields in the header's line.
    pub fields: Option<u32>,
    /// The first row below the header and its units.
    pub first: usize,
    roles: [Option<usize>; Role::Type as usize + 1],
    /// Of the length and of the width.
    pub units: [Option<Unit>; 2],
    /// The thickness comes from a column that does not call itself so.
    pub thickness_assumed: bool,
}

impl<'a> Columns<'a> {
    /// How many filled rows are searched for the header.
    pub const HEADER_ROWS: usize = 100;

    /// The first row that names a length and a width.
    pub fn header_row(table: &Table, settings: &Settings) -> Option<usize> {
        table.rows(0).take(Self::HEADER_ROWS).position(|row| Self::is_header(row, settings))
    }

    pub fn is_header(row: Row<'_>, settings: &Settings) -> bool {
        let header = header(row);
        let candidates = Candidates::new(&header, settings);
        let sides = candidates.sides().map(|meaning| candidates.best(meaning).first().copied());
        // "Length, 2440, Width, 1220" above the table describes the stock.
        let names = |column: usize| {
            header.contains_key(&column) && [column, column + 1].iter().all(|&at| row.cell(at).size().is_err())
        };
        sides.iter().all(|side| side.is_some_and(names))
    }

    pub fn find(table: &'a Table, settings: &Settings) -> Result<Self> {
        let numbered = |role| settings.columns.iter().any(|mapping| mapping.role == role && mapping.number().is_some());
        let mut columns = Self {
            header: Header::new(),
            fields: None,
            first: 0,
            roles: Default::default(),
            units: [None; 2],
            thickness_assumed: false,
        };
        match Self::header_row(table, settings) {
            Some(index) => columns.take_header(table, index),
            None if numbered(Role::Length) && numbered(Role::Width) => {}
            None => return Err(no_header(table, settings)),
        }
        columns.assign(table, settings)?;
        columns.take_units(table);
        if columns.get(Role::Quantity).is_none() && settings.columns.iter().all(|given| given.role != Role::Quantity) {
            columns.rule_out_quantity(table)?;
        }
        Ok(columns)
    }

    fn take_header(&mut self, table: &'a Table, index: usize) {
        for (at, row) in (index.saturating_sub(1)..=index).zip(table.rows(index.saturating_sub(1))) {
            // In a header of two rows, some names stand in the upper one alone.
            let names = header(row).into_iter().filter(|(_, name)| at == index || !names::meanings(name).is_empty());
            self.header.extend(names);
            self.fields = Some(row.fields);
        }
        self.first = index + 1;
    }

    fn assign(&mut self, table: &Table, settings: &Settings) -> Result<()> {
        let mut candidates = Candidates::new(&self.header, settings);
        if let Some(lost) = settings.columns.iter().find(|m| !m.column.is_empty() && m.find(&self.header).is_none()) {
            let names = list(self.header.values().map(|name| quote(name)), 30);
            return Err(format!("--column {}: there is no column {} among {names}", lost.role, quote(&lost.column)));
        }
        let cells = |column| table.rows(self.first).map(move |row| row.cell(column)).filter(|cell| !cell.is_blank());
        // "Nombre" is a count in French and a name in Spanish, and "Unit" may be a cabinet.
        let guesses = candidates.0.clone();
        let also = |column, role| guesses.iter().any(|guess| (guess.0, guess.1) == (column, Meaning::Is(role)));
        let numbers = |column| 2 * cells(column).filter(|cell| cell.size().is_ok()).count() > cells(column).count();
        candidates.0.retain(|&(column, meaning, rank)| match meaning {
            _ if rank.is_none() => true,
            Meaning::Is(Role::Quantity) if also(column, Role::Label) => numbers(column),
            Meaning::Is(Role::Label) if also(column, Role::Quantity) => !numbers(column),
            Meaning::Is(Role::Label) => cells(column).next().is_some(),
            Meaning::Is(Role::Unit) => cells(column).any(|cell| unit(cell).is_some()),
            _ => true,
        });
        let sides = candidates.sides();
        for &role in Role::ALL {
            let meaning = match role {
                _ if settings.columns.iter().any(|given| given.role == role && given.column.is_empty()) => continue,
                Role::Length => sides[0],
                Role::Width => sides[1],
                Role::Thickness => candidates.first_of(&[Meaning::Is(role), Meaning::Height, Meaning::Depth], &sides),
                _ => Meaning::Is(role),
            };
            let best = candidates.best(meaning);
            if let [one, other, ..] = best[..]
                && !matches!(role, Role::Label | Role::Type)
            {
                let (number, one, other) =
                    (one + 1, self.name(one), format!("{} (number {})", self.name(other), other + 1));
                return Err(format!(
                    "columns {one} (number {number}) and {other} could both be the {role}; choose one, as in \
                     --column {role}={number}"
                ));
            }
            self.roles[role as usize] = best.first().copied();
            self.thickness_assumed |= role == Role::Thickness && meaning != Meaning::Is(role);
        }
        match (self.get(Role::Length), self.get(Role::Width)) {
            (Some(length), Some(width)) if length != width => Ok(()),
            _ => Err("the length and the width need a column each; see --column".into()),
        }
    }

    /// Units stand in the names, or in a row of their own below them.
    fn take_units(&mut self, table: &Table) {
        let sides = [Role::Length, Role::Width];
        self.units = sides.map(|role| self.header.get(&self.get(role)?).and_then(|name| names::unit(name)));
        if let Some(row) = table.rows(self.first).next()
            && let units @ [Some(_), Some(_)] = sides.map(|role| unit(self.cell(row, role)))
        {
            (self.units, self.first) = (units, self.first + 1);
        }
        self.units = [self.units[0].or(self.units[1]), self.units[1].or(self.units[0])];
    }

    /// Without a quantity every row is cut once. That must not happen just because a column's name is unknown.
    fn rule_out_quantity(&self, table: &Table) -> Result<()> {
        /// A column's whole numbers so far.
        struct Run {
            last: Option<u64>,
            rows: usize,
            rising: bool,
            stepping: bool,
        }
        let mut runs = BTreeMap::new();
        let sized = table.rows(self.first).filter(|&row| self.cell(row, Role::Length).size().is_ok());
        for (column, cell) in sized.flat_map(Row::cells) {
            let run = runs.entry(column).or_insert(Run { last: Some(0), rows: 0, rising: true, stepping: true });
            if let Some(last) = run.last {
                run.last = super::rows::count(cell).ok().and_then(|size| size.value.whole());
                run.rising &= run.rows == 0 || run.last > Some(last);
                run.stepping &= run.rows == 0 || run.last == last.checked_add(1);
                run.rows += 1;
            }
        }
        for (column, run) in runs {
            let meanings = self.header.get(&column).map_or(Vec::new(), |name| names::meanings(name));
            let explained = match meanings[..] {
                [(Meaning::Is(Role::Label), SERIAL)] => run.rising,
                [] => self.roles.contains(&Some(column)) || (run.stepping && run.rows > 2),
                _ => true,
            };
            if run.last.is_some() && !explained {
                return Err(format!(
                    "no column is named as the quantity, but column {} holds whole numbers; pass --column \
                     quantity={} if they are the quantities, or --column quantity= to cut each row once",
                    self.name(column),
                    column + 1
                ));
            }
        }
        Ok(())
    }

    pub fn get(&self, role: Role) -> Option<usize> {
        self.roles[role as usize]
    }

    /// Empty if no column has the role.
    pub fn cell<'r>(&self, row: Row<'r>, role: Role) -> Cell<'r> {
        self.get(role).map_or(Cell::default(), |column| row.cell(column))
    }

    /// A message about one cell: its place, its text and then `fault`.
    pub fn fault(&self, row: Row<'_>, role: Role, fault: &str) -> String {
        let (cell, column) = (self.cell(row, role), self.name(self.get(role).unwrap_or_default()));
        let text = if cell.is_blank() { format!("the {role}") } else { quote(cell.text) };
        format!("{}, column {column}: {text} {fault}", row.place())
    }

    /// Says what is read from where, and what is not read.
    pub fn describe(&self) -> String {
        let used = Role::ALL.iter().filter_map(|&role| Some(format!("{role} = {}", self.name(self.get(role)?))));
        let unused = self.header.keys().filter(|&&column| !self.roles.contains(&Some(column)));
        let unused = list(unused.map(|&column| self.name(column)), 12);
        let once = if self.get(Role::Quantity).is_none() { "; no quantity, so one of each" } else { "" };
        format!("Columns: {}{once}{}{unused}.", list(used, 20), if unused.is_empty() { "" } else { "; not read: " })
    }

    fn name(&self, column: usize) -> String {
        self.header.get(&column).map_or_else(|| (column + 1).to_string(), |name| quote(name))
    }
}

/// The unit that a cell names, bare or in brackets.
pub fn unit(cell: Cell<'_>) -> Option<Unit> {
    Unit::named(&cell.text.trim_matches(['(', ')', '[', ']', '.']).to_lowercase())
}

fn header(row: Row<'_>) -> Header<'_> {
    row.cells().map(|(column, cell)| (column, cell.text)).collect()
}

/// Each column with what it may mean and its rank. A flag's choice has no rank, and so comes first.
struct Candidates(Vec<(usize, Meaning, Option<u8>)>);

impl Candidates {
    fn new(header: &Header<'_>, settings: &Settings) -> Self {
        let given =
            settings.columns.iter().filter_map(|given| Some((given.find(header)?, Meaning::Is(given.role), None)));
        let mut all: Vec<_> = given.collect();
        let taken = all.len();
        for (&column, name) in header {
            if all[..taken].iter().all(|given| given.0 != column) {
                all.extend(names::meanings(name).into_iter().map(|(meaning, rank)| (column, meaning, Some(rank))));
            }
        }
        Self(all)
    }

    /// The columns of the best rank for a meaning.
    fn best(&self, meaning: Meaning) -> Vec<usize> {
        let matching = || self.0.iter().filter(move |candidate| candidate.1 == meaning);
        let best = matching().map(|candidate| candidate.2).min();
        let mut columns: Vec<_> = matching().filter(|candidate| Some(candidate.2) == best).map(|c| c.0).collect();
        columns.dedup();
        columns
    }

    /// The first of `choices` that has a column and is not taken; failing that, the very first.
    fn first_of(&self, choices: &[Meaning], taken: &[Meaning]) -> Meaning {
        let free = |choice: &&Meaning| !taken.contains(choice) && !self.best(**choice).is_empty();
        *choices.iter().find(free).unwrap_or(&choices[0])
    }

    /// What serves as the length and as the width.
    fn sides(&self) -> [Meaning; 2] {
        let length = self.first_of(&[Meaning::Is(Role::Length), Meaning::Height], &[]);
        [length, self.first_of(&[Meaning::Is(Role::Width), Meaning::Height, Meaning::Depth], &[length])]
    }
}

fn no_header(table: &Table, settings: &Settings) -> String {
    // The likeliest header is the first of the fullest rows.
    let rows = table.rows(0).take(Columns::HEADER_ROWS);
    let Some(row) = rows.min_by_key(|row| std::cmp::Reverse(row.cells().count())) else {
        return "there is nothing in it; a cut list needs a header row and a row for each part".into();
    };
    let asked = settings.columns.iter().filter(|given| !given.column.is_empty() && given.find(&header(row)).is_none());
    let asked: String = asked.map(|given| format!(", and no column {}", quote(&given.column))).collect();
    format!(
        "no row names a length and a width column{asked}; {} holds {}. Name them or number them from 1, as in \
         --column length=2 --column width=3 --column quantity=4",
        row.place(),
        list(row.cells().map(|(_, cell)| quote(cell.text)), 20)
    )
}
