//! Every function, with each of its arguments spoilt in turn: a status comes back, and no output changes.

use std::ffi::{CStr, c_void};
use std::ptr::{null, null_mut};

use stripfit::ffi::*;

use crate::caller::{self, Order, message, size, zeroed};

const COPIES: usize = 30;

#[derive(Clone, Debug, PartialEq)]
struct Outputs {
    minimum: usize,
    recommended: usize,
    check_size: usize,
    new_solver: *mut stripfit_solver,
    finished: u32,
    summary: stripfit_summary,
    placements: [stripfit_placement; COPIES],
    cuts: [stripfit_cut; 4 * COPIES],
    cut_count: u32,
}

/// The arguments of all the functions.
struct Arguments {
    job: *mut stripfit_job,
    options: *mut stripfit_options,
    budget: *mut stripfit_budget,
    workspace: (*mut c_void, usize),
    solver: *mut stripfit_solver,
    layout: (*mut stripfit_placement, u32, u32),
    minimum: *mut usize,
    recommended: *mut usize,
    check_size: *mut usize,
    new_solver: *mut *mut stripfit_solver,
    finished: *mut u32,
    summary: *mut stripfit_summary,
    placements: (*mut stripfit_placement, u32, u32),
    cuts: (*mut stripfit_cut, u32, u32),
    cut_count: *mut u32,
    error: *mut stripfit_error,
}

/// Each function, and the arguments that it takes besides `error`.
const FUNCTIONS: [(&str, &str); 9] = [
    ("workspace_size", "job options minimum recommended"),
    ("pack", "job options workspace summary placements"),
    ("init", "job options workspace new_solver"),
    ("step", "solver finished"),
    ("read", "solver summary placements"),
    ("pack_within", "job options budget summary placements"),
    ("check_workspace_size", "job check_size"),
    ("check", "job layout workspace summary"),
    ("cuts", "job layout workspace cuts cut_count"),
];

fn call(function: &str, a: &Arguments) -> stripfit_status {
    let Arguments { job, options, summary, error, workspace: w, layout: l, placements: p, cuts: c, .. } = *a;
    // SAFETY: each pointer is valid, or spoilt in a way that the header promises to refuse.
    unsafe {
        match function {
            "workspace_size" => stripfit_workspace_size(job, options, a.minimum, a.recommended, error),
            "pack" => stripfit_pack(job, options, 100, w.0, w.1, summary, p.0, p.1, p.2, error),
            "init" => stripfit_init(job, options, w.0, w.1, a.new_solver, error),
            "step" => stripfit_step(a.solver, 100, a.finished, error),
            "read" => stripfit_read(a.solver, summary, p.0, p.1, p.2, error),
            "pack_within" => stripfit_pack_within(job, options, a.budget, summary, p.0, p.1, p.2, error),
            "check_workspace_size" => stripfit_check_workspace_size(job, a.check_size, error),
            "check" => stripfit_check(job, l.0, l.1, l.2, w.0, w.1, summary, error),
            "cuts" => stripfit_cuts(job, l.0, l.1, l.2, w.0, w.1, c.0, c.1, c.2, a.cut_count, error),
            _ => unreachable!(),
        }
    }
}

/// Calls a function with arguments that are valid until `spoil` has had them. Says too whether an output changed.
fn try_with(function: &str, spoil: impl Fn(&mut Arguments)) -> (stripfit_status, stripfit_error, bool) {
    let order = Order::with_every_rule();
    let (mut running, mut workspace) = (vec![0; 32 << 10], vec![0u8; 32 << 10]);
    let handle = order.init(&mut running).unwrap();
    let mut layout = handle.read().unwrap().placements;
    let (mut job, mut options, mut budget, mut error) =
        (order.job(), order.options, caller::budget(100), caller::error());
    let mut out = Outputs {
        minimum: 7,
        recommended: 7,
        check_size: 7,
        new_solver: null_mut(),
        finished: 7,
        summary: caller::summary(),
        placements: zeroed(),
        cuts: zeroed(),
        cut_count: 7,
    };
    let mut arguments = Arguments {
        job: &mut job,
        options: &mut options,
        budget: &mut budget,
        workspace: (workspace.as_mut_ptr().cast(), workspace.len()),
        solver: handle.solver,
        layout: (layout.as_mut_ptr(), COPIES as u32, size::<stripfit_placement>()),
        minimum: &mut out.minimum,
        recommended: &mut out.recommended,
        check_size: &mut out.check_size,
        new_solver: &mut out.new_solver,
        finished: &mut out.finished,
        summary: &mut out.summary,
        placements: (out.placements.as_mut_ptr(), COPIES as u32, size::<stripfit_placement>()),
        cuts: (out.cuts.as_mut_ptr(), 4 * COPIES as u32, size::<stripfit_cut>()),
        cut_count: &mut out.cut_count,
        error: &mut error,
    };
    spoil(&mut arguments);
    let before = out.clone();
    let status = call(function, &arguments);
    (status, error, out != before)
}

