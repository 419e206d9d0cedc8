"""Listening on the loopback address, until Ctrl-C."""

import asyncio
import errno
import os
import socket
from contextlib import suppress

import uvicorn

from petrick.core.errors import PetrickError
from petrick.web.documents import Shelf
from petrick.web.guard import Guard
from petrick.web.pool import Pool
from petrick.web.routes import application


def listen(port: int) -> socket.socket:
    try:
        listener = socket.create_server(("127.0.0.1", port))
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            cause = f"port {port} is in use, perhaps by another petrick serve"
        else:
            cause = f"cannot listen on port {port}: {os.strerror(error.errno or 0)}"
        raise PetrickError(f"{cause}; choose another with --port") from None
    # Connections inherit this. Without it, each line of an answer can wait 40 ms to be sent.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


class _Server(uvicorn.Server):
    def __init__(self, shelf: Shelf, timeout: float, port: int) -> None:
        self._pool = Pool(timeout)
        app = Guard(application(shelf, self._pool), port)
        super().__init__(
            uvicorn.Config(app, lifespan="off", ws="none", log_level="error", proxy_headers=False)
        )

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        """Hanging up cancels the jobs, which uvicorn would otherwise wait for."""
        for connection in list(self.server_state.connections):
            connection.transport.abort()
        await super().shutdown(sockets)
        await self._pool.close()


def run(listener: socket.socket, shelf: Shelf, timeout: float) -> None:
    server = _Server(shelf, timeout, listener.getsockname()[1])
    with suppress(KeyboardInterrupt):
        asyncio.run(server.serve([listener]))
