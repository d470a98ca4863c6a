//! The parts that an attempt works on: how its task is set up, and how the result becomes a layout of the job.

mod largest;
mod refit;
mod repeat;
mod sideways;
mod tail;

use super::Context;
use super::methods::Method;
use super::task::{Goal, Task, Tools};
use crate::best::Best;
use crate::decode::draft::Draft;
use crate::decode::sorted::Sorted;
use crate::features::HAS_RACK;
use crate::problem::Problem;
use crate::tuning::scope::{BLOCK_COPIES, PARTIAL_COPIES, REFIT_COPIES};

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
    /// Some sheets of the best layout, or all. The others stay as they are.
    Refit(Goal),
}

/// Only the beam is good enough at repeated blocks, and only it can work sideways.
const WITH_BEAM: bool = Method::Beam.is_built();

impl Scope {
    /// Whether a method should have a share of the work in this scope.
    pub(super) fn suits(self, method: Method, problem: &Problem<'_>, best: &Best<'_>) -> bool {
        let is_strip = || problem.is_one_strip() && !problem.is_batch();
        let is_complete = best.record.is_complete();
        match self {
            // The exhaustive search proves its bounds under any rules.
            Self::Whole => is_strip() || !method.is_for_strips() || method == Method::Exhaustive && method.is_built(),
            Self::Largest => is_strip(),
            Self::Tail => is_complete && tail::suits(problem, best) && is_strip(),
            Self::Repeat => WITH_BEAM && repeat::suits(problem) && is_strip(),
            Self::Sideways => WITH_BEAM && is_complete && sideways::suits(problem, best.record.length) && is_strip(),
            Self::Refit(goal) => {
                let takes_sheets =
                    !method.is_for_strips() || is_complete && !problem.has_numbered_sheets() && !is_strip();
                HAS_RACK && takes_sheets && refit::suits(goal, problem, &best.record)
            }
        }
    }

    pub(super) fn is_refit(self) -> bool {
        matches!(self, Self::Refit(_))
    }

    /// Whether its tasks are all of one size, so that a method that declines one will decline the next.
    pub(super) fn has_fixed_size(self) -> bool {
        match self {
            Self::Whole | Self::Sideways => true,
            Self::Largest | Self::Tail | Self::Repeat | Self::Refit(_) => false,
        }
    }

    /// Whether a cleared draft and a lower target make a task of the same parts again.
    pub(super) fn can_be_tightened(self) -> bool {
        match self {
            Self::Whole | Self::Largest => true,
            Self::Tail | Self::Repeat | Self::Sideways | Self::Refit(_) => false,
        }
    }

    /// Narrows a task of the whole job, on a cleared draft. False if there is no such task.
    pub(super) fn narrow<'a>(
        self,
        method: Method,
        context: &mut Context<'a>,
        (sorted, draft): (&Sorted<'a>, &mut Draft<'a>),
        task: &mut Task,
    ) -> bool {
        let (least, most) = match self {
            Self::Repeat => BLOCK_COPIES,
            // The whole job has a way of its own there.
            Self::Refit(_) if method == Method::Patterns => {
                (PARTIAL_COPIES.0, (context.problem.copies / 2).clamp(PARTIAL_COPIES.0, REFIT_COPIES.1))
            }
            Self::Refit(_) if !method.is_for_strips() => refit::copies(&context.problem, &context.best.record),
            Self::Whole | Self::Largest | Self::Tail | Self::Sideways | Self::Refit(_) => {
                (PARTIAL_COPIES.0, context.problem.copies.clamp(PARTIAL_COPIES.0, PARTIAL_COPIES.1))
            }
        };
        let copies = context.random.magnitude(least as u32, most as u32) as usize;
        match self {
            Self::Whole => (),
            Self::Largest => task.kinds = largest::kinds(&context.problem, copies),
            Self::Tail => tail::keep_head(&mut Tools::new(context, sorted, draft), copies),
            Self::Repeat if WITH_BEAM => return repeat::choose(&mut Tools::new(context, sorted, draft), task, copies),
            Self::Sideways if WITH_BEAM => sideways::turn(&mut Tools::new(context, sorted, draft), task),
            Self::Refit(goal) if HAS_RACK => {
                task.goal = goal;
                refit::free(context, draft, goal, copies);
                return !method.is_for_strips() || refit::choose_strip(context, draft, task);
            }
            Self::Repeat | Self::Sideways | Self::Refit(_) => return false,
        }
        true
    }

    /// Makes a task that a method has declined a little smaller. False if that cannot be done in place.
    pub(super) fn shrink(self, task: &mut Task) -> bool {
        task.kinds = task.kinds * 7 / 8;
        self == Self::Largest && task.kinds > 0
    }

    /// Makes the placed task a draft of the whole job. Returns the length for the other parts to aim at.
    pub(super) fn widen(self, tools: &mut Tools<'_, '_>, task: &Task) -> u32 {
        match self {
            Self::Repeat if WITH_BEAM => {
                repeat::repeat(tools, task.repeats);
                return task.limit;
            }
            Self::Sideways if WITH_BEAM => sideways::turn_back(tools),
            Self::Whole | Self::Largest | Self::Tail | Self::Repeat | Self::Sideways | Self::Refit(_) => (),
        }
        task.target.min(task.limit)
    }
}
