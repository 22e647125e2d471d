"""Fitting a law to a test of its material, which needs no section."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from . import _core, _results, _tables
from ._errors import checked
from ._tables import Measurements


def fit(
    data: Measurements | Sequence[Measurements], law: str | Callable[..., Any], **options: Any
) -> _results.Fit:
    """Fits a law to a test of a coupon, or a cyclic law to a list of them.

    Args:
        data: A table, or arrays (strain, stress).
        law: "quad-linear", "rebar", "ramberg-osgood", "elastic-plastic", "ec2" or "carreira-chu".
            For cycles: "steel01", "steel02", "elasticpp", "hardening", "concrete01", "concrete02",
            "concrete04", or a function of your own.
        fix, start: For those, values by key: to hold, and to start from.
        metal: For "ramberg-osgood", such as "duplex".
        true_stress: Whether the data are true stress and strain.
        area, gauge_length: Of the coupon, if the data are force and travel.
        strain_column, stress_column, sheet: Where the table leaves doubt.
    """
    options |= {"data": _tables.tests(data, "strain", "stress"), "law": law}
    return _results.Fit(checked(_core.run("fit", None, options)))
