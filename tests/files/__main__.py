"""Test what docs/files.md promises: input as it is saved, texts in output, and failing writes."""
import sys
from functools import partial

from ..runner.common import Case, argument_parser, run_cases
from . import quoting, saved, writing


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("words", nargs="*", help="run only the cases whose names hold one of these")
    options = parser.parse_args()
    cases = [Case(f"{module.__name__.rpartition('.')[2]}.{name}", partial(judge, options.eqs))
             for module in (saved, quoting, writing)
             for name, judge in vars(module).items() if name.startswith("test_")]
    return run_cases([case for case in cases
                      if any(word in case.name for word in options.words or [""])], options.jobs)


if __name__ == "__main__":
    sys.exit(main())
