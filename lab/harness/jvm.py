"""What a running Java process holds."""

import re
from dataclasses import dataclass
from pathlib import Path

from harness.programs import run


@dataclass(frozen=True)
class Footprint:
    heap_mib: float
    threads: int
    descriptors: int


def footprint(pid: int) -> Footprint:
    """The heap is what survives a full collection, which the histogram causes."""
    total = re.search(r"^Total\s+\d+\s+(\d+)", run("jcmd", str(pid), "GC.class_histogram"), re.M)
    assert total
    threads, descriptors = (len(list(Path(f"/proc/{pid}/{x}").iterdir())) for x in ("task", "fd"))
    return Footprint(round(int(total[1]) / 2**20, 1), threads, descriptors)
