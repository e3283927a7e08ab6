import uuid

import bcf.bcfxml as client
import pytest
from bcf.v2 import model as v2
from bcf.v3 import model as v3
from hypothesis import given, settings
from hypothesis import strategies as st
from xsdata.models.datatype import XmlDateTime

from ifccheck import pipeline
from ifccheck.ifc.source import open_model
from ifccheck.outputs.bcf.previous import read_previous
from ifccheck.outputs.bcf.write import Changes, write_bcf
from ifccheck.results.tree import Verdict
from ifccheck.run.families import load_project
from samples.builder import Builder
from tests.support import bcf
from tests.support.bcf import VERSIONS, comments, next_round, status, topic, wall

W1 = "W1 (EG): Check not satisfied, 125 %"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "issues.bcf"


def checked(folder, overloaded, waived=True):
    """A room of masonry. 5,000 kN/m is far above the 0.24 m × 12.9 N/mm² = 3,100 kN/m that crush it."""
    builder, plan = Builder(origin=(500_000, 5_400_000, 300)), [(0, 0), (4, 0), (4, 4), (0, 4)]
    builder.storey("EG", 0)
    builder.slab(plan, -0.2, 0.2, "Stahlbeton C25/30")
    walls = {
        name: builder.wall(plan[i], plan[(i + 1) % 4], 0, 2.5, 0.24, "KS XL 20-2,0", name=name)
        for i, name in enumerate(("Süd", "Ost", "Nord", "West"))
    }
    builder.slab([(-0.12, -0.12), (4.12, -0.12), (4.12, 4.12), (-0.12, 4.12)], 2.5, 0.2, "Stahlbeton C25/30")
    heavy = {"select": walls[overloaded].guid, "extra_g_k": "5000 kN/m"}
    project = load_project({"walls": [heavy], "bracing": {"waived": waived}})
    return pipeline.run(open_model(builder.write(folder / f"{overloaded}.ifc")), project, "en")


def discuss(path, version):
    """A designer comments on the one topic, takes it on, and raises one of their own, with bcf-client."""
    file = client.load(path)
    (ours,) = file.topics.values()
    said = {"guid": str(uuid.uuid4()), "date": XmlDateTime(2025, 1, 2, 3, 4, 5), "author": "anna@example.org"}
    if version == "2.1":
        ours.markup.comment.append(v2.Comment(comment="Wird geändert.", **said))
    else:
        ours.topic.comments = v3.TopicComments(comment=[v3.Comment(comment="Wird geändert.", **said)])
    ours.topic.assigned_to, ours.topic.priority = "anna@example.org", "Sofort"
    ours.topic.due_date = XmlDateTime(2025, 2, 1, 0, 0, 0)
    file.add_topic("Tür klemmt", "Bitte prüfen", "anna@example.org", "Request", "Offen")
    file.save(path.with_name("saved.bcf"))
    file.close()
    return path.with_name("saved.bcf")


@pytest.mark.parametrize("first", VERSIONS)
@pytest.mark.parametrize("second", VERSIONS)
def test_one_wall_is_mended_another_breaks_and_the_discussion_stays(path, first, second, shared):
    write_bcf(checked(path.parent, "Süd"), path, first)
    previous = read_previous(discuss(path, first))
    changes = write_bcf(checked(path.parent, "Nord"), path, second, previous)

    bcf.assert_valid(path, second, shared)
    assert [title.split()[0] for title in changes.closed + changes.new] == ["Süd", "Nord"]
    assert changes.foreign == ["Tür klemmt"]
    mended = topic(path, "Süd")
    assert [status(each) for each in (mended, topic(path, "Nord"), topic(path, "Tür"))] == [
        "Closed",
        "Open",
        "Offen",
    ]
    assert comments(mended)[0] == "Wird geändert."
    assert comments(mended)[1].startswith("Mended and closed.")
    kept = [mended.findtext(f"Topic/{tag}") for tag in ("AssignedTo", "Priority", "DueDate")]
    assert kept == ["anna@example.org", "Sofort", "2025-02-01T00:00:00"]

    changes = write_bcf(checked(path.parent, "Süd"), path, second, read_previous(path))
    assert [title.split()[0] for title in changes.reopened + changes.closed] == ["Süd", "Nord"]
    assert status(topic(path, "Süd")) == "Open"


