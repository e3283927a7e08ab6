import shutil
import subprocess

import pytest

from ifccheck.outputs.report.write import write_report
from tests.support.browser import opened


@pytest.fixture
def report(browser, tmp_path):
    def open_report(results, fragment="", **options):
        write_report(results, tmp_path / "report.html")
        return opened(browser, tmp_path / "report.html", fragment, **options)

    return open_report


@pytest.fixture
def pages_of(require):
    """The text of each page of a PDF."""
    tool = require(shutil.which("pdftotext"), "needs pdftotext")

    def pages(path):
        command = [tool, "-layout", "-enc", "UTF-8", path, "-"]
        text = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout
        return [" ".join(sheet.split()) for sheet in text.split("\f")[:-1]]

    return pages


@pytest.fixture
def printed(pages_of, tmp_path):
    def pages(page, **options):
        page.pdf(path=tmp_path / "report.pdf", **options)
        return pages_of(tmp_path / "report.pdf")

    return pages
