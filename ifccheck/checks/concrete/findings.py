"""What an engineer takes from the calculation besides the checks: forces, steel, laps and girders."""

from __future__ import annotations

from ifccheck.checks.concrete import proofs
from ifccheck.checks.concrete.actions import SectionForces
from ifccheck.checks.concrete.bars import Steel
from ifccheck.checks.concrete.design import WallDesign
from ifccheck.checks.concrete.extent import LocalNeed
from ifccheck.checks.concrete.reinforced import needed_steel
from ifccheck.checks.concrete.trial import Trial
from ifccheck.codes.actions.combinations import Combination
from ifccheck.codes.concrete import anchorage, detailing, rules
from ifccheck.codes.concrete.bearing import a_s_splitting
from ifccheck.codes.concrete.joints import a_sw
from ifccheck.core.outcome import Check
from ifccheck.core.sources import Scalar, Sourced
from ifccheck.core.steps import Calc, Rule
from ifccheck.core.text import Text

_LABELS = {
    "top_reaction": Text("Greatest horizontal reaction at the top", "Größte Auflagerkraft am Wandkopf"),
    "foot_reaction": Text("Greatest horizontal reaction at the foot", "Größte Auflagerkraft am Wandfuß"),
    "foot_moment": Text("Greatest moment at the foot", "Größtes Moment am Wandfuß"),
    "splitting_steel_area": Text("Splitting steel, each way", "Spaltzugbewehrung, je Richtung"),
    "reinforcement_elsewhere": Text(
        "Required away from that place, each face", "Außerhalb dieser Stelle erforderlich, je Seite"
    ),
    "reinforcement_needed": Text("Needed for bending, each face", "Statisch erforderlich, je Seite"),
    "reinforcement_minimum": Text("Minimum reinforcement, each face", "Mindestbewehrung, je Seite"),
    "reinforcement_checked": Text("Reinforcement as checked, each face", "Angesetzte Bewehrung, je Seite"),
    "reinforcement_required": Text("Required reinforcement, each face", "Erforderliche Bewehrung, je Seite"),
    "reinforcement_horizontal": Text("Least horizontal steel, each face", "Mindestquerbewehrung, je Seite"),
    "anchorage_length": Text("Anchorage length", "Verankerungslänge"),
    "lap_length": Text("Lap length", "Übergreifungslänge"),
    "lap_transverse_steel": Text(
        "Steel across the lap, besides the girders", "Querbewehrung am Stoß, zusätzlich zu den Gitterträgern"
    ),
    "girder_spacing_max": Text("Greatest girder spacing", "Größter Gitterträgerabstand"),
}
_OF_COMBINATION = Text("{symbol}, combination {number}", "{symbol}, Kombination {number}")
_COMBINATION = Text("Combination {number}: {title}.", "Kombination {number}: {title}.")
_QUARTERS = Text(
    "M_25 to V_75 are the forces of combination 3 at 25, 50 and 75 % of the height.",
    "M_25 bis V_75 sind die Schnittgrößen der Kombination 3 bei 25, 50 und 75 % der Wandhöhe.",
)
_CHOICE = Text("Mesh or bars, each face", "Matte oder Stäbe, je Seite")
_SHEAR = Text(
    "Shear governs, and no links are counted. With links the wall may need much less steel.",
    "Maßgebend ist die Querkraft ohne Querkraftbewehrung. Mit Bügeln kann viel weniger Stahl genügen.",
)
_LINKS = Text(
    "Above 2 % of vertical steel, the bars need links as in a column.",
    "Bei mehr als 2 % lotrechter Bewehrung sind Bügel wie in Stützen nötig.",
)


