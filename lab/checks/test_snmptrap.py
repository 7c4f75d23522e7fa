"""Net-SNMP's snmptrap sends the notifications of traffic engineering for a simulated router.

The router itself sends none. A state that a trap proves stands against reads for five minutes,
and the poll is ten minutes away, so each update here can only come from its trap.
"""

import time
from collections.abc import Iterator
from dataclasses import dataclass

import pytest

from harness import streams
from harness.gateway import Gateway, serve
from harness.programs import run
from harness.simulator import V2C, simulate

pytestmark = pytest.mark.slow

TRAPS = "127.0.0.1:1165"
MPLS = "/network-instances/network-instance[name=DEFAULT]/mpls"
TUNNELS = f"{MPLS}/lsps/constrained-path/tunnels/tunnel"
TE, MPLS_TE, RSVP = "1.3.6.1.2.1.122", "1.3.6.1.2.1.10.166.3", "1.3.6.1.2.1.51"
GMPLS_TUNNEL_DOWN = "1.3.6.1.2.1.10.166.13.0.1"
TE_NAMES = f"{TE}.1.2.1.2.16777216 s to-core-9 {TE}.1.3.1.2.16777216.1 s via-core-2"
# Columns of the one row, by number.
TE_PATH = f"{TE}.1.3.1.{{}}.16777216.1"
LSP = f"{MPLS_TE}.2.2.1.{{}}.10.1.3221225985.3221225993"
SENDER = f"{RSVP}.1.2.1.{{}}.1.1"


@dataclass(frozen=True)
class Backbone:
    gateway: Gateway
    address: str

    def change(self, *requests: str) -> None:
        # The read that follows the last trap by half a second must not be what finds this.
        time.sleep(1.5)
        for varbinds in requests:
            run("snmpset", "-v2c", "-c", "private", self.address, *varbinds.split())


@pytest.fixture(scope="module")
def core(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Backbone]:
    folder = tmp_path_factory.mktemp("snmptrap")
    with simulate(folder / "simulator.log", "--backbone --listen 127.0.0.1:0") as simulator:
        [address] = simulator.addresses.values()
        target = {"address": address, "reconcile-interval": "10m", "agent-cache": "5m"}
        config = {
            "traps": {"listen": TRAPS},
            "credentials": {"simulated": V2C},
            "targets": {"core": target | {"credentials": "simulated"}},
        }
        with serve(folder, config) as gateway:
            backbone = Backbone(gateway, address)
            # Under its own name, the tunnel of MPLS-TE-STD-MIB is an entry beside that of TE-MIB.
            backbone.change(*_editing(LSP.format(36), f"{LSP.format(5)} s lsp"))
            yield backbone


def _editing(row_status: str, varbinds: str) -> list[str]:
    return [f"{row_status} i 2", varbinds, f"{row_status} i 1"]


def _lsp_state(oper_status: int) -> str:
    return f"{LSP.format(34)} i 1 {LSP.format(35)} i {oper_status}"


@pytest.mark.parametrize(
    ("tunnel", "down", "up"),
    [
        ("to-core-9", f"{TE}.0.2 {TE_NAMES}", f"{TE}.0.1 {TE_NAMES}"),
        ("lsp", f"{MPLS_TE}.0.2 {_lsp_state(2)}", f"{MPLS_TE}.0.1 {_lsp_state(1)}"),
        ("lsp", f"{GMPLS_TUNNEL_DOWN} {_lsp_state(2)}", f"{MPLS_TE}.0.1 {_lsp_state(1)}"),
    ],
    ids=["teTunnelDown,Up", "mplsTunnelDown,Up", "gmplsTunnelDown"],
)
def test_a_flap(core: Backbone, tunnel: str, down: str, up: str) -> None:
    leaf = f"{TUNNELS}[name={tunnel}]/state/oper-status"
    with streams.on_change(core.gateway, "core", leaf) as stream:
        _send(down)
        stream.wait("core", leaf, "DOWN")
        _send(up)
        stream.wait("core", leaf, "UP")

    assert stream.values("core", leaf) == ["UP", "DOWN", "UP"]


@pytest.mark.parametrize("number", [3, 4], ids=["teTunnelChanged", "teTunnelRerouted"])
def test_a_te_path_that_changed(core: Backbone, number: int) -> None:
    leaf = f"{TUNNELS}[name=to-core-9]/bandwidth/state/set-bandwidth"
    with streams.on_change(core.gateway, "core", leaf) as stream:
        core.change(*_editing(TE_PATH.format(3), f"{TE_PATH.format(7)} u {number}000"))
        assert len(stream.seen) == 1
        _send(f"{TE}.0.{number} {TE_NAMES}")
        stream.wait("core", leaf, number * 1000)


@pytest.mark.parametrize("number", [3, 4], ids=["mplsTunnelRerouted", "mplsTunnelReoptimized"])
def test_an_lsp_that_moved(core: Backbone, number: int) -> None:
    leaf = f"{TUNNELS}[name=lsp]/state/description"
    with streams.on_change(core.gateway, "core", leaf) as stream:
        core.change(*_editing(LSP.format(36), f"{LSP.format(6)} s route-{number}"))
        assert f"route-{number}" not in stream.values("core", leaf)
        _send(f"{MPLS_TE}.0.{number} {_lsp_state(1)}")
        stream.wait("core", leaf, f"route-{number}")


def test_new_flow_and_lost_flow(core: Backbone) -> None:
    state = f"{MPLS}/signaling-protocols/rsvp-te/sessions/session[local-index=1]/state"
    destination = f"{RSVP}.1.1.1.3.1 x CB007114"
    with streams.on_change(core.gateway, "core", state) as stream:
        core.change(f"{SENDER.format(16)} i 1024")
        _send(f"{RSVP}.3.0.1 {destination} {SENDER.format(44)} i 1")
        # 1024 as an IEEE float.
        stream.wait("core", "/sender-tspec/size", bytes.fromhex("44800000"))

        core.change(f"{SENDER.format(44)} i 6")
        assert stream.values("core", "/source-address") == ["198.51.100.10"]
        _send(f"{RSVP}.3.0.2 {destination} {SENDER.format(44)} i 6")
        stream.wait("core", "/source-address", None)


def _send(notification: str) -> None:
    """With the host's own uptime, which is not the router's."""
    run("snmptrap", "-v2c", "-c", "public", TRAPS, "", *notification.split())
