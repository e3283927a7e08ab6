"""The files beside the topics: version, project, and the lists of values that viewers offer."""

from __future__ import annotations

from collections.abc import Sequence

from lxml import etree

from ifccheck.outputs.bcf.identity import derive
from ifccheck.outputs.bcf.previous import parsed
from ifccheck.outputs.bcf.topic import Files, Topic, Version
from ifccheck.outputs.elements import XmlElement, add, serialised
from ifccheck.results.tree import Results

_XS = "http://www.w3.org/2001/XMLSchema"
_PROJECT, _LISTS_2, _LISTS_3 = "project.bcfp", "extensions.xsd", "extensions.xml"
# By the name of an item in 3.0: its list there, its type in 2.1, and where a topic uses it.
_LISTS = {
    "TopicType": ("TopicTypes", "TopicType", "@TopicType"),
    "TopicStatus": ("TopicStatuses", "TopicStatus", "@TopicStatus"),
    "Priority": ("Priorities", "Priority", "Priority/text()"),
    "TopicLabel": ("TopicLabels", "TopicLabel", "Labels/Label/text()"),
    "User": (
        "Users",
        "UserIdType",
        "(AssignedTo|CreationAuthor|.//ModifiedAuthor|Comments/Comment/Author)/text()",
    ),
    "SnippetType": ("SnippetTypes", "SnippetType", "BimSnippet/@SnippetType"),
    "Stage": ("Stages", "Stage", "Stage/text()"),
}
_ALWAYS = {
    "TopicType": ("Error", "Warning"),
    "TopicStatus": ("Open", "In Progress", "Resolved", "Closed"),
    "Priority": ("High", "Normal", "Low"),
}


def describe_archive(files: Files, topics: Sequence[Topic], results: Results, version: Version) -> None:
    """Replaces those in `files`, and keeps what they say."""
    old = {
        name: parsed(name, data) for name in (_PROJECT, _LISTS_2, _LISTS_3) if (data := files.pop(name, b""))
    }
    # Another name for it, from a draft of the standard.
    if _LISTS_3 not in old and (data := files.pop("bcf.extensions", b"")):
        old[_LISTS_3] = parsed(_LISTS_3, data)
    schema = old[_PROJECT].findtext("ExtensionSchema", "") if _PROJECT in old else ""
    if schema.endswith(".xsd") and "/" not in schema and files.get(schema):
        old[_LISTS_2] = parsed(schema, files.pop(schema))
    values = {}
    for item, (_, kind, path) in _LISTS.items():
        found = _listed(old, item, kind)
        # In 2.1 a list of users forbids all others, so we start none.
        if found or item != "User" or version == "3.0":
            search = etree.XPath(path, smart_strings=False)
            found += _ALWAYS.get(item, ())
            found += [text for topic in topics for text in _texts(search(topic.element))]
        values[item] = list(dict.fromkeys(text for text in found if text.strip()))

    files["bcf.version"] = serialised(_version(version))
    files[_PROJECT] = serialised(_project(old.get(_PROJECT), results, version))
    if version == "3.0":
        files[_LISTS_3] = serialised(_lists(values))
    else:
        files[_LISTS_2] = serialised(_schema(values))


def _texts(found: object) -> list[str]:
    return [str(each) for each in found] if isinstance(found, list) else []


def _listed(old: dict[str, XmlElement], item: str, kind: str) -> list[str]:
    found = [each.text or "" for each in old[_LISTS_3].iter(item)] if _LISTS_3 in old else []
    if _LISTS_2 in old:
        path = f".//simpleType[@name='{kind}']//enumeration"
        found += [each.get("value", "") for each in old[_LISTS_2].iterfind(path)]
    return found


def _version(version: Version) -> XmlElement:
    root = etree.Element("Version", VersionId=version)
    if version == "2.1":
        add(root, "DetailedVersion", version)
    return root


def _project(old: XmlElement | None, results: Results, version: Version) -> XmlElement:
    name, identifier = results.model, derive("other", "project", results.project_guid)
    if old is not None and (known := old.find("Project")) is not None:
        name, identifier = known.findtext("Name") or name, known.get("ProjectId", "").strip() or identifier
    root = etree.Element("ProjectInfo" if version == "3.0" else "ProjectExtension")
    project = add(root, "Project", ProjectId=identifier)
    if name.strip():
        add(project, "Name", name)
    if version == "2.1":
        add(root, "ExtensionSchema", _LISTS_2)
    return root


def _lists(values: dict[str, list[str]]) -> XmlElement:
    root = etree.Element("Extensions")
    for item, texts in values.items():
        parent = add(root, _LISTS[item][0])
        for text in texts:
            add(parent, item, text)
    return root


def _schema(values: dict[str, list[str]]) -> XmlElement:
    root = etree.Element(f"{{{_XS}}}schema", nsmap={"xs": _XS})
    redefined = add(root, f"{{{_XS}}}redefine", schemaLocation="markup.xsd")
    for item, texts in values.items():
        if texts:
            kind = _LISTS[item][1]
            restriction = add(
                add(redefined, f"{{{_XS}}}simpleType", name=kind), f"{{{_XS}}}restriction", base=kind
            )
            for text in texts:
                add(restriction, f"{{{_XS}}}enumeration", value=text)
    return root
