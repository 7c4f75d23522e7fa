"""Signals, reloads, the log and the admin port of the packaged gateway."""

import base64
import json
import os
import re
import signal
import ssl
import threading
import urllib.request
from collections import defaultdict
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from typing import Any

import grpc
import pytest

from harness import routers, simulator, wire
from harness.gateway import PASSWORD, USER, V2C, Gateway, serve
from harness.programs import MIBRIDGE, PATIENCE, background, wait_for

OCTETS = "/interfaces/interface/state/counters/in-octets"
R1 = {
    "credentials": {"c": V2C},
    "targets": {"r1": {"address": routers.ADDRESSES["r1"], "credentials": "c"}},
}


def test_traces_a_target_reloads_on_sighup_and_stops_on_sigterm(tmp_path: Path) -> None:
    file = tmp_path / "mibridge.yaml"
    listener = {"gnmi": {"listen": "127.0.0.1:0", "insecure": True}}
    file.write_text(json.dumps(R1 | listener | {"log": {"format": "json", "trace": "r1"}}))
    with background(tmp_path / "log", MIBRIDGE, "serve", "--config", file) as server:
        ready = wait_for("gNMI", lambda: re.search(r"gNMI listening on (\S+)", server.output()))
        channel, stub = wire.connect(ready[1])
        with channel:
            stream = stub.Subscribe(iter([wire.subscription("r1", OCTETS, seconds=1)]), PATIENCE)
            next(stream)
            server.process.send_signal(signal.SIGHUP)
            wait_for("a reload", lambda: "reloaded" in server.output())
            next(stream)
            server.process.terminate()
            with pytest.raises(grpc.RpcError, match=r"(?s)UNAVAILABLE.*shutting down"):
                list(stream)
        assert server.process.wait(PATIENCE) == 0

    messages = [json.loads(line)["message"] for line in server.log.read_text().splitlines()]
    assert any(re.match(r"r1 #\d+ > GETBULK .*IF-MIB::ifHCInOctets", it) for it in messages)
    assert any(re.match(r'r1 #\d+ < .*ifName\[ifIndex=\d+] = "eth1"', it) for it in messages)
    assert "public" not in server.log.read_text()


def test_serves_the_page_over_tls_to_a_user(tmp_path: Path) -> None:
    admin = {"listen": "127.0.0.1:0", "tls": {"cert": "server.crt", "key": "server.key"}}
    with serve(tmp_path, R1 | {"admin": admin}, secure=True) as gateway:
        url = re.findall(r"status page at (\S+)", gateway.log.read_text())[0]
        context = ssl.create_default_context(cafile=gateway.certificate)
        context.set_alpn_protocols(["h2", "http/1.1"])  # As a browser offers.
        opener = urllib.request.build_opener(
            urllib.request.ProxyHandler({}), urllib.request.HTTPSHandler(context=context)
        )
        login = base64.b64encode(f"{USER}:{PASSWORD}".encode()).decode()
        opener.addheaders = [("Authorization", f"Basic {login}")]
        with opener.open(f"{url}api/gateway") as response:
            assert response.fp.raw._sock.selected_alpn_protocol() != "h2"
            assert json.load(response)["user"] == USER


def rewrite(gateway: Gateway, file: Path, text: str, logged: str) -> None:
    before = gateway.log.read_text().count(logged)
    file.with_name(".next").write_text(text)
    os.replace(file.with_name(".next"), file)
    wait_for(logged, lambda: gateway.log.read_text().count(logged) > before)


@pytest.mark.slow
def test_a_reload_under_load_loses_no_sample(tmp_path: Path) -> None:
    """200 routers of 48 ports are sampled while targets, mappings and mistakes come and go."""
    seconds = 2
    with simulator.simulate(
        tmp_path / "sim.log", "--routers 200 --ports 48 --listen 127.0.0.1:0"
    ) as agents:
        steady = "name,address\n" + "".join(f"{n},{a}\n" for n, a in agents.addresses.items())
        spare = next(iter(agents.addresses.values()))
        inventory, mapping = tmp_path / "fleet.csv", tmp_path / "mappings" / "mine.yaml"
        inventory.write_text(steady)
        mapping.parent.mkdir()
        config: dict[str, Any] = {
            "credentials": {"c": simulator.V2C},
            "defaults": {"credentials": "c"},
            "inventory": {"file": "fleet.csv"},
            "mapping-dirs": ["mappings"],
        }
        times: dict[str, list[int]] = defaultdict(list)
        deleted: set[str] = set()

        def collect(stream: Any) -> None:
            with suppress(grpc.RpcError):
                for response in stream:
                    update = response.update
                    if update.delete:
                        deleted.add(update.prefix.target)
                    elif any(it.path.elem[1].key["name"] == "eth48" for it in update.update):
                        times[update.prefix.target].append(update.timestamp)

        def wait_for_samples(more: int) -> None:
            goal = {name: len(times[name]) + more for name in agents.addresses}
            wait_for("samples", lambda: all(len(times[name]) >= n for name, n in goal.items()))

        with serve(tmp_path, config) as gateway:
            channel, stub = wire.connect(gateway.address)
            with channel:
                stream = stub.Subscribe(iter([wire.subscription("*", OCTETS, seconds=seconds)]))
                threading.Thread(target=collect, args=[stream], daemon=True).start()
                wait_for_samples(3)
                first = {name: len(times[name]) - 1 for name in agents.addresses}
                for n, source in enumerate(["ifName", "ifDescr", "ifAlias"]):
                    rewrite(gateway, inventory, f"{steady}extra-{n},{spare}\n", "reloaded")
                    leaves = {"extends": "interfaces", "leaves": {"state/description": source}}
                    text = json.dumps({"mibs": ["IF-MIB"], "mappings": {"mine": leaves}})
                    rewrite(gateway, mapping, text, "reloaded")
                rewrite(gateway, inventory, "name,adress\nx,y\n", "keeping the previous")
                wait_for_samples(2)
                assert stream.is_active()

    assert deleted == {"extra-0", "extra-1"}
    assert times["extra-2"]
    for name, start in first.items():
        # Device timestamps: a lost sample would leave a gap of two intervals.
        gaps = [(b - a) / 1e9 for a, b in pairwise(times[name][start:])]
        assert max(gaps) < 1.9 * seconds, (name, gaps)
