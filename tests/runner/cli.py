"""Run the command-line tests: transcripts NAME.test, whose format tests/README.md gives.

A transcript is a list of sections. Playing it gives the transcript that eqs really produces; the
test passes when the two are the same text, and --update writes the real one over the file.
"""
import re
import shlex
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from .common import ENCODING, ROOT, Failure, call, read, write
from .transcript import run_transcripts

NO_NEWLINE = "\n\\ no newline\n"
RESULTS = ("stdout", "stderr", "status")


@dataclass(frozen=True)
class Section:
    kind: str
    argument: str = ""
    body: str = ""

    def __str__(self) -> str:
        ending = "" if self.body[-1:] in ("", "\n") else NO_NEWLINE
        return f"== {self.kind} {self.argument}".rstrip() + "\n" + self.body + ending


def parse(text: str) -> tuple[str, list[Section]]:
    """The description, and the sections."""
    description, *parts = re.split(r"^== (\w+) *(.*)\n", text, flags=re.MULTILINE)
    return description, [Section(kind, argument, body.removesuffix(NO_NEWLINE))
                         for kind, argument, body in zip(parts[::3], parts[1::3], parts[2::3])]


def run(eqs: str, section: Section, work: Path) -> list[Section]:
    arguments = shlex.split(section.argument.encode(ENCODING).decode())
    done = call([eqs, *arguments], work, stdin=section.body)
    if done.returncode not in (0, 1, 2):
        raise Failure(f"`eqs {section.argument}` crashes with status {done.returncode}")
    results = [Section("stdout", body=done.stdout), Section("stderr", body=done.stderr),
               Section("status", str(done.returncode or ""))]
    return [section, *(result for result in results if result.body or result.argument)]


def play(eqs: str, section: Section, work: Path) -> list[Section]:
    """Carry a section out, and return what stands for it in the real transcript."""
    path = work / section.argument
    if section.kind == "run":
        return run(eqs, section, work)
    if section.kind in RESULTS:
        return []
    if section.kind in ("written", "absent"):
        return [Section("written", section.argument, read(path)) if path.exists()
                else Section("absent", section.argument)]
    if section.kind == "file":
        write(path, section.body)
    elif section.kind == "copy" and (ROOT / section.argument).is_file():
        shutil.copy(ROOT / section.argument, work)
    else:
        raise Failure(f"cannot carry out `== {section.kind} {section.argument}`")
    return [section]


def play_all(eqs: str, text: str, work: Path) -> str:
    description, sections = parse(text)
    if not any(section.kind == "run" for section in sections):
        raise Failure("there is no `== run` section")
    return description + "".join(str(result) for section in sections
                                 for result in play(eqs, section, work))


if __name__ == "__main__":
    sys.exit(run_transcripts(__doc__, ".test", play_all))
