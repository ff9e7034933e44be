"""Deforest the OCaml compiler and its libraries, build them, and run OCaml's own test suite.

The same is done once without eqs, and kept in the work folder. A test fails here when it passes in
that untouched build and not in the deforested one. The work folder also gets the logs, every
site's explanation (explain.log) and all changes (changes.diff).
"""
import argparse
import difflib
import json
import re
import shlex
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from .common import Command, Failure, argument_parser, call, conclude, expect, read, tail, write
from .explain import Sites

COMPILER = ["utils", "parsing", "typing", "file_formats", "lambda", "bytecomp", "middle_end",
            "middle_end/closure", "middle_end/flambda", "middle_end/flambda/base_types", "asmcomp",
            "driver", "toplevel"]
# ocamltest is the referee, so it stays as it is.
DEFORESTED = ["stdlib", "otherlibs", "lex", "tools", "debugger", "ocamldoc", *COMPILER]
# The package's own make must not inherit our variables or job server.
PLAIN_MAKE = ["env", "-u", "MAKEFLAGS", "-u", "MAKELEVEL", "-u", "MFLAGS", "-u", "CFLAGS",
              "-u", "BUILD"]
RESULT = re.compile(r"^ \.\.\. testing ('[^']*'(?: with [\d.]+ \(.*?\))?) *=> (\w+)", re.MULTILINE)

# For each folder of the suite, the tests that pass and those that fail.
Results = dict[str, dict[str, bool]]


def say(message: str) -> None:
    print(message, flush=True)


def unpack(tree: Path) -> None:
    """Debian's archive holds one folder, with the upstream archive in it."""
    archives = sorted(Path("/usr/src").glob("ocaml-source-*.tar*"))
    if not archives:
        raise Failure("the package ocaml-source is not installed")
    shutil.rmtree(tree, ignore_errors=True)
    tree.mkdir(parents=True)
    expect(["tar", "-xf", archives[-1], "--strip-components=1"], cwd=tree)
    for upstream in tree.glob("*.orig.tar.*"):
        expect(["tar", "-xf", upstream, "--strip-components=1"], cwd=tree)


def step(command: Command, tree: Path, log: Path) -> None:
    with log.open("ab") as file:
        status = subprocess.call([*PLAIN_MAKE, *command], cwd=tree, stdin=subprocess.DEVNULL,
                                 stdout=file, stderr=subprocess.STDOUT)
    if status:
        errors = re.findall(r'^File "[^\n]*\n(?:(?!File ").*\n){0,20}?Error.*', read(log), re.M)
        raise Failure("\n".join([*errors[:10], f"`{shlex.join(map(str, command))}` fails: see {log}"]))


def build(tree: Path, jobs: int) -> None:
    log = tree.with_suffix(".build.log")
    say(f"Building {tree}; the log is {log}")
    log.unlink(missing_ok=True)
    step(["./configure", "--enable-ocamltest", "--disable-stdlib-manpages"], tree, log)
    step(["make", "--keep-going", f"-j{jobs}"], tree, log)
    step(["make", "-C", "testsuite", "lib", "tools"], tree, log)


def test_folder(tree: Path, folder: str) -> dict[str, bool]:
    done = call([*PLAIN_MAKE, "make", "exec-ocamltest", f"DIR={folder}"], tree / "testsuite",
                timeout=None)
    write(tree.with_suffix(".tests") / (folder.replace("/", "_") + ".log"),
          done.stdout + done.stderr)
    return {name: verdict == "passed" for name, verdict in RESULT.findall(done.stdout)
            if verdict in ("passed", "failed", "unexpected")}


def test(tree: Path, jobs: int) -> Results:
    say(f"Running the test suite; the logs are in {tree.with_suffix('.tests')}")
    folders = expect([tree / "ocamltest/ocamltest", "-find-test-dirs", "tests"],
                     cwd=tree / "testsuite").stdout.split()
    with ThreadPoolExecutor(jobs) as pool:
        return dict(zip(folders, pool.map(partial(test_folder, tree), folders)))


