"""The types of generated programs. Recursive types other than lists are themselves generated."""
import re
from dataclasses import dataclass, field
from random import Random


@dataclass(frozen=True)
class Type:
    name: str
    arguments: tuple["Type", ...] = ()
    shape: "Shape | None" = field(default=None, compare=False)

    def mentions(self, *names: str) -> bool:
        return self.name in names or any(type_.mentions(*names) for type_ in self.arguments)

    @property
    def is_recursive(self) -> bool:
        return self.name == "list" or self.shape is not None


@dataclass(frozen=True)
class Constructor:
    """The template has a hole for each field, and serves for expressions and patterns."""
    level: str
    template: str
    fields: tuple[Type, ...] = ()


@dataclass(eq=False)
class Shape:
    """Recursive types with one parameter, `a`, that are declared together."""
    declaration: str = ""
    types: list[Type] = field(default_factory=list)
    constructors: dict[str, list[Constructor]] = field(default_factory=dict)


def parse(text: str) -> Type:
    """Read a type such as `(a * int) list -> b`."""
    tokens = re.findall(r"\w+|->|\S", text)[::-1]

    def infix(operator: str) -> Type:
        left = infix("*") if operator == "->" else postfix()
        if tokens and tokens[-1] == operator:
            return Type(tokens.pop(), (left, infix(operator)))
        return left

    def postfix() -> Type:
        type_ = Type(tokens.pop())
        if type_.name == "(":
            type_ = infix("->")
            tokens.pop()
        while tokens and tokens[-1].isalpha():
            type_ = Type(tokens.pop(), (type_,))
        return type_

    return infix("->")


INT, BOOL, FLOAT, STRING, UNIT, A = map(Type, ["int", "bool", "float", "string", "unit", "a"])
# Values of these types cannot grow, however often a function is applied to its own result.
BOUNDED = [INT] * 8 + [BOOL, FLOAT, *map(parse, ["int * int", "int option", "point", "tag"])]
ELEMENTS = [INT] * 16 + BOUNDED + [STRING, *map(parse, [
    "int * int", "int option", "int list", "int list", "int result", "int -> int", "cell", "char",
    "int * string", "(int * int) option"])]


def substitute(type_: Type, values: dict[str, Type]) -> Type:
    arguments = tuple(substitute(argument, values) for argument in type_.arguments)
    return values.get(type_.name) or Type(type_.name, arguments, type_.shape)


def matches(general: Type, type_: Type, values: dict[str, Type]) -> bool:
    """Whether the type is an instance; extends `values`. Names of one letter are variables."""
    if len(general.name) == 1 and general.name.isalpha():
        return values.setdefault(general.name, type_) == type_
    return general.name == type_.name and all(
        matches(left, right, values) for left, right in zip(general.arguments, type_.arguments))


def constructors(type_: Type) -> list[Constructor]:
    """All the ways to build a value of an algebraic type; none for other types."""
    inner = type_.arguments
    if type_.shape:
        return [Constructor(c.level, c.template,
                            tuple(substitute(field_, {"a": inner[0]}) for field_ in c.fields))
                for c in type_.shape.constructors[type_.name]]
    match type_.name:
        case "list":
            return [Constructor("a", "[]"), Constructor("o", "$f :: $f", (inner[0], type_))]
        case "option":
            return [Constructor("a", "None"), Constructor("f", "Some $a", inner)]
        case "result":
            return [Constructor("f", "Error $a", (INT,)), Constructor("f", "Ok $a", inner)]
        case "*":
            return [Constructor("a", "($o, $o)", inner)]
        case "point":
            return [Constructor("a", "{ px = $o; py = $o }", (INT, INT))]
        case "tag":
            return [Constructor("a", "`Zero"), Constructor("f", "`One $a", (INT,)),
                    Constructor("f", "`Two ($o, $o)", (INT, INT))]
    return []


def family(type_: Type) -> list[Type]:
    """A recursive type, and the others that a traversal of it meets."""
    members = type_.shape.types if type_.shape else []
    others = (substitute(member, {"a": type_.arguments[0]}) for member in members)
    return [type_, *(other for other in others if other != type_)]


def spell(type_: Type) -> str:
    return "'a" if type_ == A else " ".join([*map(spell, type_.arguments), type_.name])


def declare(name: str, fields: list[Type], inline_record: bool) -> tuple[str, Constructor]:
    if not fields:
        return name, Constructor("a", name)
    if inline_record:
        labels = [f"{label} {{}}" for label in ("first", "second", "third", "fourth")[:len(fields)]]
        declared = "; ".join(label.format(": " + spell(t)) for label, t in zip(labels, fields))
        holes = "; ".join(label.format("= $o") for label in labels)
        return f"{name} of {{ {declared} }}", Constructor("f", f"{name} {{ {holes} }}", (*fields,))
    holes = "$a" if len(fields) == 1 else "(" + ", ".join(["$o"] * len(fields)) + ")"
    return (f"{name} of " + " * ".join(map(spell, fields)),
            Constructor("f", f"{name} {holes}", (*fields,)))


def random_fields(rng: Random, child: Type) -> list[list[Type]]:
    """The fields of each constructor of a type. The first has no child, and some has an element."""
    bases = [[A] * rng.choice([0, 0, 1])] + [[INT]] * rng.choice([0, 0, 0, 1])
    steps = [[A] + [child] * rng.choice([1, 2, 2])]
    steps += [rng.sample([A, INT], rng.choice([0, 1, 1, 2])) + [child] * rng.choice([1, 1, 2])
              for _ in range(rng.choice([0, 0, 1, 2]))]
    return bases + [rng.sample(fields, len(fields)) for fields in steps]


def random_shape(rng: Random, number: int) -> Shape:
    """A variant, a polymorphic variant, two mutually recursive variants, or a rose tree."""
    shape = Shape()
    kind = rng.choice(["plain"] * 5 + ["polymorphic", "polymorphic", "mutual", "rose"])
    tree, other = Type(f"tree{number}", (A,), shape), Type(f"branch{number}", (A,), shape)
    if kind == "rose":
        shape.types = [tree, Type("list", (tree,))]
        cases = {tree: [[A, shape.types[1]]]}
    else:
        shape.types = [tree, other] if kind == "mutual" else [tree]
        cases = {type_: random_fields(rng, child)
                 for type_, child in zip(shape.types, reversed(shape.types))}
    names = iter("Leaf Tip Node Fork Link Wrap Bud Twig Knot Stem".split())
    tick = "`" if kind == "polymorphic" else ""
    declarations = []
    for type_, alternatives in cases.items():
        declared = [declare(f"{tick}{next(names)}{number}", fields, not tick and rng.random() < 0.15)
                    for fields in alternatives]
        shape.constructors[type_.name] = [constructor for _, constructor in declared]
        text = " | ".join(text for text, _ in declared)
        declarations.append(f"{spell(type_)} = " + (f"[ {text} ]" if tick else text))
    shape.declaration = "type " + "\nand ".join(declarations) + "\n"
    return shape
