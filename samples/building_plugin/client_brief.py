"""What a client asks beyond the standards: heavy walls against noise, and a height that the plot allows.

[brief]
max_height = "9 m"

[[walls]]
select = "IfcWall, Name=Party"
least_wall_weight = "3.8 kN/m²"
"""

from typing import Annotated

from pydantic import Field

from ifccheck import (
    Aspect,
    BuildingCase,
    BuildingCheck,
    Calc,
    Check,
    Keys,
    Outcome,
    Rule,
    Sourced,
    Text,
    WallCase,
    WallCheck,
    quantity,
)

WEIGHT = Text("Weight against noise", "Flächengewicht gegen Schall")
HEIGHT = Text("Height allowed on the plot", "Zulässige Höhe auf dem Grundstück")
RULE = Rule("Client's brief", Text("Client's brief", "Vorgaben der Bauherrschaft"))


class NoiseKeys(Keys):
    least_wall_weight: Annotated[float, quantity("kN/m²", 0, 20)] | None = Field(
        None, description="What the wall must weigh, against noise."
    )


class Brief(Keys):
    max_height: Annotated[float, quantity("m", 1, 500)] | None = Field(None, description="Above the ground.")


class BriefTable(Keys):
    brief: Brief = Field(default_factory=Brief)


class WallMass(WallCheck):
    aspect = Aspect("noise", Text("Noise", "Schallschutz"))
    keys = NoiseKeys

    def applies(self, wall: WallCase) -> bool:
        return wall.keys(NoiseKeys).least_wall_weight is not None

    def run(self, wall: WallCase) -> Outcome:
        calc = Calc()
        least = calc.given("g_min", wall.keys(NoiseKeys).least_wall_weight or 0.0, "kN/m²", RULE)
        weight = calc.step(
            "g", "gamma * t", "kN/m²", RULE, gamma=wall.material.weight.light, t=wall.thickness
        )
        return Outcome(
            checks=[Check("brief.weight", WEIGHT, least, weight, "kN/m²", calc.steps)],
            values={"wall_weight": Sourced(weight, "model", "kN/m²", label=WEIGHT)},
        )


class BuildingHeight(BuildingCheck):
    aspect = Aspect("plot", Text("Plot", "Grundstück"))
    project_keys = BriefTable

    def applies(self, building: BuildingCase) -> bool:
        return building.keys(BriefTable).brief.max_height is not None

    def run(self, building: BuildingCase) -> Outcome:
        calc = Calc()
        height = calc.given("H", building.height, "m", RULE)
        most = calc.given("H_max", building.keys(BriefTable).brief.max_height or 0.0, "m", RULE)
        return Outcome(checks=[Check("brief.height", HEIGHT, height, most, "m", calc.steps)])
