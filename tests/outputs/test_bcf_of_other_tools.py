"""What real tools write in place of BCF, and what they cannot read."""

import re

import pytest
from lxml import etree

from tests.support import bcf
from tests.support.bcf import VERSIONS, comments, global_id, next_round, topic, unzipped, wall, zipped

TOPIC, VIEW, FIRST, REPLY = (f"{c * 8}-1111-4222-8333-444444444444" for c in "abcd")
WHEN = "2015-03-04T05:06:07Z"
SAID = "Stütze prüfen, Maß 3 × 4"
OLD = {
    "bcf.version": '<Version VersionId="2.0"/>',
    f"{TOPIC}/markup.bcf": f"""<Markup><Topic Guid="{TOPIC}" TopicStatus="Open"><Title>Duct</Title>
      <Description>Clash</Description><Priority>High</Priority><RelatedTopics Guid="{REPLY}"/>
      <DocumentReferences isExternal="true"><ReferencedDocument>urn:a</ReferencedDocument>
      </DocumentReferences></Topic>
      <Comment Guid="{FIRST}"><VerbalStatus>Open</VerbalStatus><Status>Error</Status><Date>{WHEN}</Date>
        <Author>ben</Author><Comment>Move it</Comment><Topic Guid="{TOPIC}"/></Comment>
      <Comment Guid="{REPLY}"><Status>Unknown</Status><Date>{WHEN}</Date><Author>ada</Author>
        <Comment>Done</Comment><Topic Guid="{TOPIC}"/><ReplyToComment Guid="{FIRST}"/></Comment></Markup>""",
    f"{TOPIC}/viewpoint.bcfv": f"""<VisualizationInfo><Components>
      <Component IfcGuid="{global_id(7)}" Selected="true" Color="ff00aa"/>
      <Component IfcGuid="{global_id(8)}" Visible="false"/></Components></VisualizationInfo>""",
    f"{TOPIC}/snapshot.png": "PHOTO",
}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "issues.bcf"


def discussed(path, version):
    """Our first round, with a person's comment in it."""
    next_round(path, wall(1), version=version)
    said = (
        f'<Comment Guid="{FIRST}"><Date>{WHEN}</Date><Author>ben</Author><Comment>{SAID}</Comment></Comment>'
    )
    if version == "2.1":
        bcf.replace_in(path, "</Topic>", f"</Topic>{said}")
    else:
        bcf.replace_in(path, "<Viewpoints>", f"<Comments>{said}</Comments><Viewpoints>")
    return unzipped(path)


def each_xml(spoil):
    return lambda files: {
        name: data if name.endswith(".png") else spoil(data.decode()) for name, data in files.items()
    }


SPOILED = {
    "white space first": each_xml(lambda text: f"\n    {text}".encode()),
    "a mark and white space": each_xml(lambda text: f"\ufeff\r\n{text}".encode()),
    "UTF-8 called UTF-16": each_xml(lambda text: text.replace("UTF-8", "utf-16").encode()),
    "UTF-8 called Latin-1": each_xml(lambda text: text.replace("UTF-8", "ISO-8859-1").encode()),
    "a code page called UTF-8": each_xml(lambda text: text.encode("cp1252")),
    "UTF-16 called UTF-8": each_xml(lambda text: text.encode("utf-16")),
    "a short version": each_xml(lambda text: text.replace('VersionId="3.0"', 'VersionId="3"').encode()),
    "no version": lambda files: {name: data for name, data in files.items() if name != "bcf.version"},
    "no version, in a folder": lambda files: {f"x/{n}": d for n, d in files.items() if n != "bcf.version"},
}


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("how", SPOILED)
def test_a_round_goes_on_after_a_careless_tool(path, version, how):
    zipped(path, SPOILED[how](discussed(path, version)))
    assert len(next_round(path, wall(1, "pass"), version=version).closed) == 1
    assert comments(topic(path, "W1"))[0] == SAID
    assert bcf.named(bcf.view(path, "W1"), "Selection") == [global_id(1)]


def as_bcf_js_writes(text):
    """@parametricos/bcf-js 0.2.6"""
    text = re.sub(r"(?s)(<Header>\s*)(<File .*</File>)", r"\1<File>\2</File>", text)
    text = re.sub(r"(?s)(<Comments>.*</Comments>)(<Viewpoints>.*</Viewpoints>)", r"\2\1", text)
    return text.replace("ViewPoint Guid", "Viewpoint Guid").replace("</ViewPoint>", "</Viewpoint>").encode()


