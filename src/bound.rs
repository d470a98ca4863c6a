//! Lower bounds on the length.
//!
//! They hold for free packing on a clean, endless strip. Every other rule only takes layouts away, so they hold in
//! every mode.

use crate::model::MAX_LENGTH;
use crate::problem::Problem;

/// The most steps spent on a family of bounds, so that the first layout is not kept waiting.
const EFFORT: usize = 1 << 18;
/// The most words in a set of reachable sums. Every workspace has this much scratch memory.
pub(crate) const SCRATCH_WORDS: usize = 512;

pub(crate) fn lower_bound(problem: &Problem<'_>, scratch: &mut [u64]) -> u32 {
    let scratch = &mut scratch[..SCRATCH_WORDS];
    // The parts that cross any line cannot use more of the width than their widths can add up to.
    let width = Sums::of(problem, |(_, width)| width, problem.width, scratch)
        .and_then(|sums| (1..=problem.width).rev().find(|&sum| sums.has(sum)))
        .unwrap_or(problem.width);
    let lengths = (0..problem.kinds.len()).map(|kind| cheapest(problem, kind, &|length, _| length.into()));
    let (shortest, longest) = lengths.fold((u64::MAX, 0), |(low, high), length| (low.min(length), high.max(length)));
    let bound = longest.max(dual_feasible(problem, width)).min(MAX_LENGTH.into()) as u32;

    // What reaches into the last sheet is at least one part, and parts pushed toward the start end at a sum of lengths.
    let whole = problem.sheet_length.map_or(0, |sheet| (bound - 1) / sheet * sheet);
    let rest = (bound - whole).max(shortest as u32);
    let reach = (rest + longest as u32).min(problem.sheet_length.unwrap_or(MAX_LENGTH));
    let sums = problem.zones.is_empty().then(|| Sums::of(problem, |(length, _)| length, reach, scratch)).flatten();
    whole + sums.and_then(|sums| (rest..=reach).find(|&sum| sums.has(sum))).unwrap_or(rest)
}

/// The least `cost` of a copy of this kind, by its length and width, over its orientations.
fn cheapest(problem: &Problem<'_>, kind: usize, cost: &dyn Fn(u32, u32) -> u64) -> u64 {
    let costs = problem.shapes(kind).map(|shape| problem.extents(shape)).map(|(length, width)| cost(length, width));
    costs.min().unwrap_or(0)
}

/// The best bound from dual feasible functions of the widths (Fekete and Schepers 2001; Carlier, Clautiaux and Moukrim
/// 2007). Widths that fit side by side still do after such a function, so the area bound holds for the changed widths.
fn dual_feasible(problem: &Problem<'_>, strip: u32) -> u64 {
    let kinds = problem.kinds.len();
    let bound = |function: &dyn Fn(u32) -> u64| {
        let area = (0..kinds).fold(0u64, |sum, kind| {
            let area = cheapest(problem, kind, &|length, width| function(width).saturating_mul(length.into()));
            sum.saturating_add(area.saturating_mul(problem.kinds[kind].count.into()))
        });
        area.div_ceil(function(strip))
    };
    let mut best = bound(&u64::from);
    let trials = EFFORT / 4 / kinds;
    for k in (1..=10).take(trials) {
        let whole = u64::from(strip);
        best = best.max(bound(&|width| match (k + 1) * u64::from(width) {
            scaled if scaled % whole == 0 => k * u64::from(width),
            scaled => scaled / whole * whole,
        }));
    }
    let widths = (0..kinds).flat_map(|kind| problem.shapes(kind)).map(|shape| problem.extents(shape).1);
    let thresholds = widths.map(|width| if 2 * width > strip { strip - width + 1 } else { width });
    for k in core::iter::once(strip / 2).chain(thresholds).filter(|k| (1..=strip / 2).contains(k)).take(trials) {
        best = best.max(bound(&|width| match width {
            _ if width > strip - k => strip.into(),
            _ if width < k => 0,
            _ => width.into(),
        }));
        best = best.max(bound(&|width| match (2 * width).cmp(&strip) {
            core::cmp::Ordering::Greater => u64::from(2 * (strip / k - (strip - width) / k)),
            core::cmp::Ordering::Equal => u64::from(strip / k),
            core::cmp::Ordering::Less => u64::from(2 * (width / k)),
        }));
    }
    best
}

/// The sums that the parts' sizes can reach, as a bit set. A copy that may turn counts in both orientations at once.
struct Sums<'a>(&'a [u64]);

impl<'a> Sums<'a> {
    /// `None` if it would take too long or too much memory.
    fn of(problem: &Problem<'_>, size: fn((u32, u32)) -> u32, limit: u32, memory: &'a mut [u64]) -> Option<Self> {
        let bits =
            memory.get_mut(..limit as usize / 64 + 1).filter(|bits| bits.len() * problem.kinds.len() <= EFFORT)?;
        bits.fill(0);
        bits[0] = 1;
        for shape in (0..problem.kinds.len()).flat_map(|kind| problem.shapes(kind)) {
            let size = size(problem.extents(shape));
            // Batches of 1, 2, 4… copies and the rest reach every count.
            let (mut left, mut batch) = (problem.kinds[shape.kind()].count.min(limit / size), 1);
            while left > 0 {
                let shift = (size * batch.min(left)) as usize;
                for word in (shift / 64..bits.len()).rev() {
                    let from = word - shift / 64;
                    let carry = from.checked_sub(1).map_or(0, |before| bits[before] >> 1 >> (63 - shift % 64));
                    bits[word] |= bits[from] << (shift % 64) | carry;
                }
                (left, batch) = (left.saturating_sub(batch), 2 * batch);
            }
        }
        Some(Self(bits))
    }

    fn has(&self, sum: u32) -> bool {
        self.0[sum as usize / 64] >> (sum % 64) & 1 == 1
    }
}
