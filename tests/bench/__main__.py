"""Measure eqs beside its peers, and write a page and a chart for each section.

A section is a module of this package with a function `run(Settings) -> Report`.
"""
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from ..runner.common import Failure, argument_parser
from . import deforested, evaluators, incremental, scheduler, transformer
from .measure import Settings
from .report import Report, chart, page

SECTIONS: dict[str, Callable[[Settings], Report]] = {
    "deforested": deforested.run, "transformer": transformer.run, "evaluators": evaluators.run,
    "scheduler": scheduler.run, "incremental": incremental.run}


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("--out", default="docs", type=Path,
                        help="the folder for bench-SECTION.md and .svg (default: docs)")
    parser.add_argument("--repeat", default=5, type=int,
                        help="take the least time of so many runs (default: 5)")
    parser.add_argument("sections", nargs="*", metavar="SECTION",
                        help=f"any of {', '.join(SECTIONS)} (default: all)")
    options = parser.parse_args()
    if not set(options.sections) <= set(SECTIONS) or options.repeat < 1:
        parser.error(f"the sections are {', '.join(SECTIONS)}, and --repeat is positive")
    options.out.mkdir(parents=True, exist_ok=True)
    for name in options.sections or SECTIONS:
        with tempfile.TemporaryDirectory(prefix="eqs-bench-") as work:
            try:
                report = SECTIONS[name](Settings(options.eqs, Path(work), options.repeat))
            except Failure as failure:
                print(f"{name}: {failure}", file=sys.stderr)
                return 1
        text = page(report, name, f"bench-{name}.svg")
        (options.out / f"bench-{name}.md").write_text(text, encoding="utf-8")
        (options.out / f"bench-{name}.svg").write_text(chart(report.chart), encoding="utf-8")
        print(text)
    return 0


if __name__ == "__main__":
    sys.exit(main())
