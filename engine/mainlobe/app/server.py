"""Put the app together, and serve it on the loopback address."""

import logging
import mimetypes
import socket
import threading
import webbrowser
from collections.abc import Iterable
from contextlib import closing
from pathlib import Path
from typing import Any

from flask import Flask
from waitress.server import create_server

from mainlobe.app import uploads
from mainlobe.app.guard import LOOPBACK, Guard
from mainlobe.app.views import (
    columns,
    common,
    enquiry,
    files,
    projects,
    results,
    running,
    settings,
    station,
    summary,
    trial,
)
from mainlobe.app.workspace import Workspace
from mainlobe.support.messages import current_language, error, language, say

# An upload's request is a little longer than its files, by their names.
MOST_BYTES = (uploads.MOST_MB + 5) * 2**20


def create_app(workspace: Workspace, guard: Guard) -> Flask:
    # Python takes these from Windows's registry, where another program may have set them wrongly.
    mimetypes.add_type("text/javascript", ".js")
    mimetypes.add_type("text/css", ".css")
    app = Flask("mainlobe.app")
    app.config.update(MAX_CONTENT_LENGTH=MOST_BYTES, MAX_FORM_PARTS=uploads.MOST_FILES)
    app.extensions["workspace"] = workspace
    guard.protect(app)
    steps = (projects, files, columns, settings, running, results, summary, station, trial, enquiry)
    for views in (common, *steps):
        app.register_blueprint(views.views)
    answer = app.wsgi_app

    def in_the_users_language(environ: Any, start_response: Any) -> Iterable[bytes]:
        with language(workspace.lang):
            return answer(environ, start_response)

    app.wsgi_app = in_the_users_language  # type: ignore[method-assign]
    return app


def serve(folder: Path, port: int, *, opens_browser: bool) -> None:
    """Serve the app until the process is stopped. Port 0 is any free one."""
    with _listening(port) as listener, closing(Workspace(folder, current_language())) as workspace:
        guard = Guard(listener.getsockname()[1])
        logging.getLogger("waitress").setLevel(logging.ERROR)
        # With one thread, no two requests change the workspace at once.
        server = create_server(
            create_app(workspace, guard),
            sockets=[listener],
            threads=1,
            max_request_body_size=MOST_BYTES,
        )
        print(say("app.address"), guard.address, say("app.how-to-stop"), sep="\n", flush=True)
        if opens_browser:
            address = guard.address_for_launch()
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        server.run()


def _listening(port: int) -> socket.socket:
    listener = socket.socket()
    # On Windows, another program could otherwise take the port over. Elsewhere, the second option
    # only lets the app start again at once on the same port.
    option = getattr(socket, "SO_EXCLUSIVEADDRUSE", socket.SO_REUSEADDR)
    listener.setsockopt(socket.SOL_SOCKET, option, 1)
    try:
        listener.bind((LOOPBACK, port))
    except (OSError, OverflowError):
        listener.close()
        raise error("port", port=port) from None
    return listener
