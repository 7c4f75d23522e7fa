"""A gateway is killed in the middle of a Set, and the next one puts the router right."""

import os
import signal
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import pytest
from pygnmi.client import gNMIException

from harness import clients, writing
from harness.clients import gnmi_cli, text_path
from harness.gateway import serve
from harness.programs import wait_for
from harness.writing import target_columns, target_row

ETH2 = "/interfaces/interface[name=eth2]/config"
IF_ALIAS = ".1.3.6.1.2.1.31.1.1.1.18"
OLD = {
    "delete": [target_row("new"), f"{ETH2}/description"],
    "update": [(target_row("gone"), target_columns(1)), (target_row("moved"), target_columns(2))],
}
# It destroys a row, creates one in steps, takes one out of service to change it, and writes a leaf.
NEW = {
    "delete": [target_row("gone")],
    "update": [
        (target_row("new"), target_columns(3)),
        (target_row("moved"), target_columns(4)),
        (ETH2, {"description": "new"}),
    ],
}


def _state() -> dict[str, str]:
    return writing.walk(writing.TARGET_ADDR_ENTRY) | writing.walk(IF_ALIAS)


def _set(client: Any, request: dict[str, Any]) -> None:
    client.set(target="r1", encoding="json_ietf", **request)


@pytest.mark.parametrize(
    "chosen",
    [
        pytest.param(lambda steps: [steps // 2, steps], id="two steps"),
        pytest.param(lambda steps: range(1, steps + 1), id="every step", marks=pytest.mark.slow),
    ],
)
def test_a_killed_set_is_undone(tmp_path: Path, chosen: Callable[[int], list[int]]) -> None:
    with writing.relay() as relay:
        tuning = {"max-varbinds": 3, "agent-cache": "100ms", "timeout": "10s"}
        config = writing.config(tmp_path, address=relay.address, **tuning)
        with serve(tmp_path, config) as gateway, clients.pygnmi(gateway) as client:
            _set(client, OLD)
            old = _state()
            relay.reset()
            _set(client, NEW)
            steps = relay.steps
            assert relay.sets >= 8
            assert _state() != old
            _set(client, OLD)
            assert _state() == old

        half_done = 0
        for step in [*chosen(steps), None]:
            with serve(tmp_path, config) as gateway, clients.pygnmi(gateway) as client:
                # No client asks for the undo.
                wait_for("an empty journal", lambda: not any(tmp_path.glob("state/journal/*")))
                assert _state() == old, f"before the kill at step {step}"
                if step is None:
                    _set(client, {"delete": [target_row("gone"), target_row("moved")]})
                    break
                relay.reset((step, partial(os.kill, gateway.pid, signal.SIGKILL)))
                with pytest.raises(gNMIException):
                    _set(client, NEW)
                assert relay.steps == step
                half_done += _state() != old
        print(f"{steps} steps; {half_done} kills left the router changed")
        assert half_done >= len(chosen(steps)) - 1


def test_an_unconfirmed_commit_reverts_across_a_kill(tmp_path: Path) -> None:
    config = writing.config(tmp_path)
    old = _state()
    path = text_path("interfaces", "interface=name=eth2", "config", "description")
    request = (
        f'update {{ path {{ {path} }} val {{ string_val: "on trial" }} }} '
        'extension { commit { id: "lab" commit { rollback_duration { seconds: 10 } } } }'
    )
    with serve(tmp_path, config) as gateway:
        done = gnmi_cli(gateway, "-set", "-proto", request)
        assert done.returncode == 0, done.stdout + done.stderr
        os.kill(gateway.pid, signal.SIGKILL)
    assert "on trial" in _state().values()

    with serve(tmp_path, config):
        wait_for("the revert", lambda: _state() == old)
