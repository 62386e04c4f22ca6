"""Compare the monic command with FLINT, Singular, PARI and SymPy on random input.

Case N depends on N alone, so `--first N --cases 1` repeats it. A wrong answer, a refusal and a run that passes the time
cap are all failures. A case that the peer cannot finish is skipped.
"""

import argparse
import json
import multiprocessing
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from random import Random

import calculus
import fields
import hidden_zeros
import long_polynomials
import matrices
import numbers_and_roots
import polynomials
import systems
from cases import Answer, Case

GENERATORS = [
    *[polynomials.factors_and_gcds] * 4,
    *[polynomials.arithmetic, matrices.elimination, systems.basis, numbers_and_roots.roots, calculus.formulas] * 2,
    matrices.integer_forms,
    hidden_zeros.planted,
    long_polynomials.long_operands,
    systems.solutions,
    systems.elimination,
    systems.decomposition,
    *[fields.other_fields] * 2,
    fields.one_variable,
    fields.written_products,
    numbers_and_roots.algebraic,
    numbers_and_roots.univariate,
    numbers_and_roots.angles,
    numbers_and_roots.closed_forms,
    numbers_and_roots.constants,
    matrices.true_values,
]


def make_case(number: int) -> Case:
    return GENERATORS[number % len(GENERATORS)](Random(number))


def agrees(number: int, answer: Answer) -> bool:
    return make_case(number).agrees(answer)


def run(binary: str, number: int, arguments: list[str], seconds: float) -> Answer | str:
    """The answer, or what went wrong."""
    with tempfile.TemporaryDirectory() as folder:
        command = [binary, "--json", "--threads", str(1 + number % 2)]
        for index, word in enumerate(arguments):
            if len(word) > 10_000:
                with open(f"{folder}/{index}", "w") as file:
                    file.write(word)
            command.append(f"@{folder}/{index}" if len(word) > 10_000 else word)
        try:
            done = subprocess.run(command, capture_output=True, text=True, timeout=seconds, check=False)
        except subprocess.TimeoutExpired:
            return f"no answer in {seconds:g} s"
    if done.returncode:
        return f"exit {done.returncode}, {done.stderr.strip()[:200]}"
    return dict(json.loads(done.stdout.replace(" ", "")))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary")
    parser.add_argument("--cases", type=int, default=3000)
    parser.add_argument("--first", type=int, default=0, help="the number of the first case")
    parser.add_argument("--seconds", type=float, default=20, help="the time cap of one case")
    options = parser.parse_args()
    sys.set_int_max_str_digits(0)
    pool, passed, failed, skipped = multiprocessing.Pool(1), Counter[str](), 0, 0
    for number in range(options.first, options.first + options.cases):
        arguments = make_case(number).arguments
        answer = run(options.binary, number, arguments, options.seconds)
        try:
            if not isinstance(answer, str) and pool.apply_async(agrees, (number, answer)).get(5):
                passed[arguments[0]] += 1
                continue
        except (multiprocessing.TimeoutError, subprocess.TimeoutExpired, OverflowError, RuntimeError):
            pool.terminate()
            pool, skipped = multiprocessing.Pool(1), skipped + 1
            continue
        problem = answer if isinstance(answer, str) else "wrong answer"
        print(f"case {number}: {problem}: {shlex.join(arguments)[:400]}", flush=True)
        failed += 1
    pool.terminate()
    print(", ".join(f"{command} {count}" for command, count in sorted(passed.items())))
    print(f"differential: {passed.total()} passed, {failed} failed, {skipped} skipped")
    return int(failed > 0 or not passed)


if __name__ == "__main__":
    sys.exit(main())
