"""Sets a line of text from cached letters, which is many times faster than setting each line anew."""

from __future__ import annotations

import unicodedata
from contextlib import suppress
from functools import cache

from PIL import Image, ImageDraw, ImageFont

# One of these is on nearly every desktop. Pillow's own font has ASCII and little else.
SYSTEM_FONTS = ("arial.ttf", "LiberationSans-Regular.ttf", "Arial.ttf", "DejaVuSans.ttf")

_STAND_INS = {"ß": "ss", "–": "-", "≥": ">=", "≤": "<=", "²": "2", "³": "3", "×": "x"}
_DIAERESIS = "\u0308"
_MARGIN = 2


def write(image: Image.Image, x: float, y: int, text: str, size: int, ink: int, end: int) -> None:
    """From the top left corner, cut short before `end`."""
    letters = [_letter(char, size) for char in unicodedata.normalize("NFC", " ".join(text.split())[:200])]
    if x + sum(width for _, width in letters) > end:
        dots = _letter("…", size)
        room = end - x - dots[1]
        letters = [*(letter for letter in letters if (room := room - letter[1]) >= 0), dots]
    for mask, width in letters:
        image.paste(ink, (round(x) - _MARGIN, y - _MARGIN), mask)
        x += width


@cache
def _font(size: int) -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    for name in SYSTEM_FONTS:
        with suppress(OSError, ImportError):
            return ImageFont.truetype(name, size, layout_engine=ImageFont.Layout.BASIC)
    return ImageFont.load_default(size)


@cache
def _mask(text: str, size: int) -> Image.Image:
    mask = Image.new("L", (2 * size, 2 * size))
    with suppress(UnicodeError):  # without FreeType there is only Latin-1
        ImageDraw.Draw(mask).text((_MARGIN, _MARGIN), text, 255, _font(size))
    return mask


def _covers(text: str, size: int) -> bool:
    return text.isascii() or _mask(text, size) != _mask("\U0010fffd", size)


@cache
def _letter(char: str, size: int) -> tuple[Image.Image, float]:
    """Its mask and its width. What the font lacks is made from what it has."""
    text, marks = char if char.isprintable() else "?", ""
    if not _covers(text, size):
        parts = unicodedata.normalize("NFD", char)
        text, marks = _STAND_INS.get(char, parts[0] if _covers(parts[0], size) else "?"), parts[1:]
    mask = _mask(text, size).copy()
    box = mask.getbbox()
    if box and _DIAERESIS in marks:
        middle, dot = (box[0] + box[2]) // 2, max(size // 8, 2)
        for left in (middle - dot - 1, middle + 1):
            mask.paste(255, (left, box[1] - dot - 1, left + dot, box[1] - 1))
    return mask.crop((0, 0, box[2], box[3]) if box else (0, 0, 1, 1)), _font(size).getlength(text)
