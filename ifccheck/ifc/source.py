"""Opens a model: refuses what cannot be trusted, mends what is safe to mend, and notes the damage."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from ifccheck.core.text import Text, examples
from ifccheck.ifc import damage, step
from ifccheck.ifc.library import Entity, File, derived, instances, parsed, text
from ifccheck.ifc.references import References, read_references
from ifccheck.ifc.units import confuses_mesher, spell_out_units
from ifccheck.ifc.unpack import SPLIT, model_bytes, refusal

MAX_ELEMENTS = 500_000

_UNSUPPORTED = Text("the schema {schema} is not supported.", "das Schema {schema} wird nicht unterstützt.")
_NO_SCHEMA = Text("the header names no schema.", "der Dateikopf nennt kein Schema.")
_SYNTAX = Text("line {line} is not valid IFC.", "Zeile {line} ist kein gültiges IFC.")
_TOO_MANY = Text(
    "the model has {count} structural elements, parts, openings and spaces, and the limit is {limit}.",
    "das Modell hat {count} Bauteile, Teile, Öffnungen und Räume, die Grenze liegt bei {limit}.",
)
_READ_AS = Text("The schema {given} was read as {schema}.", "Das Schema {given} wurde als {schema} gelesen.")
_STARS = Text(
    "Empty attributes written as * instead of $ were mended: {count}.",
    "Leere Attribute mit * statt $ wurden berichtigt: {count}.",
)
_DAMAGED = Text(
    "Damaged entities in the file: {count} ({examples}). Elements may be missing. Export the model again.",
    "Beschädigte Einträge in der Datei: {count} ({examples}). Es können Bauteile fehlen. "
    "Modell erneut exportieren.",
)
_DANGLING = Text("#{id} refers to #{target}, which is missing", "#{id} verweist auf das fehlende #{target}")
_WRONG_CLASS = Text(
    "#{id} refers to #{target}, which is of the wrong class",
    "#{id} verweist auf #{target}, einen Eintrag falscher Klasse",
)
_LOST = Text(
    "the element #{id} is missing from the file, and may load it",
    "Bauteil #{id} fehlt in der Datei und kann es belasten",
)
_TWICE = Text("#{id} is defined twice", "#{id} ist doppelt definiert")
_MALFORMED = Text("#{id} does not follow the schema", "#{id} entspricht nicht dem Schema")

_SCHEMA = re.compile(rb"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'")
_EDITION = re.compile(r"(IFC2X3|IFC4X3|IFC4)(_?(ADD|TC|RC)\d)*")
_COUNTED = (
    "IfcWall", "IfcSlab", "IfcRoof", "IfcBeam", "IfcColumn", "IfcMember", "IfcStair", "IfcStairFlight",
    "IfcRamp", "IfcRampFlight", "IfcFooting", "IfcPile", "IfcSpace", "IfcOpeningElement",
    "IfcBuildingElementPart",
)  # fmt: skip
_REFERENCE = re.compile(rb"#(\d+)")
_UNUSED = 1_000_000  # past the last number, and past those of entities that were cut off the end
_MAY_BE_WALLS = ("IfcWall", "IfcBuildingElementProxy", "IfcPlate")
_UNKNOWN_LOGICAL = b"IFCLOGICAL(.U.)"
_NOT_A_NUMBER = re.compile(rb"\.#(?:INF|IND|QNAN)\d*(?=\s*[,)])")
_LOG_DANGLING = re.compile(r"reference #(\d+) used by instance #(\d+) at attribute index (\d+)")
_LOG_TWICE = re.compile(r"Overwriting instance with name #(\d+)")
_LOG_COUNT = re.compile(r"attribute values, found \d+ for instance #(\d+)")
_LOG_OFFSET = re.compile(r"at offset (\d+)")
_LOG_GARBAGE = re.compile(r"Entity with name '(?!IFC\w+' not found)", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Opened:
    file: File
    name: str
    data: bytes  # the mended text, from which copies are written; unlike `file` it keeps what is damaged
    warnings: tuple[Text, ...]
    damaged: Mapping[int, Text]  # STEP number -> the fault that it depends on
    shapeless: frozenset[int]  # damaged in shape or place: the mesher must not see them
    reserved: frozenset[int]  # numbers that the text uses and `file` lacks

    @cached_property
    def by_guid(self) -> dict[str, list[int]]:
        """The library's own index keeps only one of two products that share a GlobalId."""
        numbers: dict[str, list[int]] = {}
        for product in self.file.by_type("IfcProduct"):
            if guid := text(product, "GlobalId"):
                numbers.setdefault(guid, []).append(product.id())
        return numbers

    @classmethod
    def of(cls, file: File) -> Opened:
        """A host's open model. It stays as it is: where something needs mending, a copy is mended."""
        name = next((text(project, "Name") for project in instances(file, "IfcProject")), "") or "model"
        return _opened(name, name, file.to_string().encode(), file)


