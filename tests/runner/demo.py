"""Deforest an OCaml program; show the change, and the words allocated before and after."""
import difflib
import os
import sys
import tempfile
from pathlib import Path

from . import ml, ocaml
from .common import ENCODING, Failure, argument_parser, read


def show(eqs: str, program: Path, work: Path) -> None:
    print(f"$ {os.path.relpath(eqs)} deforest {program}\n", flush=True)
    text, output = read(program), ml.deforest(eqs, program, False, work)
    change = difflib.unified_diff(text.splitlines(True), output.splitlines(True),
                                  str(program), "deforested", n=12)
    sys.stdout.buffer.write("".join(change).encode(ENCODING))
    old, new = ml.compare(text, output, ocaml.infer_interface(text, work), work)
    print(f"\nCompiled with ocamlopt, both print {old.behaviour.output.strip()}")
    print(f"Words allocated before: {old.words:>12,}")
    print(f"Words allocated after:  {new.words:>12,}  ({1 - new.words / old.words:.0%} fewer)")


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("program", type=Path)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="eqs-demo-") as work:
        try:
            show(options.eqs, options.program, Path(work))
        except Failure as failure:
            print(failure, file=sys.stderr)
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
