"""Parameters and minimal polynomials against Singular; Bézout's identity, chains and products against FLINT."""

import functools
from random import Random

import flint
import sympy  # type: ignore[import-untyped]

from cases import Answer, Case, singular, text
from polynomials import flint_answer, in_order

MINIMAL_POLYNOMIALS = [(0, "a^2+1"), (0, "a^3-2"), (0, "a^2-a-1"), (2, "a^3+a+1"), (3, "a^2+1"), (32003, "a^2+1")]


def random_polynomial(rng: Random, variables: str, constants: str) -> str:
    """One that is not constant: its first term has a higher degree than the others."""
    degree = rng.randint(1, 2)

    def term(degree: int, coefficient: int) -> str:
        names = rng.choices(constants, k=rng.randint(0, 2)) + rng.choices(variables, k=degree)
        return rng.choice("+-") + "*".join([str(coefficient), *names])

    lower = [term(rng.randrange(degree), rng.randint(1, 5)) for _ in range(rng.randint(1, 3))]
    return f"(0{term(degree, 1)}{''.join(lower)})"


def other_fields(rng: Random) -> Case:
    variables = rng.choice(["x", "xy"])
    if rng.random() < 0.5:
        modulus, constants, relation = rng.choice([0, 0, 101, 32003]), "ab", ""
        options = ["--params", "a,b"]
    else:
        modulus, minimal = rng.choice(MINIMAL_POLYNOMIALS)
        constants, relation = "a", f"minpoly={minimal};"
        options = ["--minpoly", minimal]
    options += ["--vars", ",".join(variables), "--order", "grevlex"] + (["--mod", str(modulus)] if modulus else [])
    f, g, h = (random_polynomial(rng, variables, constants) for _ in range(3))

    def holds(script: str) -> bool:
        ring = f"ring r=({modulus},{','.join(constants)}),({','.join(variables)}),dp; {relation}"
        return singular(f"{ring} option(redSB); option(redTail); poly f={f}; poly g={g}; poly h={h}; {script};") == [
            "1"
        ]

    def is_gcd(got: Answer) -> bool:
        return holds(f"simplify(gcd(f*h,g*h),1)=={got['result']}")

    def is_resultant(got: Answer) -> bool:
        return holds(f"resultant(f*x+g,h*x-1,x)=={got['result']}")

    def is_division(got: Answer) -> bool:
        rest = f"poly rest={got['remainder']};"
        return holds(f"{rest} rest==reduce(f*g+1,std(h)) && ({got['quotients'][0]})*h+rest==f*g+1")

    def is_factorization(got: Answer) -> bool:
        product = "*".join([f"({got['unit']})", *(f"({factor})^{k}" for factor, k in got["factors"])])
        return holds(f"size(factorize(f*g*h^2,1))=={len(got['factors'])} && {product}==f*g*h^2")

    def is_basis(got: Answer) -> bool:
        ideals = f"ideal known=simplify(std(ideal(f,g*h)),3); ideal found={','.join(got['basis'])};"
        return holds(f"{ideals} size(known)==size(found) && size(simplify(known+found,6))==size(known)")

    cases = [
        Case(["gcd", f"{f}*{h}", f"{g}*{h}", *options], is_gcd),
        Case(["resultant", f"{f}*x+{g}", f"{h}*x-1", *options], is_resultant),
        Case(["div", f"{f}*{g}+1", h, *options], is_division),
        Case(["factor", f"{f}*{g}*{h}^2{rng.choice(['', '+0'])}", *options], is_factorization),
        Case(["groebner", f, f"{g}*{h}", *options], is_basis),
    ]
    return rng.choice(cases)


def as_flint(printed: str) -> flint.fmpq_poly:
    coefficients = sympy.Poly(sympy.sympify(printed), sympy.Symbol("x")).all_coeffs()
    return flint.fmpq_poly([flint.fmpq(int(c.p), int(c.q)) for c in reversed(coefficients)])


def one_variable(rng: Random) -> Case:
    def polynomial(degree: int) -> flint.fmpq_poly:
        return flint.fmpq_poly([rng.randint(-9, 9) for _ in range(degree)] + [rng.randint(1, 5)])

    if rng.random() < 0.5:
        common = polynomial(rng.randint(0, 3))
        f, g = common * polynomial(rng.randint(3, 12)), common * polynomial(rng.randint(1, 2))
        return Case(
            ["gcdex", text(f), text(g)],
            lambda got: tuple(map(as_flint, [got["result"], *got["cofactors"]])) == f.xgcd(g),
        )

    # By Ritt's theorem every complete chain has these prime degrees.
    degrees = rng.choices([2, 2, 3, 5], k=rng.randint(1, 3))
    composition = functools.reduce(lambda outer, inner: outer(inner), map(polynomial, degrees))

    def is_chain(got: Answer) -> bool:
        chain = [as_flint(part) for part in got["chain"]]
        composed = functools.reduce(lambda outer, inner: outer(inner), chain)
        return bool(composed == composition) and sorted(part.degree() for part in chain) == sorted(degrees)

    return Case(["decompose", text(composition)], is_chain)


def written_products(rng: Random) -> Case:
    x, y = flint.fmpz_mpoly_ctx.get(["x", "y"], "lex").gens()
    bases = [x - y, x**2 - y**2, 2 * x + 2, -x * y, x**3 + 1, 3 * y**2 - x, (x + 1) ** 2 * y, x * y - rng.randint(1, 9)]
    powers = [(rng.choice(bases), rng.randint(1, 4)) for _ in range(rng.randint(2, 6))]
    product = functools.reduce(lambda f, power: f * power[0] ** power[1], powers, x**0)
    command = rng.choice(["factor", "sqf"])
    return Case(
        [command, "*".join(f"({text(base)})^{k}" for base, k in powers)],
        lambda got: in_order(got) == flint_answer(command, product, product),
    )
