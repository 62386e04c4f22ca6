"""Elimination on random matrices of low rank and mixed density, against FLINT."""

from random import Random
from typing import Any

import flint

from cases import Answer, Case, text


def rows_of(matrix: Any) -> list[Any]:
    return listed(matrix.rref()[0])


def listed(matrix: Any) -> list[Any]:
    rows = [[[j, str(entry)] for j, entry in enumerate(row, 1) if entry != 0] for row in matrix.tolist()]
    return [row for row in rows if row]


def elimination(rng: Random) -> Case:
    command = rng.choice(["rank", "det", "charpoly", "rref", "kernel"])
    modulus = rng.choice([0, 0, 0, 2, 3, 65521, 2**31 - 1, 2**49 - 81, 2**64 - 59])
    height, width, inner = (rng.randint(1, rng.choice([4, 12, 70])) for _ in range(3))
    width = height if command in ("det", "charpoly") else width
    share, size = rng.choice([0.05, 0.2, 1]), 2 ** rng.choice([0, 3, 31, 70])

    def random_matrix(m: int, n: int) -> Any:
        return flint.fmpz_mat(m, n, [rng.randint(-size, size) * (rng.random() < share) for _ in range(m * n)])

    whole = (
        random_matrix(height, inner) * random_matrix(inner, width)
        if rng.random() < 0.5
        else random_matrix(height, width)
    )
    matrix: Any = flint.nmod_mat(whole, modulus) if modulus else flint.fmpq_mat(whole)

    def agrees(got: Answer) -> bool:
        if command == "charpoly":
            terms: Any = {(power,): int(c) for power, c in enumerate(matrix.charpoly().coeffs())}
            return bool(got["result"] == text(flint.fmpz_mpoly_ctx.get(["x"], "lex").from_dict(terms)))
        if command == "kernel":
            basis, count = (matrix if modulus else whole).nullspace()
            basis = basis.transpose() if modulus else flint.fmpq_mat(basis.transpose())
            return bool(got["rows"] == rows_of(basis)) and len(got["rows"]) == count
        if command == "det":
            return bool(got["result"] == str(matrix.det()))
        return got in ({"rank": matrix.rank()}, {"rows": rows_of(matrix)})

    return Case([command, text(whole.tolist()), *(["--mod", str(modulus)] if modulus else [])], agrees)


def integer_forms(rng: Random) -> Case:
    command = rng.choice(["hermite", "smith"])
    height, width, inner = (rng.randint(1, rng.choice([4, 14])) for _ in range(3))
    share, size = rng.choice([0.2, 1]), rng.choice([1, 9, 2**40])
    left, right = (
        flint.fmpz_mat(m, n, [rng.randint(-size, size) * (rng.random() < share) for _ in range(m * n)])
        for m, n in ((height, inner), (inner, width))
    )
    matrix: Any = left * right * rng.choice([1, 1, 6])

    def agrees(got: Answer) -> bool:
        if command == "hermite":
            return bool(got["rows"] == listed(matrix.hnf()))
        form = matrix.snf()
        diagonal = [str(form[i, i]) for i in range(min(height, width)) if form[i, i]]
        return [value for value, count in got["invariants"] for _ in range(count)] == diagonal

    return Case([command, text(matrix.tolist())], agrees)
