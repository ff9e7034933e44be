"""Judge `eqs verify` on equational programs that state their own results (see eq.py).

A program must agree with its deforested form. Then faults are planted in it, one at a time, in the
equations that its exports may need: another primitive, literal, child, attribute or leaf, or two
operands swapped. Where verify reports a difference, `eqs eval` must show it on the printed input.
Where it reports none, the fault must not change any run that the program states.
"""
import random
import re
import shlex
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from .common import (ENCODING, Case, Failure, argument_parser, ask, expect, find_files, read,
                     run_cases, tail, write)
from .eq import runs_of

TOKEN = re.compile(r'"(?:\\.|[^"\\])*"|#.*|[()]|[^\s()]+')
OTHER_PRIMITIVE = {"+": "-", "-": "+", "*": "+", "/": "*", "mod": "/", "+.": "-.", "-.": "+.",
                   "*.": "+.", "/.": "*.", "min": "max", "max": "min", "<": "<=", "<=": "<",
                   ">": ">=", ">=": ">", "=": "<>", "<>": "=", "and": "or", "or": "and"}
COMMUTATIVE = {"+", "*", "+.", "*.", "min", "max", "=", "<>", "and", "or"}
STEPS = ["--max-steps", "2000000"]

Edit = tuple[int, int, str]


def right_sides(text: str) -> list[list[re.Match[str]]]:
    """The tokens of each right side that an export may need, in a flattened program."""
    sides = [(side[1], [token for token in TOKEN.finditer(text, *side.span(2))
                        if token[0][0] != "#"])
             for side in re.finditer(r"^  @\S*\.(\S+) =(.*(?:\n   .*)*)", text, re.MULTILINE)]
    exports = " ".join(re.findall(r"^export (.*)", text, re.MULTILINE)).split()
    needed = exports or [name for name, _ in sides]
    for name in needed:
        needed += {step for left, tokens in sides if left == name for token in tokens
                   if token[0][0] == "@" for step in token[0].split(".")} - set(needed)
    return [tokens for name, tokens in sides if name in needed]


def operands(tokens: list[re.Match[str]], head: int) -> list[tuple[int, int]]:
    spans: list[tuple[int, int]] = []
    depth = 0
    for token in tokens[head + 1:]:
        if not depth and token[0] == ")":
            break
        start = spans.pop()[0] if depth else token.start()
        spans.append((start, token.end()))
        depth += (token[0] == "(") - (token[0] == ")")
    return spans


def replacements(word: str, neighbours: list[str]) -> list[str]:
    if re.fullmatch(r"-?\d+", word):
        return [str(int(word) + 1)]
    if word[0] == '"':
        return ['"x' + word[1:]]
    if word[0] != "@":
        return []
    moved = re.sub(r"^@\.(\d+)", lambda child: f"@.{max(int(child[1]) - 1, 0) or 2}", word)
    return sorted({moved, *neighbours[:1]} - {word})


def edits(text: str) -> Iterator[Edit]:
    leaves = sorted(set(re.findall(r"\(([\w']+)\)", text)))
    for tokens in right_sides(text):
        variables = [token[0] for token in tokens if token[0][0] == "@"]
        for index, token in enumerate(tokens):
            word = token[0]
            if not index or tokens[index - 1][0] != "(":
                for new in replacements(word, [other for other in variables if other != word]):
                    yield *token.span(), new
                continue
            if word in OTHER_PRIMITIVE:
                yield *token.span(), OTHER_PRIMITIVE[word]
            if word in leaves and len(leaves) > 1:
                yield *token.span(), leaves[leaves.index(word) - 1]
            spans = operands(tokens, index)
            if len(spans) > 1 and word not in COMMUTATIVE:
                (a, b), (c, d) = spans[-2:]
                if text[a:b] != text[c:d]:
                    yield a, d, text[c:d] + text[b:c] + text[a:b]


def evaluate(eqs: str, program: Path, arguments: list[str]) -> str | None:
    done = ask([eqs, "eval", program, *arguments])
    return None if done.returncode else done.stdout


def is_found(eqs: str, budget: str, case: Path, mutant: Path) -> bool:
    done = ask([eqs, "verify", case, mutant, "--budget", budget])
    if done.stdout.startswith("The programs differ.") and done.returncode == 1:
        pasted = shlex.split(done.stdout.splitlines()[1].encode(ENCODING).decode()) + STEPS
        before = evaluate(eqs, case, pasted)
        if before is None or before == evaluate(eqs, mutant, pasted):
            raise Failure(f"eqs eval does not show this: {tail(done.stdout)}")
        return True
    if done.returncode:
        raise Failure(f"verify exits {done.returncode}: {tail(done.stdout + done.stderr)}")
    for run in runs_of(case, "eval"):
        if run.error is None and run.length is None and \
                evaluate(eqs, case, run.arguments) != evaluate(eqs, mutant, run.arguments):
            raise Failure(f"verify misses a fault that shows on {shlex.join(run.arguments)}")
    return False


def judge(eqs: str, count: int, budget: str, tally: list[bool], case: Path, work: Path) -> str:
    expect([eqs, "deforest", case, "-o", work / "out.eq"])
    expect([eqs, "verify", case, work / "out.eq", "--budget", budget])
    text = expect([eqs, "flatten", case]).stdout
    planted = sorted(set(edits(text)))
    random.Random(1).shuffle(planted)
    tried, survivors = 0, ""
    for start, end, new in planted:
        if tried == count:
            break
        write(work / "mutant.eq", text[:start] + new + text[end:])
        if ask([eqs, "flatten", work / "mutant.eq"]).returncode:
            continue
        block = re.findall(r"^(\S+) ->", text[:start], re.MULTILINE)[-1]
        left = re.findall(r"^  (@\S*) =", text[:start], re.MULTILINE)[-1]
        fault = f"{block} -> {left}: {tail(text[start:end])} becomes {tail(new)}"
        try:
            found = is_found(eqs, budget, case, work / "mutant.eq")
        except Failure as failure:
            raise Failure(f"{fault}: {failure}") from None
        tried += 1
        tally.append(found)
        survivors += "" if found else f"\n       survives: {fault}"
    if count and not tried:
        raise Failure("no fault could be planted")
    return f"{tried - survivors.count(chr(10))} of {tried} faults found{survivors}"


def main() -> int:
    parser = argument_parser(__doc__, takes_places=True)
    parser.add_argument("--faults", default=-1, type=int, help="for each program (default: all)")
    parser.add_argument("--budget", default="30000000", help="for eqs verify")
    options = parser.parse_args()
    tally: list[bool] = []
    run = partial(judge, options.eqs, options.faults, options.budget, tally)
    status = run_cases([Case(str(file), partial(run, file))
                        for file in find_files(options.places, ".eq") if "\n# run: " in read(file)],
                       options.jobs)
    print(f"verify found {sum(tally)} of {len(tally)} planted faults")
    return status


if __name__ == "__main__":
    sys.exit(main())
