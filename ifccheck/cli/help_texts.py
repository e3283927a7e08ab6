"""What `--help` says of each command, argument and option."""

from __future__ import annotations

from typing import NamedTuple

from ifccheck.core.text import Text


class CommandHelp(NamedTuple):
    summary: Text
    #: By the option's flag or the argument's placeholder. Those of `COMMON` need no entry.
    parameters: dict[str, Text]
    #: Paragraphs. One that starts with a line of `\b` keeps its line breaks.
    more: tuple[Text, ...] = ()


USAGE = Text("Usage: ", "Aufruf: ")
ARGUMENTS = Text("Arguments", "Argumente")
OPTIONS = Text("Options", "Optionen")
COMMANDS = Text("Commands", "Befehle")
DEFAULT = Text("Default: {value}.", "Vorgabe: {value}.")
PLACEHOLDERS = {
    "OPTIONS": Text("OPTIONS", "OPTIONEN"),
    "COMMAND": Text("COMMAND", "BEFEHL"),
    "MODEL": Text("MODEL", "MODELL"),
    "FILE": Text("FILE", "DATEI"),
    "DIR": Text("DIR", "ORDNER"),
    "WALL": Text("WALL", "WAND"),
}

#: The start of the parser's message, and its German.
USAGE_ERRORS = (
    (r"Missing argument '(.+?)'", "{} fehlt."),
    (r"No such option:? '?([-\w]+)", "Die Option {} gibt es hier nicht."),
    (r"No such command '(.*?)'", "Den Befehl „{}“ gibt es nicht."),
    (r"Option '(.+?)' requires an argument", "Nach {} fehlt der Wert."),
    (r"Invalid value for '(.+?)'", "Der Wert für {} ist ungültig."),
    (
        r"Got unexpected extra argument\S* \((.*)\)",
        "„{}“ ist überzählig. Namen mit Leerzeichen brauchen Anführungszeichen.",
    ),
)
SEE_HELP = Text("{cause} See {command} --help", "{cause} Hilfe: {command} --help --lang de")

COMMON = {
    "--help": Text("Show this help.", "Diese Hilfe zeigen."),
    "--lang": Text("Language of all texts.", "Sprache aller Texte; de für Deutsch."),
    "--debug": Text("Print the tracebacks of errors.", "Bei Fehlern den Traceback ausgeben."),
    "--project": Text(
        "Project file. Default: ifccheck.toml beside the model.",
        "Projektdatei. Vorgabe: ifccheck.toml neben dem Modell.",
    ),
    "--as-drawn": Text(
        "Join the files in their own coordinates, even if they seem not to line up.",
        "Die Dateien in ihren eigenen Koordinaten zusammenführen, auch wenn sie versetzt scheinen.",
    ),
}

PROGRAM = CommandHelp(
    Text(
        "Checks the walls of IFC building models to the German standards.",
        "Weist die Wände von IFC-Gebäudemodellen nach den deutschen Normen nach.",
    ),
    {"--version": Text("Print the version.", "Die Version ausgeben.")},
    (
        Text(
            "\b\nStart with:  ifccheck demo\nAuf Deutsch: ifccheck --help --lang de",
            "\b\nZum Einstieg: ifccheck demo --lang de\nIn English:   ifccheck --help --lang en",
        ),
    ),
)

