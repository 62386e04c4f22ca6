"""Compare the monic command with FLINT on random products of mixed shape.

Case N depends on N alone, so `--first N --cases 1` repeats it. A wrong answer, a refusal and a run that passes the time
cap are all failures, and their operands are kept in files. A case that FLINT itself cannot finish is skipped.
"""

import argparse
import json
import math
import multiprocessing
import random
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import flint

# python-flint has one polynomial class for each kind of coefficient, with no common type.
Poly = Any
Answer = dict[str, Any]

MODULI = [0] * 9 + [2, 2, 3, 3, 5, 101, 2003, 65521, 2**31 - 1, 2**31 + 11, 2**63 - 25, 2**64 - 59, 2**64 + 13]
COEFFICIENT_BITS = [1, 1, 2, 4, 10, 30, 31, 32, 62, 63, 64, 65, 130]


@dataclass
class Case:
    command: str
    operands: list[Poly]
    options: list[str]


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


def make_case(number: int) -> Case:
    rng = random.Random(number)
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
    options = ["--vars", ",".join(shape.ring.names()), "--var", "x0", "--threads", str(rng.randint(1, 2))]
    return Case(command, operands, options + (["--mod", str(modulus)] if modulus else []))


def text(f: Poly) -> str:
    return str(f).replace(" ", "")


def flint_answer(number: int) -> Answer:
    case = make_case(number)
    f, g = case.operands[0], case.operands[-1]
    if case.command in ("gcd", "resultant"):
        return {"result": text(f.gcd(g) if case.command == "gcd" else f.resultant(g, "x0"))}
    unit, factors = f.factor() if case.command == "factor" else f.factor_squarefree()
    if case.command == "sqf":
        factors = [(math.prod(h for h, own in factors if own == k), k) for k in {int(k) for _, k in factors}]
    return {"unit": text(unit), "factors": sorted([text(h), int(k)] for h, k in factors)}


def fault(binary: str, case: Case, files: list[Path], expected: Answer, seconds: float) -> str | None:
    call = [binary, case.command, *(f"@{file}" for file in files), *case.options, "--json"]
    try:
        run = subprocess.run(call, capture_output=True, text=True, timeout=seconds, check=False)
    except subprocess.TimeoutExpired:
        return f"no answer in {seconds:g} s: {' '.join(call)}"
    if run.returncode:
        return f"exit {run.returncode}, {run.stderr.strip()[:200]}: {' '.join(call)}"
    answer = json.loads(run.stdout.replace(" ", ""))
    answer.get("factors", []).sort()
    return None if answer == expected else f"wrong answer: {' '.join(call)}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary")
    parser.add_argument("--cases", type=int, default=3000)
    parser.add_argument("--first", type=int, default=0, help="the number of the first case")
    parser.add_argument("--seconds", type=float, default=10, help="the time cap of one case")
    options = parser.parse_args()
    sys.set_int_max_str_digits(0)
    folder, pool = Path(tempfile.mkdtemp(prefix="monic-differential-")), multiprocessing.Pool(1)
    passed, failed, skipped, slowest = 0, 0, 0, (0.0, 0)
    for number in range(options.first, options.first + options.cases):
        try:
            expected = pool.apply_async(flint_answer, (number,)).get(options.seconds / 4)
        except (multiprocessing.TimeoutError, OverflowError, RuntimeError):
            pool.terminate()
            pool, skipped = multiprocessing.Pool(1), skipped + 1
            continue
        case = make_case(number)
        files = [folder / f"{number}-{index}.txt" for index in range(len(case.operands))]
        for file, operand in zip(files, case.operands, strict=True):
            file.write_text(str(operand))
        start = time.perf_counter()
        if problem := fault(options.binary, case, files, expected, options.seconds):
            print(f"case {number}: {problem}", flush=True)
            failed += 1
            continue
        passed, slowest = passed + 1, max(slowest, (time.perf_counter() - start, number))
        for file in files:
            file.unlink()
    pool.terminate()
    if not failed:
        folder.rmdir()
    print(f"slowest pass: case {slowest[1]}, {slowest[0]:.2f} s")
    print(f"differential: {passed} passed, {failed} failed, {skipped} skipped")
    return int(failed > 0 or passed == 0)


if __name__ == "__main__":
    sys.exit(main())
