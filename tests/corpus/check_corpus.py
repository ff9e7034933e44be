"""Check eqs on every .ml and .mli file of the package ocaml-source, with OCaml as the referee.

  syntax    A file that ocamlc parses, we parse; with parentheses around each of our nodes, ocamlc
            reads the same tree. On any other file we do not crash.
  names     Where we say what a value, constructor or field denotes, OCaml's type checker agrees.
            Items that it refuses, for want of other modules or on purpose, are left out.
  deforest  `eqs deforest` exits 0 on each .ml file that ocamlc parses, and its output parses.
"""
import argparse
import re
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))
from tests.runner.common import Failure, call, conclude, expect, read, tail, write
from tests.runner.world import unpack

PARSE = ["ocamlc", "-stop-after", "parsing", "-w", "-a", "-dparsetree", "-dno-locations", "-c"]
REFEREE_VERSION = "4.13"
SUBJECT = "subject.ml"
AGREED = "names with the same declaration"
UNPLACED = "names for whose declaration OCaml has no position"
Counts = Counter[str]


@dataclass(frozen=True)
class Tools:
    eqs: Path
    parenthesize: Path
    list_uses: Path
    typed_uses: Path
    modules: Path  # The compiler's own modules, as .mli and .cmi files.


@dataclass(frozen=True)
class Ours:
    """A line of list_uses."""
    kind: str
    file: str
    offset: int


@dataclass(frozen=True)
class Theirs:
    """A line of typed_uses."""
    kind: str
    file: str
    start: int
    end: int


def parse_tree(text: str, suffix: str, work: Path) -> list[str] | None:
    """ocamlc's tree without its positions, or None if it refuses the text."""
    path = (work / SUBJECT).with_suffix(suffix)
    write(path, text)
    done = call([*PARSE, path.name], cwd=work)
    return None if done.returncode else done.stderr.splitlines()


def check_syntax(tools: Tools, file: Path, tree: list[str], work: Path) -> Counts:
    marked = expect([tools.parenthesize, file]).stdout
    marked_tree = parse_tree(marked, file.suffix, work)
    if marked_tree is None:
        raise Failure("ocamlc refuses it with our parentheses")
    for number, (line, marked_line) in enumerate(zip_longest(tree, marked_tree, fillvalue="")):
        if line != marked_line:
            raise Failure(f"our parentheses change line {number + 1} of ocamlc's tree from "
                          f"`{tail(line)}` to `{tail(marked_line)}`")
    return Counter({f"{file.suffix} files with the same tree": 1})


def check_refused(tools: Tools, file: Path) -> Counts:
    done = call([tools.parenthesize, file])
    if done.returncode not in (0, 1):
        raise Failure(f"the parser exits {done.returncode}")
    return Counter({"files that both refuse" if done.returncode else "files that only we parse": 1})


def declaration_text(tools: Tools, theirs: Theirs, work: Path) -> str:
    for folder in (work, tools.modules, tools.modules.parent):
        if (folder / theirs.file).is_file():
            return read(folder / theirs.file)[theirs.start:theirs.end]
    return ""


def judge_use(space: str, ours: Ours, theirs: Theirs, declaration: Callable[[], str]) -> str | None:
    """How the two answers relate, or None if they contradict each other."""
    if ours.kind == "unknown":
        return "names that we leave unknown"
    is_value = space == "value"
    if ours.kind == "instance":
        agree = theirs.kind == "instance" or theirs.start < 0
    elif ours.kind == "copy":
        agree = theirs.kind == "dotted"
    elif ours.kind == "library" and is_value:
        module = re.match(r"(?!LargeFile)([A-Z]\w*)\.", ours.file)
        agree = Path(theirs.file).stem.lower() == (module[1].lower() if module else "stdlib")
    elif ours.kind == "library":
        agree = theirs.file != SUBJECT
    elif theirs.start < 0 and (is_value or ours.file[0].isupper()):
        return UNPLACED
    else:
        same_file = not is_value or Path(ours.file).name == theirs.file
        agree = same_file and theirs.start <= ours.offset < theirs.end
    if agree:
        return AGREED
    if ours.kind == "rival":
        return "names that we flag as depending on types, and that do"
    # `S with ...` gives its own position to every member of S.
    if re.search(r"\swith\s+(type|module)\s", declaration()):
        return UNPLACED
    # Only the file's own signatures can declare a library value again.
    is_inner = ours.kind in ("member", "opaque") or (ours.kind, theirs.file) == ("library", SUBJECT)
    if is_value and is_inner and re.match(r"(val|external)\b", declaration()):
        return "names that we follow through a signature"
    return None


