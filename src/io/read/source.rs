//! Tells what kind of input it is, and makes a table of it.

use std::boxed::Box;

use super::header::Header;
use super::sections::{self, Called};
use super::settings::{Content, Settings};
use super::table::{Cell, Origin, Table, Value};
use super::{delimited, encoding, instance};
use crate::io::error::{FaultKind, Result};
use crate::io::message::{Message, setting};
use crate::io::model::text::head;
use crate::io::model::text::{list, quote};
use crate::io::prelude::*;

/// A cut list or a stock list.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Source<'a> {
    /// The content of a file: text in any usual encoding, or a workbook.
    File(&'a [u8]),
    /// A header with the names of roles, such as `length`, and then rows of text. A point marks decimals.
    Rows(&'a [Vec<String>]),
}

impl Source<'_> {
    /// The largest file, in bytes.
    pub const MAX_BYTES: u64 = 64 << 20;
}

pub enum Opened {
    /// The list, and a worksheet of stock beside it.
    Table(Box<Table>, Option<Box<Table>>),
    Instance(String),
}

pub fn open(source: Source<'_>, settings: &Settings, content: Content, notes: &mut Vec<Message>) -> Result<Opened> {
    let bytes = match source {
        Source::File(bytes) => bytes,
        Source::Rows(rows) => return Ok(Opened::Table(from_rows(rows)?.into(), None)),
    };
    if bytes.len() as u64 > Source::MAX_BYTES {
        return Err(FaultKind::Limit.error(format!("the list is past the limit of {} MiB", Source::MAX_BYTES >> 20)));
    }
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        let (sheets, names) = worksheets(bytes, settings)?;
        return choose(sheets, &names, settings, content, notes);
    }
    if settings.worksheet.is_some() {
        let message = format!("this is not a workbook; drop {}", setting(&content.own("worksheet")));
        return Err(FaultKind::Setting.error(message));
    }
    let text = encoding::decode(bytes, settings.encoding, notes)?;
    let start = text.trim_start();
    let start = head(start, 16).to_lowercase();
    let others = [("%pdf", "PDF"), ("<?xml", "XML"), ("<html", "HTML"), ("<!doctype", "HTML"), ("<table", "HTML")];
    if let Some((_, kind)) = others.iter().find(|(opening, _)| start.starts_with(opening)) {
        return Err(
            FaultKind::Unreadable.error(format!("this is {kind}, whatever its name; save the list as CSV or xlsx"))
        );
    }
    if content == Content::Parts && instance::is_instance(&text) {
        return Ok(Opened::Instance(text));
    }
    Ok(Opened::Table(delimited::read(&text, settings, content)?.into(), None))
}

fn from_rows(rows: &[Vec<String>]) -> Result<Table> {
    let mut table = Table::new(Origin::Program);
    for (line, row) in (0..).zip(rows) {
        for (column, text) in row.iter().enumerate() {
            table.push(line, 0, column, Cell::new(text, Value::Text))?;
        }
    }
    Ok(table)
}

type Worksheets = Vec<(String, Table)>;

/// The visible worksheets and the one that is asked for, and the names of all.
#[cfg(feature = "workbooks")]
fn worksheets(bytes: &[u8], settings: &Settings) -> Result<(Worksheets, Vec<String>)> {
    let book = super::workbook::read(bytes, settings.worksheet.as_deref())?;
    Ok((book.sheets, book.names))
}

#[cfg(not(feature = "workbooks"))]
fn worksheets(_: &[u8], _: &Settings) -> Result<(Worksheets, Vec<String>)> {
    Err(FaultKind::Unreadable.error("this build reads no workbooks; save the list as CSV"))
}

fn choose(
    mut sheets: Worksheets,
    all: &[String],
    settings: &Settings,
    content: Content,
    notes: &mut Vec<Message>,
) -> Result<Opened> {
    let is_stock = |name: &str| matches!(sections::called(name), Some(Called::Stock | Called::Sheets));
    let mut indices: Vec<_> = (0..sheets.len()).collect();
    let mut narrow = |keep: &dyn Fn(&(String, Table)) -> bool| {
        if indices.len() > 1 && indices.iter().any(|&index| keep(&sheets[index])) {
            indices.retain(|&index| keep(&sheets[index]));
        }
    };
    narrow(&|(_, table)| Header::find(table, settings, content).is_some());
    narrow(&|(name, _)| sections::called(name) != Some(Called::NotPanels));
    // "Sheets" may hold the parts of sheet material, unless another worksheet is called "Parts".
    let some_parts = all.iter().any(|name| sections::called(name) == Some(Called::Parts));
    let holds_stock = |name: &str| sections::called(name) == Some(Called::Stock) || (is_stock(name) && some_parts);
    narrow(&|(name, _)| if content == Content::Stock { is_stock(name) } else { !holds_stock(name) });
    if let Some(wanted) = &settings.worksheet {
        let wanted = crate::io::model::text::clean(wanted).to_lowercase();
        indices = (0..sheets.len()).filter(|&index| sheets[index].0.to_lowercase() == wanted).collect();
    }
    let [index] = indices[..] else {
        let (kind, cause, names) = match &settings.worksheet {
            Some(wanted) => (FaultKind::Setting, format!("there is no worksheet {}", quote(wanted)), all.to_vec()),
            None => {
                let names = indices.iter().map(|&index| sheets[index].0.clone()).collect();
                (FaultKind::Ambiguous, format!("no one worksheet is clearly the {}", content.list()), names)
            }
        };
        let own = content.own("worksheet");
        let message =
            format!("{cause}; choose with {} from {}", setting(&own), list(names.iter().map(|n| quote(n)), 20));
        return Err(kind.error(Message::from(message).offering(&own, names)));
    };
    let (name, table) = sheets.remove(index);
    if all.len() > 1 {
        let list = if content == Content::Parts { "list" } else { "stock list" };
        notes.push(format!("The {list} is on worksheet {}, one of {}.", quote(&name), all.len()).into());
    }
    let mut stock = sheets.into_iter().filter(|(name, _)| content == Content::Parts && holds_stock(name));
    let only = stock.next().filter(|_| stock.next().is_none());
    Ok(Opened::Table(table.into(), only.map(|(_, table)| table.into())))
}
