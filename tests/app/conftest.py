import html
import io
import time

import pytest

from mainlobe.app.guard import Guard
from mainlobe.app.server import create_app
from mainlobe.app.workspace import Workspace


class User:
    """Someone who uses the app without a browser, and waits for each job to end."""

    def __init__(self, work):
        self.work, self.guard = work, Guard(8123)
        self.app = create_app(work, self.guard)
        self.client = self.app.test_client()

    def send(self, method, path, query=None, **more):
        query = {"token": self.guard.token} | (query or {})
        return self.client.open(
            path, base_url=self.guard.origin, query_string=query, method=method, **more
        )

    def text_after(self, reply):
        while reply.status_code == 303:
            while self.work.is_busy:
                time.sleep(0.02)
            address = reply.location.removeprefix(self.guard.origin)
            reply = self.client.get(address, base_url=self.guard.origin)
        return html.unescape(reply.data.decode(errors="replace"))

    def get(self, path, **query):
        return self.text_after(self.send("GET", path, query))

    def post(self, path, **form):
        return self.text_after(self.send("POST", path, data=form))

    def upload(self, files):
        return self.post("/files", file=[(io.BytesIO(data), name) for name, data in files.items()])


@pytest.fixture(scope="session")
def workspace(tmp_path_factory):
    work = Workspace(tmp_path_factory.mktemp("app"), "en")
    yield work
    work.close()


@pytest.fixture
def user(workspace, tmp_path):
    workspace.leave()
    workspace.parent, workspace.lang = tmp_path / "app", "en"
    workspace.parent.mkdir()
    workspace.notices.clear()
    return User(workspace)
