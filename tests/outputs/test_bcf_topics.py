import hashlib
import uuid
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifccheck.core.errors import InputError
from ifccheck.outputs.bcf.identity import derive, kind_of
from ifccheck.outputs.bcf.write import write_bcf
from ifccheck.results.tree import Verdict
from tests.support import bcf
from tests.support.bcf import VERSIONS, global_id, next_round, wall


@pytest.fixture
def path(tmp_path):
    return tmp_path / "issues.bcf"


def every_kind():
    return (
        wall(1),
        wall(2, "pass", formwork=Verdict(status="fail", message="Ties break.", utilization=1.5)),
        wall(3, "conditional"),
        wall(4, "conditional"),
        wall(5, "unverified", "timber", runs=()),
        wall(6, "non_bearing"),
        wall(7, "pass", formwork=Verdict(status="pass")),
    )


def by_hand(name, key, mark):
    """RFC 4122 version 5, written out, with the ending that docs/bcf.md describes."""

    def version_5(text):
        space = bytes.fromhex("6f0d2c1e5b7a4c399a413e8d7b52c6f4")
        return str(uuid.UUID(bytes=hashlib.sha1(space + text.encode()).digest()[:16], version=5))

    return version_5(name)[:24] + version_5(key)[:6] + mark


def test_the_guids_are_a_stored_format_and_never_change(path):
    next_round(path, *every_kind())
    first = by_hand(f"wall//{global_id(1)}/1", global_id(1), "1fcc01")
    assert list(bcf.markups(path)) == [
        first,
        by_hand(f"formwork//{global_id(2)}/1", global_id(2), "1fcc02"),
        by_hand(f"cause/{bcf.PROJECT}/timber/1", "timber", "1fcc03"),
        by_hand(f"cause/{bcf.PROJECT}/strength/1", "strength", "1fcc03"),
    ]
    files, guid = bcf.unzipped(path), bcf.view(path, "W1").get("Guid")
    shown = files[f"{first}/viewpoint.bcfv"].replace(guid.encode(), b"") + files[f"{first}/snapshot.png"]
    digest = hashlib.sha256(shown).hexdigest()
    assert guid == by_hand(f"viewpoint/{first}/{digest}/1", digest, "1fcc04")
    next_round(path, wall(1, "pass"))
    assert bcf.topic(path, "W1").find("Comment").get("Guid") == by_hand(
        f"comment/{first}/pass/1", "pass", "1fcc05"
    )


def test_only_our_guids_are_recognised():
    assert kind_of(derive("wall", "x").upper()) == "wall"
    assert kind_of(str(uuid.uuid5(uuid.NAMESPACE_URL, "x"))) is None


@pytest.mark.parametrize("version", VERSIONS)
def test_every_kind_of_topic_is_valid_and_has_the_files_that_viewers_expect(path, version, shared):
    changes = next_round(path, *every_kind(), version=version)
    bcf.assert_valid(path, version, shared)
    assert changes.new == [
        "W1 (EG): Check not satisfied, 125 %",
        "W2 (EG): Formwork check not satisfied, 150 %",
        "Timber: 1 wall unverified",
        "Strength: 2 walls conditional",
    ]
    with zipfile.ZipFile(path) as archive:
        for folder in bcf.markups(path):
            inside = [name[37:] for name in archive.namelist() if name.startswith(folder + "/")]
            assert inside == ["", "markup.bcf", "snapshot.png", "viewpoint.bcfv"]


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize(
    "walls", [(), (wall(1, guid="", name="", storey="", runs=()), wall(2, guid="too short"))]
)
def test_a_file_without_walls_names_or_good_global_ids_is_valid(path, version, walls, shared):
    next_round(path, *walls, version=version, model="", project_guid="?")
    changes = next_round(path, *walls, version=version, model="", project_guid="?")
    bcf.assert_valid(path, version, shared)
    assert len(changes.still_open) == len(bcf.markups(path)) == len(walls)