def open_model(path: Path) -> Opened:
    return _opened(path.name, str(path), model_bytes(path), None)


def _opened(name: str, place: str, data: bytes, host: File | None) -> Opened:
    data = step.with_escapes(step.with_whole_strings(data))
    readable = step.without_comments(data)
    schema, relabel, warnings = _schema(place, readable)
    if stars := step.misplaced_stars(readable, lambda cls: derived(f"{schema}.{cls}")):
        data, readable = step.edited(data, stars), step.edited(readable, stars)
        warnings.append(_STARS(count=len(stars)))
    readable = _SCHEMA.sub(f"FILE_SCHEMA(('{schema}'".encode(), readable, 1) if relabel else readable
    references = read_references(readable, schema)
    if (count := references.count(*_COUNTED)) > MAX_ELEMENTS:
        raise refusal(place, _TOO_MANY(count=count, limit=MAX_ELEMENTS), SPLIT)
    readable, wrong = _cut_misdirected(readable, references)
    if host is not None and not (
        stars or relabel or wrong or confuses_mesher(host) or damage.hazards(host, references)
    ):
        return Opened(host, name, data, (), {}, frozenset(), frozenset())

    offsets = [match.start() for match in _NOT_A_NUMBER.finditer(readable)]
    if offsets:
        readable = _NOT_A_NUMBER.sub(lambda match: b".".ljust(len(match[0]), b"0"), readable)
    # IfcOpenShell 0.8.1 reads "unknown" as false.
    readable = readable.replace(_UNKNOWN_LOGICAL, b"$".ljust(len(_UNKNOWN_LOGICAL)))
    file, log = parsed(readable)
    lines = log.splitlines()
    # The parser gives up at its last complaint, but reads on past words that it does not know.
    word = _LOG_GARBAGE.search(log)
    at = _LOG_OFFSET.search(log[word.end() :] if word else "".join(lines[-1:]) if file is None else "")
    garbage = int(at[1]) if at else step.first_garbage(readable) or step.stray_quote(readable)
    if file is None or garbage is not None:
        raise refusal(place, _SYNTAX(line=readable.count(b"\n", 0, garbage or max(readable.find(0), 0)) + 1))
    opened = Opened(file, name, data, tuple(warnings), {}, frozenset(), frozenset())
    opened = _assessed(opened, readable, lines, offsets, damage.hazards(file, references), wrong)
    if confuses_mesher(file):
        opened = replace(opened, reserved=opened.reserved | spell_out_units(file, place))
    return opened


def _cut_misdirected(data: bytes, references: References) -> tuple[bytes, dict[int, int]]:
    """Points references of the wrong class at numbers that nothing has, and says what these stand for.

    The library drops such a reference without a word, or crashes at it. One that dangles is reported.
    """
    edits, wrong = [], {}
    for free, row in enumerate(references.misdirected(), start=int(references.numbers.max(initial=0)) + 1):
        number = _REFERENCE.match(data, int(references.offsets[row]))
        assert number
        wrong[free + _UNUSED] = int(number[1])
        edits.append((*number.span(1), b"%d" % (free + _UNUSED)))
    return step.edited(data, edits), wrong


