"""What `eqs deforest` makes of OCaml programs: time, allocation and code size.

A case is a test under tests/ml that has a twin. A pipeline is a function of pipelines/pipelines.ml
and of pipelines/Pipelines.hs, which a driver in each language times at a given length.
"""
import shutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

from ..runner import ml, ocaml
from ..runner.common import ROOT, Failure, expect, find_files, read, write
from .measure import Contestant, Settings, announce, race, sample, version
from .report import Chart, Report, Table

FOLDER = Path(__file__).resolve().parent / "pipelines"
CASES = [ROOT / "tests/ml" / name for name in ("fuse", "stdlib")]
PIPELINES = {
    "squares": "sums the squares of the even numbers of a range",
    "library_maps": "sums two maps, with the library's functions",
    "own_maps": "does the same with a `map` and a `sum` of its own",
    "kept_list": "builds the list of two maps, for a consumer that cannot be seen into",
    "reverse_twice": "sums the reverse of a reverse",
    "append": "counts the large elements of two appended lists",
    "dot": "pairs two lists, multiplies and sums",
    "concat_map": "turns each element into two, and sums",
    "leaves": "builds a balanced tree, flattens it and sums",
}
LENGTHS = (10, 1000, 100_000)
GHC_LENGTH = 1000
INPUT, OUTPUT, TWIN, GHC, GHC_UNFUSED = "input", "output", "twin", "ghc", "ghc-unfused"
GHC_FLAGS = {GHC: ["-O2"], GHC_UNFUSED: ["-O2", "-fno-enable-rewrite-rules"]}


@dataclass(frozen=True)
class Program:
    seconds: float
    words: int
    code_bytes: int


@dataclass(frozen=True, order=True)
class Cost:
    """Per element of a pipeline."""
    nanoseconds: float
    bytes: float


Cases = dict[str, dict[str, Program]]  # By case, then version.
Costs = dict[str, dict[int, dict[str, Cost]]]  # By pipeline, then length, then version.


def code_bytes(object_file: Path) -> int:
    text, data = expect(["size", object_file]).stdout.splitlines()[1].split()[:2]
    return int(text) + int(data)


def measure_case(settings: Settings, case: Path) -> dict[str, Program]:
    announce(case.stem)
    work = settings.work
    texts = {INPUT: read(case), OUTPUT: ml.deforest(settings.eqs, case, False, work),
             TWIN: read(case.with_suffix(".hand.ml"))}
    interface = ocaml.infer_interface(texts[INPUT], work)
    for side, text in texts.items():
        ocaml.build(text, interface, work / side, f"the {side} of {case.stem}")
    runs = {side: ocaml.run(work / side) for side in texts}
    if any(run.behaviour != runs[INPUT].behaviour for run in runs.values()):
        raise Failure(f"the versions of {case.stem} behave differently")
    best = race({side: Contestant([work / side / "case.exe"]) for side in texts}, settings)
    return {side: Program(best[side].seconds, runs[side].words, code_bytes(work / side / "case.o"))
            for side in texts}


def ocaml_driver(text: str, folder: Path) -> Path:
    write(folder / "pipelines.ml", text)
    shutil.copy(FOLDER / "driver.ml", folder)
    expect(["ocamlopt", "pipelines.ml", "driver.ml", "-o", "driver"], cwd=folder)
    return folder / "driver"


def haskell_driver(flags: list[str], folder: Path) -> Path:
    folder.mkdir()
    expect(["ghc", *flags, f"-i{FOLDER}", "-outputdir", folder, FOLDER / "Driver.hs",
            "-o", folder / "driver"])
    return folder / "driver"


