"""The workbench's own words. The script fills in the `{names}`."""

from __future__ import annotations

from ifccheck.core.text import Text
from ifccheck.outputs.words import STAGES

WORDS = {
    # The frame
    "workbench": Text("Workbench", "Werkbank"),
    "no_script": Text("The workbench needs JavaScript.", "Die Werkbank benötigt JavaScript."),
    "projects": Text("Projects", "Projekte"),
    "undo": Text("Undo", "Rückgängig"),
    "redo": Text("Redo", "Wiederholen"),
    "download": Text("Download", "Herunterladen"),
    "round": Text("Continue a BCF round…", "BCF-Runde fortsetzen …"),
    "about_round": Text(
        "Choose the last round's file, to keep its comments.",
        "Die Datei der letzten Runde wählen, damit ihre Kommentare bleiben.",
    ),
    "round_taken": Text("The next BCF continues {name}.", "Die nächste BCF-Datei setzt {name} fort."),
    "saved_in": Text("Changes are saved in", "Änderungen werden gespeichert in"),
    "close": Text("Close", "Schließen"),
    "cancel": Text("Cancel", "Abbrechen"),
    # Starting
    "welcome": Text("Check the walls of a building", "Die Wände eines Gebäudes nachweisen"),
    "about": Text(
        "From the IFC model to a calculation that you can sign, by the German standards. "
        "Everything stays on this computer.",
        "Vom IFC-Modell zur unterschriftsreifen Statik nach den deutschen Normen. "
        "Alles bleibt auf diesem Rechner.",
    ),
    "drop": Text("Drop IFC files here", "IFC-Dateien hier ablegen"),
    "about_drop": Text(
        "Several files are checked as one building. A project file may come along.",
        "Mehrere Dateien werden als ein Gebäude geprüft. Eine Projektdatei kann dabei sein.",
    ),
    "choose_files": Text("Choose files…", "Dateien wählen …"),
    "sample": Text("Try the sample", "Beispiel öffnen"),
    "about_home": Text(
        "Each project gets a new folder, with a copy of its files, in",
        "Jedes Projekt erhält einen neuen Ordner mit einer Kopie seiner Dateien in",
    ),
    "recent": Text("Recent projects", "Letzte Projekte"),
    "copied_to": Text(
        "This project has its own folder, {folder}. Export over the model there, and it is checked again.",
        "Dieses Projekt hat einen eigenen Ordner: {folder}. Wird das Modell dort überschrieben, "
        "wird es neu geprüft.",
    ),
    "open_next": Text("Open {name}", "{name} öffnen"),
    "about_next": Text(
        "It gets a new folder, and the open project stays as it is. "
        "If it is a new version of this building, take the settings along.",
        "Es erhält einen neuen Ordner; das offene Projekt bleibt, wie es ist. "
        "Ist es ein neuer Stand dieses Gebäudes, können die Angaben mitkommen.",
    ),
    "keep_settings": Text("With these settings", "Mit diesen Angaben"),
    "new_project": Text("As another building", "Als anderes Gebäude"),
    "not_read": Text(
        "“{name}” could not be copied. Is it a folder, or open in another program?",
        "„{name}“ ließ sich nicht kopieren. Ist es ein Ordner oder in einem anderen Programm geöffnet?",
    ),
    # Progress and errors
    "stage_sending": Text("Copying the files", "Dateien kopieren"),
    "stage_waiting": Text("Starting the check", "Prüfung starten"),
    **{f"stage_{stage}": text for stage, text in STAGES.items()},
    "stopped": Text("The check could not run", "Die Prüfung war nicht möglich"),
    "stale": Text(
        "The check could not run. The results below are out of date.",
        "Die Prüfung war nicht möglich. Die Ergebnisse unten sind veraltet.",
    ),
    "watching": Text(
        "It starts again by itself when a file changes.",
        "Sie startet von selbst, sobald sich eine Datei ändert.",
    ),
    "retry": Text("Try again", "Erneut versuchen"),
    "as_drawn": Text("Join them as drawn", "Wie gezeichnet zusammenführen"),
    "gone": Text(
        "The workbench has ended. All that was saved is in the project file. Start it again to go on.",
        "Die Werkbank ist beendet. Alles Gespeicherte steht in der Projektdatei. Zum Fortfahren neu starten.",
    ),
    # The desk
    "todo": Text("To do", "Aufgaben"),
    "chosen": Text("Selection", "Auswahl"),
    "project": Text("Project", "Projekt"),
    "both": Text("Both", "Beides"),
    "plan": Text("Plan", "Grundriss"),
    "rechecked": Text("Rechecked in {seconds} s:", "Neu geprüft in {seconds} s:"),
    "none_moved": Text("No verdict moved", "Kein Ergebnis hat gewechselt"),
    "shifted": Text("{walls} with another utilisation", "{walls} mit anderer Auslastung"),
    "fresh": Text("{walls} added", "{walls} neu"),
    "vanished": Text("{walls} gone", "{walls} entfallen"),
    # To do
    "open_positions": Text("Positions to specify: {count} of {all}", "Offene Positionen: {count} von {all}"),
    "about_positions": Text(
        "Each has a specification that was checked on all its walls. Read them under Positions.",
        "Für jede gibt es eine an allen ihren Wänden nachgerechnete Vorgabe; siehe Positionen.",
    ),
    "stuck": Text("Walls that no specification settles", "Wände, die keine Vorgabe klärt"),
    "thicker": Text(
        "Walls become thicker in {positions}: the model must follow.",
        "In {positions} werden Wände dicker: Das Modell muss folgen.",
    ),
    "apply": Text("Apply", "Übernehmen"),
    "apply_all": Text("Apply all specifications", "Alle Vorgaben übernehmen"),
    "all_specifications": Text("All specifications", "Alle Vorgaben"),
    "about_todo": Text(
        "Nobody stated these. Those that the most verdicts rest on come first.",
        "Diese Angaben fehlen und wurden angenommen, geordnet nach der Zahl der betroffenen Wände.",
    ),
    "nothing_assumed": Text("Nothing is left to state.", "Es fehlt keine Angabe mehr."),
    "for_all": Text(
        "A value here holds for {walls}. Where they differ, select some and set theirs.",
        "Ein Wert hier gilt für {walls}. Unterscheiden sie sich, einzelne auswählen und dort festlegen.",
    ),
    "pick_slabs": Text(
        "These slabs lie on the walls. Those of one name are set together; choose single ones in 3D.",
        "Diese Decken liegen auf den Wänden. Gleichnamige gelten gemeinsam; einzelne in 3D auswählen.",
    ),
    "show_walls": Text("Select these walls", "Diese Wände auswählen"),
    "for_drawings": Text("Assumptions that no key settles", "Annahmen ohne Eingabewert"),
    # Forms
    "save": Text("Save", "Speichern"),
    "clear": Text("Take back", "Zurücknehmen"),
    "no_name": Text("without a name", "ohne Namen"),
    "mixed": Text("various", "verschieden"),
    "other": Text("Another…", "Andere …"),
    "more_keys": Text("More values", "Weitere Angaben"),
    "given": Text("{count} set", "{count} festgelegt"),
    "name_or_pattern": Text("Name, with * for any text", "Name, mit * für beliebigen Text"),
    "add": Text("Add", "Hinzufügen"),
    "remove": Text("Remove entry", "Eintrag entfernen"),
    "new_entry": Text("New entry", "Neuer Eintrag"),
    "as_text": Text("The project file as text", "Die Projektdatei als Text"),
    "no_file": Text("The first change makes the file.", "Die erste Änderung legt die Datei an."),
    # The selection
    "set_values": Text("Set values", "Werte festlegen"),
    "nothing_chosen": Text(
        "Click a wall or a slab to see its calculation and set its values. Hold Ctrl to select several.",
        "Eine Wand oder Decke anklicken, um den Nachweis zu sehen und Werte festzulegen. Mehrere mit Strg.",
    ),
    "choose_none": Text("Deselect", "Abwählen"),
    "choose_listed": Text("Select all that are listed", "Alle aufgeführten auswählen"),
    "about_several": Text("Ctrl + click adds one.", "Strg + Klick nimmt eine hinzu."),
    "slabs": Text("{count} slabs", "{count} Decken"),
    "all_slabs": Text("Slabs and roofs, by the storey below", "Decken und Dächer, nach Geschoss darunter"),
}
