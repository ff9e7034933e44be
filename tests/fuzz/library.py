"""The table of library calls, library.txt, and the choice of a line that fits."""
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from .scope import Scope
from .types import BOUNDED, ELEMENTS, Type, matches, parse, substitute

HOLE = re.compile(r"(%|#|\{[^}]*\}|<[a-z]+ [a-z]+>)")


@dataclass(frozen=True)
class Line:
    expression: str
    input: Type | None
    result: Type
    remarks: list[str]


@dataclass(frozen=True)
class Instance:
    line: Line
    values: dict[str, Type]

    def type(self, text: str) -> Type:
        return substitute(parse(text), self.values)

    @property
    def result(self) -> Type:
        return substitute(self.line.result, self.values)


@cache
def table() -> list[Line]:
    lines = []
    for text in Path(__file__).with_suffix(".txt").read_text().splitlines():
        if text and not text.startswith("#"):
            expression, _, rest = text.rpartition(" : ")
            types, _, remarks = rest.partition(";")
            input_, result = types.split("=>")
            line = Line(expression, parse(input_) if input_ else None, parse(result), remarks.split())
            lines += [line] * (5 if "often" in line.remarks else 1)
    return lines


def is_structure(type_: Type) -> bool:
    """Whether a pipeline can go on from here."""
    return (type_.is_recursive or type_.name in ("seq", "array", "option", "result", "string")
            or type_.name == "*" and type_.mentions("list"))


def is_allowed(scope: Scope, line: Line) -> bool:
    return not ("raises" in line.remarks and "raise" not in scope.effects
                or "acts" in line.remarks and not scope.effects
                or "short" in line.remarks and scope.long)


def choose(scope: Scope, fitting: list[Instance]) -> Instance | None:
    """One of the instances, with its remaining type variables chosen."""
    fitting = [instance for instance in fitting if is_allowed(scope, instance.line)
               and not ("e" in instance.values and instance.values["e"].mentions("->"))]
    if not fitting:
        return None
    instance = scope.pick(*fitting)
    free = {name: scope.pick(*ELEMENTS) for name in "abc"} | {"s": scope.pick(*BOUNDED)}
    return Instance(instance.line, free | instance.values)


def producer(scope: Scope, result: Type) -> Instance | None:
    instances = (Instance(line, {}) for line in table() if not line.input)
    return choose(scope, [i for i in instances if matches(i.line.result, result, i.values)])


def stage(scope: Scope, input_: Type, is_last: bool) -> Instance | None:
    instances = (Instance(line, {}) for line in table() if is_structure(line.result) != is_last
                 or line.result.name in ("option", "string"))
    return choose(scope, [i for i in instances if i.line.input and matches(i.line.input, input_, i.values)])
