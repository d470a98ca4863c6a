//! Fitness, added up part by part so that a long layout can be scored over several steps.

use super::settings::Fitness;
use crate::problem::{Placed, Problem};

/// What one part of a complete layout adds to its fitness, and the work to charge.
pub(crate) fn share(
    fitness: Fitness,
    problem: &Problem<'_>,
    layout: &[Placed],
    index: usize,
    (length, bound): (u32, u32),
) -> (f64, u64) {
    let rect = problem.rect(&layout[index]);
    let (width, strip) = (f64::from(rect.y1 - rect.y0), f64::from(problem.width));
    match fitness {
        Fitness::Sparseness => {
            let neighbours = layout.iter().map(|placed| problem.rect(placed)).filter(|other| other.x1 == rect.x0);
            let touching: u32 =
                neighbours.map(|other| other.y1.min(rect.y1).saturating_sub(other.y0.max(rect.y0))).sum();
            let sparseness = if rect.x0 == 0 { 0.0 } else { 1.0 - f64::from(touching) / width };
            (10.0 * rect.area() as f64 / (strip * f64::from(length)) - sparseness, 1 + layout.len() as u64 / 16)
        }
        Fitness::Overhang => (-f64::from(rect.x1.saturating_sub(rect.x0.max(bound))) * width / strip, 1),
    }
}
