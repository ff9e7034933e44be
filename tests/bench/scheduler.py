"""`eqs check` and `eqs visits` on the generated grammars of grammars.py."""
from ..runner.common import Failure, write
from .grammars import STAGES, Shape, grammar
from .measure import Contestant, Sample, Settings, announce, race
from .report import Chart, Report, Table

SHAPES = {
    "ten sorts": Shape(sorts=10),
    "one sort": Shape(),
    "ten sorts, two orders": Shape(sorts=10, two_orders=True),
    "one sort, two orders": Shape(two_orders=True),
}
CHECK, PLANS, GRAPH, PASSES = COMMANDS = ("check", "visits", "visits --graph", "visits --passes")
INTRODUCTION = """\
Each grammar has 300 constructors and 100 attributes, with random dependencies in five stages.
With *ten sorts*, a constructor has 10 of the attributes; with *one sort*, it has them all.
With *two orders*, parents disagree on four of them, so the grammar is not ordered and has no passes.
A time is the processor time of the whole process, parsing and printing included: the least of {} runs."""
NOTES = [
    "`python3 -m tests.bench.grammars --sorts 10 --two-orders` prints such a grammar.",
    "With one sort, `eqs visits` prints the visit graph, since [plans would be too long]"
    "(scheduling.md#limits).",
]


def first_line(sample: Sample) -> str:
    return sample.output.partition("\n")[0]


def measure(settings: Settings, name: str, shape: Shape) -> dict[str, Sample]:
    announce(name)
    write(settings.work / "grammar.eq", grammar(shape))
    samples = race({command: Contestant([settings.eqs, *command.split(), "grammar.eq"])
                    for command in COMMANDS if command != PASSES or not shape.two_orders}, settings)
    expected = ({CHECK: "class: strongly non-circular"} if shape.two_orders
                else {CHECK: "class: ordered", PASSES: f"{STAGES} passes"})
    for command, line in expected.items():
        if first_line(samples[command]) != line:
            raise Failure(f"{name}: {command} says `{first_line(samples[command])}`, not `{line}`")
    return samples


def run(settings: Settings) -> Report:
    results = {name: measure(settings, name, shape) for name, shape in SHAPES.items()}
    seconds = Table("Seconds", ["grammar", *(f"`eqs {command}`" for command in COMMANDS)],
                    [[name, *(f"{row[command].seconds:.2f}" if command in row else ""
                              for command in COMMANDS)] for name, row in results.items()])
    sizes = Table("Sizes", ["grammar", "equations", "visit graph", "its lines", "peak MB"],
                  [[name, f"{grammar(SHAPES[name]).count(' = '):,}", first_line(row[GRAPH]),
                    f"{len(row[GRAPH].output.splitlines()):,}", f"{row[GRAPH].megabytes:.0f}"]
                   for name, row in results.items()])
    chart = Chart("Seconds, on a logarithmic scale",
                  {name: {command: sample.seconds for command, sample in row.items()}
                   for name, row in results.items()})
    return Report("Speed of the scheduler", INTRODUCTION.format(settings.repeat), chart,
                  [seconds, sizes], NOTES)
