"""pygnmi and gnmi_cli, pointed at a gateway."""

import subprocess
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from typing import Any

import pytest
from pygnmi.client import gNMIclient

from harness.gateway import PASSWORD, USER, Gateway
from harness.programs import PATIENCE, attempt


@contextmanager
def pygnmi(gateway: Gateway) -> Iterator[Any]:
    security: dict[str, Any] = {"insecure": True}
    if gateway.certificate:
        security = {"path_cert": str(gateway.certificate), "username": USER, "password": PASSWORD}
    options = [("grpc.max_receive_message_length", 64 << 20), ("grpc.enable_http_proxy", 0)]
    with gNMIclient(
        ("127.0.0.1", gateway.port), gnmi_timeout=PATIENCE, grpc_options=options, **security
    ) as client:
        yield client


def get(client: Any, target: str, path: str) -> Any:
    """The one JSON_IETF value that a Get of a path without wildcards must give."""
    reply = client.get(path=[path], target=target, encoding="json_ietf")
    [notification] = reply["notification"]
    [update] = notification["update"]
    return update["val"]


@dataclass(frozen=True)
class Update:
    """A leaf's value, and when it was received on the monotonic clock."""

    path: str
    value: Any
    received: float


@contextmanager
def subscribe(
    client: Any, target: str, paths: list[str], **settings: Any
) -> Iterator[Iterator[Update]]:
    """A STREAM subscription's updates. They end in a failure once patience has run out."""
    request = {
        "mode": "stream",
        "encoding": "proto",
        "subscription": [{"path": path, **settings} for path in paths],
    }
    with closing(client.subscribe2(subscribe=request, target=target)) as stream:
        yield _updates(stream)


def _updates(stream: Any) -> Iterator[Update]:
    deadline = time.monotonic() + PATIENCE
    while (left := deadline - time.monotonic()) > 0:
        try:
            notification = stream.get_update(timeout=left).get("update", {})
        except TimeoutError:
            break
        received = time.monotonic()
        for update in notification.get("update", []):
            yield Update("/" + update["path"], update["val"], received)
    pytest.fail(f"the awaited update did not come; the stream's error is {stream.error}")


def gnmi_cli(
    gateway: Gateway, *arguments: str, password: str = PASSWORD
) -> subprocess.CompletedProcess[str]:
    security = ["-insecure"]
    if gateway.certificate:
        security = ["-ca_crt", str(gateway.certificate), "-with_user_pass"]
    login = {"GNMI_USER": USER, "GNMI_PASS": password}
    return attempt(
        "gnmi_cli", "-logtostderr", "-a", gateway.address, *security, *arguments, env=login
    )


def text_path(*elements: str) -> str:
    """A path as a text proto. An element is a name, or name=key=value."""
    parts = []
    for element in elements:
        name, *key = element.split("=")
        keyed = f' key {{ key: "{key[0]}" value: "{key[1]}" }}' if key else ""
        parts.append(f'elem {{ name: "{name}"{keyed} }}')
    return " ".join(parts)
