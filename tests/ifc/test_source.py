import io
import re
import zipfile

import ifcopenshell
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from ifccheck.core.errors import InputError
from ifccheck.ifc import source, step, unpack
from ifccheck.ifc.annotate import save_annotated
from ifccheck.ifc.library import parsed
from ifccheck.ifc.reader import read_model
from ifccheck.ifc.source import Opened, open_model
from tests.support.ifc import entity, named, opened_from, read, two_walls, volume

NAME = "Außenwand Süd – 24 cm €"
CLEAN = two_walls(name="PLACEHOLDER").text()
RAW = CLEAN.replace("PLACEHOLDER", NAME)


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


SOUND = {
    "escaped": two_walls(name=NAME).text().encode(),
    "utf-8": RAW.encode(),
    "byte-order mark": RAW.encode("utf-8-sig"),
    "windows-1252": RAW.encode("cp1252"),
    "mixed encodings": RAW.encode().replace("ü".encode(), b"\xfc"),
    "utf-16 little": f"\ufeff{RAW}".encode("utf-16-le"),
    "utf-16 big": f"\ufeff{RAW}".encode("utf-16-be"),
    "utf-16 without mark": RAW.encode("utf-16-le"),
    "crlf": RAW.replace("\n", "\r\n").encode(),
    "one line": RAW.replace("\n", "").encode(),
    "padded": f"\r\n{RAW}\x1a\0\0".encode(),
    "commented": RAW.replace("DATA;", "DATA; /* it's geprüft; (*, */").encode(),
    "zip": zipped({"a/HAUS.IFC": RAW.encode("cp1252"), "__MACOSX/a/._HAUS.IFC": "x", "readme.txt": "x"}),
}


@pytest.mark.parametrize("case", SOUND)
def test_however_a_file_is_saved_it_reads_the_same_and_its_names_survive(tmp_path, case):
    opened = opened_from(tmp_path, SOUND[case], "Gebäude Süd.IFC")
    model = read_model(opened)
    assert (model.name, model.warnings, len(model.elements)) == ("Gebäude Süd.IFC", (), 3)
    assert volume(named(model, NAME).mesh) == approx(4 * 2.5 * 0.24)
    save_annotated(opened, {}, tmp_path / "copy.ifc")
    copy = ifcopenshell.open(tmp_path / "copy.ifc")
    assert {wall.Name for wall in copy.by_type("IfcWall")} == {NAME, "B"}


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (r"C:\temp\Übung", r"C:\temp\Übung"),
        (r"a\\b", r"a\b"),
        (r"\S\d \X\E4 \X2\00E4\X0\ ", "ä ä ä "),
        (r"\X2\D83DDE00\X0\ 😀", "😀 😀"),
        ("a,*,b;(*)", "a,*,b;(*)"),
    ],
)
def test_strings_keep_their_meaning(tmp_path, written, meant):
    file = opened_from(tmp_path, CLEAN.replace("PLACEHOLDER", written)).file
    assert file.by_type("IfcWall")[0].Name == meant


@given(st.text(st.characters(codec="utf-8", min_codepoint=1)))
def test_the_library_reads_back_any_text_that_we_write(text):
    data = CLEAN.replace("'PLACEHOLDER'", step.written(text)).encode()
    file, _ = parsed(step.with_escapes(data))
    assert file.by_type("IfcWall")[0].Name == text


