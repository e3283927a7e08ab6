"""The command `calc`."""

from __future__ import annotations

import sys
from pathlib import Path

from ifccheck.cli import exits, streams, terminal
from ifccheck.core.text import Lang
from ifccheck.outputs.calculation import calculation
from ifccheck.results.json_file import wall_json
from ifccheck.run.calc import calculate


def calc(path: Path, as_json: bool, lang: Lang) -> int:
    results = calculate(path, lang)
    (wall,) = results.walls
    if as_json:
        streams.write(wall_json(wall) + "\n", sys.stdout)
    else:
        terminal.show(calculation(wall, results))
    return exits.exit_code(results)
