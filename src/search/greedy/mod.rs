//! The greedy method places nothing itself. It leaves every part to the pass that completes each attempt.

use super::task::{Search, Start, Task, Tools, Verdict};

pub(super) struct GreedySearch;

impl Search for GreedySearch {
    fn start(&mut self, _: &mut Tools<'_, '_>, _: &Task) -> Start {
        Start::Running
    }

    fn run(&mut self, _: &mut Tools<'_, '_>, _: &Task) -> Option<Verdict> {
        Some(Verdict::Placed)
    }
}
