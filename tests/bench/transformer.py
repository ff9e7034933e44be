"""The cost of `eqs deforest` itself: beside `ocamlopt -c`, and as its input grows.

The compiler's sources are compiled against the interfaces of the installed compiler, which is the
same version. That spares a build of the whole tree.
"""
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from ..runner import world
from ..runner.common import Command, Failure, expect, read, write
from ..runner.explain import Sites
from .measure import Contestant, Sample, Settings, announce, bare_seconds, race, sample, version
from .report import Chart, Report, Table

EQS, OCAMLOPT = "eqs deforest", "ocamlopt -c"
SLOWEST = 10
STAGES = ["List.map (fun x -> x + {})", "List.filter (fun x -> x <> {})", "List.map (( * ) {})"]
STAGED_PIPELINES = 20


@dataclass(frozen=True)
class File:
    path: Path  # Within the sources.
    lines: int
    ours: float  # Seconds.
    theirs: float
    megabytes: float  # Our peak.


@dataclass(frozen=True)
class Point:
    """A generated program, measured."""
    cost: Sample
    sites: Sites


def pipeline(number: int, stages: int) -> str:
    """A function whose last stage is a sum. No two have the same constants."""
    steps = [STAGES[index % len(STAGES)].format(number + index + 2) for index in range(stages - 1)]
    return "\n  |> ".join([f"let pipeline{number} l =\n  l", *steps, "List.fold_left ( + ) 0\n"])


def plain_code(number: int) -> str:
    """Ten lines with nothing to fuse."""
    return f"""type shape{number} = Dot{number} | Line{number} of int * shape{number}

let rec length{number} total = function
  | Dot{number} -> total
  | Line{number} (step, rest) -> length{number} (total + step) rest

let describe{number} name shape =
  let size = length{number} {number} shape in
  if size > 9 then Printf.sprintf "%s: %d" name size else name

"""


