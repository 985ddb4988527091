"""The rulebook in use: its profile, and all that build and verify say of it."""

import io

from flask import Blueprint, render_template, send_file
from werkzeug.wrappers import Response

from brakemon.desk.office import drawing
from brakemon.desk.office.state import office
from brakemon.desk.state import STARTER, railway, tables
from brakemon.jobs import images
from brakemon.jobs.profile import profiles
from brakemon.jobs.uploads import safe_name


def index() -> str:
    shown, own = tables(), tables().reopened()  # the tasks read theirs while the page is made
    key = (railway().name, own.data)
    return render_template(
        "office/review.html",
        image=shown.image,
        is_starter=railway().name == STARTER,
        warnings=railway().warnings,
        summary=images.summary(shown),
        profiles=profiles(shown.image),
        drawing=drawing,
        listing=[] if shown.source else images.sections(shown),
        building=office().report(("build", key), lambda: images.build(own)),
        verifying=office().report(
            ("verify", key),
            lambda: images.verdict(images.verify(own.data, own.source), "the source"),
        ),
    )


def image() -> Response:
    data = io.BytesIO(images.build(tables()).data)
    name = safe_name(f"{tables().image.name}-{tables().image.checksum}.bin")
    return send_file(data, "application/octet-stream", as_attachment=True, download_name=name)


def add_to(pages: Blueprint) -> None:
    pages.get("/")(index)
    pages.get("/image")(image)