def baseline(work: Path, jobs: int) -> Results:
    cache = work / "untouched.json"
    if not cache.exists():
        unpack(work / "untouched")
        build(work / "untouched", jobs)
        write(cache, json.dumps(test(work / "untouched", jobs), indent=1))
    results: Results = json.loads(read(cache))
    verdicts = [passed for tests in results.values() for passed in tests.values()]
    say(f"Untouched, {sum(verdicts)} of {len(verdicts)} tests pass")
    return results


def include_flags(file: Path) -> list[str]:
    """Where eqs finds the modules that a file of the tree uses."""
    folders = [] if file.parts[0] == "stdlib" else [*COMPILER, "otherlibs/unix", "otherlibs/str"]
    return [word for folder in folders for word in ("-I", folder)]


def deforest_file(options: argparse.Namespace, file: Path) -> tuple[str, str]:
    """The explanation and the fault, if any. Input comes from the untouched tree, which has the
    generated modules too."""
    # Tests compare backtraces through the library, which is compiled from within its own folder.
    is_library = file.parts[0] == "stdlib"
    folder = file.parent if is_library else Path()
    command = [options.eqs, "deforest", "--explain", *shlex.split(options.flags),
               *(["--line-directives"] if is_library else []), *include_flags(file),
               file.relative_to(folder), "-o", options.work / "deforested" / file]
    try:
        done = call(command, options.work / "untouched" / folder)
    except Failure as failure:
        return "", str(failure)
    return done.stderr, f"eqs exits {done.returncode}: {tail(done.stderr)}" if done.returncode else ""


def deforest(options: argparse.Namespace) -> tuple[int, int]:
    """Fill the deforested tree. Returns the numbers of files that eqs took and failed on."""
    old, new = options.work / "untouched", options.work / "deforested"
    unpack(new)
    files = sorted({file.relative_to(new) for folder in DEFORESTED
                    for file in (new / folder).rglob("*.ml")})
    say(f"Deforesting {len(files)} files")
    with ThreadPoolExecutor(options.jobs) as pool:
        outcomes = list(pool.map(partial(deforest_file, options), files))
    faults = [f"FAIL {file}: {fault}" for file, (_, fault) in zip(files, outcomes) if fault]
    changes = ["".join(difflib.unified_diff(
        read(old / file).splitlines(True), read(new / file).splitlines(True),
        f"untouched/{file}", f"deforested/{file}")) for file in files]
    explanations = "".join(explanation for explanation, _ in outcomes)
    write(options.work / "changes.diff", "".join(changes))
    write(options.work / "explain.log", explanations)
    sites = Sites()
    sites.add(explanations)
    rewritten = sum("note: fused" in explanation for explanation, _ in outcomes)
    say("\n".join([*faults, f"{rewritten} files rewritten", sites.report()]))
    return len(files) - len(faults), len(faults)


def compare(tree: Path, before: Results, after: Results) -> tuple[int, int]:
    """Count the tests that still pass and those that no longer do. Some tests of threads and
    signals depend on timing, so a folder with a new failure is run a second time."""
    passed = failed = 0
    for folder, tests in before.items():
        wanted = [name for name, passes in tests.items() if passes]
        lost = [name for name in wanted if not after.get(folder, {}).get(name)]
        again = test_folder(tree, folder) if lost else {}
        for name in lost:
            say(f"flaky {folder}: {name}" if again.get(name) else f"FAIL {folder}: {name}")
        count = sum(not again.get(name) for name in lost)
        passed, failed = passed + len(wanted) - count, failed + count
    return passed, failed


def check(options: argparse.Namespace) -> int:
    before = baseline(options.work, options.jobs)
    if options.stop_after == "baseline":
        return 0
    taken, faults = deforest(options)
    if options.stop_after == "deforest":
        return conclude(taken, faults)
    tree = options.work / "deforested"
    build(tree, options.jobs)
    if options.stop_after == "build":
        return conclude(taken, faults)
    passed, failed = compare(tree, before, test(tree, options.jobs))
    return conclude(passed, failed + faults)


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("--work", default="build/world", type=lambda path: Path(path).resolve())
    parser.add_argument("--flags", default="", help="more flags for eqs, as in --flags=--assume-stdlib")
    parser.add_argument("--stop-after", choices=["baseline", "deforest", "build"])
    try:
        return check(parser.parse_args())
    except Failure as failure:
        say(f"FAIL {failure}")
        return conclude(0, 1)


if __name__ == "__main__":
    sys.exit(main())
