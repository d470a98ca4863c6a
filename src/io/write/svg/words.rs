//! The words written on a part.

use std::io;

use super::canvas::{Canvas, Rect, fit, text_width};
use crate::io::prelude::*;
use crate::io::write::kinds::Kind;

/// Font sizes on parts, in pixels.
const LARGEST: f64 = 16.0;
const SMALLEST: f64 = 7.0;

impl Kind {
    /// Writes the fullest wording that fits the box, and returns the area that it covers.
    pub fn inscribe(&self, canvas: &mut Canvas<'_>, rect: Rect) -> io::Result<Option<Rect>> {
        let Self { number, label, sides, .. } = self;
        let room = (rect.width.max(rect.height) - 6.0) / SMALLEST;
        if rect.width.min(rect.height) < SMALLEST {
            return Ok(None);
        }
        let named = !label.is_empty();
        let (both, short) = (format!("{}  {sides}", self.name()), fit(&format!("{number} {label}"), room));
        let name = self.name();
        let wordings: [(bool, &[&str]); 7] = [
            (true, &[&name, sides]),
            (true, &[&both]),
            (named && !number.is_empty(), &[&short, sides]),
            (named && !number.is_empty(), &[&name]),
            (number.is_empty(), &[sides]),
            (!number.is_empty(), &[number]),
            (!number.is_empty(), &[number.trim_start_matches('#')]),
        ];
        for (_, lines) in wordings.into_iter().filter(|&(offered, _)| offered) {
            let (long, tall) =
                (lines.iter().map(|line| text_width(line)).fold(0.0, f64::max), 1.2 * lines.len() as f64);
            let size = |along: f64, across: f64| {
                // Words keep clear of the edges and of the turn mark, unless that makes them too small.
                let most = ((along - 4.0) / long).min((across - 1.0) / tall);
                (0.8 * most).clamp(SMALLEST, LARGEST).min(most)
            };
            let (level, upright) = (size(rect.width, rect.height), size(rect.height, rect.width));
            // Level text is easier to read, so it may be somewhat smaller.
            let turn = upright > level && (level < SMALLEST || level < 0.7 * upright);
            let size = if turn { upright } else { level };
            if size < SMALLEST {
                continue;
            }
            let (x, y) = rect.centre();
            let turned = if turn { format!(r#" transform="rotate(-90 {x:.1} {y:.1})""#) } else { String::new() };
            for (index, line) in lines.iter().enumerate() {
                let offset = size * (1.2 * (index as f64 + 0.5) - tall / 2.0);
                canvas.text((x, y + offset), size, &format!(r#"text-anchor="middle"{turned}"#), line)?;
            }
            let (width, height) = if turn { (tall, long) } else { (long, tall) };
            return Ok(Some(Rect::around((x, y), width * size, height * size)));
        }
        Ok(None)
    }
}
