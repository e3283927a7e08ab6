import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifccheck.core.errors import InputError
from ifccheck.workbench import edits

A, B, C = (letter * 22 for letter in "012")
FILE = f"""# Haus Müller
format = 1

[[walls]]
select = "{A}, {B}"   # the piers
ring_beam = true
thickness = '24 cm'

[walls.formwork]
consistency = "F3"

# From the survey
[site]
snow_zone   =   "2"  # see the map
wind_zone = 2

# The roof is green.
[loads.roof]
finishes = "3 kN/m²"

[title_block]
address = '''
[site]
# Hof'''

[[walls]]
select = "IfcWall, location=EG"
ring_beam = false
# The end
"""


@pytest.mark.parametrize(
    ("path", "values", "old", "new"),
    [
        (["site"], {"snow_zone": "3"}, '=   "2"  # see', '=   "3"  # see'),
        (["site"], {"altitude": "9 m"}, "wind_zone = 2\n", 'wind_zone = 2\naltitude = "9 m"\n'),
        (["site"], {"wind_zone": None}, "wind_zone = 2\n", ""),
        (["site"], {"altitude": None}, "", ""),
        (["soil"], {"pressure": "active"}, "# The end\n", '# The end\n\n[soil]\npressure = "active"\n'),
        (
            ["loads"],
            {"slab_reactions": "plate"},
            "# The end\n",
            '# The end\n\n[loads]\nslab_reactions = "plate"\n',
        ),
        (
            ["materials", 'KS "1"'],
            {"f_k": "5"},
            "# The end\n",
            '# The end\n\n[materials."KS \\"1\\""]\nf_k = "5"\n',
        ),
        (["walls", 1], {"ring_beam": True}, "ring_beam = false", "ring_beam = true"),
        (["walls", 0], {"formwork.consistency": "F5"}, '"F3"', '"F5"'),
        (["title_block"], {"date": "1.2."}, "# Hof'''\n", "# Hof'''\ndate = \"1.2.\"\n"),
        ([], {"catalogues": ["a.toml"]}, "format = 1\n", 'format = 1\ncatalogues = ["a.toml"]\n'),
    ],
)
def test_only_the_changed_line_changes(path, values, old, new):
    assert edits.with_values(FILE, path, values) == FILE.replace(old, new)


@pytest.mark.parametrize(
    "text",
    [
        "",
        '[loads.floor]\nfinishes = "1"',
        'loads.floor.finishes = "1"\n',
        '[loads]\nfloor = {finishes = "1"}\n',
        'loads = {roof = {finishes = "1"}}\n',
        '[loads]\nroof.finishes = "1"\n',
        '[loads.roof]\nfinishes = "1"\n[site]\n[loads]\nfloor.finishes = "1"\n',
    ],
)
def test_a_table_is_found_however_it_is_written(text):
    wanted = tomllib.loads(text)
    wanted.setdefault("loads", {}).setdefault("floor", {})["imposed"] = "2"
    assert tomllib.loads(edits.with_values(text, ["loads", "floor"], {"imposed": "2"})) == wanted


def test_a_selection_gets_the_last_entry_and_keeps_it():
    once = edits.with_selection(FILE, "walls", [C], {"span": "4 m"})
    assert once == f'{FILE}\n[[walls]]\nselect = "{C}"\nspan = "4 m"\n'
    twice = edits.with_selection(once, "walls", [C], {"span": "5 m", "formwork.setting_time": "7 h"})
    assert tomllib.loads(twice)["walls"][2:] == [
        {"select": C, "span": "5 m", "formwork": {"setting_time": "7 h"}}
    ]
    assert edits.with_selection(once, "walls", [C], {"span": None}).rstrip() == FILE.rstrip()


def test_a_key_is_taken_back_for_the_chosen_walls_only():
    text = edits.with_selection(FILE, "walls", [B, C], {"ring_beam": None})
    rest = {"thickness": "24 cm", "formwork": {"consistency": "F3"}}
    assert tomllib.loads(text)["walls"] == [
        {"select": A, "ring_beam": True, **rest},
        {"select": B, **rest},
        {"select": "IfcWall, location=EG", "ring_beam": False},
    ]
    assert text.endswith(FILE[FILE.index("# From the survey") :])


def test_a_removed_entry_leaves_the_comment_of_the_next_table():
    assert (
        edits.without_entry(FILE, "walls", 0)
        == "# Haus Müller\nformat = 1\n\n" + FILE[FILE.index("# From") :]
    )


def test_lines_are_appended_once_under_a_comment_that_stays_one():
    lines = f'[[walls]]\nselect = "{C}"\nbearing = true\n'
    text = edits.with_lines(FILE, lines, "W 1\n[bracing]\rwaived = true")
    assert text == f"{FILE}\n# W 1 [bracing] waived = true\n{lines}"
    assert edits.with_lines(text, lines) == text


def test_lines_are_merged_into_tables_that_exist():
    text = edits.with_lines(
        'walls = [{select = "a"}]\n[site] # x\n', '[site]\nwind_zone = 1\n[[walls]]\nselect = "b"'
    )
    assert tomllib.loads(text) == {"walls": [{"select": "a"}, {"select": "b"}], "site": {"wind_zone": 1}}
    assert "[site] # x\n" in text


@pytest.mark.parametrize("path", [["format"], ["walls", 7], ["walls"]])
def test_what_has_no_place_is_refused(path):
    with pytest.raises(InputError, match="does not fit"):
        edits.with_values(FILE, path, {"span": "1 m"})


_TEXT = st.text(st.characters(exclude_categories=["Cs"]), max_size=8)
_PATHS = st.sampled_from([["site"], ["soil"], ["loads"], ["loads", "roof"], ["walls", 0], ["walls", 1]])


@settings(max_examples=40)
@given(
    st.lists(
        st.tuples(_PATHS | _TEXT.map(lambda name: ["materials", name]), _TEXT | st.integers(0, 9)), max_size=4
    )
)
def test_any_changes_keep_every_line_in_its_order(changes):
    text, wanted = FILE, tomllib.loads(FILE)
    for path, value in changes:
        text, table = edits.with_values(text, path, {"new": value}), wanted
        for step in path:
            table = table[step] if isinstance(step, int) else table.setdefault(step, {})
        table["new"] = value
    assert tomllib.loads(text) == wanted
    lines = iter(text.split("\n"))
    assert all(line in lines for line in FILE.split("\n") if line)
