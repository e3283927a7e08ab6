"""Writes docs/keys/ and docs/schemas/ from the models that read the files. Run `python -m docs.make_keys`."""

import inspect
import json
import re
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import Any, Literal, NamedTuple, get_args, get_origin

from pydantic.fields import FieldInfo

from ifccheck.cli.schema import json_schema
from ifccheck.core.keys import Keys, parts_of, quantity_of
from ifccheck.run.families import Families

DOCS = Path(__file__).parent

_MADE = "<!-- Written by `python -m docs.make_keys` from the descriptions in the code. -->"
_PROJECT = """\
# Keys of the project file

[The project file](../project-file.md) says how to write values, and which of two wins. Every table is
optional; within one, keys in **bold** are required. Any unit that converts will do.
"""
_CALC = """\
# Keys of a calc file: {title}

For [`ifccheck calc`](../commands.md#calc). The checks are described in [{page}](../{page}), and
[samples/calc](../../samples/calc) has files to start from. Keys in **bold** are required. Values are
[written](../project-file.md#writing-values) as in the project file.
"""
_BOUNDS = {"ge": "{} ", "gt": "over {} ", "le": "to {}"}


class Table(NamedTuple):
    #: As TOML writes them. Tables with the same keys are described together.
    headers: list[str]
    descriptions: list[str]
    model: type[Keys]


def files() -> dict[Path, str]:
    families = Families.found()
    of_project: dict[Any, str] = {}
    found = {DOCS / "keys" / "project.md": page(_PROJECT, families.project_model(), "project.md", of_project)}
    for kind, (_, model) in families.calc_files().items():
        intro = _CALC.format(title=kind.replace("_", " "), page=f"{_family(model)}.md")
        found[DOCS / "keys" / f"{kind}.md"] = page(intro, model, f"{kind}.md", dict(of_project))
    for name in ("project", "calc", "results"):
        found[DOCS / "schemas" / f"{name}.json"] = json.dumps(json_schema(name), indent=2) + "\n"
    return found


def anchor(heading: str) -> str:
    """As GitHub makes it."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def page(intro: str, model: type[Keys], name: str, described: dict[Any, str]) -> str:
    """`described` gets the address of each key's description, by its class and name."""
    tables = _tables(model)
    contents = [f"[`{header}`](#{anchor(table.headers[0])})" for table in tables for header in table.headers]
    lines = [intro, *([" · ".join(contents) + "\n"] if len(contents) > 5 else [])]
    for table in tables:
        heading = f"`{table.headers[0]}`" if table.headers else "Top level"
        lines.append(f"## {heading}\n")
        if len(table.headers) > 1:
            both = zip(table.headers, table.descriptions, strict=True)
            lines += [*(f"- `{header}`: {description}" for header, description in both), ""]
        elif table.headers:
            lines.append(f"{table.descriptions[0]}\n")
        keys = [key for key, field in table.model.model_fields.items() if not _nested(field)]
        keys.sort(key=lambda key: (key != "kind" or bool(table.headers), not _required(table.model, key)))
        optional = (key for key in keys if not _required(table.model, key))
        known = {key: at for key in optional if (at := described.get((_owner(table.model, key), key)))}
        lines += _references(known, name)
        own = [key for key in keys if key not in known]
        for title, group in _by_family(table.model, own) if table.headers == ["[[walls]]"] else [("", own)]:
            lines += [f"### {title}\n"] if title else []
            lines += ["| Key | Value | Meaning |", "|---|---|---|"] if group else []
            lines += [*(_row(table.model, key) for key in group), ""] if group else []
            described |= {(_owner(table.model, key), key): f"{name}#{title or heading}" for key in group}
    return "\n".join([*lines, _MADE, ""])


def _references(addresses: dict[str, str], here: str) -> Iterator[str]:
    for address in dict.fromkeys(addresses.values()):
        keys = ", ".join(f"`{key}`" for key in addresses if addresses[key] == address)
        file, _, title = address.partition("#")
        where = title if file == here else "the project file"
        yield f"Keys as in [{where}]({file.removeprefix(here)}#{anchor(title)}): {keys}.\n"


