"""Run the libFuzzer targets, or without --seconds only replay their seeds.

The corpus, the log and the findings of each target stay in a folder of its name beside the fuzzer.
"""
import hashlib
import os
import re
import subprocess
import sys
from functools import partial
from pathlib import Path

from ..runner.common import (ENCODING, Case, Failure, argument_parser, call, read, run_cases, tail,
                             write)
from . import seeds

# The kind of seed that each takes, and the most bytes of an input.
TARGETS = {"eq": ("eq", 4096), "term": ("term", 512), "json": ("json", 8192),
           "small": ("small", 512), "eq-pipeline": ("eq", 2500), "ml": ("ml", 4096),
           "mli": ("mli", 2048), "ml-pipeline": ("ml", 2000), "ml-translation": ("ml", 2000)}
# The mistakes of `plant` in main.c, and the report that each must get.
PLANTED = {"past": "use-after-poison", "before": "use-after-poison", "clear": "use-after-poison",
           "index": "use-after-poison", "freed": "use-after-poison",
           "overflow": "signed integer overflow"}
HANG_SECONDS = 100
SPARE_SECONDS = 30


def command(fuzzer: Path, target: str, scratch: Path) -> list[str]:
    return [str(fuzzer), f"--target={target}", f"--scratch={scratch}", f"-timeout={HANG_SECONDS}"]


def judge_sanitizers(fuzzer: Path, work: Path) -> str:
    """Each planted mistake is reported, and only a file in the scratch folder can be read."""
    for name in ("outside.eq", "scratch/inside.eq"):
        write(work / name, "nil -> @.n = 0\n")
    reports = {**PLANTED, "nothing": "", 'extends "inside.eq"': "FINDING",
               'extends "../outside.eq"': "", f'extends "{work}/outside.eq"': ""}
    for mistake, report in reports.items():
        write(work / "input", mistake)
        done = call([*command(fuzzer, "planted", work / "scratch"), "input"], work,
                    {"ASAN_OPTIONS": "symbolize=0", "UBSAN_OPTIONS": "symbolize=0"})
        if bool(done.returncode) != bool(report) or report not in done.stderr:
            raise Failure(f"`{mistake}` must get {report or 'no report'}: {tail(done.stderr)}")
    return ""


def search(arguments: list[str], log: Path) -> tuple[int, float]:
    """Run the fuzzer once. Gives the inputs that it tried and its seconds of processor time."""
    with open(log, "wb") as output:
        child = subprocess.Popen(arguments, stdout=output, stderr=output)
        _, child.returncode, usage = os.wait4(child.pid, 0)
    report = read(log)
    runs = re.search(r"number_of_executed_units: (\d+)", report)
    if child.returncode or not runs:
        lines = [line for line in report.splitlines() if not re.match(r" *#\d\d", line)]
        raise Failure(f"see {log}, which ends:\n" + "\n".join(lines[-60:]))
    return int(runs[1]), usage.ru_utime + usage.ru_stime


def judge_target(fuzzer: Path, target: str, texts: list[str], seconds: int, work: Path) -> str:
    kind, longest = TARGETS[target]
    home = fuzzer.parent / target
    (home / "corpus").mkdir(parents=True, exist_ok=True)
    for text in texts:
        write(work / "seeds" / hashlib.sha1(text.encode(ENCODING)).hexdigest(), text)
    write(work / "words", seeds.dictionary(kind))
    common = [*command(fuzzer, target, fuzzer.parent / "scratch"), f"-artifact_prefix={home}/",
              f"-max_len={longest}", "-print_final_stats=1"]
    if not seconds:
        return f"{search([*common, '-runs=0', f'{work}/seeds'], home / 'log')[0]} runs"
    # libFuzzer goes by the clock, so on a busy machine it is started again for the rest.
    runs, used = 0, 0.0
    while used < seconds:
        more, spent = search([*common, f"-max_total_time={seconds - int(used) + SPARE_SECONDS}",
                              f"-dict={work}/words", f"{home}/corpus", f"{work}/seeds"],
                             home / "log")
        runs, used = runs + more, used + spent
    return f"{runs} runs in {used:.0f} s of processor time"


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("--fuzzer", default="build/libfuzzer/fuzz/fuzzer", type=Path)
    parser.add_argument("--seconds", default=0, type=int, help="of processor time for each target")
    parser.add_argument("--seeds", default=sys.maxsize, type=int, help="the most for one target")
    parser.add_argument("targets", nargs="*", metavar="TARGET", help=", ".join(TARGETS))
    options = parser.parse_args()
    if unknown := set(options.targets) - set(TARGETS):
        parser.error(f"there is no target {min(unknown)}")
    fuzzer = options.fuzzer.resolve()
    seeds.fill_scratch(fuzzer.parent / "scratch")
    found = seeds.collect(options.eqs)
    cases = [Case("planted mistakes", partial(judge_sanitizers, fuzzer))]
    for target in options.targets or TARGETS:
        kind, longest = TARGETS[target]
        texts = [text for text in found[kind] if len(text) <= longest]
        spread = texts[::-(-len(texts) // options.seeds)]
        cases.append(Case(target, partial(judge_target, fuzzer, target, spread, options.seconds)))
    return run_cases(cases, options.jobs)


if __name__ == "__main__":
    sys.exit(main())
