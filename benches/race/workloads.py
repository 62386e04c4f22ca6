"""What is timed. A workload returns monic's arguments, each peer's seconds, and a test of monic's answer."""

import math
import re
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from random import Random
from typing import Any

import flint

import peers
from operands import Entries, Poly, boundary, build, call, coefficients, dense, sms, sparse, square, system, text
from operands import trefethen as trefethen_entries
from peers import stored, timed

Race = tuple[list[str], dict[str, float], Callable[[Any], bool]]
P30, P60 = 1073741827, 2**60 - 93


def against_flint(arguments: list[str], work: Callable[[], Poly]) -> Race:
    seconds, answer = timed(work)
    return arguments, {"FLINT": seconds}, lambda got: got.get("quotients", [got.get("result")]) == [text(answer)]


def product(f: Poly, g: Poly, modulus: int = 0) -> Race:
    return against_flint(call("mul", [f, g], modulus), lambda: f * g)


def quotient(f: Poly, g: Poly) -> Race:
    both = f * g
    return against_flint(call("div", [both, g]), lambda: both / g)


def power(base: str, exponent: int) -> Race:
    f = build("xyz", base)
    return against_flint(["expand", f"({base})^{exponent}"], lambda: f**exponent)


def gcd(parts: list[Poly], modulus: int = 0) -> Race:
    f, g = parts[0] * parts[1], parts[0] * parts[2]
    return against_flint(call("gcd", [f, g], modulus), lambda: f.gcd(g))


def resultant(f: Poly, g: Poly) -> Race:
    arguments, times, agrees = against_flint(call("resultant", [f, g]), lambda: f.resultant(g, "x"))
    return arguments, times | {"PARI": peers.pari(f"f={f};g={g}", "polresultant(f,g,x)")[0]}, agrees


def factor(f: Poly, modulus: int = 0) -> Race:
    seconds, (_, factors) = timed(f.factor)
    times, want = {"FLINT": seconds}, sorted([text(g), int(k)] for g, k in factors)
    if hasattr(f, "degree"):
        times["NTL"], _ = peers.driver("ntl_factor", f"{modulus} {coefficients(f)}".replace(",", ""))
        times["PARI"], _ = peers.pari(
            f"f=Polrev({coefficients(f)})", f"factormod(f,{modulus})" if modulus else "factor(f)"
        )
    return call("factor", [f], modulus), times, lambda got: sorted(got["factors"]) == want


def factor_over_roots(n: int) -> Race:
    f, field = flint.fmpz_poly.swinnerton_dyer(n), flint.fmpz_poly.swinnerton_dyer(3)
    seconds, count = peers.pari(f"f={text(f)};k={text(field).replace('x', 'y')}", "nffactor(k,f)", "#r~")
    extensions = [f"--ext=sqrt({p})" for p in (2, 3, 5)]
    return call("factor", [f]) + extensions, {"PARI": seconds}, lambda got: len(got["factors"]) == int(count)


def fingerprints(basis: list[str], modulus: int) -> list[int]:
    """Each polynomial, made monic, at one fixed point modulo a prime."""
    p = modulus or 2**89 - 1

    @cache
    def monomial(word: str) -> int:
        return math.prod(pow(7 + 1000003 * int(i) ** 3, int(e or 1), p) for i, e in re.findall(r"x(\d+)\^?(\d*)", word))

    def value(poly: str) -> int:
        terms = re.findall(r"([+-]?)(?=\w)(\d*)/?(\d*)\*?([^+-]*)", poly)
        numbers = [int(sign + (top or "1")) * pow(int(bottom or 1), -1, p) for sign, top, bottom, _ in terms]
        return sum(c * monomial(term[3]) for c, term in zip(numbers, terms, strict=True)) * pow(numbers[0], -1, p) % p

    return sorted(map(value, basis))


def groebner(family: str, n: int, modulus: int) -> Race:
    path = system(family, n, modulus)
    seconds, basis = min(peers.msolve(path, "-g", "2", "-l", mode) for mode in ("2", "44"))  # exact, probabilistic
    want = fingerprints(basis.strip("[]").split(","), modulus)
    return ["groebner", "@" + path], {"msolve": seconds}, lambda got: fingerprints(got["basis"], modulus) == want


def close(got: list[Fraction], want: list[Fraction]) -> bool:
    pairs = zip(sorted(got), sorted(want), strict=False)
    return len(got) == len(want) and all(abs(a - b) <= abs(b) / 10**12 + Fraction(1, 10**30) for a, b in pairs)


