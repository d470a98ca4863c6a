//! The cost on a choice of sheets.
//!
//! Each row's sheet is said to be worth some amount, and a copy the least share of that which it takes of any row. No
//! sheet then holds more than its amount, so the sheets must cover the value of all copies.

use super::cover::{self, Cover};
use super::pairs::{Climb, Pair};
use crate::best::Bounds;
use crate::bound::strip::Strip;
use crate::bound::{Next, Prover};
use crate::problem::Problem;
use crate::support::Meter;
use crate::tuning::charge;
use crate::tuning::deep_bound::MAX_RACK_STEPS;
use crate::workspace::Carver;

/// What the sheet that is worth most is worth, where shares are taken of it.
const MOST: u64 = 1 << 32;

/// What a sheet is worth. They are tried in this order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Worth {
    #[default]
    Area,
    /// Its cost, or more for a bargain that runs out: what its area costs in the dearest row that is needed.
    Cost,
    /// All the same, so that sheets are counted.
    Alike,
}

#[derive(Clone, Copy, Debug, Default)]
enum Stage {
    #[default]
    Starting,
    Climbing(Climb),
    Covering(Cover),
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Rack {
    worth: Worth,
    stage: Stage,
    /// The dearest row that the area needs.
    dearest: u32,
}

impl Prover for Rack {
    fn tick(&mut self, problem: &Problem<'_>, bounds: &mut Bounds, scratch: &mut [u64], meter: &mut Meter) -> Next {
        let (rows, kinds, mut carver) = (problem.rows(), problem.kinds.len(), Carver::new(scratch));
        let (amounts, scratch) = (carver.take::<u64>(rows), carver.take_rest(0));
        let can_climb = rows * kinds <= MAX_RACK_STEPS && kinds <= scratch.len();
        meter.charge(1);
        if scratch.is_empty() {
            return Next::Through;
        }
        if !matches!(self.stage, Stage::Covering(_)) {
            meter.charge(rows as u64);
            self.set_amounts(problem, amounts);
        }
        let value = match &mut self.stage {
            Stage::Starting => problem.area(),
            Stage::Climbing(climb) => {
                if climb.tick(kinds, 2 * rows * kinds, |pair| value(problem, pair, amounts, scratch, meter)) {
                    return Next::Rest;
                }
                climb.best.score
            }
            Stage::Covering(cover) => {
                if !cover.tick(problem, amounts, bounds, scratch, meter) {
                    return Next::Hold;
                }
                let is_through = !can_climb || self.worth == Worth::Alike;
                self.worth = if self.worth == Worth::Area { Worth::Cost } else { Worth::Alike };
                self.stage = Stage::Climbing(Climb::default());
                return if is_through { Next::Through } else { Next::Rest };
            }
        };
        let Some((dearest, cover)) = Cover::start(problem, (amounts, value), bounds, scratch, meter) else {
            return Next::Through;
        };
        (self.dearest, self.stage) = (dearest as u32, Stage::Covering(cover));
        Next::Hold
    }
}

impl Rack {
    fn set_amounts(&self, problem: &Problem<'_>, amounts: &mut [u64]) {
        let dearest = problem.row(self.dearest as usize);
        let rate = cover::rate(dearest.cost, dearest.area());
        for (index, amount) in amounts.iter_mut().enumerate() {
            let row = problem.row(index);
            *amount = match self.worth {
                _ if row.quantity == 0 => 0,
                Worth::Area => row.area(),
                Worth::Cost => row.cost.max((rate.saturating_mul(row.area().into()) >> 64) as u64),
                Worth::Alike => 1,
            };
        }
        if self.worth != Worth::Area {
            let most = u128::from(amounts.iter().fold(1, |most, &amount| amount.max(most)));
            amounts.iter_mut().for_each(|amount| *amount = (u128::from(*amount) * u128::from(MOST) / most) as u64);
        }
    }
}

/// The value of all copies under the functions of these numbers. `None` if no row has such functions.
fn value(
    problem: &Problem<'_>,
    numbers: [u32; 2],
    amounts: &[u64],
    shares: &mut [u64],
    meter: &mut Meter,
) -> Option<u64> {
    let strips =
        (0..amounts.len()).map(|row| (Strip::of(problem, row), amounts[row])).filter(|(strip, _)| strip.width > 0);
    strips.clone().find(|(strip, _)| Pair::numbered(strip, numbers).is_some())?;
    let shares = &mut shares[..problem.kinds.len()];
    shares.fill(MOST);
    for (strip, amount) in strips {
        meter.charge(2 * charge::dual_pass(shares.len()));
        let pair = Pair::numbered(&strip, numbers).unwrap_or(Pair::identity(&strip));
        for (kind, share) in shares.iter_mut().enumerate() {
            *share = pair.share(kind, amount).unwrap_or(MOST).min(*share);
        }
    }
    Some(shares.iter().zip(problem.kinds).map(|(share, kind)| share * u64::from(kind.count)).sum())
}
