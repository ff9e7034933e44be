"""Random recursive functions: producers, transformers and consumers, all from one scheme.

A function takes its subject apart, which is a counter or a structure, into smaller subjects: the
steps. The body of a case is random, but on each path it recurses at most once on each step, and uses
each result and the accumulator at most once. So it ends, after a linear number of calls.
"""
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

from .code import Bind, Code, Let, Name, Use, apply, code, joined, optional, typed
from .expressions import (after_statement, blend, case, cases, condition, control, expression, failure,
                          rarely, statement)
from .patterns import Pattern, refinable
from .scope import Scope, Variable
from .types import BOOL, BOUNDED, INT, UNIT, Constructor, Type, constructors, family


class Role(Enum):
    SUBJECT = auto()
    SECOND = auto()  # the other input of a zip
    LIMIT = auto()  # where a rising counter stops
    FUEL = auto()  # counts down to an early exit
    FIXED = auto()
    VARYING = auto()
    ACCUMULATOR = auto()
    CONTINUATION = auto()


@dataclass(frozen=True)
class Parameter:
    role: Role
    name: Name
    type: Type
    labelled: bool = False

    def passing(self, argument: Code) -> Code:
        return code("a", f"~{self.name.text}:$a", argument) if self.labelled else argument


@dataclass(frozen=True)
class Function:
    name: Name
    parameters: list[Parameter]
    subject: Type
    result: Type
    effects: tuple[str, ...]
    definition: Let


@dataclass(frozen=True)
class Step:
    type: Type
    subject: Code
    second: Code = ""


