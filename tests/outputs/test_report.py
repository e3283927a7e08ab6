import re
from pathlib import Path

import pytest

from ifccheck import pipeline
from ifccheck.ifc.source import open_model
from ifccheck.outputs.report.write import write_report
from ifccheck.results import tree
from ifccheck.results.labels import SCOPE
from ifccheck.run.families import load_project
from tests.support.report import HOSTILE, REMEDY, house, panel, untidy_sheets, wall

SAMPLE = Path(__file__).resolve().parents[2] / "samples" / "building"


def names(page):
    return page.locator("#table td.name").all_inner_texts()


def test_the_same_results_give_the_same_bytes(tmp_path):
    write_report(house(), tmp_path / "a.html")
    write_report(house(), tmp_path / "b.html")
    assert (tmp_path / "a.html").read_bytes() == (tmp_path / "b.html").read_bytes()
    assert (tmp_path / "a.html").read_text(encoding="utf-8").count(SCOPE.en) == 1


def test_a_click_in_the_plan_opens_the_wall_and_lights_its_tributary_area(report):
    with report(house()) as page:
        page.click("#plan")  # the middle wall runs through the centre
        text = panel(page, "Wall Low$1")
        assert "101 %" in text
        assert "170.3 kN/m > 170 kN/m Check not satisfied" in text
        assert "fd = ζ · fk / γM = 0.85 · 3 / 1.5 = 1.7 N/mm²" in text
        assert "NA.C †" in text and "Snow is light." in text and "Needs more ties." in text
        assert page.locator("#wall .steps sub").all_inner_texts()[:3] == ["d", "k", "M"]
        assert {"52.5", "10.00", "2.50"} <= set(page.locator(".elevation text").all_text_contents())
        assert page.text_content("#plan .remark") == "tributary area 40.0 m²"
        assert page.locator("#plan .areas path").count() == 0
        page.check("#tributaries")
        assert page.locator("#plan .areas path").count() == 1


def test_links_lead_to_a_wall_to_the_wall_above_and_back(report):
    with report(house(), "#Low%241") as page:
        page.click("#wall .forces a")
        panel(page, "Wall Up")
        assert page.inner_text("#storeys [aria-pressed=true]") == "OG"
        page.go_back()
        panel(page, "Wall Low$1")
        page.keyboard.press("Escape")
        assert page.is_hidden("#wall")


def test_a_remedy_is_copied_as_it_goes_into_the_project_file(report):
    with report(house(), "#Low$1", permissions=["clipboard-read", "clipboard-write"]) as page:
        page.click(".snippet button")
        page.get_by_text("Copied").wait_for()
        assert page.evaluate("navigator.clipboard.readText()").splitlines() == REMEDY.splitlines()


def test_the_keyboard_zooms_the_plan_and_steps_through_its_walls(report):
    with report(house()) as page:
        before = page.locator("#plan .slab").bounding_box()["width"]
        page.press("#plan", "+")
        page.evaluate("new Promise(requestAnimationFrame)")
        assert page.locator("#plan .slab").bounding_box()["width"] == pytest.approx(1.5 * before, rel=0.02)
        for name in ("Wall Low$1", "Wall North"):
            page.keyboard.press("n")
            assert name in panel(page, name)


def test_the_table_sorts_and_filters(report):
    with report(house()) as page:
        assert names(page) == ["Wall Low$1", "Wall North", "Wall South", "Wall Up"]
        page.click("#table th.ratio button")
        assert names(page) == ["Wall Low$1", "Wall South", "Wall Up", "Wall North"]
        page.fill("#search", "TH wall")
        assert names(page) == ["Wall South", "Wall North"]
        page.click(".count.pass")
        assert names(page) == ["Wall South", "Wall Up"]
        page.select_option("#by-storey", label="OG")
        assert names(page) == ["Wall Up"]
        page.click("[data-assumption]")
        assert names(page) == ["Wall Low$1"]


def test_failing_formwork_shows_in_the_summary_though_its_wall_passes(report):
    walls = (wall("A"), wall("B", y=4, formwork=tree.Verdict(status="fail")))
    with report(tree.Results(walls=walls)) as page:
        assert "Every bearing wall passes. Formwork fails." in page.inner_text(".headline")
        page.click(".causes button")
        assert names(page) == ["Wall B"]


def test_german_has_the_words_of_the_trade_and_decimal_commas(report):
    with report(house("de"), "#Low$1") as page:
        text = panel(page, "Wall Low$1")
        assert "170,3 kN/m > 170 kN/m Nachweis nicht erbracht" in text
        assert "Summe am Wandkopf 400,0 125,0" in text
        assert "Auslastung" in page.inner_text("#table thead")
        assert not re.search(r"\d\.\d", re.sub(r"DIN EN \S+ \S+|\"0.3 m\"", "", text))


