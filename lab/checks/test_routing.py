"""BGP and IS-IS values through the gateway, against what FRR itself says in vtysh."""

import json
import re
from collections.abc import Callable
from typing import Any

import pytest

from harness import routers
from harness.clients import get
from harness.programs import run, wait_for

PROTOCOL = "/network-instances/network-instance[name=DEFAULT]/protocols/protocol"
BGP = f"{PROTOCOL}[identifier=BGP][name=DEFAULT]/bgp"
ISIS = f"{PROTOCOL}[identifier=ISIS][name=DEFAULT]/isis"
MODULE = "openconfig-network-instance:"
PEERS = {"r1": "10.0.12.2", "r2": "10.0.12.1"}

pytestmark = pytest.mark.parametrize("router", PEERS)


def test_bgp_agrees_with_vtysh(client: Any, router: str) -> None:
    def facts() -> dict[str, Any]:
        frr = json.loads(_vtysh(router, "show bgp neighbors json"))[PEERS[router]]
        return {
            "as": frr["localAs"],
            "router-id": frr["localRouterId"],
            "peer-as": frr["remoteAs"],
            "session-state": frr["bgpState"].upper(),
            "established-transitions": str(frr["connectionsEstablished"]),
            "received": str(frr["messageStats"]["updatesRecv"]),
            "sent": str(frr["messageStats"]["updatesSent"]),
            "connect-retry": frr["connectRetryTimer"],
            "hold-time": frr["bgpTimerConfiguredHoldTimeMsecs"] // 1000,
            "keepalive-interval": frr["bgpTimerConfiguredKeepAliveIntervalMsecs"] // 1000,
            "negotiated-hold-time": frr["bgpTimerHoldTimeMsecs"] // 1000,
            "local-address": frr["hostLocal"],
            "local-port": frr["portLocal"],
            "remote-address": frr["hostForeign"],
            "remote-port": frr["portForeign"],
        }

    expected, bgp = _while_steady(facts, lambda: get(client, router, BGP))
    [neighbor] = bgp[f"{MODULE}neighbors"]["neighbor"]
    served = {
        **bgp[f"{MODULE}global"]["state"],
        **neighbor["state"],
        **neighbor["timers"]["state"],
        **neighbor["transport"]["state"],
        **{way: counts["UPDATE"] for way, counts in neighbor["state"]["messages"].items()},
    }
    since = json.loads(_vtysh(router, "show bgp neighbors json"))[PEERS[router]]

    assert {name: served.get(name) for name in expected} == expected
    # Both sides round to seconds, and the gateway holds a time still while it only jitters.
    assert int(served["last-established"]) / 1e9 == pytest.approx(
        since["bgpTimerUpEstablishedEpoch"], abs=6
    )


def test_isis_settings_agree_with_vtysh(client: Any, router: str) -> None:
    isis = get(client, router, ISIS)
    system = isis[f"{MODULE}global"]
    config = _vtysh(router, "show running-config")
    interfaces = {it["interface-id"]: it for it in isis[f"{MODULE}interfaces"]["interface"]}
    shown = _vtysh(router, "show isis interface detail").split("  Interface: ")[1:]

    assert system["state"]["net"] == [_find(r"Net: (\S+)", _vtysh(router, "show isis summary"))]
    assert system["state"]["level-capability"] == "LEVEL_" + _find(r"is-type level-(\d)-", config)
    assert system["timers"]["state"] == {
        "lsp-lifetime-interval": int(_find(r"max-lifetime (\d+)", config)),
        "lsp-refresh-interval": int(_find(r"refresh-interval (\d+)", config)),
    }
    assert set(interfaces) == {text.split(",")[0] for text in shown} == {"lo", "eth1"}
    for text in shown:
        interface = interfaces[text.split(",")[0]]
        [level] = interface["levels"]["level"]
        assert interface["state"]["passive"] == ("Passive" in text)
        assert level["level-number"] == int(_find(r"Level: L(\d)", text))
        assert level["afi-safi"]["af"][0]["state"]["metric"] == int(_find(r"Metric: (\d+)", text))
        if "Type: p2p" in text:
            assert interface["state"]["circuit-type"] == "POINT_TO_POINT"
            csnp = int(_find(r"C[NS]+P interval: (\d+)", text))
            assert interface["timers"]["state"]["csnp-interval"] == csnp
            assert level["timers"]["state"] == {
                "hello-interval": int(_find(r"Hello interval: (\d+)", text)),
                "hello-multiplier": int(_find(r"Holddown count: (\d+)", text)),
            }


def test_the_isis_adjacency_agrees_with_vtysh(client: Any, router: str) -> None:
    text = _vtysh(router, "show isis neighbor detail")
    other = _find(r"^ (r\d)\b", text)
    port, level = _find(r"Interface: (\w+)", text), _find(r"Level: (\d)", text)
    interface = f"{ISIS}/interfaces/interface[interface-id={port}]"
    adjacencies = f"{interface}/levels/level[level-number={level}]/adjacencies"
    [adjacency] = get(client, router, adjacencies)[f"{MODULE}adjacency"]
    expected = {
        "system-id": _find(r"System Id +: (\S+)", _vtysh(other, "show isis summary")),
        "adjacency-state": _find(r"State: (\w+)", text).upper(),
        "adjacency-type": f"LEVEL_{level}",
        "neighbor-circuit-type": "LEVEL_" + _find(r"Circuit type: L(\d)", text),
        "nlpid": [_find(r"Speaks: (\w+)", text).upper()],
        "area-address": [_find(r"Area Address\(es\):\s+(\S+)", text)],
        "neighbor-ipv4-address": _find(r"IPv4 Address\(es\):\s+(\S+)", text),
    }

    assert {name: adjacency["state"].get(name) for name in expected} == expected
    # FRR gives this row to a walk and denies it to a GET.
    assert get(client, router, f"{interface}/circuit-counters/state/adj-number") == int(
        _find(r"Active neighbors: (\d+)", _vtysh(router, f"show isis interface {port}"))
    )


def _vtysh(router: str, command: str) -> str:
    return run(routers.SCRIPT, "vtysh", router, "-c", command)


def _find(pattern: str, text: str) -> str:
    found = re.search(pattern, text, re.MULTILINE)
    assert found, f"no {pattern} in:\n{text}"
    return found.group(1)


def _while_steady(facts: Callable[[], Any], read: Callable[[], Any]) -> tuple[Any, Any]:
    """Facts, and what was read while they stayed the same. A session may still be settling."""

    def attempt() -> tuple[Any, Any] | None:
        before, value = facts(), read()
        return (before, value) if facts() == before else None

    return wait_for("FRR to settle", attempt)
