//! JSON with one line for each figure, part, placement and cut, so that it can be read, searched and compared.

use std::io::{self, BufWriter, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

use crate::io::model::Plan;

pub fn write(plan: &Plan, out: &mut dyn Write) -> io::Result<()> {
    // The serializer writes a few bytes at a time, which is slow through a trait object.
    let mut out = BufWriter::new(out);
    plan.serialize(&mut Serializer::with_formatter(&mut out, Lines::default()))?;
    writeln!(out)?;
    out.flush()
}

/// Breaks lines everywhere but within an array's entries.
#[derive(Default)]
struct Lines {
    depth: usize,
    /// The depth of the entries of the array being written.
    entries: Option<usize>,
    /// Whether the innermost array or object has a member yet.
    filled: bool,
}

impl Lines {
    fn inline(&self) -> bool {
        self.entries.is_some_and(|entries| self.depth > entries)
    }

    fn open<W: ?Sized + Write>(&mut self, out: &mut W, bracket: &[u8]) -> io::Result<()> {
        (self.depth, self.filled) = (self.depth + 1, false);
        out.write_all(bracket)
    }

    fn member<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.filled = true;
        match (self.inline(), first) {
            (true, true) => Ok(()),
            (true, false) => out.write_all(b", "),
            _ => write!(out, "{}\n{:2$}", if first { "" } else { "," }, "", 2 * self.depth),
        }
    }

    fn close<W: ?Sized + Write>(&mut self, out: &mut W, bracket: &[u8]) -> io::Result<()> {
        if self.filled && !self.inline() {
            write!(out, "\n{:1$}", "", 2 * (self.depth - 1))?;
        }
        self.entries = self.entries.filter(|&entries| entries < self.depth);
        (self.depth, self.filled) = (self.depth - 1, true);
        out.write_all(bracket)
    }
}

impl Formatter for Lines {
    fn begin_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.entries.get_or_insert(self.depth + 1);
        self.open(out, b"[")
    }

    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.member(out, first)
    }

    fn end_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, b"]")
    }

    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.open(out, b"{")
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.member(out, first)
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, b"}")
    }
}
