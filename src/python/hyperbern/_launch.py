"""How the engine is started: through the launcher, or on Windows by finding Java as `hyperbern.cmd` does.

No batch file may come between. It would take the caret out of x^2, and ending it would leave Java running.
"""

from __future__ import annotations

import os
import shlex
import shutil
import subprocess
from pathlib import Path
from typing import Any, Iterator, Sequence
from urllib.parse import quote

from ._errors import EngineError

IS_WINDOWS = os.name == "nt"
JAVA = "java.exe" if IS_WINDOWS else "java"
OLDEST_JAVA = 25
VENDORS = ("Eclipse Adoptium", "Java", "Microsoft", "Zulu")


def command(arguments: Sequence[str], java_options: Sequence[str] = ()) -> list[str]:
    """The options for Java apply only where it is started directly."""
    root = _root()
    if not IS_WINDOWS:
        return ["/bin/sh", str(root / "bin" / "hyperbern"), *arguments]
    # There, Java itself expands a star in an argument, and loses the characters that the code page lacks.
    encoded = [quote(argument, safe="", errors="surrogatepass") for argument in arguments]
    return [str(_java()), "-Xlog:disable", "-XX:MaxRAMPercentage=50", "-Dhyperbern.encodedArguments=true",
            *_tornado(), *java_options, *_words(os.environ.get("JAVA_OPTS", "")), "-jar", str(_jar(root)), *encoded]


def detached() -> dict[str, Any]:
    """Popen's arguments for an engine that does not get the terminal's Ctrl-C."""
    if IS_WINDOWS:
        group, no_window = (getattr(subprocess, name) for name in ("CREATE_NEW_PROCESS_GROUP", "CREATE_NO_WINDOW"))
        return {"creationflags": group | no_window}
    return {"start_new_session": True, "umask": 0o077}


def _root() -> Path:
    """The wheel's engine, or else the clone that this file is in."""
    package = Path(__file__).resolve().parent
    for root in [package / "engine", package.parent.parent.parent]:
        if (root / "bin" / "find-jdk.sh").is_file():
            return root
    raise EngineError("this copy of the package has no engine; install the wheel that src/python/build-wheel makes")


def _jar(root: Path) -> Path:
    for folder in ["libexec", "src/cli/target"]:
        if (jar := root / folder / "hyperbern-cli.jar").is_file():
            return jar
    raise EngineError('this clone is not built yet; run "mvn package -DskipTests" in it')


def _java() -> Path:
    for home in _homes():
        if _version(home) >= OLDEST_JAVA and (java := home / "bin" / JAVA).is_file():
            return java
    raise EngineError("Java 25 or newer is needed and none was found; install a JDK 25, or set JAVA_HOME to one")


def _homes() -> Iterator[Path]:
    if only := os.environ.get("HYPERBERN_JAVA_HOME"):
        yield Path(only)
        return
    if home := os.environ.get("JAVA_HOME"):
        yield Path(home)
    if java := shutil.which(JAVA):
        yield Path(java).resolve().parent.parent
    if programs := os.environ.get("PROGRAMFILES"):
        for vendor in VENDORS:
            yield from sorted(Path(programs, vendor).glob("*"))


def _version(home: Path) -> int:
    """From the release file, which is much quicker than starting Java to ask."""
    try:
        version = (home / "release").read_text(errors="replace").partition('JAVA_VERSION="')[2]
        return int(version.removesuffix(version.lstrip("0123456789")))
    except (OSError, ValueError):
        return 0


def _tornado() -> list[str]:
    """The module path replaces the argument file's, which has "." on it: any stray jar there would stop Java."""
    home = os.environ.get("TORNADOVM_HOME")
    if not home or not Path(home, "tornado-argfile").is_file():
        return []
    return [f"@{Path(home, 'tornado-argfile')}", "--module-path", str(Path(home, "share", "java", "tornado"))]


def _words(options: str) -> list[str]:
    """Only double quotes group, and a backslash is part of a path."""
    lexer = shlex.shlex(options, posix=True)
    lexer.whitespace_split, lexer.quotes, lexer.escape, lexer.commenters = True, '"', "", ""
    try:
        return list(lexer)
    except ValueError as e:
        raise EngineError("JAVA_OPTS has a quotation mark that is not closed") from e
