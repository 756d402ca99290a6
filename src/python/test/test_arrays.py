"""Arrays and numbers arrive exactly, whatever their layout and type."""

import itertools
from decimal import Decimal
from fractions import Fraction
from math import comb, prod
from typing import Any, Callable

import numpy as np
import pytest
from numpy.typing import NDArray

import hyperbern
from hyperbern import InputError

Array = NDArray[Any]

CLEAN = np.random.default_rng(1).integers(0, 100, (3, 4, 5)).astype(np.float64)


def patch(array: Array) -> Array:
    """The Bernstein coefficients on the unit box, from their definition."""
    result = np.empty(array.shape, dtype=object)
    for index in np.ndindex(*array.shape):
        result[index] = sum(
            Fraction(array[power]) * prod(Fraction(comb(i, j), comb(n - 1, j))
                                          for i, j, n in zip(index, power, array.shape))
            for power in itertools.product(*(range(i + 1) for i in index)))
    return result


def read_only(array: Array) -> Array:
    copy = array.copy()
    copy.flags.writeable = False
    return copy


def unaligned(array: Array) -> Array:
    return np.frombuffer(b"\0" + array.tobytes(), offset=1).reshape(array.shape)


FORMS: dict[str, Callable[[Array], Any]] = {
    "fortran": np.asfortranarray,
    "strided": lambda array: np.repeat(array, 2, axis=1)[:, ::2],
    "reversed": lambda array: array[::-1].copy()[::-1],
    "read-only": read_only,
    "unaligned": unaligned,
    "list": lambda array: array.tolist(),
    "unmasked": np.ma.array,
    **{kind: lambda array, kind=kind: array.astype(kind) for kind in ["f4", "f2", ">f8", "i8", "i4", "u8", "u1"]},
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_an_array_gives_the_same_answers(form: str) -> None:
    def answers(array: Any) -> list[object]:
        bound = hyperbern.bound(array, (-1, 2), backend="scalar")
        least = hyperbern.minimize(array, (0, 1), backend="scalar", threads=1)
        return [bound.lower, bound.upper, least.lower, least.point,
                hyperbern.prove((array, ">=", 0), (0, 1)).status,
                hyperbern.bound_each(array, (-1, 2), backend="scalar").tolist(),
                hyperbern.coefficients(array, (-1, 2), backend="scalar").values.tolist(),
                hyperbern.convert(array, "legendre", backend="scalar").values.tolist()]

    given = FORMS[form](CLEAN)
    assert answers(given) == answers(CLEAN)
    assert np.array_equal(given, CLEAN)


@pytest.mark.parametrize("form", ["fortran", "strided", "f4", "i8", "read-only"])
def test_a_large_array_is_copied_whole_each_time(form: str) -> None:
    # On the unit box the extremes of positive coefficients are the first and the sum.
    for seed in range(2):
        array = np.random.default_rng(seed).integers(1, 100, (17,) * 5).astype(np.float64)
        bound = hyperbern.bound(FORMS[form](array), (0, 1))
        assert array.flat[0] - 0.1 < bound.lower <= array.flat[0]
        assert array.sum() <= bound.upper < array.sum() + 0.1


def test_floats_are_true_and_tight_bounds() -> None:
    random = np.random.default_rng(2)
    for _ in range(150):
        array = random.normal(size=random.integers(1, 4, 2)) * 10.0 ** random.integers(-200, 200)
        exact = patch(array)
        slack = Fraction(np.abs(array).sum() * 1e-13)
        bound = hyperbern.bound(array, (0, 1))
        for lower, upper in [(bound.lower, bound.upper), hyperbern.bound_each(array[None], (0, 1))[0]]:
            assert exact.min() - slack <= Fraction(lower) <= exact.min()
            assert exact.max() <= Fraction(upper) <= exact.max() + slack


def test_coefficients_are_within_their_error() -> None:
    array = np.random.default_rng(3).normal(size=(4, 6))
    rounded = hyperbern.coefficients(array, (0, 1))
    assert 0 < np.abs(np.vectorize(Fraction)(rounded.values) - patch(array)).max() <= rounded.error < 1e-12
    assert rounded.variables == ("x1", "x2")
    assert np.array_equal(np.asarray(rounded), rounded.values)
    assert np.array_equal(hyperbern.coefficients(array, (0, 1), exact=True).values, patch(array))


@pytest.mark.parametrize("entries, total", [
    (np.array([2**53 + 1, 2**62 + 1]), 2**53 + 2**62 + 2),
    (np.array([2**64 - 1, 0], dtype=np.uint64), 2**64 - 1),
    ([2**53 + 1, 0.5], 2**53 + Fraction(3, 2)),
    ([10**400, 1], 10**400 + 1),
    ([Fraction(1, 3), Decimal("0.1"), 0.1, "1/7"], Fraction(13, 30) + Fraction(0.1) + Fraction(1, 7)),
    ([0.1, "1e-30"], Fraction(0.1) + Fraction(1, 10**30)),
    (np.array([0.1], dtype=np.float32), Fraction(13421773, 2**27)),
    (np.array([1], dtype=np.longdouble) / 3, Fraction(*(np.longdouble(1) / 3).as_integer_ratio())),
    (np.array([True, True]), 2),
    (Fraction(1, 3), Fraction(1, 3)),
    (2.5, Fraction(5, 2)),
], ids=lambda value: type(value).__name__)
def test_no_entry_is_rounded(entries: Any, total: Fraction) -> None:
    assert hyperbern.bound(entries, (0, 1), exact=True).upper == total
    if total < 1e300:
        bound = hyperbern.bound(entries, (0, 1))
        assert total <= Fraction(bound.upper) <= total * (1 + Fraction(1, 10**13))


def test_large_integers_stay_true_in_a_batch() -> None:
    (lower, upper), = hyperbern.bound_each(np.array([[2**53 + 1]]), (0, 1)).tolist()
    assert 2**53 - 64 < lower <= 2**53 + 1 <= upper < 2**53 + 64


@pytest.mark.parametrize("end, value", [
    (0.1, Fraction(0.1)), (Decimal("0.1"), Fraction(1, 10)), ("0.1", Fraction(1, 10)), (Decimal("1E+30"), 10**30),
    (np.float32(0.1), Fraction(13421773, 2**27)), (np.int64(2**62 + 1), 2**62 + 1), (5e-324, Fraction(5e-324)),
    (Fraction(1, 10**5000), Fraction(1, 10**5000)), (np.array(0.1), Fraction(0.1)),
], ids=lambda value: type(value).__name__)
def test_no_end_of_a_box_is_rounded(end: Any, value: Fraction) -> None:
    assert hyperbern.bound("x", (0, end), exact=True).upper == value


def test_a_point_may_have_more_digits_than_python_reads() -> None:
    end = 10**5000 + 1
    assert hyperbern.prove("x < 0", (end, end)).point == {"x": end}


def test_trailing_zeros_keep_their_meaning() -> None:
    thirds = [Fraction(1, 3), 0, 0]
    assert hyperbern.coefficients(thirds, (0, 1), basis="bernstein", exact=True).values.tolist() == thirds
    assert hyperbern.bound([[Fraction(1, 3)], [0]], [(0, 1), (0, 1)], exact=True).upper == Fraction(1, 3)


def test_a_box_may_list_the_axes() -> None:
    x1_less_x2 = np.array([[0, -1], [1, 0]])
    for box in [[(0, 1), (5, 7)], np.array([[0, 1], [5, 7]]), {"x2": (5, 7), "x1": [0, 1]}]:
        bound = hyperbern.bound(x1_less_x2, box, exact=True)
        assert (bound.lower, bound.upper) == (-7, -4)
        assert hyperbern.bound_each([x1_less_x2], box)[0] == pytest.approx([-7, -4])


@pytest.mark.parametrize("third", [1 / 3, Fraction(1, 3)])
def test_one_polynomial_on_many_boxes(third: Any) -> None:
    boxes = [[(0, third), (0, 1)], [(1, 2), (3, 5)]]
    bounds = hyperbern.bound_on_boxes("3*x - y", boxes)
    assert (hyperbern.bound_each("3*x - y", boxes=boxes) == bounds).all()
    assert bounds == pytest.approx(np.array([[-1, 1], [-2, 3]]))
    assert Fraction(bounds[0, 1]) >= 3 * Fraction(third)


def test_conversion_agrees_with_numpy() -> None:
    array = np.random.default_rng(4).normal(size=(3, 6))
    converted = hyperbern.convert(array, "power", basis="chebyshev-t", axis=1)
    assert converted.values == pytest.approx(np.array([np.polynomial.chebyshev.cheb2poly(row) for row in array]))
    assert 0 < converted.error < 1e-12
    for axis in [range(1, 2), np.array([1])]:
        again = hyperbern.convert(array, "power", basis="chebyshev-t", axis=axis)
        assert again.values == pytest.approx(converted.values)


@pytest.mark.parametrize("array, cause", [
    (np.array([[1, 2], [np.nan, 4]]), r"the array: .*\[1, 0\] is NaN"),
    (np.append(np.ones(10**6 - 1), np.inf).reshape(100, 100, 100), r"the array: .*\[99, 99, 99\] is Infinity"),
    ([Fraction(1, 2), Decimal("NaN")], r"entry at \[1\] of the array is Decimal"),
    ([1, None], r"entry at \[1\]"),
    ([1j, 2], "complex"),
    ([[1, 2], [3]], "not rectangular"),
    (np.zeros((2, 0)), "empty"),
    (np.ma.array([1, 2], mask=[0, 1]), "masked"),
    ([[np.ma.array([1, 2], mask=[0, 1])]], "masked"),
    ([np.poly1d([1, 2])], "poly1d"),
    ([([np.poly1d([1, 2])],)], "poly1d"),
    (["1/0"], r"entry at \[0\] of the array is '1/0'"),
    (np.array(["2026-01-01"], dtype="datetime64[D]"), "datetime64"),
    (None, "None, not a finite"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_a_bad_array_is_refused_with_its_cause(array: Any, cause: str) -> None:
    with pytest.raises(InputError, match=cause):
        hyperbern.bound(array, (0, 1))
