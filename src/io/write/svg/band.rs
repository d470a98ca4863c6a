//! One stretch of stock, drawn across the page: a sheet, or a part of a long roll.

use std::collections::HashMap;
use std::io;

use super::canvas::{Canvas, Rect, text_width};
use crate::io::model::{Area, Cut, Decimal, Direction, Job, Pattern, Placement};
use crate::io::prelude::*;
use crate::io::write::kinds::Kind;

pub const WASTE: &str = r#"fill="url(#waste)""#;
pub const MARGIN: &str = r##"fill="#b9b9b9""##;
pub const KEEP_OUT: &str = r##"fill="url(#keep-out)" stroke="#7a1fa2""##;
pub const OFFCUT: &str = r##"fill="#fff" stroke="#2e7d32" stroke-dasharray="6 3""##;
pub const CUT: &str = r##"stroke="#d01818""##;
/// The room for the ruler below a band, in pixels.
pub const RULER: f64 = 30.0;

pub struct Band<'a> {
    job: &'a Job,
    pattern: &'a Pattern,
    /// The stretch of x that it shows.
    from: f64,
    to: f64,
    /// Pixels per unit.
    scale: f64,
    /// Where its top left corner lies on the page.
    corner: (f64, f64),
    /// Those that reach into it; the cuts with their steps.
    pub placements: Vec<(&'a Placement, &'a Kind)>,
    pub cuts: Vec<(u32, &'a Cut)>,
}

impl<'a> Band<'a> {
    pub fn new(job: &'a Job, pattern: &'a Pattern, from: f64, to: f64, scale: f64) -> Self {
        Self { job, pattern, from, to, scale, corner: (0.0, 0.0), placements: Vec::new(), cuts: Vec::new() }
    }

    /// y runs up the page, as in the DXF.
    fn point(&self, x: f64, y: f64) -> (f64, f64) {
        (
            self.corner.0 + (x - self.from) * self.scale,
            self.corner.1 + (self.pattern.area.width.to_f64() - y) * self.scale,
        )
    }

    /// What the band shows of an area of the stock.
    fn clip(&self, area: Area) -> Option<Rect> {
        let [x, y, length, width] = [area.x, area.y, area.length, area.width].map(Decimal::to_f64);
        let (x0, x1, y1) =
            (x.max(self.from), (x + length).min(self.to), (y + width).min(self.pattern.area.width.to_f64()));
        let (left, top) = self.point(x0, y1);
        (x0 < x1 && y < y1).then_some(Rect {
            x: left,
            y: top,
            width: (x1 - x0) * self.scale,
            height: (y1 - y) * self.scale,
        })
    }

