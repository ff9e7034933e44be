"""`eqs session` beside batch `eqs eval`: the first run, one edit, and memory over many edits."""
import random
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from ..runner.common import ROOT, Failure, expect, write
from .measure import Contestant, Settings, announce, sample
from .report import Chart, Report, Table

DEPTH, NAMES, STATEMENTS = 19, 1000, 10_000
MANY_EDITS = 100_000

SUM = """export r
top -> @.r = @.1.sum
fork -> @.sum = (+ @.1.sum @.2.sum)
tip -> @.sum = @.1
"""
REPMIN = """export r
top -> @.r = @.New.sum  @.New = @.1.new  @.1.least = @.1.low
fork ->
  @.low = (min @.1.low @.2.low)
  @.new = (fork @.1.new @.2.new)
  @.1.least = @.least  @.2.least = @.least
  @.sum = (+ @.1.sum @.2.sum)
tip -> @.low = @.1  @.new = (tip (- @.1 @.least))  @.sum = @.1
"""


@dataclass(frozen=True)
class Workload:
    program: str
    attribute: str
    term: Callable[[dict[int, str]], str]  # From what stands at the edited places.
    edit: Callable[[random.Random], tuple[int, str, str]]  # A place, its path, and a new term.
    edits: int
    target: str


@dataclass(frozen=True)
class Costs:
    """Seconds, without the reading of the input."""
    reading: float
    batch: float
    first: float
    edit: float
    batch_megabytes: float
    session_megabytes: float


def tree(edited: dict[int, str]) -> str:
    level = [edited.get(leaf, f"(tip {leaf * 7919 % 1009})") for leaf in range(1 << DEPTH)]
    while len(level) > 1:
        level = [f"(fork {left} {right})" for left, right in zip(level[::2], level[1::2])]
    return f"(top {level[0]})"


def edit_leaf(chance: random.Random) -> tuple[int, str, str]:
    leaf = chance.randrange(1 << DEPTH)
    steps = "".join(f".{int(bit) + 1}" for bit in f"{leaf:0{DEPTH}b}")
    return leaf, f"@.1{steps}", f"(tip {chance.randrange(1, 1 << 20)})"


def pico(edited: dict[int, str]) -> str:
    chance = random.Random(1)

    def name() -> str:
        return f'"name{chance.randrange(NAMES)}"'

    declared = "".join(f'(declare "name{i}" {edited.get(i, "(natural)")} ' for i in range(NAMES))
    body = "".join(f"(then (assign {name()} (plus (id {name()}) (id {name()}))) "
                   for _ in range(STATEMENTS))
    return f"(program {declared}(done){')' * NAMES} {body}(done){')' * STATEMENTS})"


def edit_type(chance: random.Random) -> tuple[int, str, str]:
    """Each edit is to a type that the name has not had, so each changes it."""
    name = chance.randrange(NAMES)
    return name, f"@.1{'.3' * name}.2", f"(array {chance.randrange(1 << 40)})"


WORKLOADS = {
    "sum": Workload(SUM, "r", tree, edit_leaf, MANY_EDITS, "1,000"),
    "repmin": Workload(REPMIN, "r", tree, edit_leaf, MANY_EDITS, "1,000"),
    "Pico": Workload((ROOT / "examples/pico/pico.eq").read_text(encoding="utf-8"),
                     "errors", pico, edit_type, 100, "20")}


def edits_of(workload: Workload, count: int) -> tuple[list[str], dict[int, str]]:
    """Each edit as a path and a term, and what they leave."""
    chance = random.Random(2)
    edits = [workload.edit(chance) for _ in range(count)]
    return [f"{path} {term}" for _, path, term in edits], {place: term for place, _, term in edits}


def phases(settings: Settings, *arguments: str) -> tuple[list[float], str, float]:
    """The least seconds of each phase, the last value, and the peak memory."""
    stopwatch = Path(settings.eqs).parent / "tests/bench/stopwatch"
    runs = [sample(Contestant([stopwatch, "program.eq", *arguments]), settings.work)
            for _ in range(settings.repeat)]
    words = [run.output.split(maxsplit=3) for run in runs]
    return [min(float(line[i]) for line in words) for i in range(3)], words[0][3], runs[0].megabytes


