"""Gathers the buildings, their slabs and their load balance into the result tree."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import asdict

from ifccheck.core.model import Model
from ifccheck.core.sources import Sourced
from ifccheck.core.text import Text
from ifccheck.core.version import __version__
from ifccheck.loads.takedown import Takedown
from ifccheck.loads.vectors import G, Q
from ifccheck.results import tree
from ifccheck.results.verdicts import Writer
from ifccheck.run import shapes
from ifccheck.run.analysis import Analysed, Analysis
from ifccheck.run.foundations import foundation_loads, ground_slabs

_MOST_LISTED = 20
_UNROUTED = Text(
    "{load:.1f} kN on “{name}” ({guid}) have no path to the ground.",
    "{load:.1f} kN auf „{name}“ ({guid}) haben keinen Lastweg zum Baugrund.",
)
_MORE_UNROUTED = Text(
    "{count} more elements have load with no path to the ground.",
    "{count} weitere Bauteile haben Lasten ohne Lastweg zum Baugrund.",
)
_NO_WALLS = Text("The model has no IfcWall.", "Das Modell enthält keine IfcWall.")


def summarise(model: Model, analysis: Analysis, writer: Writer) -> tree.Results:
    """All but the verdicts."""
    buildings = analysis.buildings
    takedowns = [building.takedown for building in buildings]
    ledgers = [takedown.ledger for takedown in takedowns]
    balance = {
        key: tree.Balance(
            applied=round(float(sum(ledger.applied[channel] for ledger in ledgers)), 3),
            to_ground=round(float(sum(ledger.to_ground[channel] for ledger in ledgers)), 3),
            unrouted=round(float(sum(ledger.unrouted[channel] for ledger in ledgers)), 3),
        )
        for key, channel in (("g", G), ("q", Q))
    }
    kinds = sorted({kind for ledger in ledgers for kind in ledger.self_weight})
    listed = tuple(_building(building, writer) for building in buildings)
    return tree.Results(
        version=__version__,
        lang=writer.lang,
        model=model.name,
        ifc_schema=model.schema,
        project_guid=model.project_guid,
        files=tuple(
            tree.FileResult(
                name=file.name,
                ifc_schema=file.schema,
                project_guid=file.project_guid,
                turn=file.turn,
                shift=file.shift,
            )
            for file in model.files
        ),
        codes=asdict(buildings[0].site.codes),
        inputs=listed[0].inputs,
        load_balance=tree.LoadBalance(**balance),
        self_weight={
            kind: round(float(sum(each.self_weight.get(kind, 0.0) for each in ledgers)), 3) for kind in kinds
        },
        foundation_loads=foundation_loads(takedowns),
        ground_slabs=ground_slabs(takedowns),
        storeys=tuple(tree.StoreyResult(name=s.name, elevation=round(s.elevation, 3)) for s in model.storeys),
        buildings=listed,
        left_out=analysis.listed(writer),
        slabs=tuple(slab for takedown in takedowns for slab in shapes.slabs(takedown)),
        warnings=tuple(
            map(
                writer.text,
                (
                    *model.warnings,
                    *analysis.warnings,
                    *([] if any(each.structure.walls for each in takedowns) else [_NO_WALLS]),
                    *(text for takedown in takedowns for text in takedown.structure.warnings),
                    *_unrouted(takedowns),
                ),
            )
        ),
    )


def _building(building: Analysed, writer: Writer) -> tree.Building:
    model, takedown, site = building
    inputs = {
        "ground_level": Sourced(round(site.ground.value - model.datum, 3), site.ground.source, "m"),
        "building_height": site.height,
        "snow": takedown.area_loads.snow,
        "wind": site.wind,
    }
    return tree.Building(
        name=model.building,
        guid=model.building_guid,
        inputs=writer.values(inputs),
    )


def _unrouted(takedowns: Sequence[Takedown]) -> Iterator[Text]:
    lost = [
        (float(load[G] + load[Q]), element)
        for takedown in takedowns
        for element, load in takedown.ledger.unrouted_by.items()
    ]
    lost = sorted((item for item in lost if item[0] >= 0.05), key=lambda item: -round(item[0], 1))
    for load, element in lost[:_MOST_LISTED]:
        yield _UNROUTED(load=load, name=element.name, guid=element.guid)
    if len(lost) > _MOST_LISTED:
        yield _MORE_UNROUTED(count=len(lost) - _MOST_LISTED)
