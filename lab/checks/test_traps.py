"""FRR's and Net-SNMP's notifications of each kind, as ON_CHANGE updates and as events.

r1 is five targets here, and each accepts only one kind. The poll is ten minutes away.
"""

from collections.abc import Iterator
from typing import Any

import pytest

from harness import routers, streams
from harness.gateway import V2C, V3, Gateway, serve
from harness.programs import run

KINDS: dict[str, dict[str, Any]] = {
    "v1": V2C | {"version": "v1", "trap-community": "v1"},
    "v2c": V2C | {"trap-community": "v2c"},
    "inform": V2C | {"trap-community": "inform"},
    "v3": V3,
    "v3inform": V3 | {"user": "labinform"},
}
PROTOCOL = "/network-instances/network-instance/protocols/protocol"


@pytest.fixture(scope="module")
def five(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Gateway]:
    targets = {kind: {"address": routers.ADDRESSES["r1"], "credentials": kind} for kind in KINDS}
    targets["v3inform"] |= {"credentials": "polls", "trap-credentials": "v3inform"}
    config = {
        "traps": {"listen": "0.0.0.0:1164", "engine-id": "80007ed904676174657761"},
        "credentials": KINDS | {"polls": V2C},
        "defaults": {"reconcile-interval": "10m"},
        "targets": targets,
    }
    with serve(tmp_path_factory.mktemp("traps"), config) as gateway:
        yield gateway
    run(routers.SCRIPT, "up")


def test_a_link(five: Gateway) -> None:
    leaf = "/interfaces/interface[name=eth2]/state/oper-status"
    with streams.on_change(five, "*", leaf, "mibridge:/events") as stream:
        _all_reach(stream, leaf, "UP")
        try:
            routers.on("r1", "ip", "link", "set", "eth2", "down")
            _all_reach(stream, leaf, "DOWN")
        finally:
            routers.on("r1", "ip", "link", "set", "eth2", "up")
        _all_reach(stream, leaf, "UP")

    for kind in KINDS:
        assert stream.values(kind, leaf) == ["UP", "DOWN", "UP"], kind
        event = "/event[type=IF-MIB::linkDown]"
        assert set(stream.values(kind, f"{event}/certain")) == {True}, kind
        names = stream.values(kind, f"{event}/varbind[position=3]/name")
        assert "IF-MIB::ifOperStatus[ifIndex=12]" in names, kind


def test_a_bgp_session(five: Gateway) -> None:
    leaf = "/state/session-state"
    with streams.on_change(five, "*", f"{PROTOCOL}/bgp/neighbors/neighbor{leaf}") as stream:
        _all_reach(stream, leaf, "ESTABLISHED")
        try:
            _configure_r2("router bgp", "neighbor 10.0.12.1 shutdown")
            _all_reach(stream, leaf, "IDLE", "CONNECT", "ACTIVE")
        finally:
            _configure_r2("router bgp", "no neighbor 10.0.12.1 shutdown")
        _all_reach(stream, leaf, "ESTABLISHED")


def test_an_isis_adjacency(five: Gateway) -> None:
    leaf = "/state/adjacency-state"
    adjacency = f"{PROTOCOL}/isis/interfaces/interface/levels/level/adjacencies/adjacency"
    with streams.on_change(five, "*", adjacency + leaf) as stream:
        _all_reach(stream, leaf, "UP")
        try:
            _configure_r2("interface eth1", "isis passive")
            _all_reach(stream, leaf, None)
        finally:
            _configure_r2("interface eth1", "no isis passive")
        _all_reach(stream, leaf, "UP")

    # FRR drops the row at once, so only the trap can have told of this state.
    for kind in KINDS:
        assert stream.values(kind, leaf)[:3] == ["UP", "FAILED", None], kind


def _all_reach(stream: streams.Stream, leaf: str, *values: Any) -> None:
    for kind in KINDS:
        stream.wait(kind, leaf, *values)


def _configure_r2(section: str, line: str) -> None:
    run(routers.SCRIPT, "vtysh", "r2", "-c", "configure", "-c", section, "-c", line)
