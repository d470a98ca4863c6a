//! Bad and impossible jobs.

use std::ops::ControlFlow;

use stripfit::{Budget, Error, Job, MAX_PARTS, MAX_SIZE, MAX_THREADS, MAX_ZONES, Options, Part, Solver, Zone};

fn refusal(parts: &[Part], change: impl FnOnce(&mut Job<'_>)) -> Error {
    let mut job = Job::new(100, parts);
    change(&mut job);
    stripfit::pack(&job, &Options::default(), 0).unwrap_err()
}

const GOOD: Part = Part::new(10, 10);

#[test]
fn a_bad_part_is_named() {
    let second = |part| refusal(&[GOOD, part], |job| (job.margin, job.sheet_length) = (5, Some(200)));
    assert_eq!(second(Part::new(0, 5)), Error::ZeroSize { part: 1 });
    assert_eq!(second(Part::new(5, 0)), Error::ZeroSize { part: 1 });
    assert_eq!(second(Part::new(u32::MAX, 5)), Error::PartTooLarge { part: 1 });
    assert_eq!(second(Part::new(5, 91)), Error::PartTooWide { part: 1 });
    assert_eq!(second(Part::new(91, 92).with_rotate(true)), Error::PartTooWide { part: 1 });
    assert_eq!(second(Part::new(191, 5)), Error::PartTooLong { part: 1 });
    assert_eq!(second(Part::new(5, 191).with_rotate(true)), Error::PartTooLong { part: 1 });
    assert_eq!(second(Part::new(0, 5)).to_string(), "part 1 has a length or width of zero");
}

#[test]
fn the_number_of_parts_is_limited_at_both_ends() {
    assert_eq!(refusal(&[], |_| ()), Error::NoParts);
    assert_eq!(refusal(&[GOOD.with_quantity(0)], |_| ()), Error::NoParts);
    assert_eq!(refusal(&[GOOD.with_quantity(MAX_PARTS), GOOD], |_| ()), Error::TooManyParts);
    assert_eq!(refusal(&[GOOD.with_quantity(u32::MAX); 3], |_| ()), Error::TooManyParts);
}

#[test]
fn bad_stock_is_refused() {
    assert_eq!(refusal(&[GOOD], |job| job.width = 0), Error::ZeroStock);
    assert_eq!(refusal(&[GOOD], |job| job.sheet_length = Some(0)), Error::ZeroStock);
    assert_eq!(refusal(&[GOOD], |job| job.kerf = u32::MAX), Error::StockTooLarge);
    assert_eq!(refusal(&[GOOD], |job| job.margin = u32::MAX), Error::StockTooLarge);
    assert_eq!(refusal(&[GOOD], |job| job.margin = 50), Error::MarginTooLarge);
    assert_eq!(refusal(&[GOOD], |job| (job.margin, job.sheet_length) = (10, Some(20))), Error::MarginTooLarge);
}

#[test]
fn bad_zones_are_refused() {
    const ZONE: Zone = Zone::new(0, 0, 1, 1);
    assert_eq!(
        refusal(&[GOOD], |job| job.keep_out = const { &[ZONE, Zone::new(1, 1, 0, 1)] }),
        Error::EmptyZone { zone: 1 }
    );
    assert_eq!(
        refusal(&[GOOD], |job| job.keep_out = const { &[ZONE.with_sheet(1)] }),
        Error::ZoneWithoutSheet { zone: 0 }
    );
    assert_eq!(refusal(&[GOOD], |job| job.keep_out = &[ZONE; MAX_ZONES as usize + 1]), Error::TooManyZones);
}

#[test]
fn a_layout_that_would_overflow_is_refused() {
    assert_eq!(refusal(&[Part::new(MAX_SIZE, 100).with_quantity(5)], |_| ()), Error::LayoutTooLong);
    let huge = [Part::new(MAX_SIZE, MAX_SIZE).with_quantity(MAX_PARTS)];
    assert_eq!(refusal(&huge, |job| (job.width, job.kerf) = (MAX_SIZE, MAX_SIZE)), Error::LayoutTooLong);
    assert_eq!(
        refusal(&[GOOD], |job| job.keep_out = const { &[Zone::new(0, 0, u32::MAX, u32::MAX)] }),
        Error::LayoutTooLong
    );
}

#[test]
fn a_small_workspace_is_told_the_bytes_needed() {
    let (job, options) = (Job::new(100, &[GOOD]), Options::default());
    let needed = Solver::workspace_size(&job, &options).unwrap().minimum;
    for size in [0, 7, needed - 1] {
        assert_eq!(Solver::new(&job, &options, &mut vec![0; size]).unwrap_err(), Error::WorkspaceTooSmall { needed });
    }
    assert!(Solver::new(&job, &options, &mut vec![0; needed + 3][3..]).is_ok());
}

#[test]
fn the_thread_count_is_limited() {
    for threads in [0, MAX_THREADS + 1] {
        let mut budget = Budget::default();
        budget.threads = threads;
        let outcome =
            stripfit::pack_within(&Job::new(100, &[GOOD]), &Options::default(), &budget, |_| ControlFlow::Continue(()));
        assert!(matches!(outcome, Err(Error::InvalidOption { option }) if option.contains(&MAX_THREADS.to_string())));
    }
}
