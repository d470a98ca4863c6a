//! A copy of the best layout, for another solver of the same job.

use std::vec::Vec;

use super::{Best, Keep, Record, Run};
use crate::problem::Placed;

pub(crate) struct Saved {
    record: Record,
    table: Vec<Run>,
    placed: Vec<Placed>,
    by_part: Vec<u32>,
}

impl Best<'_> {
    pub(crate) fn save(&self) -> Saved {
        let (placed, by_part) = (self.placed[..self.entries].to_vec(), self.by_part[..self.entries].to_vec());
        Saved { record: self.record, table: self.runs().to_vec(), placed, by_part }
    }

    /// Takes over the layout, whatever it had, and keeps the stronger bounds.
    pub(crate) fn restore(&mut self, saved: &Saved) {
        (self.runs, self.entries) = (saved.table.len(), saved.placed.len());
        self.table[..self.runs].copy_from_slice(&saved.table);
        self.placed[..self.entries].copy_from_slice(&saved.placed);
        self.by_part[..self.entries].copy_from_slice(&saved.by_part);
        let bounds = self.record.bounds;
        self.record = saved.record;
        self.record.bounds.raise(bounds);
        if self.keep == Keep::Unfreed {
            self.keep = Keep::Lost;
        }
    }
}
