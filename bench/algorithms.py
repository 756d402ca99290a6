"""The sections of bench/README.md on convolutions, searches, conversions and curves."""

import multiprocessing
import random
from statistics import geometric_mean

import numpy as np
import sympy
from numpy.polynomial import chebyshev

import peers
from measure import Times, jmh, one, timed
from report import bars, table, times

SYMPY_PATIENCE = 60


def convolution() -> str:
    rows, ratios = [], {}
    for shape in ["256^3", "32^5", "4096^2"]:
        array = peers.random(peers.shape_of(shape))
        for axis in ["first", "last"]:
            ways = peers.convolutions(array, axis == "first")
            # One run rules out the ways that are far behind.
            trial = {name: timed(way, 0, 1, False).median for name, way in ways.items()}
            close = {name: timed(way) for name, way in ways.items() if trial[name] < 2 * min(trial.values())}
            best = min(close, key=lambda name: close[name].median)
            ours = one("wrapped", shape=[shape], axis=[axis]) + one("wrapped", shape=[shape], axis=[axis])
            ratios[f"{shape} {axis}"] = close[best].median / ours.median
            rows.append([shape, axis, ours, f"{close[best]} (`{best}`)", times(close[best].median / ours.median)])
    return (table(["shape", "axis", "Hyperbern", "best of SciPy and NumPy", "speed-up"], rows)
            + f"\nGeometric mean: **{times(geometric_mean(ratios.values()))}**.\n"
            + bars("convolution", "Wrapped convolution: speed relative to the best of SciPy and NumPy", ratios))


def modular() -> str:
    rows = []
    for shape, axis in [("1024^2", "first"), ("1024^2", "last"), ("1048576", "first")]:
        found = jmh("residues", shape=[shape], axis=[axis], backend=["scalar", "vector"], warm=3)
        scalar, vector = found[shape, axis, "scalar"], found[shape, axis, "vector"]
        rows.append([shape, axis, scalar, vector, times(scalar.median / vector.median)])
    trips = jmh("roundTrip", shape=["65536", "1048576", "256^2", "1024^2"], warm=3)
    growth = [[large, trips[large,], f"{times(trips[large,].median / trips[small,].median)} the time of {small}"]
              for small, large in [("65536", "1048576"), ("256^2", "1024^2")]]
    return (table(["shape", "axis", "scalar NTT", "vector NTT", "speed-up"], rows) + "\n"
            + table(["round trip", "time", "16 times the coefficients cost"], growth))


def crossover() -> str:
    shapes = [f"{n}x{(1 << 20) // n}" for n in (16, 32, 64, 128, 256)]
    found = [jmh("ConvolutionBenchmark." + kind, shape=shapes, axis=["first"], method=["DIRECT", "TRANSFORM"], fork=False, warm=1, measure=0.3)
             for kind in ("doubles", "residues")]
    return table(["fibre length", "direct", "FFT", "direct, modular", "NTT"],
                 [[shape.split("x")[0], *(kind[shape, "first", method] for kind in found for method in ("DIRECT", "TRANSFORM"))] for shape in shapes])


def search() -> str:
    known = ["schwefel3", "caprasse4", "heart8", "trid4", "goldstein-price2", "motzkin2", "rosenbrock2", "camel2", "beale",
             "dixon-price5", "dixon-price10", "rosenbrock10", "hs071", "styblinski-tang7", "dense-5-vars-degree-4"]
    found = jmh("SearchBenchmark.minimize", name=known, fork=False, warm=3, measure=0.5)
    return table(["problem", "Hyperbern", "boxes"],
                 [[name, found[name,], f"{found[name,].extras['boxes']:,.0f}"] for name in known])


def conversion() -> str:
    batch = peers.random((100_000, 33))
    matrix = np.array([np.pad(chebyshev.cheb2poly(np.eye(33)[k]), (0, 32 - k)) for k in range(33)])
    out = np.empty_like(batch)
    into, matmul = Times([]), Times([])
    for _ in range(3):
        into += one("ConversionBenchmark.into")
        matmul += timed(lambda: np.matmul(batch, matrix, out=out))
    sample = timed(lambda: [chebyshev.cheb2poly(row) for row in batch[:1000]])
    ways = {
        "`convertInto`": into,
        "`convert`, which checks the input, allocates and bounds the error": one("withErrorBound"),
        "`InPlace`, Malozemov's recurrence on each row": one("ConversionBenchmark.inPlace"),
        "NumPy, one precomputed `matmul` into a buffer": matmul,
        "NumPy, `cheb2poly` in a loop (100 times the time of 1,000)": Times([100 * t for t in sample.samples]),
    }
    pairs = ["chebyshev-t;legendre", "legendre;chebyshev-u", "jacobi(1,2);legendre", "power;legendre", "bernstein;legendre@[0,1]"]
    # JMH splits a parameter's values at commas, so an interval's comma travels as a colon.
    long = jmh("ConversionBenchmark.longAxis", pair=[pair.replace(",", ":") for pair in pairs])
    return (table(["way", "time", "speed relative to `matmul`"],
                  [[name, own, f"{matmul.median / own.median:.2g}×"] for name, own in ways.items()]) + "\n"
            + table(["1,000 coefficients from", "to", "time, with building the matrix"],
                    [[*pair.split(";"), long[pair.replace(",", ":"),]] for pair in pairs]))


def sympy_resultant(u1: str, u2: str, v: str) -> Times:
    t, x, y = sympy.symbols("t x y")
    p, q = (sympy.Poly(sympy.sympify(u) - z * sympy.sympify(v), t, x, y) for u, z in [(u1, x), (u2, y)])
    return timed(lambda: sympy.resultant(p, q), 1, 1, False)


def curves() -> str:
    rows = []
    for degree in [5, 10, 20]:
        digits = random.Random(degree)
        u1, u2, v = ("+".join(f"{digits.choice([-1, 1]) * digits.randint(1, 9)}*t^{k}" for k in range(degree + 1)) for _ in range(3))
        ours = one("implicitize", curve=[f"({u1})/({v});({u2})/({v})"], warm=5)
        with multiprocessing.Pool(1) as pool:
            try:
                theirs = pool.apply_async(sympy_resultant, (u1, u2, v)).get(SYMPY_PATIENCE)
                rows.append([degree, ours, theirs, times(theirs.median / ours.median)])
            except multiprocessing.TimeoutError:
                rows.append([degree, ours, f"stopped after {SYMPY_PATIENCE} s", "over " + times(SYMPY_PATIENCE / ours.median)])
    return table(["degree", "Hyperbern", "SymPy's `resultant`", "speed-up"], rows)
