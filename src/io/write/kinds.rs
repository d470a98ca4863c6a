//! Kinds of part, as drawings and lists name them.

use std::collections::HashMap;

use crate::io::model::{Job, Outcome};
use crate::io::prelude::*;

/// All rows with one label and one size.
pub struct Kind {
    /// "#1", for where the label does not fit.
    pub number: String,
    pub label: String,
    pub sides: String,
    pub copies: u32,
    pub fill: String,
}

pub struct Kinds {
    pub all: Vec<Kind>,
    /// The kind of each of the job's parts that has copies.
    of_part: Vec<usize>,
}

impl Kinds {
    /// Of each material. The numbers run on, so that one written on a part means one thing in the whole order.
    pub fn of_each(outcomes: &[Outcome]) -> Vec<Self> {
        let each = outcomes.iter().scan(1, |first, outcome| {
            let kinds = Self::new(&outcome.job, *first);
            *first += kinds.all.len();
            Some(kinds)
        });
        each.collect()
    }

    fn new(job: &Job, first: usize) -> Self {
        let (mut all, mut known, mut of_part) = (Vec::<Kind>::new(), HashMap::new(), vec![0; job.parts.len()]);
        for (part, index) in job.parts.iter().zip(&mut of_part).filter(|(part, _)| part.quantity > 0) {
            *index = *known.entry((&part.label, part.length, part.width)).or_insert_with(|| {
                let (number, fill) = (format!("#{}", first + all.len()), colour(all.len()));
                let sides = job.sides(part.length, part.width);
                all.push(Kind { number, label: part.label.to_string(), sides, copies: 0, fill });
                all.len() - 1
            });
            all[*index].copies += part.quantity;
        }
        Self { all, of_part }
    }

    pub fn index(&self, part: u32) -> usize {
        self.of_part[part as usize]
    }

    pub fn of(&self, part: u32) -> &Kind {
        &self.all[self.index(part)]
    }
}

/// Light enough for black text. The golden angle keeps the hues of near numbers apart.
fn colour(index: usize) -> String {
    let hue = (205.0 + 137.508 * index as f64).to_radians();
    let (middle, swing) = [(208.0, 42.0), (222.0, 31.0), (192.0, 50.0)][index / 5 % 3];
    let channel = |turn: f64| (middle + swing * (hue - turn.to_radians()).cos()) as u8;
    format!("#{:02x}{:02x}{:02x}", channel(0.0), channel(120.0), channel(240.0))
}

impl Kind {
    /// "#1 Side".
    pub fn name(&self) -> String {
        format!("{} {}", self.number, self.label).trim().into()
    }

    /// "#1 Side 720 × 560".
    pub fn title(&self) -> String {
        format!("{} {}", self.name(), self.sides)
    }

    /// Words for an area that is not a whole part. Where only one line fits, it is the second.
    pub fn caption(first: String, second: String) -> Self {
        Self { number: String::new(), label: first, sides: second, copies: 0, fill: String::new() }
    }
}
