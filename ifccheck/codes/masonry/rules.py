"""Every rule that the masonry checks use, with its evidence and its test."""

from __future__ import annotations

from ifccheck.core.steps import Grade, Rule
from ifccheck.core.text import Text

_LECTURE = "mauerwerksbau-lehre.de, lecture {}"


def _simplified(clause: str, en: str, de: str, grade: Grade, test: str, source: str = "") -> Rule:
    return Rule(f"DIN EN 1996-3/NA, {clause}", Text(en, de), grade, test, source)


def _general(clause: str, en: str, de: str, grade: Grade, test: str, source: str = "") -> Rule:
    return Rule(f"DIN EN 1996-1-1/NA, {clause}", Text(en, de), grade, test, source)


# Loads, strength and sizes
DESIGN_LOAD = _general(
    "2.4.2",
    "Design load",
    "Bemessungswert der Normalkraft",
    "worked example",
    "test_own_weight_counts_above_the_section_and_above_openings",
)
LUMPED_LOAD = _general(
    "2.4.2",
    "Where 1.4(G+Q) is allowed",
    "Zulässigkeit von 1,4(G+Q)",
    "unconfirmed",
    "test_the_lumped_combination_needs_concrete_slabs_and_light_use",
)
DESIGN_STRENGTH = _simplified(
    "4.2.2.2",
    "Design compressive strength",
    "Bemessungswert der Druckfestigkeit",
    "worked example",
    "test_the_samples_give_the_published_figures",
)
TABLE_STRENGTH = _simplified(
    "Annex NA.D",
    "f_k from an unconfirmed table cell",
    "f_k aus einem unbestätigten Tabellenwert",
    "unconfirmed",
    "test_an_unconfirmed_strength_is_listed",
)
SMALL_PIER = _simplified(
    "4.2.2.2",
    "Factor 0.8 for sections below 0.1 m²",
    "Faktor 0,8 für Querschnitte unter 0,1 m²",
    "unconfirmed",
    "test_a_small_pier_loses_a_fifth",
)
NET_SECTION = _simplified(
    "4.2.2.2",
    "Net section after chases and recesses",
    "Nettoquerschnitt nach Schlitzen und Aussparungen",
    "worked example",
    "test_a_chase_leaves_the_net_section",
)
LEAST_SIZE = _general(
    "8.1.2, 8.1.3",
    "Least thickness and area",
    "Mindestwanddicke und Mindestfläche",
    "published",
    "test_a_wall_below_the_least_sizes_fails",
    "https://www.lebensraum-ziegel.de/ziegellexikon/mauerwerk/tragende-waende.html",
)
OVERLAP = _simplified(
    "4.2.1.1", "Overlap of the units", "Überbindemaß", "worked example", "test_too_short_an_overlap_fails"
)

