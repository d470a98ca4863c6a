//! The parts that an attempt works on: how its task is set up, and how the result becomes a layout of the job.

mod largest;
mod repeat;
mod sideways;
mod tail;

use super::methods::Method;
use super::task::{Task, Tools};
use crate::best::{Best, Record};
use crate::problem::Problem;
use crate::support::Random;
use crate::tuning::scope::{BLOCK_COPIES, PARTIAL_COPIES};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scope {
    Whole,
    /// The largest parts. The greedy pass then fits the others around them.
    Largest,
    /// The end of the best layout.
    Tail,
    /// A like share of every kind, whose layout is then repeated.
    Repeat,
    /// The whole job with x and y exchanged: it is laid from edge to edge of the strip, within the target length.
    Sideways,
}

/// Only the beam is good enough at repeated blocks, and only it can work sideways.
const WITH_BEAM: bool = Method::Beam.is_built();

impl Scope {
    /// Whether the scope should have a share of the work on this problem.
    pub(super) fn suits(self, problem: &Problem<'_>, best: &Record) -> bool {
        match self {
            Self::Whole | Self::Largest | Self::Tail => true,
            Self::Repeat => WITH_BEAM && repeat::suits(problem),
            Self::Sideways => WITH_BEAM && sideways::suits(problem, best.length),
        }
    }

    /// Whether its tasks are all of one size, so that a method that declines one will decline the next.
    pub(super) fn has_fixed_size(self) -> bool {
        match self {
            Self::Whole | Self::Sideways => true,
            Self::Largest | Self::Tail | Self::Repeat => false,
        }
    }

    /// Whether a cleared draft and a lower target make a task of the same parts again.
    pub(super) fn can_be_tightened(self) -> bool {
        match self {
            Self::Whole | Self::Largest => true,
            Self::Tail | Self::Repeat | Self::Sideways => false,
        }
    }

    /// About how many parts the scope is to have, if it is not the whole job.
    pub(super) fn draw_copies(self, problem: &Problem<'_>, random: &mut Random) -> usize {
        let (least, most) = match self {
            Self::Repeat => BLOCK_COPIES,
            Self::Whole | Self::Largest | Self::Tail | Self::Sideways => {
                (PARTIAL_COPIES.0, problem.copies.clamp(PARTIAL_COPIES.0, PARTIAL_COPIES.1))
            }
        };
        random.magnitude(least as u32, most as u32) as usize
    }

    /// Narrows a task of the whole job, on a cleared draft, to about `copies` parts. False if there is no such task.
    pub(super) fn narrow(self, tools: &mut Tools<'_, '_>, best: &Best<'_>, task: &mut Task, copies: usize) -> bool {
        match self {
            Self::Whole => (),
            Self::Largest => task.kinds = largest::kinds(tools.problem, copies),
            Self::Tail => tail::keep_head(tools, best.layout, copies),
            Self::Repeat if WITH_BEAM => return repeat::choose(tools, task, copies),
            Self::Sideways if WITH_BEAM => sideways::turn(tools, task),
            Self::Repeat | Self::Sideways => return false,
        }
        true
    }

    /// Makes the placed task a draft of the whole job. Returns the length for the other parts to aim at.
    pub(super) fn widen(self, tools: &mut Tools<'_, '_>, task: &Task, limit: u32) -> u32 {
        match self {
            Self::Repeat if WITH_BEAM => {
                repeat::repeat(tools, task.repeats);
                return limit;
            }
            Self::Sideways if WITH_BEAM => sideways::turn_back(tools),
            Self::Whole | Self::Largest | Self::Tail | Self::Repeat | Self::Sideways => (),
        }
        task.target.min(limit)
    }
}
