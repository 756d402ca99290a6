"""The command line, for those who have only the wheel."""

import os
import signal
import subprocess
import sys
import tempfile
import uuid
from pathlib import Path

from . import _launch
from ._errors import EngineError

ENGINE_FAILED = 4


def main() -> None:
    try:
        if _launch.IS_WINDOWS:
            sys.exit(_run_as_child(sys.argv[1:]))
        command = _launch.command(sys.argv[1:])
        os.execvp(command[0], command)
    except (EngineError, OSError) as e:
        print(f"hyperbern: {e}", file=sys.stderr)
        sys.exit(ENGINE_FAILED)


def _run_as_child(arguments: list[str]) -> int:
    """Windows cannot replace a process. Ctrl-C reaches both, and Java must be left to print what it has."""
    signal.signal(signal.SIGINT, lambda *_: None)
    # A crash shows in its report, and not in its exit code, which could mean "refuted".
    report = Path(tempfile.gettempdir(), f"hyperbern-crash-{uuid.uuid4().hex}.log")
    code = subprocess.call(_launch.command(arguments, [f"-XX:ErrorFile={report}"]))
    if report.exists():
        raise EngineError(f"the JVM crashed; see {report}")
    return code


if __name__ == "__main__":
    main()
