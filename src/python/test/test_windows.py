"""The way that Java is started on Windows, as far as another system can try it."""

import os
import signal
from pathlib import Path

import pytest

import hyperbern
from hyperbern import EngineError, _launch

from conftest import Script, engine_pid

AS_ON_WINDOWS = "from hyperbern import _launch, __main__\n_launch.IS_WINDOWS = True\n"


@pytest.fixture(autouse=True)
def java(monkeypatch: pytest.MonkeyPatch) -> Path:
    """The one that the launcher finds."""
    hyperbern.bound("x", (0, 1))
    found = Path(f"/proc/{engine_pid()}/exe")
    monkeypatch.setenv("HYPERBERN_JAVA_HOME", str(found.resolve().parent.parent))
    return found.resolve()


def test_the_command_gets_its_arguments_unchanged(script: Script) -> None:
    words = ["bound", "α^2 + y²*z - 1", "--box", "[0,3]", "--exact"]
    child = script(AS_ON_WINDOWS + f"sys.argv[1:] = {words!a}\n__main__.main()")
    assert "[-1, 35]" in child.communicate()[0] and child.returncode == 0


def test_no_argument_has_anything_that_windows_or_java_would_change(
        monkeypatch: pytest.MonkeyPatch, java: Path) -> None:
    monkeypatch.setattr(_launch, "IS_WINDOWS", True)
    monkeypatch.setenv("JAVA_OPTS", r'-Xmx1g  "-Dplace=C:\a folder"')
    command = _launch.command(['x²*"y" ?'])
    assert command[0] == str(java) and command[-1] == "x%C2%B2%2A%22y%22%20%3F"
    assert command[-5:-2] == ["-Xmx1g", r"-Dplace=C:\a folder", "-jar"]


def test_the_command_outlasts_ctrl_c_and_passes_on_the_exit_code(script: Script) -> None:
    child = script(AS_ON_WINDOWS + """
import signal
def call(command, real=__main__.subprocess.call):
    os.kill(os.getpid(), signal.SIGINT)
    return real(command)
__main__.subprocess.call = call
sys.argv[1:] = ["prove", "x > 1", "--box", "[0,3]"]
__main__.main()
""")
    assert "refuted" in child.communicate()[0] and child.returncode == 1


def test_the_engine_is_java_itself_in_a_group_of_its_own(script: Script, java: Path) -> None:
    child = script(AS_ON_WINDOWS + """
import signal, subprocess
subprocess.CREATE_NEW_PROCESS_GROUP, subprocess.CREATE_NO_WINDOW = 0x200, 0x8000000
def start(command, creationflags, real=subprocess.Popen, **pipes):
    print(command[0], hex(creationflags), *sorted(pipes))
    return real(command, **pipes)
subprocess.Popen = start
print(hyperbern.bound("x^2 - 1", (0, 3), exact=True).upper)
engine = _engine.current()
os.kill(engine.pid, signal.SIGSTOP)
hyperbern.shutdown()
print(engine._child.returncode)
""")
    assert child.communicate()[0].splitlines() == [
        f"{java} 0x8000200 bufsize stderr stdin stdout", "8", str(-signal.SIGKILL)]


def test_java_is_looked_for_in_the_usual_folders(monkeypatch: pytest.MonkeyPatch, tmp_path: Path) -> None:
    for folder, version in [("Java/jdk-17", "17.0.9"), ("Java/jre", "1.8.0_402"), ("Zulu/zulu-26", "26-ea")]:
        (tmp_path / folder / "bin").mkdir(parents=True)
        (tmp_path / folder / "bin" / _launch.JAVA).touch()
        (tmp_path / folder / "release").write_text(f'OS_NAME="Windows"\nJAVA_VERSION="{version}"\n')
    monkeypatch.setattr(_launch, "IS_WINDOWS", True)
    monkeypatch.setenv("PATH", os.devnull)
    monkeypatch.setenv("JAVA_HOME", str(tmp_path / "Java/jdk-17"))
    monkeypatch.setenv("PROGRAMFILES", str(tmp_path))
    monkeypatch.delenv("HYPERBERN_JAVA_HOME")
    assert _launch.command([])[0] == str(tmp_path / "Zulu/zulu-26/bin" / _launch.JAVA)
    monkeypatch.setenv("HYPERBERN_JAVA_HOME", str(tmp_path / "Java/jre"))
    with pytest.raises(EngineError, match="Java 25 or newer"):
        _launch.command([])
