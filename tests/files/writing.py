"""A write that fails or is interrupted leaves the folder as it was, and no exit status 0."""
import fcntl
import os
import resource
import shutil
import signal
import stat
import subprocess
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ..runner.common import TIMEOUT_SECONDS, Command, same
from .support import build_evaluator, output, put

PROGRAM = b"export n\ncons -> @.n = (+ 1 @.2.n)\nnil -> @.n = 0\n"
FILES = {"p.eq": PROGRAM, "p.ml": b"let n l = List.length (List.map succ l)\n", "tests": b"(nil)\n",
         "old": b"old", "old.c": b"old source", "old.h": b"old header"}
EVAL = ["--input", "(nil)", "--attr", "n"]
WITH_FILE = [["deforest", "p.eq"], ["deforest", "p.ml"], ["transform", "p.eq", "--pass", "reduce"],
             ["check", "p.eq"], ["visits", "p.eq"], ["compile", "p.eq"], ["translate", "p.eq"],
             ["flatten", "p.eq"], ["gen", "p.eq", "--budget", "2000"], ["cover", "p.eq", "tests"],
             ["verify", "p.eq", "p.eq", "--budget", "2000"]]
WITHOUT_FILE = [["eval", "p.eq", *EVAL], ["eval", "p.eq", *EVAL, "--trace"],
                ["session", "p.eq"], ["deforest", "p.ml", "--diff"], ["--help"], ["--version"],
                ["eval", "--help"]]
LIBRARY = ["compile", "p.eq", "--no-main", "-o", "old.c"]
NOBODY = 65534


def contents(folder: Path) -> dict[str, bytes | None]:
    return {str(path.relative_to(folder)): path.read_bytes() if path.is_file() else None
            for path in folder.rglob("*")}


def finish(command: Command, work: Path, **settings: Any) -> tuple[int, str]:
    """The exit status and the message."""
    settings = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **settings}
    done = subprocess.run(command, cwd=work, input=b"load (nil)\neval n\n", timeout=TIMEOUT_SECONDS,
                          **settings)
    return done.returncode, (done.stderr or b"").decode().strip()


def fails(command: Command, work: Path, message: str, **settings: Any) -> None:
    before = contents(work)
    status, said = finish(command, work, **settings)
    same(str(command), (status, said.partition(": error: ")[2]), (1, f"cannot write {message}"))
    same(f"the folder after {command}", contents(work), before)


def size_limit(size: int) -> Callable[[], None]:
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


@contextmanager
def closed_pipe() -> Iterator[int]:
    reading, writing = os.pipe()
    os.close(reading)
    yield writing
    os.close(writing)


def test_standard_output(eqs: str, work: Path) -> str:
    folder = work / "folder"
    put(folder, {**FILES, "long.eq": b'export n\nnil -> @.n = "%s"\n' % (b"x" * 200_000)})
    evaluator = str(build_evaluator(eqs, "folder/long.eq", work))
    commands = [*([eqs, *words] for words in WITH_FILE + WITHOUT_FILE), [evaluator, *EVAL],
                [evaluator, "--help"], [eqs, "eval", "long.eq", *EVAL], [eqs, "session", "long.eq"]]
    for command in commands:
        with open("/dev/full", "wb") as full:
            fails(command, folder, "standard output: No space left on device", stdout=full)
        with closed_pipe() as pipe:
            fails(command, folder, "standard output: Broken pipe", stdout=pipe)
        with open(work / "limited", "wb") as limited:
            fails(command, folder, "standard output: File too large", stdout=limited,
                  preexec_fn=size_limit(3))
        fails(command, folder, "standard output: Bad file descriptor", preexec_fn=lambda: os.close(1))
    return ""


def test_standard_error(eqs: str, work: Path) -> str:
    put(work, FILES)
    for words in ["deforest", "p.ml", "--explain"], ["eval", "p.eq", *EVAL, "--stats"]:
        with open("/dev/full", "wb") as full:
            same(str(words), finish([eqs, *words], work, stderr=full)[0], 1)
    return ""


def test_full_disk(eqs: str, work: Path) -> str:
    put(work, FILES)
    for words in WITH_FILE:
        for name in "old", "new":
            fails([eqs, *words, "-o", name], work, f"{name}: File too large", preexec_fn=size_limit(3))
        fails([eqs, *words, "-o", "/dev/full"], work, "/dev/full: No space left on device")
    return ""


def test_both_files_or_neither(eqs: str, work: Path) -> str:
    put(work, FILES)
    # The header fits, and the source does not.
    fails([eqs, *LIBRARY], work, "old.c: File too large", preexec_fn=size_limit(10_000))
    fails([eqs, *LIBRARY[:-1], "new.c"], work, "new.c: File too large", preexec_fn=size_limit(10_000))
    (work / "folder.c").mkdir()
    fails([eqs, *LIBRARY[:-1], "folder.c"], work, "folder.c: Is a directory")
    (work / "full.c").symlink_to("/dev/full")
    fails([eqs, *LIBRARY[:-1], "full.c"], work, "full.c: No space left on device")
    names = set(contents(work))
    output([eqs, *LIBRARY], work)
    same("the names", set(contents(work)), names)
    output(["cc", "-fsyntax-only", "old.c"], work)
    return ""


