"""What a concrete wall that holds is conditional on."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ifccheck.checks.concrete import texts
from ifccheck.checks.concrete.bars import named
from ifccheck.checks.concrete.design import WallDesign
from ifccheck.checks.concrete.extent import LocalNeed, load_names
from ifccheck.checks.concrete.guesses import Eased
from ifccheck.codes.concrete.bearing import a_s_splitting
from ifccheck.codes.concrete.detailing import CORNER_BARS
from ifccheck.core.outcome import Reason
from ifccheck.core.steps import Calc
from ifccheck.core.text import Text, joined


def conditions(design: WallDesign, eased: Sequence[Eased], local: LocalNeed | None) -> list[Reason]:
    found = []
    if design.proposed:
        found.append(texts.STEEL.filled(area=design.needed, bars=named(design.proposed)))
    if design.needs_class:
        found.append(texts.CLASS.filled(name=design.concrete.name))
    if found and local:
        found[-1] = replace(found[-1], detail=joined([found[-1].detail, local.text]))
    found += _details(design)
    for guess, value in eased:
        found.append(
            Reason(guess.key.name, guess.title, texts.GUESSED(wish=guess.text(value), key=guess.key.name))
        )
    return [*found, *_supports(design)]


def _details(design: WallDesign) -> Iterator[Reason]:
    if columns := [trial.member.pier for trial in design.trials if trial.corner_bars]:
        yield texts.CORNER_BARS.filled(area=CORNER_BARS / min(pier.length for pier in columns))
    if split := [found for trial in design.trials for found in trial.splitting]:
        area = a_s_splitting(Calc(), max(force for _, force in split))
        yield texts.SPLITTING.filled(names=load_names([point for point, _ in split]), area=area)
    if design.rougher_foot:
        yield texts.FOOT_SURFACE.filled(
            surface=Text(*texts.SURFACES[design.rougher_foot]), value=design.rougher_foot
        )
    if design.closer_girders:
        yield texts.GIRDERS.filled(spacing=100 * design.closer_girders)


def _supports(design: WallDesign) -> Iterator[Reason]:
    if free := design.needing_ring_beam:
        # A support against buckling also takes a hundredth of the normal force.
        yield texts.RING_BEAM.filled(
            load=max(f.v_top + f.n_top / 100 for member in free for f in member.forces)
        )
    if stems := design.needing_footing:
        forces = [forces for member in stems for forces in member.forces]
        n = [f.n_foot for f in forces]
        yield texts.FOOTING.filled(
            m=max(f.m for f in forces),
            v=max(f.v_foot for f in forces),
            low=min(n),
            high=max(n),
        )
    if carried := design.needing_slab:
        yield texts.ON_SLAB.filled(load=max(member.n_foot for member in carried))
