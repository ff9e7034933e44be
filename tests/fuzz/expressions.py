"""Random expressions without recursion, of any type but a generated one, and their effects."""
from collections.abc import Callable, Sequence

from .code import Bind, Code, apply, code, joined, optional, render, typed
from .patterns import Pattern
from .scope import Scope, Variable
from .types import BOOL, BOUNDED, INT, STRING, UNIT, Type, constructors

Branch = Callable[[Scope], Code]

MUTABLE = ("ref", "cell", "table")


def expression(scope: Scope, type_: Type, depth: int = 2) -> Code:
    return typed(type_, any_form(scope, type_, depth))


def integer(scope: Scope, depth: int = 1) -> Code:
    return expression(scope, INT, depth)


def condition(scope: Scope, depth: int = 1) -> Code:
    return expression(scope, BOOL, depth)


def rarely(scope: Scope) -> Code:
    """A condition that lets most traversals go some way."""
    if scope.long:
        return code("o", f"$f = {scope.number(10_000, 700_000)}", integer(scope, 0))
    return code("o", f"$f mod {scope.number(7, 29)} = {scope.number(2, 6)}", integer(scope))


def cases(lines: Sequence[Code]) -> Code:
    return joined("", [code("e", "\n| $e", line) for line in lines])


def case(pattern: Code, body: Code) -> Code:
    return code("e", "$e -> $I", pattern, body)


def match(scope: Scope, subject: Code, type_: Type, branch: Branch) -> Code:
    lines = []
    for constructor in constructors(type_):
        pattern = Pattern(scope)
        lines.append(case(pattern.constructor(constructor), branch(pattern.scope)))
    return code("e", "match $i with$e", subject, cases(lines))


def let(scope: Scope, value: Code, type_: Type, body: Branch) -> Code:
    pattern = Pattern(scope)
    return code("e", "let $e = $E in\n$e", pattern.total(type_), value, body(pattern.scope))


def control(scope: Scope, branch: Branch) -> Code:
    """An `if`, `let` or `match` around the given branches."""
    algebraic = [variable for variable in scope.variables if len(constructors(variable.type)) > 1]
    form = scope.pick("if", "if", "if", "let", "let", "number", *["match"] * 4 * bool(algebraic))
    if form == "if":
        return code("i", "if $i then $o\nelse $i", condition(scope), branch(scope), branch(scope))
    if form == "let":
        type_ = scope.pick(*BOUNDED)
        return let(scope, expression(scope, type_, 1), type_, branch)
    if form == "number":
        first = optional(code("e", "\n| $e", case(scope.pick("0", "1 | 2"), branch(scope))))
        return code("e", "match $f land 3 with$e$e", integer(scope), first,
                    cases([case("_", branch(scope))]))
    variable = scope.recent(algebraic)
    return match(scope, variable.use, variable.type, branch)


def signature(type_: Type) -> tuple[list[Type], Type]:
    if type_.name != "->":
        return [], type_
    parameters, result = signature(type_.arguments[1])
    return [type_.arguments[0], *parameters], result


def any_form(scope: Scope, type_: Type, depth: int) -> Code:
    variables = scope.of_type(type_)
    functions = [variable for variable in scope.variables
                 if variable.type.name == "->" and signature(variable.type)[1] == type_]
    if depth > 0 and functions and scope.chance(0.5):
        function = scope.recent(functions)
        return apply(function.use, *(expression(scope, parameter, depth - 1)
                                     for parameter in signature(function.type)[0]))
    if type_ not in (INT, BOOL) and variables and scope.chance(0.7 if depth <= 1 else 0.3):
        return scope.recent(variables).use
    if type_.name == "->":
        return closure(scope, type_, depth)
    if type_ == UNIT:
        return statement(scope)
    if depth > 0 and scope.effects and scope.chance(0.25):
        return effectful(scope, type_, depth - 1)
    if depth > 0 and scope.chance(0.06 * depth):
        return control(scope, lambda inner: expression(inner, type_, depth - 1))
    return introduction(scope, type_, depth)


def closure(scope: Scope, type_: Type, depth: int) -> Code:
    parameters, result = signature(type_)
    is_operator = {*parameters, result} == {INT} and len(parameters) <= 2
    if is_operator and not scope.effects and scope.chance(0.2):
        operator = scope.pick("( + )", "( + )", "( - )", "( * )", "max", "min")
        if len(parameters) == 2:
            return operator
        return scope.pick("succ", "abs", "Fun.id", apply(operator, integer(scope, 0)))
    if len(parameters) == 1 and len(constructors(parameters[0])) > 1 and scope.chance(0.5):
        patterns = [(Pattern(scope), constructor) for constructor in constructors(parameters[0])]
        return code("e", "function$e", cases([
            case(pattern.constructor(constructor), expression(pattern.scope, result, depth - 1))
            for pattern, constructor in patterns]))
    if depth > 1 and scope.chance(0.06):
        return let(scope, integer(scope), INT, lambda inner: closure(inner, type_, depth - 1))
    pattern = Pattern(scope)
    heads = joined(" ", [pattern.total(parameter) for parameter in parameters], "$a")
    inner = pattern.scope
    if depth > 1 and scope.effects and scope.chance(0.6):
        return code("e", "fun $e -> $E", heads, effectful(inner, result, depth - 1))
    if depth > 1 and len(pattern.taken) > 1 and result != UNIT and scope.chance(0.7):
        return code("e", "fun $e -> $E", heads, blend(inner, result, len(pattern.taken)))
    return code("e", "fun $e -> $E", heads, expression(inner, result, depth))


