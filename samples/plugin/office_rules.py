"""An office rule that is stricter than the standard: bearing masonry is at most 18 times as high as thick."""

from collections.abc import Iterator

from ifccheck import Calc, Change, Check, Outcome, Rule, Sourced, Text, WallCase, WallCheck

LIMIT = 18.0
THICKNESSES = (0.15, 0.175, 0.2, 0.24, 0.3, 0.365)
TITLE = Text("Slenderness to the office rule", "Schlankheit nach Büroregel")
RULE = Rule("Office rules, 3.1", TITLE)
THICKER = Text("Make the wall {cm:g} cm thick", "Wanddicke auf {cm:g} cm erhöhen")


class Slenderness(WallCheck):
    def applies(self, wall: WallCase) -> bool:
        return wall.bearing and wall.material.kind == "masonry"

    def run(self, wall: WallCase) -> Outcome:
        height = max(pier.clear_height for pier in wall.piers)
        calc = Calc()
        demand = calc.step("lam", "h / t", "", RULE, h=height, t=wall.thickness)
        capacity = calc.given("lam_max", LIMIT, "", RULE)
        check = Check("office.slenderness", TITLE, demand, capacity, "", calc.steps)
        return Outcome(checks=[check], standard="Office rules")

    def changes(self, wall: WallCase, outcome: Outcome) -> Iterator[list[Change]]:
        """ifccheck tries these in turn, with all checks, and offers the first that passes."""
        yield [
            Change(THICKER(cm=100 * thickness), {"thickness": Sourced(thickness, "project", "m")})
            for thickness in THICKNESSES
            if thickness > wall.thickness
        ]
