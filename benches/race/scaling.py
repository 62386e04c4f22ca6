"""How monic's time and memory change with a second thread, and with ten times the size. It needs GNU time."""

import shutil
import subprocess
import sys
from collections.abc import Callable
from random import Random

from operands import boundary, call, dense, sms, sparse, square, system
from peers import SCRATCH, Timed, best, stored
from workloads import P30, P60, fateman, pearce

READ, COMPUTE, WRITE = 2, 4, 6
rng = Random(1)


def measure(arguments: list[str], threads: int = 1, phase: int = COMPUTE) -> Timed:
    """The seconds of one phase, and the peak memory in MiB."""

    def once() -> Timed:
        command = ["time", "-f", "%M", sys.argv[1], *arguments, "--time", "--threads", str(threads)]
        run = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, check=True)
        return float(run.stderr.split()[phase]), int(run.stderr.split()[-1]) // 1024

    return best(once)


def long_product(length: int) -> list[str]:
    return call("mul", [dense(rng, length, 64, P60) for _ in range(2)], P60)


def long_gcd(degree: int) -> list[str]:
    common = dense(rng, degree, 64, P60)
    return call("gcd", [common * dense(rng, degree, 64, P60) for _ in range(2)], P60)


def sparse_gcd(terms: int) -> list[str]:
    common = sparse(rng, "abcdefgh", 20, 300)
    return call("gcd", [common * sparse(rng, "abcdefgh", 20, terms) for _ in range(2)])


def long_text(terms: int) -> list[str]:
    return call("mul", [sparse(rng, "abcd", 99, terms), sparse(rng, "abcd", 0, 0)])


def matrix(command: str, text: str, *options: str) -> list[str]:
    return [command, stored("matrix.sms", text), *options]


THREADS: dict[str, Callable[[], list[str]]] = {
    "sparse product, 2 million terms": lambda: call("mul", pearce()),
    "product in 4 variables, on a simplex": lambda: call("mul", fateman()),
    "product of length 2^20, 60-bit prime": lambda: long_product(2**20),
    "sparse gcd, 180,000 terms": lambda: sparse_gcd(600),
    "F4: katsura-12": lambda: ["groebner", "@" + system("katsura", 12, P30)],
    "many primes: katsura-10 over QQ": lambda: ["groebner", "@" + system("katsura", 10, 0)],
    "many primes: charpoly, 200 rows": lambda: matrix("charpoly", sms(square(rng, 200, 10))),
    "dense elimination, 2000 rows": lambda: matrix("det", sms(square(rng, 2000, 30)), "--mod", str(P30)),
}
SIZES: list[tuple[str, Callable[[int], list[str]], tuple[int, int], int]] = [
    ("product of length 10^5", long_product, (10**5, 10**6), COMPUTE),
    (
        "sparse product, 10^5 terms",
        lambda n: call("mul", [sparse(rng, "abcde", 999, n) for _ in "fg"]),
        (316, 1000),
        COMPUTE,
    ),
    ("gcd of degree 10^4", long_gcd, (10**4, 10**5), COMPUTE),
    ("sparse gcd, 90,000 terms", sparse_gcd, (300, 3000), COMPUTE),
    ("reading 10^5 terms", long_text, (10**5, 10**6), READ),
    ("printing 10^5 terms", long_text, (10**5, 10**6), WRITE),
    (
        "rank of a boundary, 10^5 rows",
        lambda n: matrix("rank", sms(boundary(n, 3)), "--mod", "65521"),
        (86, 183),
        COMPUTE,
    ),
]


def main() -> None:
    print("| work | one thread, ms | two, ms | speed-up |\n|---|--:|--:|--:|")
    for name, make in THREADS.items():
        arguments = make()
        rounds = [[measure(arguments, threads)[0] for threads in (1, 2)] for _ in range(3)]
        one, two = map(min, zip(*rounds, strict=True))
        print(f"| {name} | {one * 1e3:.0f} | {two * 1e3:.0f} | {one / two:.2f} |", flush=True)
    print("\n| work | ms | at ten times the size | MiB | at ten times the size |\n|---|--:|--:|--:|--:|")
    for name, sized, sizes, phase in SIZES:
        (small, less), (large, more) = (measure(sized(size), phase=phase) for size in sizes)
        print(f"| {name} | {small * 1e3:.1f} | {large * 1e3:.0f} | {less} | {more} |", flush=True)
    shutil.rmtree(SCRATCH)


if __name__ == "__main__":
    main()
