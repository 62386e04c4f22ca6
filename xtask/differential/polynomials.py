"""Arithmetic, gcds and factors of random products of mixed shape, against FLINT."""

import math
import random
from dataclasses import dataclass
from typing import Any

import flint

from cases import Answer, Case, Poly, text

MODULI = [0] * 9 + [2, 2, 3, 3, 5, 101, 2003, 65521, 2**31 - 1, 2**31 + 11, 2**63 - 25, 2**64 - 59, 2**64 + 13]
COEFFICIENT_BITS = [1, 1, 2, 4, 10, 30, 31, 32, 62, 63, 64, 65, 130]


@dataclass
class Shape:
    """How the random polynomials of one case look."""

    ring: Any
    degrees: list[int]
    terms: int
    bits: int
    kind: str

    def exponents(self, rng: random.Random) -> tuple[int, ...]:
        if self.kind in ("simplex", "homogeneous"):
            total = self.degrees[0] if self.kind == "homogeneous" else rng.randint(0, self.degrees[0])
            places = [rng.randrange(len(self.degrees)) for _ in range(total)]
            return tuple(places.count(place) for place in range(len(self.degrees)))
        share = 0.4 if self.kind == "few variables" else 1
        return tuple(rng.randint(0, degree) if rng.random() < share else 0 for degree in self.degrees)

    def polynomial(self, rng: random.Random) -> Poly:
        def coefficient() -> int:
            size = 2**self.bits + rng.randint(-2, 2) if rng.random() < 0.3 else rng.randint(1, 2**self.bits)
            return size * rng.choice((1, -1))

        while True:
            count = rng.randint(2, self.terms)
            terms = (self.ring.from_dict({self.exponents(rng): 1}) * coefficient() for _ in range(count))
            if (f := sum(terms, self.ring.constant(0))) != 0:
                return f


def random_shape(rng: random.Random, modulus: int, command: str) -> Shape:
    arity = rng.choice([1, 1, 2, 2, 2, 3, 3, 4, 5, 6, 8, 10][: 8 if command == "resultant" else None])
    names = [f"x{index}" for index in range(arity)]
    if modulus == 0:
        ring: Any = flint.fmpz_mpoly_ctx.get(names, "lex")
    else:
        context: Any = flint.nmod_mpoly_ctx if modulus < 2**64 else flint.fmpz_mod_mpoly_ctx
        ring = context.get(names, ordering="lex", modulus=modulus)
    degree = rng.choice({1: [3, 12, 40, 90], 2: [1, 2, 5, 12], 3: [1, 2, 4, 7]}.get(arity, [1, 2, 3, 5]))
    degrees = [min(degree, 12 // arity) if command == "resultant" and arity > 1 else degree] * arity
    if arity > 1 and command != "resultant" and rng.random() < 0.1:
        degrees[rng.randrange(1, arity)] = rng.choice([60, 300])
    kind = rng.choice(["box", "box", "simplex", "homogeneous", "few variables"])
    return Shape(ring, degrees, rng.choice([2, 3, 5, 8, 14] + [40] * (arity < 4)), rng.choice(COEFFICIENT_BITS), kind)


def factors_and_gcds(rng: random.Random) -> Case:
    command, modulus = rng.choice(["gcd"] * 4 + ["factor"] * 5 + ["sqf", "resultant"]), rng.choice(MODULI)
    shape = random_shape(rng, modulus, command)

    def product(most: int) -> Poly:
        result = shape.ring.constant(1)
        for _ in range(rng.randint(1, most)):
            multiplicity = rng.choice([1, 1, 1, 1, 2, 3, modulus if 0 < modulus < 6 else 1])
            if len(larger := result * shape.polynomial(rng) ** multiplicity) < 20_000:
                result = larger
        return result

    if command == "gcd":
        common = product(2) if rng.random() < 0.9 else 1
        operands = [common * shape.polynomial(rng), common * shape.polynomial(rng)]
    else:
        operands = [shape.polynomial(rng), shape.polynomial(rng)] if command == "resultant" else [product(4)]
    if command != "resultant" and rng.random() < 0.15:
        strides = [1, 2, 3, 10**6, 2**40] if command == "gcd" else [1, 1, 2, 3]
        inflation = [rng.choice(strides) for _ in shape.degrees]
        monomial = shape.ring.from_dict({tuple(rng.choice([0, 1, 2**33]) for _ in shape.degrees): 1})
        operands = [f.inflate(inflation) * monomial for f in operands]
    if command == "factor" and operands[0].is_constant():  # monic would split a number into primes
        operands[0] *= shape.ring.gen(0)
    arguments = [command, *map(text, operands), *options(shape, modulus)]
    return Case(arguments, lambda got: in_order(got) == flint_answer(command, operands[0], operands[-1]))


def options(shape: Shape, modulus: int) -> list[str]:
    return ["--vars", ",".join(shape.ring.names()), "--var", "x0"] + (["--mod", str(modulus)] if modulus else [])


def in_order(answer: Answer) -> Answer:
    answer.get("factors", []).sort()
    return answer


def flint_answer(command: str, f: Poly, g: Poly) -> Answer:
    if command in ("gcd", "resultant"):
        return {"result": text(f.gcd(g) if command == "gcd" else f.resultant(g, "x0"))}
    unit, factors = f.factor() if command == "factor" else f.factor_squarefree()
    if command == "sqf":
        factors = [(math.prod(h for h, own in factors if own == k), k) for k in {int(k) for _, k in factors}]
    return {"unit": text(unit), "factors": sorted([text(h), int(k)] for h, k in factors)}


def arithmetic(rng: random.Random) -> Case:
    modulus = rng.choice(MODULI)
    shape = random_shape(rng, modulus, "resultant")
    f, g, x = shape.polynomial(rng), shape.polynomial(rng), shape.ring.gens()
    n = rng.randint(0, 14 if len(x) < 4 and shape.bits < 40 and len(f) < 15 else 3)

    def lcm() -> Poly:
        multiple = f * g / f.gcd(g)
        return multiple / multiple.leading_coefficient() if modulus else multiple * (-1) ** (multiple.coeffs()[0] < 0)

    choices: list[tuple[list[str], Any]] = [
        (["expand", f"({f})^{n}"], lambda: f**n),
        (["mul", f"({f})^{n}", f"({g})^3"], lambda: f**n * g**3),
        (["div", f"({f})^{n}*({g})", text(g)], lambda: f**n),
        (["lcm", text(f), text(g)], lcm),
        (["diff", text(f)], lambda: f.derivative(0)),
        (["eval", text(f), f"x0={x[-1] + 2}"], lambda: f.compose(x[-1] + 2, *x[1:])),
        (["discriminant", text(f)], lambda: f.discriminant("x0") if f.degrees()[0] > 0 else 0),
    ]
    arguments, expected = rng.choice(choices)
    return Case(
        arguments + options(shape, modulus), lambda got: got.get("quotients", [got.get("result")]) == [text(expected())]
    )