def check_names(tools: Tools, file: Path, work: Path) -> Counts:
    # A line directive would change the file names in OCaml's positions.
    write(work / "whole.ml", re.sub(r'(?m)^#[ \t]*\d+[ \t]*"[^"\n]*"$',
                                    lambda directive: " " * len(directive[0]), read(file)))
    typed = expect([tools.typed_uses, "whole.ml", SUBJECT, tools.modules], cwd=work).stdout
    listed = expect([tools.list_uses, SUBJECT, tools.modules], cwd=work).stdout
    answers: dict[tuple[str, int], list[Theirs]] = {}
    for space, end, kind, name, start, stop in map(str.split, typed.splitlines()):
        answers.setdefault((space, int(end)), []).append(Theirs(kind, name, int(start), int(stop)))
    counts: Counts = Counter()
    for space, end, kind, name, offset in map(str.split, listed.splitlines()):
        ours = Ours(kind, name, int(offset))
        # Several names can end at one place, such as `i` and the `Array.get` of `a.(i)`.
        candidates = answers.get((space, int(end)), [])
        verdicts = [judge_use(space, ours, theirs, lambda: declaration_text(tools, theirs, work))
                    for theirs in candidates]
        if candidates and not any(verdicts):
            before = read(work / SUBJECT)[:int(end)]
            raise Failure(f"the {space} that ends line {before.count(chr(10)) + 1} at "
                          f"`{tail(before, 30)}` is {ours} to us and {candidates[0]} to OCaml")
        counts.update([AGREED] if AGREED in verdicts else [*filter(None, verdicts)][:1])
    return counts


def check_deforest(tools: Tools, file: Path, work: Path) -> Counts:
    expect([tools.eqs, "deforest", file, "-o", work / "out.ml"])
    output = read(work / "out.ml")
    if output == read(file):
        return Counter({".ml files that deforest leaves unchanged": 1})
    if parse_tree(output, ".ml", work) is None:
        raise Failure("ocamlc refuses the deforested file")
    return Counter({".ml files that deforest rewrites": 1})


def check_file(tools: Tools, checks: list[str], file: Path) -> Counts | Failure:
    with tempfile.TemporaryDirectory(prefix="eqs-corpus-") as folder:
        work = Path(folder)
        try:
            tree = parse_tree(read(file), file.suffix, work)
            if tree is None:
                return check_refused(tools, file)
            counts = check_syntax(tools, file, tree, work) if "syntax" in checks else Counter()
            if "names" in checks and file.suffix == ".ml":
                counts += check_names(tools, file, work)
            if "deforest" in checks and file.suffix == ".ml":
                counts += check_deforest(tools, file, work)
            return counts
        except Failure as failure:
            return failure


def prepare(build: Path, checks: list[str]) -> Tools:
    work = build / "corpus"
    work.mkdir(parents=True, exist_ok=True)
    modules = Path(expect(["ocamlc", "-where"]).stdout.strip()) / "compiler-libs"
    if "names" in checks and not expect(["ocamlc", "-version"]).stdout.startswith(REFEREE_VERSION):
        print(f"Skipping the check of names, which needs OCaml {REFEREE_VERSION}.")
        checks.remove("names")
    if "names" in checks:
        write(work / "typed_uses.ml", read(Path(__file__).with_name("typed_uses.ml")))
        expect(["ocamlopt", "-I", modules, "ocamlcommon.cmxa", "typed_uses.ml", "-o", "typed_uses"],
               cwd=work)
    own = build / "tests" / "corpus"
    return Tools(build / "eqs", own / "parenthesize", own / "list_uses", work / "typed_uses",
                 modules)


def main() -> int:
    every_check = ["syntax", "names", "deforest"]
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="*", type=Path, help="check these instead of the package")
    parser.add_argument("--build", default=Path("build"), type=Path, help="make's BUILD folder")
    parser.add_argument("--check", action="append", choices=every_check, help="default: all")
    parser.add_argument("--jobs", default=2, type=int, help="processes at a time (default: 2)")
    options = parser.parse_args()
    build = options.build.resolve()
    checks = options.check or every_check
    files = [file.resolve() for file in options.files]
    try:
        tools = prepare(build, checks)
        if not files:
            unpack(build / "corpus" / "source")
            files = sorted(file for file in (build / "corpus" / "source").rglob("*")
                           if file.suffix in (".ml", ".mli") and file.is_file())
    except Failure as failure:
        sys.exit(f"check_corpus: {failure}")

    totals: Counts = Counter()
    failed = 0
    with ThreadPoolExecutor(options.jobs) as pool:
        for file, result in zip(files, pool.map(lambda file: check_file(tools, checks, file), files)):
            if isinstance(result, Failure):
                failed += 1
                print(f"FAIL {file}: {result}", flush=True)
            else:
                totals += result
    for what, count in sorted(totals.items()):
        print(f"{count:8,} {what}")
    return conclude(len(files) - failed, failed)


if __name__ == "__main__":
    sys.exit(main())