class Findings:
    def __init__(self, design: WallDesign, worst: Trial, local: LocalNeed | None) -> None:
        self.calc = Calc()
        self.values: dict[str, Sourced[Scalar]] = {}
        self.notes: list[Text] = []
        if worst.member.earth and not worst.member.cantilever:
            self._combinations(worst)
        if any(trial.member.sheared for trial in design.trials):
            forces = [forces for trial in design.trials for forces in trial.member.forces]
            self._given("top_reaction", "A_Ed", max(f.v_top for f in forces), "kN/m", rules.FORCES)
            self._given("foot_reaction", "B_Ed", max(f.v_foot for f in forces), "kN/m", rules.FORCES)
        if stems := [forces for t in design.trials if t.member.cantilever for forces in t.member.forces]:
            self._given("foot_moment", "M_Ed", max(forces.m for forces in stems), "kNm/m", rules.FORCES)
        if split := [force for trial in design.trials for _, force in trial.splitting]:
            a_s_splitting(self.calc, max(split))
            self._keep("splitting_steel_area")
        if with_steel := [
            (trial, trial.steel) for trial in design.trials if trial.steel and trial.steel.area
        ]:
            # A column's corner bars say nothing about the rest of the wall.
            walls = [pair for pair in with_steel if not pair[0].member.column]
            self._steel(design, walls or with_steel)
        if local and design.proposed and design.holds:
            self._given("reinforcement_elsewhere", "a_s_rest", local.elsewhere, "cm²/m", rules.BENDING)
        if girders := [trial.girders for trial in design.trials if trial.girders]:
            closest = min(girders, key=lambda calc: calc.steps[-1].value)
            self.calc.steps += closest.steps
            self._keep("girder_spacing_max")

    def _keep(self, key: str, label: Text | None = None) -> None:
        """The latest step is this value."""
        step = self.calc.steps[-1]
        self.values[key] = Sourced(step.value, "model", step.unit, label=label or _LABELS[key])

    def _given(self, key: str, symbol: str, value: float, unit: str, rule: Rule) -> None:
        self.calc.given(symbol, value, unit, rule)
        self._keep(key)

    def _greatest(self, key: str, calcs: list[Calc]) -> None:
        self.calc.steps += max(calcs, key=lambda calc: calc.steps[-1].value).steps
        self._keep(key)

    def _combinations(self, trial: Trial) -> None:
        proof, symbol = (proofs.BENDING, "M_Rd") if trial.steel else (proofs.BUCKLING, "N_Rd")
        rule, force, unit = (
            (rules.BENDING, "M", "kNm/m") if trial.steel else (rules.PLAIN_BUCKLING, "N", "kN/m")
        )
        # With loads on both sides of the axis, each combination comes twice.
        worst: dict[Combination, tuple[SectionForces, Check]] = {}
        for forces, check in zip(trial.member.forces, trial.of(proof), strict=False):
            known = worst.get(forces.combination)
            if forces.combination.earth and (known is None or check.severity > known[1].severity):
                worst[forces.combination] = forces, check
        for number, (forces, check) in enumerate(worst.values(), 1):
            self.notes.append(_COMBINATION(number=number, title=forces.combination.title))
            for found in (
                ("N_Ed", forces.n, "kN/m", rules.FORCES),
                ("M_Ed", forces.m, "kNm/m", rules.FORCES),
                ("A_Ed", forces.v_top, "kN/m", rules.FORCES),
                ("B_Ed", forces.v_foot, "kN/m", rules.FORCES),
                (symbol, check.capacity if check.force == force else 0.0, unit, rule),
            ):
                self.calc.given(f"{found[0]}_{number}", *found[1:])
                self._keep(f"{found[0].lower()}_{number}", _OF_COMBINATION(symbol=found[0], number=number))
        if strip := forces.strip:
            self.notes.append(_QUARTERS)
            for percent in (25, 50, 75):
                moment, shear = strip.forces(strip.height * percent / 100)
                self.calc.given(f"M_{percent}", moment, "kNm/m", rules.FORCES)
                self.calc.given(f"V_{percent}", shear, "kN/m", rules.FORCES)

    def _steel(self, design: WallDesign, found: list[tuple[Trial, Steel]]) -> None:
        self._greatest("reinforcement_needed", [needed_steel(trial, steel) for trial, steel in found])
        self._greatest("reinforcement_minimum", [trial.minimum for trial, _ in found])
        if design.proposed and design.holds:
            self._given("reinforcement_required", "a_s_erf", design.needed, "cm²/m", rules.BENDING)
            self.values["bars"] = Sourced(design.proposed.name, "model", label=_CHOICE)
        trial, steel = max(found, key=lambda pair: pair[1].area)
        self._given("reinforcement_checked", "a_s", steel.area, "cm²/m", rules.BENDING)
        detailing.a_s_h(self.calc, steel.area, heavy=any(t.heavy for t, _ in found))
        self._keep("reinforcement_horizontal")
        if design.proposed and any(check.severity == trial.severity for check in trial.of(proofs.SHEAR)):
            self.notes.append(_SHEAR)
        if steel.area > detailing.a_s_max(trial.member.depth) / 2:
            self.notes.append(_LINKS)
        self._laps(trial, steel)

    def _laps(self, trial: Trial, steel: Steel) -> None:
        calc, wall = self.calc, trial.wall
        d_s = steel.diameter
        l_b = anchorage.l_b_rqd(calc, trial.concrete.f_ck, d_s)
        self._keep("anchorage_length")
        alpha = anchorage.alpha_6(calc, wall.edition, d_s, steel.spacing)
        gap = anchorage.delta_l(calc, wall.shell_thickness, wall.cover, d_s) if wall.double else 0.0
        lap = anchorage.l_s(calc, alpha, l_b, d_s, gap)
        self._keep("lap_length")
        if wall.double:
            girders = wall.girders._replace(spacing=trial.closer_girders or wall.girders.spacing)
            anchorage.a_st(calc, steel.area, a_sw(calc, girders), girders.angle, lap)
            self._keep("lap_transverse_steel")
