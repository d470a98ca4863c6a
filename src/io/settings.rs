//! Everything that the user says beside the lists, set by name from text, so that all front ends share it.

use super::error::{Error, FaultKind, Input};
use super::message::setting;
use super::model::text::{clean, quote};
use super::model::{Direction, Unit};
use super::prelude::*;
use super::read::{self, Cells, Mapping, Mark, Size};

/// The stock, the rules, and how to read the lists.
///
/// The names are those of the command line's flags, with underscores:
///
/// | For | Names |
/// |---|---|
/// | The stock | `width`, `sheet_length`, `sheet`, `keep_out`, `each_material`, `min_offcut` |
/// | The rules | `kerf`, `margin`, `trim`, `rotate`, `guillotine`, `stages`, `first_cut`, `partial` |
/// | Reading | `material`, `unit`, `column`, `grain`, `decimal`, `encoding`, `worksheet`, `stock_column`, `stock_worksheet` |
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub(super) width: Option<Size>,
    pub(super) sheet_length: Option<Size>,
    /// Length and width, and the quantity.
    pub(super) sheets: Vec<([Size; 2], Option<u32>)>,
    /// x, y, length and width, and the sheet.
    pub(super) keep_out: Vec<([Size; 4], u32)>,
    pub(super) each_material: bool,
    pub(super) min_offcut: Option<[Size; 2]>,
    pub(super) kerf: Option<Size>,
    pub(super) margin: Option<Size>,
    pub(super) trim: Option<[Size; 4]>,
    pub(super) guillotine: bool,
    pub(super) stages: Option<u32>,
    pub(super) first_cut: Option<Direction>,
    pub(super) partial: bool,
    pub(super) cut_list: read::Settings,
    stock_columns: Vec<Mapping>,
    stock_worksheet: Option<String>,
}

