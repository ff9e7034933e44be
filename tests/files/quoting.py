"""Strings, names and file names stay text in OCaml, C, JSON, DOT and diffs, as their readers say."""
import json
import os
import re
from pathlib import Path
from xml.etree import ElementTree

from ..runner.common import call, same
from .support import build_evaluator, output, put, run_ocaml

STRINGS = [bytes(range(256)), b'"', b"\\", b"*)", b"(*", b'(* " *)', b"*/", b"/*", b"??/", b"??=??)",
           b"%s%n", b"{|", b"|}", b"a\nb\r\n", b"\x001", b"\\u{41}\\N\\l", b"<b>&amp;</b>]]>",
           "é𝄞\u2028\u202e\ufeff\ufffe\uffff".encode(), b"\xc3", b"\xed\xa0\x80", b"eq_NAME", b"",
           *(b"x" * length + b"\\" for length in range(66, 74))]
# Keywords and predefined names of OCaml, C and DOT, and names of the generated code.
NAMES = """type end let match fun method land mod' Some None Stdlib Lazy List unit list _ _1 a' a_ int
    char static return switch default NULL EOF errno stdin main run text child Value visit node edge
    graph digraph subgraph strict self raise failwith compare lazy force""".split()
FILE = os.fsdecode(b"a \"b\" 'c' \\ *) (* ??= %s\n\t<&> \xc3\xa9\xff.eq")


def literal(string: bytes) -> str:
    """The same in equations and in OCaml."""
    return '"' + "".join(chr(byte) if 32 <= byte < 127 and byte not in b'"\\' else f"\\{byte:03}"
                         for byte in string) + '"'


def unquoted(printed: bytes) -> bytes:
    letters = {b"n": b"\n", b"t": b"\t", b"r": b"\r", b"b": b"\b"}
    return re.sub(rb"\\(\d{3}|.)", lambda found: bytes([int(found[1])]) if found[1].isdigit()
                  else letters.get(found[1], found[1]), printed[1:-1])


def put_program(work: Path) -> None:
    """`all` of the input is all the strings; each name is a constructor, and most an attribute."""
    lines = ["export all", 'stop -> @.all = ""']
    for i, name in enumerate(NAMES):
        attribute = name if not name[0].isupper() else "x" + name
        lines += [f"{name} -> @.all = (^ @.{attribute} @.1.all)",
                  f"  @.{attribute} = {literal(STRINGS[i] if i < len(STRINGS) else b'')}",
                  "  # */ *) \" ??/"]
    put(work, {FILE: "\n".join(lines).encode()})


INPUT = ["--attr", "all", "--input", "".join(f"({name} " for name in NAMES) + "(stop)" + ")" * len(NAMES)]


def check_value(printed: bytes) -> None:
    same("the value", unquoted(printed.removeprefix(b"all = ").removesuffix(b"\n")), b"".join(STRINGS))


def test_c(eqs: str, work: Path) -> str:
    put_program(work)
    check_value(output([build_evaluator(eqs, FILE, work), *INPUT], work))
    return ""


def test_c_library(eqs: str, work: Path) -> str:
    put(work, {"p.eq": b"export n\nnil -> @.n = 0\n"})
    for name in "a b's ??= é%s*", "int", "1", "":
        output([eqs, "compile", "p.eq", "--no-main", "-o", f"{name}.c"], work)
        output(["cc", "-std=c11", "-Wall", "-Werror", "-fsyntax-only", f"./{name}.c"], work)
    return ""


def test_c_library_in_a_locale_with_commas(eqs: str, work: Path) -> str:
    put(work, {"p.eq": b"a -> @.r = (+. 1.5 @.1)\n",
               "map": b"<code_set_name> X\nCHARMAP\n<U002C> \\x2c\nEND CHARMAP\n",
               "rules": b'LC_NUMERIC\ndecimal_point ","\nthousands_sep ""\ngrouping -1\n'
                        b"END LC_NUMERIC\n",
               "main.c": b"""#include "p.h"
                   #include <locale.h>
                   int main(void) {
                     setlocale(LC_NUMERIC, "commas");
                     eq_p *run = eq_p_new();
                     eq_p_print(run, stdout, eq_p_eval(run, eq_p_read(run, "", "(a 0.25)", 8), "r"));
                     printf(" %g", 0.5);
                   }"""})
    # It exits with 1 for the categories that are left out.
    call(["localedef", "-c", "-f", "./map", "-i", "./rules", "./commas"], work)
    output([eqs, "compile", "p.eq", "--no-main", "-o", "p.c"], work)
    output(["cc", "main.c", "p.c", "-lgc"], work)
    same("the floats", output(["env", f"LOCPATH={work}", "./a.out"], work), b"1.75 0,5")
    return ""


