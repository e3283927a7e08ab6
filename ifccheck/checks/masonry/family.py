"""The masonry family: checks every pier, and gives one outcome for the wall."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import fields, replace
from operator import attrgetter
from typing import TypeVar

from ifccheck.checks.masonry import detailing, wind
from ifccheck.checks.masonry.assumptions import assumptions
from ifccheck.checks.masonry.bracket import Choice, choose
from ifccheck.checks.masonry.calc_file import MasonryFile
from ifccheck.checks.masonry.keys import MasonryKeys
from ifccheck.checks.masonry.member import MasonryPier, combination_of, held_length_limit
from ifccheck.checks.masonry.pier import Finding, broken
from ifccheck.checks.masonry.remedies import BY_WEIGHT, ladders
from ifccheck.checks.masonry.traits import envelope, traits_of
from ifccheck.codes.actions.combinations import (
    SEPARATE,
)
from ifccheck.codes.masonry import rules
from ifccheck.codes.masonry.editions import EDITIONS
from ifccheck.core.case import Pier, WallCase
from ifccheck.core.family import WallCheck
from ifccheck.core.materials import MasonryProduct, Weight
from ifccheck.core.outcome import Change, Limit, Outcome, Reason, governing
from ifccheck.core.sources import Sourced
from ifccheck.core.text import Designation, Text, joined

T = TypeVar("T")

_likeness = attrgetter(*(field.name for field in fields(Pier) if field.name != "label"))

_PRODUCT = Text("Masonry product", "Mauerwerk")
_NO_STRENGTH = Reason(
    "masonry_unknown",
    Text("Masonry strength not known", "Mauerwerksfestigkeit unbekannt"),
    Text("Give the material a product or an f_k.", "Für das Material product oder f_k angeben."),
)
_STRENGTH = Text("Masonry strength to be confirmed", "Mauerwerksfestigkeit zu bestätigen")
_NEEDS = Text(
    "Needs f_k ≥ {f_k:.3g} N/mm², e.g. {name}.", "Erforderlich ist f_k ≥ {f_k:.3g} N/mm², z. B. {name}."
)
_WEIGHTS = (7.0, 9.0, 11.0, 13.0, 15.0, 18.0, 20.0)
_WEIGHT = Text("Masonry weight to be confirmed", "Wichte des Mauerwerks zu bestätigen")
_NEEDS_WEIGHT = Text(
    "Needs masonry of at least {weight:.3g} kN/m³. Confirm it with product or unit_weight.",
    "Erforderlich ist Mauerwerk mit mindestens {weight:.3g} kN/m³. Mit product oder unit_weight bestätigen.",
)
_EVEN_IF_HEAVY = Text(
    "The least load shown is that of the lightest masonry. At {weight:.3g} kN/m³ the wall is not verified "
    "either.",
    "Die kleinste Auflast gilt für das leichteste Mauerwerk. Auch mit {weight:.3g} kN/m³ gelingt der "
    "Nachweis nicht.",
)
_LEAST_WEIGHT = Text("Least unit weight", "Kleinste Wichte")
_EXCEPTION = Text(
    "Stiffness, creep and mortar count here too: {name} does not hold. Name the product.",
    "Hier zählen auch Steifigkeit, Kriechen und Mörtel: {name} genügt nicht. Bitte das Produkt angeben.",
)
_WEAKEST = Text(
    "Holds with the weakest common product of the material, {name}.",
    "Der Nachweis gelingt mit dem schwächsten üblichen Produkt des Materials, {name}.",
)
_BEST = Text(
    "Calculated with the best common product of the material, {name}.",
    "Gerechnet mit dem besten üblichen Produkt des Materials, {name}.",
)
_GENERAL = Text(
    "The general method of DIN EN 1996-1-1/NA is used, which rests on unconfirmed rules. "
    "The simplified method does not apply: {why}.",
    "Gerechnet mit dem allgemeinen Verfahren nach DIN EN 1996-1-1/NA, das auf unbestätigten Regeln beruht. "
    "Das vereinfachte Verfahren ist nicht anwendbar: {why}.",
)
_NOT_LUMPED = Text(
    "1.4(G+Q) needs concrete slabs and q_k ≤ 3 kN/m², so 1.35G+1.5Q is used.",
    "1,4(G+Q) setzt Stahlbetondecken und q_k ≤ 3 kN/m² voraus; gerechnet wird mit 1,35G+1,5Q.",
)
_TWO_SIDES = Text(
    "The wall counts as held at top and foot only: {why}.",
    "Die Wand gilt nur als zweiseitig gehalten: {why}.",
)
_WIND_NOT_CHECKED = Text(
    "Wind is not checked, because the infill rule does not cover the wall: {why}.",
    "Wind ist nicht nachgewiesen, weil die Ausfachungsregel die Wand nicht abdeckt: {why}.",
)


class Masonry(WallCheck):
    proves_strength = True
    keys = MasonryKeys
    calc_file = MasonryFile

    def applies(self, wall: WallCase) -> bool:
        return wall.material.kind == "masonry" and (wall.bearing or bool(wall.panels))

    def run(self, wall: WallCase) -> Outcome:
        if not wall.material.masonry:
            return Outcome(missing=[_NO_STRENGTH] if wall.bearing else ())
        if not wall.bearing:
            return _infill(wall)
        keys = wall.keys(MasonryKeys)
        if keys.overlap and not keys.unit_height:
            return Outcome(missing=[detailing.NO_UNIT_HEIGHT])
        outcome = _bearing(wall, wall.material.masonry)
        return _if_heavier(wall, outcome) if outcome.status == "fail" and not outcome.failures else outcome

    def changes(self, wall: WallCase, outcome: Outcome) -> Iterable[Sequence[Change]]:
        return [ladder for ladder in ladders(wall, outcome) if ladder]


def _bearing(wall: WallCase, products: Sequence[MasonryProduct]) -> Outcome:
    # Piers that are alike are checked once.
    first: dict[Hashable, int] = {}
    twins = [first.setdefault(_likeness(pier), index) for index, pier in enumerate(wall.piers)]
    members = [MasonryPier.of(wall, index) for index in first.values()]
    return _outcome(wall, members, choose(members, products), twins)


def _if_heavier(wall: WallCase, failure: Outcome) -> Outcome:
    """A wall that fails only with the lightest masonry it may be is conditional on a weight."""
    weight = wall.material.weight
    too_light = any(
        c.capacity <= 0 or c.id in BY_WEIGHT or c.id == "masonry.middle"
        for c in failure.checks
        if not c.passed
    )
    if weight.light >= weight.heavy or not too_light:
        return failure
    found = failure
    steps = [w for w in _WEIGHTS if weight.light < w < weight.heavy] + [weight.heavy]
    low, high = 0, len(steps)
    while low < high:
        # The heaviest first: if that fails, all do.
        middle = high - 1 if found is failure else (low + high) // 2
        least = steps[middle]
        material = replace(wall.material, weight=Weight(least, weight.heavy))
        outcome = _bearing(replace(wall, material=material), _as_heavy(material.masonry, least))
        if outcome.status in ("pass", "conditional"):
            need = Reason("masonry_weight", _WEIGHT, _NEEDS_WEIGHT(weight=float(least)))
            shown = {"unit_weight_min": Sourced(least, "assumed", "kN/m³", label=_LEAST_WEIGHT)}
            found = replace(
                outcome, conditions=[need, *outcome.conditions], inputs={**outcome.inputs, **shown}
            )
            high = middle
        else:
            low = middle + 1
    if found is failure:
        return replace(failure, notes=[*failure.notes, _EVEN_IF_HEAVY(weight=float(weight.heavy))])
    return found


def _as_heavy(products: Sequence[MasonryProduct], least: float) -> Sequence[MasonryProduct]:
    """The product that a condition names must itself be heavy enough, or else the heaviest there is."""
    least = min(least, max((product.weight.light for product in products if product.weight), default=0.0))
    return [product for product in products if not product.weight or product.weight.light >= least]


def _infill(wall: WallCase) -> Outcome:
    products = wall.material.masonry
    fit = [product for product in products if traits_of(product).fit_for_infill is not False]
    checks, obstacles = wind.infill(wall, envelope(fit or products))
    notes = [_WIND_NOT_CHECKED(why=obstacles[0])] if obstacles else []
    if checks and not all(traits_of(product).fit_for_infill for product in products):
        notes.append(wind.INFILL_UNITS.detail)
    return Outcome(
        governing(checks),
        EDITIONS[wall.codes.masonry].simplified if checks else "",
        notes=notes,
        assumptions=[wind.INFILL_ASSUMPTION] if checks else (),
    )


def _outcome(wall: WallCase, members: list[MasonryPier], choice: Choice, twins: list[int]) -> Outcome:
    product = choice.product
    severity = {m.index: _severity(f) for m, f in zip(members, choice.findings, strict=True)}
    # The governing pier comes first, so that its values are the ones shown.
    piers = sorted(zip(members, choice.findings, strict=True), key=lambda pair: -severity[pair[0].index])
    findings = [finding for _, finding in piers]
    required = _limits(limit for m, _ in piers for limit in detailing.requirements(m))
    held = _limits(limit for m, _ in piers if (limit := held_length_limit(m)))
    conditions = [reason for finding in findings for reason in finding.conditions]
    if any(pier.top.restraint == "none" for pier in wall.piers):
        conditions.append(detailing.RING_BEAM)
    source = wall.material.strength_source if len(wall.material.masonry) == 1 else "assumed"
    inputs: dict[str, Sourced[float | str]] = {"f_k": Sourced(product.f_k, source, "N/mm²")}
    if product.name:
        inputs["product"] = Sourced(product.name, source, label=_PRODUCT)
    return Outcome(
        checks=governing(check for finding in findings for check in finding.checks),
        standard=_standard(wall, findings),
        limits=[*required, *_limits(limit for finding in findings for limit in finding.limits), *held],
        failures=[detailing.failure(limit) for limit in required if not limit.holds],
        missing=_once((reason for finding in findings for reason in finding.missing), _cause),
        conditions=_once([*_strength_condition(wall, choice), *conditions], _cause),
        notes=list(_notes(wall, choice, findings, held)),
        inputs=inputs,
        assumptions=_once((a for m, f in piers for a in assumptions(m, f, product)), lambda a: a.id),
        needs=(product.f_k,),
        unconfirmed=() if product.confirmed else (rules.TABLE_STRENGTH,),
        pier_utilizations=[severity[i] if math.isfinite(severity[i]) else None for i in twins],
    )


def _severity(finding: Finding) -> float:
    return (
        math.inf if finding.missing else max((check.severity for check in finding.checks), default=math.inf)
    )


def _cause(reason: Reason) -> str:
    return reason.cause


def _once(items: Iterable[T], key: Callable[[T], str]) -> list[T]:
    found: dict[str, T] = {}
    for item in items:
        found.setdefault(key(item), item)
    return list(found.values())


def _limits(limits: Iterable[Limit]) -> list[Limit]:
    """Each limit once: where it is first broken, or else where it first appears."""
    found: dict[str, Limit] = {}
    for limit in limits:
        shown = found.setdefault(limit.title.en, limit)
        if shown is not limit and not limit.holds and shown.holds:
            found[limit.title.en] = limit
    return list(found.values())


def _standard(wall: WallCase, findings: list[Finding]) -> str:
    simplified = any(not finding.why_general for finding in findings)
    general = any(
        finding.why_general or any(check.id == "masonry.wind_bending" for check in finding.checks)
        for finding in findings
    )
    return ", ".join(
        [EDITIONS[wall.codes.masonry].simplified] * simplified
        + [EDITIONS[wall.codes.masonry].general] * general
    )


def _strength_condition(wall: WallCase, choice: Choice) -> list[Reason]:
    if not choice.holds or (choice.product is wall.material.masonry[0] and not choice.exception):
        return []
    detail = _NEEDS(f_k=float(choice.product.f_k), name=Designation(choice.product.name))
    if choice.exception:
        detail = joined([detail, _EXCEPTION(name=choice.exception.name)])
    return [Reason("masonry_strength", _STRENGTH, detail)]


def _notes(wall: WallCase, choice: Choice, findings: list[Finding], held: list[Limit]) -> Iterator[Text]:
    why = {key: text for finding in reversed(findings) for key, text in finding.why_general.items()}
    if why:
        yield _GENERAL(why=joined(why.values(), "; "))
    yield from _once((note for finding in findings for note in finding.notes), lambda note: note.en)
    if wall.codes.combination == "1.4(G+Q)" and combination_of(wall) is SEPARATE:
        yield _NOT_LUMPED
    yield from (_TWO_SIDES(why=broken(limit)) for limit in held if not limit.holds)
    products = wall.material.masonry
    if len(products) > 1 and not _strength_condition(wall, choice):
        yield (_WEAKEST if choice.holds else _BEST)(name=Designation(choice.product.name))
