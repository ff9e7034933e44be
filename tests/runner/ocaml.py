"""ocamlopt as the referee: how programs are compiled and run, and what counts as a difference."""
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from .common import Failure, Finished, call, tail, write

# Every warning of dune's default profile and a few more, none of them an error.
WARNINGS = ["-w", "+a-4-40-41-42-44-45-70"]
# Linked before a case. The runtime's own statistics are not printed after an uncaught exception.
METER = r"""let () = at_exit (fun () ->
  let minor, promoted, major = Gc.counters () in
  Printf.eprintf "allocated_words: %.0f\n%!" (minor +. major -. promoted))
"""


@dataclass(frozen=True)
class Behaviour:
    output: str
    status: int
    exceptions: list[str]


@dataclass(frozen=True)
class Run:
    behaviour: Behaviour
    words: int


@cache
def version_flags() -> list[str]:
    """Lets eqs use all that the referee offers."""
    return ["--ocaml-version", call(["ocamlopt", "-version"]).stdout.strip()]


def warning_numbers(messages: str) -> set[int]:
    """Any alert counts as 3, the number of `deprecated`."""
    found = re.findall(r"^(?:Warning (\d+)|Alert )", messages, re.MULTILINE)
    return {int(number or 3) for number in found}


def execute(command: list[str], folder: Path, env: dict[str, str]) -> Finished:
    """Run with a stack of 8 MB and at most 4 GB of memory."""
    limited = 'ulimit -s 8192 && ulimit -v 4194304 && exec "$@"'
    return call(["sh", "-c", limited, "sh", *command], folder, env, timeout=600)


def compile_case(arguments: list[str], folder: Path, what: str) -> Finished:
    done = call(["ocamlopt", *WARNINGS, *arguments], folder)
    if done.returncode:
        raise Failure(f"{what} does not compile: {tail(done.stderr)}")
    return done


def infer_interface(text: str, folder: Path) -> str:
    write(folder / "case.ml", text)
    return compile_case(["-i", "case.ml"], folder, "the input").stdout


def build(text: str, interface: str | None, folder: Path, what: str) -> set[int]:
    """Make folder/case.exe and return the warnings. Every version of a program is compiled as
    case.ml, so that locations compare equal."""
    write(folder / "case.ml", text)
    sources = ["case.ml"] if interface is None else ["case.mli", "case.ml"]
    if interface is not None:
        write(folder / "case.mli", interface)
    write(folder / "meter.ml", METER)
    done = compile_case(["meter.ml", *sources, "-o", "case.exe"], folder, what)
    return warning_numbers(done.stderr)


def is_strict(folder: Path) -> bool:
    """Whether a built case also passes the stricter typing that dune turns on."""
    flags = ["-strict-sequence", "-strict-formats", "-stop-after", "typing"]
    return call(["ocamlopt", *flags, "-c", "case.ml"], folder).returncode == 0


def run(folder: Path) -> Run:
    done = execute(["./case.exe"], folder, {"OCAMLRUNPARAM": ""})
    words = re.search(r"allocated_words: (\d+)", done.stderr)
    if not words:
        raise Failure(f"the {folder.name} dies with status {done.returncode}: {tail(done.stderr)}")
    exceptions = re.findall(r"Fatal error: exception .*", done.stderr)
    return Run(Behaviour(done.stdout, done.returncode, exceptions), int(words[1]))


def allocates_more(before: int, after: int) -> bool:
    return after > before * 1.01 + 500


def first_difference(before: str, after: str) -> str:
    """The two texts around the first place where they differ."""
    at = next((i for i, (a, b) in enumerate(zip(before, after)) if a != b),
              min(len(before), len(after)))
    start = max(at - 40, 0)
    return f"{before[start:at + 60]!r} became {after[start:at + 60]!r}"
