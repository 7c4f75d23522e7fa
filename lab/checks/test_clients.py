"""Each way in which pygnmi and gnmi_cli subscribe, and the examples of the manual."""

import json
import re
import sys
from contextlib import closing
from typing import Any

import pytest

from harness import manual, routers, wire
from harness.clients import gnmi_cli, text_path
from harness.gateway import Gateway
from harness.programs import PATIENCE, run

IFINDEX = "interfaces/interface[name=eth1]/state/ifindex"
IN_OCTETS = f"1.3.6.1.2.1.31.1.1.1.6.{routers.R1_ETH1_INDEX}"
SECOND = 10**9
MODES: dict[str, tuple[str, dict[str, Any]]] = {
    "once": ("once", {}),
    "poll": ("poll", {}),
    "sample": ("stream", {"mode": "sample", "sample_interval": SECOND}),
    "on_change": ("stream", {"mode": "on_change", "heartbeat_interval": SECOND}),
    "target_defined": ("stream", {"mode": "target_defined"}),
}

pytestmark = pytest.mark.parametrize("gateway", ["v2c-plain"], indirect=True)


@pytest.mark.parametrize(
    "encoding",
    ["proto", *(pytest.param(it, marks=pytest.mark.slow) for it in ("json", "json_ietf"))],
)
@pytest.mark.parametrize("mode", MODES)
def test_pygnmi(client: Any, mode: str, encoding: str) -> None:
    outer, settings = MODES[mode]
    request = {"mode": outer, "encoding": encoding, "subscription": [{"path": IFINDEX, **settings}]}
    with closing(client.subscribe2(subscribe=request, target="r1")) as stream:
        for _ in range(1 if mode in {"once", "target_defined"} else 2):
            [update] = stream.get_update(timeout=PATIENCE)["update"]["update"]
            assert update == {"path": IFINDEX, "val": routers.R1_ETH1_INDEX}


@pytest.mark.parametrize(
    "mode",
    ["SAMPLE sample_interval: 1000000000", "ON_CHANGE", "TARGET_DEFINED"],
    ids=lambda mode: mode.split()[0],
)
def test_gnmi_cli_streams(gateway: Gateway, mode: str) -> None:
    path = text_path("interfaces", "interface=name=eth1", "state", "counters", "in-octets")
    request = (
        'subscribe { prefix { target: "r1" } encoding: PROTO '
        f"subscription {{ path {{ {path} }} mode: {mode} }} }}"
    )
    before = _in_octets()

    done = gnmi_cli(gateway, "-proto", request, "-dt", "proto", "-sd", "3s")

    values = [int(value) for value in re.findall(r"uint_val:\s+(\d+)", done.stdout)]
    series = [before, *values, _in_octets()]
    assert len(values) >= (2 if "SAMPLE" in mode else 1), done.stdout + done.stderr
    assert series == sorted(series)
    assert re.search(r"sync_response:\s+true", done.stdout)


def test_the_manuals_pygnmi_example(gateway: Gateway) -> None:
    output = run(sys.executable, "-c", manual.example("pygnmi", gateway))

    assert "interfaces/interface[name=eth1]/state/oper-status UP" in output.splitlines()


def test_the_manuals_gnmi_cli_example(gateway: Gateway) -> None:
    output = run("sh", "-c", manual.example("gnmi_cli", gateway))

    interfaces = json.loads(output)["r1"]["interfaces"]["interface"]
    assert interfaces["eth1"]["state"]["oper-status"] == "UP"


def test_gnmics_naming_rule_gives_the_usual_metrics(gateway: Gateway) -> None:
    """gnmic is not run. This applies its rule: origin, prefix and path, with keys as labels."""
    channel, stub = wire.connect(gateway.address)
    request = wire.subscription("r1", "/interfaces/interface/state/counters", mode="ONCE")
    metrics = set()
    with channel:
        for response in stub.Subscribe(iter([request]), timeout=PATIENCE):
            prefix = response.update.prefix
            for update in response.update.update:
                elems = [*prefix.elem, *update.path.elem]
                words = [prefix.origin, update.path.origin, *(elem.name for elem in elems)]
                labels = [f"{e.name}_{key}={value}" for e in elems for key, value in e.key.items()]
                name = re.sub(r"\W", "_", "_".join(filter(None, words)))
                metrics.add((name, *labels, f"target={prefix.target}"))

    for counter in ("in_octets", "out_octets", "in_errors", "out_discards"):
        name = f"interfaces_interface_state_counters_{counter}"
        assert (name, "interface_name=eth1", "target=r1") in metrics


def _in_octets() -> int:
    return int(routers.snmpget(routers.ADDRESSES["r1"], IN_OCTETS))
