//! Turns the library's errors, which name things by index, into the user's terms, with a remedy.

use crate::{Error, MAX_LENGTH, MAX_PARTS, MAX_SIZE, MAX_ZONES};

use crate::io::model::text::quote;
use crate::io::model::{Decimal, Job, Placement};
use crate::io::prelude::*;

pub struct Explainer<'a> {
    pub job: &'a Job,
    /// The library's unit.
    pub step: Decimal,
    /// Where a part stands in its file, such as "line 3".
    pub place: &'a dyn Fn(u32) -> String,
    pub placements: &'a [Placement],
}

impl Explainer<'_> {
    pub fn explain(&self, error: Error) -> String {
        let job = self.job;
        match error {
            Error::TooManyParts => {
                format!("the list is past the limit of {MAX_PARTS} parts, copies included; split it")
            }
            Error::ZeroSize { part } => format!("{} has a side of zero; correct or remove it", self.part(part)),
            Error::PartTooLarge { part } => format!("{} is too large: {}", self.part(part), self.limit(MAX_SIZE)),
            Error::PartTooWide { part } => self.misfit(part, "wider", "--width", job.width),
            Error::PartTooLong { part } => {
                self.misfit(part, "longer", "--sheet-length", job.sheet_length.unwrap_or_default())
            }
            Error::ZeroStock => "--width and --sheet-length must be more than zero".into(),
            Error::StockTooLarge => {
                format!("--width, --sheet-length, --kerf or --margin is too large: {}", self.limit(MAX_SIZE))
            }
            Error::MarginTooLarge => format!(
                "a --margin of {} on both edges leaves no room on stock of {}; reduce it",
                job.size(job.margin),
                job.size(job.sheet_length.map_or(job.width, |length| length.min(job.width)))
            ),
            Error::TooManyZones => format!("--keep-out is past the limit of {MAX_ZONES} zones"),
            Error::EmptyZone { zone } => format!("{} has a length or width of zero", self.zone(zone)),
            Error::ZoneWithoutSheet { zone } => {
                format!("{} names a sheet, but the stock is an endless strip; add --sheet-length", self.zone(zone))
            }
            Error::LayoutTooLong => format!("the layout would be too long: {}", self.limit(MAX_LENGTH)),
            Error::OutOfMemory => format!("{error}; try fewer --threads"),
            Error::Unsupported { .. } => format!("{error}; use --algorithm auto"),
            Error::WrongQuantity { part } => format!(
                "{} has a quantity of {}, but {} are placed",
                self.part(part),
                job.parts[part as usize].quantity,
                self.placements.iter().filter(|placement| placement.part == part).count()
            ),
            Error::Overlap { placement, other } => {
                format!("{error}: {} and {}", self.placement(placement), self.placement(other))
            }
            Error::InZone { placement, zone } => {
                format!("{error}: {} and {}", self.placement(placement), self.zone(zone))
            }
            Error::UnknownPart { placement }
            | Error::WrongSize { placement }
            | Error::RotationForbidden { placement }
            | Error::OutsideStock { placement }
            | Error::NotGuillotine { placement } => format!("{error}: {}", self.placement(placement)),
            _ => error.to_string(),
        }
    }

    fn part(&self, index: u32) -> String {
        let part = &self.job.parts[index as usize];
        format!("{} ({}, {})", name(&part.label), (self.place)(index), self.job.area(part.length, part.width))
    }

    fn placement(&self, index: u32) -> String {
        let Placement { label, sheet, x, y, length, width, .. } = &self.placements[index as usize];
        format!("{} ({} at x {x}, y {y}, sheet index {sheet})", name(label), self.job.area(*length, *width))
    }

    fn zone(&self, index: u32) -> String {
        let zone = &self.job.keep_out[index as usize];
        format!("--keep-out {},{},{},{},{}", zone.x, zone.y, zone.length, zone.width, zone.sheet)
    }

    fn misfit(&self, index: u32, than: &str, flag: &str, stock: Decimal) -> String {
        let (job, part) = (self.job, &self.job.parts[index as usize]);
        let inside = |size| size - job.margin * 2;
        let room = match job.margin {
            Decimal::ZERO => format!("the stock's {}", job.size(stock)),
            margin => format!("the {} left inside a --margin of {}", job.size(inside(stock)), job.size(margin)),
        };
        let fits_turned =
            part.length <= inside(job.width) && job.sheet_length.is_none_or(|sheet| part.width <= inside(sheet));
        let remedy = if fits_turned {
            "it would fit turned: if the grain allows, pass --rotate, or allow it in its row where a column forbids it"
                .to_owned()
        } else {
            format!("it does not fit turned either: check its sizes, their unit (--unit) and {flag}")
        };
        format!("{} is {than} than {room}; {remedy}", self.part(index))
    }

    /// Limits count steps of the grid, so one size with many decimals lowers them all.
    fn limit(&self, steps: u32) -> String {
        let (job, step) = (self.job, self.step);
        let limit = format!("the limit is {steps} steps of {}, which is {}", job.size(step), job.size(step * steps));
        let places = |size: Decimal| (0..9).take_while(|&places| !size.is_multiple_of(Decimal::step(places))).count();
        match job.sizes().max_by_key(|&size| places(size)).filter(|&size| places(size) > 2) {
            Some(finest) => format!("{limit}; the step is that fine because of sizes such as {finest}, so round those"),
            None => format!("{limit}; check the sizes, or split the job"),
        }
    }
}

fn name(label: &str) -> String {
    if label.is_empty() { "a part".into() } else { format!("part {}", quote(label)) }
}
