//! Nothing is allocated from the sizing of the workspace to the last cut.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::null_mut;

use stripfit::ffi::*;

use crate::caller::{Order, budget, error, size, summary, zeroed};

thread_local! {
    /// Counted for each thread, because other tests run beside this one.
    static ALLOCATIONS: Cell<u64> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: the system's allocator does the work. The default `realloc` and `alloc_zeroed` go through `alloc`.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: passed on from the caller.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: passed on from the caller.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static COUNTING: Counting = Counting;

fn allocations(run: impl FnOnce()) -> u64 {
    let before = ALLOCATIONS.get();
    run();
    ALLOCATIONS.get() - before
}

fn solve_without_allocating(order: &Order) {
    let (job, options, mut workspace) = (order.job(), order.options, vec![0u8; 256 << 10]);
    let (start, bytes) = (workspace.as_mut_ptr().cast(), workspace.len());
    let (mut placements, mut cuts): ([stripfit_placement; 30], [stripfit_cut; 120]) = zeroed();
    let (layout, stride, cuts) = (placements.as_mut_ptr(), size::<stripfit_placement>(), cuts.as_mut_ptr());
    let (mut solver, mut count, mut summary, mut error) = (null_mut(), 0, summary(), error());
    let (error, cut_stride) = (&raw mut error, size::<stripfit_cut>());
    // SAFETY: every pointer is to a live value or array of the size given.
    let counted = allocations(|| unsafe {
        assert_eq!(stripfit_workspace_size(&job, &options, &mut 0, &mut 0, error), STRIPFIT_OK);
        assert_eq!(stripfit_init(&job, &options, start, 1, &mut solver, error), STRIPFIT_ERROR_WORKSPACE_TOO_SMALL);
        assert_eq!(stripfit_init(&job, &options, start, bytes, &mut solver, error), STRIPFIT_OK);
        for _ in 0..100 {
            assert_eq!(stripfit_step(solver, 3_000, &mut 0, error), STRIPFIT_OK);
            assert_eq!(stripfit_read(solver, &mut summary, layout, 30, stride, error), STRIPFIT_OK);
        }
        assert_eq!(stripfit_read_patterns(solver, null_mut(), 0, 0, &mut count, error), STRIPFIT_OK);
        assert_eq!(stripfit_read_unplaced(solver, null_mut(), 0, 0, &mut count, error), STRIPFIT_OK);
        let listed = stripfit_cuts(&job, layout, 30, stride, start, bytes, cuts, 120, cut_stride, &mut count, error);
        assert_eq!(listed, STRIPFIT_OK);
    });
    assert_eq!(counted, 0);
    assert!(summary.work > 0);
}

#[test]
fn the_default_search_allocates_nothing() {
    solve_without_allocating(&Order::awkward());
    solve_without_allocating(&Order::with_every_rule());
    solve_without_allocating(&Order::from_rack());
}

#[test]
fn the_genetic_algorithm_allocates_nothing() {
    let mut order = Order::awkward();
    order.options.algorithm = STRIPFIT_ALGORITHM_GA;
    solve_without_allocating(&order);
}

#[test]
fn the_counter_sees_the_librarys_allocations() {
    let (job, budget) = (Order::awkward(), budget(0));
    // SAFETY: every pointer is NULL where that is allowed, or to a live value.
    let run = || unsafe {
        assert_eq!(
            stripfit_pack_within(&job.job(), &job.options, &budget, null_mut(), null_mut(), 0, 0, null_mut()),
            0
        );
    };
    assert!(allocations(run) > 0);
}
