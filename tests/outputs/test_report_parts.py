"""Positions, piers, and the verdicts that the report has never heard of."""

import re
from dataclasses import replace

import pytest

from ifccheck.outputs.report import bundle
from ifccheck.outputs.report.data import Data, pier_statuses
from ifccheck.results import tree
from ifccheck.results.json_file import read_results
from tests.support.browser import opened
from tests.support.cli import FORMAT_1
from tests.support.report import STEPS, house, panel, untidy_sheets, wall

TOML = '[[walls]]\nselect = "South, Low$1, North"\nproduct = "KS 20"\n'
SWAY = tree.Verdict(
    status="fail",
    title="Sway",
    message="It sways.",
    statements=(tree.StatementResult(text="Tie it <b>down</b>", project="[sway]\ntied = true\n"),),
    values={"wind": tree.Value(12.5, "kN", "model", "Wind force")},
    tables=(
        tree.TableResult("Shares", ("Wall", "V [kN]", "Held"), (("a", 123.46, True), ("b", 0.5, False))),
    ),
    sketches=(
        tree.SketchResult(
            "Shear walls",
            "EG",
            (
                tree.MarkResult("line", (0, 0), (10, 0), "S1", 1.2),
                tree.MarkResult("arrow", (-4, 4), (-1, 4), "W"),
                tree.MarkResult("point", (5, 2), (5, 2), "M"),
            ),
        ),
    ),
)


def positioned(results):
    lower = tree.Position(
        id="W-EG-01",
        title="Interior wall",
        walls=("South", "Low$1", "North"),
        governing="Low$1",
        requirements=(
            tree.Requirement(text="Use KS 20", walls=("South", "Low$1", "North")),
            tree.Requirement(text="Add a ring beam", walls=("North",)),
        ),
        notes=("One pier drives it.",),
        settles=False,
        project=TOML,
    )
    upper = tree.Position(id="W-OG-01", walls=("Up",), governing="Up", specification="Holds as modelled.")
    return results.model_copy(update={"positions": (lower, upper)})


def with_piers(*ratios, status="fail", **fields):
    """Of 2 m each, 2 m apart."""
    piers = [tree.PierResult(str(i), 0, 4 * i, 4 * i + 2, 0, 2.5, 40, 10, u) for i, u in enumerate(ratios)]
    return wall("P", status, max(u or 0 for u in ratios), piers=tuple(piers), **fields)


def paper(page):
    page.emulate_media(media="print")
    page.locator(".sheet").first.wait_for()
    return " ".join(page.inner_text("#paper").split())


def test_the_plan_colours_each_pier_by_its_own_result(report):
    with report(tree.Results(walls=(with_piers(0.3, 1.4, 0.9),))) as page:
        # The colours change halfway between the piers, at 3 m and 7 m.
        for tone, path in (("pass0", "M0,0L3,0"), ("fail", "M3,0L7,0"), ("pass2", "M7,0L10,0")):
            assert page.get_attribute(f"#plan .solid.{tone}", "d") == path
        assert page.locator("#plan .label").all_text_contents() == ["140 %", "90 %", "30 %"]


def test_a_pier_is_shown_as_passing_only_where_that_is_known():
    assert pier_statuses(with_piers(1.0, 1.001, None)) == ["pass", "fail", "fail"]
    assert pier_statuses(with_piers(0.3, 0.4)) == ["fail", "fail"]
    assert pier_statuses(with_piers(0.3, 1.4, causes=(tree.Cause("thin", "Too thin"),))) == ["fail", "fail"]
    assert pier_statuses(with_piers(0.3, 0.9, status="unverified")) == ["unverified", "unverified"]
    judged = with_piers(0.3, 1.4)
    piers = (replace(judged.piers[0], status="conditional"), judged.piers[1])
    assert pier_statuses(judged.model_copy(update={"piers": piers})) == ["conditional", "fail"]


