//! The flags that describe the stock, and the job that they make of a cut list.

use clap::Args;

use crate::input::{CutList, Mark, Size, Spelling};
use crate::model::{Decimal, Job, Result, Unit, Zone};

#[derive(Args)]
#[command(next_help_heading = "Stock and rules")]
pub struct StockArgs {
    /// The width of the roll or sheet, such as 1220, 122cm or 48in; a bare number is in the list's unit
    #[arg(long, value_name = "SIZE", value_parser = Size::parse)]
    width: Option<Size>,
    /// The stock comes in sheets of this length [default: an endless strip]
    #[arg(long, value_name = "SIZE", value_parser = Size::parse)]
    sheet_length: Option<Size>,
    /// The least distance between two parts: the width of the blade [default: 0]
    #[arg(long, value_name = "SIZE", value_parser = Size::parse)]
    kerf: Option<Size>,
    /// Keep this much clear on all four edges [default: 0]
    #[arg(long, value_name = "SIZE", value_parser = Size::parse)]
    margin: Option<Size>,
    /// Keep parts off this area; may be repeated. SHEET is an index from 0, so the first sheet is 0 (the default)
    #[arg(long, value_name = "X,Y,LENGTH,WIDTH[,SHEET]", value_parser = zone)]
    keep_out: Vec<([Size; 4], u32)>,
    /// Allow only edge-to-edge cuts, as a saw makes, and list them
    #[arg(long)]
    guillotine: bool,
}

fn zone(text: &str) -> Result<([Size; 4], u32)> {
    let fields: Vec<_> = text.split(if text.contains(';') { ';' } else { ',' }).map(str::trim).collect();
    let ([x, y, length, width], sheet) = match fields[..] {
        [x, y, length, width] => ([x, y, length, width], "0"),
        [x, y, length, width, sheet] => ([x, y, length, width], sheet),
        _ => return Err("write X,Y,LENGTH,WIDTH[,SHEET], or with semicolons between sizes with decimal commas".into()),
    };
    let size = |text| Size::parse(text).map_err(|fault| format!("'{text}' {fault}"));
    let sheet = sheet.parse().map_err(|_| format!("'{sheet}' is not a sheet's index, counted from 0"))?;
    Ok(([size(x)?, size(y)?, size(length)?, size(width)?], sheet))
}

/// Which way a size is rounded so that the layout stays safe.
#[derive(Clone, Copy, PartialEq)]
enum Safe {
    Down,
    Up,
}

impl StockArgs {
    /// Moves the list's parts into a job.
    pub fn job(&self, list: &mut CutList, notes: &mut Vec<String>) -> Result<Job> {
        let unit = self.unit(list, notes)?;
        let mut flags = Flags { unit, mark: list.mark, notes };
        let width = flags.optional("--width", self.width, Safe::Down)?.or(list.width);
        let mut keep_out = Vec::new();
        for &([x, y, length, width], sheet) in &self.keep_out {
            let ((x, length), (y, width)) = (flags.span(x, length)?, flags.span(y, width)?);
            keep_out.push(Zone { x, y, length, width, sheet });
        }
        Ok(Job {
            unit,
            material: list.materials[0].name.as_str().into(),
            width: width.ok_or("the width of the roll or sheet is missing; pass it as in --width 1220")?,
            kerf: flags.optional("--kerf", self.kerf, Safe::Up)?.unwrap_or_default(),
            margin: flags.optional("--margin", self.margin, Safe::Up)?.unwrap_or_default(),
            sheet_length: flags.optional("--sheet-length", self.sheet_length, Safe::Down)?,
            guillotine: self.guillotine,
            keep_out,
            parts: std::mem::take(&mut list.parts),
        })
    }

    /// The list's unit. If it states none, the one that the flags agree on, or inches for fractions.
    fn unit(&self, list: &CutList, notes: &mut Vec<String>) -> Result<Option<Unit>> {
        if list.unit.is_some() {
            return Ok(list.unit);
        }
        let zones = self.keep_out.iter().flat_map(|(sizes, _)| *sizes);
        let sizes = [self.width, self.sheet_length, self.kerf, self.margin].into_iter().flatten().chain(zones);
        let mut units = sizes.filter_map(|size| size.unit.map(Unit::for_results));
        let (unit, reason) = match units.next() {
            _ if list.fractions => (Unit::In, "it has fractions"),
            None => return Ok(None),
            Some(unit) if units.all(|other| other == unit) => (unit, "the flags use that"),
            Some(_) => {
                return Err("the list states no unit and the flags use several; pass the list's with --unit".into());
            }
        };
        notes.push(format!("The list states no unit; it is read in '{unit}', as {reason}. --unit changes that."));
        Ok(Some(unit))
    }
}

/// Brings the flags' sizes into the job's unit.
struct Flags<'a> {
    unit: Option<Unit>,
    mark: Option<Mark>,
    notes: &'a mut Vec<String>,
}

impl Flags<'_> {
    fn optional(&mut self, flag: &str, size: Option<Size>, safe: Safe) -> Result<Option<Decimal>> {
        size.map(|size| self.size(flag, size, safe)).transpose()
    }

    fn size(&mut self, flag: &str, size: Size, safe: Safe) -> Result<Decimal> {
        let value = self.settle(flag, size)?;
        let (converted, exact) = size.unit.zip(self.unit).map_or((value, true), |(from, to)| from.convert(value, to));
        if exact && (size.spelling != Spelling::Fraction || value.is_multiple_of(Decimal::step(7))) {
            return Ok(converted);
        }
        // Millimetres have no exact decimal value in inches, and a third has none at all.
        let step = Decimal::step(3);
        let rounded = converted.floor(step) + step * u8::from(safe == Safe::Up);
        let (way, unit) = (if safe == Safe::Up { "up" } else { "down" }, self.unit.map(|unit| format!(" {unit}")));
        self.notes.push(format!("{flag} is rounded {way}, to the safe side: {rounded}{}.", unit.unwrap_or_default()));
        Ok(rounded)
    }

    /// On a command line a point marks decimals, unless the list or the user says otherwise.
    fn settle(&self, flag: &str, size: Size) -> Result<Decimal> {
        let likely = match size.spelling {
            Spelling::Ambiguous(sign) if size.unit.or(self.unit) == Some(Unit::M) => Some(sign),
            Spelling::Ambiguous(Mark::Point) => Some(Mark::Point),
            _ => None,
        };
        let mark = match (self.mark, likely) {
            (Some(mark), Some(likely)) if mark != likely => None,
            (mark, likely) => mark.or(likely),
        };
        let doubt = || format!("{flag} is ambiguous: a decimal ({}) or thousands ({})", size.value, size.value * 1000);
        size.settle(mark).ok_or_else(|| format!("{}; drop the sign from thousands, or add a 0 to decimals", doubt()))
    }

    /// A zone's start and extent on one axis. Rounding only ever grows it.
    fn span(&mut self, start: Size, extent: Size) -> Result<(Decimal, Decimal)> {
        let before = self.notes.len();
        let start = self.size("--keep-out", start, Safe::Down)?;
        let lost = Decimal::step(3) * u8::from(self.notes.len() > before);
        Ok((start, self.size("--keep-out", extent, Safe::Up)? + lost))
    }
}
