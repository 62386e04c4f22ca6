"""Gröbner bases, decompositions and solutions of small random ideals, against Singular."""

from random import Random

import sympy  # type: ignore[import-untyped]

from cases import Answer, Case, singular

ORDERS = {"lex": "lp", "grlex": "Dp", "grevlex": "dp"}


def random_ideal(rng: Random, names: str, count: int) -> list[str]:
    def term() -> str:
        coefficient = rng.choice([1, 1, 2, 3, 7, 1073741827 if rng.random() < 0.1 else 5])
        return rng.choice("+-") + "*".join([str(coefficient), *rng.choices(names, k=rng.randint(0, 3))])

    polys = ["0" + "".join(term() for _ in range(rng.randint(1, 4))) for _ in range(count)]
    return [f"({f})^2" if rng.random() < 0.1 and len(names) < 4 else f for f in polys]


def basis(rng: Random) -> Case:
    names, order = "wxyz"[rng.randint(0, 2) :], rng.choice(list(ORDERS))
    modulus, polys = rng.choice([0, 0, 0, 2, 3, 32003, 2**31 - 1]), random_ideal(rng, names, rng.randint(1, 4))

    def agrees(got: Answer) -> bool:
        script = f"""ring r={modulus},({",".join(names)}),{ORDERS[order]}; option(redSB); option(redTail); short=0;
            ideal a=simplify(std(ideal({",".join(polys)})),3); ideal b={",".join(got["basis"]) or 0};
            ideal both=a,b;
            size(a)==size(b) && size(simplify(both,6))==size(a) && matrix(simplify(b,1))==matrix(b);"""
        return singular(script) == ["1"]

    options = ["--vars", ",".join(names), "--order", order, *(["--mod", str(modulus)] if modulus else [])]
    return Case(
        ["groebner", *polys, *options, *(["--certify"] if rng.random() < 0.1 and len(names) < 4 else [])], agrees
    )


def ring(names: str, modulus: int, order: str) -> tuple[str, list[str]]:
    """Singular's declaration, with a test that a list is the reduced basis of an ideal; and monic's options."""
    script = f"""LIB "primdec.lib"; ring r={modulus},({",".join(names)}),{ORDERS[order]}; option(redSB); short=0;
        proc is_basis(ideal b, ideal i) {{ ideal a=simplify(std(i),3); ideal both=a,b;
            return(size(a)==size(b) && size(simplify(both,6))==size(a)); }}"""
    return script, ["--vars", ",".join(names), "--order", order, *(["--mod", str(modulus)] if modulus else [])]


def ideal(polys: list[str]) -> str:
    return f"ideal({','.join(polys) or 0})"


def elimination(rng: Random) -> Case:
    names = "wxyz"[rng.randint(0, 1) :]
    script, options = ring(names, rng.choice([0, 0, 2, 32003]), rng.choice(list(ORDERS)))
    polys, dropped = random_ideal(rng, names, rng.randint(2, 3)), rng.sample(names, rng.randint(1, 2))

    def agrees(got: Answer) -> bool:
        wanted = f"eliminate({ideal(polys)},{'*'.join(dropped)})"
        return singular(f"{script} is_basis({ideal(got['basis'])},{wanted});") == ["1"]

    return Case(["groebner", *polys, *options, "--eliminate", ",".join(dropped)], agrees)


def decomposition(rng: Random) -> Case:
    names, command = "wxyz"[rng.randint(0, 2) :], rng.choice(["radical", "components"])
    script, options = ring(names, rng.choice([0, 0, 0, 2, 3, 32003]), rng.choice(["grevlex", "grevlex", "lex"]))
    polys = random_ideal(rng, names, rng.randint(1, 3))

    def radical_agrees(got: Answer) -> bool:
        return singular(f"{script} is_basis({ideal(got['basis'])},radical({ideal(polys)}));") == ["1"]

    def components_agree(got: Answer) -> bool:
        """Each of Singular's primes is found once; it lists the whole ring where there is none."""
        matches = "+".join(f"is_basis({ideal(basis)},found[k])" for basis in got["components"]) or "0"
        counts = singular(f"""{script} list found=minAssGTZ({ideal(polys)});
            for (int k=1; k<=size(found); k++) {{ if (dim(std(found[k]))>=0) {{ {matches}; }} }}""")
        return counts == ["1"] * len(got["components"])

    return Case([command, *polys, *options], radical_agrees if command == "radical" else components_agree)


def solutions(rng: Random) -> Case:
    names = "xyz"[rng.randint(0, 1) :]
    polys = random_ideal(rng, names, len(names))

    def solves(point: dict[str, str]) -> bool:
        at = {sympy.Symbol(name): sympy.N(value, 90) for name, value in point.items()}
        equations = [sympy.Add.make_args(sympy.sympify(f).expand()) for f in polys]
        values = [[term.xreplace(at).n(90).expand() for term in terms] for terms in equations]
        return all(abs(sum(terms)) <= 1e-50 * sum(map(abs, terms)) for terms in values)

    def agrees(got: Answer) -> bool:
        script = f"""LIB "primdec.lib"; ring r=0,({",".join(names)}),dp; ideal a=std(ideal({",".join(polys)}));
            dim(a); if (dim(a)==0) {{ vdim(a); vdim(std(radical(a))); }}"""
        points = got.get("solutions", [])
        counts = [got["dimension"], *([got["degree"], len(set(map(str, points)))] if got["dimension"] == 0 else [])]
        return singular(script) == list(map(str, counts)) and all(map(solves, points))

    return Case(["solve", *polys, "--vars", ",".join(names), "--complex", "--digits", "60"], agrees)
