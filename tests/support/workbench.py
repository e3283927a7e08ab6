"""A workbench in a thread, and a client that asks as its page does."""

import json
import threading
import time
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from typing import NamedTuple
from urllib.parse import quote, urlsplit

from ifccheck.workbench.server import workbench
from ifccheck.workbench.session import Session


class Answer(NamedTuple):
    status: int
    headers: dict
    body: bytes

    def json(self):
        return json.loads(self.body)


class Client:
    def __init__(self, address, session=None):
        self.address, self.session = address, session
        self.port, self.token = urlsplit(address).port, address.partition("token=")[2]

    def ask(self, path, body=None, headers=(), token=None):
        """With a body, it is a POST."""
        body = json.dumps(body).encode() if isinstance(body, dict) else body
        path += f"{'&' if '?' in path else '?'}token={self.token if token is None else token}"
        with closing(HTTPConnection("127.0.0.1", self.port, timeout=120)) as connection:
            connection.request("GET" if body is None else "POST", path, body, dict(headers))
            response = connection.getresponse()
            return Answer(response.status, dict(response.headers), response.read())

    def until(self, test):
        for _ in range(2400):
            if test(state := self.ask("/state").json()):
                return state
            time.sleep(0.05)
        raise AssertionError(state)

    def settled(self, after=0):
        """The state once results later than `after` are current, or there is an error."""

        def done(state):
            project = state["project"] or {"progress": None, "current": False}
            return not project["progress"] and (
                state["error"] or (project["current"] and project["serial"] > after)
            )

        return self.until(done)

    def edit(self, kind, **more):
        revision = self.ask("/project").json()["revision"]
        return self.ask("/edit", {"revision": revision, "kind": kind, **more}).json()

    def drop(self, files, **more):
        """`files` has the content of each name."""
        sent = [(n, self.ask(f"/upload?name={quote(n)}", data).json()["number"]) for n, data in files.items()]
        return self.ask("/open", {"source": "dropped", "files": sent, **more}).json()

    def download(self, name):
        return self.ask(f"/download/{name}", b"")

    def walls(self):
        assert self.settled()["error"] is None
        return {wall["name"]: wall for wall in self.download("results.json").json()["walls"]}


@contextmanager
def running(lang="en"):
    session = Session(lang)
    with workbench(session) as bench:
        thread = threading.Thread(target=bench.run)
        thread.start()
        try:
            yield Client(bench.address, session)
        finally:
            bench.stop()
            thread.join()
