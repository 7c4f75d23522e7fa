"""What all scenarios share: their sizes, the agents, the gateway and the Java tools."""

import itertools
import json
import os
import subprocess
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from benchmark.meter import await_quiet_compiler
from benchmark.report import Report
from harness import gateway as gateways
from harness import simulator
from harness.gateway import Gateway
from harness.programs import PATIENCE, ROOT, Background, background, wait_for

PORTS = 48
TRAP_PORT = 1162
WARM_UP_ROUNDS = 3
# A simulated router starts with this much uptime.
FIRST_UPTIME = 3600
# How long a value may take from the agent to its timestamp, on a machine that is overloaded.
SLACK = 10
# A large fleet gets longer for its first values: a second for so many devices.
FIRST_VALUES_A_SECOND = 50
# Each poller may ask for replies as large as it can use: for us, a whole sample in one.
TUNED = {"max-varbinds": 700}
CLASSES = ROOT / "lab/benchmark/java/target"
CLASS_PATH = f"{CLASSES}/classes:{CLASSES}/lib/*:{ROOT}/gateway/target/mibridge.jar"


@dataclass(frozen=True)
class Sizes:
    """Times are in seconds."""

    devices: int
    warm_up: float
    warm_interval: float
    settle: float
    windows: int
    window: int
    crowd: int
    fleet: int
    fleet_interval: int
    table_rows: int
    starts: int
    timed_traps: int
    storm_seconds: float
    storm_rates: Sequence[int]


FULL = Sizes(
    devices=100,
    warm_up=24,
    warm_interval=0.1,
    settle=3,
    windows=5,
    window=4,
    crowd=100,
    fleet=10_000,
    fleet_interval=30,
    table_rows=1_000_000,
    starts=3,
    timed_traps=2000,
    storm_seconds=2,
    storm_rates=[2000, 5000, 10_000, 15_000, 20_000, 30_000, 40_000, 60_000, 80_000],
)
BRIEF = Sizes(
    devices=10,
    warm_up=0,
    warm_interval=1,
    settle=0,
    windows=1,
    window=1,
    crowd=3,
    fleet=50,
    fleet_interval=1,
    table_rows=5000,
    starts=1,
    timed_traps=20,
    storm_seconds=0.4,
    storm_rates=[500],
)


@dataclass(frozen=True)
class Agents:
    addresses: dict[str, str]
    ports: int
    secure: bool
    # Every agent's uptime was zero between these Unix times.
    booted: tuple[float, float]

    def __add__(self, other: "Agents") -> "Agents":
        """Both groups, with the second's devices renamed."""
        more = {f"other-{at.split(':')[0]}": at for at in other.addresses.values()}
        times = self.booted + other.booted
        return Agents(self.addresses | more, self.ports, self.secure, (min(times), max(times)))

    def check_options(self, interval: float) -> list[object]:
        return ["--ports", self.ports, "--millis", round(interval * 1000), "--booted", *self.booted]


@dataclass(frozen=True)
class Tool:
    """A running Java tool, which prints its totals twice a second."""

    running: Background

    def totals(self) -> list[dict[str, int]]:
        return parse_totals(self.running.output())

    def latest(self, name: str) -> int:
        return totals[-1][name] if (totals := self.totals()) else 0

    def between(self, start: float, end: float, name: str = "values") -> float:
        wait_for("the tool's next totals", lambda: self.latest("millis") > end * 1000)
        totals = self.totals()
        return _at(totals, name, end * 1000) - _at(totals, name, start * 1000)


def parse_totals(output: str) -> list[dict[str, int]]:
    """Fails if the tool has seen a wrong value."""
    lines = output.splitlines()
    totals = [json.loads(line) for line in lines if line.startswith('{"') and line.endswith("}")]
    if totals and totals[-1]["wrong"]:
        raise AssertionError("\n".join(line for line in lines if not line.startswith('{"')))
    return totals


def _at(totals: list[dict[str, int]], name: str, millis: float) -> float:
    before, after = next(pair for pair in itertools.pairwise(totals) if pair[1]["millis"] > millis)
    part = (millis - before["millis"]) / (after["millis"] - before["millis"])
    return before[name] + part * (after[name] - before[name])


def tool_command(*arguments: object) -> list[str]:
    options = ["-XX:+UseSerialGC", "-Xmn64m", "-cp", CLASS_PATH]
    return ["java", *options, "io.mibridge.benchmark.Tools", *map(str, arguments)]


