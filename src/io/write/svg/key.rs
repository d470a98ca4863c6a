//! The key to the marks that a drawing uses.

use std::io;

use super::band;
use super::canvas::{Canvas, Rect, text_width};
use crate::io::model::{Outcome, Trim};
use crate::io::prelude::*;

const TURNED: &str = "turned by 90°";

/// Draws it in one line from this point, and returns where that ends.
pub fn draw(canvas: &mut Canvas<'_>, outcomes: &[Outcome], (mut x, y): (f64, f64)) -> io::Result<f64> {
    let jobs = || outcomes.iter().map(|outcome| &outcome.job);
    let patterns = || outcomes.iter().flat_map(|outcome| &outcome.patterns);
    let (blank, cut) = (r##"fill="#fff" stroke="#333""##, format!(r##"rx="4" fill="#fff" {}"##, band::CUT));
    let marks = [
        (true, band::WASTE, "waste"),
        (jobs().any(|job| job.edges() != Trim::default()), band::MARGIN, "margin"),
        (jobs().any(|job| !job.keep_out.is_empty()), band::KEEP_OUT, "keep-out zone"),
        (patterns().any(|pattern| !pattern.offcuts.is_empty()), band::OFFCUT, "offcut"),
        (patterns().flat_map(|pattern| &pattern.placements).any(|placed| placed.rotated), blank, TURNED),
        (patterns().any(|pattern| !pattern.cuts.is_empty()), &cut, "a cut's step"),
    ];
    for (_, style, name) in marks.into_iter().filter(|mark| mark.0) {
        let swatch = Rect::around((x + 11.0, y), 22.0, 16.0);
        canvas.rect(swatch, style, "")?;
        if name == TURNED {
            canvas.turn_mark(swatch)?;
        }
        canvas.text((x + 28.0, y), 12.0, "", name)?;
        x += 44.0 + 12.0 * text_width(name);
    }
    Ok(x)
}
