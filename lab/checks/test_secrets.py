"""Marker secrets in the configuration and on the device appear in no output. Roles hold for Set."""

import json
import re
import urllib.request
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

import grpc
import pytest

from harness import simulator, wire
from harness.gateway import serve
from harness.programs import MIBRIDGE, PATIENCE, attempt, run
from harness.wire import pb

MARK = "m4rker"
LOGIN = f"{MARK}-login"
SECRETS = {
    "SIMULATOR_COMMUNITY": f"{MARK}-read",
    "SIMULATOR_WRITE_COMMUNITY": f"{MARK}-write",
}
# The device also holds a secret in SNMP-COMMUNITY-MIB, and another in the index of a VACM row.
RECORDING = f"""\
1.3.6.1.2.1.1.3.0|67|100
1.3.6.1.2.1.1.5.0|4|keeper
1.3.6.1.6.3.16.1.2.1.3.2.6.{".".join(map(str, MARK.encode()))}|4|{MARK}-group
1.3.6.1.6.3.18.1.1.1.2.49|4|{MARK}-table
"""
SPELLINGS = [MARK, MARK.encode().hex(), MARK.encode().hex(":"), ".".join(map(str, MARK.encode()))]
DESCRIPTION = "/interfaces/interface[name={}]/config/description"
ALIAS = "mib:/IF-MIB/ifTable/ifEntry[ifIndex={}]/ifAlias"


def configuration(addresses: dict[str, str]) -> dict[str, Any]:
    password_hash = run(MIBRIDGE, "hash-password", stdin=LOGIN)
    read, write = SECRETS.values()
    stranger = {"protocol": "SHA-256", "password": f"{MARK}-auth"}
    router = {"address": addresses["router-1"], "writable": True}
    refused = router | {"timeout": "200ms"}
    return {
        "admin": {"listen": "127.0.0.1:0"},
        "log": {"level": "debug", "trace": ["router", "keeper", "wrong", "stranger"]},
        "credentials": {
            "right": {"version": "v2c", "community": read, "write-community": write},
            "wrong": {"version": "v2c", "community": f"{MARK}-wrong"},
            "stranger": {"version": "v3", "user": "nobody", "auth": stranger},
        },
        "targets": {
            "router": router | {"credentials": "right"},
            "keeper": {"address": addresses["keeper"], "credentials": "right"},
            "wrong": refused | {"credentials": "wrong", "network-instances": {"blue": "b"}},
            "stranger": refused | {"credentials": "stranger"},
        },
        "access": {
            "users": {
                name: {"password-hash": password_hash, "roles": [name]}
                for name in ("all", "reader", "port")
            },
            "roles": {
                "all": [{"allow": "write"}],
                "reader": [{"allow": "read"}],
                "port": [{"allow": "write", "paths": [DESCRIPTION.format("eth1")]}],
            },
        },
    }


def ask(call: Any, request: Any, user: str = "all", password: str = LOGIN) -> str:
    try:
        return f"OK {call(request, PATIENCE, [('username', user), ('password', password)])}"
    except grpc.RpcError as error:
        return f"{error.code().name} {error.details()}"


def write(target: str, path: str) -> Any:
    update = pb.Update(path=wire.path(path), val=pb.TypedValue(string_val="changed"))
    return pb.SetRequest(prefix=pb.Path(target=target), update=[update])


def fetch(url: str) -> str:
    passwords = urllib.request.HTTPPasswordMgrWithPriorAuth()
    passwords.add_password(None, url, "all", LOGIN, is_authenticated=True)
    login = urllib.request.HTTPBasicAuthHandler(passwords)
    with urllib.request.build_opener(urllib.request.ProxyHandler({}), login).open(url) as reply:
        return str(reply.read().decode())


def test_secrets_and_write_roles(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    for name, value in SECRETS.items():
        monkeypatch.setenv(name, value)
    (tmp_path / "keeper.snmprec").write_text(RECORDING)
    options = f"{tmp_path}/keeper.snmprec --routers 1 --listen 127.0.0.1:0"
    seen: dict[str, str] = {}
    with (
        simulator.simulate(tmp_path / "simulator.log", options) as devices,
        serve(tmp_path, configuration(devices.addresses)) as gateway,
    ):
        channel, stub = wire.connect(gateway.address)
        admin = re.findall(r"status page at (http://\S+)/", gateway.log.read_text())[0]
        with closing(channel):
            for target in ("router", "keeper", "wrong", "stranger"):
                for path in ("/", "mib:/", "mibridge:/state"):
                    seen[f"Get {target} {path}"] = ask(stub.Get, wire.get_request(target, path))
                seen[f"Set {target}"] = ask(stub.Set, write(target, DESCRIPTION.format("eth2")))
                seen[f"page {target}"] = fetch(f"{admin}/api/target?name={target}")
            seen["login"] = ask(stub.Get, wire.get_request("router", "/"), "all", f"{MARK}-guess")
            paths = [DESCRIPTION.format(port) for port in ("eth1", "eth2", "*")] + [ALIAS.format(1)]
            allowed = [
                (user, target, path)
                for user in ("reader", "port")
                for target in ("router", "*")
                for path in paths
                if ask(stub.Set, write(target, path), user).startswith("OK")
            ]
        for page in ("metrics", "api/gateway", "api/fleet"):
            seen[page] = fetch(f"{admin}/{page}")
        recorded = tmp_path / "recorded.snmprec"
        community = {"SNMP_COMMUNITY": SECRETS["SIMULATOR_COMMUNITY"]}
        address = devices.addresses["keeper"]
        seen["record"] = repr(attempt(MIBRIDGE, "record", address, "-o", recorded, env=community))
    for file in (gateway.log, recorded, tmp_path / "simulator.log", *tmp_path.glob("state/**/*")):
        with suppress(IsADirectoryError):
            seen[file.name] = file.read_text(errors="replace")

    assert allowed == [("port", "router", DESCRIPTION.format("eth1"))]
    assert "keeper" in seen["Get keeper mib:/"]
    assert "1.3.6.1.2.1.1.5.0" in seen["recorded.snmprec"]
    assert seen["Set router"].startswith("OK")
    assert seen["login"].startswith("UNAUTHENTICATED")
    assert json.loads(seen["audit.log"].splitlines()[0])
    assert [
        where for where, text in seen.items() if any(x in text.lower() for x in SPELLINGS)
    ] == []
