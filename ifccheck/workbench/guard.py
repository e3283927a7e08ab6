"""Admits only the page that holds the token. Any site in the browser can send requests to loopback."""

from __future__ import annotations

import secrets

from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from ifccheck.core.text import Text

_REFUSED = Text(
    "Refused. Open the workbench by the whole address that it gave when it started.",
    "Abgelehnt. Bitte die Werkbank über die vollständige Adresse öffnen, die sie beim Start genannt hat.",
)
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'none'; frame-ancestors 'none'; sandbox",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Guard:
    """The token is in every address. A cookie would also go to the machine's other ports."""

    def __init__(self, app: ASGIApp, port: int, token: str) -> None:
        self._app, self._token = app, token.encode()
        self._hosts = {name + ("" if port == 80 else f":{port}") for name in ("127.0.0.1", "localhost")}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        admitted = scope["type"] == "http" and self._admits(HTTPConnection(scope))
        app = self._app if admitted else PlainTextResponse(f"{_REFUSED.en}\n{_REFUSED.de}\n", 403)
        await app(scope, receive, with_headers)

    def _admits(self, request: HTTPConnection) -> bool:
        host = request.headers.get("host")
        return (
            host in self._hosts
            and request.headers.get("origin") in (None, f"http://{host}")
            and secrets.compare_digest(request.query_params.get("token", "").encode(), self._token)
        )
