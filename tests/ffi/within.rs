//! Time limits, threads, progress and cancellation.

use std::ffi::c_void;
use std::ptr::{null, null_mut};
use std::thread::{self, ThreadId};

use stripfit::ffi::*;

use crate::caller::{Handle, Layout, Order, attempt, budget, size, summary, zeroed};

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

#[test]
fn a_limit_that_is_left_at_zero_beside_another_is_not_set() {
    let work_done = |time_ms, work| {
        let mut reports = Reports::new();
        let (progress, context) = (Some(cancel_at_the_fifth as _), (&raw mut reports).cast());
        let budget = stripfit_budget { size: size::<stripfit_budget>(), time_ms, work, progress, context, ..zeroed() };
        Order::awkward().pack_within(&budget).unwrap().summary.work
    };
    assert!(work_done(3_600_000, 0) > 0);
    assert_eq!(work_done(0, 1_000), 1_000);
    assert_eq!([work_done(0, 0), work_done(0, STRIPFIT_NO_LIMIT), work_done(STRIPFIT_NO_LIMIT, 0)], [0; 3]);
}

struct Previews {
    solver: *mut stripfit_solver,
    seen: Vec<(stripfit_summary, Layout)>,
}

unsafe extern "C" fn preview(summary: *const stripfit_summary, previews: *mut c_void) -> i32 {
    // SAFETY: the library passes a whole summary, and the context that it was given.
    let (summary, previews) = unsafe { (*summary, &mut *previews.cast::<Previews>()) };
    previews.seen.push((summary, Handle::new(previews.solver, 30).read().unwrap()));
    0
}

#[test]
fn the_callback_can_read_the_layout_so_far() {
    let (order, mut previews) = (Order::with_every_rule(), Previews { solver: null_mut(), seen: Vec::new() });
    let mut workspace = vec![0xA5u8; order.workspace_size().unwrap().0];
    let (context, plain) = (&raw mut previews, stripfit_budget { threads: 2, ..budget(400_000) });
    let budget = stripfit_budget { progress: Some(preview), context: context.cast(), ..plain };
    let (start, bytes) = (workspace.as_mut_ptr().cast(), workspace.len());
    // SAFETY: every pointer is to a live value or array of the size given.
    attempt(|error| unsafe {
        stripfit_init_within(&order.job(), &order.options, &budget, start, bytes, &raw mut (*context).solver, error)
    })
    .unwrap();
    assert!(previews.seen.len() >= 2);
    for (reported, layout) in &previews.seen {
        assert_eq!(*reported, layout.summary);
        assert_eq!(order.check(&layout.placements).unwrap().length, reported.length);
    }
    let mut solver = Handle::new(previews.solver, 30);
    let end = solver.read().unwrap();
    assert_eq!(end.placements, order.pack_within(&plain).unwrap().placements);
    solver.step(50_000).unwrap();
    assert!(solver.read().unwrap().summary.length <= end.summary.length);
}

#[test]
fn a_workspace_that_cannot_hold_the_layout_is_refused_before_the_search() {
    let order = Order::awkward();
    let error = order.init_within(&budget(STRIPFIT_NO_LIMIT), &mut [0; 64]).unwrap_err();
    assert_eq!(error.status, STRIPFIT_ERROR_WORKSPACE_TOO_SMALL);
    assert_eq!(error.needed, order.workspace_size().unwrap().0 as u64);
}
