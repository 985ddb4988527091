"""Runs on MicroPython: works out stored transactions, and prints a line for each."""

import json

from brakecore.image.reader import Image
from brakecore.link.frame_store import FrameStore
from brakecore.link.transaction import replay


def answer(transaction):
    train = transaction.train
    return [
        [
            train.mode,
            train.weight_dt,
            train.hauled_dt,
            train.length_dm,
            train.brake_dt,
            train.percent,
        ],
        [list(train.axles or ()), train.ceiling_kmh()],
        [[decision.allowed_kmh, decision.reason] for decision in transaction.decisions],
        sorted({finding.code for finding in train.findings}),
    ]


def run(jobs):
    frame_store = FrameStore()
    for image_name, train_name in jobs:
        with open(image_name, "rb") as image_file, open(train_name, "rb") as train_file:
            lines = (line.rstrip() for line in train_file)
            print(json.dumps(answer(replay(Image(image_file), lines, frame_store))))
