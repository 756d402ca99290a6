"""Each function's results, errors and warnings."""

import math
from fractions import Fraction
from typing import Any, Callable

import numpy as np
import pytest
import sympy

import hyperbern
from hyperbern import BackendError, HyperbernWarning, InputError, LimitError

from conftest import ENDLESS, ENDLESS_TOL

x, y = sympy.symbols("x y")


def test_bound() -> None:
    text = "x*y^2 + x*z^2 - 1.1*x + 1"
    exact, rounded = (hyperbern.bound(text, (-1.5, 2), exact=flag) for flag in (True, False))
    assert (exact.lower, exact.upper, exact.status) == (Fraction(-66, 5), Fraction(74, 5), "optimal")
    assert isinstance(rounded.lower, float) and 0 <= exact.lower - Fraction(rounded.lower) < 1e-12
    assert -1e-9 <= hyperbern.bound("x^2", (-1, 1), tol=1e-9).lower <= 0
    assert hyperbern.bound("x^2", (-1, 1), elevate=2, exact=True).lower == Fraction(-1, 3)
    assert hyperbern.bound("x*y", (0, 1), strategy="pruned").inner == pytest.approx((0, 1), abs=1e-12)


def test_a_bound_says_which_ends_are_attained() -> None:
    rough, fine = hyperbern.bound("x^2", (-1, 1)), hyperbern.bound("x^2", (-1, 1), tol=1e-9)
    assert (rough.lower_attained, rough.upper_attained, rough.inner) == (False, True, None)
    assert fine.lower_attained and fine.upper_attained
    assert 0 <= fine.inner[0] <= 1e-9 and 1 - 1e-9 <= fine.inner[1] <= 1


def test_an_overflow_gives_infinite_bounds_and_a_warning_at_the_callers_line() -> None:
    with pytest.warns(HyperbernWarning, match="try exact=True") as caught:
        assert hyperbern.bound("x^400", (0, 100)).upper == math.inf
    assert caught[0].filename == __file__


def test_no_polynomials_or_no_boxes_have_no_bounds() -> None:
    for bounds in [hyperbern.bound_each(np.zeros((0, 3)), (0, 1)), hyperbern.bound_each([], (0, 1)),
                   hyperbern.bound_each(np.zeros((0, 2, 2)), simplex="unit", tol=1e-6),
                   hyperbern.bound_each("x*y", boxes=np.zeros((0, 2, 2))), hyperbern.bound_each("x", boxes=[])]:
        assert (bounds.shape, bounds.dtype) == ((0, 2), np.float64)
    with pytest.raises(InputError, match="2 intervals, but there are 1"):
        hyperbern.bound_each(np.zeros((0, 3)), [(0, 1), (0, 1)])
    with pytest.raises(InputError, match="empty"):
        hyperbern.bound_each(np.zeros((3, 0)), (0, 1))


def test_optima() -> None:
    least = hyperbern.minimize("x + y", (-2, 2), subject_to="x^2 + y^2 <= 2")
    assert least.status == "optimal" and least.lower <= -2 <= least.upper < least.lower + 1.1e-6
    assert least.point["x"]**2 + least.point["y"]**2 <= 2 and sum(least.point.values()) <= least.upper
    most = hyperbern.maximize(x * y, {x: (0, 1), "y": (0, 1)}, subject_to=[sympy.Eq(x + y, 1), "x >= 0"], tol=1e-9)
    assert most.verified and most.lower <= 0.25 <= most.upper < 0.25 + 2e-9
    none = hyperbern.minimize("x", (0, 1), subject_to=(x >= 2) & (x <= 3))
    assert (none.status, none.point) == ("infeasible", None)


def test_every_optimizer() -> None:
    for found in [hyperbern.minimize((x**2 - 1)**2, (-2, 2), all=True),
                  hyperbern.maximize("-(x^2 - 1)^2", (-2, 2), all=True)]:
        (a, b), (c, d) = sorted(box["x"] for box in found.optimizers)
        assert found.refined and -1.01 < a <= -1 <= b < -0.99 and 0.99 < c <= 1 <= d < 1.01


def test_quotients() -> None:
    for quotient in ["x/(1 + x^2)", x / (1 + x**2), 1 / (x + 1 / x), x**-3 * x**4 / (1 + x**2)]:
        most = hyperbern.maximize(quotient, (0.5, 3))
        assert most.lower <= 0.5 <= most.upper < 0.5 + 2e-6
        assert 0.5 <= hyperbern.bound(quotient, (0.5, 3), tol=1e-6).upper < 0.5 + 2e-6
    with pytest.raises(InputError, match="denominator"):
        hyperbern.bound(y / x**2, (-1, 1))


