//! The moves of the local search.

use super::trace::Trace;
use crate::decode::ordered::Ordered;
use crate::problem::Problem;
use crate::support::Random;
use crate::tuning::local::{ANYWHERE_ONE_IN, NEARBY, TOGGLE_ONE_IN};

/// A change of the order. Made twice, it is undone.
#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Change {
    #[default]
    None,
    /// Two places, the earlier first. Between the two entries of one copy, this is a turn.
    Swap(usize, usize),
    /// Whether an entry may reach past walls.
    Toggle(usize),
}

impl Change {
    pub(super) fn draw(problem: &Problem<'_>, entries: usize, trace: &Trace<'_>, random: &mut Random) -> Self {
        // A change among parts that are placed late keeps more of what is good, and costs less to try.
        let late = |random: &mut Random| trace.late_place(random).unwrap_or_else(|| random.index(entries));
        let a = if random.one_in(ANYWHERE_ONE_IN) { random.index(entries) } else { late(random) };
        if problem.job.guillotine && random.one_in(TOGGLE_ONE_IN) {
            return Self::Toggle(a);
        }
        let b = match random.below(3) {
            0 => (a + 1 + random.index(NEARBY)) % entries,
            1 => late(random),
            _ => a + random.index(entries - a),
        };
        Self::Swap(a.min(b), a.max(b))
    }

    /// The first step of the decode that may go otherwise after the change; `None` if none will.
    pub(super) fn first_step(self, decoder: &Ordered<'_>, trace: &Trace<'_>) -> Option<usize> {
        match self {
            Self::Swap(a, b) if decoder.entries[a].shape == decoder.entries[b].shape => None,
            Self::Swap(a, b) => trace.first_change(a, b),
            Self::None | Self::Toggle(_) => Some(0),
        }
    }

    pub(super) fn make(self, problem: &Problem<'_>, decoder: &mut Ordered<'_>) {
        match self {
            Self::None => (),
            Self::Swap(a, b) => decoder.swap(problem, a, b),
            Self::Toggle(place) => decoder.toggle(place),
        }
    }
}
