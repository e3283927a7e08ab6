import re
import struct
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from ifccheck.core.errors import InputError
from ifccheck.outputs.bcf import previous
from ifccheck.outputs.bcf.previous import read_previous
from ifccheck.outputs.bcf.write import write_bcf
from tests.support import bcf
from tests.support.bcf import VERSIONS, comments, global_id, next_round, topic, unzipped, wall, zipped

TOPIC, VIEW, OTHER = (f"{c * 8}-1111-4222-8333-444444444444" for c in "ABC")
WHEN = "2025-01-02T03:04:05+01:00"
XYZ = "<X>0</X><Y>0</Y><Z>1</Z>"
CAMERA = "".join(f"<Camera{tag}>{XYZ}</Camera{tag}>" for tag in ("ViewPoint", "Direction", "UpVector"))
PLACE = "".join(f"<{tag}>{XYZ}</{tag}>" for tag in ("Location", "Normal", "Up"))
BITMAP = f"<Reference>b.png</Reference>{PLACE}<Height>1</Height>"
COMPONENT = f'<Component IfcGuid="{global_id(1)}"/>'
VERSION_2 = {"bcf.version": '<Version VersionId="2.1"/>'}

FOREIGN_2 = {
    **VERSION_2,
    "project.bcfp": """<ProjectExtension><Project ProjectId="P-7"><Name>Schule</Name></Project>
        <ExtensionSchema>office.xsd</ExtensionSchema></ProjectExtension>""",
    "office.xsd": """<schema xmlns="http://www.w3.org/2001/XMLSchema"><redefine schemaLocation="markup.xsd">
        <simpleType name="UserIdType"><restriction base="UserIdType"><enumeration value="ben"/></restriction>
        </simpleType></redefine></schema>""",
    "plan.pdf": "PLAN",
    f"{TOPIC}/markup.bcf": f"""<Markup>
        <Header><File isExternal="true"><Filename>tga.ifc</Filename><Reference/></File></Header>
        <Topic Guid="{TOPIC}"><ReferenceLink>urn:a</ReferenceLink><Title>Duct</Title><Priority/>
          <Labels>TGA</Labels><Labels>EG</Labels><CreationDate>{WHEN}</CreationDate><CreationAuthor/>
          <Description>Two
lines</Description>
          <DocumentReference><ReferencedDocument>../plan.pdf</ReferencedDocument></DocumentReference>
          <DocumentReference isExternal="true"><ReferencedDocument>urn:b</ReferencedDocument>
            </DocumentReference>
          <RelatedTopic Guid="{OTHER}"/></Topic>
        <Comment Guid="{OTHER}"><Date>{WHEN}</Date><Author>ben</Author><Comment/>
            <Viewpoint Guid="{VIEW}"/></Comment>
        <Viewpoints Guid="{VIEW}"><Viewpoint>v.bcfv</Viewpoint><Snapshot>s.jpg</Snapshot></Viewpoints>
        <Viewpoints Guid="{OTHER}"><Viewpoint>bare.bcfv</Viewpoint></Viewpoints></Markup>""",
    f"{TOPIC}/v.bcfv": f"""<VisualizationInfo Guid="{VIEW}"><Components><ViewSetupHints SpacesVisible="true"/>
        <Selection>{COMPONENT}</Selection><Visibility DefaultVisibility="true"/>
        <Coloring><Color Color="FF00AA">{COMPONENT}</Color></Coloring></Components>
        <OrthogonalCamera>{CAMERA}<ViewToWorldScale>5</ViewToWorldScale></OrthogonalCamera>
        <PerspectiveCamera>{CAMERA}<FieldOfView>50</FieldOfView></PerspectiveCamera>
        <Bitmap><Bitmap>PNG</Bitmap>{BITMAP}</Bitmap></VisualizationInfo>""",
    f"{TOPIC}/bare.bcfv": f'<VisualizationInfo Guid="{OTHER}"><ClippingPlanes/></VisualizationInfo>',
    f"{TOPIC}/s.jpg": "PHOTO",
    f"{TOPIC}/b.png": "BITMAP",
}
FOREIGN_3 = {
    "bcf.version": '<Version VersionId="3.0"/>',
    "extensions.xml": "<Extensions><Stages><Stage>LP 5</Stage></Stages></Extensions>",
    "documents.xml": f"""<DocumentInfo><Documents><Document Guid="{OTHER}"><Filename>../../plan.pdf</Filename>
        </Document></Documents></DocumentInfo>""",
    f"Documents/{OTHER}": "PLAN",
    f"{TOPIC}/markup.bcf": f"""<Markup><Header><Files/></Header>
        <Topic Guid="{TOPIC}" ServerAssignedId="17" TopicType="Clash" TopicStatus="Neu">
            <Title>Duct</Title><Labels/>
          <CreationDate>{WHEN}</CreationDate><CreationAuthor>ben</CreationAuthor>
          <DocumentReferences><DocumentReference Guid="{VIEW}"><DocumentGuid>{OTHER}</DocumentGuid>
            </DocumentReference>
          </DocumentReferences>
          <Comments><Comment Guid="{OTHER}"><Date>{WHEN}</Date><Author>ben</Author>
            <Viewpoint Guid="{VIEW}"/></Comment>
          </Comments>
          <Viewpoints><ViewPoint Guid="{VIEW}"><Viewpoint>v.bcfv</Viewpoint></ViewPoint></Viewpoints>
            </Topic></Markup>""",
    f"{TOPIC}/v.bcfv": f"""<VisualizationInfo Guid="{VIEW}"><Components><Selection/>
        <Coloring><Color Color="ff00aa"><Components>{COMPONENT}</Components></Color></Coloring></Components>
        <PerspectiveCamera>{CAMERA}<FieldOfView>90</FieldOfView><AspectRatio>2</AspectRatio>
            </PerspectiveCamera>
        <Lines/><Bitmaps><Bitmap><Format>png</Format>{BITMAP}</Bitmap></Bitmaps></VisualizationInfo>""",
    f"{TOPIC}/b.png": "BITMAP",
}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "issues.bcf"


