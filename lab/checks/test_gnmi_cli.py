"""OpenConfig's reference client."""

import re

import pytest

from harness import routers
from harness.clients import gnmi_cli, text_path
from harness.gateway import Gateway

HOSTNAME = text_path("system", "state", "hostname")
IF_ALIAS_OF_ETH1 = f"1.3.6.1.2.1.31.1.1.1.18.{routers.R1_ETH1_INDEX}"


def test_capabilities(gateway: Gateway) -> None:
    reply = gnmi_cli(gateway, "-capabilities").stdout

    assert re.search(r'gNMI_version:\s+"0\.10\.0"', reply)
    assert '"openconfig-interfaces"' in reply
    assert set(re.findall(r"supported_encodings:\s+(\w+)", reply)) >= {"JSON", "JSON_IETF", "PROTO"}


@pytest.mark.parametrize(
    "mode",
    ["-qt once", "-qt polling -pi 1s -c 2", "-qt streaming -sd 5s"],
    ids=lambda m: m.split()[1],
)
def test_subscribe(gateway: Gateway, mode: str) -> None:
    done = gnmi_cli(gateway, "-t", "r2", "-q", "interfaces/interface/state/name", *mode.split())

    for name in ("lo", "mgmt0", "eth1", "eth2"):
        assert f'"{name}"' in done.stdout, done.stderr


def test_set_reaches_the_agent(gateway: Gateway) -> None:
    text = f"set through port {gateway.port}"
    path = text_path("interfaces", "interface=name=eth1", "config", "description")
    request = (
        f'prefix {{ target: "r1" }} update {{ path {{ {path} }} val {{ string_val: "{text}" }} }}'
    )

    done = gnmi_cli(gateway, "-set", "-proto", request)

    assert done.returncode == 0, done.stdout + done.stderr
    assert routers.snmpget(routers.ADDRESSES["r1"], IF_ALIAS_OF_ETH1) == f'"{text}"'


def test_a_target_that_is_not_writable_stays_as_it_is(gateway: Gateway) -> None:
    path = text_path("interfaces", "interface=name=eth2", "config", "enabled")
    request = f'prefix {{ target: "r2" }} update {{ path {{ {path} }} val {{ bool_val: false }} }}'

    done = gnmi_cli(gateway, "-set", "-proto", request)

    assert re.search(r"code = PermissionDenied .*writable", done.stdout + done.stderr)
    assert routers.is_up("r2", "eth2")


@pytest.mark.parametrize(
    ("target", "path", "error"),
    [
        ("r3", HOSTNAME, "NotFound .*r3"),
        ("silent", HOSTNAME, "Unavailable .*silent"),
        ("r1", text_path("system", "state", "hostnme"), "Unimplemented .*hostnme"),
    ],
    ids=["unknown target", "silent device", "unknown path"],
)
def test_a_bad_get_names_the_cause(gateway: Gateway, target: str, path: str, error: str) -> None:
    done = gnmi_cli(gateway, "-get", "-proto", f'prefix {{ target: "{target}" }} path {{ {path} }}')

    assert re.search(f"code = {error}", done.stdout + done.stderr)


def test_the_password_matters_only_where_there_are_users(gateway: Gateway) -> None:
    done = gnmi_cli(gateway, "-capabilities", password="wrong")

    refused = "code = Unauthenticated" in done.stdout + done.stderr
    assert refused == (gateway.certificate is not None)
    assert (done.returncode != 0) == refused
