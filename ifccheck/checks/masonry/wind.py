"""Wind on exterior walls: the least load, and infill panels by DIN EN 1996-3/NA, Annex C."""

from __future__ import annotations

from ifccheck.checks.masonry.member import MasonryPier, design_load
from ifccheck.checks.masonry.traits import Traits
from ifccheck.codes.actions.combinations import (
    LEAST,
)
from ifccheck.codes.masonry import simplified as part_3
from ifccheck.core.case import Panel, WallCase
from ifccheck.core.outcome import Check, Reason
from ifccheck.core.sources import Assumption
from ifccheck.core.steps import Calc
from ifccheck.core.text import Text

INFILL_ASSUMPTION = Assumption(
    "masonry.infill",
    Text(
        "Infill panels are tied on all four sides. On the coast of wind zone 4 they are at least 150 mm "
        "thick and at most 8 m above ground.",
        "Ausfachungen sind vierseitig gehalten. An der Küste der Windzone 4 sind sie mindestens 150 mm dick "
        "und liegen höchstens 8 m über Gelände.",
    ),
)
INFILL_UNITS = Reason(
    "infill_units",
    Text("Units and mortar of an infill panel", "Steine und Mörtel einer Ausfachung"),
    Text(
        "The infill rule needs units of class 4 or more, in thin-bed mortar or general-purpose mortar "
        "from M5.",
        "Die Ausfachungsregel setzt Steine ab Festigkeitsklasse 4 in Dünnbettmörtel "
        "oder Normalmörtel ab M5 voraus.",
    ),
)
_MIN_LOAD = Text("Least load under wind", "Mindestauflast bei Wind")
_INFILL = Text("Infill panel under wind", "Ausfachungsfläche bei Wind")
_OPENINGS = Text("it has openings", "sie hat Öffnungen")
_NOT_HELD = Text("it is not held on four sides", "sie ist nicht vierseitig gehalten")
_UNFIT = Text("its units, mortar or overlap are too weak", "Steine, Mörtel oder Überbindemaß genügen nicht")
_NO_ROW = Text(
    "the table has no value for {t:.0f} mm at {height:.1f} m above ground",
    "die Tabelle hat keinen Wert für {t:.0f} mm in {height:.1f} m Höhe",
)
_TOO_LARGE = Text(
    "its {area:.1f} m² exceed the {largest:.1f} m² of the table",
    "ihre {area:.1f} m² überschreiten die {largest:.1f} m² der Tabelle",
)


def least_load(m: MasonryPier) -> Check:
    calc = Calc()
    needed = part_3.n_req_wind(calc, m.pier.wind, m.pier.width_factor, m.h, m.a)
    acting = design_load(calc, m, LEAST, m.h / 2, "n_Ed_min")
    return Check("masonry.wind_min_load", _MIN_LOAD, needed, acting, "kN/m", calc.steps, LEAST.title, m.index)


def infill(case: WallCase, traits: Traits) -> tuple[list[Check], list[Text]]:
    """The panels that the table covers, and why it does not cover the others."""
    members = [MasonryPier.of(case, index) for index in range(len(case.piers))]
    if traits.fit_for_infill is False or any(m.short_overlap for m in members):
        return [], [_UNFIT]
    t = min((m.t for m in members), default=round(case.thickness, 6))
    results = [_panel(panel, t, traits) for panel in case.panels]
    return [r for r in results if isinstance(r, Check)], [r for r in results if isinstance(r, Text)]


def _panel(panel: Panel, t: float, traits: Traits) -> Check | Text:
    if panel.has_openings:
        return _OPENINGS
    if panel.held_sides < 4:
        return _NOT_HELD
    top = round(panel.top_above_ground, 6)
    row = part_3.infill_row(t, top)
    if row is None:
        return _NO_ROW(t=1000.0 * t, height=float(top))
    calc = Calc()
    area, largest = part_3.infill_areas(calc, panel.height, panel.length, row, t, traits.strength_class)
    check = Check("masonry.infill", _INFILL, area, largest, "m²", calc.steps)
    return check if check.passed else _TOO_LARGE(area=area, largest=largest)
