"""A wall whose material is not known is checked as masonry and as concrete, and stays conditional."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from ifccheck.cases.reasons import no_method
from ifccheck.checks.concrete.family import Concrete
from ifccheck.checks.masonry.family import Masonry
from ifccheck.core.case import WallCase
from ifccheck.core.family import WallCheck
from ifccheck.core.outcome import Change, Outcome
from ifccheck.core.sources import Sourced
from ifccheck.core.text import Text, joined

_NAMED = Text("“{name}” does not tell what bears.", "„{name}“ lässt den tragenden Baustoff offen.")
_BLANK = Text("The wall has no material.", "Die Wand hat keinen Baustoff.")
_CONDITION = Text(
    "{lead} The wall holds if all its {cm:.3g} cm are {what}. Confirm with `kind`, `product` or `concrete`.",
    "{lead} Der Nachweis gilt, wenn die vollen {cm:.3g} cm aus {what} bestehen. Mit `kind`, `product` oder "
    "`concrete` bestätigen.",
)
_UNDECIDED = Text(
    "{lead} Neither masonry nor concrete could be verified. Give its `product`, `f_k` or `concrete`.",
    "{lead} Weder Mauerwerk noch Beton ließ sich nachweisen. `product`, `f_k` oder `concrete` angeben.",
)
_KINDS = {"masonry": Text("masonry", "Mauerwerk"), "concrete": Text("concrete", "Beton")}
_EITHER = Text("masonry or concrete", "Mauerwerk oder Beton")
_CONFIRM = Text("Confirm that it is {what}", "{what} als Baustoff bestätigen")
_SHOWN = Text("The calculation shown is that for {what}.", "Gezeigt ist die Berechnung für {what}.")
_OTHERWISE = {
    "pass": Text("As {what} it holds too.", "Auch als {what} gelingt der Nachweis."),
    "conditional": Text("As {what}: {details}", "Als {what}: {details}"),
    "fail": Text("As {what} it does not hold.", "Als {what} gelingt der Nachweis nicht."),
    "unverified": Text("As {what} it has no verdict: {details}", "Als {what} ohne Nachweis: {details}"),
}


@dataclass(frozen=True, slots=True)
class _Supposed:
    family: WallCheck
    wall: WallCase
    outcome: Outcome

    @property
    def what(self) -> Text:
        return _KINDS[self.wall.material.kind]

    @property
    def holds(self) -> bool:
        return self.outcome.status in ("pass", "conditional")


class PlaceholderMaterial(WallCheck):
    proves_strength = True

    def __init__(self) -> None:
        self._families = Masonry(), Concrete()

    def applies(self, wall: WallCase) -> bool:
        return wall.bearing and wall.material.placeholder

    def run(self, wall: WallCase) -> Outcome:
        tried = list(self._supposed(wall))
        if not any(each.outcome.status in _OTHERWISE for each in tried):
            return Outcome()
        name = wall.material.name
        unknown = no_method(name, wall.material.kind)
        lead = _NAMED(name=name) if name.strip() else _BLANK
        holding = [each for each in tried if each.holds]
        if not holding and any(each.outcome.status != "fail" for each in tried):
            reason = replace(unknown, detail=_UNDECIDED(lead=lead))
            return Outcome(missing=[reason], notes=list(_notes(tried)))

        shown = (holding or tried)[0]
        outcome, conditions = shown.outcome, []
        if holding:
            what = _EITHER if len(holding) > 1 else shown.what
            detail = _CONDITION(lead=lead, cm=100.0 * wall.thickness, what=what)
            conditions = [replace(unknown, detail=detail)]
        others = _notes(each for each in tried if each is not shown)
        return replace(
            outcome,
            conditions=[*conditions, *outcome.conditions],
            notes=[_SHOWN(what=shown.what), *others, *outcome.notes],
            assumptions=[*outcome.assumptions, *shown.wall.material.assumptions],
        )

    def changes(self, wall: WallCase, outcome: Outcome) -> Iterable[Sequence[Change]]:
        """Those of the material that is shown, one of which names it."""
        shown = next((each for each in self._supposed(wall) if each.holds), None) or next(
            self._supposed(wall)
        )
        own = shown.family.changes(shown.wall, shown.outcome) if shown.outcome.status != "pass" else ()
        ladders = [ladder for ladder in own if ladder]
        if not any(ladder[0].material for ladder in ladders):
            material = shown.wall.material
            settings = {"kind": Sourced(material.kind, "project")}
            ladders.insert(0, [Change(_CONFIRM(what=shown.what), settings, material, needed=True)])
        return ladders

    def _supposed(self, wall: WallCase) -> Iterator[_Supposed]:
        for material in wall.material.upgrades:
            case = replace(wall, material=material)
            family = next(family for family in self._families if family.applies(case))
            yield _Supposed(family, case, family.run(case))


def _notes(tried: Iterable[_Supposed]) -> Iterator[Text]:
    for each in tried:
        if text := _OTHERWISE.get(each.outcome.status):
            reasons = each.outcome.missing or each.outcome.conditions
            yield text(what=each.what, details=joined(reason.detail for reason in reasons))
