"""A command line for the engine: how it is sent, and how its answer is put in Python's terms."""

from __future__ import annotations

import contextlib
import os
import sys
import time
import uuid
import warnings
from dataclasses import dataclass
from functools import partial
from types import FrameType
from typing import Any, Callable

import numpy as np
from numpy.typing import NDArray

from . import _arrays, _buffers, _engine, _numbers
from ._errors import BackendError, EngineError, HyperbernWarning, InputError, LimitError
from ._formulas import Formulas
from ._messages import Wording, argument
from ._process import Call, Message, Process
from ._results import Box, Point, Progress

Listener = Callable[[Progress], object]

ERRORS = {2: InputError, 3: LimitError, 4: BackendError}

#: An engine that was killed just before a call is found dead within this time, and that call deserves another.
DYING_SECONDS = 0.5


@dataclass(frozen=True, eq=False)
class ArrayWord:
    """A word of the command line that names an array's file, between two pieces of text."""

    array: NDArray[Any]
    name: str
    before: str = ""
    after: str = ""


@dataclass(frozen=True, eq=False)
class Answer:
    results: list[Message]
    written: NDArray[np.float64] | None

    @property
    def only(self) -> Message:
        if len(self.results) != 1:
            raise InputError(f"the input holds {len(self.results)} polynomials; give one at a time")
        return self.results[0]


class Request:
    """It holds only data, so it can be sent again to another engine."""

    def __init__(self, command: str) -> None:
        self.command = command
        self.words: list[str | ArrayWord] = []
        self.input = ""
        self.formulas = Formulas()

    def options(self, **values: object) -> None:
        """Adds an option for each value but None and False, and one for each item of a list."""
        for name, value in values.items():
            flag = "--" + name.replace("_", "-")
            if isinstance(value, (bool, np.bool_)):
                self.words += [flag] if value else []
            elif isinstance(value, (list, tuple, range)) or (isinstance(value, np.ndarray) and value.ndim > 0):
                if len(value) == 0:
                    # With no word at all, the engine would take its default: every axis, or the power basis.
                    raise InputError(f"{argument(name)} is an empty list")
                self.words += [f"{flag}={item}" for item in value]
            elif isinstance(value, (float, np.floating)) and float(value).is_integer():
                self.words.append(f"{flag}={value:.0f}")
            elif value is not None:
                self.words.append(f"{flag}={value}")

    def amounts(self, **values: object) -> None:
        """Adds tolerances and times, which need not be exact."""
        for name, value in values.items():
            if value is not None:
                self.options(**{name: str(_numbers.roughly(value, name)).replace("inf", "Infinity")})

    def send(self, progress: Listener | None, writes_array: bool = False) -> Answer:
        if progress is not None and not callable(progress):
            raise InputError(f"progress is {progress!r}, not a function")
        process = _engine.current()
        was_running = process.has_answered
        started = time.monotonic()
        try:
            return self._exchange(process, progress, writes_array)
        except EngineError:
            died_before = was_running and process.has_ended and time.monotonic() - started < DYING_SECONDS
            if process.is_stopping or not died_before:
                raise
        return self._exchange(_engine.current(), progress, writes_array)

    def _exchange(self, process: Process, progress: Listener | None, writes_array: bool) -> Answer:
        with Call() as call:
            names = {stand_in: own for own, stand_in in self.formulas.stand_ins.items()}
            words = [word if isinstance(word, str) else _place(word, process, call, names) for word in self.words]
            if writes_array:
                out = os.path.join(process.folder(), f"{uuid.uuid4().hex}.npy")
                call.files.callback(_remove, out)
                names[out] = "the result"
                words.append(f"--out={out}")
            answer = process.ask({"command": self.command, "args": words, "input": self.input}, call,
                                 None if progress is None else partial(_report, progress))
            wording = Wording(answer, names)
            for warning in answer["warnings"]:
                self.warn(wording.text(warning))
            if "error" in answer:
                raise ERRORS.get(answer["exit"], EngineError)(wording.error(answer))
            for result in answer["results"]:
                if result.get("reason"):
                    result["reason"] = wording.text(result["reason"])
            return Answer(answer["results"], _load(out) if writes_array else None)

    def warn(self, message: str) -> None:
        warnings.warn(message, HyperbernWarning, _callers_level())

    def point(self, printed: Message | None) -> Point | None:
        if printed is None:
            return None
        return {self.formulas.original(name): _numbers.fraction(value) for name, value in printed.items()}

    def box(self, printed: Message) -> Box:
        return {self.formulas.original(name): (_numbers.bound(lower), _numbers.bound(upper))
                for name, (lower, upper) in printed.items()}


def _place(word: ArrayWord, process: Process, call: Call, names: dict[str, str]) -> str:
    if word.array.dtype == object:
        buffer = process.buffers.take(_arrays.as_json(word.array, word.name).encode(), None)
    else:
        buffer = process.buffers.take(_buffers.npy_header(word.array.shape), word.array)
    call.files.callback(process.buffers.give_back, buffer)
    names[buffer.path] = word.name
    return word.before + buffer.path + word.after


def _load(path: str) -> NDArray[np.float64]:
    try:
        array: NDArray[np.float64] = np.load(path)
    except FileNotFoundError as e:
        raise EngineError("the engine ended before its result was read") from e
    return array


def _remove(path: str) -> None:
    with contextlib.suppress(OSError):
        os.remove(path)


def _report(progress: Listener, state: Message) -> None:
    done, lower, upper = (None if state.get(key) is None else float(state[key]) for key in ("done", "lower", "upper"))
    progress(Progress(done, lower, upper, state.get("boxes"), state.get("roots")))


def _callers_level() -> int:
    """A warning should point at the user's line."""
    level = 1
    frame: FrameType | None = sys._getframe(1)
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    return level
