"""Proves and specifies the walls position by position, with few different products."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

from ifccheck.core import workers
from ifccheck.core.outcome import Change, internal_error
from ifccheck.core.sources import Sourced
from ifccheck.core.text import QUOTED, Designation, Text, joined
from ifccheck.results import tree
from ifccheck.results.verdicts import NOT_SETTLED, Writer
from ifccheck.run.grouping import PLACEMENTS, RATED, grouped, material_name, placement
from ifccheck.run.judge import Judge
from ifccheck.run.remedies import project_lines
from ifccheck.run.specification import Candidate, Driver, Specifier, values_of
from ifccheck.run.walls import Assessed, shared_by

_USUAL_SHARE = 2 / 3  # of the walls that need a product get the usual one; the others get one stronger one
_WORTH_A_FORK = 12  # walls that do not pass
_MOST_NAMED = 3

_TITLE = Text("{placement}, {cm:.3g} cm, {material}")
_NO_MATERIAL = Text("no material", "ohne Baustoff")
_AS_MODELLED = Text("Holds as modelled", "Wie modelliert nachgewiesen")
_SOME = Text("{text}: {walls}")
_MORE = Text("{names} and {count} more", "{names} und {count} weitere")
_PIER = Text("pier {pier} of “{wall}”", "Pfeiler {pier} von „{wall}“")
_DRIVES = Text(
    "Only {place} needs this product. For the rest, {otherwise} would do.",
    "Nur {place} braucht dieses Produkt. Für das Übrige genügt {otherwise}.",
)
_ANY = Text("any common product", "jedes übliche Produkt")
_PRESENT = Text("the present material", "der bisherige Baustoff")
_TWINS = Text(
    "Other walls have the same GlobalId as {walls}, and the project-file lines apply to them too. "
    "Give each its own in the model.",
    "Andere Wände haben dieselbe GlobalId wie {walls}; die Zeilen für die Projektdatei gelten auch für sie. "
    "Im Modell jeder eine eigene geben.",
)
_SHARED = Text(
    "The product is that of other positions, so that few are used. Here {otherwise} would do.",
    "Das Produkt ist das anderer Positionen, damit es wenige bleiben. Hier genügt {otherwise}.",
)
_OPEN = Text("This does not settle {walls}: {why}.", "Nicht erledigt ist damit {walls}: {why}.")
_NO_REMEDY = Text("no simple remedy was found", "keine einfache Abhilfe gefunden")


@dataclass(eq=False, slots=True)
class _Draft:
    id: str
    walls: list[Candidate]
    least: Change | None = None  # the product that it needs
    offered: Sequence[Change] = ()  # those of other positions that are strong enough
    product: Change | None = None  # the one that it gets
    driver: Driver | None = None
    error: Text | None = None
    twins: Sequence[Candidate] = ()  # its walls whose GlobalId selects other walls too


@contextmanager
def positions_of(
    walls: Sequence[Assessed], storeys: Sequence[str], judge: Judge, writer: Writer
) -> Iterator[Callable[[], tuple[tree.Position, ...]]]:
    """The walls get the id of their position added at once. Another core may specify them meanwhile."""
    drafts = [
        _Draft(
            name,
            [Candidate(wall, wall.open_cases, {None: wall.standing}, wall.search) for wall in members],
        )
        for name, members in grouped(walls, storeys).items()
    ]
    guids = Counter(wall.result.guid for wall in walls)
    for draft in drafts:
        draft.twins = [each for each in draft.walls if guids[each.wall.result.guid] > 1]
        for each in draft.walls:
            each.wall.result = each.wall.result.model_copy(update={"position": draft.id})
    forks = _is_worth_a_fork(walls, judge)
    with workers.started(lambda each: _tried(each, judge, writer), [drafts], forks=forks) as answers:
        yield lambda: next(answers)


def _is_worth_a_fork(walls: Sequence[Assessed], judge: Judge) -> bool:
    return judge.sees_numbers_only and sum(not wall.passes for wall in walls) >= _WORTH_A_FORK


def _tried(drafts: Sequence[_Draft], judge: Judge, writer: Writer) -> tuple[tree.Position, ...]:
    try:
        return _specified(drafts, judge, writer)
    except Exception as error:  # the verdicts stand without a specification
        detail = internal_error(error).detail
        drafts = [
            _Draft(d.id, [Candidate(each.wall, [], {}) for each in d.walls], error=detail) for d in drafts
        ]
        return tuple(_written(draft, judge, writer) for draft in drafts)


def _specified(drafts: Sequence[_Draft], judge: Judge, writer: Writer) -> tuple[tree.Position, ...]:
    specifier = Specifier(judge)
    walls = [each.wall for draft in drafts for each in draft.walls]
    shared = [*walls, *shared_by(wall.wall for wall in walls)]
    forks = _is_worth_a_fork(walls, judge)
    # The longest first, so that the cores end together.
    order = sorted(drafts, key=lambda draft: -sum(not each.wall.passes for each in draft.walls))
    needs = workers.spread(
        lambda draft: (*specifier.material(draft.walls), [each.tried for each in draft.walls]),
        order,
        shared,
        forks,
    )
    for draft, (least, driver, tried) in zip(order, needs, strict=True):
        draft.least, draft.driver = least, driver
        for each, known in zip(draft.walls, tried, strict=True):
            each.tried = known
    alike: dict[object, list[_Draft]] = defaultdict(list)
    for draft in drafts:
        # Positions can share a product if their material may be the same things.
        kinds = {(each.wall.result.building, _bracket(each)) for each in draft.walls}
        alike[frozenset(kinds)].append(draft)
    for group in alike.values():
        _offer_products(group)

    def finished(draft: _Draft) -> tree.Position:
        serving = (p for p in draft.offered if specifier.serves(p, draft.walls, draft.least))
        draft.product = next(serving, draft.least)
        for each in draft.walls:
            if draft.product and specifier.takes(each, draft.product):
                each.apply(draft.product)
        specifier.details(draft.walls)
        return _written(draft, judge, writer)

    found = dict(zip(order, workers.spread(finished, order, forks=forks), strict=True))
    return tuple(found[draft] for draft in drafts)


def _bracket(wall: Candidate) -> object:
    material = wall.wall.wall.material
    return material.kind, material.masonry, material.concrete


def _offer_products(drafts: Sequence[_Draft]) -> None:
    """The usual product, or else the strongest that any needs. A position keeps its own if neither serves."""
    needed = sorted(((d.least, len(d.walls)) for d in drafts if d.least), key=lambda pair: _strength(pair[0]))
    if not needed:
        return
    products = [product for product, count in needed for _ in range(count)]
    offered = products[math.ceil(_USUAL_SHARE * len(products)) - 1], products[-1]
    rare = len(products) < (1 - _USUAL_SHARE) * sum(len(draft.walls) for draft in drafts)
    for draft in drafts:
        material = draft.walls[0].wall.wall.material
        if not draft.least and (rare or len(material.masonry) <= 1):
            continue  # it holds as it is, and concrete is ordered pour by pour
        draft.offered = [p for p in offered if not draft.least or _strength(p) >= _strength(draft.least)]


def _strength(product: Change) -> tuple[float, float]:
    material = product.material
    if material is None:
        return 0.0, 0.0
    strengths = [*(each.f_k for each in material.masonry), *(each.f_ck for each in material.concrete)]
    return min(strengths, default=0.0), material.weight.light


def _written(draft: _Draft, judge: Judge, writer: Writer) -> tree.Position:
    governing = max((each.wall for each in draft.walls), key=_gravity)
    result = governing.result
    parts = _parts(draft.walls)
    texts = [
        change.text if len(walls) == len(draft.walls) else _SOME(text=change.text, walls=_names(walls))
        for change, walls in parts
    ]
    unsettled = [draft.error] if draft.error else list(_unsettled(draft.walls, judge))
    title = _TITLE(
        placement=PLACEMENTS[placement(governing)],
        cm=100.0 * governing.cases[0].case.thickness,
        material=material_name(governing) or _NO_MATERIAL,
    )
    texts = [*texts, *[NOT_SETTLED] * bool(unsettled)] or [_AS_MODELLED]
    return tree.Position(
        id=draft.id,
        walls=_guids(draft.walls),
        governing=result.guid,
        specification=writer.text(joined([title, *texts], ". ")) + ".",
        project="".join(project_lines(_guids(walls), _kept_in(draft, change)) for change, walls in parts),
        title=writer.text(title),
        storey=result.storey,
        status=result.status,
        utilization=result.utilization,
        requirements=tuple(
            tree.Requirement(text=writer.text(change.text), walls=_guids(walls)) for change, walls in parts
        ),
        notes=tuple(map(writer.text, (*_on_product(draft), *unsettled, *_on_twins(draft)))),
        settles=not unsettled,
    )


def _gravity(wall: Assessed) -> tuple[int, tuple[float, ...], float]:
    """Utilisations of conditional walls are each for another product, so what they need comes first."""
    result = wall.result
    needs = wall.needs if result.status == "conditional" else ()
    return (
        RATED.index(result.status),
        needs,
        math.inf if result.utilization is None else result.utilization,
    )


def _parts(walls: Sequence[Candidate]) -> list[tuple[Change, list[Candidate]]]:
    """Each change with its walls, in an order in which a wall's later changes override its earlier ones."""
    found: dict[object, tuple[Change, list[Candidate]]] = {}
    for overriding in (False, True):
        for wall in walls:
            stated: set[str] = set()
            for change in wall.changes:
                if bool(stated & change.settings.keys()) == overriding:
                    found.setdefault((overriding, values_of(change)), (change, []))[1].append(wall)
                stated |= change.settings.keys()
    return list(found.values())


