"""Telegraf's gnmi input, with the origin that its sample configuration uses."""

import json
from pathlib import Path
from typing import Any

import pytest

from harness import manual, routers
from harness.gateway import PASSWORD, USER, Gateway
from harness.programs import background, wait_for

CONFIG = """
[agent]
flush_interval = "200ms"
[[inputs.gnmi]]
addresses = ["{address}"]
target = "r1"
{security}
[[inputs.gnmi.subscription]]
name = "counters"
origin = "openconfig-interfaces"
path = "/interfaces/interface/state/counters"
subscription_mode = "sample"
sample_interval = "1s"
[[outputs.file]]
data_format = "json"
"""
IN_OCTETS_OF_ETH1 = f"1.3.6.1.2.1.31.1.1.1.6.{routers.R1_ETH1_INDEX}"


@pytest.mark.slow
def test_counters_become_metrics(gateway: Gateway, tmp_path: Path) -> None:
    security = ""
    if gateway.certificate:
        security = f'tls_enable = true\ntls_ca = "{gateway.certificate}"\n'
        security += f'username = "{USER}"\npassword = "{PASSWORD}"'
    config = tmp_path / "telegraf.conf"
    config.write_text(CONFIG.format(address=gateway.address, security=security))
    before = int(routers.snmpget(routers.ADDRESSES["r1"], IN_OCTETS_OF_ETH1))

    with background(tmp_path / "telegraf.log", "telegraf", "--config", config) as telegraf:
        metric = wait_for("a metric of eth1", lambda: _in_octets_metric(telegraf.output()))

    after = int(routers.snmpget(routers.ADDRESSES["r1"], IN_OCTETS_OF_ETH1))
    assert metric["name"] == "counters"
    assert before <= metric["fields"]["in_octets"] <= after


@pytest.mark.slow
@pytest.mark.parametrize("gateway", ["v2c-plain"], indirect=True)
@pytest.mark.parametrize("mode", ["on_change", "target_defined"])
def test_the_manuals_example_follows_a_link(gateway: Gateway, mode: str, tmp_path: Path) -> None:
    example = manual.example("telegraf", gateway).replace('"on_change"', f'"{mode}"')
    config = tmp_path / "telegraf.conf"
    config.write_text(
        f'[agent]\nflush_interval = "200ms"\n{example}[[outputs.file]]\ndata_format = "json"\n'
    )

    with background(tmp_path / "telegraf.log", "telegraf", "--config", config) as telegraf:

        def states() -> list[str]:
            return [
                metric["fields"]["oper_status"]
                for metric in _metrics(telegraf.output())
                if metric["name"] == "link" and metric["tags"]["name"] == "eth2"
            ]

        wait_for("the first state", states)
        try:
            routers.on("r1", "ip", "link", "set", "eth2", "down")
            wait_for("the link to go down", lambda: len(states()) > 1)
        finally:
            routers.on("r1", "ip", "link", "set", "eth2", "up")
        wait_for("the link to come up", lambda: len(states()) > 2)

        assert states() == ["UP", "DOWN", "UP"]
        assert (
            wait_for("counters", lambda: _in_octets_metric(telegraf.output()))["tags"]["device"]
            == "r1"
        )


def _metrics(output: str) -> list[dict[str, Any]]:
    return [json.loads(line) for line in output.split("\n")[:-1] if line.startswith("{")]


def _in_octets_metric(output: str) -> dict[str, Any] | None:
    metrics = _metrics(output)
    return next(
        (m for m in metrics if m["tags"].get("name") == "eth1" and "in_octets" in m["fields"]), None
    )
