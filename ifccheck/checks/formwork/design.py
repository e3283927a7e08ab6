"""Verifies or finds the formwork for one pour, and decides between failing and a condition."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from functools import lru_cache

from ifccheck.checks.formwork import frame, remedies, texts
from ifccheck.checks.formwork.forms import FormLayout, Kit, Shells, spacing_keys
from ifccheck.checks.formwork.proofs import FormCheck
from ifccheck.codes.formwork.pressure import MAX_RATE, Pour, Pressure, limits, pressure_of
from ifccheck.core.outcome import Reason
from ifccheck.core.steps import Step
from ifccheck.core.text import Text


@dataclass(slots=True)
class FormDesign:
    """Shared between walls, so never changed once it is returned."""

    pour: Pour
    pressure: Pressure
    form: FormLayout | Shells
    checks: tuple[FormCheck, ...]
    values: dict[str, float | str] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)
    conditions: list[Reason] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)


@lru_cache(maxsize=2048)
def design(wanted: Kit | Shells, pour: Pour, pour_is_given: bool, given: frozenset[str]) -> FormDesign:
    """Only what the user gave can fail. Otherwise it is the nearest pour that holds, or has no checks."""
    firm = given if pour_is_given else frozenset()
    planned = _at(wanted, pour, firm)
    failing = [check for check in planned.checks if not check.passed]
    if not failing or any(check.rests_on <= firm for check in failing):
        return planned
    gentler = remedies.gentler_pour(planned.form, pour)
    if gentler is None:
        return replace(planned, checks=(), steps=[*planned.pressure.calc.steps, *planned.steps])
    found = _at(wanted, gentler, frozenset(), planned.form)
    if gentler.height < pour.height:
        found.conditions.insert(0, texts.LIFTS.filled(height=gentler.height))
    if gentler.rise_rate < pour.rise_rate:
        slower = texts.SLOWER.filled(consistency=pour.consistency, rate=gentler.rise_rate)
        found.conditions.insert(0, slower)
    return found


def _at(
    wanted: Kit | Shells, pour: Pour, firm: frozenset[str], safe: FormLayout | Shells | None = None
) -> FormDesign:
    """`safe` is known to take this pour."""
    pressure = pressure_of(pour)
    form = remedies.widest_layout(wanted, pour, pressure) if isinstance(wanted, Kit) else wanted
    checks = form.checks(pressure)
    if safe and not all(check.passed for check in checks):
        form, checks = safe, safe.checks(pressure)
    found = FormDesign(pour, pressure, form, checks)
    _add_pour(found)
    if isinstance(form, FormLayout):
        _add_layout(found, form)
        if form.kit.frame:
            _add_frame(found, form, form.kit.frame, may_fail={"frame_base", "anchor_angle"} <= firm)
    return found


def _add_pour(found: FormDesign) -> None:
    pour = found.pour
    rate = remedies.greatest_rate(found.form, pour)
    if not all(limit.holds for limit in limits(pour)):
        found.notes.append(texts.LIQUID)
    elif not pour.hydrostatic:
        found.notes.append(texts.PLACING)
    if rate in (0, math.inf):
        found.notes.append(texts.ANY_RATE if rate else texts.NO_RATE)
    rate = min(rate, MAX_RATE)
    # The search has steps of 0.01 m/h and ends at the limit of validity.
    if all(check.passed for check in found.checks):
        rate = max(rate, pour.rise_rate)
    found.values |= {
        "pressure": found.pressure.value,
        "hydrostatic_height": found.pressure.head,
        "consistency": pour.consistency,
        "pour_height": pour.height,
        "rise_rate": pour.rise_rate,
        "max_rise_rate": rate,
    }


def _add_layout(found: FormDesign, layout: FormLayout) -> None:
    kit = layout.kit
    found.values |= {"sheet": kit.sheet.name, "beam": kit.beam.name, "waler": kit.waler.name}
    found.values |= {
        "rod": layout.rod.name,
        **dict(zip(spacing_keys(kit.frame), layout.spacings, strict=True)),
    }
    found.notes.append(texts.OVERHANGS)


def _add_frame(found: FormDesign, layout: FormLayout, support: frame.SupportFrame, may_fail: bool) -> None:
    pressure = found.pressure
    base = support.base or frame.proposed_base(pressure, support)
    state = frame.equilibrium(pressure, support, base, layout.rod)
    if not (state.uplift.passed or may_fail):
        base, angle = frame.proposed_base(pressure, support), math.ceil(state.values["min_anchor_angle"])
        found.conditions.append(texts.LONGER_BASE.filled(given=support.base, base=base, angle=angle))
        state = frame.equilibrium(pressure, support, base, layout.rod)
    if state.values["lever_arm"] < 0:
        found.conditions.append(texts.HOLD_DOWN)
    found.checks += (state.uplift,)
    found.values |= {"anchor_spacing": layout.spacings[-1] / support.anchors, **state.values}
    found.steps += state.calc.steps
    found.notes.append(texts.FRAME_ITSELF)
    if state.uplift.passed and frame.lifts_if_slower(pressure, support, base):
        found.notes.append(texts.SLOWER_LIFTS)
