"""The section of bench/README.md on calls from Python."""

import os
import sys
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from unittest.mock import patch

import numpy as np

import peers
from bounds import SHAPES, WARM
from measure import Times, processes, timed
from report import table, times

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "src" / "python"))
import hyperbern  # noqa: E402
from hyperbern import _engine  # noqa: E402

FORMULA = "x*y^2 + x*z^2 - 1.1*x + 1"
CALLS = 100_000


def dense() -> str:
    """The two sides take turns, so that both meet the same noise. Each call of ours copies its array."""
    rows: list[list[object]] = []
    ratios = []
    for shape in SHAPES:
        array = peers.random(peers.shape_of(shape))
        call = partial(hyperbern.bound, array, (peers.LOW, peers.HIGH))
        peer = peers.bound(array)
        found = call()
        np.testing.assert_allclose([float(found.lower), float(found.upper)], peer(), rtol=1e-6)
        timed(call, WARM)
        ours, theirs = Times([]), Times([])
        for _ in range(3):
            theirs += timed(peer, 0.4)
            # OpenBLAS's threads go on spinning for a moment.
            timed(call, 0.2)
            ours += timed(call, 0.4)
        ratios.append(theirs.median / ours.median)
        rows.append([shape, theirs, ours, times(ratios[-1])])
    mean = ["geometric mean", "", "", f"**{times(geometric_mean(ratios))}**"]
    return table(["shape", "NumPy", "from Python", "speed-up"], [*rows, mean])


def small() -> str:
    hyperbern.shutdown()
    call = partial(hyperbern.bound, FORMULA, (-1.5, 2))
    samples = timed(call, 0, 5000, warm=False).samples
    cold, = processes([["bin/hyperbern", "bound", FORMULA, "--box", "[-1.5,2]"]], 7)
    parts = {"The first call, which starts the engine": samples[:1], "Calls 2 to 200": samples[1:200],
             "Calls 4,001 to 5,000": samples[4000:]}
    rows = [[name, Times(part), times(cold.median / Times(part).median)] for name, part in parts.items()]
    return table(["a small bound", "time", "speed-up"], [["A cold command", cold, ""], *rows])


def held() -> list[object]:
    engine = _engine.current()
    folders = [Path("/proc/self"), Path(f"/proc/{engine.pid}")]
    pages = [int((folder / "statm").read_text().split()[1]) for folder in folders]
    return [*(f"{count * os.sysconf('SC_PAGESIZE') / 1e6:.0f} MB" for count in pages),
            sum(len(os.listdir(folder / "fd")) for folder in folders), len(os.listdir(engine.folder())),
            sum((folder / "maps").read_text().count("memfd:") for folder in folders)]


def leaks() -> str:
    """Text, arrays of changing shapes, array results and errors. The small heap would show any loss in the engine."""
    hyperbern.shutdown()
    before = os.environ.get("JAVA_OPTS", "")
    os.environ["JAVA_OPTS"] = "-Xms32m -Xmx32m"
    rows = []
    for k in range(1, CALLS + 1):
        array = np.full((1 + k % 7, 1 + k % 5), float(k))
        if k % 4 == 0:
            hyperbern.bound(f"x*y^2 - {k}*x", (0, 1))
        elif k % 4 == 1:
            hyperbern.bound(array, (0, 1))
        elif k % 4 == 2:
            hyperbern.bound_each(array, (0, 1))
        else:
            np.testing.assert_raises(hyperbern.InputError, hyperbern.bound, array * np.nan, (0, 1))
        if k % (CALLS // 4) == 0:
            rows.append([f"{k:,}", *held(), _engine.current().pid])
    hyperbern.shutdown()
    os.environ["JAVA_OPTS"] = before
    if len({row.pop() for row in rows}) != 1:
        raise RuntimeError("the engine was restarted")
    return table(["calls", "Python's memory", "the engine's", "open files", "in its folder", "mapped files"], rows)


def python() -> str:
    # Under TornadoVM the engine's process would be the launcher, and not the JVM whose memory is to be measured.
    with patch.dict(os.environ, TORNADOVM_HOME=""):
        return "\n".join([dense(), small(), leaks()])
