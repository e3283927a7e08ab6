"""What holds the concrete, and its checks. None of them gets better as the pressure grows."""

from __future__ import annotations

from typing import NamedTuple

from ifccheck.checks.formwork import frame, members, rules
from ifccheck.checks.formwork.parts import FormBeam, Rod, Sheet, Waler
from ifccheck.checks.formwork.pressure import Pressure
from ifccheck.core.outcome import Check
from ifccheck.core.steps import Calc


class Kit(NamedTuple):
    """Beam formwork before it is laid out. Without a frame it is two-sided."""

    sheet: Sheet
    beam: FormBeam
    waler: Waler
    rods: tuple[Rod, ...]  # to choose from, weakest first
    spacings: tuple[float | None, ...]  # as in `Layout`; None where it is to be found
    flatness_line: int
    frame: frame.Frame | None


class FormLayout(NamedTuple):
    kit: Kit
    rod: Rod
    spacings: tuple[float, ...]  # of the beams, the walers, and the ties or frames

    def checks(self, pressure: Pressure) -> tuple[Check, ...]:
        kit, (of_beams, of_walers, of_supports) = self.kit, self.spacings
        sheet = members.sheet(pressure, kit.sheet, of_beams, kit.beam.width)
        beams = members.beams(pressure, kit.beam, of_walers, of_beams)
        walers = members.walers(pressure, kit.waler, of_supports, of_walers)
        return (
            *sheet.checks,
            members.sheet_flatness(pressure, sheet, of_beams, kit.flatness_line),
            *beams.checks,
            *walers.checks,
            members.flatness(pressure, (sheet, beams, walers), (of_walers, of_supports), kit.flatness_line),
            self.anchor(pressure),
        )

    def anchor(self, pressure: Pressure) -> Check:
        _, of_walers, of_supports = self.spacings
        if self.kit.frame:
            return frame.anchor(pressure, self.kit.frame, self.rod, of_supports)
        return members.tie(pressure, self.rod, of_supports, of_walers)


class Shells(NamedTuple):
    """The precast shells of a double wall, held together by lattice girders."""

    girder_spacing: float
    girder_capacity: float

    def checks(self, pressure: Pressure) -> tuple[Check, ...]:
        calc, rule = Calc(pressure.calc), rules.SHELLS
        pull = calc.step("q_k", "sigma_hk * s", "kN/m", rule, sigma_hk=pressure.value, s=self.girder_spacing)
        capacity = calc.given("q_perm", self.girder_capacity, "kN/m", rule)
        return (members.check("shells", pull, capacity, "kN/m", calc),)


def holds(form: FormLayout | Shells, pressure: Pressure) -> bool:
    return all(check.passed for check in form.checks(pressure))


def spacing_keys(support: frame.Frame | None) -> tuple[str, str, str]:
    return "beam_spacing", "waler_spacing", "frame_spacing" if support else "tie_spacing"
