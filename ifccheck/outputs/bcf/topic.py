"""A topic's markup. In memory it has the nesting of BCF 3.0, whichever version it is read or written in."""

from __future__ import annotations

from copy import deepcopy
from dataclasses import dataclass, field
from typing import Literal

from lxml import etree

from ifccheck.outputs.bcf.identity import kind_of
from ifccheck.outputs.elements import XmlElement, add, printable, serialised

Version = Literal["2.1", "3.0"]
Files = dict[str, bytes]  # by path in the zip

MARKUP, VIEWPOINT, SNAPSHOT = "markup.bcf", "viewpoint.bcfv", "snapshot.png"

_ORDER = (
    *("ReferenceLinks", "Title", "Priority", "Index", "Labels", "CreationDate", "CreationAuthor"),
    *("ModifiedDate", "ModifiedAuthor", "DueDate", "AssignedTo", "Stage", "Description", "BimSnippet"),
    *("DocumentReferences", "RelatedTopics", "Comments", "Viewpoints"),
)
_RANK = {tag: rank for rank, tag in enumerate(_ORDER)}
# The lists of a topic in 3.0: what their items are called there, and in 2.1, which has no list elements.
_LISTS = {
    "ReferenceLinks": ("ReferenceLink", "ReferenceLink"),
    "Labels": ("Label", "Labels"),
    "DocumentReferences": ("DocumentReference", "DocumentReference"),
    "RelatedTopics": ("RelatedTopic", "RelatedTopic"),
    "Comments": ("Comment", "Comment"),
    "Viewpoints": ("ViewPoint", "Viewpoints"),
}
_BESIDE_THE_TOPIC = ("Comments", "Viewpoints")


@dataclass
class Topic:
    folder: str
    markup: XmlElement
    selected: frozenset[str] = field(default_factory=frozenset)  # GlobalIds, in our latest viewpoint
    shown: frozenset[str] = field(default_factory=frozenset)  # all that our viewpoints name

    @classmethod
    def blank(cls, guid: str) -> Topic:
        markup = etree.Element("Markup")
        add(markup, "Topic", Guid=guid)
        return cls(guid, markup)

    @property
    def element(self) -> XmlElement:
        return self.markup.findall("Topic")[0]

    @property
    def guid(self) -> str:
        return guid_of(self.element)

    @property
    def title(self) -> str:
        return self.element.findtext("Title") or self.guid

    @property
    def status(self) -> str:
        return self.element.get("TopicStatus") or ""

    @property
    def comments(self) -> list[XmlElement]:
        return self.element.findall("Comments/Comment")

    @property
    def viewpoints(self) -> list[XmlElement]:
        return self.element.findall("Viewpoints/ViewPoint")

    @property
    def our_viewpoints(self) -> list[XmlElement]:
        return [each for each in self.viewpoints if kind_of(guid_of(each)) == "viewpoint"]

    @property
    def discussed(self) -> set[str]:
        """The GUIDs of the viewpoints that comments refer to."""
        return {guid_of(link) for each in self.comments for link in each.findall("Viewpoint")}

    def part(self, tag: str) -> XmlElement:
        """The topic's child of this name, made in its place if it is missing."""
        element = self.element
        found = element.find(tag)
        if found is None:
            found = etree.Element(tag)
            element.insert(sum(_RANK.get(child.tag, len(_RANK)) < _RANK[tag] for child in element), found)
        return found

    def put(self, tag: str, text: str) -> bool:
        """Whether it changes anything but white space."""
        part, text = self.part(tag), printable(text)
        before, part.text = part.text or "", text
        return before.split() != text.split()

    def nest(self) -> None:
        """After reading it from 2.1."""
        for name, (item, flat) in _LISTS.items():
            items = self.element.findall(flat)
            if name in _BESIDE_THE_TOPIC:
                # Some tools put them inside it.
                items = [*filter(guid_of, items), *self.markup.findall(flat)]
            items = [each for each in items if each.find(item) is None or name == "Comments"]
            for each in items:
                each.tag = item
            if items:
                self.part(name).extend(items)
        for header in self.markup.findall("Header"):
            if files := header.findall("File"):
                add(header, "Files").extend(files)

    def written(self, version: Version) -> bytes:
        if version == "3.0":
            return serialised(self.markup)
        flat = Topic(self.folder, deepcopy(self.markup))
        for name, (item, tag) in _LISTS.items():
            for wrapper in flat.element.findall(name):
                for each in wrapper.findall(item):
                    each.tag = tag
                if name in _BESIDE_THE_TOPIC:
                    flat.markup.append(wrapper)
                unwrap(wrapper)
        for wrapper in flat.markup.findall("Header/Files"):
            unwrap(wrapper)
        for header in flat.markup.findall("Header"):
            if not len(header):
                remove(header)
        return serialised(flat.markup)


def guid_of(element: XmlElement) -> str:
    return (element.get("Guid") or "").strip("{} ").lower()


def remove(element: XmlElement) -> None:
    parent = element.getparent()
    if parent is not None:
        parent.remove(element)


def unwrap(wrapper: XmlElement) -> None:
    for child in list(wrapper):
        wrapper.addprevious(child)
    remove(wrapper)
