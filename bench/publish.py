"""Fills each marked section of bench/README.md with fresh measurements. Start it through bench/run."""

import re
import subprocess
import sys
from pathlib import Path

import algorithms
import bounds
import cluster
import constrained
import each
import from_python
import report
import roots
import wide

PAGE = Path("bench/README.md")
SECTIONS = {section.__name__: section for section in [
    bounds.machine, bounds.dense, bounds.sweep, bounds.coefficients, bounds.scaling,
    bounds.sparse, bounds.cold,
    bounds.backends, bounds.methods, algorithms.convolution, algorithms.modular, algorithms.crossover,
    algorithms.search, algorithms.conversion, algorithms.curves,
    each.each,
    wide.wide, wide.fresh, wide.limited, constrained.constrained,
    roots.roots, from_python.python, cluster.cluster,
]}


def main(names: list[str]) -> None:
    if not set(names) <= set(SECTIONS):
        sys.exit("the sections are: " + " ".join(SECTIONS))
    # The page states one machine for all its tables.
    foreign = bool(names) and f"| {bounds.processor()} |" not in PAGE.read_text()
    if foreign:
        print(f"{PAGE} is for another processor, so it stays as it is; a full run rewrites it", file=sys.stderr)
        report.IMAGES = Path("target/bench-images")
    for name in names or SECTIONS:
        # After any build, the launcher's first run records its classes, which no table should count.
        subprocess.run(["bin/hyperbern", "--version"], stdout=subprocess.DEVNULL, check=True)
        text = SECTIONS[name]()
        print(f"## {name}\n{text}", flush=True)
        if foreign:
            continue
        page, count = re.subn(rf"(<!-- {name} -->\n).*?(<!-- end -->)", lambda match: f"{match[1]}\n{text}\n{match[2]}",
                              PAGE.read_text(), flags=re.S)
        if count != 1:
            sys.exit(f"{PAGE} needs one section marked <!-- {name} -->")
        PAGE.write_text(page)


if __name__ == "__main__":
    main(sys.argv[1:])
