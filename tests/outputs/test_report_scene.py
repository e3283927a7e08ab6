"""The 3D view, in the report."""

import pytest

from ifccheck.outputs.report import bundle
from ifccheck.outputs.report.write import write_report
from ifccheck.results import tree
from tests.support.browser import faults_of
from tests.support.report import panel, wall
from tests.support.scene import RED, TEAL, places

SMALL = {"viewport": {"width": 800, "height": 600}}


def house():
    """A failing wall under another, and one that passes far behind them."""

    def run(storey, z):
        return (tree.Run(storey, (0, 0), (10, 0), 0.2, (((0, z), (10, z), (10, z + 3), (0, z + 3)),)),)

    low = wall("Low$1", "fail", 2, runs=run("EG", 0), origins=(tree.Origin("Up", "", "wall", 9, 9),))
    return tree.Results(walls=(low, wall("Up", storey="OG", runs=run("OG", 3)), wall("Far", y=8)))


def test_a_wall_is_picked_where_its_colour_is_and_lights_what_it_carries(report):
    with report(house(), **SMALL) as page:
        red = places(page, RED)
        assert red and not places(page, TEAL)
        x, y = red[len(red) // 2]
        page.click("#scene", position={"x": x, "y": y})
        assert "fails" in panel(page, "Wall Low$1")
        page.evaluate("document.getElementById('wall').hidden = true")
        assert places(page, TEAL) and places(page, RED)


def test_one_storey_is_shown_alone_and_the_keys_orbit(report):
    with report(house(), **SMALL) as page:
        before = places(page, RED)
        page.press("#scene", "ArrowLeft")
        assert places(page, RED) not in (before, [])
        page.select_option("#scene-storey", "OG")
        assert not places(page, RED)
        assert page.inner_text("#storeys [aria-pressed=true]") == "OG"


def test_an_opening_is_no_part_of_its_wall(report):
    frame = (((0, 0), (10, 0), (10, 6), (0, 6)), ((2, 1), (8, 1), (8, 5), (2, 5)))
    holed = wall("A", "fail", 2, runs=(tree.Run("EG", (0, 0), (10, 0), 0.2, frame),))
    with report(tree.Results(walls=(holed,)), **SMALL) as page:
        assert places(page, RED)
        page.click("#scene")
        assert page.is_hidden("#wall")


@pytest.mark.parametrize(
    ("rings", "limits", "area"),
    [
        ([[[0, 0], [4, 0], [4, 3], [0, 3]], [[1, 1], [2, 1], [2, 2], [1, 2]]], [-9, 9], 11),
        ([[[0, 0], [4, 0], [4, 3], [0, 3]], [[1, 1], [2, 1], [2, 2], [1, 2]]], [1.5, 3], 4),
        ([[[0, 0], [6, 0], [6, 2], [3, 5], [0, 2]]], [-9, 9], 21),
        ([[[0, 0], [4, 0], [1, 2], [4, 4], [0, 4]]], [-9, 9], 10),
    ],
)
def test_trapezoids_fill_a_shape(browser, rings, limits, area):
    with browser.new_page() as page:
        call = "return modules['geometry.js'].trapezoids(...given);"
        found = page.evaluate(f"(given) => {{ {bundle.script('geometry.js')} {call} }}", [rings, *limits])
    assert sum((b[0] - a[0]) * (d[1] - a[1] + c[1] - b[1]) / 2 for a, b, c, d in found) == pytest.approx(area)


def test_without_webgl_it_says_so_and_the_plan_works(browser, tmp_path):
    write_report(house(), tmp_path / "report.html")
    with browser.new_page(**SMALL) as page:
        faults = faults_of(page, lambda url: url.startswith("file:"))
        page.add_init_script("HTMLCanvasElement.prototype.getContext = () => null")
        page.goto((tmp_path / "report.html").as_uri() + "#solid")
        page.wait_for_selector("#scene :text('WebGL')")
        page.press("#plan", "n")
        assert "fails" in panel(page, "Wall Low$1") and not faults