def blend(scope: Scope, type_: Type, count: int) -> Code:
    """An expression that depends on each of the last variables, as the step of a fold should."""
    terms = [typed(INT, observe(scope, variable)) for variable in scope.variables[-count:]
             if variable.type.name not in MUTABLE]
    total = integer(scope)
    for term in terms:
        total = typed(INT, code("o", scope.pick("$f + $f", "$f - $f", "($f * 3) + $f"), term, total))
    return total if type_ == INT else let(scope, total, INT, lambda inner: expression(inner, type_))


def introduction(scope: Scope, type_: Type, depth: int) -> Code:
    """An expression that makes a new value of the type."""
    def sub(inner: Type = INT) -> Code:
        return expression(scope, inner, depth - 1)

    match type_.name:
        case "int":
            return arithmetic(scope, depth)
        case "bool":
            return comparison(scope, depth)
        case "float" if depth > 0 and scope.chance(0.6):
            return code("o", scope.pick("$f +. $f", "$f -. $f", "($f *. 0.3) +. $f"),
                        sub(type_), sub(type_))
        case "float":
            return code("o", "float_of_int $a *. 0.1", sub())
        case "string" if depth > 0 and scope.chance(0.4):
            return code("o", "$f ^ " + scope.pick('"-"', '"(*"', r'"\""'), sub(STRING))
        case "string":
            return apply("string_of_int", sub())
        case "char":
            return code("i", "if $i then 'a' else " + scope.pick("'b'", "'\"'"), sub(BOOL))
        case "cell":
            return code("a", "{ count = $o }", sub())
        case "list":
            return short_list(scope, type_, depth)
        case "seq":
            return scope.pick(apply("Seq.return", sub(type_.arguments[0])),
                              apply("List.to_seq", sub(Type("list", type_.arguments))))
    built = [code(constructor.level, constructor.template, *map(sub, constructor.fields))
             for constructor in constructors(type_)]
    if len(built) > 1 and depth > 0 and scope.chance(0.8):
        return code("i", "if $i then $o else $o", sub(BOOL), built[-1], scope.pick(*built[:-1]))
    return scope.pick(*built, built[-1])


def short_list(scope: Scope, type_: Type, depth: int) -> Code:
    element = type_.arguments[0]
    form = scope.pick("literal", "if", *([] if scope.long or depth <= 0 else ["init", "map"]))
    if form == "init":
        return code("f", "List.init ($f land 3) $a", integer(scope, 0),
                    expression(scope, Type("->", (INT, element)), depth - 1))
    if form == "map":
        return apply("List.map", expression(scope, Type("->", (INT, element)), depth - 1),
                     expression(scope, Type("list", (INT,)), depth - 1))
    length = 1 if scope.long else scope.pick(1, 2, 2, 3)
    items = [expression(scope, element, depth - 1) for _ in range(length)]
    literal = code("a", "[ $e ]", joined("; ", items, "$o"))
    return literal if form == "literal" else code(
        "i", "if $i then $o else []", condition(scope, depth - 1), literal)


def measure(scope: Scope, value: Code, type_: Type) -> Code:
    """An integer that depends on the value."""
    match type_.name:
        case "int":
            return value
        case "bool":
            return code("i", "if $i then 1 else 0", value)
        case "*":
            side = scope.pick(0, 1)
            return measure(scope, apply(("fst", "snd")[side], value), type_.arguments[side])
        case "point":
            return code("a", "$a." + scope.pick("px", "py"), value)
        case "option" | "result" | "tag":
            return match(scope, value, type_, lambda inner: (
                scope.number(0, 9) if inner is scope else observe(inner, inner.variables[-1])))
        case "->":
            parameters, result = signature(type_)
            bare = Scope(scope.rng, scope.long, tuple(scope.of_type(INT)))
            return measure(scope, apply(value, *(expression(bare, p, 0) for p in parameters)), result)
        case "seq":
            return code("f", "Seq.fold_left (fun n _ -> n + 1) 0 $a", value)
        case "ref":
            return code("a", "!$a", value)
        case "cell":
            return code("a", "$a.count", value)
        case "table":
            return code("a", f"$a.({scope.number(0, 3)})", value)
    return apply({"float": "int_of_float", "string": "String.length", "char": "Char.code",
                  "list": "List.length", "array": "Array.length"}[type_.name], value)


def observe(scope: Scope, variable: Variable) -> Code:
    return measure(scope, variable.use, variable.type)


def operands(scope: Scope, depth: int) -> tuple[Code, Code]:
    """Two different integers: `x - x` would hide a wrong x."""
    left, right = integer(scope, depth), integer(scope, depth)
    return left, scope.number(2, 9) if render(left) == render(right) else right


