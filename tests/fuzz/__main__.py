"""Compare generated OCaml programs with their deforested forms, under ocamlopt.

Program N of a seed is always the same: `--seed S --start N --count 1` judges it again, and `--print`
shows it. Failures are grouped by kind. Each failing program is saved with its output, and the
smallest of each kind is shrunk. A saved program is whole, so `tests.runner.ml` takes it too.
"""
import argparse
import shlex
import sys
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from ..runner.common import Failure, argument_parser, conclude, write
from ..runner.explain import Sites
from .programs import generate
from .referee import INTERFACE, Rules, Trial, judge, overflows
from .shrink import shrink

BATCH = 50
MAIN = """
let () =
  [ {sizes} ] |> List.iter (fun size ->
    sites |> List.iter (fun site ->
      print_endline (try site size with e when e <> Stack_overflow -> Printexc.to_string e)))
"""


@dataclass
class Tally:
    counts: Counter[str] = field(default_factory=Counter)
    sites: Sites = field(default_factory=Sites)
    failures: dict[str, dict[int, Trial]] = field(default_factory=dict)

    def add(self, index: int, trial: Trial) -> None:
        words = {side: sum(run.words.values()) for side, run in trial.runs.items()}
        is_leaner = not trial.kind and "output" in words and words["output"] < words["input"]
        self.counts.update(programs=1, rewritten=int(trial.is_rewritten), overflow=int(overflows(trial)),
                           leaner=int(is_leaner))
        self.sites.add(trial.explanation)
        if trial.kind:
            self.failures.setdefault(trial.kind, {})[index] = trial

    def report(self) -> str:
        counts = self.counts
        return (f"{counts['programs']} programs: {counts['rewritten']} rewritten, {counts['leaner']} "
                f"allocate less; {counts['overflow']} compared only until the input runs out of stack\n"
                + self.sites.report())


def judge_range(rules: Rules, seed: int, indices: Sequence[int]) -> list[Trial]:
    programs = {index: generate(seed, index) for index in indices}
    return judge(rules, [Trial(f"p{index}", program.text(), program.sizes, program.sealed)
                         for index, program in programs.items()])


def shrink_one(rules: Rules, seed: int, failure: tuple[int, Trial]) -> Trial:
    return shrink(rules, generate(seed, failure[0]), failure[1])


def save(trial: Trial, stem: Path) -> Path:
    main = MAIN.format(sizes="; ".join(map(str, trial.sizes)))
    write(stem.with_suffix(".ml"), trial.text + main)
    write(stem.with_suffix(".out"), trial.output and trial.output + main)
    write(stem.with_suffix(".txt"), f"{trial.kind}\n{trial.detail}\n\n{trial.explanation}")
    if trial.sealed:
        write(stem.with_suffix(".mli"), INTERFACE)
    return stem.with_suffix(".ml")


def check(options: argparse.Namespace, pool: ProcessPoolExecutor) -> int:
    rules, tally = Rules(options.eqs, shlex.split(options.flags), options.slack), Tally()
    indices = range(options.start, options.start + options.count)
    batches = [indices[i:i + BATCH] for i in range(0, len(indices), BATCH)]
    for batch, trials in zip(batches, pool.map(partial(judge_range, rules, options.seed), batches)):
        for index, trial in zip(batch, trials):
            tally.add(index, trial)
            if trial.kind:
                path = save(trial, options.save / f"s{options.seed}_p{index}")
                print(f"FAIL {path}: {trial.kind}", flush=True)
            if tally.counts["programs"] % 1000 == 0:
                print(f"{tally.counts['programs']} programs judged", flush=True)
    print(tally.report(), flush=True)
    kinds = sorted(tally.failures.items(), key=lambda item: -len(item[1]))
    for kind, failures in kinds:
        some = " ".join(map(str, list(failures)[:8]))
        print(f"{len(failures):8}  FAIL {kind} (programs {some})", flush=True)
    # Every attempt on a program that does not end would wait for the time limit.
    chosen = [failure for kind, failures in kinds if "not end" not in kind for failure
              in sorted(failures.items(), key=lambda failure: len(failure[1].text))[:options.shrink]]
    for (index, _), small in zip(chosen, pool.map(partial(shrink_one, rules, options.seed), chosen)):
        path = save(small, options.save / f"s{options.seed}_p{index}_small")
        print(f"shrunk {path}: {small.kind}", flush=True)
    failed = sum(map(len, tally.failures.values()))
    too_few = tally.counts["rewritten"] < options.min_rewritten * options.count
    if too_few:
        print(f"FAIL under {options.min_rewritten:.0%} of the programs are rewritten")
    return conclude(options.count - failed, failed + too_few)


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("--seed", default=1, type=int, help="(default: 1)")
    parser.add_argument("--start", default=0, type=int, help="the first program (default: 0)")
    parser.add_argument("--count", default=300, type=int, help="(default: 300)")
    parser.add_argument("--print", action="store_true", help="only print the programs")
    parser.add_argument("--save", default="build/fuzz", type=Path, metavar="FOLDER",
                        help="for failing programs (default: build/fuzz)")
    parser.add_argument("--shrink", default=1, type=int, metavar="N",
                        help="programs to shrink for each kind of failure (default: 1)")
    parser.add_argument("--flags", default="", help="more flags for eqs, as in --flags=--assume-stdlib")
    parser.add_argument("--slack", default=128, type=int, metavar="WORDS",
                        help="what a call of a site may allocate beyond its input (default: 128)")
    parser.add_argument("--min-rewritten", default=0.5, type=float, metavar="SHARE",
                        help="fail if a smaller share of the programs is rewritten (default: 0.5)")
    options = parser.parse_args()
    if options.print:
        for index in range(options.start, options.start + options.count):
            print(f"(* Seed {options.seed}, program {index}. *)", generate(options.seed, index).text())
        return 0
    pool = ProcessPoolExecutor(options.jobs)
    try:
        return check(options, pool)
    except Failure as failure:
        print(f"FAIL {failure}")
        return conclude(0, 1)
    finally:
        pool.shutdown(cancel_futures=True)


if __name__ == "__main__":
    sys.exit(main())
