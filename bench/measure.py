"""Times in seconds, from JMH, from a Python function and from a whole process."""

import json
import os
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable, Iterable

JAVA = str(Path(os.environ.get("JAVA_HOME", "")) / "bin" / "java")


@dataclass
class Times:
    samples: list[float]
    extras: dict[str, float] = field(default_factory=dict)

    @property
    def median(self) -> float:
        return statistics.median(self.samples)

    def __add__(self, other: "Times") -> "Times":
        return Times(self.samples + other.samples, other.extras)

    def __str__(self) -> str:
        """The median, and half the interquartile range as a share of it."""
        if len(self.samples) < 3:
            return duration(self.median)
        low, _, high = statistics.quantiles(self.samples, n=4, method="inclusive")
        return f"{duration(self.median)} ±{50 * (high - low) / self.median:.0f}%"


def duration(seconds: float) -> str:
    scale, unit = next(pair for pair in [(1, "s"), (1e-3, "ms"), (0, "µs")] if seconds >= pair[0] * 0.9995)
    return f"{seconds / (scale or 1e-6):.3g} {unit}"


def jmh(benchmark: str, *, warm: float = 3, measure: float = 1.5, fork: bool = True, jvm: Iterable[str] = (),
        options: Iterable[str] = (), **parameters: Iterable[object]) -> dict[tuple[str, ...], Times]:
    """Results by the values of the given parameters. Without forks, all share one JVM, as in a long-lived program."""
    # Touched beforehand, since a virtual machine can take longer to supply a fresh page than a kernel takes to fill it.
    flags = ["-Xms1g", "-Xmx8g", "-XX:+AlwaysPreTouch", "--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED", *jvm]
    if Path("/sys/kernel/mm/transparent_hugepage").exists():
        flags.append("-XX:+UseTransparentHugePages")
    classes = os.pathsep.join(["bench/target/hyperbern-bench.jar", "bench/target/lib/*"])
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "jmh.json")
        command = [JAVA, *flags, "-cp", classes, "org.openjdk.jmh.Main", benchmark + "$", "-bm", "avgt", "-tu", "s",
                   "-f", str(int(fork)), "-wi", "1", "-w", f"{1000 * warm:.0f}ms", "-i", "5",
                   "-r", f"{200 * measure:.0f}ms", "-foe", "true", "-rf", "json", "-rff", str(report), *options]
        for name, values in parameters.items():
            command += ["-p", name + "=" + ",".join(map(str, values))]
        run = subprocess.run(command, capture_output=True, text=True)
        if run.returncode != 0:
            raise RuntimeError(run.stdout[-3000:] + run.stderr[-3000:])
        return {
            tuple(result["params"][name] for name in parameters): Times(
                result["primaryMetric"]["rawData"][0],
                {name: metric["rawData"][0][-1] for name, metric in result["secondaryMetrics"].items()})
            for result in json.loads(report.read_text())
        }


def one(benchmark: str, **arguments) -> Times:
    (times,) = jmh(benchmark, **arguments).values()
    return times


def timed(work: Callable[[], object], seconds: float = 1, least: int = 3, warm: bool = True) -> Times:
    if warm:
        work()
    samples: list[float] = []
    while len(samples) < least or sum(samples) < seconds:
        start = time.perf_counter()
        work()
        samples.append(time.perf_counter() - start)
    return Times(samples)


def processes(commands: list[list[str]], rounds: int) -> list[Times]:
    """Whole processes, taken in turn so that all meet the same noise. The first round is not counted."""
    samples: list[list[float]] = [[] for _ in commands]
    for _ in range(rounds + 1):
        for command, own in zip(commands, samples):
            own += timed(lambda: subprocess.run(command, check=True, capture_output=True), 0, 1, False).samples
    return [Times(own[1:]) for own in samples]