impl Settings {
    /// Sets a value as the command line takes it; a switch takes `true` or `false`. `sheet`, `keep_out`, `column` and
    /// `stock_column` add one more each time.
    ///
    /// # Errors
    /// There is no such setting, or it cannot take this value. Nothing is changed then.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), Error> {
        let name = clean(name);
        self.parse(&name, value).map_err(|fault| FaultKind::Setting.error(format!("{}: {fault}", setting(&name))))
    }

    fn parse(&mut self, name: &str, text: &str) -> Result<(), String> {
        let switch = || choice(text, &[("true", true), ("false", false)]);
        match name {
            "width" => self.width = Some(size(text)?),
            "sheet_length" => self.sheet_length = Some(size(text)?),
            "sheet" => self.sheets.push(sizes_and_number(&factors(text), "LENGTHxWIDTH[xCOUNT], such as 2440x1220")?),
            "keep_out" => {
                let shape = "X,Y,LENGTH,WIDTH[,SHEET], or with semicolons between sizes with decimal commas";
                let (sizes, sheet) = sizes_and_number(&fields(text), shape)?;
                self.keep_out.push((sizes, sheet.unwrap_or(0)));
            }
            "each_material" => self.each_material = switch()?,
            "min_offcut" => self.min_offcut = Some(sizes(&factors(text), "LENGTHxWIDTH, such as 300x150")?),
            "kerf" => self.kerf = Some(size(text)?),
            "margin" => self.margin = Some(size(text)?),
            "trim" => {
                let shape = "START,END,LOW,HIGH, or with semicolons between sizes with decimal commas";
                self.trim = Some(sizes(&fields(text), shape)?);
            }
            "rotate" => self.cut_list.rotate = switch()?,
            "guillotine" => self.guillotine = switch()?,
            "stages" => {
                let stages = text.trim().parse().ok().filter(|&stages| stages > 0);
                self.stages = Some(stages.ok_or("write a whole number from 1, such as 2 or 3")?);
            }
            "first_cut" => {
                self.first_cut = Some(choice(text, &[("along", Direction::Along), ("across", Direction::Across)])?);
            }
            "partial" => self.partial = switch()?,
            "material" => self.cut_list.material = Some(text.into()),
            "unit" => {
                let units = [("mm", Unit::Mm), ("cm", Unit::Cm), ("m", Unit::M), ("in", Unit::In)];
                self.cut_list.unit = Some(choice(text, &units)?);
            }
            "column" => self.cut_list.columns.push(text.parse()?),
            "grain" => self.cut_list.grain = Some(text.into()),
            "decimal" => self.cut_list.decimal = Some(choice(text, &[("point", Mark::Point), ("comma", Mark::Comma)])?),
            "encoding" => self.cut_list.encoding = Some(read::encoding_named(text)?),
            "worksheet" => self.cut_list.worksheet = Some(text.into()),
            "stock_column" => self.stock_columns.push(text.parse()?),
            "stock_worksheet" => self.stock_worksheet = Some(text.into()),
            _ => return Err("there is no such setting".into()),
        }
        Ok(())
    }

    /// The cells of a list's file, from the worksheet and in the encoding that these settings would read.
    ///
    /// # Errors
    /// The file holds no table, or one of more than 100,000 cells; a setting must choose the worksheet.
    pub fn cells(&self, file: &[u8], input: Input) -> Result<Cells, Error> {
        let settings = if input == Input::Stock { self.stock_list() } else { self.cut_list.clone() };
        read::cells(file, &settings, input).map_err(|error| error.within(input))
    }

    /// How to read the stock list.
    pub(super) fn stock_list(&self) -> read::Settings {
        let read::Settings { decimal, encoding, .. } = self.cut_list;
        let (columns, worksheet) = (self.stock_columns.clone(), self.stock_worksheet.clone());
        read::Settings { decimal, encoding, columns, worksheet, ..read::Settings::default() }
    }

    pub(super) fn sizes(&self) -> impl Iterator<Item = Size> {
        let single = [self.width, self.sheet_length, self.kerf, self.margin].into_iter().flatten();
        let pairs = self.sheets.iter().map(|sheet| sheet.0).chain(self.min_offcut).flatten();
        single.chain(pairs).chain(self.keep_out.iter().map(|zone| zone.0).chain(self.trim).flatten())
    }
}

fn choice<T: Copy>(text: &str, choices: &[(&str, T)]) -> Result<T, String> {
    let chosen = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(text.trim()));
    let names = || choices.iter().map(|choice| choice.0).collect::<Vec<_>>().join(", ");
    chosen.map(|choice| choice.1).ok_or_else(|| format!("{} is none of {}", quote(text), names()))
}

fn size(text: &str) -> Result<Size, String> {
    Size::parse(text).map_err(|fault| format!("{} {fault}", quote(text)))
}

fn fields(text: &str) -> Vec<&str> {
    text.split(if text.contains(';') { ';' } else { ',' }).map(str::trim).collect()
}

fn factors(text: &str) -> Vec<&str> {
    text.split(['x', 'X', '×', '*']).map(str::trim).collect()
}

fn sizes<const N: usize>(texts: &[&str], shape: &str) -> Result<[Size; N], String> {
    let misshapen = || format!("write {shape}");
    if texts.len() != N {
        return Err(misshapen());
    }
    texts.iter().map(|text| size(text)).collect::<Result<Vec<_>, _>>()?.try_into().map_err(|_| misshapen())
}

/// `N` sizes, and perhaps a whole number after them.
fn sizes_and_number<const N: usize>(texts: &[&str], shape: &str) -> Result<([Size; N], Option<u32>), String> {
    match texts.split_last() {
        Some((last, first)) if first.len() == N => {
            let number = last.parse().map_err(|_| format!("{} is not a whole number; write {shape}", quote(last)))?;
            Ok((sizes(first, shape)?, Some(number)))
        }
        _ => Ok((sizes(texts, shape)?, None)),
    }
}
