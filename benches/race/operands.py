"""The polynomials, systems and matrices of the workloads, and their text."""

import math
import re
from itertools import combinations
from random import Random
from typing import Any

import flint

from peers import stored

# python-flint has one class for each kind of coefficient, with no common type.
Poly = Any
Entries = list[tuple[int, int, int]]


def ring(names: str | list[str], modulus: int = 0) -> Any:
    if modulus:
        return flint.nmod_mpoly_ctx.get(list(names), ordering="lex", modulus=modulus)
    return flint.fmpz_mpoly_ctx.get(list(names), "lex")


def build(names: str, formula: str, modulus: int = 0) -> Poly:
    """For the formulas of this package alone."""
    return eval(formula.replace("^", "**"), dict(zip(names, ring(names, modulus).gens(), strict=True)))


def coefficients(f: Poly) -> list[int]:
    return [int(c) for c in f.coeffs()]


def text(f: Poly) -> str:
    """As monic prints it, without spaces."""
    if hasattr(f, "degree"):
        f = ring("x").from_dict({(power,): c for power, c in enumerate(coefficients(f))})
    return str(f).replace(" ", "")


def univariate(expanded: str) -> Poly:
    terms = re.findall(r"([+-]?)(\d*)\*?(x?)\^?(\d*)", "".join(expanded.split()))
    found = {int(e or len(x)): int(sign + (c or "1")) for sign, c, x, e in terms if c or x}
    return flint.fmpz_poly([found.get(i, 0) for i in range(max(found) + 1)])


def dense(rng: Random, degree: int, bits: int, modulus: int = 0) -> Poly:
    values = [rng.getrandbits(bits) - 2 ** (bits - 1) for _ in range(degree)] + [1]
    return flint.nmod_poly(values, modulus) if modulus else flint.fmpz_poly(values)


def sparse(rng: Random, names: str, degree: int, terms: int, modulus: int = 0) -> Poly:
    monomials = [tuple(rng.randint(0, degree) for _ in names) for _ in range(terms)]
    return ring(names, modulus).from_dict({m: rng.randint(1, 2**20) * rng.choice((1, -1)) for m in monomials}) + 1


def call(command: str, polys: list[Poly], modulus: int = 0) -> list[str]:
    operands = ["@" + stored(f"{i}.txt", text(f)) for i, f in enumerate(polys)]
    names = polys[0].context().names() if hasattr(polys[0], "total_degree") else ["x"]
    return [command, *operands, "--vars", ",".join(names), *(["--mod", str(modulus)] if modulus else [])]


def system(family: str, n: int, modulus: int) -> str:
    """The path of an msolve file with a classic family in n variables."""
    names = [f"x{i}" for i in range(n)]
    x = ring(names).gens()
    polys: list[Poly]
    if family == "cyclic":
        polys = [sum(math.prod(x[(i + j) % n] for j in range(k)) for i in range(n)) for k in range(1, n)]
        polys += [math.prod(x) - 1]
    elif family == "katsura":
        polys = [2 * sum(x) - x[0] - 1]
        polys += [sum(x[abs(i)] * x[abs(m - i)] for i in range(m + 1 - n, n)) - x[m] for m in range(n - 1)]
    elif family == "noon":
        polys = [10 * a * (sum(b * b for b in x) - a * a) - 11 * a + 10 for a in x]
    else:
        polys = [(x[k] + sum(x[i] * x[i + k + 1] for i in range(n - k - 2))) * x[-1] - (k + 1) for k in range(n - 1)]
        polys += [sum(x[:-1]) + 1]
    return stored("system.ms", f"{','.join(names)}\n{modulus}\n" + ",\n".join(map(text, polys)) + "\n")


def sms(entries: Entries) -> str:
    height, width = (max(entry[side] for entry in entries) for side in (0, 1))
    return f"{height} {width} M\n" + "".join(f"{i} {j} {value}\n" for i, j, value in sorted(entries)) + "0 0 0\n"


def square(rng: Random, n: int, bits: int) -> Entries:
    return [(i + 1, j + 1, rng.getrandbits(bits) - 2 ** (bits - 1)) for i in range(n) for j in range(n)]


def trefethen(n: int) -> Entries:
    """The primes on the diagonal, and ones where row and column differ by a power of two."""
    primes = [p for p in range(2, 20 * n) if flint.fmpz(p).is_prime()]
    pairs = [(i, i + 2**k) for i in range(1, n + 1) for k in range(n.bit_length()) if i + 2**k <= n]
    return [(i + 1, i + 1, primes[i]) for i in range(n)] + [(a, b, 1) for i, j in pairs for a, b in ((i, j), (j, i))]


def boundary(vertices: int, size: int) -> Entries:
    """The boundary map from all sets of `size` vertices."""
    faces = {face: j for j, face in enumerate(combinations(range(vertices), size - 1), 1)}
    simplices = enumerate(combinations(range(vertices), size), 1)
    return [(i, faces[s[:k] + s[k + 1 :]], (-1) ** k) for i, s in simplices for k in range(size)]
