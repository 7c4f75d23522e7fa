"""The short form of soak.sh."""

from pathlib import Path

from harness.soak import soak


def test_a_troubled_fleet_gives_right_values(tmp_path: Path) -> None:
    assert soak(tmp_path, seconds=16, devices=12, interval=1) == []