def arithmetic(scope: Scope, depth: int) -> Code:
    if depth > 0 and scope.chance(0.8):
        if scope.chance(0.35):
            operator = scope.pick("+", "+", "-", "*", "*", "mod", "/", "land")
            return code("o", f"$f {operator} {scope.number(2, 13)}", integer(scope, depth - 1))
        if scope.chance(0.1):
            return apply(scope.pick("min", "max"), *operands(scope, depth - 1))
        operator = scope.pick("+", "+", "+", "-", "-", "*", "lxor")
        return code("o", f"$f {operator} $f", *operands(scope, depth - 1))
    state = [variable for variable in scope.variables if variable.type.name in MUTABLE]
    if state and "read" in scope.effects and scope.chance(0.4):
        return observe(scope, scope.recent(state))
    values = [variable for variable in scope.variables if variable.type.name not in MUTABLE]
    if values and scope.chance(0.85):
        return observe(scope, scope.recent(values))
    return scope.pick(*[scope.number(0, 9)] * 20, "(-1)", "(-7)", "1000", "max_int")


def comparison(scope: Scope, depth: int) -> Code:
    if scope.of_type(BOOL) and scope.chance(0.4):
        return scope.recent(scope.of_type(BOOL)).use
    if depth > 0 and scope.chance(0.2):
        return code("o", scope.pick("$f && $f", "$f || $f", "$f || not $a"),
                    condition(scope, depth - 1), condition(scope, depth - 1))
    if scope.chance(0.3):
        return code("o", f"$f {scope.pick('<', '<=', '>', '>=', '<>')} $f",
                    *operands(scope, depth - 1))
    test = scope.pick("land 1 = 0", "mod 3 <> 0", "mod 5 <> 1", "mod 4 < 2", "> 2")
    return code("o", f"$f {test}", integer(scope, depth - 1))


def failure(scope: Scope) -> Code:
    value = integer(scope.allowing(()), 0)
    return scope.pick(code("f", "raise (Stop $a)", value), code("f", "raise Not_found"),
                      code("f", "failwith (string_of_int $a)", value), code("f", "assert false"),
                      code("f", f'invalid_arg "{scope.number(0, 99)}"'))


def statement(scope: Scope) -> Code:
    """An expression of type unit, with an effect if the scope allows one."""
    pure = scope.allowing(())
    kinds = [kind for kind in scope.effects if kind != "read"]
    value = integer(scope.allowing(("read",) if "read" in scope.effects else ()), scope.pick(0, 1))
    match scope.pick(*kinds or ["none"]):
        case "print":
            return scope.pick(code("f", f'Printf.printf "{scope.pick(*"pqrs")}%d " $a', value),
                              apply("print_int", value))
        case "write":
            place = scope.recent([v for v in scope.variables if v.type.name in MUTABLE])
            if place.type.name == "ref" and scope.chance(0.2):
                return apply("incr", place.use)
            old = observe(scope, place)
            target = code("e", "$a :=", place.use) if place.type.name == "ref" else code("e", "$a <-", old)
            return code("i", "$e ($a * 31) + $f", target, old, value)
        case "raise" if scope.chance(0.4):
            return code("f", "assert (not $a)", rarely(pure))
        case "raise":
            return code("e", "if $i then $o", rarely(pure), failure(scope))
    return apply("ignore", value)


def after_statement(scope: Scope, rest: Code) -> Code:
    return code("e", "$e$e", optional(code("e", "$e;\n", statement(scope))), rest)


def handlers(scope: Scope, fallback: Branch, prefix: str = "") -> Code:
    name, inner = scope.bind(INT)
    others = ["Not_found", "Division_by_zero", "(Failure _ | Invalid_argument _)",
              "(Assert_failure _ | Match_failure _)", *([] if scope.long else ["_"])]
    stop = optional(cases([case(code("e", prefix + "Stop $a", Bind(name)), fallback(inner))]))
    return joined("", [stop, cases([case(prefix + scope.pick(*others), fallback(scope))])])


def effectful(scope: Scope, type_: Type, depth: int) -> Code:
    """An expression that is likely to have one of the scope's effects."""
    value, pure = expression(scope, type_, depth), scope.allowing(())
    if "raise" not in scope.effects or scope.chance(0.3):
        return after_statement(scope, value)
    form = scope.pick("if", "partial", "handled", *["divide", "index"] * 2 * (type_ == INT))
    if form == "divide":
        return code("o", f"$f {scope.pick('/', 'mod')} ($f - {scope.number(2, 20)})", value,
                    integer(pure, 0))
    if form == "index":
        return code("f", 'Char.code "abcdefghijklmnop".[$f mod 17]', value)
    if form == "partial":
        return code("e", "match $i with false -> $i", rarely(pure), value)
    raising = code("i", "if $i then $o else $i", rarely(pure), failure(scope), value)
    if form == "if":
        return raising
    return code("e", "try $i with$e", raising, handlers(pure, lambda s: expression(s, type_, 0)))
