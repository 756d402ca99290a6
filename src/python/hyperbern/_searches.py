"""Optima, proofs and roots. The package's docstring explains the arguments that they share."""

from __future__ import annotations

import os
from typing import Any, Iterable

import numpy as np

from . import _numbers, _series
from ._errors import InputError
from ._problems import Bases, Box, Constraints, Formula, Number, Polynomial, Problem, Table, listed, names_file
from ._ranges import convert
from ._request import Listener
from ._results import NearMiss, Optimum, Proof, Root, Roots

RELATIONS = ("<", "<=", ">", ">=")


def minimize(polynomial: Polynomial, box: Box | None = None, *, subject_to: Constraints | None = None,
             simplex: Table | None = None, basis: Bases | None = None, all: bool = False, tol: float | None = None,
             rtol: float | None = None, eq_tol: float | None = None, time_limit: float | None = None,
             max_boxes: int | None = None, backend: str | None = None, device: int | str | None = None,
             threads: int | None = None, progress: Listener | None = None) -> Optimum:
    """Find the global minimum, with true bounds and a point that attains it.

    `subject_to` is one constraint or several, such as "x + y <= 1". The search stops when its bounds are `tol` apart
    (1e-6 by default), or `rtol` of the optimum's size. An equality may be off by `eq_tol` at the point. `all` also
    finds a box around every global minimiser.
    """
    problem = Problem("minimize")
    problem.options(all=bool(all), max_boxes=max_boxes, backend=backend, device=device, threads=threads)
    problem.amounts(tol=tol, rtol=rtol, eq_tol=eq_tol, time_limit=time_limit)
    return _optimum(problem, polynomial, box, subject_to, simplex, basis, progress)


def maximize(polynomial: Polynomial, box: Box | None = None, *, subject_to: Constraints | None = None,
             simplex: Table | None = None, basis: Bases | None = None, all: bool = False, tol: float | None = None,
             rtol: float | None = None, eq_tol: float | None = None, time_limit: float | None = None,
             max_boxes: int | None = None, backend: str | None = None, device: int | str | None = None,
             threads: int | None = None, progress: Listener | None = None) -> Optimum:
    """Find the global maximum. The arguments are those of `minimize`."""
    problem = Problem("maximize")
    problem.options(all=bool(all), max_boxes=max_boxes, backend=backend, device=device, threads=threads)
    problem.amounts(tol=tol, rtol=rtol, eq_tol=eq_tol, time_limit=time_limit)
    return _optimum(problem, polynomial, box, subject_to, simplex, basis, progress)


def _optimum(problem: Problem, polynomial: Polynomial, box: Box | None, subject_to: Constraints | None,
             simplex: Table | None, basis: Bases | None, progress: Listener | None) -> Optimum:
    problem.options(basis=problem.polynomial(polynomial, basis))
    problem.constraints(subject_to)
    problem.domain(box, simplex)
    result = problem.send(progress).only
    found = result.get("minimizers", result.get("maximizers"))
    optimizers = None if found is None else tuple(problem.box(each["box"]) for each in found)
    return Optimum(result["status"], _numbers.bound(result["lower"]), _numbers.bound(result["upper"]),
                   problem.point(result["point"]), result.get("verified", True), optimizers, result.get("refined"),
                   result.get("reason"), result["boxes"], float(result["seconds"]), _near_miss(result, problem))


def _near_miss(result: dict[str, Any], problem: Problem) -> NearMiss | None:
    found = result.get("nearMiss", {})
    point = problem.point(found.get("point"))
    return None if point is None else NearMiss(point, float(found["miss"]))