def _tables(model: type[Keys]) -> list[Table]:
    found = {model: Table([], [], model)}
    for header, field, nested in _headers(model, ""):
        table = found.setdefault(nested, Table([], [], nested))
        table.headers.append(header)
        table.descriptions.append(_description(field, header))
    # The families' tables follow the common ones.
    return sorted(found.values(), key=lambda table: bool(_family(table.model)) and not _family(model))


def _headers(model: type[Keys], prefix: str) -> Iterator[tuple[str, FieldInfo, type[Keys]]]:
    """Those inside a list of tables come last, so that `[formwork]` stands before `[walls.formwork]`."""
    below = []
    for key, field in model.model_fields.items():
        if nested := _nested(field):
            origin = get_origin(field.annotation)
            path = prefix + key + (".NAME" if origin is dict else "")
            yield f"[[{path}]]" if origin is tuple else f"[{path}]", field, nested
            if origin is tuple:
                below += _headers(nested, f"{path}.")
            else:
                yield from _headers(nested, f"{path}.")
    yield from below


def _nested(field: FieldInfo) -> type[Keys] | None:
    parts = (part for part in parts_of(field.annotation) if isinstance(part, type) and not get_args(part))
    return next((part for part in parts if issubclass(part, Keys)), None)


def _owner(model: type[Keys], key: str) -> type:
    return next(base for base in model.__mro__ if key in inspect.get_annotations(base))


def _family(model: type) -> str:
    found = re.match(r"ifccheck\.checks\.(\w+)\.", model.__module__)
    return found[1] if found else ""


def _by_family(model: type[Keys], keys: list[str]) -> list[tuple[str, list[str]]]:
    def title(key: str) -> str:
        family = _family(_owner(model, key))
        return f"Walls: {family}" if family else ""

    return [(name, list(group)) for name, group in groupby(sorted(keys, key=title), title)]


def _required(model: type[Keys], key: str) -> bool:
    return model.model_fields[key].is_required()


def _description(field: FieldInfo, name: str) -> str:
    if not (field.description or "").endswith("."):
        raise ValueError(f"{name} needs a description that ends with a full stop")
    return str(field.description)


def _row(model: type[Keys], key: str) -> str:
    field = model.model_fields[key]
    meaning = _description(field, f"{model.__name__}.{key}")
    names_file = key == "kind" and field.default is not None
    has_default = isinstance(field.default, str | int | float) and field.default != "" and not names_file
    if has_default and not re.search("Default|Assumed", meaning):
        measure = quantity_of(model, key)
        default = f"{field.default:g} {measure.unit}" if measure else f"`{json.dumps(field.default)}`"
        meaning += f" Default: {default}."
    name = f"**`{key}`**" if field.is_required() or names_file else f"`{key}`"
    return f"| {name} | {_values(model, key)} | {meaning} |"


def _values(model: type[Keys], key: str) -> str:
    if measure := quantity_of(model, key):
        unit = "°" if measure.unit == "°" else f" {measure.unit}"
        return f"{measure.least:,.10g} to {measure.most:,.10g}{unit}"
    field = model.model_fields[key]
    parts = list(parts_of(field.annotation))
    if choices := [choice for part in parts if get_origin(part) is Literal for choice in get_args(part)]:
        return ", ".join(f"`{json.dumps(choice)}`" for choice in choices)
    if origin := {tuple: "list of texts", dict: "table"}.get(get_origin(field.annotation)):
        return origin
    if bool in parts:
        return "`true`, `false`"
    if str in parts:
        return "text"
    limits = [limit for each in (field, *parts) if isinstance(each, FieldInfo) for limit in each.metadata]
    bounds = [
        words.format(getattr(limit, name))
        for name, words in _BOUNDS.items()
        for limit in limits
        if hasattr(limit, name)
    ]
    return f"{'whole number' if int in parts else 'number'}, {''.join(bounds)}"


if __name__ == "__main__":
    for path, text in files().items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8", newline="\n")
