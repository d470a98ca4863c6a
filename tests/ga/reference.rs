//! The paper's decoders in their plain O(m³) form, for tests and benchmarks.

/// `[x, y, length, width]`.
pub type Spot = [i64; 4];

/// For each left edge in turn, two pointers sweep the sorted open and close events of the parts in the way.
pub fn blf(strip: i64, parts: &[(i64, i64)]) -> Vec<Spot> {
    let (mut placed, mut edges) = (Vec::<Spot>::new(), vec![0]);
    let (mut opens, mut closes) = (Vec::<(i64, usize)>::new(), Vec::<(i64, usize)>::new());
    for &(length, width) in parts {
        let lowest_at = |x: i64| {
            let in_the_way = |index: usize| placed[index][0] < x + length && x < placed[index][0] + placed[index][2];
            let (mut y, mut open, mut close, mut inside) = (0, 0, 0, 0);
            while y + width <= strip {
                while open < opens.len() && opens[open].0 < y + width {
                    inside += i32::from(in_the_way(opens[open].1));
                    open += 1;
                }
                while close < closes.len() && closes[close].0 <= y {
                    inside -= i32::from(in_the_way(closes[close].1));
                    close += 1;
                }
                if inside == 0 {
                    return Some((x, y));
                }
                y = closes[close].0;
            }
            None
        };
        let (x, y) = edges.iter().find_map(|&x| lowest_at(x)).expect("the last edge is free");
        for (events, at) in [(&mut opens, y), (&mut closes, y + width)] {
            events.insert(events.partition_point(|event| event.0 < at), (at, placed.len()));
        }
        if let Err(place) = edges.binary_search(&(x + length)) {
            edges.insert(place, x + length);
        }
        placed.push([x, y, length, width]);
    }
    placed
}

/// Tests all eight pairings with every part for overlap, against the newest part first or the oldest.
pub fn mera(strip: i64, parts: &[(i64, i64)], newest_first: bool) -> Vec<Spot> {
    let (mut placed, mut reach) = (Vec::<Spot>::new(), (0, 0));
    for &(length, width) in parts {
        let mut best = (i64::MAX, reach.0, 0);
        for &[x0, y0, along, across] in &placed {
            let (x1, y1) = (x0 + along, y0 + across);
            let sides = [(x1, y0), (x1, y1 - width), (x0, y1), (x1 - length, y1)];
            let diagonals = [(x1, y1), (x1, y0 - width), (x0 - length, y1), (x0 - length, y0 - width)];
            for (x, y) in sides.into_iter().chain(diagonals).filter(|&(x, y)| x >= 0 && y >= 0 && y + width <= strip) {
                let meets = |old: &Spot| {
                    x < old[0] + old[2] && old[0] < x + length && y < old[1] + old[3] && old[1] < y + width
                };
                if !if newest_first { placed.iter().rev().any(meets) } else { placed.iter().any(meets) } {
                    best = best.min((reach.0.max(x + length) * reach.1.max(y + width), x, y));
                }
            }
        }
        reach = (reach.0.max(best.1 + length), reach.1.max(best.2 + width));
        placed.push([best.1, best.2, length, width]);
    }
    placed
}
