"""How soon a trap reaches a subscriber, and how many can be taken."""

import json
import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass

from benchmark.bench import PORTS, TRAP_PORT, TUNED, Agents, Bench, dialogue, reach
from benchmark.meter import await_quiet_compiler, cpu_seconds
from benchmark.report import ratios, spread
from harness.gateway import Gateway
from harness.programs import background, wait_for

# Nothing more is coming once the count has stood still for this many seconds.
QUIET = 1.2
# The receive buffer that the gateway asks for. Linux cuts both down to net.core.rmem_max.
SNMPTRAPD_CONF = "authCommunity log public\n[snmp] serverRecvBuf 16777216\n"


@dataclass(frozen=True)
class Delays:
    """In µs. Each list has an item for each window."""

    medians: list[float]
    tails: list[float]

    @staticmethod
    def of(windows: list[list[int]]) -> "Delays":
        percentiles = [statistics.quantiles(nanos, n=100) for nanos in windows]
        return Delays(
            medians=[each[49] / 1e3 for each in percentiles],
            tails=[each[98] / 1e3 for each in percentiles],
        )

    def __str__(self) -> str:
        return f"{spread(self.tails, 0)} µs, median {spread(self.medians, 0)}"


def traps(bench: Bench) -> None:
    """Ours count when the subscriber has the change; snmptrapd's when it has logged a line."""
    with bench.agents(2 * bench.sizes.devices) as agents:
        with bench.gateway(agents, TUNED) as gateway:
            with bench.tool("changes", *reach(gateway)) as client:
                wait_for("the first values", lambda: client.latest("synced"))
                ours = _highest_rate(bench, agents, gateway.pid, lambda: client.latest("values"))
            assert ours[0], "traps were lost at the lowest rate"
            bench.warm_up(gateway, agents, share=0.5)
            _latency(bench, gateway, agents)
        theirs = _snmptrapd(bench, agents)
    bench.report.target(
        "Traps a second with none lost",
        "twice snmptrapd's",
        "{:,} ({:.0f} µs of CPU each) against {:,} ({:.0f} µs)".format(*ours, *theirs),
        met=ours[0] >= 2 * theirs[0],
    )


def _latency(bench: Bench, gateway: Gateway, agents: Agents) -> None:
    sizes = bench.sizes
    options = ["--to", TRAP_PORT, "--target=router-1", "--agent", agents.addresses["router-1"]]
    with dialogue("latency", *reach(gateway), *options, "--ports", PORTS) as ask:

        def measure() -> tuple[Delays, Delays]:
            count = sizes.timed_traps
            windows = [json.loads(ask(count, count // 2)) for _ in range(sizes.windows)]
            return Delays.of([w[0] for w in windows]), Delays.of([w[1] for w in windows])

        with bench.samples(gateway, agents, 2):
            if sizes.warm_up:
                # Until both clients are compiled, much of the delay is their own.
                measure()
            loaded = measure()
        idle = measure()
    for condition, (trap, get) in {"under polling load": loaded, "with no load": idle}.items():
        times = ratios(trap.tails, get.medians)
        bench.report.target(
            f"Trap to subscriber {condition}, 99th percentile",
            "at most 5 times a GET's median round trip",
            f"{spread(times, 1)} times: {trap}; a GET {get}",
            met=statistics.median(times) <= 5,
        )


def _snmptrapd(bench: Bench, agents: Agents) -> tuple[int, float]:
    """No MIBs, no name lookups, and the shortest line that still holds the varbinds."""
    folder = bench.folder("snmptrapd")
    config, log = folder / "snmptrapd.conf", folder / "traps"
    config.write_text(SNMPTRAPD_CONF)
    options = ["-f", "-n", "-On", "-m", "", "-C", "-c", str(config), "-F", r"trap %v\n"]
    command = ["env", f"SNMP_PERSISTENT_DIR={folder}/state", "snmptrapd", *options]
    with background(folder / "log", *command, "-Lf", log, f"127.0.0.1:{TRAP_PORT}") as running:
        wait_for("snmptrapd to listen", lambda: log.exists() and "NET-SNMP" in log.read_text())
        pid = running.process.pid
        return _highest_rate(bench, agents, pid, lambda: log.read_bytes().count(b"trap ."))


def _highest_rate(
    bench: Bench, agents: Agents, pid: int, received: Callable[[], int]
) -> tuple[int, float]:
    """The last rate before a trap is lost or the sender lags, and its µs of CPU a trap."""
    sizes = bench.sizes
    best = 0, 0.0
    with dialogue("storm", "--to", TRAP_PORT, "--ports", PORTS, *agents.addresses.values()) as ask:

        def send(rate: int, seconds: float) -> tuple[bool, float]:
            count, before, cpu = round(rate * seconds), received(), cpu_seconds(pid)
            reached = float(ask(rate, count))
            arrived = _settled(received, before + count) - before
            print(f"  sent {count} traps at {reached:.0f} a second; {arrived} arrived", flush=True)
            kept_pace = reached > 0.95 * rate or not bench.report.judges
            return arrived == count and kept_pace, 1e6 * (cpu_seconds(pid) - cpu) / count

        if sizes.warm_up:
            send(sizes.storm_rates[1], 8 * sizes.storm_seconds)
            await_quiet_compiler(pid, 0, sizes.warm_up)
        for rate in sizes.storm_rates:
            whole, micros = send(rate, sizes.storm_seconds)
            if not whole:
                break
            best = rate, micros
    return best


def _settled(received: Callable[[], int], expected: int) -> int:
    count, changed = received(), time.monotonic()
    while count < expected and time.monotonic() - changed < QUIET:
        time.sleep(0.2)
        if (now := received()) != count:
            count, changed = now, time.monotonic()
    return count
