//! The front of a layout that grows along the strip, as a row of segments across it.
//!
//! Guillotine mode is one more rule on the same structure. The boundary between two segments is a rip cut, and
//! remembers where it began. Two level segments may join only if the boundary between them is no older than the two
//! outer ones: then a cross cut from outer to outer closes a block that can be freed on its own. In free mode all
//! boundaries have the same age, so level segments always join.
//!
//! ```text
//!   y                              index   x   y  since
//!  12 ┬────┬──────────               4     ∞  12    0     the far edge
//!     │    ┃ ← a gap                 3     2   8    3
//!   8 │ B  ┞──────┒  cut from x = 2
//!     │    │  C   ┃                  2     5   4    1
//!   4 ├────┴──────┨  cut from x = 0
//!     │     A     ┃                  1     5   0    0
//!   0 └───────────┸─── x             0     ∞   0    0     the near edge
//!     0    2      5
//! ```
//!
//! Segments 1 and 2 are level, but the cut between them is older than the one above C. They join only after 2 and 3 have.

mod gap;
#[cfg(test)]
mod tests;

pub(crate) use gap::Gap;

use crate::problem::{Problem, Rect};
use crate::support::shift;
use crate::workspace::plain_struct;

plain_struct! {
    /// A stretch of the front. It reaches across to the next segment's `y`.
    pub(crate) struct Segment {
        x: u32,
        y: u32,
        /// One more than the x at which the boundary at `y` began; 0 at the edges and in free mode.
        since: u32,
    }
}

impl Segment {
    /// The x of the two segments that stand for the edges.
    const EDGE: u32 = u32::MAX;

    pub(crate) fn is_edge(&self) -> bool {
        self.x == Self::EDGE
    }

    /// Whether its boundary began no earlier than the other's.
    fn is_no_older_than(&self, other: &Self) -> bool {
        self.since >= other.since
    }
}

/// Builds with debug assertions check the invariant after each change of a front that is no longer than this.
const MAX_AUDITED: usize = 8;

pub(crate) struct Skyline<'a> {
    /// The first and the last one in use stand for the edges, and lie infinitely far ahead.
    buffer: &'a mut [Segment],
    len: usize,
}

impl<'a> Skyline<'a> {
    /// A buffer size that seldom fills up. A full buffer costs material, not correctness.
    pub(crate) fn capacity_for(copies: usize, zones: usize) -> usize {
        (copies / 3 + 2 * zones + 12).min(2048)
    }

    /// Takes up a skyline whose `len` segments are in the buffer.
    pub(crate) fn resume(buffer: &'a mut [Segment], len: usize) -> Self {
        Self { buffer, len }
    }

    /// A straight front along the near edge of `area`.
    pub(crate) fn reset(&mut self, area: &Rect) {
        let segment = |x, y| Segment { x, y, since: 0 };
        self.load(&[segment(Segment::EDGE, area.y0), segment(area.x0, area.y0), segment(Segment::EDGE, area.y1)]);
    }

    pub(crate) fn load(&mut self, segments: &[Segment]) {
        self.len = segments.len();
        shift::copy(self.buffer, segments);
    }

    /// The invariant: the edges stand at both ends and nowhere else, every other segment has a width, and no boundary
    /// that could go is left.
    fn is_sound(&self) -> bool {
        let (segments, last) = (self.segments(), self.len - 1);
        let is_inner = |index: usize| !segments[index].is_edge() && segments[index].y < segments[index + 1].y;
        segments[0].is_edge()
            && segments[last].is_edge()
            && (1..last).all(|index| is_inner(index) && !self.joins(index))
    }

    /// The segments, the two edges included.
    #[inline(always)]
    pub(crate) fn segments(&self) -> &[Segment] {
        &self.buffer[..self.len]
    }

    /// The size of the buffer. Two skylines behave alike only if theirs are equal.
    pub(crate) fn capacity(&self) -> usize {
        self.buffer.len()
    }

    /// The size of a buffer in which this front behaves alike while so many more parts are placed.
    pub(crate) fn capacity_with(&self, problem: &Problem<'_>, parts: usize) -> usize {
        // A part adds at most one segment, but a zone may add some again and again.
        if problem.zones.is_empty() { self.capacity().min(self.len + parts) } else { self.capacity() }
    }

    /// The area between the front and `limit`.
    pub(crate) fn area_before(&self, limit: u32) -> u64 {
        let free = |pair: &[Segment]| Rect { x0: pair[0].x, y0: pair[0].y, x1: limit, y1: pair[1].y }.area();
        self.segments().windows(2).map(free).sum()
    }

