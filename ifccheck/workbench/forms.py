"""Describes the project file's models to the page, which makes its forms of them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel

from ifccheck.core.errors import InputError
from ifccheck.core.keys import parts_of, quantity_of
from ifccheck.core.text import Lang, designation
from ifccheck.mapping.catalogue import Catalogue, load_catalogue
from ifccheck.mapping.material_keys import MaterialKeys
from ifccheck.mapping.project import Project
from ifccheck.run.families import Families
from ifccheck.workbench import labels
from ifccheck.workbench.project_file import Snapshot

_LISTS = (tuple, list, Sequence)


def project_form(lang: Lang) -> list[dict[str, Any]]:
    """With the keys of every family. A plug-in that cannot be loaded stops the check, which says so."""
    model: type[Project] = Project
    with suppress(InputError):
        model = Families.found().project_model()
    return [field for field in _fields(model, "", lang) if field["key"] != "format"]


def contents(snapshot: Snapshot, lang: Lang) -> dict[str, Any]:
    """What the forms are filled with. What is wrong with the file, the check says."""
    text, data, catalogue = "", {}, load_catalogue()
    with suppress(InputError):
        text = snapshot.text
        data = snapshot.data()
        catalogue = snapshot.project().catalogue
    return {"revision": snapshot.revision, "text": text, "data": data, "offers": _offers(catalogue, lang)}


def _offers(catalogue: Catalogue, lang: Lang) -> dict[str, Any]:
    """For the keys that name something of the catalogue: groups of values with their titles."""

    def named(names: Sequence[str]) -> list[tuple[str, str]]:
        return [(name, designation(name, lang)) for name in names]

    families = [family for name, family in catalogue.families.items() if name != "masonry"]
    return {
        "product": [(family.title[lang == "de"], named(family.products)) for family in families],
        "concrete": [("", named(list(catalogue.concrete)))],
    }


def _fields(model: type[BaseModel], table: str, lang: Lang) -> list[dict[str, Any]]:
    owners = {key: _owner(model, key) for key in model.model_fields}
    # The common keys first, and then those of each family.
    common = [owner for owner in owners.values() if owner.__module__.startswith("ifccheck.mapping.")]
    order = list(dict.fromkeys([*common, *model.__mro__]))
    found = []
    for key in sorted(owners, key=lambda key: order.index(owners[key])):
        field = model.model_fields[key]
        label = labels.label(table, key)
        description = field.description or ""
        found.append(
            {
                "key": field.alias or key,
                "label": label.render(lang) if label else key.replace("_", " ").capitalize(),
                # Descriptions are English, and a German label says as much.
                "help": "" if label and lang == "de" else description,
                "group": labels.group(owners[key]).render(lang),
                **_kind(model, key, lang),
            }
        )
    return found


def _owner(model: type[BaseModel], key: str) -> type:
    return next(base for base in reversed(model.__mro__) if key in getattr(base, "model_fields", ()))


def _kind(model: type[BaseModel], key: str, lang: Lang) -> dict[str, Any]:
    parts = list(parts_of(model.model_fields[key].annotation))
    origins = [get_origin(part) for part in parts]
    is_map, is_list = dict in origins or Mapping in origins, any(each in origins for each in _LISTS)
    for part in parts:
        if isinstance(part, type) and not get_args(part) and issubclass(part, BaseModel):
            kind = "map" if is_map else "entries" if is_list else "table"
            return {"kind": kind, "fields": _fields(part, key, lang)}
    measure = quantity_of(model, key)
    if is_map:
        return {"kind": "file"}  # only an editor can write it
    if is_list:
        return {
            "kind": "list",
            "of": "number" if not measure and (int in parts or float in parts) else "text",
        }
    if measure:
        return {"kind": "quantity", "unit": measure.unit}
    if choices := [each for part in parts if get_origin(part) is Literal for each in get_args(part)]:
        return {"kind": "choice", "choices": [(each, labels.choice(key, each, lang)) for each in choices]}
    if any(part is bool for part in parts):
        return {
            "kind": "choice",
            "choices": [(each, labels.choice(key, each, lang)) for each in (True, False)],
        }
    if issubclass(model, MaterialKeys) and key in ("product", "concrete"):
        return {"kind": "offer"}
    return {"kind": "number" if any(part is int or part is float for part in parts) else "text"}
