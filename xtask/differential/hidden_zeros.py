"""Calculus on formulas with a planted zero, against the numerical values of the same formulas without it."""

from collections.abc import Callable
from random import Random
from typing import Any

import mpmath  # type: ignore[import-untyped]
import sympy  # type: ignore[import-untyped]

from calculus import SHAPES, function, generated, read
from cases import Answer, Case

# Two spellings of one positive constant.
EQUAL_CONSTANTS = [
    ("log(4)", "2*log(2)"),
    ("log(12)-log(3)", "log(4)"),
    ("tan(pi/4)", "1"),
    ("exp(2)", "exp(1)^2"),
    ("sin(a)^2+cos(a)^2", "1"),
    ("sin(2)", "2*sin(1)*cos(1)"),
    ("cosh(b)+sinh(b)", "exp(b)"),
    ("4^a", "2^(2*a)"),
    ("sqrt(3+2*sqrt(2))", "1+sqrt(2)"),
    ("cos(pi/5)", "(1+sqrt(5))/4"),
    ("atan(1/2)+atan(1/3)", "pi/4"),
    ("asinh(1)", "log(1+sqrt(2))"),
]
# Zero for all real U and V.
IDENTITIES = [
    "sin(U+V)-sin(U)*cos(V)-cos(U)*sin(V)",
    "cos(U)-1+2*sin(U/2)^2",
    "sin(3*U)-3*sin(U)+4*sin(U)^3",
    "cosh(2*U)-cosh(U)^2-sinh(U)^2",
    "tanh(U)-(exp(2*U)-1)/(exp(2*U)+1)",
    "6^U-2^U*3^U",
    "log(4*U^2+4)-log(U^2+1)-2*log(2)",
    "sqrt(U^2)-abs(U)",
    "sqrt(1-U^2)-sqrt(1-U)*sqrt(1+U)",
]
# Their conjugates vanish at zero, or on an interval.
TRICKY_DIVISORS = [
    "1+cos(U)",
    "1+sqrt(U^2+1)",
    "2+cos(U)+sqrt((2+cos(U))^2)",
    "sqrt(4*U^2+4)+2*sqrt(U^2+1)",
    "sqrt(9-U^2)+sqrt(3-U)*sqrt(3+U)",
]
ARGUMENTS = ["x", "x/2", "2*x", "a*x", "x^2"]
# P and Q are equal. The roots lie left of zero, away from where the answers are compared.
FRACTIONS = ["1/((x+P)*(x+Q))", "x/((x+P)*(x+Q)*(x+20))", "1/((x+P)*(x+Q)^2)", "1/((P-Q)*x^2+x+1)", "1/((x+1)^2+P-Q)"]
# The search may leave these and the originals unevaluated. A fraction always has an answer.
INTEGRANDS = ["x^(P-Q-1)", "exp((P-Q)*x)", "x*cos((P-Q)*x)", "sin(P*x)*cos(Q*x)", "exp(P*x)*exp(-Q*x)"]
ORIGINALS = ["t*exp((P-Q)*t)", "sin(P*t)*sin(Q*t)", "cos((P-Q)*t)", "t^(P-Q)*exp(-t)"]
# Beyond every pole of a transform above.
FREQUENCY = 3


def is_near(a: Any, b: Any) -> bool:
    return bool(abs(a - b) <= 1e-9 * (1 + abs(a)))


def values(text: str) -> Callable[[Any], Any]:
    mpmath.mp.dps = 25
    formula = read(text)
    if formula.has(sympy.zoo, sympy.nan):
        raise ZeroDivisionError(text)
    own: Callable[[Any], Any] = function(formula)
    return own


def transform(text: str) -> Any:
    own = values(text)
    return mpmath.quad(lambda t: own(t) * mpmath.exp(-FREQUENCY * t), [0, 1, 2, 4, 7, 12], method="gauss-legendre")


def with_constants(rng: Random, shapes: list[str]) -> tuple[str, str]:
    """A formula with two spellings of a constant, and the same with only one."""
    shape = rng.choice(shapes)
    p, q = rng.sample(rng.choice(EQUAL_CONSTANTS), 2)
    disguised = shape.replace("P", f"({p})").replace("Q", f"({q})")
    return disguised, shape.replace("P", f"({p})").replace("Q", f"({p})")


def with_arguments(rng: Random, shapes: list[str]) -> str:
    u, v = rng.choices(ARGUMENTS, k=2)
    return rng.choice(shapes).replace("U", f"({u})").replace("V", f"({v})")


def holds(condition: str) -> bool:
    value = values(condition.removesuffix("!=0").removesuffix(">0"))(0)
    return not is_near(value, 0) and ("!=" in condition or (mpmath.im(value) == 0 and value > 0))


def is_answered(got: Answer) -> bool:
    """Whether there is an answer, and none of its assumptions fails at the parameters' values."""
    return bool(got["evaluated"]) and all(map(holds, got.get("assumptions", [])))


def vanishing(rng: Random) -> Case:
    zero = with_arguments(rng, IDENTITIES)
    return Case(["simplify", f"({zero})*{generated(rng, SHAPES, 1)}"], lambda got: got["result"] == "0")


def quotient(rng: Random) -> Case:
    top, bottom = rng.choice(["1", "x", "sin(x)^2", "sqrt(x+2)"]), with_arguments(rng, TRICKY_DIVISORS)

    def agrees(got: Answer) -> bool:
        wanted, found = values(f"{top}/({bottom})"), values(got["result"])
        return all(is_near(wanted(x), found(x)) for x in map(mpmath.mpf, ("-0.7", "0", "0.4")))

    return Case(["simplify", f"({top}+{with_arguments(rng, IDENTITIES)})/({bottom})"], agrees)


def fractions(rng: Random) -> Case:
    disguised, plain = with_constants(rng, FRACTIONS)
    x = mpmath.mpf("0.37")
    return Case(
        ["apart", disguised, "--var", "x"], lambda got: is_near(values(plain)(x), values("+".join(got["terms"]))(x))
    )


def integral(rng: Random) -> Case:
    shapes = rng.choice([FRACTIONS, INTEGRANDS])
    disguised, plain = with_constants(rng, shapes)

    def agrees(got: Answer) -> bool:
        if not is_answered(got):
            return not got["evaluated"] and shapes is INTEGRANDS
        found, ends = values(got["result"]), [mpmath.mpf("0.3"), mpmath.mpf("0.8")]
        return is_near(mpmath.quad(values(plain), ends), found(ends[1]) - found(ends[0]))

    return Case(["integrate", disguised, "--var", "x"], agrees)


def image(rng: Random) -> Case:
    disguised, plain = with_constants(rng, ORIGINALS)

    def agrees(got: Answer) -> bool:
        if not is_answered(got):
            return not got["evaluated"]
        return is_near(transform(plain), values(got["result"])(mpmath.mpf(FREQUENCY)))

    return Case(["laplace", disguised, "--var", "t"], agrees)


def original(rng: Random) -> Case:
    disguised, plain = with_constants(rng, [shape.replace("x", "s") for shape in FRACTIONS])
    return Case(
        ["laplace", disguised, "--inverse"],
        lambda got: is_answered(got) and is_near(transform(got["result"]), values(plain)(mpmath.mpf(FREQUENCY))),
    )


def planted(rng: Random) -> Case:
    case = rng.choice([vanishing, quotient, fractions, integral, integral, image, original])(rng)

    def agrees(got: Answer) -> bool:
        try:
            return case.agrees(got)
        except ZeroDivisionError:
            return False

    return Case(case.arguments, agrees)
