"""Set against Net-SNMP and FRR, through pygnmi and gnmi_cli."""

import json
from collections.abc import Iterator
from typing import Any

import pytest
from pygnmi.client import gNMIException

from harness import clients, routers, writing
from harness.clients import gnmi_cli, text_path
from harness.gateway import Gateway, serve
from harness.writing import R1, row_of, target_columns, target_row

ETH2 = "/interfaces/interface[name=eth2]/config"
IF_ALIAS_OF_ETH2 = "1.3.6.1.2.1.31.1.1.1.18.12"
PROTOCOLS = "/network-instances/network-instance[name=DEFAULT]/protocols"
NEIGHBOR = (
    f"{PROTOCOLS}/protocol[identifier=BGP][name=DEFAULT]"
    "/bgp/neighbors/neighbor[neighbor-address=10.0.12.2]"
)
ADDRESS, TIMEOUT, RETRIES, STATUS = 3, 4, 5, 9


@pytest.fixture(scope="module")
def gateway(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Gateway]:
    folder = tmp_path_factory.mktemp("set")
    with serve(folder, writing.config(folder)) as started:
        yield started


@pytest.fixture
def client(gateway: Gateway) -> Iterator[Any]:
    with clients.pygnmi(gateway) as connected:
        yield connected


@pytest.fixture
def timers() -> Iterator[None]:
    """Takes the neighbour's own timers away again."""
    yield
    # The MIB goes on showing the last timers that were configured.
    timers = "neighbor 10.0.12.2 timers"
    _vtysh("conf t", "router bgp", f"{timers} 60 180", f"no {timers}")


def test_a_row_is_created_changed_replaced_and_destroyed(client: Any) -> None:
    row = target_row("lab")
    _set(client, update=[(row, target_columns(1162) | {"snmpTargetAddrTimeout": 700})])
    assert row_of("lab")[STATUS] == "1"
    assert row_of("lab")[TIMEOUT] == "700"

    # Net-SNMP takes a new address only while the row is out of service.
    _set(client, update=[(row, target_columns(1163) | {"snmpTargetAddrRetryCount": 9})])
    changed = row_of("lab")
    assert (changed[ADDRESS], changed[RETRIES], changed[STATUS]) == ("7F 00 00 01 04 8B", "9", "1")

    _set(client, replace=[(row, target_columns(1163))])
    assert (row_of("lab")[TIMEOUT], row_of("lab")[RETRIES]) == ("1500", "3")

    _set(client, delete=[row])
    assert row_of("lab") == {}


def test_a_row_that_stays_not_ready_is_a_failure_and_is_removed(client: Any) -> None:
    with pytest.raises(gNMIException, match="reads back as 'notReady'"):
        _set(client, update=[(target_row("half"), {"snmpTargetAddrTimeout": 700})])

    assert row_of("half") == {}


def test_one_row_is_destroyed_while_another_is_created(client: Any) -> None:
    _set(client, update=[(target_row("first"), target_columns(1))])

    _set(client, delete=[target_row("first")], update=[(target_row("second"), target_columns(2))])

    assert (row_of("first"), row_of("second")[STATUS]) == ({}, "1")
    _set(client, delete=[target_row("second")])


def test_an_unconfirmed_delete_brings_the_row_back(gateway: Gateway, client: Any) -> None:
    _set(client, update=[(target_row("kept"), target_columns(1162))])
    before = row_of("kept")
    entry = "snmpTargetAddrEntry=snmpTargetAddrName=kept"
    path = text_path("SNMP-TARGET-MIB", "snmpTargetAddrTable", entry)

    _cli(gateway, f'delete {{ origin: "mib" {path} }} {_commit("commit {}")}')
    assert row_of("kept") == {}
    _cli(gateway, _commit("cancel {}"))

    assert row_of("kept") == before
    _set(client, delete=[target_row("kept")])


@pytest.mark.usefixtures("timers")
def test_bgp_timers_change_one_at_a_time(client: Any) -> None:
    keepalive = _frr_timers()[1]

    _set(client, update=[(f"{NEIGHBOR}/timers/config", {"hold-time": 240})])
    assert _frr_timers() == (240, keepalive)

    _set(client, update=[(f"{NEIGHBOR}/timers/config", {"keepalive-interval": 2})])
    assert _frr_timers() == (240, 2)

    _set(client, update=[(f"{NEIGHBOR}/timers/config", {"keepalive-interval": 7, "hold-time": 21})])
    assert _frr_timers() == (21, 7)


