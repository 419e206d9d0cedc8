"""The routes. They are internal: only the page calls them."""

import asyncio
from pathlib import Path

from starlette.applications import Starlette
from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse, Response, StreamingResponse
from starlette.routing import Route
from starlette.types import Receive, Scope, Send

from petrick.core.errors import PetrickError
from petrick.web.documents import (
    MISSING,
    ChangedOnDisk,
    Document,
    Shelf,
    collected_warnings,
    suite_text_of,
    text_of,
)
from petrick.web.guard import MAX_REQUEST_BYTES, TooLarge, body_of
from petrick.web.messages import Edit, Job, Record, as_line, error_record, read_message
from petrick.web.pool import Pool

_STATIC = Path(__file__).with_name("static")
_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}


def _reply(record: Record, status: int = 200) -> Response:
    return Response(as_line(record), status, media_type="application/json")


def _text_reply(answer: Record, warnings: list[str]) -> Response:
    return _reply({"answer": {**answer, "warnings": warnings} if warnings else answer})


def _refusal(request: Request, error: Exception) -> Response:
    if isinstance(error, PetrickError):
        return _reply({"error": error_record(error)}, 400)
    if isinstance(error, TooLarge):
        cause = f"the request is larger than {MAX_REQUEST_BYTES // 10**6} MB"
        return _reply({"error": error_record(PetrickError(cause))}, 413)
    return Response(status_code=400)  # the page has gone


class _JobResponse(StreamingResponse):
    """The lines of a job's answer. The page cancels the job by hanging up."""

    def __init__(self, pool: Pool, job: Job) -> None:
        super().__init__((), media_type="application/x-ndjson")
        self._pool, self._job = pool, job

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_line(line: bytes) -> None:
            await send({"type": "http.response.body", "body": line, "more_body": True})

        await send({"type": "http.response.start", "status": 200, "headers": self.raw_headers})
        async with asyncio.TaskGroup() as group:
            work = group.create_task(self._pool.perform(self._job, send_line))
            hang_up = group.create_task(self.listen_for_disconnect(receive))
            work.add_done_callback(lambda _: hang_up.cancel())
            hang_up.add_done_callback(lambda _: work.cancel())
        await send({"type": "http.response.body"})


def _entry(document: Document) -> Record:
    return {"key": document.key, "name": document.name, "writable": document.writable}


def application(shelf: Shelf, pool: Pool) -> Starlette:
    files = {path.name: path.read_bytes() for path in _STATIC.iterdir() if path.suffix in _TYPES}

    async def static(request: Request) -> Response:
        name = request.path_params.get("name", "index.html")
        if name not in files:
            return PlainTextResponse("There is no such page.", 404)
        return Response(files[name], media_type=_TYPES[Path(name).suffix])

    async def catalogue(request: Request) -> Response:
        grammars = [
            {**_entry(grammar), "suite": suite and _entry(suite)}
            for grammar, suite in shelf.suites.items()
        ]
        return _reply({"answer": {"grammars": grammars, "first": shelf.first and shelf.first.key}})

    async def read(request: Request) -> Response:
        document = shelf.find(read_message(Edit, await body_of(request)).key)
        with collected_warnings() as warnings:
            text, version = document.read()
        return _text_reply({"text": text, "version": version}, warnings)

    async def save(request: Request) -> Response:
        edit = read_message(Edit, await body_of(request))
        try:
            version = shelf.find(edit.key).save(edit.text, edit.version)
        except ChangedOnDisk as change:
            conflict = {"conflict": change.version, "missing": change.version == MISSING}
            return _reply({"answer": conflict}, 409)
        return _reply({"answer": {"version": version}})

    async def decode(request: Request) -> Response:
        name, data = request.query_params.get("name", ""), await body_of(request)
        decoded = suite_text_of if request.query_params.get("role") == "suite" else text_of
        with collected_warnings() as warnings:
            text = decoded(data, name, shelf.encoding)
        return _text_reply({"text": text}, warnings)

    async def work(request: Request) -> Response:
        return _JobResponse(pool, read_message(Job, await body_of(request)))

    posts = (catalogue, read, save, decode, work)
    routes = [Route(f"/api/{post.__name__}", post, methods=["POST"]) for post in posts]
    return Starlette(
        routes=[*routes, Route("/", static), Route("/{name}", static)],
        exception_handlers=dict.fromkeys((PetrickError, TooLarge, ClientDisconnect), _refusal),
    )
