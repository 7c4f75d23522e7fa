"""Origin mib against Net-SNMP's own reading of the same router and the same MIB files."""

import re
import time
from functools import cache
from typing import Any

import pytest

from harness import wire
from harness.programs import ROOT, run
from harness.routers import ADDRESSES

MIBS = ("-M", str(ROOT.parent / "shared" / "mibs" / "ietf"))
WALKED = re.compile(r"(\.[\d.]+) = (?:([\w -]+): )?(.*)")


@cache
def definition(module: str, name: str) -> tuple[str, str]:
    """An object's OID, and the rest of what Net-SNMP knows of it."""
    text = run("snmptranslate", *MIBS, "-On", "-Td", f"{module}::{name}")
    oid, _, rest = text.partition("\n")
    return oid, rest.partition("DESCRIPTION")[0] + "".join(re.findall(r"\n  INDEX\s.*", rest))


def number_of(module: str, name: str, label: str) -> int | None:
    found = re.search(rf"[{{ ]{re.escape(label)}\((\d+)\)", definition(module, name)[1])
    return int(found[1]) if found else None


def snmpwalk(root: str) -> dict[str, int | bytes]:
    """Raw values by OID: Net-SNMP reads no MIB here, so it formats nothing."""
    text = run("snmpwalk", "-v2c", "-c", "public", "-m", "", "-Onxt", ADDRESSES["r1"], root)
    values: dict[str, int | bytes] = {}
    for line in re.sub(r"\n(?!\.)", "", text).splitlines():
        found = WALKED.fullmatch(line)
        assert found, line
        oid, kind, value = found.groups()
        if kind == "IpAddress":
            values[oid] = bytes(map(int, value.split(".")))
        elif kind == "Hex-STRING" or value == '""':
            values[oid] = bytes.fromhex(value.strip('"'))
        else:
            values[oid] = int(value)
    return values


def raw(module: str, name: str, served: Any, like: int | bytes) -> int | bytes:
    """A served value, worked back to what the agent sent."""
    if isinstance(served, int):
        return served
    if isinstance(like, int):
        number = number_of(module, name, served)
        assert number is not None, f"{name} has no label {served}"
        return number
    if not isinstance(served, str):
        # A bit that the MIB does not name is served as its number.
        labels = [label.string_val for label in served.element]
        bits = [int(it) if it.isdigit() else int(raw(module, name, it, 0)) for it in labels]
        return sum(1 << (8 * len(like) - 1 - bit) for bit in bits).to_bytes(len(like), "big")
    if re.search(r'DISPLAY-HINT\s+"\d+[at]"', definition(module, name)[1]):
        return served.encode()
    if re.fullmatch(r"\d{1,3}(\.\d{1,3}){3}", served):
        return bytes(map(int, served.split(".")))
    return bytes.fromhex(re.sub(r"[.:-]", "", served))


def index_of(module: str, row: Any) -> str:
    """The arcs that the keys of a served row stand for, as FRR writes them."""
    clause = re.search(r"INDEX\s+\{(.*)\}", definition(module, row.name)[1])
    assert clause
    arcs: list[int] = []
    for name in clause[1].replace(",", " ").split():
        key = row.key[name]
        if re.fullmatch(r"\d+|\d{1,3}(\.\d{1,3}){3}", key):
            arcs += map(int, key.split("."))
        elif (number := number_of(module, name, key)) is not None:
            arcs.append(number)
        else:
            octets = bytes.fromhex(key.replace(".", ""))
            arcs += [len(octets), *octets]
    return ".".join(map(str, arcs))


@pytest.mark.parametrize(
    ("module", "root"), [("BGP4-MIB", ".1.3.6.1.2.1.15"), ("ISIS-MIB", ".1.3.6.1.2.1.138")]
)
def test_agrees_with_snmpwalk_value_by_value(gateway: Any, module: str, root: str) -> None:
    if gateway.certificate:
        pytest.skip("one set of credentials is enough")
    channel, stub = wire.connect(gateway.address)
    with channel:
        # FRR's LastUpTime objects rise, but step back as each second begins. Read between steps.
        time.sleep(1.02 - time.time() % 1)
        before = snmpwalk(root)
        [notification] = stub.Get(wire.get_request("r1", f"mib:/{module}")).notification
        after = snmpwalk(root)

    compared = set()
    for update in notification.update:
        _, *above, leaf = update.path.elem
        row = above[-1]
        oid = f"{definition(module, leaf.name)[0]}.{index_of(module, row) if row.key else 0}"
        if leaf.name in row.key and oid not in before:
            continue
        value = raw(module, leaf.name, wire.scalar(update), before[oid])
        if leaf.name == "isisISAdjHoldTimer":
            # It runs down and starts again with each hello, so two walks do not bracket it.
            assert value in range(4)
        elif leaf.name == "isisISAdjProtSuppProtocol":
            # FRR contradicts itself: this index object is 1 in the OID and 204 in the column.
            assert (value, before[oid]) == (int(oid.rpartition(".")[2]), 204)
        else:
            low, high = sorted((before[oid], after[oid]))
            assert low <= value <= high, f"{leaf.name} at {oid}"  # type: ignore[operator]
        compared.add(oid)

    assert compared == set(before)
    assert len(compared) > 50
