//! Bounds and proofs: on tiny orders against trying every position on every sheet, on others against known layouts.

use stripfit::{Error, Job, Options, Placement, Solver, Summary, pack};

use super::cases::{Order, Size, plan};
use super::random::is_refused;
use super::{oracle, saw};
use crate::jobs::{Dice, seeded};

/// Without a stock list, only the sheets before this one have zones.
const CLEAN_SHEET: u32 = 3;

/// Whether the parts in `left` can join `placed` on the sheet that `on` names, and end at `reach` or before.
fn fits(job: &Job<'_>, on: Placement, left: &[u32], placed: &mut Vec<Placement>, reach: u32) -> bool {
    let Some((&index, left)) = left.split_first() else { return true };
    let (part, stock) = (job.parts[index as usize], oracle::row(job, on.stock).unwrap());
    for (rotated, length, width) in [(false, part.length, part.width), (true, part.width, part.length)] {
        for (x, y) in (0..(reach + 1).saturating_sub(length)).flat_map(|x| (0..stock.width()).map(move |y| (x, y))) {
            let mut new = Placement::new(index, x, y, length, width);
            (new.sheet, new.stock, new.rotated) = (on.sheet, on.stock, rotated);
            if oracle::allows(job, placed, &new) {
                placed.push(new);
                let found = saw::can_cut(job, placed) && fits(job, on, left, placed, reach);
                placed.pop();
                if found {
                    return true;
                }
            }
        }
    }
    false
}

/// For each set of the copies, as a mask: the least x at which they end on this sheet, if they fit it.
fn reaches(job: &Job<'_>, on: Placement, copies: &[u32]) -> Vec<Option<u32>> {
    let zones = job.keep_out.iter().map(|zone| zone.x + if zone.length == u32::MAX { 0 } else { zone.length });
    let past_zones = zones.fold(oracle::edges(job)[0], u32::max);
    let mut reaches = vec![Some(0)];
    for mask in 1..1 << copies.len() {
        let members = || (0..copies.len()).filter(|copy| mask >> copy & 1 == 1);
        let set: Vec<u32> = members().map(|copy| copies[copy]).collect();
        let sides = set.iter().map(|&part| job.parts[part as usize]).map(|part| part.length.max(part.width));
        let in_a_row = past_zones + sides.map(|side| side + job.kerf).sum::<u32>();
        let most = oracle::row(job, on.stock).unwrap().length().unwrap_or(in_a_row);
        let least = members().try_fold(0, |least, copy| Some(reaches[mask ^ 1 << copy]?.max(least)));
        let is_enough = |reach: &u32| fits(job, on, &set, &mut Vec::new(), *reach);
        reaches.push(least.filter(|_| is_enough(&most)).and_then(|least| (least..=most).find(is_enough)));
    }
    reaches
}

/// A layout, as far as it matters here.
#[derive(Clone, Copy, Debug, Default)]
struct Outcome {
    /// The copies that it places, as a mask.
    placed: usize,
    cost: u64,
    length: u64,
    /// Of the last sheet.
    used: u64,
}

struct Trial<'a> {
    job: Job<'a>,
    /// By row, or without a stock list by sheet.
    reaches: Vec<Vec<Option<u32>>>,
    /// The row of each sheet so far.
    rows: Vec<u32>,
    outcomes: Vec<Outcome>,
}

impl Trial<'_> {
    /// Tries every further sheet behind these whole ones.
    fn go_on(&mut self, before: Outcome) {
        let (job, sheet) = (self.job, self.rows.len() as u32);
        for (row, stock) in (0..).map_while(|row| Some((row, oracle::row(&job, row)?))) {
            let taken = self.rows.iter().filter(|&&other| other == row).count() as u32;
            let table = if job.stock.is_empty() { sheet.min(CLEAN_SHEET) } else { row } as usize;
            let may_stay_empty = job.stock.is_empty() && sheet < CLEAN_SHEET;
            for set in usize::from(!may_stay_empty)..self.reaches[table].len() {
                let is_open = set & before.placed == 0 && stock.quantity() != Some(taken);
                let Some(reach) = self.reaches[table][set].filter(|_| is_open) else { continue };
                let used = u64::from(reach + oracle::edges(&job)[1]);
                let cost = before.cost + stock.cost() * stock.length().map_or(used, |_| 1);
                let outcome = Outcome { placed: before.placed | set, cost, length: before.length + used, used };
                self.outcomes.extend((set > 0).then_some(outcome));
                if let Some(length) = stock.length() {
                    self.rows.push(row);
                    self.go_on(Outcome { length: before.length + u64::from(length), ..outcome });
                    self.rows.pop();
                }
            }
        }
    }
}

/// Every way to place some of the copies, each at its shortest.
fn outcomes(job: &Job<'_>, copies: &[u32]) -> Vec<Outcome> {
    let tables = if job.sheet_length.is_some() { CLEAN_SHEET + 1 } else { job.stock.len().max(1) as u32 };
    let table = |index| {
        let mut on = Placement::default();
        *if job.stock.is_empty() { &mut on.sheet } else { &mut on.stock } = index;
        reaches(job, on, copies)
    };
    let mut trial = Trial { job: *job, reaches: (0..tables).map(table).collect(), rows: vec![], outcomes: vec![] };
    trial.go_on(Outcome::default());
    trial.outcomes
}

