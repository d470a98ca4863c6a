//! The front of a layout that grows along the strip, as a row of segments across it.
//!
//! Guillotine mode is one more rule on the same structure. The boundary between two segments is a rip cut, and
//! remembers where it began. Two level segments may join only if the boundary between them is no older than the two
//! outer ones: then a cross cut from outer to outer closes a block that can be freed on its own. In free mode all
//! boundaries have the same age, so level segments always join.

use crate::problem::{Problem, Rect};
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

/// The free space in front of one segment.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gap {
    pub(crate) index: usize,
    pub(crate) x: u32,
    pub(crate) y: u32,
    pub(crate) width: u32,
    /// The longest part that stays on the sheet and inside the limit.
    pub(crate) room: u32,
    /// How far the segment must advance to join its neighbour at lower y, and at higher y; `room` if it cannot.
    pub(crate) walls: [u32; 2],
}

impl Gap {
    pub(crate) fn lower_wall(&self) -> u32 {
        self.walls[0].min(self.walls[1])
    }

    /// The longest part that does not put off joining a neighbour.
    pub(crate) fn depth(&self) -> u32 {
        let higher = self.walls[0].max(self.walls[1]);
        if higher < self.room { higher } else { self.lower_wall() }
    }

    /// Whether a part of this length belongs at the high side: against the wall it matches, else the taller.
    pub(crate) fn prefers_high(&self, length: u32) -> bool {
        let [low, high] = self.walls;
        (length != low) & ((length == high) | (high > low))
    }

    /// A part against one of the two sides.
    pub(crate) fn rect(&self, length: u32, width: u32, high: bool) -> Rect {
        let y0 = if high { self.y + self.width - width } else { self.y };
        Rect { x0: self.x, y0, x1: self.x + length, y1: y0 + width }
    }

    /// Puts a part at the side that it prefers, else at the other. If keep-out zones block both, it shortens the gap
    /// to end before one of them, so that the caller can choose again.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn position(&mut self, problem: &Problem<'_>, length: u32, width: u32) -> Option<Rect> {
        let high = self.prefers_high(length);
        if problem.zones.is_empty() {
            return Some(self.rect(length, width, high));
        }
        let mut clear = 0;
        for rect in [self.rect(length, width, high), self.rect(length, width, !high)] {
            match problem.zones.iter().find(|zone| zone.overlaps(&rect)) {
                Some(zone) => clear = clear.max(zone.x0.saturating_sub(self.x)),
                None => return Some(rect),
            }
        }
        self.room = clear;
        self.walls = self.walls.map(|wall| wall.min(clear));
        None
    }
}

pub(crate) struct Skyline<'a> {
    /// The first and the last one in use stand for the edges, and lie infinitely far ahead.
    buffer: &'a mut [Segment],
    len: usize,
}

impl<'a> Skyline<'a> {
    /// A buffer size that seldom fills up. A full buffer costs material, not correctness.
    pub(crate) fn capacity_for(copies: usize, zones: usize) -> usize {
        (copies / 2 + 2 * zones + 12).min(2048)
    }

    /// Takes up a skyline whose `len` segments are in the buffer.
    pub(crate) fn resume(buffer: &'a mut [Segment], len: usize) -> Self {
        Self { buffer, len }
    }

    /// A straight front along the near edge of `area`.
    pub(crate) fn reset(&mut self, area: &Rect) {
        let segment = |x, y| Segment { x, y, since: 0 };
        self.load(&[segment(u32::MAX, area.y0), segment(area.x0, area.y0), segment(u32::MAX, area.y1)]);
    }

    pub(crate) fn load(&mut self, segments: &[Segment]) {
        self.len = segments.len();
        self.buffer[..self.len].copy_from_slice(segments);
    }

    /// The segments, the two edges included.
    pub(crate) fn segments(&self) -> &[Segment] {
        &self.buffer[..self.len]
    }

    /// The size of the buffer. Two skylines behave alike only if theirs are equal.
    pub(crate) fn capacity(&self) -> usize {
        self.buffer.len()
    }

    /// The area between the front and `limit`.
    pub(crate) fn area_before(&self, limit: u32) -> u64 {
        let free = |pair: &[Segment]| Rect { x0: pair[0].x, y0: pair[0].y, x1: limit, y1: pair[1].y }.area();
        self.segments().windows(2).map(free).sum()
    }

    /// The gap nearest the start, unless the whole front has reached `limit`.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn lowest(&self, problem: &Problem<'_>, limit: u32) -> Option<Gap> {
        // Two at a time, which halves the chain of comparisons. The far edge pads an odd count.
        let lower = |a: (u32, usize), b: (u32, usize)| core::hint::select_unpredictable(b.0 < a.0, b, a);
        let mut lowest = (limit, 0);
        for (pair, [odd, even]) in self.segments()[1..].as_chunks().0.iter().enumerate() {
            lowest = lower(lowest, lower((odd.x, 2 * pair + 1), (even.x, 2 * pair + 2)));
        }
        if lowest.1 > 0 { Some(self.gap(problem, lowest.1, limit)) } else { None }
    }

    /// The gap of a segment that is short of `limit` and that no neighbour lags behind.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn gap(&self, problem: &Problem<'_>, index: usize, limit: u32) -> Gap {
        let [before, here, after] = &self.buffer[index - 1..][..3] else { unreachable!() };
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
        if added > 0 {
            let since = if problem.job.guillotine { gap.x + 1 } else { 0 };
            self.buffer.copy_within(index + 1..self.len, index + 1 + added);
            self.len += added;
            if below {
                index += 1;
                self.buffer[index] = Segment { x: gap.x, y: rect.y0, since };
            }
            if above {
                self.buffer[index + 1] = Segment { x: gap.x, y: rect.y1, since };
            }
        }
        self.advance(index, rect.x1);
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
        let ages = [index - 1, index, index + 1, (index + 2).min(self.len - 1)].map(|at| self.buffer[at].since);
        let since = self.buffer[boundary].since;
        let same_cut = since == 0 || (since == gap.x + 1 && ages.iter().all(|&age| age <= since));
        if low != high && same_cut && (rect.x1..u32::MAX).contains(&self.buffer[neighbour].x) {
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
                return;
            }
            self.buffer.copy_within(index + 2..self.len, index + 1);
            self.len -= 1;
        }
    }

    /// Whether the boundary at this segment's `y` can go.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn joins(&self, index: usize) -> bool {
        let (before, here) = (self.buffer[index - 1], self.buffer[index]);
        before.x == here.x && here.since >= before.since.max(self.buffer[index + 1].since)
    }

    /// Gives up on a gap, and returns the area passed over: up to the lower wall or, if a keep-out zone comes first,
    /// the lane up to the end of that zone.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn close(&mut self, problem: &Problem<'_>, gap: &Gap) -> Rect {
        let mut rect = gap.rect(gap.lower_wall(), gap.width, false);
        if let Some(zone) = problem.zones.iter().filter(|zone| zone.overlaps(&rect)).min_by_key(|zone| zone.x0) {
            rect = Rect { x0: gap.x, y0: rect.y0.max(zone.y0.min(zone.y1 - 1)), x1: zone.x1, y1: rect.y1.min(zone.y1) };
            self.cover(problem, gap, &rect);
        } else {
            self.advance(gap.index, rect.x1);
        }
        rect
    }
}