def test_equations_and_json(eqs: str, work: Path) -> str:
    put_program(work)
    for command, name in ("flatten", "flat.eq"), ("deforest", "fused.eq"), ("flatten", "flat.json"):
        output([eqs, command, FILE, "-o", name], work)
        (work / name).read_bytes().decode()
        check_value(output([eqs, "eval", name, *INPUT], work))
    for words in (["flatten"], ["check"], ["visits"], ["visits", "--graph"], ["deforest", "--steps"],
                    ["eval", *INPUT, "--trace", "--tree"], ["gen", "--budget", "20000"]):
        json.loads(output([eqs, *words, FILE, "--format", "json"], work).decode())
    return ""


def drawn(drawing: bytes, work: Path) -> str:
    """The text in the picture."""
    return "\n".join(ElementTree.fromstring(output(["dot", "-Tsvg"], work, drawing)).itertext())


def test_dot(eqs: str, work: Path) -> str:
    put_program(work)
    for command, names in ("check", NAMES), ("visits", ["all"]):
        words = drawn(output([eqs, command, FILE, "--format", "dot"], work), work)
        same(f"names that {command} lacks", [name for name in names if name not in words], [])
    put(work, {"p.eq": b"export n\nnode -> @.n = 0\n"})
    term = f"(node {' '.join(map(literal, STRINGS))})"
    tree = drawn(output([eqs, "eval", "p.eq", "--attr", "n", "--input", term, "--format", "dot",
                         "--max-width", "2000"], work), work)
    same("strings that the tree lacks",
         [string for string in STRINGS[1:] if string.isascii() and string.decode().isprintable()
          and string.decode().replace("\\", "\\\\").replace('"', '\\"') not in tree], [])
    return ""


def test_long_labels(eqs: str, work: Path) -> str:
    name, string = "c" * 17_000, "é" * 9_000
    put(work, {"p.eq": f"export n\n{name} -> @.n = 0\n".encode()})
    for words, text in ((["check"], name), (["eval", "--input", f'({name} "{string}")', "--attr", "n",
                                             "--max-width", "20000"], string)):
        drawing = output([eqs, *words, "p.eq", "--format", "dot"], work)
        same(f"{words[0]} draws it whole", text in drawn(drawing, work).replace("\n", ""), True)
    return ""


def test_translation(eqs: str, work: Path) -> str:
    put_program(work)
    translated = output([eqs, "translate", FILE], work)
    constructors = re.findall(r"\| (\S+) of", translated.decode())
    same("constructors", len(constructors), len(NAMES))
    tree = "".join(f"({name} " for name in constructors) + "Stop" + ")" * len(NAMES)
    put(work, {"p.ml": translated, "main.ml": f"let () = print_string P.(all {tree})".encode()})
    same("the value", run_ocaml(["p.ml", "main.ml"], work), b"".join(STRINGS))
    return ""


OCAML = b"""\
let rec tags = function
  | [] -> []
  | "*)" :: rest -> "a
  b" :: tags rest
  | x :: rest -> (x ^ "(*\\"\xff" ^ {q|*)"\\
 |q} ^ String.make 1 '"') :: tags rest [@@eqs.pure]
let join l = List.fold_left ( ^ ) "" (* "*)" '"' *) (tags l)
let product l = List.fold_left ( * ) 1 (List.map (( * ) 2) l)
let count l =
  let (* \0 *) kept = List.filter (fun x -> x > 0) l in
  List.length kept
let () = print_string (join (Sys.opaque_identity [%s]))
let () = print_int (product [1; 2] + count [1])
""" % "; ".join(map(literal, STRINGS)).encode()


def test_deforested_ocaml(eqs: str, work: Path) -> str:
    for line_end in b"\n", b"\r\n":
        put(work, {"p.ml": OCAML.replace(b"\n", line_end)})
        output([eqs, "deforest", "p.ml", "-o", "fused.ml"], work)
        same("it is fused", b"List.fold_left" in (work / "fused.ml").read_bytes(), False)
        same("the run", run_ocaml(["fused.ml"], work), run_ocaml(["p.ml"], work))
    return ""


def test_file_names_in_ocaml(eqs: str, work: Path) -> str:
    text = b"let n l = List.length (List.map succ l)\nlet () = print_string __FILE__\n"
    for name, is_directed in [("a b.ml", True), ("a\\n*) é.ml", True), ("a\tb.ml", True),
                              ('a"b.ml', False), ("a\nb.ml", False)]:
        put(work, {name: text})
        output([eqs, "deforest", name, "--line-directives", "-o", "out.ml"], work)
        same(name, run_ocaml(["out.ml"], work).decode(), name if is_directed else "out.ml")
        fused = output([eqs, "deforest", name], work)
        output(["patch", "-p0"], work, output([eqs, "deforest", name, "--diff"], work))
        same(f"{name}, patched", (work / name).read_bytes(), fused)
    return ""