    /// The index of the segment nearest the start, unless the whole front has reached `limit`.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn lowest(&self, limit: u32) -> Option<usize> {
        // Two at a time, which halves the chain of comparisons. The far edge pads an odd count.
        let lower = |a: (u32, usize), b: (u32, usize)| core::hint::select_unpredictable(b.0 < a.0, b, a);
        let mut lowest = (limit, 0);
        for (pair, [odd, even]) in self.segments().split_first()?.1.as_chunks().0.iter().enumerate() {
            lowest = lower(lowest, lower((odd.x, 2 * pair + 1), (even.x, 2 * pair + 2)));
        }
        (lowest.1 > 0).then_some(lowest.1)
    }

    /// The gap of a segment that is short of `limit` and that no neighbour lags behind.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn gap(&self, problem: &Problem<'_>, index: usize, limit: u32) -> Gap {
        let (before, here, after) = (&self.buffer[index - 1], &self.buffer[index], &self.buffer[index + 1]);
        debug_assert!(here.x < limit && here.x <= before.x.min(after.x));
        let end = limit.min(problem.sheet_end(here.x));
        let [low, high] = if problem.job.guillotine { self.joining_levels(index) } else { [before.x, after.x] };
        let walls = [low.min(end) - here.x, high.min(end) - here.x];
        Gap { index, x: here.x, y: here.y, width: after.y - here.y, room: end - here.x, walls }
    }

    /// A segment joins across its younger boundary, once all the still younger ones beyond it have closed.
    fn joining_levels(&self, index: usize) -> [u32; 2] {
        let segments = self.segments();
        let (low, high) = (segments[index].since, segments[index + 1].since);
        let mut levels = [u32::MAX; 2];
        if low >= high.max(1) {
            let mut next = index - 1;
            levels[0] = segments[next].x;
            while segments[next].since > low {
                next -= 1;
                levels[0] = levels[0].max(segments[next].x);
            }
        }
        if high >= low.max(1) {
            let mut next = index + 1;
            levels[1] = segments[next].x;
            while segments[next + 1].since > high {
                next += 1;
                levels[1] = levels[1].max(segments[next].x);
            }
        }
        levels
    }

    /// Advances the front over `rect`, which starts on the gap's segment.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn cover(&mut self, problem: &Problem<'_>, gap: &Gap, rect: &Rect) {
        let mut index = gap.index;
        let (below, above) = (rect.y0 > gap.y, rect.y1 < gap.y + gap.width);
        let added = usize::from(below) + usize::from(above);
        if self.len + added > self.buffer.len() {
            return self.cover_without_splitting(gap, rect);
        }
        let since = if problem.job.guillotine { gap.x + 1 } else { 0 };
        if above {
            self.split(index, Segment { x: gap.x, y: rect.y1, since });
        }
        if below {
            self.split(index, Segment { x: gap.x, y: rect.y0, since });
            index += 1;
        }
        self.advance(index, rect.x1);
    }

    /// Gives the high side of a segment to a new one.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn split(&mut self, index: usize, new: Segment) {
        self.len += 1;
        shift::insert(&mut self.buffer[..self.len], index + 1, new);
    }

    /// Advances a free-mode front over `rect`, which lies across one segment only and ends beyond it.
    pub(crate) fn cover_anywhere(&mut self, problem: &Problem<'_>, rect: &Rect) {
        let index = self.segments().partition_point(|segment| segment.y <= rect.y0) - 1;
        let (Segment { x, y, .. }, end) = (self.buffer[index], self.buffer[index + 1].y);
        self.cover(problem, &Gap { index, x, y, width: end - y, room: 0, walls: [0; 2] }, rect);
    }

    /// With no room for another segment, the part joins the neighbour that it lies against, or takes the whole gap.
    #[cold]
    fn cover_without_splitting(&mut self, gap: &Gap, rect: &Rect) {
        let index = gap.index;
        let (low, high) = (rect.y0 == gap.y, rect.y1 == gap.y + gap.width);
        let (neighbour, boundary, y) = if low { (index - 1, index, rect.y1) } else { (index + 1, index + 1, rect.y0) };
        let is_youngest = self.buffer[index - 1..self.len.min(index + 3)]
            .iter()
            .all(|other| self.buffer[boundary].is_no_older_than(other));
        let since = self.buffer[boundary].since;
        let same_cut = since == 0 || (since == gap.x + 1 && is_youngest);
        if low != high && same_cut && (rect.x1..Segment::EDGE).contains(&self.buffer[neighbour].x) {
            self.buffer[boundary].y = y;
        } else {
            self.advance(index, rect.x1);
        }
    }

    /// Moves a segment to `x`, and joins what can then be joined.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn advance(&mut self, mut index: usize, x: u32) {
        self.buffer[index].x = x;
        loop {
            if self.joins(index) {
                index -= 1;
            } else if !self.joins(index + 1) {
                return debug_assert!(self.len > MAX_AUDITED || self.is_sound(), "{:?}", self.segments());
            }
            shift::remove(&mut self.buffer[..self.len], index + 1);
            self.len -= 1;
        }
    }

    /// Whether the boundary at this segment's `y` can go.
    #[inline(always)]
    fn joins(&self, index: usize) -> bool {
        let (before, here) = (&self.buffer[index - 1], &self.buffer[index]);
        before.x == here.x && here.is_no_older_than(before) && here.is_no_older_than(&self.buffer[index + 1])
    }

    /// Gives up on a gap, and returns the area passed over: up to the lower wall or, if a keep-out zone comes first,
    /// the lane up to the end of that zone.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn close(&mut self, problem: &Problem<'_>, gap: &Gap) -> Rect {
        let mut rect = gap.rect(gap.lower_wall(), gap.width, false);
        let mut nearest = None::<&Rect>;
        for zone in problem.zones {
            if zone.overlaps(&rect) && nearest.is_none_or(|nearest| zone.x0 < nearest.x0) {
                nearest = Some(zone);
            }
        }
        if let Some(zone) = nearest {
            rect = Rect { x0: gap.x, y0: rect.y0.max(zone.y0.min(zone.y1 - 1)), x1: zone.x1, y1: rect.y1.min(zone.y1) };
            self.cover(problem, gap, &rect);
        } else {
            self.advance(gap.index, rect.x1);
        }
        rect
    }
}
