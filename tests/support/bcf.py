"""Results made by hand, and ways to look into a BCF file and to change it as other tools do."""

import zipfile
from functools import cache

import bcf.bcfxml
from lxml import etree

from ifccheck.outputs.bcf.previous import read_previous
from ifccheck.outputs.bcf.write import write_bcf
from ifccheck.results.tree import Cause, CheckResult, Remedy, Results, Run, Slab, WallResult

VERSIONS = ["2.1", "3.0"]
PROJECT = "0Project00000000000000"
HOSTILE = ["<script>alert(1)</script>", "=1+1", "a]]>&amp;{x}\"'", "<r><t>x</t></r>", "@SUM(A1)", "Стена 墙"]
_SCHEMAS = {
    "markup.bcf": "markup",
    ".bcfv": "visinfo",
    "bcf.version": "version",
    "project.bcfp": "project",
    "extensions.xml": "extensions",
    "documents.xml": "documents",
}


def global_id(number):
    return f"0Wall{number:017}"


def run(start, end, foot=0.0, height=2.5, storey="EG"):
    length = ((end[0] - start[0]) ** 2 + (end[1] - start[1]) ** 2) ** 0.5
    ring = ((0, foot), (length, foot), (length, foot + height), (0, foot + height))
    return Run(storey, start, end, 0.24, (ring,))


def wall(number, status="fail", cause="strength", **fields):
    """4 m long, at y = 4 m × number."""
    demand = 125.0 if status == "fail" else 50.0
    check = CheckResult(
        id="masonry.middle",
        title="Mid-height",
        demand=demand,
        capacity=100,
        unit="kN/m",
        utilization=demand / 100,
        passed=status != "fail",
    )
    defaults = {
        "guid": global_id(number),
        "entity": number,
        "name": f"W{number}",
        "storey": "EG",
        "message": f"Message {number}.",
        "utilization": None if status == "unverified" else check.utilization,
        "governing": check.id,
        "checks": (check,),
        "causes": (Cause(cause, cause.title()),) if status in ("conditional", "unverified") else (),
        "remedies": tuple(
            Remedy(text=f"Remedy {number}{c}", project=f"\n[[walls]]\nkey = '{c}'\n") for c in "ab"
        ),
        "runs": (run((0, 4 * number), (4, 4 * number)),),
    }
    return WallResult(status=status, **{**defaults, **fields})


def slab(guid, level):
    outline = (((0, 0), (4, 0), (4, 20), (0, 20)),)
    return Slab(guids=(guid,), name="", storey="EG", kind="floor", level=level, g=5, q=2, outline=outline)


def results(*walls, **fields):
    return Results(**{"model": "house.ifc", "project_guid": PROJECT, "scope": "SCOPE", **fields}, walls=walls)


def next_round(path, *walls, version="2.1", **fields):
    """Writes over the last round, if there is one."""
    return write_bcf(results(*walls, **fields), path, version, read_previous(path) if path.exists() else None)


def unzipped(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}


def zipped(path, files):
    """Without directory entries."""
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return path


def markups(path):
    """By folder."""
    files = unzipped(path)
    return {n.split("/")[0]: etree.fromstring(data) for n, data in files.items() if n.endswith("/markup.bcf")}


def topic(path, start):
    """The markup of the one topic whose title starts so."""
    (found,) = (each for each in markups(path).values() if each.findtext("Topic/Title").startswith(start))
    return found


def guid(markup):
    return markup.find("Topic").get("Guid")


def status(markup):
    return markup.find("Topic").get("TopicStatus")


def comments(markup):
    return [each.text for each in markup.iterfind(".//Comment/Comment")]


def view(path, start):
    return etree.fromstring(unzipped(path)[f"{guid(topic(path, start))}/viewpoint.bcfv"])


def named(element, path):
    return [each.get("IfcGuid") for each in element.iterfind(f"Components/{path}//Component")]


def replace_in(path, old, new, ending="markup.bcf"):
    files = unzipped(path)
    changed = {
        n: d.replace(old.encode(), new.encode()) if n.endswith(ending) else d for n, d in files.items()
    }
    assert changed != files
    zipped(path, changed)


@cache
def _schema(path):
    return etree.XMLSchema(etree.parse(path))


def assert_valid(path, version, shared):
    """By the official schemas, and as bcf-client reads it."""
    for name, data in unzipped(path).items():
        for ending, schema in _SCHEMAS.items():
            if name.endswith(ending):
                _schema(shared / "bcf-schemas" / version / f"{schema}.xsd").assertValid(
                    etree.fromstring(data)
                )
    with bcf.bcfxml.load(path) as file:
        assert file.version.version_id == version
        assert {name: each.topic.guid for name, each in file.topics.items()} == {
            name: guid(markup) for name, markup in markups(path).items()
        }
        for each in file.topics.values():
            assert all(viewpoint.visualization_info.guid for viewpoint in each.viewpoints.values())
            assert each.topic.topic_status in file.extensions.topic_statuses.topic_status
