"""Each kind of input, saved in each way, gives the result of the clean file."""
import json
import subprocess
from collections.abc import Callable
from pathlib import Path

from ..runner.common import TIMEOUT_SECONDS, same
from .support import build_evaluator, output, put, refusal, run_ocaml

MARK = "\ufeff"

# These change neither lines nor columns, so OCaml output is the clean output saved in that way.
ENCODINGS: dict[str, Callable[[str], bytes]] = {
    "clean": str.encode,
    "mark": lambda text: (MARK + text).encode(),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "no last newline": lambda text: text.rstrip("\n").encode(),
    "crlf, no last newline": lambda text: text.rstrip("\n").replace("\n", "\r\n").encode(),
    "utf-16, crlf": lambda text: (MARK + text.replace("\n", "\r\n")).encode("utf-16-le"),
    "utf-16 big": lambda text: (MARK + text).encode("utf-16-be"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-le"),
    "utf-16 big unmarked": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: (MARK + text).encode("utf-32-le"),
    "utf-32 big unmarked": lambda text: text.encode("utf-32-be"),
}
WAYS: dict[str, Callable[[str], bytes]] = {
    **ENCODINGS,
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "tabs": lambda text: text.replace("  ", "\t").encode(),
}

BASE = """\
# déjà vu
export s
type list = (nil)  # empty
  # or
  | (cons string list)
cons  # é
  ->
  @.s = (^ @.1 @.2.s)  # joined
"""
PROGRAM = """\
# café
extends "the base/bäse.eq"
nil ->
  @.s = "é𝄞"
"""
TERM = """\
# two items
(cons "ü"  # ß
  (cons "日本" (nil)))
"""
VALUE = 's = "ü日本é𝄞"\n'.encode()
EVAL = ["--input-file", "a term", "--attr", "s"]


def put_equations(work: Path, save: Callable[[str], bytes] = str.encode) -> None:
    put(work, {"my main.eq": save(PROGRAM), "the base/bäse.eq": save(BASE), "a term": save(TERM)})


def test_equations_and_terms(eqs: str, work: Path) -> str:
    put_equations(work)
    evaluator = build_evaluator(eqs, "my main.eq", work)
    for way, save in WAYS.items():
        put_equations(work, save)
        same(way, output([eqs, "eval", "my main.eq", *EVAL], work), VALUE)
        same(way, output([eqs, "eval", "-", *EVAL], work, save(PROGRAM)), VALUE)
        same(f"{way}, compiled", output([evaluator, *EVAL], work), VALUE)
    put(work, {"a term": '(cons "\xe9" (nil)) # \xe9'.encode("latin-1")})
    for command in [eqs, "eval", "my main.eq"], [str(evaluator)]:
        same("Latin-1", output([*command, *EVAL], work), 's = "\\233é𝄞"\n'.encode())
    for way, save in WAYS.items():
        put(work, {"a term": save("(cons 1\n\n ?)\n")})
        same(way, refusal([evaluator, *EVAL], work), "a term:3:2: error: expected a literal, `(` or `)`")
    put(work, {"a term": (MARK + "(nil)").encode("utf-16-le")[:-1]})
    same("cut short", refusal([evaluator, *EVAL], work),
         "a term:1:5: error: the text starts as UTF-16 or UTF-32, but is not that from here on")
    return ""


def test_positions(eqs: str, work: Path) -> str:
    for way, save in WAYS.items():
        for text, place in ("a -> ?\n", "1:6"), ("# é\nexport n\n\na -> @.n = ?\n", "4:12"):
            put(work, {"p.eq": save(text)})
            same(way, refusal([eqs, "check", "p.eq"], work),
                 f"p.eq:{place}: error: unexpected character `?`")
    return ""


def test_json_program(eqs: str, work: Path) -> str:
    put_equations(work)
    document = output([eqs, "flatten", "my main.eq", "--format", "json"], work).decode()
    for way, save in WAYS.items():
        put(work, {"P.JSON": save(document)})
        same(way, output([eqs, "eval", "P.JSON", *EVAL], work), VALUE)
        same(way, output([eqs, "eval", "-", *EVAL], work, save(document)), VALUE)
    escaped = json.dumps(json.loads(document)).encode()
    same("escapes", output([eqs, "eval", "-", *EVAL], work, escaped), VALUE)
    return ""


def test_cover(eqs: str, work: Path) -> str:
    lines = "# é\n(nil)\n\n--input '(cons \"é\" (nil))'\n"
    document = '{"tests": [\n  {"input": "(nil)"},\n  {"input": "(cons \\"é\\" (nil))"}]}\n'
    put_equations(work)
    command = [eqs, "cover", "my main.eq", "-"]
    clean = output(command, work, lines.encode())
    same("both inputs count", b"2 inputs" in clean, True)
    for way, save in WAYS.items():
        for text in lines, document:
            same(way, output(command, work, save(text)), clean)
    return ""


def test_session(eqs: str, work: Path) -> str:
    commands = '# é\nload-file a term\neval s\n\nreplace @.1 "𝄞"\neval s\n'
    session = [eqs, "session", "my main.eq"]
    expected = VALUE + VALUE.replace("ü".encode(), "𝄞".encode())
    for way, save in WAYS.items():
        put_equations(work, save)
        same(way, output(session, work, save(commands)), expected)
        same(way, refusal(session, work, save("load (nil)\n\nstep x\n")),
             "<stdin>:3:6: error: expected a number of equations")
    # Some of these characters lie across the end of a read.
    long = "𝄞x" * 50_000
    same("a long line", output(session, work, f'load (cons "{long}" (nil))\neval s'.encode("utf-16")),
         f's = "{long}é𝄞"\n'.encode())
    same("cut short", refusal(session, work, "run".encode("utf-16")[:-1]),
         "eqs: error: cannot read standard input: Invalid or incomplete multibyte or wide character")
    return ""


def test_session_answers_each_line(eqs: str, work: Path) -> str:
    put_equations(work)
    for way in "crlf", "cr", "utf-16, crlf":
        with subprocess.Popen(["timeout", str(TIMEOUT_SECONDS), eqs, "session", "my main.eq"],
                              cwd=work, bufsize=0, stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE) as session:
            assert session.stdin and session.stdout
            for byte in WAYS[way]("load-file a term\neval s\n"):
                session.stdin.write(bytes([byte]))
            same(way, session.stdout.readline(), VALUE)
        same(f"{way}, the status", session.returncode, 0)
    return ""


OCAML = {
    "steps.ml": "(* é *)\nlet rec upto n = if n = 0 then [] else n :: upto (n - 1)\n",
    "steps.mli": "(* é *)\nval upto : int -> int list\n",
    "main.mli": "(* é *)\nval count : string list -> int\n",
    "main.ml": """\
(* café 𝄞 *)
open Steps
let count l =
  List.length (* ß *)
    (List.filter (fun x -> x <> "é") l)
let () = print_int (count ["é"; "ü"; "日本"])
let () = print_int (List.fold_left ( + ) 0 (List.map succ (upto 3)))
""",
}


def test_ocaml(eqs: str, work: Path) -> str:
    folder = work / "my sources"
    put(folder, {name: text.encode() for name, text in OCAML.items()})
    command = [eqs, "deforest", "my sources/main.ml"]
    clean = output(command, work).decode()
    same("both sites are fused", "List." in clean, False)
    directed = output([*command, "--line-directives"], work)
    for text in clean.encode(), directed:
        put(folder, {"main.ml": text})
        same("the run", run_ocaml(["steps.mli", "steps.ml", "main.mli", "main.ml"], folder), b"29")
    for way, save in ENCODINGS.items():
        put(folder, {name: save(text) for name, text in OCAML.items()})
        same(way, output(command, work), save(clean))
        same(way, output([eqs, "deforest", "main.mli"], folder), save(OCAML["main.mli"]))
        for_compiler = output([*command, "--line-directives"], work)
        same(way, for_compiler.replace(b"\r", b"").rstrip(b"\n"), directed.rstrip(b"\n"))
        in_json = json.loads(output([*command, "--format", "json"], work))["output"]
        same(way, in_json.replace("\r", "").strip(MARK + "\n"), clean.strip("\n"))
        if "utf" not in way:
            output(["patch", "--binary", "-p0"], work, output([*command, "--diff"], work))
            same(f"{way}, patched", (folder / "main.ml").read_bytes(), save(clean))
    return ""


def test_ocaml_bytes(eqs: str, work: Path) -> str:
    text = ('let caf\xe9 l =\n\tList.length (* \xff *)\n\t\t(List.filter (( <> ) "\xe9") l)\n'
            'let () = print_int (caf\xe9 ["\\233"; "e"]) (* \0 \r *)\n').encode("latin-1")
    put(work, {"MAIN.ML": text})
    fused = output([eqs, "deforest", "MAIN.ML"], work)
    same("it is fused", b"List." in fused, False)
    same("the last line", fused.split(b"\n")[-2], text.split(b"\n")[-2])
    put(work, {"fused.ml": fused})
    same("the run", run_ocaml(["fused.ml"], work), b"1")
    return ""


def test_ocaml_models_and_translation(eqs: str, work: Path) -> str:
    model = ("(* é *)\nmodule Ints = struct\n"
             "  let rec upto n = if n = 0 then [] else n :: upto (n - 1)\nend\n")
    put(work, {"main.ml": b"let count n = List.length (Ints.upto n)\n"})
    results = set()
    for save in ENCODINGS.values():
        put(work, {"my model.ml": save(model), "steps.ml": save(OCAML["steps.ml"])})
        results.add((output([eqs, "deforest", "main.ml", "--models", "my model.ml"], work),
                     output([eqs, "translate", "steps.ml"], work),
                     output([eqs, "translate", "-", "--language", "ml"], work,
                            save(OCAML["steps.ml"]))))
    same("different results", len(results), 1)
    same("the model is used", b"List.length" in results.pop()[0], False)
    return ""


def test_causes(eqs: str, work: Path) -> str:
    wide = (MARK + "# a\nb").encode("utf-16-le")
    for name, text, message in [
        ("p.eq", wide[:-1], "2:1: error: p.eq starts as UTF-16LE, but ends within a character"),
        ("p.eq", wide + b"\0\xdc" + wide,
         "2:2: error: p.eq starts as UTF-16LE, but is not that from here on"),
        ("p.eq", f"# a\n{MARK}# b".encode(), "2:1: error: a byte order mark may only start a file"),
        ("p.eq", "a\xa0->".encode(), "1:2: error: unexpected character U+00A0, a no-break space"),
        ("p.eq", "a -> @.s = “x”".encode(),
         "1:12: error: unexpected character U+201C, a typographic quote"),
        ("p.eq", b"a -> \xe9", "1:6: error: unexpected byte 0xe9, which is not UTF-8"),
        ("p.ml", "let x\u200b = 1".encode(),
         "1:6: error: unexpected character U+200B, an invisible mark"),
        ("p.ml", b"(* a\rb *)\rlet x = 1\r", "1:5: error: a carriage return alone is no line end "
                                            "here; save the file with LF or CRLF"),
        ("p.json", b'{"\xe9": 1}',
         "1:3: error: this is not JSON: unexpected byte 0xe9, which is not UTF-8"),
        ("p.json", b'{"a": [1,\n]}', "2:1: error: this is not JSON: no comma may follow the last item"),
        ("p.json", b"// a\n{}", "1:1: error: this is not JSON: it allows no comments"),
        ("p.json", "{“a”: 1}".encode(),
         "1:2: error: this is not JSON: unexpected character U+201C, a typographic quote"),
    ]:
        put(work, {name: text})
        same(repr(text), refusal([eqs, "deforest", name], work), f"{name}:{message}")
    put(work, {"p.eq": b'extends "q.eq"\n', "q.eq": wide[:-1]})
    same("extended", refusal([eqs, "check", "p.eq"], work),
         "p.eq:1:9: error: q.eq starts as UTF-16LE, but ends within a character")
    return ""
