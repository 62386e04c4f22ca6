"""The other systems, each on one thread. Every function returns the seconds, then the answer."""

import re
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

SCRATCH = Path(tempfile.mkdtemp(prefix="monic-race-"))
LIBRARIES = ["-DDISABLE_COMMENTATOR", "-pthread", "-lntl", "-lgivaro", "-lgmpxx", "-lgmp", "-lblas", "-llapack"]

Timed = tuple[float, Any]


def best(run: Callable[[], Timed]) -> Timed:
    """The fastest of up to seven runs; slow work gets fewer."""
    results: list[Timed] = []
    start = time.perf_counter()
    while len(results) < 7 and time.perf_counter() - start < 2:
        results.append(run())
    return min(results, key=lambda result: result[0])


def timed(work: Callable[[], Any]) -> Timed:
    def once() -> Timed:
        start = time.perf_counter()
        answer = work()
        return time.perf_counter() - start, answer

    return best(once)


def stored(name: str, content: str) -> str:
    (SCRATCH / name).write_text(content)
    return str(SCRATCH / name)


def output(command: Sequence[str | Path], text: str = "") -> str:
    return subprocess.run(command, input=text, text=True, capture_output=True, check=True).stdout


def pari(setup: str, work: str, answer: str = "0") -> Timed:
    """`work` is repeated for a tenth of a second at least; `answer` may use its value, `r`."""
    loop = f"n=0;s=getwalltime();until(getwalltime()-s>100,r={work};n++);print((getwalltime()-s)/n/1e3)"

    def once() -> Timed:
        lines = output(["gp", "-q", "-f", "-s", "2G", "-D", "nbthreads=1"], f"{setup};{loop};print({answer})")
        seconds, value = lines.replace(" ", "").split("\n", 1)
        return float(seconds), value.strip()

    return best(once)


def msolve(path: str, *flags: str) -> Timed:
    """Timed as a whole process."""
    package, out = find_spec("sage_wheels"), SCRATCH / "msolve.out"
    binary = f"{next(iter(package.submodule_search_locations or []))}/bin/msolve" if package else "msolve"
    seconds, _ = timed(lambda: output([binary, "-t", "1", "-f", path, "-o", out, *flags]))
    return seconds, re.sub(r"#.*|\s", "", out.read_text()).rstrip(":")


def mpsolve(coefficients: list[int]) -> Timed:
    """All roots to 16 digits, as pairs of texts. Timed as a whole process."""
    header = f"Monomial;\nReal;\nInteger;\nDegree={len(coefficients) - 1};\n"
    path = stored("roots.pol", header + "".join(f"{c}\n" for c in coefficients))
    seconds, out = timed(lambda: output(["mpsolve", "-as", "-Ga", "-o16", "-j1", "-Ob", path]))
    return seconds, [line.replace("x", "e").split() for line in out.splitlines()]


@cache
def compiled(name: str) -> Path:
    source = Path(__file__).resolve().parent.parent / "peers" / f"{name}.cpp"
    output(["g++", "-O2", "-march=native", source, "-o", SCRATCH / name, *LIBRARIES])
    return SCRATCH / name


def driver(name: str, text: str) -> Timed:
    """One of the programs in `benches/peers`."""
    binary = compiled(name)

    def once() -> Timed:
        seconds, *answer = output([binary], text).split()
        return float(seconds), answer

    return best(once)
