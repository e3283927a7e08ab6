"""Builds XML from texts that may hold anything."""

from __future__ import annotations

import re
from typing import TypeAlias

from lxml import etree

XmlElement: TypeAlias = etree._Element

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """With U+FFFD for each character that XML forbids."""
    return _FORBIDDEN.sub("\ufffd", text)


def add(parent: XmlElement, tag: str, text: str | None = None, /, **attributes: str) -> XmlElement:
    child = etree.SubElement(parent, tag, {name: printable(value) for name, value in attributes.items()})
    if text is not None:
        child.text = printable(text)
    return child


def serialised(root: XmlElement) -> bytes:
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + etree.tostring(
        root, encoding="utf-8", pretty_print=True
    )