def _kept_in(draft: _Draft, change: Change) -> Change:
    """A wall that gets a product or thickness of its own would else leave its position."""
    shared = draft.product is not None and values_of(change) == values_of(draft.product)
    if shared or not (change.material or "thickness" in change.settings):
        return change
    return replace(change, settings={**change.settings, "position": Sourced(draft.id, "project")})


def _on_product(draft: _Draft) -> Iterator[Text]:
    product, least, driver = draft.product, draft.least, draft.driver
    material = draft.walls[0].wall.wall.material
    unchanged = _ANY if len(material.masonry or material.concrete) > 1 else _PRESENT
    if product and (least is None or values_of(least) != values_of(product)):
        yield _SHARED(otherwise=_product_name(least) or unchanged)
    elif driver:
        name = driver.wall.result.name or driver.wall.result.guid
        place = _PIER(pier=driver.pier, wall=name) if driver.pier else QUOTED(name=name)
        yield _DRIVES(place=place, otherwise=_product_name(driver.otherwise) or unchanged)


def _on_twins(draft: _Draft) -> Iterator[Text]:
    if twins := [each for each in draft.twins if each.changes]:
        yield _TWINS(walls=_names(twins))


def _product_name(change: Change | None) -> Designation | None:
    if change is None or change.material is None:
        return None
    return Designation((change.material.masonry or change.material.concrete)[0].name)


def _unsettled(walls: Sequence[Candidate], judge: Judge) -> Iterator[Text]:
    left: dict[Text, list[Candidate]] = defaultdict(list)
    for wall in walls:
        outcomes = [] if Specifier(judge).passes(wall) else [judge.outcome(case) for case in wall.cases]
        reasons = [
            reason
            for built in wall.wall.cases
            for reason in (*built.blockers, *built.doubts, *built.conditions)
        ]
        reasons += [reason for outcome in outcomes for reason in (*outcome.missing, *outcome.conditions)]
        fails = any(outcome.status == "fail" for outcome in outcomes)
        for why in [_NO_REMEDY] if fails else dict.fromkeys(reason.title for reason in reasons):
            left[why].append(wall)
    return (_OPEN(walls=_names(members), why=why) for why, members in left.items())


def _guids(walls: Sequence[Candidate]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(each.wall.result.guid for each in walls))


def _names(walls: Sequence[Candidate]) -> Text:
    names = joined((QUOTED(name=w.wall.result.name or w.wall.result.guid) for w in walls[:_MOST_NAMED]), ", ")
    return _MORE(names=names, count=len(walls) - _MOST_NAMED) if len(walls) > _MOST_NAMED else names
