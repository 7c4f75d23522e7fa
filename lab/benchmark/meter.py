"""Measures a process from outside, in the same way whoever wrote it."""

import itertools
import re
import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

COLUMNS = 13


@dataclass(frozen=True)
class Cost:
    """Each list has an item for each window."""

    micros_per_value: list[float]
    cores: list[float]
    requests_per_sample: float
    start: float
    end: float

    @property
    def micros(self) -> float:
        return statistics.median(self.micros_per_value)


def cpu_seconds(pid: int) -> float:
    """User and system time of all threads, from the clock that clock_getcpuclockid(3) names."""
    return time.clock_gettime(~pid << 3 | 2)


def peak_resident_mib(pid: int) -> float:
    peak = re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())
    assert peak
    return int(peak[1]) / 1024


def datagrams() -> int:
    """All that were sent in this network namespace: each request and its reply."""
    lines = Path("/proc/net/snmp").read_text().splitlines()
    names, counts = (line.split() for line in lines if line.startswith("Udp:"))
    return int(counts[names.index("OutDatagrams")])


def measure(
    pid: int, delivered: Callable[[float, float], float], ports: int, windows: int, window: float
) -> Cost:
    """`delivered` gives the values that arrived, and were right, between two Unix times."""
    start, sent = time.time(), datagrams()
    marks = [(start, cpu_seconds(pid))]
    for i in range(1, windows + 1):
        time.sleep(max(0, start + i * window - time.time()))
        marks.append((time.time(), cpu_seconds(pid)))
    requests = (datagrams() - sent) / 2
    spans = list(itertools.pairwise(marks))
    cpu = [after[1] - before[1] for before, after in spans]
    values = [delivered(before[0], after[0]) for before, after in spans]
    assert all(values), "no values arrived in a whole window"
    return Cost(
        [1e6 * seconds / count for seconds, count in zip(cpu, values, strict=True)],
        [seconds / window for seconds in cpu],
        requests / (sum(values) / (ports * COLUMNS)),
        start,
        marks[-1][0],
    )
