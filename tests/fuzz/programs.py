"""Whole random programs: pipelines, each in some setting, behind `sites : (int -> string) list`.

A site takes a size and returns a digest of its result. Loading a program prints and raises nothing.
"""
import re
from dataclasses import dataclass
from random import Random

from .code import Bind, Code, Edits, Let, Name, Use, apply, code, joined, optional, render
from .expressions import case, cases, expression, handlers, integer
from .functions import Function
from .pipelines import FUNCTION_NAMES, LIBRARY_NAMES, Home, Pipeline, Value
from .scope import Scope, Variable
from .types import INT, Type, parse, random_shape

SIZES = (0, 1, 2, 3, 6, 13, 40)
# On 8 MB, these fit frames of 48 bytes, 32 bytes and 16 bytes, and the last only a loop.
LONG_SIZES = (0, 5, 160_000, 250_000, 500_000, 600_000)

# Each declaration is included if the pattern before it occurs in the program.
PRELUDE = [
    (r"\bp[xy]\b", "type point = { px : int; py : int }"),
    (r"\bcount\b", "type cell = { mutable count : int }"),
    (r"\bStop\b", "exception Stop of int"),
    (r"\bL\.", "module L = List"),
    (r"\bshow\b", "let show v = Digest.to_hex (Digest.string (Marshal.to_string v [ No_sharing ]))"),
]
STATE = [("ticks", "ref", "ref 0"), ("box", "cell", "{ count = 1 }"), ("table", "table", "Array.make 4 2")]
# Each gives a name of the library another meaning, at the same type.
SHADOWS = [
    (r" \+ ", "let ( + ) a b = a + b + b"),
    (r" \* [(\w]", "let ( * ) a b = (a * b) - a"),
    (r" @ ", "let ( @ ) a b = List.rev_append a b"),
    (r"\|>", "let ( |> ) x f = ignore (f x); f x"),
    (r"@@", "let ( @@ ) f x = ignore (f x); f x"),
    (r" && ", "let ( && ) a b = a && not b"),
    (r"\bmax ", "let max a b = min a b"),
    (r"\bnot ", "let not b = b"),
    (r"List\.map ", "module List = struct include List let map f l = rev_map f l end"),
    (r"List\.rev\b", "module List = struct include List let rev l = l end"),
    (r"List\.filter ", "module List = struct include List let filter p = filter (fun x -> p x = false) end"),
    (r"List\.init ", "module List = struct include List let init n f = rev (init n f) end"),
    (r"List\.length", "module List = struct include List let length l = length l - 1 end"),
    (r"Seq\.map ", "module Seq = struct include Seq let map f s = map f (append s s) end"),
    (r"Option\.map ", "module Option = struct include Option let map f o = ignore (map f o); None end"),
]


@dataclass(frozen=True)
class Program:
    tree: Code
    long: bool
    # Has an interface that exports only `sites`, so that any definition left unused warns.
    sealed: bool

    def text(self, edits: Edits | None = None) -> str:
        return render(self.tree, edits)

    @property
    def sizes(self) -> tuple[int, ...]:
        return LONG_SIZES if self.long else SIZES


def shown(value: Value) -> Code:
    return apply("string_of_int" if value.type == INT else "show", value.code)


def block(template: str, *parts: Code) -> Code:
    return code("e", template + "\n", *parts)


def indented(*items: Code) -> Code:
    return code("e", "$E", joined("", ["\n", *items]))


