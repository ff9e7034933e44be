"""What eqs shows on a terminal and nowhere else, and the examples in its help."""
import os
import pty
import re
import select
import subprocess
import sys
from functools import partial
from pathlib import Path

from .common import (ENCODING, TIMEOUT_SECONDS, Case, Failure, argument_parser, call, expect,
                     run_cases, write)

PROGRESS = re.compile(r"\reqs \w+: \d+ s[^\x1b]*\x1b\[K")
ERASED = "\r\x1b[K"


def on_terminal(command: list[str], work: Path, env: dict[str, str], feed: str = "") -> str:
    """What the command shows. `feed` goes to its standard input once it has shown progress."""
    ours, theirs = pty.openpty()
    with subprocess.Popen(command, cwd=work, env=env, stdin=subprocess.PIPE, stdout=theirs,
                          stderr=theirs) as child:
        os.close(theirs)
        shown = ""
        try:
            while select.select([ours], [], [], TIMEOUT_SECONDS)[0]:
                shown += os.read(ours, 4096).decode(ENCODING)
                if feed and child.stdin and PROGRESS.search(shown):
                    child.stdin.write(feed.encode())
                    child.stdin.close()
                    feed = ""
            child.kill()
            raise Failure(f"it stalls after {shown!r}")
        except OSError:  # The other end has closed.
            if child.wait() not in (0, 1):
                raise Failure(f"it exits {child.returncode} after {shown!r}") from None
            return shown
        finally:
            os.close(ours)


def colour(eqs: str, arguments: list[str], marked: str, work: Path) -> str:
    write(work / "bad.eq", "c -> @.a =")
    write(work / "in.ml", "let f l = List.length (List.map succ l)\n")
    shown = on_terminal([eqs, *arguments], work, {"TERM": "xterm", "NO_COLOR": ""})
    if marked not in shown:
        raise Failure(f"no {marked!r} in {shown!r}")
    piped = call([eqs, *arguments], work, {"TERM": "xterm"})
    plain = re.sub(r"\x1b\[\d+m", "", PROGRESS.sub("", shown).replace(ERASED, ""))
    if plain.replace("\r\n", "\n") != piped.stdout + piped.stderr:
        raise Failure(f"a pipe gets another text: {piped}")
    for env in ({"TERM": "xterm", "NO_COLOR": "1"}, {"TERM": "dumb"}):
        if re.search(r"\x1b\[\d+m", on_terminal([eqs, *arguments], work, env)):
            raise Failure(f"colour under {env}")
    return ""


def progress(eqs: str, work: Path) -> str:
    """The work lasts until its input arrives."""
    write(work / "one.eq", "c -> @.a = 1")
    shown = on_terminal([eqs, "eval", "one.eq", "--input-file", "-", "--attr", "a"], work,
                        {"TERM": "xterm"}, feed="(c)")
    if PROGRESS.sub("", shown) != ERASED + "a = 1\r\n":
        raise Failure(f"it shows {shown!r}")
    return ""


def example(eqs: str, command: str, work: Path) -> str:
    """The example's files are absent, so it fails; but not as wrong usage."""
    line = expect([eqs, command, "--help"]).stdout.partition("\nexample:\n")[2]
    done = call(["bash", "-c", f'eqs() {{ "$0" "$@"; }}; {line}', eqs], work)
    if f"eqs {command} " not in line or done.returncode != 1 or "cannot read" not in done.stderr:
        raise Failure(f"{line!r} exits {done.returncode}: {done.stderr}")
    return ""


def main() -> int:
    options = argument_parser(__doc__).parse_args()
    eqs = options.eqs
    commands = re.findall(r"^  (\w+) ", expect([eqs, "--help"]).stdout, re.MULTILINE)
    if "deforest" not in commands:
        sys.exit(f"FAIL the commands in `eqs --help` are {commands}")
    return run_cases([
        Case("colour in a message", partial(colour, eqs, ["check", "bad.eq"], "\x1b[31merror:")),
        Case("colour in a diff", partial(colour, eqs, ["deforest", "in.ml", "--diff"], "\x1b[31m-let")),
        Case("progress", partial(progress, eqs)),
        *(Case(f"the example of {name}", partial(example, eqs, name)) for name in commands),
    ], options.jobs)


if __name__ == "__main__":
    sys.exit(main())
