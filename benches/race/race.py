"""Time monic beside the fastest peer, one thread each, compare the answers, and print a table."""

import argparse
import html
import json
import math
import shutil
import subprocess
import sys
import time
from functools import partial
from pathlib import Path
from random import Random

from operands import univariate
from peers import SCRATCH, Timed, best
from workloads import WORKLOADS, Race, factor

# These are timed as processes, so monic is too.
PROCESSES = ("msolve", "MPSolve")


def run_monic(command: list[str], whole: bool) -> Timed:
    with open(SCRATCH / "answer.json", "w") as out:
        start = time.perf_counter()
        run = subprocess.run([*command, "--json", "--time"], stdout=out, stderr=subprocess.PIPE, text=True, check=True)
    return time.perf_counter() - start if whole else float(run.stderr.split()[-3]), None


def row(binary: str, name: str, race: Race) -> float:
    arguments, times, agrees = race
    peer = min(times, key=times.__getitem__)
    seconds, _ = best(lambda: run_monic([binary, *arguments, "--threads", "1"], peer in PROCESSES))
    if not agrees(json.loads((SCRATCH / "answer.json").read_text().replace(" ", ""))):
        sys.exit(f"{name}: the answers differ; the operands are in {SCRATCH}")
    print(
        f"| {name} | {seconds * 1e3:.1f} | {peer} | {times[peer] * 1e3:.1f} | {times[peer] / seconds:.1f} |", flush=True
    )
    return times[peer] / seconds


def chart(speedups: dict[str, float]) -> str:
    """Bars on a logarithmic scale, from the line where both take the same time."""
    height, zero, decade = 16 * len(speedups) + 34, 340, 150
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 780 {height}" font-family="sans-serif" font-size="11">'
    ]
    parts.append(f'<rect width="780" height="{height}" fill="white"/>')
    for mark, label in enumerate(["as fast as the fastest peer", "10×", "100×"]):
        parts.append(f'<path d="M{zero + mark * decade} 20V{height}" stroke="silver"/>')
        parts.append(f'<text x="{zero + mark * decade}" y="14" text-anchor="middle">{label}</text>')
    for index, (name, speedup) in enumerate(speedups.items()):
        y, length, colour = 26 + 16 * index, decade * math.log10(speedup), "steelblue" if speedup >= 1 else "crimson"
        parts.append(f'<text x="6" y="{y + 10}">{html.escape(name)}</text>')
        parts.append(f'<path d="M{zero} {y + 6}h{length:.1f}" stroke="{colour}" stroke-width="12"/>')
        parts.append(f'<text x="{zero + max(length, 0) + 4:.0f}" y="{y + 10}">{speedup:.1f}</text>')
    return "\n".join([*parts, "</svg>\n"])


def factor_file(path: Path, _: Random) -> Race:
    return factor(univariate(path.read_text()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary")
    parser.add_argument("--only", default="", help="the workloads whose name holds this text")
    parser.add_argument("--factor", nargs="+", default=[], type=Path, help="further files, each expanded in x over ZZ")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--chart", type=Path, help="an SVG file to write")
    options = parser.parse_args()
    sys.set_int_max_str_digits(0)
    workloads = WORKLOADS | {f"factor: {path.stem}": partial(factor_file, path) for path in options.factor}
    print("| work | monic, ms | fastest peer | its ms | speed-up |\n|---|--:|---|--:|--:|")
    chosen = [name for name in workloads if options.only in name]
    speedups = {name: row(options.binary, name, workloads[name](Random(options.seed))) for name in chosen}
    if options.chart:
        options.chart.write_text(chart(speedups))
    shutil.rmtree(SCRATCH)


if __name__ == "__main__":
    main()
