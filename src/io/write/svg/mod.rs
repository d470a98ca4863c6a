//! The drawing: the figures, a key, each sheet with its list of cuts, and the list of parts, down one page.

mod band;
mod canvas;
mod kinds;

use std::io::{self, Write};

use super::summary::figures;
use crate::io::model::{Cut, Decimal, Direction, Plan, Sheet};
use crate::io::prelude::*;
use band::Band;
use canvas::{Canvas, Rect, escape, fit, text_width};
use kinds::Kind;

// Sizes are in pixels.
const BORDER: f64 = 36.0;
/// The width that a layout fills where its parts allow, and the height that a sheet then stays within.
const WIDTH: f64 = 1100.0;
const HEIGHT: f64 = 820.0;
/// The scale grows until most parts are this thick, which holds a line of text, or the stock is `TALLEST`.
const LEGIBLE: f64 = 15.0;
const TALLEST: f64 = 1500.0;
/// The most bands for one roll.
const MAX_BANDS: f64 = 400.0;
/// The height of a line in a list.
const LINE: f64 = 17.0;
/// A list longer than this is of no use on paper, and is left to the CSV.
const MAX_LISTED: usize = 1_200;

const PATTERNS: &str = r##"<defs>
<pattern id="waste" width="7" height="7" patternUnits="userSpaceOnUse"><path d="M0 0h7v7H0z" fill="#f4f4f4"/><path d="M-1 8L8 -1" stroke="#c4c4c4" stroke-width="0.8"/></pattern>
<pattern id="keep-out" width="7" height="7" patternUnits="userSpaceOnUse"><path d="M0 0h7v7H0z" fill="#f6eafb"/><path d="M0 7L7 0M0 0L7 7" stroke="#7a1fa2" stroke-width="0.9"/></pattern>
</defs>"##;

struct Page<'a> {
    plan: &'a Plan,
    sheets: Vec<Sheet<'a>>,
    kinds: Vec<Kind>,
    kind_of_part: Vec<usize>,
    /// Pixels per unit, the same for all sheets.
    scale: f64,
    /// How many bands a sheet or the roll is drawn in.
    bands: usize,
    /// Without the borders.
    width: f64,
}

