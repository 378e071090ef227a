"""The addresses that the workbench answers."""

import asyncio
import json
import os
import traceback
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any
from urllib.parse import quote

from pydantic import ValidationError
from starlette.applications import Starlette
from starlette.requests import Request as Received
from starlette.responses import FileResponse, HTMLResponse, PlainTextResponse, Response
from starlette.routing import Mount, Route
from starlette.types import ASGIApp

from codecheck.errors import InputError
from codecheck.present.report.fonts import FACES, faces, font_path
from codecheck.present.report.templates import BUILT_IN
from codecheck.workbench.desk import Desk, Request, told
from codecheck.workbench.guard import Guard
from codecheck.workbench.reading import problems_of

# Windows may have any type for a suffix in its registry.
_TYPES = {".js": "text/javascript", ".css": "text/css", ".ttf": "font/ttf", ".pdf": "application/pdf"}


def _json(data: Any, status: int = 200) -> Response:
    return Response(json.dumps(data), status, media_type="application/json")


def _answer(desk: Desk, action: str, request: Request) -> Response:
    try:
        return _json(desk.answer(action, request))
    except Exception as error:
        if os.environ.get("CODECHECK_DEBUG") and not isinstance(error, InputError):
            traceback.print_exc()
        return _json({"failed": told(problems_of(error))}, 422 if isinstance(error, InputError) else 500)


def application(desk: Desk, port: int, token: str) -> ASGIApp:
    """The desk has one thread, so it answers one request at a time."""
    thread = ThreadPoolExecutor(1)
    files = {path.name: path for path in Path(__file__).with_name("static").iterdir()}
    files |= {"calculation.css": BUILT_IN / "calculation.css", **{name: font_path(name) for name, *_ in FACES}}
    missing = PlainTextResponse("There is nothing at this address.", 404)

    async def at_desk(work: Callable[..., Any], *arguments: Any) -> Any:
        return await asyncio.get_running_loop().run_in_executor(thread, work, *arguments)

    async def page(received: Received) -> Response:
        return HTMLResponse(await at_desk(desk.page, f"/{token}"))

    async def static(received: Received) -> Response:
        if (name := received.path_params["name"]) == "fonts.css":
            return Response(faces(str), media_type="text/css")
        return FileResponse(files[name], media_type=_TYPES.get(files[name].suffix)) if name in files else missing

    async def api(received: Received) -> Response:
        if (action := received.path_params["action"]) not in Desk.ACTIONS:
            return missing
        try:
            request = Request.model_validate_json(await received.body())
        except ValidationError:
            return _json({"failed": told(InputError("The request was not understood, or is too long.").problems)}, 400)
        response: Response = await at_desk(_answer, desk, action, request)
        return response

    async def download(received: Received) -> Response:
        if (found := desk.download(received.path_params["id"])) is None:
            return missing
        headers = {"Content-Disposition": f"attachment; filename*=utf-8''{quote(found[0])}"}
        return Response(found[1], 200, headers, _TYPES.get(Path(found[0]).suffix, "application/octet-stream"))

    routes = [
        Route("/static/{name}", static),
        Route("/api/{action}", api, methods=["POST"]),
        Route("/download/{id}", download),
    ]
    return Guard(Starlette(routes=[Route("/", page), Mount(f"/{token}", routes=routes)]), port, token)
