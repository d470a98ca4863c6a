//! Turns a chromosome into a layout, a little at a time.

use super::settings::Decoder;
use crate::decode::ordered::{Classes, Entry, Limits, Ordered, Progress, Step};
use crate::decode::sequential::Placer;
use crate::decode::size_masks::SizeMasks;
use crate::decode::skyline::{Segment, Skyline};
use crate::decode::sorted::Axis;
use crate::model::{Job, MAX_LENGTH, Placement};
use crate::problem::{Placed, Problem, Rect, Shape};
use crate::support::{Meter, count_up, sort_by_key, sort_work};
use crate::workspace::{Carver, words_for};

/// The index of the part, once for each of its copies.
fn part_of_copy<'b>(job: &Job<'b>) -> impl Iterator<Item = usize> + use<'b> {
    job.parts.iter().enumerate().flat_map(|(index, part)| core::iter::repeat_n(index, part.quantity as usize))
}

/// A decoded layout in the caller's terms.
pub(crate) fn placements<'b>(problem: &'b Problem<'b>, layout: &'b [Placed]) -> impl Iterator<Item = Placement> + 'b {
    part_of_copy(&problem.job).zip(layout).map(|(part, placed)| problem.placement(part, placed))
}

pub(crate) struct Decoding<'a> {
    /// The kind of each copy.
    kinds: &'a mut [u32],
    pub(crate) layout: &'a mut [Placed],
    count: usize,
    /// `None` for the skyline decoder, which works in `scratch`.
    placer: Option<Placer<'a>>,
    scratch: &'a mut [u64],
    smallest: (u32, u32),
}

impl<'a> Decoding<'a> {
    pub(crate) fn carve(carver: &mut Carver<'a>, decoder: Decoder, copies: usize) -> Self {
        let skyline = decoder == Decoder::Skyline;
        Self {
            kinds: carver.take(copies),
            layout: carver.take(copies),
            count: 0,
            placer: (!skyline)
                .then(|| Placer::carve(carver, copies, decoder != Decoder::Mera, decoder != Decoder::Blf)),
            scratch: carver.take(if skyline {
                words_for(|carver| SkylineMemory::carve(carver, copies, [0; 2]))
            } else {
                0
            }),
            smallest: (0, 0),
        }
    }

    /// Once, before the first chromosome.
    pub(crate) fn prepare(&mut self, problem: &Problem<'_>) {
        self.kinds
            .iter_mut()
            .zip(part_of_copy(&problem.job))
            .for_each(|(kind, part)| *kind = problem.kind_of_part[part]);
        let shapes = (0..problem.kinds.len()).flat_map(|kind| problem.shapes(kind)).map(|shape| problem.extents(shape));
        self.smallest =
            shapes.fold((u32::MAX, u32::MAX), |least, (length, width)| (least.0.min(length), least.1.min(width)));
    }

    /// A sign is obeyed only where the copy can lie both ways.
    pub(crate) fn shape(&self, problem: &Problem<'_>, gene: i32) -> Shape {
        let kind = self.kinds[gene.unsigned_abs() as usize - 1] as usize;
        Shape::new(kind, (gene < 0) == problem.kinds[kind].admits(gene < 0))
    }

    pub(crate) fn begin(&mut self, problem: &Problem<'_>) {
        self.count = 0;
        if let Some(placer) = &mut self.placer {
            placer.clear(problem.width, self.smallest);
        }
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.count == self.layout.len()
    }

    /// Places the next gene, and returns the work done. With `join`, the genes after it that have an equal side are
    /// placed with it as one meta-rectangle, which stays on the strip and is no longer than `join`.
    ///
    /// Each copy has its own entry in `layout`.
    pub(crate) fn advance(&mut self, problem: &Problem<'_>, genes: &[i32], join: Option<u32>) -> u64 {
        if self.placer.is_none() {
            return self.decode_on_skyline(problem, genes);
        }
        let first = self.count;
        let (mut length, mut width) = (0, 0);
        for &gene in &genes[first..] {
            let shape = self.shape(problem, gene);
            let (along, across) = problem.extents(shape);
            let (x, y) = match join {
                _ if self.count == first => (0, 0),
                Some(_) if along == length && width + across <= problem.width => (0, width),
                Some(limit) if across == width && length + along <= limit => (length, 0),
                _ => break,
            };
            self.layout[gene.unsigned_abs() as usize - 1] = Placed { x, y, shape };
            (length, width, self.count) = (x + along, y + across, self.count + 1);
        }
        let Some((rect, work)) = self.placer.as_mut().map(|placer| placer.place(length, width)) else { return 1 };
        for gene in &genes[first..self.count] {
            let placed = &mut self.layout[gene.unsigned_abs() as usize - 1];
            (placed.x, placed.y) = (placed.x + rect.x0, placed.y + rect.y0);
        }
        work
    }

    fn decode_on_skyline(&mut self, problem: &Problem<'_>, genes: &[i32]) -> u64 {
        let scratch = core::mem::take(&mut self.scratch);
        let size = |axis: Axis, place: usize| axis.first(problem.extents(self.shape(problem, genes[place]))).0;
        let largest = Axis::BOTH.map(|axis| (0..genes.len()).map(|place| size(axis, place)).max().unwrap_or(0));
        let SkylineMemory { entries, order, masks, segments } =
            SkylineMemory::carve(&mut Carver::new(scratch), genes.len(), largest);
        let mut area = 0;
        for ((twin, entry), &gene) in (0..).zip(&mut *entries).zip(genes) {
            *entry = Entry { shape: self.shape(problem, gene), twin, bold: 1 };
            area += problem.kinds[entry.shape.kind()].area();
        }
        let mut decoder = Ordered::new(problem, entries, masks, Classes::Either);
        for axis in Axis::BOTH {
            count_up(order);
            sort_by_key(order, |place| size(axis, place));
            decoder.build_masks(
                problem,
                axis,
                &mut order.iter().map(|&place| self.shape(problem, genes[place as usize])),
            );
        }
        let mut front = Skyline::resume(segments, 0);
        front.reset(&Rect { x0: 0, y0: 0, x1: 0, y1: problem.width });
        let mut note = |step: &Step<'_>| {
            if let Some(choice) = step.choice {
                let placed = Placed { x: step.rect.x0, y: step.rect.y0, shape: choice.shape };
                self.layout[genes[choice.place].unsigned_abs() as usize - 1] = placed;
            }
        };
        let (mut progress, limits) = (Progress::default(), Limits { length: MAX_LENGTH, area, waste: u64::MAX });
        decoder.decode(problem, &mut front, &mut progress, &limits, &mut Meter::unlimited(), Some(&mut note));
        (self.scratch, self.count) = (scratch, genes.len());
        2 * (progress.steps + sort_work(genes.len()))
    }
}

struct SkylineMemory<'a> {
    entries: &'a mut [Entry],
    order: &'a mut [u32],
    masks: [SizeMasks<'a>; 2],
    segments: &'a mut [Segment],
}

impl<'a> SkylineMemory<'a> {
    fn carve(carver: &mut Carver<'a>, copies: usize, largest: [u32; 2]) -> Self {
        Self {
            entries: carver.take(copies),
            order: carver.take(copies),
            masks: largest.map(|largest| SizeMasks::carve(carver, copies, largest, Ordered::words(copies))),
            segments: carver.take(copies + 3),
        }
    }
}