def measure_pipeline(settings: Settings, drivers: Mapping[str, Path], name: str,
                     length: int) -> dict[str, Cost]:
    """The fastest run of each driver, by its own clock. They take turns, as in `race`."""
    costs: dict[str, list[Cost]] = {side: [] for side in drivers}
    results = {}
    for _ in range(settings.repeat):
        for side, driver in drivers.items():
            output = sample(Contestant([driver, name, str(length)]), settings.work).output
            results[side], nanoseconds, allocated = output.split()
            costs[side].append(Cost(float(nanoseconds), float(allocated)))
    if len(set(results.values())) > 1:
        raise Failure(f"the results of {name} on {length} elements differ: {results}")
    return {side: min(runs) for side, runs in costs.items()}


def measure_pipelines(settings: Settings, with_ghc: bool) -> Costs:
    source, work = FOLDER / "pipelines.ml", settings.work
    texts = {INPUT: read(source), OUTPUT: ml.deforest(settings.eqs, source, False, work)}
    ours = {side: ocaml_driver(text, work / f"{side}-pipelines") for side, text in texts.items()}
    peers = {side: haskell_driver(flags, work / side)
             for side, flags in GHC_FLAGS.items() if with_ghc}
    costs: Costs = {}
    for name in PIPELINES:
        announce(name)
        costs[name] = {
            length: measure_pipeline(settings, ours | peers if length == GHC_LENGTH else ours,
                                     name, length) for length in LENGTHS}
    return costs


def speed_up(costs: Mapping[str, Cost], before: str = INPUT, after: str = OUTPUT) -> float:
    return costs[before].nanoseconds / costs[after].nanoseconds


def time_ratios(cases: Cases, above: str, below: str) -> list[float]:
    return [row[above].seconds / row[below].seconds for row in cases.values()]


def total(cases: Cases, side: str, measure: str) -> int:
    return sum(getattr(row[side], measure) for row in cases.values())


def summary(cases: Cases, costs: Costs) -> Table:
    def of_input(measure: str) -> str:
        return f"{total(cases, OUTPUT, measure) / total(cases, INPUT, measure):.2f}"

    gains = time_ratios(cases, INPUT, OUTPUT)
    least = min(speed_up(row) for lengths in costs.values() for row in lengths.values())
    return Table("Summary", ["figure", "measured", "target"], [
        ["cases: output / twin, time, geometric mean",
         f"**{geometric_mean(time_ratios(cases, OUTPUT, TWIN)):.2f}**", "at most 1.05"],
        ["cases: speed-up, geometric mean", f"**{geometric_mean(gains):.2f}**", ""],
        ["cases: least speed-up", f"{min(gains):.2f}", "at least 1"],
        ["cases: output / input, total words allocated", of_input("words"), ""],
        ["cases: output / input, total object code", of_input("code_bytes"), ""],
        ["pipelines: least speed-up at any length", f"{least:.2f}", "at least 1"]])


def case_times(cases: Cases) -> Table:
    ratios = [time_ratios(cases, INPUT, OUTPUT), time_ratios(cases, OUTPUT, TWIN)]
    rows = [[name, *(f"{program.seconds:.3f}" for program in row.values()),
             *(f"{column[index]:.2f}" for column in ratios)]
            for index, (name, row) in enumerate(cases.items())]
    means = ["geometric mean", "", "", "", *(f"**{geometric_mean(each):.2f}**" for each in ratios)]
    return Table("Cases: seconds", ["case", INPUT, OUTPUT, TWIN, "speed-up", "output / twin"],
                 [*rows, means])


def case_counts(title: str, cases: Cases, measure: str) -> Table:
    sides = [INPUT, OUTPUT, TWIN]
    counts = {name: [getattr(row[side], measure) for side in sides] for name, row in cases.items()}
    counts["**total**"] = [total(cases, side, measure) for side in sides]
    return Table(title, ["case", *sides, "output / input"],
                 [[name, *(f"{count:,}" for count in row), f"{row[1] / row[0]:.2f}"]
                  for name, row in counts.items()])


