"""The sections of bench/README.md on range bounds."""

import json
import os
import platform
import re
import subprocess
import sys
import tempfile
from functools import cache
from importlib.metadata import version
from math import log, prod
from pathlib import Path
from statistics import geometric_mean
from typing import Any

import numpy as np

import peers
from measure import JAVA, Times, jmh, one, processes, timed
from report import bars, table, times

SHAPES = ["9^7", "3^14", "5^10", "17^5", "64^4"]
BOXES = {"−0.9, 1.1": "-0.9:1.1", "−1, 1": "-1:1", "0, 1": "0:1"}
# The last kernel of a dense bound reaches C2 about four seconds into the first call.
WARM = 5
CORES = os.cpu_count() or 1
CPU = Path("/proc/cpuinfo").read_text() if Path("/proc/cpuinfo").exists() else ""


def flops(shape: str) -> float:
    return 2 * prod(peers.shape_of(shape)) * sum(peers.shape_of(shape))


@cache
def processor() -> str:
    def field(name: str) -> str:
        match = re.search(rf"^{name}\s*: (.*)", CPU, re.M)
        return match[1] if match else platform.processor()

    vectors = "AVX-512" if "avx512f" in CPU else "AVX2" if "avx2" in CPU else platform.machine()
    return f"{field('model name')} (family {field('cpu family')}, model {field('model')}), {CORES} cores, {vectors}"


def machine() -> str:
    java = subprocess.run([JAVA, "--version"], capture_output=True, text=True).stdout.splitlines()[1]
    blas = np.show_config("dicts")["Build Dependencies"]["blas"]
    return table(["", ""], [
        ["Processor", processor()],
        ["Java", java],
        ["Peers", f"NumPy {version('numpy')} with {blas['name']} {blas['version']},"
                  f" SciPy {version('scipy')}, SymPy {version('sympy')}"],
        ["OpenBLAS's kernels", peers.blas_kernel()],
    ])


def peak(jvm: list[str]) -> float:
    return CORES * (24 << 20) / one("multiplyAdds", jvm=jvm, options=["-t", str(CORES)]).median


def in_turns(benchmark: str, shape: str, peer) -> tuple[Times, Times]:
    """Three forks, with the peer's runs between them, so that both meet the same noise."""
    work = peer(peers.random(peers.shape_of(shape)))
    ours, theirs = Times([]), Times([])
    for _ in range(3):
        ours += one(benchmark, shape=[shape], warm=WARM, measure=1)
        theirs += timed(work, 0.7)
    return ours, theirs


def new_data(shapes: list[str], boxes: dict[str, str]) -> tuple[str, dict[str, dict[str, float]]]:
    """A table, and the speed-ups by box and shape. A shape's boxes share a JVM; NumPy runs before it and after."""
    rows = []
    ratios: dict[str, dict[str, float]] = {box: {} for box in boxes}
    quiet: dict[str, list[float]] = {box: [] for box in boxes}
    for shape in shapes:
        work = peers.bound(peers.random(peers.shape_of(shape)))
        theirs = timed(work, 1)
        ours = jmh("DenseBenchmark.newData", ends=boxes.values(), shape=[shape], skipping=["false"],
                   fork=False, warm=WARM, measure=2)
        theirs += timed(work, 1)
        row: list[object] = [shape, theirs]
        for box, ends in boxes.items():
            ratios[box][shape] = theirs.median / ours[ends, shape, "false"].median
            quiet[box].append(min(theirs.samples) / min(ours[ends, shape, "false"].samples))
            row += [ours[ends, shape, "false"], times(ratios[box][shape])]
        rows.append(row)
    means = [cell for box in boxes for cell in ["", f"**{times(geometric_mean(ratios[box].values()))}**"]]
    headings = ["shape", "NumPy", *(cell for box in boxes for cell in [f"on [{box}]", "speed-up"])]
    least = [cell for box in boxes for cell in ["", times(geometric_mean(quiet[box]))]]
    return table(headings, [*rows, ["geometric mean", "", *means], ["from the fastest samples", "", *least]]), ratios


def dense() -> str:
    text, ratios = new_data(SHAPES, BOXES)
    general = next(iter(ratios.values()))
    return (text + f"\nOpenBLAS chose its {peers.blas_kernel()} kernels."
            + f" The measured peak is {peak([]) / 1e9:.0f} GFLOP/s.\n"
            + bars("dense", "Guaranteed bound of new data on a general box: speed relative to NumPy", general))


