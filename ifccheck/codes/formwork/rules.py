"""The rules that the formwork checks rest on."""

from __future__ import annotations

from ifccheck.core.steps import Rule
from ifccheck.core.text import Text

POURING = Rule(
    "DIN 18218",
    Text("Rise rate, pouring time and crane cycle", "Steiggeschwindigkeit, Betonierdauer und Kranspiel"),
    "worked example",
    "test_the_sample_gives_the_published_pour",
)
PRESSURE = Rule(
    "DIN 18218, table 1",
    Text("Pressure of F2 concrete, hydrostatic height", "Frischbetondruck für F2, hydrostatische Druckhöhe"),
    "worked example",
    "test_the_sample_gives_the_published_pour",
)
OTHER_CLASSES = Rule(
    "DIN 18218, table 1",
    Text(
        "Pressure of F1, F3 to F6 and SVB; least pressure",
        "Frischbetondruck für F1, F3 bis F6 und SVB; Mindestdruck",
    ),
    "unconfirmed",
    "test_the_pressure_agrees_with_a_makers_calculator",
)
SETTING = Rule(
    "DIN 18218, table 2",
    Text("Factor K1 for the end of setting", "Faktor K1 für das Erstarrungsende"),
    "unconfirmed",
    "test_each_class_has_its_own_line_and_setting_factor",
)
TEMPERATURE = Rule(
    "DIN 18218",
    Text("Higher pressure of cold concrete", "Höherer Druck bei kaltem Frischbeton"),
    "unconfirmed",
    "test_cold_concrete_presses_harder_and_warm_concrete_no_less",
)
HYDROSTATIC = Rule(
    "DIN 18218",
    Text("Weight factor K2 and hydrostatic limit", "Faktor K2 für die Rohwichte und hydrostatische Grenze"),
    "published",
    "test_the_pressure_grows_with_the_weight",
    "https://github.com/pascalorg/editor, wiki/formwork/reference/design.md, 1.4",
)
VALIDITY = Rule(
    "DIN 18218",
    Text("Limits of the pressure formulas", "Anwendungsgrenzen der Druckformeln"),
    "unconfirmed",
    "test_past_a_limit_of_validity_the_pressure_is_hydrostatic",
)
ACTION = Rule(
    "DIN 18218",
    Text("Design pressure", "Bemessungswert des Frischbetondrucks"),
    "worked example",
    "test_the_sample_gives_the_published_utilisations",
)
SHEET = Rule(
    "DIN 1052",
    Text("Sheet: shear, bending and deflection", "Schalhaut: Schub, Biegung und Durchbiegung"),
    "worked example",
    "test_the_sample_gives_the_published_utilisations",
)
BEAM = Rule(
    "DIN EN 13377",
    Text("Beams: shear, bending, support and deflection", "Träger: Schub, Biegung, Auflager, Durchbiegung"),
    "worked example",
    "test_the_sample_gives_the_published_utilisations",
)
WALER = Rule(
    "DIN EN 12812",
    Text("Steel walers: load, stresses and deflection", "Stahlgurtung: Last, Spannungen und Durchbiegung"),
    "unconfirmed",
    "test_the_walers_agree_with_a_hand_calculation",
)
TOLERANCE = Rule(
    "DIN 18202, table 3",
    Text("Flatness tolerances of walls", "Ebenheitstoleranzen von Wänden"),
    "published",
    "test_the_flatness_tolerance_is_interpolated_and_rounded",
    "https://deploy.doczz.net/doc/5839552",
)
SUMMED_DEFLECTION = Rule(
    "DIN 18202",
    Text("Sum of the deflections", "Summe der Durchbiegungen"),
    "unconfirmed",
    "test_the_flatness_check_adds_the_three_deflections",
)
TIE = Rule(
    "DIN 18216",
    Text("Force in a tie", "Kraft im Schalungsanker"),
    "unconfirmed",
    "test_a_tie_takes_the_middle_reaction_of_the_waler",
)
FRAME = Rule(
    "DIN EN 12812",
    Text("Support frame: reactions and uplift", "Abstützbock: Auflagerkräfte und Abheben"),
    "worked example",
    "test_the_sample_gives_the_published_frame",
)
ANCHOR = Rule(
    "DIN 18216",
    Text("Force and spacing of the frame's anchors", "Kraft und Abstand der Anker des Abstützbocks"),
    "worked example",
    "test_the_greatest_anchor_spacing_is_the_published_one",
)
SHELLS = Rule(
    "abZ Gitterträger",
    Text("Concreting pressure on a double wall", "Betonierdruck auf eine Elementwand"),
    "unconfirmed",
    "test_a_double_wall_gets_the_rise_rate_that_its_girders_allow",
)
