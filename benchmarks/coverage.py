"""How many bearing walls get a verdict with no project file, and why the others do not.

python -m benchmarks.coverage FOLDER
"""

from __future__ import annotations

import sys
from collections import Counter
from pathlib import Path

import ifccheck


def row(model: Path) -> str:
    try:
        results = ifccheck.check(model, project={})
    except ifccheck.InputError as error:
        return f"| {model.name} | | | | | | | | {error} |"
    counts = Counter(wall.status for wall in results.walls)
    bearing = len(results.walls) - counts["non_bearing"]
    share = f"{100 * (bearing - counts['unverified']) / bearing:.0f} %" if bearing else "–"
    g, q = results.load_balance.g, results.load_balance.q
    unrouted = 100 * (g.unrouted + q.unrouted) / (g.applied + q.applied or 1.0)
    causes = Counter(wall.causes[0].title for wall in results.walls if wall.status == "unverified")
    cells = [
        model.name,
        len(results.walls),
        bearing,
        *(counts[status] for status in ("pass", "conditional", "fail")),
        share,
        f"{unrouted:.1f} %",
        ", ".join(f"{title} ({count})" for title, count in causes.most_common()),
    ]
    return f"| {' | '.join(map(str, cells))} |"


def main(folder: str) -> None:
    print("| Model | Walls | Bearing | Pass | Conditional | Fail | With a verdict | Unrouted | The rest |")
    print("|---" * 9 + "|")
    for model in sorted(Path(folder).iterdir()):
        if model.suffix.lower() in (".ifc", ".ifczip"):
            print(row(model), flush=True)


if __name__ == "__main__":
    main(sys.argv[1])
