"""Takes the markup and viewpoints of BCF 1.0 and 2.0 to 2.1."""

from __future__ import annotations

from collections.abc import Container

from lxml import etree

from ifccheck.outputs.bcf.identity import derive
from ifccheck.outputs.bcf.topic import SNAPSHOT, VIEWPOINT, guid_of, remove
from ifccheck.outputs.elements import XmlElement, add

_TOPIC_ORDER = (
    *("ReferenceLink", "Title", "Priority", "Index", "Labels", "CreationDate", "CreationAuthor"),
    *("ModifiedDate", "ModifiedAuthor", "DueDate", "AssignedTo", "Stage", "Description", "BimSnippet"),
    *("DocumentReference", "RelatedTopic"),
)
_UNKNOWN = {"Date": "1970-01-01T00:00:00Z", "Author": "unknown"}


def is_old(markup: XmlElement) -> bool:
    """For an archive that names no version."""
    return markup.find("Comment/Status") is not None or markup.find("Topic/CreationDate") is None


def upgrade_markup(markup: XmlElement, beside: Container[str]) -> None:
    """`beside` are the files in the topic's folder."""
    topic, comments = markup.findall("Topic")[0], markup.findall("Comment")
    for element in topic.iterchildren("DocumentReferences", "RelatedTopics"):
        element.tag = element.tag.removesuffix("s")
    for tag, unknown in _UNKNOWN.items():
        if topic.find(f"Creation{tag}") is None:
            add(topic, f"Creation{tag}", markup.findtext(f"Comment/{tag}") or unknown)
    topic[:] = sorted(topic, key=lambda each: (*_TOPIC_ORDER, each.tag).index(each.tag))
    for comment in comments:
        _upgrade_comment(comment)
    if markup.find("Viewpoints") is None and VIEWPOINT in beside:
        entry = add(markup, "Viewpoints", Guid=derive("other", "viewpoint", guid_of(topic)))
        for tag, name in (("Viewpoint", VIEWPOINT), ("Snapshot", SNAPSHOT)):
            if name in beside:
                add(entry, tag, name)


def _upgrade_comment(comment: XmlElement) -> None:
    """2.1 has no place for a comment's status or for what it replies to, so they join its text."""
    lines = [comment.findtext("Comment") or ""]
    for element in list(
        comment.iterchildren("VerbalStatus", "Status", "Priority", "ReplyToComment", "Topic")
    ):
        said = (element.text or "").strip() or guid_of(element)
        if said and said != "Unknown" and element.tag != "Topic":
            lines.append(f"[{element.tag}: {said}]")
        remove(element)
    for text in comment.findall("Comment") or [add(comment, "Comment")]:
        text.text = "\n".join(filter(None, lines))


def upgrade_viewpoint(view: XmlElement, guid: str) -> None:
    """2.0 has one list of components, each with its own flags."""
    view.set("Guid", guid_of(view) or guid)
    for bitmap in view.findall("Bitmaps"):
        bitmap.tag = "Bitmap"
    for parent in view.findall("Components"):
        listed = parent.findall("Component")
        if not listed and len(parent):
            continue
        selected = [each for each in listed if each.get("Selected", "").lower() in ("true", "1")]
        hidden = [each for each in listed if each.get("Visible", "").lower() in ("false", "0")]
        # With no flag at all, as in 1.0, the list is the selection.
        flagged = any(each.get(flag) for each in listed for flag in ("Selected", "Visible", "Color"))
        parent[:] = []
        _list(parent, "Selection", selected if flagged else listed)
        visibility = add(parent, "Visibility", DefaultVisibility="true")
        _list(visibility, "Exceptions", hidden)
        if colours := dict.fromkeys(colour for each in listed if (colour := each.get("Color"))):
            coloring = add(parent, "Coloring")
            for colour in colours:
                _list(
                    coloring, "Color", [e for e in listed if e.get("Color") == colour], Color=colour.upper()
                )


def _list(parent: XmlElement, tag: str, components: list[XmlElement], /, **attributes: str) -> None:
    if not components:
        return
    wrapper = add(parent, tag, **attributes)
    for each in components:
        copy = etree.SubElement(wrapper, "Component", {"IfcGuid": g} if (g := each.get("IfcGuid")) else {})
        for child in each:
            add(copy, child.tag, child.text)