def solve(family: str, n: int) -> Race:
    path = system(family, n, 0)
    seconds, out = peers.msolve(path)
    ends = re.findall(r"\[\[(-?\d+)(?:/2\^(\d+))?,", out)
    want = [Fraction(int(top), 2 ** int(shift or 0)) for top, shift in ends]
    return (
        ["solve", "@" + path],
        {"msolve": seconds},
        lambda got: close([Fraction(s["x0"]) for s in got["solutions"]], want),
    )


def real_roots(f: Poly, mpsolve: bool = True) -> Race:
    seconds, values = peers.pari(f"f=Polrev({coefficients(f)});default(realprecision,19)", "polrootsreal(f)", "Vec(r)")
    want = [Fraction(value) for value in values.replace(".E", "E").strip("[]").split(",") if value]
    times = {"PARI": seconds} | ({"MPSolve": peers.mpsolve(coefficients(f))[0]} if mpsolve else {})
    return call("roots", [f]), times, lambda got: close([Fraction(root["value"]) for root in got["roots"]], want)


def complex_roots(f: Poly) -> Race:
    seconds, found = peers.mpsolve(coefficients(f))

    def sizes(values: list[str]) -> list[Fraction]:
        return [sum(map(Fraction, re.findall(r"[\d.]+(?:e[+-]?\d+)?", value)), Fraction()) for value in values]

    want = sizes([" ".join(pair) for pair in found])
    arguments = [*call("roots", [f]), "--complex"]
    return arguments, {"MPSolve": seconds}, lambda got: close(sizes([root["value"] for root in got["roots"]]), want)


def rank(entries: Entries) -> Race:
    seconds, (found,) = peers.driver("linbox_rank", f"65521 {sms(entries)}")
    arguments = ["rank", stored("matrix.sms", sms(entries)), "--mod", "65521"]
    return arguments, {"LinBox": seconds}, lambda got: bool(got["rank"] == int(found))


def matrix(command: str, entries: Entries, modulus: int = 0) -> Race:
    n, values = math.isqrt(len(entries)), [entry[2] for entry in entries]
    own = flint.nmod_mat(n, n, values, modulus) if modulus else flint.fmpz_mat(n, n, values)
    arguments = [command, stored("matrix.sms", sms(entries)), *(["--mod", str(modulus)] if modulus else [])]
    return against_flint(arguments, getattr(own, command))


def integer_form(command: str, entries: Entries, peer: str) -> tuple[list[str], dict[str, float], Any]:
    n = math.isqrt(len(entries))
    seconds, form = timed(getattr(flint.fmpz_mat(n, n, [entry[2] for entry in entries]), peer))
    return [command, stored("matrix.sms", sms(entries))], {"FLINT": seconds}, form.tolist()


def hermite(entries: Entries) -> Race:
    arguments, times, form = integer_form("hermite", entries, "hnf")
    rows = [[[j, str(entry)] for j, entry in enumerate(row, 1) if entry] for row in form]
    return arguments, times, lambda got: got["rows"] == rows


def smith(entries: Entries) -> Race:
    arguments, times, form = integer_form("smith", entries, "snf")
    diagonal = [str(row[i]) for i, row in enumerate(form)]
    return arguments, times, lambda got: [d for d, count in got["invariants"] for _ in range(count)] == diagonal


def fateman(modulus: int = 0) -> list[Poly]:
    return [build("xyzt", f"(1+x+y+z+t)^20+{k}", modulus) for k in (0, 1)]


def pearce() -> list[Poly]:
    return [build("xyztu", f"(1+{a}+{b}+2*z^2+3*{c}^3+5*{d}^5)^10") for a, b, c, d in ("xytu", "utyx")]


def seven(signs: str, last: str) -> Poly:
    terms = "".join(f"{sign}{3 + 2 * k}*{'abcdefg'[k]}" for k, sign in enumerate(signs))
    return build("abcdefg", f"(1{terms})^7{last}")


X = flint.fmpz_poly([0, 1])
COPRIME = ["1+0*x", "(1+x+2*y+3*z+5*t)^25+x", "(3-x+y-7*z+t)^25+y"]

