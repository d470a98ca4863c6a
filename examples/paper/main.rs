//! Reruns the paper's Tables 2 to 5, and measures the five steps that it proposes. Prints Markdown.
//!
//! `cargo run --release --example paper -- FOLDER [PLOT.svg]`, where `FOLDER/C/` holds Hopper and Turton's instances.

mod plot;
mod trial;

use std::error::Error;

use stripfit::ga::{Crossover, Decoder, Fitness, Mutation, Selection, Settings};
use trial::{Instance, Trial, trial};

/// The paper's five instances, with their optimal lengths.
const FIVE: [(&str, u32); 5] = [("c1p1", 20), ("c1p2", 20), ("c2p1", 15), ("c3p1", 30), ("c4p1", 60)];
/// The mean gaps in the paper's Table 3, in the order of [`crossings`].
const PAPER_MEANS: [f64; 16] =
    [14.50, 17.33, 14.13, 14.66, 12.77, 14.17, 12.27, 13.27, 15.37, 16.00, 13.50, 14.87, 13.43, 14.00, 13.10, 13.30];
/// The row means of the paper's Table 5.
const PAPER_ROTATED: [f64; 4] = [10.73, 10.23, 10.67, 10.73];

fn with(mut settings: Settings, change: impl FnOnce(&mut Settings)) -> Settings {
    change(&mut settings);
    settings
}

/// The rows of Table 2.
fn crossings() -> impl Iterator<Item = Settings> {
    (0..16).map(|row| {
        with(Settings::PAPER, |settings| {
            settings.decoder = [Decoder::Mera, Decoder::Blf][row >> 3];
            settings.selection = [Selection::Rws, Selection::Sus][row >> 2 & 1];
            settings.crossover = [Crossover::Ox, Crossover::Pmx][row >> 1 & 1];
            settings.mutation = [Mutation::Insertion, Mutation::None][row & 1];
        })
    })
}

fn header(title: &str, columns: &[&str]) {
    println!("\n{title}\n\n| {} |\n{}|", columns.join(" | "), "| --- ".repeat(columns.len()));
}

/// Tables 2 and 3, or Table 5.
fn table(title: &str, five: &[Instance], rows: &[Settings], rotate: bool, paper: &[f64]) -> Vec<Trial> {
    header(title, &[&["setting"], &FIVE.map(|(name, _)| name)[..], &["mean", "paper"]].concat());
    let rows = rows.iter().zip(paper).map(|(settings, paper)| {
        let trial = trial(five, settings, rotate);
        let Settings { decoder, selection, crossover, mutation, .. } = settings;
        let name = format!("{decoder:?} {selection:?} {crossover:?}").to_uppercase();
        let mutation = if rotate { "flip".into() } else { format!("{mutation:?}").to_lowercase() };
        let cells: Vec<_> =
            (0..five.len()).map(|at| format!("{:.1} / {:.1}", trial.best(at), trial.select(at).mean())).collect();
        println!("| {name} {mutation} | {} | {trial} | {paper:.2} |", cells.join(" | "));
        trial
    });
    rows.collect()
}

/// Each factor of Table 2, averaged over the others.
fn factors(rows: &[Trial]) {
    header("Factors", &["factor", "first", "second"]);
    let level =
        |bit: usize, value: usize| Trial::pool((0..16).filter(|row| row >> bit & 1 == value).map(|row| &rows[row]));
    for (bit, name) in ["insertion, none", "OX, PMX", "RWS, SUS", "MERA, BLF"].iter().enumerate() {
        println!("| {name} | {} | {} |", level(bit, 0), level(bit, 1));
    }
    for (at, (name, _)) in FIVE.iter().enumerate() {
        println!("| MERA, BLF on {name} | {} | {} |", level(3, 0).select(at), level(3, 1).select(at));
    }
    println!("| distinct chromosomes, % | {:.0} | {:.0} |", level(0, 0).distinct(), level(0, 1).distinct());
}

fn steps(five: &[Instance]) {
    header("The five steps", &["setting", "no rotation", "rotation"]);
    let (paper, improved) = (Settings::PAPER, Settings::IMPROVED);
    let rows = [
        ("the paper's setting", paper),
        ("1: meta-rectangles", with(paper, |settings| settings.meta_rectangles = true)),
        ("2: elitism", with(paper, |settings| settings.elitism = true)),
        ("2: sorted start", with(paper, |settings| settings.sorted_start = true)),
        ("3: overhang fitness", with(paper, |settings| settings.fitness = Fitness::Overhang)),
        ("4: mixed decoder", with(paper, |settings| settings.decoder = Decoder::Mixed)),
        ("4: skyline decoder", with(paper, |settings| settings.decoder = Decoder::Skyline)),
        ("5: flip and insert", with(paper, |settings| settings.flip_and_insert = true)),
        ("the improved preset", improved),
        ("the same with the mixed decoder", with(improved, |settings| settings.decoder = Decoder::Mixed)),
    ];
    for (name, settings) in rows {
        println!("| {name} | {} | {} |", trial(five, &settings, false), trial(five, &settings, true));
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let folder = arguments.next().ok_or("usage: paper FOLDER [PLOT.svg]")?;
    let read = |name: &str, optimum| Instance::read(&format!("{folder}/C/{name}.txt"), optimum);
    let five = FIVE.iter().map(|&(name, optimum)| read(name, optimum)).collect::<Result<Vec<_>, _>>()?;

    factors(&table(
        "Tables 2 and 3: best / mean gap in %",
        &five,
        &crossings().collect::<Vec<_>>(),
        false,
        &PAPER_MEANS,
    ));
    header("Table 4", &["class", "here", "paper", "reactive GRASP"]);
    for (class, optimum, paper, grasp) in [(1, 20, 4.75, 0.0), (3, 30, 15.0, 1.08), (4, 60, 12.0, 1.64)] {
        let three = (1..=3).map(|index| read(&format!("c{class}p{index}"), optimum)).collect::<Result<Vec<_>, _>>()?;
        println!("| C{class} | {} | {paper} | {grasp} |", trial(&three, &Settings::PAPER, false));
    }
    table("Table 5: with rotation", &five, &crossings().step_by(2).take(4).collect::<Vec<_>>(), true, &PAPER_ROTATED);
    steps(&five);
    if let Some(path) = arguments.next() {
        let blf = with(Settings::PAPER, |settings| settings.decoder = Decoder::Blf);
        let curves =
            [("MERA", Settings::PAPER), ("BLF", blf), ("improved", Settings::IMPROVED)].map(|(name, settings)| {
                let after =
                    |generations| trial(&five, &with(settings, |settings| settings.generations = generations), false);
                (name, plot::GENERATIONS.map(|generations| after(generations).mean()))
            });
        std::fs::write(path, plot::convergence(&curves))?;
    }
    Ok(())
}
