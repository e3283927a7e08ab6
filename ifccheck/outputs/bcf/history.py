"""What happened to a topic's walls, and the comments that say so."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from ifccheck.core.text import Text, joined
from ifccheck.outputs.bcf.identity import AUTHOR, derive, kind_of, subject_of, unused
from ifccheck.outputs.bcf.topic import Topic, guid_of
from ifccheck.outputs.elements import add, printable
from ifccheck.outputs.words import STATUSES

UNCHECKED = "no_formwork"  # of any aspect; users' files hold this id
#: By event, the id of which is part of the comment's GUID.
COMMENTS = {
    "pass": Text("Mended and closed. {message}", "Behoben und geschlossen. {message}"),
    "conditional": Text(
        "Closed, but not mended for certain: it no longer fails, and is now conditional. {message}",
        "Geschlossen, aber nicht sicher behoben: Der Nachweis ist jetzt nur mit Auflage erbracht. {message}",
    ),
    "unverified": Text(
        "Not shown to be mended: it is now unverified, and may still fail. {message}",
        "Nicht als behoben belegt: Es liegt jetzt kein Nachweis vor, Versagen bleibt möglich. {message}",
    ),
    "non_bearing": Text(
        "Closed: the wall now counts as non-bearing. Confirm that this is meant. {message}",
        "Geschlossen: Die Wand gilt jetzt als nichttragend. Bitte bestätigen, dass das gewollt ist. "
        "{message}",
    ),
    "gone": Text(
        "Closed without a check: the wall is no longer in the model. It was deleted, or has a new GlobalId.",
        "Ohne Nachweis geschlossen: Die Wand ist nicht mehr im Modell. Sie wurde gelöscht oder hat "
        "eine neue GlobalId.",
    ),
    UNCHECKED: Text(
        "Closed without a check: this is not checked here any more.",
        "Ohne Nachweis geschlossen: Dies wird hier nicht mehr nachgewiesen.",
    ),
    "dissolved": Text(
        "Closed: no wall is listed under this cause any more, but not all pass. {message}",
        "Geschlossen: Keine Wand steht mehr unter dieser Ursache, aber nicht alle sind nachgewiesen. "
        "{message}",
    ),
    "again": Text(
        "Reopened: the check still or again finds this. {message}",
        "Wieder geöffnet: Die Prüfung stellt dies weiterhin oder erneut fest. {message}",
    ),
    "fail": Text(
        "It can be checked again, and fails. {message}", "Wieder prüfbar, und nicht erfüllt. {message}"
    ),
    "members": Text(
        "The walls of this topic have changed. {message}",
        "Die Wände dieses Themas haben sich geändert. {message}",
    ),
}
CLOSING = ("pass", "conditional", "non_bearing", "gone", UNCHECKED, "dissolved")
#: What a wall is now, in short.
STATES = {
    **STATUSES,
    "gone": Text("no longer in the model", "nicht mehr im Modell"),
    UNCHECKED: Text("not checked any more", "nicht mehr geprüft"),
    "dissolved": Text("not all walls pass", "nicht alle Wände nachgewiesen"),
}

_JOINED = Text("Walls added: {count}.", "Hinzugekommene Wände: {count}.")
_LEFT = Text("Walls removed: {states}.", "Entfallene Wände: {states}.")
_EVENTS = {subject_of(derive("comment", event)): event for event in COMMENTS}
_DONE = frozenset(
    {
        *("closed", "resolved", "done", "fixed", "solved", "completed", "approved", "rejected", "archived"),
        *("geschlossen", "abgeschlossen", "erledigt", "gelöst", "behoben", "abgelehnt", "archiviert"),
        *("gesloten", "opgelost", "afgerond"),
    }
)


def is_done(topic: Topic) -> bool:
    return topic.status.strip().lower() in _DONE


def last_event(topic: Topic) -> str | None:
    ours = [each for each in topic.comments if kind_of(guid_of(each)) == "comment"]
    ours.sort(key=lambda each: each.findtext("Date") or "")
    return _EVENTS.get(subject_of(guid_of(ours[-1]))) if ours else None


def said_last(topic: Topic, text: str) -> bool:
    """Finds our last comment also where a tool has renumbered the comments."""
    texts = [each.findtext("Comment") or "" for each in topic.comments if each.findtext("Author") == AUTHOR]
    return bool(texts) and texts[-1].split() == printable(text).split()


def comment(topic: Topic, event: str, text: str, date: str) -> None:
    guid = unused("comment", event, topic.guid, {guid_of(each) for each in topic.comments})
    element = add(topic.part("Comments"), "Comment", Guid=guid)
    for tag, value in (("Date", date), ("Author", AUTHOR), ("Comment", text)):
        add(element, tag, value)


def turnover(added: int, states: Iterable[str]) -> Text:
    """How many walls joined a topic, and what became of those that left it."""
    counts = Counter(states)
    left = [joined([f"{counts[state]} ×", word]) for state, word in STATES.items() if state in counts]
    parts = [_JOINED(count=added)] if added else []
    return joined([*parts, _LEFT(states=joined(left, ", "))] if left else parts)
