"""Polynomials in one variable that are long enough for transforms, random or full of structure, against FLINT."""

import random

import flint

from cases import Case, Poly, text
from polynomials import flint_answer, in_order

MODULI = [0] * 5 + [3, 13, 149, 65521, 2**31 - 1, 2**41 - 21, 2**50 - 27, 2**60 - 93, 2**63 - 25]


def polynomial(rng: random.Random, degree: int, bits: int) -> Poly:
    x, kind = flint.fmpz_poly([0, 1]), rng.randrange(6)
    if kind == 0:
        return x**degree + flint.fmpz_poly(rng.choice([[-1], [1], [2], [1, 1]]))
    if kind == 1:
        return (x + rng.choice([-1, 1])) ** degree - 1
    if kind == 2:
        return flint.fmpz_poly([rng.choice([-1, 1]) * (2**bits - 1)] * (degree + 1))
    stride = rng.choice([2, 3, 8]) if kind == 3 else 1
    return flint.fmpz_poly([rng.randint(-(2**bits), 2**bits) for _ in range(degree // stride)] + [1]).inflate(stride)


def long_operands(rng: random.Random) -> Case:
    command, modulus = rng.choice(["mul", "div", "gcd", "factor", "factor"]), rng.choice(MODULI)
    bits = rng.choice([1, 20, 64] + [150, 700, 1590] * (command != "factor" and not modulus))
    highest = 1200 if command != "factor" else 300 if modulus else 90
    f, g, h = (polynomial(rng, rng.choice([rng.randint(20, highest), 64, 128]), bits) for _ in range(3))
    ring = flint.nmod_mpoly_ctx.get(["x"], modulus=modulus) if modulus else flint.fmpz_mpoly_ctx.get(["x"], "lex")

    def sparse(dense: Poly) -> Poly:
        residues = (int(c % modulus if modulus else c) for c in dense.coeffs())
        terms: dict[tuple[int, ...], int] = {(power,): c for power, c in enumerate(residues)}
        return ring.from_dict(terms) or ring.gen(0)

    left, right = sparse(f), sparse(g)
    operands = {"mul": [left, right], "div": [left * right, right], "factor": [left * right]}.get(command)
    operands = operands or [left * right, left * sparse(h)]
    arguments = [command, *map(text, operands), *(["--mod", str(modulus)] if modulus else [])]
    if command == "mul":
        return Case(arguments, lambda got: bool(got["result"] == text(left * right)))
    if command == "div":
        return Case(arguments, lambda got: (got["quotients"], got["remainder"]) == ([text(left)], "0"))
    return Case(arguments, lambda got: in_order(got) == flint_answer(command, operands[0], operands[-1]))
