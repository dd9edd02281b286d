"""Draws worst times against n, on logarithmic axes. The SVG is the same everywhere, so CI can compare it."""

import math
from typing import NamedTuple


class Point(NamedTuple):
    n: int
    time: int
    exact: bool


Panel = dict[str, list[Point]]

WIDTH, HEIGHT = 400, 330
LEFT, RIGHT, TOP, BOTTOM = 68, 380, 34, 262
SIZES = (2, 3, 4, 6, 8, 12, 16, 24, 32)
DECADES = 6
COLOURS = ("#D55E00", "#0072B2")


def x_of(n: int) -> float:
    return round(LEFT + (RIGHT - LEFT) * math.log(n / SIZES[0], SIZES[-1] / SIZES[0]), 1)


def y_of(time: int) -> float:
    return round(BOTTOM - (BOTTOM - TOP) * math.log10(time) / DECADES, 1)


def text(x: float, y: float, words: object, anchor: str = "middle", colour: str = "#222222") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}" fill="{colour}">{words}</text>'


def axes(title: str) -> list[str]:
    parts = [text((LEFT + RIGHT) / 2, 18, title), text(LEFT - 8, 18, "steps", "end")]
    for time in (10**decade for decade in range(DECADES + 1)):
        parts.append(f'<path d="M{LEFT - 4},{y_of(time)}H{RIGHT}" stroke="#DDDDDD"/>')
        parts.append(text(LEFT - 8, y_of(time) + 4, f"{time:,}", "end"))
    return [*parts, text(LEFT - 30, BOTTOM + 18, "n"), *(text(x_of(n), BOTTOM + 18, n) for n in SIZES)]


def curve(points: list[Point], colour: str) -> list[str]:
    line = " ".join(f"{x_of(point.n)},{y_of(point.time)}" for point in points)
    marks = []
    for n, time, exact in points:
        fill = colour if exact else "white"
        marks.append(f'<circle cx="{x_of(n)}" cy="{y_of(time)}" r="3.2" stroke="{colour}" fill="{fill}"/>')
    return [f'<polyline points="{line}" fill="none" stroke="{colour}"/>', *marks]


def comparison(panels: dict[str, Panel]) -> str:
    """An SVG with a panel for each title. A panel has two claims: the paper's protocol, and then ours."""
    width = WIDTH * len(panels)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{HEIGHT}" '
        f'viewBox="0 0 {width} {HEIGHT}" font-family="Helvetica, Arial, sans-serif" font-size="12">',
        "<title>Worst times against n</title>",
        f'<rect width="{width}" height="{HEIGHT}" fill="white"/>',
    ]
    for place, (title, panel) in enumerate(panels.items()):
        parts += [f'<g transform="translate({place * WIDTH},0)">', *axes(title)]
        for row, (claim, points) in enumerate(panel.items()):
            whose = ("the paper's", "ours")[row]
            legend = text(RIGHT, BOTTOM - 24 + 15 * row, f"{whose}: {claim}", "end", COLOURS[row])
            parts += [*curve(points, COLOURS[row]), legend]
        parts.append("</g>")
    key = "A filled mark is the exact worst time. A hollow one comes from samples, and is a lower bound."
    return "\n".join([*parts, text(width / 2, HEIGHT - 18, key), "</svg>\n"])
