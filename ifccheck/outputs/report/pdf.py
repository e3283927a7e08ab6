"""Prints the report to a PDF, with a browser that is installed."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping
from pathlib import Path

from ifccheck.core.errors import InputError
from ifccheck.core.files import atomic
from ifccheck.core.text import Text
from ifccheck.outputs.report.write import write_page
from ifccheck.results.tree import Results

BROWSER_VARIABLE = "IFCCHECK_BROWSER"

_COMMANDS = (
    *("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"),
    *("microsoft-edge", "microsoft-edge-stable", "msedge"),
)
_ON_WINDOWS = (
    "Google/Chrome/Application/chrome.exe",
    "Microsoft/Edge/Application/msedge.exe",
    "Chromium/Application/chrome.exe",
)
_ON_MACOS = ("Google Chrome", "Microsoft Edge", "Chromium")
# The browser prints, and asks nobody for anything.
_FLAGS = (
    *("--headless", "--disable-gpu", "--no-first-run", "--no-default-browser-check", "--disable-extensions"),
    *("--disable-background-networking", "--disable-component-update", "--disable-sync"),
    *("--host-resolver-rules=MAP * ~NOTFOUND", "--use-mock-keychain", "--password-store=basic"),
    *("--no-pdf-header-footer", "--print-to-pdf-no-header", "--generate-pdf-document-outline"),
)
_PATIENCE = 600.0  # s
_AFTER_EXIT = 10.0  # s; Edge may leave the work to a process of its own

_NO_BROWSER = Text(
    "{path}: a PDF needs Chromium, Chrome or Edge, and none was found. Install one, or name its program in "
    "the environment variable {variable}. Or open report.html and print it.",
    "{path}: Für ein PDF wird Chromium, Chrome oder Edge benötigt; keiner wurde gefunden. Einen installieren "
    "oder sein Programm in der Umgebungsvariable {variable} nennen. Oder report.html öffnen und drucken.",
)
_NO_PROGRAM = Text(
    "{path}: {variable} names “{given}”, which is no program. Correct or remove the variable.",
    "{path}: {variable} nennt „{given}“, das ist kein Programm. Die Variable berichtigen oder entfernen.",
)
_NOT_PRINTED = Text(
    "{path}: {browser} wrote no PDF ({cause}). Open report.html and print it, or name another browser in "
    "the environment variable {variable}.",
    "{path}: {browser} hat kein PDF geschrieben ({cause}). report.html öffnen und drucken oder einen anderen "
    "Browser in der Umgebungsvariable {variable} nennen.",
)
_TOO_SLOW = Text("no result in {seconds:.0f} s", "kein Ergebnis nach {seconds:.0f} s")
_ONE_PAGE = Text("it stopped after the first page", "Abbruch nach der ersten Seite")
_ENDED = Text("exit code {code}. {said}", "Exit-Code {code}. {said}")


def browsers(platform: str = sys.platform, environment: Mapping[str, str] = os.environ) -> list[str]:
    """The programs that can print. One that the user names is the only one."""
    search = environment.get("PATH", "")
    if given := environment.get(BROWSER_VARIABLE):
        return list(filter(None, [shutil.which(given.strip('"'), path=search)]))
    found = [str(path) for path in _installed(platform, environment) if path.is_file()]
    return list(dict.fromkeys([*found, *filter(None, (shutil.which(c, path=search) for c in _COMMANDS))]))


def _installed(platform: str, environment: Mapping[str, str]) -> Iterator[Path]:
    if platform == "win32":
        roots = filter(None, map(environment.get, ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA")))
        yield from (Path(root, program) for root in roots for program in _ON_WINDOWS)
    elif platform == "darwin":
        for home in ("/", environment.get("HOME", "/")):
            yield from (Path(home, f"Applications/{name}.app/Contents/MacOS/{name}") for name in _ON_MACOS)


def write_pdf(results: Results, path: Path, every_wall: bool = False) -> None:
    programs, names = browsers(), {"path": str(path), "variable": BROWSER_VARIABLE}
    if not programs:
        given = os.environ.get(BROWSER_VARIABLE)
        raise InputError(_NO_PROGRAM(given=given, **names) if given else _NO_BROWSER(**names))
    # Beside the target, because a browser that was installed as a snap has a /tmp of its own.
    with (
        atomic(path) as temporary,
        tempfile.TemporaryDirectory(prefix="print-", dir=path.parent, ignore_cleanup_errors=True) as name,
    ):
        folder = Path(name).resolve()
        write_page(results, folder / "report.html")
        address = (folder / "report.html").as_uri() + ("#every-wall" if every_wall else "")
        faults = []
        for program in programs:
            if (fault := _print(program, address, folder / "report.pdf")) is None:
                shutil.copyfile(folder / "report.pdf", temporary)
                return
            faults.append(fault)
        raise InputError(_NOT_PRINTED(browser=programs[0], cause=faults[0], **names))


def _print(program: str, address: str, target: Path) -> Text | str | None:
    """What went wrong, if anything."""
    command = [program, *_FLAGS, f"--user-data-dir={target.with_name('profile')}", f"--print-to-pdf={target}"]
    if sys.platform == "linux" and os.geteuid() == 0:
        command.append("--no-sandbox")  # it does not start as root otherwise, as in a container
    target.unlink(missing_ok=True)
    log = target.with_suffix(".log")
    with log.open("wb") as output:
        try:
            process = subprocess.Popen(
                [*command, address], stdin=subprocess.DEVNULL, stdout=output, stderr=output
            )
        except OSError as error:
            return error.strerror or str(error)
        try:
            fault = _wait(process, target)
        finally:
            _end(process)
    if fault:
        return fault
    if _is_whole(target):
        # Every calculation has a title sheet and contents.
        return _ONE_PAGE if len(re.findall(rb"/Type\s*/Page\b", target.read_bytes())) == 1 else None
    said = log.read_text(errors="replace").strip().rpartition("\n")[2][-200:]
    return _ENDED(code=str(process.returncode), said=said)


def _wait(process: subprocess.Popen[bytes], target: Path) -> Text | None:
    """For the file, and not for the browser: some stay open after printing."""
    deadline = time.monotonic() + _PATIENCE
    while not _is_whole(target) and time.monotonic() < deadline:
        if (code := process.poll()) is not None:
            deadline = min(deadline, time.monotonic() + _AFTER_EXIT * (code == 0 and sys.platform == "win32"))
        time.sleep(0.05)
    return None if _is_whole(target) or process.poll() is not None else _TOO_SLOW(seconds=_PATIENCE)


def _end(process: subprocess.Popen[bytes]) -> None:
    """Gently first, so that it lets go of its profile."""
    for urge in (process.poll, process.terminate, process.kill):
        urge()
        try:
            process.wait(2.0)
            return
        except subprocess.TimeoutExpired:
            continue


def _is_whole(pdf: Path) -> bool:
    try:
        with pdf.open("rb") as file:
            file.seek(-16, os.SEEK_END)
            return b"%%EOF" in file.read()
    except OSError:
        return False
