"""Check traces and decorated trees as proofs, on the runs of the programs that eq.py takes.

Each program is written as JSON and run from that. Every line of the trace must follow by its rule
from the program and the lines before it; the tree and the values must say what the trace deduced.
A run too long to trace is left out, but most programs must have one that is not.

Here a term is a Variable, an int, a Float, bytes, or a tuple of a head and its operands.
"""
import json
import operator
import re
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from .common import (ENCODING, Case, Failure, argument_parser, ask, expect, find_files, read,
                     run_cases)
from .eq import runs_of

Term = Any
Record = dict[str, Any]
LIMITS = ["--max-steps", "1000", "--max-width", "20000"]
TOKEN = re.compile(rb'"(?:\\.|[^"\\])*"|[()]|[^\s()]+')
ESCAPES = {b"n": b"\n", b"t": b"\t", b"r": b"\r", b"b": b"\b"}
TRUTH = {True: ("true",), False: ("false",)}
ON_INTEGERS: dict[str, Callable[[int, int], int]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "min": min, "max": max,
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
    "=": operator.eq, "<>": operator.ne}


class Variable(str):
    pass


class Float(NamedTuple):
    """By its spelling, so that nan equals itself and 1.0 differs from 1."""
    spelling: str


def require(holds: bool, what: str) -> None:
    if not holds:
        raise Failure(what[:300])


def atom(token: bytes) -> Term:
    if token.startswith(b'"'):
        return re.sub(rb"\\(\d{3}|.)", lambda escape: bytes([int(escape[1])])
                      if escape[1].isdigit() else ESCAPES.get(escape[1], escape[1]), token[1:-1])
    if token.startswith(b"x"):
        return Variable(token.decode())
    return int(token) if token.lstrip(b"-").isdigit() else Float(repr(float(token)))


def parse(text: str) -> Term:
    stack: list[list[Term]] = [[]]
    tokens = iter(TOKEN.findall(text.encode()))
    for token in tokens:
        if token == b"(":
            stack.append([next(tokens).decode()])
        else:
            term = tuple(stack.pop()) if token == b")" else atom(token)
            stack[-1].append(term)
    return stack[0][0]


def from_json(record: Record, part: Any) -> Term:
    """`part` turns a child, or the text of a variable, into a term."""
    if "variable" in record:
        return part(record["variable"])
    if "constructor" in record:
        return (record["constructor"], *map(part, record["children"]))
    if "primitive" in record:
        return (record["primitive"], *map(part, record["operands"]))
    if "integer" in record:
        return int(record["integer"])
    if "float" in record:
        return Float(repr(float(record["float"])))
    return record["string"].encode() if "string" in record else bytes(record["bytes"])


def instance(self: str, part: Record | str) -> Term:
    if isinstance(part, str):
        return Variable(self + part.removeprefix("@"))
    return from_json(part, partial(instance, self))


def is_compound(term: Term) -> bool:
    return type(term) is tuple


class Proof:
    def __init__(self, program: Record) -> None:
        self.blocks = {block["name"]: {equation["left"]: equation["right"]
                                       for equation in block["equations"]}
                       for block in program["constructors"]}
        self.primitives = set(re.findall(r'"primitive": "([^"]+)"', json.dumps(program)))
        self.names = {"x": "x"}
        self.equations: dict[str, Term] = {}

    def spelt_out(self, term: Term) -> Term:
        if isinstance(term, Variable):
            name, dot, steps = term.partition(".")
            return Variable(self.names[name] + dot + steps)
        return (term[0], *map(self.spelt_out, term[1:])) if is_compound(term) else term

    def is_value(self, term: Term) -> bool:
        if is_compound(term):
            return term[0] not in self.primitives and all(map(self.is_value, term[1:]))
        return not isinstance(term, Variable)

    def substitutes(self, old: Term, new: Term) -> bool:
        if isinstance(old, Variable):
            return new in (old, self.equations.get(old))
        if is_compound(old) and is_compound(new) and (old[0], len(old)) == (new[0], len(new)):
            return all(map(self.substitutes, old[1:], new[1:]))
        return old == new

    def computes(self, old: Term, new: Term) -> bool:
        """Tests and the commonest primitives on integers are redone; others are trusted."""
        if not is_compound(old):
            return old == new
        head, *operands = old
        if head not in self.primitives:
            return (is_compound(new) and (head, len(old)) == (new[0], len(new))
                    and all(map(self.computes, operands, new[1:])))
        if head == "if":
            return any(self.computes(operands[0], TRUTH[truth]) and self.computes(arm, new)
                       for truth, arm in zip((True, False), operands[1:]))
        if head in ON_INTEGERS and all(isinstance(operand, int) for operand in operands):
            result = ON_INTEGERS[head](*operands)
            return new == (TRUTH[result] if isinstance(result, bool)
                           else (result + 2**62) % 2**63 - 2**62)
        return True

    def instantiates(self, left: str, right: Term) -> bool:
        for self_ in (left.rsplit(".", 1)[0], left.rsplit(".", 2)[0]):
            tree = self.equations.get(self_)
            block = self.blocks.get(tree[0], {}) if tree and is_compound(tree) else {}
            found = block.get("@" + left.removeprefix(self_))
            if found and instance(self_, found) == right:
                return True
        return False

    def follows(self, rule: str, left: str, right: Term) -> bool:
        if rule == "given":
            return left.count(".") <= 1 and self.is_value(right)
        if rule == "sub":
            owner, index = left.rsplit(".", 1)
            return self.equations[owner][int(index)] == right
        if rule == "prog":
            return left not in self.equations and self.instantiates(left, right)
        if rule == "subst":
            return self.substitutes(self.equations[left], right)
        return rule == "prim" and self.is_value(right) and self.computes(self.equations[left], right)

    def add(self, line: Record) -> None:
        right = self.spelt_out(parse(line["right"]))
        if line["rule"] == "name":
            require(line["left"] not in self.names, f"named twice: {line}")
            self.names[line["left"]] = right
            return
        left = self.spelt_out(Variable(line["left"]))
        require(self.follows(line["rule"], left, right), f"does not follow: {line}")
        self.equations[left] = right


