"""How many bearing masonry and concrete walls get a verdict with no project file, and why others do not.

python -m benchmarks.coverage FOLDER

The files of a folder within FOLDER are joined. `FOLDER NAME=A.ifc` adds a file of FOLDER to the folder NAME.
"""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import ifccheck
from ifccheck.results.tree import WallResult

OTHER_MATERIALS = {"timber", "other_material"}
# The conditions that rest on an element that the model lacks, or shows ambiguously.
ASSUMED = {
    "defect",
    "double",
    "empty_storeys",
    "layer_thickness",
    "lintel",
    "no_floor",
    "no_load_path",
    "no_roof",
    "no_slab",
    "no_topping",
    "unknown_element",
    "unrouted_load",
}
HEADINGS = (
    "Model",
    "Walls",
    "Bearing masonry and concrete",
    "Pass",
    "Conditional on strength or a detail",
    "Conditional on an assumed element",
    "Fail",
    "With a verdict",
    "Unrouted",
    "The rest",
)


def causes(wall: WallResult) -> set[str]:
    return {cause.id for cause in wall.causes}


def row(name: str, files: Sequence[Path]) -> str:
    try:
        results = ifccheck.check(list(files), project={})
    except ifccheck.InputError as error:
        return line([name, *[""] * (len(HEADINGS) - 2), error])
    bearing = [w for w in results.walls if w.status != "non_bearing" and not causes(w) & OTHER_MATERIALS]
    counts = Counter(wall.status for wall in bearing)
    assumed = sum(wall.status == "conditional" and bool(causes(wall) & ASSUMED) for wall in bearing)
    g, q = results.load_balance.g, results.load_balance.q
    rest = Counter(wall.causes[0].title for wall in bearing if wall.status == "unverified")
    return line(
        [
            name,
            len(results.walls),
            len(bearing),
            counts["pass"],
            counts["conditional"] - assumed,
            assumed,
            counts["fail"],
            f"{100 * (1 - counts['unverified'] / len(bearing)):.0f} %" if bearing else "–",
            f"{100 * (g.unrouted + q.unrouted) / (g.applied + q.applied or 1.0):.1f} %",
            ", ".join(f"{title} ({count})" for title, count in rest.most_common()),
        ]
    )


def line(cells: Sequence[object]) -> str:
    return f"| {' | '.join(map(str, cells))} |"


def models_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.iterdir() if path.suffix.lower() in (".ifc", ".ifczip"))


def main(folder: str, *additions: str) -> None:
    print(line(HEADINGS))
    print("|---" * len(HEADINGS) + "|")
    for model in models_in(Path(folder)):
        print(row(model.name, [model]), flush=True)
    added = [addition.split("=", 1) for addition in additions]
    for inner in sorted(path for path in Path(folder).iterdir() if path.is_dir() and models_in(path)):
        files = [*(Path(folder, file) for name, file in added if name == inner.name), *models_in(inner)]
        print(row(f"{inner.name} ({len(files)} files joined)", files), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