/// Holds what the solver claims against all that is possible. Returns whether its layout is the best.
fn judge(job: &Job<'_>, solver: &Solver<'_>, copies: &[u32], outcomes: &[Outcome]) -> bool {
    let (summary @ Summary { usage, .. }, placements) = (solver.summary(), solver.placements().collect::<Vec<_>>());
    let area = |mask: usize| -> u32 {
        let parts = (0..copies.len()).filter(|copy| mask >> copy & 1 == 1).map(|copy| job.parts[copies[copy] as usize]);
        parts.map(|part| part.length * part.width).sum()
    };
    let is_possible = outcomes.iter().any(|outcome| outcome.placed.count_ones() as usize == copies.len());
    assert!(!(summary.proven_short && is_possible), "{job:?}");
    if let Err(error) = solver.verdict() {
        assert!(matches!(error, Error::DoesNotFit { .. }));
        return !is_possible;
    }
    let placed: u32 = placements.iter().map(|part| part.length * part.width).sum();
    let on_last = placements.iter().filter(|part| part.sheet + 1 == usage.sheets);
    let used = on_last.map(|part| u64::from(part.x + part.length + oracle::edges(job)[1])).max().unwrap_or(0);
    let (has_choice, is_roll) = (job.stock.len() > 1, oracle::row(job, 0).unwrap().length().is_none());
    let mut is_best = true;
    for rival in outcomes.iter().filter(|rival| area(rival.placed) >= placed) {
        let claim = || format!("{rival:?} refutes {summary:?} in {job:?}");
        assert!(rival.cost >= summary.cost_bound, "{}", claim());
        // Among other stock that costs the same, the goal is the use of the last sheet, and not the length of all.
        let is_bound = !has_choice || rival.cost <= usage.cost && !summary.is_optimal();
        assert!(!is_bound || rival.length >= summary.lower_bound, "{}", claim());
        let is_shorter = if has_choice { !is_roll && rival.used < used } else { rival.length < usage.length };
        let is_better =
            area(rival.placed) > placed || rival.cost < usage.cost || rival.cost == usage.cost && is_shorter;
        assert!(!(is_better && summary.is_optimal()), "{}", claim());
        is_best &= !is_better;
    }
    is_best
}

#[test]
fn no_bound_or_proof_is_refuted_and_the_best_layout_is_nearly_always_found() {
    let (mut tried, mut found, mut proven) = (0, 0, 0);
    for seed in 0..2_000 {
        let order = Order::mixed(&mut Dice::new(seed), Size { side: 5, lines: 4, quantity: 2, rows: 3 });
        let (job, options) = (order.job(), Options::default());
        let copies: Vec<u32> = (0..).zip(job.parts).flat_map(|(at, part)| vec![at; part.quantity as usize]).collect();
        let most = if oracle::row(&job, 0).unwrap().length().is_some() { 4 } else { 3 };
        if copies.len() > most || is_refused(&job) {
            continue;
        }
        let (outcomes, mut workspace) = (outcomes(&job, &copies), vec![0; 1 << 19]);
        let mut solver = Solver::new(&job, &options, &mut workspace).unwrap();
        judge(&job, &solver, &copies, &outcomes);
        solver.step(40_000).unwrap();
        tried += 1;
        found += u32::from(judge(&job, &solver, &copies, &outcomes));
        proven += u32::from(solver.summary().is_optimal() || solver.summary().proven_short);
    }
    assert!(tried > 1_000 && found * 100 >= tried * 97 && proven * 2 > tried, "{tried} {found} {proven}");
}

/// What a layout places is an order that the sheets which it takes are known to hold, mostly with little to spare.
#[test]
fn no_bound_or_proof_is_refuted_by_a_known_layout() {
    for seed in 0..150 {
        let (side, quantity) = ([12, 100, 3_000][seed as usize % 3], [2, 30][seed as usize % 2]);
        let mut order = Order::mixed(&mut Dice::new(seed), Size { side, lines: 10, quantity, rows: 4 });
        let known = plan(&order.job().with_partial(true), 60_000);
        known.unplaced.iter().for_each(|rest| order.parts[rest.part as usize].quantity -= rest.quantity);
        for (row, stock) in (0..).zip(&mut order.stock).filter(|_| seed % 5 < 3) {
            let taken = known.patterns.iter().filter(|pattern| pattern.stock == row).map(|pattern| pattern.count);
            *stock = stock.with_quantity(taken.sum());
        }
        if known.placements.is_empty() {
            continue;
        }
        let (job, usage) = (order.job().with_partial(true), known.summary.usage);
        let summary = pack(&job, &seeded(seed), 150_000).unwrap().summary;
        assert!(!summary.proven_short && summary.cost_bound <= usage.cost, "{usage:?} refutes {summary:?} in {job:?}");
        assert!(job.stock.len() > 1 || summary.lower_bound <= usage.length, "{usage:?} refutes {summary:?} in {job:?}");
    }
}
