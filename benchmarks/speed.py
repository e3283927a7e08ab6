"""Times `ifccheck check` with all default outputs against the baseline, as whole processes (Linux, macOS).

    python -m benchmarks.speed [MODEL ...]

Without models it takes the institute and Digital Hub from ../shared. It adds generated buildings of 1,000 and
10,000 walls, and a tall one.
"""

from __future__ import annotations

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import threading
import time
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from benchmarks.large_building import STOREYS, TALL

HERE = Path(__file__).parent
REAL = ("de-institute-ac20.ifczip", "de-digitalhub-revit2019.ifczip")
MB = 1024**2 if sys.platform == "darwin" else 1024
LOOKS_PER_SECOND = 10


def family(process: int) -> Iterator[int]:
    yield process
    for listed in Path(f"/proc/{process}/task").glob("*/children"):
        for child in listed.read_text().split():
            yield from family(int(child))


def memory_now(process: int) -> float:
    """MB of a process and all that it started, with each page that they share counted once. Only on Linux."""
    with suppress(OSError):
        members = list(family(process))
        total = sum(map(share_of, members))
        # A fork during the look would count the shared pages one and a half times.
        return total if members == list(family(process)) else 0.0
    return 0.0


def share_of(process: int) -> float:
    with suppress(OSError, IndexError):  # it has ended
        return int(Path(f"/proc/{process}/smaps_rollup").read_text().split("Pss:")[1].split()[0]) / 1024
    return 0.0


def measure(*arguments: str, watched: bool = False) -> tuple[float, float]:
    """Seconds on the clock, and the peak MB of the largest process; if `watched`, of all together."""
    start, seen, ended = time.perf_counter(), [0.0], threading.Event()
    process = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL)

    def watch() -> None:
        while not ended.wait(1 / LOOKS_PER_SECOND):
            seen.append(memory_now(process.pid))

    if watched:
        threading.Thread(target=watch, daemon=True).start()
    _, status, usage = os.wait4(process.pid, 0)
    ended.set()
    if status:
        raise SystemExit(f"{' '.join(arguments)} failed")
    return time.perf_counter() - start, max(*seen, usage.ru_maxrss / MB)


def compare(model: Path, folder: Path, runs: int) -> float:
    baseline = (str(HERE / "baseline.py"), str(model), str(folder / "copy.ifc"))
    check = ("-m", "ifccheck", "check", str(model), "--out", str(folder / "out"), "--exit-zero")
    # In turns, so that a busy machine slows both alike.
    rounds = [(measure(*baseline)[0], measure(*check)[0]) for _ in range(runs)]
    base_time, own_time = map(statistics.median, zip(*rounds, strict=True))
    # In runs of their own, since looking takes a tenth of a core.
    base_memory, own_memory = (measure(*each, watched=True)[1] for each in (baseline, check))
    print(
        f"| {model.stem} | {base_time:.1f} s, {base_memory:.0f} MB | {own_time:.1f} s, {own_memory:.0f} MB "
        f"| {own_time / base_time:.2f} | {own_memory / base_memory:.2f} |",
        flush=True,
    )
    return own_time


def unpacked(model: Path, folder: Path) -> Path:
    """Both sides get the plain file."""
    if not zipfile.is_zipfile(model):
        return model
    with zipfile.ZipFile(model) as archive:
        name = next(name for name in archive.namelist() if name.lower().endswith(".ifc"))
        (plain := folder / f"{model.stem}.ifc").write_bytes(archive.read(name))
    return plain


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="*", type=Path)
    parser.add_argument("--runs", type=int, default=3, help="the median of so many runs counts")
    parser.add_argument(
        "--large-runs", type=int, default=1, help="the same for 10,000 walls; 0 leaves them out"
    )
    options = parser.parse_args()
    real = [path for name in REAL if (path := HERE.parent.parent / "shared" / "models" / name).exists()]
    print("| Model | Baseline | ifccheck | Time ratio | Memory ratio |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)

        def generated(title: str, walls: int, storeys: int, runs: int) -> float:
            model = folder / f"{title}.ifc"
            measure("-m", "benchmarks.large_building", str(walls), str(model), str(storeys))
            return compare(model, folder, runs)

        models = [unpacked(model, folder) for model in options.models or real]
        for model in models:
            compare(model, folder, options.runs)
        generated(f"1,200 walls in {TALL} storeys", 1_200, TALL, options.runs)
        small = generated("1,000 walls", 1_000, STOREYS, options.runs)
        if options.large_runs:
            large = generated("10,000 walls", 10_000, STOREYS, options.large_runs)
            print(f"\nTen times the walls take {large / small:.1f} times as long.")


if __name__ == "__main__":
    main()
