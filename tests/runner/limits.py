"""Long, wide and deep input: what is within docs/limits.md works, and the rest is refused.

Each run has a cap on its address space and on its processor time. The caps are generous: they turn
a runaway into a failure, and measure nothing. A build with the address sanitizer reserves terabytes
of address space, so it cannot start under such a cap. It is told by the name `__asan_init` in the
binary; it runs without that cap, and the cases that need memory to run out are left out.
"""
import sys
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from .common import Case, Failure, argument_parser, call, run_cases, tail, write

ITEMS, LINES, NESTING = 100_000, 200_000, 250_000
MEGABYTES, SECONDS = 4000, 100


@dataclass(frozen=True)
class Trial:
    file: str
    text: str | None  # None for a file that exists.
    command: str  # The file follows its first word. `~` is a blank within a word.
    expected: str  # Part of the output, or of the messages.
    status: int = 0
    megabytes: int = MEGABYTES
    stdin: str = ""


def each(template: str, count: int) -> str:
    """Copies of a text, with their number for `$` and the next number for `$+`."""
    return "".join(template.replace("$+", str(i + 1)).replace("$", str(i)) for i in range(count))


def total(argument: str) -> str:
    return f"List.fold_left ( + ) 0 (List.map (fun x -> x + 1) {argument})"


def ocaml_trials() -> list[Trial]:
    literal = f"let f y = {total('[' + each('$; ', ITEMS) + ']')}\n"
    site = f"let g l = {total('l')}\n"
    fused = "let rec fold_left_map"
    wide = 20_000
    return [
        Trial("literal.ml", literal, "deforest", fused),
        Trial("literal.ml", literal, "eval --input (f~0) --attr r", "r = 5000050000"),
        Trial("lines.ml", each("let f$ x = x + $\n", LINES) + site, "deforest", fused),
        Trial("sequence.ml", site + "let () =\n" + "f ();\n" * LINES + "()", "deforest", fused),
        Trial("pipeline.ml", "let f l = l" + " |> List.map succ" * wide, "deforest --explain",
              "nest more than 200 deep"),
        Trial("cells.ml", f"let f y = {total('(' + each('$ :: ', wide) + '[])')}\n" + site,
              "deforest", fused),
        Trial("fields.ml", "type t = {" + each("f$ : int;", wide) + "}\nlet mk x = {"
              + each("f$ = x;", wide) + "}\nlet h x = match mk x with {f1; _} -> f1\n" + site,
              "deforest", fused),
        Trial("deep.ml", "let x = 1" + "\n+ 1" * NESTING, "deforest",
              "deep.ml:3:1: error: this is nested too deeply", 1),
        Trial("/dev/zero", None, "deforest --language ml",
              "error: cannot read /dev/zero: it is larger than the limit of 512 MB", 1),
    ]


def equation_trials() -> list[Trial]:
    program = ("export r\ncons -> @.n = (+ 1 @.2.n)\nnil -> @.n = 0\n"
               "a -> @.r = @.L.n  @.L = " + each("(cons $\n", ITEMS) + "(nil)" + ")" * ITEMS)
    edits = (f"load {'(cons 1 ' * ITEMS}(nil){')' * ITEMS}\neval n\n"
             f"replace @{'.2' * (ITEMS - 1)}.1 2\nstep 10\nreplace @.1 2\nrun\neval n\n")
    return [
        *(Trial("list.eq", program, command, expected) for command, expected in [
            ("eval --input (a) --attr r", f"r = {ITEMS}"),
            ("eval --input (a) --attr r --engine demand", f"r = {ITEMS}"),
            ("check", "class: ordered"),
            ("deforest", "@.r ="),
            ("compile", "int main"),
            ("translate", str(ITEMS - 1)),
        ]),
        Trial("list.eq", program, "session", f"r = {ITEMS}", stdin="load (a)\neval r\n"),
        Trial("sum.eq", "cons -> @.n = (+ @.1 @.2.n)\nnil -> @.n = 0", "session",
              f"n = {ITEMS}\nn = {ITEMS + 2}", stdin=edits),
        Trial("typed.eq", "attribute r: bool\na -> @.r = " + "(and @.1\n" * ITEMS + "(true)"
              + ")" * ITEMS, "check", "class: ordered"),
        Trial("deep.eq", "a -> @.r =\n" + "(s\n" * (NESTING + 1), "check",
              f"deep.eq:{NESTING + 2}:1: error: terms may nest at most {NESTING} deep", 1),
        Trial("steps.eq", "a -> @.r = @" + ".1" * 10_001, "check",
              "steps.eq:1:12: error: a variable may have at most 10000 steps", 1),
        Trial("deep.json", "[" * 4 * NESTING, "check", "deep.json:1:", 1),
        Trial("heap.eq", program, "translate", "error: out of memory", 1, megabytes=100),
        Trial("stack.ml", "let x = 1" + " + 1" * LINES, "deforest", "error: out of memory", 1,
              megabytes=100),
    ]


