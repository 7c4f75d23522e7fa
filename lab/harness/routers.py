"""The FRR routers of routers.sh, seen without the gateway."""

import json
import os
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from harness.programs import ROOT, run, wait_for

SCRIPT = ROOT / "lab" / "routers.sh"
ADDRESSES = {"r1": "10.99.1.2", "r2": "10.99.2.2"}
R1_ETH1_INDEX = 11

LINK_DOWN = ".1.3.6.1.6.3.1.1.5.3"
LINK_UP = ".1.3.6.1.6.3.1.1.5.4"
BGP_BACKWARD_TRANSITION = ".1.3.6.1.2.1.15.0.2"


def run_script(*arguments: str) -> str:
    return run(SCRIPT, *arguments)


def on(router: str, *command: str) -> str:
    return run(SCRIPT, "exec", router, *command)


def snmpget(address: str, oid: str) -> str:
    return run("snmpget", "-v2c", "-c", "public", "-Oqve", address, oid)


def is_up(router: str, link: str) -> bool:
    """Whether the kernel holds a link administratively up."""
    return "UP" in json.loads(on(router, "ip", "-json", "link", "show", link))[0]["flags"]


class Traps:
    """The traps that snmptrapd has had from r1, with the times at which it logged them."""

    def __init__(self) -> None:
        self.lines: list[tuple[float, str]] = []

    def arrival(self, oid: str) -> float:
        """Waits for the first trap of a kind, and gives its time on the monotonic clock."""
        return wait_for(
            f"the trap {oid}",
            lambda: next((at for at, line in self.lines if oid in line.split()), None),
        )


@contextmanager
def witness_traps() -> Iterator[Traps]:
    traps = Traps()
    done = threading.Event()
    log = Path(os.environ["LAB_DIR"], "mgr", "traps.log")
    start = log.stat().st_size

    def follow() -> None:
        seen = 0
        while not done.wait(0.02):
            lines = log.read_bytes()[start:].decode(errors="replace").split("\n")[:-1]
            now = time.monotonic()
            traps.lines += [(now, line) for line in lines[seen:] if f"[{ADDRESSES['r1']}]" in line]
            seen = len(lines)

    thread = threading.Thread(target=follow)
    thread.start()
    try:
        yield traps
    finally:
        done.set()
        thread.join()


@contextmanager
def restoring_eth1() -> Iterator[Traps]:
    """Lets a check shut r1's eth1, and afterwards waits until the lab is whole again."""
    with witness_traps() as traps:
        try:
            yield traps
        finally:
            if not is_up("r1", "eth1"):
                # snmpd polls its links, and must see each state or it misses the next change.
                traps.arrival(LINK_DOWN)
                on("r1", "ip", "link", "set", "eth1", "up")
                traps.arrival(LINK_UP)
                run(SCRIPT, "up")
