"""Judge eqs on equational programs that state their own results.

Each program is run five ways: by visits (eval), by demand, by visits after `eqs deforest`, as C from
`eqs compile`, and after `eqs flatten` to JSON and back to text. Comment lines in NAME.eq:
  # run: ARGS     arguments for `eqs eval NAME.eq`; the lines below belong to this run
  # out: LINE     one line of the expected output
  # cells: N      after `eqs deforest`, the run builds at most N cells
  # error: TEXT   the run exits 1 and its message holds TEXT (not tried after `eqs deforest`)
  # list: N       the input is a file with the list 1 ... N, for which LIST stands in `out`
  # ways: A,B     the run is tried only in these ways
  # visits: none  of the whole program: it has no static visits, and `eqs compile` must refuse it

A sixth way, library, is for a program with a C file NAME.client beside it. That is linked with the
result of `eqs compile --no-main`, and must print its own `// out:` lines.
"""
import re
import shlex
import sys
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from .common import (ENCODING, Case, Command, Failure, argument_parser, expect, find_files, read,
                     run_cases, tail, write)

WAYS = ["eval", "demand", "deforest", "compile", "flatten", "library"]
WARNINGS = ["-Wall", "-Wextra", "-Werror"]


@dataclass
class Run:
    arguments: list[str]
    output: list[str] = field(default_factory=list)
    cells: int | None = None
    error: str | None = None
    length: int | None = None
    ways: list[str] = field(default_factory=WAYS.copy)


def note(run: Run, key: str, value: str) -> None:
    if key == "out":
        run.output.append(value)
    elif key == "cells":
        run.cells = int(value)
    elif key == "list":
        run.length = int(value)
    elif key == "error":
        run.error = value
    elif set(value.split(",")) <= set(WAYS):
        run.ways = value.split(",")
    else:
        raise Failure(f"the ways are {', '.join(WAYS)}, not {value}")


def runs_of(case: Path, way: str) -> list[Run]:
    runs: list[Run] = []
    comments = re.findall(r"^# (run|out|cells|error|list|ways): (.*)$", read(case), re.MULTILINE)
    for key, value in comments:
        if key == "run":
            runs.append(Run(shlex.split(value.encode(ENCODING).decode())))
        elif runs:
            note(runs[-1], key, value)
        else:
            raise Failure(f"`# {key}:` stands before the first `# run:`")
    if not runs:
        raise Failure("there is no `# run:` line")
    return [run for run in runs if way in run.ways and (way != "deforest" or run.error is None)]


def lacks_visits(eqs: str, case: Path) -> bool:
    """The program must say so: any could pass as refused if eqs were taken at its word."""
    if "# visits: none" not in read(case).splitlines():
        return False
    if "no static visits" not in expect([eqs, "visits", case], 1).stderr:
        raise Failure("it is refused, but not for its visits")
    return True


def evaluator(eqs: str, cc: Command, way: str, case: Path, work: Path) -> Command:
    if way == "deforest":
        expect([eqs, "deforest", case, "-o", work / "out.eq"])
        return [eqs, "eval", work / "out.eq", "--stats"]
    if way == "flatten":
        expect([eqs, "flatten", case, "-o", work / "flat.json"])
        expect([eqs, "flatten", work / "flat.json", "-o", work / "flat.eq"])
        return [eqs, "eval", work / "flat.eq"]
    if way == "compile":
        expect([eqs, "compile", case, "-o", work / "out.c"])
        expect([*cc, work / "out.c", "-o", work / "out", "-lgc"])
        return [work / "out"]
    return [eqs, "eval", case, *(["--engine", "demand"] if way == "demand" else [])]


def list_text(length: int) -> str:
    return "".join(f"(cons {item} " for item in range(1, length + 1)) + "(nil)" + ")" * length


def check(command: Command, way: str, run: Run, work: Path) -> None:
    arguments, output = run.arguments, "".join(line + "\n" for line in run.output)
    if run.length is not None:
        text = list_text(run.length)
        write(work / "list", text)
        arguments = [*arguments, "--input-file", str(work / "list")]
        output = output.replace("LIST", text)
    done = expect([*command, *arguments], 0 if run.error is None else 1)
    if run.error is not None:
        if run.error not in done.stderr:
            raise Failure(f"the message lacks '{run.error}': {tail(done.stderr)}")
    elif done.stdout != output:
        raise Failure(f"printed {done.stdout[:200]!r}, not {run.output}")
    elif way == "deforest" and run.cells is not None:
        cells = re.search(r"^cells: (\d+)$", done.stderr, re.MULTILINE)
        if not cells:
            raise Failure("--stats reports no cells")
        if int(cells[1]) > run.cells:
            raise Failure(f"builds {cells[1]} cells, more than {run.cells}")


def judge_library(eqs: str, cc: Command, case: Path, work: Path) -> None:
    client, library = case.with_suffix(".client"), work / f"{case.stem}.c"
    expect([eqs, "compile", case.name, "--no-main", "-o", library], cwd=case.parent)
    expect([*cc, "-std=c11", "-I", work, library, "-x", "c", client, "-o", work / "out", "-lgc"])
    printed = expect([work / "out"]).stdout.splitlines()
    if not printed or printed != re.findall(r"^ *// out: (.*)$", read(client), re.MULTILINE):
        raise Failure(f"printed {printed}")


def judge(eqs: str, cc: Command, way: str, case: Path, work: Path) -> str:
    if way == "library":
        judge_library(eqs, cc, case, work)
    elif way == "compile" and lacks_visits(eqs, case):
        expect([eqs, "compile", case], 1)
        return "refused, as it has no static visits"
    else:
        command = evaluator(eqs, cc, way, case, work)
        for run in runs_of(case, way):
            check(command, way, run, work)
    return ""


def applies(way: str, case: Path) -> bool:
    """A malformed case applies, and fails in `judge`. A part of another program has no runs."""
    others = (read(other) for other in case.parent.glob("*.eq"))
    if "# run:" not in read(case) and any(f'"{case.name}"' in text for text in others):
        return False
    if way == "library":
        return case.with_suffix(".client").exists()
    try:
        return bool(runs_of(case, way))
    except Failure:
        return True


def main() -> int:
    parser = argument_parser(__doc__, takes_places=True)
    parser.add_argument("--ways", default=",".join(WAYS), help="default: %(default)s")
    parser.add_argument("--cc", default="cc -O2", help="for the generated C (default: %(default)s)")
    options = parser.parse_args()
    ways, cc = options.ways.split(","), [*shlex.split(options.cc), *WARNINGS]
    if not set(ways) <= set(WAYS):
        parser.error(f"the ways are {', '.join(WAYS)}")
    return run_cases([Case(f"{file} ({way})", partial(judge, options.eqs, cc, way, file))
                      for file in find_files(options.places, ".eq")
                      for way in ways if applies(way, file)], options.jobs)


if __name__ == "__main__":
    sys.exit(main())
