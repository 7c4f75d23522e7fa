"""The leaves that docs/paths.md marks as checked against a live agent."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from harness.clients import get


def listed() -> set[str]:
    paths: set[str] = set()
    entry = ""
    for line in Path(__file__).with_name("live-paths.txt").read_text().splitlines():
        if line.startswith(" "):
            paths.update(f"{entry}/{leaf}" for leaf in line.split())
        elif not line.startswith("#"):
            entry = re.sub(r"\[.*?]", "", line.split()[1])
    return paths


def leaves(node: Any, path: str) -> Iterator[str]:
    """The path of each leaf, without keys or modules."""
    if isinstance(node, dict):
        for name, child in node.items():
            yield from leaves(child, f"{path}/{name.split(':')[-1]}")
    elif isinstance(node, list):
        for item in node:
            yield from leaves(item, path)
    else:
        yield path


def test_the_router_gives_every_listed_leaf(client: Any) -> None:
    served = set(leaves(get(client, "r1", "/"), ""))

    assert listed()
    assert sorted(listed() - served) == []
