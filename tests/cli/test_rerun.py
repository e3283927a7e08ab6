"""A run into a folder that holds an issues.bcf already."""

import shutil
import zipfile
from pathlib import Path

import pytest

import ifccheck
from tests.support.bcf import comments, markups, replace_in, status
from tests.support.cli import OUTPUTS, OVERLOAD, files_in, model_in, run

BCF = Path("out/issues.bcf")


def check(project, *options):
    return run("check", model_in(Path(), project=project), "--out", "out", *options)


def comment_in(path, text):
    comment = f"""<Comment Guid="11111111-2222-3333-4444-555555555555"><Date>2024-01-01T00:00:00Z</Date>
        <Author>Eva</Author><Comment>{text}</Comment></Comment>"""
    replace_in(path, "</Topic>", f"</Topic>{comment}")


def test_a_file_that_nobody_touched_is_replaced_by_a_first_round():
    check(OVERLOAD)
    assert "last round" not in check("").out
    assert markups(BCF) == {}


def test_comments_outlast_every_rerun_without_previous():
    check(OVERLOAD)
    comment_in(BCF, "Bitte KS")
    for project, expected in ((OVERLOAD, "Open"), ("", "Closed"), ("", "Closed")):
        assert "carried on as the last round" in check(project).out
        (markup,) = markups(BCF).values()
        assert (comments(markup)[0], status(markup)) == ("Bitte KS", expected)
    assert files_in(BCF.parent) == OUTPUTS


def test_an_edit_is_noticed_though_the_tool_keeps_the_comment_of_the_zip():
    check(OVERLOAD)
    with zipfile.ZipFile(BCF, "a") as archive:
        archive.writestr("notes.txt", "mine")
    ifccheck.write_bcf(ifccheck.check("haus.ifc"), BCF)
    with zipfile.ZipFile(BCF) as archive:
        assert archive.read("notes.txt") == b"mine"


def test_a_commented_file_is_kept_where_another_is_named_as_the_last_round():
    check(OVERLOAD)
    shutil.copy(BCF, "returned.bcf")
    comment_in(Path("returned.bcf"), "Theirs")
    comment_in(BCF, "Mine")
    mine = BCF.read_bytes()
    assert "issues-replaced-1.bcf" in check(OVERLOAD, "--previous", "returned.bcf").out
    assert BCF.with_name("issues-replaced-1.bcf").read_bytes() == mine
    assert [comments(markup) for markup in markups(BCF).values()] == [["Theirs"]]
    check(OVERLOAD, "--previous", BCF)
    assert files_in(BCF.parent) == {*OUTPUTS, "issues-replaced-1.bcf"}


@pytest.mark.parametrize(("content", "code"), [(b"PK cut off", 2), (b"", 1)])
def test_a_file_that_cannot_be_read_stays_unless_it_is_empty(content, code):
    BCF.parent.mkdir()
    BCF.write_bytes(content)
    ran = check(OVERLOAD)
    assert (ran.code, files_in(BCF.parent)) == (code, OUTPUTS)
    assert (BCF.read_bytes() == content) == ("was not replaced" in ran.err) == bool(content)