def test_waiving_the_bracing_closes_its_topic(path):
    write_bcf(checked(path.parent, "Süd", waived=False), path)
    assert status(topic(path, "Bracing")) == "Open"
    write_bcf(checked(path.parent, "Süd"), path, previous=read_previous(path))
    assert status(topic(path, "Bracing")) == "Closed"
    assert "the engineer judges" in comments(topic(path, "Bracing"))[0]


@pytest.mark.parametrize(
    ("now", "state", "said"),
    [
        ("unverified", "Open", "now unverified"),
        ("conditional", "Closed", "now conditional"),
        ("non_bearing", "Closed", "now counts as non-bearing"),
        (None, "Closed", "no longer in the model"),
    ],
)
def test_a_wall_that_no_longer_fails_but_does_not_pass_is_not_called_mended(path, now, state, said):
    next_round(path, wall(1))
    changes = next_round(path, *([wall(1, now)] if now else []))
    assert (changes.closed, len(changes.unproven)) == ([], 1)
    markup = topic(path, "W1")
    assert status(markup) == state
    assert said in comments(markup)[0]
    groups = [bcf.guid(topic(path, title)) for title in changes.new]
    assert [each.get("Guid") for each in markup.iter("RelatedTopic")] == groups


def test_formwork_is_settled_apart_from_its_wall(path):
    fails, holds = Verdict(status="fail"), Verdict(status="pass")
    next_round(path, wall(1, formwork=fails), wall(2, "pass", formwork=fails))
    changes = next_round(path, wall(1, formwork=holds), wall(2, "pass"))
    assert changes == Changes(
        still_open=[W1],
        closed=["W1 (EG): Formwork check not satisfied"],
        unproven=["W2 (EG): Formwork check not satisfied → not checked any more"],
    )


@pytest.mark.parametrize("word", ["Closed", "resolved", "Erledigt"])
def test_a_wall_that_a_person_closed_is_reopened_while_it_fails(path, word):
    next_round(path, wall(1))
    bcf.replace_in(path, '"Open"', f'"{word}"')
    assert next_round(path, wall(1)) == Changes(reopened=[W1])
    assert status(topic(path, "W1")) == "Open"


def test_a_wall_that_a_person_resolved_is_closed_once_it_passes(path):
    next_round(path, wall(1))
    bcf.replace_in(path, '"Open"', '"Resolved"')
    assert next_round(path, wall(1, "pass")) == Changes(closed=[W1])
    assert status(topic(path, "W1")) == "Closed"


def test_an_offices_own_status_stays_while_the_wall_fails(path):
    next_round(path, wall(1))
    bcf.replace_in(path, '"Open"', '"Beim Statiker"')
    assert next_round(path, wall(1, utilization=1.1)).still_open == ["W1 (EG): Check not satisfied, 110 %"]
    assert (status(topic(path, "W1")), comments(topic(path, "W1"))) == ("Beim Statiker", [])


def test_a_mended_topic_that_a_person_reopened_stays_open(path):
    next_round(path, wall(1))
    next_round(path, wall(1, "pass"))
    bcf.replace_in(path, '"Closed"', '"ReOpened"')
    assert next_round(path, wall(1, "pass")) == Changes(still_open=[W1])


