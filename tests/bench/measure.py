"""Times commands. Times are processor seconds, user and system, which other load disturbs least."""
import resource
import sys
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from ..runner.common import Command, Failure, call, expect, read, tail

TIMEOUT_SECONDS = 600


@dataclass(frozen=True)
class Settings:
    eqs: str
    work: Path
    repeat: int


@dataclass(frozen=True)
class Contestant:
    command: Command
    env: Mapping[str, str] = field(default_factory=dict)
    stack_megabytes: int = 8
    once: bool = False  # Too slow to repeat.


@dataclass(frozen=True)
class Sample:
    seconds: float
    megabytes: float  # The peak of resident memory.
    output: str


def announce(what: str) -> None:
    print(f"measuring {what}", file=sys.stderr, flush=True)


def version(tool: str) -> str:
    return expect([tool, "--version"]).stdout.splitlines()[0]


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def bare_seconds(command: Command, work: Path) -> float:
    """Without the shell and GNU time that `sample` starts, which would weigh on a short run."""
    before = children_seconds()
    expect(command, cwd=work)
    return children_seconds() - before


def sample(contestant: Contestant, work: Path) -> Sample:
    """The peak comes from GNU time: a direct child's would include this process's own memory."""
    script = f'ulimit -s {contestant.stack_megabytes * 1024} && exec time -f %M -o peak "$@"'
    before = children_seconds()
    done = call(["sh", "-c", script, "sh", *contestant.command], work, contestant.env,
                timeout=TIMEOUT_SECONDS)
    if done.returncode:
        raise Failure(f"{contestant.command[0]} exits {done.returncode}: {tail(done.stderr)}")
    return Sample(children_seconds() - before, int(read(work / "peak")) / 1024, done.stdout)


def race(contestants: Mapping[str, Contestant], settings: Settings) -> dict[str, Sample]:
    """The fastest run of each. They take turns, so that a slow spell falls on all."""
    best: dict[str, Sample] = {}
    for turn in range(settings.repeat):
        for name, contestant in contestants.items():
            if turn == 0 or not contestant.once:
                latest = sample(contestant, settings.work)
                best[name] = min(best.get(name, latest), latest, key=lambda run: run.seconds)
    return best
