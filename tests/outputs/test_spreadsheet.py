import openpyxl
import pytest

from ifccheck.core.errors import InputError
from ifccheck.outputs.spreadsheet import write_spreadsheet
from ifccheck.results.tree import AssumptionResult, Forces, Value, Verdict, WallLoads
from tests.support.bcf import HOSTILE, global_id, results, unzipped, wall


@pytest.fixture
def book(tmp_path):
    def written(*walls, **fields):
        write_spreadsheet(results(*walls, **fields), tmp_path / "walls.xlsx")
        return openpyxl.load_workbook(tmp_path / "walls.xlsx")

    return written


def rows(sheet):
    heading, *rest = sheet.values
    return [dict(zip(heading, row, strict=True)) for row in rest]


def test_each_wall_is_a_row_worst_first_with_numbers_as_numbers(book):
    inputs = {"thickness": Value(0.175, "m", "model"), "f_k": Value(5.6, "N/mm²", "assumed")}
    loads = WallLoads(top=Forces(10, 2), foot=Forces(30.5, 2.5))
    table = rows(book(wall(1, "pass"), wall(2, "unverified"), wall(3, inputs=inputs, loads=loads))["Walls"])
    assert [(row["Wall"], row["Verdict"], row["Utilisation"]) for row in table] == [
        ("W3", "fails", 1.25),
        ("W2", "unverified", None),
        ("W1", "passes", 0.5),
    ]
    expected = {
        "GlobalId": global_id(3),
        "Governing check": "Mid-height",
        "Thickness of the bearing layer t [m]": 0.175,
        "Compressive strength f_k [N/mm²]": 5.6,
        "Source of the strength": "assumed",
        "G at the top [kN]": 10,
        "Q at the top [kN]": 2,
        "G at the foot [kN]": 30.5,
        "Q at the foot [kN]": 2.5,
        "Remedies": "Remedy 3a; Remedy 3b",
    }
    assert expected.items() < table[0].items()


def test_the_checks_include_formwork_and_leave_out_walls_without_a_verdict(book):
    formwork = Verdict(status="fail", checks=wall(0).checks)
    table = rows(book(wall(1, "pass", formwork=formwork), wall(2, "unverified"))["Checks"])
    assert [(row["Wall"], row["Demand"], row["Capacity"], row["Holds"]) for row in table] == [
        ("W1", 50, 100, "yes"),
        ("W1", 125, 100, "no"),
    ]


def test_german_covers_sheets_headings_and_verdicts_and_the_scope_is_said_once(book):
    german = book(
        wall(1), lang="de", assumptions=(AssumptionResult(id="a", text="Schnee", key="snow", walls=3),)
    )
    assert german.sheetnames == ["Wände", "Nachweise", "Annahmen", "Hinweise"]
    assert {"Ergebnis": "nicht erfüllt", "Auslastung": 1.25}.items() < rows(german["Wände"])[0].items()
    assert list(german["Annahmen"].values)[1] == (3, "snow", "Schnee")
    assert [cell for sheet in german for row in sheet.values for cell in row].count("SCOPE") == 1


@pytest.mark.parametrize("name", [*HOSTILE, "{=1+1}", "mailto:a@example.org", "007"])
def test_a_hostile_name_stays_text(book, name):
    written = book(wall(1, name=name, material=name, message=name), model=name, warnings=(name,))
    cells = [cell for sheet in written for row in sheet for cell in row if str(cell.value).strip() == name]
    assert [(cell.data_type, cell.number_format, cell.hyperlink) for cell in cells] == [("s", "@", None)] * 6


def test_control_characters_and_endless_names_do_not_break_the_file(book):
    sheet = book(wall(1, name="a\x00\x1b\uffffb"), wall(2, name="x" * 40_000))["Walls"]
    assert sheet["A2"].value == "a\ufffd\ufffd\ufffdb"
    assert 32_000 < len(sheet["A3"].value) <= 32_767


def test_a_model_without_walls_gives_the_headings(book):
    assert book()["Walls"].max_row == 1


def test_source_date_epoch_is_the_date_of_the_file(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    write_spreadsheet(results(), tmp_path / "walls.xlsx")
    assert unzipped(tmp_path / "walls.xlsx")["docProps/core.xml"].count(b"2023-11-14T22:13:20Z") == 2


def test_a_place_that_cannot_be_written_is_an_input_error(tmp_path):
    (tmp_path / "walls.xlsx").mkdir()
    with pytest.raises(InputError, match="cannot be written"):
        write_spreadsheet(results(), tmp_path / "walls.xlsx")
