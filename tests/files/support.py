"""Commands on raw bytes, and what is expected of them."""
from collections.abc import Mapping
from pathlib import Path

from ..runner.common import ENCODING, Command, Failure, call, same, tail


def put(folder: Path, files: Mapping[str, bytes]) -> None:
    for name, contents in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(contents)


def output(command: Command, folder: Path, stdin: bytes = b"") -> bytes:
    """What a command prints that must succeed."""
    done = call(command, folder, stdin=stdin.decode(ENCODING))
    if done.returncode:
        raise Failure(f"{command!r:.300} exits {done.returncode}: {tail(done.stderr)}")
    return done.stdout.encode(ENCODING)


def refusal(command: Command, folder: Path, stdin: bytes = b"") -> str:
    """The first line of the message of a command that must exit with 1."""
    done = call(command, folder, stdin=stdin.decode(ENCODING))
    same(f"the status of {command}", done.returncode, 1)
    return done.stderr.partition("\n")[0].encode(ENCODING).decode()


def build_evaluator(eqs: str, program: str, folder: Path) -> Path:
    output([eqs, "compile", "-o", "evaluator.c", "--", program], folder)
    output(["cc", "-std=c11", "-Wall", "-Wextra", "-Werror", "evaluator.c", "-lgc", "-lm", "-o",
            "evaluator"], folder)
    return folder / "evaluator"


def run_ocaml(files: list[str], folder: Path) -> bytes:
    output(["ocamlopt", *files, "-o", "program"], folder)
    return output([folder / "program"], folder)
