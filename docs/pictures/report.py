"""Makes both pictures from the sample building. Run `python -m docs.pictures.report` in the checkout."""

import io
import sys
import tempfile
from pathlib import Path

from PIL import Image

from ifccheck import pipeline
from ifccheck.ifc.source import open_model
from ifccheck.outputs.report.write import write_report
from ifccheck.outputs.words import worst_first
from ifccheck.run.families import load_project
from tests.support.browser import find_browser, launched, opened

SAMPLE = Path(__file__).resolve().parents[2] / "samples" / "building"


def main() -> None:
    executable = find_browser() or sys.exit("Needs playwright, and Chromium on PATH or in IFCCHECK_BROWSER.")
    results = pipeline.run(open_model(SAMPLE / "sample.ifc"), load_project(SAMPLE / "ifccheck.toml"))
    link = f"#{worst_first(results.walls)[0].guid}"
    with tempfile.TemporaryDirectory() as folder, launched(executable) as browser:
        report = Path(folder) / "report.html"
        write_report(results, report)
        with opened(browser, report, link, device_scale_factor=1.25) as page:
            page.check("#tributaries")
            page.evaluate("document.activeElement.blur(); scrollBy(0, 14)")
            page.mouse.move(0, 0)
            picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
            page.locator("#plan svg").first.screenshot(path=Path(__file__).with_name("tributary.png"))
    picture.save(Path(__file__).with_suffix(".png"), optimize=True)


if __name__ == "__main__":
    main()
