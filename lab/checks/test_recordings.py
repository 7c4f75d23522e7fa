"""Recordings of real devices, served by the simulator and read through the gateway."""

import re
from collections.abc import Iterator
from pathlib import Path

import pytest

from harness import clients, openconfig
from harness.gateway import V2C, Gateway, serve
from harness.programs import MIBRIDGE, background, shared, wait_for

# Each recording, with the ifName of one of its interfaces.
RECORDINGS = {
    "librenms-iosxr_asr9001": "MgmtEth0/RSP0/CPU0/0",
    "librenms-junos_mx5t-isis": "ge-1/0/0",
    "librenms-arista_eos": "Ethernet1",
    "librenms-timos_7750-bgp": "system",
    "thola-7206VXR": "Fa0/0",
}


@pytest.fixture(scope="module")
def replayed(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Gateway]:
    folder = tmp_path_factory.mktemp("recordings")
    files = [shared(f"walks/{name}.snmprec") for name in RECORDINGS]
    command: list[str | Path] = [MIBRIDGE, "simulate", "--listen", "127.0.0.1:0", *files]
    with background(folder / "simulator.log", *command) as simulator:
        wait_for("the simulator", lambda: "Serving" in simulator.output())
        config = {
            "credentials": {"simulated": V2C},
            "defaults": {"credentials": "simulated"},
            "targets": dict(re.findall(r'(\S+): \{address: "(\S+)"', simulator.output())),
        }
        with serve(folder, config) as gateway:
            yield gateway


@pytest.mark.parametrize("name", RECORDINGS)
def test_the_whole_tree_fits_the_models(replayed: Gateway, name: str, tmp_path: Path) -> None:
    with clients.pygnmi(replayed) as client:
        document = clients.get(client, name, "/")

    interfaces = document["openconfig-interfaces:interfaces"]["interface"]
    assert RECORDINGS[name] in [entry["name"] for entry in interfaces]
    assert openconfig.faults(document, tmp_path) == []
