//! Callers built against an older or a newer header. `compatibility/` pins the sizes and offsets of this one.

use std::ptr::{null, null_mut};

use stripfit::ffi::*;

use crate::caller::{self, Layout, Order, attempt, size, zeroed};

/// A struct of a later version, with one more field.
#[derive(Clone, Copy)]
#[repr(C)]
struct Newer<T>(T, u64);

fn pack(job: *const stripfit_job, options: *const stripfit_options, copies: u32) -> caller::Answer<Layout> {
    let mut workspace = [0u8; 32 << 10];
    let (start, size) = (workspace.as_mut_ptr().cast(), workspace.len());
    // SAFETY: the callers pass structs of the sizes that they state.
    Layout::from_call(copies, |summary, placements, capacity, stride, error| unsafe {
        stripfit_pack(job, options, 5_000, start, size, summary, placements, capacity, stride, error)
    })
}

#[test]
fn the_version_is_the_crates() {
    let parts = env!("CARGO_PKG_VERSION").split(['.', '-']).take(3);
    assert_eq!(stripfit_version(), parts.fold(0, |version, part| version * 1000 + part.parse::<u32>().unwrap()));
}

#[test]
fn fields_past_an_older_input_are_not_read() {
    let order = Order::awkward();
    let job =
        stripfit_job { size: std::mem::offset_of!(stripfit_job, kerf) as u32, kerf: 50, guillotine: 9, ..order.job() };
    let options = stripfit_options { size: 8, seed: 77, ..order.options };
    assert_eq!(pack(&job, &options, 30).unwrap(), pack(&order.job(), null(), 30).unwrap());
}

#[test]
fn older_array_elements_get_their_defaults() {
    let mut order = Order::new(100, &[[60, 40, 1, 0], [30, 70, 1, 0], [50, 50, 1, 0]]);
    order.zones = vec![stripfit_zone { x: 0, y: 0, length: 9, width: 9, sheet: 0 }; 2];
    let (parts, zones) = ([[60u32, 40], [30, 70], [50, 50]], [[0u32, 0, 9, 9]; 2]);
    let job = stripfit_job {
        parts: parts.as_ptr().cast(),
        part_stride: 8,
        keep_out: zones.as_ptr().cast(),
        zone_stride: 16,
        ..order.job()
    };
    assert_eq!(pack(&job, null(), 3).unwrap(), pack(&order.job(), null(), 3).unwrap());
}

#[test]
fn nothing_is_written_past_an_older_output() {
    let mut workspace = [0; 32 << 10];
    let handle = Order::awkward().init(&mut workspace).unwrap();
    let whole = handle.read().unwrap();
    let mut summary = stripfit_summary { size: 16, lower_bound: 7, ..zeroed() };
    let mut placements = [[7u32; 6]; 31];
    let mut error = stripfit_error { size: 8, part: 7, ..zeroed() };
    let mut options = stripfit_options { seed: 7, ..zeroed() };
    // SAFETY: each struct is at least as large as its stated size.
    unsafe {
        assert_eq!(stripfit_read(handle.solver, &mut summary, placements.as_mut_ptr().cast(), 30, 24, null_mut()), 0);
        assert_eq!(stripfit_step(null_mut(), 1, null_mut(), &mut error), STRIPFIT_ERROR_NULL);
        assert_eq!(stripfit_options_defaults(&mut options, 8), STRIPFIT_OK);
    }
    assert_eq!((summary.size, summary.length, summary.lower_bound), (16, whole.summary.length, 7));
    let expected = whole.placements.iter().map(|p| [p.part, p.sheet, p.x, p.y, p.length, p.width]);
    assert_eq!(placements.to_vec(), expected.chain([[7; 6]]).collect::<Vec<_>>());
    assert_eq!((error.size, error.status, error.part, error.message[0]), (8, STRIPFIT_ERROR_NULL, 7, 0));
    assert_eq!((options.size, options.seed), (8, 7));
}

#[test]
fn a_newer_input_is_taken_only_while_its_new_fields_are_zero() {
    let order = Order::awkward();
    let expected = pack(&order.job(), null(), 30).unwrap();
    for (in_job, in_part) in [(0, 0), (1, 0), (0, 1)] {
        let mut parts: Vec<_> = order.parts.iter().map(|&part| Newer(part, 0)).collect();
        parts[14].1 = in_part;
        let (size, part_stride) = (size::<Newer<stripfit_job>>(), size::<Newer<stripfit_part>>());
        let job = Newer(stripfit_job { size, parts: parts.as_ptr().cast(), part_stride, ..order.job() }, in_job);
        let answer = pack((&raw const job).cast(), null(), 30).map_err(|error| error.status);
        assert_eq!(answer, if in_job + in_part == 0 { Ok(expected.clone()) } else { Err(STRIPFIT_ERROR_UNSUPPORTED) });
    }
}

#[test]
fn the_new_fields_of_a_newer_output_come_back_as_zero() {
    let mut workspace = [0; 32 << 10];
    let handle = Order::awkward().init(&mut workspace).unwrap();
    let size = size::<Newer<stripfit_summary>>();
    let mut summary = Newer(stripfit_summary { size, ..zeroed() }, 7);
    // SAFETY: the struct is as large as its stated size.
    attempt(|error| unsafe { stripfit_read(handle.solver, (&raw mut summary).cast(), null_mut(), 0, 0, error) })
        .unwrap();
    assert_eq!((summary.0, summary.1), (stripfit_summary { size, ..handle.read().unwrap().summary }, 0));
}

#[test]
fn a_message_has_its_nul_wherever_the_error_ends() {
    let start = std::mem::offset_of!(stripfit_error, message);
    let whole = caller::message(&Order::new(10, &[[5, 20, 1, 0]]).workspace_size().unwrap_err());
    for size in (start + 8..=size_of::<stripfit_error>()).step_by(8) {
        let mut error = stripfit_error { size: size as u32, message: [1; 128], ..zeroed() };
        let order = Order::new(10, &[[5, 20, 1, 0]]);
        // SAFETY: every pointer is NULL where that is allowed, or to a live value of at least its stated size.
        unsafe { stripfit_workspace_size(&order.job(), null(), null_mut(), null_mut(), &mut error) };
        assert_eq!(caller::message(&error), whole[..whole.len().min(size - start - 1)]);
    }
}

#[test]
fn every_constant_of_a_released_header_keeps_its_value() {
    let today: Vec<_> = include_str!("../../include/stripfit.h").lines().collect();
    for header in [include_str!("compatibility/0.1/stripfit.h"), include_str!("compatibility/0.1.1/stripfit.h")] {
        let constants = header.lines().filter(|line| line.starts_with("#define"));
        // The version moves on, and a limit may rise.
        let fixed: Vec<_> = constants.filter(|line| !line.contains("_VERSION") && !line.contains("_MAX_")).collect();
        assert!(fixed.len() > 30);
        assert_eq!(fixed.iter().find(|line| !today.contains(line)), None);
    }
}