def by_length(costs: Costs) -> Table:
    rows = [[name, *(f"{row[INPUT].nanoseconds:.1f} → {row[OUTPUT].nanoseconds:.1f} "
                     f"({speed_up(row):.2f})" for row in lengths.values())]
            for name, lengths in costs.items()]
    means = [geometric_mean(speed_up(lengths[length]) for lengths in costs.values())
             for length in LENGTHS]
    return Table("Pipelines: nanoseconds per element, input → output (speed-up)",
                 ["pipeline", *(f"{length:,} elements" for length in LENGTHS)],
                 [*rows, ["geometric mean", *(f"**{mean:.2f}**" for mean in means)]])


def beside_ghc(costs: Costs, with_ghc: bool) -> Table:
    columns: dict[str, Callable[[Mapping[str, Cost]], str]] = {
        "bytes, input": lambda row: f"{row[INPUT].bytes:.0f}",
        "bytes, output": lambda row: f"{row[OUTPUT].bytes:.0f}",
        "bytes, GHC": lambda row: f"{row[GHC].bytes:.0f}",
        "ns, output": lambda row: f"{row[OUTPUT].nanoseconds:.1f}",
        "ns, GHC": lambda row: f"{row[GHC].nanoseconds:.1f}",
        "speed-up, eqs": lambda row: f"{speed_up(row):.2f}",
        "speed-up, GHC": lambda row: f"{speed_up(row, GHC_UNFUSED, GHC):.2f}"}
    shown = [title for title in columns if with_ghc or "GHC" not in title]
    return Table(f"Pipelines: cost per element, at {GHC_LENGTH:,} elements", ["pipeline", *shown],
                 [[name, *(columns[title](lengths[GHC_LENGTH]) for title in shown)]
                  for name, lengths in costs.items()])


def introduction(settings: Settings, cases: Cases) -> str:
    return "\n".join([
        "The *output* is the *input* after `eqs deforest`, stack guard included, and the *speed-up*",
        "is the input's time over the output's. A time is processor time, the least of "
        f"{settings.repeat} runs.",
        "",
        f"The {len(cases)} *cases* are the programs of `tests/ml/fuse/` and `tests/ml/stdlib/`, "
        "timed whole.",
        "Each has a *twin*, the same program with the fusion written out. They were made to show",
        "fusion, so their figures say nothing of the gain on other programs.",
        "",
        "The *pipelines* are written in OCaml and in Haskell, in `tests/bench/pipelines/`. Each is",
        "called many times on one list, and only the calls are measured.",
        "",
        *(f"- **{name}** {description}." for name, description in PIPELINES.items())])


def run(settings: Settings) -> Report:
    with_ghc = shutil.which("ghc") is not None
    cases = {case.stem: measure_case(settings, case) for case in find_files(CASES, ".ml")
             if case.with_suffix(".hand.ml").exists()}
    costs = measure_pipelines(settings, with_ghc)
    notes = [f"ocamlopt: version {version('ocamlopt')}, with no optimization flags.",
             "Object code is the text and data of the program's own `.o` file. A library function "
             "that the input calls is not in it; its fused copy in the output is.",
             f"GHC: {version('ghc')}, with `-O2`. Its speed-up is over the same with "
             "`-fno-enable-rewrite-rules`, which turns off list fusion, and with it the rules that "
             "specialize overloaded functions." if with_ghc
             else "GHC is skipped: `ghc` is not installed."]
    gains = {name: {f"{length:,} elements": speed_up(row) for length, row in lengths.items()}
             for name, lengths in costs.items()}
    return Report("Speed of deforested OCaml", introduction(settings, cases),
                  Chart("Speed-up of the pipelines, on a logarithmic scale", gains),
                  [summary(cases, costs), by_length(costs), beside_ghc(costs, with_ghc),
                   case_times(cases), case_counts("Cases: words allocated", cases, "words"),
                   case_counts("Cases: bytes of object code", cases, "code_bytes")], notes)
