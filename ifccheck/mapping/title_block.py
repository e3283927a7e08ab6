"""`[title_block]`: what the printed calculation says about the project and its authors."""

from __future__ import annotations

import datetime
from typing import Any

from pydantic import Field, field_validator

from ifccheck.core.keys import Keys


class TitleBlockSection(Keys):
    project: str | None = Field(None, max_length=200, description="Name of the building project.")
    number: str | None = Field(None, max_length=40, description="The office's number of the project.")
    address: str | None = Field(None, max_length=200, description="Address of the site.")
    client: str | None = Field(None, max_length=200, description="Who has it built.")
    architect: str | None = Field(None, max_length=200, description="Who designed it.")
    author: str | None = Field(None, max_length=200, description="Who prepared the calculation.")
    checker: str | None = Field(None, max_length=200, description="Who checks the calculation.")
    date: str | None = Field(None, max_length=40, description="Date of the calculation.")
    revision: str | None = Field(None, max_length=40, description="Revision of the calculation.")

    @field_validator("number", "date", "revision", mode="before")
    @classmethod
    def _without_quotes(cls, given: Any) -> Any:
        return str(given) if type(given) in (int, datetime.date) else given
