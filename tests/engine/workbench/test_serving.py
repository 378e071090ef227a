"""Who is answered, and where."""

import socket
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from codecheck.cli import main
from codecheck.workbench import serving


def test_only_the_page_with_the_token_is_answered(serve, folder):
    address = urlsplit(serve(folder, "house.yaml"))
    token, own = address.query.removeprefix("token="), f"http://{address.netloc}"

    def status(path, body=None, **headers):
        connection = HTTPConnection(address.netloc, timeout=30)
        connection.request(
            "GET" if body is None else "POST", path, body, {k.replace("_", "-"): v for k, v in headers.items()}
        )
        with connection.getresponse() as response:
            assert "default-src 'none'" in response.headers["Content-Security-Policy"]
            connection.close()
            return response.status

    before, api = (folder / "house.yaml").read_bytes(), f"/{token}/api"
    deleting = '{"action": "remove", "path": ["members", "W1"], "since": 99999999999999}'
    assert (address.hostname, len(token)) == ("127.0.0.1", 32)
    assert (
        status(f"/?token={token}")
        == status(f"/{token}/static/main.js")
        == status(f"{api}/look", "{}", Origin=own)
        == 200
    )
    refused = [
        status("/"),
        status(f"/?token={token[:-1]}"),
        status("/?token=%C3%A9"),
        status("/static/main.js"),
        status(f"/api/change?token={token}", deleting),
        status(f"/?token={token}", Host=f"example.invalid:{address.port}"),
        status(f"{api}/change", deleting, Origin="http://example.invalid"),
        status(f"{api}/change", deleting, Origin=f"http://127.0.0.1:{address.port + 1}"),
        status(f"{api}/change", deleting, Origin="null"),
        status(f"{api}/change", deleting, Sec_Fetch_Site="cross-site"),
    ]
    assert set(refused) == {403}
    assert {status(f"/{token}/static/{name}") for name in ("..%2Fapp.py", "../app.py", "house.yaml")} == {404}
    assert (
        status(f"{api}/close", "{}"),
        status(f"{api}/look", "["),
        status(f"{api}/start", '{"name": "uk-wall"}'),
    ) == (404, 400, 422)
    assert (folder / "house.yaml").read_bytes() == before


def test_a_busy_port_is_passed_over_unless_it_was_asked_for(folder, monkeypatch, capsys):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        assert main(["serve", str(folder / "house.yaml"), "--no-browser", "--port", str(port)]) == 2
        assert f"Port {port} cannot be used" in capsys.readouterr().err
        monkeypatch.setattr(serving, "_PORTS", [port])
        with serving._listening(None) as other:
            assert other.getsockname()[0] == "127.0.0.1"
            assert other.getsockname()[1] != port


@pytest.mark.parametrize("words", [["estate/materials.csv"], ["new.toml"], ["house.yaml", "--port", "70000"]])
def test_bad_usage_is_refused(folder, monkeypatch, capsys, words):
    monkeypatch.chdir(folder)
    assert main(["serve", "--no-browser", *words]) == 2
    assert capsys.readouterr().err.startswith("error: ")
