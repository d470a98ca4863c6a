//! Time limits, threads, progress and cancellation.

use std::ffi::c_void;
use std::ptr::{null, null_mut};
use std::thread::{self, ThreadId};

use stripfit::ffi::*;

use crate::caller::{Order, attempt, budget, summary};

type Reports = Vec<(ThreadId, stripfit_summary)>;

unsafe extern "C" fn cancel_at_the_fifth(summary: *const stripfit_summary, reports: *mut c_void) -> i32 {
    // SAFETY: the library passes a whole summary, and the context that it was given.
    let (summary, reports) = unsafe { (*summary, &mut *reports.cast::<Reports>()) };
    reports.push((thread::current().id(), summary));
    (reports.len() == 5).into()
}

#[test]
fn progress_comes_on_the_callers_thread_and_can_cancel() {
    let (order, mut reports) = (Order::awkward(), Reports::new());
    let (progress, context) = (Some(cancel_at_the_fifth as _), (&raw mut reports).cast());
    let layout =
        order.pack_within(&stripfit_budget { threads: 2, progress, context, ..budget(STRIPFIT_NO_LIMIT) }).unwrap();
    assert_eq!(reports.len(), 5);
    assert!(reports.iter().all(|(id, summary)| *id == thread::current().id() && summary.placement_count == 30));
    assert!(reports.windows(2).all(|pair| pair[1].1.length <= pair[0].1.length && pair[1].1.work > pair[0].1.work));
    assert_eq!(order.check(&layout.placements).unwrap().length, layout.summary.length);
}

#[test]
fn a_time_limit_ends_the_run_and_its_work_repeats_it() {
    let order = Order::awkward();
    let timed = order.pack_within(&stripfit_budget { threads: 2, time_ms: 30, ..budget(STRIPFIT_NO_LIMIT) }).unwrap();
    let again = order.pack_within(&stripfit_budget { threads: 2, ..budget(timed.summary.work) }).unwrap();
    assert_eq!(again.placements, timed.placements);
}

#[test]
fn no_budget_means_the_defaults() {
    let (order, mut summary) = (Order::new(600, &[[700, 300, 4, 0]]), summary());
    // SAFETY: every pointer is NULL where that is allowed, or to a live value.
    attempt(|error| unsafe {
        stripfit_pack_within(&order.job(), null(), null(), &mut summary, null_mut(), 0, 0, error)
    })
    .unwrap();
    assert_eq!(summary.length, 1400);
}

#[test]
fn solvers_on_different_threads_share_nothing() {
    let run = |seed| {
        let mut order = Order::awkward();
        order.options.seed = seed;
        order.pack(200_000, &mut vec![0; 64 << 10]).unwrap()
    };
    let together =
        thread::scope(|scope| [1, 2, 1, 3].map(|seed| scope.spawn(move || run(seed))).map(|t| t.join().unwrap()));
    assert_eq!(together, [1, 2, 1, 3].map(run));
    assert_ne!(together[0], together[1]);
}
