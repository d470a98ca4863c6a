//! Times the default search on one benchmark instance, for `peers/compare.py`: `cargo bench --bench throughput -- FILE`.

use std::error::Error;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use stripfit::{Budget, Job, Options, Part, Solver, State, pack_within};

const SEEDS: u64 = 5;
/// Each seed runs for this long, or to an optimum.
const PATIENCE: Duration = Duration::from_millis(500);
const FIRST_PATIENCE: Duration = Duration::from_millis(10);

fn main() -> Result<(), Box<dyn Error>> {
    let Some(path) = std::env::args().skip(1).find(|argument| !argument.starts_with("--")) else {
        eprintln!("throughput: skipped, since no instance was named");
        return Ok(());
    };
    let numbers = std::fs::read_to_string(path)?.split_whitespace().map(str::parse).collect::<Result<Vec<u32>, _>>()?;
    let [_, width, sizes @ ..] = &numbers[..] else { return Err("not an instance".into()) };
    let parts: Vec<_> = sizes.chunks_exact(2).map(|size| Part::new(size[1], size[0])).collect();
    let (job, mut options) = (Job::new(*width, &parts), Options::default());

    let (mut first, mut first_length, mut orders, mut on_orders, mut overall) = (0.0, 0, 0.0, 0.0, 0.0);
    let mut rates = [(0.0, 0.0); 2];
    for seed in 1..=SEEDS {
        options.seed = seed;
        let mut workspace = vec![0; Solver::workspace_size(&job, &options)?.recommended];
        // As for stb_rect_pack: the mean of repeated passes, in memory that is already there.
        let (start, mut passes) = (Instant::now(), 0.0);
        while passes == 0.0 || start.elapsed() < FIRST_PATIENCE {
            std::hint::black_box(Solver::new(&job, &options, &mut workspace)?);
            passes += 1.0;
        }
        first += start.elapsed().as_secs_f64() / passes / SEEDS as f64;
        let mut solver = Solver::new(&job, &options, &mut workspace)?;
        first_length = solver.summary().usage.length;

        // Only the local search evaluates orders. A short step in which it did so counts wholly as its time.
        let (start, mut state) = (Instant::now(), State::Running);
        while state == State::Running && start.elapsed() < PATIENCE {
            let (before, step) = (solver.summary().evaluations, Instant::now());
            state = solver.step(2_000)?;
            on_orders += if solver.summary().evaluations > before { step.elapsed().as_secs_f64() } else { 0.0 };
        }
        orders += solver.summary().evaluations as f64;
        overall += start.elapsed().as_secs_f64();

        for (threads, (work, seconds)) in (1..).zip(&mut rates) {
            let (mut budget, start) = (Budget::default(), Instant::now());
            (budget.threads, budget.time) = (threads, Some(PATIENCE));
            *work += pack_within(&job, &options, &budget, |_| ControlFlow::Continue(()))?.summary.work as f64;
            *seconds += start.elapsed().as_secs_f64();
        }
    }
    let [one, two] = rates.map(|(work, seconds)| work / seconds);
    let (local_rate, overall_rate, two_threads) = (orders / on_orders, orders / overall, two / one);
    println!(
        r#"{{"first_seconds": {first}, "first_length": {first_length}, "local_rate": {local_rate},
            "overall_rate": {overall_rate}, "two_threads": {two_threads}}}"#
    );
    Ok(())
}
