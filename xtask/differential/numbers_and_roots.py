"""Roots, algebraic numbers and other work in one variable, against FLINT and PARI."""

import math
import re
from random import Random

import flint

from cases import Answer, Case, Poly, holds, pari

RADICALS = ["sqrt(2)", "sqrt(3)", "I", "2^(1/3)", "sqrt(5)", "sqrt(1+sqrt(2))"]


def random_polynomial(rng: Random) -> Poly:
    def part() -> Poly:
        bits, spread = rng.choice([2, 10, 60]), rng.choice([0, 0, 90])
        values = [rng.randint(-(2**bits), 2**bits) << rng.randint(0, spread) for _ in range(rng.randint(1, 9))]
        f = flint.fmpz_poly([*values, rng.choice([1, 1, 3, 2**bits])])
        return rng.choice([f, f, f**2, f**2 * 2 ** rng.randint(0, 90) - 1, f(flint.fmpz_poly([0, 0, 1]))])

    return math.prod(part() for _ in range(rng.randint(1, 3)))


def roots(rng: Random) -> Case:
    f, digits = random_polynomial(rng), rng.choice([5, 15, 40])
    arguments = ["roots", str(f), *rng.choice([[], ["--complex"]])]
    if rng.random() < 0.2:
        n = rng.randint(1, 9)
        matrix = flint.fmpz_mat(n, n, [rng.choice([0, 0, 0, 1, -1, 7]) for _ in range(n * n)])
        f, arguments = matrix.charpoly(), ["eigenvalues", str(matrix.tolist()), "--complex"]

    def agrees(got: Answer) -> bool:
        flint.ctx.prec = 400
        want = [(z, k) for z, k in f.complex_roots() if "--complex" in arguments or z.imag == 0]
        for root in got["roots"]:
            terms = re.findall(r"(-?[\d.]+(?:e[+-]?\d+)?)(\*I)?", re.sub(r"(?<!\*)I", "1*I", root["value"]))
            value = sum(flint.acb(0, part) if unit else flint.acb(part) for part, unit in terms)
            near = [
                (z, k) for z, k in want if k == root["multiplicity"] and abs(z - value) <= abs(z) * 10.0 ** (1 - digits)
            ]
            if not near:
                return False
            want = [pair for pair in want if pair[0] is not near[0][0]]
        return not want

    return Case([*arguments, "--digits", str(digits)], agrees)


def algebraic(rng: Random) -> Case:
    a, b = rng.sample(RADICALS, 2)
    number = f"({rng.randint(1, 5)}*{a}+{rng.randint(-3, 3)})*({b}+{rng.randint(0, 2)})^{rng.choice([1, 2, -1])}"
    if rng.random() < 0.5:
        script = "default(realprecision,200);\nf={};print(polisirreducible(f) && abs(subst(f,x,{}))<1e-150)"
        return Case(["minpoly", number], lambda got: pari(script.format(got["result"], number)) == ["1"])
    d, parts = (
        rng.choice([2, 3, -1, -7]),
        [flint.fmpz_poly([rng.randint(-9, 9) for _ in range(3)] + [1]) for _ in range(3)],
    )
    f = (parts[0] ** 2 - d * (parts[1] % flint.fmpz_poly([0, 0, 1])) ** 2) * parts[2] ** rng.randint(1, 2)

    def agrees(got: Answer) -> bool:
        product = "*".join(f"({g})^{k}" for g, k in got["factors"])
        script = f"default(realprecision,90);\nprint(#nffactor(y^2-({d}),{f})~);print(norml2({product}-({f}))<1e-60)"
        return pari(script) == [str(len(got["factors"])), "1"]

    return Case(["factor", str(f), "--ext", f"sqrt({d})"], agrees)


