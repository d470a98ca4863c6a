//! Firmware fixes the size of its workspace, so no job that version 0.1.0 could state may need more than it did there.

use std::ptr;

use stripfit::ffi::*;
use stripfit::{Job, Options, Part, Solver, Zone, check_workspace_size};

use crate::caller::{size, zeroed};

/// The minimum workspaces of version 0.1.0, in bytes.
struct Released {
    default_search: usize,
    /// With the paper's settings.
    #[cfg_attr(not(feature = "ga"), allow(dead_code))]
    genetic: usize,
    checker: usize,
    /// What the C ABI adds to a solver's.
    resident: usize,
}

/// The bytes of these buffers, each rounded up to whole words.
fn buffers(bytes: &[usize]) -> usize {
    bytes.iter().map(|bytes| bytes.next_multiple_of(8)).sum()
}

fn released(job: &Job<'_>) -> Released {
    let (p, z) = (job.parts.len(), job.keep_out.len());
    let c: usize = job.parts.iter().map(|part| part.quantity as usize).sum();
    let shapes = p + job.parts.iter().filter(|part| part.rotate).count();
    let entries = if shapes > p { 2 * c } else { c };
    let front = 12 * (c / 2 + 2 * z + 12).min(2048);

    let sweep = buffers(&[4 * c, 4 * c, 4 * c, 8 * c.next_power_of_two()]);
    let checker = buffers(&[20 * c, 4 * c, sweep.max(4 * p).max(if job.guillotine { 20 * c } else { 0 })]);
    let offering = buffers(&[12 * c, checker.max(buffers(&[4 * p, 4 * c]))]).max(4096);
    let common = buffers(&[8, 16 * p, 4 * p, 16 * z, 12 * c]);
    let methods = buffers(&[8 * entries.min(512), 2 * p.min(2048), if c <= 12 { 140 * c } else { 0 }]);
    let draft = buffers(&[4 * shapes, 4 * shapes, 12 * c, 4 * p, 16 * (c / 8 + 2).min(256), front]);
    let greedy = buffers(&[16 * shapes.next_power_of_two(), front]);
    let population = buffers(&[800 * c, 1200, 16 * (c / 64 + 1), 4 * c, 12 * c, 16 * c, 32 * c]);
    Released {
        default_search: common + methods + draft + offering.max(greedy),
        genetic: common + population + offering,
        checker: 8 + checker,
        resident: 1032 + 16 * p + 24 * z,
    }
}

/// The minimum for a solver and for the checker, through the C ABI.
fn through_c(job: &Job<'_>) -> (usize, usize) {
    let part = |part: &Part| stripfit_part {
        length: part.length,
        width: part.width,
        quantity: part.quantity,
        rotate: part.rotate.into(),
    };
    let parts: Vec<_> = job.parts.iter().map(part).collect();
    let zones = vec![stripfit_zone { length: 1, width: 1, ..zeroed() }; job.keep_out.len()];
    let job = stripfit_job {
        size: size::<stripfit_job>(),
        width: job.width,
        sheet_length: job.sheet_length.unwrap_or(0),
        guillotine: job.guillotine.into(),
        parts: parts.as_ptr(),
        part_count: parts.len() as u32,
        part_stride: size::<stripfit_part>(),
        keep_out: zones.as_ptr(),
        zone_count: zones.len() as u32,
        zone_stride: size::<stripfit_zone>(),
        ..zeroed()
    };
    let (mut solver, mut checker) = (0, 0);
    // SAFETY: the job's lists outlive the calls, and the other pointers are to locals or NULL.
    unsafe {
        assert_eq!(stripfit_workspace_size(&job, ptr::null(), &mut solver, ptr::null_mut(), ptr::null_mut()), 0);
        assert_eq!(stripfit_check_workspace_size(&job, &mut checker, ptr::null_mut()), 0);
    }
    (solver, checker)
}

fn has_not_grown(job: &Job<'_>) {
    let (old, (c_solver, c_checker)) = (released(job), through_c(job));
    let hold = |what: &str, now: usize, then: usize| {
        let (parts, zones, first) = (job.parts.len(), job.keep_out.len(), job.parts[0]);
        let rules = (job.sheet_length, job.guillotine);
        assert!(now <= then, "{what}: {now} > {then} for {parts} parts from {first:?}, {zones} zones, {rules:?}");
    };
    let minimum = |options: &Options| Solver::workspace_size(job, options).map(|size| size.minimum);
    hold("solver", minimum(&Options::default()).unwrap(), old.default_search);
    hold("checker", check_workspace_size(job).unwrap(), old.checker);
    hold("C solver", c_solver, old.default_search + old.resident);
    hold("C checker", c_checker, old.checker);
    hold("checker in a solver's workspace", c_checker, minimum(&Options::default()).unwrap());
    #[cfg(feature = "ga")]
    {
        let mut options = Options::default();
        options.algorithm = stripfit::Algorithm::Ga(stripfit::ga::Settings::PAPER);
        if let Ok(now) = minimum(&options) {
            // The C ABI's own share is the same for both searches.
            let resident = c_solver - minimum(&Options::default()).unwrap();
            hold("genetic", now, old.genetic);
            hold("C genetic", now + resident, old.genetic + old.resident);
        }
    }
}

#[test]
fn no_minimum_has_grown() {
    let zones = [Zone::new(0, 0, 1, 1); 1000];
    for count in (1..=70).chain([100, 127, 128, 129, 256, 257, 513, 1000, 1024, 4096, 5000]) {
        // The copies of the first part, and of each of the others.
        for (first, others) in [(1, 1), (2, 2), (3, 3), (1, 0), (12, 0), (64, 0), (150, 150), (16_384, 1), (900_000, 0)]
        {
            for rules in 0..8 {
                let part = |index: u32| Part::new(1 + index % 90, 1 + index / 90).with_rotate(rules & 1 == 1);
                let mut parts: Vec<Part> = (0..count).map(|index| part(index).with_quantity(others)).collect();
                parts[0].quantity = first;
                let mut job = Job::new(100, &parts);
                (job.guillotine, job.sheet_length) = (rules & 2 == 2, (rules & 4 == 4).then_some(100));
                for zone_count in [0, 1, 1000] {
                    job.keep_out = &zones[..zone_count];
                    has_not_grown(&job);
                }
            }
        }
    }
}
