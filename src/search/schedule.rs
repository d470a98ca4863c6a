//! Decides what to try next. Each way of searching has a share of the work, which grows while it is gaining.

use super::methods::Method;
use super::scope::Scope;
use crate::best::Record;
use crate::problem::Problem;
use crate::support::Random;
use crate::tuning::schedule::*;

/// A way of searching.
#[derive(Clone, Copy, Debug)]
pub(super) struct Way {
    pub(super) method: Method,
    pub(super) scope: Scope,
    /// Its share of the work, in hundredths of that of a beam over the whole job.
    share: u8,
    aim: Aim,
}

const WAYS: [Way; 9] = [
    Way { method: Method::Greedy, scope: Scope::Whole, share: 1, aim: Aim::Far },
    Way { method: Method::Beam, scope: Scope::Whole, share: 100, aim: Aim::NearOrBound },
    Way { method: Method::Local, scope: Scope::Whole, share: 10, aim: Aim::JustBelow },
    Way { method: Method::Beam, scope: Scope::Tail, share: 30, aim: Aim::Near },
    Way { method: Method::Beam, scope: Scope::Largest, share: 10, aim: Aim::Far },
    Way { method: Method::Local, scope: Scope::Largest, share: 10, aim: Aim::Far },
    Way { method: Method::Beam, scope: Scope::Repeat, share: 70, aim: Aim::Between },
    Way { method: Method::Beam, scope: Scope::Sideways, share: 50, aim: Aim::NearOrBound },
    Way { method: Method::Exhaustive, scope: Scope::Whole, share: 30, aim: Aim::JustBelow },
];

/// Where a target lies, between the best length and the bound.
#[derive(Clone, Copy, Debug)]
enum Aim {
    JustBelow,
    Near,
    /// Mostly near, and now and then at the bound.
    NearOrBound,
    /// Anywhere, but more likely near.
    Between,
    /// Anywhere, and half the time at the bound.
    Far,
}

impl Aim {
    /// The share of the way from just below the best length to the bound.
    fn draw(self, random: &mut Random) -> f32 {
        match self {
            Self::JustBelow => 0.0,
            Self::NearOrBound if random.fraction() < BOUND_CHANCE => 1.0,
            Self::Near | Self::NearOrBound => NEAR * random.fraction() * random.fraction(),
            Self::Between => random.fraction() * random.fraction(),
            Self::Far => (2.0 * random.fraction()).min(1.0),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Attempt {
    /// The length to reach.
    pub(super) target: u32,
    /// About how much work to spend.
    pub(super) effort: u64,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Schedule {
    /// The work that each way has had.
    spent: [u64; WAYS.len()],
    /// Each way's improvements, the older ones discounted.
    gains: [f32; WAYS.len()],
    /// The way of the present attempt.
    present: usize,
    /// The meter's reading when the present attempt began.
    began: u64,
}

impl Schedule {
    /// The way of the present attempt.
    pub(super) fn way(&self) -> Way {
        WAYS[self.present]
    }

    /// Ends the present attempt at the meter's reading `now`, and draws the next.
    pub(super) fn next(&mut self, problem: &Problem<'_>, best: &Record, now: u64, random: &mut Random) -> Attempt {
        self.forfeit(now - self.began);
        self.began = now;
        let suits = |&way: &usize| WAYS[way].method.suits(problem) && WAYS[way].scope.suits(problem, best);
        let load = |way: usize| self.spent[way] as f32 / (f32::from(WAYS[way].share) / 100.0 * (1.0 + self.gains[way]));
        self.present = (0..WAYS.len()).filter(suits).min_by(|&a, &b| load(a).total_cmp(&load(b))).unwrap_or(0);
        let Way { method, aim, .. } = self.way();

        // Attempts grow with what their way has had, so that any budget ends with attempts that suit it.
        let (spent, size) = (self.spent[self.present] as f32, problem.copies.min(MAX_EFFORT_COPIES) as u64);
        let effort = if method == Method::Beam {
            (spent * random.scale(BEAM_GROWTH.0, BEAM_GROWTH.1)) as u64 + BEAM_EFFORT_PER_COPY * size
        } else {
            (spent * GROWTH) as u64 + EFFORT_PER_COPY * size
        };

        let span = best.length - 1 - best.bound;
        let mut target = best.length - 1 - ((span as f32 * aim.draw(random)) as u32).min(span);
        // An equal length is a gain too if it takes fewer cuts.
        if problem.job.guillotine && method == Method::Beam && random.one_in(EQUAL_LENGTH_ONE_IN) {
            target = best.length;
        }
        Attempt { target, effort }
    }

    /// Counts work against the present way, whether or not it was done.
    pub(super) fn forfeit(&mut self, work: u64) {
        self.spent[self.present] = self.spent[self.present].saturating_add(work);
    }

    /// The present attempt has shortened the best layout.
    pub(super) fn reward(&mut self) {
        self.gains.iter_mut().for_each(|gain| *gain *= GAIN_KEPT);
        self.gains[self.present] += 1.0;
    }
}