# The simplified method
CONDITIONS = _simplified(
    "4.2.1.1",
    "Building height, span and bearing depth",
    "Gebäudehöhe, Stützweite und Auflagertiefe",
    "worked example",
    "test_beyond_each_limit_the_general_method_takes_over",
)
TABLE_LIMITS = _simplified(
    "Table NA.2",
    "Clear height and imposed load",
    "Lichte Höhe und Nutzlast",
    "worked example",
    "test_beyond_each_limit_the_general_method_takes_over",
)
THICK_INTERIOR = _simplified(
    "Table NA.2",
    "Imposed load on interior walls from 240 mm",
    "Nutzlast bei Innenwänden ab 240 mm",
    "unconfirmed",
    "test_beyond_each_limit_the_general_method_takes_over",
)
THIN_EXTERIOR = _simplified(
    "Table NA.2, b, c",
    "Exterior walls below 175 mm",
    "Außenwände unter 175 mm",
    "unconfirmed",
    "test_thin_exterior_walls_follow_the_footnotes",
)
ROTATION = _simplified(
    "4.2.2.3",
    "Reduction at top and foot",
    "Abminderung an Wandkopf und Wandfuß",
    "worked example",
    "test_each_support_has_its_reduction",
)
ROTATION_2019 = _simplified(
    "4.2.2.3 (2019)",
    "Reduction under a partly bearing slab",
    "Abminderung bei teilaufliegender Decke",
    "unconfirmed",
    "test_each_support_has_its_reduction",
)
BUCKLING = _simplified(
    "4.2.2.3",
    "Reduction at mid-height",
    "Abminderung in Wandmitte",
    "worked example",
    "test_the_further_published_figures",
)
RESISTANCE = _simplified(
    "4.2.2.2",
    "Vertical resistance",
    "Aufnehmbare Normalkraft",
    "worked example",
    "test_the_samples_give_the_published_figures",
)
FIXITY = _simplified(
    "4.2.2.4",
    "Restraint by the slabs",
    "Einspannung durch die Decken",
    "worked example",
    "test_only_fully_bearing_concrete_slabs_shorten_the_wall",
)
EFFECTIVE_HEIGHT = _simplified(
    "4.2.2.4", "Effective height", "Knicklänge", "worked example", "test_held_sides_shorten_the_wall"
)
HELD_SIDES = _simplified(
    "4.2.2.4",
    "Where held sides count",
    "Grenzen der seitlichen Halterung",
    "published",
    "test_held_sides_shorten_the_wall",
    _LECTURE.format("5.2.2"),
)
SLENDERNESS = _simplified(
    "4.2.2.5", "Slenderness", "Schlankheit", "worked example", "test_too_slender_a_wall_gets_no_verdict"
)
WIND_LOAD = _simplified(
    "4.2.1.2",
    "Least load under wind",
    "Mindestauflast bei Wind",
    "unconfirmed",
    "test_the_least_load_under_wind",
)
CONCENTRATED = _general(
    "6.1.3",
    "Concentrated load, without enhancement",
    "Teilflächenlast, ohne Erhöhung",
    "unconfirmed",
    "test_a_concentrated_load_bears_on_its_own_area",
)
LINTEL_SEAT = _general(
    "6.1.3",
    "Seat of a lintel, without arching",
    "Sturzauflager, ohne Gewölbewirkung",
    "unconfirmed",
    "test_a_lintel_needs_the_seat_that_its_reaction_asks_for",
)
OFF_AXIS = _simplified(
    "4.2.2.3 (own reading)",
    "Deduction for loads beside the axis",
    "Abzug für ausmittige Lasten",
    "unconfirmed",
    "test_a_wall_above_that_is_set_flush_costs_its_eccentricity",
)
BEAM_BEARING = _general(
    "8.1.6",
    "Least bearing of a concentrated load",
    "Mindestauflagertiefe einer Einzellast",
    "published",
    "test_a_beam_needs_90_mm_of_bearing",
    _LECTURE.format("7.7"),
)
BASEMENT_CONDITIONS = _simplified(
    "4.5",
    "Conditions for basement walls",
    "Voraussetzungen für Kellerwände",
    "published",
    "test_outside_the_basement_conditions_the_general_method_takes_over",
    _LECTURE.format("9.3"),
)
BASEMENT = _simplified(
    "4.5",
    "Least and greatest load on a basement wall",
    "Grenzwerte der Auflast einer Kellerwand",
    "worked example",
    "test_cross_walls_lower_the_least_load",
)
SHALLOW_FILL = _simplified(
    "4.5 (own reading)",
    "Fill up to 0.5 m makes no basement wall",
    "Anschüttung bis 0,5 m ergibt keine Kellerwand",
    "unconfirmed",
    "test_shallow_fill_leaves_an_ordinary_wall",
)
INFILL = _simplified(
    "Table NA.C.1",
    "Largest infill panel",
    "Größte Ausfachungsfläche",
    "published",
    "test_the_infill_table_is_interpolated_by_shape",
    "https://technik.xella.de/media/books/baubuch/58/",
)
INFILL_WIND = _simplified(
    "Table NA.C.1",
    "Wind zones of the infill table",
    "Windzonen der Ausfachungstabelle",
    "published",
    "test_the_infill_table_ends_with_its_wind_zones",
    "https://technik.xella.de/media/books/baubuch/58/",
)

