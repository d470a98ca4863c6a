//! CSV and its kin: finds the separator and splits the text into a table.

use std::borrow::Cow;

use super::Settings;
use super::columns::Columns;
use super::size::Size;
use super::table::{Cell, Table};
use crate::io::model::Result;
use crate::io::prelude::*;

/// A comma comes late because it may be a decimal mark, and a space last because labels hold spaces.
pub const SEPARATORS: [u8; 5] = *b"\t;|, ";
/// How much text is tried with each separator, in bytes.
const SAMPLE: usize = 1 << 15;
/// In bytes. It bounds the memory for one record.
const MAX_LINE: usize = 1 << 20;

pub fn read(text: &str, settings: &Settings) -> Result<Table> {
    if let Some(index) = text.lines().position(|line| line.len() > MAX_LINE) {
        return Err(format!("line {} is past the limit of {MAX_LINE} bytes; this is not a cut list", index + 1));
    }
    let (first, _) = text.split_once('\n').unwrap_or_default();
    match first.trim_start_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator, ..] if separator.is_ascii() && *separator != b'"' => {
            split(&text[first.len()..], *separator)
        }
        _ => split(text, separator(&text[..text.floor_char_boundary(SAMPLE)], settings)),
    }
}

/// The separator that brings out column names, or else one that most lines hold.
fn separator(sample: &str, settings: &Settings) -> u8 {
    let names = |&separator: &u8| {
        let mut table = Table::default();
        // A fault further down is reported once the separator is known.
        let _ = fill(&mut table, sample, separator);
        Columns::header_row(&table, settings).is_some()
    };
    let lines = || sample.lines().filter(|line| !line.trim().is_empty());
    let common =
        |&separator: &u8| 2 * lines().filter(|line| line.contains(separator as char)).count() > lines().count();
    let (signs, space) = SEPARATORS.split_at(4);
    let named = || signs.iter().copied().find(names);
    named().or_else(|| signs.iter().copied().find(common)).unwrap_or(space[0])
}

fn split(text: &str, separator: u8) -> Result<Table> {
    let mut table = Table::default();
    fill(&mut table, text, separator)?;
    Ok(table)
}

fn fill(table: &mut Table, text: &str, separator: u8) -> Result<()> {
    table.separator = Some(separator);
    let text = tighten(text, separator as char);
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    let (mut record, mut line, mut counted) = (csv::StringRecord::new(), 1, 0);
    while reader.read_record(&mut record).map_err(|error| error.to_string())? {
        // The reader's own position lies before the empty lines that it passed over.
        let before = record.position().map_or(0, |position| position.byte() as usize);
        let start = before + text.as_bytes()[before..].iter().take_while(|&&byte| byte == b'\n').count();
        line += text.as_bytes()[counted..start].iter().filter(|&&byte| byte == b'\n').count() as u32;
        counted = start;
        for (column, field) in record.iter().enumerate() {
            if field.contains('\n') && field.lines().any(|inner| is_row(inner, separator, record.len())) {
                return Err(format!(
                    "line {line}, column {}: a quotation mark opens a cell that swallows other cells or rows; close \
                     it or remove it",
                    column + 1
                ));
            }
            table.push(line, record.len(), column, Cell { text: field, numeric: false })?;
        }
    }
    Ok(())
}

/// Whether `text` has at least `fields` fields, and two sizes among them.
pub fn is_row(text: &str, separator: u8, fields: usize) -> bool {
    let cells = || text.split(separator as char);
    cells().count() >= fields && cells().filter(|cell| Size::parse(cell).is_ok()).nth(1).is_some()
}

/// Drops the spaces that would hide an opening quotation mark, or that pad columns separated by spaces.
fn tighten(text: &str, separator: char) -> Cow<'_, str> {
    if separator != ' ' && !text.contains(" \"") {
        return text.into();
    }
    let (mut out, mut quoted, mut opening) = (String::with_capacity(text.len()), false, true);
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        match c {
            ' ' if opening => continue,
            '"' if quoted && chars.next_if_eq(&'"').is_some() => out.push('"'),
            '"' => quoted = opening,
            _ => {}
        }
        opening = !quoted && (c == separator || c == '\n');
        out.push(c);
    }
    out.into()
}
