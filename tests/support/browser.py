"""Opens a report in headless Chromium, and notes what a user must never get: errors and requests."""

import importlib.util
from contextlib import contextmanager

from ifccheck.outputs.report.pdf import browsers


def find_browser():
    """The one that `--pdf` would take. None if it or playwright is absent."""
    if importlib.util.find_spec("playwright") is None:
        return None
    return next(iter(browsers()), None)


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