def check_tree(proof: Proof, nodes: list[Record], terms: list[Term]) -> None:
    paths: list[str] = []
    shown: dict[str, Term] = {}
    for node in nodes:
        path = "x" if node["parent"] is None else f"{paths[node['parent']]}.{node['step']}"
        paths.append(path)
        attributes = node["inherited"] | node["synthesized"]
        for variable, index in [(path, node["term"]),
                                *((f"{path}.{name}", index) for name, index in attributes.items())]:
            if index is not None:
                shown[variable] = terms[index]
    for variable, value in shown.items():
        owner, _, step = variable.rpartition(".")
        deduced = shown[owner][int(step)] if step.isdigit() else proof.equations.get(variable)
        require(deduced == value, f"the tree is wrong about {variable}")
    for variable, term in proof.equations.items():
        require(variable in shown or variable.count(".") == 1 or not proof.is_value(term),
                f"the tree lacks {variable}")


def check(program: Record, document: Record, output: list[str] | None) -> None:
    proof = Proof(program)
    for line in document["trace"]:
        proof.add(line)
    terms: list[Term] = []
    for record in document["terms"]:
        terms.append(from_json(record, terms.__getitem__))
    check_tree(proof, document["tree"], terms)
    values = document["values"]
    printed = values and [f"{value['attribute']} = {value['text']}".encode().decode(ENCODING)
                          for value in values]
    require(printed == output, f"the values are {printed}")
    for value in values or []:
        require(parse(value["text"]) == terms[value["term"]]
                == proof.equations[f"x.{value['attribute']}"], f"not deduced: {value}")


def judge(eqs: str, untraced: list[Path], case: Path, work: Path) -> str:
    written = work / "program.json"
    expect([eqs, "deforest", case, "-o", written])
    program = json.loads(read(written).encode(ENCODING))
    checked = 0
    for run in runs_of(case, "demand"):
        if run.length or any(word.startswith("--max-") for word in run.arguments):
            continue
        done = ask([eqs, "eval", written, *run.arguments, *LIMITS, "--trace", "--tree",
                    "--format", "json"])
        if "--max-steps" in done.stderr or re.search(r' \.\.\.\)|"\.\.\.', done.stdout):
            continue
        if run.error is None or (done.stdout and done.returncode):
            check(program, json.loads(done.stdout.encode(ENCODING)),
                  run.output if run.error is None else None)
            checked += 1
    if not checked:
        untraced.append(case)
    return f"{checked} traced"


def main() -> int:
    options = argument_parser(__doc__, takes_places=True).parse_args()
    sys.setrecursionlimit(20000)
    files = find_files(options.places, ".eq")
    untraced: list[Path] = []
    status = run_cases([Case(str(file), partial(judge, options.eqs, untraced, file))
                        for file in files], options.jobs)
    if 2 * len(untraced) > len(files):
        sys.exit(f"FAIL no run was traced in {len(untraced)} of {len(files)} programs")
    return status


if __name__ == "__main__":
    sys.exit(main())