def measure(settings: Settings, workload: Workload) -> Costs:
    edits, edited = edits_of(workload, workload.edits)
    for name, text in {"program.eq": workload.program, "input": workload.term({}),
                       "edited": workload.term(edited), "edits": "\n".join([*edits, ""])}.items():
        write(settings.work / name, text)
    (reading, batch, _), _, batch_megabytes = phases(settings, "input", workload.attribute)
    (_, first, all_edits), last, megabytes = phases(settings, "input", workload.attribute, "edits")
    check = [settings.eqs, "eval", "program.eq", "--input-file", "edited", "--attr", workload.attribute]
    if expect(check, cwd=settings.work).stdout != f"{workload.attribute} = {last}":
        raise Failure("a session and a batch run disagree")
    return Costs(reading, batch, first, all_edits / workload.edits, batch_megabytes, megabytes)


def shape_edit(chance: random.Random) -> tuple[int, str, str]:
    """Replaces one of 1,024 subtrees by a path of a random shape, so that nodes come and go."""
    place, term = chance.randrange(1 << 10), "(tip 1)"
    for _ in range(chance.randrange(30)):
        term = chance.choice([f"(fork {term} (tip 2))", f"(fork (tip 3) {term})"])
    return place, "@.1" + "".join(f".{int(bit) + 1}" for bit in f"{place:010b}"), term


def memory(settings: Settings) -> Table:
    small = "(tip 0)"
    for _ in range(10):
        small = f"(fork {small} {small})"
    workload = Workload(REPMIN, "r", lambda _: f"(top {small})", shape_edit, 0, "")
    write(settings.work / "program.eq", workload.program)
    write(settings.work / "input", workload.term({}))
    rows = []
    for count in (MANY_EDITS // 10, MANY_EDITS // 2, MANY_EDITS):
        edits = [f"replace {edit}\neval r\n" for edit in edits_of(workload, count)[0]]
        write(settings.work / "commands", "".join(["load-file input\n", *edits]))
        command = ["sh", "-c", 'exec "$0" session program.eq <commands', settings.eqs]
        rows.append([f"{count:,}", f"{sample(Contestant(command), settings.work).megabytes:.0f}"])
    return Table("Memory over many edits", ["edits", "peak memory, MB"], rows)


INTRODUCTION = f"""\
- **sum** adds the leaves of a balanced tree of {(2 << DEPTH) - 1:,} nodes. An edit changes a leaf.
- **repmin** subtracts the least leaf of that tree from each, and sums the new tree. An edit changes
  a leaf, but not the least value.
- **Pico** is `examples/pico/pico.eq` on {NAMES:,} declarations and {STATEMENTS:,} assignments of three
  names each. An edit changes the type of a declaration.

Edits are at random places, and each is followed by `eval`. A time is processor time within the
process, the least of several runs. *Batch* is the visits engine of `eqs eval`. An *edit* is the mean of
many, through libeqs, with the parsing of its path and its term.

Memory is measured on repmin of a smaller tree, whose subtrees are replaced by others of random
shapes."""


def run(settings: Settings) -> Report:
    costs = {}
    for name, workload in WORKLOADS.items():
        announce(name)
        costs[name] = measure(settings, workload)
    announce("memory")

    def row(label: str, cell: Callable[[Costs], str], *more: str) -> list[str]:
        return [label, *map(cell, costs.values()), *more]

    targets = ", ".join(workload.target for workload in WORKLOADS.values())
    ratios = Table("Ratios", ["ratio", *costs, "target"], [
        row("batch / edit", lambda c: f"**{c.batch / c.edit:,.0f}**", f"at least {targets}"),
        row("first run / batch", lambda c: f"**{c.first / c.batch:.1f}**", "at most 4"),
        row("the same, with reading", lambda c: f"{(c.first + c.reading) / (c.batch + c.reading):.1f}", "")])
    figures = Table("Figures", ["figure", *costs], [
        row("reading, ms", lambda c: f"{1000 * c.reading:.0f}"),
        row("batch, ms", lambda c: f"{1000 * c.batch:.0f}"),
        row("first run, ms", lambda c: f"{1000 * c.first:.0f}"),
        row("edit, ms", lambda c: f"{1000 * c.edit:.3f}"),
        row("batch, peak MB", lambda c: f"{c.batch_megabytes:.0f}"),
        row("session, peak MB", lambda c: f"{c.session_megabytes:.0f}")])
    bars = {name: {"batch": 1000 * c.batch, "first run": 1000 * c.first, "edit": 1000 * c.edit}
            for name, c in costs.items()}
    return Report("Speed of incremental evaluation", INTRODUCTION,
                  Chart("Milliseconds, on a logarithmic scale", bars),
                  [ratios, figures, memory(settings)])