def test_simplices() -> None:
    bound = hyperbern.bound("1 - u - v", simplex="unit", exact=True)
    assert (bound.lower, bound.upper) == (0, 1)
    triangle = [[0, 0], [Fraction(1, 3), 0], [0, 0.1]]
    assert hyperbern.bound(3 * x - y, simplex=triangle, exact=True).lower == -Fraction(0.1)
    assert hyperbern.maximize(x * y, simplex=np.array([[0, 0], [2, 0], [0, 2]])).upper == pytest.approx(1, abs=2e-6)
    assert hyperbern.prove(x + y < 0.5, simplex=triangle)
    products = np.array([[[0, 0], [0, 1]], [[0, 0], [0, -2]]])
    each = hyperbern.bound_each(products, simplex="unit", tol=1e-9)
    assert each == pytest.approx(np.array([[0, 0.25], [-0.5, 0]]), abs=2e-9)
    with pytest.raises(InputError, match="flat"):
        hyperbern.bound(x * y, simplex=[[0, 0], [1, 1], [2, 2]])


def test_a_limit_is_a_status() -> None:
    stopped = hyperbern.minimize(*ENDLESS, tol=ENDLESS_TOL, max_boxes=5e1)
    assert stopped.status == "limit" and "box" in stopped.reason and stopped.lower < stopped.upper < 0.2
    with pytest.warns(HyperbernWarning, match="1 of the 2 bounds"):
        bounds = hyperbern.bound_each([[0, 1, 1], [1, -6, 9]], (0, 1), tol=1e-9, max_boxes=5)
    assert -2 < bounds[1, 0] < -1e-9


def test_only_a_proved_claim_is_true() -> None:
    assert hyperbern.prove("x^2 + 1 > x", (0, 1))
    assert hyperbern.prove(x * y <= sympy.Rational(26, 100), (0, 1), subject_to=x + y <= 1)
    assert hyperbern.prove(("x^2", "<", Fraction(10, 9)), (0, 1))
    assert hyperbern.prove((x**2 - y, ">=", -1), (0, 1))
    refuted = hyperbern.prove(([Fraction(1, 3), -1], ">", 0), (0, 1))
    assert not refuted and refuted.status == "refuted" and refuted.point["x1"] >= Fraction(1, 3)
    undecided = hyperbern.prove(f"{ENDLESS[0]} > 0.1", (-1, 1), max_boxes=1)
    assert not undecided and undecided.status == "undecided"


@pytest.mark.parametrize("system", [
    "x^2 + y^2 = 4; x = y", ["x^2 + y^2 - 4", "x = y"], [sympy.Eq(x**2 + y**2, 4), x - y],
    sympy.Matrix([x**2 + y**2 - 4, x - y]), [np.array([[-4, 0, 1], [0, 0, 0], [1, 0, 0]]), np.array([[0, -1], [1, 0]])],
    np.array([x**2 + y**2 - 4, x - y]), sympy.Eq(x**2 + y**2, 4) & sympy.Eq(x, y),
], ids=lambda system: type(system).__name__)
def test_solve(system: Any) -> None:
    found = hyperbern.solve(system, (-3, 3))
    assert found.status == "complete" and [root.verified for root in found.roots] == [True, True]
    for root in found.roots:
        assert len(root.box) == 2
        for side in root.box.values():
            near, far = sorted(abs(Fraction(end)) for end in side)
            assert near**2 <= 2 <= far**2 and far - near < 1e-9


def test_solve_filters_and_may_find_nothing() -> None:
    root, = hyperbern.solve([-1, 0, 1], (-2, 2), subject_to="x1 > 0").roots
    assert root.box["x1"] == pytest.approx((1, 1))
    assert hyperbern.solve(x**2 + 1, (-2, 2)).roots == ()


def test_solve_takes_quotients_and_names_an_exact_root() -> None:
    assert [root.box["x"] for root in hyperbern.solve("1/x + x = 2.5", (-9, 9)).roots] == [(0.5, 0.5), (2, 2)]
    assert [root.exact_root for root in hyperbern.solve("(y - 1)*(2*y - 5)^2", (-9, 9)).roots] == [None, {"y": 2.5}]


def test_an_empty_answer_shows_a_near_miss() -> None:
    rounded = ["a + b = 300", "0.333333333333333*a + 0.333333333333333*b = 100"]
    for found in (hyperbern.minimize("a", (0, 300), subject_to=rounded), hyperbern.solve(rounded, (0, 300)),
                  hyperbern.prove("a > 500", (0, 300), subject_to=rounded)):
        assert found.near_miss is not None and 0 < found.near_miss.miss < 1e-12
        assert sum(found.near_miss.point.values()) == pytest.approx(300)
    assert hyperbern.minimize("a", (0, 1), subject_to="a >= 2").near_miss is None