def coefficients() -> str:
    pairs = {shape: in_turns("DenseBenchmark.coefficients", shape, peers.patch) for shape in SHAPES}
    ratios = {shape: theirs.median / ours.median for shape, (ours, theirs) in pairs.items()}
    return (table(["shape", "Hyperbern", "NumPy", "speed-up"], [[s, *pairs[s], times(ratios[s])] for s in SHAPES])
            + f"\nGeometric mean: **{times(geometric_mean(ratios.values()))}**.\n")


def sweep() -> str:
    cubes = {str(m - 1): f"{m}^{round(log(1e6) / log(m))}" for m in range(2, 72)}
    others = ["2x7x3x12x5x9x4x6", "70x2x70x3x70", "3x3x3x3x3x3x3x3x200", "200x3x3x3x3x3x3x3x3", "4^11", "8^7", "16x32x64x128", "128^3", "512^2"]
    ratios = {}
    everything = list(dict.fromkeys([*cubes.values(), *others]))
    for start in range(0, len(everything), 10):
        group = everything[start:start + 10]
        # A mixed shape needs a dozen kernels, and C2 takes a tenth of a second or more for each.
        ours = jmh("DenseBenchmark.bound", shape=group, fork=False, warm=WARM if set(group) & set(others) else 3, measure=0.4)
        for shape in group:
            ratios[shape] = timed(peers.bound(peers.random(peers.shape_of(shape))), 0.25).median / ours[shape,].median
    worst = min(cubes.values(), key=ratios.__getitem__)
    return (f"Over degrees 1 to 70 the least speed-up is **{times(ratios[worst])}**, on {worst}.\n"
            + bars("degrees", "Speed relative to NumPy by degree", {d: ratios[s] for d, s in cubes.items()}, 5) + "\n"
            + table(["shape", "speed-up"], [[shape, times(ratios[shape])] for shape in others]))


def scaling() -> str:
    rows, ratios = [], {}
    for shape in SHAPES:
        single, full = Times([]), Times([])
        for _ in range(2):
            both = jmh("DenseBenchmark.bound", shape=[shape], threads=[1, CORES], warm=WARM, measure=1, options=["-prof", "gc"])
            single, full = single + both[shape, "1"], full + both[shape, str(CORES)]
        ratios[shape] = single.median / full.median
        rows.append([shape, single, full, times(ratios[shape]), f"{single.extras['gc.alloc.rate.norm'] / 1e3:.0f} kB"])
    sizes = jmh("DenseBenchmark.bound", shape=["10^7", "10^8"], skipping=["false"])
    growth = sizes["10^8", "false"].median / sizes["10^7", "false"].median
    return (table(["shape", "1 thread", f"{CORES} threads", "speed-up", "allocated per call"], rows)
            + f"\nWithout skipping, from shape 10^7 to 10^8 the operations grow {times(flops('10^8') / flops('10^7'))} and the time {times(growth)}.\n"
            + bars("threads", f"Speed on {CORES} threads relative to one", ratios))


def sparse() -> str:
    streamed = one("SparseBenchmark.streamed", jvm=["-Xms256m", "-Xmx256m"])
    numpy = timed(peers.bound(peers.random((2,) * 24)))
    # These allocate enough to grow the heap, whose new pages would not have been touched.
    fixed = dict(jvm=["-Xms4g", "-Xmx4g"], warm=6)
    chains = jmh("SparseBenchmark.chain", variables=[1000, 10000], **fixed)
    reading = jmh("SparseBenchmark.parse", terms=[100000, 1000000], **fixed)
    batch, singles = one("millionBoxes"), one("singleBoxes")
    return table(["job", "time", "comparison"], [
        ["autocorr-30-4 streamed, all 2^30 coefficients, 256 MB heap", streamed,
         f"{times(64 * numpy.median / streamed.median)} the coefficients per second of NumPy on 2^24 ({numpy})"],
        ["autocorr-50-6 eliminated, a patch of 2^50", one("eliminated"), ""],
        ["Rosenbrock chain, 10,000 variables, parsing included", chains["10000",],
         f"{times(chains['10000',].median / chains['1000',].median)} the time of 1,000 variables"],
        ["A million boxes of caprasse4", batch, f"{times(100 * singles.median / batch.median)} the speed of single calls"],
        ["Reading a million terms", reading["1000000",],
         f"{times(reading['1000000',].median / reading['100000',].median)} the time of 100,000"],
    ])


