"""Offers Flexura's laws for the materials of one section, and says what came of it."""

from __future__ import annotations

from .. import _core
from ._materials import Materials, law_of, plain_name
from ._outcomes import Fate, Outcome

# A material of a section: its tag, and the name of its class.
Name = tuple[int, str]
_MOST_REASONS = 3


def _has_a_level_line(keys: dict[str, float]) -> bool:
    """Whether Concrete02's line from its residual stress is level in OpenSees' own arithmetic."""
    modulus = keys["fpc"] * 2 / keys["epsc0"]
    return keys["fpcu"] != 0 and modulus * (keys["fpcu"] / modulus) == keys["fpcu"]


def _offer(materials: Materials, name: Name) -> _core.Offer:
    tag, kind = name[0], plain_name(name[1])
    # The copies of some materials, such as MultiLinear, have lost their tag.
    if tag == 0 and (tag not in materials or plain_name(materials[tag][0]) != kind):
        raise _core.InputError(f"one material is {kind}, which Flexura does not have")
    law = law_of(materials, tag)
    if plain_name(materials[tag][0]) != kind:
        raise _core.InputError(f"material {tag} has become {kind}")
    offer = _core.Offer(law.keys, tag, law.initial_strain or 0.0, law.wrapped, law.bounds)
    if not law.bounds[0] < 0 < law.bounds[1]:
        raise _core.InputError(f"material {tag} has failed before it is strained")
    if law.wrapped and law.keys["law"] == "hardening":
        raise _core.InputError(f"material {tag} wraps Hardening, which Flexura takes only bare")
    if law.keys.get("lambda") == 0 and not _has_a_level_line(law.keys):
        raise _core.InputError(f"material {tag} has a lambda of 0, and unloads by its rounding")
    return offer


def _parted_by_hardening(counts: dict[Name, int], materials: Materials) -> dict[Name, str]:
    """Hardening has its own idea of a step and a revert, so Flexura takes it alone or not at all.

    Gives the materials that are left to OpenSees, which are those with the fewer fibres.
    """
    hardening = [name for name in counts if law_of(materials, name[0]).keys["law"] == "hardening"]
    others = [name for name in counts if name not in hardening]
    left = min(hardening, others, key=lambda names: sum(counts[name] for name in names))
    return dict.fromkeys(left, "Flexura does not take Hardening together with other laws")


def choose_for(tag: int, materials: Materials) -> tuple[_core.Replacement | None, Outcome]:
    counts = _core.hook_materials(tag)
    offers: dict[Name, _core.Offer] = {}
    refused: dict[Name, str] = {}
    for name in counts:
        try:
            offers[name] = _offer(materials, name)
        except _core.InputError as error:
            refused[name] = str(error)
    refused |= _parted_by_hardening({name: counts[name] for name in offers}, materials)
    offers = {name: offer for name, offer in offers.items() if name not in refused}
    try:
        replacement, differing = _core.hook_plan(tag, offers)
    except _core.InputError as error:
        return None, Outcome(tag, Fate.NATIVE, str(error))
    for name in differing:
        refused[name] = f"Flexura's law for material {name[0]} differs from OpenSees' in a trial"

    reasons = list(dict.fromkeys(refused.values()))
    reason = "; ".join(reasons[:_MOST_REASONS] + ["and so on"] * (len(reasons) > _MOST_REASONS))
    if replacement is None:
        other = (
            "Flexura's forces differ from OpenSees' in a trial" if counts else "it has no fibres"
        )
        return None, Outcome(tag, Fate.NATIVE, reason or other)
    if not refused:
        return replacement, Outcome(tag, Fate.REPLACED)
    left = sum(counts[name] for name in refused)
    fate = Fate.MIXED if 2 * left <= sum(counts.values()) else Fate.MOSTLY_NATIVE
    return replacement, Outcome(tag, fate, reason)
