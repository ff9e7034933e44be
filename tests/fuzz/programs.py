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
IN_LIBRARY = ["library", "opened"]
PLACES = [*["top"] * 7, *["local"] * 3, *["functor"] * 2, *IN_LIBRARY,
          "open List", "module", "class", "value"]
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


def constant(scope: Scope, ending: str) -> tuple[Code, Scope]:
    """Define a variable, likely with a name that is in use."""
    type_ = scope.pick(INT, INT, INT, parse("int -> int"))
    name, inner = scope.bind(type_)
    annotation = "" if type_ == INT else " : int -> int"
    return Let([(name, code("e", annotation + " = $E", expression(scope, type_, 1)))], ending), inner


def setting(scope: Scope, pipeline: Pipeline) -> Code:
    """The pipeline and its surroundings within a function: an expression of type string."""
    form = scope.pick(*["plain"] * 6, "let", "let", "for", "while", "handler", "lazy", "method",
                      "closure", "ref")
    extra = Variable(Name("own"), Type("ref")) if form == "ref" else Variable(Name("turn"), INT)
    if form in ("ref", "for", "method", "closure"):
        pipeline.scope = scope.add(extra)
    value = pipeline.generate()
    text, result, turn = shown(value), shown(Value("result", value.type)), Bind(extra.name)
    match form:
        case "let":
            return code("e", "let result = $E in\n$e", value.code, result)
        case "for":
            return code("e", 'let out = ref "" in\nfor $a = 1 to 2 do\n  out := !out ^ $f\ndone;\n!out',
                        turn, text)
        case "while":
            return code("e", 'let out = ref "" in\nwhile !out = "" do\n  out := $o\ndone;\n!out', text)
        case "handler":
            caught = handlers(scope, lambda inner: apply("string_of_int", integer(inner)), "exception ")
            return code("e", "match $i with$e$e", value.code, cases([case("result", result)]), caught)
        case "lazy":
            return code("e", "let later = lazy $a in\nLazy.force later ^ Lazy.force later", text)
        case "method":
            return code("f", "(object method run $a = $E end)#run 2", turn, text)
        case "closure":
            return code("e", "let again $a = $E in\nagain 1 ^ again 2", turn, text)
        case "ref":
            return code("e", "let own = ref 0 in\nlet text = $E in\ntext ^ string_of_int !own", text)
    return text


@dataclass(frozen=True)
class Site:
    number: int
    name: Name
    size: Name
    functions: Code
    body: Code

    def define(self, *before: Code) -> Let:
        return Let([(self.name, code("e", " $a =$e", Bind(self.size), indented(*before, self.body)))], "\n")

    def module(self, heading: str, ending: str = "") -> Code:
        contents = indented(self.functions, self.define())
        return optional(block(f"module {heading} = struct$e\nend{ending}", contents))

    def functor(self, scope: Scope) -> Code:
        text = render(joined("", [self.functions, self.body]))
        members = [("seed", "int", "3"), ("hook", "int -> int", scope.pick(
            "succ", "fun x -> x * x", "let calls = ref 0 in fun x -> incr calls; x + !calls"))]
        members = [member for member in members if "P." + member[0] in text]
        signature = "".join(f"val {name} : {type_} " for name, type_, _ in members)
        argument = "".join(f"let {name} = {value} " for name, _, value in members)
        return self.module(f"Make{self.number} ({'P' if members else '_'} : sig {signature}end)",
                           f"\nmodule Part{self.number} = Make{self.number} (struct {argument}end)")

    def placed(self, scope: Scope, place: str) -> tuple[list[Code], Code]:
        """The top-level items, and the site's entry in `sites`."""
        number, use, part = self.number, Use(self.name), Use(self.name, f"Part{self.number}.")
        library = optional(block(f"module Lib{number} = struct$e\nend", indented(self.functions)))
        match place:
            case "local":
                return [self.define(self.functions)], use
            case "library":
                return [library, self.define()], use
            case "opened":
                return [library, self.define(optional(f"let open Lib{number} in\n"))], use
            case "open List":
                opening = optional("let open List in\nignore (length []);\n")
                return [self.functions, self.define(opening)], use
            case "module":
                return [self.module(f"Part{number} : sig val {self.name.text} : int -> string end")], part
            case "functor":
                return [self.functor(scope)], part
            case "class":
                class_ = block(f"class runner{number} = object\n  method run ($a : int) : string =$E\nend",
                               Bind(self.size), indented(self.body))
                return [self.functions, optional(class_)], f"(new runner{number})#run"
            case "value":
                value = code("e", " =$e", indented(code("e", "let $a = 9 in\n", Bind(self.size)), self.body))
                return [self.functions, Let([(self.name, value)], "\n")], code("e", "fun _ -> $a", use)
        return [self.functions, self.define()], use