def test_a_position_shows_its_specification_and_its_lines_and_is_found_in_the_plan(report):
    with report(positioned(house())) as page:
        page.click("#positions summary >> text=W-EG-01")
        assert page.inner_text("#positions pre") == TOML.strip()
        assert "Use KS 20. Add a ring beam (No. 4). Not settled for all walls." in page.inner_text(
            "#positions"
        )
        page.click("#positions .locate")
        assert sorted(page.locator("#plan .label").all_text_contents()) == ["01/2", "01/4", "W-EG-01/3"]
        assert page.get_attribute("#plan .halo", "d").count("M") == 3
        page.fill("#search", "w-og")
        assert page.locator("#table td.name").all_inner_texts() == ["Wall Up"]


def test_paper_has_the_governing_walls_in_full_and_the_others_as_rows(report):
    with report(positioned(house())) as page:
        text = paper(page)
        proven = [each.split()[-1] for each in page.locator("#paper .proven").all_inner_texts()]
        assert proven == ["Up", "Low$1"]
        assert text.count("Elevation, piers and loads") == 2
        assert re.search(r"2 Wall South [– ]+ Top passes 90 %", text)
        assert "One pier drives it." in text and "Needs more ties." in text
        assert untidy_sheets(page) == []
        page.emulate_media(media="screen")
        page.check("#every-wall")
        assert paper(page).count("Elevation, piers and loads") == 4


def test_a_step_that_two_checks_share_is_printed_once_wherever_it_stands(report):
    first = wall("A").checks[0]
    own = replace(STEPS[0], numbers="0.85 * 6 / 1.5", value=3.4)
    second = first.model_copy(update={"id": "foot", "title": "Foot", "steps": (own, STEPS[1])})
    with report(tree.Results(walls=(wall("A", checks=(first, second)),))) as page:
        text = paper(page)
    assert text.count("1000 · 0.5 · 0.2 · 1.7") == 1 and "As in “Top”: nRd = 170 kN/m" in text
    assert "0.85 · 3 / 1.5" in text and "0.85 · 6 / 1.5" in text


def test_any_verdict_of_a_building_shows_with_its_tables_and_sketches(report):
    results = house("de").model_copy(update={"buildings": (tree.Building(verdicts={"sway": SWAY}),)})
    with report(results) as page:
        assert "Sway: Nachweis nicht erbracht." in page.inner_text(".headline")
        page.click("#buildings summary")
        page.locator("#buildings .figures").wait_for()
        for where in ("#buildings", "#paper"):
            text = paper(page) if where == "#paper" else " ".join(page.inner_text(where).split())
            assert "a 123,5 ja b 0,5 nein" in text and "Wind force 12,5 kN" in text
            assert sorted(page.locator(f"{where} .sketch .label").all_text_contents()) == ["M", "S1", "W"]
            for mark in ("path.mark.fail", "path.arrow", "circle.mark"):
                assert page.locator(f"{where} .sketch {mark}").count() == 1
            key = page.locator(f"{where} .sketch .legend").text_content()
            assert "> 100" in key and "erbracht" not in key and "erfüllt" not in key
        assert "Tie it <b>down</b>" in page.text_content("#buildings")
        assert page.text_content("#buildings .snippet pre") == "[sway]\ntied = true"


def test_a_walls_other_verdict_is_printed_for_the_worst_of_its_position(report):
    def noise(status, ratio):
        note = f"Worked out for {ratio}."
        values = {
            "level": tree.Value(ratio, "dB", "model", "Level"),
            "same": tree.Value(1, "", "model", "Same"),
        }
        return {
            "noise": tree.Verdict(
                status=status, title="Noise", utilization=ratio, notes=(note,), values=values
            )
        }

    others = {"South": noise("conditional", 0.4), "Low$1": noise("pass", 0.8), "North": noise("pass", 0.8)}
    walls = tuple(w.model_copy(update={"verdicts": others.get(w.guid, {})}) for w in house().walls)
    with report(positioned(house().model_copy(update={"walls": walls})), "#South") as page:
        assert "Noise conditional 40 %" in panel(page, "Wall South")
        assert "Noise: conditional." in page.inner_text(".headline")
        text = paper(page)
    assert "Worked out for 0.4." in text and "Worked out for 0.8." not in text
    assert (
        "The other walls, where they differ Walls 3, 4 Level 0.8 dB Utilisation 80 % Verdict passes" in text
    )


