"""The engine's life: cancellation, threads, forks, deaths, and what they leave behind. These tests need Linux."""

import multiprocessing
import os
import signal
import stat
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import hyperbern
from hyperbern import EngineError, Progress, _buffers, _engine

from conftest import ENDLESS, ENDLESS_TOL, Script, engine_pid, eventually, is_running

#: As on a system that has no nameless files, so that every array is in the private folder.
NAMED_FILES = "_buffers._nameless_file = lambda: None\n"
BUSY = """
hyperbern.coefficients(np.ones(3), (0, 1))
hyperbern.minimize(*ENDLESS, tol=ENDLESS_TOL, progress=lambda _: print(_engine.current().pid))
"""


def is_idle(pid: int) -> bool:
    """Whether the threads that serve requests have stopped using the processor."""
    def ticks() -> int:
        stats = [path.read_text() for path in Path(f"/proc/{pid}/task").glob("*/stat")]
        return sum(int(line.split()[13]) for line in stats if "(request)" in line)

    before = ticks()
    time.sleep(0.3)
    return ticks() == before


def sum_of(value: int) -> tuple[Any, int]:
    """The greatest value on the unit box is the sum of the entries."""
    return hyperbern.bound(np.full((3, 3 + value % 3), value), (0, 1), exact=True).upper, engine_pid()


def test_progress_is_reported_and_an_exception_there_cancels() -> None:
    reports: list[Progress] = []

    def listen(report: Progress) -> None:
        reports.append(report)
        assert hyperbern.bound("x", (0, 2), exact=True).upper == 2
        if len(reports) == 3:
            raise ZeroDivisionError

    pid = engine_pid()
    with pytest.raises(ZeroDivisionError):
        hyperbern.minimize(*ENDLESS, tol=ENDLESS_TOL, progress=listen)
    assert reports[0].boxes < reports[2].boxes and reports[0].lower <= reports[2].lower <= reports[2].upper
    assert eventually(lambda: is_idle(pid)) and engine_pid() == pid


def test_a_cancelled_array_leaves_no_file() -> None:
    def stop(report: Progress) -> None:
        assert 0 <= report.done < 1
        raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        hyperbern.coefficients("*".join(f"(x{k} + 1)^2" for k in range(8)) + "*(a*b*c*d*e)^7", (1, 2), progress=stop)
    assert eventually(lambda: os.listdir(_engine.current().folder()) == [".lock"])


def test_ctrl_c_cancels_the_call_and_keeps_the_engine(script: Script) -> None:
    child = script("""
import signal
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    hyperbern.minimize(*ENDLESS, tol=ENDLESS_TOL, progress=lambda _: print(_engine.current().pid))
except KeyboardInterrupt:
    print("after", hyperbern.bound("x", (0, 7), exact=True).upper, _engine.current().pid)
    input()
""")
    pid = int(child.stdout.readline())
    os.killpg(child.pid, signal.SIGINT)
    assert next(line for line in child.stdout if "after" in line).endswith(f"after 7 {pid}\n")
    assert eventually(lambda: is_idle(pid))
    assert child.communicate("\n") == ("", "")


def test_threads_get_their_own_answers() -> None:
    with ThreadPoolExecutor(24) as pool:
        answers = list(pool.map(sum_of, range(400)))
    assert answers == [(value * 3 * (3 + value % 3), engine_pid()) for value in range(400)]


def test_a_thread_that_outlives_the_main_one_can_send_a_large_array(script: Script) -> None:
    child = script("""
import threading
def work():
    threading.main_thread().join()
    print(round(hyperbern.bound(np.ones((17,) * 5), (0, 1)).upper))
hyperbern.devices()
threading.Thread(target=work).start()
""")
    assert child.communicate() == (f"{17**5}\n", "")


@pytest.mark.filterwarnings("ignore::ResourceWarning", "ignore::pytest.PytestUnraisableExceptionWarning")
def test_a_buffer_that_an_interrupt_made_us_drop_is_closed() -> None:
    buffers = _buffers.Buffers(_engine.current().folder)
    path = buffers.take(b"[1]", None).path
    assert not os.path.exists(path)


@pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")
def test_a_forked_child_has_an_engine_of_its_own_and_spares_the_parents() -> None:
    _, pid = sum_of(1)
    with ThreadPoolExecutor(2) as threads:
        meanwhile = threads.map(sum_of, range(300))
        with multiprocessing.get_context("fork").Pool(2) as pool:
            totals, pids = zip(*pool.map(sum_of, range(0, 30, 3)))
        assert list(meanwhile) == [(value * 3 * (3 + value % 3), pid) for value in range(300)]
    assert totals == tuple(range(0, 270, 27)) and pid not in pids
    assert eventually(lambda: not any(map(is_running, pids)))


def test_a_forked_child_does_not_keep_the_parents_engine_alive(script: Script) -> None:
    child = script("hyperbern.bound([1], (0, 1))\nprint(_engine.current().pid)\n"
                   "if os.fork() == 0: print(_engine._process)\nsys.stdin.read()")
    pid, inherited = (child.stdout.readline().strip() for _ in range(2))
    child.kill()
    assert inherited == "None" and eventually(lambda: not is_running(int(pid)))


def test_a_death_between_calls_goes_unnoticed() -> None:
    _, pid = sum_of(3)
    os.kill(pid, signal.SIGKILL)
    total, successor = sum_of(3)
    assert total == 27 and successor != pid


