"""The judge of the other checks can itself fail."""

import json
from pathlib import Path
from typing import Any

import pytest

from harness import openconfig
from harness.programs import shared


def test_the_published_example_passes(tmp_path: Path) -> None:
    example = json.loads(shared("openconfig/valid-example.json").read_text())

    assert openconfig.faults(example, tmp_path) == []


@pytest.mark.parametrize(
    ("states", "fault"),
    [
        ([{"oper-status": "up"}], "Invalid enumeration"),
        ([{"counters": {"in-octets": 1}}], "uint64"),
        ([{"colour": "red"}], "colour"),
        ([{"name": "eth2"}], "differs from the key"),
        ([{}, {}], "duplicate keys"),
    ],
)
def test_a_fault_is_found(states: list[dict[str, Any]], fault: str, tmp_path: Path) -> None:
    entries = [{"name": "eth1", "state": state} for state in states]
    document = {"openconfig-interfaces:interfaces": {"interface": entries}}

    assert fault in "\n".join(openconfig.faults(document, tmp_path))