    pub fn draw_at(mut self, canvas: &mut Canvas<'_>, corner: (f64, f64)) -> io::Result<()> {
        self.corner = corner;
        let Some(whole) = self.clip(self.pattern.area) else { return Ok(()) };
        let mut taken = Taken::default();
        self.stock(canvas, whole, &mut taken)?;
        for &(placed, kind) in &self.placements {
            let Some(rect) = self.clip(placed.area) else { continue };
            let tip = format!(
                "{}{} at x {}, y {}",
                kind.title(),
                if placed.rotated { ", turned," } else { "" },
                placed.area.x,
                placed.area.y
            );
            let edge = (rect.width.min(rect.height) / 8.0).min(0.7);
            canvas.rect(
                rect,
                &format!(r##"class="part" fill="{}" stroke="#333" stroke-width="{edge:.2}""##, kind.fill),
                &tip,
            )?;
            if placed.rotated {
                canvas.turn_mark(rect)?;
            }
            // A part that runs on into the next band is named once, on its larger piece, so that it counts once.
            let larger = 2.0 * rect.width > (placed.area.length.to_f64() * self.scale).min(whole.width) - 0.01;
            let rest = (!larger).then(|| Kind::caption(kind.sides.clone(), format!("rest of {}", kind.number)));
            if let Some(words) = rest.as_ref().unwrap_or(kind).inscribe(canvas, rect)?
                && !self.cuts.is_empty()
            {
                taken.add(words);
            }
        }
        self.outline(canvas, whole)?;
        self.cuts(canvas, &mut taken)?;
        self.ruler(canvas)
    }

    fn stock(&self, canvas: &mut Canvas<'_>, whole: Rect, taken: &mut Taken) -> io::Result<()> {
        let (job, sheet, edges, zero) = (self.job, self.pattern.area, self.job.edges(), Decimal::ZERO);
        canvas.rect(whole, WASTE, "")?;
        let ends = [(zero, edges.start), (sheet.length - edges.end, sheet.length)];
        let sides = [(zero, edges.low), (sheet.width - edges.high, sheet.width)];
        let margins =
            [ends.map(|x| sheet.slice(Direction::Across, x)), sides.map(|y| sheet.slice(Direction::Along, y))];
        for rect in margins.into_iter().flatten().filter_map(|area| self.clip(area)) {
            canvas.rect(rect, MARGIN, "")?;
        }
        for &offcut in &self.pattern.offcuts {
            let Some(rect) = self.clip(offcut) else { continue };
            let caption = Kind::caption("Offcut".into(), job.sides(offcut.length, offcut.width));
            canvas.rect(rect, &format!(r#"class="offcut" {OFFCUT}"#), &caption.title())?;
            caption.inscribe(canvas, rect)?.into_iter().for_each(|words| taken.add(words));
        }
        let mut zones = job.zones(self.pattern.first_sheet, self.pattern.stock).filter_map(|zone| self.clip(zone));
        zones.try_for_each(|rect| canvas.rect(rect, KEEP_OUT, "Keep-out zone"))
    }

    /// An end where the stock goes on in another band is dashed, so that nobody takes it for a cut.
    fn outline(&self, canvas: &mut Canvas<'_>, Rect { x, y, width, height }: Rect) -> io::Result<()> {
        let solid = r##"stroke="#000" stroke-width="1.2""##;
        for y in [y, y + height] {
            canvas.line((x, y), (x + width, y), solid)?;
        }
        for (x, goes_on) in [(x, self.from > 0.0), (x + width, self.to < self.pattern.area.length.to_f64())] {
            if goes_on {
                canvas.line((x, y + 0.6), (x, y + height - 0.6), r##"stroke="#fff" stroke-width="2""##)?;
            }
            canvas.line(
                (x, y),
                (x, y + height),
                if goes_on { r##"stroke="#555" stroke-dasharray="3 5""## } else { solid },
            )?;
        }
        Ok(())
    }

    fn cuts(&self, canvas: &mut Canvas<'_>, taken: &mut Taken) -> io::Result<()> {
        let kerf = self.job.kerf;
        let ends = |cut: &Cut| {
            cut.centre_line(kerf).map(|(x, y)| self.point(x.to_f64().clamp(self.from, self.to), y.to_f64()))
        };
        for &(_, cut) in &self.cuts {
            let ([start, end], least) = (ends(cut), if cut.stage <= 1 { 1.8 } else { 0.9 });
            // A number where two cuts meet could be either's.
            for end in [start, end] {
                taken.add(Rect::around(end, 2.0, 2.0));
            }
            canvas.line(
                start,
                end,
                &format!(r#"class="cut" {CUT} stroke-width="{:.2}""#, (kerf.to_f64() * self.scale).max(least)),
            )?;
        }
        // Short cuts have the fewest places for their number, so they choose first.
        let mut cuts = self.cuts.clone();
        cuts.sort_by_key(|(_, cut)| cut.end - cut.start);
        for (number, cut) in cuts {
            let ([(x0, y0), (x1, y1)], text) = (ends(cut), number.to_string());
            let spots = [0.5, 0.3, 0.7, 0.15, 0.85, 0.4, 0.6, 0.22, 0.78, 0.07, 0.93, 0.0, 1.0].map(|share| {
                Rect::around((x0 + share * (x1 - x0), y0 + share * (y1 - y0)), 11.0 * text_width(&text) + 5.0, 14.0)
            });
            let spot = spots.into_iter().min_by_key(|spot| taken.overlaps(spot)).unwrap_or(spots[0]);
            taken.add(spot);
            canvas.rect(spot, &format!(r##"rx="4" fill="#fff" {CUT} stroke-width="0.7""##), "")?;
            canvas.text(spot.centre(), 11.0, r##"text-anchor="middle" fill="#b01010""##, &text)?;
        }
        Ok(())
    }

    fn ruler(&self, canvas: &mut Canvas<'_>) -> io::Result<()> {
        let steps = (0..27).flat_map(|power| [1, 2, 5].map(|factor| Decimal::step(9) * 10i128.pow(power) * factor));
        let Some(step) = steps.into_iter().find(|step| step.to_f64() * self.scale >= 70.0) else { return Ok(()) };
        for tick in (self.from / step.to_f64()).ceil() as u64..=(self.to / step.to_f64() + 1e-9) as u64 {
            let (x, y) = self.point((step * tick).to_f64(), 0.0);
            canvas.line((x, y), (x, y + 5.0), r##"stroke="#555""##)?;
            canvas.text((x, y + 13.0), 10.0, r##"text-anchor="middle" fill="#555""##, &(step * tick).to_string())?;
        }
        Ok(())
    }
}

/// The areas that hold words, filed under the squares of a grid that they touch.
#[derive(Default)]
struct Taken(HashMap<(i32, i32), Vec<Rect>>);

impl Taken {
    const SQUARE: f64 = 40.0;
    /// A square with this many is illegible anyway, and the bound keeps the time linear.
    const CROWD: usize = 16;

    fn squares(rect: &Rect) -> impl Iterator<Item = (i32, i32)> + use<> {
        let span = |start: f64, size: f64| (start / Self::SQUARE) as i32..=((start + size) / Self::SQUARE) as i32;
        let rows = span(rect.y, rect.height);
        span(rect.x, rect.width).flat_map(move |column| rows.clone().map(move |row| (column, row)))
    }

    fn add(&mut self, rect: Rect) {
        for square in Self::squares(&rect) {
            let rects = self.0.entry(square).or_default();
            rects.extend((rects.len() < Self::CROWD).then_some(rect));
        }
    }

    fn overlaps(&self, rect: &Rect) -> usize {
        Self::squares(rect)
            .filter_map(|square| self.0.get(&square))
            .flatten()
            .filter(|other| other.overlaps(rect))
            .count()
    }
}
