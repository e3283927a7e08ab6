"""Writes docs/rules.md and the README's count from the code's rules. Run `python -m docs.make_rules`."""

import importlib
import re
from pathlib import Path

import ifccheck
from ifccheck.core.steps import Grade, Rule
from ifccheck.core.text import Text

PAGE = Path(__file__).with_name("rules.md")
README = PAGE.parents[1] / "README.md"

_INTRO = """\
# Rules

Every rule that a verdict can rest on. None was compared with the printed standards, so each has a grade:

| Grade | Evidence |
|---|---|
| worked example | A published calculation uses the rule. |
| published | A maker's handbook, a lecture or a program's manual states it: see its source. |
| unconfirmed | No such source was found. Compare the rule with the standard before you sign. |

A rule of several parts has the grade of its main formula. A wall's calculation lists the unconfirmed rules
of its checks. Those of the load model show as its assumptions and loads, and are graded only here.

Run a test with `pytest -k NAME`. `python -m docs.make_rules` writes this page.
"""

# By the package in `ifccheck/codes`. Another package is headed by its name.
_TITLES = {
    "masonry": "Masonry",
    "concrete": "Concrete",
    "formwork": "Formwork",
    "actions": "Actions and their combinations",
}
_LECTURE = "https://www.mauerwerksbau-lehre.de/vorlesungen/"

# The load model records no steps, so its rules are not in the code.
_LOAD_MODEL: list[tuple[str, str, Grade, str] | tuple[str, str, Grade, str, str]] = [
    ("DIN EN 1991-1-1/NA, Table 6.1DE", "Imposed loads of categories A to C5, D3, T2, T3 and Z", "published",
     "test_a_room_sets_the_imposed_load_of_the_panel_under_it",
     "https://xlstatik.de/bt_01_nutzlasten.htm"),
    ("DIN EN 1991-1-1/NA, Table 6.1DE", "Imposed loads of the other categories", "unconfirmed",
     "test_a_flight_rests_half_on_each_floor_with_its_imposed_load"),
    ("DIN EN 1991-1-1/NA, 6.3.1.2", "Allowance for light partitions", "published",
     "test_a_partition_counts_once_as_a_line_load_or_in_the_allowance",
     "https://www.ytong-silka.de/baubuch/files/assets/basic-html/page-348.html"),
    ("DIN EN 1991-1-3/NA, 4.1", "Snow on the ground", "published", "test_snow_follows_zone_and_altitude",
     "http://www.schneelast.info/node/1"),
    ("DIN EN 1991-1-3, 5.3", "Shape factor for snow", "published",
     "test_snow_slides_off_between_30_and_60_degrees",
     "https://www.die.de/dokumentation/holzbau-dach/technik/schnee.html"),
    ("DIN EN 1991-1-4/NA, Table NA.B.3", "Velocity pressure of the wind", "published",
     "test_the_velocity_pressure_follows_the_table",
     _LECTURE + "3-sicherheitskonzept-und-einwirkungen/32-einwirkungen/323-wind"),
    ("DIN EN 1991-1-4/NA, 7.2.2", "c_pe of 0.8 on walls, and 1.2 near corners", "unconfirmed",
     "test_wind_is_stronger_on_a_pier_near_a_corner_that_no_cross_wall_holds"),
    ("DAfStb Heft 240", "Tributary areas with lines at 45° and 60°", "worked example",
     "test_the_published_panels_are_reproduced"),
    ("DIN EN 1996-1-1/NA", "Continuity of one-way slabs", "worked example",
     "test_continuity_counts_at_the_first_interior_support_and_where_spans_differ"),
    ("Custom", "A strip of 1 m on walls parallel to the span", "unconfirmed",
     "test_a_one_way_slab_loads_its_two_supports_and_gives_the_others_a_strip"),
    ("DIN EN 1996-1-1, 6.1.3", "Load spreads at 60°", "published",
     "test_a_concentrated_load_spreads_at_sixty_degrees_to_mid_height",
     _LECTURE + "4-raeumliche-steifigkeit-und-schnittgroessenermittlung/"
     "42-schnittgroessenermittlung-und-lastabtrag/423-lastabtrag-unter-einzellasten"),
    ("DIN EN 1996-1-1, 5.5.1.2", "Length and thickness of a cross wall that holds", "worked example",
     "test_a_cross_wall_must_be_thick_enough_and_a_fifth_of_the_height_long"),
    ("DIN EN 1996-1-1, 5.5.1.2", "Openings as free edges", "unconfirmed", "test_a_door_is_a_free_edge"),
]  # fmt: skip


def families() -> dict[str, list[Rule]]:
    """Every module-level rule of the package, in the order of its source, and then the load model's."""
    root = Path(ifccheck.__file__).parent
    found: dict[str, list[Rule]] = {title: [] for title in _TITLES.values()}
    seen: set[Rule] = set()
    # Modules that own rules come before those that import them.
    order = {**dict.fromkeys(_TITLES, 1), "actions": 0}
    for path in sorted(root.rglob("*.py"), key=lambda path: (order.get(path.parent.name, 2), path.parts)):
        if "Rule(" not in path.read_text(encoding="utf-8"):
            continue
        name = ".".join(path.relative_to(root).with_suffix("").parts)
        title = _TITLES.get(path.parent.name, path.parent.name.capitalize())
        for rule in vars(importlib.import_module(f"ifccheck.{name}")).values():
            if isinstance(rule, Rule) and rule not in seen:
                seen.add(rule)
                found.setdefault(title, []).append(rule)
    model = [Rule(row[0], Text(row[1]), *row[2:]) for row in _LOAD_MODEL]
    return {**found, "Load model": model}


def _source(rule: Rule) -> str:
    return re.sub(r"https?://(?:www\.)?([^/\s]+)[^\s,;]*", r"[\1](\g<0>)", rule.source)


def page() -> str:
    lines = [_INTRO]
    for title, rules in families().items():
        lines += [f"## {title}\n", "| Clause | Rule | Grade | Source | Test |", "|---|---|---|---|---|"]
        lines += [
            f"| {rule.clause} | {rule.title} | {rule.grade} | {_source(rule)} | `{rule.test}` |"
            for rule in rules
        ]
        lines.append("")
    return "\n".join(lines)


def readme() -> str:
    grades = [rule.grade for rules in families().values() for rule in rules]
    count = f"{grades.count('unconfirmed')} of the {len(grades)} rules"
    return re.sub(r"\d+ of the \d+ rules", count, README.read_text(encoding="utf-8"))


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
    README.write_text(readme(), encoding="utf-8", newline="\n")
