//! A plan, written for people and for machines. It uses `model` alone.

mod csv;
mod dxf;
mod json;
pub mod summary;
mod svg;

use std::io::{self, Write};

use crate::io::model::Plan;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Svg,
    Dxf,
    Csv,
    Json,
}

impl Format {
    pub fn named(extension: &str) -> Option<Self> {
        let known = [("svg", Self::Svg), ("dxf", Self::Dxf), ("csv", Self::Csv), ("json", Self::Json)];
        known.iter().find(|(name, _)| name.eq_ignore_ascii_case(extension)).map(|&(_, format)| format)
    }

    pub fn write(self, plan: &Plan, out: &mut dyn Write) -> io::Result<()> {
        match self {
            Self::Svg => svg::write(plan, out),
            Self::Dxf => dxf::write(plan, out),
            Self::Csv => csv::write(plan, out),
            Self::Json => json::write(plan, out),
        }
    }

    /// What the user must know about such a file, to follow its name.
    pub fn caveat(self, plan: &Plan) -> &'static str {
        match (self, plan.job.unit) {
            (Self::Dxf, None) => ", declared in mm: the list states no unit. Pack with --unit if it is another.",
            _ => "",
        }
    }
}
