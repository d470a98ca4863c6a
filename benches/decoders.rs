//! BLF and MERA beside the paper's plain versions, on 200 parts in random orders.

#[allow(dead_code, reason = "shared with the tests")]
#[path = "../tests/core/jobs.rs"]
mod jobs;
#[allow(dead_code, reason = "shared with the tests")]
#[path = "../tests/core/oracle.rs"]
mod oracle;
#[path = "../tests/ga/reference.rs"]
mod reference;

use std::hint::black_box;

use criterion::Criterion;
use jobs::Case;
use stripfit::ga::{self, Decoder};
use stripfit::{Options, pack};

const PARTS: u32 = 200;
const WIDTH: u32 = 1_000;

/// Many jobs take turns, so that the processor cannot learn one by heart.
fn cases() -> Vec<Case> {
    (0..32).map(|seed| Case::plain(seed, WIDTH, PARTS, 200)).collect()
}

fn decoders(criterion: &mut Criterion) {
    let (cases, genes): (_, Vec<i32>) = (cases(), (1..=PARTS as i32).collect());
    let sides = |case: &Case| case.parts.iter().map(|part| (part.length.into(), part.width.into())).collect();
    let sides: Vec<Vec<(i64, i64)>> = cases.iter().map(sides).collect();
    let mut workspace = vec![0; ga::workspace_size(&cases[0].job()).expect("the job is valid")];
    let mut measure = |name: &str, decode: &mut dyn FnMut(usize)| {
        let mut turns = (0..cases.len()).cycle();
        criterion.bench_function(name, |bencher| bencher.iter(|| turns.next().map(&mut *decode)));
    };
    // The library's time includes setting the job up and checking the layout.
    for (name, decoder) in [("blf", Decoder::Blf), ("mera", Decoder::Mera), ("skyline", Decoder::Skyline)] {
        measure(name, &mut |turn| {
            black_box(
                ga::decode(&cases[turn].job(), decoder, &genes, &mut workspace, |_| ()).expect("the order is valid"),
            );
        });
    }
    measure("blf/plain", &mut |turn| drop(black_box(reference::blf(WIDTH.into(), &sides[turn]))));
    measure("mera/plain", &mut |turn| drop(black_box(reference::mera(WIDTH.into(), &sides[turn], true))));
    measure("mera/plain, oldest first", &mut |turn| {
        drop(black_box(reference::mera(WIDTH.into(), &sides[turn], false)))
    });
    measure("default search, 100,000 units", &mut |turn| {
        drop(black_box(pack(&cases[turn].job(), &Options::default(), 100_000)))
    });
}

criterion::criterion_group!(benches, decoders);
criterion::criterion_main!(benches);
