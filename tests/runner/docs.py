"""Run the commands that the manual shows, and compare what they print.

In a block fenced as `console`, a line that starts with `$ ` is a shell command, continued after a
final backslash or `|`. The lines below it are its output and its messages. The blocks of a page run
in order in one folder, which holds copies of examples and tests/eq.
A block fenced as `LANGUAGE file=NAME` is written to that file, and one fenced as `LANGUAGE from=NAME`
must stand in that file, layout aside, once the page has run. --update writes the real output.
"""
import os
import re
import shutil
import sys
from functools import partial
from pathlib import Path

from .common import ENCODING, ROOT, Failure, call, read, write
from .transcript import run_transcripts

BLOCK = re.compile(r"(?<=^```console\n).*?(?=^```$)", re.MULTILINE | re.DOTALL)
LISTING = re.compile(r"^```\w+ (file|from)=(\S+)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:.*[\\|]\n)*.*)\n", re.MULTILINE)


def play(path: str, work: Path, block: re.Match[str]) -> str:
    transcript = ""
    for command in COMMAND.findall(block[0]):
        script = "exec 2>&1\n" + command.encode(ENCODING).decode()
        done = call(["bash", "-o", "pipefail", "-c", script], work, env={"PATH": path})
        if done.returncode not in ((0, 1, 2) if ": error: " in done.stdout else (0,)):
            raise Failure(f"`{command}` exits {done.returncode}: {done.stdout}")
        transcript += f"$ {command}\n{done.stdout}"
    return transcript


def play_page(eqs: str, page: str, work: Path) -> str:
    for folder in ("examples", "tests/eq"):
        shutil.copytree(ROOT / folder, work / folder)
    (work / "bin").mkdir()
    (work / "bin/eqs").symlink_to(eqs)
    listings = LISTING.findall(page)
    for role, name, text in listings:
        if role == "file":
            write(work / name, text)
    page = BLOCK.sub(partial(play, f"{work / 'bin'}{os.pathsep}{os.environ['PATH']}", work), page)
    for role, name, text in listings:
        if role == "from" and " ".join(text.split()) not in " ".join(read(work / name).split()):
            raise Failure(f"{name} does not hold this:\n{text}")
    return page


if __name__ == "__main__":
    sys.exit(run_transcripts(__doc__, ".md", play_page, mark="```console\n"))
