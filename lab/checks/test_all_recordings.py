"""Every recording, read whole over SNMP and gRPC in two encodings."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest

from harness import clients, openconfig
from harness.gateway import V2C, serve
from harness.programs import MIBRIDGE, background, shared, wait_for


def count_leaves(node: Any) -> int:
    if isinstance(node, dict):
        return sum(map(count_leaves, node.values()))
    if isinstance(node, list) and isinstance(node[0], dict):
        return sum(map(count_leaves, node))
    return 1


@pytest.fixture
def replayed(tmp_path: Path) -> Iterator[tuple[Any, list[str]]]:
    """A client, and the name of each recording's target."""
    files = sorted(shared("walks").glob("*.snmprec"))
    command: list[str | Path] = [MIBRIDGE, "simulate", "--listen", "127.0.0.1:0", *files]
    with background(tmp_path / "simulator.log", *command) as simulator:
        wait_for("the simulator", lambda: "Serving" in simulator.output())
        targets = dict(re.findall(r'(\S+): \{address: "(\S+)"', simulator.output()))
        assert len(targets) == len(files)
        config = {
            "credentials": {"simulated": V2C},
            "defaults": {"credentials": "simulated"},
            "targets": targets,
        }
        with serve(tmp_path, config) as gateway, clients.pygnmi(gateway) as client:
            yield client, list(targets)


@pytest.mark.slow
def test_each_fits_the_models_and_has_as_many_proto_leaves(
    replayed: tuple[Any, list[str]], tmp_path: Path
) -> None:
    client, targets = replayed
    for target in targets:
        document = clients.get(client, target, "/")
        reply = client.get(path=["/"], target=target, encoding="proto")
        updates = sum(len(notification["update"]) for notification in reply["notification"])

        assert openconfig.faults(document, tmp_path) == [], target
        assert updates == count_leaves(document), target
