"""Carries the topics of the last round into this one."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from lxml import etree

from ifccheck.core.text import Text, joined
from ifccheck.outputs.bcf import history
from ifccheck.outputs.bcf.identity import (
    AUTHOR,
    GLOBAL_ID,
    derive,
    kind_of,
    numbered,
    of_aspect,
    subject_of,
    unused,
)
from ifccheck.outputs.bcf.issues import Issue, building_subjects
from ifccheck.outputs.bcf.topic import Topic, guid_of
from ifccheck.outputs.elements import add, printable
from ifccheck.outputs.words import rated
from ifccheck.results.files import files_of
from ifccheck.results.tree import Results, Verdict, WallResult

_LISTED = re.compile(rf"\[({GLOBAL_ID.pattern})\]")
# The kinds of topic that are about many walls, and whose GUID depends on the project.
_SHARED = ("cause", "building")
_SEE = Text("See the topic “{title}”.", "Siehe Thema „{title}“.")


@dataclass
class Changes:
    """The titles of the topics, by what this round did to them. Those that stay closed are in no list."""

    new: list[str] = field(default_factory=list)
    still_open: list[str] = field(default_factory=list)
    reopened: list[str] = field(default_factory=list)
    closed: list[str] = field(default_factory=list)  # mended: their walls pass
    unproven: list[str] = field(default_factory=list)  # no longer found, but not shown to pass; says why
    foreign: list[str] = field(default_factory=list)  # of other people or other models, and left alone


class Round:
    """`ours` are the topics that this round writes anew, each with its issue if it still has one."""

    def __init__(
        self, results: Results, issues: Sequence[Issue], earlier: Sequence[Topic], date: str
    ) -> None:
        self._results, self._date, self._lang = results, date, results.lang
        self._walls = {wall.guid: wall for wall in results.walls}
        self.changes = Changes()
        self.ours: list[tuple[Topic, Issue | None]] = []

        waiting = {topic.guid: topic for topic in self._of_this_model(earlier)}
        self.foreign = [topic for topic in earlier if topic.guid not in waiting]
        self.changes.foreign += [topic.title for topic in self.foreign]
        issues = self._placed(issues, waiting)
        groups = [issue for issue in reversed(issues) if issue.kind == "cause"]
        self._groups = {id(wall): issue for issue in groups for wall in issue.walls}
        for issue in issues:
            topic = waiting.pop(issue.guid, None)
            self.ours.append((self._carry_on(topic, issue) if topic else self._open(issue), issue))
        for topic in waiting.values():
            self._settle(topic)
            self.ours.append((topic, None))

    @cached_property
    def _subjects(self) -> dict[str, Verdict]:
        """By the GUID that its topic would have: each wall's verdicts."""
        found: dict[str, Verdict] = {}
        for wall, number in numbered(self._results.walls):
            found[derive("wall", wall.guid, number=number)] = wall
            found |= {of_aspect(aspect, wall.guid, number): each for aspect, each in wall.verdicts.items()}
        return found

    def _verdict(self, guid: str) -> Verdict | None:
        if kind_of(guid) != "building":
            return self._subjects.get(guid)
        found = (
            building.verdicts[aspect]
            for key, building, aspect in building_subjects(self._results)
            if subject_of(derive("building", key)) == subject_of(guid)
        )
        return next(found, None)

    @cached_property
    def _with_aspects(self) -> set[str]:
        return {subject_of(derive("aspect", guid)) for guid in self._walls}

    def _of_this_model(self, topics: Iterable[Topic]) -> list[Topic]:
        """Told by the elements they name: models share project GUIDs, and revisions change file names."""
        ours = [topic for topic in topics if kind_of(topic.guid) in ("wall", "aspect", *_SHARED)]
        known = {*self._walls, *(guid for slab in self._results.slabs for guid in slab.guids)}
        sure = {t.guid for t in ours if known & (t.shown | _members(t)) or t.guid in self._subjects}
        origins = {*self._origins(), *(_origin(topic) for topic in ours if topic.guid in sure)} - {None}
        return [topic for topic in ours if topic.guid in sure or _origin(topic) in origins]

    def _origins(self, walls: Iterable[WallResult] = ()) -> list[tuple[str, str]]:
        """Project and name of the files that hold these walls; without walls, of all."""
        return [
            (
                file.project_guid if GLOBAL_ID.fullmatch(file.project_guid) else "",
                printable(file.name).strip(),
            )
            for file in files_of(self._results, walls)
        ]

    def _placed(self, issues: Iterable[Issue], waiting: dict[str, Topic]) -> list[Issue]:
        """A group goes on under its old GUID if the project's changed, and avoids that of another model."""
        groups = {subject_of(guid): guid for guid in waiting if kind_of(guid) in _SHARED}
        taken, project = {topic.guid for topic in self.foreign}, self._results.project_guid
        return [
            replace(
                issue,
                guid=groups.get(subject_of(issue.guid)) or unused(issue.kind, issue.key, project, taken),
            )
            if issue.kind in _SHARED and issue.guid not in waiting
            else issue
            for issue in issues
        ]

    def _open(self, issue: Issue) -> Topic:
        topic, fails = Topic.blank(issue.guid), issue.status == "fail"
        topic.element.set("TopicType", "Error" if fails else "Warning")
        topic.element.set("TopicStatus", "Open")
        topic.put("Priority", "High" if fails else "Normal")
        add(topic.part("Labels"), "Label", AUTHOR)
        topic.put("CreationDate", self._date)
        topic.put("CreationAuthor", AUTHOR)
        self._describe(topic, issue)
        self.changes.new.append(topic.title)
        return topic

    def _carry_on(self, topic: Topic, issue: Issue) -> Topic:
        change = self._turnover(_members(topic), issue.walls) if issue.kind == "cause" else None
        last = history.last_event(topic)
        if self._describe(topic, issue):
            self._touch(topic)
        if history.is_done(topic) or last in history.CLOSING:
            self._comment(topic, "again", issue.summary + ".")
            topic.element.set("TopicStatus", "Open")
            self.changes.reopened.append(topic.title)
            return topic
        if change:
            self._comment(topic, "members", change)
        elif last == "unverified":
            self._comment(topic, "fail", issue.summary + ".")
        self.changes.still_open.append(topic.title)
        return topic

    def _settle(self, topic: Topic) -> None:
        """For a topic whose issue is not found any more."""
        event, message, group = self._fate(topic)
        last, done = history.last_event(topic), history.is_done(topic)
        text = history.COMMENTS[event](message=message).render(self._lang).strip()
        if last == event or history.said_last(topic, text) or (done and last in history.CLOSING):
            # All is said. If it is open, it is unverified, or somebody reopened it and has a reason.
            if not done:
                self.changes.still_open.append(topic.title)
            return
        self._comment(topic, event, message)
        if event in history.CLOSING:
            topic.element.set("TopicStatus", "Closed")
        elif done:
            topic.element.set("TopicStatus", "Open")
        if group and group.guid not in map(guid_of, topic.element.iter("RelatedTopic")):
            add(topic.part("RelatedTopics"), "RelatedTopic", Guid=group.guid)
        if event == "pass":
            self.changes.closed.append(topic.title)
        else:
            self.changes.unproven.append(f"{topic.title} → {history.STATES[event].render(self._lang)}")

    def _fate(self, topic: Topic) -> tuple[str, Text | str, Issue | None]:
        """The event, its details, and the topic in which the matter goes on."""
        if kind_of(topic.guid) == "cause":
            states = [self._state(guid) for guid in _members(topic)]
            return "pass" if set(states) == {"pass"} else "dissolved", history.turnover(0, states), None
        verdict = self._verdict(topic.guid)
        if verdict is None:
            there = kind_of(topic.guid) == "building" or subject_of(topic.guid) in self._with_aspects
            return history.UNCHECKED if there else "gone", "", None
        group = self._groups.get(id(verdict))
        message = rated(verdict.message, verdict.utilization, self._lang)
        return verdict.status, joined([message, _SEE(title=group.title)]) if group else message, group

    def _state(self, guid: str) -> str:
        return self._walls[guid].status if guid in self._walls else "gone"

    def _turnover(self, before: frozenset[str], walls: Iterable[WallResult]) -> Text | None:
        after = {wall.guid for wall in walls if GLOBAL_ID.fullmatch(wall.guid)}
        return (
            history.turnover(len(after - before), map(self._state, before - after))
            if before != after
            else None
        )

    def _describe(self, topic: Topic, issue: Issue) -> bool:
        """Whether its words change."""
        named, wanted = _named(topic), self._origins(issue.walls)
        # A header that a tool has filled with other models stays.
        if named != wanted and (len(named) < 2 or {*named} <= {*self._origins()}):
            header = etree.Element("Header")
            files = add(header, "Files")
            for project, name in wanted:
                file = add(files, "File", **({"IfcProject": project} if project else {}))
                if name:
                    add(file, "Filename", name)
            topic.markup[:] = [header, *(child for child in topic.markup if child.tag != "Header")]
        return topic.put("Title", issue.title) | topic.put("Description", issue.description)

    def _comment(self, topic: Topic, event: str, message: Text | str) -> None:
        text = history.COMMENTS[event](message=message).render(self._lang).strip()
        history.comment(topic, event, text, self._date)
        self._touch(topic)

    def _touch(self, topic: Topic) -> None:
        topic.put("ModifiedDate", self._date)
        topic.put("ModifiedAuthor", AUTHOR)


def _members(topic: Topic) -> frozenset[str]:
    """The GlobalIds of its walls. The description has them where a tool dropped the viewpoint."""
    return topic.selected or frozenset(_LISTED.findall(topic.element.findtext("Description") or ""))


def _origin(topic: Topic) -> tuple[str, str] | None:
    """Project and file name. A tool that lists every open model in the header has erased them."""
    named = _named(topic)
    return named[0] if len(named) == 1 else None


def _named(topic: Topic) -> list[tuple[str, str]]:
    files = topic.markup.findall("Header/Files/File")
    return [(file.get("IfcProject", ""), (file.findtext("Filename") or "").strip()) for file in files]
