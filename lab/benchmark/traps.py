"""How soon a trap reaches a subscriber, and how many can be taken."""

import json
import statistics
import subprocess
import time
from collections.abc import Callable

from benchmark.bench import PORTS, TRAP_PORT, TUNED, Agents, Bench, reach, tool_command
from benchmark.meter import await_quiet_compiler, cpu_seconds
from harness.gateway import Gateway
from harness.programs import background, run, wait_for

# Nothing more is coming once the count has stood still for this many seconds.
QUIET = 1.2
# The receive buffer that the gateway asks for. Linux cuts both down to net.core.rmem_max.
SNMPTRAPD_CONF = "authCommunity log public\n[snmp] serverRecvBuf 16777216\n"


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
    count = bench.sizes.timed_traps
    options = ["--to", TRAP_PORT, "--target=router-1", "--agent", agents.addresses["router-1"]]
    with bench.samples(gateway, agents, 2) as load:
        # While the load's own client compiles, it takes one of the cores.
        await_quiet_compiler(load.running.process.pid, 0, bench.sizes.warm_up)
        timed = run(
            *tool_command("latency", *reach(gateway), *options, "--count", count, "--ports", PORTS)
        )
    # The first third warms the client up.
    trap, get = (
        statistics.quantiles([nanos / 1e3 for nanos in each[count // 3 :]], n=100)
        for each in json.loads(timed)
    )
    bench.report.target(
        "Trap to subscriber under polling load, 99th percentile",
        "at most 5 times a GET's round trip",
        f"{trap[98]:.0f} µs (median {trap[49]:.0f}); a GET {get[98]:.0f} µs (median {get[49]:.0f})",
        met=trap[98] <= 5 * get[49],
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
    command = tool_command("storm", "--to", TRAP_PORT, "--ports", PORTS, *agents.addresses.values())
    best = 0, 0.0
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as storm:

        def send(rate: int, seconds: float) -> tuple[bool, float]:
            assert storm.stdin
            assert storm.stdout
            count, before, cpu = round(rate * seconds), received(), cpu_seconds(pid)
            print(rate, count, file=storm.stdin, flush=True)
            reached = float(storm.stdout.readline())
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
