"""The outputs, each written when it is asked for."""

from __future__ import annotations

import shutil
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ifccheck import api
from ifccheck.core.files import stems
from ifccheck.core.text import Text

if TYPE_CHECKING:
    from ifccheck.ifc.source import Opened
    from ifccheck.results.tree import Results

DOWNLOADS = {
    "report.html": Text("Report, to read offline", "Bericht, offline lesbar"),
    "report.pdf": Text("Calculation to hand in", "Statik zum Einreichen"),
    "report-every-wall.pdf": Text("Calculation with every wall in full", "Statik mit jeder Wand vollständig"),
    "issues.bcf": Text("Issues for the designer, BCF 2.1", "Themen für die Planung, BCF 2.1"),
    "issues-3.0.bcf": Text("Issues for the designer, BCF 3.0", "Themen für die Planung, BCF 3.0"),
    "annotated.ifc": Text("Model with the results as properties", "Modell mit Ergebnissen als Eigenschaften"),
    "coloured.ifc": Text("Model coloured by verdict", "Modell, nach Ergebnis gefärbt"),
    "walls.xlsx": Text("Spreadsheet", "Excel-Tabelle"),
    "requirements.ids": Text("What the model should hold", "Anforderungen an das Modell"),
    "results.json": Text("All results, for programs", "Alle Ergebnisse, für Programme"),
}


def write_download(
    name: str, results: Results, files: Sequence[Opened], folder: Path, previous: Path | None
) -> Path:
    """The copies of several models come as one archive. `previous` is the last round's BCF."""
    path = folder / name
    match name:
        case "report.html":
            api.write_report(results, path)
        case "report.pdf" | "report-every-wall.pdf":
            api.write_pdf(results, path, every_wall=name != "report.pdf")
        case "issues.bcf" | "issues-3.0.bcf":
            api.write_bcf(results, path, version="2.1" if name == "issues.bcf" else "3.0", previous=previous)
        case "walls.xlsx":
            from ifccheck.outputs.spreadsheet import write_spreadsheet

            write_spreadsheet(results, path)
        case "requirements.ids":
            from ifccheck.outputs.ids import write_ids

            write_ids(path, results.lang)
        case "results.json":
            from ifccheck.results.json_file import write_results

            write_results(results, path)
        case "annotated.ifc" | "coloured.ifc":
            return _copies(results, files, path)
    return path


def _copies(results: Results, files: Sequence[Opened], path: Path) -> Path:
    from ifccheck.ifc.annotate import save_annotated
    from ifccheck.ifc.colour import save_coloured
    from ifccheck.outputs.words import colour_shares
    from ifccheck.results.files import walls_of_copies

    folder, several = path.with_suffix(""), len(files) > 1
    names = stems([Path(opened.name) for opened in files])
    for index, walls in walls_of_copies(results, several).items():
        opened, target = files[index], folder / f"{names[index]}.ifc" if several else path
        if path.stem == "annotated":
            save_annotated(opened, api.result_sets(api.buildings_in(opened.file), walls, results), target)
        else:
            save_coloured(opened, colour_shares(walls), target)
    return Path(shutil.make_archive(str(folder), "zip", folder)) if several else path
