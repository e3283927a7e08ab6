import os
import re
import sys
import threading
import time
import webbrowser
from contextlib import closing
from http.client import HTTPConnection
from queue import Queue

import pytest

from ifccheck.cli import open as command
from tests.support.cli import model_in, start
from tests.support.workbench import Client


@pytest.mark.skipif(os.name != "posix", reason="needs SIGTERM")
def test_the_first_line_is_the_address_and_sigterm_ends_it_with_its_worker(tmp_path):
    process = start(
        "open", model_in(tmp_path), "--project", tmp_path / "p.toml", "--lang", "de", "--no-browser"
    )
    try:
        address = process.stdout.readline().decode().strip()
        assert re.fullmatch(r"http://127\.0\.0\.1:\d+/\?token=[\w-]{32}", address)
        state = Client(address).settled()
        assert (state["lang"], state["error"], state["project"]["file"]) == (
            "de",
            None,
            str(tmp_path / "p.toml"),
        )
    finally:
        process.terminate()
        _, errors = process.communicate(timeout=60)  # the worker holds the pipes too
    assert (process.returncode, errors) == (0, b"")


def test_the_launcher_needs_no_console_and_ends_after_its_last_page(tmp_path, monkeypatch):
    addresses = Queue()
    monkeypatch.setattr(webbrowser, "open", addresses.put)
    monkeypatch.setattr(command, "PATIENCE", 1.5)
    monkeypatch.setattr(sys, "argv", ["", str(tmp_path / "p.toml"), str(model_in(tmp_path))])
    for stream in ("stdout", "stderr"):
        monkeypatch.setattr(sys, stream, None)
    launcher = threading.Thread(target=command.launch, daemon=True)
    launcher.start()
    client = Client(addresses.get(timeout=60))
    with closing(HTTPConnection("127.0.0.1", client.port)) as page:
        page.request("GET", f"/events?token={client.token}")
        with page.getresponse() as events:
            assert b"p.toml" in events.readline()
            time.sleep(2)
            assert launcher.is_alive()
    launcher.join(60)
    assert not launcher.is_alive()
