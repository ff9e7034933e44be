"""Run the commands that the manual shows, and compare what they print.

In a block fenced as `console`, a line that starts with `$ ` is a shell command, continued after a
final backslash or `|`. The lines below it are its output and its messages. The blocks of a page run
in order in one folder, which holds copies of examples and tests/eq.
--update writes the real output.
"""
import os
import re
import shutil
import sys
from functools import partial
from pathlib import Path

from .common import ENCODING, Failure, call
from .transcript import run_transcripts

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


def play_page(eqs: str, page: str, work: Path) -> str:
    for folder in ("examples", "tests/eq"):
        shutil.copytree(ROOT / folder, work / folder)
    (work / "bin").mkdir()
    (work / "bin/eqs").symlink_to(eqs)
    return BLOCK.sub(partial(play, f"{work / 'bin'}{os.pathsep}{os.environ['PATH']}", work), page)


if __name__ == "__main__":
    sys.exit(run_transcripts(__doc__, ".md", play_page, mark="```console\n"))
