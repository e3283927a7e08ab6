"""The guards, and the life of a project, as the page meets them."""

import io
import os
import signal
import socket
import zipfile

import pytest

from ifccheck.core.errors import InputError
from ifccheck.workbench import folders
from ifccheck.workbench.downloads import DOWNLOADS
from ifccheck.workbench.server import workbench
from ifccheck.workbench.session import Session
from tests.support.cli import model_in, room, run

pytestmark = pytest.mark.xdist_group("workbench")

GETS = ("/", "/events", "/state", "/recent", "/project", "/results", "/other")
POSTS = ("/upload", "/open", "/edit", "/session", "/download/results.json")


@pytest.fixture
def model(bench, tmp_path):
    path = model_in(tmp_path / "haus", project="# mine\n")
    bench.session.open([path])
    assert bench.settled()["error"] is None
    return path


def thickness(bench):
    return bench.walls()["A"]["inputs"]["thickness"]["value"]


@pytest.mark.parametrize("token", ["", "wrong", "%C3%BC"])
def test_nothing_is_served_without_the_token(bench, token):
    answers = [bench.ask(path, token=token) for path in GETS] + [bench.ask(p, {}, token=token) for p in POSTS]
    assert {answer.status for answer in answers} == {403}
    assert not any(bench.token.encode() in answer.body for answer in answers)


@pytest.mark.parametrize(
    ("header", "value", "status"),
    [
        ("Host", "localhost:{port}", 200),
        ("Host", "other.test:{port}", 403),
        ("Host", "127.0.0.1.other.test:{port}", 403),
        ("Host", "127.0.0.1", 403),
        ("Origin", "http://127.0.0.1:{port}", 200),
        ("Origin", "http://127.0.0.1:1", 403),
        ("Origin", "http://other.test", 403),
        ("Origin", "null", 403),
    ],
)
def test_other_hosts_and_origins_are_refused_even_with_the_token(bench, home, header, value, status):
    answer = bench.ask("/session", {"lang": "de"}, {header: value.format(port=bench.port)})
    assert (answer.status, bench.session.lang) == (status, "de" if status == 200 else "en")
    assert "access-control-allow-origin" not in answer.headers


def test_it_listens_on_loopback_only_and_names_a_port_that_is_taken(bench, monkeypatch):
    asked, create = [], socket.create_server
    monkeypatch.setattr(socket, "create_server", lambda address: asked.append(address) or create(address))
    with pytest.raises(InputError, match=f"Port {bench.port} cannot"), workbench(Session("en"), bench.port):
        pass
    assert asked == [("127.0.0.1", bench.port)]


def test_the_page_may_reach_only_its_server_and_may_not_be_framed(bench):
    policy = bench.ask("/").headers["content-security-policy"].split("; ")
    assert {"default-src 'none'", "connect-src 'self'", "frame-ancestors 'none'"} <= set(policy)
    assert "unsafe" not in str(policy)


def test_no_request_reaches_a_file_outside_the_project(bench, model, tmp_path):
    other = model_in(tmp_path / "other", project="private words")
    for name in ("ifccheck.toml", "..%2Fother%2Fifccheck.toml"):
        assert bench.download(name).status in (400, 404)
    for name in ("../other", str(other.parent)):
        assert "no project" in bench.ask("/open", {"source": "earlier", "name": name}).json()["refused"]
    for name in ("../other/ifccheck.toml", str(other.with_name("ifccheck.toml"))):
        refusals = [
            bench.edit("values", values={"catalogues": [name]}),
            bench.edit("lines", lines=f"[[walls]]\nselect = 'IfcWall'\nformwork.catalogue = '{name}'"),
            bench.drop({"a.ifc": b"", "p.toml": f"catalogues = ['{name}']".encode()}),
        ]
        assert all("outside the project's folder" in each["refused"] for each in refusals)
    assert {path.name for path in model.parent.iterdir()} == {"haus.ifc", "ifccheck.toml"}


@pytest.mark.parametrize("body", [b"", b"[", {"kind": "values"}, {"revision": "", "kind": "x"}])
def test_a_malformed_request_is_refused(bench, body):
    assert bench.ask("/edit", body).status == 400


@pytest.mark.parametrize(
    ("name", "kept"),
    [
        ("../../a.ifc", "a.ifc"),
        ("C:\\x\\Süd.IFC", "Süd.ifc"),
        ("nul.ifc", "_nul.ifc"),
        ("..ifc", "model.ifc"),
        ("a:b\n.ifc", "a_b_.ifc"),
    ],
)
def test_a_dropped_name_is_a_plain_name(name, kept):
    assert folders.safe_name(name) == kept


def test_dropped_files_get_a_folder_that_is_never_used_again(bench, home, tmp_path):
    data = model_in(tmp_path).read_bytes()
    bench.drop({"../haus.ifc": data, "Statik.toml": b"# first\n"})
    assert bench.settled()["project"]["folder"] == str(home / "haus")
    bench.drop({"haus.ifc": data + b"\n"}, keep_settings=True)
    bench.settled()
    bench.drop({"haus.ifc": data})
    bench.settled()
    assert {str(path.relative_to(home).as_posix()): path.read_bytes() for path in home.glob("*/*")} == {
        "haus/haus.ifc": data,
        "haus/ifccheck.toml": b"# first\n",
        "haus-2/haus.ifc": data + b"\n",
        "haus-2/ifccheck.toml": b"# first\n",
        "haus-3/haus.ifc": data,
    }
    bench.ask("/open", {"source": "earlier", "name": "haus"})
    assert bench.ask("/project").json()["text"] == "# first\n"


