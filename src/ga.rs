//! The published genetic algorithm: its [`Settings`], for [`Algorithm::Ga`](crate::Algorithm::Ga), and its pieces, for
//! a search of your own.
//!
//! A chromosome is a permutation of the numbers from 1 to the job's count of copies. The copies are numbered in the
//! order of the job's parts. A negative gene asks for its copy to be turned, and is obeyed where both ways are allowed.
//!
//! ```
//! use stripfit::ga::{self, Decoder, Generator};
//! use stripfit::{Job, Part};
//!
//! let parts = [Part::new(4, 6), Part::new(2, 4).with_quantity(2)];
//! let job = Job::new(10, &parts);
//! let mut workspace = vec![0; ga::workspace_size(&job)?];
//! let (mut genes, mut layout) = ([1, 2, 3], Vec::new());
//! ga::insert(&mut genes, &mut Generator(7))?;
//! let usage = ga::decode(&job, Decoder::Blf, &genes, &mut workspace, |placement| layout.push(placement))?;
//! assert!(usage.length <= 6 && ga::fitness(&job, layout, &mut workspace)? > 5.0);
//! # Ok::<(), stripfit::Error>(())
//! ```

use crate::check::Checker;
use crate::decode::ordered::MAX_ENTRIES;
use crate::model::{Error, Job, Placement, Usage};
use crate::problem::{Placed, Problem, ProblemBuffers, Shape};
use crate::search::genetic::decoding::{Decoding, placements};
use crate::search::genetic::fitness::share;
use crate::search::genetic::operators::{self, Marks};
pub use crate::search::genetic::settings::{Crossover, Decoder, Fitness, Mutation, Selection, Settings};
use crate::support::Random;
use crate::workspace::{Carver, bytes_for, words_for};

/// The longest chromosome that the pieces take.
pub const MAX_GENES: usize = 8_191;

/// A random generator, whose whole state is one number. Any seed will do, and each use changes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Generator(pub u64);

impl Generator {
    fn next(&mut self) -> Random {
        let mut random = Random::new(self.0);
        self.0 = u64::from(random.bits()) << 32 | u64::from(random.bits());
        random
    }
}

fn validate(genes: &[i32], length: usize) -> Result<(), Error> {
    if length > MAX_GENES {
        return Err(Error::InvalidOption { option: "genes, at most 8191" });
    }
    let fault = match genes.len() == length {
        true => Marks(&mut [0; Marks::words(MAX_GENES)][..Marks::words(length)]).first_fault(genes),
        false => Some(genes.len().min(length)),
    };
    fault.map_or(Ok(()), |gene| Err(Error::NotAPermutation { gene: gene as u32 }))
}

/// A job set up in a workspace.
struct Setup<'a> {
    problem: Problem<'a>,
    decoding: Decoding<'a>,
    scratch: &'a mut [u64],
}

impl<'a> Setup<'a> {
    fn carve(
        carver: &mut Carver<'a>,
        job: &Job<'_>,
        decoder: Decoder,
        copies: usize,
    ) -> (ProblemBuffers<'a>, Decoding<'a>, &'a mut [u64]) {
        (
            ProblemBuffers::carve(carver, job),
            Decoding::carve(carver, decoder, copies),
            carver.take(Checker::words(job, copies).max(Problem::scratch_words(job))),
        )
    }

    fn new(job: &Job<'a>, decoder: Decoder, workspace: &'a mut [u8]) -> Result<Self, Error> {
        let (mut carver, copies) = (Carver::from_bytes(workspace, workspace_size(job)?)?, job.validate()?);
        decoder.accepts(job, copies)?;
        let (buffers, mut decoding, scratch) = Self::carve(&mut carver, job, decoder, copies);
        let problem = Problem::new(job, buffers, scratch);
        decoding.prepare(&problem);
        Ok(Self { problem, decoding, scratch })
    }
}

fn check(
    problem: &Problem<'_>,
    scratch: &mut [u64],
    layout: &mut dyn Iterator<Item = Placement>,
) -> Result<Usage, Error> {
    Checker::carve(&mut Carver::new(scratch), &problem.job, problem.copies).check(&problem.job, layout)
}

/// The size in bytes of the workspace for [`decode`] and [`fitness`].
///
/// # Errors
/// The job is invalid, or has sheets, keep-out zones or guillotine cuts, which the paper's method cannot honour.
pub fn workspace_size(job: &Job<'_>) -> Result<usize, Error> {
    let copies = job.validate()?;
    Decoder::Mixed.accepts(job, copies)?;
    let words = |decoder| words_for(|carver| Setup::carve(carver, job, decoder, copies));
    Ok(bytes_for(words(Decoder::Mixed).max(if copies <= MAX_ENTRIES { words(Decoder::Skyline) } else { 0 })))
}

