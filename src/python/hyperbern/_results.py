"""What the functions return. Every float that is called a bound is a true one."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

Point = dict[str, Fraction]
Box = dict[str, tuple[float, float]]


@dataclass(frozen=True)
class Bound:
    """Every value of the polynomial lies from `lower` to `upper`, which are fractions if they were found exactly."""

    lower: float | Fraction
    upper: float | Fraction
    #: "optimal" says that the work was finished, not that the ends are the true extremes. With "limit" the bound is
    #: true, but wider than was asked for, and `reason` says why.
    status: Literal["optimal", "limit"]
    reason: str | None
    #: Two values between which the polynomial certainly takes every value, with `tol` and on some routes.
    inner: tuple[float, float] | None
    strategy: str
    backend: str
    seconds: float
    #: Whether that end is known to be the true extreme, up to rounding or `tol`. If not, the range may be narrower.
    lower_attained: bool = False
    upper_attained: bool = False


@dataclass(frozen=True)
class NearMiss:
    """A point that fails the constraints by at most `miss`, which is so little that rounded data may be the cause."""

    point: Point
    miss: float


@dataclass(frozen=True)
class Optimum:
    """The global optimum lies from `lower` to `upper`, and `point` is the best that was found."""

    status: Literal["optimal", "infeasible", "limit"]
    lower: float
    upper: float
    point: Point | None
    #: If false, the point meets the equalities only to `eq_tol`, and the bound that it gives is unproved.
    verified: bool
    #: With `all`, boxes that between them hold every point where the optimum is attained.
    optimizers: tuple[Box, ...] | None
    #: With `all`, whether those boxes were narrowed to the end, and not left wide by a limit.
    refined: bool | None
    reason: str | None
    boxes: int
    seconds: float
    #: With "infeasible", a point that all but contradicts it, if one was found.
    near_miss: NearMiss | None = None


@dataclass(frozen=True)
class Proof:
    """True only if the claim was proved. The least margin by which it holds lies from `lower` to `upper`."""

    status: Literal["proved", "refuted", "undecided"]
    lower: float
    upper: float
    #: Where a refuted claim fails. It may miss an equality by `eq_tol`; an exact counterexample then lies beside it.
    point: Point | None
    #: Whether it fails only at irrational points, so that `point` is merely near one.
    point_rounded: bool
    #: Where the sides of an undecided claim seem to touch.
    touching_point: Point | None
    reason: str | None
    boxes: int
    seconds: float
    #: If the claim holds only because no point satisfies the assumptions, one that all but does.
    near_miss: NearMiss | None = None

    def __bool__(self) -> bool:
        return self.status == "proved"


@dataclass(frozen=True)
class Root:
    """A verified box holds exactly one root. Any other may hold a multiple root, a curve of them, or nothing."""

    box: Box
    verified: bool
    #: Simple fractions in an unverified box that solve the system exactly.
    exact_root: Point | None = None


@dataclass(frozen=True)
class Roots:
    """No root lies outside these boxes. With "limit", they include what was still to be searched."""

    status: Literal["complete", "limit"]
    roots: tuple[Root, ...]
    reason: str | None
    boxes: int
    seconds: float
    #: If there is no root, a point that all but is one.
    near_miss: NearMiss | None = None


@dataclass(frozen=True, eq=False)
class Coefficients:
    """Floats, none further than `error` from the true coefficient; or fractions, with no error."""

    values: NDArray[Any]
    error: float
    #: The variable of each axis.
    variables: tuple[str, ...]

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.values, dtype) if copy else np.asarray(self.values, dtype)


@dataclass(frozen=True)
class Device:
    """A back end on one of its devices. If it is not available, `reason` gives the cause and the cure."""

    backend: str
    available: bool
    device: str
    index: int
    gpu: bool
    reason: str


@dataclass(frozen=True)
class Progress:
    """Work of known length gives the share that is `done`. A search gives its bounds so far, and its count of boxes."""

    done: float | None = None
    lower: float | None = None
    upper: float | None = None
    boxes: int | None = None
    #: How many `solve` has proved so far.
    roots: int | None = None