def test_bad_huge_and_wrong_files_get_a_message_and_leave_it_running(bench, tmp_path, monkeypatch):
    assert "“plan.dwg” is no IFC model" in bench.drop({"plan.dwg": b"x"})["refused"]
    bench.drop({"brief.ifc": b"Sehr geehrte Damen und Herren"})
    assert "brief.ifc" in bench.settled()["error"]
    bench.session.open([tmp_path / "absent.ifc"])
    assert "absent.ifc" in bench.settled()["error"]
    with monkeypatch.context() as patch:
        patch.setattr(folders, "MOST_FILE_BYTES", 10)
        assert "number" in bench.ask("/upload?name=a.ifc", b"x" * 10).json()
        for body in (b"x" * 11, iter([b"x" * 6] * 2)):
            assert "“a.ifc” is larger than" in bench.ask("/upload?name=a.ifc", body).json()["refused"]
    bench.drop({"haus.ifc": model_in(tmp_path).read_bytes()})
    assert thickness(bench) == 0.24


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
def test_a_crash_gets_a_message_and_the_next_check_works(bench, model):
    worker = bench.session._worker._process
    os.kill(worker.pid, signal.SIGSTOP)
    bench.edit("values", path=["site"], values={"wind_zone": 3})
    bench.until(lambda _: bench.session._worker._turn.locked())
    worker.kill()
    assert "haus.ifc: the check crashed" in bench.settled()["error"]
    assert "not up to date" in bench.download("issues.bcf").json()["refused"]
    bench.ask("/session", {"retry": True})
    assert thickness(bench) == 0.24


def test_after_changes_the_command_gives_the_same_results(bench, model, tmp_path):
    guid = bench.walls()["A"]["guid"]
    for path, values in ((["site"], {"snow_zone": "3"}), (["loads", "roof"], {"finishes": "4,5 kN/m²"})):
        bench.edit("values", path=path, values=values)
        bench.settled()
    bench.edit("selection", path=["walls"], guids=[guid], values={"thickness": "17,5 cm"})
    assert thickness(bench) == 0.175
    run("check", model, "--out", tmp_path / "out")
    for name in ("results.json", "annotated.ifc", "report.html"):
        assert bench.download(name).body == (tmp_path / "out" / name).read_bytes(), name
    assert model.with_name("ifccheck.toml").read_text("utf-8").startswith("# mine\n")


def test_every_output_is_downloaded_and_a_bcf_round_goes_on(bench, model):
    starts = {
        "html": b"<!doctype",
        "bcf": b"PK",
        "ifc": b"ISO-10303",
        "xlsx": b"PK",
        "ids": b"<?xml",
        "json": b"{",
    }
    for name in DOWNLOADS:
        if start := starts.get(name.rpartition(".")[2]):
            answer = bench.download(name)
            assert name in answer.headers["content-disposition"] and answer.body.startswith(start)

    def topics(query=""):
        archive = zipfile.ZipFile(io.BytesIO(body := bench.download(f"issues.bcf{query}").body))
        return body, {name for name in archive.namelist() if name.endswith("markup.bcf")}

    bench.edit("entry", path=["walls"], values={"select": "IfcWall", "extra_g_k": "5000 kN/m"})
    bench.settled()
    first, failing = topics()
    bench.edit("undo")
    bench.settled()
    number = bench.ask("/upload?name=a.bcf", first).json()["number"]
    assert failing - topics()[1] and failing <= topics(f"?previous={number}")[1]


def test_an_export_over_the_model_is_checked_and_old_results_are_not_handed_out(bench, model):
    serial = bench.settled()["project"]["serial"]
    room(thickness=0.3).write(model)
    assert "not up to date" in bench.download("issues.bcf").json()["refused"]
    bench.settled(after=serial)
    assert thickness(bench) == 0.3


def test_an_edit_made_outside_is_checked_and_never_overwritten(bench, model):
    seen, file = bench.ask("/project").json()["revision"], model.with_name("ifccheck.toml")
    file.write_text("[site\n")
    assert "line 1: not valid TOML" in bench.until(lambda state: state["error"])["error"]
    assert "not valid TOML" in bench.edit("values", path=["site"], values={"wind_zone": 1})["refused"]
    file.write_text(mine := '[[walls]]\nselect = "IfcWall"\nthickness = "20 cm"\n')
    answer = bench.ask(
        "/edit", {"revision": seen, "kind": "values", "path": ["site"], "values": {"wind_zone": 1}}
    )
    assert "changed elsewhere" in answer.json()["refused"]
    assert (thickness(bench), file.read_text()) == (0.2, mine)


def test_several_files_are_one_building_and_their_copies_one_archive(bench, tmp_path):
    data = model_in(tmp_path).read_bytes()
    other = room(names="")
    other.wall((2, 0), (2, 4), 0, 2.5, 0.24, "KS XL 20-2,0", name="Mitte", guid="3" * 22)
    bench.drop({"a.ifc": data, "b.ifc": other.write(tmp_path / "b.ifc").read_bytes()})
    assert {wall["file"] for wall in bench.walls().values()} == {"a.ifc", "b.ifc"}
    assert sorted(zipfile.ZipFile(io.BytesIO(bench.download("annotated.ifc").body)).namelist()) == [
        "a.ifc",
        "b.ifc",
    ]