@pytest.mark.parametrize(
    ("path", "value", "error"),
    [
        (
            f"{NEIGHBOR}/timers/config",
            {"minimum-advertisement-interval": 5},
            "did not keep.*bgpPeerMinRouteAdvertisementInterval.*reads back as '0'",
        ),
        (
            f"{NEIGHBOR}/config",
            {"enabled": False},
            "did not keep.*bgpPeerAdminStatus.*reads back as 'start'.*session reset",
        ),
        (
            f"{PROTOCOLS}/protocol[identifier=ISIS][name=DEFAULT]"
            "/isis/interfaces/interface[interface-id=eth1]/config",
            {"passive": True},
            "isisCircPassiveCircuit.*notWritable",
        ),
    ],
    ids=["advertisement interval", "peer stop", "IS-IS"],
)
def test_what_frr_does_not_keep_fails_the_whole_set(
    client: Any, path: str, value: dict[str, Any], error: str
) -> None:
    description = routers.snmpget(R1, IF_ALIAS_OF_ETH2)

    try:
        with pytest.raises(gNMIException, match=error):
            _set(client, update=[(ETH2, {"description": "never"}), (path, value)])
    finally:
        # Waits until the session is established again.
        routers.run_script("up")

    assert routers.snmpget(R1, IF_ALIAS_OF_ETH2) == description


@pytest.mark.parametrize("encoding", ["json", "json_ietf", "proto"])
def test_pygnmi_updates_replaces_and_deletes(client: Any, encoding: str) -> None:
    steps: list[tuple[dict[str, Any], str]] = [
        ({"update": [(ETH2, {"description": "updated"})]}, '"updated"'),
        ({"replace": [(ETH2, {"name": "eth2"})]}, '""'),
        ({"replace": [(ETH2, {"name": "eth2", "description": "replaced"})]}, '"replaced"'),
        ({"delete": [f"{ETH2}/description"]}, '""'),
    ]
    for operation, held in steps:
        reply = client.set(target="r1", encoding=encoding, **operation)

        assert [result["op"].lower() for result in reply["response"]] == list(operation)
        assert routers.snmpget(R1, IF_ALIAS_OF_ETH2) == held


def test_gnmi_cli_updates_replaces_and_deletes(gateway: Gateway) -> None:
    config = text_path("interfaces", "interface=name=eth2", "config")
    leaf = f'{config} elem {{ name: "description" }}'
    replacement = json.dumps(json.dumps({"description": "replaced"}))
    for request, held in [
        (f'update {{ path {{ {leaf} }} val {{ string_val: "updated" }} }}', '"updated"'),
        (f"replace {{ path {{ {config} }} val {{ json_val: {replacement} }} }}", '"replaced"'),
        (f"delete {{ {leaf} }}", '""'),
    ]:
        _cli(gateway, request)

        assert routers.snmpget(R1, IF_ALIAS_OF_ETH2) == held


def test_pygnmi_loses_an_election(client: Any) -> None:
    def claim(election: int) -> None:
        extension = {"master_arbitration": {"election_id": {"high": 0, "low": election}}}
        _set(client, delete=[f"{ETH2}/description"], extension=extension)

    claim(2)
    with pytest.raises(gNMIException, match="election id 1 is lower than 2"):
        claim(1)


def _set(client: Any, **request: Any) -> None:
    client.set(target="r1", encoding="json_ietf", **request)


def _cli(gateway: Gateway, request: str) -> None:
    done = gnmi_cli(gateway, "-set", "-proto", request)
    assert done.returncode == 0, done.stdout + done.stderr


def _commit(action: str) -> str:
    return f'extension {{ commit {{ id: "lab" {action} }} }}'


def _vtysh(*commands: str) -> str:
    return routers.run_script("vtysh", "r1", *(word for it in commands for word in ("-c", it)))


def _frr_timers() -> tuple[int, int]:
    """The configured hold time and keepalive in seconds, as FRR's own shell shows them."""
    peer = json.loads(_vtysh("show bgp neighbors 10.0.12.2 json"))["10.0.12.2"]
    hold, keepalive = (
        peer[f"bgpTimerConfigured{name}Msecs"] // 1000 for name in ("HoldTime", "KeepAliveInterval")
    )
    return hold, keepalive
