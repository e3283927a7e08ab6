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


def faults_of(page, may_ask):
    faults = []

    def logged(message):
        # Without a graphics card, the driver remarks on the browser's own way of showing a canvas.
        if message.type in ("error", "warning") and "GPU stall due to ReadPixels" not in message.text:
            faults.append(message.text)

    page.on("console", logged)
    page.on("pageerror", lambda error: faults.append(error.stack))
    page.on("dialog", lambda dialog: (faults.append(f"dialog: {dialog.message}"), dialog.dismiss()))
    page.on("request", lambda request: None if may_ask(request.url) else faults.append(request.url))
    return faults


@contextmanager
def opened(browser, path, fragment="", **options):
    """Yields the page, and fails afterwards if it logged an error, opened a dialog or asked for anything."""
    address = path.resolve().as_uri()
    options.setdefault("viewport", {"width": 1440, "height": 900})
    with browser.new_context(offline=True, **options) as context:
        page = context.new_page()
        faults = faults_of(page, lambda url: url.split("#")[0] == address)
        page.goto(address + fragment)
        yield page
    assert not faults, faults
