"""The first command of the README."""

from harness.programs import MIBRIDGE, run


def test_shows_updates_a_failure_and_a_command_to_paste() -> None:
    output = run(MIBRIDGE, "demo", "--duration", "15s")

    for expected in ("in-octets", "oper-status", "DOWN", "gnmic "):
        assert expected in output