pub fn write(plan: &Plan, out: &mut dyn Write) -> io::Result<()> {
    let page = Page::new(plan);
    // The height comes first in the file, so the page is laid out once to nowhere.
    let height = (page.draw(&mut Canvas(&mut io::sink()), false)? + BORDER).ceil();
    let width = (page.width + 2.0 * BORDER).ceil();
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" "#)?;
    writeln!(out, r#"viewBox="0 0 {width} {height}" font-family="Arial, Helvetica, sans-serif">"#)?;
    writeln!(out, "<title>{}</title>\n{PATTERNS}", escape(&page.title()))?;
    writeln!(out, r##"<path d="M0 0H{width}V{height}H0z" fill="#fff"/>"##)?;
    page.draw(&mut Canvas(out), true)?;
    writeln!(out, "</svg>")
}

impl<'a> Page<'a> {
    fn new(plan: &'a Plan) -> Self {
        let (length, width) = (plan.job.sheet_length.unwrap_or(plan.length).to_f64(), plan.width.to_f64());
        let mut thicknesses: Vec<_> = plan.placements.iter().map(|placed| placed.length.min(placed.width)).collect();
        let fifth = thicknesses.len() / 5;
        let thin = thicknesses.select_nth_unstable(fifth).1.to_f64();
        // A long roll is not shrunk to a ribbon just because its parts are large.
        let legible = (LEGIBLE / thin).max((170.0 / width).min(60.0 / thin)).min(TALLEST / width);
        let scale = legible.min(MAX_BANDS * WIDTH / length).max((WIDTH / length).min(HEIGHT / width));
        // A band is at least as long as a sheet of ordinary shape, and otherwise fills the page.
        let longest = (1.3 * WIDTH).max(if plan.job.sheet_length.is_some() { 3.0 } else { 1.5 } * width * scale);
        let bands = (length * scale / longest).ceil().max(1.0);
        let scale = if bands > 1.0 { scale.max(WIDTH * bands / length) } else { scale };
        let (kinds, kind_of_part) = kinds::kinds(&plan.job);
        let width = WIDTH.max(length * scale / bands);
        Self { plan, sheets: plan.by_sheet(), kinds, kind_of_part, scale, bands: bands as usize, width }
    }

    fn title(&self) -> String {
        let material = &self.plan.job.material;
        format!("Cutting plan{}{material}", if material.is_empty() { "" } else { ": " })
    }

    /// Returns where the drawing ends. The bands, which take the time, are left blank unless `bands` is set.
    fn draw(&self, canvas: &mut Canvas<'_>, bands: bool) -> io::Result<f64> {
        let mut y = self.head(canvas)?;
        for sheet in &self.sheets {
            if self.plan.job.sheet_length.is_some() {
                y = heading(canvas, y, &self.plan.sheet_name(sheet.index))?;
            }
            if bands {
                self.sheet(canvas, sheet, y)?;
            }
            y += self.bands as f64 * self.pitch();
            let cuts = sheet.cuts.iter().enumerate().map(|(index, cut)| (None, self.cut(index + 1, cut)));
            y = self.list(canvas, y, cuts)?;
        }
        y = heading(canvas, y, "Parts")?;
        let parts = self.kinds.iter().map(|kind| {
            let label = if kind.label.is_empty() { String::new() } else { format!("{}, ", fit(&kind.label, 22.0)) };
            (Some(kind.fill.as_str()), format!("{}: {label}{}, qty {}", kind.number, kind.sides, kind.copies))
        });
        self.list(canvas, y, parts)
    }

    /// From the top of one band to the top of the next.
    fn pitch(&self) -> f64 {
        self.plan.width.to_f64() * self.scale + band::RULER
    }

    fn head(&self, canvas: &mut Canvas<'_>) -> io::Result<f64> {
        canvas.text((BORDER, BORDER), 22.0, r#"font-weight="bold""#, &fit(&self.title(), WIDTH / 26.0))?;
        let figures = figures(self.plan);
        let (top, rows) = (BORDER + 32.0, figures.len().div_ceil(2));
        for (index, (name, value)) in figures.iter().enumerate() {
            let (x, y) = (BORDER + (index / rows) as f64 * 0.6 * WIDTH, top + (index % rows) as f64 * LINE);
            let room = if index < rows { 0.6 } else { 0.4 } * WIDTH - 96.0;
            canvas.text((x, y), 12.0, r##"fill="#555""##, name)?;
            canvas.text((x + 90.0, y), 12.0, "", &fit(value, room / 12.0))?;
        }
        let y = top + rows as f64 * LINE + 12.0;
        self.key(canvas, y)?;
        Ok(y + 22.0)
    }

    /// Explains the marks that this drawing uses.
    fn key(&self, canvas: &mut Canvas<'_>, y: f64) -> io::Result<()> {
        const TURNED: &str = "turned by 90°";
        let (plan, job, blank) = (self.plan, &self.plan.job, r##"fill="#fff" stroke="#333""##);
        let cut = format!(r##"rx="4" fill="#fff" {}"##, band::CUT);
        let marks = [
            (true, band::WASTE, "waste"),
            (job.margin > Decimal::ZERO, band::MARGIN, "margin"),
            (!job.keep_out.is_empty(), band::KEEP_OUT, "keep-out zone"),
            (plan.offcut_length > Decimal::ZERO, band::OFFCUT, "offcut"),
            (plan.placements.iter().any(|placed| placed.rotated), blank, TURNED),
            (!plan.cuts.is_empty(), &cut, "cuts in order"),
        ];
        let mut x = BORDER;
        for (_, style, name) in marks.into_iter().filter(|mark| mark.0) {
            let swatch = Rect::around((x + 11.0, y), 22.0, 16.0);
            canvas.rect(swatch, style, "")?;
            if name == TURNED {
                canvas.turn_mark(swatch)?;
            }
            canvas.text((x + 28.0, y), 12.0, "", name)?;
            x += 44.0 + 12.0 * text_width(name);
        }
        let unit = job.unit.map(|unit| format!(" ({unit})")).unwrap_or_default();
        let more = if self.bands > 1 { "; dashed ends go on below" } else { "" };
        canvas.text(
            (x, y),
            12.0,
            r##"fill="#555""##,
            &format!("length × width{unit}; x → and y ↑ from bottom left{more}"),
        )
    }

    fn sheet(&self, canvas: &mut Canvas<'_>, sheet: &Sheet<'_>, top: f64) -> io::Result<()> {
        let (length, last) = (sheet.length.to_f64(), self.bands - 1);
        let stretch = length / self.bands as f64;
        let band_of = |x: Decimal| ((x.to_f64() / stretch) as usize).min(last);
        let mut contents = vec![(Vec::new(), Vec::new()); self.bands];
        for &placed in &sheet.placements {
            let kind = &self.kinds[self.kind_of_part[placed.part as usize]];
            (band_of(placed.x)..=band_of(placed.x + placed.length))
                .for_each(|band| contents[band].0.push((placed, kind)));
        }
        for (index, cut) in sheet.cuts.iter().enumerate() {
            let [(start, _), (end, _)] = cut.centre_line(self.plan.job.kerf);
            let end = start.max(end - Decimal::step(9));
            (band_of(start)..=band_of(end)).for_each(|band| contents[band].1.push((index + 1, cut)));
        }
        for (index, (placements, cuts)) in contents.iter().enumerate() {
            let (from, to) =
                (index as f64 * stretch, if index == last { length } else { (index + 1) as f64 * stretch });
            let corner = (BORDER, top + index as f64 * self.pitch());
            Band { plan: self.plan, sheet, from, to, scale: self.scale, corner }.draw(canvas, placements, cuts)?;
        }
        Ok(())
    }

    /// What the blade removes, and how far it runs.
    fn cut(&self, number: usize, cut: &Cut) -> String {
        let job = &self.plan.job;
        let (fixed, running) = if cut.direction == Direction::Across { ('x', 'y') } else { ('y', 'x') };
        let [position, beyond, start, end] =
            [cut.position, cut.position + job.kerf, cut.start, cut.end].map(|size| job.number(size));
        let blade = if job.kerf > Decimal::ZERO { format!("{position} to {beyond}") } else { position };
        format!("{number}. {} at {fixed} {blade}; {running} {start} to {end}; stage {}", cut.direction, cut.stage)
    }

    /// Entries with an optional colour, down as many columns as fit. Returns where the list ends.
    fn list<'e>(
        &self,
        canvas: &mut Canvas<'_>,
        top: f64,
        entries: impl ExactSizeIterator<Item = (Option<&'e str>, String)>,
    ) -> io::Result<f64> {
        let more = entries.len().saturating_sub(MAX_LISTED);
        let mut entries: Vec<_> = entries.take(MAX_LISTED).collect();
        entries.extend((more > 0).then(|| (None, format!("and {more} more: see the CSV"))));
        let width =
            |(fill, text): &(Option<&str>, String)| 11.0 * text_width(text) + if fill.is_some() { 30.0 } else { 10.0 };
        let columns = (self.width / entries.iter().map(width).fold(100.0, f64::max)).floor().max(1.0);
        let rows = entries.len().div_ceil(columns as usize);
        for (index, (fill, text)) in entries.iter().enumerate() {
            let mut x = BORDER + (index / rows) as f64 * self.width / columns;
            let y = top + (index % rows) as f64 * LINE + 6.0;
            if let Some(fill) = fill {
                let style = format!(r##"fill="{fill}" stroke="#333" stroke-width="0.7""##);
                canvas.rect(Rect::around((x + 7.0, y), 14.0, 12.0), &style, "")?;
                x += 20.0;
            }
            canvas.text((x, y), 11.0, "", text)?;
        }
        Ok(top + rows as f64 * LINE)
    }
}

fn heading(canvas: &mut Canvas<'_>, top: f64, text: &str) -> io::Result<f64> {
    canvas.text((BORDER, top + 18.0), 16.0, r#"font-weight="bold""#, text)?;
    Ok(top + 36.0)
}
