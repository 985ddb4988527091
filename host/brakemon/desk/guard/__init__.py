"""The guard's pages: prepare a train, print its sheet and send it."""

from flask import Blueprint, render_template

pages = Blueprint("guard", __name__)


@pages.get("/")
def index() -> str:
    return render_template("base.html")
