//! Part types: their numbers and colours, and the words written on their copies.

use std::collections::HashMap;
use std::io;

use super::canvas::{Canvas, Rect, fit, text_width};
use crate::io::model::Job;
use crate::io::prelude::*;

/// Font sizes on parts, in pixels.
const LARGEST: f64 = 16.0;
const SMALLEST: f64 = 7.0;

/// All rows with one label and one size.
pub struct Kind {
    /// "#1", for where the label does not fit.
    pub number: String,
    pub label: String,
    pub sides: String,
    pub copies: u32,
    pub fill: String,
}

/// The types, and the type of each of the job's parts that has copies.
pub fn kinds(job: &Job) -> (Vec<Kind>, Vec<usize>) {
    let (mut kinds, mut known, mut of_part) = (Vec::<Kind>::new(), HashMap::new(), vec![0; job.parts.len()]);
    for (part, index) in job.parts.iter().zip(&mut of_part).filter(|(part, _)| part.quantity > 0) {
        *index = *known.entry((&part.label, part.length, part.width)).or_insert_with(|| {
            let (number, fill) = (format!("#{}", kinds.len() + 1), colour(kinds.len()));
            kinds.push(Kind { number, label: part.label.to_string(), sides: job.sides(part), copies: 0, fill });
            kinds.len() - 1
        });
        kinds[*index].copies += part.quantity;
    }
    (kinds, of_part)
}

/// Light enough for black text. The golden angle keeps the hues of near numbers apart.
fn colour(index: usize) -> String {
    let hue = (205.0 + 137.508 * index as f64).to_radians();
    let (middle, swing) = [(208.0, 42.0), (222.0, 31.0), (192.0, 50.0)][index / 5 % 3];
    let channel = |turn: f64| (middle + swing * (hue - turn.to_radians()).cos()) as u8;
    format!("#{:02x}{:02x}{:02x}", channel(0.0), channel(120.0), channel(240.0))
}

impl Kind {
    /// "#1 Side 720 × 560".
    pub fn title(&self) -> String {
        format!("{} {}", format!("{} {}", self.number, self.label).trim_end(), self.sides)
    }

    /// Words for an area that is not a whole part.
    pub fn caption(label: String, sides: String) -> Self {
        Self { number: String::new(), label, sides, copies: 0, fill: String::new() }
    }

    /// Writes the fullest wording that fits the box, and returns the area that it covers.
    pub fn inscribe(&self, canvas: &mut Canvas<'_>, rect: Rect) -> io::Result<Option<Rect>> {
        let Self { number, label, sides, .. } = self;
        let room = (rect.width.max(rect.height) - 6.0) / SMALLEST;
        if rect.width.min(rect.height) < SMALLEST {
            return Ok(None);
        }
        let named = !label.is_empty();
        let (both, short) = (format!("{label}  {sides}"), fit(&format!("{number} {label}"), room));
        let wordings: [(bool, &[&str]); 7] = [
            (named, &[label, sides]),
            (named, &[&both]),
            (named, &[&short, sides]),
            (named && text_width(label) <= room, &[label]),
            (!named, &[sides]),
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
