"""The rules of concrete walls, each with its clause, its evidence and its test."""

from ifccheck.core.steps import Rule
from ifccheck.core.text import Text


def _both(new: str, old: str) -> str:
    return f"DIN EN 1992-1-1/NA, {new} / DIN 1045-1, {old}"


FORCES = Rule(
    _both("5.4", "8.2"),
    Text("Forces in a strip held at top and foot", "Schnittgrößen am oben und unten gehaltenen Wandstreifen"),
    "worked example",
    "test_the_plain_basement_wall_has_the_published_forces",
)
LEVER_ARM = Rule(
    _both("5.3.2.2", "7.3.1"),
    Text("Lever arm of the load on a bearing", "Ausmitte der Auflagerlast"),
    "worked example",
    "test_a_slab_that_ends_on_the_wall_acts_at_a_third_of_its_bearing",
)
CORNER_MOMENT = Rule(
    "DAfStb Heft 240, 1.6",
    Text("Moment at a rigid joint of wall and slab", "Eckmoment bei biegesteifem Deckenanschluss"),
    "unconfirmed",
    "test_a_rigid_joint_brings_the_corner_moment",
)
EQUIVALENT_MOMENT = Rule(
    _both("5.8.8.2", "8.6.5"),
    Text("Equivalent moment without transverse load", "Ersatzmoment ohne Querlast"),
    "worked example",
    "test_the_storey_wall_has_the_published_resistances",
)
IMPERFECTION = Rule(
    _both("5.2", "8.6.4"),
    Text("Imperfection", "Ungewollte Ausmitte"),
    "worked example",
    "test_the_storey_wall_has_the_published_resistances",
)
BUCKLING_LENGTH = Rule(
    _both("12.6.5.1, Table 12.1", "8.6.2"),
    Text(
        "Buckling length with cross walls, or of a cantilever", "Knicklänge mit Querwänden oder als Kragwand"
    ),
    "unconfirmed",
    "test_cross_walls_shorten_the_buckling_length",
)
STRENGTH = Rule(
    _both("3.1.6, 12.3.1", "9.1.6"),
    Text("Design strengths", "Bemessungswerte der Festigkeiten"),
    "published",
    "test_plain_strength_follows_the_edition_and_stops_at_c35",
    "https://help.scia.net/24.0/en/national_annexes/en1992/germany.htm",
)
TENSILE_STRENGTH = Rule(
    _both("3.1.6, 12.3.1", "9.1.7"),
    Text("Design tensile strength", "Bemessungswert der Zugfestigkeit"),
    "unconfirmed",
    "test_plain_shear_counts_the_compressed_depth",
)
LEAST_CLASS = Rule(
    _both("E.1", "6.2"),
    Text("Least concrete class", "Mindestbetonfestigkeitsklasse"),
    "unconfirmed",
    "test_c12_is_not_reinforced",
)
LEAST_THICKNESS = Rule(
    _both("9.6.1, 12.9.1", "13.7.1"),
    Text("Least thickness", "Mindestwanddicke"),
    "unconfirmed",
    "test_the_least_thickness_depends_on_class_and_slab",
)
PLAIN_SECTION = Rule(
    _both("12.6.1", "10.2"),
    Text("Resistance of a plain section", "Tragfähigkeit des unbewehrten Querschnitts"),
    "worked example",
    "test_the_storey_wall_has_the_published_resistances",
)
PLAIN_BUCKLING = Rule(
    _both("12.6.5.2", "8.6.7"),
    Text("Buckling of a plain wall", "Knicken der unbewehrten Wand"),
    "worked example",
    "test_the_storey_wall_has_the_published_resistances",
)
PLAIN_SLENDERNESS = Rule(
    _both("12.6.5.1", "8.6.7"),
    Text("Slenderness of a plain wall", "Schlankheit der unbewehrten Wand"),
    "unconfirmed",
    "test_a_plain_wall_may_be_as_slender_as_the_limit",
)
DUCTILITY = Rule(
    _both("12.6.2", "10.2"),
    Text("Eccentricity of a plain wall, e/t", "Bezogene Ausmitte der unbewehrten Wand, e/t"),
    "unconfirmed",
    "test_a_plain_wall_keeps_its_load_within_four_tenths",
)
PLAIN_SHEAR = Rule(
    "DIN EN 1992-1-1/NA, 12.6.3",
    Text("Shear in a plain wall", "Querkraft in der unbewehrten Wand"),
    "unconfirmed",
    "test_plain_shear_counts_the_compressed_depth",
)
LIMIT_SLENDERNESS = Rule(
    _both("5.8.3.1", "8.6.3"),
    Text("Slenderness above which second order counts", "Grenzschlankheit"),
    "worked example",
    "test_second_order_starts_at_the_limit_slenderness",
)
SECOND_ORDER = Rule(
    _both("5.8.8", "8.6.5"),
    Text("Second order by nominal curvature", "Theorie II. Ordnung mit Nennkrümmung"),
    "published",
    "test_a_slender_wall_gets_its_second_order_moment",
    "https://help.scia.net/22.0/en/concrete/reinf._design_-_1d_members/internalforcestb/"
    "intforces_06_02_calculation_curvature.htm",
)
LEAST_ECCENTRICITY = Rule(
    "DIN EN 1992-1-1/NA, 6.1",
    Text("Least eccentricity", "Mindestausmitte"),
    "published",
    "test_a_centric_reinforced_wall_takes_the_least_eccentricity",
    "https://www.github.com/onurkoc/interaction-diagram",
)
BENDING = Rule(
    _both("6.1", "10.2"),
    Text("Bending with normal force", "Biegung mit Längskraft"),
    "published",
    "test_the_resistance_agrees_with_structuralcodes",
    "The library structuralcodes",
)
LEAST_STEEL = Rule(
    _both("9.6.2, 9.6.3", "13.7.1"),
    Text("Least reinforcement at each face", "Mindestbewehrung je Seite"),
    "unconfirmed",
    "test_the_minimum_follows_load_slenderness_and_bending",
)
MOST_STEEL = Rule(
    _both("9.6.2", "13.7.1"),
    Text("Greatest reinforcement at each face", "Höchstbewehrung je Seite"),
    "unconfirmed",
    "test_given_reinforcement_must_lie_between_the_limits",
)
COLUMN_STEEL = Rule(
    _both("9.5.2", "13.5.2"),
    Text("Corner bars of a pier shorter than 4 t", "Eckstäbe eines Pfeilers kürzer als 4 t"),
    "unconfirmed",
    "test_a_short_pier_is_a_column_with_corner_bars",
)
SHEAR = Rule(
    _both("6.2.2", "10.3.3"),
    Text("Shear without links", "Querkraft ohne Querkraftbewehrung"),
    "worked example",
    "test_reinforced_shear_has_a_floor_only_under_ec2",
)
LEAST_SHEAR = Rule(
    "DIN EN 1992-1-1/NA, 6.2.2",
    Text("Least shear resistance", "Mindestquerkrafttragfähigkeit"),
    "unconfirmed",
    "test_reinforced_shear_has_a_floor_only_under_ec2",
)
FOOT = Rule(
    _both("6.1, 12.6.1", "10.2"),
    Text("Centric pressure at the foot", "Zentrischer Druck am Wandfuß"),
    "worked example",
    "test_only_the_core_bears_without_a_mortar_bed",
)
BEARING = Rule(
    _both("6.7", "10.7"),
    Text(
        "Pressure under a concentrated load, without enhancement",
        "Pressung unter einer Einzellast, ohne Erhöhung",
    ),
    "unconfirmed",
    "test_a_point_load_is_checked_on_its_own_area",
)
SPLITTING = Rule(
    _both("6.7, 6.5.3", "10.7"),
    Text("Splitting under a concentrated load", "Spaltzug unter einer Einzellast"),
    "unconfirmed",
    "test_a_column_above_the_lower_limit_needs_splitting_steel",
)
JOINT_AS_CRACK = Rule(
    "DIN EN 1992-1-1/NA, 6.2.5 (NA.6)",
    Text("Joint across a wall in bending", "Fuge quer zur Achse einer biegebeanspruchten Wand"),
    "unconfirmed",
    "test_the_foot_joint_of_a_reinforced_wall_acts_as_a_crack",
)
JOINT = Rule(
    "DIN EN 1992-1-1/NA, 6.2.5",
    Text("Shear in a joint", "Schubkraftübertragung in Fugen"),
    "unconfirmed",
    "test_ec2_adds_the_shares_of_the_interface",
)
OLD_JOINT = Rule(
    "DIN 1045-1, 10.3.6",
    Text("Shear in a joint", "Schubkraftübertragung in Fugen"),
    "worked example",
    "test_the_reinforced_basement_wall_has_the_published_resistances",
)
JOINT_LIMIT = Rule(
    "DIN EN 1992-1-1/NA, 6.2.5",
    Text("Greatest shear stress in a joint", "Obergrenze der Schubspannung in Fugen"),
    "unconfirmed",
    "test_the_foot_joint_is_capped_by_its_surface",
)
GIRDERS = Rule(
    _both("6.2.5", "10.3.6"),
    Text("Lattice girders and their greatest spacing", "Gitterträger und ihr größter Abstand"),
    "worked example",
    "test_girders_move_closer_where_the_shear_needs_it",
)
ANCHORAGE = Rule(
    _both("8.4", "12.6"),
    Text("Bond and anchorage length", "Verbundspannung und Verankerungslänge"),
    "worked example",
    "test_bond_and_anchorage_match_the_published_figures",
)
LAP = Rule(
    _both("8.7", "12.8"),
    Text("Lap length and transverse steel", "Übergreifungslänge und Querbewehrung"),
    "published",
    "test_laps_are_longer_for_thick_or_close_bars",
    "https://usingeurocodes.com/en/eurocode-2-1-1/Detailing/lap-length",
)
CORE = Rule(
    "abZ Gitterträger",
    Text("Thickness for a core that can be cast", "Wanddicke für einen betonierbaren Kern"),
    "unconfirmed",
    "test_a_core_that_cannot_be_cast_fails",
)
BARS_IN_SHELL = Rule(
    "abZ Gitterträger",
    Text("Shell thickness for cover and bars", "Schalendicke für Betondeckung und Stäbe"),
    "unconfirmed",
    "test_bars_must_have_room",
)
LEAST_COVER = Rule(
    _both("4.4.1.2", "6.3"),
    Text("Cover for bond", "Betondeckung zur Verbundsicherung"),
    "unconfirmed",
    "test_bars_must_have_room",
)
TWO_LAYERS = Rule(
    _both("8.2", "12.2"),
    Text(
        "Thickness for two layers of bars with their cover",
        "Wanddicke für zwei Bewehrungslagen mit Betondeckung",
    ),
    "unconfirmed",
    "test_bars_must_have_room",
)
CLOSEST_BARS = Rule(
    _both("8.2", "12.2"),
    Text("Least spacing of the bars", "Kleinster Stababstand"),
    "unconfirmed",
    "test_bars_must_be_neither_too_close_nor_too_far_apart",
)
WIDEST_BARS = Rule(
    _both("9.6.2", "13.7.1"),
    Text("Greatest spacing of the bars", "Größter Stababstand"),
    "unconfirmed",
    "test_bars_must_be_neither_too_close_nor_too_far_apart",
)
