"""The soak: see soak.sh."""

import argparse
import os
import re
import socket
import statistics
import sys
import tempfile
import threading
import time
from contextlib import ExitStack, closing
from pathlib import Path
from typing import Any

from harness import simulator, wire
from harness.gateway import serve
from harness.jvm import Footprint, footprint
from harness.programs import attempt, wait_for
from harness.soak_clients import RATES, STATE, Judge, Steady, View, churn

PORTS = 8
FOOTPRINTS = 12
LOGINS = {
    "v2c": "-v2c -c public",
    "v3": "-v3 -u simulator -l authPriv -a SHA-256 -A simulator-auth -x AES -X simulator-privacy",
}
IF_NAME, IF_OPER_STATUS = "1.3.6.1.2.1.31.1.1.1.1", "1.3.6.1.2.1.2.2.1.8"


def soak(folder: Path, seconds: int, devices: int, interval: int) -> list[str]:
    """What went wrong. Of the devices, a twentieth are dead and a fifth speak SNMPv3."""
    judge = Judge()
    with ExitStack() as running:
        config, simulators = _fleet(running, folder, seconds, devices, interval)
        targets = config["targets"]
        gateway = running.enter_context(serve(folder, config))
        channel, stub = wire.connect(gateway.address)
        running.enter_context(closing(channel))
        counters = [f"{STATE}/counters/{leaf}" for leaf in RATES]
        sampled = Steady(stub, wire.subscription("*", *counters, seconds=interval), judge)
        states = wire.subscription("*", f"{STATE}/oper-status", f"{STATE}/description")
        changes = Steady(stub, states, judge)
        stop = threading.Event()
        for undo in (sampled.close, changes.close, stop.set):
            running.callback(undo)
        for seed in range(3):
            visitor = (gateway.address, list(targets), judge, stop, seed)
            threading.Thread(target=churn, args=visitor, daemon=True).start()

        footprints = _watch(gateway.pid, seconds, judge)
        stop.set()
        ended = time.time()
        for name, target in targets.items():
            if not name.startswith("dead"):
                _await_truth(name, target, changes.view, sampled.view, ended - 3 * interval)
        _require_flat(footprints, judge)
        judge.require(sampled.synced and changes.synced, "dead devices held up the sync")
        events = "".join(one.running.output() for one in simulators)
        for event in ("restarted", "silent", "down"):
            judge.counts[f"simulator: {event}"] = events.count(f" {event}\n")
        for needed in ("simulator: restarted", "simulator: silent", "visits answered"):
            judge.require(judge.counts[needed] > 0, f"the soak saw no '{needed}'")
        log = gateway.log.read_text()
        judge.require(not re.search(r"ERROR|^\tat ", log, re.M), f"see errors in {gateway.log}")
    print(dict(sorted(judge.counts.items())))
    return judge.wrong


def _fleet(
    running: ExitStack, folder: Path, seconds: int, devices: int, interval: int
) -> tuple[dict[str, Any], list[simulator.Simulator]]:
    traps = f"127.0.0.1:{wire.free_udp_port()}"
    dead, v3 = max(1, devices // 20), devices // 5
    targets = {}
    for number in range(dead):
        deaf = running.enter_context(socket.socket(type=socket.SOCK_DGRAM))
        deaf.bind((f"127.77.0.{number % 250 + 1}", 0))
        address = "{}:{}".format(*deaf.getsockname())
        targets[f"dead-{number}"] = {"address": address, "credentials": "v2c"}
    events = f"--flap 2s --restart {min(10, seconds // 5)}s --outage {min(40, seconds // 4)}s"
    simulators = []
    for version, count, network in (("v2c", devices - dead - v3, 78), ("v3", v3, 79)):
        options = (
            f"--routers {count} --ports {PORTS} --snmp-version {version} --fault loss=10 {events}"
            f" --listen 127.{network}.0.1:0 --address-each --traps {traps}"
        )
        one = running.enter_context(simulator.simulate(folder / f"{version}.log", options))
        simulators.append(one)
        for name, address in one.addresses.items():
            targets[f"{version}-{name}"] = {"address": address, "credentials": version}
    config = {
        "traps": {"listen": traps},
        "credentials": {"v2c": simulator.V2C, "v3": simulator.V3},
        "defaults": {"reconcile-interval": f"{3 * interval}s"},
        "targets": targets,
    }
    return config, simulators


def _watch(pid: int, seconds: int, judge: Judge) -> list[Footprint]:
    start = time.monotonic()
    count = min(FOOTPRINTS, max(3, seconds // 10))
    footprints = []
    for number in range(1, count + 1):
        time.sleep(max(0, start + seconds * number / count - time.monotonic()))
        footprints.append(footprint(pid))
        progress = f"{judge.counts['values']} values, {len(judge.wrong)} wrong"
        print(f"{time.monotonic() - start:5.0f} s: {footprints[-1]}, {progress}", flush=True)
    return footprints


def _require_flat(footprints: list[Footprint], judge: Judge) -> None:
    """The last third may exceed the first by what a few clients hold, and by a tenth."""
    third = len(footprints) // 3
    for measure, slack in (("heap_mib", 2), ("threads", 4), ("descriptors", 6)):
        values = [getattr(one, measure) for one in footprints]
        first, last = statistics.median(values[:third]), statistics.median(values[-third:])
        judge.require(last <= first * 1.1 + slack, f"{measure} grew: {values}")


def _await_truth(
    name: str, target: dict[str, str], changes: View, sampled: View, since: float
) -> None:
    """The clients' pictures must come to agree with Net-SNMP's. Links go on flapping meanwhile."""

    def walk(column: str) -> dict[str, str]:
        login = LOGINS[target["credentials"]].split()
        patience = ["-t", "0.3", "-r", "8", "-Oqne"]
        done = attempt(
            "snmpbulkwalk", *login, *patience, target["address"], column, env={"MIBS": ""}
        )
        return dict(re.findall(r'\.(\d+) "?(\w+)"?$', done.stdout, re.M))

    def agrees() -> bool:
        names, states = walk(IF_NAME), walk(IF_OPER_STATUS)
        return len(names) == len(states) == PORTS and all(
            (changes.leaves.get((name, port, "oper-status"), ("",))[0] == "UP")
            == (states[index] == "1")
            and (name, port, "description") in changes.leaves
            and sampled.leaves.get((name, port, "in-octets"), (0, 0))[1] > since
            for index, port in names.items()
        )

    wait_for(f"the subscribers' view of {name} to be right", agrees)


def main() -> None:
    parser = argparse.ArgumentParser(prog="soak.sh")
    parser.add_argument("--seconds", type=int, default=1800)
    parser.add_argument("--devices", type=int, default=200)
    parser.add_argument("--interval", type=int, default=10, help="seconds between samples")
    arguments = parser.parse_args()
    os.environ.setdefault("JAVA_OPTS", "-Xmx256m")
    folder = Path(tempfile.mkdtemp(prefix="mibridge-soak-"))
    print(f"logs are in {folder}", flush=True)
    wrong = soak(folder, arguments.seconds, arguments.devices, arguments.interval)
    print(f"{len(wrong)} findings")
    sys.exit(1 if wrong else 0)


if __name__ == "__main__":
    main()
