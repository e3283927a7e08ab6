"""What users can say of the slabs and storeys that a model lacks."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import Field

from ifccheck.core.keys import Keys, quantity
from ifccheck.mapping.patterns import matches


class CeilingKeys(Keys):
    slab: Literal["concrete", "timber", "none"] = Field(
        description='What will be built over the storey where the model has no slab. "none" confirms that '
        "nothing will."
    )
    thickness: Annotated[float, quantity("m", 0.02, 1)] | None = Field(
        None,
        description="Of the slab, or of the timber spread over the area. Default: 20 cm, or 5 cm of timber.",
    )


class AbsentSection(Keys):
    ceilings: dict[str, CeilingKeys] = Field(
        default_factory=dict,
        description="The slab over the storeys whose name fits the pattern, where the model has none.",
    )
    storeys_above: int | None = Field(
        None,
        ge=0,
        le=50,
        description="How many storeys stand on the top slab and are not in the model. 0 confirms that its "
        "empty storeys are meant.",
    )

    def ceiling_of(self, *names: str) -> CeilingKeys | None:
        """The last entry that matches one of a storey's names."""
        return next(
            (
                keys
                for pattern, keys in reversed(self.ceilings.items())
                if any(matches(pattern, name) for name in names)
            ),
            None,
        )