def with_lines(count: int) -> str:
    return "".join(map(plain_code, range(count // 10))) + pipeline(0, 3)


def with_sites(count: int) -> str:
    return "".join(pipeline(number, 3) for number in range(count))


def with_stages(count: int) -> str:
    return "".join(pipeline(number, count) for number in range(STAGED_PIPELINES))


# What grows, the program of a given size, and the smaller of its two sizes.
GROWTH: dict[str, tuple[Callable[[int], str], int]] = {
    "lines": (with_lines, 10_000), "sites": (with_sites, 100), "stages": (with_stages, 5)}


def unit_name(file: Path) -> str:
    """As in the compiler's own build, where stdlib/list.ml is the module Stdlib__List."""
    if file.parts[0] != "stdlib" or file.stem.startswith(("camlinternal", "std_exit", "stdlib")):
        return file.stem
    return f"stdlib__{file.stem[0].upper()}{file.stem[1:]}"


def measure_sources(settings: Settings) -> tuple[list[File], int]:
    """The files that ocamlopt compiles, the slowest for eqs first, and the number of the others."""
    tree, out = settings.work / "source", settings.work / "out"
    world.unpack(tree)
    out.mkdir()
    installed = Path(expect(["ocamlopt", "-where"]).stdout.strip()) / "compiler-libs"
    files, refused = [], 0
    for folder in ["stdlib", *world.COMPILER]:
        announce(f"{folder}/")
        for path in sorted(file.relative_to(tree) for file in (tree / folder).glob("*.ml")):
            try:
                theirs = bare_seconds(["ocamlopt", "-c", "-w", "-a", "-I", installed, path,
                                       "-o", out / f"{unit_name(path)}.cmx"], tree)
            except Failure:
                refused += 1
                continue
            ours: Command = [settings.eqs, "deforest", *world.include_flags(path), "-I", installed,
                             path, "-o", out / "output.ml"]
            files.append(File(path, read(tree / path).count("\n"), bare_seconds(ours, tree), theirs,
                              sample(Contestant(ours), tree).megabytes))
    if not files:
        raise Failure("ocamlopt compiles none of ocaml-source; are they the same version?")
    return sorted(files, key=lambda file: -file.ours), refused


def measure_program(settings: Settings, text: str) -> Point:
    write(settings.work / "generated.ml", text)
    command = [settings.eqs, "deforest", "generated.ml", "-o", "output.ml"]
    sites = Sites()
    sites.add(expect([*command, "--explain"], cwd=settings.work).stderr)
    return Point(race({EQS: Contestant(command)}, settings)[EQS], sites)


def growth(settings: Settings) -> tuple[Table, Table]:
    """The figures of each generated program, and their ratios."""
    empty = measure_program(settings, "")
    points, ratios = {"an empty file": empty}, []
    for what, (program, size) in GROWTH.items():
        announce(f"ten times the {what}")
        small, large = (measure_program(settings, program(count)) for count in (size, 10 * size))
        points.update({f"{size:,} {what}": small, f"{10 * size:,} {what}": large})
        ratios.append([f"ten times the {what}",
                       *(net_ratio(empty, small, large, measure)
                         for measure in ("seconds", "megabytes")), "about 10 or less"])
    rows = [[name, f"{point.cost.seconds:.3f}", f"{point.cost.megabytes:.0f}",
             f"{point.sites.fused:,}", f"{point.sites.reasons.total():,}"]
            for name, point in points.items()]
    return (Table("Growth, net of an empty file", ["input", "time", "memory", "target"], ratios),
            Table("Generated programs",
                  ["input", "seconds", "peak memory, MB", "sites fused", "sites left"], rows))


def net_ratio(empty: Point, small: Point, large: Point, measure: str) -> str:
    base, below, above = (getattr(point.cost, measure) for point in (empty, small, large))
    return f"{(above - base) / (below - base):.1f}" if below > 1.2 * base else "too small to tell"


def summary(files: list[File]) -> Table:
    ours = sum(file.ours for file in files)
    theirs = sum(file.theirs for file in files)
    within = sum(4 * file.ours <= file.theirs for file in files)
    return Table("The compiler's sources", ["figure", "measured", "target"], [
        [f"{EQS}, seconds in all", f"{ours:.1f}", ""],
        [f"{OCAMLOPT}, seconds in all", f"{theirs:.1f}", ""],
        [f"{EQS} / {OCAMLOPT}", f"**{ours / theirs:.2f}**", "at most 0.25"],
        ["files within a quarter of ocamlopt's time", f"{within} of {len(files)}", ""],
        ["slowest file, seconds", f"**{files[0].ours:.2f}**", "below 1"],
        ["highest peak memory, MB", f"{max(file.megabytes for file in files):.0f}", ""]])


def slowest(files: list[File]) -> Table:
    return Table("The slowest files",
                 ["file", "lines", f"{EQS}, s", f"{OCAMLOPT}, s", "ratio", f"{EQS}, MB"],
                 [[f"`{file.path}`", f"{file.lines:,}", f"{file.ours:.3f}",
                   f"{file.theirs:.3f}", f"{file.ours / file.theirs:.2f}",
                   f"{file.megabytes:.0f}"] for file in files[:SLOWEST]])


def introduction(settings: Settings, files: list[File]) -> str:
    return "\n".join([
        f"The sources are {len(files)} files, {sum(file.lines for file in files):,} lines, "
        "of the OCaml compiler and its standard library,",
        "from the package ocaml-source. Both tools are timed once on each file. eqs gets an `-I` for",
        "each of the compiler's folders, and both get the installed compiler's interfaces.",
        "A time is the processor time of the whole process, with ocamlopt's assembler.",
        "",
        f"Growth is measured on generated programs, as the least of {settings.repeat} runs:",
        "",
        "- **lines**: types and functions with nothing to fuse, and one pipeline;",
        "- **sites**: functions that each hold a pipeline of three stages;",
        f"- **stages**: {STAGED_PIPELINES} pipelines of `List.map` and `List.filter`, "
        "each ending in a sum."])


def run(settings: Settings) -> Report:
    files, refused = measure_sources(settings)
    seconds = {file.path.name: {EQS: file.ours, OCAMLOPT: file.theirs}
               for file in files[:SLOWEST]}
    notes = [f"ocamlopt: version {version('ocamlopt')}.",
             f"Left out are the generated modules, such as the parser, and {refused} files that "
             "ocamlopt compiles only within the compiler's own build.",
             "Up to 128 MB, some 35,000 lines, eqs runs without its collector. So the larger program "
             "of many lines pays for collection and the smaller does not."]
    return Report("Speed of the transformer", introduction(settings, files),
                  Chart("Seconds on the slowest files, on a logarithmic scale", seconds),
                  [summary(files), slowest(files), *growth(settings)], notes)
