"""The cost of samples, against the peers and as the work grows."""

import shutil
import statistics
import time

from benchmark import peers
from benchmark.bench import PORTS, TUNED, Agents, Bench, Tool
from benchmark.meter import Cost, await_quiet_compiler, measure, peak_resident_mib
from benchmark.report import ratios, spread
from harness.gateway import Gateway
from harness.programs import wait_for

OURS = "mibridge, v2c"
FEW_SUBSCRIBERS = 5


def v2c(bench: Bench) -> None:
    """CPU and requests against the peers and the floor, and what more subscribers cost."""
    report, size = bench.report, bench.sizes.crowd
    with bench.agents(bench.sizes.devices) as agents:
        with bench.gateway(agents, TUNED) as gateway:
            bench.warm_up(gateway, agents)
            ours = report.cost(OURS, _sample(bench, gateway, agents))
            few = _sample(bench, gateway, agents, subscribers=FEW_SUBSCRIBERS)
            many = _sample(bench, gateway, agents, "--target=router-1", subscribers=size)
        floor = report.cost("SNMP4J alone, v2c", _floor(bench, agents))
        others = _peers(bench, agents, "v2c")

    added = [(r - 1) / (FEW_SUBSCRIBERS - 1) for r in ratios(few.cores, ours.cores)]
    report.target(
        "Each further subscriber",
        "at most 0.25 of the first one's CPU",
        spread(added),
        met=statistics.median(added) <= 0.25,
    )
    if others:
        best = min(others, key=lambda cost: cost.micros)
        lead = spread(ratios(best.micros_per_value, ours.micros_per_value), 1)
        above = spread(ratios(ours.micros_per_value, floor.micros_per_value), 1)
        report.target(
            "CPU a value, v2c",
            "10 times less than the best peer, or within 2.5 times the floor",
            f"{lead} times less; {above} times the floor",
            met=best.micros >= 10 * ours.micros or ours.micros <= 2.5 * floor.micros,
        )
        fewest = min(cost.requests_per_sample for cost in others)
        one, crowd = ours.requests_per_sample, many.requests_per_sample * size
        report.target(
            "Requests a sample",
            f"no more than the best peer; the same for {size} subscribers",
            f"{one:.1f} against {fewest:.1f}; {crowd:.1f} for {size}",
            met=one <= fewest and round(crowd) == round(one),
        )


def v3(bench: Bench) -> None:
    """The same with SHA-256 and AES-128 to the devices, and TLS to our subscriber."""
    with bench.agents(bench.sizes.devices, secure=True) as agents:
        ours = bench.report.cost("mibridge, v3 and TLS", _warm_and_sample(bench, agents))
        others = _peers(bench, agents, "v3")
    if others:
        best = min(others, key=lambda cost: cost.micros)
        bench.report.target(
            "CPU a value, v3 authPriv and TLS",
            "5 times less than the best peer",
            f"{spread(ratios(best.micros_per_value, ours.micros_per_value), 1)} times less",
            met=best.micros >= 5 * ours.micros,
        )


def growth(bench: Bench) -> None:
    """Ten times the devices, then the rows, at a tenth of the pace: as many values a second."""
    devices = bench.sizes.devices
    if OURS not in bench.report.costs:
        with bench.agents(devices) as agents:
            bench.report.cost(OURS, _warm_and_sample(bench, agents))
    base = bench.report.costs[OURS]
    for what, count, ports in ("devices", 10 * devices, PORTS), ("rows", devices, 10 * PORTS):
        with bench.agents(count, ports=ports) as agents:
            cost = _warm_and_sample(bench, agents, interval=10)
        bench.report.cost(f"{OURS}, ten times the {what}", cost)
        bench.report.target(
            f"CPU a value at ten times the {what}",
            "at most 1.2 times",
            spread(ratios(cost.micros_per_value, base.micros_per_value)),
            met=cost.micros <= 1.2 * base.micros,
        )


