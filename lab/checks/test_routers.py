"""The main job against FRR and Net-SNMP, through pygnmi: read, watch and change."""

import sys
from pathlib import Path
from typing import Any

from harness import openconfig, routers
from harness.clients import Update, get, subscribe

ETH1 = "/interfaces/interface[name=eth1]"
NEIGHBORS = (
    "/network-instances/network-instance[name=DEFAULT]"
    "/protocols/protocol[identifier=BGP][name=DEFAULT]/bgp/neighbors"
)
SESSION_STATE = f"{NEIGHBORS}/neighbor[neighbor-address=10.0.12.2]/state/session-state"
# ifHCInOctets, ifHCOutOctets and ifHCOutUcastPkts.
COUNTER_COLUMNS = {"in-octets": 6, "out-octets": 10, "out-unicast-pkts": 11}
SEND_BURST = """
import socket
out = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
for _ in range(1000):
    out.sendto(bytes(1000), ("10.0.12.2", 9))
"""


def test_get_shows_the_bgp_session_with_its_four_byte_as(client: Any) -> None:
    [neighbor] = get(client, "r1", NEIGHBORS)["openconfig-network-instance:neighbor"]

    assert neighbor["neighbor-address"] == "10.0.12.2"
    assert neighbor["state"]["session-state"] == "ESTABLISHED"
    assert neighbor["state"]["peer-as"] == 4200000002


def test_the_whole_tree_fits_the_models(client: Any, tmp_path: Path) -> None:
    document = get(client, "r1", "/")

    interfaces = document["openconfig-interfaces:interfaces"]["interface"]
    assert {entry["name"] for entry in interfaces} >= {"lo", "mgmt0", "eth1", "eth2"}
    assert document["openconfig-system:system"]["state"]["hostname"] == "r1"
    assert openconfig.faults(document, tmp_path) == []


def test_sampled_counters_lie_between_two_snmpgets(client: Any) -> None:
    # One-way traffic sets the counters far apart, so that a wrong column cannot pass.
    routers.on("r1", sys.executable, "-c", SEND_BURST)
    before = _counters()
    samples: dict[str, list[int]] = {path: [] for path in before}

    with subscribe(client, "r1", list(before), mode="sample", sample_interval=10**9) as updates:
        # IS-IS hellos keep all of them moving.
        while any(len(set(values)) < 2 for values in samples.values()):
            update = next(updates)
            samples[update.path].append(update.value)

    for path, after in _counters().items():
        series = [before[path], *samples[path], after]
        assert series == sorted(series), path


def test_set_shuts_the_port(client: Any, traps: routers.Traps) -> None:
    assert routers.is_up("r1", "eth1")

    client.set(update=[(f"{ETH1}/config", {"enabled": False})], target="r1", encoding="json_ietf")

    assert not routers.is_up("r1", "eth1")
    assert get(client, "r1", f"{ETH1}/config/enabled") is False


def test_on_change_follows_each_trap_within_two_seconds(client: Any, traps: routers.Traps) -> None:
    oper_status = f"{ETH1}/state/oper-status"
    healthy = {oper_status: "UP", SESSION_STATE: "ESTABLISHED"}
    with subscribe(client, "r1", list(healthy), mode="on_change") as updates:
        first = [next(updates), next(updates)]
        assert {update.path: update.value for update in first} == healthy

        routers.on("r1", "ip", "link", "set", "eth1", "down")
        changes: dict[str, Update] = {}
        while len(changes) < len(healthy):
            update = next(updates)
            assert update.value != healthy[update.path]
            changes.setdefault(update.path, update)

    link, session = changes[oper_status], changes[SESSION_STATE]
    assert link.value == "DOWN"
    assert session.value in {"IDLE", "CONNECT", "ACTIVE"}
    assert link.received - traps.arrival(routers.LINK_DOWN) < 2
    assert session.received - traps.arrival(routers.BGP_BACKWARD_TRANSITION) < 2


def _counters() -> dict[str, int]:
    return {
        f"{ETH1}/state/counters/{leaf}": int(
            routers.snmpget(
                routers.ADDRESSES["r1"], f"1.3.6.1.2.1.31.1.1.1.{column}.{routers.R1_ETH1_INDEX}"
            )
        )
        for leaf, column in COUNTER_COLUMNS.items()
    }
