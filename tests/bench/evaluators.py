"""`eqs eval` and `eqs compile` against OCaml and Maude.

A workload is workloads/NAME.eq, .ml and .maude. Each computes one integer from a size, and all must
agree on it.
"""
import re
import shutil
from pathlib import Path
from statistics import geometric_mean

from ..runner.common import Failure, expect, write
from .measure import Contestant, Sample, Settings, announce, race, version
from .report import Chart, Report, Table

FOLDER = Path(__file__).resolve().parent / "workloads"
WORKLOADS = {
    "repmin": (20, "builds a tree of a million leaves, replaces each by the least, and sums them"),
    "interpreter": (30, "interprets Fibonacci of 30 in a language with closures"),
    "checker": (100_000, "generates 100,000 assignments and checks their types"),
    "peano": (28, "computes three times Fibonacci of 28 in unary"),
    "pipeline": (5000, "runs range, reverse, filter, map and sum on 1,000 elements, 5,000 times"),
    "sort": (200_000, "merge-sorts 200,000 integers"),
}
EVAL, BYTECODE, COMPILED, NATIVE, FUSED, MAUDE = COLUMNS = (
    "eqs eval", "ocamlc", "eqs compile", "ocamlopt", "deforested", "Maude")
PEERS = {BYTECODE: "ocamlc", NATIVE: "ocamlopt", MAUDE: "maude"}
PEER_STACK_MEGABYTES = 1024
# Numerator, denominator, measure and target.
RATIOS = [
    (EVAL, BYTECODE, "seconds", "at most 1.5"),
    (MAUDE, EVAL, "seconds", "at least 5"),
    (COMPILED, NATIVE, "seconds", "at most 1.25"),
    (COMPILED, NATIVE, "megabytes", "at most 2"),
    (FUSED, NATIVE, "seconds", "below 1 where something fuses"),
]

Results = dict[str, dict[str, Sample]]


def compiled(settings: Settings, program: Path, name: str) -> Path:
    source, binary = settings.work / f"{name}.c", settings.work / name
    expect([settings.eqs, "compile", program, "-o", source])
    expect(["cc", "-O2", source, "-o", binary, "-lgc"])
    return binary


def our_contestants(settings: Settings, name: str, size: int) -> dict[str, Contestant]:
    program, fused = FOLDER / f"{name}.eq", settings.work / "fused.eq"
    request = ["--input", f"(main {size})", "--attr", "r"]
    expect([settings.eqs, "deforest", program, "-o", fused])
    return {EVAL: Contestant([settings.eqs, "eval", program, *request]),
            COMPILED: Contestant([compiled(settings, program, "plain"), *request]),
            FUSED: Contestant([compiled(settings, fused, "fused"), *request])}


def peer(settings: Settings, column: str, name: str, size: int) -> Contestant:
    tool = PEERS[column]
    if column == MAUDE:
        write(settings.work / "request.maude", f"reduce main({size}) .\nquit\n")
        return Contestant([tool, "-no-banner", "-batch", FOLDER / f"{name}.maude", "request.maude"],
                          stack_megabytes=PEER_STACK_MEGABYTES, once=True)
    source = shutil.copy(FOLDER / f"{name}.ml", settings.work)
    expect([tool, source, "-o", settings.work / f"by-{tool}"])
    return Contestant([settings.work / f"by-{tool}", str(size)], {"OCAMLRUNPARAM": "l=128M"},
                      PEER_STACK_MEGABYTES)


def check_agreement(name: str, samples: dict[str, Sample]) -> None:
    answers = {column: re.findall(r"^(?:r =|result \w+:) (\d+)$", run.output, re.MULTILINE)
               for column, run in samples.items()}
    if not answers[EVAL] or any(answer != answers[EVAL] for answer in answers.values()):
        raise Failure(f"the results of {name} differ: {answers}")


def figures(title: str, results: Results, columns: list[str], measure: str, digits: int) -> Table:
    return Table(title, ["workload", *columns],
                 [[name, *(f"{getattr(row[column], measure):.{digits}f}" for column in columns)]
                  for name, row in results.items()])


def ratios(results: Results, columns: list[str]) -> Table:
    rows = []
    for above, below, measure, target in RATIOS:
        if above in columns and below in columns:
            values = [getattr(row[above], measure) / getattr(row[below], measure)
                      for row in results.values()]
            rows.append([f"{above} / {below}, {'time' if measure == 'seconds' else 'memory'}",
                         *(f"{value:.2f}" for value in values),
                         f"**{geometric_mean(values):.2f}**", target])
    return Table("Ratios", ["ratio", *results, "geometric mean", "target"], rows)


def introduction(settings: Settings) -> str:
    return "\n".join([
        "Each workload is written as equations, in OCaml and in Maude, in `tests/bench/workloads/`.",
        f"A time is the processor time of the whole process: the least of {settings.repeat} runs, "
        "or one run of Maude.",
        "*Deforested* is `eqs compile` after `eqs deforest`. "
        f"The peers get {PEER_STACK_MEGABYTES} MB of stack.",
        "",
        *(f"- **{name}** {description}." for name, (_, description) in WORKLOADS.items())])


def run(settings: Settings) -> Report:
    peers = [column for column, tool in PEERS.items() if shutil.which(tool)]
    columns = [column for column in COLUMNS if column in peers or column not in PEERS]
    results: Results = {}
    for name, (size, _) in WORKLOADS.items():
        announce(name)
        contestants = our_contestants(settings, name, size)
        contestants.update({column: peer(settings, column, name, size) for column in peers})
        results[name] = race(contestants, settings)
        check_agreement(name, results[name])
    notes = [f"C compiler: {version('cc')}, with `-O2`.",
             *(f"{column}: version {version(tool)}." if column in peers
               else f"{column} is skipped: `{tool}` is not installed."
               for column, tool in PEERS.items())]
    seconds = {name: {column: row[column].seconds for column in columns}
               for name, row in results.items()}
    return Report("Speed of the evaluators", introduction(settings),
                  Chart("Seconds, on a logarithmic scale", seconds),
                  [ratios(results, columns), figures("Seconds", results, columns, "seconds", 3),
                   figures("Peak memory, in MB", results, columns, "megabytes", 0)], notes)
