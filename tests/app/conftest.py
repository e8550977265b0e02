import html
import io
import socket
import threading
import time

import pytest
from waitress.server import create_server

from helpers import CHROMIUM, frame
from mainlobe.app.guard import Guard
from mainlobe.app.server import create_app
from mainlobe.app.workspace import Workspace


def content(data):
    if isinstance(data, list | dict):
        return frame(data).write_csv().encode()
    return data if isinstance(data, bytes) else data.read_bytes()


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

    def check(self, files, rules="cn-gb8702", **more):
        """Upload files by their names, each as rows, bytes or a path, and run the check."""
        self.upload(files)
        return self.post("/rules", rules=rules, **more)

    def upload(self, files):
        return self.post(
            "/files", file=[(io.BytesIO(content(data)), name) for name, data in files.items()]
        )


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


@pytest.fixture(scope="session")
def guard(workspace):
    """Serve the workspace of `user`, and return the guard that knows its address."""
    listener = socket.create_server(("127.0.0.1", 0))
    own = Guard(listener.getsockname()[1])
    server = create_server(create_app(workspace, own), sockets=[listener], threads=1)
    threading.Thread(target=server.run, daemon=True).start()
    return own


@pytest.fixture(scope="module")
def chromium():
    if not CHROMIUM:
        pytest.skip("Chromium is not installed")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def page(chromium):
    own = chromium.new_page(viewport={"width": 1024, "height": 768})
    own.set_default_timeout(90_000)
    yield own
    own.close()


class Tab:
    """A browser's tab on the app. It has all the methods of Playwright's page too."""

    def __init__(self, page, guard):
        self.page, self.guard = page, guard

    def __getattr__(self, name):
        return getattr(self.page, name)

    def open(self, path):
        self.goto(f"{self.guard.origin}{path}{'&' if '?' in path else '?'}token={self.guard.token}")
        return self.text()

    def follow(self, target):
        """Click a selector or a locator, and return the text of the page on which that ends."""
        with self.expect_navigation():
            (self.locator(target) if isinstance(target, str) else target).first.click()
        return self.text()

    def add(self, files):
        listed = [
            {"name": name, "mimeType": "text/plain", "buffer": content(data)}
            for name, data in files.items()
        ]
        self.open("/")
        with self.expect_navigation():
            self.set_input_files("#files", listed)
        return self.text()

    def run(self, rules="cn-gb8702"):
        self.open("/rules")
        self.select_option("[name=rules]", rules)
        return self.follow("button.primary")

    def text(self):
        self.wait_for_selector("main:not(:has([data-state]))")
        self.wait_for_load_state()
        return self.inner_text("main")

    def column(self, number):
        return self.locator(f".rows td:nth-child({number})").all_inner_texts()


@pytest.fixture
def tab(user, guard, page):
    faults = []
    page.on("pageerror", lambda fault: faults.append(fault))
    yield Tab(page, guard)
    user.work.worker.wait()
    assert faults == []
