"""Makes a failing program small, keeping its kind of failure.

An edit drops an optional part, or replaces an expression by a constant or by a part of itself that
has its type. Definitions vanish with their last use. An edit that breaks the program changes the
kind of failure, and so is not kept.
"""
from collections.abc import Iterator, Sequence
from dataclasses import replace

from .code import Code, Edits, Node, Printer
from .programs import Program
from .referee import Rules, Trial, judge
from .types import Type, constructors

BATCH = 10
MOST_BATCHES = 60
CONSTANTS = {"int": "1", "bool": "true", "float": "0.1", "string": '""', "char": "'a'", "unit": "()",
             "seq": "Seq.empty", "array": "[||]", "cell": "{ count = 0 }"}

Edit = tuple[Node, Code]


def constant(type_: Type) -> str:
    if type_.name == "->":
        return f"(fun _ -> {constant(type_.arguments[1])})"
    if type_.name in CONSTANTS:
        return CONSTANTS[type_.name]
    first = constructors(type_)[0]
    text = first.template.replace("$a", "$o")
    for field in first.fields:
        text = text.replace("$o", constant(field), 1)
    return text if first.level == "a" else f"({text})"


def nearest(printer: Printer, part: Code, type_: Type) -> Iterator[Node]:
    for child in printer.children(part):
        if isinstance(child, Node) and child.type == type_:
            yield child
        else:
            yield from nearest(printer, child, type_)


def candidates(program: Program, edits: Edits) -> list[Edit]:
    """The edits that shorten the program, those that save most first."""
    printer = Printer(program.tree, edits)
    found: list[Edit] = []
    for part in printer.parts(program.tree):
        if isinstance(part, Node) and part.optional:
            found.append((part, ""))
        elif isinstance(part, Node) and part.type:
            found.append((part, constant(part.type)))
            found += [(part, inner) for inner in nearest(printer, part, part.type)]
    length = len(printer.text(program.tree))
    savings = {edit: length - len(program.text({**edits, edit[0]: edit[1]})) for edit in found}
    return sorted((edit for edit, saving in savings.items() if saving > 0), key=lambda edit: -savings[edit])


class Shrinker:
    def __init__(self, rules: Rules, program: Program, trial: Trial) -> None:
        self.rules, self.program, self.best = rules, program, trial
        self.edits: Edits = {}
        self.refuted: set[Edit] = set()

    def attempt(self, variants: Sequence[Edits]) -> list[Trial]:
        return judge(self.rules, [replace(self.best, name=f"v{i}", text=self.program.text(edits))
                                  for i, edits in enumerate(variants)])

    def step(self, batch: Sequence[Edit]) -> bool:
        """Try each edit alone, and then keep as many of the good ones as work together."""
        trials = self.attempt([{**self.edits, old: new} for old, new in batch])
        good = [edit for edit, trial in zip(batch, trials) if trial.kind == self.best.kind]
        self.refuted |= set(batch) - set(good)
        if not good:
            return False
        runs = [{**self.edits, **dict(reversed(good[:count]))} for count in range(1, len(good) + 1)]
        trials = [trials[batch.index(good[0])], *(self.attempt(runs[1:]) if runs[1:] else [])]
        self.edits, self.best = [(edits, trial) for edits, trial in zip(runs, trials)
                                 if trial.kind == self.best.kind][-1]
        return True

    def run(self) -> Trial:
        waiting = candidates(self.program, self.edits)
        # What an earlier program needed, a smaller one may not: so go round until nothing changes.
        length = len(self.best.text)
        for _ in range(MOST_BATCHES):
            if not waiting and len(self.best.text) < length:
                self.refuted, length = set(), len(self.best.text)
                waiting = candidates(self.program, self.edits)
            if not waiting:
                break
            batch, waiting = waiting[:BATCH], waiting[BATCH:]
            if self.step(batch):
                waiting = [edit for edit in candidates(self.program, self.edits) if edit not in self.refuted]
        return self.best


def shrink(rules: Rules, program: Program, trial: Trial) -> Trial:
    return Shrinker(rules, program, trial).run()
