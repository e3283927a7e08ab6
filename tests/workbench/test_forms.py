import re
from typing import Annotated, Literal

from pydantic import Field

from ifccheck.core.family import WallCheck
from ifccheck.core.keys import Keys, quantity
from ifccheck.mapping.material_keys import MaterialKeys
from ifccheck.outputs.report.texts import TEXTS
from ifccheck.workbench import forms, page
from ifccheck.workbench.project_file import Snapshot
from ifccheck.workbench.texts import WORDS
from tests.support.plugins import install


class FireKeys(Keys):
    fire_time: Annotated[float, quantity("min", 0, 180)] | None = Field(None, description="To resist.")
    fire_sides: Literal[1, 2] | None = None


class FireSection(Keys):
    sprinklers: bool | None = None


class FireTable(Keys):
    fire: FireSection = Field(default_factory=FireSection)


class Fire(WallCheck):
    keys, project_keys = FireKeys, FireTable

    def applies(self, wall):
        return False

    def run(self, wall):
        raise NotImplementedError


def field(form, *path):
    found = next(each for each in form if each["key"] == path[0])
    return field(found["fields"], *path[1:]) if path[1:] else found


def test_fields_have_their_units_choices_and_german_labels():
    form = forms.project_form("de")
    assert field(form, "soil", "unit_weight").items() >= {"label": "Wichte", "unit": "kN/m³"}.items()
    assert field(form, "site", "terrain")["choices"][1] == ("coast", "Küste")
    kinds = [
        field(form, *path)["kind"]
        for path in (["materials"], ["walls"], ["walls", "product"], ["catalogues"])
    ]
    assert kinds == ["map", "entries", "offer", "list"]


def test_the_keys_of_a_plug_in_appear(monkeypatch):
    install(monkeypatch, Fire)
    form = forms.project_form("de")
    wanted = {"label": "Fire time", "help": "To resist.", "kind": "quantity", "unit": "min"}
    assert field(form, "walls", "fire_time").items() >= wanted.items()
    assert field(form, "walls", "fire_sides")["choices"] == [(1, "1"), (2, "2")]
    assert field(form, "fire", "sprinklers")["choices"] == [(True, "ja"), (False, "nein")]


def test_all_that_is_on_offer_is_accepted_and_an_office_adds_to_it(tmp_path):
    (tmp_path / "office.toml").write_text(
        '[families.aac]\ntitle = ["Ours", "Unsere"]\nweight = [4, 9]\nproducts = ["PP 4-0.6"]\n'
    )
    offers = forms.contents(Snapshot(tmp_path / "p.toml", b'catalogues = ["office.toml"]'), "de")["offers"]
    assert ("Unsere", [("PP 4-0.6", "PP 4-0,6")]) in offers["product"]
    for key, groups in offers.items():
        names = [name for _, listed in groups for name, _ in listed]
        assert [getattr(MaterialKeys(**{key: name}), key) for name in names] == names != []


def test_every_word_that_the_script_uses_exists_and_no_other():
    html, _ = page.page("en")
    assert set(re.findall(r"\bW\.(\w+)", html)) | {"no_script"} == {
        w for w in WORDS if not w.startswith("stage_")
    }
    assert set(re.findall(r"\bT\.(\w+)", html)) <= set(TEXTS)
