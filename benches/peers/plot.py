"""Draws mean gap against time as SVG."""

from __future__ import annotations

import math

# For each set, for each packer, the gap in % after so many seconds.
Panels = dict[str, dict[str, dict[float, float]]]

COLOURS = ["#1f6fb2", "#c2571a"]
WIDTH, HEIGHT, LEFT, TOP = 300, 200, 60, 40


def text(x: float, y: float, words: str, anchor: str = "middle", colour: str = "#222") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">{words}</text>'


def panel(title: str, series: dict[str, dict[float, float]], times: list[float]) -> list[str]:
    top = math.ceil(max(gap for points in series.values() for gap in points.values()) + 0.5)

    def x(seconds: float) -> float:
        return WIDTH * math.log(seconds / times[0]) / math.log(times[-1] / times[0])

    def y(gap: float) -> float:
        return HEIGHT * (1 - gap / top)

    shapes = [text(WIDTH / 2, -16, f"{title}: mean gap to the bound")]
    for gap in range(0, top + 1, 1 + top // 8):
        shapes += [f'<path d="M0 {y(gap):.0f}H{WIDTH}" stroke="#ddd"/>', text(-10, y(gap) + 4, f"{gap} %", "end")]
    shapes += [text(x(seconds), HEIGHT + 20, f"{seconds:g} s") for seconds in times]
    for (name, points), colour in zip(series.items(), COLOURS, strict=True):
        dots = [(x(seconds), y(gap)) for seconds, gap in points.items()]
        line = " ".join(f"{across:.1f},{down:.1f}" for across, down in dots)
        shapes.append(f'<polyline points="{line}" fill="none" stroke="{colour}" stroke-width="2"/>')
        shapes += [f'<circle cx="{across:.1f}" cy="{down:.1f}" r="3.5" fill="{colour}"/>' for across, down in dots]
        shapes += [
            text(across, min(down for _, down in dots[-2:]) - 10, name, "end", colour) for across, _ in dots[-1:]
        ]
    return shapes


def gap_against_time(panels: Panels, times: list[float]) -> str:
    size = f'width="{len(panels) * (LEFT + WIDTH) + 30}" height="{TOP + HEIGHT + 35}"'
    lines = [f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="13">']
    lines.append(f'<rect {size} fill="#fff"/>')
    for index, (title, series) in enumerate(panels.items()):
        lines.append(f'<g transform="translate({LEFT + index * (LEFT + WIDTH)} {TOP})">')
        lines += [*panel(title, series, times), "</g>"]
    return "\n".join([*lines, "</svg>\n"])
