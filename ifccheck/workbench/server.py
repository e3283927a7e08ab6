"""Runs the workbench on this machine, and for this machine only."""

from __future__ import annotations

import asyncio
import os
import secrets
import socket
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import uvicorn

from ifccheck.core.errors import InputError
from ifccheck.core.text import Text
from ifccheck.workbench.guard import Guard
from ifccheck.workbench.routes import Routes
from ifccheck.workbench.session import Session

_LOOPBACK = "127.0.0.1"
_PORT_TAKEN = Text(
    "Port {port} cannot be used ({cause}). Name another with --port, or leave that out.",
    "Port {port} ist nicht nutzbar ({cause}). Mit --port einen anderen angeben oder die Option weglassen.",
)


class Workbench:
    def __init__(self, session: Session, listener: socket.socket, scratch: Path) -> None:
        port, token = listener.getsockname()[1], secrets.token_urlsafe(24)
        self.address = f"http://{_LOOPBACK}:{port}/?token={token}"
        self._listener, self._routes = listener, Routes(session, scratch)
        # No access log: it would hold the token.
        config = uvicorn.Config(
            Guard(self._routes.app(), port, token),
            loop="asyncio",
            ws="none",
            lifespan="off",
            log_config=None,
            log_level="critical",
            access_log=False,
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=2,
        )
        self._server = uvicorn.Server(config)

    def run(self, patience: float | None = None) -> None:
        """Until a signal or `stop`, or until no page has been open for `patience` seconds."""
        asyncio.run(self._serve(patience))

    def stop(self) -> None:
        self._server.should_exit = True

    async def _serve(self, patience: float | None) -> None:
        async def watch() -> None:
            while not self._server.should_exit and (patience is None or self._routes.unattended < patience):
                await asyncio.sleep(0.1)
            self._routes.ending = self._server.should_exit = True

        watcher = asyncio.create_task(watch())
        try:
            await self._server.serve([self._listener])
        finally:
            watcher.cancel()


@contextmanager
def workbench(session: Session, port: int = 0) -> Iterator[Workbench]:
    """Listening already, so that its address works as soon as it is known."""
    try:
        listener = socket.create_server((_LOOPBACK, port))
    except OSError as error:
        raise InputError(_PORT_TAKEN(port=port, cause=os.strerror(error.errno or 0))) from error
    with listener, tempfile.TemporaryDirectory(prefix="ifccheck-", ignore_cleanup_errors=True) as scratch:
        try:
            session.start()
            yield Workbench(session, listener, Path(scratch))
        finally:
            session.end()
