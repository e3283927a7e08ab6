"""Makes the workbench's picture from the sample. Run `python -m docs.pictures.workbench` in the checkout."""

import io
import shutil
import sys
import tempfile
from pathlib import Path

from PIL import Image

from tests.support.browser import find_browser, launched
from tests.support.workbench import running

SAMPLE = Path(__file__).resolve().parents[2] / "samples" / "building"


def main() -> None:
    executable = find_browser() or sys.exit("Needs playwright, and Chromium on PATH or in IFCCHECK_BROWSER.")
    with tempfile.TemporaryDirectory() as folder, running() as bench, launched(executable) as browser:
        bench.session.open([Path(shutil.copytree(SAMPLE, Path(folder, "sample")), "sample.ifc")])
        page = browser.new_page(viewport={"width": 1440, "height": 900}, device_scale_factor=1.25)
        page.goto(bench.address)
        page.wait_for_selector("#scene.drawn", timeout=120_000)
        # The temporary folder is of no interest.
        page.evaluate("document.querySelector('.title small').lastChild.data = 'ifccheck.toml'")
        picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    picture.save(Path(__file__).with_suffix(".png"), optimize=True)


if __name__ == "__main__":
    main()
