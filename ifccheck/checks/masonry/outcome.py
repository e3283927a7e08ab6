"""Gathers the findings of a wall's piers into its outcome."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import TypeVar

from ifccheck.checks.masonry import assumptions, detailing, posts, texts
from ifccheck.checks.masonry.bracket import Choice, ProductSearch
from ifccheck.checks.masonry.finding import Finding, Lack, MasonryOutcome
from ifccheck.checks.masonry.member import MasonryPier, combination_of, held_length_limit
from ifccheck.codes.actions.combinations import SEPARATE
from ifccheck.codes.masonry import rules
from ifccheck.codes.masonry.editions import EDITIONS
from ifccheck.core.case import WallCase
from ifccheck.core.outcome import Limit, Reason, governing
from ifccheck.core.sources import Scalar, Sourced
from ifccheck.core.steps import Step
from ifccheck.core.text import Designation, Text, joined

T = TypeVar("T")
Piers = Sequence[tuple[MasonryPier, Finding]]

_LOCAL = 0.5  # of a wall's length; a need of no more of it is local
_NEARLY = 0.8  # of the greatest utilisation; such piers share the need


def outcome_of(wall: WallCase, search: ProductSearch, choice: Choice, twins: list[int]) -> MasonryOutcome:
    product, edition = choice.product, EDITIONS[wall.codes.masonry]
    # The governing pier comes first, so that its values are the ones shown.
    piers = sorted(zip(search.members, choice.findings, strict=True), key=lambda pair: -pair[1].severity)
    findings = [finding for _, finding in piers]
    required = {m.index: list(detailing.requirements(m)) for m, _ in piers}
    breaches = {m.index: detailing.breaches(m, required[m.index]) for m, _ in piers}
    failures = _once((reason for each in breaches.values() for reason, _ in each), _cause)
    checks = {m.index: [*f.checks, *(check for _, check in breaches[m.index])] for m, f in piers}
    severity = {i: max((check.severity for check in each), default=math.inf) for i, each in checks.items()}
    severity |= {m.index: math.inf for m, f in piers if f.missing and severity[m.index] <= 1}
    held = _limits(limit for m, _ in piers if (limit := m.once(held_length_limit)))
    details, strength = _Details(piers), _strength_condition(wall, search, choice)
    conditions = [*strength, *(r for finding in findings for r in finding.conditions), *details.conditions]
    missing = [reason for finding in findings for reason in finding.missing]
    lacks = choice.lacks | details.lacks | (Lack.STRENGTH if strength else Lack.NOTHING)
    if any(reason.common for reason in failures):
        # Nothing else matters until the wall is thick enough.
        failures, missing, conditions = [reason for reason in failures if reason.common], [], []
    source = wall.material.strength_source if len(wall.material.masonry) == 1 else "assumed"
    inputs: dict[str, Sourced[float | str]] = {"f_k": Sourced(product.f_k, source, "N/mm²")}
    if product.name:
        inputs["product"] = Sourced(product.name, source, label=texts.PRODUCT)
    general = any(finding.general for finding in findings)
    standards = [edition.simplified] * any(not f.why_general for f in findings) + [edition.general] * general
    return MasonryOutcome(
        checks=governing(check for each in checks.values() for check in each),
        standard=", ".join(standards),
        limits=[
            *_limits(limit for each in required.values() for limit in each),
            *_limits(limit for finding in findings for limit in finding.limits),
            *held,
        ],
        failures=failures,
        missing=_once(missing, _cause),
        conditions=_once(conditions, _cause),
        notes=[*_notes(wall, choice, findings, held, bool(strength)), *details.notes],
        inputs=inputs,
        values=details.values,
        steps=details.steps,
        assumptions=_once(
            (a for m, f in piers for a in (*f.assumptions, *assumptions.of_pier(m))), lambda a: a.id
        ),
        needs=(product.f_k,),
        unconfirmed=() if product.confirmed else (rules.TABLE_STRENGTH,),
        pier_utilizations=[severity[i] if math.isfinite(severity[i]) else None for i in twins],
        rests_on=(texts.GENERAL_METHOD,) if general else (),
        lacks=lacks | (Lack.SIZE if failures else Lack.NOTHING),
        f_k=product.f_k,
    )


class _Details:
    """What must be built besides the masonry, with its sizes and forces."""

    def __init__(self, piers: Piers) -> None:
        self.conditions: list[Reason] = []
        self.notes: list[Text] = []
        self.values: dict[str, Sourced[Scalar | Text]] = {}
        self.steps: list[Step] = []
        self.lacks = Lack.NOTHING
        self._ring_beam(piers)
        self._posts(piers)
        self._seats(piers)

    def _ring_beam(self, piers: Piers) -> None:
        free = [m for m, _ in piers if m.pier.top.restraint == "none"]
        members = free or [m for m, _ in piers if m.pier.top.restraint == "ring_beam"]
        if not members:
            return
        load, calc = max(map(posts.ring_beam_load, members), key=lambda found: found[0])
        self.values["ring_beam_load"] = Sourced(load, "assumed", "kN/m", label=texts.RING_BEAM_LOAD)
        self.steps += calc.steps
        if free:
            self.conditions.append(Reason("ring_beam", texts.RING_BEAM, texts.NEEDS_RING_BEAM(load=load)))
            self.lacks |= Lack.RING_BEAM

    def _posts(self, piers: Piers) -> None:
        if not (fields := [(m, finding.posts) for m, finding in piers if finding.posts]):
            return
        forces = posts.PostForces.greatest(fields)
        self.values |= forces.shown()
        self.steps += forces.calc.steps
        if lacking := [m for m, finding in piers if Lack.POSTS in finding.lacks]:
            detail = _located(texts.NEEDS_POSTS(**forces.args()), lacking)
            self.conditions.append(Reason("posts", texts.POSTS, detail))
        else:
            self.notes.append(texts.POSTS_CARRY(**forces.args()))

    def _seats(self, piers: Piers) -> None:
        if seat := max(finding.seat for _, finding in piers):
            self.values["lintel_seat"] = Sourced(seat, "assumed", "m", label=texts.SEAT_NEEDED)
        if short := [(m, finding.seat) for m, finding in piers if Lack.SEAT in finding.lacks]:
            detail = texts.NEEDS_SEAT(cm=100 * max(seat for _, seat in short))
            self.conditions.append(Reason("lintel_seat", texts.SEAT, _located(detail, [m for m, _ in short])))
        if stones := [finding.padstone for _, finding in piers if finding.padstone]:
            length, name = max(stones)
            self.values["padstone_length"] = Sourced(length, "assumed", "m", label=texts.PADSTONE_LENGTH)
            detail = texts.NEEDS_PADSTONE(cm=100 * length, load=name or texts.THE_LOAD)
            self.conditions.append(Reason("padstone", texts.PADSTONE, detail))


def _located(detail: Text, members: Sequence[MasonryPier]) -> Text:
    """Names the piers, unless it is all of them."""
    if sum(len(m.labels) for m in members) == len(members[0].case.piers):
        return detail
    return joined([detail, texts.ONLY_AT(piers=_labels(members))])


def _labels(members: Iterable[MasonryPier]) -> str:
    return ", ".join(
        sorted((label for m in members for label in m.labels), key=lambda text: (len(text), text))
    )


def _strength_condition(wall: WallCase, search: ProductSearch, choice: Choice) -> list[Reason]:
    if not choice.holds or (choice.product is wall.material.masonry[0] and not choice.exception):
        return []
    parts = [texts.NEEDS(f_k=float(choice.product.f_k), name=Designation(choice.product.name))]
    if choice.exception:
        parts.append(texts.EXCEPTION(name=Designation(choice.exception.name)))
    elif choice.product is not search.products[0] and (local := _local_need(search, choice)):
        parts.append(local)
    return [Reason("masonry_strength", texts.STRENGTH, joined(parts))]


def _local_need(search: ProductSearch, choice: Choice) -> Text | None:
    """Where beams, columns or a few piers ask for the strength, what the rest of the wall needs."""
    members, worst = search.members, max(finding.severity for finding in choice.findings)
    critical = [i for i, finding in enumerate(choice.findings) if finding.severity >= _NEARLY * worst]
    seated = [members[i] for i in critical if members[i].pier.point_loads]
    bare = [m.beside_seats() for m in seated]
    lengths = [m.pier.length * len(m.labels) for m in members]
    if len(seated) == len(critical) and all(bare):
        names = dict.fromkeys(load.name for m in seated for load in m.pier.point_loads if load.name)
        where = texts.UNDER(loads=joined(names, ", ") if names else texts.THE_LOAD)
    elif sum(lengths[i] for i in critical) <= _LOCAL * sum(lengths):
        where, bare = texts.IN_PIERS(piers=_labels(members[i] for i in critical)), []
    else:
        return None
    found = [search.weakest(i for i in range(len(members)) if i not in critical)]
    if rest := [m for m in bare if m]:
        found.append(ProductSearch(rest, search.products).weakest(range(len(rest))))
    f_k = max(choice.product.f_k if index is None else search.products[index].f_k for index in found)
    return texts.LOCAL(where=where, f_k=float(f_k)) if f_k < choice.product.f_k else None


def _cause(reason: Reason) -> str:
    return reason.cause


def _once(items: Iterable[T], key: Callable[[T], Hashable]) -> list[T]:
    found: dict[Hashable, T] = {}
    for item in items:
        found.setdefault(key(item), item)
    return list(found.values())


def _limits(limits: Iterable[Limit]) -> list[Limit]:
    """Each limit once: where it is first broken, or else where it first appears."""
    found: dict[Text, Limit] = {}
    for limit in limits:
        shown = found.setdefault(limit.title, limit)
        if shown is not limit and not limit.holds and shown.holds:
            found[limit.title] = limit
    return list(found.values())


def _notes(
    wall: WallCase, choice: Choice, findings: list[Finding], held: list[Limit], named: bool
) -> Iterator[Text]:
    why = {key: text for finding in reversed(findings) for key, text in finding.why_general.items()}
    if why:
        yield texts.GENERAL(why=joined(why.values(), "; "))
    # A template's hash leaves out its figures, so each kind of note is given once.
    yield from _once((note for finding in findings for note in finding.notes), hash)
    if wall.codes.combination == "1.4(G+Q)" and combination_of(wall) is SEPARATE:
        yield texts.NOT_LUMPED
    yield from (texts.TWO_SIDES(why=texts.broken(limit)) for limit in held if not limit.holds)
    if len(wall.material.masonry) > 1 and not named:
        yield (texts.WEAKEST if choice.holds else texts.BEST)(name=Designation(choice.product.name))
