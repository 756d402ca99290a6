"""The section of bench/README.md on Spark: two executors beside two threads, and what follows for 1,000 cores."""

import json
import os
import subprocess
import time
from typing import Any

from measure import duration
from report import table

TWO_EXECUTORS = "local-cluster[2,1,1024]"
# These make a job of just over a minute on two cores with AVX-512.
VARIABLES = 34
ELEVATED = 4
HUGE_VARIABLES = 45
MANY_CORES = 1000


def bound(variables: int, *options: str, elevated: int = 0, slots: int = 0) -> tuple[dict[str, Any], float]:
    """The answer and the time of a whole process that streams a patch of 2^variables coefficients.

    Giving some variables degree 2 makes it 1.5 times as large for each. Spark can be told to plan for other slots.
    """
    terms = [f"{(7 * i + 3 * step) % 19 - 9}*x{i}*x{(i + step) % variables}"
             for i in range(variables) for step in (1, 2, 5)]
    formula = " + ".join(terms + [f"x{i}^2" for i in range(elevated)])
    start = time.perf_counter()
    run = subprocess.run(
        ["bin/hyperbern", "bound", formula, "--box", "[-1,1]", "--strategy", "streamed", "--json", *options],
        stdout=subprocess.PIPE, text=True, check=True,
        env=os.environ | {"JAVA_OPTS": f"-Dspark.default.parallelism={slots}" if slots else ""})
    return json.loads(run.stdout), time.perf_counter() - start


def cluster() -> str:
    local, local_whole = bound(VARIABLES, "--threads", "2", elevated=ELEVATED)
    shared, shared_whole = bound(VARIABLES, "--cluster", TWO_EXECUTORS, elevated=ELEVATED)
    if (shared["lower"], shared["upper"], shared["backend"]) != (local["lower"], local["upper"], "vector"):
        raise RuntimeError(f"{shared} disagrees with {local}")
    share = local["seconds"] / shared["seconds"]
    start_up = shared_whole - shared["seconds"]

    # Planned for 128 slots, a patch of 2^10 coefficients has a piece for each, and they take no time to compute.
    empty, _ = bound(10, "--cluster", TWO_EXECUTORS, slots=128)
    per_piece = empty["seconds"] / empty["coefficients"]

    pieces = bound(HUGE_VARIABLES, "--cluster", "local", "--explain", slots=MANY_CORES)[0]["pieces"]
    work = 2 * local["seconds"] * 2**HUGE_VARIABLES / local["coefficients"]
    lost = max(0.0, shared["seconds"] - local["seconds"])
    computing = work / MANY_CORES / min(1.0, share)
    return (
        table([f"{local['coefficients']:,} coefficients", "the job", "whole process", "rate"], [
            ["two threads", duration(local["seconds"]), duration(local_whole), "100%"],
            ["two executors of one core", duration(shared["seconds"]), duration(shared_whole), f"**{share:.0%}**"]])
        + "\n" + table([f"2^{HUGE_VARIABLES} coefficients on {MANY_CORES:,} cores: a calculation", "time"], [
            ["W, the work of one core", f"{work:,.0f} s"],
            [f"W / ({MANY_CORES:,} e), the computing", duration(computing)],
            [f"P d, with P = {pieces:,} pieces at d = {duration(per_piece)}", duration(pieces * per_piece)],
            ["W / P, the last piece", duration(work / pieces)],
            ["S, starting and warming up", duration(start_up + lost)],
            ["in all", f"**{duration(start_up + lost + max(computing, pieces * per_piece) + work / pieces)}**"]]))
