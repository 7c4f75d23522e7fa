"""Telegraf's gnmi input, with the origin that its sample configuration uses."""

import json
from pathlib import Path
from typing import Any

import pytest

from harness import routers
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


def _in_octets_metric(output: str) -> dict[str, Any] | None:
    metrics = (json.loads(line) for line in output.split("\n")[:-1] if line.startswith("{"))
    return next(
        (m for m in metrics if m["tags"].get("name") == "eth1" and "in_octets" in m["fields"]), None
    )