def test_hostile_names_stay_text_on_screen_and_on_paper(report):
    bad = wall(
        *(HOSTILE, "fail", 2.0, 0, HOSTILE),
        **{"name": HOSTILE, "material": HOSTILE, "message": HOSTILE, "notes": (HOSTILE + ".",)},
        causes=(tree.Cause("x", HOSTILE),),
        loads=tree.WallLoads(top=tree.Forces(1, 1)),
        origins=(tree.Origin(HOSTILE, HOSTILE, "slab", 1, 1),),
        remedies=(tree.Remedy(text=HOSTILE, project=HOSTILE),),
    )
    other = tree.Verdict(
        status="fail",
        title=HOSTILE,
        tables=(tree.TableResult(HOSTILE, (HOSTILE,), ((HOSTILE,),)),),
        sketches=(tree.SketchResult(HOSTILE, HOSTILE, (tree.MarkResult("point", (0, 0), (0, 0), HOSTILE),)),),
    )
    position = dict.fromkeys(("id", "governing", "specification", "project", "title"), HOSTILE)
    results = tree.Results(
        model=HOSTILE,
        title_block=tree.TitleBlock(**dict.fromkeys(tree.TitleBlock.model_fields, HOSTILE)),
        walls=(bad.model_copy(update={"verdicts": {HOSTILE: other}}),),
        buildings=(tree.Building(name=HOSTILE, verdicts={HOSTILE: other}),),
        positions=(tree.Position(walls=(HOSTILE,), **position),),
        foundation_loads=(tree.FoundationLoad(*[HOSTILE] * 5, (0, 0), (1, 0), 0, 1, 1, 1),),
        left_out=(tree.LeftOut(reason=HOSTILE, guids=(HOSTILE,)),),
        warnings=(HOSTILE,),
        assumptions=(tree.AssumptionResult(id="a", text=HOSTILE, key=HOSTILE),),
    )
    with report(results) as page:
        page.hover("#plan")
        page.click(".uneven .worst a")
        assert HOSTILE in panel(page, HOSTILE)
        assert page.inner_text("h1") == names(page)[0] == page.inner_text("#storeys button") == HOSTILE
        page.emulate_media(media="print")
        assert HOSTILE in page.inner_text("#paper h2.wall")
        assert page.locator("img").count() == 0
        assert page.locator("script:not([type])").count() == 1


def test_walls_that_share_a_global_id_each_open(report):
    twins = (wall("Same", name="First"), wall("Same", y=4, name="Second"))
    with report(tree.Results(walls=twins), "#Same") as page:
        assert "First" in panel(page, "First")
        page.click("#table >> text=Second")
        assert "First" not in panel(page, "Second")


@pytest.mark.parametrize("walls", [(), (tree.WallResult(status="unverified", message="No shape."),)])
def test_a_model_without_walls_or_shapes_still_reads_and_prints(report, printed, walls):
    with report(tree.Results(walls=walls)) as page:
        assert "Every bearing wall passes" not in page.inner_text(".headline")
        assert any("No shape." in text for text in printed(page)) == bool(walls)


def test_without_javascript_the_summary_shows(report):
    with report(house(), java_script_enabled=False) as page:
        assert page.locator(".count b").all_inner_texts() == ["1", "0", "1", "2", "0"]
        for text in ("Wall Low$1", "A beam hangs in the air.", "Snow is light.", SCOPE.en):
            assert text in page.inner_text("main")
        assert page.is_hidden("#plans")


def test_a_narrow_window_does_not_scroll_sideways(report):
    with report(house("de"), "#Low$1", viewport={"width": 390, "height": 800}) as page:
        for selector in ("html", "#wall"):
            assert page.eval_on_selector(selector, "node => node.scrollWidth - node.clientWidth") == 0


@pytest.mark.parametrize("options", [{}, {"prefer_css_page_size": True}])
def test_printing_gives_a_calculation_whose_contents_list_has_the_right_pages(report, printed, options):
    with report(house()) as page:
        pages = printed(page, **options)
    assert "Place, date, signature" in pages[0]
    assert sum(SCOPE.en in text for text in pages) == 1
    assert all(f"Page {i} of {len(pages)}" in text for i, text in enumerate(pages, start=1))
    listed = re.findall(r"(Wall \S+) [EO]G \w+ \d+ % (\d+)", pages[1])
    assert [name for name, _ in listed] == ["Wall Up", "Wall South", "Wall Low$1", "Wall North"]
    for name, number in listed:
        assert re.search(rf"{re.escape(name)} [EO]G {re.escape(name[5:])} ", pages[int(number) - 1])
    assert " ".join(pages).count("= 1.7 N/mm²") == 4


def test_a_large_model_keeps_the_page_small_and_prints_an_extract_that_says_so(report):
    walls = tuple(wall(f"G{i}", ratio=i / 10_000, y=i % 500, storey=f"S{i // 500}") for i in range(10_000))
    with report(tree.Results(walls=walls)) as page:
        assert page.locator("body *").count() < 1500
        page.click("#walls .pager .on")
        page.click("#table td.name a")
        assert "169.6 kN/m ≤ 170 kN/m" in panel(page, "Wall G9974")  # the 26th worst: 0.9974 · 170
        page.select_option("#by-storey", label="S3")
        page.emulate_media(media="print")
        remarks = page.inner_text("#paper .sheet")
        assert "500 of 10000 walls, filtered by S3" in remarks and "the 50 worst of 500" in remarks
        assert page.locator("#paper h2.wall").count() == 50


def test_every_wall_of_the_sample_opens_and_fits_its_sheets(report):
    results = pipeline.run(open_model(SAMPLE / "sample.ifc"), load_project(SAMPLE / "ifccheck.toml"), "de")
    with report(results) as page:
        texts = page.evaluate(
            """async (guids) => {
                const texts = [];
                for (const guid of guids) {
                    location.hash = guid;
                    await new Promise((done) => addEventListener("hashchange", done, { once: true }));
                    texts.push(document.getElementById("wall").textContent);
                }
                return texts;
            }""",
            [each.guid for each in results.walls],
        )
        assert all(each.name in text for each, text in zip(results.walls, texts, strict=True))
        page.emulate_media(media="print")
        page.locator(".sheet").first.wait_for()
        assert not re.search(r"undefined|NaN|\bnull\b|\[object", "".join([*texts, page.inner_html("#paper")]))
        assert untidy_sheets(page) == []
        assert page.locator(".sheet").count() <= 50
