//! The methods of the default search, and which of them this build has.
//!
//! A new method is a folder with a [`Search`], a variant of [`Method`] and an entry in the schedule's table.

use super::beam::BeamSearch;
use super::exhaustive::{self, Exhaustive};
use super::greedy::GreedySearch;
use super::local::LocalSearch;
use super::task::Search;
use crate::model::Job;
use crate::problem::Problem;
use crate::support::SMALL_FLASH;
use crate::workspace::Carver;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    Greedy,
    Beam,
    Local,
    Exhaustive,
}

impl Method {
    /// Whether this build has the method. One that it lacks is still compiled and linted, but not linked.
    pub(super) const fn is_built(self) -> bool {
        match self {
            Self::Greedy | Self::Local => true,
            Self::Beam | Self::Exhaustive => !SMALL_FLASH,
        }
    }

    /// Whether the method should have a share of the work on this problem.
    pub(super) fn suits(self, problem: &Problem<'_>) -> bool {
        match self {
            Self::Greedy | Self::Beam | Self::Local => true,
            Self::Exhaustive => problem.copies <= exhaustive::MAX_COPIES,
        }
    }
}

/// Every method, with the memory that it keeps from one attempt to the next.
pub(super) struct Methods<'a> {
    greedy: GreedySearch,
    local: LocalSearch,
    beam: BeamSearch<'a>,
    exhaustive: Exhaustive<'a>,
}

impl<'a> Methods<'a> {
    /// `lent` is the scratch memory, in words, that completing and offering a draft overwrite.
    #[inline(always)]
    pub(super) fn carve(carver: &mut Carver<'a>, job: &Job<'_>, copies: usize, lent: usize) -> Self {
        Self {
            greedy: GreedySearch,
            local: LocalSearch::new(lent),
            beam: BeamSearch::carve(carver, job),
            exhaustive: Exhaustive::carve(carver, copies),
        }
    }

    /// The local search takes the turns of a method that is not built.
    pub(super) fn get(&mut self, method: Method) -> &mut dyn Search {
        match method {
            Method::Greedy => &mut self.greedy,
            Method::Beam if const { Method::Beam.is_built() } => &mut self.beam,
            Method::Exhaustive if const { Method::Exhaustive.is_built() } => &mut self.exhaustive,
            Method::Local | Method::Beam | Method::Exhaustive => &mut self.local,
        }
    }
}
