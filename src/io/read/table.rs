//! Rows of cleaned cells, from whichever kind of file. Empty cells take no room, so a sparse sheet stays small.

use super::size::{Size, Spelling};
use crate::io::model::{Result, text};
use crate::io::prelude::*;

/// Room for the most parts, and for titles and totals around them.
const MAX_ROWS: usize = crate::MAX_PARTS as usize + 1_000;
const MAX_CELLS: usize = 16_000_000;
/// As in Excel.
const MAX_COLUMNS: usize = 16_384;
/// A workbook can repeat one long text in every cell at no cost in file size.
const MAX_TEXT: usize = 128 << 20;

#[derive(Clone, Copy)]
struct Entry {
    /// Where its text ends; it starts where the last one's ends.
    end: u32,
    column: u16,
    numeric: bool,
}

struct Line {
    number: u32,
    /// Its first entry.
    first: u32,
    fields: u32,
}

#[derive(Default)]
pub struct Table {
    text: String,
    entries: Vec<Entry>,
    lines: Vec<Line>,
    /// `None` for a worksheet.
    pub separator: Option<u8>,
}

#[derive(Clone, Copy, Default)]
pub struct Cell<'a> {
    pub text: &'a str,
    /// A workbook holds it as a number, so its spelling is ours and not the user's.
    pub numeric: bool,
}

impl Cell<'_> {
    /// Whether it is empty, or holds only a dash or a ruled line.
    pub fn is_blank(&self) -> bool {
        self.text.chars().all(|c| matches!(c, '-' | '–' | '—' | '=' | ':' | '`' | '_'))
    }

    pub fn size(&self) -> std::result::Result<Size, &'static str> {
        Size::parse(self.text).map(|size| if self.numeric { Size { spelling: Spelling::Plain, ..size } } else { size })
    }
}

impl Table {
    /// Adds a cell. Cells come line by line, from left to right; `fields` counts the line's empty cells too.
    pub fn push(&mut self, line: u32, fields: usize, column: usize, cell: Cell<'_>) -> Result<()> {
        let start = self.text.len();
        text::push_clean(&mut self.text, cell.text);
        if (Cell { text: &self.text[start..], ..cell }).is_blank() {
            self.text.truncate(start);
            return Ok(());
        }
        if self.lines.last().is_none_or(|last| last.number != line) {
            self.lines.push(Line { number: line, first: self.entries.len() as u32, fields: fields as u32 });
        }
        self.entries.push(Entry { end: self.text.len() as u32, column: column as u16, numeric: cell.numeric });
        let limits = [
            (self.lines.len(), MAX_ROWS, "rows"),
            (column + 1, MAX_COLUMNS, "columns"),
            (self.entries.len(), MAX_CELLS, "filled cells"),
            (self.text.len(), MAX_TEXT, "bytes of text"),
        ];
        match limits.iter().find(|(count, most, _)| count > most) {
            Some((_, most, what)) => Err(format!("the table is past the limit of {most} {what}; split the list")),
            None => Ok(()),
        }
    }

    /// The rows that hold anything, from the `first` of them on.
    pub fn rows(&self, first: usize) -> impl Iterator<Item = Row<'_>> + Clone {
        (first..self.lines.len()).map(|index| {
            let line = &self.lines[index];
            let end = self.lines.get(index + 1).map_or(self.entries.len(), |next| next.first as usize);
            Row { table: self, line: line.number, fields: line.fields, first: line.first as usize, end }
        })
    }

    /// What the user's program calls a row.
    pub fn row_word(&self) -> &'static str {
        if self.separator.is_some() { "line" } else { "row" }
    }
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    table: &'a Table,
    /// From 1, as an editor or a spreadsheet shows it.
    pub line: u32,
    /// The number of fields in a line of text; 0 in a worksheet.
    pub fields: u32,
    first: usize,
    end: usize,
}

impl<'a> Row<'a> {
    /// The filled cells, with their columns from 0.
    pub fn cells(self) -> impl Iterator<Item = (usize, Cell<'a>)> {
        (self.first..self.end).map(move |index| (self.table.entries[index].column.into(), self.entry(index)))
    }

    pub fn cell(self, column: usize) -> Cell<'a> {
        let entries = &self.table.entries[self.first..self.end];
        let found = entries.binary_search_by_key(&column, |entry| entry.column.into());
        found.map_or(Cell::default(), |index| self.entry(self.first + index))
    }

    /// "line 7".
    pub fn place(self) -> String {
        format!("{} {}", self.table.row_word(), self.line)
    }

    fn entry(self, index: usize) -> Cell<'a> {
        let Table { text, entries, .. } = self.table;
        let start = index.checked_sub(1).map_or(0, |before| entries[before].end);
        Cell { text: &text[start as usize..entries[index].end as usize], numeric: entries[index].numeric }
    }
}
