"""Puts the files' models together, or refuses them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ifccheck.building.joining.copies import Sorted, common_shift, without_copies
from ifccheck.building.joining.fit import Misfit, find_misfit
from ifccheck.building.joining.placing import move_onto, placed
from ifccheck.building.joining.storeys import merged_storeys
from ifccheck.core.errors import InputError
from ifccheck.core.model import Element, Model, ModelFile
from ifccheck.core.moves import MapConversion, Move
from ifccheck.core.text import Text, joined

_MOST_NAMED = 3

_MISFIT = Text(
    "{file} does not line up with {others}: its offset is {distance:.2f} m "
    "(x {x:+.2f} m, y {y:+.2f} m, z {z:+.2f} m){turn}. {advice}",
    "{file} passt in der Lage nicht zu {others}: Der Versatz beträgt {distance:.2f} m "
    "(x {x:+.2f} m, y {y:+.2f} m, z {z:+.2f} m){turn}. {advice}",
)
_TURN = Text(", and it is turned by {turn:.1f}°", ", die Drehung {turn:.1f}°")
_ADVICE = Text(
    "Export the files with the same origin, or each with its map conversion, and leave none out between "
    "them. Check separate buildings without --join. If the coordinates are right as drawn, add --as-drawn.",
    "Die Dateien mit demselben Ursprung oder jede mit ihrer Georeferenzierung exportieren und keine "
    "dazwischen auslassen. Getrennte Gebäude ohne --join prüfen. Stimmen die gezeichneten Koordinaten, "
    "--as-drawn ergänzen.",
)
_AS_DRAWN = Text(
    "It is taken as drawn, as you asked.",
    "Die Datei wird wie verlangt so übernommen, wie sie gezeichnet ist.",
)
_EMPTY = Text("{file} holds no element that is read.", "{file} enthält kein Bauteil, das gelesen wird.")
_COPIES = Text(
    "Elements that an earlier file holds too, and that count once: {count} ({examples}).",
    "Bauteile, die schon eine frühere Datei enthält und die einmal zählen: {count} ({examples}).",
)
_DIFFERING = Text(
    "Elements that two files describe differently; both versions are kept: {count} ({examples}).",
    "Bauteile, die zwei Dateien verschieden beschreiben; beide Fassungen bleiben erhalten: {count} "
    "({examples}).",
)


def join(models: Sequence[Model], maps: Sequence[Sequence[MapConversion]], as_drawn: bool = False) -> Model:
    """In the coordinates of the file with the most walls. `maps` are the readings of each map conversion.

    With `as_drawn` those are ignored, and files that do not line up cause only a warning.
    """
    lead = max(range(len(models)), key=lambda i: sum(e.kind == "wall" for e in models[i].elements))
    moves = [
        Move() if as_drawn or i == lead else move_onto(model, maps[i], models[lead], maps[lead])
        for i, model in enumerate(models)
    ]
    models = [placed(model, i, moves[i]) for i, model in enumerate(models)]
    first = models[lead]
    warnings = []
    if misfit := common_shift(models, lead) or find_misfit(models, lead):
        if not as_drawn:
            raise InputError(_described(misfit, models, _ADVICE))
        warnings.append(_described(misfit, models, _AS_DRAWN))
    storeys, names = merged_storeys(models, first.datum)
    found = without_copies(
        [
            replace(element, storey=renamed.get(element.storey, ""))
            for model, renamed in zip(models, names, strict=True)
            for element in model.elements
        ]
    )
    return replace(
        first,
        name=_few([model.name for model in models], " + "),
        schema=", ".join(dict.fromkeys(model.schema for model in models)),
        elements=tuple(sorted(found.elements, key=lambda element: (element.guid, element.id))),
        storeys=tuple(storeys),
        warnings=(*warnings, *_warnings(models, found)),
        files=tuple(
            ModelFile(model.name, model.schema, model.project_guid, move.turn, move.shift, renamed)
            for model, move, renamed in zip(models, moves, names, strict=True)
        ),
    )


def _described(misfit: Misfit, models: Sequence[Model], advice: Text) -> Text:
    x, y, z = (misfit.offset.round(2) + 0.0).tolist()
    return _MISFIT(
        file=models[misfit.file].name,
        others=_few([model.name for i, model in enumerate(models) if i != misfit.file], ", "),
        distance=float(np.linalg.norm(misfit.offset)),
        x=x,
        y=y,
        z=z,
        turn=_TURN(turn=misfit.turn) if misfit.turn else "",
        advice=advice,
    )


def _warnings(models: Sequence[Model], found: Sorted) -> Iterator[Text]:
    for heading, elements in ((_DIFFERING, found.differing), (_COPIES, found.copies)):
        if elements:
            yield heading(count=len(elements), examples=_few(list(map(_named, elements)), "; "))
    yield from (_EMPTY(file=model.name) for model in models if not model.elements)
    files: dict[Text, list[str]] = {}
    for model in models:
        for warning in model.warnings:
            files.setdefault(warning, []).append(model.name)
    yield from (joined([", ".join(names), warning], ": ") for warning, names in files.items())


def _named(element: Element) -> str:
    return f"{element.name or element.ifc_class} {element.guid}, {element.file}"


def _few(names: Sequence[str], separator: str) -> str:
    return separator.join(names if len(names) <= _MOST_NAMED else [*names[:_MOST_NAMED], "…"])
