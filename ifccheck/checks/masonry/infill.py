"""Infill panels by DIN EN 1996-3/NA, Annex C."""

from __future__ import annotations

from typing import NamedTuple

from ifccheck.checks.masonry.keys import MasonryKeys
from ifccheck.checks.masonry.texts import NOT_HELD
from ifccheck.checks.masonry.traits import Traits
from ifccheck.codes.masonry import simplified as part_3
from ifccheck.core.case import Panel, WallCase
from ifccheck.core.outcome import Check
from ifccheck.core.steps import Calc
from ifccheck.core.text import Text

_INFILL = Text("Infill panel under wind", "Ausfachungsfläche bei Wind")
_OPENINGS = Text("it has openings", "sie hat Öffnungen")
_UNFIT = Text("its units, mortar or overlap are too weak", "Steine, Mörtel oder Überbindemaß genügen nicht")
_NO_ROW = Text(
    "the table has no value for {t:.0f} mm at {height:.1f} m above ground",
    "die Tabelle hat keinen Wert für {t:.0f} mm in {height:.1f} m Höhe",
)
_TOO_WINDY = Text(
    "wind of {wind:.2f} kN/m² lies beyond the table's zones, which end at {most:.2f} kN/m²",
    "Wind von {wind:.2f} kN/m² liegt außerhalb der Windzonen der Tabelle, die bis {most:.2f} kN/m² reichen",
)
_TOO_LARGE = Text(
    "its {area:.1f} m² exceed the {largest:.1f} m² of the table",
    "ihre {area:.1f} m² überschreiten die {largest:.1f} m² der Tabelle",
)


class Infill(NamedTuple):
    """A wall as the table sees it."""

    case: WallCase
    traits: Traits
    t: float
    wind: float

    @classmethod
    def of(cls, case: WallCase, traits: Traits) -> Infill:
        chase = max((pier.chase_depth for pier in case.piers), default=0.0)
        wind = max((pier.wind for pier in case.piers), default=case.corner_wind)
        return cls(case, traits, round(case.thickness - chase, 6), wind)

    def panel(self, panel: Panel, pier: int | None = None) -> Check | Text:
        """The check of a panel that the table covers, or why it does not."""
        case, t, top = self.case, self.t, round(panel.top_above_ground, 6)
        if self.traits.fit_for_infill is False or case.keys(MasonryKeys).has_short_overlap:
            return _UNFIT
        if panel.has_openings:
            return _OPENINGS
        if panel.held_sides < 4:
            return NOT_HELD
        row = part_3.infill_row(t, top)
        if row is None:
            return _NO_ROW(t=1000.0 * t, height=float(top))
        wind, most = max(self.wind, case.corner_wind), part_3.w_max_infill(t, top, case.building_height)
        if round(wind - most, 6) > 0:
            return _TOO_WINDY(wind=float(wind), most=most)
        calc = Calc()
        area, largest = part_3.infill_areas(
            calc, panel.height, panel.length, row, t, self.traits.strength_class
        )
        check = Check("masonry.infill", _INFILL, area, largest, "m²", calc.steps, pier=pier)
        return check if check.passed else _TOO_LARGE(area=area, largest=largest)

    def panels(self) -> tuple[list[Check], list[Text]]:
        """The wall's panels that the table covers, and why it does not cover the others."""
        results = [self.panel(panel) for panel in self.case.panels]
        return [r for r in results if isinstance(r, Check)], [r for r in results if isinstance(r, Text)]
