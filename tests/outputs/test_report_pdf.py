import sys

import pytest

import ifccheck
from ifccheck.outputs.report import pdf
from tests.support.cli import OUTPUTS, files_in, model_in, run
from tests.support.report import house

posix = pytest.mark.skipif(sys.platform == "win32", reason="stands in for the browser with a shell script")
TITLE_BLOCK = (
    '[title_block]\nproject = "Haus am Deich"\nnumber = 2417\ndate = 2026-03-09\nauthor = "Büro Ü"\n'
)
ONE_PAGE = """for each; do case $each in --print-to-pdf=*)
    echo '<< /Type /Pages >> << /Type /Page >> %%EOF' >"${each#*=}";;
esac; done"""

COPIES_THE_PAGE = """for each; do case $each in --print-to-pdf=*) pdf=${each#*=};; esac; done
cat "${each#file://}" >"$pdf" && echo '%%EOF' >>"$pdf"
"""


def program(path, script="exit 0"):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)
    return str(path)


@pytest.mark.parametrize("root", ["PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"])
@pytest.mark.parametrize(
    "name", ["Microsoft/Edge/Application/msedge.exe", "Google/Chrome/Application/chrome.exe"]
)
def test_on_windows_the_browser_is_found_off_the_path(tmp_path, root, name):
    assert pdf.browsers("win32", {root: str(tmp_path)}) == []
    installed = program(tmp_path / name)
    assert pdf.browsers("win32", {root: str(tmp_path)}) == [installed]


def test_on_macos_the_browser_is_found_among_the_applications(tmp_path):
    installed = program(tmp_path / "Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge")
    assert installed in pdf.browsers("darwin", {"HOME": str(tmp_path)})
    assert pdf.browsers("linux", {"HOME": str(tmp_path)}) == []


@posix
def test_a_browser_that_the_user_names_is_the_only_one(tmp_path):
    on_path, own = program(tmp_path / "google-chrome"), program(tmp_path / "own" / "browser")
    assert pdf.browsers("linux", {"PATH": str(tmp_path)}) == [on_path]
    assert pdf.browsers("linux", {"PATH": str(tmp_path), "IFCCHECK_BROWSER": own}) == [own]


def test_without_a_browser_the_command_says_so_and_writes_the_other_files(tmp_path, monkeypatch):
    monkeypatch.setattr(pdf, "browsers", list)
    monkeypatch.delenv("IFCCHECK_BROWSER", raising=False)
    ran = run("check", model_in(tmp_path), "--pdf", "--out", tmp_path / "out")
    assert ran.code == 2 and "needs Chromium, Chrome or Edge, and none was found" in ran.err
    assert files_in(tmp_path / "out") == OUTPUTS


def test_a_misnamed_browser_is_named_in_the_error(tmp_path, monkeypatch):
    monkeypatch.setenv("IFCCHECK_BROWSER", str(tmp_path / "nothing"))
    with pytest.raises(ifccheck.InputError, match=r"nothing”, which is no program"):
        ifccheck.write_pdf(house(), tmp_path / "report.pdf")


@posix
@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("echo no display; exit 7", "exit code 7. no display"),
        ("exec sleep 60", "no result in"),
        (ONE_PAGE, "after the first page"),
    ],
)
def test_a_browser_that_fails_or_hangs_leaves_the_last_pdf(tmp_path, monkeypatch, script, cause):
    monkeypatch.setenv("IFCCHECK_BROWSER", program(tmp_path / "browser", script))
    monkeypatch.setattr(pdf, "_PATIENCE", 0.5)
    (tmp_path / "report.pdf").write_text("the last one")
    with pytest.raises(ifccheck.InputError, match=cause):
        ifccheck.write_pdf(house(), tmp_path / "report.pdf")
    assert files_in(tmp_path) == {"browser", "report.pdf"}
    assert (tmp_path / "report.pdf").read_text() == "the last one"


@posix
def test_the_browser_finds_its_page_while_the_outputs_wait_for_each_other(tmp_path, monkeypatch):
    monkeypatch.setenv("IFCCHECK_BROWSER", program(tmp_path / "browser", COPIES_THE_PAGE))
    out = tmp_path / "out"
    assert run("check", model_in(tmp_path), "--pdf", "--out", out).code in (0, 3)
    assert (out / "report.pdf").read_bytes() == (out / "report.html").read_bytes() + b"%%EOF\n"


@pytest.mark.parametrize(("flag", "in_full"), [("--pdf", 1), ("--every-wall", 4)])
def test_the_command_prints_with_the_title_block(tmp_path, require, pages_of, flag, in_full):
    require(pdf.browsers(), "needs Chromium on PATH or in IFCCHECK_BROWSER")
    out = tmp_path / "Statik #1 ü"
    ran = run("check", model_in(tmp_path, project=TITLE_BLOCK), flag, "--out", out)
    assert ran.code in (0, 3) and "report.pdf" in ran.out
    assert files_in(out) == {*OUTPUTS, "report.pdf"}
    pages = pages_of(out / "report.pdf")
    for text in ("Project Haus am Deich", "Project no. 2417", "Date 2026-03-09", "Büro Ü"):
        assert text in pages[0]
    assert all(page.startswith("2417 · Haus am Deich") for page in pages[1:])
    assert " ".join(pages).count("Elevation, piers and loads") == in_full