def test_permissions(eqs: str, work: Path) -> str:
    """Root may write anywhere, so it runs a copy of eqs as another user."""
    is_root = os.geteuid() == 0
    user = {"user": NOBODY, "group": NOBODY, "extra_groups": []} if is_root else {}
    work.chmod(0o755)
    eqs, folder = shutil.copy(eqs, work), work / "folder"
    put(folder, FILES)
    for name in FILES:
        (folder / name).chmod(0o666)
    folder.chmod(0o555)
    fails([eqs, "flatten", "p.eq", "-o", "new"], folder, "new: Permission denied", **user)
    fails([eqs, "flatten", "p.eq", "-o", "old"], folder,
          "old: its folder is not writable, so it cannot be replaced safely", **user)
    folder.chmod(0o777)
    (folder / "old.c").chmod(0o444)
    fails([eqs, *LIBRARY], folder, "old.c: Permission denied", **user)
    if not is_root:
        return "owners are tested only as root"
    # In a sticky folder, the header is renamed into place before the source is refused.
    folder.chmod(0o1777)
    (folder / "old.c").chmod(0o666)
    os.chown(folder / "old.h", NOBODY, NOBODY)
    fails([eqs, *LIBRARY], folder, "old.c: Operation not permitted", **user)
    output([eqs, *LIBRARY], folder)
    same("the owner", (folder / "old.h").stat().st_uid, NOBODY)
    (folder / "old.h").unlink()
    fails([eqs, *LIBRARY], folder, "old.c: Operation not permitted", **user)
    return ""


def interrupted(command: Command, work: Path, event: int, number: signal.Signals,
                handling: signal.Handlers = signal.SIG_DFL) -> int:
    """The kernel sends the signal at the first such event in the folder, so nothing is timed."""
    with subprocess.Popen(command, cwd=work, stdin=subprocess.PIPE,
                          preexec_fn=lambda: signal.signal(number, handling)) as process:
        folder = os.open(work, os.O_RDONLY)
        fcntl.fcntl(folder, fcntl.F_SETSIG, number)
        fcntl.fcntl(folder, fcntl.F_SETOWN, process.pid)
        fcntl.fcntl(folder, fcntl.F_NOTIFY, event)
        process.communicate(PROGRAM, TIMEOUT_SECONDS)
        os.close(folder)
    return process.returncode


def test_interrupts(eqs: str, work: Path) -> str:
    for words in ["flatten", "-", "-o", "old"], ["compile", "-", *LIBRARY[2:]]:
        put(work, FILES)
        output([eqs, *words], work, PROGRAM)
        written = contents(work)
        for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP:
            for event in fcntl.DN_CREATE, fcntl.DN_MODIFY, fcntl.DN_RENAME:
                put(work, FILES)
                same(f"{words}, {number.name}", interrupted([eqs, *words], work, event, number), -number)
                if contents(work) != FILES:
                    same(f"the folder after {number.name}", contents(work), written)
        put(work, FILES)
        same("under nohup",
             interrupted([eqs, *words], work, fcntl.DN_CREATE, signal.SIGHUP, signal.SIG_IGN), 0)
        same("the folder under nohup", contents(work), written)
    return ""


def test_interrupt_at_a_full_pipe(eqs: str, work: Path) -> str:
    put(work, {"long.eq": b'export n\nnil -> @.n = "%s"\n' % (b"x" * 2_000_000)})
    os.mkfifo(work / "pipe")
    with subprocess.Popen([eqs, "flatten", "long.eq", "-o", "pipe"], cwd=work) as process:
        with open(work / "pipe", "rb") as pipe:
            same("the start", pipe.read(6), b"export")
            process.terminate()
            same("the status", process.wait(TIMEOUT_SECONDS), -signal.SIGTERM)
    return ""


def test_targets(eqs: str, work: Path) -> str:
    put(work, {**FILES, "far/target": b"old"})
    flatten = [eqs, "flatten", "p.eq", "-o"]
    text = output([*flatten, "-"], work)
    (work / "far/target").chmod(0o750)
    (work / "far/near").symlink_to("target")
    for name, target, end in ("link", "far/near", "far/target"), ("dangling", "far/new", "far/new"):
        (work / name).symlink_to(target)
        output([*flatten, name], work)
        same(name, ((work / name).is_symlink(), (work / end).read_bytes()), (True, text))
    same("the mode", stat.S_IMODE((work / "far/target").stat().st_mode), 0o750)
    for name in "p.eq", "x" * 255:
        output([*flatten, name], work)
        same(name, (work / name).read_bytes(), text)
    same("/dev/null", output([*flatten, "/dev/null"], work), b"")
    same("/dev/stdout as a pipe", output([*flatten, "/dev/stdout"], work), text)
    with open(work / "old", "ab") as log:
        same("the status", finish([*flatten, "/dev/stdout"], work, stdout=log), (0, ""))
    same("/dev/stdout as a file", (work / "old").read_bytes(), b"old" + text)
    (work / "loop").symlink_to("loop")
    fails([*flatten, "loop"], work, "loop: Too many levels of symbolic links")
    fails([*flatten, "far"], work, "far: Is a directory")
    fails([*flatten, "none/new"], work, "none/new: No such file or directory")
    return ""
