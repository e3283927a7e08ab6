"""Work that is shared out gives what one process gives, whatever happens to the forks."""

import os
import signal
import sys
from contextlib import closing
from operator import itemgetter

import pytest

from ifccheck.core import workers
from ifccheck.core.case import Load, WallCase
from ifccheck.core.errors import InputError
from ifccheck.core.keeper import Keeper
from ifccheck.core.materials import Material, Weight

pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="forks only on Linux"),
    pytest.mark.filterwarnings("ignore:.*multi-threaded.*fork:DeprecationWarning"),
]


@pytest.fixture(autouse=True)
def two_forks(monkeypatch):
    monkeypatch.setattr(workers, "_forks", 2)


def after_a_fork_began(work, items, shared=()):
    """This process joins in only once a fork has taken an item."""
    outlet, inlet = os.pipe()

    def announced(item):
        os.write(inlet, b".")
        return work(item)

    try:
        with workers.started(announced, items, shared) as answers:
            os.read(outlet, 1)
            return list(answers)
    finally:
        os.close(outlet)
        os.close(inlet)


def test_answers_come_in_order_and_from_other_processes():
    found = after_a_fork_began(lambda n: (n * n, os.getpid()), range(200))
    assert [square for square, _ in found] == [n * n for n in range(200)]
    assert {pid for _, pid in found} != {os.getpid()}


def test_shared_objects_come_back_as_themselves_and_others_as_equal_copies():
    material, load = Material("KS", "masonry", Weight(18, 20)), Load(1.0, 2.0, 0.5)
    case = WallCase(material, 0.24, ())
    ((other_case, other_load),) = after_a_fork_began(lambda _: (case, load), [0], [material])
    assert (other_case, other_load) == (case, load)
    assert other_case.material is material
    assert other_load is not load


@pytest.mark.parametrize(
    "mishap",
    [lambda: os._exit(0), lambda: os.kill(os.getpid(), signal.SIGKILL), lambda: 1 / 0, lambda: lambda: 0],
    ids=["exits", "killed", "raises", "cannot be packed"],
)
def test_what_a_fork_does_not_deliver_is_done_here(mishap):
    own = os.getpid()
    assert after_a_fork_began(lambda n: n if os.getpid() == own else mishap(), range(9)) == list(range(9))


def test_an_error_of_the_work_is_raised_and_leaves_no_process(monkeypatch):
    children, forked = [], workers.forked
    monkeypatch.setattr(workers, "forked", lambda serve: children.append(forked(serve)) or children[-1])
    with pytest.raises(ZeroDivisionError):
        workers.spread(lambda n: 1 / n, [2, 1, 0, 1])
    assert len(children) == 2
    for child in children:
        with pytest.raises(ChildProcessError):
            os.waitpid(child, 0)


@pytest.mark.parametrize("refused", ["fork", "pipe"])
def test_the_work_is_done_where_no_process_can_start(monkeypatch, refused):
    def refuse(*_):
        raise BlockingIOError

    monkeypatch.setattr(os, refused, refuse)
    assert workers.spread(abs, [-1, -2, -3]) == [1, 2, 3]


@pytest.mark.parametrize("count", [0, 1, 7, 1000, 300_000])
def test_batches_hold_every_item_once(count):
    found = workers.batches(range(count), 6, 100)
    assert [item for batch in found for item in batch] == list(range(count))
    assert len(found) <= 2048


def test_a_keeper_answers_from_its_fork_and_from_here_once_that_has_died():
    said = []

    def make(notify):
        notify("made", 1)
        return {"by": os.getpid()}

    with closing(Keeper(make)) as keeper:
        keeper.notify = lambda *words: said.append(words)
        keeper.start()
        fork = keeper.ask(itemgetter("by"))()
        assert (fork != os.getpid(), keeper.ask(len)(), said) == (True, 1, [("made", 1)])
        os.kill(fork, signal.SIGKILL)
        assert keeper.ask(itemgetter("by"))() == os.getpid()


def test_a_keeper_passes_a_refusal_on():
    def make(_):
        raise InputError(f"refused by {os.getpid()}")

    with closing(Keeper(make)) as keeper:
        keeper.start()
        with pytest.raises(InputError, match=f"refused by (?!{os.getpid()}$)"):
            keeper.ask(len)()