XML = '<?xml version="1.0"?>\n<ifcXML xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4/final"/>'
REFUSED = {
    "empty": (b"", "is empty"),
    "blank": (b"\xef\xbb\xbf \r\n", "is empty"),
    "pdf": (b"%PDF-1.7\n\xff\xfe\x00", "not an IFC file"),
    "web page": ("<html>Not found</html>", "not an IFC file"),
    "ifcXML": (XML, "ifcXML is not supported"),
    "zipped ifcXML": (zipped({"a.ifcXML": XML}), "ifcXML is not supported"),
    "cut off": (CLEAN[: len(CLEAN) // 2], "cut off"),
    "cut off at the very end": (CLEAN[:-3], "cut off"),
    "old schema": (CLEAN.replace("'IFC4'", "'IFC2X_FINAL'"), "schema IFC2X_FINAL is not supported"),
    "withdrawn schema": (CLEAN.replace("'IFC4'", "'IFC4X1'"), "schema IFC4X1 is not supported"),
    "other STEP file": (CLEAN.replace("'IFC4'", "'AUTOMOTIVE_DESIGN'"), "AUTOMOTIVE_DESIGN"),
    "no schema": (CLEAN.replace("'IFC4'", ""), "names no schema"),
    "garbage": (CLEAN.replace("#3=", "what is this\n#3="), "line 10 is not valid"),
    "stray quote": (CLEAN.replace("PLACEHOLDER", "it's"), "is not valid"),
    "zip without a model": (zipped({"a.txt": "x"}), "holds no .ifc file"),
    "empty zip": (zipped({}), "holds no .ifc file"),
    "zip with two models": (zipped({"a.ifc": CLEAN, "b.ifc": CLEAN}), "2 models (a.ifc, b.ifc)"),
    "cut-off zip": (zipped({"a.ifc": CLEAN})[:500], "zip archive is damaged"),
    "zip with a cut-off model": (zipped({"a.ifc": CLEAN[:900]}), "cut off"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_a_file_that_cannot_be_trusted_is_refused_with_its_name_and_the_cause(tmp_path, case):
    content, cause = REFUSED[case]
    with pytest.raises(InputError, match=f"model.ifc: .*{re.escape(cause)}") as caught:
        opened_from(tmp_path, content)
    assert caught.value.text.render("de") != caught.value.text.render("en")


@pytest.mark.parametrize("name", ["absent.ifc", "."])
def test_a_path_without_a_file_is_refused(tmp_path, name):
    with pytest.raises(InputError, match="no file of this name"):
        open_model(tmp_path / name)


@pytest.mark.parametrize(
    ("content", "cause"),
    [(CLEAN, "the file has"), (zipped({"a.ifc": CLEAN}), "unzipped")],
    ids=["plain", "zip"],
)
def test_the_size_limit_holds_to_the_byte(tmp_path, monkeypatch, content, cause):
    monkeypatch.setattr(unpack, "MAX_BYTES", len(CLEAN))
    assert len(opened_from(tmp_path, content).file.by_type("IfcWall")) == 2
    monkeypatch.setattr(unpack, "MAX_BYTES", len(CLEAN) - 1)
    with pytest.raises(InputError, match=cause):
        opened_from(tmp_path, content)


def test_the_element_limit_counts_walls_slabs_and_openings(tmp_path, monkeypatch):
    monkeypatch.setattr(source, "MAX_ELEMENTS", 4)
    assert len(opened_from(tmp_path, CLEAN).file.by_type("IfcWall")) == 2
    monkeypatch.setattr(source, "MAX_ELEMENTS", 3)
    with pytest.raises(InputError, match=r"has 4 .* limit is 3"):
        opened_from(tmp_path, CLEAN)


@pytest.mark.parametrize("label", ["IFC4X3", "IFC4X3_ADD1", "IFC4X3_RC4"])
def test_earlier_editions_of_a_schema_are_read_as_the_current_one(tmp_path, label):
    opened = opened_from(tmp_path, two_walls("IFC4X3").text().replace("IFC4X3_ADD2", label))
    model = read_model(opened)
    assert (model.schema, len(model.elements)) == ("IFC4X3", 3)
    assert label in str(model.warnings[0])
    assert f"'{label}'".encode() in opened.data


def test_stars_become_dollars_except_where_the_attribute_is_derived(tmp_path):
    opened = opened_from(tmp_path, re.sub(r"(?<=[(,])\$(?=[,)])", "*", CLEAN))
    assert opened.data == CLEAN.encode()
    assert "*" in CLEAN and "* instead of $" in str(opened.warnings[0])


def test_a_hosts_model_with_stars_is_mended_in_a_copy():
    host = ifcopenshell.file.from_string(CLEAN.replace("(.AREA.,$,", "(.AREA.,*,"))
    before = host.to_string()
    assert Opened.of(host).file is not host
    assert volume(named(read(host), "Decke").mesh) == approx(16 * 0.2)
    assert host.to_string() == before


def test_a_sound_hosts_model_is_read_in_place_and_left_unchanged():
    host = two_walls().file
    before = host.to_string()
    opened = Opened.of(host)
    assert opened.file is host
    assert named(read_model(opened), "A").id == entity(host, "A").id()
    assert host.to_string() == before
