"""Random pipelines: a producer, some transformers and mostly a consumer, each of them a library
call or a generated function."""
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from . import library
from .code import Bind, Code, Name, Use, apply, code, joined, optional, typed
from .expressions import case, cases, condition, expression, handlers, integer, statement
from .functions import (Function, Parameter, Role, construct, initial, plain_function,
                        recursive_function)
from .scope import Scope, Variable
from .types import BOOL, BOUNDED, ELEMENTS, INT, STRING, UNIT, Shape, Type, family, substitute

FUNCTION_NAMES = ["build", "walk", "visit", "convert", "gather", "scan", "shift", "weigh", "pass"]
# These say nothing of what a function does, whatever the library's functions of these names do.
LIBRARY_NAMES = ["map", "filter", "rev", "length", "fold_left", "append", "init"]


@dataclass(frozen=True)
class Value:
    code: Code
    type: Type


@dataclass
class Home:
    """Where the functions of a site are defined."""
    scope: Scope
    ending: str
    names: list[str]
    path: str = ""
    # Functions of earlier sites that are still visible.
    inherited: list[Function] = field(default_factory=list)
    functions: list[Function] = field(default_factory=list)

    def fresh_name(self) -> Name:
        return Name(self.names.pop() if self.names else f"step{len(self.functions)}")


def random_effects(scope: Scope) -> tuple[str, ...]:
    choices = [("write",), ("read", "write"), ("read",), ("raise",), ("raise",), ("write", "raise")]
    return scope.pick(*choices, *([] if scope.long else [("print",), ("print",), ("print", "raise")]))