def _schema(place: str, data: bytes) -> tuple[str, bool, list[Text]]:
    """The schema to read with, and whether the header calls it something else."""
    header = _SCHEMA.search(data)
    if not header or not header[1].strip():
        raise refusal(place, _NO_SCHEMA)
    given = header[1].decode("latin-1")
    edition = _EDITION.fullmatch(given.strip().upper())
    if not edition:
        raise refusal(place, _UNSUPPORTED(schema=given[:60]))
    schema = "IFC4X3_ADD2" if edition[1] == "IFC4X3" else edition[1]
    relabel = given.upper() != schema
    return schema, relabel, [_READ_AS(given=given, schema=schema)] if relabel else []


def _assessed(
    opened: Opened,
    data: bytes,
    log: list[str],
    offsets: list[int],
    hazards: Mapping[int, Text],
    wrong: Mapping[int, int],
) -> Opened:
    """Adds what the parser's log and the search for hazards tell."""
    file = opened.file
    faults: dict[int, Text] = {}
    harmless: dict[int, Text] = {}
    shapeless, reserved = set(), set()
    users: dict[int, list[Entity]] = {}
    astray: dict[str, int] = {}  # a relationship of each class that has lost one of its objects
    for line in log:
        if match := _LOG_DANGLING.search(line):
            target, number, attribute = map(int, match.groups())
            reserved.add(wrong.get(target, target))
            fault = (_WRONG_CLASS if target in wrong else _DANGLING)(
                id=number, target=wrong.get(target, target)
            )
            name = file.by_id(number).attribute_name(attribute) if _has(file, number, attribute) else ""
            (harmless if name == "OwnerHistory" else faults)[number] = fault
            if name not in ("", "OwnerHistory"):
                users.setdefault(target, []).append(file.by_id(number))
            if name == "RelatedObjects" and target in wrong:
                astray[file.by_id(number).is_a()] = number
            if name in ("ObjectPlacement", "Representation"):
                shapeless.add(number)
        elif match := _LOG_TWICE.search(line) or _LOG_COUNT.search(line):
            faults[int(match[1])] = (_TWICE if match.re is _LOG_TWICE else _MALFORMED)(id=int(match[1]))
            shapeless.add(int(match[1]))
        elif match := _LOG_OFFSET.search(line):
            offsets.append(int(match[1]))
    for offset in offsets:
        if statement := step.statement_at(data, offset):
            faults.setdefault(int(statement[1]), _MALFORMED(id=int(statement[1])))
    faults |= hazards
    if not (faults or harmless):
        return opened

    present = {number: fault for number, fault in faults.items() if _has(file, number, 0)}
    damaged, misshapen = damage.spread(file, present)
    for number in astray.values():
        damaged = {wall.id(): faults[number] for wall in damage.orphans(file, file.by_id(number))} | damaged
    if lost := damage.lost_elements(users):
        damaged = {wall.id(): _LOST(id=lost[0]) for wall in instances(file, *_MAY_BE_WALLS)} | damaged
    # The mesher gives up on a wall whose link to an opening has a loose end.
    cut = hazards.keys() | {number for number in present if file.by_id(number).is_a("IfcRelVoidsElement")}
    reserved |= faults.keys() - present.keys() | cut
    for number in cut:
        file.remove(file.by_id(number))
    listed = [fault for _, fault in sorted((harmless | faults).items())]
    return replace(
        opened,
        warnings=(*opened.warnings, _DAMAGED(count=len(listed), examples=examples(listed))),
        damaged=damaged,
        shapeless=frozenset(shapeless | misshapen),
        reserved=frozenset(reserved),
    )


def _has(file: File, number: int, attribute: int) -> bool:
    try:
        return attribute < len(derived(file.by_id(number).is_a(True)))
    except RuntimeError:
        return False
