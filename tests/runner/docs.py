"""Run the commands that the manual shows, and compare what they print.

In a block fenced as `console`, a line that starts with `$ ` is a shell command, continued after a
final backslash or `|`. The lines below it are its output and its messages. The blocks of a page run
in order in one folder, which holds copies of examples/paper, examples/pico and tests/eq.
--update writes the real output.
"""
import difflib
import os
import re
import shutil
import sys
from functools import partial
from pathlib import Path

from .common import (ENCODING, Case, Failure, argument_parser, call, find_files, read, run_cases,
                     write)

ROOT = Path(__file__).resolve().parents[2]
BLOCK = re.compile(r"(?<=^```console\n).*?(?=^```$)", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:.*[\\|]\n)*.*)\n", re.MULTILINE)


def play(path: str, work: Path, block: re.Match[str]) -> str:
    transcript = ""
    for command in COMMAND.findall(block[0]):
        script = "exec 2>&1\n" + command.encode(ENCODING).decode()
        done = call(["bash", "-o", "pipefail", "-c", script], work, env={"PATH": path})
        if done.returncode and ": error: " not in done.stdout:
            raise Failure(f"`{command}` exits {done.returncode}: {done.stdout}")
        transcript += f"$ {command}\n{done.stdout}"
    return transcript


def judge(eqs: str, update: bool, page: Path, work: Path) -> str:
    for folder in ("examples/paper", "examples/pico", "tests/eq"):
        shutil.copytree(ROOT / folder, work / folder)
    (work / "bin").mkdir()
    (work / "bin/eqs").symlink_to(eqs)
    shown = read(page)
    real = BLOCK.sub(partial(play, f"{work / 'bin'}{os.pathsep}{os.environ['PATH']}", work), shown)
    if real == shown:
        return ""
    if update:
        write(page, real)
        return "updated"
    raise Failure("\n" + "".join(difflib.unified_diff(
        shown.splitlines(True), real.splitlines(True), "shown", "real")))


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("--update", action="store_true", help="accept what the commands print")
    parser.add_argument("places", nargs="+", type=Path, metavar="FILE_OR_FOLDER")
    options = parser.parse_args()
    return run_cases([Case(str(page), partial(judge, options.eqs, options.update, page))
                      for page in find_files(options.places, ".md") if BLOCK.search(read(page))],
                     options.jobs)


if __name__ == "__main__":
    sys.exit(main())
