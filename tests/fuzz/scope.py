"""What a generated expression may mention and do."""
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from random import Random
from typing import TypeVar

from .code import Name, Use
from .types import Type

T = TypeVar("T")

# Few, so that variables often shadow each other. Only these are ever rebound at another type.
VARIABLES = ["x", "y", "z", "a", "b", "k", "v", "w"]


@dataclass(frozen=True)
class Variable:
    name: Name
    type: Type
    path: str = ""

    @property
    def use(self) -> Use:
        return Use(self.name, self.path)


@dataclass(frozen=True)
class Scope:
    rng: Random
    # The program runs on long inputs, so nothing may print, take quadratic time or catch everything.
    long: bool
    variables: tuple[Variable, ...] = ()
    # Some of "print", "read", "write" and "raise".
    effects: tuple[str, ...] = ()

    def chance(self, probability: float) -> bool:
        return self.rng.random() < probability

    def pick(self, *choices: T) -> T:
        return self.rng.choice(choices)

    def number(self, low: int, high: int) -> str:
        return str(self.rng.randint(low, high))

    def recent(self, variables: Sequence[Variable]) -> Variable:
        """One of the variables, most likely among the last bound."""
        return self.rng.choices(variables, [2.5 ** i for i in range(len(variables))])[0]

    def of_type(self, type_: Type) -> list[Variable]:
        return [variable for variable in self.variables if variable.type == type_]

    def add(self, variable: Variable) -> "Scope":
        visible = (old for old in self.variables
                   if (old.path, old.name.text) != (variable.path, variable.name.text))
        return replace(self, variables=(*visible, variable))

    def bind(self, type_: Type, taken: Collection[str] = ()) -> tuple[Name, "Scope"]:
        free = [text for text in VARIABLES if text not in taken]
        name = Name(self.rng.choice(free) if free else f"x{len(taken)}")
        return name, self.add(Variable(name, type_))

    def allowing(self, effects: tuple[str, ...]) -> "Scope":
        return replace(self, effects=effects)
