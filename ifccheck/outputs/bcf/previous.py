"""Reads the BCF file of the last round, whole and without trusting it."""

from __future__ import annotations

import re
import zipfile
import zlib
from dataclasses import dataclass
from pathlib import Path

from lxml import etree

from ifccheck.core.errors import InputError
from ifccheck.core.text import Text, joined
from ifccheck.outputs.bcf.identity import derive
from ifccheck.outputs.bcf.mending import as_utf8, misdeclared
from ifccheck.outputs.bcf.seal import is_sealed
from ifccheck.outputs.bcf.structure import straighten_markup, straighten_viewpoint, unlink
from ifccheck.outputs.bcf.topic import MARKUP, SNAPSHOT, VIEWPOINT, Files, Topic, Version, guid_of
from ifccheck.outputs.bcf.upgrade import is_old, upgrade_markup, upgrade_viewpoint
from ifccheck.outputs.elements import XmlElement, serialised

MAX_BYTES = 1024**3  # unzipped, in all
MAX_XML_BYTES = 32 * 1024**2
MAX_ENTRIES = 200_000

_GUID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")
_ESCAPES = re.compile(r"^/|^[A-Za-z]:|(^|/)\.\.(/|$)")
_PUT_ASIDE = ".unreadable"
_OLD = "2.0"
_VERSIONS = {"1": _OLD, "1.0": _OLD, "2": _OLD, "2.0": _OLD, "2.1": "2.1", "3": "3.0", "3.0": "3.0"}

_SAVE_AGAIN = Text("Save it again as BCF 2.1 or 3.0.", "Datei erneut als BCF 2.1 oder 3.0 speichern.")
_UNREADABLE = Text("cannot be read ({cause}).", "kann nicht gelesen werden ({cause}).")
_CHECK_PATH = Text("Check the path and the access rights.", "Pfad und Zugriffsrechte prüfen.")
_NO_ZIP = Text(
    "this is not a BCF file, or it is damaged, encrypted or packed in an unknown way.",
    "dies ist keine BCF-Datei, oder sie ist beschädigt, verschlüsselt oder unbekannt gepackt.",
)
_NO_VERSION = Text(
    "this is not a BCF file: it has no bcf.version and no topic.",
    "dies ist keine BCF-Datei: bcf.version und Themen fehlen.",
)
_OTHER_VERSION = Text(
    "BCF version {version!r} is not supported.", "BCF-Version {version!r} wird nicht unterstützt."
)
_TOO_LARGE = Text(
    "it is too large: the limits are {total} MB unzipped, {xml} MB for one XML file, and {entries} files.",
    "sie ist zu groß: Die Grenzen sind {total} MB entpackt, {xml} MB je XML-Datei und {entries} Dateien.",
)
_FEWER = Text(
    "Save it without large attachments or old topics.", "Datei ohne große Anhänge oder alte Themen speichern."
)
_OUTSIDE = Text(
    "the entry {entry!r} points outside the archive.", "der Eintrag {entry!r} weist aus dem Archiv hinaus."
)
_BAD_XML = Text("{entry!r}, line {line}: not well-formed XML.", "{entry!r}, Zeile {line}: fehlerhaftes XML.")
_DOCTYPE = Text(
    "{entry!r} has a DOCTYPE, which BCF does not use.",
    "{entry!r} enthält einen DOCTYPE, den BCF nicht vorsieht.",
)
_NO_TOPIC = Text("{entry!r} has no topic with a GUID.", "{entry!r} enthält kein Thema mit GUID.")
_TWICE = Text("the topic {guid} is in it twice.", "das Thema {guid} ist zweimal enthalten.")


@dataclass(frozen=True)
class Previous:
    version: Version
    topics: tuple[Topic, ...]
    files: Files
    sealed: bool  # nobody else has had a hand in it


class _Refused(Exception):
    def __init__(self, cause: Text, way_out: Text = _SAVE_AGAIN) -> None:
        self.parts = cause, way_out


def read_previous(path: Path) -> Previous:
    try:
        files = _unzipped(path)
        before = set(files)
        roots = _read_xml(files)
        aside = files.keys() - before
        markups = [name for name in files if name.partition("/")[2] == MARKUP]
        stated = _version(roots, markups)
        version: Version = "3.0" if stated == "3.0" else "2.1"
        topics: dict[str, Topic] = {}
        for name in markups:
            _require_topic(name, roots)
            if stated == _OLD:
                _upgrade(name.partition("/")[0], roots, files)
            wrong = straighten_markup(roots[name])
            topic = _topic(name, roots, version)
            links = (link.text or "" for link in topic.markup.iter("Viewpoint"))
            if unlink(topic, [n for n in links if f"{topic.folder}/{n}{_PUT_ASIDE}" in aside]) or wrong:
                files[name] = topic.written(version)
            if topics.setdefault(topic.guid, topic) is not topic:
                raise _Refused(_TWICE(guid=topic.guid))
        for name, root in roots.items():
            if root.tag == "VisualizationInfo" and straighten_viewpoint(root, version):
                files[name] = serialised(root)
        return Previous(version, tuple(topics.values()), files, is_sealed(path))
    except _Refused as refused:
        raise InputError(joined([f"{path}:", *refused.parts])) from refused


def _read_xml(files: Files) -> dict[str, XmlElement]:
    """What had to be mended is replaced in `files`. What cannot be, and is no topic, is put aside."""
    roots = {}
    for name, data in [(name, data) for name, data in files.items() if data and _is_xml(name)]:
        try:
            if misdeclared(data):
                files[name] = as_utf8(data)
            roots[name] = parsed(name, files[name])
        except _Refused:
            try:
                roots[name] = parsed(name, mended := as_utf8(data))
                files[name] = mended
            except _Refused:
                if name.partition("/")[2] == MARKUP:
                    raise
                files[name + _PUT_ASIDE] = data
                del files[name]
    return roots


