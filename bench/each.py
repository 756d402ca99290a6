"""The section of bench/README.md on many small polynomials."""

import json
import os
import subprocess
import sys
from functools import partial, reduce
from math import prod
from typing import Callable

import numpy as np
from numpy.typing import NDArray

import peers
from measure import Times, one, timed
from report import table, times

Array = NDArray[np.float64]
Method = Callable[[list[Array], Array], tuple[Array, Array]]

SHAPES = ["1000000x3x3x3", "1000000x5x5", "200000x6x6x6", "500000x4x4x4", "2000000x8", "200000x11x11"]
# The entries of a block that NumPy keeps in cache.
BLOCK = 1 << 16


def kronecker(matrices: list[Array], array: Array) -> tuple[Array, Array]:
    """One product. Its result has a column for each polynomial, since min and max are far slower along short rows."""
    patches = reduce(np.kron, matrices) @ array.reshape(len(array), -1).T
    return patches.min(axis=0), patches.max(axis=0)


def per_axis(matrices: list[Array], array: Array) -> tuple[Array, Array]:
    """Each product takes the last axis and puts it first, so the polynomials again end up in columns."""
    patches = array
    for matrix in reversed(matrices):
        patches = matrix @ patches.reshape(-1, len(matrix)).T
    patches = patches.reshape(-1, len(array))
    return patches.min(axis=0), patches.max(axis=0)


def in_blocks(method: Method, matrices: list[Array], array: Array) -> list[tuple[Array, Array]]:
    step = BLOCK // prod(array.shape[1:])
    return [method(matrices, array[first:first + step]) for first in range(0, len(array), step)]


def numpy_times(shape: str) -> dict[str, list[float]]:
    lengths = tuple(map(int, shape.split("x")))
    array = np.random.default_rng(1).uniform(-1, 1, lengths)
    matrices = [peers.bernstein_matrix(length) for length in lengths[1:]]
    np.testing.assert_allclose(kronecker(matrices, array[:99]), per_axis(matrices, array[:99]), atol=1e-9)
    samples = {}
    for name, method in [("Kronecker", kronecker), ("per axis", per_axis)]:
        samples[name] = timed(partial(method, matrices, array), 0.3).samples
        samples[name + " in blocks"] = timed(partial(in_blocks, method, matrices, array), 0.3).samples
    return samples


def peer(shape: str) -> tuple[dict[str, Times], str]:
    """NumPy's times and OpenBLAS's kernel, from a process without the settings that would hold it back."""
    free = {name: value for name, value in os.environ.items() if name not in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")}
    run = subprocess.run([sys.executable, "-B", __file__, shape], env=free | {"OPENBLAS_VERBOSE": "2"},
                         capture_output=True, text=True, check=True)
    cores = [line.removeprefix("Core: ") for line in run.stderr.splitlines() if line.startswith("Core: ")]
    return {name: Times(samples) for name, samples in json.loads(run.stdout).items()}, next(iter(cores), "unknown")


def row(shape: str) -> tuple[list[object], str]:
    ours = one("EachBenchmark.bound", shape=[shape], warm=2.5, measure=1)
    theirs, kernel = peer(shape)
    reading = one("EachBenchmark.read", shape=[shape], warm=1, measure=0.5)
    whole = min(["Kronecker", "per axis"], key=lambda name: theirs[name].median)
    blocked = min((found for name, found in theirs.items() if "blocks" in name), key=lambda found: found.median)
    count, *lengths = map(int, shape.split("x"))
    rate = 8 * count * prod(lengths) / reading.median
    return [f"{count:,} of " + "×".join(map(str, lengths)), ours, f"{theirs[whole]} ({whole})",
            times(theirs[whole].median / ours.median), blocked, times(blocked.median / ours.median),
            f"{reading.median / ours.median:.0%} of {rate / 1e9:.0f} GB/s"], kernel


def each() -> str:
    rows, kernels = zip(*map(row, SHAPES))
    headings = ["polynomials", "Hyperbern", "NumPy", "speed-up", "NumPy in blocks", "speed-up", "memory bandwidth"]
    return table(headings, rows) + f"\nNumPy {np.__version__}; OpenBLAS chose its {kernels[0]} kernels.\n"


if __name__ == "__main__":
    print(json.dumps(numpy_times(sys.argv[1])))
