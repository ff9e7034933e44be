"""Judge eqs on equational programs that state their own results.

Each program is run three ways: by visits, by demand, and by visits after `eqs deforest`.
Comment lines in NAME.eq:
  # run: ARGS     arguments for `eqs eval NAME.eq`; the lines below belong to this run
  # out: LINE     one line of the expected output
  # cells: N      after `eqs deforest`, the run builds at most N cells
  # error: TEXT   the run exits 1 and its message holds TEXT (not tried after `eqs deforest`)
"""
import re
import shlex
import sys
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from .common import (ENCODING, Case, Failure, argument_parser, expect, find_files, read, run_cases,
                     tail)

WAYS = ["eval", "demand", "deforest"]


@dataclass
class Run:
    arguments: list[str]
    output: list[str] = field(default_factory=list)
    cells: int | None = None
    error: str | None = None


def runs_of(case: Path) -> list[Run]:
    runs: list[Run] = []
    for key, value in re.findall(r"^# (run|out|cells|error): (.*)$", read(case), re.MULTILINE):
        if key == "run":
            runs.append(Run(shlex.split(value.encode(ENCODING).decode())))
        elif not runs:
            raise Failure(f"`# {key}:` stands before the first `# run:`")
        elif key == "out":
            runs[-1].output.append(value)
        elif key == "cells":
            runs[-1].cells = int(value)
        else:
            runs[-1].error = value
    if not runs:
        raise Failure("there is no `# run:` line")
    return runs


def evaluator(eqs: str, way: str, case: Path, work: Path) -> list[str | Path]:
    if way == "deforest":
        expect([eqs, "deforest", case, "-o", work / "out.eq"])
        return [eqs, "eval", work / "out.eq", "--stats"]
    return [eqs, "eval", case, *(["--engine", "demand"] if way == "demand" else [])]


def check(command: list[str | Path], way: str, run: Run) -> None:
    done = expect([*command, *run.arguments], 0 if run.error is None else 1)
    if run.error is not None:
        if run.error not in done.stderr:
            raise Failure(f"the message lacks '{run.error}': {tail(done.stderr)}")
    elif done.stdout != "".join(line + "\n" for line in run.output):
        raise Failure(f"printed {done.stdout[:200]!r}, not {run.output}")
    elif way == "deforest" and run.cells is not None:
        cells = re.search(r"^cells: (\d+)$", done.stderr, re.MULTILINE)
        if not cells:
            raise Failure("--stats reports no cells")
        if int(cells[1]) > run.cells:
            raise Failure(f"builds {cells[1]} cells, more than {run.cells}")


def judge(eqs: str, way: str, case: Path, work: Path) -> str:
    command = evaluator(eqs, way, case, work)
    for run in runs_of(case):
        if way != "deforest" or run.error is None:
            check(command, way, run)
    return ""


def applies(way: str, case: Path) -> bool:
    """A program whose every run is an error need not deforest. A malformed case fails in `judge`."""
    try:
        return way != "deforest" or any(run.error is None for run in runs_of(case))
    except Failure:
        return True


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("--ways", default=",".join(WAYS), help="default: %(default)s")
    parser.add_argument("places", nargs="+", type=Path, metavar="FILE_OR_FOLDER")
    options = parser.parse_args()
    ways = options.ways.split(",")
    if not set(ways) <= set(WAYS):
        parser.error(f"the ways are {', '.join(WAYS)}")
    return run_cases([Case(f"{file} ({way})", partial(judge, options.eqs, way, file))
                      for file in find_files(options.places, ".eq")
                      for way in ways if applies(way, file)], options.jobs)


if __name__ == "__main__":
    sys.exit(main())
