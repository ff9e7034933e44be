"""What every runner shares: options, child processes, and the report.

A runner turns data files into cases. A case is a name and a function that gets an empty folder to
work in, and either returns a remark or raises Failure.
"""
import argparse
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]
Finished = subprocess.CompletedProcess[str]

ROOT = Path(__file__).resolve().parents[2]
# Latin-1 maps bytes to characters one to one, so texts compare byte for byte.
ENCODING = "latin-1"
# Only a guard against hangs; no test measures time.
TIMEOUT_SECONDS = 120


class Failure(Exception):
    """Why a case fails."""


class Timeout(Failure):
    """A command did not end."""


@dataclass(frozen=True)
class Case:
    name: str
    judge: Callable[[Path], str]


def read(path: Path) -> str:
    return path.read_bytes().decode(ENCODING)


def write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode(ENCODING))


def tail(text: str, length: int = 300) -> str:
    """The end of a message, on one line."""
    return " ".join(text.split())[-length:]


def same(what: str, found: object, expected: object) -> None:
    if found != expected:
        raise Failure(f"{what}: {found!r:.600}, not {expected!r:.600}")


def call(command: Command, cwd: Path | None = None, env: Mapping[str, str] | None = None,
         stdin: str = "", timeout: float | None = TIMEOUT_SECONDS) -> Finished:
    """Run a command, with `env` added to the environment."""
    try:
        done = subprocess.run(command, cwd=cwd, env={**os.environ, **(env or {})},
                              input=stdin.encode(ENCODING), capture_output=True, timeout=timeout)
    except subprocess.TimeoutExpired:
        raise Timeout(f"{Path(command[0]).name} did not end in {timeout} s") from None
    except OSError as error:
        raise Failure(str(error)) from None
    if b"an internal fault" in done.stderr:  # It may be only a warning, but no test may draw it.
        raise Failure(tail(done.stderr.decode(ENCODING), 1000))
    return subprocess.CompletedProcess(command, done.returncode, done.stdout.decode(ENCODING),
                                       done.stderr.decode(ENCODING))


def expect(command: Command, status: int = 0, cwd: Path | None = None,
           env: Mapping[str, str] | None = None, timeout: float = TIMEOUT_SECONDS) -> Finished:
    """Run a command that must exit with `status`."""
    done = call(command, cwd, env, timeout=timeout)
    if done.returncode != status:
        raise Failure(f"{Path(command[0]).name} exits {done.returncode}, not {status}: "
                      f"{tail(done.stderr)}")
    return done


def ask(command: Command) -> Finished:
    """Run a command that may refuse its input, with status 1. A crash is no refusal."""
    done = call(command)
    if done.returncode not in (0, 1):
        raise Failure(f"{Path(command[0]).name} exits {done.returncode}: {tail(done.stderr)}")
    return done


def argument_parser(description: str | None, takes_places: bool = False) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--eqs", default="build/eqs", type=lambda path: os.path.abspath(path),
                        help="the program under test (default: build/eqs)")
    parser.add_argument("--jobs", default=2, type=int, help="processes at a time (default: 2)")
    if takes_places:
        parser.add_argument("places", nargs="+", type=Path, metavar="FILE_OR_FOLDER")
    return parser


def find_files(places: Iterable[Path], *suffixes: str) -> list[Path]:
    """The named files, and those anywhere under the named folders, that have one of the suffixes.
    A place without any ends the run, so that tests cannot go missing unnoticed."""
    files = []
    for place in places:
        found = [file for file in (sorted(place.rglob("*")) if place.is_dir() else [place])
                 if file.suffix in suffixes and file.is_file()]
        if not found:
            sys.exit(f"there is no {' or '.join(suffixes)} file at {place}")
        files += found
    return files


def conclude(passed: int, failed: int) -> int:
    """Print the closing line and return the exit status. A run without a test fails."""
    print(f"{passed} passed, {failed} failed", flush=True)
    return 1 if failed or not passed else 0


def attempt(case: Case) -> tuple[bool, str]:
    with tempfile.TemporaryDirectory(prefix="eqs-test-") as work:
        try:
            return True, case.judge(Path(work))
        except Failure as failure:
            return False, str(failure)


def run_cases(cases: Sequence[Case], jobs: int) -> int:
    failed = 0
    with ThreadPoolExecutor(jobs) as pool:
        for case, (passed, remark) in zip(cases, pool.map(attempt, cases)):
            failed += not passed
            print("ok  " if passed else "FAIL", case.name + (remark and f": {remark}"), flush=True)
    return conclude(len(cases) - failed, failed)
