"""What the generators of cases share."""

import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

# python-flint has one polynomial class for each kind of coefficient, with no common type.
Poly = Any
# monic's JSON, without spaces.
Answer = dict[str, Any]


@dataclass
class Case:
    arguments: list[str]
    # Asks the peer, and compares.
    agrees: Callable[[Answer], bool]


def text(f: Poly) -> str:
    return str(f).replace(" ", "")


def ask(command: list[str], script: str) -> list[str]:
    """The lines that a peer prints."""
    run = subprocess.run(command, input=script, capture_output=True, text=True, check=True, timeout=4)
    return [line for line in run.stdout.replace(" ", "").split() if not line.startswith("//")]


def pari(script: str) -> list[str]:
    return ask(["gp", "-q", "-f", "-s", "200M"], script)


def holds(condition: str) -> bool:
    """Whether PARI finds a condition true in 120 digits, with fixed complex numbers for the parameters a and b."""
    setup = "default(realprecision,120);\npi=Pi;a=0.71+0.37*I;b=-1.3+0.59*I;sec=(t->1/cos(t));\n"
    return pari(f"{setup}print({condition})") == ["1"]


def singular(script: str) -> list[str]:
    return ask(["Singular", "-q", "--no-rc", "-t"], script + "quit;")
