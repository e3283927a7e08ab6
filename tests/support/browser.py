"""Opens a report in headless Chromium, and notes what a user must never get: errors and requests."""

import importlib.util
import os
import shutil
from contextlib import contextmanager

_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")


def find_browser():
    """The path in IFCCHECK_BROWSER, or a Chromium on PATH. None if it or playwright is absent."""
    if importlib.util.find_spec("playwright") is None:
        return None
    return os.environ.get("IFCCHECK_BROWSER") or next(filter(None, map(shutil.which, _NAMES)), None)


@contextmanager
def launched(executable):
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=executable)
        yield browser
        browser.close()


@contextmanager
def opened(browser, path, fragment="", **options):
    """Yields the page, and fails afterwards if it logged an error, opened a dialog or asked for anything."""
    faults = []
    address = path.resolve().as_uri()
    options.setdefault("viewport", {"width": 1440, "height": 900})
    with browser.new_context(offline=True, **options) as context:
        page = context.new_page()
        page.on("console", lambda m: faults.append(m.text) if m.type in ("error", "warning") else None)
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("dialog", lambda dialog: (faults.append(f"dialog: {dialog.message}"), dialog.dismiss()))
        page.on("request", lambda r: None if r.url.split("#")[0] == address else faults.append(r.url))
        page.goto(address + fragment)
        yield page
    assert not faults, faults
