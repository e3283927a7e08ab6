"""The report's own words. The script fills in the `{names}`."""

from __future__ import annotations

from ifccheck.core.text import Text

TEXTS = {
    # Summary
    "title": Text("Structural check of the walls", "Statischer Nachweis der Wände"),
    "summary": Text("Summary", "Übersicht"),
    "plans": Text("Plans", "Grundrisse"),
    "walls": Text("Walls", "Wände"),
    "assumptions": Text("Assumptions", "Annahmen"),
    "basis": Text("Basis", "Grundlagen"),
    "print": Text("Print", "Drucken"),
    "headline_fail": Text("Not every wall holds.", "Nicht alle Nachweise sind erbracht."),
    "headline_open": Text(
        "No wall fails, but some are still open.", "Kein Nachweis scheitert, aber es bleiben Punkte offen."
    ),
    "headline_pass": Text("Every bearing wall passes.", "Alle tragenden Wände sind nachgewiesen."),
    "headline_none": Text("There was no bearing wall to check.", "Es gab keine tragende Wand nachzuweisen."),
    "about_fail": Text("A check is not satisfied", "Ein Nachweis ist nicht erbracht"),
    "about_unverified": Text("No verdict is possible yet", "Noch keine Aussage möglich"),
    "about_conditional": Text("Holds if a requirement is met", "Erbracht, wenn die Auflage erfüllt ist"),
    "about_pass": Text("All checks hold", "Nachweis erbracht"),
    "about_non_bearing": Text("Carries no slab and no wall", "Trägt weder Decke noch Wand"),
    "worst": Text("Walls to look at first", "Maßgebende Wände"),
    "causes": Text("Open points by cause", "Offene Punkte nach Ursache"),
    "warnings": Text("Warnings", "Warnungen"),
    "no_script": Text(
        "Plans, the table of walls and the calculations need JavaScript.",
        "Grundrisse, Wandliste und Berechnungen benötigen JavaScript.",
    ),
    "about_assumptions": Text(
        "Nobody stated these. Those that the most verdicts rest on come first; "
        "the key settles one in the project file.",
        "Diese Angaben fehlen und wurden angenommen, geordnet nach der Zahl der betroffenen Wände. "
        "Mit dem Schlüssel lassen sie sich in der Projektdatei festlegen.",
    ),
    "assumption": Text("Assumption", "Annahme"),
    "key": Text("Key", "Schlüssel"),
    "building": Text("Standards and site", "Normen und Standort"),
    "masonry": Text("Masonry", "Mauerwerk"),
    "concrete": Text("Concrete", "Beton"),
    "combination": Text("Load combination", "Lastkombination"),
    "balance": Text("Load balance, characteristic", "Lastbilanz, charakteristisch"),
    "applied": Text("Applied", "Aufgebracht"),
    "to_ground": Text("Reaches the ground", "In den Baugrund geleitet"),
    "unrouted": Text("Without a load path", "Ohne Lastweg"),
    "self_weight": Text("of which self-weight", "davon Eigengewicht"),
    "weight_walls": Text("walls", "Wände"),
    "weight_slabs": Text("slabs", "Decken"),
    "weight_roofs": Text("roofs", "Dächer"),
    "weight_beams": Text("beams", "Unterzüge"),
    "weight_columns": Text("columns", "Stützen"),
    "weight_stairs": Text("stairs", "Treppen"),
    # Plans
    "no_storey": Text("No storey", "Ohne Geschoss"),
    "tributaries": Text("Tributary areas", "Lasteinzugsflächen"),
    "tributary": Text("tributary area", "Lasteinzugsfläche"),
    "no_path": Text("no load path", "ohne Lastweg"),
    "zoom_in": Text("Zoom in", "Vergrößern"),
    "zoom_out": Text("Zoom out", "Verkleinern"),
    "zoom_fit": Text("Show all", "Alles zeigen"),
    "plan_help": Text(
        "Click a wall to open it. Drag or use the arrow keys to pan; "
        "Ctrl + wheel or + and − zoom; N and P step through the walls.",
        "Ein Klick öffnet die Wand. Verschieben: Ziehen oder Pfeiltasten. "
        "Zoomen: Strg + Mausrad oder + und −. Nächste und vorige Wand: N und P.",
    ),
    "outside": Text("Walls far outside this plan: {count}", "Wände weit außerhalb dieses Plans: {count}"),
    # Table
    "no": Text("No.", "Pos."),
    "wall": Text("Wall", "Wand"),
    "unnamed": Text("Unnamed wall", "Wand ohne Namen"),
    "storey": Text("Storey", "Geschoss"),
    "material": Text("Material", "Baustoff"),
    "verdict": Text("Verdict", "Ergebnis"),
    "utilization": Text("Utilisation", "Auslastung"),
    "governs": Text("Governed by", "Maßgebend"),
    "search": Text("Search name, GlobalId, material", "Name, GlobalId, Baustoff suchen"),
    "all_verdicts": Text("All verdicts", "Alle Ergebnisse"),
    "all_storeys": Text("All storeys", "Alle Geschosse"),
    "reset": Text("Reset filter", "Filter aufheben"),
    "range": Text("{first}–{last} of {count}", "{first}–{last} von {count}"),
    "no_match": Text("No wall matches.", "Keine passende Wand."),
    "previous": Text("Previous", "Zurück"),
    "next": Text("Next", "Weiter"),
    # One wall
    "close": Text("Close", "Schließen"),
    "remedies": Text("What makes it pass", "Abhilfe"),
    "about_remedies": Text(
        "Each change was verified by running the checks. Append its lines to the project file to apply it.",
        "Jede Änderung ist nachgerechnet. Zum Übernehmen ihre Zeilen an die Projektdatei anhängen.",
    ),
    "copy": Text("Copy", "Kopieren"),
    "copied": Text("Copied", "Kopiert"),
    "elevation": Text("Elevation, piers and loads", "Ansicht, Pfeiler und Lasten"),
    "run": Text("Part {number} of {count}", "Abschnitt {number} von {count}"),
    "elevation_key": Text(
        "Dimensions in m, loads g_k + q_k in kN/m at the top of each pier",
        "Maße in m, Lasten g_k + q_k in kN/m am Pfeilerkopf",
    ),
    "pier": Text("Pier", "Pfeiler"),
    "length": Text("Length", "Länge"),
    "height": Text("Height", "Höhe"),
    "origins": Text("Where its load comes from", "Lastherkunft"),
    "element": Text("Element", "Bauteil"),
    "total_top": Text("Total at the top", "Summe am Wandkopf"),
    "total_foot": Text("Total at the foot", "Summe am Wandfuß"),
    "inputs": Text("Inputs", "Eingangswerte"),
    "values": Text("Results of the design", "Ergebnisse der Bemessung"),
    "limits": Text("Limits and detailing rules", "Anwendungsgrenzen und Konstruktionsregeln"),
    "met": Text("met", "eingehalten"),
    "not_met": Text("not met", "nicht eingehalten"),
    "checks": Text("Checks", "Nachweise"),
    "governing": Text("governs", "maßgebend"),
    "holds": Text("Check satisfied", "Nachweis erbracht"),
    "holds_not": Text("Check not satisfied", "Nachweis nicht erbracht"),
    "other_steps": Text("Further steps", "Weitere Rechenschritte"),
    "as_in": Text("{symbols} as in “{title}”", "{symbols} wie bei „{title}“"),
    "notes": Text("Notes", "Hinweise"),
    "unconfirmed": Text("† Unconfirmed rules", "† Unbestätigte Regeln"),
    "about_unconfirmed": Text(
        "Compare these with the text of the standard before signing.",
        "Vor der Unterschrift mit dem Normtext vergleichen.",
    ),
    "formwork": Text("Formwork", "Schalung"),
    "same_formwork": Text("Calculation as for no. {number}.", "Berechnung wie bei Pos. {number}."),
    # Paper
    "model": Text("Model", "Modell"),
    "program": Text("Program", "Programm"),
    "project": Text("Project", "Bauvorhaben"),
    "client": Text("Client", "Bauherrschaft"),
    "prepared": Text("Prepared by", "Aufgestellt"),
    "reviewed": Text("Checked by", "Geprüft"),
    "signature": Text("Place, date, signature", "Ort, Datum, Unterschrift"),
    "contents": Text("Contents", "Inhalt"),
    "calculations": Text("Calculations", "Einzelnachweise"),
    "page": Text("Page {number} of {count}", "Seite {number} von {count}"),
    "print_filtered": Text(
        "Extract: the table and the calculations cover {count} of {all} walls, filtered by {filter}.",
        "Auszug: Wandliste und Einzelnachweise umfassen {count} von {all} Wänden, gefiltert nach {filter}.",
    ),
    "print_worst": Text(
        "Extract: the calculations cover the {count} worst of {all} checked walls. "
        "Filter the table to print others.",
        "Auszug: Die Einzelnachweise umfassen die {count} ungünstigsten von {all} untersuchten Wänden. "
        "Für andere die Wandliste filtern.",
    ),
    "print_rows": Text(
        "Extract: the table lists the {count} worst of {all} walls.",
        "Auszug: Die Wandliste nennt die {count} ungünstigsten von {all} Wänden.",
    ),
    "print_plans": Text(
        "Extract: plans are shown for {count} of {all} storeys.",
        "Auszug: Grundrisse sind für {count} von {all} Geschossen abgebildet.",
    ),
}
