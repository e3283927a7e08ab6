"""The one exception that users are meant to see."""

from __future__ import annotations

from ifccheck.core.text import Text


class InputError(Exception):
    """Bad input or usage. The message names the file, the place, the cause and the way out."""

    def __init__(self, text: Text | str) -> None:
        super().__init__(text)
        self.text = text if isinstance(text, Text) else Text(text)
