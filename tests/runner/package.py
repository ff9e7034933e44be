"""Install eqs as users get it, remove the source, and use what is left.

The archive of `make dist` is built with gcc and staged under DESTDIR. A git clone, where there is a
repository, is built with clang and installed straight into a prefix whose name has a space.
"""
import shlex
import shutil
import sys
from functools import partial
from pathlib import Path

from .common import ROOT, Case, argument_parser, expect, read, run_cases, same, write

PROGRAM = """let total l = l |> List.map (fun x -> x * 3) |> List.fold_left ( + ) 0
let () = print_int (total [ 1; 2; 4 ])
"""
COMPLETIONS = {"eqs def": "deforest", "eqs eval --tra": "--trace", "eqs check --format d": "dot",
               "eqs eval --engine ": "visits demand", "eqs eval main": ""}
BUILD_SECONDS = 900


def make(folder: Path, *arguments: str) -> None:
    expect(["make", "-s", *arguments], cwd=folder, env={"MAKEFLAGS": ""}, timeout=BUILD_SECONDS)


def use_program(eqs: Path, work: Path) -> None:
    write(work / "in.ml", PROGRAM)
    expect([eqs, "deforest", "in.ml", "-o", "out.ml"], cwd=work)
    same("List.map in the output", "List.map" in read(work / "out.ml"), False)
    same("the output's result", expect(["ocaml", "out.ml"], cwd=work).stdout, "21")
    expect([eqs, "compile", ROOT / "examples/paper/factorial.eq", "-o", "out.c"], cwd=work)
    expect(["cc", "out.c", "-lgc", "-o", "out"], cwd=work)
    result = expect([work / "out", "--input", "(factorial 5)", "--attr", "r"]).stdout
    same("the evaluator's result", result, "r = 120\n")


def use_library(prefix: Path, work: Path) -> None:
    search = {"PKG_CONFIG_PATH": str(prefix / "lib/pkgconfig")}
    flags = shlex.split(expect(["pkg-config", "--cflags", "--libs", "eqs"], env=search).stdout)
    expect(["cc", ROOT / "examples/library/fuse.c", *flags, "-o", work / "fuse"])
    same("the client's output", expect([work / "fuse"]).stdout,
         read(ROOT / "examples/library/fuse.expected"))
    version = expect(["pkg-config", "--modversion", "eqs"], env=search).stdout
    same("the version", expect([prefix / "bin/eqs", "--version"]).stdout, f"eqs {version}")


def use_help(prefix: Path) -> None:
    page = expect(["groff", "-man", "-ww", "-Tascii", "-P-cbou", prefix / "share/man/man1/eqs.1"])
    same("warnings of groff", page.stderr, "")
    for text in ("eqs verify A B", "--assume-stdlib", "eqs flatten repmin.eq"):
        same(f"`{text}` in the man page", text in " ".join(page.stdout.split()), True)
    script = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); '
              '_eqs "$1" "${@: -1}" "${@: -2:1}"; echo -n "${COMPREPLY[*]}"')
    for line, wanted in COMPLETIONS.items():
        found = expect(["bash", "-c", script, prefix / "share/bash-completion/completions/eqs",
                        prefix / "bin/eqs", *line.split(" ")[1:]]).stdout
        same(f"the completion of `{line}`", found, wanted)


def use(prefix: Path, work: Path) -> None:
    use_program(prefix / "bin/eqs", work)
    use_library(prefix, work)
    use_help(prefix)


def from_archive(flags: list[str], work: Path) -> str:
    make(ROOT, "dist", f"BUILD={work}")
    archive, = work.glob("eqs-*.tar.gz")
    expect(["tar", "xzf", archive], cwd=work)
    source, prefix, stage = work / archive.name.removesuffix(".tar.gz"), work / "usr", work / "a stage"
    settings = [*flags, "CC=gcc", f"PREFIX={prefix}", f"DESTDIR={stage}"]
    make(source, "install", *settings)
    shutil.copytree(stage / prefix.relative_to("/"), prefix)
    make(source, "uninstall", *settings)
    same("what uninstall leaves", [path for path in stage.rglob("*") if not path.is_dir()], [])
    shutil.rmtree(source)
    use(prefix, work)
    return ""


def from_clone(flags: list[str], work: Path) -> str:
    source, prefix = work / "clone", work / "my tools"
    expect(["git", "-c", "safe.directory=*", "clone", "-q", ROOT, source])
    make(source, "install", *flags, "CC=clang", f"PREFIX={prefix}")
    same("what the build changes", expect(["git", "status", "--short"], cwd=source).stdout, "")
    shutil.rmtree(source)
    use(prefix, work)
    return ""


def main() -> int:
    options = argument_parser(__doc__).parse_args()
    flags = ["CFLAGS=-O0", "WARNINGS=-Wall -Wextra -Werror"]  # Unoptimized, to build quickly.
    cases = [Case("from the archive, with gcc", partial(from_archive, flags))]
    if (ROOT / ".git").exists():
        cases.append(Case("from a clone, with clang", partial(from_clone, flags)))
    return run_cases(cases, options.jobs)


if __name__ == "__main__":
    sys.exit(main())