def as_that_open_writes(text):
    """@thatopen/components 3.4"""
    text = re.sub(r"(?s)</Topic>(<Comment .*</Comment>)(.*</Viewpoints>)", r"</Topic>\2\1", text)
    text = re.sub(r"<AspectRatio>.*</AspectRatio>", "", text)
    text = text.replace("<FieldOfView>", "<AspectRatio>1</AspectRatio><FieldOfView>")
    return re.sub(r"(?s)<Coloring>.*</Coloring>", "<Coloring />", text).encode()


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("library", [as_bcf_js_writes, as_that_open_writes])
@pytest.mark.parametrize("fate", ["open", "closed", "foreign"])
def test_what_a_library_misplaces_is_valid_again(path, version, library, fate, shared):
    zipped(path, each_xml(library)(discussed(path, version)))
    walls = {"open": [wall(1)], "closed": [wall(1, "pass")], "foreign": []}[fate]
    changes = next_round(path, *walls, version=version, model="house.ifc" if walls else "other.ifc")
    assert len(changes.foreign) == (fate == "foreign")
    bcf.assert_valid(path, version, shared)
    assert comments(topic(path, "W1"))[0] == SAID
    assert [link.text for link in topic(path, "W1").iter("Viewpoint")] == ["viewpoint.bcfv"]


@pytest.mark.parametrize("version", VERSIONS)
def test_a_closed_topic_names_no_file_that_a_tool_left_out(path, version, shared):
    zipped(path, {n: d for n, d in discussed(path, version).items() if not n.endswith((".bcfv", ".png"))})
    next_round(path, wall(1, "pass"), version=version)
    assert not list(topic(path, "W1").iter("Viewpoint", "Snapshot"))
    bcf.assert_valid(path, version, shared)


@pytest.mark.parametrize("read", VERSIONS)
@pytest.mark.parametrize("written", VERSIONS)
def test_a_damaged_viewpoint_of_a_foreign_topic_costs_nothing(path, read, written, shared):
    files = discussed(path, read)
    (name,) = (name for name in files if name.endswith(".bcfv"))
    zipped(path, files | {name: files[name][:200]})
    assert len(next_round(path, wall(2), version=written, model="other.ifc").foreign) == 1
    assert comments(topic(path, "W1")) == [SAID]
    assert [link.tag for link in topic(path, "W1").iter("Viewpoint", "Snapshot")] == ["Snapshot"]
    assert unzipped(path)[f"{name}.unreadable"] == files[name][:200]
    bcf.assert_valid(path, written, shared)


def test_text_that_a_tool_did_not_escape_is_kept(path):
    discussed(path, "2.1")
    bcf.replace_in(path, "Stütze", "Tür & Tor < 2 m")
    next_round(path, wall(1))
    assert comments(topic(path, "W1"))[0].startswith("Tür & Tor < 2 m")


@pytest.mark.parametrize(("version", "name"), [("2.1", "extensions.xsd"), ("3.0", "extensions.xml")])
def test_unreadable_extensions_are_put_aside(path, version, name, shared):
    zipped(path, discussed(path, version) | {name: b"[object Object]"})
    next_round(path, wall(1), version=version)
    assert unzipped(path)[f"{name}.unreadable"] == b"[object Object]"
    bcf.assert_valid(path, version, shared)


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("stated", [True, False])
def test_version_2_0_is_taken_over_whole(path, version, stated, shared):
    next_round(zipped(path, {n: d for n, d in OLD.items() if stated or "/" in n}), wall(1), version=version)
    bcf.assert_valid(path, version, shared)
    markup, view = topic(path, "Duct"), bcf.view(path, "Duct")
    assert comments(markup) == [
        "Move it\n[VerbalStatus: Open]\n[Status: Error]",
        f"Done\n[ReplyToComment: {FIRST}]",
    ]
    assert (markup.findtext("Topic/CreationAuthor"), markup.findtext("Topic/Description")) == ("ben", "Clash")
    assert b"urn:a" in etree.tostring(markup)
    assert markup.find(".//RelatedTopic").get("Guid") == REPLY
    assert bcf.named(view, "Selection") == bcf.named(view, "Coloring") == [global_id(7)]
    assert bcf.named(view, "Visibility") == [global_id(8)]
    assert unzipped(path)[f"{TOPIC}/{markup.findtext('.//Snapshot')}"] == b"PHOTO"


def test_our_viewpoints_have_no_colours_in_version_3_not_even_earlier_ones(path):
    next_round(path, wall(1), wall(2))
    assert bcf.named(bcf.view(path, "W1"), "Coloring") == [global_id(1)]
    before = bcf.view(path, "W1").get("Guid")
    next_round(path, wall(1, "pass"), wall(2), version="3.0")
    assert not [name for name, data in unzipped(path).items() if b"Coloring" in data]
    assert before != bcf.view(path, "W1").get("Guid") == topic(path, "W1").find(".//ViewPoint").get("Guid")


@pytest.mark.parametrize("carried_on", [True, False])
def test_a_viewpoint_never_changes_under_its_guid(path, carried_on):
    seen = {}
    for changed in ({}, {"utilization": 1.2}, {"runs": (bcf.run((9, 9), (13, 9)),)}, {}):
        if not carried_on:
            path.unlink(missing_ok=True)
        next_round(path, wall(1, **changed))
        shown = [data for name, data in sorted(unzipped(path).items()) if name.endswith((".bcfv", ".png"))]
        assert seen.setdefault(bcf.view(path, "W1").get("Guid"), shown) == shown
    assert len(seen) == 3
