//! An xlsx workbook: finds the worksheet with the cut list and reads it into a table.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::Settings;
use super::columns::Columns;
use super::table::{Cell, Table};
use crate::io::model::Result;
use crate::io::model::text::{clean, list, quote};
use crate::io::prelude::*;

/// The most that a workbook may unpack to, in MiB: about 250,000 rows of ten cells.
const MAX_UNPACKED: u64 = 128;
/// The same for its styles, which grow most when they are loaded.
const MAX_STYLES: u64 = 4;
const MAX_WORKSHEETS: usize = 200;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub fn read(bytes: &[u8], settings: &Settings, notes: &mut Vec<String>) -> Result<Table> {
    measure(bytes)?;
    let mut workbook = Workbook::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let sheets: Vec<_> = sheets.map(|sheet| (sheet.name.clone(), sheet.visible == SheetVisible::Visible)).collect();
    if sheets.len() > MAX_WORKSHEETS {
        return Err(format!("the workbook is past the limit of {MAX_WORKSHEETS} worksheets; save the list alone"));
    }
    let mut names: Vec<&str> = Vec::new();
    for (name, visible) in &sheets {
        match &settings.worksheet {
            Some(wanted) if clean(wanted).to_lowercase() == clean(name).to_lowercase() => names.push(name),
            None if *visible => names.push(name),
            _ => {}
        }
    }
    if names.len() > 1 {
        let mut lists = Vec::new();
        for &name in &names {
            let head = table(&mut workbook, name, Columns::HEADER_ROWS)?;
            lists.extend(Columns::header_row(&head, settings).map(|_| name));
        }
        names = if lists.is_empty() { names } else { lists };
    }
    let [name] = names[..] else {
        let (fault, choices) = match &settings.worksheet {
            Some(wanted) => {
                (format!("there is no worksheet {}", quote(wanted)), sheets.iter().map(|s| &*s.0).collect())
            }
            None => ("no one worksheet is clearly the cut list".to_owned(), names),
        };
        let choices = list(choices.iter().map(|name| quote(&clean(name))), 20);
        return Err(format!("{fault}; choose with --worksheet from {choices}"));
    };
    if sheets.len() > 1 {
        notes.push(format!("The list is on worksheet {}, one of {}.", quote(&clean(name)), sheets.len()));
    }
    table(&mut workbook, name, usize::MAX)
}

/// Unpacks everything once, to nowhere: the sizes that a zip file declares need not be true.
fn measure(bytes: &[u8]) -> Result<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut left = MAX_UNPACKED << 20;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(damaged)?;
        let styles = entry.name_raw().to_ascii_lowercase().ends_with(b"styles.xml");
        let most = if styles { left.min(MAX_STYLES << 20) } else { left };
        let (mut entry, mut xml) = (entry.take(most + 1), Vec::new());
        let size = if styles { io::copy(&mut entry, &mut xml) } else { io::copy(&mut entry, &mut io::sink()) };
        let size = size.map_err(damaged)?;
        if size > most || loaded_size(&xml) > MAX_UNPACKED << 20 {
            return Err(format!(
                "the workbook unpacks to more than the limit of {MAX_UNPACKED} MiB, or {MAX_STYLES} MiB of styles; \
                 save the list as CSV"
            ));
        }
        left -= size;
    }
    Ok(())
}

/// Each cell format is loaded with its own copy of a font's name and a number format, however long those are.
fn loaded_size(styles: &[u8]) -> u64 {
    let formats = styles.windows(3).filter(|bytes| matches!(bytes, [b'<' | b':', b'x', b'f'])).count();
    let longest_tag = styles.split(|&byte| byte == b'<').map(<[u8]>::len).max().unwrap_or(0);
    formats as u64 * longest_tag as u64
}

/// Reads the first `rows` rows that hold a value.
fn table(workbook: &mut Workbook<'_>, name: &str, mut rows: usize) -> Result<Table> {
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    let (mut table, mut last) = (Table::default(), None::<(u32, u32)>);
    while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
        let written;
        let (text, numeric) = match &cell.value {
            DataRef::Empty if cell.formula.is_some() => ("a formula that was never calculated", false),
            DataRef::Empty => continue,
            DataRef::SharedString(text) => (*text, false),
            DataRef::String(text) => (text.as_str(), false),
            DataRef::Bool(yes) => (if *yes { "true" } else { "false" }, false),
            // A spreadsheet turns a typed 3/4 into a date, whose serial number must not pass for a size.
            DataRef::DateTime(_) | DataRef::DateTimeIso(_) | DataRef::DurationIso(_) => ("a date", false),
            DataRef::Error(error) => {
                written = error.to_string();
                (written.as_str(), false)
            }
            DataRef::Int(number) => {
                written = number.to_string();
                (written.as_str(), true)
            }
            DataRef::Float(number) => {
                written = if number.abs() < 1e15 { number.to_string() } else { format!("{number:e}") };
                (written.as_str(), true)
            }
        };
        if last.is_some_and(|last| cell.pos <= last) {
            return Err(damaged("its cells are out of order"));
        }
        if last.is_some_and(|last| cell.pos.0 != last.0) {
            rows -= 1;
            if rows == 0 {
                break;
            }
        }
        last = Some(cell.pos);
        table.push(cell.pos.0.saturating_add(1), 0, cell.pos.1 as usize, Cell { text, numeric })?;
    }
    Ok(table)
}

fn damaged(cause: impl Display) -> String {
    format!("this is not a readable xlsx workbook ({cause}); save the list as xlsx or CSV")
}