@contextmanager
def dialogue(*arguments: object) -> Iterator[Callable[[int, int], str]]:
    """A Java tool that answers each line of two numbers with a line."""
    with subprocess.Popen(
        tool_command(*arguments), stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as tool:

        def ask(first: int, second: int) -> str:
            assert tool.stdin
            assert tool.stdout
            print(first, second, file=tool.stdin, flush=True)
            # A tool that has lost a datagram would wait for it for ever.
            deadline = threading.Timer(PATIENCE, tool.kill)
            deadline.start()
            try:
                answer: str = tool.stdout.readline()
            finally:
                deadline.cancel()
            assert answer, f"the tool {arguments[0]} ended, or gave no answer in {PATIENCE:.0f} s"
            return answer

        yield ask


def reach(gateway: Gateway) -> list[object]:
    login = ["--certificate", gateway.certificate, "--login", gateways.USER, gateways.PASSWORD]
    return ["--port", gateway.port, *(login if gateway.certificate else [])]


@contextmanager
def java_options(options: str) -> Iterator[None]:
    """Adds to what the launcher passes to Java."""
    before = os.environ.get("JAVA_OPTS", "")
    os.environ["JAVA_OPTS"] = f"{before} {options}"
    try:
        yield
    finally:
        os.environ["JAVA_OPTS"] = before


@dataclass
class Bench:
    sizes: Sizes
    work: Path
    report: Report
    serial: Iterator[int] = field(default_factory=lambda: itertools.count(1))

    def folder(self, name: str) -> Path:
        folder = self.work / f"{next(self.serial)}-{name}"
        folder.mkdir()
        return folder

    @contextmanager
    def agents(
        self, count: int, options: str = "", *, ports: int = PORTS, secure: bool = False
    ) -> Iterator[Agents]:
        options += f" --routers {count} --ports {ports} --snmp-version {'v3' if secure else 'v2c'}"
        options += f" --address-each --listen 127.{next(self.serial)}.0.1:16100"
        launched = time.time() - FIRST_UPTIME
        with simulator.simulate(self.folder("agents") / "log", options) as running:
            booted = (launched - SLACK, time.time() - FIRST_UPTIME + SLACK)
            yield Agents(running.addresses, ports, secure, booted)

    @contextmanager
    def gateway(self, agents: Agents, tuning: dict[str, Any]) -> Iterator[Gateway]:
        config = {
            "gnmi": {"min-sample-interval": "100ms"},
            "traps": {"listen": f"127.0.0.1:{TRAP_PORT}"},
            "credentials": {"agents": simulator.V3 if agents.secure else simulator.V2C},
            "defaults": {"credentials": "agents"} | tuning,
            "targets": {name: {"address": address} for name, address in agents.addresses.items()},
        }
        with gateways.serve(self.folder("gateway"), config, secure=agents.secure) as gateway:
            yield gateway

    @contextmanager
    def tool(self, name: str, *arguments: object) -> Iterator[Tool]:
        with background(self.folder(name) / "log", *tool_command(name, *arguments)) as running:
            tool = Tool(running)
            yield tool
            tool.totals()

    @contextmanager
    def samples(
        self, gateway: Gateway, agents: Agents, interval: float, *more: str, subscribers: int = 1
    ) -> Iterator[Tool]:
        """Subscribers to the counters, once they have their first values."""
        options = [*reach(gateway), *agents.check_options(interval), "--subscribers", subscribers]
        with self.tool("samples", *options, *more) as tool:
            first_values = len(agents.addresses) / FIRST_VALUES_A_SECOND
            deadline = time.monotonic() + first_values
            while time.monotonic() < deadline and tool.latest("synced") < subscribers:
                time.sleep(0.1)
            wait_for("the first values", lambda: tool.latest("synced") == subscribers)
            yield tool

    def warm_up(self, gateway: Gateway, agents: Agents, share: float = 1) -> None:
        """Samples fast, so that the JIT compiler does in a minute what would take it ten.

        It subscribes several times, since the first few starts each make it compile much again.
        """
        scale = len(agents.addresses) * agents.ports / (self.sizes.devices * PORTS)
        least = share * self.sizes.warm_up
        for _ in range(WARM_UP_ROUNDS if least else 0):
            with self.samples(gateway, agents, self.sizes.warm_interval * max(1, scale)):
                await_quiet_compiler(gateway.pid, least / 2, least)