# Ring beams and posts
RING_BEAM = _general(
    "8.5.1.4",
    "Horizontal load on a ring beam",
    "Horizontallast des Ringbalkens",
    "published",
    "test_a_ring_beam_takes_the_wind_and_a_hundredth_of_the_load",
    _LECTURE.format("10.3.3"),
)
POSTS = _simplified(
    "Annex NA.C (own reading)",
    "Posts as held edges, and their forces",
    "Aussteifungsstützen als gehaltene Ränder und ihre Schnittgrößen",
    "unconfirmed",
    "test_a_light_wall_is_conditional_on_posts_with_their_forces",
)
SIDEWAYS = _general(
    "3.6.4, 6.3.1",
    "Bending between posts",
    "Biegung zwischen Aussteifungsstützen",
    "unconfirmed",
    "test_units_that_the_table_excludes_span_sideways_between_closer_posts",
)

# The general method
SMALL_SECTION = _general(
    "6.1.2.1",
    "Factor for sections below 0.1 m²",
    "Faktor für Querschnitte unter 0,1 m²",
    "unconfirmed",
    "test_the_small_section_factor_is_continuous",
)
SLAB_BEARING = _general(
    "8.5.1",
    "Least bearing depth of a slab",
    "Mindestauflagertiefe der Decke",
    "unconfirmed",
    "test_a_short_bearing_is_a_condition_and_a_tiny_one_gets_no_verdict",
)
NODE_MOMENT = _general(
    "Annex NA.C",
    "Moments at the wall-slab node",
    "Knotenmomente am Wand-Decken-Knoten",
    "unconfirmed",
    "test_an_end_support_by_hand",
)
STRESS_BLOCK = _general(
    "Annex NA.C",
    "Stress block at the edge",
    "Spannungsblock am Querschnittsrand",
    "unconfirmed",
    "test_a_roof_slab_rests_on_a_stress_block",
)
PARTIAL_BEARING = _general(
    "Annex NA.C",
    "Offset of a partly bearing slab",
    "Versatz bei teilaufliegender Decke",
    "published",
    "test_partial_bearing_by_hand",
    "https://www.frilo.eu/faq/was-muss-beachtet-werden-wenn-teilaufliegende-deckenplatten-verwendet-werden/",
)
LATERAL = _general(
    "5.5.1.1",
    "Moments from wind and earth, redistributed",
    "Momente aus Wind und Erddruck, umgelagert",
    "unconfirmed",
    "test_a_deep_basement_by_hand",
)
LOADED_SLAB = _general(
    "2.4.2 (own reading)",
    "Imposed load on the slab at the top alone",
    "Nutzlast nur auf der Decke am Wandkopf",
    "unconfirmed",
    "test_imposed_load_in_the_moment_is_in_the_normal_force_too",
)
OFF_AXIS_MOMENT = _general(
    "6.1.2.2",
    "Moment of loads beside the axis",
    "Moment ausmittiger Lasten",
    "unconfirmed",
    "test_a_beam_that_ends_on_a_pier_bends_it",
)
END_REDUCTION = _general(
    "6.1.2.2",
    "Eccentricity and reduction at top and foot",
    "Ausmitte und Abminderung an Wandkopf und Wandfuß",
    "unconfirmed",
    "test_an_end_support_by_hand",
)
GENERAL_FIXITY = _general(
    "5.5.1.2",
    "Restraint by the slabs, by eccentricity",
    "Einspannung durch die Decken nach der Ausmitte",
    "unconfirmed",
    "test_an_end_support_by_hand",
)
MIDDLE_REDUCTION = _general(
    "6.1.2.2, Annex NA.G",
    "Eccentricity and reduction at mid-height",
    "Ausmitte und Abminderung in Wandmitte",
    "unconfirmed",
    "test_a_tall_wall_under_wind_by_hand",
)
CREEP = _general(
    "6.1.2.2",
    "Eccentricity from creep",
    "Kriechausmitte",
    "unconfirmed",
    "test_a_tall_wall_under_wind_by_hand",
)
GENERAL_RESISTANCE = _general(
    "6.1.2.1", "Vertical resistance", "Aufnehmbare Normalkraft", "unconfirmed", "test_an_end_support_by_hand"
)
SHEAR = _general(
    "6.2", "Shear across the wall", "Plattenschub", "unconfirmed", "test_a_deep_basement_by_hand"
)
