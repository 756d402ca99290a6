"""Code that was written for the released package still runs. Never regenerate released.json with a later one."""

import inspect
import json
from pathlib import Path

import pytest

import hyperbern

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text())


@pytest.mark.parametrize("name", RELEASED["signatures"])
def test_a_function_or_result_keeps_its_parameters_and_gains_only_optional_ones(name: str) -> None:
    """A result's parameters are its attributes."""
    bare = inspect.signature(getattr(hyperbern, name)).parameters.values()
    now = [str(parameter.replace(annotation=parameter.empty)) for parameter in bare]
    positional = [text for text, parameter in zip(now, bare) if parameter.kind == parameter.POSITIONAL_OR_KEYWORD]
    before, _, keywords = (part.split() for part in RELEASED["signatures"][name].partition("*"))
    assert positional[:len(before)] == before and set(keywords) <= set(now)
    assert all("=" in added for added in set(now) - {*before, *keywords})


@pytest.mark.parametrize("name", RELEASED["exceptions"])
def test_an_exception_is_still_caught_by_the_same_names(name: str) -> None:
    assert set(RELEASED["exceptions"][name].split()) <= {kind.__name__ for kind in getattr(hyperbern, name).__mro__}


def test_every_name_is_still_exported() -> None:
    assert {*RELEASED["signatures"], *RELEASED["exceptions"]} <= set(hyperbern.__all__)
