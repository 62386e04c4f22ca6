"""Formulas, against SymPy's derivatives and values, and against quadrature."""

from random import Random
from typing import Any

import mpmath  # type: ignore[import-untyped]
import sympy  # type: ignore[import-untyped]

from cases import Answer, Case

LEAVES = "x x x (2*x+1) (3-x) (x/3) (x^2+1) (x^2+2*x+5) (5-x^2) (a*x+b) (x^2+a) x^2 x^3 (x^3+2)"
RATIONAL = "U*V U/V U+V U^2 1/U 1/(U*V) (2+U)"
SHAPES = "U*V U*V U sqrt(U) 1/sqrt(U) U^(1/3) sin(U) cos(U) tan(U) exp(U) log(U) atan(U) sinh(U) tanh(U) " + RATIONAL
WAVES = "t t^2 exp(-t) exp(t/2+1) sin(a*t) cos(2*t+b) sinh(t) sin(t)^2 sqrt(t) (t+1) (sin(t)/t) ((1-exp(-t))/t)"
PARAMETERS = {"a": sympy.Rational(13, 10), "b": sympy.Rational(7, 10)}
X = sympy.Symbol("x", real=True)


def generated(rng: Random, shapes: str, depth: int) -> str:
    if depth == 0:
        return rng.choice(LEAVES.split())
    u, v = generated(rng, shapes, depth - 1), generated(rng, shapes, min(depth - 1, 1))
    return rng.choice(shapes.split()).replace("U", f"({u})").replace("V", f"({v})")


def root_sum(polynomial: Any, root: Any, term: Any) -> Any:
    return sum(term.subs(root, value) for value in sympy.Poly(polynomial, root).nroots(60, maxsteps=900))


def read(text: str) -> Any:
    return sympy.sympify(text, {"x": X, "t": X, "s": X, "rootsum": root_sum, "abs": sympy.Abs, **PARAMETERS})


def function(formula: Any) -> Any:
    return sympy.lambdify(X, formula, "mpmath")


def same(f: Any, g: Any, order: int = 0) -> bool:
    """Whether a derivative of g is f, at points where f is real."""
    mpmath.mp.dps = 40
    points = [mpmath.mpf(k) / 97 for k in (23, 71, 131)]
    real = [x for x in points if all(mpmath.im(function(part)(x)) == 0 for part in f.atoms(sympy.Pow, sympy.log))]
    pairs = [(function(f)(x), mpmath.diff(function(g), x, order)) for x in real]
    return all(abs(a - b) <= 1e-12 * (1 + abs(a)) for a, b in pairs)


def holds(got: Answer) -> bool:
    return all(read(condition[:-2]) > 0 for condition in got.get("assumptions", []) if ">" in condition)


def formulas(rng: Random) -> Case:
    command = rng.choice(["integrate"] * 4 + ["diff", "simplify", "apart", "cancel", "laplace"])
    if command == "laplace":
        f = "*".join(rng.choices(WAVES.split(), k=rng.randint(1, 3)))
    else:
        is_rational = command in ("apart", "cancel") or rng.random() < 0.2
        f = generated(rng, RATIONAL if is_rational else SHAPES, rng.randint(1, 3))

    def agrees(got: Answer) -> bool:
        if not got.get("evaluated", True) or not holds(got):
            return True
        if command == "laplace":
            own = function(read(f))
            area = mpmath.quad(lambda t: own(t) * mpmath.exp(-6 * t), [0, 1, 4, 20])
            return bool(abs(area - function(read(got["result"]))(6)) < 1e-9)
        text = "+".join(got.get("terms", [])) or got.get("result") or f"({got['numerator']})/({got['denominator']})"
        return same(read(f).diff(X) if command == "diff" else read(f), read(text), int(command == "integrate"))

    return Case([command, f, "--var", "t" if command == "laplace" else "x"], agrees)