def comment_on(path, viewpoint):
    said = f'<Date>{WHEN}</Date><Author>ben</Author><Comment>Here</Comment><Viewpoint Guid="{viewpoint}"/>'
    bcf.replace_in(path, "</Topic>", f'</Topic><Comment Guid="{OTHER}">{said}</Comment>')


def file_of(path, viewpoint, tag):
    markup = topic(path, "W1")
    return unzipped(path)[f"{bcf.guid(markup)}/" + markup.findtext(f"Viewpoints[@Guid='{viewpoint}']/{tag}")]


@pytest.mark.parametrize(("version", "files"), [("2.1", FOREIGN_2), ("3.0", FOREIGN_3)])
def test_a_foreign_topic_is_copied_byte_for_byte(path, version, files):
    assert next_round(zipped(path, files), wall(1), version=version).foreign == ["Duct"]
    kept = {name: data.encode() for name, data in files.items() if "/" in name or name.endswith(".pdf")}
    assert kept.items() < unzipped(path).items()


def test_a_foreign_topic_goes_to_version_3_and_back_whole(path, shared):
    zipped(path, FOREIGN_2)
    for version in ("3.0", "2.1", "3.0"):
        next_round(path, wall(1), version=version)
        bcf.assert_valid(path, version, shared)
    files, markup = unzipped(path), topic(path, "Duct")
    assert [each.text for each in markup.iter("Label", "Url", "ReferenceLink")] == [
        "urn:a",
        "TGA",
        "EG",
        "urn:b",
    ]
    assert markup.findtext("Topic/Description") == "Two\nlines"
    assert markup.find(".//Comment/Viewpoint").get("Guid") == markup.find(".//ViewPoint").get("Guid")
    assert files["documents/" + markup.findtext(".//DocumentGuid")] == b"PLAN"
    assert files[f"{TOPIC.lower()}/s.jpg"] == b"PHOTO"
    view = etree.fromstring(files[f"{TOPIC.lower()}/v.bcfv"])
    assert bcf.named(view, "Selection") == bcf.named(view, "Coloring") == [global_id(1)]
    assert view.find(".//ViewSetupHints").get("SpacesVisible") == "true"
    assert (view.findtext(".//FieldOfView"), view.findtext(".//Format")) == ("50", "png")
    assert b'"P-7"' in files["project.bcfp"]


def test_a_foreign_topic_goes_to_version_2_whole(path, shared):
    next_round(zipped(path, FOREIGN_3), wall(1))
    bcf.assert_valid(path, "2.1", shared)
    files, markup = unzipped(path), topic(path, "Duct")
    assert files[markup.findtext(".//ReferencedDocument").removeprefix("../")] == b"PLAN"
    assert not any(".." in name.split("/") for name in files)
    assert markup.findtext("Topic/Labels") == "ServerAssignedId: 17"
    assert b'"LP 5"' in files["extensions.xsd"]


