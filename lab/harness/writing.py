"""What the checks of Set share: Net-SNMP's table of targets, and a relay that counts steps."""

import shutil
import socket
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from harness.gateway import V2C
from harness.programs import attempt, shared
from harness.routers import ADDRESSES

R1 = ADDRESSES["r1"]
TARGET_ADDR_ENTRY = ".1.3.6.1.6.3.12.1.2.1"


def config(folder: Path, **target: Any) -> dict[str, Any]:
    """r1 alone, with SNMP-TARGET-MIB, which is not built in."""
    (folder / "mibs").mkdir(exist_ok=True)
    shutil.copy(shared("mibs/ietf/SNMP-TARGET-MIB"), folder / "mibs")
    return {
        "mib-dirs": ["mibs"],
        "credentials": {"lab": V2C},
        "targets": {"r1": {"address": R1, "credentials": "lab", "writable": True} | target},
    }


def target_row(name: str) -> str:
    table = "mib:/SNMP-TARGET-MIB/snmpTargetAddrTable"
    return f"{table}/snmpTargetAddrEntry[snmpTargetAddrName={name}]"


def target_columns(port: int) -> dict[str, Any]:
    """A UDP target on loopback. It has no tag, so nothing is ever sent to it."""
    return {
        "snmpTargetAddrTDomain": "1.3.6.1.6.1.1",
        "snmpTargetAddrTAddress": "7f:00:00:01:" + port.to_bytes(2).hex(":"),
        "snmpTargetAddrParams": "none",
    }


def walk(oid: str) -> dict[str, str]:
    """A subtree of r1, as Net-SNMP's own client reads it."""
    lines = attempt("snmpwalk", "-v2c", "-c", "public", "-Onqe", R1, oid).stdout.splitlines()
    pairs = (line.partition(" ") for line in lines if "No Such" not in line)
    return {name: value.strip('" ') for name, _, value in pairs}


def row_of(name: str) -> dict[int, str]:
    """A row of snmpTargetAddrTable, by the numbers of its columns."""
    index = "".join(f".{octet}" for octet in name.encode())
    return {
        int(column): value
        for oid, value in walk(TARGET_ADDR_ENTRY).items()
        if (column := oid.removeprefix(f"{TARGET_ADDR_ENTRY}.").removesuffix(index)).isdigit()
    }


class Relay:
    """Carries datagrams between a gateway and r1. Each datagram from the first SET on is a step."""

    def __init__(self, near: socket.socket, far: socket.socket) -> None:
        self.near, self.far = near, far
        self.address = f"127.0.0.1:{near.getsockname()[1]}"
        self.steps = 0
        self.sets = 0
        self.at_step: tuple[int, Callable[[], None]] | None = None

    def reset(self, at_step: tuple[int, Callable[[], None]] | None = None) -> None:
        """At the given step, the action runs and the datagram is dropped."""
        self.steps, self.sets, self.at_step = 0, 0, at_step

    def carry(self) -> None:
        """Carries one request and its reply."""
        request, gateway = self.near.recvfrom(65535)
        # Only a SET carries the write community.
        self.sets += b"\x04\x07private\xa3" in request
        if self._passes():
            self.far.send(request)
            reply = self.far.recv(65535)
            if self._passes():
                self.near.sendto(reply, gateway)

    def _passes(self) -> bool:
        self.steps += self.sets > 0
        if self.at_step is None or self.at_step[0] != self.steps:
            return True
        self.at_step[1]()
        self.at_step = None
        return False


@contextmanager
def relay() -> Iterator[Relay]:
    with (
        socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as near,
        socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as far,
    ):
        near.bind(("127.0.0.1", 0))
        near.settimeout(0.1)
        far.connect((R1, 161))
        far.settimeout(10)
        carrier = Relay(near, far)
        done = threading.Event()

        def run() -> None:
            while not done.is_set():
                try:
                    carrier.carry()
                except TimeoutError:
                    continue

        thread = threading.Thread(target=run)
        thread.start()
        try:
            yield carrier
        finally:
            done.set()
            thread.join()