/// Lays the parts out in the order of `genes`, checks the layout, and hands `each` its placements in the order of the
/// job's parts.
///
/// # Errors
/// `genes` is not a permutation of the job's copies, the workspace is too small, or as for [`workspace_size`].
pub fn decode(
    job: &Job<'_>,
    decoder: Decoder,
    genes: &[i32],
    workspace: &mut [u8],
    each: impl FnMut(Placement),
) -> Result<Usage, Error> {
    with_layout(job, decoder, genes, workspace, |usage, layout| {
        layout.for_each(each);
        usage
    })
}

pub(crate) fn with_layout<R>(
    job: &Job<'_>,
    decoder: Decoder,
    genes: &[i32],
    workspace: &mut [u8],
    read: impl FnOnce(Usage, &mut dyn Iterator<Item = Placement>) -> R,
) -> Result<R, Error> {
    let Setup { problem, mut decoding, scratch } = Setup::new(job, decoder, workspace)?;
    validate(genes, problem.copies)?;
    decoding.begin(&problem);
    while !decoding.is_complete() {
        decoding.advance(&problem, genes, None);
    }
    let usage = check(&problem, scratch, &mut placements(&problem, decoding.layout)).map_err(|_| Error::Internal)?;
    Ok(read(usage, &mut placements(&problem, decoding.layout)))
}

/// The paper's fitness of a valid layout from anywhere, in O(n²): see [`Fitness::Sparseness`]. Parts a kerf apart touch.
///
/// # Errors
/// The layout breaks a rule, the workspace is too small, or as for [`workspace_size`].
pub fn fitness(
    job: &Job<'_>,
    placements: impl IntoIterator<Item = Placement>,
    workspace: &mut [u8],
) -> Result<f64, Error> {
    let Setup { problem, decoding, scratch } = Setup::new(job, Decoder::Blf, workspace)?;
    let mut slots = decoding.layout.iter_mut();
    // What is noted here is used only if the checker accepts it.
    let mut noted = placements.into_iter().inspect(|placement| {
        if let (Some(slot), Some(&kind)) = (slots.next(), problem.kind_of_part.get(placement.part as usize)) {
            let [x, y] = [placement.x, placement.y].map(|position| position.saturating_sub(job.margin));
            *slot = Placed { x, y, shape: Shape::new(kind as usize, placement.rotated) };
        }
    });
    check(&problem, scratch, &mut noted)?;
    let lengths = (problem.length_of(decoding.layout), 0);
    Ok((0..problem.copies).map(|part| share(Fitness::Sparseness, &problem, decoding.layout, part, lengths).0).sum())
}

/// Fills `chosen` with the indices of parents, in random order, from a population with this `fitness`.
///
/// # Errors
/// `fitness` is empty, or holds a value that is not finite.
pub fn select(
    selection: Selection,
    fitness: &[f64],
    chosen: &mut [u32],
    generator: &mut Generator,
) -> Result<(), Error> {
    if fitness.is_empty() || !fitness.iter().all(|value| value.is_finite()) {
        return Err(Error::InvalidOption { option: "fitness, one or more finite values" });
    }
    operators::select(selection, fitness, chosen, &mut generator.next());
    Ok(())
}

/// Makes two children from two parents. A gene keeps its sign.
///
/// # Errors
/// A parent is not a permutation, or the four lengths differ.
pub fn cross(
    crossover: Crossover,
    parents: [&[i32]; 2],
    children: [&mut [i32]; 2],
    generator: &mut Generator,
) -> Result<(), Error> {
    let length = parents[0].len();
    parents.iter().try_for_each(|parent| validate(parent, length))?;
    if children.iter().any(|child| child.len() != length) {
        return Err(Error::InvalidOption { option: "children, as long as the parents" });
    }
    let mut words = [[0; Marks::words(MAX_GENES)]; 2];
    let mut marks = words.each_mut().map(|words| Marks(&mut words[..Marks::words(length)]));
    operators::cross(crossover, parents, children, &mut marks, &mut generator.next());
    Ok(())
}

/// The insertion mutation: takes one gene out, and puts it back elsewhere.
///
/// # Errors
/// `genes` is not a permutation.
pub fn insert(genes: &mut [i32], generator: &mut Generator) -> Result<(), Error> {
    validate(genes, genes.len()).map(|()| operators::insert(genes, &mut generator.next()))
}

/// The mutation for rotation: flips one gene's sign.
///
/// # Errors
/// `genes` is not a permutation.
pub fn flip(genes: &mut [i32], generator: &mut Generator) -> Result<(), Error> {
    validate(genes, genes.len()).map(|()| operators::flip(genes, &mut generator.next()))
}
