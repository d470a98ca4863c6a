//! The limits of a run.

use core::time::Duration;
use std::thread;

/// The most threads in a run.
pub const MAX_THREADS: u32 = 256;

/// When to stop, and how many threads to use. The run ends at the first limit that it meets, or at a proven optimum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Budget {
    /// Counted from the call. The first layout is always finished.
    pub time: Option<Duration>,
    /// Shared among the threads. The same job, options, work and thread count give the same layout.
    pub work: Option<u64>,
    /// From 1 to [`MAX_THREADS`]. Only the default search uses more than one.
    pub threads: u32,
}

impl Default for Budget {
    /// Two seconds on all cores.
    fn default() -> Self {
        Self { time: Some(Duration::from_secs(2)), work: None, threads: cores() }
    }
}

impl Budget {
    /// The same budget with this time limit, or with `None`.
    #[must_use]
    pub fn with_time(self, time: impl Into<Option<Duration>>) -> Self {
        Self { time: time.into(), ..self }
    }

    /// The same budget with this limit on work, or with `None`. A time limit still holds: take it off for a run that
    /// must repeat.
    #[must_use]
    pub fn with_work(self, work: impl Into<Option<u64>>) -> Self {
        Self { work: work.into(), ..self }
    }

    /// The same budget on this many threads.
    #[must_use]
    pub const fn with_threads(self, threads: u32) -> Self {
        Self { threads, ..self }
    }
}

/// How many threads can run at once.
pub(super) fn cores() -> u32 {
    thread::available_parallelism().map_or(1, |cores| cores.get().min(MAX_THREADS as usize) as u32)
}
