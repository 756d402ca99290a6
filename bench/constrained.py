"""The section of bench/README.md on constrained minima."""

from pathlib import Path

import ibex
from measure import duration, jmh
from report import table
from wide import PUBLISHED, command

FOLDER = PUBLISHED.parent / "constrained"


def constrained() -> str:
    if not FOLDER.exists():
        raise SystemExit(f"{FOLDER} does not exist; set HYPERBERN_PROBLEMS to the folder of problems")
    known = [line.split("\t") for line in (FOLDER / "answers.tsv").read_text().splitlines()[1:]]
    files = [str(FOLDER / row[0]) for row in known]
    warm = jmh("ConstrainedBenchmark.certify", file=files, fork=False, warm=1, measure=0.3)
    peer = ibex.Comparison("ibexopt", "--abs-eps-f", "1e-6", "--rel-eps-f", "1e-6")
    rows = []
    for file, (name, minimum, *_) in zip(files, known):
        answer, cold = command("minimize", file, "--rtol", "1e-6", "--time-limit", "10")
        # The published minima have ten digits.
        slack = 1e-9 * abs(float(minimum)) + 1e-10
        encloses = answer["lower"] - slack <= float(minimum) <= answer["upper"] + slack
        if not (encloses and answer["status"] == "optimal" and answer.get("verified", True)):
            raise RuntimeError(f"{name} gave {answer}")
        rows.append([Path(name).stem, duration(cold), warm[file,], f"{answer['boxes']:,}",
                     *peer.cells(file, warm[file,].median)])
    return table(["problem", "whole process", "warm", "boxes", *peer.headings], rows) + peer.summary()