def construct(scope: Scope, type_: Type, values: Sequence[Code], depth: int,
              root: Type | None = None) -> Code:
    """A structure around the values, which have the type `root`, of the same family."""
    root = root or type_
    members = family(root)

    def width(constructor: Constructor) -> int:
        return sum(field in members for field in constructor.fields)

    if type_ == root and values and (depth <= -3 or depth <= 0 and len(values) == 1):
        return values[0]
    if type_ == root and type_.name == "list" and values and not scope.long and (
            len(values) > 1 or scope.chance(0.05)):
        left, right = values[:len(values) // 2], values[len(values) // 2:]
        halves = [construct(scope, type_, left, 0 if left else 1), construct(scope, type_, right, depth)]
        return typed(type_, code("o", "$f @ $f", *(halves if left else scope.rng.sample(halves, 2))))
    choices = constructors(type_)
    least = min(len(values) or int(depth > 0), max(map(width, choices)))
    constructor = scope.pick(*(c for c in choices if (
        width(c) >= least if least else width(c) == min(map(width, choices)))))
    count = width(constructor)
    shares = [values[len(values) * i // count:len(values) * (i + 1) // count] for i in range(count)]
    if type_ != root or scope.chance(0.5):
        shares.sort(key=len, reverse=True)
    fields = [construct(scope, field, shares.pop(0), depth - 1, root) if field in members
              else expression(scope, field, scope.pick(0, 1, 1, 2)) for field in constructor.fields]
    return typed(type_, code(constructor.level, constructor.template, *fields))


def merge(scope: Scope, type_: Type, values: Sequence[Code], depth: int) -> Code:
    """A value made of others of its type, and of something new if the depth is positive."""
    if type_.is_recursive:
        return construct(scope, type_, values, depth)
    if not values:
        return expression(scope, type_, depth)
    if len(values) == 1 and depth <= 0:
        return values[0]
    operators = {"int": ["$f + $f"] * 5 + ["$f - $f", "$f lxor $f", "($f * 3) + $f", "max $a $a"],
                 "float": ["$f +. $f"], "bool": ["$f && $f", "$f || $f", "$f <> $f"],
                 "string": ["$f ^ $f"], "unit": ["($i; $i)"]}.get(type_.name)
    if not operators:
        pattern = Pattern(scope)
        bindings = [code("e", "$e = $E", pattern.total(type_), value) for value in values]
        return code("e", "let $e in\n$e", joined("\nand ", bindings),
                    blend(pattern.scope, type_, len(pattern.taken) + 1))
    fresh = statement(scope) if type_ == UNIT else expression(scope, type_, scope.pick(0, 1, 2))
    terms = [*values, *[fresh] * (depth > 0)]
    result, *others = scope.rng.sample(terms, len(terms))
    for term in others:
        result = typed(type_, code("o", scope.pick(*operators), result, term))
    return result


class Recursion:
    """One `let rec`: a function or two for each type of subject, alike in their other parameters."""

    def __init__(self, scope: Scope, name: Name, parameters: list[Parameter], subject: Type,
                 result: Type) -> None:
        self.parameters, self.result = parameters, result
        self.roles = {parameter.role: parameter for parameter in parameters}
        self.family = family(subject)
        subjects = self.family + [subject] * scope.chance(0.12)
        self.members = [(Name(name.text + "'" * i) if i else name, type_)
                        for i, type_ in enumerate(subjects)]

    def use(self, role: Role) -> Code:
        return Use(self.roles[role].name)

    def call(self, scope: Scope, step: Step, carried: Code = "") -> Code:
        def argument(parameter: Parameter) -> Code:
            match parameter.role:
                case Role.SUBJECT:
                    return step.subject
                case Role.SECOND:
                    return step.second
                case Role.LIMIT | Role.FIXED:
                    return Use(parameter.name)
                case Role.FUEL:
                    return code("o", "$a - 1", Use(parameter.name))
                case Role.VARYING:
                    return expression(scope, parameter.type, 1)
            return carried

        name = scope.pick(*(name for name, type_ in self.members if type_ == step.type))
        return typed(self.result, apply(Use(name), *(parameter.passing(argument(parameter))
                                                     for parameter in self.parameters)))

    def combine(self, scope: Scope, steps: Sequence[Step], values: Sequence[Code], depth: int) -> Code:
        """Recurse on the steps, and merge the results with the values."""
        if not steps:
            merged = merge(scope, self.result, values, depth)
            is_passed = Role.CONTINUATION in self.roles
            return apply(self.use(Role.CONTINUATION), merged) if is_passed else merged
        step, rest = steps[0], steps[1:]
        name = Name(f"r{len(steps)}")
        if Role.CONTINUATION in self.roles:
            later = self.combine(scope, rest, [*values, Use(name)], depth)
            return self.call(scope, step, code("e", "fun $a -> $E", Bind(name), later))
        if Role.ACCUMULATOR in self.roles:
            now = depth if scope.chance(0.85 if not rest else 0.4) else 0
            result = self.call(scope, step, merge(scope, self.result, values, now))
            values, depth = [], depth - now
        else:
            result = self.call(scope, step)
        if scope.chance(0.85):
            return self.combine(scope, rest, [*values, result], depth)
        if self.result in BOUNDED:
            scope = scope.add(Variable(name, self.result))
        return code("e", "let $a = $E in\n$e", Bind(name), result,
                    self.combine(scope, rest, [*values, Use(name)], depth))

    def body(self, scope: Scope, steps: Sequence[Step], depth: int = 2) -> Code:
        if steps and depth == 2 and scope.effects and scope.chance(0.5):
            result = after_statement(scope, self.body(scope, steps, 1))
        elif steps and depth > 0 and scope.chance(0.07):
            stop = failure(scope) if "raise" in scope.effects else self.body(scope, [], 0)
            result = code("i", "if $i then $o\nelse $i", rarely(scope), stop,
                          self.body(scope, steps, depth - 1))
        elif depth > 0 and scope.chance(0.14 * depth if steps else 0.03):
            result = control(scope, lambda inner: self.body(inner, steps, depth - 1))
        else:
            values = [self.use(Role.ACCUMULATOR)] if Role.ACCUMULATOR in self.roles else []
            growth = [0, 0, 0, 1] if not steps else [0, 1] if depth < 2 else [1] * 7 + [2 - scope.long]
            result = self.combine(scope, scope.rng.sample(steps, len(steps)), values,
                                  scope.pick(*growth))
        return typed(self.result, result)

    def counting(self, scope: Scope) -> Code:
        counter = self.use(Role.SUBJECT)
        if Role.LIMIT in self.roles:
            test = code("o", f"$a {scope.pick('>', '>=')} $a", counter, self.use(Role.LIMIT))
            smaller = [scope.pick("$a + 1", "$a + 1", "$a + 2")]
        else:
            test = code("o", scope.pick("$a <= 0", "$a < 1", "$a = 0"), counter)
            forks = [["$a / 2", "($a - 1) / 2"], ["$a - 1", "$a land 0"]]
            is_linear = self.result.name == "list" and (scope.long or scope.chance(0.8))
            smaller = ["$a - 1"] if is_linear else scope.pick(["$a - 1"], forks[0], *forks)
        base = self.body(scope, [])
        step = self.body(scope, [Step(INT, code("o", text, counter)) for text in smaller])
        if Role.LIMIT not in self.roles and scope.chance(0.2):
            return code("e", "match $a with$e", counter, cases([case("0", base), case("_", step)]))
        return code("i", "if $i then $o\nelse $i", test, base, step)

    def arm(self, scope: Scope, constructor: Constructor, refined: int | None = None,
            guarded: bool = False) -> Code:
        pattern = Pattern(scope, self.family)
        head = pattern.constructor(constructor, refined)
        inner = pattern.scope
        if guarded:
            head = code("e", "$e when $o", head, condition(inner))
        return case(head, self.body(inner, [Step(*child) for child in pattern.children],
                                    1 if guarded or refined is not None else 2))

    def arms(self, scope: Scope, type_: Type) -> Code:
        special: list[Code] = []
        general: list[Code] = []
        for constructor in constructors(type_):
            if refinable(constructor) and scope.chance(0.22):
                refined = scope.pick(*refinable(constructor))
                special.append(self.arm(scope, constructor, refined, scope.chance(0.2)))
            if constructor.fields and scope.chance(0.15):
                special.append(self.arm(scope, constructor, guarded=True))
            is_partial = "raise" in scope.effects and general and scope.chance(0.06)
            general.append(self.arm(scope, constructor, guarded=bool(is_partial)))
        if len(general) > 1 and scope.chance(0.15):
            general = [*general[1:], case("_", self.body(scope, []))]
        elif scope.chance(0.2):
            scope.rng.shuffle(general)
        return joined("", [*(optional(cases([arm])) for arm in special), cases(general)])

    def zipping(self, scope: Scope) -> Code:
        types = self.family[0], self.roles[Role.SECOND].type
        pattern = Pattern(scope, types[:1])
        left = pattern.constructor(constructors(types[0])[-1])
        count, pattern.family = len(pattern.children), types[1:]
        right = pattern.constructor(constructors(types[1])[-1])
        steps = [Step(types[0], first, second) for (_, first), (_, second)
                 in zip(pattern.children[:count], pattern.children[count:])]
        lines = [case(code("e", "$o, $o", left, right), self.body(pattern.scope, steps)),
                 case("_", self.body(scope, []))]
        if "raise" in scope.effects and scope.chance(0.4):
            lines.insert(1, case(code("e", "$o, _", Pattern(scope, types[:1]).constructor(
                constructors(types[0])[-1])), failure(scope)))
        return code("e", "match $a, $a with$e", self.use(Role.SUBJECT), self.use(Role.SECOND),
                    cases(lines))

    def member(self, scope: Scope, type_: Type) -> Code:
        if type_ == INT:
            body = self.counting(scope)
        elif Role.SECOND in self.roles:
            body = self.zipping(scope)
        elif (self.parameters[-1].role == Role.SUBJECT and Role.FUEL not in self.roles
              and scope.chance(0.5)):
            return code("e", "$e = function$E", heading(self.parameters[:-1]), self.arms(scope, type_))
        else:
            body = code("e", "match $a with$e", self.use(Role.SUBJECT), self.arms(scope, type_))
        if Role.FUEL in self.roles:
            body = code("e", "if $a <= 0 then $o else\n$e", self.use(Role.FUEL),
                        self.body(scope, []), body)
        return definition(self.parameters, body)

    def define(self, scope: Scope, ending: str) -> Let:
        return Let([(name, self.member(scope, type_)) for name, type_ in self.members], ending)


def heading(parameters: Sequence[Parameter]) -> Code:
    return joined("", [code("e", " $a", p.passing(Bind(p.name))) for p in parameters])


def definition(parameters: Sequence[Parameter], body: Code) -> Code:
    return code("e", "$e =$E", heading(parameters), code("e", "\n$e", body))


def initial(scope: Scope, parameter: Parameter) -> Code:
    """The first accumulator or continuation."""
    if parameter.role == Role.CONTINUATION:
        return scope.pick("(fun r -> r)", "Fun.id")
    return merge(scope, parameter.type, [], 0)


def random_parameters(scope: Scope, subject: Type, second: Type | None, result: Type) -> list[Parameter]:
    rises = subject == INT and scope.chance(0.4)
    element = subject.arguments[0] if subject.arguments else INT
    images = [BOOL, INT, *[result.arguments[0] if result.is_recursive else INT] * 3]
    extras = [(Role.FIXED, scope.pick("f", "g"), Type("->", (element, scope.pick(*images))), 0.3),
              (Role.FIXED, "d", INT, 0.15),
              (Role.VARYING, scope.pick("k", "s"), scope.pick(*BOUNDED), 0.15),
              (Role.FUEL, "m", INT, 0.08 * (subject != INT)), (Role.LIMIT, "hi", INT, rises),
              (Role.SECOND, "other", second or INT, bool(second))]
    parameters = [Parameter(role, Name(text), type_, role == Role.FIXED and scope.chance(0.1))
                  for role, text, type_, probability in extras if scope.chance(probability)]
    if scope.chance(0.7 if scope.long else 0.33):
        parameters.append(Parameter(Role.ACCUMULATOR, Name("acc"), result))
    elif scope.chance(0.05):
        parameters.append(Parameter(Role.CONTINUATION, Name("return"), result))
    text = "i" if rises else "n" if subject == INT else scope.pick("l", "t", "input")
    place = len(parameters) if scope.chance(0.65) else scope.rng.randint(0, len(parameters))
    parameters.insert(place, Parameter(Role.SUBJECT, Name(text), subject))
    return parameters


def recursive_function(scope: Scope, name: Name, subject: Type, second: Type | None, result: Type,
                       ending: str) -> Function:
    """From a counter, which must not be negative, or a structure. A zip has a second input, and
    both its types are alone in their families."""
    parameters = random_parameters(scope, subject, second, result)
    inner = scope
    for parameter in sorted(parameters, key=lambda p: p.role == Role.SUBJECT):
        is_small = parameter.type in BOUNDED or parameter.role == Role.FIXED
        if is_small and parameter.role != Role.CONTINUATION:
            inner = inner.add(Variable(parameter.name, parameter.type))
    if scope.chance(0.75):
        let_ = Recursion(scope, name, parameters, subject, result).define(inner, ending)
        return Function(name, parameters, subject, result, scope.effects, let_)
    # A wrapper starts a local loop, in which the fixed parameters are free.
    carried = Role.ACCUMULATOR, Role.CONTINUATION
    loop = Name(scope.pick("go", "aux", "loop"))
    changing = [p for p in parameters if p.role not in (Role.FIXED, Role.LIMIT)]
    recursion = Recursion(scope, loop, changing, subject, result)
    recursion.roles |= {p.role: p for p in parameters if p.role == Role.LIMIT}
    outer = [Parameter(p.role, Name(p.name.text), p.type) if p in changing else p
             for p in parameters if p.role not in carried]
    passed = {p.role: Use(p.name) for p in outer}
    visible = Scope(scope.rng, scope.long)
    start = apply(Use(loop), *(passed.get(p.role) or initial(visible, p) for p in changing))
    body = definition(outer, code("e", "$e$e", recursion.define(inner, "\nin\n"), start))
    return Function(name, outer, subject, result, scope.effects, Let([(name, body)], ending))


def plain_function(scope: Scope, name: Name, subject: Type, result: Type, ending: str) -> Function:
    """A function without recursion, on options, tuples and the like."""
    variable, inner = scope.bind(subject)
    parameters = [Parameter(Role.SUBJECT, variable, subject)]
    body = definition(parameters, expression(inner, result, 3 if scope.chance(0.3) else 2))
    return Function(name, parameters, subject, result, scope.effects, Let([(name, body)], ending))
