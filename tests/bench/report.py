"""What a section found, as a Markdown page and an SVG chart."""
import math
import os
import platform
import re
from dataclasses import dataclass, field
from html import escape
from pathlib import Path

COLOURS = ["#0072b2", "#56b4e9", "#d55e00", "#e69f00", "#009e73", "#999999"]
WIDTH, RIGHT, TOP, BAR, GAP, LETTER = 760, 50, 64, 12, 12, 7


@dataclass(frozen=True)
class Table:
    title: str
    header: list[str]
    rows: list[list[str]]


@dataclass(frozen=True)
class Chart:
    """Groups of bars on a logarithmic scale: group, then series, then a positive value."""
    title: str
    groups: dict[str, dict[str, float]]


@dataclass(frozen=True)
class Report:
    title: str
    introduction: str
    chart: Chart
    tables: list[Table]
    notes: list[str] = field(default_factory=list)


def hardware() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"^model name\s*: (.*)$", info.read_text() if info.exists() else "", re.M)
    return f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores"


def markdown(table: Table) -> str:
    rule = ["---", *["---:"] * (len(table.header) - 1)]
    lines = [f"| {' | '.join(row)} |" for row in [table.header, rule, *table.rows]]
    return "\n".join([f"## {table.title}", "", *lines])


def page(report: Report, section: str, chart_file: str) -> str:
    parts = [f"# {report.title}",
             f"Written by `make bench SECTIONS={section}` on {hardware()}.",
             report.introduction,
             f"![{report.chart.title}]({chart_file})",
             *map(markdown, report.tables)]
    if report.notes:
        parts.append("\n".join(["## Notes", "", *(f"- {note}" for note in report.notes)]))
    return "\n\n".join(parts) + "\n"


def text(x: float, y: float, words: str, anchor: str = "start") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{escape(words)}</text>'


def bar(x: float, y: float, width: float, colour: str) -> str:
    return f'<rect x="{x:.0f}" y="{y:.0f}" width="{width:.0f}" height="{BAR - 2}" fill="{colour}"/>'


def chart(data: Chart) -> str:
    series = list(dict.fromkeys(name for group in data.groups.values() for name in group))
    colours = {name: COLOURS[index % len(COLOURS)] for index, name in enumerate(series)}
    logs = [math.log10(value) for group in data.groups.values() for value in group.values()]
    low, high = math.ceil(min(logs)) - 1, math.ceil(max(logs))
    left = 2 * BAR + LETTER * max(map(len, data.groups))

    def position(value: float) -> float:
        return left + (math.log10(value) - low) / (high - low) * (WIDTH - left - RIGHT)

    shapes, x, y = [text(left, 20, data.title)], left, TOP
    for name in series:
        shapes += [bar(x, 34, BAR - 2, colours[name]), text(x + BAR + 2, 43, name)]
        x += 2 * BAR + LETTER * len(name)
    for label, group in data.groups.items():
        shapes.append(text(left - 8, y + BAR * len(group) / 2 + 3, label, "end"))
        for name, value in group.items():
            shapes += [bar(left, y, position(value) - left, colours[name]),
                       text(position(value) + 4, y + BAR - 3, f"{value:.3g}")]
            y += BAR
        y += GAP
    grid = []
    for tick in (10.0 ** power for power in range(low, high + 1)):
        grid += [f'<path d="M{position(tick):.0f} {TOP - 6}V{y}" stroke="#ddd"/>',
                 text(position(tick), y + 14, f"{tick:g}", "middle")]
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{y + 24}" '
                      'font-family="sans-serif" font-size="11">',
                      '<rect width="100%" height="100%" fill="white"/>', *grid, *shapes, "</svg>\n"])
