//! The `stripfit` command.

mod ga_args;

use std::error::Error;
use std::io::{BufWriter, Write};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::Duration;

use clap::Parser;
use stripfit::{Algorithm, Budget, Job, Options, Part, pack_within};

#[derive(Parser)]
enum Command {
    /// Lay out a benchmark instance
    Pack {
        file: PathBuf,
        #[arg(long)]
        rotate: bool,
        #[arg(long, default_value_t = 0)]
        kerf: u32,
        #[arg(long, default_value_t = 0)]
        margin: u32,
        #[arg(long)]
        guillotine: bool,
        #[arg(long)]
        sheet_length: Option<u32>,
        #[arg(long)]
        time: Option<f64>,
        #[arg(long, conflicts_with = "time")]
        work: Option<u64>,
        #[arg(long, default_value_t = 1)]
        seed: u64,
        #[arg(long)]
        threads: Option<u32>,
        #[arg(long, required = true)]
        json: bool,
        #[command(flatten)]
        ga: ga_args::GaArgs,
    },
}

fn main() -> Result<(), Box<dyn Error>> {
    let Command::Pack { file, rotate, kerf, margin, guillotine, sheet_length, time, work, seed, threads, ga, .. } =
        Command::parse();
    let numbers: Vec<u32> =
        std::fs::read_to_string(file)?.split_whitespace().map(str::parse).collect::<Result<_, _>>()?;
    let [_, width, sizes @ ..] = &numbers[..] else { return Err("not a benchmark instance".into()) };
    let parts: Vec<_> = sizes.chunks_exact(2).map(|size| Part::new(size[1], size[0]).with_rotate(rotate)).collect();
    let mut job = Job::new(*width, &parts);
    (job.kerf, job.margin, job.guillotine, job.sheet_length) = (kerf, margin, guillotine, sheet_length);
    let mut options = Options::default();
    (options.seed, options.algorithm) = (seed, ga.algorithm()?);
    let mut budget = Budget::default();
    if time.is_some() || work.is_some() || options.algorithm != Algorithm::Auto {
        (budget.time, budget.work) = (time.map(Duration::try_from_secs_f64).transpose()?, work);
    }
    budget.threads = threads.unwrap_or(budget.threads);
    let layout = pack_within(&job, &options, &budget, |_| ControlFlow::Continue(()))?;

    let (summary, usage) = (layout.summary, layout.summary.usage);
    let mut out = BufWriter::new(std::io::stdout().lock());
    write!(out, r#"{{"format":1,"width":{width},"length":{},"lower_bound":{},"#, usage.length, summary.lower_bound)?;
    write!(out, r#""optimal":{},"utilization":{},"#, summary.is_optimal(), usage.utilization)?;
    write!(out, r#""sheets":{},"seed":{seed},"work":{},"placements":["#, usage.sheets, summary.work)?;
    for (index, p) in layout.placements.iter().enumerate() {
        write!(out, r#"{}{{"part":{},"sheet":{},"#, if index > 0 { "," } else { "" }, p.part, p.sheet)?;
        write!(out, r#""x":{},"y":{},"length":{},"width":{},"rotated":{}}}"#, p.x, p.y, p.length, p.width, p.rotated)?;
    }
    writeln!(out, "]}}")?;
    Ok(out.flush()?)
}
