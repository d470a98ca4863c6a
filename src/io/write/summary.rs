//! The figures of a plan, to be read at a glance.

use std::io::{self, Write};

use crate::io::model::text::count;
use crate::io::model::{Decimal, Plan};
use crate::io::prelude::*;

pub fn write(plan: &Plan, out: &mut dyn Write) -> io::Result<()> {
    figures(plan).iter().try_for_each(|(name, value)| writeln!(out, "{name:<12} {value}"))
}

/// Names and values, in the order of their weight.
pub fn figures(plan: &Plan) -> Vec<(&'static str, String)> {
    let job = &plan.job;
    let mut figures = Vec::new();
    if let Some(sheet) = job.sheet_length {
        let last = job.size(plan.length - sheet * (plan.sheets - 1));
        let which = if plan.sheets > 1 { "the last" } else { "it" };
        figures.push(("Sheets", format!("{} of {}, using {last} of {which}", plan.sheets, job.area(sheet, job.width))));
        let offcut = (plan.offcut_length > Decimal::ZERO).then(|| job.area(plan.offcut_length, job.width));
        figures.push(("Offcut", offcut.unwrap_or_else(|| "none".into())));
    } else {
        figures.push(("Length", format!("{}, on stock {} wide", job.size(plan.length), job.size(job.width))));
    }
    let basis = if plan.offcut_length > Decimal::ZERO { ", not counting the offcut" } else { "" };
    figures.push(("Utilisation", format!("{:.1} %{basis}", 100.0 * plan.utilization)));
    figures.push(("Lower bound", bound(plan)));
    figures.push(("Parts", parts(plan)));
    if job.guillotine {
        let stages = count(plan.cuts.iter().map(|cut| cut.stage).max().unwrap_or(0) as usize, "stage");
        figures.push(("Cuts", format!("{} in {stages}, {} long together", plan.cuts.len(), job.size(plan.cut_length))));
    }
    let mut rules = vec![format!("kerf {}", job.size(job.kerf)), format!("margin {}", job.size(job.margin))];
    rules.extend((!job.keep_out.is_empty()).then(|| count(job.keep_out.len(), "keep-out zone")));
    rules.extend(job.parts.iter().all(|part| !part.rotate).then(|| "no rotation".into()));
    figures.push(("Rules", rules.join(", ")));
    figures.push(("Repeat with", format!("--seed {} --work {} --threads {}", plan.seed, plan.work, plan.threads)));
    figures
}

fn parts(plan: &Plan) -> String {
    let turned = plan.placements.iter().filter(|placement| placement.rotated).count();
    let rows = count(plan.job.parts.iter().filter(|part| part.quantity > 0).count(), "row");
    let turned = if turned > 0 { format!(", {turned} turned") } else { String::new() };
    let material = if plan.job.material.is_empty() { String::new() } else { format!(" of {}", plan.job.material) };
    format!("{} from {rows}{material}{turned}", plan.placements.len())
}

fn bound(plan: &Plan) -> String {
    let job = &plan.job;
    if plan.optimal {
        return "met: no layout is shorter".into();
    }
    // Rounded up, so that "at most" is true.
    let saving = (10_000.0 * (plan.length - plan.lower_bound).to_f64() / plan.length.to_f64()).ceil() / 100.0;
    let fewest = job.sheet_length.is_some_and(|sheet| plan.lower_bound > sheet * (plan.sheets - 1));
    let sheets = if fewest && plan.sheets > 1 { "; fewest sheets" } else { "" };
    let of = if job.sheet_length.is_some() { format!(" of the {} used", job.size(plan.length)) } else { String::new() };
    format!("{}{of}: at most {saving:.2} % could be saved{sheets}", job.size(plan.lower_bound))
}
