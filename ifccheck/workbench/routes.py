"""What the page can ask for. No request names a path: it reaches the open project's files, and no others."""

from __future__ import annotations

import asyncio
import json
import tempfile
import time
from collections.abc import AsyncIterator, Awaitable, Callable
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError
from starlette.applications import Starlette
from starlette.background import BackgroundTask
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import FileResponse, HTMLResponse, Response, StreamingResponse
from starlette.routing import Route

from ifccheck.core.errors import InputError, explained
from ifccheck.core.text import Lang, Text
from ifccheck.workbench import edits, folders, forms, page
from ifccheck.workbench.downloads import DOWNLOADS
from ifccheck.workbench.project_file import Outdated
from ifccheck.workbench.session import Session

_MOST_REQUEST_BYTES = 20_000_000

_BAD_REQUEST = Text(
    "The workbench did not understand its page. Reload it.",
    "Die Werkbank hat ihre Seite nicht verstanden. Bitte neu laden.",
)

_Endpoint = Callable[[Request], Awaitable[Response]]
_Scalar = bool | int | float | str


class _Asked(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)


class _Opening(_Asked):
    source: Literal["dropped", "sample", "earlier", "none"]
    files: list[tuple[str, int]] = []  # each name, and the number that its upload got
    keep_settings: bool = False
    name: str = ""


class _Editing(_Asked):
    revision: str
    kind: Literal["values", "selection", "entry", "remove", "lines", "undo", "redo"]
    label: str = Field("", max_length=500)
    path: list[str | Annotated[int, Field(ge=0)]] = []
    values: dict[str, _Scalar | list[_Scalar] | None] = {}
    guids: list[str] = []
    lines: str = ""

    def applied(self, text: str) -> str:
        match self.kind, self.path:
            case "values", _:
                return edits.with_values(text, self.path, self.values)
            case "selection", [str(table)] if self.guids:
                return edits.with_selection(text, table, self.guids, self.values)
            case "entry", [str(table)]:
                return edits.with_entry(text, table, {k: v for k, v in self.values.items() if v is not None})
            case "remove", [str(table), int(index)]:
                return edits.without_entry(text, table, index)
            case "lines", _:
                return edits.with_lines(text, self.lines, self.label)
        raise InputError(_BAD_REQUEST)


class _Setting(_Asked):
    lang: Lang | None = None
    retry: bool = False
    as_drawn: bool = False


A = TypeVar("A", bound=_Asked)


