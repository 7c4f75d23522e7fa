"""Each limit at ten times its value, on a gateway with a 256 MiB heap, while a stream goes on."""

import json
import os
import re
import socket
import threading
import time
import urllib.request
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import grpc
import pytest

from harness import simulator, wire
from harness.gateway import Gateway, serve
from harness.programs import MIBRIDGE, PATIENCE, attempt, wait_for
from harness.wire import pb

PROMPT = 2.0
# A quick run may share its machine, so it judges no time.
TIMED = os.environ.get("LAB_EXTENT") == "all"
STREAMS, TRAPS = 50, 20
DEFAULT_STREAMS = 20_000
IF_ENTRY = "1.3.6.1.2.1.2.2.1"
IF_X_ENTRY = "1.3.6.1.2.1.31.1.1.1"
PATHS = "mib:/BGP4-MIB/bgp4PathAttrTable"
# A Get of this many rows is just inside the default limits.get-bytes.
FITTING_ROWS = 26_000


@dataclass(frozen=True)
class Limited:
    gateway: Gateway
    stub: Any
    trap_port: int

    def metric(self, name: str) -> float:
        [page] = re.findall(r"status page at (\S+)", self.gateway.log.read_text())
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with opener.open(f"{page}metrics") as response:
            [value] = re.findall(rf"^mibridge_{name} (\S+)", response.read().decode(), re.M)
        return float(value)


def running(folder: Path, limits: dict[str, Any]) -> Iterator[Limited]:
    """Ends by checking that a subscriber who was there throughout is still served."""
    with ExitStack() as stack:
        stack.enter_context(pytest.MonkeyPatch.context()).setenv("JAVA_OPTS", "-Xmx256m")
        fleets = {
            "sane": f"--listen 127.76.0.1:0 --paths {FITTING_ROWS}",
            "endless": f"--listen 127.76.0.2:0 --fault endless={IF_ENTRY}"
            f" --fault endless={IF_X_ENTRY}",
        }
        targets = {}
        for name, options in fleets.items():
            started = stack.enter_context(simulator.simulate(folder / f"{name}.log", options))
            targets[name] = {"address": started.addresses["router-1"], "writable": True}
        port = wire.free_udp_port()
        config = {
            "traps": {"listen": f"127.0.0.1:{port}"},
            "admin": {"listen": "127.0.0.1:0"},
            "credentials": {"v2c": simulator.V2C},
            "defaults": {"credentials": "v2c"},
            "targets": targets,
            "limits": limits,
        }
        gateway = stack.enter_context(serve(folder, config))
        channel, stub = wire.connect(gateway.address)
        stack.enter_context(closing(channel))
        counter = "/interfaces/interface[name=eth1]/state/counters/in-octets"
        stream = stub.Subscribe(iter([wire.subscription("sane", counter, seconds=1)]))
        samples: list[Any] = []
        threading.Thread(target=_collect, args=(stream, samples), daemon=True).start()
        wait_for("the first samples", lambda: len(samples) > 1)
        yield Limited(gateway, stub, port)
        seen = len(samples)
        wait_for("the stream to go on", lambda: len(samples) > seen)
        assert "OutOfMemory" not in gateway.log.read_text()


def _collect(stream: Any, into: list[Any]) -> None:
    try:
        for response in stream:
            into.append(response)
    except grpc.RpcError:
        return


@pytest.fixture(scope="module")
def small(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Limited]:
    """Limits on requests have their defaults. Those that take long to reach are lowered."""
    limits = {
        "streams-per-client": STREAMS,
        "traps-per-second": TRAPS,
        "walk-rows": 2000,
        "get-bytes": "256KiB",
    }
    yield from running(tmp_path_factory.mktemp("small"), limits)


@pytest.fixture(scope="module")
def brief(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Limited]:
    limits = {"walk-time": "1s", "stuck-subscriber": "1s", "table-bytes": "256KiB"}
    yield from running(tmp_path_factory.mktemp("brief"), limits)


