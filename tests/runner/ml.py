"""Judge `eqs deforest` on OCaml programs, with ocamlopt as the referee.

For every NAME.ml, the output must
  - compile against the interface of the input, with no new kind of warning;
  - print the same, exit the same and raise the same, on a stack of 8 MB;
  - allocate no more (1% and 500 words of slack);
  - save 95% of the words that NAME.hand.ml saves, its twin with the fusion written out, if any.
Comments in NAME.ml:
  (* eqs-flags: FLAGS *)        more flags for eqs
  (* eqs-expect: rewritten *)   the output must differ from the input
  (* eqs-expect: unchanged *)   the output must be the input, byte for byte
  (* eqs-interface: none *)     compile without an .mli; with `empty`, against an empty one
"""
import argparse
import re
import shlex
import sys
from functools import partial
from pathlib import Path

from . import ocaml
from .common import Case, Failure, argument_parser, expect, find_files, read, run_cases, write


def comment(key: str, text: str) -> str:
    found = re.search(rf"\(\* eqs-{key}: (.*?) \*\)", text)
    return found[1] if found else ""


def deforest(eqs: str, case: Path, exports_nothing: bool, work: Path) -> str:
    text = read(case)
    if exports_nothing:
        case = work / case.name
        write(case, text)
        write(case.with_suffix(".mli"), "")
    expect([eqs, "deforest", case, "-o", work / "output.ml", *ocaml.version_flags(),
            *shlex.split(comment("flags", text))])
    output = read(work / "output.ml")
    wanted, found = comment("expect", text), "unchanged" if output == text else "rewritten"
    if wanted not in ("", found):
        raise Failure(f"the program is {found}, not {wanted}")
    return output


def compare(text: str, output: str, interface: str | None,
            work: Path) -> tuple[ocaml.Run, ocaml.Run]:
    """Hold the output to the promise. Returns the runs of the input and of the output."""
    old_warnings = ocaml.build(text, interface, work / "input", "the input")
    old = ocaml.run(work / "input")
    if output == text:
        return old, old
    new_warnings = ocaml.build(output, interface, work / "output", "the output") - old_warnings
    if new_warnings:
        raise Failure(f"the output has new warnings: {sorted(new_warnings)}")
    if not ocaml.is_strict(work / "output") and ocaml.is_strict(work / "input"):
        raise Failure("the output does not compile with -strict-sequence -strict-formats")
    new = ocaml.run(work / "output")
    if new.behaviour != old.behaviour:
        raise Failure(ocaml.first_difference(str(old.behaviour), str(new.behaviour)))
    if ocaml.allocates_more(old.words, new.words):
        raise Failure(f"allocates more: words {old.words} -> {new.words}")
    return old, new


def judge(options: argparse.Namespace, case: Path, work: Path) -> str:
    text, twin = read(case), case.with_suffix(".hand.ml")
    wanted = "empty" if options.empty_interface else comment("interface", text)
    interface = None if wanted == "none" else "" if wanted else ocaml.infer_interface(text, work)
    if options.self_check:
        output = read(twin) if twin.exists() else text
    else:
        output = deforest(options.eqs, case, wanted == "empty", work)
    old, new = compare(text, output, interface, work)
    figures = f"words {old.words} -> {new.words}"
    if not twin.exists():
        return figures
    ocaml.build(read(twin), interface, work / "twin", "the twin")
    best = ocaml.run(work / "twin")
    figures += f" (twin {best.words})"
    if best.behaviour != old.behaviour:
        raise Failure("a bad case, the twin behaves differently")
    if best.words >= old.words:
        raise Failure(f"a bad case, the twin saves nothing: {figures}")
    if old.words - new.words < 0.95 * (old.words - best.words):
        raise Failure(f"not fused: {figures}")
    return figures


def main() -> int:
    parser = argument_parser(__doc__, takes_places=True)
    parser.add_argument("--self-check", action="store_true",
                        help="judge the cases, not eqs: the twin or the input stands for the output")
    parser.add_argument("--empty-interface", action="store_true",
                        help="export nothing, so that definitions left without a use warn")
    options = parser.parse_args()
    return run_cases([Case(str(file), partial(judge, options, file))
                      for file in find_files(options.places, ".ml")
                      if not file.name.endswith(".hand.ml")], options.jobs)


if __name__ == "__main__":
    sys.exit(main())
