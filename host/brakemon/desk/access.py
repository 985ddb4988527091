"""Who may ask the desk for what, and the headers that keep other sites out of its pages."""

import hashlib
import re
import secrets
from base64 import b64encode
from ipaddress import ip_address
from typing import NamedTuple
from urllib.parse import quote, urlencode

import ifaddr
from flask import Flask, Response, current_app, redirect, render_template, request
from werkzeug.exceptions import Forbidden
from werkzeug.wrappers import Response as BaseResponse

from brakemon.language import LANGUAGES, translations
from brakemon.rulebook.tables import MAX_FILE_BYTES

MAX_REQUEST_BYTES = 4 * MAX_FILE_BYTES  # several files at once; each reader has its own limit

_LOCAL_NAMES = ("127.0.0.1", "localhost")
_HOST = re.compile(r"([a-z0-9.]+)(:[0-9]{1,5})?")
_READING = ("GET", "HEAD", "OPTIONS")
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src {styles}; img-src 'self' data:; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_HEADERS = {
    "Content-Security-Policy": _POLICY.format(styles="'self'"),
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    # Under no-referrer, browsers would give our own forms the Origin null.
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Permissions-Policy": "camera=(), geolocation=(), microphone=()",
}


class NotLocal(Forbidden):
    """An admitted visitor has asked for what only this computer may do."""


class Lan(NamedTuple):
    """What admits a visitor from the network. It lasts as long as the desk runs."""

    token: str
    addresses: list[str]


def listen_address(lan: bool) -> str:
    return "0.0.0.0" if lan else "127.0.0.1"


def own_addresses() -> list[str]:
    """Read from this machine's interfaces. Those of a home or club network come first."""
    found = {each.ip for adapter in ifaddr.get_adapters() for each in adapter.ips}
    parsed = [ip_address(each) for each in found if isinstance(each, str)]
    usable = [each for each in parsed if not each.is_loopback]
    usable.sort(key=lambda each: (each.is_link_local, each.packed[0] != 192, each.packed))
    return [str(each) for each in usable]


def install(app: Flask, lan: bool = False) -> None:
    """Call it before anything else is registered, so that it sees each request first."""
    app.config["MAX_CONTENT_LENGTH"] = MAX_REQUEST_BYTES
    app.extensions["lan"] = Lan(secrets.token_urlsafe(16), own_addresses()) if lan else None
    app.before_request(_admit)
    app.after_request(_add_headers)
    app.add_template_global(is_local)


def is_local() -> bool:
    """By the peer's address alone: a header is the visitor's to write."""
    try:
        return ip_address(request.remote_addr or "").is_loopback
    except ValueError:
        return False


def require_local() -> None:
    if not is_local():
        raise NotLocal


def invitations() -> list[str] | None:
    """The addresses that admit a phone, or None if the desk is not open to the network."""
    require_local()
    lan = _lan()
    if lan is None:
        return None
    lan.addresses[:] = own_addresses()  # the laptop may have joined a network since the start
    return [f"http://{address}{_port()}/?token={lan.token}" for address in lan.addresses]


def with_own_styles(page: str) -> Response:
    """For a page that is also saved as one file: its <style> elements are allowed by hash."""
    sheets = re.findall(r"<style>(.*?)</style>", page, re.DOTALL)
    hashes = [b64encode(hashlib.sha256(each.encode()).digest()).decode() for each in sheets]
    styles = " ".join(["'self'", *(f"'sha256-{each}'" for each in hashes)])
    return Response(page, headers={"Content-Security-Policy": _POLICY.format(styles=styles)})


def _lan() -> Lan | None:
    lan: Lan | None = current_app.extensions["lan"]
    return lan


def _port() -> str:
    return "".join(request.host.partition(":")[1:])


def _admit() -> BaseResponse | None:
    lan = _lan()
    host = request.headers.get("Host", "").lower()
    named = _HOST.fullmatch(host)
    if not named or named[1] not in (*_LOCAL_NAMES, *(lan.addresses if lan else ())):
        return _refusal("The desk does not answer to this address.")
    if request.method not in _READING and not _is_from_own_page(host):
        return _refusal("Another site may not use the desk.")
    if lan and request.method == "GET" and _is_token(request.args.get("token"), lan):
        return _exchange_token(lan)
    if not is_local() and not (lan and _is_token(request.cookies.get(_cookie()), lan)):
        return _refusal("Scan the code on the computer that runs the desk.")
    return None


def _refusal(english: str) -> Response:
    code = request.accept_languages.best_match(LANGUAGES) or "en"
    text = translations(code, "desk_office")[english]
    response = with_own_styles(render_template("refused.html", code=code, text=text))
    response.status_code = 403
    return response


def _is_from_own_page(host: str) -> bool:
    """A browser always names the origin of such a request. What names none is a program."""
    own = f"http://{host}"
    site = request.headers.get("Sec-Fetch-Site", "none")
    return request.headers.get("Origin", own) == own and site in ("same-origin", "none")


def _is_token(given: str | None, lan: Lan) -> bool:
    return secrets.compare_digest((given or "").encode(errors="replace"), lan.token.encode())


def _cookie() -> str:
    """Browsers share cookies between ports, and two desks may run on one machine."""
    return "admitted" + _port().replace(":", "-")


def _exchange_token(lan: Lan) -> BaseResponse:
    rest = urlencode([pair for pair in request.args.items(multi=True) if pair[0] != "token"])
    path = "/" + quote(request.path.lstrip("/"))
    response = redirect(f"{path}?{rest}" if rest else path, 303)
    response.set_cookie(_cookie(), lan.token, httponly=True, samesite="Lax")
    response.headers["Referrer-Policy"] = "no-referrer"
    return response


def _add_headers(response: Response) -> Response:
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    if request.endpoint != "static":
        response.headers["Cache-Control"] = "no-store"
    return response
