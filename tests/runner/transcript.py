"""For runners whose files show what eqs does: a file passes if playing it gives the same text."""
import difflib
from collections.abc import Callable
from functools import partial
from pathlib import Path

from .common import Case, Failure, argument_parser, find_files, read, run_cases, write

# From the path of eqs, a file's text and an empty folder, to the text that it should have.
Player = Callable[[str, str, Path], str]


def judge(play: Player, eqs: str, update: bool, file: Path, work: Path) -> str:
    shown = read(file)
    real = play(eqs, shown, work)
    if real == shown:
        return ""
    if update:
        write(file, real)
        return "updated"
    raise Failure("\n" + "".join(difflib.unified_diff(
        shown.splitlines(True), real.splitlines(True), "expected", "real")))


def run_transcripts(description: str | None, suffix: str, play: Player, mark: str = "") -> int:
    """Takes the files that hold `mark`."""
    parser = argument_parser(description, takes_places=True)
    parser.add_argument("--update", action="store_true", help="accept what eqs does as expected")
    options = parser.parse_args()
    return run_cases([Case(str(file), partial(judge, play, options.eqs, options.update, file))
                      for file in find_files(options.places, suffix) if mark in read(file)],
                     options.jobs)
