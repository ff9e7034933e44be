"""The seeds, dictionaries and scratch files of the fuzz targets, all taken from the repository."""
import re
import shlex
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from ..runner import cli
from ..runner.common import ENCODING, ROOT, ask, read, write

# What follows these options is a seed of this kind.
OPTIONS = {"--input": "term", "--with": "term", "--pass": "pass"}
# What the fixed program of parsers.c takes.
SMALL = ["pass\nupward rev rev as both", "pass\ndownward rev accu", "pass\nidentity twice",
         "pass\nspecialize rev accu=(cons 1 @.k) as from_one", "path\n@.2.2", "path\n@.1.2",
         "cover\n--input '(cons 1 (nil))' --with 'accu=(nil)'  # one\n(top (nil))\n",
         'cover\n{"version": 1, "kind": "tests", "tests": [{"input": "(box)", "with": {"x": "1"}}]}']
EQ_WORDS = """export require -> @ @.1 @.2 @.L @.1.1 on int float string bool any node (true) (false)
              (nil) (cons (tuple (call | : ; _ nan -infinity 0.0 -1 4611686018427387903 "a" as"""


def examples(suffix: str) -> list[Path]:
    return [file for folder in ("examples", "tests")
            for file in sorted((ROOT / folder).rglob("*" + suffix))]


def from_arguments(line: str) -> Iterator[tuple[str, str]]:
    words = shlex.split(line)
    for option, value in zip(words, words[1:]):
        if option in OPTIONS:
            yield OPTIONS[option], value.split("=", 1)[-1] if option == "--with" else value


def texts() -> Iterator[tuple[str, str]]:
    """Each has a kind, which for a file is its extension."""
    for kind in ("eq", "ml", "mli"):
        yield from ((kind, read(file)) for file in examples("." + kind))
    for file in examples(".eq"):
        for line in re.findall(r"^# run: (.*)", read(file), re.MULTILINE):
            yield from from_arguments(line)
    for file in examples(".test"):
        for section in cli.parse(read(file))[1]:
            if section.kind == "file":
                yield section.argument.rsplit(".")[-1], section.body
            elif section.kind == "run":
                yield from from_arguments(section.argument)


def interfaces() -> Iterator[str]:
    """The unit tests of the parser have the widest syntax, as C strings."""
    for file in sorted((ROOT / "tests/unit").glob("test_s*.c")):
        for text in re.findall(r'"((?:val|module|class|type|exception|include) (?:[^"\\]|\\.)*)"',
                               read(file)):
            yield text.encode(ENCODING).decode("unicode_escape")


def collect(eqs: str) -> dict[str, list[str]]:
    """The seeds of each kind."""
    seeds = defaultdict(list)
    for kind, text in texts():
        seeds[kind].append(text)
    for file in sorted((ROOT / "examples").rglob("*.eq")):
        seeds["json"].append(ask([eqs, "flatten", file, "--format", "json"]).stdout)
    seeds["mli"] += interfaces()
    seeds["ml"] += interfaces()
    seeds["small"] = (SMALL + ["pass\n" + text for text in seeds["pass"]]
                      + ["cover\n" + text for text in seeds["tests"]])
    return {kind: sorted(set(filter(None, found))) for kind, found in seeds.items()}


def words(kind: str) -> list[str]:
    """The keywords and operators, from the tables that define them."""
    if kind in ("ml", "mli"):
        tables = [ROOT / "frontends/ml/syntax" / name for name in ("grammar.y", "tokens.c")]
        return [word for file in tables for word in re.findall(r'"([^\s"\\]{1,12})"', read(file))]
    tables = [ROOT / "eqs/core" / name for name in ("declaration.h", "prim.h")]
    return EQ_WORDS.split() + [word for file in tables
                               for word in re.findall(r'X\(\w+, "(.*?)"', read(file))]


def dictionary(kind: str) -> str:
    return "".join('"' + "".join(f"\\x{byte:02x}" for byte in spaced.encode(ENCODING)) + '"\n'
                   for word in sorted(set(words(kind)))
                   for spaced in (word, f" {word} ", f"\n{word} "))


def fill_scratch(folder: Path) -> None:
    """Files for `extends` to find, and OCaml modules, two of which open each other."""
    for file in examples(".eq"):
        write(folder / file.name, read(file))
    modules = {"m.ml": "open N\ntype t = A | B of t\nlet map = List.map\n",
               "n.ml": "open M\nlet filter = 0\n", "s.mli": "val map : int\nexception E\n"}
    for name, text in modules.items():
        write(folder / "modules" / name, text)
