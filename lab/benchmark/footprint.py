"""The smallest gateway, and the largest table."""

import itertools
import time

from benchmark.bench import TUNED, Bench, java_options, parse_totals, reach, tool_command
from benchmark.meter import cpu_seconds, peak_resident_mib
from benchmark.report import spread
from harness.programs import run

# What docs/performance.md tells users to set for one device.
SIDECAR_OPTIONS = "-Xms32m -Xmx48m -Xmn8m -XX:TieredStopAtLevel=1"
PATH_COLUMNS = 14


def sidecar(bench: Bench) -> None:
    """Seconds from the launcher's start until gNMI listens, and memory while sampling."""
    starts = []
    with bench.agents(1) as agents, java_options(SIDECAR_OPTIONS):
        for left in reversed(range(bench.sizes.starts)):
            launched = time.monotonic()
            with bench.gateway(agents, {}) as gateway:
                starts.append(time.monotonic() - launched)
                if not left:
                    with bench.samples(gateway, agents, 0.1):
                        time.sleep(bench.sizes.warm_up / 3)
                    resident = peak_resident_mib(gateway.pid)
    bench.report.target(
        "Sidecar with one device",
        "128 MiB resident; ready within 2 s",
        f"{resident:.0f} MiB at the peak; {spread(starts)} s",
        met=resident <= 128 and max(starts) <= 2,
    )


def table(bench: Bench) -> None:
    """If time is in proportion to rows, the last quarter takes no longer than any before it.

    Halves would not tell: the JIT compiler slows the first.
    """
    rows = bench.sizes.table_rows
    unpaced = TUNED | {"max-requests-per-second": 100_000}
    with (
        bench.agents(1, f"--paths {rows}") as agents,
        java_options("-Xmx256m"),
        bench.gateway(agents, unpaced) as gateway,
    ):
        cpu = cpu_seconds(gateway.pid)
        totals = parse_totals(run(*tool_command("table", *reach(gateway))))
        cpu = cpu_seconds(gateway.pid) - cpu
    values = totals[-1]["values"]
    assert values == rows * PATH_COLUMNS, f"{values} values arrived"
    marks = [next(t["millis"] for t in totals if t["values"] >= values * i / 4) for i in range(5)]
    quarters = [(end - start) / 1000 for start, end in itertools.pairwise(marks)]
    bench.report.target(
        f"{rows:,} rows, ONCE",
        "streams in a 256 MiB heap, time in proportion to rows",
        f"quarters in {', '.join(f'{each:.1f}' for each in quarters)} s; "
        f"{1e6 * cpu / values:.2f} µs of CPU a value",
        met=quarters[-1] <= 1.2 * min(quarters[:-1]),
    )
