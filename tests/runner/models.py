"""Test the library models against the real library, under ocamlopt.

Each model file becomes one program, linked with check.ml. The file of the same name beside check.ml
gives the shape of each function, from which arguments are generated.
"""
import re
import shutil
import sys
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from .common import (ROOT, Case, Failure, argument_parser, expect, find_files, read, run_cases,
                     tail, write)
from .ocaml import execute

CHECKS = ROOT / "tests/models"
NAME = r"\( \S+ \)|[\w']+"
# Saves the long runs most of their time in the collector.
ROOMY_HEAP = "s=8M,o=400"
RAISING_WORDS = {"raises", "fails", "compares", "core"}
WORDS = RAISING_WORDS | {"pure", "reads", "writes", "indexes", "unchecked", "inline", "assigns",
                         "unit 0", "unit -1", "and", "or", "pipe", "apply", "line", "location",
                         "formats"}
# The operands with which a primitive can be tried. No size may be huge, so an int is a `count`.
OPERANDS = {"int": "count", "float": "float", "char": "char", "string": "string", "bool": "bool",
            "bytes": "bytes", "'a": "int", "'a array": "array int", "'a list": "list int",
            "'a array list": "list (array int)", "string list": "list string"}


@dataclass(frozen=True)
class Definition:
    name: str
    parameters: list[str]
    text: str

    @property
    def is_internal(self) -> bool:
        return "[@@eqs.internal]" in self.text

    @property
    def replaces(self) -> str | None:
        mark = re.search(r"\[@@eqs\.replaces (\w+)\]", self.text)
        return mark[1] if mark else None

    @property
    def unpacks(self) -> str | None:
        mark = re.search(r"\[@@eqs\.unpacks (\w+)\]", self.text)
        return mark[1] if mark else None

    @property
    def labels(self) -> list[str]:
        return [word[1:] if word.startswith("~") else "" for word in self.parameters]


@dataclass(frozen=True)
class Primitive:
    name: str
    type: str
    words: set[str]


@dataclass(frozen=True)
class Model:
    module: str
    definitions: list[Definition]
    primitives: list[Primitive]

    @property
    def public(self) -> list[Definition]:
        return [definition for definition in self.definitions if not definition.is_internal]

    @property
    def helpers(self) -> list[Definition]:
        return [definition for definition in self.definitions if definition.is_internal]


def parse_model(path: Path) -> Model:
    """An item starts at the left margin. Comments do not nest in the models."""
    model = Model(path.stem.title().replace("_", ""), [], [])
    text = re.sub(r"\(\*.*?\*\)", "", read(path), flags=re.DOTALL).strip()
    for item in re.split(r"\n(?=\w)", text):
        if head := re.match(rf"let (?:rec )?({NAME})([^=]*)=", item):
            model.definitions.append(Definition(head[1], head[2].split(), item))
        elif head := re.match(rf"external ({NAME}) :([^=]*)=(.*)", item, re.DOTALL):
            words = set(re.findall(r'"([^"]*)"', head[3]))
            if words - WORDS:
                raise Failure(f"{head[1]} has the unknown words {sorted(words - WORDS)}")
            model.primitives.append(Primitive(head[1], head[2].strip(), words))
        else:
            raise Failure(f"neither a let nor an external: {item.splitlines()[0]}")
    return model


def positional(function: str, labels: Sequence[str]) -> str:
    """The function, without its labels."""
    if not any(labels):
        return function
    names = [f"x{i}" for i in range(len(labels))]
    arguments = [f"~{label}:{name}" if label else name for label, name in zip(labels, names)]
    return f"(fun {' '.join(names)} -> {function} {' '.join(arguments)})"


def type_checks(model: Model) -> Iterator[str]:
    """A definition is at least as general as the real value, and a primitive has its very type."""
    for module, names in (("Real", [item.name for item in model.public]),
                          ("Real_primitives", [item.name for item in model.primitives])):
        yield f"module {module} = struct"
        yield from (f"let {name} = {model.module}.{name}" for name in names)
        yield "end"
    yield "module _ : module type of Real = Model"
    yield "module type Primitives = sig"
    yield from (f"val {primitive.name} : {primitive.type}" for primitive in model.primitives)
    yield "end"
    yield "module _ : Primitives = Real_primitives"
    yield "module _ (P : Primitives) : module type of Real_primitives = P"


def printed_forms(model: Model) -> Iterator[str]:
    """Each definition as eqs may leave it: unfolded once, with the real functions for the library's
    and the replacements for the helpers."""
    yield "module Printed = struct"
    for helper in model.helpers:
        yield helper.text
        if helper.replaces:
            yield f"let {helper.replaces} = {helper.name}"
    for i, definition in enumerate(model.public):
        yield f"let {definition.name} = Real.{definition.name}"
        yield f"module Step{i} = struct {definition.text.replace('let rec ', 'let ', 1)} end"
    yield "end"


