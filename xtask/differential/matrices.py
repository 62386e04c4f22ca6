"""Elimination on random matrices of low rank and mixed density, against FLINT and PARI."""

from random import Random
from typing import Any

import flint

from cases import Answer, Case, holds, text

# Each pair is one value, written in two ways.
TWINS = [
    ("log(4)", "2*log(2)"),
    ("exp(2)", "exp(1)^2"),
    ("cos(pi/3)", "1/2"),
    ("sqrt(a)^2", "a"),
    ("exp(-a)", "1/exp(a)"),
    ("sin(b)^2", "(1-cos(b)^2)"),
    ("1/(a+1)", "(a-1)/(a^2-1)"),
]


def rows_of(matrix: Any) -> list[Any]:
    return listed(matrix.rref()[0])


def listed(matrix: Any) -> list[Any]:
    rows = [[[j, str(entry)] for j, entry in enumerate(row, 1) if entry != 0] for row in matrix.tolist()]
    return [row for row in rows if row]


def elimination(rng: Random) -> Case:
    command = rng.choice(["rank", "det", "charpoly", "rref", "kernel", "inverse"])
    modulus = rng.choice([0, 0, 0, 2, 3, 65521, 2**31 - 1, 2**49 - 81, 2**64 - 59])
    height, width, inner = (rng.randint(1, rng.choice([4, 12, 70])) for _ in range(3))
    width = height if command in ("det", "charpoly", "inverse") else width
    share, size = rng.choice([0.05, 0.2, 1]), 2 ** rng.choice([0, 3, 31, 70])

    def random_matrix(m: int, n: int) -> Any:
        return flint.fmpz_mat(m, n, [rng.randint(-size, size) * (rng.random() < share) for _ in range(m * n)])

    whole = (
        random_matrix(height, inner) * random_matrix(inner, width)
        if rng.random() < 0.5
        else random_matrix(height, width)
    )
    matrix: Any = flint.nmod_mat(whole, modulus) if modulus else flint.fmpq_mat(whole)
    if command == "inverse" and matrix.rank() < height:
        command = "rank"

    def agrees(got: Answer) -> bool:
        if command == "inverse":
            return bool(got["rows"] == listed(matrix.inv()))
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


def true_values(rng: Random) -> Case:
    """Two rows in echelon form, and for a singular matrix a third that is their sum in other words."""
    p, q, r = (rng.choice(TWINS) for _ in range(3))
    command = rng.choice(["rank", "kernel", "inverse"])
    last = f"{q[1]}+{r[1]}" + ("+1" if command == "inverse" else "")
    rows = [[p[0], "1", q[0]], ["0", q[0], r[0]], [p[1], f"1+{q[1]}", last]]
    rng.shuffle(rows)
    matrix = "[" + ";".join(",".join(row) for row in rows) + "]"

    def agrees(got: Answer) -> bool:
        if command == "rank":
            return got == {"rank": 2}
        found = ";".join(",".join(dict(row).get(j, "0") for j in (1, 2, 3)) for row in got["rows"])
        if command == "kernel":
            return len(got["rows"]) == 1 and holds(f"normlp({matrix}*[{found}]~)<1e-80")
        return holds(f"normlp({matrix}*[{found}]-1)<1e-80")

    return Case([command, "[" + ",".join(f"[{','.join(row)}]" for row in rows) + "]"], agrees)
