"""Times commands. Times are processor seconds, user and system, which other load disturbs least."""
import resource
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from ..runner.common import Command, Failure, call, read, tail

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


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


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
