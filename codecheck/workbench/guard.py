"""Admits only the user's own page, and tells the browser to load nothing from anywhere else."""

import secrets
from collections.abc import MutableMapping
from typing import Any

from starlette.datastructures import Headers, MutableHeaders, QueryParams
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send

_MOST_BYTES = 4_000_000
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data:; font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'",
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Guard:
    """The page has the token in its query, and all else at the start of its path. A cookie would also be sent to every
    other server on this computer."""

    def __init__(self, app: ASGIApp, port: int, token: str) -> None:
        self._app, self._token = app, token.encode()
        self._hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}

    def _refusal(self, scope: Scope) -> tuple[int, str] | None:
        headers, start = Headers(scope=scope), scope["path"].lstrip("/").partition("/")[0]
        if (host := headers.get("host", "").lower()) not in self._hosts:
            return 403, "The workbench answers only at the address that `codecheck serve` printed."
        foreign = headers.get("sec-fetch-site") in ("cross-site", "same-site") and bool(start)
        if foreign or headers.get("origin", f"http://{host}") != f"http://{host}":
            return 403, "The workbench answers only its own page."
        offered = start or QueryParams(scope["query_string"]).get("token", "")
        if not secrets.compare_digest(offered.encode(errors="replace"), self._token):
            return 403, "Open the whole address that `codecheck serve` printed, with its token."
        length = headers.get("content-length", "")
        if scope["method"] == "POST" and not (length.isdecimal() and int(length) <= _MOST_BYTES):
            return 413, "The request is too long."
        return None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def headed(message: MutableMapping[str, Any]) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        if scope["type"] == "http":
            refusal = self._refusal(scope)
            await (PlainTextResponse(refusal[1], refusal[0]) if refusal else self._app)(scope, receive, headed)