def test_the_offices_lists_are_kept_and_extend_the_official_schema(path, tmp_path, shared):
    next_round(zipped(path, FOREIGN_2), wall(1))
    lists = etree.fromstring(unzipped(path)["extensions.xsd"])
    assert [each.get("value") for each in lists.find("*/*[@name='UserIdType']/*")] == ["ben", "ifccheck"]
    lists[0].set("schemaLocation", (shared / "bcf-schemas/2.1/markup.xsd").as_uri())
    etree.XMLSchema(lists).assertValid(topic(path, "W1"))


@pytest.mark.parametrize("now", ["fail", "pass"])
def test_our_topic_is_followed_through_a_tool_that_renames_everything(path, now):
    next_round(path, wall(1))
    ours = bcf.guid(topic(path, "W1"))
    names = "<Viewpoint>viewpoint.bcfv</Viewpoint><Snapshot>snapshot.png</Snapshot>"
    theirs = f'<Viewpoints Guid="{VIEW}">{names}</Viewpoints>'
    for old, new in (
        (ours, ours.upper()),
        ("viewpoint.bcfv", "1.bcfv"),
        ("snapshot.png", "1.png"),
        ("ifccheck", "server"),
        ("</Topic>", f"<Room>12</Room></Topic>{theirs}"),
        ("<Markup>", '<Markup xmlns="urn:tool">'),
    ):
        bcf.replace_in(path, old, new)
    comment_on(path, VIEW)
    files = {
        name.replace(ours, "Issue 1").replace("viewpoint.", "1.").replace("snapshot.", "1."): data
        for name, data in unzipped(path).items()
    }
    files |= {
        "Issue 1/viewpoint.bcfv": b"<Theirs/>",
        "Issue 1/snapshot.png": b"THEIRS",
        "Issue 1/a/b.pdf": b"PDF",
    }
    zipped(path, {"export\\" + name.replace("/", "\\"): data for name, data in files.items()})

    changes = next_round(path, wall(1, now))
    assert len(changes.still_open + changes.closed) == 1
    assert list(bcf.markups(path)) == [ours]
    markup = topic(path, "W1")
    assert (comments(markup)[0], markup.findtext("Topic/Room"), markup.findtext("Topic/Labels")) == (
        "Here",
        "12",
        "server",
    )
    assert [file_of(path, VIEW.lower(), tag) for tag in ("Viewpoint", "Snapshot")] == [
        b"<Theirs/>",
        b"THEIRS",
    ]
    assert bcf.named(bcf.view(path, "W1"), "Selection") == [global_id(1)]
    assert unzipped(path)[f"{ours}/a/b.pdf"] == b"PDF"
    assert sum("/" in name for name in unzipped(path)) == 6


def test_our_viewpoint_is_replaced_unless_a_comment_refers_to_it(path, shared):
    next_round(path, wall(1))
    next_round(path, wall(1, utilization=1.2))
    (first,) = (each.get("Guid") for each in topic(path, "W1").iter("Viewpoints"))
    comment_on(path, first)
    discussed = file_of(path, first, "Snapshot")
    for utilization, count in ((1.2, 1), (1.1, 2), (1.05, 2)):
        next_round(path, wall(1, utilization=utilization))
        assert len(topic(path, "W1").findall("Viewpoints")) == count
        assert file_of(path, first, "Snapshot") == discussed
    bcf.assert_valid(path, "2.1", shared)


def test_a_tool_that_drops_viewpoints_and_renumbers_comments_causes_no_new_comment(path):
    next_round(path, wall(1), wall(2, "conditional"))
    walls = wall(1, "pass"), wall(2, "conditional")
    next_round(path, *walls)
    bcf.replace_in(path, "1fcc05", "000000")
    zipped(path, {name: data for name, data in unzipped(path).items() if not name.endswith(".bcfv")})
    next_round(path, *walls)
    assert [len(comments(topic(path, title))) for title in ("W1", "Strength")] == [1, 0]


