"""Judge `eqs translate`, and the other commands on OCaml input. OCaml itself is the referee.

NAME.calls holds expressions of type int, one a line, on the definitions of NAME.ml: the one beside
it, or else the one in examples/paper. Each must have the same value in OCaml, in `eqs eval` on both
engines and after `eqs deforest`, and after a round trip to equations and back. The paper's programs
keep their types too, so the expressions are also tried, as they are, on what comes back.

NAME.eq is a program as tests/runner/eq.py takes it. Its OCaml must compile without a warning, and
give the stated results. A program without static visits must be refused.
"""
import re
import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from .common import (ENCODING, ROOT, Case, Failure, argument_parser, ask, expect, find_files,
                     read, run_cases, write)
from .eq import Run, lacks_visits, runs_of
from .ocaml import WARNINGS

PAPER = ROOT / "examples/paper"


def run_ocaml(text: str, work: Path, warnings: Sequence[str] = ("-w", "-a")) -> list[str]:
    write(work / "main.ml", text)
    done = expect(["ocaml", *warnings, "-warn-error", "+a", work / "main.ml"])
    return done.stdout.splitlines()


def translate(eqs: str, name: str, text: str, work: Path) -> str:
    write(work / name, text)
    translated = expect([eqs, "translate", work / name]).stdout
    if name.endswith(".eq") and re.search(r"\bObj\.", translated):
        raise Failure("the OCaml uses Obj")
    return translated


def printing(expressions: list[str]) -> str:
    return "".join(f'let () = Printf.printf "%d\\n" ({text})\n' for text in expressions)


def compare(way: str, calls: list[str], got: list[str], wanted: list[str]) -> None:
    if len(got) != len(calls):
        raise Failure(f"{way}: {len(got)} values for {len(calls)} calls")
    for text, value, right in zip(calls, got, wanted, strict=True):
        if value != right:
            raise Failure(f"{way}: `{text}` is {value}, not {right}")


def judge_calls(eqs: str, case: Path, work: Path) -> str:
    calls = read(case).splitlines()
    is_paper = not case.with_suffix(".ml").exists()
    program = read(PAPER / f"{case.stem}.ml" if is_paper else case.with_suffix(".ml"))
    wanted = run_ocaml(program.split("\nlet () =")[0] + "\n" + printing(calls), work)
    if not wanted:
        raise Failure("there is no call")
    if is_paper:
        back = translate(eqs, "plain.eq", translate(eqs, "plain.ml", program, work), work)
        compare("round trip", calls, run_ocaml(back + printing(calls), work, WARNINGS), wanted)

    names = [f"call_{number}" for number in range(len(calls))]
    program += "".join(f"let {name} = 0 + ({text})\n" for name, text in zip(names, calls))
    program += f"let calls = [ {'; '.join(names)} ]\n"
    back = translate(eqs, "in.eq", translate(eqs, "in.ml", program, work), work)
    got = run_ocaml(back + printing([f"{name} ()" for name in names]), work, WARNINGS)
    compare("round trip with the calls", calls, got, wanted)

    expect([eqs, "deforest", work / "in.eq", "-o", work / "fused.eq"])
    for file, engine in ("in.ml", "visits"), ("in.ml", "demand"), ("fused.eq", "visits"):
        output = expect([eqs, "eval", work / file, "--engine", engine, "--input", "(calls)",
                         "--attr", "r"]).stdout
        compare(f"{file} by {engine}", calls, re.findall(r"-?\d+", output), wanted)
    return ""


def values_of(run: Run, option: str) -> list[str]:
    return [value.encode().decode(ENCODING)
            for name, value in zip(run.arguments, run.arguments[1:]) if name == option]


def probes_of(case: Path) -> list[tuple[str, str]]:
    """Each line of output, and equations by which `verdict` tells whether it is right."""
    probes = []
    for run in runs_of(case, "eval"):
        if run.length is not None or not values_of(run, "--input"):
            continue
        given = "".join(f"  @.In.{pair}\n" for pair in values_of(run, "--with"))
        for line in run.output:
            name, value = line.split(" = ", 1)
            # `nan` differs from itself.
            test = f"(<> @.In.{name} @.In.{name})" if "nan" in value else f"(= @.In.{name} {value})"
            probes.append((line, f"  @.verdict = {test}\n"
                                 f"  @.In = {values_of(run, '--input')[0]}\n{given}"))
    return probes


def try_probes(eqs: str, case: Path, probes: list[tuple[str, str]], work: Path) -> int:
    """How many could be tried: inputs may give one constructor several arities, programs not."""
    program = read(case) + "\nexport verdict\n" + "".join(
        f"probe{number} ->\n{equations}" for number, (_, equations) in enumerate(probes))
    write(work / "in.eq", program)
    if ask([eqs, "visits", work / "in.eq"]).returncode:
        halves = probes[:len(probes) // 2], probes[len(probes) // 2:]
        return sum(try_probes(eqs, case, half, work) for half in halves) if len(probes) > 1 else 0
    verdicts = printing([f"Bool.to_int (verdict Probe{number})" for number in range(len(probes))])
    got = run_ocaml(translate(eqs, "in.eq", program, work) + verdicts, work, WARNINGS)
    compare("in OCaml", [line for line, _ in probes], got, ["1"] * len(probes))
    return len(probes)


def judge_equations(eqs: str, case: Path, work: Path) -> str:
    if lacks_visits(eqs, case):
        expect([eqs, "translate", case], 1)
        return "refused, as it has no static visits"
    run_ocaml(translate(eqs, "plain.eq", read(case), work), work, WARNINGS)
    probes = probes_of(case)
    if not probes:
        return "only compiled, as it states no result of an input term"
    tried = try_probes(eqs, case, probes, work)
    if not tried:
        raise Failure("no input can be written in the program")
    return f"tried {tried} of {len(probes)} results" if tried < len(probes) else ""


def main() -> int:
    options = argument_parser(__doc__, takes_places=True).parse_args()
    judges = {".calls": judge_calls, ".eq": judge_equations}
    return run_cases([Case(str(file), partial(judges[file.suffix], options.eqs, file))
                      for file in find_files(options.places, *judges)], options.jobs)


if __name__ == "__main__":
    sys.exit(main())
