"""Times the workbench's rechecks against a full run of `ifccheck check` with the same project file.

    python -m benchmarks.recheck MODEL ...

A recheck lasts from the saved change until the page can fetch its results. The changes add up.
"""

from __future__ import annotations

import argparse
import json
import shutil
import statistics
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from benchmarks.speed import measure
from ifccheck.mapping.patterns import literal
from ifccheck.workbench import edits
from ifccheck.workbench.session import Session

Edit = Callable[[str], str]


def changes(results: Callable[[], dict[str, Any]]) -> Iterator[tuple[str, Edit]]:
    """Each is made from the results of the one before."""

    def values(*path: str, **given: Any) -> Edit:
        return lambda text: edits.with_values(text, path, given)

    checked = [wall for wall in results()["walls"] if wall["checks"]]
    yield (
        "One wall",
        lambda text: edits.with_selection(text, "walls", [checked[0]["guid"]], {"ring_beam": True}),
    )
    if lines := [position["project"] for position in results()["positions"] if position["project"]]:
        yield "One specification", lambda text: edits.with_lines(text, lines[0])
    yield "Snow zone", values("site", snow_zone="1")
    yield "Floor finishes", values("loads", "floor", finishes="1.8 kN/m²")
    material = Counter(wall["material"] for wall in checked).most_common(1)[0][0]
    is_concrete = any("f_ck" in wall["inputs"] for wall in checked if wall["material"] == material)
    stated = {"concrete": "C25/30"} if is_concrete else {"product": "KS P 20-2.0"}
    yield "Main material", values("materials", literal(material), **stated)
    if rest := "\n".join(position["project"] for position in results()["positions"]).strip():
        yield "All specifications", lambda text: edits.with_lines(text, rest)


def wait(session: Session) -> None:
    while not (state := session.state())["project"]["current"]:
        if state["error"]:
            raise SystemExit(state["error"])
        time.sleep(0.01)


def sitting(model: Path) -> Iterator[tuple[str, float, float]]:
    """Each change, with the seconds of its recheck and of the full run."""
    session, out = Session("en"), model.parent / "out"

    def full_run() -> float:
        return measure("-m", "ifccheck", "check", str(model), "--out", str(out), "--exit-zero")[0]

    session.start()
    try:
        session.open([model])
        wait(session)
        full_run()
        for name, edit in changes(lambda: json.loads((out / "results.json").read_bytes())):
            start = time.perf_counter()
            session.change(session.snapshot().revision, name, edit)
            wait(session)
            yield name, time.perf_counter() - start, full_run()
            if (
                session.write("results.json", model.parent, None).read_bytes()
                != (out / "results.json").read_bytes()
            ):
                raise SystemExit(f"After “{name}”, the workbench and the command differ.")
    finally:
        session.end()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="+", type=Path)
    parser.add_argument("--runs", type=int, default=3, help="the median of so many runs counts")
    options = parser.parse_args()
    print("| Model | Change | Recheck | Full run | Ratio |\n|---|---|---|---|---|")
    for model in options.models:
        times: dict[str, list[tuple[float, float]]] = {}
        for _ in range(options.runs):
            with tempfile.TemporaryDirectory() as folder:
                for name, own, full in sitting(Path(shutil.copy(model, folder))):
                    times.setdefault(name, []).append((own, full))
        for name, pairs in times.items():
            own, full = map(statistics.median, zip(*pairs, strict=True))
            print(f"| {model.name} | {name} | {own:.2f} s | {full:.2f} s | {own / full:.2f} |", flush=True)


if __name__ == "__main__":
    main()