def with_other(ratios, building=None):
    """Each wall gets a verdict "Sway" with one check, whose steps hold its utilisation."""

    def verdict(ratio):
        check = wall("", ratio=ratio).checks[0]
        check = check.model_copy(
            update={"title": "Tilt", "steps": (replace(STEPS[0], numbers=f"{ratio} * 7"),)}
        )
        status = "pass" if check.passed else "fail"
        return tree.Verdict(
            status=status, title="Sway", utilization=ratio, checks=(check,), governing=check.id
        )

    walls = tuple(w.model_copy(update={"verdicts": {"sway": verdict(ratios[w.guid])}}) for w in house().walls)
    buildings = (tree.Building(verdicts={"sway": verdict(building)}),) if building else ()
    return positioned(house().model_copy(update={"walls": walls, "buildings": buildings}))


@pytest.mark.parametrize(("upper", "worked"), [(0.6, ["0.9"]), (0.95, ["0.95"]), (1.1, ["1.1"])])
def test_of_positions_with_the_same_checks_the_worst_shows_its_steps(report, upper, worked):
    with report(with_other({"South": 0.9, "Low$1": 0.2, "North": 0.2, "Up": upper})) as page:
        text = paper(page)
    assert re.findall(r"([\d.]+) · 7", text) == worked
    assert text.count("Checks, with the steps as for") == 1 and "153 kN/m ≤ 170 kN/m" in text


def test_a_buildings_calculation_stands_for_its_walls_and_every_failing_one_is_listed(report):
    ratios = {"South": 1.2, "Low$1": 0.2, "North": 1.1, "Up": 0.6}
    results = with_other(ratios, building=1.2)
    with report(results) as page:
        text = paper(page)
    assert re.findall(r"([\d.]+) · 7", text) == ["1.2"]
    assert re.findall(r"Wall (\S+) Tilt (\w+)", text) == [
        ("Up", "passes"),
        ("South", "fails"),
        ("North", "fails"),
    ]


def test_a_long_crowded_plan_is_cut_into_parts_that_label_every_wall(report):
    def at(i):
        run = replace(wall("").runs[0], start=(3 * i, 0), end=(3 * i, 10))
        return wall(f"W{i}", runs=(run,), checks=())

    with report(tree.Results(walls=tuple(map(at, range(30))))) as page:
        paper(page)
        assert page.locator("#paper .plan").count() == 2
        assert set(page.locator("#paper .plan .label").all_text_contents()) == {str(i + 1) for i in range(30)}


def test_each_building_has_plans_of_its_own(report):
    walls = (wall("A", building="a"), wall("B", y=900, building="b"))
    shape = (((0, 898), (10, 898), (10, 902), (0, 902)),)
    slab = house().slabs[0].model_copy(update={"outline": shape, "assumed": True})
    buildings = (tree.Building(name="Hall", guid="a"), tree.Building(name="Shed", guid="b"))
    with report(tree.Results(walls=walls, buildings=buildings, slabs=(slab,))) as page:
        for name, slabs in (("Hall", 0), ("Shed", 1)):
            page.click(f"#storeys >> text={name}: EG")
            assert page.locator("#plan text", has_text="assumed slab").count() == slabs
            assert page.locator("#plan .label").count() == 1


def test_slab_reactions_files_and_what_is_left_out_show(report, printed):
    run = replace(wall("A").runs[0], reactions=tree.Reactions((10, 20, 10), (-3, 26.4, 5)))
    results = tree.Results(
        walls=(wall("A", runs=(run,), file="walls.ifc"),),
        files=(tree.FileResult(name="walls.ifc"), tree.FileResult(name="slabs.ifc")),
        left_out=(tree.LeftOut(reason="Furniture", guids=("x", "y")),),
    )
    with report(results, "#A") as page:
        assert "walls.ifc" in panel(page, "Wall A")
        for text in (panel(page, "Wall A"), paper(page)):
            assert "by tributary areas, max 20.0 by plate analysis, max 26.4" in text
        assert "Furniture 2" in paper(page) and "slabs.ifc" in paper(page)
        sheets = page.locator(".sheet").count()
        assert len(printed(page)) == sheets > 1


