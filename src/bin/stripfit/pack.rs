//! `stripfit pack`: from a cut list to its outputs.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use clap::CommandFactory;
use clap::error::ErrorKind;
use indicatif::{ProgressBar, ProgressStyle};
use stripfit::{Algorithm, Budget, Layout, Options, pack_within};

use crate::args::{Command, PackArgs, SearchArgs};
use crate::explain::Explainer;
use crate::files::{self, Outputs};
use crate::grid::Grid;
use crate::input;
use crate::model::{Cut, FORMAT, Job, Plan, Result};
use crate::output::{Format, summary};

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

pub fn run(args: &PackArgs) -> Result<()> {
    let mut options = Options::default();
    options.seed = args.search.seed;
    options.algorithm =
        args.ga.algorithm().unwrap_or_else(|fault| Command::command().error(ErrorKind::ArgumentConflict, fault).exit());
    let outputs = Outputs::prepare(&args.output, &args.file)?;

    let mut notes = Vec::new();
    let plan = solve(args, &options, &mut notes);
    // How the list was read is part of the summary. Without one, it is a message.
    let plan = plan.inspect_err(|_| tell_all(&mut notes))?;
    if args.json {
        tell_all(&mut notes);
    }
    let printed = files::print(|out| {
        if args.json {
            return Format::Json.write(&plan, out);
        }
        notes.iter().try_for_each(|note| writeln!(out, "{note}"))?;
        out.write_all(if notes.is_empty() { b"" } else { b"\n" })?;
        summary::write(&plan, out)
    });
    outputs.write(&plan).and(printed)
}

fn tell_all(notes: &mut Vec<String>) {
    notes.drain(..).for_each(|note| files::tell(&note));
}

fn solve(args: &PackArgs, options: &Options, notes: &mut Vec<String>) -> Result<Plan> {
    let spell = |remedy: &stripfit::io::Remedy| {
        format!("--{}{}", remedy.setting, remedy.value.as_ref().map(|value| format!(" {value}")).unwrap_or_default())
    };
    let (bytes, mut read) = (files::read(&args.file, input::MAX_BYTES)?, Vec::new());
    let list = input::cut_list(input::Source::File(&bytes), &args.settings.settings(), &mut read);
    notes.extend(read.iter().map(|note| note.worded(spell)));
    let mut list = list.map_err(|error| {
        let faults: Vec<_> = error.faults().iter().map(|fault| fault.message.worded(spell)).collect();
        format!("{}: {}", files::name(&args.file), faults.join("\n"))
    })?;
    if list.materials.len() > 1 {
        let names = list.materials.iter().map(|material| format!("'{}'", material.name)).collect::<Vec<_>>().join(", ");
        return Err(format!("the list has several materials: {names}. Pack one at a time with --material NAME"));
    }
    let job = args.stock.job(&mut list, notes)?;
    let grid = Grid::new(&job, std::iter::empty());
    let place = |part: u32| format!("{} {}", list.row_word, list.lines[part as usize]);
    let explainer = Explainer { job: &job, step: grid.step, place: &place, placements: &[] };

    // Without a handler the search still runs; Ctrl-C then ends it the usual way.
    let _ = ctrlc::set_handler(|| {
        if INTERRUPTED.swap(true, Ordering::Relaxed) {
            std::process::exit(130);
        }
    });
    if args.json {
        tell_all(notes);
    }
    let budget = budget(&args.search, options);
    let layout = search(&job, &grid, options, &budget).map_err(|error| explainer.explain(error))?;
    if INTERRUPTED.load(Ordering::Relaxed) {
        files::tell("Interrupted: this is the best layout so far.");
    }
    let (summary, usage) = (layout.summary, layout.summary.usage);
    if let Some(zone) = job.keep_out.iter().find(|zone| zone.sheet >= usage.sheets) {
        notes.push(format!(
            "A --keep-out zone is on sheet index {}, which is not used; the first sheet is 0.",
            zone.sheet
        ));
    }
    let cuts: Vec<_> = layout.cuts.iter().map(|cut| grid.cut(cut)).collect();
    Ok(Plan {
        format: FORMAT,
        width: job.width,
        length: grid.step * usage.length,
        lower_bound: grid.step * summary.lower_bound,
        optimal: summary.is_optimal(),
        utilization: usage.utilization,
        sheets: usage.sheets,
        offcut_length: grid.step * usage.offcut_length,
        cut_length: Cut::total_length(&cuts),
        seed: options.seed,
        work: summary.work,
        threads: budget.threads,
        placements: layout.placements.iter().map(|placement| grid.placement(placement)).collect(),
        cuts,
        job,
    })
}

fn budget(args: &SearchArgs, options: &Options) -> Budget {
    let mut budget = Budget::default();
    // The genetic algorithm ends by itself, after its generations.
    if args.time.is_some() || args.work.is_some() || options.algorithm != Algorithm::Auto {
        (budget.time, budget.work) = (args.time, args.work);
    }
    budget.threads = args.threads.unwrap_or(budget.threads);
    budget
}

/// Runs the search under a progress bar, which hides itself unless standard error is a terminal.
fn search(
    job: &Job,
    grid: &Grid<'_>,
    options: &Options,
    budget: &Budget,
) -> std::result::Result<Layout, stripfit::Error> {
    const REDRAW: Duration = Duration::from_millis(100);
    let total = budget.time.map(|time| time.as_millis() as u64).or(budget.work);
    let template = if total.is_some() { "{bar:24} {wide_msg}" } else { "{spinner} {wide_msg}" };
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(total.unwrap_or(u64::MAX)).with_style(style);
    let (start, mut due) = (Instant::now(), REDRAW);
    let layout = pack_within(&grid.job(), options, budget, |summary| {
        if !bar.is_hidden() && start.elapsed() >= due {
            due = start.elapsed() + REDRAW;
            let [length, bound] = [summary.usage.length, summary.lower_bound].map(|steps| job.size(grid.step * steps));
            bar.set_position(if budget.time.is_some() { start.elapsed().as_millis() as u64 } else { summary.work });
            bar.set_message(format!("{length}, bound {bound}. Ctrl-C keeps it."));
        }
        if INTERRUPTED.load(Ordering::Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    bar.finish_and_clear();
    layout
}
