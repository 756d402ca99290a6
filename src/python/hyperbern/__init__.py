"""Guaranteed bounds on polynomials, from a Hyperbern engine that stays warm between calls.

>>> import hyperbern
>>> hyperbern.bound("x*y^2 + x*z^2 - 1.1*x + 1", (-1.5, 2), exact=True).upper
Fraction(74, 5)

The functions share these arguments:

polynomial
    Text, a SymPy expression, a `numpy.polynomial` series, a path, or an array whose entry [i, j] multiplies
    x1^i * x2^j. Every number is taken exactly, so the float 0.1 is not 1/10, but Decimal("0.1") and "0.1" are.
box
    A pair (lower, upper) for every variable, or a mapping from variables to pairs, or a pair for each axis of an
    array. A series has its domain by default.
simplex
    In place of the box: "unit", or a row of coordinates for each vertex.
basis
    The basis of an array, such as "chebyshev-t": one for all axes, or one for each.
time_limit, max_boxes
    Stop after so many seconds or boxes, with bounds that are still true.
backend, device, threads
    Where the work runs; see `devices`.
progress
    Is called with a `Progress` up to ten times a second, in the caller's thread. If it raises, the call is cancelled.
"""

from ._engine import shutdown
from ._errors import BackendError, EngineError, HyperbernError, HyperbernWarning, InputError, LimitError
from ._ranges import bound, bound_each, bound_on_boxes, coefficients, convert, devices
from ._results import Bound, Coefficients, Device, NearMiss, Optimum, Progress, Proof, Root, Roots
from ._searches import maximize, minimize, prove, solve

__all__ = [
    "bound", "bound_each", "bound_on_boxes", "minimize", "maximize", "prove", "solve", "coefficients", "convert",
    "devices", "shutdown",
    "Bound", "Coefficients", "Device", "NearMiss", "Optimum", "Progress", "Proof", "Root", "Roots",
    "HyperbernError", "InputError", "LimitError", "BackendError", "EngineError", "HyperbernWarning",
]
