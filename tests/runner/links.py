"""Each link in the manual leads to a file, and to a heading that it has. The README lists each page."""
import re
import sys
from functools import partial
from pathlib import Path

from .common import Case, Failure, argument_parser, find_files, read, run_cases


def prose(page: Path) -> str:
    return re.sub(r"^```.*?^```$", "", read(page), flags=re.MULTILINE | re.DOTALL)


def links(page: Path) -> list[str]:
    return re.findall(r"\]\(([^):\s]+)\)", re.sub(r"`[^`\n]*`", "", prose(page)))


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)$", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def judge(page: Path, _work: Path) -> str:
    for link in links(page):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            raise Failure(f"{link} leads nowhere")
    if page.parent == Path("docs") and str(page) not in links(Path("README.md")):
        raise Failure("the README does not list it")
    return ""


def main() -> int:
    options = argument_parser(__doc__, takes_places=True).parse_args()
    return run_cases([Case(f"{page} (links)", partial(judge, page))
                      for page in find_files(options.places, ".md")], options.jobs)


if __name__ == "__main__":
    sys.exit(main())
