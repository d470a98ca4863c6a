//! Where threads post their layouts and pick up each other's, in a way that does not depend on their speed.
//!
//! After round r a thread sees exactly what was posted up to round r − [`LAG`]. It waits only when it is that far
//! ahead of the slowest.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::vec::Vec;

use crate::best::{Best, Record};
use crate::problem::Placed;

const LAG: u64 = 24;

struct Post {
    round: u64,
    thread: usize,
    record: Record,
    layout: Vec<Placed>,
}

struct Posts {
    posts: Vec<Post>,
    /// The rounds that each thread has done.
    rounds: Vec<u64>,
    /// The first round in which a thread came to its end.
    last_round: u64,
    stopped: bool,
}

impl Posts {
    /// The rounds that every thread has done.
    fn common_rounds(&self) -> u64 {
        self.rounds.iter().fold(self.last_round, |least, &rounds| least.min(rounds))
    }

    /// The best post up to a round. A proof of optimality goes before an equal layout without one.
    fn best(&self, round: u64) -> Option<&Post> {
        self.posts
            .iter()
            .filter(|post| post.round <= round)
            .min_by_key(|post| (rank(&post.record), post.round, post.thread))
    }
}

fn rank(record: &Record) -> ((u32, u32), u32) {
    (record.cost(), !record.bound)
}

pub(super) struct Board {
    posts: Mutex<Posts>,
    changed: Condvar,
}

impl Board {
    pub(super) fn new(threads: u32) -> Self {
        let posts =
            Posts { posts: Vec::new(), rounds: std::vec![0; threads as usize], last_round: u64::MAX, stopped: false };
        Self { posts: Mutex::new(posts), changed: Condvar::new() }
    }

    fn lock(&self) -> MutexGuard<'_, Posts> {
        self.posts.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Ends the run as soon as can be.
    pub(super) fn stop(&self) {
        self.lock().stopped = true;
        self.changed.notify_all();
    }

    /// A guard that keeps the other threads from waiting for ever on one that has panicked.
    pub(super) fn stop_on_panic(&self) -> impl Drop {
        struct Guard<'a>(&'a Board);
        impl Drop for Guard<'_> {
            fn drop(&mut self) {
                if std::thread::panicking() {
                    self.0.stop();
                }
            }
        }
        Guard(self)
    }

    /// Reports that a thread has done `round` rounds, and is `over` if it will do no more. Trades layouts with it, and
    /// says whether it should do another.
    pub(super) fn exchange(&self, thread: usize, round: u64, over: bool, best: &mut Best<'_>) -> bool {
        let mut board = self.lock();
        let place = (rank(&best.record), round, thread);
        if board.best(round).is_none_or(|post| place < (rank(&post.record), post.round, post.thread)) {
            board.posts.push(Post { round, thread, record: best.record, layout: best.layout.to_vec() });
            // No thread looks further back than this, so whatever was beaten by then can go.
            let horizon = board.common_rounds().saturating_sub(LAG);
            let keep = board.best(horizon).map(|post| (post.round, post.thread));
            board.posts.retain(|post| post.round > horizon || Some((post.round, post.thread)) == keep);
        }
        board.rounds[thread] = round;
        if over {
            board.last_round = board.last_round.min(round);
        }
        self.changed.notify_all();
        let ends = |board: &Posts| board.stopped || round >= board.last_round;
        let ahead = |board: &mut Posts| !ends(board) && round > board.common_rounds() + LAG;
        let board = self.changed.wait_while(board, ahead).unwrap_or_else(PoisonError::into_inner);
        let seen = round.checked_sub(LAG).and_then(|round| board.best(round));
        if let Some(post) = seen.filter(|post| !ends(&board) && post.record.cost() < best.record.cost()) {
            adopt(post, best);
        }
        !ends(&board)
    }

    /// Leaves in `best` the result after the last round that every thread did, and returns that round.
    pub(super) fn conclude(&self, best: &mut Best<'_>) -> u64 {
        let board = self.lock();
        let rounds = board.common_rounds();
        if let Some(post) = board.best(rounds) {
            adopt(post, best);
        }
        rounds
    }
}

fn adopt(post: &Post, best: &mut Best<'_>) {
    best.layout.copy_from_slice(&post.layout);
    best.record = post.record;
}
