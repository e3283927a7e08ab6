"""The time that outputs record."""

from __future__ import annotations

import os
from datetime import UTC, datetime

from ifccheck.core.errors import InputError
from ifccheck.core.text import Text

_BAD_EPOCH = Text(
    "SOURCE_DATE_EPOCH is {value!r}. Set it to whole seconds since 1970, or unset it.",
    "SOURCE_DATE_EPOCH ist {value!r}. Bitte ganze Sekunden seit 1970 angeben oder die Variable entfernen.",
)


def now() -> datetime:
    """In UTC. `SOURCE_DATE_EPOCH` fixes it, so that files can be reproduced."""
    fixed = os.environ.get("SOURCE_DATE_EPOCH")
    try:
        return datetime.fromtimestamp(int(fixed), UTC) if fixed else datetime.now(UTC).replace(microsecond=0)
    except (ValueError, OverflowError, OSError) as error:
        raise InputError(_BAD_EPOCH(value=fixed)) from error
