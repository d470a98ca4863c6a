//! Whether a saved result is what it says it is.

use std::fmt::Display;

use crate::io::explain::Explainer;
use crate::io::grid::Grid;
use crate::io::model::text::quote;
use crate::io::model::{Cut, Decimal, Plan, Result};
use crate::io::prelude::*;
use crate::io::replay::replay;

/// Lets through a utilisation that another program has rounded to three places.
const UTILIZATION_TOLERANCE: f64 = 0.000_51;

pub fn verify(plan: &Plan) -> Result<()> {
    let job = &plan.job;
    if job.sizes().any(|size| size < Decimal::ZERO) {
        return Err("the job has a negative size".into());
    }
    let placed = plan.placements.iter().flat_map(|placed| [placed.x, placed.y, placed.length, placed.width]);
    let grid = Grid::new(job, placed);
    let place = |part| format!("index {part}");
    let explainer = Explainer { job, step: grid.step, place: &place, placements: &plan.placements };
    let explain = |error| explainer.explain(error);
    let mut workspace = vec![0; crate::check_workspace_size(&grid.job()).map_err(explain)?];
    let placements = plan.placements.iter().map(|placement| grid.to_library(placement));
    let usage = crate::check(&grid.job(), placements, &mut workspace).map_err(explain)?;
    drop(workspace);

    for (index, placement) in plan.placements.iter().enumerate() {
        let label = &job.parts[placement.part as usize].label;
        if placement.label != *label {
            return Err(format!(
                "placement {index} is labelled {}, but its part is {}",
                quote(&placement.label),
                quote(label)
            ));
        }
    }
    agree("width", plan.width, job.width)?;
    agree("length", plan.length, grid.step * usage.length)?;
    agree("sheets", plan.sheets, usage.sheets)?;
    agree("offcut_length", plan.offcut_length, grid.step * usage.offcut_length)?;
    if (plan.utilization - usage.utilization).abs() > UTILIZATION_TOLERANCE {
        agree("utilization", plan.utilization, usage.utilization)?;
    }
    if !(Decimal::ZERO..=plan.length).contains(&plan.lower_bound) {
        return Err(format!(
            "\"lower_bound\" is {}, which is not from 0 to the length, {}",
            plan.lower_bound, plan.length
        ));
    }
    agree("optimal", plan.optimal, plan.lower_bound == plan.length)?;
    if job.guillotine {
        replay(plan)?;
    } else if !plan.cuts.is_empty() {
        return Err("there are cuts, but the job is not a guillotine job".into());
    }
    agree("cut_length", plan.cut_length, Cut::total_length(&plan.cuts))
}

fn agree<T: PartialEq + Display>(field: &str, stored: T, found: T) -> Result<()> {
    if stored == found { Ok(()) } else { Err(format!("\"{field}\" is {stored}, but the job and layout give {found}")) }
}
