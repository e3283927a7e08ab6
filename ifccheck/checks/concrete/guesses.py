"""Details that are guessed where nobody gives them. If a guess would fail a wall, it becomes a condition."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ifccheck.checks.concrete import construction as keys
from ifccheck.checks.concrete.construction import Construction, ShownKey
from ifccheck.checks.concrete.design import Designer, WallDesign
from ifccheck.checks.concrete.sizes import buildable
from ifccheck.core.sources import Scalar, Sourced
from ifccheck.core.text import Text


@dataclass(frozen=True, slots=True, eq=False)
class Guess:
    key: ShownKey
    rungs: tuple[Scalar, ...]  # usual values, each more favourable than the one before
    title: Text
    wish: Text  # takes `value`, and `cm` for a length
    of_double_walls: bool = False

    def text(self, value: Scalar) -> Text:
        return self.wish(value=value, cm=100 * value if isinstance(value, float) else value)


class Eased(NamedTuple):
    guess: Guess
    value: Scalar


COVER = Guess(
    keys.COVER,
    (0.035, 0.03, 0.025, 0.02),
    Text("Less cover needed", "Geringere Betondeckung erforderlich"),
    Text(
        "Give the vertical bars at most {cm:.3g} cm of cover, if the exposure allows it",
        "Lotrechte Stäbe mit höchstens {cm:.3g} cm Betondeckung einbauen, sofern die Exposition es zulässt",
    ),
)
MORTAR_BED = Guess(
    keys.MORTAR_BED,
    (True,),
    Text("Mortar bed needed", "Mörtelbett erforderlich"),
    Text("Stand the shells in a mortar bed", "Schalen in ein Mörtelbett stellen"),
    of_double_walls=True,
)
SHELL_SURFACE = Guess(
    keys.SHELL_SURFACE,
    ("rough",),
    Text("Rough shells needed", "Raue Verbundfuge erforderlich"),
    Text("Roughen the shells towards the core", "Verbundfuge rau ausbilden"),
    of_double_walls=True,
)
SHELL_THICKNESS = Guess(
    keys.SHELL_THICKNESS,
    (0.055, 0.05),
    Text("Thinner shells needed", "Dünnere Schalen erforderlich"),
    Text("Make the shells at most {cm:.3g} cm thick", "Schalen höchstens {cm:.3g} cm dick ausführen"),
    of_double_walls=True,
)
_GIRDER_DIAMETER = Guess(
    keys.GIRDER_DIAMETER,
    (6.0, 7.0),
    Text("Stronger lattice girders needed", "Stärkere Gitterträger erforderlich"),
    Text(
        "Use lattice girders with diagonals of ø{value:g}", "Gitterträger mit Diagonalen ø{value:g} verwenden"
    ),
    of_double_walls=True,
)
_CREEP = Guess(
    keys.CREEP_RATIO,
    (1.5, 1.0),
    Text("Less creep needed", "Geringere Kriechzahl erforderlich"),
    Text(
        "Show that the effective creep ratio is at most {value:g}",
        "Eine effektive Kriechzahl von höchstens {value:g} nachweisen",
    ),
)
# The hardest to meet first, since those are the first to be given up again.
_GUESSES = (_CREEP, _GIRDER_DIAMETER, SHELL_THICKNESS, COVER, SHELL_SURFACE, MORTAR_BED)


def designed(wall: Construction) -> tuple[Designer, WallDesign, list[Eased]]:
    """With the guesses as they are, or else with as few of them eased as will do, each as little."""
    designer = Designer(wall)
    design = designer.design()
    if design.holds:
        return designer, design, []
    values = {
        guess: guess.rungs[-1]
        for guess in _GUESSES
        if guess.key.name not in wall.case.settings and (wall.double or not guess.of_double_walls)
    }
    best = _attempt(wall, values) if values else None
    if best is None:
        if COVER in values and not buildable(wall, wall.case.thickness):
            # It fails anyway, but a guessed cover must not be named as a reason.
            designer = _with(wall, {COVER: values[COVER]})
            design = designer.design()
        return designer, design, []
    for guess in list(values):
        others = {other: value for other, value in values.items() if other is not guess}
        rungs = [rung for rung in guess.rungs[:-1] if guess is not COVER or float(rung) < wall.cover]
        for trying in (others, *({**others, guess: rung} for rung in rungs)):
            if trying and (found := _attempt(wall, trying)):
                values, best = trying, found
                break
    if COVER in values:
        thickest = max((trial.steel.diameter for trial in best[1].trials if trial.steel), default=0.0)
        values[COVER] = best[0].wall.cover_of(thickest)
    return *best, [Eased(*pair) for pair in values.items()]


def _with(wall: Construction, values: dict[Guess, Scalar]) -> Designer:
    settings = {guess.key.name: Sourced(value, "assumed", guess.key.unit) for guess, value in values.items()}
    return Designer(Construction(wall.case.changed(settings)))


def _attempt(wall: Construction, values: dict[Guess, Scalar]) -> tuple[Designer, WallDesign] | None:
    designer = _with(wall, values)
    design = designer.design()
    return (designer, design) if design.holds else None