WORKLOADS: dict[str, Callable[[Random], Race]] = {
    "product: (1+x+y+z+t)^20 by that plus 1": lambda _: product(fateman()[0], fateman()[1]),
    "product: the same, 31-bit prime": lambda _: product(fateman(P30)[0], fateman(P30)[1], P30),
    "product: sparse, 2 million terms": lambda _: product(*pearce()),
    "product: length 2^18, 60-bit prime": lambda r: product(
        dense(r, 2**18 - 1, 64, P60), dense(r, 2**18 - 1, 64, P60), P60
    ),
    "product: degree 10,000, 1000 bits": lambda r: product(dense(r, 10000, 1000), dense(r, 10000, 1000)),
    "quotient: of the first product": lambda _: quotient(*fateman()),
    "power: (27x+y^2-15z)^300": lambda _: power("27*x+y^2-15*z", 300),
    "power: ((1+x+y+z)^3+xyz)^25": lambda _: power("(1+x+y+z)^3+x*y*z", 25),
    "gcd: dense, 7 variables": lambda _: gcd([seven("++++++-", "+3"), seven("+++++++", "-1"), seven("---+--+", "+1")]),
    "gcd: coprime, 4 variables": lambda _: gcd([build("xyzt", formula) for formula in COPRIME]),
    "gcd: sparse, 8 variables": lambda r: gcd([sparse(r, "abcdefgh", 20, 200) for _ in range(3)]),
    "gcd: sparse, 5 variables, 31-bit prime": lambda r: gcd([sparse(r, "abcde", 30, 200, P30) for _ in range(3)], P30),
    "gcd: degree 2000, 500 bits": lambda r: gcd([dense(r, 2000, 500) for _ in range(3)]),
    "gcd: degree 30,000, 60-bit prime": lambda r: gcd([dense(r, 30000, 64, P60) for _ in range(3)], P60),
    "resultant: degree 16, 2 variables": lambda r: resultant(sparse(r, "xy", 16, 768), sparse(r, "xy", 16, 768)),
    "factor: ((x+y+z)^15+1)((x+y+z)^15+2)": lambda _: factor(build("xyz", "((x+y+z)^15+1)*((x+y+z)^15+2)")),
    "factor: (1234x+123y+12z+1)^50": lambda _: factor(build("xyz", "(1234*x+123*y+12*z+1)^50")),
    "factor: dense, 4 variables": lambda _: factor(build("xyzt", "((1+x+y+z+t)^10+1)*((1+x+y+z+t)^10+2)")),
    "factor: sparse, 6 variables": lambda r: factor(math.prod(sparse(r, "abcdef", 8, 25) for _ in range(3))),
    "factor: 2 variables, 31-bit prime": lambda _: factor(
        build("xy", "((x+2*y+3)^40+x*y+1)*((3*x-y+1)^40+x+2)", P30), P30
    ),
    "factor: x^720-1": lambda _: factor(X**720 - 1),
    "factor: Swinnerton-Dyer, degree 256": lambda _: factor(flint.fmpz_poly.swinnerton_dyer(8)),
    "factor: 8 factors of degree 40, 100 bits": lambda r: factor(math.prod(dense(r, 40, 100) for _ in range(8))),
    "factor: degree 2000, 31-bit prime": lambda r: factor(dense(r, 2000, 64, P30), P30),
    "factor: degree 64 over QQ(√2, √3, √5)": lambda _: factor_over_roots(6),
    "rank: Trefethen 2000": lambda _: rank(trefethen_entries(2000)),
    "rank: boundary, 53,130 rows": lambda _: rank(boundary(25, 5)),
    "det: 1000 rows, 31-bit prime": lambda r: matrix("det", square(r, 1000, 30), P30),
    "det: 300 rows, 30 bits": lambda r: matrix("det", square(r, 300, 30)),
    "charpoly: 120 rows, 10 bits": lambda r: matrix("charpoly", square(r, 120, 10)),
    "hermite: 200 rows, 10 bits": lambda r: hermite(square(r, 200, 10)),
    "smith: 60 rows, 10 bits": lambda r: smith(square(r, 60, 10)),
    "groebner: katsura-11, 31-bit prime": lambda _: groebner("katsura", 11, P30),
    "groebner: cyclic-8, 31-bit prime": lambda _: groebner("cyclic", 8, P30),
    "groebner: eco-12, 31-bit prime": lambda _: groebner("eco", 12, P30),
    "groebner: noon-8, 31-bit prime": lambda _: groebner("noon", 8, P30),
    "groebner: katsura-9, QQ": lambda _: groebner("katsura", 9, 0),
    "groebner: cyclic-7, QQ": lambda _: groebner("cyclic", 7, 0),
    "solve: katsura-9": lambda _: solve("katsura", 9),
    "solve: eco-10": lambda _: solve("eco", 10),
    # MPSolve needs minutes for this one.
    "real roots: Chebyshev 400": lambda _: real_roots(flint.fmpz_poly.chebyshev_t(400), mpsolve=False),
    "real roots: Wilkinson 120, less 1": lambda _: real_roots(math.prod(X - k for k in range(1, 121)) - 1),
    "real roots: Mignotte 90": lambda _: real_roots(X**90 - 2 * (101 * X - 1) ** 2),
    "real roots: degree 400, 100 bits": lambda r: real_roots(dense(r, 400, 100)),
    "complex roots: degree 2000, 30 bits": lambda r: complex_roots(dense(r, 2000, 30)),
}