def prove(claim: Formula | os.PathLike[str] | tuple[Polynomial, str, Number], box: Box | None = None, *,
          subject_to: Constraints | None = None, simplex: Table | None = None, basis: Bases | None = None,
          eq_tol: float | None = None, time_limit: float | None = None, max_boxes: int | None = None,
          backend: str | None = None, device: int | str | None = None, threads: int | None = None,
          progress: Listener | None = None) -> Proof:
    """Prove an inequality wherever the constraints hold, or refute it with a point.

    The claim is text such as "x^2 + 1 > x", a SymPy inequality, or a triple such as (array, ">=", 0).
    """
    problem = Problem("prove")
    if isinstance(claim, tuple) and len(claim) == 3 and isinstance(claim[1], str) and claim[1] in RELATIONS:
        bases = problem.polynomial(claim[0], basis, f" {claim[1]} {_numbers.text(claim[2], 'the right side')}")
    elif isinstance(claim, (str, os.PathLike)) or _numbers.is_sympy(claim):
        bases = problem.polynomial(claim, basis)
    else:
        raise InputError("a claim is text, a SymPy inequality, or a triple such as (array, '>=', 0)")
    problem.options(basis=bases, max_boxes=max_boxes, backend=backend, device=device, threads=threads)
    problem.amounts(eq_tol=eq_tol, time_limit=time_limit)
    problem.constraints(subject_to)
    problem.domain(box, simplex)
    result = problem.send(progress).only
    return Proof(result["status"], _numbers.bound(result["lower"]), _numbers.bound(result["upper"]),
                 problem.point(result["point"]), result.get("pointRounded", False),
                 problem.point(result.get("touchingPoint")), result.get("reason"), result["boxes"],
                 float(result["seconds"]), _near_miss(result, problem))


def solve(equations: Polynomial | Iterable[Polynomial], box: Box | None = None, *,
          subject_to: Constraints | None = None, time_limit: float | None = None, max_boxes: int | None = None,
          backend: str | None = None, threads: int | None = None, progress: Listener | None = None) -> Roots:
    """Find every real root of a system in a box.

    The system is one equation or a list of them. A polynomial alone is set to zero. Inequalities, among the equations
    or in `subject_to`, filter the roots.
    """
    problem = Problem("solve")
    if names_file(equations):
        problem.polynomial(equations, None)
    else:
        problem.input = problem.with_declarations(";\n".join(_equation(item, problem) for item in _system(equations)))
        problem.words.append("-")
    problem.options(max_boxes=max_boxes, backend=backend, threads=threads)
    problem.amounts(time_limit=time_limit)
    problem.constraints(subject_to)
    problem.domain(box)
    result = problem.send(progress).only
    roots = tuple(Root(problem.box(root["box"]), root["verified"], problem.point(root.get("exactRoot")))
                  for root in result["roots"])
    return Roots(result["status"], roots, result.get("reason"), result["boxes"], float(result["seconds"]),
                 _near_miss(result, problem))


def _system(given: Any) -> list[Any]:
    """A list of numbers, or of lists of them, is one array of coefficients."""
    if isinstance(given, np.ndarray) and given.dtype == object and any(map(_has_symbols, given.flat)):
        return list(given.flat)
    if isinstance(given, (str, np.ndarray, np.poly1d, *_series.KINDS)):
        return [given]
    if type(given).__name__ == "And":
        return listed(given)
    items = list(given) if isinstance(given, Iterable) or getattr(given, "is_Matrix", False) else [given]
    if not items:
        raise InputError("the system has no equations")
    has_equation = any(isinstance(item, (str, np.ndarray, np.poly1d, *_series.KINDS)) or _numbers.is_sympy(item)
                       for item in items)
    return items if has_equation else [items]


def _has_symbols(entry: Any) -> bool:
    return _numbers.is_sympy(entry) and bool(entry.free_symbols)


def _equation(given: Any, problem: Problem) -> str:
    if isinstance(given, (str, bool)) or _numbers.is_sympy(given):
        return problem.text(given)
    if isinstance(given, _series.KINDS):
        problem.default_boxes.append(_series.domain(given))
    powers = convert(given, "power", exact=True)
    problem.has_array = True
    problem.axes = max(problem.axes or [], list(powers.variables), key=len)
    return " + ".join(
        "*".join([f"({_numbers.text(value, 'an entry')})", *map("{}^{}".format, powers.variables, exponents)])
        for exponents, value in np.ndenumerate(powers.values) if value) or "0"