def test_a_failing_wall_has_its_figures_and_every_remedy_with_its_project_lines(path):
    next_round(path, wall(1))
    text = bcf.topic(path, "W1").findtext("Topic/Description")
    assert "Mid-height: 125 kN/m > 100 kN/m (utilisation 125 %)" in text
    assert "1. Remedy 1a\n[[walls]]\nkey = 'a'\n\n2. Remedy 1b\n[[walls]]\nkey = 'b'" in text
    assert text.count("SCOPE") == 1


def test_many_walls_of_one_cause_make_one_topic_that_lists_and_selects_them_all(path):
    next_round(path, *(wall(number, "conditional") for number in range(300)))
    (markup,) = bcf.markups(path).values()
    text = markup.findtext("Topic/Description")
    for number in range(300):
        assert f"W{number}, EG [{global_id(number)}]: Message {number}. Remedy: Remedy {number}a\n" in text
    assert text.count("SCOPE") == 1
    assert bcf.named(bcf.view(path, "Strength"), "Selection") == [global_id(n) for n in range(300)]


def test_walls_with_one_global_id_get_a_topic_each_and_keep_it(path):
    first, twin = wall(1), wall(2, guid=global_id(1))
    assert len(next_round(path, first, twin).new) == 2
    changes = next_round(path, wall(2, "pass", guid=global_id(1)), first)
    assert [title[:2] for title in changes.still_open + changes.closed] == ["W1", "W2"]


def test_german_uses_the_trades_words_and_decimal_commas_but_english_keys(path):
    check = wall(1).checks[0].model_copy(update={"demand": 125.5})
    next_round(path, wall(1, checks=(check,)), wall(2, "conditional"), lang="de")
    markup = bcf.topic(path, "W1 (EG): Nachweis nicht erbracht")
    assert "125,5 kN/m > 100 kN/m (Auslastung 125 %)" in markup.findtext("Topic/Description")
    assert bcf.status(markup) == "Open"
    assert "Abhilfe: Remedy 2a" in bcf.topic(path, "Strength: 1 Wand mit Auflage").findtext(
        "Topic/Description"
    )


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("name", bcf.HOSTILE)
def test_a_hostile_name_stays_text(path, version, name, shared):
    next_round(path, wall(1, name=name, storey=name), version=version, model=name)
    bcf.assert_valid(path, version, shared)
    markup = bcf.topic(path, f"{name} ({name})")
    assert f"{name}, {name} [" in markup.findtext("Topic/Description")
    assert markup.findtext(".//Filename") == name


def test_characters_that_xml_forbids_are_replaced(path):
    name = "a\x00b\x1bc\ufffed\ud800e"
    next_round(path, wall(1).model_copy(update={"name": name, "guid": name}))
    assert bcf.topic(path, "a").findtext("Topic/Title").startswith("a\ufffdb\ufffdc\ufffdd\ufffde")


@settings(max_examples=25)
@given(name=st.text(), version=st.sampled_from(VERSIONS))
def test_any_name_gives_a_valid_file_that_a_rerun_leaves_alone(tmp_path_factory, shared, name, version):
    path = tmp_path_factory.mktemp("any") / "issues.bcf"
    walls = wall(1, name=name, storey=name, message=name), wall(2, "unverified", name, name=name)
    for _ in range(2):
        changes = next_round(path, *walls, version=version, model=name)
    bcf.assert_valid(path, version, shared)
    assert len(changes.still_open) == 2
    assert not any(each.findall(".//ModifiedDate") for each in bcf.markups(path).values())


@pytest.mark.parametrize(
    ("epoch", "date"), [("0", "1970-01-01T00:00:00Z"), ("1700000000", "2023-11-14T22:13:20Z")]
)
def test_source_date_epoch_fixes_every_byte(tmp_path, monkeypatch, epoch, date):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", epoch)
    for name in "ab":
        write_bcf(bcf.results(*every_kind()), tmp_path / name)
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()
    assert bcf.topic(tmp_path / "a", "W1").findtext("Topic/CreationDate") == date


def test_a_bad_source_date_epoch_is_refused(path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "today")
    with pytest.raises(InputError, match="SOURCE_DATE_EPOCH is 'today'"):
        next_round(path, wall(1))