def fleet(bench: Bench) -> None:
    """Many devices in one process, from a cold start and with every setting at its default."""
    count, interval = bench.sizes.fleet, bench.sizes.fleet_interval
    with bench.agents(count) as agents, bench.gateway(agents, {}) as gateway:
        asked = time.monotonic()
        with bench.samples(gateway, agents, interval) as client:
            print(f"  the sync came after {time.monotonic() - asked:.0f} s", flush=True)
            # Each device's first sample on its own schedule sets the grid for the later ones.
            time.sleep(interval)
            cost = measure(gateway.pid, client.between, PORTS, 2, interval)
            share, figure = _punctuality(client, cost, count, interval)
        resident = peak_resident_mib(gateway.pid)
    bench.report.cost(f"{OURS}, {count:,} devices, default settings", cost)
    bench.report.target(
        f"{count:,} devices every {interval} s",
        "1,024 MiB resident; 99.9% on time",
        f"{resident:.0f} MiB at the peak; {figure}",
        met=resident <= 1024 and share >= 0.999,
    )


def sick(bench: Bench) -> None:
    """A twentieth of the devices never answer, and as many take 1.5 s over each reply."""
    each = max(1, bench.sizes.fleet // 200)
    interval = max(1, bench.sizes.fleet_interval // 6)
    with (
        bench.agents(18 * each) as healthy,
        bench.agents(each, "--fault silent") as dead,
        bench.agents(each, "--fault delay=1500ms") as slow,
        bench.gateway(agents := healthy + dead + slow, TUNED) as gateway,
        bench.samples(gateway, agents, interval, "--judge=router-.*") as client,
    ):
        cost = measure(gateway.pid, client.between, PORTS, bench.sizes.windows, interval)
        share, figure = _punctuality(client, cost, len(healthy.addresses), interval)
    bench.report.target(
        f"10% of {20 * each:,} devices dead or slow, every {interval} s",
        "the others stay on time",
        figure,
        met=share >= 0.999,
    )


def _punctuality(client: Tool, cost: Cost, devices: int, interval: int) -> tuple[float, str]:
    """A device that was never heard from has no slots to miss, so the total is checked too."""
    on_time, late = (client.between(cost.start, cost.end, name) for name in ("on_time", "late"))
    due = devices * (cost.end - cost.start) / interval
    share = on_time / (on_time + late if on_time + late > 0.99 * due else due)
    return share, f"{100 * share:.2f}% of {due:,.0f} samples on time"


def _warm_and_sample(bench: Bench, agents: Agents, interval: int = 1) -> Cost:
    with bench.gateway(agents, TUNED) as gateway:
        bench.warm_up(gateway, agents)
        return _sample(bench, gateway, agents, interval=interval)


def _sample(
    bench: Bench,
    gateway: Gateway,
    agents: Agents,
    *options: str,
    interval: int = 1,
    subscribers: int = 1,
) -> Cost:
    sizes = bench.sizes
    with bench.samples(gateway, agents, interval, *options, subscribers=subscribers) as client:
        await_quiet_compiler(gateway.pid, sizes.settle, 6 * sizes.settle)
        window = max(interval // 2, sizes.window)
        return measure(gateway.pid, client.between, agents.ports, sizes.windows, window)


def _floor(bench: Bench, agents: Agents) -> Cost:
    sizes = bench.sizes
    warm_up = round(sizes.warm_up * 1000), round(sizes.warm_interval * 1000)
    options = [*agents.check_options(1), "--warm-up", *warm_up, *agents.addresses.values()]
    with bench.tool("floor", *options) as floor:
        wait_for("the floor's first values", lambda: floor.latest("values"))
        time.sleep(sizes.warm_up + sizes.settle / 2)
        pid = floor.running.process.pid
        return measure(pid, floor.between, agents.ports, sizes.windows, sizes.window)


def _peers(bench: Bench, agents: Agents, version: str) -> list[Cost]:
    """A brief run leaves out those that are not installed: building them takes minutes."""
    return [
        bench.report.cost(f"{peer.__name__}, {version}", peer(bench, agents))
        for peer in (peers.snmp_exporter, peers.telegraf)
        if bench.report.judges or shutil.which(peer.__name__)
    ]