class Generator:
    def __init__(self, rng: Random) -> None:
        self.scope = Scope(rng, long=rng.random() < 0.08)
        self.shapes = [random_shape(rng, i + 1) for i in range(rng.choice([0, 1, 1, 2]))]
        self.items: list[Code] = []
        self.functions: list[Function] = []
        self.modules_shadowed = False

    def constant(self, scope: Scope, ending: str) -> tuple[Code, Scope]:
        """Define a variable, likely with a name that is in use."""
        type_ = scope.pick(INT, INT, INT, parse("int -> int"))
        name, inner = scope.bind(type_)
        value = expression(scope, type_, 1)
        annotation = "" if type_ == INT else " : int -> int"
        return Let([(name, code("e", annotation + " = $E", value))], ending), inner

    def shadow(self, user: Code, is_local: bool) -> Code:
        """Sometimes a definition that hides a name of the library from the code that follows."""
        if not self.scope.chance(0.07):
            return ""
        text = render(user)
        choices = [definition for pattern, definition in SHADOWS if re.search(pattern, text)
                   and (is_local or not (self.modules_shadowed and definition.startswith("module")))]
        if not choices:
            return ""
        definition = self.scope.pick(*choices)
        if is_local:
            return optional(self.scope.pick(
                f"let open struct {definition} end in\n",
                ("let " if definition.startswith("module") else "") + definition + " in\n"))
        self.modules_shadowed |= definition.startswith("module")
        return optional(definition + "\n")

    def setting(self, scope: Scope, pipeline: Pipeline) -> Code:
        """The pipeline and its surroundings within a function, as a string."""
        form = scope.pick(*["plain"] * 8, "for", "while", "handler", "lazy", "method", "closure", "ref")
        extra = Variable(Name("own"), Type("ref")) if form == "ref" else Variable(Name("turn"), INT)
        if form in ("ref", "for", "method", "closure"):
            pipeline.scope = scope.add(extra)
        value = pipeline.generate()
        text, bound = shown(value), Bind(extra.name)
        last = "1" if scope.long else "2"
        match form:
            case "for":
                return code("e", f'let out = ref "" in\nfor $a = 1 to {last} do\n  out := !out ^ $f\ndone;\n!out',
                            bound, text)
            case "while":
                return code("e", 'let out = ref "" in\nwhile !out = "" do\n  out := $o\ndone;\n!out', text)
            case "handler":
                caught = handlers(scope, lambda s: apply("string_of_int", integer(s)), "exception ")
                return code("e", "match $i with$e$e", value.code,
                            cases([case("result", shown(Value("result", value.type)))]), caught)
            case "lazy":
                return code("e", "let later = lazy $a in\nLazy.force later ^ Lazy.force later", text)
            case "method":
                return code("f", "(object method run $a = $E end)#run 2", bound, text)
            case "closure":
                return code("e", f"let again $a = $E in\nagain 1 ^ again {last}", bound, text)
            case "ref":
                return code("e", "let own = ref 0 in\nlet text = $E in\ntext ^ string_of_int !own", text)
        return code("e", "let result = $E in\n$e", value.code, shown(Value("result", value.type))) \
            if scope.chance(0.3) else text

    def home(self, scope: Scope, place: str, number: int) -> Home:
        names = FUNCTION_NAMES + (LIBRARY_NAMES if place != "open List" else [])
        names = scope.rng.sample(names, 8)
        inherited = [function for function in self.functions if function.name.text not in names
                     and not (place == "open List" and function.name.text in LIBRARY_NAMES)]
        return Home(scope, "\nin\n" if place == "local" else "\n\n", names,
                    f"Lib{number}." if place == "library" else "", inherited)

    def site(self, number: int) -> Code:
        """Add the definitions of a site, and return the site."""
        outer = self.scope
        place = outer.pick(*["top"] * 7, *["local"] * 3, "library", "opened", "open List", "module",
                           "functor", "functor", "class", "value")
        if place == "functor":
            outer = outer.add(Variable(Name("seed"), INT, "P."))
            if outer.chance(0.3):
                outer = outer.add(Variable(Name("hook"), parse("int -> int"), "P."))
        size, site = Variable(Name("size"), INT), Name(f"site{number}")
        # A variable defined between the functions and their use can capture their free variables.
        home = self.home(outer.add(size) if place == "local" else outer, place, number)
        constant, scope = self.constant(outer.add(size), " in\n")
        impurity = 0 if place == "value" else scope.pick(0, 0, 0, 0, 1, 1, 1, *[2, 2, 6] * (number > 1))
        body = self.setting(scope, Pipeline(scope, size.use, home, self.shapes, impurity))
        body = joined("", [constant, self.shadow(body, True), body])
        functions: Code = joined("", [function.definition for function in home.functions])
        if place in ("top", "open List", "class", "value"):
            hidden = {function.name.text for function in home.functions}
            self.functions = [f for f in self.functions if f.name.text not in hidden] + home.functions
        if place == "local":
            functions, body = "", joined("", [functions, body])
        return self.place(place, number, site, functions, size.name, body)

    def place(self, place: str, number: int, site: Name, functions: Code, size: Name, body: Code) -> Code:
        def define(body_: Code) -> Let:
            return Let([(site, code("e", " $a =$e", Bind(size), indented(body_)))], "\n")

        library = block(f"module Lib{number} = struct$e\nend", indented(functions))
        items: list[Code]
        path = ""
        match place:
            case "library":
                items = [optional(library), define(body)]
            case "opened":
                items = [optional(library), define(code("e", f"let open Lib{number} in\n$e", body))]
            case "open List":
                short = re.findall(r"\bList\.", render(body))
                items = [functions, define(code("e", "let open List in\nignore (length []);\n$e", body)
                                           if short else body)]
            case "module":
                path = f"Part{number}."
                items = [optional(block(f"module Part{number} : sig val {site.text} : int -> string end = "
                                        "struct$e\nend", indented(functions, define(body))))]
            case "functor":
                path = f"Part{number}."
                hook = self.scope.pick("x + 1", "x * x", "incr calls; x + !calls")
                items = [optional(block(
                    f"module Make{number} (P : sig val seed : int val hook : int -> int end) = struct$e\nend\n"
                    f"module Part{number} = Make{number} (struct\n"
                    f"  let seed = 3 let calls = ref 0 let hook x = {hook}\nend)",
                    indented(functions, define(body))))]
            case "class":
                items = [functions, optional(block(
                    f"class runner{number} = object\n  method run ($a : int) : string =$E\nend",
                    Bind(size), indented(body)))]
                self.items += [self.shadow(body, False), *items, "\n"]
                return f"(new runner{number})#run"
            case "value":
                items = [functions, Let([(site, code("e", " =$e", indented(
                    code("e", "let $a = 9 in\n$e", Bind(size), body))))], "\n")]
            case _:
                items = [functions, self.shadow(body, False), define(body)]
        self.items += [self.shadow(body, False), *items, "\n"]
        return code("e", "fun _ -> $a", Use(site)) if place == "value" else Use(site, path)

    def program(self) -> Program:
        state = [Variable(Name(text), Type(kind)) for text, kind, _ in STATE]
        for variable, (_, _, value) in zip(state, STATE):
            self.items.append(Let([(variable.name, " = " + value)], "\n"))
            self.scope = self.scope.add(variable)
        sites = []
        for number in range(1, 1 + (1 if self.scope.long else self.scope.pick(1, 2, 2, 3))):
            if self.scope.chance(0.5):
                constant, self.scope = self.constant(self.scope, "\n")
                self.items.append(constant)
            sites.append(self.site(number))
        text = render(joined("", [*self.items, *sites]))
        sites += [code("e", "fun _ -> show $a", variable.use)
                  for variable in state if f"let {variable.name.text} =" in text]
        entries = joined("", [optional(code("e", "  $o;\n", site)) for site in sites])
        body = joined("", [*self.items, block("let sites : (int -> string) list = [\n$e]", entries)])
        text = render(body)
        prelude = [line + "\n" for pattern, line in PRELUDE if re.search(pattern, text)]
        prelude += [shape.declaration for shape in self.shapes]
        return Program(joined("", [*map(optional, prelude), "\n", body]), self.scope.long,
                       self.scope.chance(0.1))


def generate(seed: int, index: int) -> Program:
    return Generator(Random(f"{seed}/{index}")).program()
