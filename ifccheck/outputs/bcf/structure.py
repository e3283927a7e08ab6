"""Puts what tools misname or misplace in well-formed BCF where the schemas want it."""

from __future__ import annotations

from collections.abc import Container

from ifccheck.outputs.bcf.topic import Topic, Version, guid_of, remove, unwrap
from ifccheck.outputs.elements import XmlElement

_MARKUP_ORDER = ("Header", "Topic", "Comment", "Viewpoints")


def straighten_markup(markup: XmlElement) -> bool:
    """Whether anything was wrong."""
    before = [(element, element.tag) for element in markup.iter()]
    for wrapper in markup.findall("Header/File[File]"):
        unwrap(wrapper)
    for entry in markup.findall("Topic/Viewpoints/Viewpoint[@Guid]"):
        entry.tag = "ViewPoint"
    markup[:] = sorted(markup, key=lambda each: (*_MARKUP_ORDER, each.tag).index(each.tag))
    for topic in markup.findall("Topic"):
        for viewpoints in topic.findall("Viewpoints[ViewPoint]"):
            topic.append(viewpoints)
    return before != [(element, element.tag) for element in markup.iter()]


def straighten_viewpoint(view: XmlElement, version: Version) -> bool:
    """Whether anything was wrong. What it shows stays the same."""
    if version == "3.0":
        early = [
            (camera, ratio) for camera in view for ratio in list(camera)[:-1] if ratio.tag == "AspectRatio"
        ]
        for camera, ratio in early:
            camera.append(ratio)
        return bool(early)
    lists = view.iter("Selection", "Exceptions", "Coloring", "Lines")
    wrong = [*view.iter("AspectRatio"), *(each for each in lists if not len(each))]
    for element in wrong:
        remove(element)
    return bool(wrong)


def unlink(topic: Topic, lost: Container[str]) -> bool:
    """Whether it named any of these files. Viewers stop at a link that leads nowhere."""
    discussed = topic.discussed
    found = False
    for entry in topic.viewpoints:
        for link in [each for each in entry.iterchildren("Viewpoint", "Snapshot") if each.text in lost]:
            remove(link)
            found = True
            if guid_of(entry) not in discussed and not list(entry.iterchildren("Viewpoint", "Snapshot")):
                remove(entry)
    return found
