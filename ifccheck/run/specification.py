"""Finds what to build so that all walls of a position pass. Each choice is verified by the checks."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace

from ifccheck.core.case import WallCase
from ifccheck.core.outcome import Change
from ifccheck.run.judge import Judge, Standing
from ifccheck.run.remedies import Ladder, Search, find_remedies, ladders_of
from ifccheck.run.walls import Assessed

KeySet = frozenset[str]

# These alter the design. They mend a wall that fails, and are no answer to a condition.
_REDESIGN = frozenset({"thickness", "centring_strip"})
_MOST_ROUNDS = 8


@dataclass(eq=False, slots=True)
class Candidate:
    """A wall with what has been specified for it so far."""

    wall: Assessed
    cases: list[WallCase]
    tried: dict[Hashable, Standing]  # by `_key` of the change
    search: Search | None = None  # that of the wall's own verdict, until something is specified
    changes: list[Change] = field(default_factory=list)

    def apply(self, change: Change) -> None:
        self.cases = [case.changed(change.settings, change.material) for case in self.cases]
        self.changes.append(change)
        self.search = None
        self.tried = {None: self.tried[key]} if (key := _key(change)) in self.tried else {}

    def may_be(self, kind: str) -> bool:
        material = self.wall.wall.material
        return material.placeholder or material.kind == kind


@dataclass(frozen=True, slots=True)
class Driver:
    """The one wall, and perhaps its one pier, without which less would do."""

    wall: Assessed
    pier: str
    otherwise: Change | None  # None where the others need nothing


class Specifier:
    def __init__(self, judge: Judge) -> None:
        self._judge = judge

    def passes(self, wall: Candidate) -> bool:
        return self._left(wall) == frozenset()

    def material(self, walls: Sequence[Candidate]) -> tuple[Change | None, Driver | None]:
        """The least product that serves all these walls, if any needs one."""
        offered = {wall: ladder for wall in walls if (ladder := self._products(wall))}
        own = self._own_rungs(offered)
        if not own:
            return None, None
        # Users may put masonry and concrete into one position. The fewer get remedies of their own.
        ((kind, _),) = Counter(map(_kind, own.values())).most_common(1)
        own = {wall: change for wall, change in own.items() if _kind(change) == kind}
        alike = [wall for wall in walls if wall in own or wall.may_be(kind)]
        # A wall that even the top of its ladder does not serve must not cost the others their one product.
        deciding = [
            wall
            for wall in alike
            if wall in own or wall not in offered or self._left(wall, offered[wall][-1]) is not None
        ]
        chosen = self._common(own, offered, deciding)
        return chosen, self._driver(own, alike, chosen) if chosen else None

    def takes(self, wall: Candidate, product: Change) -> bool:
        """It is of the wall's kind, and does not fail a wall that holds."""
        return wall.may_be(_kind(product)) and (
            self._left(wall, product) is not None or not self._holds(wall)
        )

    def serves(self, change: Change, walls: Iterable[Candidate], least: Change | None) -> bool:
        """Whether no wall is worse off with it than with the least product that it needs."""
        return (least is None or _kind(least) == _kind(change)) and all(
            self._suits(wall, change, least) for wall in walls if wall.may_be(_kind(change))
        )

    def details(self, walls: Sequence[Candidate]) -> None:
        """Settles the conditions that are left, one kind at a time, and then mends what still fails."""
        tried: set[KeySet] = set()
        for _ in range(_MOST_ROUNDS):
            ladders = {wall: self._ladders(wall) for wall in walls}
            kinds = {
                keys: ladder[0].uniform
                for found in ladders.values()
                for keys, ladder in found.items()
                if keys not in tried and not ladder[0].material and not keys & _REDESIGN
            }
            if not kinds:
                break
            # Steel last, since the other details change how much is needed.
            keys = min(kinds, key=lambda keys: kinds[keys])
            tried.add(keys)
            offered = {wall: found[keys] for wall, found in ladders.items() if keys in found}
            own = self._own_rungs(offered)
            served = list(walls if kinds[keys] else own)
            common = self._common(own, offered, served)
            for wall in served:
                if change := common if common and (wall in own or self._holds(wall)) else own.get(wall):
                    wall.apply(change)
        for wall in walls:
            if not self.passes(wall):
                for change, _ in (wall.search or find_remedies(wall.cases, self._judge)).remedies[:1]:
                    wall.apply(change)

    def _holds(self, wall: Candidate) -> bool:
        return self._left(wall) is not None

    def _left(self, wall: Candidate, change: Change | None = None) -> frozenset[str] | None:
        """The conditions that are left; None where it fails or has no verdict."""
        if (key := _key(change)) not in wall.tried:
            cases = [
                case.changed(change.settings, change.material) if change else case for case in wall.cases
            ]
            crushed = change and any(map(self._judge.surely_fails, cases))
            wall.tried[key] = Standing(None, ()) if crushed else self._judge.standing(cases, whole=False)
        return wall.tried[key].left

    def _suits(self, wall: Candidate, change: Change, least: Change | None) -> bool:
        """A wall that fails anyway is mended later, and decides nothing here."""
        left = self._left(wall, change)
        if left == frozenset():
            return True
        allowed = self._left(wall, least)
        return allowed is None or (left is not None and left <= allowed)

    def _ladders(self, wall: Candidate) -> dict[KeySet, Ladder]:
        if self.passes(wall):
            return {}
        ladders = wall.search.ladders if wall.search else ladders_of(wall.cases, self._judge)
        return {frozenset(ladder[0].settings): ladder for ladder in ladders}

    def _products(self, wall: Candidate) -> Ladder | None:
        """A family offers its products before a mere property of the material, such as its weight."""
        return next((ladder for ladder in self._ladders(wall).values() if ladder[0].material), None)

    def _own_rungs(self, offered: dict[Candidate, Ladder]) -> dict[Candidate, Change]:
        found = {wall: self._least(wall, ladder) for wall, ladder in offered.items()}
        return {wall: change for wall, change in found.items() if change}

    def _least(self, wall: Candidate, ladder: Ladder) -> Change | None:
        """The lowest rung that settles something, and raises no new condition."""
        before = self._left(wall)
        if before is None and self._left(wall, ladder[-1]) is None:
            return None
        for change in ladder:
            left = self._left(wall, change)
            if left is not None and (before is None or left < before):
                return change
        return None

    def _common(
        self, own: dict[Candidate, Change], offered: dict[Candidate, Ladder], walls: Sequence[Candidate]
    ) -> Change | None:
        """One rung for all: the first wall's that serves the others, or else one above them."""
        ranked = sorted(own, key=self._need, reverse=True)
        others = [*ranked, *(wall for wall in walls if wall not in own)]
        rungs = [own[wall] for wall in ranked]
        for wall in ranked[:1]:
            rungs += offered[wall][list(offered[wall]).index(own[wall]) :]
        for change in {values_of(rung): rung for rung in rungs}.values():
            if all(self._suits(w, change, own.get(w)) for w in others):
                return change
        return None

    def _need(self, wall: Candidate) -> tuple[float, ...]:
        if not (known := wall.tried.get(None)) or not known.needs:
            known = wall.tried[None] = self._judge.standing(wall.cases)
        return known.needs

    def _driver(
        self, own: dict[Candidate, Change], walls: Sequence[Candidate], chosen: Change
    ) -> Driver | None:
        first, *rest = sorted(own, key=self._need, reverse=True)
        if any(values_of(own[wall]) == values_of(chosen) for wall in rest):
            return None
        otherwise = own[rest[0]] if rest else None
        case = max(first.cases, key=lambda case: self._judge.outcome(case).needs)
        checks = [check for check in self._judge.outcome(case).checks if check.pier is not None]
        if len(case.piers) == 1 or not checks:
            return Driver(first.wall, "", otherwise) if len(walls) > 1 else None
        worst = case.piers[max(checks, key=lambda check: check.severity).pier or 0]
        without = Candidate(
            first.wall, [replace(case, piers=tuple(p for p in case.piers if p is not worst))], {}
        )
        ladder = self._products(without)
        lesser = self._least(without, ladder) if ladder else None
        if lesser and values_of(lesser) == values_of(own[first]):
            return Driver(first.wall, "", otherwise) if len(walls) > 1 else None
        stronger = lesser and (not rest or self._need(without) > self._need(rest[0]))
        return Driver(first.wall, worst.label, lesser if stronger else otherwise)


def _kind(product: Change) -> str:
    return product.material.kind if product.material else ""


def _key(change: Change | None) -> Hashable:
    return change and (values_of(change), change.material)


def values_of(change: Change) -> tuple[tuple[str, str], ...]:
    return tuple((key, repr(found.value)) for key, found in change.settings.items())
