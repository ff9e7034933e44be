"""Generates large attribute grammars, the same on every run.

The attributes of a sort come in stages. An equation reads earlier stages anywhere, and its own stage
only where one sweep over the children has been, so the grammar is ordered, with a pass a stage.
`python3 -m tests.bench.grammars` prints one.
"""
import argparse
import random
from dataclasses import dataclass

STAGES = 5
CROSSED = 4  # The attributes ia, ib, sa and sb.


@dataclass(frozen=True)
class Shape:
    constructors: int = 300
    attributes: int = 100
    sorts: int = 1
    two_orders: bool = False  # Parents disagree on the order of two pairs of attributes.


def names(shape: Shape, letter: str, sort: int, stages: range) -> list[str]:
    pairs = (shape.attributes - CROSSED * shape.two_orders) // 2
    return [f"{letter}{number}" for number in range(pairs)
            if number % shape.sorts == sort and number // shape.sorts % STAGES in stages]


def crossed(chance: random.Random, children: int) -> list[str]:
    equations, total = [], "@.ia"
    for child in range(1, children + 1):
        first, second = chance.sample("ab", 2)
        equations += [f"@.{child}.i{first} = @.ia", f"@.{child}.i{second} = @.{child}.s{first}"]
        total = f"(+ {total} @.{child}.s{second})"
    return [*equations, f"@.sa = {total}", "@.sb = @.ib"]


def block(shape: Shape, chance: random.Random, sort: int, children: list[int]) -> list[str]:
    """`children` holds the sort of each."""
    equations = crossed(chance, len(children)) if shape.two_orders else []
    known = ["1"]

    def define(variable: str) -> None:
        equations.append(f"{variable} = (+ {chance.choice(known)} {chance.choice(known[-20:])})")

    for stage in range(STAGES):
        only = range(stage, stage + 1)
        known += [f"@.{name}" for name in names(shape, "h", sort, only)]
        for child, its_sort in list(enumerate(children, 1))[::-1 if stage % 2 else 1]:
            for name in names(shape, "h", its_sort, only):
                define(f"@.{child}.{name}")
            known += [f"@.{child}.{name}" for name in names(shape, "s", its_sort, only)]
        for name in names(shape, "s", sort, only):
            define(f"@.{name}")
    return equations


def grammar(shape: Shape) -> str:
    """The first constructor of each sort is a leaf. Every synthesized attribute is exported."""
    chance = random.Random(1)
    lines = []
    for number in range(shape.constructors):
        arity = 0 if number < shape.sorts else chance.choice([0, 1, 2, 2, 3])
        children = [chance.randrange(shape.sorts) for _ in range(arity)]
        lines.append(f"c{number} ->")
        lines += [f"  {line}" for line in block(shape, chance, number % shape.sorts, children)]
    return "\n".join(lines) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("constructors", "attributes", "sorts"):
        parser.add_argument(f"--{name}", type=int, default=getattr(Shape, name))
    parser.add_argument("--two-orders", action="store_true")
    print(grammar(Shape(**vars(parser.parse_args()))), end="")


if __name__ == "__main__":
    main()
