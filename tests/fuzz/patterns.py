"""Random patterns."""
from collections.abc import Sequence

from .code import Bind, Code, Name, Use, code
from .scope import Scope
from .types import BOOL, INT, UNIT, Constructor, Type, constructors, parse


class Pattern:
    """Builds one pattern, and collects what it binds: variables in `scope`, and apart from them the
    children, which are the fields whose types are in the `family` being traversed."""

    def __init__(self, scope: Scope, family: Sequence[Type] = ()) -> None:
        self.scope = scope
        self.family = family
        self.children: list[tuple[Type, Use]] = []
        self.taken: list[str] = []

    def variable(self, type_: Type) -> Code:
        if type_ in self.family:
            free = [text for text in ("l", "r", "t", "rest") if text not in self.taken]
            name = Name(self.scope.pick(*free) if free else f"t{len(self.taken)}")
            self.children.append((type_, Use(name)))
        else:
            name, self.scope = self.scope.bind(type_, self.taken)
        self.taken.append(name.text)
        return Bind(name)

    def total(self, type_: Type) -> Code:
        """A pattern that every value matches."""
        if type_ == UNIT:
            return "()"
        if type_.name not in ("*", "point") or self.scope.chance(0.3):
            return self.variable(type_)
        parts = self.constructor(constructors(type_)[0])
        return code("a", "($e as $a)", parts, self.variable(type_)) if self.scope.chance(0.1) else parts

    def constructor(self, constructor: Constructor, refined: int | None = None) -> Code:
        """Every value with this constructor matches, unless the field `refined` fails to."""
        fields = [self.partial(type_) if index == refined else self.total(type_)
                  for index, type_ in enumerate(constructor.fields)]
        return code(constructor.level, constructor.template, *fields)

    def partial(self, type_: Type) -> Code:
        """A pattern that some values do not match, for a type that `can_fail`."""
        scope = self.scope
        if type_ == INT:
            return scope.pick("0", "1", scope.number(2, 9), "(0 | 1)", "(2 | 3 | 5)")
        if type_ == BOOL:
            return scope.pick("true", "false")
        if type_ == parse("int * int") and scope.chance(0.5):
            shared = self.variable(INT)
            return code("a", "(($a, 0) | (1, $a))", shared, shared)
        if type_.name == "tag" and scope.chance(0.5):
            shared = self.variable(INT)
            return code("a", "(`One $a | `Two (_, $a))", shared, shared)
        choices = constructors(type_)
        if len(choices) > 1:
            return self.constructor(scope.pick(*choices))
        return self.constructor(choices[0], scope.pick(*refinable(choices[0])))


def can_fail(type_: Type) -> bool:
    choices = constructors(type_)
    return type_ in (INT, BOOL) or len(choices) > 1 or bool(choices and refinable(choices[0]))


def refinable(constructor: Constructor) -> list[int]:
    return [index for index, type_ in enumerate(constructor.fields) if can_fail(type_)]
