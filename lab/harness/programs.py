"""Running programs, and waiting for what they do."""

import os
import subprocess
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

import pytest

ROOT = Path(__file__).resolve().parents[2]
MIBRIDGE = ROOT / "mibridge"
# Only a failing check waits this long.
PATIENCE = 60.0

T = TypeVar("T")


def shared(relative: str) -> Path:
    """A file under ../shared. Its absence skips the check, and fails it in CI."""
    path = ROOT.parent / "shared" / relative
    if not path.exists():
        stop = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        stop(f"../shared/{relative} is absent")
    return path


def attempt(
    *command: str | Path, stdin: str = "", env: Mapping[str, str] | None = None
) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        command,
        input=stdin,
        env={**os.environ, **(env or {})},
        capture_output=True,
        text=True,
        timeout=2 * PATIENCE,
        check=False,
    )


def run(*command: str | Path, stdin: str = "", env: Mapping[str, str] | None = None) -> str:
    """The output of a command that must succeed."""
    done = attempt(*command, stdin=stdin, env=env)
    if done.returncode:
        pytest.fail(f"{command} gave status {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout.strip()


def wait_for(what: str, probe: Callable[[], T | None]) -> T:
    """The first true value that the probe gives."""
    deadline = time.monotonic() + PATIENCE
    while not (value := probe()):
        if time.monotonic() > deadline:
            pytest.fail(f"timed out waiting for {what}")
        time.sleep(0.05)
    return value


@dataclass(frozen=True)
class Background:
    process: subprocess.Popen[bytes]
    log: Path

    def output(self) -> str:
        """What the program has printed. Fails if it has ended."""
        ended = self.process.poll() is not None
        text = self.log.read_text(errors="replace")
        if ended:
            pytest.fail(f"{self.process.args!r} gave status {self.process.returncode}:\n{text}")
        return text


@contextmanager
def background(log: Path, *command: str | Path) -> Iterator[Background]:
    """Runs a program for the length of a block. It must end when asked to."""
    with log.open("wb") as out:
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=out, stderr=out)
    try:
        yield Background(process, log)
    finally:
        process.terminate()
        try:
            process.wait(PATIENCE)
        finally:
            process.kill()
