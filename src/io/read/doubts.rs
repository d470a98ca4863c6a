//! Columns that are not read, but might matter. Each is refused with the setting that settles it.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::answers::{Answer, Answers};
use super::columns::{Columns, Record};
use super::names::{self, Meaning, Rank};
use super::settings::{Content, Role, Settings};
use super::size::{Size, Spelling};
use super::table::{Cell, Origin};
use super::vocabulary::values::MATERIALS;
use super::vocabulary::{LONGEST, fold};
use crate::io::error::{Error, Result};
use crate::io::model::{Decimal, Unit};
use crate::io::prelude::*;

/// How many cells of a table are looked at.
const SAMPLE: usize = 200_000;
/// Thicknesses of boards in millimetres that are seldom anything else.
const BOARDS: [u64; 6] = [15, 16, 18, 19, 22, 25];
/// No sheet is thicker, in millimetres.
const THICKEST: u32 = 60;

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
        let guesses = cells.keys().map(|&column| (column, names::guesses(columns.header.name(column)))).collect();
        Self { columns, settings, content, rows, cells, guesses }
    }

    fn suggests(&self, column: usize, meaning: Meaning) -> Option<Rank> {
        self.guesses[&column].iter().find(|guess| guess.0 == meaning).map(|guess| guess.1)
    }

    fn is_unknown(&self, column: usize) -> bool {
        self.guesses[&column].is_empty()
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

    fn doubt(&self, column: usize) -> Option<String> {
        let checks = [Self::turning, Self::inclusion, Self::stock, Self::quantity, Self::sheet];
        let (cause, remedy) = checks.iter().find_map(|check| check(self, column))?;
        Some(format!("column {} {cause}; pass {remedy}", self.columns.header.shown(column)))
    }

    fn answers(&self, column: usize, role: Role) -> Answers {
        let cells = self.cells[&column].iter().map(|(_, cell)| cell.text);
        Answers::read(role, self.columns.header.name(column), cells, self.columns.sides(), None)
    }

    fn turning(&self, column: usize) -> Option<(String, String)> {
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
        self.cells.get(&column)?;
        let answers = self.answers(column, Role::Enabled);
        let known = !answers.any(Answer::Unknown) && (answers.any(Answer::Yes) || answers.any(Answer::No));
        let gaps = self.cells[&column].len() < self.rows;
        let worded = self.cells[&column].iter().any(|(_, cell)| !cell.is_size());
        known.then_some(worded && (gaps || (answers.any(Answer::Yes) && answers.any(Answer::No))))
    }

    fn inclusion(&self, column: usize) -> Option<(String, String)> {
        let named = [Role::Enabled, Role::Disabled].map(|role| self.suggests(column, Meaning::Is(role)).is_some());
        let named =
            named.contains(&true) && !self.settings.settles(Role::Enabled) && !self.settings.settles(Role::Disabled);
        if !named && !self.is_unknown(column) {
            return None;
        }
        let mixed = self.yes_or_no(column)?;
        // Three or four such columns side by side mark the edges to be banded.
        let like = |other: &usize| self.yes_or_no(*other).is_some() && self.is_unknown(*other);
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

    /// A material or a thickness matters if it differs between rows that would share stock.
    fn stock(&self, column: usize) -> Option<(String, String)> {
        let cells = &self.cells[&column];
        let suggests = |role| self.suggests(column, Meaning::Is(role)).is_some();
        let is_material = |cell: &Cell<'_>| cell.text.len() < LONGEST && MATERIALS.within(&fold(cell.text));
        let free = self.is_unknown(column) || suggests(Role::Type);
        let materials = || 2 * cells.iter().filter(|(_, cell)| is_material(cell)).count() > cells.len();
        let role = if suggests(Role::Thickness) && cells.iter().any(|(_, cell)| cell.is_size()) {
            Role::Thickness
        } else if suggests(Role::Material) || (free && self.lacks(Role::Material) && materials()) {
            Role::Material
        } else if self.is_unknown(column) && self.lacks(Role::Thickness) && self.are_thicknesses(column) {
            Role::Thickness
        } else {
            return None;
        };
        // A finished thickness beside the raw one says nothing about the stock.
        let ranked =
            self.suggests(column, Meaning::Is(role)).filter(|&rank| role == Role::Thickness && rank != Rank::Hint);
        let outranked = self.columns.all(role).any(|read| ranked.is_some_and(|rank| read.rank < rank));
        let mut first = HashMap::new();
        let splits = cells.iter().any(|(record, cell)| {
            let stock = [Role::Material, Role::Thickness].map(|role| record.cell(role).text);
            let value = cell.size().map_or_else(|_| fold(cell.text), |size| size.value.to_string());
            *first.entry(stock).or_insert_with(|| value.clone()) != value
        });
        let kept =
            self.columns.all(role).filter(|_| role == Role::Material).map(|read| self.map(role, read.index) + " ");
        let remedy = format!(
            "{}{} if it does, or else {}",
            kept.collect::<String>(),
            self.map(role, column),
            self.map(Role::Ignore, column)
        );
        let cause = format!("may give the {role}, and differs between rows that would share stock");
        (splits && !outranked && !self.settings.settles(role)).then_some((cause, remedy))
    }

    fn are_thicknesses(&self, column: usize) -> bool {
        let telling = |size: &Size| {
            let board = size.value.whole().is_some_and(|whole| BOARDS.contains(&whole));
            let inches = size.value < Decimal::ONE && size.value.is_multiple_of(Decimal::ONE.scale(1, 8).0);
            board || inches || size.unit == Some(Unit::Mm) || size.spelling == Spelling::Fraction
        };
        self.sizes(column).is_some_and(|sizes| {
            let thin = |size: &Size| size.value > Decimal::ZERO && size.value <= Decimal::ONE * THICKEST;
            let few = sizes.iter().map(|size| size.value).collect::<BTreeSet<_>>().len() <= 6;
            sizes.len() == self.rows && few && sizes.iter().all(thin) && sizes.iter().any(telling)
        })
    }

    /// Without a quantity every row is cut once. That must not happen just because a column's name is unknown.
    fn quantity(&self, column: usize) -> Option<(String, String)> {
        let cells = &self.cells[&column];
        let whole = |cell: Cell<'_>| cell.count().and_then(|size| size.value.whole());
        let counts: Vec<_> = cells.iter().filter_map(|&(_, cell)| whole(cell)).collect();
        if 2 * counts.len() <= cells.len() || self.settings.settles(Role::Quantity) {
            return None;
        }
        let named = self.suggests(column, Meaning::Is(Role::Quantity));
        let choose = self.map(Role::Quantity, column);
        if let Some(read) = self.columns.get(Role::Quantity) {
            let differs = cells.iter().any(|&(record, cell)| whole(cell) != whole(record.cell(Role::Quantity)));
            let cause = format!("could be the quantity as well as {}", self.columns.header.shown(read));
            let rivals = named == Some(Rank::Hint) && self.suggests(column, Meaning::Aside).is_none();
            return (rivals && differs).then(|| (cause, format!("{choose} or {}", self.map(Role::Quantity, read))));
        }
        let rising = counts.windows(2).all(|pair| pair[0] < pair[1]);
        let stepping = counts.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]));
        let explained = match self.suggests(column, Meaning::Is(Role::Label)) {
            _ if named.is_some() => false,
            _ if counts.len() < cells.len() => true,
            Some(Rank::Serial | Rank::Second) => rising && (column == 0 || stepping || counts[0] > 99),
            Some(_) => true,
            None => !self.is_unknown(column) || (stepping && counts.len() > 2),
        };
        let otherwise = if self.content == Content::Parts { "to cut each row once" } else { "for any number of each" };
        let none = self.columns.list.map(Role::Quantity, None);
        let remedy = format!("{choose} if they are the quantities, or {none} {otherwise}");
        (!explained).then(|| ("holds whole numbers, and no column is named as the quantity".into(), remedy))
    }

    /// A sheet must not be taken for a roll, nor lose its price or its count, just because a name is unknown.
    fn sheet(&self, column: usize) -> Option<(String, String)> {
        let cells = &self.cells[&column];
        if self.content != Content::Stock || !self.is_unknown(column) {
            return None;
        }
        let priced = || cells.iter().all(|(_, cell)| cell.text.contains(['€', '$', '£', '¥', '₴', '₽']));
        let role = match () {
            () if self.lacks(Role::Length) && self.sizes(column).is_some() => Role::Length,
            () if self.lacks(Role::Cost) && priced() => Role::Cost,
            () => return None,
        };
        let remedy = format!("{} if it does, or else {}", self.map(role, column), self.map(Role::Ignore, column));
        Some((format!("may give the {role}"), remedy))
    }

    /// Other sizes beside those that are read may be the ones to cut to.
    fn second_pair(&self) -> Option<(usize, String)> {
        let read = Role::SIDES.map(|role| self.columns.all(role).next());
        let [Some(length), Some(width)] = read else { return None };
        if length.rank.max(width.rank) <= Rank::Raw || length.rank.min(width.rank) == Rank::Given {
            return None;
        }
        // For a column that differs from the side: whether its name suggests that side, and whether it is close to it.
        let rival = |column: usize, role: Role, meaning: Meaning| {
            let pairs =
                self.cells[&column].iter().map(|(record, cell)| cell.size().ok().zip(record.cell(role).size().ok()));
            let pairs: Vec<_> = pairs.flatten().map(|(own, side)| (own.value, side.value)).collect();
            let rank = self.suggests(column, meaning);
            let close = pairs.iter().all(|&(own, side)| own.max(side) * 4 <= own.min(side) * 5);
            let differs = pairs.iter().any(|(own, side)| own != side) && 2 * pairs.len() > self.cells[&column].len();
            let named = rank == Some(Rank::Hint);
            (differs && rank != Some(Rank::Second) && (named || close)).then_some((column, named && close))
        };
        let [lengths, widths] = self.columns.candidates.sides();
        let find = |role, meaning, taken: Option<(usize, bool)>| {
            let free = self.cells.keys().filter(|&&column| taken.is_none_or(|taken| taken.0 != column));
            free.into_iter().find_map(|&column| rival(column, role, meaning))
        };
        let other_length = find(Role::Length, lengths, None);
        let others = match (other_length, find(Role::Width, widths, other_length)) {
            (Some((length, _)), Some((width, _))) => [length, width],
            (Some((length, true)), None) => [length, width.index],
            (None, Some((width, true))) => [length.index, width],
            _ => return None,
        };
        let pairs = [others, [length.index, width.index]];
        let shown = pairs.map(|pair| pair.map(|column| self.columns.header.shown(column)).join(" and "));
        let maps =
            pairs.map(|[length, width]| format!("{} {}", self.map(Role::Length, length), self.map(Role::Width, width)));
        let message = format!(
            "columns {} could be the sizes to cut to, as well as {}; pass {}, or {}",
            shown[0], shown[1], maps[0], maps[1]
        );
        Some((others[0], message))
    }
}