class Pipeline:
    """`impurity` is the number of stages that may have effects."""

    def __init__(self, scope: Scope, size: Code, home: Home, shapes: list[Shape], impurity: int) -> None:
        self.scope, self.size, self.home, self.shapes = scope, size, home, shapes
        self.impurity = impurity
        self.library_share = scope.pick(0, 0, 0, 0.4, 0.4, 1, 1)
        self.bindings: list[Code] = []

    def element(self) -> Type:
        return self.scope.pick(*ELEMENTS)

    def structure(self, element: Type) -> Type:
        if self.shapes and self.scope.chance(0.55):
            return substitute(self.scope.pick(*self.shapes).types[0], {"a": element})
        return Type("list", (element,))

    def function(self, scope: Scope, subject: Type, fits: Callable[[Type], bool],
                 result: Type) -> tuple[Function, str]:
        """A function on the subject, and its path: one made before if its result fits, or a new one."""
        home = self.home
        known = [(function, path)
                 for functions, path in ((home.inherited, ""), (home.functions, home.path))
                 for function in functions if function.subject == subject and fits(function.result)
                 and bool(function.effects) == bool(scope.effects)]
        if known and scope.chance(0.4):
            return scope.pick(*known)
        inner, name = home.scope.allowing(scope.effects), home.fresh_name()
        if subject.is_recursive or subject == INT and result.is_recursive:
            second = self.structure(self.element())
            zips = subject != INT and len(family(subject) + family(second)) == 2 and scope.chance(0.1)
            function = recursive_function(inner, name, subject, second if zips else None, result,
                                          home.ending)
        else:
            function = plain_function(inner, name, subject, result, home.ending)
        home.functions.append(function)
        return function, home.path

    def argument(self, scope: Scope, parameter: Parameter) -> Code:
        pure = scope.allowing(())
        match parameter.role:
            case Role.SECOND:
                return self.producer(scope if self.impurity > 1 else pure, parameter.type)
            case Role.LIMIT:
                return self.size
            case Role.FUEL:
                return scope.pick(scope.number(0, 9), self.size, code("o", "$a / 2", self.size))
            case Role.ACCUMULATOR if parameter.type.is_recursive and scope.chance(0.15):
                return self.producer(pure, parameter.type)
            case Role.ACCUMULATOR | Role.CONTINUATION:
                return initial(scope, parameter)
        return expression(scope, parameter.type, 2 if parameter.type.name == "->" else 1)

    def feed(self, function: Code, input_: Code) -> Code:
        """Apply a function to its last argument, in one of the ways to write that."""
        form = self.scope.pick("$f $a", "$f $a", "$f $a", "|>", "|>", "$f @@ $f")
        if form == "|>":
            return code("p", "$p\n|> $f", input_, function)
        return code("f" if form == "$f $a" else "o", form, function, input_)

    def call(self, scope: Scope, function: Function, path: str, input_: Code) -> Value:
        if any(parameter.role == Role.LIMIT for parameter in function.parameters):
            input_ = scope.pick("0", "1")
        arguments = [input_ if parameter.role == Role.SUBJECT
                     else parameter.passing(self.argument(scope, parameter))
                     for parameter in function.parameters]
        head = Use(function.name, path)
        if function.parameters[-1].role == Role.SUBJECT and function.subject != INT:
            result = self.feed(apply(head, *arguments[:-1]), input_)
        else:
            result = apply(head, *arguments)
        return Value(typed(function.result, result), function.result)

    def fill(self, scope: Scope, instance: library.Instance, hole: str, input_: Code) -> Code:
        if hole in "%#":
            return input_ if hole == "%" else self.size
        if hole.startswith("<"):
            is_pure = instance.line.input and self.impurity <= 1
            return self.producer(scope.allowing(()) if is_pure else scope, instance.type(hole[1:-1]))
        if hole.startswith("{j:"):
            return expression(scope.add(Variable(Name("j"), INT)), instance.type(hole[3:-1]))
        type_ = instance.type(hole[1:-1])
        return expression(scope, type_, 2 if type_.name == "->" else 1)

    def library_call(self, scope: Scope, instance: library.Instance, input_: Code = "") -> Value:
        text = instance.line.expression
        is_fed = text.endswith(" %")
        if text.startswith("List.") and scope.chance(0.06):
            name, _, rest = text[len("List."):].partition(" ")
            text = scope.pick("Stdlib.List.{} ", "L.{} ", "List.({}) ").format(name) + rest
        parts = library.HOLE.split(text.removesuffix(" %"))
        result: Code = code("f" if text[0].isalpha() else "a", "$a".join(parts[::2]),
                            *(self.fill(scope, instance, hole, input_) for hole in parts[1::2]))
        if is_fed:
            result = self.feed(result, input_)
        return Value(typed(instance.result, result), instance.result)

    def producer(self, scope: Scope, type_: Type) -> Code:
        if scope.chance(0.08):
            branches = self.producer(scope, type_), self.producer(scope, type_)
            pure = scope.allowing(())
            return typed(type_, scope.pick(
                code("i", "if $i then $o\nelse $i", condition(pure), *branches),
                code("e", "match $f mod 3 with$e", integer(pure),
                     cases([case("0", branches[0]), case("_", branches[1])]))))
        if not type_.is_recursive or scope.chance(self.library_share):
            if instance := library.producer(scope, type_):
                return self.library_call(scope, instance).code
        if scope.chance(0.03):
            return construct(scope, type_, [], 3)
        size = scope.pick(*[self.size] * 8, code("o", "$a + 1", self.size), scope.number(0, 6))
        return self.call(scope, *self.function(scope, INT, type_.__eq__, type_), size).code

    def stage(self, scope: Scope, input_: Value, is_last: bool) -> Value:
        type_ = input_.type
        prefers_library = self.library_share if type_.is_recursive else 0.6 if type_.name in (
            "option", "result") else 1
        if scope.chance(prefers_library) and (instance := library.stage(scope, type_, is_last)):
            return self.library_call(scope, instance, input_.code)
        if is_last:
            result = scope.pick(*BOUNDED, *[INT] * 8, *[UNIT] * 5 * bool(scope.effects),
                                BOOL if scope.long else STRING)
        elif type_.is_recursive:
            element = type_.arguments[0] if scope.chance(0.7) else self.element()
            result = replace(type_, arguments=(element,)) if scope.chance(0.7) else self.structure(element)
        else:
            result = Type(scope.pick("option", "result"), (self.element(),))
        function = self.function(scope, type_, lambda found: found.is_recursive != is_last, result)
        return self.call(scope, *function, input_.code)

    def bind(self, value: Value) -> Value:
        name = Name(f"xs{len(self.bindings)}")
        self.bindings.append(code("e", "let $a = $E in\n", Bind(name), value.code))
        if self.impurity > 1 and self.scope.chance(0.4):
            between = statement(self.scope.allowing(random_effects(self.scope)))
            self.bindings.append(optional(code("e", "$e;\n", between)))
        return Value(typed(value.type, Use(name)), value.type)

    def finish(self, value: Value) -> Value:
        """Consume what cannot be printed."""
        while value.type.mentions("->", "seq"):
            value = self.stage(self.scope, value, True)
        return value

    def between_stages(self, value: Value, results: list[Value]) -> Value:
        """Sometimes name the intermediate value, share it, hide it or guard it with a handler."""
        scope = self.scope
        if scope.chance(0.2):
            value = self.bind(value)
            if scope.chance(0.2):
                other = self.stage(scope, value, True) if scope.chance(0.7) else value
                results.append(self.finish(other))
        elif scope.chance(0.02):
            return Value(typed(value.type, apply("Sys.opaque_identity", value.code)), value.type)
        elif self.impurity and value.type.is_recursive and scope.chance(0.06):
            caught = handlers(scope, lambda inner: construct(inner, value.type, [], 1))
            return Value(typed(value.type, code("e", "try $i with$e", value.code, caught)), value.type)
        return value

    def generate(self) -> Value:
        scope = self.scope
        count = scope.pick(2, 2, 3, 3, 3, 4, *([] if scope.long else [4, 5, 6]))
        impure = scope.rng.sample(range(count), min(count, self.impurity))
        first, *later = [scope.allowing(random_effects(scope) if i in impure else ()) for i in range(count)]
        type_ = self.structure(self.element())
        if scope.chance(self.library_share):
            kind = scope.pick(*["list"] * 9, *["seq"] * 3, "array", "option", "result", "string")
            type_ = STRING if kind == "string" else Type(kind, type_.arguments)
        value = Value(self.producer(first, type_), type_)
        results: list[Value] = []
        for index, stage_scope in enumerate(later, 2):
            if library.is_structure(value.type):
                value = self.stage(stage_scope, self.between_stages(value, results),
                                   index == count and scope.chance(0.8))
        value = self.finish(value)
        for other in results:
            pair = Type("*", (value.type, other.type))
            value = Value(code("a", "($o, $o)", value.code, other.code), pair)
        return Value(typed(value.type, joined("", [*self.bindings, value.code])), value.type)
