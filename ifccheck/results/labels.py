"""Words for the inputs that every wall has, and the statement of scope."""

from __future__ import annotations

from collections.abc import Iterable

from ifccheck.core.text import Text, joined

LABELS = {
    "thickness": Text("Thickness of the bearing layer t", "Dicke der tragenden Schicht t"),
    "clear_height": Text("Clear height h", "Lichte Höhe h"),
    "length": Text("Length", "Wandlänge"),
    "pier_length": Text("Length of the governing pier", "Länge des maßgebenden Pfeilers"),
    "exterior": Text("Exterior wall", "Außenwand"),
    "span": Text("Slab span l_f", "Deckenstützweite l_f"),
    "span_foot": Text("Slab span at the foot", "Deckenstützweite am Wandfuß"),
    "support": Text("Support at the top", "Auflager am Wandkopf"),
    "support_foot": Text("Support at the foot", "Auflager am Wandfuß"),
    "bearing_depth": Text("Bearing depth a", "Auflagertiefe a"),
    "bearing_depth_foot": Text("Bearing depth at the foot", "Auflagertiefe am Wandfuß"),
    "held_sides": Text("Sides held", "Gehaltene Ränder"),
    "held_length": Text("Distance of the cross walls b", "Abstand der Querwände b"),
    "g_k": Text("Permanent load at the top g_k", "Ständige Last am Wandkopf g_k"),
    "q_k": Text("Variable load at the top q_k", "Veränderliche Last am Wandkopf q_k"),
    "g_k_min": Text("Least permanent load at the top", "Kleinste ständige Last am Wandkopf"),
    "fill_height": Text("Fill height h_e", "Anschütthöhe h_e"),
    "wind": Text("Wind load w_k", "Windlast w_k"),
    "f_k": Text("Compressive strength f_k", "Druckfestigkeit f_k"),
    "f_ck": Text("Concrete strength f_ck", "Betondruckfestigkeit f_ck"),
    "unit_weight": Text("Unit weight", "Wichte"),
    "ground_level": Text("Ground level", "Geländeoberkante"),
    "building_height": Text("Height above ground", "Gebäudehöhe über Gelände"),
    "snow": Text("Snow on the ground s_k", "Schneelast auf dem Boden s_k"),
}

SCOPE = Text(
    "Not checked: earthquake, fire, slabs, lintels and foundations. "
    "A responsible engineer signs the calculation, not this program.",
    "Nicht nachgewiesen: Erdbeben, Brandschutz, Decken, Stürze und Fundamente. "
    "Die Berechnung unterschreibt die verantwortliche Ingenieurin oder der verantwortliche Ingenieur, "
    "nicht dieses Programm.",
)


def not_checked(topics: Iterable[Text]) -> Text:
    """`SCOPE` with these at the head of its list."""
    en, de = (template.replace(": ", ": {more}", 1) for template in (SCOPE.en, SCOPE.de))
    return Text(en, de, more=joined([*topics, ""], ", "))
