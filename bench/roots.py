"""The section of bench/README.md on the roots of systems."""

from pathlib import Path

import ibex
from measure import duration, jmh
from report import table
from wide import PUBLISHED, command

FOLDER = PUBLISHED.parent / "systems"


def roots() -> str:
    if not FOLDER.exists():
        raise SystemExit(f"{FOLDER} does not exist; set HYPERBERN_PROBLEMS to the folder of problems")
    known = [line.split("\t") for line in (FOLDER / "answers.tsv").read_text().splitlines()[1:]]
    files = [str(FOLDER / row[0]) for row in known]
    warm = jmh("RootsBenchmark.solve", file=files, threads=[0, 1], fork=False, warm=1, measure=0.5)
    peer = ibex.Comparison("ibexsolve")
    rows = []
    for file, (name, variables, count, *_) in zip(files, known):
        answer, cold = command("solve", file, "--time-limit", "10")
        verified = sum(root["verified"] for root in answer["roots"])
        if answer["status"] != "complete" or verified != int(count):
            raise RuntimeError(f"{name} gave {answer}")
        unverified = len(answer["roots"]) - verified
        rows.append([Path(name).stem, variables, f"{verified} + {unverified} unverified" if unverified else verified,
                     f"{answer['boxes']:,}", duration(cold), warm[file, "1"], warm[file, "0"],
                     *peer.cells(file, warm[file, "0"].median)])
    headings = ["system", "variables", "roots", "boxes", "whole process", "warm, one thread", "warm", *peer.headings]
    return table(headings, rows) + peer.summary()
