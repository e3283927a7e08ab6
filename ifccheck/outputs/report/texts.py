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
    "headline_aspect": Text("{title} fails.", "{title}: Nachweis nicht erbracht."),
    "headline_none": Text("There was no bearing wall to check.", "Es gab keine tragende Wand nachzuweisen."),
    "about_fail": Text("A check is not satisfied", "Ein Nachweis ist nicht erbracht"),
    "about_unverified": Text("No verdict is possible yet", "Noch keine Aussage möglich"),
    "about_conditional": Text("Holds if a requirement is met", "Erbracht, wenn die Auflage erfüllt ist"),
    "about_pass": Text("All checks hold", "Nachweis erbracht"),
    "about_non_bearing": Text("Carries no slab and no wall", "Trägt weder Decke noch Wand"),
    "worst": Text("Walls to look at first", "Maßgebende Wände"),
    "causes": Text("Open points by cause", "Offene Punkte nach Ursache"),
    "bases": Text(
        "Passing walls that rest on a further way of proof",
        "Erfüllte Wände, die auf einem weiteren Nachweisweg beruhen",
    ),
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
    "buildings": Text("Building", "Gebäude"),
    "files": Text("Files", "Dateien"),
    "slab_loads": Text(
        "Area loads of the slabs, characteristic means",
        "Flächenlasten der Decken, charakteristische Mittelwerte",
    ),
    "above": Text("Above", "Über"),
    "slab_floor": Text("floor", "Decke"),
    "slab_roof": Text("roof", "Dach"),
    "slab_ground": Text("ground slab", "Bodenplatte"),
    "slab_stair": Text("stair", "Treppe"),
    "left_out": Text("Elements that load nothing", "Bauteile ohne Lastansatz"),
    "count": Text("Number", "Anzahl"),
    # Plans
    "labels": Text("Labels", "Beschriftung"),
    "numbers": Text("Numbers", "Nummern"),
    "assumed_slab": Text("assumed slab", "angenommene Decke"),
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
    # 3D
    "solid": Text("3D view", "3D-Ansicht"),
    "all_solid": Text("Solid slabs and partitions", "Decken und Trennwände deckend"),
    "carried": Text("What it carries", "Was sie trägt"),
    "scene_help": Text(
        "Click a wall to see what it carries. Drag or use the arrow keys to orbit, with Shift to pan; "
        "Ctrl + wheel or + and − zoom; Page Up and Down change the storey; N and P step through the walls.",
        "Ein Klick zeigt, was eine Wand trägt. Drehen: Ziehen oder Pfeiltasten; mit Umschalt verschieben. "
        "Zoomen: Strg + Mausrad oder + und −. Geschoss: Bild auf und ab. Nächste und vorige Wand: N und P.",
    ),
    "no_webgl": Text(
        "This browser has WebGL turned off, so there is no 3D view. The plans show the same walls.",
        "In diesem Browser ist WebGL abgeschaltet, daher fehlt die 3D-Ansicht. "
        "Die Grundrisse zeigen dieselben Wände.",
    ),
    # Table
    "no": Text("No.", "Nr."),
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
        "Each change was verified by running the checks.", "Jede Änderung ist nachgerechnet."
    ),
    "statements": Text("Its conditions, for the project file", "Die Auflagen für die Projektdatei"),
    "about_statements": Text(
        "Append these lines and check again. A table that the file has already gets only the keys.",
        "Diese Zeilen anhängen und erneut prüfen. Eine schon vorhandene Tabelle erhält nur die Schlüssel.",
    ),
    "append": Text(
        "Append its lines to the project file to apply it.",
        "Zum Übernehmen ihre Zeilen an die Projektdatei anhängen.",
    ),
    "lines": Text("Lines for the project file", "Zeilen für die Projektdatei"),
    "copy": Text("Copy", "Kopieren"),
    "copied": Text("Copied", "Kopiert"),
    "elevation": Text("Elevation, piers and loads", "Ansicht, Pfeiler und Lasten"),
    "run": Text("Part {number} of {count}", "Abschnitt {number} von {count}"),
    "elevation_key": Text(
        "Dimensions in m, loads g_k + q_k in kN/m at the top of each pier",
        "Maße in m, Lasten g_k + q_k in kN/m am Pfeilerkopf",
    ),
    "pier": Text("Pier", "Pfeiler"),
    "origin": Text("Load from", "Last aus"),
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
    "as_in": Text("As in “{title}”:", "Wie bei „{title}“:"),
    "notes": Text("Notes", "Hinweise"),
    "unconfirmed": Text("† Unconfirmed rules", "† Unbestätigte Regeln"),
    "about_unconfirmed": Text(
        "Compare these with the text of the standard before signing.",
        "Vor der Unterschrift mit dem Normtext vergleichen.",
    ),
    "same_calculation": Text("Calculation as for no. {number}.", "Berechnung wie bei Nr. {number}."),
    "reactions": Text("Slab reactions g_k + q_k in kN/m", "Auflagerkräfte der Decken g_k + q_k in kN/m"),
    "by_areas": Text("by tributary areas", "aus Lasteinzugsflächen"),
    "by_plate": Text("by plate analysis", "aus Plattenberechnung"),
    # Positions
    "position": Text("Position"),
    "positions": Text("Positions", "Positionen"),
    "position_plans": Text("Position plans", "Positionspläne"),
    "position_key": Text(
        "W-EG-01/12, or 01/12 for short, is wall no. 12 in position W-EG-01. Each pier has its own colour. "
        "The specifications serve the walls' strength; where the bracing asks for more, that counts.",
        "W-EG-01/12, kurz 01/12, ist Wand Nr. 12 der Position W-EG-01. Jeder Pfeiler hat seine eigene Farbe. "
        "Die Vorgaben gelten der Tragfähigkeit der Wände; verlangt die Aussteifung mehr, so gilt dies.",
    ),
    "about_positions": Text(
        "Every wall was calculated. Of each position the governing wall is shown in full, and the others as "
        "rows, with the clear height and the loads at the top of their governing pier. A conditional wall is "
        "shown with the least that it needs; the specification was checked on all walls of the position.",
        "Jede Wand wurde berechnet. Je Position ist die maßgebende Wand vollständig wiedergegeben, die "
        "übrigen als Zeile, mit lichter Höhe und Lasten am Kopf ihres maßgebenden Pfeilers. Wände mit "
        "Auflage sind mit dem gerechnet, was sie mindestens brauchen; die Vorgabe ist an allen Wänden der "
        "Position nachgerechnet.",
    ),
    "worst_by_position": Text("The worst wall of each position", "Die ungünstigste Wand je Position"),
    "other_cases": Text("The other walls, where they differ", "Die übrigen Wände, soweit abweichend"),
    "checks_as_in": Text(
        "Checks, with the steps as for {example}", "Nachweise, Rechengang wie bei {example}"
    ),
    "specification": Text("Specification", "Vorgabe"),
    "specification_of": Text("Specification of {id}", "Vorgabe für {id}"),
    "about_specification": Text(
        "Append these lines to the project file to state the specification.",
        "Diese Zeilen an die Projektdatei anhängen, um die Vorgabe festzulegen.",
    ),
    "all_specifications": Text(
        "All specifications, for the project file", "Alle Vorgaben für die Projektdatei"
    ),
    "one_wall": Text("1 wall", "1 Wand"),
    "many_walls": Text("{count} walls", "{count} Wände"),
    "locate": Text("Show in the plan", "Im Grundriss zeigen"),
    "governing_wall": Text("Governing wall", "Maßgebende Wand"),
    "without_position": Text("Walls in no position", "Wände ohne Position"),
    "reason": Text("Reason", "Grund"),
    # Foundations
    "foundations": Text("Foundation loads", "Fundamentlasten"),
    "about_foundations": Text(
        "Characteristic vertical loads at the foot of walls and columns, with their own weight, and without "
        "wind, earth pressure and the slabs on the ground. q is imposed load and snow, unreduced. Line loads "
        "are means. “max” is the heaviest metre or the point load; it alone holds the allowances for "
        "continuity, the plate analysis, and wall loads that were given instead of computed. Unknown weights "
        "are taken high.",
        "Charakteristische Vertikallasten am Fuß der Wände und Stützen, mit deren Eigengewicht, ohne Wind, "
        "Erddruck und Bodenplatten. q ist Nutzlast und Schnee, nicht abgemindert. Linienlasten sind "
        "Mittelwerte. „max“ ist der höchstbelastete Meter oder die Einzellast; nur darin stecken die "
        "Zuschläge für Durchlaufwirkung, die Plattenberechnung und vorgegebene Wandlasten. Unbekannte "
        "Gewichte sind hoch angesetzt.",
    ),
    "foundations_lack": Text(
        "{load} kN have no path to the ground, and are missing from these loads.",
        "{load} kN haben keinen Lastweg zum Baugrund und fehlen in diesen Lasten.",
    ),
    "foundation_sheet": Text("Plan and sheet", "Lastplan und Lastliste"),
    "foundation_key": Text(
        "No.: g/q. Lines in kN/m, points in kN", "Nr.: g/q. Linienlasten in kN/m, Einzellasten in kN"
    ),
    "level": Text("Level", "Kote"),
    "foundation_sum": Text("Sum of all foundation loads", "Summe aller Fundamentlasten"),
    "ground_slabs": Text("Slabs on the ground", "Bodenplatten"),
    # Paper
    "model": Text("Model", "Modell"),
    "program": Text("Program", "Programm"),
    "project": Text("Project", "Bauvorhaben"),
    "project_number": Text("Project no.", "Projekt-Nr."),
    "address": Text("Site", "Bauort"),
    "architect": Text("Design", "Entwurf"),
    "date": Text("Date", "Datum"),
    "revision": Text("Revision", "Index"),
    "every_wall": Text("Every wall in full", "Jede Wand vollständig"),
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
    "print_positions": Text(
        "Extract: the calculations cover the {count} worst of {all} positions. "
        "Filter the table to print others.",
        "Auszug: Wiedergegeben sind die {count} ungünstigsten von {all} Positionen. "
        "Für andere die Wandliste filtern.",
    ),
    "print_loads": Text(
        "Extract: the sheet lists {count} of {all} foundation loads. The spreadsheet has all.",
        "Auszug: Die Lastliste nennt {count} von {all} Fundamentlasten. Die Excel-Tabelle enthält alle.",
    ),
    "print_first": Text(
        "Extract: the first {count} of {all}. The report on screen has all.",
        "Auszug: die ersten {count} von {all}. Der Bericht am Bildschirm enthält alle.",
    ),
    "print_plans": Text(
        "Extract: plans are shown for {count} of {all} storeys.",
        "Auszug: Grundrisse sind für {count} von {all} Geschossen abgebildet.",
    ),
}
