//! Decides what to try next. Each way of searching has a share of the work, which grows while it is gaining.

use super::exhaustive;
use super::task::Scope;
use crate::best::Record;
use crate::problem::Problem;
use crate::support::{Random, SMALL_FLASH};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    Beam,
    Local,
    Greedy,
    Exhaustive,
}

/// The ways of searching, each with its share of the work.
const ARMS: [(Method, Scope, f32); 9] = [
    (Method::Greedy, Scope::Whole, 0.01),
    (Method::Beam, Scope::Whole, 1.0),
    (Method::Local, Scope::Whole, 0.1),
    (Method::Beam, Scope::Tail, 0.3),
    (Method::Beam, Scope::Largest, 0.1),
    (Method::Local, Scope::Largest, 0.1),
    (Method::Beam, Scope::Pattern, 0.7),
    (Method::Beam, Scope::Sideways, 0.5),
    (Method::Exhaustive, Scope::Whole, 0.3),
];

/// The most parts among the largest, or in the tail.
const MAX_SCOPE: usize = 256;
/// The parts in a pattern. A small one wastes its end again and again, and a large one is hard to pack well.
const MIN_PATTERN: usize = 48;
const MAX_PATTERN: usize = 512;

#[derive(Clone, Copy, Debug)]
pub(super) struct Attempt {
    pub(super) method: Method,
    pub(super) scope: Scope,
    /// About how many parts the scope is to have, if it is not the whole job.
    pub(super) copies: usize,
    /// The length to reach.
    pub(super) target: u32,
    /// About how much work to spend.
    pub(super) effort: u64,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Plan {
    /// The work that each arm has had.
    spent: [u64; ARMS.len()],
    /// Each arm's improvements, the older ones discounted.
    gains: [f32; ARMS.len()],
    arm: usize,
    /// The meter's reading when the present attempt began.
    began: u64,
}

impl Plan {
    /// Ends the present attempt at the meter's reading `now`, and draws the next.
    pub(super) fn next(&mut self, problem: &Problem<'_>, best: &Record, now: u64, random: &mut Random) -> Attempt {
        self.forfeit(now - self.began);
        self.began = now;
        let suits = |&arm: &usize| match ARMS[arm] {
            (Method::Exhaustive, ..) => problem.copies <= exhaustive::MAX_COPIES,
            (_, Scope::Pattern | Scope::Sideways, _) if SMALL_FLASH || !problem.zones.is_empty() => false,
            (_, Scope::Pattern, _) => problem.copies >= MAX_PATTERN.max(4 * problem.kinds.len()),
            // Along a long strip the front would be too wide to search well.
            (_, Scope::Sideways, _) => problem.sheet_length.is_none() && best.length / 3 < problem.width,
            _ => true,
        };
        let load = |arm: usize| self.spent[arm] as f32 / (ARMS[arm].2 * (1.0 + self.gains[arm]));
        self.arm = (0..ARMS.len()).filter(suits).min_by(|&a, &b| load(a).total_cmp(&load(b))).unwrap_or(0);
        let (method, scope, _) = ARMS[self.arm];

        // Attempts grow with what their arm has had, so that any budget ends with attempts that suit it.
        let (spent, size) = (self.spent[self.arm] as f32, problem.copies.min(MAX_SCOPE) as u64);
        let effort = match method {
            Method::Beam => (spent * random.scale(0.02, 0.3)) as u64 + 120 * size,
            _ => (spent * 0.3) as u64 + 20 * size,
        };

        // How far to aim from just below the best length toward the bound.
        let reach = match (method, scope) {
            (Method::Greedy, _) | (_, Scope::Largest) => (2.0 * random.fraction()).min(1.0),
            (_, Scope::Pattern) => random.fraction() * random.fraction(),
            (Method::Beam, Scope::Whole | Scope::Sideways) if random.fraction() < 0.15 => 1.0,
            (Method::Beam, _) => 0.2 * random.fraction() * random.fraction(),
            _ => 0.0,
        };
        let span = best.length - 1 - best.bound;
        let mut target = best.length - 1 - ((span as f32 * reach) as u32).min(span);
        // An equal length is a gain too if it takes fewer cuts.
        if problem.job.guillotine && method == Method::Beam && random.one_in(12) {
            target = best.length;
        }
        let (least, most) =
            if scope == Scope::Pattern { (MIN_PATTERN, MAX_PATTERN) } else { (8, size.max(8) as usize) };
        Attempt { method, scope, copies: random.scale(least as f32, most as f32) as usize, target, effort }
    }

    /// Counts work against the present arm, whether or not it was done.
    pub(super) fn forfeit(&mut self, work: u64) {
        self.spent[self.arm] = self.spent[self.arm].saturating_add(work);
    }

    /// The present attempt has shortened the best layout.
    pub(super) fn reward(&mut self) {
        self.gains.iter_mut().for_each(|gain| *gain *= 0.7);
        self.gains[self.arm] += 1.0;
    }
}
