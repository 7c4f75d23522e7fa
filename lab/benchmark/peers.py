"""snmp_exporter and Telegraf, set up to do the least work that delivers the counters.

Both get numeric OIDs, no lookup of interface names, one request for each column, plain-text output
without compression or TLS, and a garbage collector that trades memory for time.
"""

import http.client
import json
import re
import socket
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from benchmark.bench import Agents, Bench
from benchmark.meter import Cost, measure
from harness.programs import background, wait_for
from harness.simulator import V3

GO = ("env", "GOGC=400")
EXPORTER_PORT = 9116
SCRAPERS = 10
# Name: the OID under mib-2, the rate that is multiplied by the port's number, and the flat rate.
COUNTERS = {
    "ifInDiscards": ("2.2.1.13", 0, 0),
    "ifInErrors": ("2.2.1.14", 0, 0),
    "ifInUnknownProtos": ("2.2.1.15", 0, 0),
    "ifOutDiscards": ("2.2.1.19", 0, 0),
    "ifOutErrors": ("2.2.1.20", 0, 0),
    "ifHCInOctets": ("31.1.1.1.6", 1_250_000, 0),
    "ifHCInUcastPkts": ("31.1.1.1.7", 1000, 0),
    "ifHCInMulticastPkts": ("31.1.1.1.8", 0, 2),
    "ifHCInBroadcastPkts": ("31.1.1.1.9", 0, 1),
    "ifHCOutOctets": ("31.1.1.1.10", 625_000, 0),
    "ifHCOutUcastPkts": ("31.1.1.1.11", 500, 0),
    "ifHCOutMulticastPkts": ("31.1.1.1.12", 0, 2),
    "ifHCOutBroadcastPkts": ("31.1.1.1.13", 0, 1),
}
OIDS = {name: f"1.3.6.1.2.1.{suffix}" for name, (suffix, _, _) in COUNTERS.items()}


def snmp_exporter(bench: Bench, agents: Agents) -> Cost:
    """Scraped once a second for each device, spread evenly, as Prometheus would."""
    folder = bench.folder("snmp_exporter")
    (folder / "snmp.yml").write_text(json.dumps(_exporter_config(agents)))
    options = f"--config.file={folder}/snmp.yml", f"--web.listen-address=127.0.0.1:{EXPORTER_PORT}"
    addresses = list(agents.addresses.values())
    scrapes: list[tuple[float, bytes]] = []
    stop = threading.Event()

    def scrape(first: int, start: float) -> None:
        connection = http.client.HTTPConnection("127.0.0.1", EXPORTER_PORT)
        turn = first
        while not stop.wait(max(0, start + turn / len(addresses) - time.time())):
            connection.request("GET", f"/snmp?target={addresses[turn % len(addresses)]}")
            body = connection.getresponse().read()
            scrapes.append((time.time(), body))
            turn += SCRAPERS

    def delivered(start: float, end: float) -> int:
        stop.set()
        return sum(
            _check(agents, name.decode(), int(port), float(value), at)
            for at, body in list(scrapes)
            if start <= at < end
            for name, port, value in re.findall(rb'^(if\w+)\{ifIndex="(\d+)"\} (\S+)', body, re.M)
        )

    with (
        background(folder / "log", *GO, "snmp_exporter", *options) as exporter,
        ThreadPoolExecutor(SCRAPERS) as pool,
    ):
        wait_for("snmp_exporter to listen", lambda: exporter.output() and _listens(EXPORTER_PORT))
        scrapers = [pool.submit(scrape, i, time.time()) for i in range(SCRAPERS)]
        try:
            cost = _measure(bench, agents, exporter.process.pid, delivered)
        finally:
            stop.set()
        for scraper in scrapers:
            scraper.result()
        return cost


def telegraf(bench: Bench, agents: Agents) -> Cost:
    """Writes line protocol to a file."""
    folder = bench.folder("telegraf")
    config, output = folder / "telegraf.conf", folder / "metrics"
    config.write_text(
        _telegraf_config(agents) + f'[[outputs.file]]\nfiles = ["{output}"]\n'
        "use_batch_format = true\n"
    )
    output.touch()

    def lines() -> list[list[str]]:
        return [line.split(" ") for line in output.read_text().split("\n")[:-1]]

    def delivered(start: float, end: float) -> int:
        if running.process.poll() is None:
            wait_for("Telegraf to flush", lambda: int(lines()[-1][2]) / 1e9 > end)
            running.process.terminate()
            running.process.wait()
        return sum(
            _check(agents, name, int(port), int(value), int(nanos) / 1e9)
            for tags, fields, nanos in lines()
            if start <= int(nanos) / 1e9 < end
            for port in re.findall(r"index=(\d+)", tags)
            for name, value in re.findall(r"(\w+)=(\d+)", fields)
        )

    with background(folder / "log", *GO, "telegraf", "--config", config) as running:
        wait_for("Telegraf's first metrics", lambda: running.output() and output.stat().st_size)
        # It polls on the second, so windows that start just before one hold whole rounds.
        time.sleep((0.95 - time.time()) % 1)
        return _measure(bench, agents, running.process.pid, delivered)


def _measure(
    bench: Bench, agents: Agents, pid: int, delivered: Callable[[float, float], int]
) -> Cost:
    time.sleep(bench.sizes.settle)
    return measure(pid, delivered, agents.ports, bench.sizes.windows, bench.sizes.window)


def _check(agents: Agents, name: str, port: int, value: float, at: float) -> int:
    _, times_port, flat = COUNTERS[name]
    rate = times_port * port + flat
    right = rate * (at - agents.booted[1]) <= value <= rate * (at - agents.booted[0])
    assert right, f"{name}.{port} cannot be {value} at {at}"
    return 1


def _listens(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def _exporter_config(agents: Agents) -> object:
    v3 = {
        "version": 3,
        "security_level": "authPriv",
        "username": V3["user"],
        "auth_protocol": "SHA256",
        "password": "simulator-auth",
        "priv_protocol": "AES",
        "priv_password": "simulator-privacy",
    }
    index = [{"labelname": "ifIndex", "type": "gauge"}]
    metrics = [
        {"name": name, "oid": oid, "type": "counter", "indexes": index}
        for name, oid in OIDS.items()
    ]
    module = {"walk": list(OIDS.values()), "metrics": metrics, "max_repetitions": agents.ports + 1}
    auth = v3 if agents.secure else {"version": 2, "community": "public"}
    # These two names are what a scrape gets when it names none.
    return {"auths": {"public_v2": auth}, "modules": {"if_mib": module}}


def _telegraf_config(agents: Agents) -> str:
    v3 = f"""version = 3
sec_level = "authPriv"
sec_name = "{V3["user"]}"
auth_protocol = "SHA256"
auth_password = "simulator-auth"
priv_protocol = "AES"
priv_password = "simulator-privacy"
"""
    fields = "".join(
        f'[[inputs.snmp.table.field]]\nname = "{name}"\noid = ".{oid}"\n'
        for name, oid in OIDS.items()
    )
    return f"""[agent]
interval = "1s"
flush_interval = "1s"
metric_batch_size = 5000
metric_buffer_limit = 100000
omit_hostname = true
snmp_translator = "gosmi"
[[inputs.snmp]]
agents = {json.dumps(list(agents.addresses.values()))}
agent_host_tag = "source"
path = []
max_repetitions = {agents.ports + 1}
{v3 if agents.secure else 'community = "public"'}
[[inputs.snmp.table]]
name = "interface"
index_as_tag = true
{fields}"""