def testing_trials() -> list[Trial]:
    """A quarter of the usual length shows any cost by its square, and saves time."""
    length = ITEMS // 4
    counting = "export n\ncons -> @.n = (+ 1 @.2.n)\nnil -> @.n = 0\n"
    items = each("(cons $\n", length) + "(nil)" + ")" * length
    gen = "gen --budget 1000000"
    return [
        Trial("built.eq", "a -> @.r = " + "(s\n" * length + "@.1" + ")" * length, "verify built.eq "
              "--budget 1000000", "The programs agree"),
        Trial("compared.eq", f"a -> @.r = (= @.1 {items})", gen, "--input '(a "),
        Trial("branches.eq", "a -> @.r =" + each("(if (= @.1 $) $\n", length) + "0" + ")" * length,
              gen, "--input '(a 1)'"),
        Trial("constructors.eq", "z -> @.r = 0\n" + each("c$ -> @.r = (+ $ @.1.r)\n", length),
              gen, "--input '(c0 (z))'"),
        Trial("mixed.eq", counting + "input l\ntype l = (cons int l) | (cons string l) | (nil)\n",
              f"cover - --max-steps {2 * ITEMS}", "coverage: 1 input for",
              stdin=each("(cons $ ", ITEMS) + "(nil)" + ")" * ITEMS),
        Trial("either.eq", counting + "input l\n" + "".join(
            f"type {name} = (cons int l) | (cons int m) | (nil)\n" for name in "lm"), "cover -",
            "it is not of the declared type", stdin="(cons 0 " * 100 + "1" + ")" * 100),
    ]


def judge(eqs: str, is_sanitized: bool, trial: Trial, work: Path) -> str:
    if trial.text is not None:
        write(work / trial.file, trial.text)
    # Soft and hard limits are equal, since the collector takes the signal of a soft one for itself.
    caps = f"ulimit -t {SECONDS}" + ("" if is_sanitized else f"; ulimit -v {trial.megabytes << 10}")
    command, *words = [word.replace("~", " ") for word in trial.command.split()]
    done = call(["sh", "-c", caps + '; exec "$@"', "sh", eqs, command, trial.file, *words], work,
                stdin=trial.stdin, timeout=10 * SECONDS)
    if done.returncode != trial.status:
        raise Failure(f"exits {done.returncode}, not {trial.status}: {tail(done.stderr)}")
    if trial.expected not in done.stdout + done.stderr:
        raise Failure(f"does not print {trial.expected!r}: {done.stderr[:200]}")
    return ""


def main() -> int:
    options = argument_parser(__doc__).parse_args()
    is_sanitized = b"__asan_init" in Path(options.eqs).read_bytes()
    return run_cases([Case(f"{trial.command} {trial.file}",
                           partial(judge, options.eqs, is_sanitized, trial))
                      for trial in ocaml_trials() + equation_trials() + testing_trials()
                      if trial.megabytes == MEGABYTES or not is_sanitized], options.jobs)


if __name__ == "__main__":
    sys.exit(main())
