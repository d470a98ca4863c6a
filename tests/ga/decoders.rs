//! The decoders and the fitness.

use stripfit::ga::{self, Decoder};
use stripfit::{Error, Job, Part, Placement};

use crate::jobs::{Case, Dice};
use crate::operators::chromosome;
use crate::reference::{self, Spot};
use crate::{oracle, runs};

fn decode(job: &Job<'_>, decoder: Decoder, genes: &[i32]) -> Result<Vec<Placement>, Error> {
    let mut layout = Vec::new();
    ga::decode(job, decoder, genes, &mut vec![0xa5; ga::workspace_size(job)?], |placement| layout.push(placement))?;
    Ok(layout)
}

fn in_order(job: &Job<'_>, decoder: Decoder) -> Vec<Placement> {
    decode(job, decoder, &(1..=job.parts.len() as i32).collect::<Vec<_>>()).unwrap()
}

#[test]
fn the_fast_decoders_place_exactly_as_the_plain_ones() {
    for seed in 0..400 {
        let (width, side) = [(10, 6), (40, 15), (160, 60), (5_000, 3_000)][seed as usize % 4];
        let mut case = Case::plain(seed, width, if seed < 8 { 200 } else { 1 + seed as u32 % 50 }, side);
        case.parts.iter_mut().for_each(|part| part.rotate = true);
        let genes = chromosome(&mut Dice::new(seed), case.parts.len());
        let copy = |gene: &i32| gene.unsigned_abs() as usize - 1;
        let sides = genes.iter().map(|gene| {
            let Part { length, width, .. } = case.parts[copy(gene)];
            if *gene < 0 { (width.into(), length.into()) } else { (length.into(), width.into()) }
        });
        let sides: Vec<_> = sides.collect();
        let fast = |decoder| -> Vec<Spot> {
            let layout = decode(&case.job(), decoder, &genes).unwrap();
            genes
                .iter()
                .map(|gene| layout[copy(gene)])
                .map(|at| [at.x, at.y, at.length, at.width].map(i64::from))
                .collect()
        };
        assert_eq!(fast(Decoder::Blf), reference::blf(width.into(), &sides));
        assert_eq!(fast(Decoder::Mera), reference::mera(width.into(), &sides, seed % 2 == 0));
    }
}

#[test]
fn blf_is_the_first_free_point_of_the_grid() {
    for seed in 0..300 {
        let mut case = Case::plain(seed, 12, 20, 7);
        case.stock.kerf = seed as u32 % 3;
        let (job, layout) = (case.job(), in_order(&case.job(), Decoder::Blf));
        for (index, placed) in layout.iter().enumerate() {
            let mut points = (0..)
                .flat_map(|x| (0..12).map(move |y| Placement::new(placed.part, x, y, placed.length, placed.width)));
            assert_eq!(points.find(|point| oracle::allows(&job, &layout[..index], point)), Some(*placed));
        }
    }
}

#[test]
fn every_decoder_gives_valid_layouts() {
    for seed in 0..500 {
        let mut dice = Dice::new(seed);
        let case = runs::strip_case(&mut dice);
        let genes = chromosome(&mut dice, case.job().validate().unwrap());
        for decoder in runs::DECODERS {
            assert!(oracle::is_valid(&case.job(), &decode(&case.job(), decoder, &genes).unwrap()), "{case:?}");
        }
    }
}

#[test]
fn mera_keeps_the_enclosing_rectangle_small_where_blf_goes_left() {
    // Behind the first part the second makes 6 × 4 = 24, above it 4 × 8 = 32. The third makes 7 × 4 = 28 behind the
    // second, at y = 0 or y = 3, and 6 × 5 = 30 above.
    let parts = [Part::new(4, 4), Part::new(2, 4), Part::new(1, 1)];
    let corners = |decoder| in_order(&Job::new(10, &parts), decoder).iter().map(|at| (at.x, at.y)).collect::<Vec<_>>();
    assert_eq!(corners(Decoder::Mera), [(0, 0), (4, 0), (6, 0)]);
    assert_eq!(corners(Decoder::Blf), [(0, 0), (0, 4), (0, 8)]);
}

#[test]
fn fitness_is_ten_times_utilisation_less_sparseness() {
    // The area is 24 + 8 + 16 of 80. The third part touches the first with 2 of its 4, and the second not at all.
    let parts = [Part::new(4, 6), Part::new(2, 4), Part::new(4, 4)];
    let job = Job::new(10, &parts);
    let fitness = |x| {
        let layout = [Placement::new(0, 0, 0, 4, 6), Placement::new(1, 0, 6, 2, 4), Placement::new(2, x, 4, 4, 4)];
        ga::fitness(&job, layout, &mut vec![0xff; ga::workspace_size(&job).unwrap()])
    };
    assert_eq!(fitness(4), Ok(6.0 - 0.5));
    assert_eq!(fitness(8), Ok(4.0 - 1.0));
    assert_eq!(fitness(3), Err(Error::Overlap { placement: 0, other: 2 }));
}

#[test]
fn a_chromosome_that_is_no_permutation_is_refused() {
    let parts = [Part::new(1, 1).with_quantity(3)];
    let faults: [(&[i32], u32); 6] =
        [(&[1, 2, -1], 2), (&[0, 1, 2], 0), (&[1, 4, 2], 1), (&[1, i32::MIN, 2], 1), (&[1, 2], 2), (&[1, 2, 3, 4], 3)];
    for (genes, gene) in faults {
        assert_eq!(decode(&Job::new(5, &parts), Decoder::Blf, genes), Err(Error::NotAPermutation { gene }));
    }
}
