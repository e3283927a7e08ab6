"""Takes topics and viewpoints from one BCF version to the other."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterable

from lxml import etree

from ifccheck.outputs.bcf.identity import derive
from ifccheck.outputs.bcf.previous import parsed
from ifccheck.outputs.bcf.topic import Files, Topic, Version, guid_of, remove, unwrap
from ifccheck.outputs.elements import XmlElement, add, serialised

_ASPECT_RATIO = 4 / 3

_DOCUMENTS = "documents.xml"
_FILED = re.compile(r"documents/([0-9a-f-]{36})/[^/]+")
_NOT_IN_FILE_NAMES = re.compile(r'[\\/:*?"<>|]|^\.+')
_UNKNOWN = "unknown"
# BCF 3.0 forbids blank texts. Those that it requires get a stand-in, and the others go.
_REQUIRED = ("Title", "CreationAuthor", "Author", "ReferenceSchema")
_OPTIONAL = (
    *("Filename", "Reference", "ReferenceLink", "Priority", "Label", "ModifiedAuthor", "AssignedTo", "Stage"),
    *("Description", "Comment", "Viewpoint", "Snapshot", "Url", "OriginatingSystem", "AuthoringToolId"),
)


def convert(topics: Iterable[Topic], files: Files, version: Version) -> None:
    """In place, from the other version."""
    topics = list(topics)
    for name, data in files.items():
        if data and "/" in name and name.lower().endswith(".bcfv"):
            files[name] = serialised(viewpoint_in(version, parsed(name, data)))
    (_file_documents if version == "3.0" else _link_documents)(topics, files)
    for topic in topics:
        lower_guids(topic.markup)
        old, new = ("isExternal", "IsExternal") if version == "3.0" else ("IsExternal", "isExternal")
        for element in topic.markup.iter("File", "BimSnippet"):
            if (flag := element.get(old)) is not None:
                del element.attrib[old]
                element.set(new, flag)
        (_markup_to_3 if version == "3.0" else _markup_to_2)(topic)


def viewpoint_in(version: Version, view: XmlElement) -> XmlElement:
    lower_guids(view)
    (_viewpoint_to_3 if version == "3.0" else _viewpoint_to_2)(view)
    return view


def lower_guids(root: XmlElement) -> None:
    for element in root.iter():
        if element.get("Guid"):
            element.set("Guid", guid_of(element))


def add_vector(parent: XmlElement, tag: str, vector: Iterable[float]) -> None:
    element = add(parent, tag)
    for axis, value in zip("XYZ", vector, strict=True):
        add(element, axis, repr(round(float(value), 12) + 0.0))


def _markup_to_3(topic: Topic) -> None:
    for name, default in (("TopicType", "Issue"), ("TopicStatus", "Open")):
        if not topic.element.get(name, "").strip():
            topic.element.set(name, default)
    _drop_blanks(topic.markup)


def _markup_to_2(topic: Topic) -> None:
    if number := topic.element.get("ServerAssignedId"):
        del topic.element.attrib["ServerAssignedId"]
        add(topic.part("Labels"), "Label", f"ServerAssignedId: {number}")
    for comment in topic.comments:
        if comment.find("Comment") is None:
            comment.insert(2, etree.Element("Comment"))


def _drop_blanks(root: XmlElement) -> None:
    for element in list(root.iter(*_REQUIRED, *_OPTIONAL)):
        if not (len(element) or element.attrib or (element.text or "").strip()):
            if element.tag in _REQUIRED:
                element.text = _UNKNOWN
            else:
                remove(element)


def _viewpoint_to_3(view: XmlElement) -> None:
    for visibility in view.findall("Components/Visibility"):
        visibility[:0] = view.findall("Components/ViewSetupHints")
    for hints in view.findall("Components/ViewSetupHints"):
        remove(hints)
    for colour in view.findall("Components/Coloring/Color"):
        components = list(colour)
        add(colour, "Components").extend(components)
        if not components or not colour.get("Color"):
            remove(colour)
    # 3.0 wants exactly one camera.
    *others, camera = list(view.iterchildren("OrthogonalCamera", "PerspectiveCamera")) or [_any_camera(view)]
    for other in others:
        remove(other)
    add(camera, "AspectRatio", repr(_ASPECT_RATIO))
    if bitmaps := view.findall("Bitmap"):
        for kind in view.findall("Bitmap/Bitmap"):
            kind.tag, kind.text = "Format", (kind.text or "").lower()
        add(view, "Bitmaps").extend(bitmaps)
    _drop_blanks(view)


def _any_camera(view: XmlElement) -> XmlElement:
    camera = add(view, "PerspectiveCamera")
    view.insert(len(view.findall("Components")), camera)
    add_vector(camera, "CameraViewPoint", (0, -40, 30))
    add_vector(camera, "CameraDirection", (0, 0.8, -0.6))
    add_vector(camera, "CameraUpVector", (0, 0.6, 0.8))
    add(camera, "FieldOfView", "60")
    return camera


def _viewpoint_to_2(view: XmlElement) -> None:
    for components in view.findall("Components"):
        if components.find("Visibility") is None:
            visibility = add(components, "Visibility", DefaultVisibility="true")
            components.insert(len(components.findall("Selection")), visibility)
        for visibility in components.findall("Visibility"):
            visibility.set("DefaultVisibility", visibility.get("DefaultVisibility", "false"))
        components[:0] = components.findall("Visibility/ViewSetupHints")
    for colour in view.findall("Components/Coloring/Color"):
        colour.set("Color", colour.get("Color", "").upper())
    for kind in view.findall("Bitmaps/Bitmap/Format"):
        kind.tag, kind.text = "Bitmap", (kind.text or "").upper()
    for wrapper in (*view.findall("Components/Coloring/Color/Components"), *view.findall("Bitmaps")):
        unwrap(wrapper)
    for element in list(view.iter("Selection", "Exceptions", "Coloring", "Lines", "AspectRatio")):
        if not len(element):
            remove(element)
    for angle in view.findall("PerspectiveCamera/FieldOfView"):
        try:
            angle.text = f"{min(max(45.0, float(angle.text or '')), 60.0):g}"
        except ValueError:
            angle.text = "60"


def _file_documents(topics: list[Topic], files: Files) -> None:
    """2.1 names an attachment by its path. 3.0 keeps it in one folder, under a GUID."""
    index = etree.Element("DocumentInfo")
    listed, filed = add(index, "Documents"), {}
    for topic in topics:
        for number, reference in enumerate(topic.element.findall("DocumentReferences/DocumentReference")):
            reference.attrib.pop("isExternal", "")
            reference.set("Guid", guid_of(reference) or derive("other", "reference", topic.guid, number))
            for link in reference.findall("ReferencedDocument"):
                target = (link.text or "").strip().replace("\\", "/")
                paths = (posixpath.normpath(f"{topic.folder}/{target}"), target.lstrip("/"))
                path = next((path for path in paths if path in files), None)
                if path is None:
                    link.tag = "Url"
                    continue
                if path not in filed:
                    known = _FILED.fullmatch(path)
                    filed[path] = known[1] if known else derive("other", "document", path)
                    add(add(listed, "Document", Guid=filed[path]), "Filename", posixpath.basename(path))
                link.tag, link.text = "DocumentGuid", filed[path]
    in_use = {
        f"{topic.folder}/{name.text}"
        for topic in topics
        for name in topic.markup.iter("Snapshot", "Viewpoint", "Reference")
    }
    for path, guid in filed.items():
        files[f"documents/{guid}"] = files[path] if path in in_use else files.pop(path)
    if filed:
        files[_DOCUMENTS] = serialised(index)


def _link_documents(topics: list[Topic], files: Files) -> None:
    index, paths = files.pop(_DOCUMENTS, b""), {}
    stored = {name.lower(): name for name in files}
    for document in parsed(_DOCUMENTS, index).iter("Document") if index else ():
        guid = guid_of(document)
        if name := stored.pop(f"documents/{guid}", None):
            file_name = _NOT_IN_FILE_NAMES.sub("_", (document.findtext("Filename") or "").strip() or guid)
            paths[guid] = f"documents/{guid}/{file_name}"
            files[paths[guid]] = files.pop(name)
    for topic in topics:
        for reference in topic.element.findall("DocumentReferences/DocumentReference"):
            for link in list(reference.iterchildren("DocumentGuid", "Url")):
                path = paths.get((link.text or "").strip().lower())
                link.tag, link.text = "ReferencedDocument", f"../{path}" if path else link.text
                reference.set("isExternal", "false" if path else "true")
