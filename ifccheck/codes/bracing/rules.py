"""The rules of bracing, each with the grade of its evidence."""

from __future__ import annotations

from ifccheck.core.steps import Rule
from ifccheck.core.text import Text

_LECTURE = "mauerwerksbau-lehre.de, lecture {}"

WIND = Rule(
    "DIN EN 1991-1-4/NA, 7.2.2",
    Text(
        "Wind on the building with c_pe = 1.3, a tenth of its width off centre",
        "Wind auf das Gebäude mit c_pe = 1,3 und einem Zehntel der Breite als Ausmitte",
    ),
    "unconfirmed",
    "test_wind_acts_on_the_outline_above_the_ground",
)
SWAY = Rule(
    "DIN EN 1996-1-1, 5.3",
    Text("Sway imperfection", "Lotabweichung"),
    "unconfirmed",
    "test_the_computed_building_has_its_wind_sway_and_stability",
)
STABILITY = Rule(
    "DIN EN 1996-1-1, 5.4",
    Text("Stability criterion of masonry buildings", "Labilitätszahl für Mauerwerksbauten"),
    "unconfirmed",
    "test_the_computed_building_has_its_wind_sway_and_stability",
)
CONCRETE_STABILITY = Rule(
    "DIN EN 1992-1-1/NA, 5.8.3.3",
    Text(
        "Stability criterion of concrete buildings, and against twist",
        "Aussteifungskriterium für Betonbauten und gegen Verdrehen",
    ),
    "unconfirmed",
    "test_the_limits_of_stability_grow_with_the_storeys",
)
SHARING = Rule(
    "DIN EN 1996-1-1, 5.5.3",
    Text("Sharing by bending stiffness, with torsion", "Verteilung nach Biegesteifigkeit, mit Torsion"),
    "worked example",
    "test_the_published_examples_of_sharing_are_reproduced",
)
CANTILEVER = Rule(
    "DIN EN 1996-1-1/NA, 5.5.3",
    Text("Shear walls as cantilevers without flanges", "Wandscheiben als Kragarme ohne Flansche"),
    "unconfirmed",
    "test_moments_add_up_down_a_cantilever",
)
FORCES = Rule(
    "DIN EN 1996-1-1/NA, 2.4.2",
    Text("Shear walls under the least and greatest load", "Wandscheiben bei kleinster und größter Auflast"),
    "published",
    "test_the_computed_shear_walls_are_reproduced",
    "lebensraum-ziegel.de, Ziegellexikon: Unbewehrtes Mauerwerk unter Schubbeanspruchung",
)
SHEAR = Rule(
    "DIN EN 1996-1-1/NA, 6.2",
    Text(
        "Shear in the plane of masonry, with l_cal = l_c,lin",
        "Scheibenschub von Mauerwerk, mit l_cal = l_c,lin",
    ),
    "unconfirmed",
    "test_the_computed_shear_walls_are_reproduced",
)
SHEAR_SHAPE = Rule(
    "DIN EN 1996-1-1/NA, 6.2",
    Text("Distribution of the shear stress", "Schubspannungsverteilung"),
    "published",
    "test_the_shear_stress_factor_runs_from_squat_to_slender",
    _LECTURE.format("8.3.2.3"),
)
UNIT_TENSION = Rule(
    "DIN EN 1996-1-1/NA, 3.6.2",
    Text(
        "Tensile strength of the units, taken as that of hollow blocks",
        "Steinzugfestigkeit, angesetzt wie für Hohlblocksteine",
    ),
    "unconfirmed",
    "test_the_computed_shear_walls_are_reproduced",
)
ELEMENT_MASONRY = Rule(
    "DIN EN 1996-1-1/NA, 6.2",
    Text(
        "Diagonal compression and tipping units in element masonry",
        "Schubdruckversagen und Fugenversagen bei Elementmauerwerk",
    ),
    "unconfirmed",
    "test_element_masonry_has_two_more_ways_to_fail",
)
BENDING = Rule(
    "DIN EN 1996-1-1/NA, 6.1.2.2",
    Text("Bending in the plane of masonry", "Biegung von Mauerwerk in Scheibenebene"),
    "unconfirmed",
    "test_the_computed_shear_walls_are_reproduced",
)
BIAXIAL = Rule(
    "DIN EN 1996-1-1/NA, 6.1.2.2",
    Text("Bending about both axes", "Biegung um beide Achsen"),
    "published",
    "test_bending_across_the_wall_adds_to_that_in_its_plane",
    _LECTURE.format("7.6"),
)
OPEN_JOINT = Rule(
    "DIN EN 1996-1-1/NA, 7.2",
    Text("A joint opens no farther than to its middle", "Klaffende Fuge höchstens bis zum Schwerpunkt"),
    "unconfirmed",
    "test_the_computed_shear_walls_are_reproduced",
)
EDGE_STRAIN = Rule(
    "DIN EN 1996-1-1/NA, 7.2",
    Text(
        "Edge strain of a shear wall whose bond is counted", "Randdehnung bei Ansatz der Haftscherfestigkeit"
    ),
    "published",
    "test_bond_counts_where_it_is_confirmed",
    _LECTURE.format("8.3.4"),
)
PLAIN = Rule(
    "DIN EN 1992-1-1/NA, 12.6",
    Text("Plain concrete loaded in its plane", "Unbewehrter Beton als Scheibe"),
    "unconfirmed",
    "test_a_plain_concrete_wall_by_hand",
)
REINFORCED = Rule(
    "DIN EN 1992-1-1/NA, 6.1",
    Text("Edge stress and tension wedge of a reinforced wall", "Randspannung und Zugkeil der bewehrten Wand"),
    "unconfirmed",
    "test_a_reinforced_wall_by_hand",
)
TRUSS = Rule(
    "DIN EN 1992-1-1/NA, 6.2.3",
    Text("Shear with horizontal bars, cot θ = 1.2", "Querkraft mit waagerechter Bewehrung, cot θ = 1,2"),
    "unconfirmed",
    "test_more_shear_needs_horizontal_bars",
)
