"""Keep the app to its one user: refuse every request that another program or page may have made."""

import secrets

from flask import Flask, Response, abort, redirect, request
from werkzeug import Response as AnyResponse

LOOPBACK = "127.0.0.1"
HEADERS = {
    # The pages can load nothing from elsewhere, and run no script but the app's own files.
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "img-src 'self' data:; connect-src 'self'; form-action 'self'; base-uri 'none'; "
    "frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Guard:
    """The token stands in every address. A cookie would also go to this machine's other ports."""

    def __init__(self, port: int) -> None:
        self.token = secrets.token_urlsafe(24)
        self.host = LOOPBACK if port == 80 else f"{LOOPBACK}:{port}"
        self.origin = f"http://{self.host}"
        self.address = f"{self.origin}/?token={self.token}"
        self._launch_key: str | None = None

    def address_for_launch(self) -> str:
        """Return an address that works once, as other users may see a browser's command line."""
        self._launch_key = secrets.token_urlsafe(24)
        return f"{self.origin}/?launch={self._launch_key}"

    def protect(self, app: Flask) -> None:
        app.before_request(self._admit)
        app.after_request(_with_headers)
        app.url_defaults(lambda _, values: values.update(token=self.token))

    def _admit(self) -> AnyResponse | None:
        headers = request.headers
        if headers.get("Host") != self.host or headers.get("Origin", self.origin) != self.origin:
            abort(403)
        if self._launch_key and _is_given("launch", self._launch_key):
            self._launch_key = None
            return redirect(self.address)
        if not _is_given("token", self.token):
            abort(403)
        return None


def _is_given(name: str, secret: str) -> bool:
    return secrets.compare_digest(
        request.args.get(name, "").encode(errors="replace"), secret.encode()
    )


def _with_headers(response: Response) -> Response:
    response.headers.update(HEADERS)
    response.headers.setdefault("Cache-Control", "no-store")
    return response
