"""Holds eqs to its promise on a batch of programs.

Starting the compiler and linking cost more than compiling a program, so a batch is one executable a
side, with a module a program. Each program still runs in a process of its own.
"""
import re
import shutil
import signal
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ..runner import ocaml
from ..runner.common import Timeout, call, read, tail, write

DRIVER = Path(__file__).with_name("driver.ml")
INTERFACE = "val sites : (int -> string) list\n"
COMPILE = ["ocamlopt", *ocaml.WARNINGS, "-strict-sequence", "-strict-formats", "-error-style", "short"]
# The limits on seconds and on output only guard against programs that do not end.
LONGEST_COMPILATION = 300  # Seconds for a batch; the program at which it stops then fails.
LIMITED = ('ulimit -s 8192 && ulimit -v 4194304 && ulimit -t 20 && ulimit -f 65536 && '
           'exec ./batch.exe "$@" >stdout')
# An inferred type such as [< `A of 'a & int ] does not even match itself, so such an interface is dropped.
CONJUNCTION = re.compile(r"does not match the interface.*is not included in.*\s&\s", re.DOTALL)
OVERFLOW = (3, -signal.SIGSEGV)
ENDLESS = (-signal.SIGKILL, -signal.SIGXCPU, -signal.SIGXFSZ)


@dataclass(frozen=True)
class Rules:
    eqs: str
    flags: Sequence[str]
    slack: int


@dataclass(frozen=True)
class Run:
    status: int
    output: str
    words: dict[str, int]


@dataclass
class Trial:
    """A program and what became of it. It fails if it has a kind, which names no detail of it."""
    name: str
    text: str
    sizes: Sequence[int]
    sealed: bool
    output: str = ""
    explanation: str = ""
    kind: str = ""
    detail: str = ""
    warnings: dict[str, dict[int, str]] = field(default_factory=dict)
    runs: dict[str, Run] = field(default_factory=dict)

    def fail(self, kind: str, detail: str = "") -> None:
        if not self.kind:
            self.kind, self.detail = kind, detail

    @property
    def is_rewritten(self) -> bool:
        return self.output not in ("", self.text)


class Entangled(Exception):
    """A fault of a batch that cannot be laid on one program."""


def gist(message: str) -> str:
    """The first words of a message, without the numbers that differ from program to program."""
    return " ".join(re.sub(r"\S*\.ml\S*|\d+", "", message).split()[:12])


def deforest(rules: Rules, trial: Trial, work: Path) -> None:
    file = trial.name + ".ml"
    try:
        done = call([rules.eqs, "deforest", "--explain", *rules.flags, file, "-o", f"../output/{file}"],
                    work / "input")
    except Timeout as timeout:
        return trial.fail("eqs does not end", str(timeout))
    trial.explanation = done.stderr
    if done.returncode:
        lines = [line for line in done.stderr.splitlines() if ": note: " not in line]
        trial.fail(f"eqs exits {done.returncode}: {gist(lines[0] if lines else '')}", "\n".join(lines))
    elif not (work / "output" / file).exists():
        trial.fail("eqs writes no output")
    else:
        trial.output = read(work / "output" / file)


def note_warnings(trials: Sequence[Trial], side: str, messages: str) -> None:
    by_name = {trial.name: trial for trial in trials}
    for found in re.finditer(r'^File "([^"]*)".*\n(?:.*\n)??Warning (\d+).*', messages, re.MULTILINE):
        trial = trials[0] if len(trials) == 1 else by_name.get(Path(found[1]).stem)
        if not trial:
            raise Entangled(found[0])
        trial.warnings.setdefault(side, {}).setdefault(int(found[2]), found[0])


def compile_all(trials: Sequence[Trial], folder: Path) -> list[Trial]:
    """Returns those that compile. The compiler stops at an error, and is started again after it."""
    side, compiled, waiting = folder.name, [], list(trials)
    while waiting:
        files = [trial.name + suffix for trial in waiting
                 for suffix in [".mli"] * (trial.sealed and side == "input") + [".ml"]]
        done = call(["timeout", str(LONGEST_COMPILATION), *COMPILE, "-c", *files], folder, timeout=None)
        note_warnings(waiting, side, done.stderr)
        while waiting and (folder / f"{waiting[0].name}.cmx").exists():
            compiled.append(waiting.pop(0))
        if waiting and CONJUNCTION.search(done.stderr) and (folder / f"{waiting[0].name}.mli").exists():
            (folder / f"{waiting[0].name}.mli").unlink()
        elif waiting:
            start = max(done.stderr.rfind('File "', 0, done.stderr.rfind("\nError")), 0)
            error = re.search(r"^Error: (Unbound \w+|\S+(?: [a-z]+\b){0,3})", done.stderr, re.MULTILINE)
            waiting.pop(0).fail(f"the {side} does not compile: {error[1] if error else ''}",
                                done.stderr[start:])
    return compiled