@pytest.fixture(scope="module")
def usual(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Limited]:
    yield from running(tmp_path_factory.mktemp("usual"), {})


def refusal(call: Callable[[], Any], within: float = PROMPT) -> str:
    start = time.monotonic()
    with pytest.raises(grpc.RpcError) as caught:
        call()
    took = time.monotonic() - start
    print(f"refused after {took:.2f} s")
    assert took < within or not TIMED
    assert caught.value.code().name in ("RESOURCE_EXHAUSTED", "INVALID_ARGUMENT"), caught.value
    return str(caught.value.details())


def once(stub: Any, target: str, path: str) -> int:
    request = wire.subscription(target, path, mode="ONCE")
    return sum(1 for _ in stub.Subscribe(iter([request]), 10 * PATIENCE))


def test_request_bytes(small: Limited) -> None:
    request = wire.get_request("x" * (40 << 20), "/system")
    assert str(4 << 20) in refusal(lambda: small.stub.Get(request))


@pytest.mark.parametrize(
    ("limit", "paths"),
    [
        ("paths-per-request", ["/system"] * 10_000),
        ("path-depth", ["/..." * 640]),
        ("wildcard-leaves", ["mib:/..."] * 1000),
    ],
)
def test_paths(small: Limited, limit: str, paths: list[str]) -> None:
    get = wire.get_request("sane", *paths)
    assert f"limits.{limit}" in refusal(lambda: small.stub.Get(get))
    subscribe = wire.subscription("sane", *paths)
    assert f"limits.{limit}" in refusal(lambda: next(small.stub.Subscribe(iter([subscribe]))))


def test_json_depth(small: Limited) -> None:
    value = pb.TypedValue(json_ietf_val=b'{"a":' * 640 + b"1" + b"}" * 640)
    update = pb.Update(path=wire.path("/interfaces"), val=value)
    request = pb.SetRequest(prefix=pb.Path(target="sane"), update=[update])
    assert "limits.json-depth" in refusal(lambda: small.stub.Set(request))


def test_streams_per_client(small: Limited) -> None:
    request = wire.subscription("sane", "mibridge:/state/reachable")
    calls = []
    try:
        for _ in range(STREAMS - 1):
            calls.append(small.stub.Subscribe(iter([request])))
            next(calls[-1])
        for _ in range(9 * STREAMS):
            reason = refusal(lambda: next(small.stub.Subscribe(iter([request]))))
            assert "limits.streams-per-client" in reason
    finally:
        for call in calls:
            call.cancel()


def test_traps_per_second(small: Limited) -> None:
    # SNMPv2c, community public: sysUpTime.0 = 1, and snmpTrapOID.0 = 1.3.6.1.4.1.32473.0.1.
    bindings = "300d06082b060102010103004301013018060a2b060106030101040100060a2b0601040181fd590001"
    with socket.socket(type=socket.SOCK_DGRAM) as device:
        device.bind(("127.76.0.1", 0))
        for number in range(10 * TRAPS):
            header = f"304302010104067075626c6963a736020301{number:04x}0201000201003029"
            device.sendto(bytes.fromhex(header + bindings), ("127.0.0.1", small.trap_port))
    request = wire.get_request("sane", "mibridge:/state/counters/traps-over-limit")

    def over() -> bool:
        return bool(wire.scalar(small.stub.Get(request).notification[0].update[0]) >= 5 * TRAPS)

    wait_for("the traps past the limit to be counted", over)


def test_get_bytes(small: Limited) -> None:
    assert "limits.get-bytes" in refusal(lambda: small.stub.Get(wire.get_request("sane", PATHS)))


def test_walk_rows(small: Limited) -> None:
    column = "mib:/IF-MIB/ifTable/ifEntry/ifType"
    assert "limits.walk-rows" in refusal(lambda: once(small.stub, "endless", column))
    get = wire.get_request("endless", "/interfaces/interface/state/oper-status")
    assert "limits.walk-rows" in refusal(lambda: small.stub.Get(get))


