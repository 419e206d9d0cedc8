"""What keeps other sites, and requests that are too large, away from the routes."""

from starlette.datastructures import Headers
from starlette.requests import Request
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

MAX_REQUEST_BYTES = 20_000_000  # a grammar, an earlier version of it, and a suite

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)
_HEADERS = [
    (b"content-security-policy", _POLICY.encode()),
    (b"x-content-type-options", b"nosniff"),
    (b"cross-origin-resource-policy", b"same-origin"),
    (b"cache-control", b"no-store"),
]


class TooLarge(Exception):
    """The body of a request is over the limit."""


class Guard:
    """A foreign Host is another site's name pointed at this machine; a foreign Origin, its page."""

    def __init__(self, app: ASGIApp, port: int) -> None:
        self._app = app
        suffix = "" if port == 80 else f":{port}"
        self._hosts = {name + suffix for name in ("127.0.0.1", "localhost")}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = [*message["headers"], *_HEADERS]
            await send(message)

        headers = Headers(scope=scope)
        host = headers.get("host", "").lower()
        own = f"http://{host}"
        app = self._app
        if host not in self._hosts or headers.get("origin", own) != own:
            app = PlainTextResponse("Petrick answers only its own page, on this computer.", 403)
        await app(scope, receive, with_headers)


async def body_of(request: Request) -> bytes:
    """It is counted as it arrives, because a request need not declare its length."""
    if int(request.headers.get("content-length", 0)) > MAX_REQUEST_BYTES:
        raise TooLarge
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > MAX_REQUEST_BYTES:
            raise TooLarge
    return bytes(body)