def test_results_stored_without_positions_print_every_wall(report):
    results = read_results(FORMAT_1)
    with report(results) as page:
        assert page.is_hidden("#positions") and page.is_hidden("#foundations")
        text = paper(page)
        assert all(each.message in text for each in results.walls if "_" not in each.message and each.checks)
        assert page.locator("#paper h2.wall").count() >= sum(bool(each.checks) for each in results.walls) > 0


@pytest.mark.parametrize("later", [positioned(house()), tree.Results()])
def test_components_show_new_results_and_keep_their_state(browser, tmp_path, later):
    (tmp_path / "page.html").write_text(
        '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body><script>'
        + bundle.script().rpartition('modules["main.js"]')[0]
        + "</script>",
        "utf-8",
    )
    with opened(browser, tmp_path / "page.html") as page:
        page.evaluate(
            """(blocks) => {
                const report = new modules["model.js"].Report(blocks);
                const { PlanView, WallTable, PositionList } = Object.assign({}, ...Object.values(modules));
                window.views = [PlanView, WallTable, PositionList].map((Kind) => new Kind(document.body));
                for (const view of views) view.show(report);
            }""",
            list(Data(house()).blocks()),
        )
        page.click("#storeys >> text=OG")
        page.fill("#search", "north")
        show = 'blocks => views.forEach((view) => view.show(new modules["model.js"].Report(blocks)))'
        page.evaluate(show, list(Data(later).blocks()))
        assert page.locator("#storeys [aria-pressed=true]").all_inner_texts() == ["OG"] * bool(later.walls)
        assert page.locator("#table td.position").all_inner_texts() == ["W-EG-01"] * bool(later.walls)
        assert page.locator(".positions details").count() == len(later.positions)


def test_foundation_loads_are_a_plan_and_a_sheet_that_ends_with_the_balance(report):
    loads = (
        tree.FoundationLoad(
            "F1", "South", "Wall South", "wall", "EG", (0, 0), (10, 0), 0, 10, 450, 120, tree.Forces(60, 15)
        ),
        tree.FoundationLoad(
            "F2", "c", "Post", "column", "EG", (5, 6), (5, 6), -0.5, 0, 80, 20, tree.Forces(88, 22)
        ),
    )
    balance = tree.LoadBalance(g=tree.Balance(to_ground=630, unrouted=7), q=tree.Balance(to_ground=140))
    added = {"foundation_loads": loads, "ground_slabs": tree.Forces(100), "load_balance": balance}
    with report(house().model_copy(update=added)) as page:
        for where in ("#foundations", "#paper"):
            text = paper(page) if where == "#paper" else " ".join(page.inner_text(where).split())
            assert page.locator(f"{where} .sketch .label").all_text_contents() == ["F2: 80/20", "F1: 45/12"]
            assert "Wall South ±0.00 10.00 45.0 12.0 60.0 15.0 450.0 120.0" in text
            assert "7.0 kN have no path to the ground, and are missing" in text
            assert "Post −0.50 – – – 88.0 22.0 80.0 20.0" in text
            assert "loads 530.0 140.0 Slabs on the ground 100.0 0.0 Reaches the ground 630.0 140.0" in text


def test_no_sheet_is_nearly_empty_however_the_chapters_end(report):
    for count in (1, 9, 23, 41):
        walls = tuple(wall(f"W{i}", y=i, notes=tuple(f"Note {n}." for n in range(count))) for i in range(3))
        with report(tree.Results(walls=walls, warnings=("A warning.",) * count)) as page:
            paper(page)
            assert untidy_sheets(page) == []
