//! Holds the decodes that the trace skips or shortens against full ones.

use std::vec::Vec;

use super::trace::{Trace, swap_bits};
use crate::decode::fixture::dirty_memory;
use crate::decode::ordered::{Classes, Entry, Limits, Ordered, Progress, Step};
use crate::decode::size_masks::SizeMasks;
use crate::decode::skyline::{Segment, Skyline};
use crate::decode::sorted::Axis;
use crate::model::{Job, Part};
use crate::problem::{Rect, Shape};
use crate::search::fixture::with_task;
use crate::search::task::{Task, Tools};
use crate::support::{Meter, Random};
use crate::workspace::Carver;

/// What each step did.
type Steps = Vec<(Rect, Option<Shape>)>;

fn swap_at_random(tools: &mut Tools<'_, '_>, task: &Task, classes: Classes) {
    let Tools { problem, sorted, draft, scratch, random, .. } = tools;
    let size = task.size(problem, draft.contents.left);
    let mut order = Vec::new();
    for kind in 0..problem.kinds.len() {
        let (first, last) = task.shapes(problem, kind);
        for _ in 0..problem.kinds[kind].count {
            let (place, bold) = (order.len() as u16, random.below(2) as u16);
            order.push(Entry { shape: first, twin: place + u16::from(first != last), bold });
            order.extend((first != last).then_some(Entry { shape: last, twin: place, bold }));
        }
    }
    let mut memory = dirty_memory();
    let mut carver = Carver::new(&mut memory);
    let masks =
        [(); 2].map(|()| SizeMasks::carve(&mut carver, size.shapes, size.largest, Ordered::words(size.entries)));
    let mut decoder = Ordered::new(problem, &mut order, masks, classes);
    for axis in Axis::BOTH {
        decoder.build_masks(problem, axis, &mut (0..sorted.len()).rev().filter_map(|place| sorted.get(axis, place)));
    }
    let mut trace = Trace::carve(&mut Carver::new(scratch), problem, &size, draft.front.capacity(), 0);
    assert!(trace.is_kept());

    // Decodes from the state before step `first`, with the bits of `swapped` exchanged, or else into the trace.
    let decode = |decoder: &Ordered<'_>, trace: &mut Trace<'_>, first, swapped: Option<(usize, usize)>| {
        let mut segments = std::vec![Segment::default(); draft.front.capacity()];
        let (mut front, mut steps) = (Skyline::resume(&mut segments, 0), Steps::new());
        let mut progress: Progress = trace.rewind(first, draft.front.segments(), &mut front);
        swapped.into_iter().for_each(|(a, b)| swap_bits(&mut progress.used, a, b));
        let note = &mut |step: &Step<'_>| {
            steps.push((step.rect, step.choice.map(|choice| choice.shape)));
            if swapped.is_none() {
                trace.record(step);
            }
        };
        let limits = Limits { length: task.target, area: size.area, waste: u64::MAX };
        decoder.decode(problem, &mut front, &mut progress, &limits, &mut Meter::unlimited(), Some(note));
        (steps, progress)
    };
    let (mut present, _) = decode(&decoder, &mut trace, 0, None);
    let (mut skipped, mut shortened) = (0, 0);
    for _ in 0..600 {
        let a = random.index(size.entries - 1);
        let b = a + 1 + random.index((size.entries - a - 1).min(if a % 2 == 0 { 3 } else { usize::MAX }));
        let first = trace.first_change(a, b);
        let shapes = [decoder.entries[a].shape, decoder.entries[b].shape];
        decoder.swap(problem, a, b);
        let (full, progress) = decode(&decoder, &mut trace, 0, Some((a, b)));
        let Some(first) = first else {
            // The entry at `a` may be placed from `b` instead, but no step goes otherwise.
            assert_eq!(full, present, "{a} {b} {shapes:?}");
            decoder.swap(problem, a, b);
            skipped += 1;
            continue;
        };
        let (rest, resumed) = decode(&decoder, &mut trace, first, Some((a, b)));
        assert_eq!(full[..first], present[..first]);
        assert!(full.ends_with(&rest) && resumed == progress);
        shortened += usize::from(rest.len() < full.len());
        trace.swap(a, b);
        decode(&decoder, &mut trace, first, None);
        present = full;
    }
    assert!(skipped > 20 && shortened > 20, "{skipped} skipped, {shortened} shortened");
}

#[test]
fn skipped_and_shortened_decodes_agree_with_full_ones() {
    let mut random = Random::new(3);
    for mode in 0..12 {
        let part = |_| Part::new(1 + random.below(12), 1 + random.below(12)).with_rotate(random.one_in(2));
        let parts: Vec<Part> = (0..50).map(part).collect();
        let job =
            Job { guillotine: mode & 1 == 1, sheet_length: (mode & 2 == 2).then_some(25), ..Job::new(40, &parts) };
        let classes = [Classes::Ranked, Classes::Either, Classes::FillFirst][mode / 4];
        with_task(&job, 55, |tools, task| swap_at_random(tools, task, classes));
    }
}
