"""What holds the concrete, and its checks. None of them gets better as the pressure grows."""

from __future__ import annotations

from typing import NamedTuple

from ifccheck.checks.formwork import frame, members, proofs
from ifccheck.checks.formwork.proofs import FormCheck
from ifccheck.codes.formwork import rules
from ifccheck.codes.formwork.members import q_k_girder
from ifccheck.codes.formwork.parts import FormBeam, Rod, Sheet, Waler
from ifccheck.codes.formwork.pressure import Pressure
from ifccheck.core.steps import Calc


class Kit(NamedTuple):
    """Beam formwork before it is laid out. Without a frame it is two-sided."""

    sheet: Sheet
    beam: FormBeam
    waler: Waler
    rods: tuple[Rod, ...]  # to choose from, weakest first
    spacings: tuple[float | None, ...]  # as in `FormLayout`; None where it is to be found
    flatness_line: int
    frame: frame.SupportFrame | None


class FormLayout(NamedTuple):
    kit: Kit
    rod: Rod
    spacings: tuple[float, ...]  # of the beams, the walers, and the ties or frames

    def checks(self, pressure: Pressure) -> tuple[FormCheck, ...]:
        kit, (of_beams, of_walers, of_supports) = self.kit, self.spacings
        line, support = kit.flatness_line, spacing_keys(kit.frame)[-1]
        sheet = members.sheet(pressure, kit.sheet, of_beams, kit.beam.width, line)
        beams = members.beams(pressure, kit.beam, of_walers, of_beams)
        walers = members.walers(pressure, kit.waler, of_supports, of_walers, support)
        return (
            *sheet.checks,
            *beams.checks,
            *walers.checks,
            members.flatness(pressure, (sheet, beams, walers), (of_walers, of_supports), line, support),
            self.anchor(pressure),
        )

    def anchor(self, pressure: Pressure) -> FormCheck:
        _, of_walers, of_supports = self.spacings
        if self.kit.frame:
            return frame.anchor(pressure, self.kit.frame, self.rod, of_supports)
        return members.tie(pressure, self.rod, of_supports, of_walers)


class Shells(NamedTuple):
    """The precast shells of a double wall, held together by lattice girders."""

    girder_spacing: float
    girder_capacity: float

    def checks(self, pressure: Pressure) -> tuple[FormCheck, ...]:
        calc, rule = Calc(pressure.calc), rules.SHELLS
        pull = q_k_girder(calc, pressure.value, self.girder_spacing)
        capacity = calc.given("q_perm", self.girder_capacity, "kN/m", rule)
        return (proofs.SHELLS(pull, capacity, "kN/m", calc),)


def holds(form: FormLayout | Shells, pressure: Pressure) -> bool:
    return all(check.passed for check in form.checks(pressure))


def spacing_keys(support: frame.SupportFrame | None) -> tuple[str, str, str]:
    return "beam_spacing", "waler_spacing", "frame_spacing" if support else "tie_spacing"
