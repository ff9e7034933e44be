"""Test examples/dune with real dune, in its default profile.

Each case builds the project twice, with eqs and without its `preprocess` field, and holds the first
build to what the second does.
"""
import os
import re
import shutil
import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from .common import Case, Failure, Finished, argument_parser, expect, read, run_cases, write

PROGRAM = "_build/default/main.exe"


@dataclass(frozen=True)
class Project:
    folder: Path
    path: str

    def edit(self, file: str, old: str, new: str) -> None:
        text = read(self.folder / file)
        if old not in text:
            raise Failure(f"{file} no longer holds `{old}`")
        write(self.folder / file, text.replace(old, new))

    def build(self, status: int = 0) -> Finished:
        return expect(["dune", "build", "--root", ".", "./main.exe"], status, self.folder,
                      {"PATH": self.path})

    def run(self, arguments: str, status: int, runtime: str) -> Finished:
        self.build()
        return expect([self.folder / PROGRAM, *arguments.split()], status, self.folder,
                      {"OCAMLRUNPARAM": runtime})


def as_without_eqs(what: str, plain: object, fused: object) -> None:
    if not plain or plain != fused:
        raise Failure(f"{what} is {fused!r}, and {plain!r} without eqs")


def places(text: str) -> list[tuple[str, str]]:
    """The files and lines that a message names, the standard library's aside."""
    return re.findall(r'[Ff]ile "([^"]*(?:stats|main)[^"]*)"(?: \(inlined\))?, lines? (\d+)', text)


def result(plain: Project, fused: Project) -> str:
    for project in (plain, fused):
        printed = project.run("5 3 4", 0, "").stdout
        if printed != "odd squares: 35\ndouble total: 14\n":
            raise Failure(f"the {project.folder.name} program prints {printed!r}")
    return ""


def fusion(plain: Project, fused: Project) -> str:
    before, after = (
        int(re.findall(r"allocated_words: (\d+)", project.run("10000", 0, "v=0x400").stderr)[0])
        for project in (plain, fused))
    if after * 10 > before:
        raise Failure(f"not fused: words {before} -> {after}")
    return f"words {before} -> {after}"


def compiler_error(old: str, new: str, plain: Project, fused: Project) -> str:
    for project in (plain, fused):
        project.edit("stats.ml", old, new)
    as_without_eqs("the error's place",
                   *(places(project.build(1).stderr)[:1] for project in (plain, fused)))
    return ""


def backtrace_below(plain: Project, fused: Project) -> str:
    as_without_eqs("the backtrace", *(project.run("0", 2, "b").stderr for project in (plain, fused)))
    return ""


def backtrace_through(plain: Project, fused: Project) -> str:
    """Fusion merges frames, but each that is left must be a place of the original backtrace."""
    before, after = (places(project.run("1 -1", 2, "b").stderr) for project in (plain, fused))
    if "stats.ml" not in dict(after) or not set(after) <= set(before):
        raise Failure(f"the backtrace names {after}, and {before} without eqs")
    return ""


Check = Callable[[Project, Project], str]
CHECKS: dict[str, Check] = {
    "result": result,
    "fusion": fusion,
    "error below a site": partial(compiler_error, "n > 0", 'n + "0" > 0'),
    "error within a site": partial(compiler_error, "k * k", 'k * "k"'),
    "backtrace below a site": backtrace_below,
    "backtrace through a site": backtrace_through,
}


def judge(eqs: str, example: Path, check: Check, work: Path) -> str:
    (work / "eqs").symlink_to(eqs)
    path = f"{work}{os.pathsep}{os.environ['PATH']}"
    plain, fused = Project(work / "plain", path), Project(work / "fused", path)
    for project in (plain, fused):
        shutil.copytree(example, project.folder, ignore=shutil.ignore_patterns("_build"))
    plain.edit("dune", "(preprocess (action (run eqs deforest --line-directives %{input-file})))", "")
    return check(plain, fused)


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("example", type=Path)
    options = parser.parse_args()
    return run_cases([Case(f"dune: {name}", partial(judge, options.eqs, options.example, check))
                      for name, check in CHECKS.items()], options.jobs)


if __name__ == "__main__":
    sys.exit(main())
