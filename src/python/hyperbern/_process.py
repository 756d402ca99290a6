"""One `hyperbern serve`, and the lines to and from it.

Threads of its own do all the reading and writing, so that Ctrl-C can never cut a line in two.
"""

from __future__ import annotations

import contextlib
import itertools
import json
import logging
import os
import queue
import shutil
import signal
import subprocess
import threading
from collections import deque
from decimal import Decimal
from typing import IO, Any, Callable, Iterator

from . import _launch
from ._buffers import Buffers
from ._errors import EngineError

Message = dict[str, Any]

PATIENCE_SECONDS = 3
#: Not every system lets Ctrl-C into a wait that has no limit.
WAKE_SECONDS = 0.2

#: Python refuses to read a long int, but not a long Decimal.
DECODER = json.JSONDecoder(parse_float=Decimal, parse_int=lambda digits: int(Decimal(digits)))


def _lines(pipe: IO[bytes]) -> Iterator[str]:
    """A buffered reader would hold a lock while it waits, which a forked child could never take."""
    pending: list[bytes] = []
    while chunk := pipe.read(1 << 16):
        *ends, rest = chunk.split(b"\n")
        for end in ends:
            yield b"".join([*pending, end]).decode(errors="replace").strip()
            pending = []
        pending.append(rest)
    yield b"".join(pending).decode(errors="replace").strip()


class Call:
    """A request that waits for its answer. Its files are freed once the caller and the engine are both done."""

    def __init__(self) -> None:
        self.messages: queue.SimpleQueue[Message | EngineError] = queue.SimpleQueue()
        self.files = contextlib.ExitStack()
        self.is_with_engine = False
        self._is_with_caller = True
        self._lock = threading.Lock()

    def __enter__(self) -> Call:
        return self

    def __exit__(self, *exception: object) -> None:
        with self._lock:
            self._is_with_caller = False
            if not self.is_with_engine:
                self.files.close()

    def finish(self, last: Message | EngineError) -> None:
        with self._lock:
            self.is_with_engine = False
            if not self._is_with_caller:
                self.files.close()
        self.messages.put(last)


class Process:
    """Any number of threads may ask it at once."""

    def __init__(self) -> None:
        pipe = subprocess.PIPE
        try:
            self._child = subprocess.Popen(_launch.command(["serve"]), bufsize=0, stdin=pipe, stdout=pipe, stderr=pipe,
                                           **_launch.detached())
        except OSError as e:
            raise EngineError(f"the engine could not start: {e}") from e
        assert self._child.stdin and self._child.stdout and self._child.stderr
        self._pipes = self._child.stdin, self._child.stdout, self._child.stderr
        self.pid = self._child.pid
        self.buffers = Buffers(self.folder)
        self.has_answered = False
        self.is_stopping = False
        self._ending: str | None = None
        self._folder: str | None = None
        self._numbers = itertools.count()
        self._lock = threading.Lock()
        self._calls: dict[int, Call] = {}
        self._outbox: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        self._remarks: deque[str] = deque(maxlen=10)
        self._writer, self._listener, self._reader = (
            threading.Thread(target=work, name="hyperbern", daemon=True)
            for work in (self._write, self._listen, self._read))

    def start(self) -> None:
        for thread in (self._writer, self._listener, self._reader):
            thread.start()

    @property
    def has_ended(self) -> bool:
        return self._ending is not None

    def ask(self, request: Message, call: Call, progress: Callable[[Message], object] | None = None) -> Message:
        number = next(self._numbers)
        line = json.dumps({"id": number, **request, "progress": progress is not None}).encode() + b"\n"
        try:
            with self._lock:
                if self._ending is not None:
                    raise EngineError(self._ending)
                self._calls[number] = call
                call.is_with_engine = True
                self._outbox.put(line)
            while True:
                try:
                    message = call.messages.get(timeout=WAKE_SECONDS)
                except queue.Empty:
                    continue
                if isinstance(message, EngineError):
                    raise message
                if progress is None or "progress" not in message:
                    return message
                # A slow listener skips to the latest report.
                if call.messages.empty():
                    progress(message["progress"])
        except BaseException:
            self._cancel(number)
            raise

    def _cancel(self, number: int) -> None:
        self._outbox.put(b'{"cancel": %d}\n' % number)

    def folder(self) -> str:
        """The private folder, which the engine removes when it ends."""
        if self._folder is None or not os.path.isdir(self._folder):
            answer = self.ask({"command": "folder"}, Call())
            if "error" in answer:
                raise EngineError(answer["error"])
            self._folder = str(answer["results"][0]["folder"])
        return self._folder

    def _write(self) -> None:
        with contextlib.suppress(OSError), self._pipes[0] as pipe:
            while (line := self._outbox.get()) is not None:
                rest = memoryview(line)
                while rest:
                    rest = rest[pipe.write(rest):]

    def _listen(self) -> None:
        with self._pipes[2] as pipe:
            for line in _lines(pipe):
                self._note(line)

    def _note(self, line: str) -> None:
        if line:
            self._remarks.append(line.removeprefix("hyperbern: "))
            # Before the first answer, whatever the engine says is likely to be raised as the cause of its end.
            logging.getLogger("hyperbern").log(logging.WARNING if self.has_answered else logging.INFO, "%s", line)

    def _read(self) -> None:
        try:
            for line in _lines(self._pipes[1]):
                if line.startswith('{"id": '):
                    self._deliver(DECODER.decode(line))
                else:
                    self._note(line)
        except (ValueError, MemoryError) as e:
            self._note(f"an answer could not be read: {e!r}")
        finally:
            self._end()

    def _deliver(self, message: Message) -> None:
        self.has_answered = True
        if message["id"] is None:
            # There is no telling whose request was lost, so all are given up.
            raise ValueError(message["error"])
        if "progress" in message:
            self._calls[message["id"]].messages.put(message)
        else:
            self._calls.pop(message["id"]).finish(message)

    def _end(self) -> None:
        self._outbox.put(None)
        self._pipes[1].close()
        code = self._wait()
        self._listener.join(PATIENCE_SECONDS)
        self.buffers.close()
        if self._folder is not None:
            shutil.rmtree(self._folder, ignore_errors=True)
        how = f"was killed by signal {-code}" if code < 0 else f"ended with exit code {code}"
        with self._lock:
            self._ending = ": ".join(filter(None, [f"the engine {how}", "\n".join(self._remarks)]))
        while self._calls:
            self._calls.popitem()[1].finish(EngineError(self._ending))

    def _wait(self) -> int:
        try:
            return self._child.wait(PATIENCE_SECONDS)
        except subprocess.TimeoutExpired:
            if not _launch.IS_WINDOWS:
                # The launcher may have children. On Windows the child is Java itself.
                with contextlib.suppress(ProcessLookupError):
                    os.killpg(self.pid, signal.SIGKILL)
            self._child.kill()
            return self._child.wait()

    def stop(self) -> None:
        self.is_stopping = True
        for number in list(self._calls):
            self._cancel(number)
        self._outbox.put(None)
        self._wait()
        self._reader.join(PATIENCE_SECONDS)

    def leave_to_parent(self) -> None:
        """In a forked child. While it held the pipes open, the engine could not tell that the parent had gone."""
        for pipe in self._pipes:
            pipe.close()
        self._child.returncode = 0
        self.buffers.leave_to_parent()