@pytest.mark.parametrize("version", VERSIONS)
def test_the_last_round_is_read_whole_and_can_be_used_twice(path, monkeypatch, version):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "0")
    next_round(zipped(path, FOREIGN_2), wall(1))
    last = read_previous(path)
    path.unlink()
    written = []
    for _ in range(2):
        assert len(write_bcf(bcf.results(wall(1, "pass")), path, version, last).closed) == 1
        written.append(path.read_bytes())
    assert written[0] == written[1]


LAUGHS = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"model.ifc": ""}, "no bcf.version"),
        ({"bcf.version": '<Version VersionId="4.0"/>'}, "version '4.0' is not supported"),
        ({**VERSION_2, "a/markup.bcf": "<Markup>\n<Topic>"}, "'a/markup.bcf', line 2"),
        ({**VERSION_2, "a/markup.bcf": ""}, "no topic"),
        ({**VERSION_2, "a/markup.bcf": '<Markup><Topic Guid="../x"/></Markup>'}, "no topic"),
        ({**FOREIGN_2, "a/markup.bcf": FOREIGN_2[f"{TOPIC}/markup.bcf"]}, "twice"),
        (
            {**VERSION_2, "a/markup.bcf": f'<!DOCTYPE a [<!ENTITY e0 "x">{LAUGHS}]><a>&e9;</a>'},
            "'a/markup.bcf'",
        ),
        ({**VERSION_2, "a/markup.bcf": '<!DOCTYPE a [<!ENTITY e SYSTEM "other.txt">]><a>&e;</a>'}, "DOCTYPE"),
        *(
            ({**VERSION_2, name: ""}, "outside")
            for name in ("../x", "a/../../x", "/x", "C:/x", "a\\..\\..\\x")
        ),
    ],
)
def test_a_bad_file_is_refused_with_its_name_and_the_cause(path, files, cause):
    with pytest.raises(InputError, match=re.escape(cause)) as caught:
        read_previous(zipped(path, files))
    assert str(caught.value.text).startswith(f"{path}: ")
    assert caught.value.text.render("de") != str(caught.value.text)


def test_a_missing_file_a_folder_and_a_text_are_refused(path):
    for bad in (path, path.parent):
        with pytest.raises(InputError, match="cannot be read"):
            read_previous(bad)
    path.write_bytes(b"ISO-10303-21;")
    with pytest.raises(InputError, match="not a BCF file"):
        read_previous(path)


@pytest.mark.parametrize(("limit", "size"), [("MAX_BYTES", 126), ("MAX_XML_BYTES", 26), ("MAX_ENTRIES", 2)])
def test_a_file_may_reach_each_limit_but_not_pass_it(path, monkeypatch, limit, size):
    zipped(path, {**VERSION_2, "big.pdf": "x" * 100})  # bcf.version has 26 bytes
    monkeypatch.setattr(previous, limit, size)
    assert read_previous(path).version == "2.1"
    monkeypatch.setattr(previous, limit, size - 1)
    with pytest.raises(InputError, match="too large"):
        read_previous(path)


def test_an_entry_that_lies_about_its_size_or_is_packed_without_a_bound_is_refused(path):
    data = zipped(path, {**VERSION_2, "big.pdf": "x" * 1_000_000}).read_bytes()
    path.write_bytes(data.replace(struct.pack("<I", 1_000_000), struct.pack("<I", 10)))
    with pytest.raises(InputError, match="damaged"):
        read_previous(path)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_BZIP2) as archive:
        archive.writestr("bcf.version", VERSION_2["bcf.version"])
    with pytest.raises(InputError, match="unknown way"):
        read_previous(path)


@settings(max_examples=60)
@given(data=st.data(), files=st.sampled_from([FOREIGN_2, FOREIGN_3]), version=st.sampled_from(VERSIONS))
def test_a_file_with_any_element_missing_is_refused_or_carried_on(tmp_path_factory, data, files, version):
    name = data.draw(st.sampled_from([name for name in files if files[name].count("<") > 1]))
    root = etree.fromstring(files[name])
    element = data.draw(st.sampled_from(root.findall(".//*")))
    if data.draw(st.booleans()):
        element.clear()
    else:
        element.getparent().remove(element)
    path = zipped(tmp_path_factory.mktemp("cut") / "issues.bcf", {**files, name: etree.tostring(root)})
    if element.tag == "Topic":
        with pytest.raises(InputError, match="no topic"):
            read_previous(path)
    else:
        assert len(next_round(path, version=version).foreign) == len(read_previous(path).topics) == 1
