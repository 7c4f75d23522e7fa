import os
from collections.abc import Iterator
from typing import Any

import pytest

from harness import clients, routers
from harness.gateway import V2C, V3, Gateway, lab_config, serve


def pytest_sessionstart() -> None:
    # The lab's addresses may be someone else's on the host's network.
    if "LAB_INSIDE" not in os.environ:
        pytest.exit("run the checks with lab/run.sh, which puts them inside the lab", returncode=2)


@pytest.fixture(scope="session", params=["v2c-plain", "v3-tls"])
def gateway(
    request: pytest.FixtureRequest, tmp_path_factory: pytest.TempPathFactory
) -> Iterator[Gateway]:
    """A gateway in front of the lab's routers. run.sh sends their traps to these ports."""
    secure = request.param == "v3-tls"
    config = lab_config(V3, 1163) if secure else lab_config(V2C, 1162)
    with serve(tmp_path_factory.mktemp(request.param), config, secure=secure) as started:
        yield started


@pytest.fixture
def client(gateway: Gateway) -> Iterator[Any]:
    with clients.pygnmi(gateway) as connected:
        yield connected
    # pytest shows this only when the check has failed.
    print(gateway.log.read_text())


@pytest.fixture
def traps() -> Iterator[routers.Traps]:
    """For checks that shut r1's eth1."""
    with routers.restoring_eth1() as witnessed:
        yield witnessed