def test_convert_takes_a_formula() -> None:
    legendre = hyperbern.convert("x^2", "legendre@[0,1]", exact=True)
    assert legendre.values.tolist() == [Fraction(1, 3), Fraction(1, 2), Fraction(1, 6)]
    assert (legendre.error, legendre.variables) == (0, ("x",))


def test_devices() -> None:
    available = {device.backend for device in hyperbern.devices() if device.available}
    assert available >= {"scalar", "vector"}
    assert hyperbern.bound("x*y", (0, 1), backend="vector").backend == "vector"


@pytest.mark.parametrize("call, kind, cause", [
    (lambda: hyperbern.bound("1 + sin(x)", (0, 1)), InputError, r"column 5: sin is a function.*\n.*\n      \^"),
    (lambda: hyperbern.bound("x + y", {"x": (0, 1)}), InputError, r"as in box=\{'y': \(0, 1\)\}"),
    (lambda: hyperbern.bound("x", {"z": (0, 1)}), InputError, "no variable z"),
    (lambda: hyperbern.bound("x", (1, 0)), InputError, "^box"),
    (lambda: hyperbern.bound("x", (0, math.inf)), InputError, "an end of the box is inf"),
    (lambda: hyperbern.bound("x", (0, 1, 2)), InputError, "not a pair"),
    (lambda: hyperbern.bound("x*y", [(0, 1), (0, 2)]), InputError, "name them"),
    (lambda: hyperbern.bound(np.eye(2), [(0, 1)]), InputError, "1 intervals, but there are 2 variables"),
    (lambda: hyperbern.bound("x", (0, 1), max_boxes=5), InputError, "^max_boxes goes with tol$"),
    (lambda: hyperbern.bound("x", (0, 1), tol=1, exact=True), InputError, "^tol does not go with exact=True, elevate"),
    (lambda: hyperbern.bound("x", (0, 1), device=0), InputError, "^device goes with backend='opencl' or backend='t"),
    (lambda: hyperbern.bound("x", (0, 1), threads="few"), InputError, "option 'threads': 'few' is not an int$"),
    (lambda: hyperbern.bound("a^99*b^99*c^99*d^99*e^99*f^99", (0, 1), strategy="dense"), LimitError,
     "; try strategy='streamed'"),
    (lambda: hyperbern.bound("x", (0, 1), tol="small"), InputError, "tol is 'small'"),
    (lambda: hyperbern.bound("x", (0, 1), tol="1/0"), InputError, "tol is '1/0'"),
    (lambda: hyperbern.bound("x", (0, 1), tol=10**400), InputError, "tolerance must be a finite"),
    (lambda: hyperbern.bound("x", (0, 1), tol=np.ones(2)), InputError, "tol is array"),
    (lambda: hyperbern.convert([1, 2], "legendre", axis=[]), InputError, "axis is an empty list"),
    (lambda: hyperbern.convert([1, 2], "legendre", basis=[]), InputError, "basis is an empty list"),
    (lambda: hyperbern.coefficients("2\nx; y;", (0, 1)), InputError, "^this function takes one polynomial"),
    (lambda: hyperbern.bound("x", (0, 1), threads=0), InputError, "threads must be from 1"),
    (lambda: hyperbern.bound("x", (0, 1), basis="legendre"), InputError, "this is a formula"),
    (lambda: hyperbern.bound("missing.poly"), InputError, "no such file"),
    (lambda: hyperbern.bound_each("x", (0, 1)), InputError, "axis 0 lists"),
    (lambda: hyperbern.minimize(x, (0, 1), subject_to=x == 1), InputError, "write == as Eq"),
    (lambda: hyperbern.prove(np.eye(2), (0, 1)), InputError, "a triple"),
    (lambda: hyperbern.convert([1, 2], "fourier"), InputError, "fourier"),
    (lambda: hyperbern.coefficients("*".join(f"x{k}^9" for k in range(20)), (0, 1)), LimitError, "entries"),
    (lambda: hyperbern.bound("x", (0, 1), backend="opencl", device="no such card"), BackendError, "opencl|OpenCL"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_an_error_is_an_exception_with_the_cause(call: Callable[[], object], kind: Any, cause: str) -> None:
    with pytest.raises(kind, match=cause):
        call()
    assert hyperbern.bound("x", (0, 1), exact=True).upper == 1