def test_a_death_in_a_call_is_an_error_and_leaves_no_file() -> None:
    folder = _engine.current().folder()

    def kill_later(_: Progress) -> None:
        if time.monotonic() > started + 0.6:
            os.kill(pid, signal.SIGKILL)

    pid, started = engine_pid(), time.monotonic()
    with pytest.raises(EngineError, match="killed by signal 9"):
        hyperbern.minimize(*ENDLESS, tol=ENDLESS_TOL, progress=kill_later)
    assert not os.path.exists(folder)
    assert sum_of(3)[0] == 27


def test_files_are_private_and_go_when_python_ends(script: Script, tmp_path: Path) -> None:
    child = script(NAMED_FILES + "os.umask(0)\nhyperbern.bound([1], (0, 1))\nprint(_engine.current().pid)\ninput()")
    pid = int(child.stdout.readline())
    folder, = tmp_path.iterdir()
    assert stat.S_IMODE(folder.stat().st_mode) == 0o700
    assert [stat.S_IMODE(file.stat().st_mode) for file in folder.iterdir()] == [0o600, 0o600]
    assert child.communicate("\n") == ("", "")
    assert not is_running(pid) and not list(tmp_path.iterdir())


def test_a_nameless_file_is_private() -> None:
    sum_of(1)
    links = [link for link in Path("/proc/self/fd").iterdir() if "memfd:hyperbern" in os.path.realpath(link)]
    assert {stat.S_IMODE(link.stat().st_mode) for link in links} == {0o600}


def test_a_busy_engine_and_its_files_go_when_python_is_killed(script: Script, tmp_path: Path) -> None:
    # With no progress to write, the engine has to find out for itself that nobody listens.
    child = script(NAMED_FILES + "hyperbern.bound([1], (0, 1))\nprint(_engine.current().pid)\n"
                   "hyperbern.minimize(*ENDLESS, tol=ENDLESS_TOL)")
    pid = int(child.stdout.readline())
    assert eventually(lambda: not is_idle(pid)) and list(tmp_path.iterdir())
    child.kill()
    assert eventually(lambda: not is_running(pid)) and not list(tmp_path.iterdir())


def test_the_next_engine_clears_up_after_both_were_killed_and_spares_the_living(script: Script, tmp_path: Path) -> None:
    living = script("print(_engine.current().folder())\ninput()")
    kept = Path(living.stdout.readline().strip())
    child = script(BUSY)
    pid = int(child.stdout.readline())
    os.kill(pid, signal.SIGSTOP)
    child.kill()
    os.kill(pid, signal.SIGKILL)
    assert eventually(lambda: not is_running(pid))
    assert [file.name for file in tmp_path.glob("*/*")] == [".lock", ".lock"]
    assert script("hyperbern.coefficients('x', (0, 1))").wait() == 0
    assert list(tmp_path.iterdir()) == [kept]
    living.communicate("\n")


def test_a_missing_jdk_is_named(script: Script) -> None:
    child = script("os.environ['HYPERBERN_JAVA_HOME'] = os.devnull\nhyperbern.devices()")
    assert "EngineError: the engine ended with exit code 4: Java 25 or newer is needed" in child.communicate()[1]


def test_a_request_that_is_too_large_for_the_heap_is_refused_and_the_engine_goes_on(script: Script) -> None:
    child = script("""
os.environ["JAVA_OPTS"] = "-Xmx48m"
pid = _engine.current().pid
for size in [10_000_000, 60_000_000]:
    for call in [lambda: hyperbern.bound("x+" * (size // 2) + "x", (0, 1)),
                 lambda: hyperbern.minimize("x", (0, 1), subject_to="x+" * (size // 2) + "x <= 1")]:
        try:
            call()
        except hyperbern.LimitError as e:
            print("JAVA_OPTS" in str(e), hyperbern.bound("x", (0, 7), exact=True).upper, _engine.current().pid == pid)
""")
    assert child.communicate() == ("True 7 True\n" * 4, "")


@pytest.mark.parametrize("variable", ["LANG", "LC_ALL", "LC_TIME"])
def test_a_locale_that_is_not_installed_does_no_harm(script: Script, tmp_path: Path, variable: str,
                                                     monkeypatch: pytest.MonkeyPatch) -> None:
    (tmp_path / "ü.poly").write_text("α^2", encoding="utf-8")
    monkeypatch.delenv("LC_ALL", raising=False)
    monkeypatch.setenv("LC_CTYPE", "C.UTF-8")
    monkeypatch.setenv(variable, "xx_YY.UTF-8")
    child = script(f"print(hyperbern.bound({str(tmp_path / 'ü.poly')!a}, {{'\\u03b1': (0, 3)}}, exact=True).upper)")
    assert child.communicate()[0] == "9\n"


def test_calls_of_many_shapes_leave_no_files_or_mappings() -> None:
    def held() -> list[int]:
        pid = engine_pid()
        return [len(os.listdir("/proc/self/fd")), len(os.listdir(f"/proc/{pid}/fd")),
                len(os.listdir(_engine.current().folder())), Path(f"/proc/{pid}/maps").read_text().count("memfd:")]

    def work() -> None:
        for k in range(500):
            hyperbern.coefficients(np.ones((1 + k % 7, 1 + k % 5)), (0, 1))

    work()
    before = held()
    work()
    assert all(np.subtract(held(), before) <= [0, 2, 0, 16])
