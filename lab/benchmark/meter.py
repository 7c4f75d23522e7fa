"""Measures a process from outside, in the same way whoever wrote it."""

import contextlib
import itertools
import os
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
    compiler_share: float
    requests_per_sample: float
    start: float
    end: float

    @property
    def micros(self) -> float:
        return statistics.median(self.micros_per_value)


def cpu_seconds(pid: int) -> float:
    """User and system time of all threads, from the clock that clock_getcpuclockid(3) names."""
    return time.clock_gettime(~pid << 3 | 2)


def compiler_seconds(pid: int) -> float:
    """The part of that which a JVM's living JIT compiler threads have used."""
    nanos = 0
    for thread in Path(f"/proc/{pid}/task").iterdir():
        with contextlib.suppress(OSError):
            if "Compiler" in (thread / "comm").read_text():
                nanos += int((thread / "schedstat").read_text().split()[0])
    return nanos / 1e9


def await_quiet_compiler(pid: int, least: float, most: float) -> None:
    """Waits, within bounds in seconds, until the JIT compiler has all but rested for 2 s."""
    start = time.monotonic()
    time.sleep(least)
    while time.monotonic() - start < most:
        before = compiler_seconds(pid)
        time.sleep(2)
        if compiler_seconds(pid) - before < 0.02:
            break
    if most:
        print(f"  waited {time.monotonic() - start:.0f} s for the JIT compiler", flush=True)


def peak_resident_mib(pid: int) -> float:
    peak = re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())
    assert peak
    return int(peak[1]) / 1024


def stolen_seconds() -> float:
    """How long a virtual machine's host has kept its cores waiting."""
    return int(Path("/proc/stat").read_text().split()[8]) / os.sysconf("SC_CLK_TCK")


def datagrams() -> int:
    """All that were sent in this network namespace: each request and its reply."""
    lines = Path("/proc/net/snmp").read_text().splitlines()
    names, counts = (line.split() for line in lines if line.startswith("Udp:"))
    return int(counts[names.index("OutDatagrams")])


def measure(
    pid: int, delivered: Callable[[float, float], float], ports: int, windows: int, window: float
) -> Cost:
    """`delivered` gives the values that arrived, and were right, between two Unix times."""
    start, sent, compiling = time.time(), datagrams(), compiler_seconds(pid)
    marks = [(start, cpu_seconds(pid))]
    for i in range(1, windows + 1):
        time.sleep(max(0, start + i * window - time.time()))
        marks.append((time.time(), cpu_seconds(pid)))
    compiling = compiler_seconds(pid) - compiling
    requests = (datagrams() - sent) / 2
    spans = list(itertools.pairwise(marks))
    cpu = [after[1] - before[1] for before, after in spans]
    values = [delivered(before[0], after[0]) for before, after in spans]
    assert all(values), "no values arrived in a whole window"
    return Cost(
        [1e6 * seconds / count for seconds, count in zip(cpu, values, strict=True)],
        [seconds / window for seconds in cpu],
        max(0, compiling) / sum(cpu),
        requests / (sum(values) / (ports * COLUMNS)),
        start,
        marks[-1][0],
    )
