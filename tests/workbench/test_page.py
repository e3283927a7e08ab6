"""The workbench in headless Chromium. Any console error, dialog or outside request fails a test."""

import json
import tomllib
import zipfile

import pytest

from ifccheck.core.data import data_path
from tests.support.browser import faults_of
from tests.support.cli import model_in, room
from tests.support.report import HOSTILE
from tests.support.scene import RED, places

pytestmark = pytest.mark.xdist_group("workbench")

DROP = """(files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


@pytest.fixture
def page(browser, bench):
    with browser.new_context(viewport={"width": 1280, "height": 800}) as context:
        context.set_default_timeout(90_000)
        page = context.new_page()
        own = f"http://127.0.0.1:{bench.port}/"
        faults = faults_of(page, lambda url: url.removeprefix("blob:").startswith(own))
        yield page
    assert not faults, faults


def checked(page, bench, act):
    """Does something, and waits for its results."""
    before = (bench.session.state()["project"] or {"serial": 0})["serial"]
    act()
    while (bench.session.state()["project"] or {"serial": 0})["serial"] == before:
        assert not page.locator(".refusal, #toast:visible, #fault:visible").all_inner_texts()
        page.wait_for_timeout(100)
    page.wait_for_selector(f'body[data-state="current"][data-serial="{before + 1}"]')


def show(page, bench, model):
    bench.session.open([model])
    page.goto(bench.address)
    page.wait_for_selector('body[data-state="current"]')
    return model.with_name("ifccheck.toml")


def count(page, status):
    return int(page.inner_text(f"#count-{status} b"))


def test_from_the_dropped_sample_to_its_bcf(page, bench, home):
    files = [
        (name, data_path(f"samples/building/{name}").read_text("utf-8"))
        for name in ("sample.ifc", "ifccheck.toml")
    ]
    file = home / "sample" / "ifccheck.toml"
    page.goto(bench.address)
    page.wait_for_selector("#sample")
    checked(page, bench, lambda: page.evaluate(DROP, files))
    assert str(file.parent) in page.inner_text("#notice")

    page.wait_for_selector("#scene.drawn")
    x, y = places(page, RED)[0]
    page.click("#scene", position={"x": x, "y": y})
    picked = page.inner_text("#wall-name")
    assert page.inner_text("#wall .verdict .status >> nth=0") == "fails"
    page.wait_for_selector(".carried:visible")

    page.click("#tab-todo")
    page.click('[id="todo/materials/Kalksandstein/:fold"]')
    page.select_option('[id="todo/materials/Kalksandstein//product"]', label="KS P 20-2.0")
    checked(page, bench, lambda: page.click('[id="todo/materials/Kalksandstein/:save"]'))
    with_material = file.read_text("utf-8")
    assert with_material == files[1][1] + '\n[materials.Kalksandstein]\nproduct = "KS P 20-2.0"\n'

    failing = count(page, "fail")
    page.click("#tab-positions")
    page.click(".positions details:has(.status.fail) > summary >> nth=0")
    checked(page, bench, lambda: page.click(".positions .apply"))
    assert count(page, "fail") < failing
    assert "fails → passes" in page.inner_text("#moves")

    checked(page, bench, lambda: page.click("#undo"))
    assert (count(page, "fail"), file.read_text("utf-8")) == (failing, with_material)

    page.reload()
    assert count(page, "fail") == failing and page.inner_text("#wall-name") == picked
    page.click("#downloads")
    with page.expect_download() as download:
        page.click('[data-name="issues.bcf"]')
    assert download.value.suggested_filename == "sample-issues.bcf"
    markups = [
        name for name in zipfile.ZipFile(download.value.path()).namelist() if name.endswith("markup.bcf")
    ]
    assert len(markups) >= failing > 0


def test_values_are_set_by_keyboard_in_german_with_the_programs_messages(page, bench, tmp_path):
    file = show(page, bench, model_in(tmp_path))
    page.press("#language", "Enter")
    page.wait_for_selector('html[lang="de"] body[data-state="current"]')
    page.press("#scene", "n")
    guid = page.inner_text("#wall .facts code")
    page.press('[id="chosen:fold"]', "Enter")
    field = page.get_by_label("Dicke der tragenden Schicht", exact=True)
    field.fill("24")
    field.press("Enter")
    assert page.inner_text(".refusal").startswith('"24 m" liegt außerhalb des Bereichs von 0,02 bis 3 m')
    assert (field.get_attribute("aria-invalid"), field.input_value(), file.exists()) == ("true", "24", False)

    field.fill("0,3")
    field.press("Enter")
    page.wait_for_selector("#moves :text('Neu geprüft')")
    assert tomllib.loads(file.read_text()) == {"walls": [{"select": guid, "thickness": "0,3 m"}]}
    assert field.evaluate("(node) => node === document.activeElement")

    page.press("#scene", "Escape")
    page.press('[id="slabs:EG"]', "Enter")
    page.get_by_label("Dach").press("Space")
    page.get_by_label("Ausbaulast").fill("2,5")
    checked(page, bench, lambda: page.keyboard.press("Enter"))
    assert tomllib.loads(file.read_text("utf-8"))["slabs"][0]["finishes"] == "2,5 kN/m²"
    checked(page, bench, lambda: page.press("#tab-chosen", "Control+z"))
    assert "slabs" not in tomllib.loads(file.read_text())


def test_several_walls_get_one_value_and_typing_outlasts_a_new_export(page, bench, tmp_path):
    guids = [letter * 22 for letter in "0123"]
    model = model_in(
        tmp_path, project=f'[[walls]]\nselect = "{guids[0]}"\nthickness = "30 cm"\n', guids=guids
    )
    file = show(page, bench, model)
    page.click("#tab-walls")
    for guid in guids[:2]:
        page.click(f'[data-guid="{guid}"] .result', modifiers=["Control"])
    page.click("#tab-chosen")
    field = page.get_by_label("Thickness", exact=True)
    assert field.get_attribute("placeholder") == "various"
    field.fill("20 cm")
    checked(page, bench, lambda: room("Holz", guids=guids).write(model))
    assert "1 wall" in page.inner_text("#moves") and field.input_value() == "20 cm"
    checked(page, bench, lambda: page.keyboard.press("Enter"))
    last = tomllib.loads(file.read_text())["walls"][-1]
    assert (sorted(last["select"].split(", ")), last["thickness"]) == (guids[:2], "20 cm")

    file.write_text("[site")
    assert "out of date" in page.inner_text("#fault:visible")
    assert page.is_disabled('[data-name="report.html"]')


def test_names_stay_text_and_every_form_opens(page, bench, tmp_path):
    material = f"Kalksandstein {HOSTILE}*"
    file = show(
        page, bench, model_in(tmp_path, "<img src=x>.ifc", material=material, names=[HOSTILE, *"BCD"])
    )
    page.click("#tab-walls")
    page.click("#table a:has-text('script')")
    assert HOSTILE in page.inner_text("#wall-name")
    page.click("#tab-todo")
    task = page.locator("#pane-todo details", has_text="Materials: Kalksandstein")
    task.evaluate("(fold) => { fold.open = true; }")
    task.get_by_label("Masonry product").select_option("other")
    task.get_by_label("Masonry product").fill("KS P 12-1,8")
    checked(page, bench, lambda: page.keyboard.press("Enter"))
    assert list(tomllib.loads(file.read_text("utf-8"))["materials"]) == [material.replace("*", "[*]")]
    assert bench.walls()[HOSTILE]["inputs"]["f_k"]["source"] == "project"

    for tab in ("todo", "project"):
        page.click(f"#tab-{tab}")
        while page.eval_on_selector_all(
            f"#pane-{tab} details:not([open])", "(all) => all.map((each) => each.open = true).length"
        ):
            page.wait_for_timeout(100)
    assert json.dumps("KS P 12-1,8") in page.inner_text("#project-text")
    assert page.locator("img").count() == 0


def test_a_bad_file_gets_a_message_and_the_sample_still_opens(page, bench):
    page.goto(bench.address)
    page.wait_for_selector("#sample")
    page.evaluate(DROP, [("plan.dwg", "x")])
    assert "is no IFC model" in page.inner_text("#toast:visible")
    page.set_input_files("#files", {"name": "brief.ifc", "mimeType": "text/plain", "buffer": b"Guten Tag"})
    assert "brief.ifc" in page.inner_text("#fault:visible")
    page.click("#close-project")
    page.click("#sample")
    page.wait_for_selector("#progress")
    assert count(page, "pass") > 20
