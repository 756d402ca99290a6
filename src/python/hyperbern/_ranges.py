"""Bounds and coefficients. The package's docstring explains the arguments that they share."""

from __future__ import annotations

from dataclasses import fields
from decimal import Decimal
from fractions import Fraction
from typing import Sequence

import numpy as np
from numpy.typing import NDArray

from . import _arrays, _numbers, _series
from ._errors import InputError
from ._problems import Bases, Box, Polynomial, Problem, Table
from ._request import ArrayWord, Listener, Request
from ._results import Bound, Coefficients, Device


def bound(polynomial: Polynomial, box: Box | None = None, *, simplex: Table | None = None, basis: Bases | None = None,
          tol: float | None = None, exact: bool = False, elevate: int | None = None, strategy: str | None = None,
          time_limit: float | None = None, max_boxes: int | None = None, backend: str | None = None,
          device: int | str | None = None, threads: int | None = None, progress: Listener | None = None) -> Bound:
    """Enclose the range of a polynomial, between its least and its greatest Bernstein coefficient.

    The true range may be narrower, unless the result says `lower_attained` and `upper_attained`.

    `tol` subdivides until each end is that close to the true one. `exact` computes in fractions. `elevate` raises the
    Bernstein degree, which tightens the bound. `strategy` is "dense", "streamed", "eliminated" or "pruned".
    """
    problem = Problem("bound")
    problem.options(basis=problem.polynomial(polynomial, basis), exact=bool(exact), elevate=elevate, strategy=strategy,
                    max_boxes=max_boxes, backend=backend, device=device, threads=threads)
    problem.amounts(tol=tol, time_limit=time_limit)
    problem.domain(box, simplex)
    result = problem.send(progress).only
    inner = None
    if result.get("innerLower") is not None:
        inner = _numbers.bound(result["innerLower"]), _numbers.bound(result["innerUpper"])
    return Bound(_end(result["lower"]), _end(result["upper"]), result["status"], result.get("reason"), inner,
                 result["strategy"], result["backend"], float(result["seconds"]), result["lowerAttained"],
                 result["upperAttained"])


def _end(printed: str | Decimal) -> float | Fraction:
    is_exact = isinstance(printed, str) and "Infinity" not in printed
    return _numbers.fraction(printed) if is_exact else _numbers.bound(printed)


def bound_each(polynomials: Polynomial, box: Box | None = None, *, boxes: Table | None = None,
               simplex: Table | None = None, basis: Bases | None = None, tol: float | None = None,
               elevate: int | None = None, strategy: str | None = None, time_limit: float | None = None,
               max_boxes: int | None = None, backend: str | None = None, device: int | str | None = None,
               threads: int | None = None, progress: Listener | None = None) -> NDArray[np.float64]:
    """Bound each polynomial along axis 0 of an array, and return the lower and upper ends in shape (n, 2).

    With `boxes` it is `bound_on_boxes`. The other arguments are those of `bound`. If a limit keeps some bounds from
    `tol`, they are still true, and a warning counts them.
    """
    rows = polynomials if boxes is None else boxes
    if isinstance(rows, (list, tuple)) and not rows or isinstance(rows, np.ndarray) and rows.shape == (0,):
        return np.empty((0, 2))
    is_empty = False
    if isinstance(rows, np.ndarray) and rows.shape[:1] == (0,) and all(rows.shape[1:]):
        # A row of zeros stands in, so that the other arguments are still checked.
        is_empty, zeros = True, np.zeros((1, *rows.shape[1:]))
        polynomials, boxes = (zeros, None) if boxes is None else (polynomials, zeros)
    problem = Problem("bound")
    problem.options(basis=problem.polynomial(polynomials, basis), elevate=elevate, strategy=strategy,
                    max_boxes=max_boxes, backend=backend, device=device, threads=threads)
    problem.amounts(tol=tol, time_limit=time_limit)
    if boxes is not None:
        if box is not None or simplex is not None:
            raise InputError("boxes takes the place of box and simplex")
        problem.words.append(ArrayWord(_arrays.array_of(boxes, "the boxes"), "the boxes", before="--boxes="))
    elif problem.input or isinstance(polynomials, (*_series.KINDS, np.poly1d)):
        raise InputError("bound_each takes an array whose axis 0 lists polynomials, or one polynomial and boxes")
    else:
        problem.axes = problem.axes and problem.axes[:-1]
        problem.options(each=True)
        problem.domain(box, simplex)
    bounds = problem.send(progress, writes_array=True).written
    assert bounds is not None
    return bounds[:0] if is_empty else bounds


def bound_on_boxes(polynomial: Polynomial, boxes: Table, *, basis: Bases | None = None, elevate: int | None = None,
                   strategy: str | None = None, backend: str | None = None, device: int | str | None = None,
                   threads: int | None = None, progress: Listener | None = None) -> NDArray[np.float64]:
    """Bound one polynomial on boxes of shape (n, variables, 2), and return the lower and upper ends in shape (n, 2)."""
    return bound_each(polynomial, boxes=boxes, basis=basis, elevate=elevate, strategy=strategy, backend=backend,
                      device=device, threads=threads, progress=progress)


def coefficients(polynomial: Polynomial, box: Box | None = None, *, basis: Bases | None = None, exact: bool = False,
                 method: str | None = None, backend: str | None = None, device: int | str | None = None,
                 threads: int | None = None, progress: Listener | None = None) -> Coefficients:
    """Compute the Bernstein coefficients of a polynomial on a box: as floats, or with `exact` as fractions.

    `method` is "matrix", "garloff" or "conventional".
    """
    problem = Problem("coefficients")
    problem.options(basis=problem.polynomial(polynomial, basis), method=method, backend=backend, device=device,
                    threads=threads)
    problem.domain(box)
    return _array(problem, bool(exact), progress)


def convert(polynomial: Polynomial, to: Bases, *, basis: Bases | None = None, axis: int | Sequence[int] | None = None,
            exact: bool = False, method: str | None = None, backend: str | None = None,
            device: int | str | None = None, threads: int | None = None,
            progress: Listener | None = None) -> Coefficients:
    """Find a polynomial's coefficients in the basis `to`, such as "legendre" or "bernstein@[0,2]".

    An array is in the power basis unless `basis` says otherwise. `axis` converts only those axes. `method` is "matrix",
    "derivatives" or "in-place".
    """
    problem = Problem("convert")
    source = problem.polynomial(polynomial, basis)
    if problem.words == ["-"]:
        # This command takes standard input for an array. The space keeps a formula from being taken for a file.
        problem.words, problem.input = [problem.input + " "], ""
    problem.options(**{"from": "power" if source is None else source}, to=to, axis=axis, method=method,
                    backend=backend, device=device, threads=threads)
    return _array(problem, bool(exact), progress)


def _array(problem: Problem, exact: bool, progress: Listener | None) -> Coefficients:
    problem.options(exact=exact, summary=True)
    answer = problem.send(progress, writes_array=not exact)
    if len(answer.results) > 2:
        raise InputError("the input holds several polynomials; give one at a time")
    values = _arrays.from_json(answer.results[0]) if answer.written is None else answer.written
    summary = answer.results[-1]
    variables = summary["variables"] or [f"x{axis + 1}" for axis in range(values.ndim)]
    return Coefficients(values, _numbers.bound(summary["error"]), tuple(map(problem.formulas.original, variables)))


def devices() -> list[Device]:
    """List every back end and device, and for each that is missing, the reason."""
    return [Device(**{field.name: result[field.name] for field in fields(Device)})
            for result in Request("devices").send(None).results]