class Generator:
    def __init__(self, rng: Random) -> None:
        self.scope = Scope(rng, long=rng.random() < 0.08)
        self.shapes = [random_shape(rng, i + 1) for i in range(rng.choice([0, 1, 1, 2]))]
        self.items: list[Code] = []
        self.functions: list[Function] = []
        self.modules_shadowed = False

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

    def home(self, scope: Scope, place: str, number: int) -> Home:
        hidden = LIBRARY_NAMES if place == "open List" else []
        names = scope.rng.sample([name for name in FUNCTION_NAMES + LIBRARY_NAMES if name not in hidden], 8)
        inherited = [function for function in self.functions if function.name.text not in names + hidden]
        return Home(scope, "\nin\n" if place == "local" else "\n\n", names,
                    f"Lib{number}." if place == "library" else "", inherited)

    def site(self, number: int) -> Code:
        """Add the definitions of a site, and return the site."""
        outer = self.scope
        place = outer.pick(*PLACES)
        if place == "functor":
            outer = outer.add(Variable(Name("seed"), INT, "P."))
            if outer.chance(0.3):
                outer = outer.add(Variable(Name("hook"), parse("int -> int"), "P."))
        size = Variable(Name("size"), INT)
        home = self.home(outer.add(size) if place == "local" else outer, place, number)
        # A variable defined between the functions and their use can capture their free variables.
        constant_, scope = constant(outer.add(size), " in\n")
        # The first site has at most one impure stage, so that most programs have something to fuse.
        impurity = 0 if place == "value" else scope.pick(0, 0, 0, 0, 1, 1, 1, *[2, 2, 6] * (number > 1))
        body = setting(scope, Pipeline(scope, size.use, home, self.shapes, impurity))
        body = joined("", [constant_, self.shadow(body, True), body])
        if place in ("top", "open List", "class", "value"):
            hidden = {function.name.text for function in home.functions}
            self.functions = [f for f in self.functions if f.name.text not in hidden] + home.functions
        functions = joined("", [function.definition for function in home.functions])
        self.items.append(self.shadow(joined("", [functions, body]), False))
        if place == "top":
            functions = joined("", [functions, self.shadow(body, False)])
        site = Site(number, Name(f"site{number}"), size.name, functions, body)
        items, entry = site.placed(scope, place if home.functions or place not in IN_LIBRARY else "top")
        self.items += [*items, "\n"]
        return entry

    def program(self) -> Program:
        state = [Variable(Name(text), Type(kind)) for text, kind, _ in STATE]
        for variable, (_, _, value) in zip(state, STATE):
            self.items.append(Let([(variable.name, " = " + value)], "\n"))
            self.scope = self.scope.add(variable)
        sites = []
        for number in range(1, 1 + (1 if self.scope.long else self.scope.pick(1, 2, 2, 3))):
            if self.scope.chance(0.5):
                definition, self.scope = constant(self.scope, "\n")
                self.items.append(definition)
            sites.append(self.site(number))
        text = render(joined("", [*self.items, *sites]))
        sites += [code("e", "fun _ -> show $a", variable.use)
                  for variable in state if f"let {variable.name.text} =" in text]
        entries = joined("", [optional(code("e", "  $o;\n", site)) for site in sites])
        body = joined("", [*self.items, block("let sites : (int -> string) list = [\n$e]", entries)])
        text = render(body)
        prelude = [line + "\n" for pattern, line in PRELUDE if re.search(pattern, text)]
        prelude += [shape.declaration for number, shape in enumerate(self.shapes, 1)
                    if re.search(rf"\b(?!Lib|Make|Part)[A-Z][a-z]+{number}\b", text)]
        return Program(joined("", [*map(optional, prelude), "\n", body]), self.scope.long,
                       self.scope.chance(0.1))


def generate(seed: int, index: int) -> Program:
    return Generator(Random(f"{seed}/{index}")).program()