def execute(arguments: Sequence[str], folder: Path) -> Run:
    done = call(["sh", "-c", LIMITED, "sh", *arguments], folder, {"OCAMLRUNPARAM": ""}, timeout=None)
    words = re.findall(r"^(.*): (\d+) words$", done.stderr, re.MULTILINE)
    fatal = re.findall(r"Fatal error: .*", done.stderr)
    return Run(done.returncode, read(folder / "stdout") + "".join(fatal),
               {call_: int(count) for call_, count in words})


def run_all(trials: Sequence[Trial], folder: Path) -> None:
    if not trials:
        return
    shutil.copy(DRIVER, folder)
    write(folder / "batch.ml", "let () = match Sys.argv with\n" + "".join(
        f'| [| _; "{trial.name}" |] -> Driver.run [{"; ".join(map(str, trial.sizes))}] '
        f"{trial.name.capitalize()}.sites\n" for trial in trials) + "| _ -> ()\n")
    done = call(["ocamlopt", "driver.ml", *(trial.name + ".cmx" for trial in trials), "batch.ml",
                 "-o", "batch.exe"], folder, timeout=None)
    if done.returncode:
        raise Entangled(done.stderr)
    if len(trials) > 1 and execute([], folder) != Run(0, "", {}):
        raise Entangled("loading has an effect")
    for trial in trials:
        trial.runs[folder.name] = execute([trial.name], folder)


def overflows(trial: Trial) -> bool:
    """Whether the input runs out of stack, on a size large enough to excuse it."""
    return "input" in trial.runs and trial.runs["input"].status in OVERFLOW and max(trial.sizes) > 10_000


def difference(before: str, after: str) -> tuple[str, str]:
    """The kind and the place of the first difference between two outputs of the driver."""
    old, new = next(pair for pair in zip([*before.split("\n"), "?"], [*after.split("\n"), "!"])
                    if pair[0] != pair[1])
    (old_effects, _, old_end), (new_effects, _, new_end) = old.partition("=> "), new.partition("=> ")
    if old_end == new_end or old_effects != new_effects and "raises" not in old_end + new_end:
        kind = "different printing"
    elif "raises" not in old_end + new_end:
        kind = "different result or state"
    elif old_end.split(",")[0] == new_end.split(",")[0] and 'File "' in old_end:
        kind = "different location of an exception"
    else:
        kind = "different exception"
    return kind, f"{old.partition(':')[0]}: {ocaml.first_difference(old, new)}"


def compare(rules: Rules, trial: Trial) -> None:
    old, new = trial.runs["input"], trial.runs["output"]
    # The output may get further than an input that runs out of stack.
    expected = old.output[:old.output.rfind("\n") + 1] if overflows(trial) else old.output
    found = new.output[:len(expected)] if overflows(trial) else new.output
    if new.status and (found != expected or not overflows(trial)):
        kind = ("the output overflows the stack or crashes" if new.status in OVERFLOW
                else "the output does not end" if new.status in ENDLESS else "different exit status")
        trial.fail(kind, f"status {new.status} after: {tail(new.output, 100)}")
    elif found != expected:
        trial.fail(*difference(expected, found))
    if len(old.words) != old.output.count("=> returns "):
        trial.fail("the input's allocation is not measured")
    for call_, words in old.words.items():
        if new.words.get(call_, 0) > words + rules.slack:
            trial.fail("the output allocates more", f"{call_}: words {words} -> {new.words[call_]}")
    for number, message in sorted(trial.warnings.get("output", {}).items()):
        if number not in trial.warnings.get("input", {}):
            trial.fail(f"new warning {number}", message)


def judge_together(rules: Rules, trials: Sequence[Trial], work: Path) -> None:
    inputs, outputs = work / "input", work / "output"
    outputs.mkdir()
    for trial in trials:
        write(inputs / f"{trial.name}.ml", trial.text)
        if trial.sealed:
            write(inputs / f"{trial.name}.mli", INTERFACE)
    valid = compile_all(trials, inputs)
    run_all(valid, inputs)
    for trial in valid:
        if trial.runs["input"].status and not overflows(trial):
            trial.fail("the input does not run to its end", f"status {trial.runs['input'].status}")
        else:
            deforest(rules, trial, work)
    rewritten = [trial for trial in valid if not trial.kind and trial.output != trial.text]
    for trial in rewritten:
        # Beside an .mli, whatever it holds, the compiler checks a module against the .cmi.
        shutil.copy(inputs / f"{trial.name}.cmi", outputs)
        write(outputs / f"{trial.name}.mli", "")
    compiled = compile_all(rewritten, outputs)
    run_all(compiled, outputs)
    for trial in compiled:
        compare(rules, trial)


def judge(rules: Rules, programs: Sequence[Trial]) -> list[Trial]:
    trials = [Trial(p.name, p.text, p.sizes, p.sealed) for p in programs]
    try:
        with tempfile.TemporaryDirectory(prefix="eqs-fuzz-") as work:
            judge_together(rules, trials, Path(work))
    except Entangled as fault:
        if len(trials) > 1:
            return judge(rules, trials[:len(trials) // 2]) + judge(rules, trials[len(trials) // 2:])
        trials[0].fail("the program does not link", str(fault))
    return trials
