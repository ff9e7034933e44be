"""Generated OCaml as a tree of text, which stays well formed when a part is replaced.

Whatever depends on the rest of the program is settled when the tree is printed: parentheses, `rec`,
the underscore of an unused variable, and whether a definition is needed at all.
"""
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from .types import Type

# From tight to loose: atom, function application, pipe, operator, `if`, any expression.
LEVELS = "afpoie"
HOLE = re.compile(r"\$([afpoieEI])")


@dataclass(eq=False)
class Name:
    text: str


@dataclass(eq=False)
class Use:
    name: Name
    path: str = ""


@dataclass(eq=False)
class Bind:
    name: Name


@dataclass(eq=False)
class Node:
    """Texts and children in turn. Each child has the loosest level that it may have unbracketed."""
    level: str
    texts: list[str]
    children: list[tuple[str, "Code"]]
    type: Type | None = None
    optional: bool = False


@dataclass(eq=False)
class Let:
    """`let NAME ... and NAME ...`, then the ending. Only the members in use are printed."""
    members: list[tuple[Name, "Code"]]
    ending: str


Code = str | Use | Bind | Node | Let
Edits = Mapping[Node, Code]


def code(level: str, template: str, *children: Code) -> Node:
    """Fill the holes of a template. A hole is `$` and a level; `$E` is `$e` on indented lines."""
    parts = HOLE.split(template)
    return Node(level, parts[::2], list(zip(parts[1::2], children, strict=True)))


def joined(separator: str, items: Sequence[Code], hole: str = "$e", level: str = "e") -> Node:
    return code(level, separator.join([hole] * len(items)), *items)


def apply(function: Code, *arguments: Code) -> Code:
    return code("f", "$f" + " $a" * len(arguments), function, *arguments) if arguments else function


def typed(type_: Type, inner: Code) -> Node:
    """Mark an expression that the shrinker may replace by another of its type."""
    return Node("", ["", ""], [("e", inner)], type=type_)


def optional(inner: Code) -> Node:
    """Mark a text that the shrinker may drop."""
    return Node("", ["", ""], [("e", inner)], optional=True)


class Printer:
    def __init__(self, root: Code, edits: Edits) -> None:
        self.edits = edits
        self.used: set[Name] = set()
        stack, unused = [root], dict[Name, Code]()
        while stack:
            part = self.edited(stack.pop())
            if isinstance(part, Use):
                self.used.add(part.name)
                stack.append(unused.pop(part.name, ""))
            elif isinstance(part, Let):
                unused.update(member for member in part.members if member[0] not in self.used)
            stack += self.children(part)

    def edited(self, part: Code) -> Code:
        while isinstance(part, Node) and part in self.edits:
            part = self.edits[part]
        return part

    def children(self, part: Code) -> list[Code]:
        if isinstance(part, Node):
            return [self.edited(child) for _, child in part.children]
        if isinstance(part, Let):
            return [body for name, body in part.members if name in self.used]
        return []

    def parts(self, root: Code) -> Iterator[Code]:
        """Everything that is printed, outermost first."""
        stack = [self.edited(root)]
        while stack:
            part = stack.pop()
            yield part
            stack += reversed(self.children(part))

    def level(self, part: Code) -> str:
        part = self.edited(part)
        return (part.level or self.level(part.children[0][1])) if isinstance(part, Node) else "a"

    def hole(self, level: str, part: Code) -> str:
        text = self.text(part)
        if LEVELS.index(self.level(part)) > LEVELS.index(level.lower()):
            text = "(" + text.replace("\n", "\n ") + ")"
        return text if level == "e" else text.replace("\n", "\n  ")

    def definition(self, let: Let) -> str:
        members = [(name, body) for name, body in let.members if name in self.used]
        names = {name for name, _ in members}
        recursive = any(isinstance(part, Use) and part.name in names
                        for _, body in members for part in self.parts(body))
        text = "\nand ".join(name.text + self.text(body) for name, body in members)
        return text and ("let rec " if recursive else "let ") + text + let.ending

    def text(self, part: Code) -> str:
        part = self.edited(part)
        match part:
            case Use(name, path):
                return path + name.text
            case Bind(name):
                return name.text if name in self.used else "_" + name.text
            case Let():
                return self.definition(part)
            case Node(_, texts, children):
                return texts[0] + "".join(self.hole(level, child) + text
                                          for (level, child), text in zip(children, texts[1:]))
        return part


def render(root: Code, edits: Edits | None = None) -> str:
    return Printer(root, edits or {}).text(root)
