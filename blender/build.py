# SPDX-License-Identifier: GPL-3.0-or-later
"""Builds the zip that Blender installs. Needs Python 3.11 or later, with pip."""

from __future__ import annotations

import argparse
import json
import platform
import re
import subprocess
import sys
import tempfile
import zipfile
from email import message_from_bytes
from pathlib import Path

HERE = Path(__file__).resolve().parent

#: Blender's name of a platform, and pip's. pip adds older macOS versions by itself, but no older glibc.
PLATFORMS = {
    "windows-x64": ["win_amd64"],
    "macos-arm64": ["macosx_12_0_arm64"],  # SciPy has no wheel for 11
    "macos-x64": ["macosx_11_0_x86_64"],
    "linux-x64": [*(f"manylinux_2_{glibc}_x86_64" for glibc in range(31, 16, -1)), "manylinux2014_x86_64"],
}
#: By Blender's Python: the versions of Blender that have it, and the oldest NumPy that they bring.
PYTHONS = {
    "3.11": ({"blender_version_min": "4.2.0", "blender_version_max": "5.1.0"}, "numpy==1.24.3"),
    "3.13": ({"blender_version_min": "5.1.0"}, "numpy==2.2.*"),
}
LEFT_OUT = {"numpy"}  # it is Blender's
#: Blender installs the newest of each wheel that any manifest lists, for all extensions. So only these,
#: which must match each other, are listed. The others are Bonsai's to choose: see extension/spares.py.
LISTED = {
    "ifccheck",
    "pydantic",
    "pydantic_core",
    "annotated_types",
    "typing_extensions",
    "typing_inspection",
}


def this_platform() -> str | None:
    system = {"win32": "windows", "darwin": "macos"}.get(sys.platform, sys.platform)
    machine = platform.machine().lower()
    name = f"{system}-{'x64' if machine in ('amd64', 'x86_64') else machine}"
    return name if name in PLATFORMS else None


def project_of(text: str) -> str:
    """The project that a requirement or a wheel's file name starts with."""
    return re.split(r"\W", text, maxsplit=1)[0].lower()


def requirements(wheel: Path) -> list[str]:
    with zipfile.ZipFile(wheel) as archive:
        name = next(name for name in archive.namelist() if name.endswith(".dist-info/METADATA"))
        listed = message_from_bytes(archive.read(name)).get_all("Requires-Dist", [])
    return [each for each in listed if "extra ==" not in each and project_of(each) not in LEFT_OUT]


def pip(*arguments: str | Path) -> None:
    command = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check", *arguments]
    if subprocess.run(command, check=False).returncode:
        sys.exit("pip failed, and no zip was built. Its message is above.")


def download(wheel: Path, target: str, python: str, folder: Path) -> list[Path]:
    options = [f"--python-version={python}", *(f"--platform={tag}" for tag in PLATFORMS[target])]
    pip("download", "--only-binary=:all:", *options, "-d", folder, PYTHONS[python][1], *requirements(wheel))
    return sorted(path for path in folder.glob("*.whl") if project_of(path.name) != "numpy")


def pack(wheel: Path, libraries: list[Path], target: str, python: str, out: Path) -> Path:
    version = wheel.name.split("-")[1]
    places = {
        path: f"{'wheels' if project_of(path.name) in LISTED else 'spares'}/{path.name}"
        for path in (wheel, *libraries)
    }
    keys = {
        "version": version,
        **PYTHONS[python][0],
        "platforms": [target],
        "wheels": [f"./{place}" for place in places.values() if place.startswith("wheels/")],
    }
    manifest = (HERE / "blender_manifest.toml").read_text(encoding="utf-8")
    manifest += "".join(f"{key} = {json.dumps(value, indent=4)}\n" for key, value in keys.items())

    out.mkdir(parents=True, exist_ok=True)
    path = out / f"ifccheck-{version}-py{python.replace('.', '')}-{target}.zip"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("blender_manifest.toml", manifest)
        for source in sorted((HERE / "extension").glob("*.py")):
            archive.write(source, source.name)
        for source, place in places.items():
            archive.write(source, place)
    return path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    here = this_platform()
    parser.add_argument(
        "--platform", choices=PLATFORMS, default=here, required=not here, help="default: this one"
    )
    parser.add_argument("--python", choices=PYTHONS, default="3.11", help="3.13 for Blender 5.1 and later")
    parser.add_argument("--wheel", type=Path, help="a wheel of ifccheck; default: built from this checkout")
    parser.add_argument("--out", type=Path, default=HERE.parent / "dist", help="a folder; default: dist")
    options = parser.parse_args()
    wheel = options.wheel
    if wheel and not (wheel.match("ifccheck-*.whl") and zipfile.is_zipfile(wheel)):
        parser.error(f"{wheel} is no wheel of ifccheck. Leave out --wheel to have one built.")
    with tempfile.TemporaryDirectory() as temporary:
        if not wheel:
            pip("wheel", "--no-deps", "-w", temporary, HERE.parent)
            wheel = next(Path(temporary).glob("*.whl"))
        libraries = download(wheel, options.platform, options.python, Path(temporary, "libraries"))
        print(pack(wheel, libraries, options.platform, options.python, options.out))


if __name__ == "__main__":
    main()
