"""Who is admitted to what. Peers on the network are the test client's, so nothing is sent."""

import re
from types import SimpleNamespace

import pytest
import segno

from brakemon.desk import access
from brakemon.link.console import Console
from tests.desk.office import Office

OURS, PHONE = "192.168.1.5", "192.168.1.77"
SHIPPED = {"shipped": "rohj-1944"}


@pytest.fixture
def interfaces(monkeypatch):
    addresses = ["127.0.0.1", "169.254.3.3", "10.0.0.4", ("fe80::1", 0, 2), OURS]
    adapter = SimpleNamespace(ips=[SimpleNamespace(ip=each) for each in addresses])
    monkeypatch.setattr("ifaddr.get_adapters", lambda: [adapter])


@pytest.fixture
def closed(tmp_path, interfaces):
    return Office(tmp_path)


@pytest.fixture
def lan(tmp_path, interfaces):
    office = Office(tmp_path, lan=True)
    office.token = re.search(r"token=([\w-]+)", office.client.get("/office/phones").text)[1]
    return office


def phone_of(office):
    client = office.app.test_client()

    def ask(path, method="GET", host=OURS, **options):
        peer = {"REMOTE_ADDR": PHONE}
        return client.open(path, f"http://{host}", method=method, environ_base=peer, **options)

    return ask


def test_it_listens_on_this_machine_unless_asked():
    assert (access.listen_address(False), access.listen_address(True)) == ("127.0.0.1", "0.0.0.0")


def test_a_foreign_host_is_refused(closed):
    for host in ("other.test", "localhost.other.test", "localhost:80@other.test", OURS, ""):
        response = closed.client.get("/office/open", headers={"Host": host})
        assert response.status_code == 403 and "Mill Valley" not in response.text, host
    for host in ("127.0.0.1:8737", "LOCALHOST"):
        assert closed.client.get("/office/open", headers={"Host": host}).status_code == 200


def test_another_site_changes_nothing(closed):
    for headers in (
        {"Origin": "http://other.test"},
        {"Origin": "null"},
        {"Origin": "http://localhost:81"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site", "Origin": "http://localhost"},
    ):
        response = closed.client.post("/office/open", data=SHIPPED, headers=headers)
        assert (response.status_code, closed.image.name) == (403, "mill-valley"), headers
    closed.client.get("/office/open", query_string=SHIPPED)
    assert closed.image.name == "mill-valley"
    own = {"Origin": "http://localhost", "Sec-Fetch-Site": "same-origin"}
    closed.client.post("/office/open", data=SHIPPED, headers=own)
    assert closed.image.name == "rohj-1944"


def test_every_answer_has_the_policy_and_no_page_is_stored(closed):
    for path in ("/", "/practice/", "/office/open", "/nowhere"):
        headers = closed.client.get(path).headers
        policy = headers["Content-Security-Policy"]
        assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy
        assert "unsafe" not in policy and "*" not in policy
        assert headers["Cache-Control"] == "no-store"
        assert headers["X-Content-Type-Options"] == "nosniff"
        assert headers["Referrer-Policy"] == "same-origin"


def test_no_route_takes_a_path_but_that_of_the_static_files(closed):
    assert [each.endpoint for each in closed.app.url_map.iter_rules() if "<path:" in each.rule] == [
        "static"
    ]
    assert closed.client.get("/static/../state.py").status_code == 404


def test_without_lan_no_other_peer_is_admitted(closed):
    claims = {"X-Forwarded-For": "127.0.0.1", "Forwarded": "for=127.0.0.1"}
    assert phone_of(closed)("/?token=", host="localhost", headers=claims).status_code == 403
    assert "token" not in closed.client.get("/office/phones").text


def test_the_code_holds_each_address_of_this_machine(lan):
    page = lan.client.get("/office/phones", base_url="http://localhost:8737").text
    addresses = re.findall(r"<code>(.*?)</code>", page)
    hosts = (OURS, "10.0.0.4", "169.254.3.3")
    assert addresses == [f"http://{host}:8737/?token={lan.token}" for host in hosts]
    code = segno.make_qr(addresses[0], error="m").svg_data_uri(scale=8, light="#fff")
    assert code.replace("'", "&#39;") in page


def test_each_desk_has_a_token_of_its_own(lan, tmp_path):
    other = Office(tmp_path / "other", lan=True)
    assert len(lan.token) >= 22  # 128 bits
    assert phone_of(other)(f"/?token={lan.token}").status_code == 403


def test_a_phone_needs_the_token(lan):
    phone = phone_of(lan)
    for path in ("/", "/static/desk.css", "/?token=", f"/?token={lan.token[:-1]}", "/?token=æ"):
        response = phone(path, headers={"Accept-Language": "da"})
        assert response.status_code == 403 and "Scan koden" in response.text
        assert "Set-Cookie" not in response.headers and "Mill Valley" not in response.text


def test_the_token_is_exchanged_for_a_cookie_and_leaves_the_address(lan):
    phone = phone_of(lan)
    response = phone(f"/practice/?token={lan.token}&a=1")
    assert (response.status_code, response.location) == (303, "/practice/?a=1")
    assert "HttpOnly" in response.headers["Set-Cookie"]
    for path in ("/", "/practice/"):
        page = phone(path)
        assert page.status_code == 200
        assert lan.token not in page.text and "/office" not in page.text
    assert phone("/", host="other.test").status_code == 403


def test_an_admitted_phone_cannot_use_the_office(lan):
    phone = phone_of(lan)
    phone(f"/?token={lan.token}", host="localhost")
    assert phone("/", host="localhost").status_code == 200
    rules = [each for each in lan.app.url_map.iter_rules() if each.rule.startswith("/office")]
    assert len(rules) >= 10
    claims = {"X-Forwarded-For": "127.0.0.1", "X-Real-IP": "127.0.0.1"}
    for rule in rules:
        method = "POST" if "POST" in rule.methods else "GET"
        path = re.sub("<.*?>", "1", rule.rule)
        response = phone(path, method, "localhost", data=SHIPPED, headers=claims)
        assert response.status_code == 403 and "The office is open only" in response.text, path
        assert lan.token not in response.text
    assert lan.image.name == "mill-valley"


def test_an_admitted_phone_prepares_prints_and_sends(lan):
    phone, own = phone_of(lan), {"Origin": f"http://{OURS}"}
    phone(f"/?token={lan.token}")

    def revision():
        return {"revision": phone("/revision").json["revision"]}

    phone("/")
    phone("/", "POST", data=revision() | {"action": "stored", "name": "101"}, headers=own)
    ends = {"action": "journey", "origin": "Harbour", "destination": "Lakeside"}
    assert phone("/", "POST", data=revision() | ends, headers=own).status_code == 303
    assert "Lakeside" in phone("/sheet", query_string=revision()).text
    phone("/send", "POST", data=revision() | {"unit": "practice"}, headers=own)
    with lan.desk.units.open("practice") as port:
        assert Console(port, "practice").status()["allowed_kmh"] == 50  # as in out-and-back.txt
