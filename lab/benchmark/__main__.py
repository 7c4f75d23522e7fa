"""Runs scenarios and prints their tables. Start it through bench.sh."""

import argparse
import os
import re
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

from benchmark import footprint, polling, traps
from benchmark.bench import BRIEF, CLASS_PATH, FULL, Bench
from benchmark.meter import stolen_seconds
from benchmark.report import Report
from harness.programs import MIBRIDGE, attempt


def loops(bench: Bench) -> None:
    """The inner loops, under JMH. A brief run calls each once."""
    length = "-f 1 -wi 3 -w 1 -i 3 -r 1" if bench.report.judges else "-f 0 -wi 0 -i 1 -r 1ms"
    command = ["java", "-cp", CLASS_PATH, "org.openjdk.jmh.Main", "-foe", "true", *length.split()]
    output = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    print(output[output.rindex("\nBenchmark ") :], flush=True)


SCENARIOS = {
    scenario.__name__: scenario
    for scenario in (
        polling.v2c,
        polling.v3,
        polling.growth,
        polling.fleet,
        polling.sick,
        traps.traps,
        footprint.sidecar,
        footprint.table,
        loops,
    )
}
# The others differ from these only in sizes and settings.
BRIEF_SCENARIOS = ["v2c", "traps", "table", "loops"]


def describe_machine() -> None:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    print(f"{os.cpu_count()} cores, {model[1] if model else os.uname().machine}")
    for program in str(MIBRIDGE), "java", "snmptrapd":
        answer = attempt(program, "--version")
        print((answer.stdout + answer.stderr).strip().splitlines()[0])
    # Built by "go install", they do not know their own versions.
    for path in filter(None, map(shutil.which, ["snmp_exporter", "telegraf"])):
        print(*re.findall(r"\bmod\s+(\S+\s+\S+)", attempt("go", "version", "-m", path).stdout))


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench.sh")
    parser.add_argument("extent", choices=["full", "brief"])
    parser.add_argument("scenarios", nargs="*", help=" ".join(SCENARIOS))
    arguments = parser.parse_args()
    full = arguments.extent == "full"
    names = arguments.scenarios or (SCENARIOS if full else BRIEF_SCENARIOS)
    if unknown := set(names) - set(SCENARIOS):
        parser.error(f"no scenario {', '.join(unknown)}; choose from {', '.join(SCENARIOS)}")

    describe_machine()
    work = Path(tempfile.mkdtemp(prefix="mibridge-bench-"))
    print(f"Logs are in {work}, which stays if the run fails.")
    bench = Bench(FULL if full else BRIEF, work, Report(judges=full))
    start = time.monotonic()
    for name in names:
        elapsed, load = time.monotonic() - start, os.getloadavg()[0]
        print(f"== {name}, at {elapsed:.0f} s, load average {load:.2f}", flush=True)
        stolen = stolen_seconds()
        SCENARIOS[name](bench)
        print(f"  the host took {stolen_seconds() - stolen:.1f} s of CPU meanwhile", flush=True)
    print(f"\n{bench.report}\n")
    loads = ", ".join(f"{load:.2f}" for load in os.getloadavg())
    print(f"{time.monotonic() - start:.0f} s; load averages {loads}, the benchmark's own included")
    shutil.rmtree(work)


if __name__ == "__main__":
    main()
