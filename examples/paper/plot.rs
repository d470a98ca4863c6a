//! Draws mean gap against generations as SVG.

pub const GENERATIONS: [u32; 7] = [1, 5, 10, 20, 35, 60, 100];
const COLOURS: [&str; 3] = ["#1f6fb2", "#c2571a", "#2c8a4a"];

pub fn convergence(curves: &[(&str, [f64; GENERATIONS.len()])]) -> String {
    let top = curves.iter().flat_map(|(_, gaps)| gaps).fold(0.0, |top: f64, gap| top.max(gap.ceil()));
    let (x, y) = (|generation: u32| 60 + 5 * generation, |gap: f64| (270.0 - 230.0 * gap / top).round());
    let text =
        |x: u32, y: f64, attributes: &str, words: &str| format!(r#"<text x="{x}" y="{y}" {attributes}>{words}</text>"#);
    let mut lines = vec![
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="650" height="320" font-family="sans-serif" font-size="13">"#
            .into(),
        r##"<rect width="650" height="320" fill="#fff"/>"##.into(),
        text(310, 22.0, r#"text-anchor="middle""#, "Mean gap of the shortest layout so far: five instances, ten seeds"),
        text(310, 310.0, r#"text-anchor="middle""#, "generations"),
    ];
    for gap in (0..=top as u32).step_by(2).map(f64::from) {
        lines.push(format!(r##"<path d="M60 {}h500" stroke="#ddd"/>"##, y(gap)));
        lines.push(text(52, y(gap) + 4.0, r#"text-anchor="end""#, &format!("{gap} %")));
    }
    lines.extend((0..=100).step_by(20).map(|at| text(x(at), 290.0, r#"text-anchor="middle""#, &at.to_string())));
    // The curves come from the top down, and their names must not collide.
    let mut baseline = 0.0f64;
    for ((name, gaps), colour) in curves.iter().zip(COLOURS) {
        let points: Vec<_> = GENERATIONS.iter().zip(gaps).map(|(&at, &gap)| format!("{},{}", x(at), y(gap))).collect();
        lines.push(format!(
            r#"<polyline points="{}" fill="none" stroke="{colour}" stroke-width="2"/>"#,
            points.join(" ")
        ));
        baseline = (baseline + 14.0).max(y(gaps[gaps.len() - 1]) + 4.0);
        lines.push(text(568, baseline, &format!(r#"fill="{colour}""#), name));
    }
    lines.join("\n") + "\n</svg>\n"
}
