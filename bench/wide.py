"""The sections of bench/README.md on polynomials whose variables interact widely."""

import json
import math
import os
import random
import re
import subprocess
import tempfile
import time
from pathlib import Path
from statistics import geometric_mean
from typing import Any

import wide_problems
from measure import duration, jmh
from report import table, times

# The defaults, with virtual arc consistency, and without the preprocessing of tables in many variables.
TOULBAR2_SETTINGS: list[list[str]] = [[], ["-A"], ["-n:", "-f:", "-dec:"]]
TOULBAR2_PATIENCE = 60
SEED = 3001
# How hard a Taylor model is depends on how many of its linear terms are small, so this family gets more seeds.
MORE_SEEDS = {"taylor-30": [3002, 3003, 3004]}
PUBLISHED = Path(os.environ.get("HYPERBERN_PROBLEMS", "../shared/problems"), "wide")


def toulbar2(tables: wide_problems.Tables, sign: int, scratch: Path) -> tuple[float, float]:
    """One extreme coefficient, and the least solving time of any setting. Reading the tables is not counted."""
    constant = tables.write(scratch / "patch.wcsp", sign)
    found: list[tuple[float, float]] = []
    for setting in TOULBAR2_SETTINGS:
        patience = 1 + math.ceil(min((seconds for seconds, _ in found), default=TOULBAR2_PATIENCE))
        run = subprocess.run(["toulbar2", "patch.wcsp", f"-timer={patience}", *setting],
                             cwd=scratch, capture_output=True, text=True)
        if match := re.search(r"^Optimum: (\d+) .* ([\d.]+) seconds", run.stdout, re.M):
            found.append((max(float(match[2]), 1e-3), sign * (int(match[1]) + constant) / tables.scale))
    seconds, value = min(found, default=(TOULBAR2_PATIENCE, math.nan))
    return value, seconds


def command(*arguments: str) -> tuple[dict[str, Any], float]:
    """The answer and the time of a whole process, in a heap of 512 MB."""
    start = time.perf_counter()
    run = subprocess.run(["bin/hyperbern", *arguments, "--json"], capture_output=True, text=True,
                         env=os.environ | {"JAVA_OPTS": "-Xmx512m"})
    return json.loads(run.stdout), time.perf_counter() - start


def published() -> list[list[str]]:
    answers = PUBLISHED / "answers.tsv"
    return [line.split("\t") for line in answers.read_text().splitlines()[1:]] if answers.exists() else []


def compare(files: list[Path], scratch: Path) -> str:
    warm = jmh("WideBenchmark.enclose", file=files, fork=False, warm=1.5, measure=0.5)
    rows, ratios, concurrent = [], [], []
    for file in files:
        tables = wide_problems.tables_of(wide_problems.read(file))
        (least, first), (greatest, second) = toulbar2(tables, 1, scratch), toulbar2(tables, -1, scratch)
        answer, cold = command("bound", str(file))
        if abs(answer["lower"] - least) + abs(answer["upper"] - greatest) > 1e-8 * (greatest - least):
            raise RuntimeError(f"{file}: {answer} disagrees with toulbar2's {least} and {greatest}")
        ours = warm[str(file),]
        ratios.append((first + second) / ours.median)
        concurrent.append(max(first, second) / ours.median)
        gave_up = "over " if math.isnan(least + greatest) else ""
        rows.append([file.stem, duration(cold), ours, gave_up + duration(first + second), times(ratios[-1])])
    return (table(["problem", "whole process", "warm", "toulbar2", "speed-up"], rows)
            + f"\nGeometric mean: **{times(geometric_mean(ratios))}**, or {times(geometric_mean(concurrent))}"
            + " if toulbar2 has a core for each end.\n")


def wide() -> str:
    files = [PUBLISHED / row[0] for row in published() if not row[3].startswith("at ")]
    if not files:
        raise SystemExit(f"{PUBLISHED} has no answers.tsv; set HYPERBERN_PROBLEMS to the folder of problems")
    with tempfile.TemporaryDirectory() as folder:
        return compare(files, Path(folder))


def fresh() -> str:
    with tempfile.TemporaryDirectory() as folder:
        files = []
        for name, family in wide_problems.FAMILIES.items():
            for seed in [SEED, *MORE_SEEDS.get(name, [])]:
                files.append(Path(folder, f"{name}-s{seed}.poly"))
                files[-1].write_text(family(random.Random(seed)).text())
        return compare(files, Path(folder))


def limited() -> str:
    with tempfile.TemporaryDirectory() as folder:
        huge = Path(folder, "quartic-10000.poly")
        huge.write_text(wide_problems.quartic(10_000, 100_000, random.Random(SEED)).text())
        bounds = []
        for file in [*PUBLISHED.glob("quadratic-100.poly"), Path("examples/problems/quartic-200.poly"), huge]:
            answer, seconds = command("bound", str(file))
            ends = [f"[{answer[low]:,.1f}, {answer[high]:,.1f}]"
                    for low, high in [("lower", "upper"), ("innerLower", "innerUpper")]]
            bounds.append([file.stem, duration(seconds), answer["status"], *ends])
    maxima = []
    for row in published():
        if row[7]:
            answer, seconds = command("maximize", str(PUBLISHED / row[0]), "--rtol", "1e-6")
            maxima.append([Path(row[0]).stem, duration(seconds), answer["status"], f"{answer['lower']:.5f}", row[7]])
    return (table(["`bound`", "whole process", "status", "range", "attained"], bounds) + "\n"
            + table(["`maximize --rtol 1e-6`", "whole process", "status", "maximum", "published"], maxima))