def angles(rng: Random) -> Case:
    order = rng.choice([5, 7, 8, 9, 11, 12, 15, 20])

    def wave() -> str:
        angle = f"{rng.choice([-1, 1]) * rng.choice([1, 13, 17, 19, 23])}*pi/{order}"
        return rng.choice(["sin(A)", "cos(A)", "tan(A)", "sec(A)", "exp(I*A)", "(-1)^(1/3)"]).replace("A", angle)

    number = f"{wave()}{rng.choice('+-*')}{rng.randint(1, 3)}*{rng.choice([wave(), wave(), 'sqrt(2)', '1.5^(1/3)'])}"
    return Case(
        ["minpoly", number],
        lambda got: holds(f"f={got['result']};polisirreducible(f) && abs(subst(f,x,{number}))<1e-80*normlp(f)"),
    )


def closed_forms(rng: Random) -> Case:
    def coefficient() -> str:
        return rng.choice(["a", "b", "(a+1)", "a*b", "2", "(-3)", "sqrt(2)", "pi", "1/a"])

    def factor() -> str:
        shape = rng.choice(["C*x+C", "C*x^2+C*x+C", "x^3+C*x+C", "x^4+C*x+C", "(x+C)^5+C", "x^6+C*x^3+C"])
        return "(" + re.sub("C", lambda _: coefficient(), shape) + f")^{rng.choice([1, 1, 2])}"

    f = "*".join(["(x-a-b)", *(factor() for _ in range(rng.randint(1, 2)))])

    def agrees(got: Answer) -> bool:
        product = "*".join(f"(x-({root['exact']}))^{root['multiplicity']}" for root in got["roots"])
        return holds(f"f={f};normlp(f/pollead(f)-{product})<1e-60")

    return Case(["roots", f, "--var", "x", "--radicals"], agrees)


def constants(rng: Random) -> Case:
    choices = ["1", "(-2)", "pi", "exp(1)", "log(3)", "sin(1)", "1.05^(1/12)", "I*pi"]
    f = "+".join(f"{rng.choice(choices)}*x^{power}" for power in range(rng.randint(2, 6)))
    pole = rng.choice(["pi", "exp(1)", "2"])

    def agrees(got: Answer) -> bool:
        product = "*".join(f"(x-({root['value']}))^{root['multiplicity']}" for root in got["roots"])
        return holds(f"f={f};normlp(f/pollead(f)-{product})<1e-34")

    return Case(["roots", f"({f})*(x-{pole})/(2*x-2*{pole})", "--complex", "--digits", "40"], agrees)


def univariate(rng: Random) -> Case:
    n, u = rng.randint(1, 30), f"({rng.randint(1, 4)}*x-x^{rng.randint(2, 4)}/{rng.randint(1, 3)})"
    outer = rng.choice(["exp(U)", "sin(U)/x", "log(1+U)", "sqrt(1+U)", "tan(U)", "asin(U)", "atanh(U)", "U/sinh(x)"])
    series, (family, name) = outer.replace("U", u), rng.choice(list(FAMILIES.items()))
    xs, ys = rng.sample(range(-40, 40), n), [rng.randint(-99, 99) for _ in range(n)]
    f = random_polynomial(rng)
    if rng.random() < 0.25 and f.degree() < 20:
        count = "v=[{}];c=(s->sum(i=2,#v,pollead(subst(v[i-1]*v[i],x,s*x))<0));print(c(-1)-c(1)==polsturm({}))"
        return Case(["sturm", str(f)], lambda got: pari(count.format(",".join(got["sequence"]), f)) == ["1"])
    arguments, expected = rng.choice(
        [
            (["series", series, "--terms", str(n)], f"truncate({series}+O(x^{n}))"),
            (["special", family, str(n)], name.format(n)),
            (["interpolate", *map("{}:{}".format, xs, ys)], f"polinterpolate({xs},{ys})"),
        ]
    )
    return Case(
        arguments, lambda got: pari(f"default(seriesprecision,40);\nprint({got['result']}=={expected})") == ["1"]
    )


FAMILIES = {
    "chebyshev-t": "polchebyshev({})",
    "chebyshev-u": "polchebyshev({},2)",
    "legendre": "pollegendre({})",
    "hermite": "polhermite({})",
    "laguerre": "pollaguerre({})",
    "cyclotomic": "polcyclo({})",
}