class Routes:
    def __init__(self, session: Session, scratch: Path) -> None:
        self._session, self._scratch = session, scratch
        self._uploads: dict[int, Path] = {}
        self._uploaded = 0
        self._pages = 0
        self._left_at = time.monotonic()
        self.ending = False

    @property
    def unattended(self) -> float:
        """For how many seconds no page has been open."""
        return 0.0 if self._pages else time.monotonic() - self._left_at

    def app(self) -> Starlette:
        table: list[tuple[str, str, _Endpoint]] = [
            ("GET", "/", self._page),
            ("GET", "/events", self._events),
            ("GET", "/state", self._state),
            ("GET", "/recent", self._recent),
            ("GET", "/project", self._project),
            ("GET", "/results", self._results),
            ("POST", "/upload", self._upload),
            ("POST", "/open", self._open),
            ("POST", "/edit", self._edit),
            ("POST", "/session", self._set),
            ("POST", "/download/{name}", self._download),
        ]
        return Starlette(routes=[Route(path, self._told(end), methods=[verb]) for verb, path, end in table])

    def _told(self, endpoint: _Endpoint) -> _Endpoint:
        """Errors become messages. Those that a user can cause are answers, which no browser logs."""

        async def answer(request: Request) -> Response:
            try:
                return await endpoint(request)
            except ClientDisconnect:
                return Response(status_code=400)
            except Exception as error:
                text = explained(error, "ifccheck")
                faults = error.__cause__.errors() if isinstance(error.__cause__, ValidationError) else []
                refusal = {
                    "refused": text.render(self._session.lang),
                    "keys": [fault["loc"] for fault in faults],
                    "outdated": isinstance(error, Outdated),
                }
                return _json(refusal, 400 if text is _BAD_REQUEST else 200)

        return answer

    async def _page(self, request: Request) -> Response:
        html, policy = await run_in_threadpool(page.page, self._session.lang)
        return HTMLResponse(html, headers={"Content-Security-Policy": policy})

    async def _state(self, request: Request) -> Response:
        return _json(await run_in_threadpool(self._session.state))

    async def _events(self, request: Request) -> Response:
        async def states() -> AsyncIterator[str]:
            self._pages += 1
            try:
                sent = None
                while not self.ending:
                    if (state := await run_in_threadpool(self._session.state)) != sent:
                        sent = state
                        yield f"data: {json.dumps(state)}\n\n"
                    await asyncio.sleep(0.1)
                    if await request.is_disconnected():
                        return
            finally:
                self._pages, self._left_at = self._pages - 1, time.monotonic()

        return StreamingResponse(states(), media_type="text/event-stream")

    async def _recent(self, request: Request) -> Response:
        recent = await run_in_threadpool(folders.recent_projects)
        return _json({"home": str(folders.projects_home()), "projects": recent})

    async def _project(self, request: Request) -> Response:
        return _json(await run_in_threadpool(self._contents))

    def _contents(self) -> dict[str, Any]:
        return forms.contents(self._session.snapshot(), self._session.lang)

    async def _results(self, request: Request) -> Response:
        return Response(self._session.results(), media_type="application/json")

    async def _upload(self, request: Request) -> Response:
        name = request.query_params.get("name", "")
        too_large = InputError(folders.too_large(name))
        if int(request.headers.get("content-length", 0)) > folders.MOST_FILE_BYTES:
            raise too_large
        self._uploaded = number = self._uploaded + 1
        path = self._scratch / f"upload-{number}"
        try:
            with path.open("xb") as file:
                async for chunk in request.stream():
                    if file.tell() + len(chunk) > folders.MOST_FILE_BYTES:
                        raise too_large
                    file.write(chunk)
        except BaseException:
            path.unlink(missing_ok=True)
            raise
        self._uploads[number] = path
        return _json({"number": number})

    def _uploaded_file(self, number: object) -> Path:
        if not isinstance(number, int) or number not in self._uploads:
            raise InputError(_BAD_REQUEST)
        return self._uploads[number]

    async def _open(self, request: Request) -> Response:
        asked = await _read(request, _Opening)

        def models() -> list[Path]:
            if asked.source == "dropped":
                files = [(name, self._uploaded_file(number)) for name, number in asked.files]
                try:
                    return folders.new_project(
                        files, self._session.snapshot() if asked.keep_settings else None
                    )
                finally:
                    for _, path in files:
                        path.unlink(missing_ok=True)
            if asked.source == "earlier":
                return folders.earlier_project(asked.name)
            return folders.sample_project() if asked.source == "sample" else []

        await run_in_threadpool(lambda: self._session.open(models(), copied=asked.source != "earlier"))
        return _json({})

    async def _edit(self, request: Request) -> Response:
        asked = await _read(request, _Editing)
        if asked.kind in ("undo", "redo"):
            await run_in_threadpool(self._session.step, asked.revision, asked.kind == "undo")
        else:
            await run_in_threadpool(self._session.change, asked.revision, asked.label, asked.applied)
        return await self._project(request)

    async def _set(self, request: Request) -> Response:
        asked = await _read(request, _Setting)
        if asked.lang:
            await run_in_threadpool(self._session.speak, asked.lang)
        if asked.retry:
            await run_in_threadpool(self._session.retry, asked.as_drawn)
        return _json({})

    async def _download(self, request: Request) -> Response:
        name, last = request.path_params["name"], request.query_params.get("previous", "")
        if name not in DOWNLOADS:
            raise InputError(_BAD_REQUEST)
        previous = self._uploaded_file(int(last) if last.isdecimal() else None) if last else None
        folder = tempfile.TemporaryDirectory(dir=self._scratch, ignore_cleanup_errors=True)
        try:
            path = await run_in_threadpool(self._session.write, name, Path(folder.name), previous)
        except BaseException:
            folder.cleanup()
            raise
        done = BackgroundTask(folder.cleanup)
        return FileResponse(path, filename=path.name, media_type="application/octet-stream", background=done)


async def _read(request: Request, model: type[A]) -> A:
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > _MOST_REQUEST_BYTES:
            raise InputError(_BAD_REQUEST)
    try:
        return model.model_validate_json(body)
    except ValidationError:
        raise InputError(_BAD_REQUEST) from None


def _json(value: object, status: int = 200) -> Response:
    """In ASCII, since a file's name need not be valid Unicode."""
    return Response(json.dumps(value, default=str), status, media_type="application/json")
