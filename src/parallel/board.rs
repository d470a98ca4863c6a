//! Where threads post their layouts and bounds, and pick up each other's, in a way that does not depend on their speed.
//!
//! After round r a thread sees exactly what was posted up to round r − [`LAG`]. It waits when it is that far ahead of
//! the slowest. It also waits for a free core: a run then ends within one round, however many threads it has.

use core::time::Duration;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::vec::Vec;

use super::snapshot::Snapshot;
use crate::best::{Bounds, Rank};
use crate::solver::Solver;

const LAG: u64 = 24;

struct Post {
    round: u64,
    thread: usize,
    snapshot: Snapshot,
}

impl Post {
    /// Less is better.
    fn place(&self) -> (Rank, u64, usize) {
        (self.snapshot.record.rank, self.round, self.thread)
    }
}

#[derive(Clone, Copy, Default)]
struct Member {
    /// The rounds that it has done.
    rounds: u64,
    /// Whether it is in a round.
    busy: bool,
    evaluations: u64,
}

struct Posts {
    posts: Vec<Post>,
    /// Each round in which a thread raised a bound.
    proofs: Vec<(u64, Bounds)>,
    members: Vec<Member>,
    /// The first round in which a thread came to its end.
    last_round: u64,
    stopped: bool,
}

impl Posts {
    /// The rounds that every thread has done. It never falls.
    fn common_rounds(&self) -> u64 {
        self.members.iter().fold(self.last_round, |least, member| least.min(member.rounds))
    }

    /// The best post up to a round that some thread can still ask for.
    fn best(&self, round: u64) -> &Post {
        let posts = self.posts.iter().filter(|post| post.round <= round);
        posts.min_by_key(|post| post.place()).expect("the first layout stays until it is beaten")
    }

    /// The best layout up to a round, with the strongest bounds of any thread by then.
    fn seen(&self, round: u64) -> Snapshot {
        let mut seen = self.best(round).snapshot.clone();
        self.proofs.iter().filter(|proof| proof.0 <= round).for_each(|proof| seen.record.bounds.raise(proof.1));
        seen
    }

    /// The threads that have a core, or are further behind than this one and so get one first.
    fn before(&self, thread: usize) -> usize {
        let own = (self.members[thread].rounds, thread);
        self.members.iter().enumerate().filter(|&(index, other)| other.busy || (other.rounds, index) < own).count()
    }
}

/// What a thread is to do next.
pub(super) enum Turn {
    /// Search for a round, after a look at this layout, and post.
    Search(Snapshot),
    /// Ask again.
    Wait,
    End,
}

/// The result after the last round that every thread has done.
pub(super) struct Standing {
    pub(super) rounds: u64,
    pub(super) best: Snapshot,
    pub(super) evaluations: u64,
}

pub(super) struct Board {
    posts: Mutex<Posts>,
    changed: Condvar,
    cores: usize,
}

impl Board {
    /// A board with the first layout on it. If that is `over`, no round is done.
    pub(super) fn new(threads: u32, cores: u32, first: &Solver<'_>, over: bool) -> Self {
        let posts = Posts {
            posts: std::vec![Post { round: 0, thread: 0, snapshot: Snapshot::of(first) }],
            proofs: std::vec![(0, first.context.best.record.bounds)],
            members: std::vec![Member::default(); threads as usize],
            last_round: if over { 0 } else { u64::MAX },
            stopped: false,
        };
        Self { posts: Mutex::new(posts), changed: Condvar::new(), cores: cores as usize }
    }

    fn lock(&self) -> MutexGuard<'_, Posts> {
        self.posts.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Ends the run as soon as can be.
    pub(super) fn stop(&self) {
        self.lock().stopped = true;
        self.changed.notify_all();
    }

    pub(super) fn is_stopped(&self) -> bool {
        self.lock().stopped
    }

    /// A guard for a thread's life. Whether it returns, fails or panics, no other is left waiting for it.
    pub(super) fn stop_at_exit(&self) -> impl Drop {
        struct Guard<'a>(&'a Board);
        impl Drop for Guard<'_> {
            fn drop(&mut self) {
                self.0.stop();
            }
        }
        Guard(self)
    }

    /// The thread's next turn. Before [`Turn::Wait`] it waits for a change, for at most `patience`.
    pub(super) fn turn(&self, thread: usize, patience: Duration) -> Turn {
        let mut board = self.lock();
        let (rounds, common) = (board.members[thread].rounds, board.common_rounds());
        if board.stopped || common >= board.last_round {
            Turn::End
        } else if rounds < board.last_round && rounds <= common + LAG && board.before(thread) < self.cores {
            board.members[thread].busy = true;
            Turn::Search(board.seen(rounds.saturating_sub(LAG)))
        } else {
            drop(self.changed.wait_timeout(board, patience));
            Turn::Wait
        }
    }

    /// Reports that a thread has done `round` rounds, and is `over` if it will do no more.
    pub(super) fn post(&self, thread: usize, round: u64, over: bool, solver: &Solver<'_>) {
        let mut board = self.lock();
        let (record, known) = (&solver.context.best.record, board.seen(round).record.bounds);
        let mut raised = known;
        raised.raise(record.bounds);
        // Round 0 is a helper's start, which no other thread waits for: it must leave no trace.
        if round > 0 && raised != known {
            board.proofs.push((round, raised));
        }
        if round > 0 && (record.rank, round, thread) < board.best(round).place() {
            board.posts.push(Post { round, thread, snapshot: Snapshot::of(solver) });
            // No thread looks further back than this, so whatever was beaten by then can go.
            let horizon = board.common_rounds().saturating_sub(LAG);
            let keep = board.best(horizon).place();
            board.posts.retain(|post| post.round > horizon || post.place() == keep);
        }
        board.members[thread] = Member { rounds: round, busy: false, evaluations: solver.summary().evaluations };
        if over {
            board.last_round = board.last_round.min(round);
        }
        self.changed.notify_all();
    }

    pub(super) fn standing(&self) -> Standing {
        let board = self.lock();
        let (rounds, evaluations) =
            (board.common_rounds(), board.members.iter().map(|member| member.evaluations).sum());
        Standing { rounds, best: board.seen(rounds), evaluations }
    }
}
