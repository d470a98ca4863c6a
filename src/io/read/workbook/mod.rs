//! Workbooks: xlsx, xls and ods.
//!
//! The library that reads xlsx loads an xls or ods worksheet whole, with every repeat and empty cell, and does not
//! give the merged cells of an ods. So those two are read here, cell by cell.

mod book;
mod ods;
mod xls;
mod xlsx;

use std::io::{self, Cursor, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::io::error::{FaultKind, Result};
use crate::io::prelude::*;
use book::{Book, damaged};

/// The most that a workbook may unpack to, in MiB: about 250,000 rows of ten cells.
const MAX_UNPACKED: u64 = 128;
/// The same for its styles, which grow most when they are loaded.
const MAX_STYLES: u64 = 4;

/// Reads the visible worksheets, and the one that is `wanted`.
pub fn read(bytes: &[u8], wanted: Option<&str>) -> Result<Book> {
    let mut book = Book::new(wanted);
    // The libraries underneath may panic on a damaged file. The book is dropped if they do.
    let read = catch_unwind(AssertUnwindSafe(|| {
        if !bytes.starts_with(b"PK") {
            return xls::read(bytes, &mut book);
        }
        let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged("xlsx or ods", error))?;
        measure(&mut archive)?;
        match archive.by_name("content.xml") {
            Ok(content) => ods::read(content, &mut book),
            Err(_) => xlsx::read(bytes, &mut book),
        }
    }));
    read.unwrap_or_else(|_| Err(damaged("xlsx, xls or ods", "it contradicts itself")))?;
    Ok(book)
}

/// Unpacks everything once, to nowhere: the sizes that a zip file declares need not be true.
fn measure(archive: &mut zip::ZipArchive<Cursor<&[u8]>>) -> Result<()> {
    let mut left = MAX_UNPACKED << 20;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(|error| damaged("xlsx or ods", error))?;
        let styles = entry.name_raw().to_ascii_lowercase().ends_with(b"styles.xml");
        let most = if styles { left.min(MAX_STYLES << 20) } else { left };
        let (mut entry, mut xml) = (entry.take(most + 1), Vec::new());
        let size = if styles { io::copy(&mut entry, &mut xml) } else { io::copy(&mut entry, &mut io::sink()) };
        let size = size.map_err(|error| damaged("xlsx or ods", error))?;
        if size > most || loaded_size(&xml) > MAX_UNPACKED << 20 {
            return Err(FaultKind::Limit.error(format!(
                "the workbook unpacks to more than the limit of {MAX_UNPACKED} MiB, or {MAX_STYLES} MiB of styles; \
                 save the list as CSV"
            )));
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
