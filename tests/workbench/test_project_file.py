import codecs
import os

import pytest

from ifccheck.core.errors import InputError
from ifccheck.workbench import edits
from ifccheck.workbench.project_file import Outdated, ProjectFile

TEXT = "# Müller\u00a0&\u00a0Söhne\n[site]\nwind_zone = 2\n"


def change(file, revision=None, table="site", **values):
    file.change(revision or file.read().revision, "", lambda text: edits.with_values(text, [table], values))


@pytest.fixture
def file(tmp_path):
    (tmp_path / "p.toml").write_bytes(TEXT.encode())
    return ProjectFile(tmp_path / "p.toml")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16"])
def test_a_windows_file_keeps_its_text_and_undo_restores_its_bytes(file, encoding):
    windows = TEXT.replace("\n", "\r\n")
    file.path.write_bytes(windows.encode(encoding))
    change(file, wind_zone=3)
    changed = codecs.BOM_UTF8 * (encoding == "utf-8-sig") + windows.replace("2", "3").encode()
    assert file.path.read_bytes() == changed
    file.step(file.read().revision, back=True)
    assert file.path.read_bytes() == windows.encode(encoding)
    file.step(file.read().revision, back=False)
    assert file.path.read_bytes() == changed


def test_no_break_spaces_that_the_reader_takes_do_not_stop_a_change(file):
    file.path.write_text("[site]\nwind_zone\u00a0= 2\n", "utf-8")
    change(file, wind_zone=3)
    assert file.read().project().site.wind_zone == 3


def test_undoing_the_first_change_leaves_no_file(tmp_path):
    file = ProjectFile(tmp_path / "new.toml")
    change(file, wind_zone=3)
    assert file.path.read_text() == "[site]\nwind_zone = 3\n"
    file.step(file.read().revision, back=True)
    assert list(tmp_path.iterdir()) == []


def test_an_edit_made_outside_is_overwritten_by_no_change_and_no_undo(file):
    change(file, wind_zone=3)
    seen = file.read().revision
    file.path.write_text("# mine\n")
    with pytest.raises(Outdated):
        change(file, seen, wind_zone=4)
    with pytest.raises(Outdated):
        file.step(seen, back=True)
    file.step(file.read().revision, back=True)
    assert file.path.read_text() == "# mine\n"


def test_an_edit_made_outside_during_a_change_wins(file):
    def slow(text):
        file.path.write_text("# mine\n")
        return text + "altitude = '9 m'\n"

    with pytest.raises(Outdated):
        file.change(file.read().revision, "", slow)
    assert [path.read_text() for path in file.path.parent.iterdir()] == ["# mine\n"]


def test_a_full_disk_leaves_the_file_whole(file, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        change(file, wind_zone=3)
    assert [path.read_bytes() for path in file.path.parent.iterdir()] == [TEXT.encode()]
    assert not file.undos


@pytest.mark.parametrize(
    ("table", "values", "message"),
    [
        ("site", {"altitude": "3 kN"}, "wrong unit"),
        ("formwork", {"sheet": "Pappe"}, "Pappe"),
        ("formwork", {"catalogue": "../other.toml"}, "outside the project's folder"),
    ],
)
def test_what_the_command_would_refuse_is_not_saved(file, table, values, message):
    with pytest.raises(InputError, match=message):
        change(file, table=table, **values)
    assert file.path.read_bytes() == TEXT.encode()


def test_a_catalogue_that_the_user_named_elsewhere_stays_usable(file, tmp_path):
    (tmp_path / "office.toml").write_text("")
    (tmp_path / "house").mkdir()
    own = ProjectFile(tmp_path / "house" / "p.toml")
    own.path.write_text('catalogues = ["../office.toml"]\n')
    change(own, wind_zone=3)
    assert own.read().project().site.wind_zone == 3


@pytest.mark.skipif(os.name != "posix", reason="needs links and modes")
def test_a_link_stays_a_link_and_the_file_keeps_its_mode(file, tmp_path):
    file.path.chmod(0o640)
    (tmp_path / "link.toml").symlink_to(file.path)
    change(ProjectFile(tmp_path / "link.toml"), wind_zone=3)
    assert (tmp_path / "link.toml").is_symlink()
    assert (file.read().project().site.wind_zone, file.path.stat().st_mode & 0o777) == (3, 0o640)
