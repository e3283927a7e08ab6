"""`--debug`: shows the tracebacks that otherwise become a message or an unverified wall."""

from __future__ import annotations

import logging
import os

_VARIABLE = "IFCCHECK_DEBUG"


def show_tracebacks(asked: bool = False) -> None:
    """Worker processes learn of it through the environment."""
    if asked:
        os.environ[_VARIABLE] = "1"
    log = logging.getLogger("ifccheck")
    if os.environ.get(_VARIABLE) and not log.handlers:
        log.addHandler(logging.StreamHandler())
        log.setLevel(logging.DEBUG)
