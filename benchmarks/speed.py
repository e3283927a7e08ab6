"""Times `ifccheck check` with all default outputs against the baseline, as whole processes (Linux, macOS).

    python -m benchmarks.speed [MODEL ...]

It adds generated buildings of 1,000 and 10,000 walls to the models given.
"""

from __future__ import annotations

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).parent
MB = 1024**2 if sys.platform == "darwin" else 1024


def measure(*arguments: str) -> tuple[float, float]:
    """Seconds on the clock, and the peak memory in MB."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{' '.join(arguments)} failed")
    return time.perf_counter() - start, usage.ru_maxrss / MB


def compare(model: Path, folder: Path, runs: int) -> float:
    baseline = (str(HERE / "baseline.py"), str(model), str(folder / "copy.ifc"))
    check = ("-m", "ifccheck", "check", str(model), "--out", str(folder / "out"), "--exit-zero")
    # In turns, so that a busy machine slows both alike.
    rounds = [(*measure(*baseline), *measure(*check)) for _ in range(runs)]
    base_time, base_memory, own_time, own_memory = map(statistics.median, zip(*rounds, strict=True))
    print(
        f"| {model.name} | {base_time:.1f} s, {base_memory:.0f} MB | {own_time:.1f} s, {own_memory:.0f} MB "
        f"| {own_time / base_time:.2f} | {own_memory / base_memory:.2f} |",
        flush=True,
    )
    return own_time


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="*", type=Path)
    parser.add_argument("--runs", type=int, default=3, help="the median of so many runs counts")
    options = parser.parse_args()
    print("| Model | Baseline | ifccheck | Time ratio | Memory ratio |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        folder, times = Path(name), []
        for model in options.models:
            compare(model, folder, options.runs)
        for walls in (1_000, 10_000):
            model = folder / f"{walls}-walls.ifc"
            measure("-m", "benchmarks.large_building", str(walls), str(model))
            times.append(compare(model, folder, options.runs))
    print(f"\nTen times the walls take {times[1] / times[0]:.1f} times as long.")


if __name__ == "__main__":
    main()