def test_a_group_says_what_became_of_its_walls_and_is_mended_only_if_all_pass(path):
    next_round(path, *(wall(n, "conditional") for n in (1, 2, 3)), wall(9, "unverified", "timber"))
    changes = next_round(
        path, wall(1, "pass"), wall(2, "conditional"), wall(4, "conditional"), wall(9, "pass")
    )
    assert changes == Changes(
        still_open=["Strength: 2 walls conditional"], closed=["Timber: 1 wall unverified"]
    )
    assert comments(topic(path, "Strength"))[0].endswith(
        "Walls added: 1. Walls removed: 1 × passes, 1 × no longer in the model."
    )
    changes = next_round(path, wall(2, "pass"), wall(4))
    assert (changes.closed, len(changes.unproven)) == ([], 1)
    assert "1 × fails, 1 × passes" in comments(topic(path, "Strength"))[1]


@pytest.mark.parametrize("other", [{"model": "annex.ifc"}, {"project_guid": "1" * 22}])
def test_the_topics_of_another_model_are_left_alone_even_with_the_same_project_or_name(path, other):
    next_round(path, wall(1), wall(2, "conditional"))
    before = {name: data for name, data in bcf.unzipped(path).items() if "/" in name}
    changes = next_round(path, wall(3, "conditional"), **other)
    assert changes == Changes(
        new=["Strength: 1 wall conditional"], foreign=[W1, "Strength: 1 wall conditional"]
    )
    assert before.items() < bcf.unzipped(path).items()
    assert len(next_round(path, wall(3, "conditional"), **other).still_open) == 1
    assert len(next_round(path, wall(1, "pass"), wall(2, "pass")).closed) == 2


def test_a_new_file_name_and_project_guid_do_not_double_the_topics(path):
    next_round(path, wall(1), wall(2), wall(3, "conditional"))
    changes = next_round(path, wall(1), wall(3, "conditional"), model="v2.ifc", project_guid="1" * 22)
    assert (changes.new, changes.foreign, len(changes.still_open), len(changes.unproven)) == ([], [], 2, 1)


def test_a_renamed_model_is_known_by_its_slab_when_the_only_failing_wall_is_gone(path):
    slabs = (bcf.slab("0Slab00000000000000001", 2.5),)
    next_round(path, wall(1), slabs=slabs)
    assert next_round(path, slabs=slabs, model="v2.ifc").unproven == [f"{W1} → no longer in the model"]


def test_another_language_rewords_the_topics_and_adds_no_comment(path):
    next_round(path, wall(1), wall(2))
    next_round(path, wall(1), wall(2, "unverified"))
    next_round(path, wall(1), wall(2, "unverified"), lang="de")
    assert comments(topic(path, "W1 (EG): Nachweis nicht erbracht")) == []
    assert len(comments(topic(path, "W2"))) == 1
    next_round(path, wall(1, "pass"), lang="de")
    assert comments(topic(path, "W1")) == ["Behoben und geschlossen. Message 1. (Auslastung 50 %)"]


STATES = st.sampled_from(["fail", "pass", "conditional", "unverified", "non_bearing", None])


@settings(max_examples=20)
@given(rounds=st.lists(st.tuples(STATES, STATES, st.sampled_from(VERSIONS)), min_size=2, max_size=4))
def test_after_any_rounds_failing_walls_are_open_and_a_rerun_changes_nothing(
    tmp_path_factory, shared, rounds
):
    path = tmp_path_factory.mktemp("rounds") / "issues.bcf"
    with pytest.MonkeyPatch.context() as patch:
        for time, (*states, version) in enumerate(rounds):
            walls = [wall(number, state) for number, state in enumerate(states) if state]
            patch.setenv("SOURCE_DATE_EPOCH", str(2 * time))
            next_round(path, *walls, version=version)
            before = bcf.unzipped(path)
            patch.setenv("SOURCE_DATE_EPOCH", str(2 * time + 1))
            changes = next_round(path, *walls, version=version)
            assert changes == Changes(still_open=changes.still_open)
            assert bcf.unzipped(path) == before
            assert all(status(topic(path, each.name)) == "Open" for each in walls if each.status == "fail")
    bcf.assert_valid(path, version, shared)
