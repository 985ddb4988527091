"""The code that admits a phone."""

import segno
from flask import Blueprint, render_template

from brakemon.desk.access import invitations


def phones() -> str:
    addresses = invitations()
    codes = {
        address: segno.make_qr(address, error="m").svg_data_uri(scale=8, light="#fff")
        for address in addresses or ()
    }
    return render_template("office/phones.html", is_open=addresses is not None, codes=codes)


def add_to(pages: Blueprint) -> None:
    pages.get("/phones")(phones)
