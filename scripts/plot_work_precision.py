"""Usage: plot_work_precision.py DATA FOLDER

Draws the curves that benches/common/work_precision.h wrote to DATA, as FOLDER/FIGURE.svg. The SVG is
written directly: a plotting library's files are twenty times the size, and these are committed.
"""

import math
import sys
from dataclasses import dataclass
from html import escape
from pathlib import Path

Curve = list[tuple[float, float]]  # the decimal logarithms of error and seconds
Panel = dict[str, Curve]
Figure = dict[str, Panel]

COLUMNS = 3
WIDTH, HEIGHT = 290, 250  # of a panel, margins included
LEFT, RIGHT, TOP, BOTTOM = 58, 16, 28, 42
LEGEND_ROW = 20
MOST_LABELS = 6
# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000"]
DASHES = ["none", "6 3", "2 2"]


@dataclass
class Axis:
    """Whole decades from `first` to `last`, drawn from pixel `start` to `end`."""

    first: int
    last: int
    start: int
    end: int

    def pixel(self, logarithm: float) -> int:
        fraction = (logarithm - self.first) / (self.last - self.first)
        return round(self.start + fraction * (self.end - self.start))

    def labelled(self) -> range:
        low, high = sorted((self.first, self.last))
        return range(low, high + 1, math.ceil((high - low + 1) / MOST_LABELS))


def decades(logarithms: list[float]) -> tuple[int, int]:
    return math.floor(min(logarithms)), math.floor(max(logarithms)) + 1


def duration(decade: int) -> str:
    thousands = min(max(decade // 3, -3), 0)
    unit = ["s", "ms", "µs", "ns"][-thousands]
    return f"{10 ** (decade - 3 * thousands):g} {unit}"


def text(x: int, y: int, words: str, anchor: str = "middle") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{escape(words)}</text>'


def line(points: list[tuple[int, int]], style: int) -> str:
    path = " ".join(f"{x},{y}" for x, y in points)
    colour, dash = COLOURS[style % len(COLOURS)], DASHES[style % len(DASHES)]
    dots = "".join(f"M{x},{y}h.1" for x, y in points)
    return (
        f'<g stroke="{colour}" fill="none">'
        f'<path d="M{path}" stroke-width="1.5" stroke-dasharray="{dash}"/>'
        f'<path d="{dots}" stroke-width="5" stroke-linecap="round"/></g>'
    )


def draw_panel(title: str, panel: Panel, solvers: list[str]) -> list[str]:
    points = [point for curve in panel.values() for point in curve]
    smallest, largest = decades([error for error, _ in points])
    x = Axis(largest, smallest, LEFT, WIDTH - RIGHT)
    y = Axis(*decades([seconds for _, seconds in points]), HEIGHT - BOTTOM, TOP)
    grid = [f"M{x.pixel(d)},{y.start}V{y.end}" for d in x.labelled()]
    grid += [f"M{x.start},{y.pixel(d)}H{x.end}" for d in y.labelled()]
    frame = f"M{x.start},{y.start}H{x.end}V{y.end}H{x.start}z"
    middle = (x.start + x.end) // 2
    return [
        f'<path d="{"".join(grid)}" stroke="#ddd"/>',
        f'<path d="{frame}" stroke="#888" fill="none"/>',
        f'<g font-weight="bold">{text(middle, TOP - 9, title)}</g>',
        text(middle, HEIGHT - 9, "achieved error"),
        *(text(x.pixel(d), y.start + 15, f"1e{d}") for d in x.labelled()),
        *(text(LEFT - 5, y.pixel(d) + 4, duration(d), "end") for d in y.labelled()),
        *(
            line([(x.pixel(e), y.pixel(s)) for e, s in curve], solvers.index(solver))
            for solver, curve in panel.items()
        ),
    ]


def draw_figure(figure: Figure) -> str:
    solvers = list(dict.fromkeys(name for panel in figure.values() for name in panel))
    columns = min(len(figure), COLUMNS)
    legend_top = HEIGHT * math.ceil(len(figure) / columns)
    width = WIDTH * columns
    height = legend_top + LEGEND_ROW * math.ceil(len(solvers) / columns) + 8
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"',
        ' font-family="sans-serif" font-size="11">',
        '<rect width="100%" height="100%" fill="#fff"/>',
    ]
    for index, (title, panel) in enumerate(figure.items()):
        row, column = divmod(index, columns)
        parts.append(f'<g transform="translate({WIDTH * column},{HEIGHT * row})">')
        parts += [*draw_panel(title, panel, solvers), "</g>"]
    for index, solver in enumerate(solvers):
        row, column = divmod(index, columns)
        x, y = WIDTH * column + LEFT, legend_top + LEGEND_ROW * row + 10
        parts += [line([(x, y), (x + 32, y)], index)]
        parts += [text(x + 40, y + 4, solver, "start")]
    return "\n".join([*parts, "</svg>\n"])


def read_figures(data: Path) -> dict[str, Figure]:
    figures: dict[str, Figure] = {}
    for record in data.read_text(encoding="utf-8").splitlines():
        figure, panel, solver, _, error, seconds, _ = record.split("\t")
        curves = figures.setdefault(figure, {}).setdefault(panel, {})
        point = math.log10(float(error)), math.log10(float(seconds))
        curves.setdefault(solver, []).append(point)
    return figures


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    for name, figure in read_figures(Path(sys.argv[1])).items():
        Path(sys.argv[2], f"{name}.svg").write_text(draw_figure(figure), "utf-8")


if __name__ == "__main__":
    main()
