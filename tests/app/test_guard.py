"""The app is its one user's alone."""

import re

import pytest

SOCKET = {"Connection": "Upgrade", "Upgrade": "websocket"}


@pytest.mark.parametrize(
    ("token", "headers"),
    [
        ("", {}),
        ("wrong", {}),
        ("é", {}),
        ("", SOCKET),
        (None, {"Host": "rebound.example:8123"}),
        (None, {"Host": "127.0.0.1:8124"}),
        (None, {"Origin": "http://other.example"}),
        (None, {"Origin": "http://127.0.0.1:8124"}),
        (None, {"Origin": "null"}),
        (None, {"Origin": "http://other.example", **SOCKET}),
    ],
)
def test_every_address_refuses_a_stranger_and_tells_nothing(user, token, headers):
    paths = [re.sub("<.*?>", "0", rule.rule) for rule in user.app.url_map.iter_rules()]
    assert len(paths) > 25
    query = {} if token is None else {"token": token}
    for path in [*paths, "/static/app.js", "/absent"]:
        for method in ("GET", "POST"):
            reply = user.send(method, path, query, headers=headers)
            assert reply.status_code == 403, (method, path)
            assert user.guard.token not in reply.text + str(reply.headers)
    assert user.work.project is None


def test_the_user_is_let_in_and_the_page_may_load_nothing_from_elsewhere(user):
    reply = user.send("GET", "/", headers={"Origin": user.guard.origin})
    assert reply.status_code == 200
    assert reply.headers["Content-Security-Policy"].startswith("default-src 'none'")


def test_the_address_on_the_browsers_command_line_works_only_once(user):
    address = user.guard.address_for_launch()
    assert user.guard.token not in address
    assert user.client.get(address).location == user.guard.address
    assert user.client.get(address).status_code == 403