def _version(roots: dict[str, XmlElement], markups: list[str]) -> str:
    stated = roots["bcf.version"].get("VersionId", "").strip() if "bcf.version" in roots else ""
    if stated and stated not in _VERSIONS:
        raise _Refused(_OTHER_VERSION(version=stated))
    if stated:
        return _VERSIONS[stated]
    found = [roots[name] for name in markups if name in roots]
    nested = ("Topic/Comments", "Topic/Viewpoints/ViewPoint", "Topic/Labels/Label", "Header/Files")
    if any(markup.find(path) is not None for markup in found for path in nested):
        return "3.0"
    return _OLD if any(map(is_old, found)) else "2.1"


def _upgrade(folder: str, roots: dict[str, XmlElement], files: Files) -> None:
    markup = roots[f"{folder}/{MARKUP}"]
    upgrade_markup(markup, {name for name in (VIEWPOINT, SNAPSHOT) if f"{folder}/{name}" in files})
    files[f"{folder}/{MARKUP}"] = serialised(markup)
    for entry in markup.findall("Viewpoints"):
        if (name := f"{folder}/{entry.findtext('Viewpoint')}") in roots:
            upgrade_viewpoint(roots[name], guid_of(entry) or derive("other", name))
            files[name] = serialised(roots[name])


def parsed(name: str, data: bytes) -> XmlElement:
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, remove_blank_text=True, remove_comments=True, remove_pis=True
    )
    try:
        root = etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        raise _Refused(_BAD_XML(entry=name, line=error.lineno)) from error
    if root.getroottree().docinfo.internalDTD is not None:
        raise _Refused(_DOCTYPE(entry=name))
    if root.tag.startswith("{"):  # BCF has no namespace, but some tools give it one
        namespace = root.tag[: root.tag.index("}") + 1]
        for element in root.iter(namespace + "*"):
            element.tag = element.tag[len(namespace) :]
        etree.cleanup_namespaces(root)
    return root


def _is_xml(name: str) -> bool:
    """Whether it is one that we read. Attachments are only copied."""
    if "/" in name:
        return name.partition("/")[2] == MARKUP or name.lower().endswith(".bcfv")
    return name in (
        "bcf.version",
        "project.bcfp",
        "extensions.xml",
        "bcf.extensions",
        "documents.xml",
    ) or name.endswith(".xsd")


def _unzipped(path: Path) -> Files:
    try:
        with zipfile.ZipFile(path) as archive:
            entries = _entries(archive.infolist())
            files = {}
            for name, entry in entries.items():
                with archive.open(entry) as member:
                    # With a size, an entry that lies about its own is never inflated past it.
                    files[name] = member.read(entry.file_size + 1)
            return files
    except OSError as error:
        raise _Refused(_UNREADABLE(cause=error.strerror or str(error)), _CHECK_PATH) from error
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError) as error:
        raise _Refused(_NO_ZIP) from error


def _entries(listed: list[zipfile.ZipInfo]) -> dict[str, zipfile.ZipInfo]:
    """The files, by their path from the folder of bcf.version."""
    entries = {}
    for entry in listed:
        name = entry.filename.replace("\\", "/")
        if _ESCAPES.search(name):
            raise _Refused(_OUTSIDE(entry=entry.filename))
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise _Refused(_NO_ZIP)
        *folders, last = name.split("/")
        if last not in ("", ".") and "__MACOSX" not in folders:
            last = last.lower() if last.lower() in (MARKUP, "bcf.version") else last
            entries["/".join([*(folder for folder in folders if folder not in ("", ".")), last])] = entry
    versions = [name for name in entries if name.rpartition("/")[2] == "bcf.version"]
    tops = [name.removesuffix("bcf.version") for name in versions]
    tops = tops or [found[1] for name in entries if (found := re.fullmatch(rf"(.*/|)[^/]+/{MARKUP}", name))]
    if not tops:
        raise _Refused(_NO_VERSION)
    top = min(tops, key=len)
    entries = {name[len(top) :]: entry for name, entry in entries.items() if name.startswith(top)}
    if (
        len(listed) > MAX_ENTRIES
        or sum(entry.file_size for entry in entries.values()) > MAX_BYTES
        or any(entry.file_size > MAX_XML_BYTES for name, entry in entries.items() if _is_xml(name))
    ):
        raise _Refused(
            _TOO_LARGE(total=MAX_BYTES >> 20, xml=MAX_XML_BYTES >> 20, entries=MAX_ENTRIES), _FEWER
        )
    return entries


def _require_topic(name: str, roots: dict[str, XmlElement]) -> None:
    element = roots[name].find("Topic") if name in roots else None
    if element is None or not _GUID.fullmatch(guid_of(element)):
        raise _Refused(_NO_TOPIC(entry=name))


def _topic(name: str, roots: dict[str, XmlElement], version: Version) -> Topic:
    topic = Topic(name.partition("/")[0], roots[name])
    if version == "2.1" or topic.markup.find("Comment") is not None:
        topic.nest()
    # A tool that renumbers viewpoints leaves ours the first.
    for entry in reversed(topic.our_viewpoints or topic.viewpoints[:1]):
        view = roots.get(f"{topic.folder}/{entry.findtext('Viewpoint')}")
        if view is not None:
            topic.selected = _global_ids(view, "Components/Selection/Component")
            topic.shown |= _global_ids(view, ".//Component")
    return topic


def _global_ids(view: XmlElement, path: str) -> frozenset[str]:
    return frozenset(guid for component in view.iterfind(path) if (guid := component.get("IfcGuid")))
