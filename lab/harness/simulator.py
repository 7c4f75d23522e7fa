"""Simulated devices, started as a user starts them."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from harness.programs import MIBRIDGE, Background, background, wait_for

V2C = {"version": "v2c", "community": "public", "write-community": "private"}
V3 = {
    "version": "v3",
    "user": "simulator",
    "auth": {"protocol": "SHA-256", "password": "simulator-auth"},
    "privacy": {"protocol": "AES-128", "password": "simulator-privacy"},
}


@dataclass(frozen=True)
class Simulator:
    addresses: dict[str, str]
    running: Background


@contextmanager
def simulate(log: Path, options: str) -> Iterator[Simulator]:
    with background(log, MIBRIDGE, "simulate", *options.split()) as running:
        wait_for("the simulator to listen", lambda: "Serving" in running.output())
        targets = re.findall(r'^  (\S+): \{address: "(\S+)"', running.output(), re.M)
        yield Simulator(dict(targets), running)