def cold() -> str:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "Hello.java").write_text('class Hello { public static void main(String[] a) { System.out.println("hello"); } }')
        subprocess.run([JAVA + "c", f"{folder}/Hello.java"], check=True)
        np.save(f"{folder}/a.npy", peers.random((9,) * 8))
        ours = ["bin/hyperbern", "bound", f"{folder}/a.npy", "--box", f"[{peers.LOW},{peers.HIGH}]", "--json"]
        theirs = [sys.executable, "bench/peers.py", f"{folder}/a.npy"]
        # Both sides must be doing the same job.
        found = json.loads(subprocess.check_output(ours))
        np.testing.assert_allclose([found["lower"], found["upper"]], list(map(float, subprocess.check_output(theirs).split())), 1e-8)
        large, numpy = processes([ours, theirs], 7)
        hello, small, eliminated = processes([
            [JAVA, "-cp", folder, "Hello"],
            ["bin/hyperbern", "bound", "x*y^2 + x*z^2 - 1.1*x + 1", "--box", "[-1.5,2]"],
            ["bin/hyperbern", "bound", "examples/problems/autocorr-50-6.poly"]], 25)
    return table(["whole process", "time", "comparison"], [
        ["A small `bound`", small, f"{times(small.median / hello.median)} the time of a Java hello-world ({hello})"],
        ["`bound` of autocorr-50-6", eliminated, f"{times(eliminated.median / small.median)} the time of the small one"],
        ["`bound` of a 9^8 .npy", large, f"{times(numpy.median / large.median)} the speed of a NumPy script ({numpy})"],
    ])


def benched(*arguments: str) -> list[dict[str, Any]]:
    """What `hyperbern bench` reports for every back end that can run."""
    command = ["bin/hyperbern", "bench", *arguments, "--json"]
    return [json.loads(line) for line in subprocess.check_output(command, text=True).splitlines()]


def backends() -> str:
    shapes = SHAPES[:4]
    seconds: dict[str, list[float]] = {}
    with tempfile.TemporaryDirectory() as folder:
        for shape in shapes:
            np.save(f"{folder}/input.npy", peers.random(peers.shape_of(shape)))
            for run in benched(f"{folder}/input.npy", "--box", "[-0.9,1.1]", "--strategy", "dense", "--seconds", "3"):
                seconds.setdefault(run["backend"], []).append(run["medianSeconds"])
    means = {name: geometric_mean(own) for name, own in seconds.items()}
    rows = [[name, *(f"{1000 * time:.1f} ms" for time in own), times(means[name] / means["vector"])]
            for name, own in seconds.items()]
    text = table(["back end", *shapes, "time beside `vector`, geometric mean"], rows)
    if {"opencl", "tornado"} <= means.keys():
        return text + f"\n`tornado` takes **{times(means['tornado'] / means['opencl'])}** the time of `opencl`.\n"
    return text + "\nThe two device back ends were not both available, so they were not compared.\n"


def methods() -> str:
    problems = json.loads(Path("src/core/src/test/resources/expected/ray-nataraj.json").read_text())["problems"]
    text = ""
    for title, key in [("On the unit box (their Table 6):", "unitBox"), ("On their general boxes (Table 7):", "generalBox")]:
        rows = {}
        for method in ["CONVENTIONAL", "GARLOFF", "MATRIX"]:
            sources = {}
            for problem in problems:
                box = problem["box"] if key == "generalBox" else [["0", "1"]] * len(problem["box"])
                pairs = prod((n + 1) * (n + 2) // 2 for n in problem["degrees"])
                rows.setdefault(problem["name"], [problem["name"], f"{problem['coefficientCount']:,}"])
                if pairs < 1e9 or method == "MATRIX" or (method, key) == ("GARLOFF", "unitBox"):
                    # JMH splits its parameters at commas.
                    sources[problem["name"]] = "".join(f"x{v + 1} in [{lo}|{hi}];" for v, (lo, hi) in enumerate(box)) + problem["polynomial"]
            found = jmh("MethodsBenchmark.patch", problem=sources.values(), method=[method], fork=False,
                        warm=2.5 if method == "MATRIX" else 0.7, measure=0.2)
            for name, row in rows.items():
                row.append(found[sources[name], method] if name in sources else "not run")
        text += f"\n{title}\n\n" + table(["problem", "coefficients", "Conventional", "Garloff", "Matrix"], rows.values())
    return text.lstrip()
