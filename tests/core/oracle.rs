//! The rules, restated as plainly as can be and with none of the library's code.

use stripfit::{Cut, Direction, Job, Placement, Summary};

fn apart(a: (u32, u32), b: (u32, u32), distance: u32) -> bool {
    let end = |(start, size): (u32, u32)| u64::from(start) + u64::from(size) + u64::from(distance);
    end(a) <= b.0.into() || end(b) <= a.0.into()
}

/// Whether `new` obeys the rules, next to `others`.
pub fn allows(job: &Job<'_>, others: &[Placement], new: &Placement) -> bool {
    let (x, y, part) = ((new.x, new.length), (new.y, new.width), job.parts[new.part as usize]);
    let sides = if new.rotated { (part.width, part.length) } else { (part.length, part.width) };
    sides == (new.length, new.width)
        && (part.rotate || !new.rotated)
        && new.x.min(new.y) >= job.margin
        && new.y + new.width + job.margin <= job.width
        && job.sheet_length.map_or(new.sheet == 0, |length| new.x + new.length + job.margin <= length)
        && (job.keep_out.iter()).all(|zone| {
            zone.sheet != new.sheet || apart(x, (zone.x, zone.length), 0) || apart(y, (zone.y, zone.width), 0)
        })
        && others.iter().all(|old| {
            old.sheet != new.sheet || apart(x, (old.x, old.length), job.kerf) || apart(y, (old.y, old.width), job.kerf)
        })
}

/// Whether edge-to-edge cuts free every part.
pub fn separable(parts: &[Placement], kerf: u32) -> bool {
    type Span = fn(&Placement) -> (u64, u32);
    let spans: [Span; 2] =
        [|part| (u64::from(part.sheet) << 40 | u64::from(part.x), part.length), |part| (part.y.into(), part.width)];
    for (span, part) in spans.into_iter().flat_map(|span| parts.iter().map(move |part| (span, part))) {
        let line = span(part).0;
        let (before, after): (Vec<Placement>, _) = parts.iter().partition(|other| span(other).0 < line);
        if !before.is_empty() && before.iter().map(span).all(|(start, size)| start + u64::from(size + kerf) <= line) {
            return separable(&before, kerf) && separable(&after, kerf);
        }
    }
    parts.len() < 2
}

pub fn length(job: &Job<'_>, parts: &[Placement]) -> u64 {
    let sheet = u64::from(job.sheet_length.unwrap_or(0));
    parts.iter().map(|part| u64::from(part.sheet) * sheet + u64::from(part.x + part.length + job.margin)).max().unwrap()
}

pub fn is_valid(job: &Job<'_>, parts: &[Placement]) -> bool {
    let placed = |index: u32| parts.iter().filter(|part| part.part == index).count();
    (0..parts.len()).all(|index| allows(job, &parts[..index], &parts[index]))
        && (0..).zip(job.parts).all(|(index, part)| placed(index) == part.quantity as usize)
        && (!job.guillotine || separable(parts, job.kerf))
}

pub fn verify(job: &Job<'_>, parts: &[Placement], summary: &Summary) {
    assert!(is_valid(job, parts), "{job:?}\n{parts:?}");
    assert!(parts.is_sorted_by_key(|part| part.part));
    assert_eq!(summary.usage.length, length(job, parts), "{job:?}");
    assert_eq!(Some(summary.usage.sheets - 1), parts.iter().map(|part| part.sheet).max());
    assert!(summary.lower_bound <= summary.usage.length, "{job:?}");
}

/// Saws the stock as the list says. Each cut must run through exactly one piece, from edge to edge, and in the end
/// each part must be a piece of its own, to size.
pub fn replay(job: &Job<'_>, parts: &[Placement], cuts: &[Cut]) {
    let whole = [(0, job.sheet_length.map_or(i64::MAX, i64::from)), (0, job.width.into())];
    let mut sheets: Vec<u32> = parts.iter().map(|part| part.sheet).collect();
    sheets.sort_unstable();
    sheets.dedup();
    let mut pieces: Vec<_> = sheets.into_iter().map(|sheet| (sheet, whole)).collect();
    for cut in cuts {
        let axis = usize::from(cut.direction == Direction::Along);
        let blade = (cut.position, cut.position + i64::from(job.kerf));
        let meets = |&(sheet, piece): &(u32, [(i64, i64); 2])| {
            sheet == cut.sheet
                && piece[1 - axis] == (cut.start.into(), cut.end.into())
                && (piece[axis].0 < blade.1 && blade.0 < piece[axis].1)
        };
        assert_eq!(pieces.iter().filter(|piece| meets(piece)).count(), 1, "{cut:?} in {job:?}");
        let (sheet, piece) = pieces.swap_remove(pieces.iter().position(meets).unwrap());
        for span in [(piece[axis].0, blade.0), (blade.1, piece[axis].1)].into_iter().filter(|span| span.0 < span.1) {
            pieces.push((sheet, if axis == 0 { [span, piece[1]] } else { [piece[0], span] }));
        }
    }
    for part in parts {
        let span = |start: u32, size: u32| (i64::from(start), i64::from(start + size));
        assert!(
            pieces.contains(&(part.sheet, [span(part.x, part.length), span(part.y, part.width)])),
            "{part:?} in {job:?}"
        );
    }
}