def check(function: str, *arguments: str) -> str:
    return f"let () = Check.{function} {' '.join(arguments)}"


def calls_others(model: Model, definition: Definition) -> bool:
    """If not, its printed form is one step and then the real function, which needs no long run."""
    if "pack" in definition.text.split():  # Such a body is never printed.
        return False
    others = {"@"} | {other.name for other in model.definitions if other != definition}
    return bool(others & set(re.findall(r"[\w.]+|@+", definition.text)))


def on_elements(model: Model, helper: Definition, function: str, convert: str) -> str:
    """The function, given a copy of its array or string that no callback can reach."""
    copy = f"({convert} (List.of_seq ({model.module}.to_seq l)))"
    names = [word for word in helper.parameters if word != "()"]
    arguments = [copy if name == "l" else name for name in names]
    return f"(fun {' '.join(names)} -> {function} {' '.join(arguments)})"


def definition_checks(model: Model) -> Iterator[str]:
    for i, definition in enumerate(model.public):
        name = definition.name
        real, modelled, printed = (positional(f"{module}.{name}", definition.labels)
                                   for module in ("Real", "Model", f"Printed.Step{i}"))
        yield check("same", f'"{name}"', f"Shapes.{name}", real, modelled)
        yield check("same", f'"{name}, as printed,"', f"Shapes.{name}", real, printed)
        if calls_others(model, definition):
            yield check("no_deeper", f'"{name}"', f"Shapes.{name}", real, printed)
    for helper in model.helpers:
        if helper.unpacks:
            yield check("same", f'"{helper.name}"', f"Shapes.{helper.unpacks}",
                        on_elements(model, helper, f"Real.{helper.unpacks}", "Model.pack"),
                        on_elements(model, helper, f"Model.{helper.name}", "Fun.id"))
        if helper.replaces:
            yield check("same", f'"{helper.name}"', f"Shapes.{helper.name}",
                        f"Model.{helper.replaces}", f"Model.{helper.name}")


def primitive_checks(primitive: Primitive) -> Iterator[str]:
    name, real = f'"{primitive.name}"', f"Real_primitives.{primitive.name}"
    for word in primitive.words & {"unit 0", "unit -1"}:
        yield check("has_unit", name, f"({word.split()[1]})", real)
    parameters = [part.strip().rpartition(":") for part in primitive.type.split("->")[:-1]]
    operands = [OPERANDS.get(operand) for _, _, operand in parameters]
    if primitive.words & RAISING_WORDS or None in operands or primitive.name.startswith("unsafe_"):
        return
    allowed = '[Invalid_argument "index out of bounds"]' if "indexes" in primitive.words else "[]"
    shape = "".join(f"{operand} @-> " for operand in operands) + "returns unseen"
    yield check("raises_only", name, allowed, f"Check.({shape})",
                positional(real, [label for label, _, _ in parameters]))


def read_shapes(path: Path, model: Model) -> str:
    """A module with labels has the shapes of the plain one."""
    file = CHECKS / path.name.replace("_labels", "")
    shapes = read(file) if file.exists() else ""
    tested = set(re.findall(rf"^let ({NAME})", shapes, re.MULTILINE))
    missing = [definition.name for definition in model.definitions
               if (definition.replaces or not definition.is_internal)
               and definition.name not in tested]
    if missing:
        raise Failure(f"tests/models/{file.name} has no test of {', '.join(missing)}")
    return shapes


def program(model: Model, shapes: str) -> Iterator[str]:
    yield "module Model = struct"
    yield from (definition.text for definition in model.definitions)
    yield "end"
    yield f"module Shapes = struct open Check\n{shapes}end"
    yield from type_checks(model)
    yield from printed_forms(model)
    yield from definition_checks(model)
    for primitive in model.primitives:
        yield from primitive_checks(primitive)


def judge(path: Path, library: Path, work: Path) -> str:
    model = parse_model(path)
    write(work / "case.ml", "\n".join(program(model, read_shapes(path, model))) + "\n")
    expect(["ocamlopt", "-strict-sequence", "-I", library, "check.cmx", "case.ml", "-o", "case.exe"],
           cwd=work)
    done = execute(["./case.exe"], work, {"OCAMLRUNPARAM": ROOMY_HEAP})
    if done.stdout:
        raise Failure("\n".join(["", *done.stdout.splitlines()]))
    if done.returncode:
        raise Failure(f"the test dies with status {done.returncode}: {tail(done.stderr)}")
    return f"{len(model.public)} definitions, {len(model.primitives)} primitives"


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("models", nargs="+", type=Path, help="model files, or folders of them")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="eqs-test-") as folder:
        library = Path(shutil.copy(CHECKS / "check.ml", folder)).parent
        expect(["ocamlopt", "-c", "check.ml"], cwd=library)
        return run_cases([Case(str(path), partial(judge, path, library))
                          for path in find_files(options.models, ".ml")], options.jobs)


if __name__ == "__main__":
    sys.exit(main())
