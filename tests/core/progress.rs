//! What a run reports on its way.

use std::ops::ControlFlow;

use stripfit::{Budget, Layout, Options, pack_watched, pack_within};

use crate::jobs::Case;
use crate::oracle;

fn budget(threads: u32, work: Option<u64>) -> Budget {
    Budget::default().with_time(None).with_work(work).with_threads(threads)
}

#[test]
fn cancelling_never_loses_what_was_reported() {
    for (seed, threads) in (0..8).zip([2, 2, 3, 16].into_iter().cycle()) {
        let case = Case::plain(seed, 1000, 400, 300);
        let mut reports = Vec::new();
        let layout = pack_within(&case.job(), &Options::default(), &budget(threads, None), |summary| {
            reports.push(*summary);
            let improved = summary.usage.length < reports[0].usage.length;
            if improved { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        assert_eq!(reports[0].work, 0);
        reports.push(layout.unwrap().summary);
        for pair in reports.windows(2) {
            let (before, after) = (pair[0], pair[1]);
            assert!(after.usage.length <= before.usage.length && after.work >= before.work, "{pair:?}");
            assert!(after.lower_bound >= before.lower_bound && after.cost_bound >= before.cost_bound, "{pair:?}");
        }
    }
}

#[test]
fn a_preview_is_the_layout_that_its_work_repeats() {
    let case = Case::plain(3, 1000, 60, 400);
    let (job, options) = (case.job().with_guillotine(true), Options::default());
    let comparable = |mut layout: Layout| {
        layout.summary.evaluations = 0;
        layout
    };
    let mut previews = Vec::new();
    let end = pack_watched(&job, &options, &budget(2, Some(400_000)), |progress| {
        previews.push(comparable(progress.layout().unwrap()));
        ControlFlow::Continue(())
    });
    assert!(previews.len() >= 2);
    assert_eq!(previews.last(), Some(&comparable(end.unwrap())));
    for preview in previews {
        oracle::verify(&job, &preview.placements, &preview.summary);
        let again = pack_within(&job, &options, &budget(2, Some(preview.summary.work)), |_| ControlFlow::Continue(()));
        assert_eq!(comparable(again.unwrap()), preview);
    }
}

#[test]
fn many_threads_can_be_stopped_before_they_start() {
    let case = Case::plain(1, 1000, 2000, 300);
    let layout = pack_within(&case.job(), &Options::default(), &budget(16, None), |_| ControlFlow::Break(()));
    assert_eq!(layout, stripfit::pack(&case.job(), &Options::default(), 0));
}