@pytest.mark.slow
def test_table_bytes(brief: Limited) -> None:
    get = wire.get_request("endless", "/interfaces/interface/state/oper-status")
    assert "limits.table-bytes" in refusal(lambda: brief.stub.Get(get))


@pytest.mark.slow
def test_walk_time(brief: Limited) -> None:
    column = "mib:/IF-MIB/ifTable/ifEntry/ifMtu"
    assert "limits.walk-time" in refusal(lambda: once(brief.stub, "endless", column))


@pytest.mark.slow
def test_stuck_subscriber(brief: Limited) -> None:
    """The status waits behind the unread messages, so the metric tells when it was closed."""
    request = wire.subscription("sane", "/...", "mib:/IF-MIB", seconds=1)
    options = [("grpc.http2.bdp_probe", 0), ("grpc.http2.lookahead_bytes", 1024)]
    channel, stub = wire.connect(brief.gateway.address, *options)
    with channel:
        stream = stub.Subscribe(iter([request]))
        next(stream)
        wait_for("the stream to be closed", lambda: brief.metric("stuck_subscribers_total") == 1)
        assert "limits.stuck-subscriber" in refusal(lambda: list(stream))


@pytest.mark.slow
def test_as_many_streams_as_allowed_fit(usual: Limited) -> None:
    request = wire.subscription("sane", "/interfaces/interface[name=eth1]/state/oper-status")
    channel, stub = wire.connect(usual.gateway.address)
    with channel:
        calls = []
        for _ in range(DEFAULT_STREAMS - 1):
            calls.append(stub.Subscribe(iter([request])))
            next(calls[-1])
        reason = refusal(lambda: next(stub.Subscribe(iter([request]))))
        assert "limits.streams-per-client" in reason
    wait_for("the streams to end", lambda: usual.metric("subscribers") == 1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("#" * 160, "16 MiB"),
        ("a: " + "[" * 400 + "]" * 400, "40"),
        (
            "a0: &a0 [1]\n"
            + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n},' * 10}]\n" for n in range(7)),
            "alias",
        ),
    ],
    ids=["size", "depth", "aliases"],
)
def test_yaml(tmp_path: Path, text: str, reason: str) -> None:
    file = tmp_path / "mibridge.yaml"
    file.write_text(text * (1 << 20) if reason == "16 MiB" else text)
    done = attempt(MIBRIDGE, "check", "--config", file, env={"JAVA_OPTS": "-Xmx256m"})
    file.unlink()
    assert done.returncode == 1
    assert reason in done.stderr.replace(str(file), "")


@pytest.mark.slow
@pytest.mark.parametrize("encoding", ["PROTO", "JSON_IETF"])
def test_the_largest_get_fits(usual: Limited, encoding: str) -> None:
    request = wire.get_request("sane", PATHS)
    request.encoding = pb.Encoding.Value(encoding)
    updates = usual.stub.Get(request, 5 * PATIENCE).notification[0].update
    if encoding == "PROTO":
        assert len(updates) >= 14 * FITTING_ROWS
    else:
        [rows] = json.loads(updates[0].val.json_ietf_val).values()
        assert len(rows) == FITTING_ROWS


@pytest.mark.slow
def test_many_gets_of_an_endless_table_fit(usual: Limited) -> None:
    request = wire.get_request("endless", "mib:/IF-MIB/ifTable")
    with ThreadPoolExecutor(10) as pool:
        calls = [pool.submit(refusal, lambda: usual.stub.Get(request), 300) for _ in range(10)]
    assert all("limits.get-bytes" in call.result() for call in calls)


@pytest.mark.slow
def test_an_endless_table_that_is_held_fits(usual: Limited) -> None:
    request = wire.get_request("endless", "/interfaces/interface/state")
    assert "limits.table-bytes" in refusal(lambda: usual.stub.Get(request), 300)


@pytest.mark.slow
def test_an_endless_table_that_is_streamed_fits(usual: Limited) -> None:
    column = "mib:/IF-MIB/ifTable/ifEntry/ifType"
    assert "limits.walk-rows" in refusal(lambda: once(usual.stub, "endless", column), 600)