type Spoiler = (&'static str, fn(&mut Arguments));

/// Applies each spoiler to every function that takes its argument.
fn expect(expected: stripfit_status, spoilers: &[Spoiler]) {
    for (index, (argument, spoil)) in spoilers.iter().enumerate() {
        let takes = |list: &str| *argument == "error" || list.split(' ').any(|name| name == *argument);
        let functions: Vec<_> = FUNCTIONS.iter().filter(|(_, list)| takes(list)).collect();
        assert!(!functions.is_empty(), "no function takes {argument}");
        for (function, _) in functions {
            let (status, error, changed) = try_with(function, spoil);
            let case = format!("{function} with spoiler {index}, of {argument}: {}", message(&error));
            assert_eq!(status, expected, "{case}");
            if expected != STRIPFIT_OK {
                assert!(!changed, "{case}");
                assert!(*argument == "error" || (error.status == status && !message(&error).is_empty()), "{case}");
            }
        }
    }
}

/// The struct behind an argument that is not spoilt yet.
fn at<'a, T>(pointer: *mut T) -> &'a mut T {
    // SAFETY: `try_with` keeps it alive, and does not use it while a spoiler runs.
    unsafe { &mut *pointer }
}

fn nudge<T>(pointer: &mut *mut T) {
    *pointer = pointer.wrapping_byte_add(1);
}

#[test]
fn every_function_succeeds_and_writes_when_nothing_is_spoilt() {
    for (function, _) in FUNCTIONS {
        let (status, error, changed) = try_with(function, |_| ());
        assert_eq!((status, changed, message(&error).as_str()), (STRIPFIT_OK, true, ""), "{function}");
    }
}

#[test]
fn null_is_refused_where_a_pointer_is_needed() {
    let spoilers: &[Spoiler] = &[
        ("job", |a| a.job = null_mut()),
        ("job", |a| at(a.job).parts = null()),
        ("job", |a| at(a.job).keep_out = null()),
        ("workspace", |a| a.workspace.0 = null_mut()),
        ("solver", |a| a.solver = null_mut()),
        ("layout", |a| a.layout.0 = null_mut()),
        ("check_size", |a| a.check_size = null_mut()),
        ("new_solver", |a| a.new_solver = null_mut()),
        ("placements", |a| a.placements.0 = null_mut()),
        ("cuts", |a| a.cuts.0 = null_mut()),
        ("cut_count", |a| a.cut_count = null_mut()),
    ];
    expect(STRIPFIT_ERROR_NULL, spoilers);
}

#[test]
fn null_is_taken_where_the_header_allows_it() {
    let spoilers: &[Spoiler] = &[
        ("error", |a| a.error = null_mut()),
        ("options", |a| a.options = null_mut()),
        ("minimum", |a| a.minimum = null_mut()),
        ("recommended", |a| a.recommended = null_mut()),
        ("finished", |a| a.finished = null_mut()),
        ("summary", |a| a.summary = null_mut()),
        ("placements", |a| a.placements = (null_mut(), 0, 0)),
        ("cuts", |a| a.cuts = (null_mut(), 0, 0)),
    ];
    expect(STRIPFIT_OK, spoilers);
}

#[test]
fn misaligned_pointers_are_refused() {
    let spoilers: &[Spoiler] = &[
        ("error", |a| nudge(&mut a.error)),
        ("job", |a| nudge(&mut a.job)),
        ("job", |a| at(a.job).parts = at(a.job).parts.wrapping_byte_add(2)),
        ("job", |a| at(a.job).keep_out = at(a.job).keep_out.wrapping_byte_add(2)),
        ("options", |a| nudge(&mut a.options)),
        ("budget", |a| nudge(&mut a.budget)),
        ("solver", |a| nudge(&mut a.solver)),
        ("layout", |a| nudge(&mut a.layout.0)),
        ("minimum", |a| nudge(&mut a.minimum)),
        ("recommended", |a| nudge(&mut a.recommended)),
        ("check_size", |a| nudge(&mut a.check_size)),
        ("new_solver", |a| nudge(&mut a.new_solver)),
        ("finished", |a| nudge(&mut a.finished)),
        ("summary", |a| nudge(&mut a.summary)),
        ("placements", |a| nudge(&mut a.placements.0)),
        ("cuts", |a| nudge(&mut a.cuts.0)),
        ("cut_count", |a| nudge(&mut a.cut_count)),
    ];
    expect(STRIPFIT_ERROR_MISALIGNED, spoilers);
}

#[test]
fn sizes_and_strides_of_no_version_are_refused() {
    let spoilers: &[Spoiler] = &[
        ("error", |a| at(a.error).size = 0),
        ("job", |a| at(a.job).size = 0),
        ("job", |a| at(a.job).size = 8),
        ("job", |a| at(a.job).size -= 1),
        ("job", |a| at(a.job).size = 0xCCCC_CCC8),
        ("job", |a| at(a.job).part_stride = 0),
        ("job", |a| at(a.job).part_stride = 15),
        ("job", |a| at(a.job).zone_stride = 12),
        ("options", |a| at(a.options).size = 4),
        ("budget", |a| at(a.budget).size = 4),
        ("summary", |a| at(a.summary).size = 8),
        ("layout", |a| a.layout.2 = 20),
        ("placements", |a| a.placements.2 = 0),
        ("cuts", |a| a.cuts.2 = 28 + 1),
    ];
    expect(STRIPFIT_ERROR_STRUCT_SIZE, spoilers);
}

#[test]
fn undersized_memory_is_refused() {
    let workspaces: &[Spoiler] =
        &[("workspace", |a| a.workspace.1 = 100), ("workspace", |a| a.workspace = (null_mut(), 0))];
    expect(STRIPFIT_ERROR_WORKSPACE_TOO_SMALL, workspaces);
    let arrays: &[Spoiler] =
        &[("placements", |a| a.placements.1 -= 1), ("placements", |a| a.placements.1 = 0), ("cuts", |a| a.cuts.1 = 3)];
    expect(STRIPFIT_ERROR_OUTPUT_TOO_SMALL, arrays);
    assert_eq!(try_with("read", |a| a.placements.1 = 1).1.needed, COPIES as u64);
}

#[test]
fn codes_flags_and_counts_out_of_range_are_refused() {
    let spoilers: &[Spoiler] = &[
        ("job", |a| at(a.job).guillotine = 2),
        ("job", |a| at(at(a.job).parts.cast_mut()).rotate = 256),
        ("options", |a| at(a.options).algorithm = 2),
        ("options", |a| at(a.options).algorithm = u32::MAX),
        ("budget", |a| at(a.budget).threads = STRIPFIT_MAX_THREADS + 1),
        ("layout", |a| at(a.layout.0).rotated = 2),
        ("workspace", |a| a.workspace.1 = usize::MAX),
    ];
    expect(STRIPFIT_ERROR_OUT_OF_RANGE, spoilers);
    expect(STRIPFIT_ERROR_TOO_MANY_PARTS, &[("job", |a| at(a.job).part_count = u32::MAX)]);
    expect(STRIPFIT_ERROR_TOO_MANY_ZONES, &[("job", |a| at(a.job).zone_count = u32::MAX)]);
}

#[test]
fn a_solver_that_is_not_live_is_refused() {
    let spoilers: &[Spoiler] = &[
        ("solver", |a| a.solver = a.workspace.0.cast()),
        ("solver", |a| {
            // SAFETY: both workspaces are larger than this.
            unsafe { a.workspace.0.copy_from(a.solver.cast(), 16 << 10) };
            a.solver = a.workspace.0.cast();
        }),
        ("solver", |a| {
            a.workspace = (a.solver.cast(), 16 << 10);
            assert_eq!(call("check", a), STRIPFIT_OK);
        }),
    ];
    expect(STRIPFIT_ERROR_NO_SOLVER, spoilers);
}

#[test]
fn the_defaults_functions_check_their_arguments() {
    let mut memory = [7u64; 8];
    let start = memory.as_mut_ptr();
    for (pointer, size, expected) in [
        (null_mut(), 16, STRIPFIT_ERROR_NULL),
        (start.wrapping_byte_add(1), 16, STRIPFIT_ERROR_MISALIGNED),
        (start, 4, STRIPFIT_ERROR_STRUCT_SIZE),
        (start, u32::MAX, STRIPFIT_ERROR_STRUCT_SIZE),
    ] {
        // SAFETY: each case is one that the header promises to refuse.
        let statuses = unsafe {
            [stripfit_options_defaults(pointer.cast(), size), stripfit_budget_defaults(pointer.cast(), size)]
        };
        assert_eq!(statuses, [expected; 2]);
    }
    assert_eq!(memory, [7; 8]);
}

#[test]
fn every_status_of_the_header_has_a_text_of_its_own() {
    // SAFETY: the text is static and ends in a NUL.
    let text = |status| unsafe { CStr::from_ptr(stripfit_status_text(status)) };
    let defines = include_str!("../../include/stripfit.h").lines();
    let codes = defines.filter_map(|line| line.strip_prefix("#define STRIPFIT_ERROR_")?.split(' ').nth(1));
    let mut seen = vec![text(STRIPFIT_OK), text(-1)];
    for code in codes {
        let text = text(code.parse().unwrap());
        assert!(!seen.contains(&text), "{code} reads {text:?}");
        seen.push(text);
    }
    assert!(seen.len() > 30);
    assert_eq!([text(-1), text(i32::MAX)], [c"unknown status"; 2]);
}