_ONE_BUILDING = Text(
    "The .ifc or .ifczip files of one building.", "Die .ifc- oder .ifczip-Dateien eines Gebäudes."
)
_CHECK = CommandHelp(
    Text("Check every wall of a model.", "Alle Wände eines Modells nachweisen."),
    {
        "MODEL": Text(".ifc or .ifczip files.", "Dateien im Format .ifc oder .ifczip."),
        "--out": Text(
            "Folder for the results. Default: <model name>-check. Several models get a subfolder each.",
            "Ergebnisordner. Vorgabe: <Modellname>-check. Mehrere Modelle erhalten je einen Unterordner.",
        ),
        "--previous": Text(
            "The last round's BCF, whose comments are kept.",
            "Die BCF-Datei der letzten Runde; ihre Kommentare bleiben erhalten.",
        ),
        "--bcf-version": Text("Version of issues.bcf.", "Version von issues.bcf."),
        "--coloured": Text(
            "Also write coloured.ifc, with the walls coloured by verdict.",
            "Auch coloured.ifc schreiben, mit den Wänden in den Farben ihrer Ergebnisse.",
        ),
        "--xlsx": Text("Also write walls.xlsx.", "Auch die Tabelle walls.xlsx schreiben."),
        "--ids": Text(
            "Also write requirements.ids: the data that a model should have.",
            "Auch requirements.ids schreiben: die Angaben, die ein Modell haben sollte.",
        ),
        "--pdf": Text(
            "Also write report.pdf, by position. Needs Chromium, Chrome or Edge.",
            "Auch report.pdf schreiben, nach Positionen. Braucht Chromium, Chrome oder Edge.",
        ),
        "--every-wall": Text(
            "Write report.pdf with every wall in full.",
            "report.pdf mit der vollständigen Berechnung jeder Wand schreiben.",
        ),
        "--join": Text("Check the files as one building.", "Die Dateien als ein Gebäude nachweisen."),
        "--exit-zero": Text("Exit with 0 in place of 1 and 3.", "Mit 0 statt mit 1 oder 3 enden."),
    },
    (
        Text(
            "Writes results.json, annotated.ifc, issues.bcf and report.html.",
            "Schreibt results.json, annotated.ifc, issues.bcf und report.html.",
        ),
        Text(
            "\b\nExit codes:\n"
            "  0  every bearing wall passes\n"
            "  1  a verdict on a wall or a building is a failure\n"
            "  2  bad input, or a file could not be written\n"
            "  3  walls or a required bracing are conditional or unverified,\n"
            "     or there was nothing to check",
            "\b\nRückgabewerte:\n"
            "  0  alle tragenden Wände sind nachgewiesen\n"
            "  1  ein Nachweis einer Wand oder eines Gebäudes ist nicht erfüllt\n"
            "  2  fehlerhafte Eingabe, oder eine Datei ließ sich nicht schreiben\n"
            "  3  Wände oder eine geforderte Aussteifung mit Auflage oder ohne Nachweis,\n"
            "     oder es gab nichts nachzuweisen",
        ),
    ),
)

#: By the command's name.
HELP = {
    "demo": CommandHelp(
        Text(
            "Copy the sample building to a folder, and check it.",
            "Das Beispielgebäude in einen Ordner kopieren und nachweisen.",
        ),
        {"--out": Text("Folder for the sample and its results.", "Ordner für Beispiel und Ergebnisse.")},
    ),
    "check": _CHECK,
    "calc": CommandHelp(
        Text(
            "Check one wall from a TOML file, without a model.",
            "Eine einzelne Wand aus einer TOML-Datei nachweisen, ohne Modell.",
        ),
        {
            "FILE": Text("A TOML file that describes the wall.", "Eine TOML-Datei, die die Wand beschreibt."),
            "--json": Text(
                "Print one wall object of results.json.", "Die Wand so ausgeben wie in results.json."
            ),
        },
        (Text("The exit codes are those of check.", "Die Rückgabewerte sind die von check."),),
    ),
    "explain": CommandHelp(
        Text(
            "Print the calculation of one wall of a checked model.",
            "Die Berechnung einer Wand eines geprüften Modells ausgeben.",
        ),
        {
            "DIR": Text("The folder that check wrote.", "Der Ergebnisordner von check."),
            "WALL": Text(
                "GlobalId or name of a wall, a position such as W-EG-01, or an aspect such as bracing.",
                "GlobalId oder Name einer Wand, eine Position wie W-EG-01 oder ein Nachweis wie Aussteifung.",
            ),
            "--lang": Text("Language of errors.", "Sprache der Fehlermeldungen; de für Deutsch."),
        },
        (Text("It prints in the language of that run.", "Die Sprache ist die jenes Laufs."),),
    ),
    "init": CommandHelp(
        Text(
            "Write a commented project file for a model.",
            "Eine kommentierte Projektdatei zu einem Modell schreiben.",
        ),
        {
            "MODEL": _ONE_BUILDING,
            "--out": Text(
                "The file to write. Default: ifccheck.toml beside the model.",
                "Die zu schreibende Datei. Vorgabe: ifccheck.toml neben dem Modell.",
            ),
            "--force": Text("Replace the file if it exists.", "Eine vorhandene Datei ersetzen."),
            "--join": Text(
                "As for check; several files are always joined.",
                "Wie bei check; mehrere Dateien werden immer zusammengeführt.",
            ),
        },
    ),
    "open": CommandHelp(
        Text(
            "Open the workbench in the browser.",
            "Die Werkbank im Browser öffnen.",
        ),
        {
            "MODEL": _ONE_BUILDING,
            "--port": Text(
                "The port on this computer. Default: a free one.",
                "Der Port auf diesem Rechner. Vorgabe: ein freier.",
            ),
            "--no-browser": Text("Only print the address.", "Nur die Adresse ausgeben."),
        },
    ),
    "schema": CommandHelp(
        Text(
            "Print the JSON Schema of project, calc or result files.",
            "Das JSON-Schema der Projekt-, Einzelwand- oder Ergebnisdatei ausgeben.",
        ),
        {"project|calc|results": Text("The kind of file.", "Die Art der Datei.")},
    ),
}
